//! What the settings ask of the readers, and what those may skip.

use hexfdp_formats::{ReadOptions, USUAL_LENGTHS, Watch};

use super::Settings;
use crate::format::{Format, Kind};
use crate::watcher::Activity;

impl Settings {
    pub(crate) fn read_options(&self) -> ReadOptions {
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
        options.missing.clone_from(&input.missing);
        options.node_id.clone_from(&input.node_id);
        options.sheet.clone_from(&input.sheet);
        options.is_directed = input.directed == Some(true);
        options.length_by.clone_from(&self.layout.length_by);
        options.numeric_attributes.extend(self.picture.size_by.clone());
        options.edge_attributes = self.needed_edge_attributes();
        options.watch = self.watch_of_input(0);
        options
    }

    /// Those that the listed formats need of a table, or `None` if they may need all.
    fn needed_edge_attributes(&self) -> Option<Vec<String>> {
        let graphviz = &self.graphviz;
        let may_take_lengths = self.engine_options(Default::default()).takes_lengths()
            || graphviz.engine.is_some()
            || graphviz.graph.iter().any(|(name, _)| name == "layout");
        let lengths = self
            .layout
            .length_by
            .clone()
            .map_or(USUAL_LENGTHS.map(Into::into).into(), |name| vec![name]);
        let mut needed = if may_take_lengths { lengths } else { Vec::new() };
        let tests = self.selection.edges_where.iter().chain(&self.picture.highlight_edges);
        needed.extend(tests.map(|test| test.key().into()));
        for format in &self.formats {
            match format.0 {
                _ if format.has_no_edges() => {}
                Kind::Image(_) if !graphviz.styles_items() => {
                    needed.extend(
                        ["color".into()].into_iter().chain(self.picture.edge_color_by.clone()),
                    );
                }
                _ => return None,
            }
        }
        (!self.formats.is_empty()).then_some(needed)
    }

    /// Whether the listed formats are only tables of coordinates, so that `format` may lack data.
    pub(crate) fn skips_work_for(&self, format: Format) -> bool {
        let has_no_edges = self.formats.iter().all(|listed| listed.has_no_edges());
        has_no_edges && !self.formats.is_empty() && !format.has_no_edges()
    }

    pub(crate) fn for_any_format(&self) -> Self {
        Self { formats: Vec::new(), ..self.clone() }
    }

    /// The graph and then each table of vertices count for equal parts of the reading.
    pub(crate) fn watch_of_input(&self, index: usize) -> Watch {
        let share = |index: usize| index as f64 / (1 + self.input.nodes.len()) as f64;
        self.watcher.of(Activity::Read).part(share(index)..share(index + 1))
    }
}
