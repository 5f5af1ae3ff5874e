//! The method, for one component: coarsen, place the coarsest graph, then expand and refine level
//! by level.

use std::borrow::Cow;

use hexfdp_coarsen::{Csr, mix, parallel};

use crate::error::Error;
use crate::forces::{Gravity, System};
use crate::ladder::{Ladder, Subject};
use crate::place::expansion::{Settled, expand};
use crate::place::initial;
use crate::plan::{Contest, Plan, Stage};
use crate::progress::Phase;
use crate::refine::refine;
use crate::report::{Report, Watch};
use crate::repulsion::Field;
use crate::vector::{Vector, centroid, rescale};

/// The layout of one component, in the order of its vertices.
pub(crate) struct Drawn<const D: usize> {
    pub(crate) points: Vec<Vector<D>>,
    pub(crate) clusters: Vec<u32>,
}

pub(crate) fn lay_out<const D: usize>(
    graph: Cow<'_, Csr>,
    plan: &Plan,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Drawn<D>, Error> {
    let run = Run { plan, seed, depth: 0, contests: &plan.contests, last: true };
    let subject = plan.subject(graph);
    let (ladder, outcome) = run.solve(subject, report)?;
    let clusters = ladder.ancestors(plan.cluster_level(&ladder));
    Ok(Drawn {
        points: ladder.in_original_order(&outcome.settled.points),
        clusters: ladder.in_original_order(&clusters),
    })
}

/// One pass up a hierarchy: the component's own, or that of an entrant in a contest.
#[derive(Clone, Copy)]
struct Run<'a> {
    plan: &'a Plan,
    seed: u64,
    /// How many levels above the component its subject is.
    depth: usize,
    contests: &'a [Contest],
    /// Whether its result is the drawing.
    last: bool,
}

struct Outcome<const D: usize> {
    settled: Settled<D>,
    /// Known only for entrants.
    energy: f64,
}

impl Run<'_> {
    fn solve<const D: usize>(
        self,
        subject: Subject<'_>,
        report: &mut Report<'_>,
    ) -> Result<(Ladder, Outcome<D>), Error> {
        let plan = self.plan;
        let coarsening = plan.coarsening(self.depth, self.seed);
        let mut ladder =
            report.timed(Phase::Coarsen, |_| Ladder::new(subject, &coarsening, plan.dim));
        report.advance(Phase::Coarsen, Plan::COARSENING_SHARE)?;

        let (top, mut outcome) = self.start(&mut ladder, report)?;
        for level in (0..top).rev() {
            ladder.release(level + 1);
            self.tune(&mut ladder, level);
            let points = report.timed(Phase::Place, |_| {
                let (fine, children) =
                    (ladder.attraction(level, plan.spring), &ladder.levels[level + 1].children);
                let settings = plan.expansion(mix(self.seed, level as u64));
                expand(&outcome.settled, children, &fine, &ladder.levels[level].mass, &settings)
            });
            drop(outcome);
            outcome =
                self.settle(&ladder, level, points, self.stage(&ladder, level, false), report)?;
        }
        Ok((ladder, outcome))
    }

    /// Lays out one of the coarse levels from nothing, and says which.
    fn start<const D: usize>(
        self,
        ladder: &mut Ladder,
        report: &mut Report<'_>,
    ) -> Result<(usize, Outcome<D>), Error> {
        let contest = self.contests.first().and_then(|contest| {
            Some((
                contest,
                ladder.levels.iter().position(|level| level.mass.len() <= contest.vertices)?,
            ))
        });
        let level = contest.map_or(ladder.levels.len() - 1, |(_, level)| level);
        let Some((contest, _)) = contest else {
            self.tune(ladder, level);
            let points = report.timed(Phase::Place, |report| {
                let attraction = ladder.attraction(level, self.plan.spring);
                initial::place(
                    &attraction,
                    &ladder.levels[level].mass,
                    self.plan,
                    self.seed,
                    report,
                )
            })?;
            let stage = self.stage(ladder, level, true);
            return Ok((level, self.settle(ladder, level, points, stage, report)?));
        };
        let winner =
            report.timed(Phase::Place, |report| self.hold(contest, ladder, level, report))?;
        self.tune(ladder, level);
        if self.last {
            let stage = self.stage(ladder, level, false);
            return Ok((level, self.settle(ladder, level, winner.settled.points, stage, report)?));
        }
        Ok((level, winner))
    }

    /// Lays out `level` several times, each with a hierarchy of its own, and keeps the layout with
    /// the least energy. Folds and twists arise on the coarse levels, where a try costs little.
    fn hold<const D: usize>(
        self,
        contest: &Contest,
        ladder: &Ladder,
        level: usize,
        report: &mut Report<'_>,
    ) -> Result<Outcome<D>, Error> {
        let enter = |entrant: u64| {
            let (seed, depth) = (mix(self.seed, entrant), self.depth + level);
            let run = Run { seed, depth, contests: &self.contests[1..], last: false, ..self };
            let mut report = report.aside();
            let (own, Outcome { settled, energy }) =
                run.solve::<D>(ladder.subject(level), &mut report)?;
            let points = own.in_original_order(&settled.points);
            let spacings = own.in_original_order(&settled.spacings);
            Ok((Outcome { settled: Settled { points, spacings }, energy }, report))
        };
        let mut entries: Vec<_> =
            parallel::map(0..contest.entrants, enter).into_iter().collect::<Result<_, Error>>()?;
        entries.sort_by(|a, b| a.0.energy.total_cmp(&b.0.energy));
        let (winner, its_report) = entries.swap_remove(0);
        report.trace = its_report.trace;
        report.warnings.extend(its_report.warnings);
        Ok(winner)
    }

    fn tune(self, ladder: &mut Ladder, level: usize) {
        if self.depth + level > 0 {
            ladder.tune(level, self.plan.coarse_exponent);
        }
    }

    fn stage(self, ladder: &Ladder, level: usize, first: bool) -> Stage {
        self.plan.stage(ladder.levels[level].mass.len(), self.depth + level, self.last, first)
    }

    /// Scales `points` optimally and refines them.
    fn settle<const D: usize>(
        self,
        ladder: &Ladder,
        level: usize,
        mut points: Vec<Vector<D>>,
        stage: Stage,
        report: &mut Report<'_>,
    ) -> Result<Outcome<D>, Error> {
        report.timed(Phase::Refine, |report| {
            let (plan, mass) = (self.plan, &ladder.levels[level].mass[..]);
            let attraction = ladder.attraction(level, stage.spring);
            let centre = centroid(&points, mass);
            rescale(&mut points, centre, 1.0);
            let field = Field::new(stage.repulsion, &points, mass, attraction.median_length(&points));
let gravity = plan.gravity.then(|| Gravity::new(attraction.graph, mass)).flatten();
            let mut system = System { points, mass, attraction, field, gravity };
            if stage.rescale {
                system.rescale(system.optimal_scale());
            }
            let (vertices, units) = (mass.len(), plan.energy_units(&stage));
            let share = plan.share_of_iteration(vertices, &ladder.levels);
            let mut watch = Watch { report, level: self.depth + level, vertices, share, units };
            refine(&mut system, &ladder.above(level), &stage.schedule, &mut watch)?;
            let energy = if !self.last && level == 0 { system.fresh_energy() } else { f64::NAN };
            let spacings =
                if self.last && level == 0 { Vec::new() } else { system.field.spacings() };
            Ok(Outcome { settled: Settled { points: system.points, spacings }, energy })
        })
    }
}
