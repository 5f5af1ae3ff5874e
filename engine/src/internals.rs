//! Single phases and switches, for this project's benchmarks. Not part of the stable API.

use std::borrow::Cow;
use std::hint::black_box;

use hexfdp_coarsen::{Components, Csr};

use crate::finish::{Finish, RawLayout, arrange};
use crate::place::expansion::{Settings, Settled, expand};
use crate::plan::{Plan, Role, Stage};
use crate::progress::Monitor;
use crate::refine::refine;
use crate::report::{Report, Watch};
use crate::repulsion::Upkeep;
use crate::spring_hierarchy::SpringHierarchy;
use crate::vector::{Vector, centroid};
use crate::{Error, Graph, Options, layout, simd};

/// Places the members of each coarse vertex by plain interpolation.
pub fn without_local_newton(options: &mut Options) {
    options.ablation.without_local_newton = true;
}

/// Starts L-BFGS from a multiple of the identity.
pub fn without_preconditioner(options: &mut Options) {
    options.ablation.without_preconditioner = true;
}

/// The instruction sets that this processor can run.
pub fn instruction_sets() -> Vec<&'static str> {
    simd::available().into_iter().map(|(name, _)| name).collect()
}

/// The last steps of a layout in the plane, ready to be repeated one at a time.
pub struct Phases<'a> {
    graph: &'a Csr,
    plan: Plan<'a>,
    hierarchy: SpringHierarchy,
    coordinates: Vec<f64>,
    /// The level above the finest, at the centres of its members' final positions.
    coarse: Settled<2>,
}

impl<'a> Phases<'a> {
    /// Lays out `graph`, which must be connected and big enough to be coarsened.
    pub fn new(graph: &'a Graph, options: &'a Options) -> Result<Self, Error> {
        let coordinates = layout(graph, options)?.into_coordinates();
        let plan = Plan::new(options, &graph.csr, graph.weight_unit, graph.vertex_count());
        let problem = plan.problem(Cow::Borrowed(&graph.csr));
        let hierarchy = hexfdp_coarsen::unwatched(|watch| {
            SpringHierarchy::new(problem, &plan.coarsening(Role::Drawing, 0, 1), 2, watch)
        });
        let point = |&v: &u32| Vector([0, 1].map(|axis| coordinates[2 * v as usize + axis] as f32));
        let fine: Vec<_> = hierarchy.original.iter().map(point).collect();
        let centre = |ends: &[u32]| {
            let members = ends[0] as usize..ends[1] as usize;
            centroid(&fine[members.clone()], &hierarchy.mass(0)[members])
        };
        let points = hierarchy.levels[1].children.windows(2).map(centre).collect();
        let stage = plan.stage(Role::Drawing, &hierarchy.levels[1], 1);
        let system = hierarchy.system(1, points, stage.forces);
        let coarse = Settled { spacings: system.field.spacings(), points: system.points };
        Ok(Self { graph: &graph.csr, plan, hierarchy, coordinates, coarse })
    }

    /// Places the finest level by local coordinate Newton.
    pub fn expand(&self) {
        black_box(self.expanded());
    }

    /// One evaluation of the repulsion with the named instruction set, on the same interaction
    /// lists or after building the tree anew.
    pub fn repulsion(&self, set: &str, build_tree: bool) -> impl FnMut() + use<'_, 'a> {
        let mut stage = self.stage();
        if let Some((_, level)) = simd::available().into_iter().find(|(name, _)| *name == set) {
            stage.forces.repulsion.instructions = level;
        }
        let mut system = self.hierarchy.system(0, self.expanded(), stage.forces);
        move || system.update(if build_tree { Upkeep::Tree } else { Upkeep::Centres })
    }

    /// The whole refinement of the finest level.
    pub fn refinement(&self) -> impl Fn() -> Result<(), Error> + use<'_, 'a> {
        let (points, stage) = (self.expanded(), self.stage());
        move || {
            let mut system = self.hierarchy.system(0, points.clone(), stage.forces);
            system.rescale(system.optimal_scale());
            let monitor = Monitor::default();
            let report = &mut Report::new(&monitor, false);
            let mut watch = Watch { report, level: 0, vertices: 0, share: 0.0, units: [1.0, 0.0] };
            refine(&mut system, &self.hierarchy.above(0), &stage.schedule, &mut watch)
        }
    }

    /// The finish, with all vertices of this size.
    pub fn finish(
        &self,
        finish: Finish,
        size: [f64; 2],
    ) -> impl Fn() -> Result<(), Error> + use<'_, 'a> {
        let (components, sizes) =
            (Components::of(self.graph), vec![size; self.graph.vertex_count()]);
        move || {
            let layout = RawLayout {
                graph: self.graph,
                components: &components,
                dim: 2,
                sizes: Some(&sizes),
                joint: false,
                length_unit: None,
                anchored: &[],
                pinned: &[],
            };
            arrange(&layout, &mut self.coordinates.clone(), &finish, &Monitor::default())
        }
    }

    fn stage(&self) -> Stage {
        self.plan.stage(Role::Drawing, &self.hierarchy.levels[0], 0)
    }

    fn expanded(&self) -> Vec<Vector<2>> {
        let (hierarchy, fine) = (&self.hierarchy, self.hierarchy.attraction(0, self.plan.spring()));
        expand(
            &self.coarse,
            &hierarchy.levels[1].children,
            &fine,
            hierarchy.mass(0),
            &Settings::new(self.plan.options, 1),
        )
    }
}
