//! A graph with names and attributes: read from a file, or built in memory.

use std::sync::Arc;

use hexfdp_formats::{InputFormat, Items, Overrides, read_first, read_merged};

use crate::error::Error;
use crate::report::Report;
use crate::settings::{Input, Settings};
use crate::{Layout, analyse, select};

/// A graph with named vertices, edges in their order, and attributes. Clones share their data.
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) data: Arc<hexfdp_formats::Network>,
    /// The caller has picked the numbers on the edges, so they are lengths where those are needed.
    pub(crate) has_chosen_numbers: bool,
    /// The attributes from settings that it has already.
    overrides: Overrides,
}

/// Reads the graphs of `input` in order, each with the settings' vertex tables added. Only DOT can
/// hold several. What the readers had to assume reaches the report in [`select`].
pub fn read<'a>(
    input: &Input,
    settings: &'a Settings,
) -> impl Iterator<Item = Result<Network, Error>> + use<'a> {
    let (source, options, is_one) = (input.source(), settings.read_options(), settings.input.merge);
    let merged = is_one.then(|| read_merged(&[source], &options));
    let apart = (!is_one).then(|| hexfdp_formats::read(source, &options));
    merged
        .into_iter()
        .chain(apart.into_iter().flatten())
        .map(|data| Network::as_read(data?, settings))
}

impl Network {
    /// The first graph of a file in any format that the command reads. What the reader had to
    /// assume comes with the [layout's warnings](Layout::warnings).
    ///
    /// ```no_run
    /// # use hexfdp_api::{Input, Network, Settings};
    /// let network = Network::read(&Input::Path("roads.csv".into()), &Settings::default())?;
    /// # Ok::<(), hexfdp_api::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the input cannot be read, is malformed, or has no graph.
    pub fn read(input: &Input, settings: &Settings) -> Result<Self, Error> {
        Self::first(input, &settings.for_any_format())
    }

    /// All graphs of all `inputs` as one, in which equal names are one vertex.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_all(inputs: &[Input], settings: &Settings) -> Result<Self, Error> {
        Self::merged(inputs, &settings.for_any_format())
    }

    /// An undirected graph. Its vertices are numbered in the order in which `edges` names them.
    ///
    /// # Errors
    /// If a name or the graph is past the limits on input.
    pub fn from_edges<N: AsRef<str>>(
        edges: impl IntoIterator<Item = (N, N)>,
    ) -> Result<Self, Error> {
        let data = hexfdp_formats::Network::from_named_edges(edges.into_iter().map(Into::into))?;
        Ok(Self { data: data.into(), has_chosen_numbers: false, overrides: Overrides::default() })
    }

    /// The same with a number on each edge. A heavier edge pulls harder; but if the settings
    /// [take lengths](crate::engine::Options::takes_lengths), the number is the edge's length.
    ///
    /// # Errors
    /// As [`from_edges`](Self::from_edges).
    pub fn from_weighted_edges<N: AsRef<str>>(
        edges: impl IntoIterator<Item = (N, N, f64)>,
    ) -> Result<Self, Error> {
        let mut weights = Vec::new();
        let mut network = Self::from_edges(edges.into_iter().map(|(tail, head, weight)| {
            weights.push(weight);
            (tail, head)
        }))?;
        network.edit().set_weights(weights)?;
        Ok(Self { has_chosen_numbers: true, ..network })
    }

    /// Gives each vertex in turn one of `values`, for settings such as `color_by` to name. An empty
    /// text is no value.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_vertex_attribute(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), Error> {
        Ok(self.edit().set_attribute(Items::Vertices, name, values)?)
    }

    /// The same for each edge in turn.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_edge_attribute(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), Error> {
        Ok(self.edit().set_attribute(Items::Edges, name, values)?)
    }

    /// Says whether each edge leads from its first vertex to its second. That gives arrowheads and
    /// steers `pagerank`, but does not change the layout.
    pub fn set_directed(&mut self, is_directed: bool) {
        self.edit().set_directed(is_directed);
    }

    /// The number of vertices, which are numbered from 0.
    pub fn vertex_count(&self) -> usize {
        self.data.vertex_count()
    }

    /// The name of each vertex in turn.
    pub fn vertex_names(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.data.vertex_count() as u32).map(|vertex| self.data.vertex_name(vertex))
    }

    /// The tail and head of each edge, loops and repeats included.
    pub fn edges(&self) -> &[[u32; 2]] {
        self.data.edges()
    }

    /// Lays out the part of the graph that the settings select: by default, all of it.
    ///
    /// # Errors
    /// If a setting does not fit the others or the graph, starting positions cannot be read, the
    /// graph does not fit in memory, or the watcher cancels.
    pub fn lay_out(&self, settings: &Settings) -> Result<Layout, Error> {
        let (settings, report) = (&settings.for_any_format(), &mut Report::default());
        let (mut network, overrides) = (self.clone(), settings.read_options().overrides);
        if overrides != self.overrides && overrides != Overrides::default() {
            network.edit().apply(&overrides)?;
            network.overrides = overrides;
        }
        let analysis = analyse(select(network, settings, report)?, settings, report)?;
        let mut layout = Layout::new(&analysis, report)?;
        layout.warnings = report.take_warnings();
        layout.warnings.retain(|warning| !warning.is_note());
        Ok(layout)
    }

    /// Completes a graph that was read with these settings.
    pub(crate) fn as_read(
        mut data: hexfdp_formats::Network,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let mut options = settings.read_options();
        for (index, table) in settings.input.nodes.iter().enumerate() {
            options.watch = settings.watch_of_input(1 + index);
            data.add_vertex_table(table.source(), &options)?;
        }
        data.set_directed(settings.input.directed.unwrap_or(data.is_directed()));
        Ok(Self { data: data.into(), has_chosen_numbers: false, overrides: options.overrides })
    }

    pub(crate) fn first(input: &Input, settings: &Settings) -> Result<Self, Error> {
        if settings.input.merge {
            return Self::merged(std::slice::from_ref(input), settings);
        }
        Self::as_read(read_first(input.source(), &settings.read_options())?, settings)
    }

    pub(crate) fn merged(inputs: &[Input], settings: &Settings) -> Result<Self, Error> {
        let sources = Vec::from_iter(inputs.iter().map(Input::source));
        Self::as_read(read_merged(&sources, &settings.read_options())?, settings)
    }

    /// The data to change. It is copied first if a clone shares it.
    pub(crate) fn edit(&mut self) -> &mut hexfdp_formats::Network {
        Arc::make_mut(&mut self.data)
    }

    /// The usual name of the format that it was read in.
    pub(crate) fn format_name(&self) -> Option<&'static str> {
        let format = self.data.format()?;
        InputFormat::ALL.iter().find(|(_, known)| *known == format).map(|&(name, _)| name)
    }

    /// What was read, in a sentence.
    pub(crate) fn summary(&self) -> String {
        format!(
            "read {} vertices and {} {} edges{}",
            self.vertex_count(),
            self.edges().len(),
            if self.data.weights().is_some() { "weighted" } else { "unweighted" },
            self.format_name().map_or(String::new(), |name| format!(" as {name}")),
        )
    }
}
