//! One graph to each of its outputs.

use hexfdp_formats::{Geometry, Needs, Network, Placement, Positions, WriteOptions};
use hexfdp_render::{DrawOptions, Look};

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::output::{Destination, Format, Outputs};
use crate::placed::{Frame, Placed};

pub(crate) fn all<'n>(
    network: &'n Network,
    look: Option<Look<'n>>,
    placed: Option<Placed>,
    targets: &[(Format, Destination)],
    flags: &Flags,
    outputs: &mut Outputs,
    console: &Console,
) -> Result<(), Error> {
    let needs_drawing = placed.as_ref().is_some_and(|placed| {
        placed.frame != Frame::Fixed
            || targets.iter().any(|(format, _)| format.needs() == Needs::Geometry)
    });
    let look = needs_drawing.then(|| look.unwrap_or_else(|| Look::new(network)));
    let mut placed = placed;
    let mut drawing = None;
    if let (Some(look), Some(placed)) = (&look, &mut placed) {
        let mut options = DrawOptions::default();
        options.keep_coordinates = placed.frame == Frame::Fixed;
        options.use_given_routes = placed.frame == Frame::WithCurves;
        drawing = Some(look.draw(std::mem::take(&mut placed.coordinates), placed.dim, &options)?);
        look.warnings().iter().for_each(|warning| console.warn(warning));
    }
    let placement = match (&drawing, &placed) {
        (Some(drawing), _) => Placement::Geometry(drawing as &dyn Geometry),
        (None, Some(placed)) => {
            Placement::Positions(Positions::new(&placed.coordinates, placed.dim))
        }
        (None, None) => Placement::None,
    };
    let _ = placed.as_ref().map(|placed| (&placed.clusters, &placed.components));
    let mut options = WriteOptions::default();
    options.invert_y = flags.sfdp.invert_y;
    for (format, destination) in targets {
        let mut warnings = Vec::new();
        outputs.append(destination, console, |out| {
            warnings = match (*format, &drawing) {
                (Format::Data(format), _) => {
                    hexfdp_formats::write(out, format, network, placement, &options)?
                }
                (Format::Image(format), Some(drawing)) => {
                    let mut scene = drawing.scene();
                    if let Some([w, h]) = flags.picture.pixels {
                        scene.fit_to_pixels(w, h);
                    }
                    scene.write(format, out)?
                }
                .iter()
                .map(ToString::to_string)
                .collect(),
                _ => return Err(Error::message("html is not available")),
            };
            Ok(())
        })?;
        warnings.iter().for_each(|warning| console.warn(warning));
    }
    Ok(())
}
