//! A layout in one style: which look it gets, and the values that it shows.

mod marks;
mod page;

use std::sync::{Arc, OnceLock};

use hexfdp_formats::{Needs, Watch};
use hexfdp_render::{Drawing, Kind, LabelCount, Overview, OverviewOptions, PageSize, Reading};

pub(crate) use self::marks::Marks;
use crate::analyse::Method;
use crate::error::Error;
use crate::facts::{Ends, cached};
use crate::format::{self, Format};
use crate::graphviz::{self, figure};
use crate::key::Key;
use crate::lay_out::{Freedom, Layout};
use crate::report::{Report, Warning};
use crate::select;
use crate::settings::PictureSettings;
use crate::watcher::{Activity, Watcher};

/// A layout in one style, to be [written](Self::write) in any format. What formats have in common,
/// such as the routes of edges, is worked out once.
#[derive(Clone)]
pub struct Picture<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) style: PictureSettings,
    pub(crate) watcher: Watcher,
    /// See [`OverviewOptions::host_font_width`].
    pub(crate) host_font_width: Option<f64>,
    geometry: Arc<OnceLock<Drawing<'a>>>,
    overview: Arc<OnceLock<(Overview<'a>, Vec<Warning>)>>,
}

impl Layout {
    /// The layout in this style. No work is done until the picture is written.
    pub fn draw(&self, style: &PictureSettings) -> Picture<'_> {
        let (watcher, (geometry, overview)) =
            (self.analysis.settings.watcher.clone(), Default::default());
        Picture {
            layout: self,
            style: style.clone(),
            watcher,
            host_font_width: None,
            geometry,
            overview,
        }
    }

    /// Whether the edges' numbers were laid out as lengths, so that their sum says nothing.
    fn has_weights_as_lengths(&self) -> bool {
        matches!(&*self.analysis.method, Method::Forces { forces, .. } if forces.options.takes_lengths())
            && self.analysis.facts.lengths().is_some_and(|(name, _)| self.means_weights(name))
    }

    fn means_weights(&self, key: &str) -> bool {
        key == "weight" || Some(key) == self.network().data.weight_column()
    }

    /// What kind of graph the pictures show.
    fn kind(&self) -> Result<Kind, Error> {
        if self.positions.shows_communities {
            Ok(Kind::Communities)
        } else {
            self.analysis.facts.kind()
        }
    }
}

impl<'a> Picture<'a> {
    /// Reports to `watcher`, and not to that of the settings.
    #[must_use]
    pub fn watched_by(self, watcher: Watcher) -> Self {
        Self { watcher, ..self }
    }

    /// Whether still pictures are drawn as Graphviz would draw them.
    pub(crate) fn has_graphviz_look(&self) -> bool {
        graphviz::is_styled(&self.layout.analysis.settings, &self.layout.network().data)
            && self.style.first_style().is_none()
    }

    /// Whether `format` shows the look for large graphs.
    pub(crate) fn is_overview(&self, format: Format) -> bool {
        match format.0 {
            format::Kind::Data(_) => false,
            format::Kind::Image(_) => !self.has_graphviz_look(),
            format::Kind::Html => true,
        }
    }

    pub(crate) fn needs_geometry(&self, format: Format) -> bool {
        match format.needs() {
            _ if self.is_overview(format) => false,
            Needs::Nothing => false,
            // Only the geometry tells how far to shift them.
            Needs::Positions => self.layout.positions.freedom != Freedom::Fixed,
            Needs::Geometry => true,
        }
    }

    pub(crate) fn geometry(&self, report: &mut Report<'_>) -> Result<&Drawing<'a>, Error> {
        cached(&self.geometry, || self.layout.route(&self.watcher.of(Activity::Draw), report))
    }

    /// The size on paper that the style or else the graph asks for.
    pub(crate) fn page(&self, report: &mut Report<'_>) -> Option<PageSize> {
        let own = || figure::page(&self.layout.network().data, report);
        self.style.page.or_else(|| self.style.pixels.is_none().then(own)?)
    }

    /// With the warnings about its keys.
    pub(crate) fn overview(&self) -> Result<&(Overview<'a>, Vec<Warning>), Error> {
        cached(&self.overview, || {
            let (watch, report) = (self.watcher.of(Activity::Draw), &mut Report::default());
            watch.tell(0.0)?;
            let options = self.overview_options(&watch.part(0.1..0.5), report)?;
            watch.tell(0.5)?;
            let (network, positions) = (&self.layout.network().data, &self.layout.positions);
            let overview = Overview::new(network, &positions.coordinates, positions.dim, options)?;
            report.warn_all(overview.warnings());
            Ok((overview, report.take_warnings()))
        })
    }

    fn overview_options(
        &self,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<OverviewOptions<'a>, Error> {
        let (layout, style) = (self.layout, &self.style);
        let (facts, settings) = (&*layout.analysis.facts, &layout.analysis.settings.layout);
        let (network, palette) = (&facts.network.data, style.palette.clone().unwrap_or_default());
        let key = |setting, name: &Option<String>| {
            name.as_ref().map(|name| Key::named(facts, setting, name)).transpose()
        };
        let groups = || key("group_by", &settings.group_by).ok()?;
        let colors = key("color_by", &style.color_by)?.or_else(groups);
        // The palette is for the edges only if the vertices have no key, or where it names values.
        let edge_palette = if colors.is_none() { palette.clone() } else { palette.for_words() };
        let Marks { mut named, highlight } = Marks::of(facts, style, watch, report)?;
        if style.labels.unwrap_or_default() == LabelCount::Auto {
            // The vertices that a part was chosen round are what its picture is about.
            let around = &layout.analysis.settings.selection.around;
            named.extend(around.iter().filter_map(|name| select::vertex_named(network, name)));
            named.sort_unstable();
            named.dedup();
        }
        let has_title = network.graph_attributes().text("label").is_some_and(|it| !it.is_empty());
        let [mut text, mut title] =
            figure::typefaces(&layout.analysis.settings.graphviz, has_title, report);
        text.size = style.font_size.or(text.size);
        title.size = title.size.map(|size| size.max(style.font_size.unwrap_or(0.0)));

        let mut options = OverviewOptions {
            kind: layout.kind()?,
            degrees: facts.degrees(Ends::Both),
            strengths: &[],
            clusters: &[],
            cluster_numbers: &[],
            components: facts.components()?,
            color_by: colors
                .map(|key| key.shown(Reading::of(&palette), watch, report))
                .transpose()?,
            size_by: key("size_by", &style.size_by)?
                .map(|key| key.amounts(watch, report))
                .transpose()?,
            label_by: key("label_by", &style.label_by)?
                .map_or(Ok(Default::default()), |key| key.naming(watch))?,
            edge_color_by: (key("edge_color_by", &style.edge_color_by)?)
                .map(|key| key.shown(Reading::of(&edge_palette), watch, report))
                .transpose()?,
            labels: style.labels.unwrap_or_default(),
            named,
            highlight,
            palette,
            edge_palette,
            bundle: style.bundle,
            theme: style.theme.unwrap_or_default(),
            pixels: style.pixels,
            page: self.page(report),
            text,
            title,
            legend: style.legend.unwrap_or_default(),
            dot_scale: style.dot_scale,
            edge_scale: style.edge_scale,
            host_font_width: self.host_font_width,
        };
        if options.wants_clusters(network) {
            options.clusters = &facts.communities(watch)?.ranks;
        }
        if !facts.earlier_clusters.is_empty() {
            options.cluster_numbers = &facts.communities(watch)?.numbers;
        }
        if options.wants_strengths(network) && !layout.has_weights_as_lengths() {
            options.strengths = facts.strengths().unwrap_or_default();
        }
        Ok(options)
    }
}
