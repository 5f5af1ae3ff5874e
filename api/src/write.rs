//! The bytes of one format.

use std::io::{self, Write};

use hexfdp_formats::{Message, Needs, OutputFormat, Placement, Positions, Watch, WriteOptions};
use hexfdp_render::Drawing;

use crate::draw::Picture;
use crate::error::Error;
use crate::format::{Format, Kind};
use crate::graphviz::ignored;
use crate::lay_out::Layout;
use crate::report::{Report, Warning};
use crate::settings::PictureSettings;
use crate::watcher::Activity;

/// The bytes for each vertex and edge at which a picture counts as half written.
const PICTURE_BYTES: usize = 8;

impl Layout {
    /// Writes the graph in `format`, and returns the warnings. Only pictures follow `style`. The
    /// bytes come in large pieces, so `out` needs no buffer.
    ///
    /// # Errors
    /// If `style` names a key that the graph lacks, the format cannot hold the graph, `out` fails,
    /// or the watcher cancels.
    pub fn write(
        &self,
        format: Format,
        style: &PictureSettings,
        out: &mut dyn Write,
    ) -> Result<Vec<Warning>, Error> {
        self.draw(style).write(format, out)
    }
}

impl Picture<'_> {
    /// As [`Layout::write`].
    ///
    /// # Errors
    /// The same.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<Vec<Warning>, Error> {
        let (settings, network) = (&self.layout.analysis.settings, self.layout.network());
        if !settings.needs_layout() && format.needs() != Needs::Nothing
            || settings.skips_work_for(format) && !self.has_graphviz_look()
        {
            return Err(Error::settings(Message::naming("`formats` does not list this format")));
        }
        self.style.check()?;
        let report = &mut Report::default();
        let geometry = self.needs_geometry(format).then(|| self.geometry(report)).transpose()?;
        let overview = self.is_overview(format).then(|| self.overview()).transpose()?;
        let extras = if format == Format::HTML { self.page_extras()? } else { Default::default() };
        report.add(overview.iter().flat_map(|(_, warnings)| warnings).cloned());

        let watch = &self.watcher.of(Activity::Write);
        watch.tell(0.0)?;
        let typical = PICTURE_BYTES * (network.vertex_count() + network.edges().len());
        let watched = &mut Watched { out, watch, written: 0, typical };
        match (format.0, overview, geometry) {
            (Kind::Data(data), ..) => {
                report.warn_all(write_data(self.layout, geometry, data, watched.out, watch)?)
            }
            (Kind::Html, Some((overview, _)), _) => overview.write_html(&extras, watched)?,
            (Kind::Image(image), Some((overview, _)), _) => {
                report.warn_all(overview.scene().write(image, watched)?)
            }
            (Kind::Image(image), _, Some(geometry)) => {
                report.warn_all(ignored::in_picture(&network.data));
                let mut scene = geometry.scene();
                if let Some([width, height]) = self.style.pixels {
                    scene.fit_to_pixels(width, height);
                } else if let Some(small) = self.page(report).and_then(|it| scene.fit_to_page(it)) {
                    let advice =
                        "; `font_size` gives the look for large graphs, whose text keeps its size";
                    report.warn(Message::from(small.to_string()).advising(advice));
                }
                report.warn_all(scene.write(image, watched)?);
            }
            _ => unreachable!("a picture has one look or the other"),
        }
        Ok(report.take_warnings())
    }
}

/// Takes the bytes of a picture, whose size is not known until it is complete.
struct Watched<'a> {
    out: &'a mut dyn Write,
    watch: &'a Watch,
    written: usize,
    typical: usize,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        /// Even on a slow disk, this much is written in a fraction of a second.
        const PIECE: usize = 1 << 22;
        self.watch.tell_open_ended(self.written, self.typical)?;
        let count = self.out.write(&bytes[..bytes.len().min(PIECE)])?;
        self.written += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Returns the warnings.
fn write_data(
    Layout { analysis, positions, .. }: &Layout,
    geometry: Option<&Drawing<'_>>,
    format: OutputFormat,
    out: &mut dyn Write,
    watch: &Watch,
) -> Result<Vec<String>, Error> {
    let placement = match geometry {
        Some(geometry) => Placement::Geometry(geometry),
        None if format.needs() == Needs::Nothing => Placement::None,
        None => Placement::Positions(Positions::new(&positions.coordinates, positions.dim)),
    };
    let mut options = WriteOptions::default();
    options.invert_y = analysis.settings.graphviz.invert_y;
    options.exact_positions = positions.has_pins;
    options.columns.clone_from(&analysis.settings.export);
    options.watch = watch.clone();
    Ok(hexfdp_formats::write(out, format, &analysis.network().data, placement, &options)?)
}
