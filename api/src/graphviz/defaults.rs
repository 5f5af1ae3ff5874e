//! How the defaults of sfdp, neato and fdp differ in the lengths of edges.

use hexfdp_formats::dot_value::POINTS_PER_INCH;

use super::attributes::GraphAttributes;
use super::engine::Program;

/// In inches: about what sfdp arrives at when `K` is unset.
const DEFAULT_SPRING_LENGTH: f64 = 0.75;
/// In inches: fdp's default `K`, and how much longer than `K` its edges come out.
const FDP_SPRING_LENGTH: f64 = 0.3;
const FDP_EXCESS: f64 = 0.5;

/// What decides the defaults of the attributes.
#[derive(Clone, Copy)]
pub(super) struct Defaults {
    pub(super) program: Program,
    pub(super) has_clusters: bool,
    /// Whether any edge has a `len`.
    pub(super) has_len: bool,
    /// Whether `len` is in inches, and not only in proportion.
    pub(super) true_lengths: bool,
}

impl Defaults {
    /// In points: the mean length of the edges, or with true lengths that of an edge of `len` 1.
    pub(super) fn spring_length(self, graph: GraphAttributes<'_>) -> f64 {
        let given = || graph.number("K").filter(|&inches| inches > 0.0);
        POINTS_PER_INCH
            * match self.program {
                Program::Sfdp => given().unwrap_or(DEFAULT_SPRING_LENGTH),
                Program::Fdp if !self.true_lengths => {
                    given().unwrap_or(FDP_SPRING_LENGTH) + FDP_EXCESS
                }
                Program::Fdp | Program::Neato => 1.0,
            }
    }

    /// Whether the file says how long its edges are, so that overlap removal should only add room.
    pub(super) fn keeps_lengths(self, graph: GraphAttributes<'_>) -> bool {
        self.true_lengths && (self.has_len || self.has_clusters)
            || self.program == Program::Fdp && graph.text("K").is_some()
    }
}
