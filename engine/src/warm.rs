//! Layouts that start from given positions, and stay in their frame.

mod balance;
mod newcomers;
mod strays;

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

pub(crate) use self::balance::Balance;
use crate::error::Error;
use crate::forces::PINNED;
use crate::given::Given;
use crate::multilevel;
use crate::options::Focus;
use crate::plan::Plan;
use crate::progress::Phase;
use crate::report::Report;
use crate::slack;
use crate::vector::Vector;

/// The longest plausible edge, as a multiple of the 90th percentile of the given edge lengths.
const REACH: f32 = 4.0;

/// A minor component up to this size that has all its positions is left as it is.
const TINY: usize = 8;

/// And one up to this size, unless a new edge ties it to a piece far off.
const SMALL: usize = 50;

/// Lays out a connected graph. If most positions are given, new vertices are placed among the old
/// and the finest level is refined briefly. If few are, they constrain a full multilevel run. A
/// complete drawing is returned unchanged if it is in equilibrium, or, for the graphs that never
/// quite get there, if it is a drawing of this graph at all.
pub(crate) fn lay_out<const D: usize>(
    mut graph: Cow<'_, Csr>,
    mut given: Given<D>,
    balance: &Balance,
    plan: &Plan<'_>,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let (count, known) = (graph.vertex_count(), given.anchors.held().count());
    // A short path is drawn on one line, so for a small component that is no flaw.
    let is_detail = plan.minor && count <= SMALL;
    let complete = known == count && (!given.loose || is_detail);
    let untouched = count == 1 || count <= TINY && plan.minor || plan.options.iterations == Some(0);
    if complete && (untouched || given.anchors.holds.iter().all(|&hold| hold == PINNED)) {
        return Ok(given.anchors.targets);
    }
    let lengths = given.edge_lengths(&graph);
    if given.is_sparse() && !complete || lengths.is_empty() {
        return multilevel::lay_out(graph, Some(&given), plan, seed, report);
    }
    let (edge, reach) = (lengths[lengths.len() / 2], REACH * lengths[lengths.len() * 9 / 10]);
    // Long edges are slackened, which the balance does not know of.
    let settles = plan.settles() && lengths[lengths.len() - 1] <= reach;
    let at_rest = complete
        && plan.options.keeps_start()
        && (balance.is_at_rest(plan) || is_detail || !settles && given.has_short_edges(&graph));
    // Under the forces of communities, long edges are normal in a drawing at rest.
    if !(at_rest && plan.focus == Focus::Communities) {
        report.timed(Phase::Place, |_| strays::release(&graph, &mut given, balance, reach));
    }
    let novelty = 1.0 - given.anchors.held().count() as f32 / count as f32;
    if at_rest && given.anchors.held().count() == count {
        return Ok(given.anchors.targets);
    }
    let points = report
        .timed(Phase::Place, |report| newcomers::place(&graph, &given, edge, plan, seed, report))?;
    if plan.slackens_long_edges() {
        slack::weaken_long_edges(graph.to_mut(), &points, |u, v| balance.holds(u, v));
    }
    if !plan.options.takes_lengths() {
        slacken(&mut graph, &points, 8.0 * reach);
    }
    multilevel::touch_up(graph, points, &given, &plan.with_novelty(novelty), seed, report)
}

/// Weakens each edge beyond the length `longest` to pull like one of that length, since a new edge
/// across the drawing would tear its ends out of place.
fn slacken<const D: usize>(graph: &mut Cow<'_, Csr>, points: &[Vector<D>], longest: f32) {
    let excess =
        |u: usize, v: usize| (points[u] - points[v]).length_squared() / (longest * longest);
    if (0..points.len()).any(|v| graph.neighbours(v).iter().any(|&u| excess(u as usize, v) > 1.0)) {
        graph.to_mut().reweigh(|u, v, weight| weight / excess(u, v).max(1.0));
    }
}
