//! The method, for one component: coarsen, place the coarsest graph, then expand and refine level
//! by level.

use std::borrow::Cow;

use hexfdp_coarsen::{Csr, mix, parallel};

use crate::crossings::crossings;
use crate::error::Error;
use crate::forces::System;
use crate::ladder::{Ladder, Subject};
use crate::place::expansion::{Settled, expand};
use crate::place::initial;
use crate::plan::{Plan, Role, Stage};
use crate::progress::Phase;
use crate::refine::refine;
use crate::report::{Report, Watch};
use crate::vector::{Vector, centroid, rescale};
use crate::warm::{Given, Mooring};

/// Lays out a connected graph, or any graph under gravity. The points lie round the origin at an
/// arbitrary scale, unless positions are `given`: then they are in the frame of those.
pub(crate) fn lay_out<const D: usize>(
    graph: Cow<'_, Csr>,
    given: Option<&Given<D>>,
    plan: &Plan<'_>,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let subject = plan.subject(graph);
    let mut run = Run::new(subject, plan, Role::Drawing, 0, seed, report)?;
    run.mooring = given.map(|given| Mooring::new(given, &run.ladder, plan.dim));
    Ok(run.climb(report)?.settled.points)
}

/// Refines a layout that is nearly there, on the graph itself.
pub(crate) fn touch_up<const D: usize>(
    graph: Cow<'_, Csr>,
    points: Vec<Vector<D>>,
    given: &Given<D>,
    plan: &Plan<'_>,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let mut run = Run::new(plan.subject(graph), plan, Role::TouchUp, 0, 0, report)?;
    run.mooring = Some(Mooring::in_place(given));
    let outcome = run.settle(0, points, run.stage(0), report)?;
    Ok(run.conclude(outcome).settled.points)
}

/// One pass up a hierarchy: the component's own, or that of an entrant in a contest.
struct Run<'a, const D: usize> {
    plan: &'a Plan<'a>,
    role: Role,
    /// How many levels above the component its subject is.
    depth: usize,
    seed: u64,
    ladder: Ladder,
    mooring: Option<Mooring<D>>,
}

struct Outcome<const D: usize> {
    settled: Settled<D>,
    /// Known only at the end of an entrant's run.
    energy: f64,
}

impl<'a, const D: usize> Run<'a, D> {
    /// Coarsens `subject`.
    fn new(
        subject: Subject<'_>,
        plan: &'a Plan<'a>,
        role: Role,
        depth: usize,
        seed: u64,
        report: &mut Report<'_>,
    ) -> Result<Self, Error> {
        let coarsening = plan.coarsening(role, depth, seed);
        let mut ladder =
            report.timed(Phase::Coarsen, |_| Ladder::new(subject, &coarsening, plan.dim));
        if plan.stress_weight(role) > 0.0 {
            report.timed(Phase::Coarsen, |_| ladder.measure_distances());
        }
        report.advance(Phase::Coarsen, Plan::COARSENING_SHARE)?;
        Ok(Self { plan, role, depth, seed, ladder, mooring: None })
    }

    /// Places a coarse level, and expands and refines up to the subject.
    fn climb(mut self, report: &mut Report<'_>) -> Result<Outcome<D>, Error> {
        let (top, mut outcome) = self.start(report)?;
        for level in (0..top).rev() {
            self.ladder.release(level + 1);
            let points = report.timed(Phase::Place, |_| self.expand(level, outcome.settled));
            outcome = self.settle(level, points, self.stage(level), report)?;
        }
        Ok(self.conclude(outcome))
    }

    /// Lays out one of the coarse levels from nothing, and says which.
    fn start(&mut self, report: &mut Report<'_>) -> Result<(usize, Outcome<D>), Error> {
        let (level, points, stage) = match self.plan.contest(self.role, &self.ladder.levels) {
            Some((level, entrants)) => {
                let points =
                    report.timed(Phase::Place, |report| self.contest(level, entrants, report))?;
                self.tune(level);
                (level, points, self.stage(level))
            }
            None => {
                let level = self.ladder.levels.len() - 1;
                self.tune(level);
                let stage = self.plan.first_stage(self.stage(level), self.depth + level);
                let (attraction, mass) =
                    (self.ladder.attraction(level, self.plan.spring()), self.ladder.mass(level));
                let place = |report: &mut Report| {
                    initial::place(&attraction, mass, &stage, self.plan, self.seed, report)
                };
                (level, report.timed(Phase::Place, place)?, stage)
            }
        };
        Ok((level, self.settle(level, points, stage, report)?))
    }

    /// Lays out `level` several times, each with a hierarchy of its own, and keeps the layout with
    /// the least energy. Folds and twists arise on the coarse levels, where a try costs little.
    fn contest(
        &self,
        level: usize,
        entrants: u64,
        report: &mut Report<'_>,
    ) -> Result<Vec<Vector<D>>, Error> {
        let graph = &self.ladder.levels[level].graph;
        let by_crossings =
            entrants > 1 && self.plan.judges_by_crossings(&self.ladder.levels[level..]);
        let enter = |entrant: u64| {
            let (subject, seed, mut report) =
                (self.ladder.subject(level), mix(self.seed, entrant), report.aside());
            let run = Run::<D>::new(
                subject,
                self.plan,
                Role::Entrant,
                self.depth + level,
                seed,
                &mut report,
            )?;
            let outcome = run.climb(&mut report)?;
            let twists = if by_crossings { crossings(graph, &outcome.settled.points) } else { 0 };
            Ok((twists, outcome, report))
        };
        let mut entries: Vec<_> =
            parallel::map(0..entrants, enter).into_iter().collect::<Result<_, Error>>()?;
        entries.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.energy.total_cmp(&b.1.energy)));
        let (_, winner, its_report) = entries.swap_remove(0);
        report.trace = its_report.trace;
        report.warnings.extend(its_report.warnings);
        Ok(winner.settled.points)
    }

    /// Places the vertices of `level` round those of the level above, by local coordinate Newton.
    fn expand(&mut self, level: usize, coarse: Settled<D>) -> Vec<Vector<D>> {
        self.tune(level);
        let fine = self.ladder.attraction(level, self.plan.spring());
        let settings = self.plan.expansion(mix(self.seed, level as u64));
        expand(
            &coarse,
            &self.ladder.levels[level + 1].children,
            &fine,
            self.ladder.mass(level),
            &settings,
        )
    }

    /// Scales `points` optimally and refines them.
    fn settle(
        &mut self,
        level: usize,
        mut points: Vec<Vector<D>>,
        stage: Stage,
        report: &mut Report<'_>,
    ) -> Result<Outcome<D>, Error> {
        let (plan, ladder, mass) = (self.plan, &self.ladder, self.ladder.mass(level));
        report.timed(Phase::Refine, |report| {
            let attraction = ladder.attraction(level, stage.spring);
            let moored =
                self.mooring.as_mut().is_some_and(|m| m.hold(level, &attraction, &mut points));
            if !moored {
                let centre = centroid(&points, mass);
                rescale(&mut points, centre, 1.0);
            }
            let mut system = System::new(points, mass, attraction, stage.repulsion);
            if plan.has_gravity() {
                system.add_gravity();
            }
            let scale = if stage.rescale { system.optimal_scale() } else { 1.0 };
            let scale = scale * self.mooring.as_ref().map_or(1.0, Mooring::tautness);
            system.rescale(scale);
            if let Some(mooring) = self.mooring.as_mut().filter(|_| moored) {
                system.add_anchors(mooring.rescaled(level, scale));
            } else if let Some(distances) = ladder.distances(level) {
                system.add_stress(distances, plan.stress_weight(self.role));
            }

            let (vertices, units) = (mass.len(), plan.energy_units(&stage));
            let share = plan.share_of_iteration(vertices, &ladder.levels, self.role);
            let mut watch = Watch { report, level: self.depth + level, vertices, share, units };
            refine(&mut system, &ladder.above(level), &stage.schedule, &mut watch)?;

            let judged = level == 0 && self.role == Role::Entrant;
            let energy = if judged { system.fresh_energy() } else { f64::NAN };
            let spacings = if level > 0 { system.field.spacings() } else { Vec::new() };
            Ok(Outcome { settled: Settled { points: system.points, spacings }, energy })
        })
    }

    /// Brings the points of the finest level into the subject's order, and into the given frame.
    fn conclude(self, mut outcome: Outcome<D>) -> Outcome<D> {
        let points = &mut outcome.settled.points;
        if let Some(mooring) = &self.mooring {
            mooring.restore(points, &self.ladder.attraction(0, self.plan.spring()));
        }
        *points = self.ladder.in_original_order(points);
        outcome
    }

    fn tune(&mut self, level: usize) {
        if self.depth + level > 0 {
            self.ladder.tune(level, self.plan.spring());
        }
    }

    fn stage(&self, level: usize) -> Stage {
        self.plan.stage(self.role, &self.ladder.levels[level], self.depth + level)
    }
}
