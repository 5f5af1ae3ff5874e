//! The look for graphs without styling: sizes, colours and names follow from the graph itself.

mod accumulate;
pub(crate) mod arrowheads;
mod bundles;
pub(crate) mod coloring;
mod communities;
mod dense_edges;
mod density;
pub(crate) mod diagram;
mod dot_layer;
mod dots;
mod embedding;
mod emphasis;
mod frame;
mod hierarchy;
mod inking;
pub(crate) mod labels;
mod layers;
mod legend;
mod lettering;
mod links;
pub(crate) mod names;
mod options;
mod palette;
mod regions;
mod sampling;
pub(crate) mod scale;
mod sheet;
mod strokes;
pub(crate) mod style;
#[cfg(test)]
mod tests;
mod theme;
mod title;
mod tone;
mod tracing;
mod viewport;

use hexfdp_formats::{AttributeReader, Network};

use self::coloring::{Coloring, Colorist};
use self::communities::Communities;
use self::dots::{Disc, Dots, Measure};
use self::embedding::Embedding;
use self::frame::{Frame, Subject};
use self::hierarchy::Hierarchy;
use self::inking::Bundling;
pub(crate) use self::inking::Inking;
use self::legend::Legend;
use self::lettering::Lettering;
use self::links::Links;
use self::names::Names;
pub use self::options::{
    Highlight, LabelCount, LegendPlace, Naming, OverviewOptions, Series, Typeface, Values,
};
pub use self::palette::{Palette, Reading};
use self::regions::Region;
use self::sheet::Sheet;
pub use self::style::Kind;
pub use self::theme::Theme;
use self::title::Title;
use self::viewport::{Surround, Viewport};
use crate::color::Color;
use crate::{Error, Warning};

/// In units: a dot with a name is at least this large.
const LEAST_NAMED_RADIUS: f64 = 2.5;
/// Highlighted edges among very many are this much wider.
const HIGHLIGHTED_WIDENING: f64 = 1.3;

/// A laid-out graph of any size, styled so that its structure shows.
pub struct Overview<'a> {
    pub(crate) graph: Embedding<'a>,
    pub(crate) options: OverviewOptions<'a>,
    pub(crate) names: Names<'a>,
    pub(crate) communities: Option<Communities>,
    hierarchy: Option<Hierarchy>,
    pub(crate) coloring: Coloring,
    /// `None` if edges take their colours from `coloring`.
    pub(crate) edge_coloring: Option<Coloring>,
    pub(crate) background: Color,
    pub(crate) viewport: Viewport,
    pub(crate) dots: Dots,
    /// Of the dots that are shown.
    discs: Vec<Disc>,
    pub(crate) edges: Inking<'a>,
    /// The highlighted edges, unless each edge is drawn by itself.
    pub(crate) lit_edges: Option<Inking<'a>>,
    lettering: Lettering,
    pub(crate) title: Title<'a>,
    legend: Legend,
    regions: Vec<Region>,
    warnings: Vec<Warning>,
}

impl<'a> Overview<'a> {
    /// Styles `network` with its vertices at `coordinates`: `dimensions` numbers for each, at any
    /// scale. Still pictures show the first two, and the web page three.
    ///
    /// # Errors
    /// If the count of coordinates is wrong, or one is not finite or is beyond 10¹².
    pub fn new(
        network: &'a Network,
        coordinates: &[f64],
        dimensions: usize,
        options: OverviewOptions<'a>,
    ) -> Result<Self, Error> {
        let mut graph = Embedding::new(network, coordinates, dimensions, &options)?;
        let (style, names) = (graph.style, Names::new(network, &options.label_by));
        let communities = Communities::new(&graph, options.clusters);
        let colorist = Colorist::new(&graph, &names, communities.as_ref(), &options);
        let (mut coloring, edge_coloring) = (colorist.vertices(&options), colorist.edges(&options));
        let may_bundle = style.bundles && graph.is_flat() && colorist.communities_lie_apart();
        let mut warnings =
            Vec::from_iter(unused_colors(&options.palette, &coloring, &edge_coloring));

        // Dots are nudged once, at the usual size, so that the drawing is the same at every size.
        let usual = Viewport::new(&graph, &Sheet::usual(&graph), Surround::default());
        let measure = options.size_by.as_ref().and_then(Measure::new);
        let dots_on = |viewport: &Viewport, graph: &mut Embedding, may_nudge| {
            let mut dots = Dots::new(graph, viewport, measure.clone(), options.color_by.is_some());
            dots.separate(graph, viewport, may_nudge);
            dots
        };
        let mut dots = dots_on(&usual, &mut graph, options.host_font_width.is_none());

        let colors = (&coloring, edge_coloring.as_ref());
        let subject = Subject {
            graph: &graph,
            names: &names,
            colors,
            dots: (&dots, &usual),
            options: &options,
        };
        let Frame { viewport, lettering, title, legend, regions } = subject.frame(&mut warnings);
        if viewport.scale != usual.scale {
            dots = dots_on(&viewport, &mut graph, false);
        }
        dots.scale = options.dot_scale.unwrap_or(1.0);
        if !dots.shown.is_empty() || options.highlight.is_some() {
            coloring.shade_vertices(&graph);
        }
        let discs = dots.discs(&graph, &viewport);

        let shades = &edge_coloring.as_ref().unwrap_or(&coloring).shades;
        let links = Links::new(&graph, communities.as_ref(), shades);
        let bundling = match (&communities, options.bundle) {
            (Some(found), Some(true)) => Bundling::Always(found),
            (Some(found), None) if may_bundle => Bundling::IfItHelps(found),
            _ => Bundling::Never,
        };
        let (drawing, widening) = ((&graph, &viewport), options.edge_scale.unwrap_or(1.0));
        let lit_edges = options.highlight.as_ref().filter(|_| !style.draws_each_edge).map(|lit| {
            let links = links.only(&lit.edges);
            Inking::new(drawing, links, bundling, style::BOLD, widening * HIGHLIGHTED_WIDENING)
        });
        let is_behind_dots = dots.shown.len() == graph.len() && edge_coloring.is_none();
        let tone = if is_behind_dots { style.tone_behind_dots } else { style.tone };
        let edges = Inking::new(drawing, links, bundling, tone, widening);

        let background = AttributeReader::new(network.graph_attributes()).text("bgcolor");
        let background = background.and_then(|color| Color::parse(color, ""));
        warnings.dedup();
        Ok(Self {
            background: background.unwrap_or(options.theme.colors().background),
            hierarchy: Hierarchy::of(network),
            graph,
            options,
            names,
            communities,
            coloring,
            edge_coloring,
            viewport,
            dots,
            discs,
            edges,
            lit_edges,
            lettering,
            title,
            legend,
            regions,
            warnings,
        })
    }

    /// What was asked for.
    pub fn options(&self) -> &OverviewOptions<'a> {
        &self.options
    }

    /// What is drawn otherwise than was asked.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the vertex is drawn in full, as all are without a highlight.
    #[inline]
    fn is_lit(&self, vertex: u32) -> bool {
        self.options.highlight.as_ref().is_none_or(|lit| lit.vertices[vertex as usize])
    }

    fn is_edge_lit(&self, edge: usize) -> bool {
        self.options.highlight.as_ref().is_none_or(|lit| lit.edges[edge])
    }

    #[inline]
    fn color_of(&self, vertex: u32) -> Color {
        if self.is_lit(vertex) {
            self.coloring.of_vertex(vertex)
        } else {
            self.options.theme.colors().pale
        }
    }

    /// The colouring that edges follow: their own, or else that of the vertices.
    fn coloring_of_edges(&self) -> &Coloring {
        self.edge_coloring.as_ref().unwrap_or(&self.coloring)
    }

    /// Whether named vertices are few among many, and so get a ring.
    pub(crate) fn marks_named_dots(&self) -> bool {
        !self.graph.style.names_all && self.options.labels != LabelCount::All
    }

    /// The radius of a vertex that has its name beside it, and so must be seen.
    fn named_radius(&self, vertex: u32) -> f64 {
        if self.marked_roots().contains(&vertex) {
            return self.root_radius(vertex);
        }
        let is_enlarged = self.marks_named_dots() && !self.dots.is_separated();
        let least = if is_enlarged && !self.dots.is_measured() {
            LEAST_NAMED_RADIUS * self.viewport.unit
        } else {
            0.0
        };
        self.dots.radius(&self.graph, vertex).max(least)
    }
}

fn unused_colors(
    palette: &Palette,
    vertices: &Coloring,
    edges: &Option<Coloring>,
) -> Option<Warning> {
    let is_used =
        |value: &String| edges.iter().chain([vertices]).any(|it| it.fixed.contains(value));
    let unused = palette.values().filter(|value| !is_used(value)).take(10);
    let unused = Vec::from_iter(unused.map(|value| format!("{:?}", names::shorten(value, 40))));
    (!unused.is_empty()).then(|| Warning::UnusedColors(unused.join(", ")))
}
