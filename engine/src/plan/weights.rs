//! Tempering weights that span orders of magnitude, so that they order the edges' lengths and still
//! let the drawing hold together.
//!
//! What holds a vertex is its heaviest edge, so the spread of those decides. A dense table of
//! similarities keeps its contrast, since each of its vertices has a strong tie.

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

use crate::sweep;

/// The greatest standard deviation of the logarithms of the vertices' heaviest edges. A handful of
/// vertices has room for more contrast: it is twice as great for `HANDFUL` of them.
const SPREAD: f64 = 0.7;
const HANDFUL: f64 = 8.0;

/// No edge pulls more than this many times as hard as a typical heaviest one. And the lightest
/// edges of a vertex together pull about this many times less.
const RANGE: f32 = 20.0;

/// Weights that keep this factor from both bounds would hardly change, and are left alone.
const CLEAR: f32 = 4.0;

/// `graph`, with each weight raised to a power of at most 1 and then bounded softly. Heavier edges
/// stay heavier.
pub(super) fn tempered(mut graph: Cow<'_, Csr>) -> Cow<'_, Csr> {
    if graph.weights().is_none() {
        return graph;
    }
    let count = graph.vertex_count();
    let extremes = sweep::collect(count, |v| {
        graph.arcs(v).fold([f32::MAX, 0.0], |[least, most], (_, w)| [w.min(least), w.max(most)])
    });
    let [mean, square] = sweep::sum(count, |vertices| {
        let logarithms = extremes[vertices].iter().map(|&[_, most]| f64::from(most.ln()));
        logarithms.fold([0.0; 2], |[sum, squares], x| [sum + x, squares + x * x])
    })
    .map(|sum| sum / count as f64);
    let spread = SPREAD * (1.0 + HANDFUL / count as f64);
    let power = (spread / (square - mean * mean).max(0.0).sqrt()).min(1.0) as f32;
    let (typical, floor) =
        (mean.exp() as f32, count as f32 / (2 * graph.edge_count()) as f32 / RANGE);
    let is_mild = |&[least, most]: &[f32; 2]| {
        least >= CLEAR * floor * typical && most <= RANGE / CLEAR * typical
    };
    if power < 1.0 || !extremes.iter().all(is_mild) {
        graph.to_mut().reweigh(|_, _, weight| {
            let relative = (weight / typical).powf(power);
            (relative + floor) / (1.0 + relative / RANGE)
        });
    }
    graph
}
