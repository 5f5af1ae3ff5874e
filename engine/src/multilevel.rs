//! The method, for one component: coarsen, place the coarsest graph, then expand and refine level
//! by level.

use std::borrow::Cow;
use std::ops::ControlFlow;

use hexfdp_coarsen::{Csr, mix, parallel, seldom};

use crate::crossings::crossings;
use crate::error::Error;
use crate::forces::{StressRole, System};
use crate::given::{Constraints, Given};
use crate::place::expansion::{Settings, Settled, expand};
use crate::place::initial;
use crate::plan::{Plan, Role, Stage};
use crate::progress::{Monitor, Phase};
use crate::refine::refine;
use crate::report::{Report, Watch};
use crate::slack;
use crate::spring_hierarchy::{Problem, SpringHierarchy};
use crate::vector::{Vector, centroid, rescale};

/// Lays out a connected graph, or any graph under gravity. The points lie round the origin at an
/// arbitrary scale, unless positions are `given`: then they are in the frame of those.
pub(crate) fn lay_out<const D: usize>(
    graph: Cow<'_, Csr>,
    given: Option<&Given<D>>,
    plan: &Plan<'_>,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let attempt = |graph: Cow<'_, Csr>, seed: u64, report: &mut Report<'_>| {
        let mut run = Run::new(plan.problem(graph), plan, Role::Drawing, 0, seed, report)?;
        run.constraints = given.map(|given| Constraints::new(given, &run.hierarchy, plan.dim));
        Ok(run.climb(report)?.settled.points)
    };
    let attempts = plan.attempts(&graph);
    if attempts == 1 {
        return attempt(graph, seed, report);
    }
    let points = attempt(Cow::Borrowed(&graph), seed, report)?;
    let mut best = (crossings(&graph, &points), points);
    for retry in 1..attempts {
        if best.0 > 0 {
            let points = attempt(Cow::Borrowed(&graph), mix(!seed, retry), &mut report.aside())?;
            best =
                std::cmp::min_by_key(best, (crossings(&graph, &points), points), |entry| entry.0);
        }
    }
    Ok(best.1)
}

/// How far `points` are [from rest](System::imbalances) under the forces of the finest level.
pub(crate) fn imbalances<const D: usize>(
    graph: Cow<'_, Csr>,
    points: Vec<Vector<D>>,
    plan: &Plan<'_>,
    seed: u64,
) -> Vec<f32> {
    let monitor = Monitor::default();
    let report = &mut Report::new(&monitor, false);
    let mut run = Run::<D>::new(plan.problem(graph), plan, Role::TouchUp, 0, seed, report)
        .expect("only a listener cancels");
    run.set_stiffnesses(0);
    let mut system = run.hierarchy.system(0, points, run.stage(0).forces);
    system.rescale(system.optimal_scale());
    system.complete();
    system.imbalances()
}

/// Refines a layout that is nearly there, on the graph itself.
pub(crate) fn touch_up<const D: usize>(
    graph: Cow<'_, Csr>,
    points: Vec<Vector<D>>,
    given: &Given<D>,
    plan: &Plan<'_>,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let mut run = Run::new(plan.problem(graph), plan, Role::TouchUp, 0, seed, report)?;
    run.constraints = Some(Constraints::in_place(given));
    run.set_stiffnesses(0);
    let outcome = run.settle(0, points, run.stage(0), report)?;
    Ok(run.conclude(outcome).settled.points)
}

/// One pass up a hierarchy: the component's own, or that of an entrant in a contest.
struct Run<'a, const D: usize> {
    plan: &'a Plan<'a>,
    role: Role,
    /// How many times the component was coarsened to give its problem.
    depth: usize,
    seed: u64,
    hierarchy: SpringHierarchy,
    constraints: Option<Constraints<D>>,
}

struct Outcome<const D: usize> {
    settled: Settled<D>,
    /// Known only at the end of an entrant's run.
    energy: f64,
}

impl<'a, const D: usize> Run<'a, D> {
    /// Coarsens `problem`.
    fn new(
        problem: Problem<'_>,
        plan: &'a Plan<'a>,
        role: Role,
        depth: usize,
        seed: u64,
        report: &mut Report<'_>,
    ) -> Result<Self, Error> {
        let coarsening = plan.coarsening(role, depth, seed);
        let coarsen = |watch: hexfdp_coarsen::Watch<'_>| {
            let mut hierarchy = SpringHierarchy::new(problem, &coarsening, plan.dim, watch)?;
            if let Some(pivots) = plan.pivots(role) {
                // A touch-up has no hierarchy, but should have the pivots that a fresh drawing has.
                let fresh =
                    (role == Role::TouchUp).then(|| plan.coarsening(Role::Drawing, depth, seed));
                hierarchy.measure_distances(pivots, fresh.as_ref());
            }
            ControlFlow::Continue(Self { plan, role, depth, seed, hierarchy, constraints: None })
        };
        report.timed(Phase::Coarsen, |report| {
            report.watched(Phase::Coarsen, Plan::COARSENING_SHARE, coarsen)
        })
    }

    /// Places a coarse level, and expands and refines up to the problem.
    fn climb(mut self, report: &mut Report<'_>) -> Result<Outcome<D>, Error> {
        let (top, mut outcome) = self.start(report)?;
        for level in (0..top).rev() {
            self.hierarchy.release(level + 1);
            let points = report.timed(Phase::Place, |_| self.expand(level, outcome.settled));
            outcome = self.settle(level, points, self.stage(level), report)?;
        }
        Ok(self.conclude(outcome))
    }

    /// Lays out the level on which the run starts, and returns its index too.
    fn start(&mut self, report: &mut Report<'_>) -> Result<(usize, Outcome<D>), Error> {
        let (level, points, stage) = match self.plan.contest(self.role, &self.hierarchy.levels) {
            Some((level, entrants)) => {
                let points =
                    report.timed(Phase::Place, |report| self.contest(level, entrants, report))?;
                self.set_stiffnesses(level);
                (level, points, self.stage(level))
            }
            None => {
                let level = self.hierarchy.levels.len() - 1;
                self.set_stiffnesses(level);
                let stage = self.plan.first_stage(self.stage(level), self.depth + level);
                let (attraction, mass) = (
                    self.hierarchy.attraction(level, self.plan.spring()),
                    self.hierarchy.mass(level),
                );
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
        let graph = &self.hierarchy.levels[level].graph;
        let by_crossings =
            entrants > 1 && self.plan.judges_by_crossings(&self.hierarchy.levels[level..]);
        let enter = |entrant: u64| {
            let (problem, seed, mut report) =
                (self.hierarchy.problem(level), mix(self.seed, entrant), report.aside());
            let run = Run::<D>::new(
                problem,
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
        seldom::sort_by(&mut entries, |a, b| a.0.cmp(&b.0).then(a.1.energy.total_cmp(&b.1.energy)));
        let (_, winner, its_report) = entries.swap_remove(0);
        report.trace = its_report.trace;
        report.warnings.extend(its_report.warnings);
        Ok(winner.settled.points)
    }

    /// Places the vertices of `level` round those of the level above, by local coordinate Newton.
    fn expand(&mut self, level: usize, coarse: Settled<D>) -> Vec<Vector<D>> {
        self.set_stiffnesses(level);
        let forces = self.stage(level).forces;
        let mut fine = self.hierarchy.attraction(level, self.plan.spring());
        // Where long edges let go, placement must do so too, or they would drag the members out of
        // their community.
        if forces.spring.lets_go() {
            fine.spring = forces.spring;
            fine.rest =
                forces.length.measure(&coarse.points, self.hierarchy.mass(level + 1), &fine);
        }
        let settings = Settings::new(self.plan.options, mix(self.seed, level as u64));
        expand(
            &coarse,
            &self.hierarchy.levels[level + 1].children,
            &fine,
            self.hierarchy.mass(level),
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
        self.slacken(level, &points);
        let (plan, hierarchy, mass) = (self.plan, &self.hierarchy, self.hierarchy.mass(level));
        report.timed(Phase::Refine, |report| {
            let attraction = hierarchy.attraction(level, stage.forces.spring);
            let is_held =
                self.constraints.as_mut().is_some_and(|m| m.hold(level, &attraction, &mut points));
            if !is_held {
                let centre = centroid(&points, mass);
                rescale(&mut points, centre, 1.0);
            }
            // Given positions straighten a drawing better than stress would.
            let guides = matches!(stage.forces.stress, Some(StressRole::Guide { .. }));
            let distances = hierarchy.distances(level).filter(|_| !(is_held && guides));
            let mut system = System::new(points, mass, attraction, distances, stage.forces)
                .with_negative_ties(hierarchy.negative_ties(level));
            let scale = if stage.rescale { system.optimal_scale() } else { 1.0 };
            let scale = scale * self.constraints.as_ref().map_or(1.0, Constraints::tautness);
            system.rescale(scale);
            system.complete();
            if let Some(constraints) = self.constraints.as_mut().filter(|_| is_held) {
                system.add_anchors(constraints.rescaled(level, scale));
            }

            let (vertices, units) = (mass.len(), plan.energy_units(&stage));
            let share = plan.share_of_iteration(vertices, &hierarchy.levels, self.role);
            let mut watch = Watch { report, level: self.depth + level, vertices, share, units };
            refine(&mut system, &hierarchy.above(level), &stage.schedule, &mut watch)?;

            // `exact` asks for the paper's forces alone, and zero iterations for the bare
            // placement.
            let is_last = self.depth + level == 0 && self.role != Role::Entrant;
            if is_last && !plan.options.exact && stage.schedule.iterations > 0 {
                system.separate(plan.clearance(), plan.leaves_room());
            }
            let judged = level == 0 && self.role == Role::Entrant;
            let energy = if judged { system.fresh_energy() } else { f64::NAN };
            let spacings = if level > 0 { system.field.spacings() } else { Vec::new() };
            Ok(Outcome { settled: Settled { points: system.points, spacings }, energy })
        })
    }

    /// Brings the points of the finest level into the problem's order, and into the given frame.
    fn conclude(self, mut outcome: Outcome<D>) -> Outcome<D> {
        let points = &mut outcome.settled.points;
        if let Some(constraints) = &self.constraints {
            constraints.restore(points, &self.hierarchy.attraction(0, self.plan.spring()));
        }
        *points = self.hierarchy.in_original_order(points);
        outcome
    }

    fn set_stiffnesses(&mut self, level: usize) {
        if self.plan.slackens_long_edges()
            && self.role == Role::Drawing
            && level > 0
            && !self.hierarchy.levels[level].is_strip
        {
            slack::weaken_light_edges(&mut self.hierarchy.levels[level].graph);
        }
        let stiffness =
            self.plan.stiffness(self.role, &self.hierarchy.levels[level], self.depth + level);
        self.hierarchy.set_stiffnesses(level, stiffness);
    }

    fn slacken(&mut self, level: usize, points: &[Vector<D>]) {
        if self.plan.slackens_long_edges() && self.role == Role::Drawing {
            slack::weaken_long_edges(&mut self.hierarchy.levels[level].graph, points, |_, _| false);
        }
    }

    fn stage(&self, level: usize) -> Stage {
        self.plan.stage(self.role, &self.hierarchy.levels[level], self.depth + level)
    }
}
