//! The first step: from an input to its graphs.

use hexfdp_formats::{InputFormat, ReadOptions, Watch};

use crate::error::Error;
use crate::examples::Example;
use crate::settings::{Input, Settings};
use crate::watcher::Activity;

/// A graph as its file gave it: named vertices, edges in their order, and attributes.
#[derive(Clone, Debug)]
pub struct Network(pub(crate) hexfdp_formats::Network);

/// Reads the graphs of `input` in order, each with the settings' vertex tables added. Only DOT can
/// hold several. What the readers had to assume reaches the report in [`select`](crate::select).
pub fn read<'a>(
    input: &Input,
    settings: &'a Settings,
) -> impl Iterator<Item = Result<Network, Error>> + use<'a> {
    let graphs = hexfdp_formats::read(input.source(), &settings.read_options());
    graphs.map(|network| Network::with_vertex_tables(network?, settings))
}

impl Network {
    /// The number of vertices, which are numbered from 0.
    pub fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    /// The name of each vertex in turn.
    pub fn vertex_names(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.0.vertex_count() as u32).map(|vertex| self.0.vertex_name(vertex))
    }

    /// The tail and head of each edge, loops and repeats included.
    pub fn edges(&self) -> &[[u32; 2]] {
        self.0.edges()
    }

    /// A built-in graph, as if it had been read.
    #[doc(hidden)]
    pub fn example(example: &Example, settings: &Settings) -> Result<Self, Error> {
        let (graph, overrides) = (example.generate(), settings.read_options().overrides);
        let (name, count) = (example.name(), graph.vertex_count);
        let network = hexfdp_formats::Network::from_edges(name, count, graph.edges, &overrides)?;
        Self::with_vertex_tables(network, settings)
    }

    /// Completes a graph that was read with [`Settings::read_options`].
    #[doc(hidden)]
    pub fn with_vertex_tables(
        mut network: hexfdp_formats::Network,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let mut options = settings.read_options();
        for (index, table) in settings.input.nodes.iter().enumerate() {
            options.watch = settings.watch_of_input(1 + index);
            network.add_vertex_table(table.source(), &options)?;
        }
        Ok(Self(network))
    }

    /// With its attributes.
    #[doc(hidden)]
    pub fn whole(&self) -> &hexfdp_formats::Network {
        &self.0
    }

    /// What was read, in a sentence.
    pub(crate) fn summary(&self) -> String {
        let format = InputFormat::ALL.iter().find(|(_, format)| Some(*format) == self.0.format());
        format!(
            "read {} vertices and {} {} edges{}",
            self.vertex_count(),
            self.edges().len(),
            if self.0.weights().is_some() { "weighted" } else { "unweighted" },
            format.map_or(String::new(), |(name, _)| format!(" as {name}")),
        )
    }
}

impl Settings {
    /// For those who call a reader themselves.
    #[doc(hidden)]
    pub fn read_options(&self) -> ReadOptions {
        let (input, graphviz) = (&self.input, &self.graphviz);
        let mut options = ReadOptions::default();
        options.overrides.graph.clone_from(&graphviz.graph);
        options.overrides.vertex.clone_from(&graphviz.node);
        options.overrides.edge.clone_from(&graphviz.edge);
        options.format = input.format;
        options.weights = input.weights;
        options.encoding.clone_from(&input.encoding);
        options.delimiter = input.delimiter;
        options.header = input.header;
        options.columns.clone_from(&input.columns);
        options.bipartite = input.bipartite;
        options.numeric_attributes.extend(self.picture.size_by.clone());
        if self.formats.iter().all(|format| format.has_no_edges()) {
            options.edge_attributes = Some(vec!["len".into()]);
        }
        options.watch = self.watch_of_input(0);
        options
    }

    /// The graph and then each table of vertices count for equal parts of the reading.
    fn watch_of_input(&self, index: usize) -> Watch {
        let share = |index: usize| index as f64 / (1 + self.input.nodes.len()) as f64;
        self.watcher.of(Activity::Read).part(share(index)..share(index + 1))
    }
}
