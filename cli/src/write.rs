//! One graph to each of its outputs, from no more of a drawing than they need.

use std::io::Write;

use hexfdp_formats::{Needs, Network, Placement, Positions, WriteOptions};
use hexfdp_render::{DrawOptions, Drawing, Look, Overview, OverviewOptions};

use crate::console::Console;
use crate::error::Error;
use crate::flags::{Flags, PictureFlags};
use crate::output::{Destination, Format, Outputs};
use crate::placed::{Frame, Placed};

pub(crate) struct Writer<'a> {
    pub(crate) network: &'a Network,
    pub(crate) flags: &'a Flags,
    pub(crate) console: &'a Console,
    /// Whether still pictures have Graphviz's look, and not the overview's.
    pub(crate) graphviz_look: bool,
}

/// The forms of the result that outputs are written from.
struct Sources<'a> {
    placement: Placement<'a>,
    options: WriteOptions,
    drawing: Option<&'a Drawing<'a>>,
    overview: Option<Overview<'a>>,
}

impl<'a> Writer<'a> {
    /// `look` has the nodes' measures, if the layout took them. Without a layout, `placed` is
    /// empty.
    pub(crate) fn write_all(
        &self,
        look: Option<Look<'a>>,
        mut placed: Placed,
        targets: &[(Format, Destination)],
        outputs: &mut Outputs,
    ) -> Result<(), Error> {
        let formats = || targets.iter().map(|&(format, _)| format);
        let overview = formats().any(|format| format.is_overview(self.graphviz_look)).then(|| {
            let mut options = overview_options(&self.flags.picture);
            (options.clusters, options.components) = (&placed.clusters, &placed.components);
            options.shows_communities = placed.shows_communities;
            Overview::new(self.network, &placed.coordinates, placed.dim, &options)
        });
        let overview = overview.transpose()?;

        let needs = formats()
            .filter(|&format| !format.is_overview(self.graphviz_look))
            .map(Format::needs)
            .max();
        let needs = match needs.unwrap_or(Needs::Nothing) {
            // Only the drawing knows how far to shift them.
            Needs::Positions if placed.frame != Frame::Fixed => Needs::Geometry,
            needs => needs,
        };
        let look =
            (needs == Needs::Geometry).then(|| look.unwrap_or_else(|| Look::new(self.network)));
        let drawing = look.as_ref().map(|look| {
            self.draw(look, std::mem::take(&mut placed.coordinates), placed.dim, placed.frame)
        });
        let drawing = drawing.transpose()?;
        let placement = match &drawing {
            Some(drawing) => Placement::Geometry(drawing),
            None if needs == Needs::Nothing => Placement::None,
            None => Placement::Positions(Positions::new(&placed.coordinates, placed.dim)),
        };

        let mut options = WriteOptions::default();
        options.invert_y = self.flags.sfdp.invert_y;
        options.exact_positions = placed.has_pins;
        let sources = Sources { placement, options, drawing: drawing.as_ref(), overview };
        for (format, destination) in targets {
            let mut warnings = Vec::new();
            outputs.append(destination, self.console, |out| {
                self.write(*format, &sources, out).map(|found| warnings = found)
            })?;
            warnings.iter().for_each(|warning| self.console.warn(warning));
        }
        Ok(())
    }

    fn draw<'l>(
        &self,
        look: &'l Look<'_>,
        coordinates: Vec<f64>,
        dim: usize,
        frame: Frame,
    ) -> Result<Drawing<'l>, Error> {
        let mut options = DrawOptions::default();
        options.keep_coordinates = frame == Frame::Fixed;
        options.use_given_routes = frame == Frame::WithCurves;
        let drawing = look.draw(coordinates, dim, &options)?;
        look.warnings().iter().for_each(|warning| self.console.warn(warning));
        Ok(drawing)
    }

    /// Returns the warnings.
    fn write(
        &self,
        format: Format,
        from: &Sources<'_>,
        out: &mut dyn Write,
    ) -> Result<Vec<String>, Error> {
        let overview = || from.overview.as_ref().expect("it is made whenever a format needs it");
        let warnings = match (format, from.drawing.filter(|_| self.graphviz_look)) {
            (Format::Data(format), _) => {
                return Ok(hexfdp_formats::write(
                    out,
                    format,
                    self.network,
                    from.placement,
                    &from.options,
                )?);
            }
            (Format::Image(format), Some(drawing)) => {
                let mut scene = drawing.scene();
                if let Some([width, height]) = self.flags.picture.pixels {
                    scene.fit_to_pixels(width, height);
                }
                scene.write(format, out)?
            }
            (Format::Image(format), None) => overview().scene().write(format, out)?,
            (Format::Html, _) => overview().write_html(out).map(|()| Vec::new())?,
        };
        Ok(warnings.iter().map(ToString::to_string).collect())
    }
}

pub(crate) fn overview_options(flags: &PictureFlags) -> OverviewOptions<'_> {
    let mut options = OverviewOptions::default();
    options.color_by = flags.color_by.as_deref();
    options.size_by = flags.size_by.as_deref();
    options.theme = flags.theme.unwrap_or_default();
    options.pixels = flags.pixels;
    options
}
