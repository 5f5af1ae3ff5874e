//! The look for graphs without styling: sizes, colours and names follow from the graph itself.

mod accumulate;
mod clusters;
pub(crate) mod coloring;
mod diagram;
mod dots;
mod frame;
pub(crate) mod graph;
pub(crate) mod labels;
mod legend;
pub(crate) mod palette;
mod strands;
mod survey;
#[cfg(test)]
mod tests;
mod tone;
pub(crate) mod values;

use hexfdp_formats::Network;

use crate::Error;
use crate::scene::{Group, Scene, layer};
use coloring::Coloring;
use diagram::Diagram;
use dots::Dots;
use frame::Frame;
use graph::Graph;
use labels::Labels;
use legend::Legend;
pub use palette::Theme;
use strands::Strands;
use survey::Survey;

/// What an [`Overview`] shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OverviewOptions<'a> {
    /// `cluster`, `degree`, `index`, `component`, `length` or the name of a vertex attribute. An
    /// attribute beats a built-in key of the same name. Unset, the graph's shape decides.
    pub color_by: Option<&'a str>,
    /// `degree` or the name of a numeric vertex attribute.
    pub size_by: Option<&'a str>,
    /// The background and the colours that suit it.
    pub theme: Theme,
    /// The picture's width and height. Unset, they follow the graph's size and outline.
    pub pixels: Option<[u32; 2]>,
    /// Whether the layout sets communities apart, and lets the edges between them grow long.
    pub shows_communities: bool,
    /// Each vertex's cluster, below the number of vertices; or empty.
    pub clusters: &'a [u32],
    /// Each vertex's connected component, or empty.
    pub components: &'a [u32],
}

impl OverviewOptions<'_> {
    /// Finds a mistaken key before any time is spent on a layout.
    ///
    /// # Errors
    /// If `network` has nothing to colour or size by under the given name.
    pub fn check(&self, network: &Network) -> Result<(), Error> {
        self.color_by.map(|key| coloring::Source::named(network, key)).transpose()?;
        self.size_by.map(|key| dots::measure_attribute(network, key)).transpose()?;
        Ok(())
    }

    /// Whether a still picture of `network` would use [`clusters`](Self::clusters), which take time
    /// to find. The web page always offers them.
    pub fn wants_clusters(&self, network: &Network) -> bool {
        let Some(key) = self.color_by else {
            let graph::Census { mean_degree, has_hubs, .. } = graph::Census::of(network);
            return self.shows_communities
                || coloring::suits_clusters(network.vertex_count(), mean_degree, has_hubs);
        };
        matches!(coloring::Source::named(network, key), Ok(coloring::Source::Cluster))
    }
}

/// A laid-out graph of any size, styled so that its structure shows.
pub struct Overview<'a> {
    pub(crate) graph: Graph<'a>,
    pub(crate) options: OverviewOptions<'a>,
    pub(crate) coloring: Coloring,
    pub(crate) frame: Frame<'a>,
    pub(crate) survey: Survey,
    pub(crate) dots: Dots,
    legend: Legend,
}

impl<'a> Overview<'a> {
    /// Styles `network` with its vertices at `coordinates`: `dimensions` numbers for each, at any
    /// scale. Still pictures show the first two, and the web page three.
    ///
    /// # Errors
    /// If the count of coordinates is wrong, one is not finite or is beyond 10¹², or a key of
    /// `options` names nothing.
    pub fn new(
        network: &'a Network,
        coordinates: &[f64],
        dimensions: usize,
        options: &OverviewOptions<'a>,
    ) -> Result<Self, Error> {
        let graph = Graph::new(network, coordinates, dimensions, options.shows_communities)?;
        let mut coloring = Coloring::chosen(&graph, options)?;
        let measure = options.size_by.map(|key| dots::Measure::new(&graph, key)).transpose()?;
        let legend = Legend::new(&coloring, options, measure.as_ref());
        let frame = Frame::new(&graph, options, legend.size());
        let survey = Survey::new(&graph, &frame);
        let dots = Dots::new(&graph, &frame, &survey, measure, options.color_by.is_some());
        if !dots.shown.is_empty() {
            coloring.shade_vertices(&graph);
        }
        Ok(Self { graph, options: options.clone(), coloring, frame, survey, dots, legend })
    }

    /// The still picture, ready to be written.
    pub fn scene(&self) -> Scene<'_> {
        let labels = Labels::place(self);
        let mut layers = if self.graph.is_diagram() {
            vec![Diagram::layer(self)]
        } else {
            vec![Strands::layer(self), diagram::loops_layer(self)]
        };
        layers.extend([
            layer(self.dots.shown.len(), |item, painter| self.paint_dot(item, painter)),
            layer(labels.len(), move |item, painter| labels.paint(self, item, painter)),
            layer(1, |_, painter| self.legend.paint(self, painter)),
        ]);
        let title = self.graph.network.name().unwrap_or_default().into();
        Scene {
            page: self.frame.page,
            background: self.frame.background,
            root: Group { class: "graph".into(), title, ..Group::default() },
            layers,
        }
    }
}
