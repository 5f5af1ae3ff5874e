//! The parts of a request, in the engine's terms.

use hexfdp_engine::{
    Error, Focus, Graph, Group, Groups, Options, Overlap, Preset, Prism, Repeats, Sizing,
};

use crate::host::{list, number, text};

/// For vertices without a size. It is that of d3's links, and suits coordinates in pixels.
const EDGE_LENGTH: f64 = 30.0;

/// For vertices with sizes, in their mean side: the length of an edge before overlaps are removed, the
/// room that stays round each vertex, and the further room between the ends of an edge.
const EDGE_IN_SIZES: f64 = 4.0;
const SEPARATION: f64 = 0.1;
const EDGE_ROOM: f64 = 0.5;

pub(crate) fn graph() -> Result<Graph, Error> {
    let count = number("vertexCount").unwrap_or_default() as usize;
    let (edges, weights) = (list("edges").unwrap_or_default(), list("weights"));
    Graph::with_repeats(count, &edges, weights.as_deref(), Repeats::Mean)
}

pub(crate) fn options(sizes: Option<&[[f64; 2]]>) -> Options {
    let mut options = Options::default();
    options.seed = number("seed").map_or(options.seed, |seed| seed as u64);
    options.dim = number("dim").map_or(options.dim, |dim| dim as usize);
    options.resolution = number("resolution").unwrap_or(options.resolution);
    options.firmness = number("firmness").unwrap_or(options.firmness);
    options.focus = match text("focus").as_deref() {
        Some("shape") => Focus::Shape,
        Some("communities") => Focus::Communities,
        Some("distances") => Focus::Distances,
        _ => Focus::Auto,
    };
    options.preset = match text("preset").as_deref() {
        Some("fast") => Preset::Fast,
        Some("best") => Preset::Best,
        _ => Preset::Default,
    };
    let (finish, length) = (&mut options.finish, number("edgeLength"));
    let mut prism = Prism::default();
    prism.shrink = length.is_none();
    finish.overlap = match text("overlap").as_deref() {
        Some("prism") => Overlap::Prism(prism),
        Some("scale") => Overlap::Scale,
        _ => Overlap::Keep,
    };
    finish.sizing = Sizing::Vertices;
    let size = sizes.and_then(mean_side);
    finish.edge_length = length.or(size.map(|size| EDGE_IN_SIZES * size)).unwrap_or(EDGE_LENGTH);
    finish.separation = [SEPARATION * size.unwrap_or(0.0); 2];
    finish.diagram.edge_room = [EDGE_ROOM * size.unwrap_or(0.0); 2];
    options
}

fn mean_side(sizes: &[[f64; 2]]) -> Option<f64> {
    let sides = sizes.as_flattened();
    Some(sides.iter().sum::<f64>() / sides.len() as f64).filter(|&mean| mean > 0.0)
}

/// Cytoscape's compound nodes. A negative number stands for no group.
pub(crate) fn groups() -> Option<Groups> {
    let numbers = |name| Some(list::<i32>(name)?.into_iter().map(|n| u32::try_from(n).ok()));
    let all = numbers("groupParents")?.zip(list("groupPaddings")?);
    Some(Groups {
        all: all.map(|(parent, padding)| Group { parent, padding, least_width: 0.0 }).collect(),
        of_vertex: numbers("groups")?.collect(),
    })
}

/// The message, with the names that the options have in JavaScript.
pub(crate) fn explain(error: &Error) -> String {
    match error {
        Error::InvalidOption { option: "start", reason, .. } => format!("positions: {reason}"),
        Error::InvalidOption { option: "edge_length", reason, .. } => {
            format!("edgeLength: {reason}")
        }
        other => other.to_string(),
    }
}
