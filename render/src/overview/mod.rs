//! The look for graphs without styling: sizes, colours and names follow from the graph itself.

mod accumulate;
mod bundles;
pub(crate) mod coloring;
mod communities;
mod dense_edges;
mod density;
mod diagram;
mod dot_layer;
mod dots;
mod embedding;
mod emphasis;
mod hierarchy;
pub(crate) mod labels;
mod legend;
mod links;
pub(crate) mod names;
mod options;
mod palette;
mod sampling;
mod scale;
mod strokes;
mod style;
#[cfg(test)]
mod tests;
mod theme;
mod tone;
mod tracing;
mod viewport;

use std::sync::Arc;

use hexfdp_formats::Network;
use kurbo::Size;

use self::bundles::Bundles;
use self::coloring::{Coloring, Colorist};
use self::communities::Communities;
use self::dense_edges::DenseEdges;
use self::density::InkDensity;
use self::diagram::Diagram;
use self::dot_layer::DotLayer;
use self::dots::{Disc, Dots, Measure};
use self::embedding::Embedding;
use self::emphasis::Emphasis;
use self::hierarchy::Hierarchy;
use self::labels::Labels;
use self::legend::Legend;
use self::links::Links;
use self::names::Names;
pub use self::options::{LabelCount, Naming, OverviewOptions, Series, Values};
pub use self::palette::{Palette, Reading};
pub use self::style::Kind;
pub use self::theme::Theme;
use self::tone::Tone;
use self::viewport::Viewport;
use crate::Error;
use crate::scene::{Group, Scene, layer};

/// In units: a dot with a name is at least this large.
const LEAST_NAMED_RADIUS: f64 = 2.5;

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
    pub(crate) viewport: Viewport<'a>,
    pub(crate) dots: Dots,
    /// Of the dots that are shown.
    discs: Vec<Disc>,
    pub(crate) links: Links<'a>,
    pub(crate) emphasis: Emphasis<'a>,
    pub(crate) bundles: Bundles,
    pub(crate) density: InkDensity,
    pub(crate) tone: Tone,
    legend: Legend,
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
        let theme = options.theme.colors();
        let colorist =
            Colorist { graph: &graph, names: &names, communities: communities.as_ref(), theme };
        let (mut coloring, edge_coloring) = (colorist.vertices(&options), colorist.edges(&options));
        let may_bundle = style.bundles && graph.is_flat() && colorist.communities_lie_apart();
        let measure = options.size_by.as_ref().and_then(Measure::new);

        let explained = Some(&coloring).filter(|coloring| is_explained(coloring, &graph, &options));
        let legend = Legend::new(explained.into_iter().chain(&edge_coloring), measure.as_ref());
        let has_overhang = style.names_all && options.labels != LabelCount::Top(0);
        let overhang =
            if has_overhang { labels::overhang(&names, graph.len()) } else { Size::ZERO };
        let viewport = Viewport::new(&graph, &options, legend.size(), overhang);
        let mut dots = Dots::new(&graph, &viewport, measure, options.color_by.is_some());
        dots.separate(&mut graph, &viewport);
        if !dots.shown.is_empty() {
            coloring.shade_vertices(&graph);
        }
        let discs = dots.discs(&graph, &viewport);

        let shades = &edge_coloring.as_ref().unwrap_or(&coloring).shades;
        let links = Links::new(&graph, communities.as_ref(), shades);
        let emphasis = Emphasis::new(&graph, &links, &viewport);
        let bundle = |found| Bundles::new(&links, found);
        let bundles = match (&communities, options.bundle) {
            (Some(found), Some(true)) => bundle(found),
            (Some(found), None) if may_bundle => {
                Some(bundle(found)).filter(Bundles::help).unwrap_or_default()
            }
            _ => Bundles::default(),
        };
        let density = InkDensity::new(&graph, &links, &viewport, &emphasis, &bundles);
        let is_behind_dots = dots.shown.len() == graph.len() && edge_coloring.is_none();
        let tone = Tone::new(
            density.peak,
            if is_behind_dots { style.tone_behind_dots } else { style.tone },
        );
        Ok(Self {
            graph,
            options,
            names,
            communities,
            hierarchy: Hierarchy::of(network),
            coloring,
            edge_coloring,
            viewport,
            dots,
            discs,
            links,
            emphasis,
            bundles,
            density,
            tone,
            legend,
        })
    }

    /// The still picture, ready to be written.
    pub fn scene(&self) -> Scene<'_> {
        let Self { graph, viewport, dots, legend, options, .. } = self;
        let mut layers = if graph.style.draws_each_edge {
            vec![Diagram::layer(self)]
        } else {
            vec![DenseEdges::layer(self), diagram::loops_layer(self)]
        };
        let labels = Arc::new(Labels::place(self));
        let (count, pointers) = (labels.placed.len(), Arc::clone(&labels));
        layers.extend([
            Box::new(DotLayer(self)),
            layer(self.marked_roots().len(), |item, painter| {
                self.paint_root(self.marked_roots()[item], painter)
            }),
            layer(count, move |item, painter| pointers.paint_pointer(self, item, painter)),
            layer(count, move |item, painter| labels.paint_text(self, item, painter)),
            layer(1, |_, painter| legend.paint(viewport, dots, options.theme.colors(), painter)),
        ]);
        let title = graph.network.name().unwrap_or_default().into();
        Scene {
            page: viewport.page,
            background: viewport.background,
            root: Group { class: "graph".into(), title, ..Group::default() },
            layers,
        }
    }

    /// The colouring that edges follow: their own, or else that of the vertices.
    fn coloring_of_edges(&self) -> &Coloring {
        self.edge_coloring.as_ref().unwrap_or(&self.coloring)
    }

    /// Whether named vertices are few among many, and so get a ring.
    fn marks_named_dots(&self) -> bool {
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

/// Whether the legend explains the vertices' colours. Clusters that nobody asked for mean nothing
/// in a tree, a hierarchy or a road map, and a list of them would bring back names that were turned off.
fn is_explained(coloring: &Coloring, graph: &Embedding, options: &OverviewOptions) -> bool {
    let has_communities =
        graph.mean_degree > graph.style.lists_clusters_above && graph.network.roots().is_empty();
    coloring.clusters.is_none()
        || options.color_by.is_some()
        || has_communities && options.labels != LabelCount::Top(0)
}
