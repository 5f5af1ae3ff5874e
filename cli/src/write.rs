//! One graph to each of its outputs.

use hexfdp_formats::{Geometry, Needs, Network, Placement, Positions, WriteOptions};
use hexfdp_render::{DrawOptions, Look, Overview, OverviewOptions, Theme};

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::output::{Destination, Format, Outputs};
use crate::placed::{Frame, Placed};
use crate::settings;

pub(crate) fn all<'n>(
    network: &'n Network,
    look: Option<Look<'n>>,
    placed: Option<Placed>,
    targets: &[(Format, Destination)],
    flags: &Flags,
    outputs: &mut Outputs,
    console: &Console,
) -> Result<(), Error> {
    let is_overview = |format| match format {
        Format::Data(_) => false,
        Format::Image(_) => !keeps_graphviz_look(flags, network),
        Format::Html => true,
    };
    let formats = || targets.iter().map(|&(format, _)| format);
    let (mut overview, mut drawing, mut placement) = (None, None, Placement::None);
    let measured;
    if let Some(placed) = &placed {
        if formats().any(is_overview) {
            let mut options = overview_options(flags);
            (options.clusters, options.components) = (&placed.clusters, &placed.components);
            overview = Some(Overview::new(network, &placed.coordinates, placed.dim, &options)?);
        }
        let needs_drawing =
            |format: Format| placed.frame != Frame::Fixed || format.needs() == Needs::Geometry;
        placement = if formats().any(|format| !is_overview(format) && needs_drawing(format)) {
            measured = look.unwrap_or_else(|| Look::new(network));
            let mut options = DrawOptions::default();
            options.keep_coordinates = placed.frame == Frame::Fixed;
            options.use_given_routes = placed.frame == Frame::WithCurves;
            drawing = Some(measured.draw(placed.coordinates.clone(), placed.dim, &options)?);
            measured.warnings().iter().for_each(|warning| console.warn(warning));
            drawing
                .as_ref()
                .map_or(placement, |drawing| Placement::Geometry(drawing as &dyn Geometry))
        } else {
            Placement::Positions(Positions::new(&placed.coordinates, placed.dim))
        };
    }
    let mut options = WriteOptions::default();
    options.invert_y = flags.sfdp.invert_y;
    for (format, destination) in targets {
        let mut warnings = Vec::new();
        outputs.append(destination, console, |out| {
            let overview = overview.as_ref().filter(|_| is_overview(*format));
            let (scene, format) = match (*format, overview, &drawing) {
                (Format::Data(format), ..) => {
                    warnings = hexfdp_formats::write(out, format, network, placement, &options)?;
                    return Ok(());
                }
                (Format::Html, Some(overview), _) => return Ok(overview.write_html(out)?),
                (Format::Image(format), Some(overview), _) => (overview.scene(), format),
                (Format::Image(format), _, Some(drawing)) => {
                    let mut scene = drawing.scene();
                    if let Some([w, h]) = flags.picture.pixels {
                        scene.fit_to_pixels(w, h);
                    }
                    (scene, format)
                }
                _ => return Err(Error::message("a picture needs positions")),
            };
            warnings = scene.write(format, out)?.iter().map(ToString::to_string).collect();
            Ok(())
        })?;
        warnings.iter().for_each(|warning| console.warn(warning));
    }
    Ok(())
}

fn keeps_graphviz_look(flags: &Flags, network: &Network) -> bool {
    let picture = &flags.picture;
    let restyled =
        [&picture.color_by, &picture.size_by, &picture.theme].iter().any(|flag| flag.is_some());
    settings::is_styled(flags, network) && !restyled
}

pub(crate) fn overview_options(Flags { picture, .. }: &Flags) -> OverviewOptions<'_> {
    let mut options = OverviewOptions::default();
    options.color_by = picture.color_by.as_deref();
    options.size_by = picture.size_by.as_deref();
    options.theme =
        if picture.theme.as_deref() == Some("dark") { Theme::Dark } else { Theme::Light };
    options.pixels = picture.pixels;
    options
}
