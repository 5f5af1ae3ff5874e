//! How close given positions are to equilibrium. That tells which forces drew them, whether the
//! graph has changed since, and which long edges are old.

use std::borrow::Cow;

use hexfdp_coarsen::{Components, Csr, parallel};

use super::Given;
use crate::multilevel;
use crate::plan::Plan;
use crate::vector::median;

/// Fewer connected vertices with positions are taken as pins or hints, and are not measured, unless
/// they are all that there are.
const FEWEST: usize = 10;

/// An edge is old if the imbalance at both ends is below this. A new long edge would be most of the
/// force on one of them.
const UNDISTURBED: f32 = 0.3;

/// An alternative plan wins unless its median imbalance is this many times the best so far. The
/// bias protects positions saved by 0.1.0, which drew everything by shape.
const DOUBT: f32 = 1.2;

#[derive(Default)]
pub(crate) struct Balance {
    /// The [imbalance](crate::forces::System::imbalances) of each vertex of the largest connected
    /// part that has positions, and infinity for the others. Empty if there is no such part.
    imbalances: Vec<f32>,
    median: Option<f32>,
}

impl Balance {
    /// Picks, of `plan` and its alternatives, the one whose forces the positions balance best.
    /// Refining under any other would tear the drawing apart.
    pub(crate) fn best<'p, const D: usize>(
        graph: &Csr,
        given: &Given<D>,
        plan: Plan<'p>,
        seed: u64,
    ) -> (Plan<'p>, Self) {
        let fewest = FEWEST.min(graph.vertex_count()).max(2);
        if given.loose || given.anchors.held().nth(fewest - 1).is_none() {
            return (plan, Self::default());
        }
        let old = Components::joined_by(graph, |u, v, _| given.is_known(u) && given.is_known(v));
        let members = old.largest().map_or(&[][..], |largest| old.members(largest));
        if members.len() < fewest {
            return (plan, Self::default());
        }
        let drawn = if old.count() == 1 {
            Cow::Borrowed(graph)
        } else {
            Cow::Owned(graph.induced(members))
        };
        let measure = |plan: Plan<'p>| {
            let points = members.iter().map(|&v| given.anchors.targets[v as usize]).collect();
            let found = multilevel::imbalances(
                Cow::Borrowed(&drawn),
                points,
                &plan.for_subgraph(&drawn),
                seed,
            );
            let mut imbalances = vec![f32::INFINITY; graph.vertex_count()];
            members
                .iter()
                .zip(&found)
                .for_each(|(&v, &imbalance)| imbalances[v as usize] = imbalance);
            let median = median(found.iter().copied().step_by((found.len() / 1024) | 1));
            (plan, Self { imbalances, median })
        };
        let measured = parallel::map(plan.with_alternatives(graph), measure);
        let suits =
            |other: &Self, best: &Self| other.median < best.median.map(|median| DOUBT * median);
        measured
            .into_iter()
            .reduce(|best, other| if suits(&other.1, &best.1) { other } else { best })
            .unwrap_or((plan, Self::default()))
    }

    /// Whether the positions are as close to equilibrium as a finished drawing by `plan` is.
    pub(super) fn is_at_rest(&self, plan: &Plan<'_>) -> bool {
        self.median.is_some_and(|median| median < plan.imbalance_at_rest())
    }

    /// Whether both ends of an edge are in equilibrium, so that it was there when they were drawn.
    pub(super) fn holds(&self, u: usize, v: usize) -> bool {
        [u, v]
            .iter()
            .all(|&end| self.imbalances.get(end).is_some_and(|&imbalance| imbalance < UNDISTURBED))
    }
}
