//! The attributes on which Graphviz acts and hexfdp does not, where that shows.

use hexfdp_formats::{AttributeReader, Network};

use super::attributes::GraphAttributes;
use super::engine::Program;
use super::spacing::is_orthogonal;

/// Of the graph: each name, and what its picture has instead.
const OF_PICTURES: [(&str, &str); 5] = [
    ("layerselect", "all layers are drawn together"),
    ("page", "the drawing is on one page"),
    ("quantum", "the sizes of nodes are not rounded"),
    ("stylesheet", "the picture has no style sheet"),
    ("viewport", "the whole drawing is shown"),
];

/// Warns of the attributes that would change the layout under `program`.
pub(super) fn in_layout(graph: GraphAttributes<'_>, program: Program) {
    let choices: &[(&str, &[&str])] = match program {
        Program::Sfdp => &[("label_scheme", &["1", "2", "3", "4"])],
        Program::Neato => &[("mode", &["hier", "ipsep"]), ("model", &["circuit", "subset", "mds"])],
        Program::Fdp => &[],
    };
    for (name, values) in choices {
        if let Some(value) = graph.text(name).filter(|value| values.contains(value)) {
            graph.warn(format!("{name}={value} is ignored, so the layout differs from Graphviz's"));
        }
    }
}

/// A warning for each attribute that would change a picture in Graphviz's look.
pub(crate) fn in_picture(network: &Network) -> Vec<String> {
    let graph = AttributeReader::new(network.graph_attributes());
    let has = |name: &str| graph.text(name).is_some_and(|value| !matches!(value, "" | "0"));
    let mut lost = Vec::from_iter(OF_PICTURES.into_iter().filter(|(name, _)| has(name)));
    if has("layers") && !has("layerselect") {
        lost.push(("layers", OF_PICTURES[0].1));
    }
    if graph.flag("forcelabels") == Some(false) && network.key("xlabel").is_some() {
        lost.push(("forcelabels", "every xlabel is drawn"));
    }
    if network.key("radius").is_some() && is_orthogonal(graph.text("splines")) {
        lost.push(("radius", "the corners of edges are sharp"));
    }
    lost.into_iter().map(|(name, instead)| format!("{name} is ignored: {instead}")).collect()
}
