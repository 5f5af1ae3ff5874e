//! Every decision that follows from the options and the graph, in one place.

use std::borrow::Cow;

use hexfdp_coarsen::{Coarsening, Csr, Level};

use crate::forces::Spring;
use crate::ladder::{Ladder, Subject};
use crate::options::{Disconnected, Init, Model, Options, Refiner, Repulsion};
use crate::place::expansion;
use crate::refine::{Method, Schedule};
use crate::repulsion::{self, Opening};
use crate::simd;

pub static TUNE: std::sync::RwLock<Vec<(String, f32)>> = std::sync::RwLock::new(Vec::new());
pub(crate) fn t(name: &str, default: f32) -> f32 {
    TUNE.read().unwrap().iter().rev().find(|(n, _)| n == name).map_or(default, |x| x.1)
}

/// Several layouts of one coarse level compete.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contest {
    /// It is held on the finest level that has no more vertices than this.
    pub(crate) vertices: usize,
    pub(crate) entrants: u64,
}

/// How one level is treated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub(crate) spring: Spring,
    pub(crate) repulsion: repulsion::Settings,
    pub(crate) rescale: bool,
    pub(crate) schedule: Schedule,
}

/// How one component is laid out.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    options: Options,
    vertices: usize,
    weight_unit: f64,
    hubs: bool,
    pub(crate) dim: usize,
    pub(crate) spring: Spring,
    pub(crate) gravity: bool,
    pub(crate) init: Init,
    pub(crate) init_steps: Option<u64>,
    pub(crate) contests: Vec<Contest>,
    pub(crate) coarse_exponent: f32,
}

impl Plan {
    pub(crate) const COARSENING_SHARE: f64 = 0.15;

    pub(crate) fn new(options: &Options, graph: &Csr, weight_unit: f64, whole: usize) -> Self {
        let vertices = graph.vertex_count();
        let squares: f64 = (0..vertices).map(|v| (graph.degree(v) as f64).powi(2)).sum();
        let hubs = squares * vertices as f64 > 2.5 * (2.0 * graph.edge_count() as f64).powi(2);
        let mut contests = vec![
            Contest { vertices: t("c1n", 1000.0) as usize, entrants: t("c1", 1.0) as u64 },
            Contest { vertices: t("c2n", 200.0) as usize, entrants: t("c2", 6.0) as u64 },
        ];
        contests.retain(|contest| {
            contest.entrants > 1 && options.levels.is_none() && vertices * 50 > whole
        });
        Self {
            options: options.clone(),
            vertices,
            weight_unit,
            hubs,
            dim: options.dim,
            spring: match options.model {
                Model::FruchtermanReingold => Spring::Cubic,
                Model::HookeCoulomb => Spring::Hooke,
                Model::Eades => Spring::Logarithmic,
            },
            gravity: options.components == Disconnected::Gravity,
            init: if t("rand", 0.0) > 0.0 { Init::Random } else { options.init },
            init_steps: options.init_steps,
            contests,
            coarse_exponent: if options.model == Model::Eades { 0.0 } else { t("cexp", 0.5) },
        }
    }

    fn auto(&self) -> bool {
        self.options.model == Model::FruchtermanReingold
            && self.options.repulsion == Repulsion::Auto
    }

    pub(crate) fn subject<'a>(&self, mut graph: Cow<'a, Csr>) -> Subject<'a> {
        let (wd, wj, wm) = (t("wdeg", 0.0), t("wjac", 0.0), t("wmin", 0.0));
        if self.auto() && (wd != 0.0 || wj != 0.0 || wm != 0.0) {
            let old = graph.clone().into_owned();
            graph.to_mut().reweigh(|u, v, w| {
                let (a, b) = (old.degree(u) as f32, old.degree(v) as f32);
                let (s, l) = if a < b { (u, v) } else { (v, u) };
                let common = if wj == 0.0 {
                    0.0
                } else {
                    old.neighbours(s)
                        .iter()
                        .filter(|x| old.neighbours(l).binary_search(x).is_ok())
                        .count() as f32
                };
                w * (a * b).powf(-wd) * a.min(b).powf(-wm) * ((common + 1.0) / a.min(b)).powf(wj)
            });
        }
        let q = if self.hubs { t("qdeg", 0.2) } else { 0.0 };
        let mass: Vec<f32> = (0..graph.vertex_count())
            .map(|v| if q == 0.0 || !self.auto() { 1.0 } else { (graph.degree(v) as f32).powf(q) })
            .collect();
        Subject { mass, ..Subject::new(graph, self.spring) }
    }

    pub(crate) fn coarsening(&self, depth: usize, seed: u64) -> Coarsening {
        let levels = self.options.levels.map_or(usize::MAX, |levels| levels.get() - depth);
        Coarsening {
            coarsest: t("coarsest", 24.0) as usize,
            levels,
            twice_above: t("twice", 1000.0) as usize,
            seed,
        }
    }

    pub(crate) fn cluster_level(&self, ladder: &Ladder) -> usize {
        ladder.levels.len() - 1
    }

    pub(crate) fn expansion(&self, seed: u64) -> expansion::Settings {
        expansion::Settings {
            sweeps: t("sweeps", 2.0) as u32,
            nearness: t("near", 0.7),
            pitch: t("pitch", 0.15),
            push: t("push", 1.0),
            limit: t("limit", 1.0),
            dim: self.dim,
            seed,
        }
    }

    pub(crate) fn stage(&self, vertices: usize, depth: usize, last: bool, first: bool) -> Stage {
        let options = &self.options;
 let t = |name: &str, d: f32| { let d = t(name, d); let d = if vertices < 1000 { t(&format!("{name}S"), d) } else { d }; if depth <= 1 && last { t(&format!("{name}{depth}"), d) } else { d } };
        let steep = self.auto()
            && last
            && (depth == 0 || vertices as f32 >= t("steepn", 0.0))
            && depth as f32 <= t("steepd", 99.0);
        let power = match (options.model, options.repulsion) {
            (Model::FruchtermanReingold, Repulsion::Power(power)) => power as f32,
            (Model::FruchtermanReingold, _) if steep => {
                if self.hubs {
                    t("ph", 3.0)
                } else {
                    t("p", 3.0)
                }
            }
            (Model::FruchtermanReingold, _) => t("pc", 1.0),
            _ => 2.0,
        };
        let strength = if options.model == Model::FruchtermanReingold {
            1.0
        } else {
            options.charge.unwrap_or(0.1) / options.spring.unwrap_or(1.0)
        };
        
        let base = options.iterations.map_or(t("it", 14.0), |n| n as f32);
        let reference = if options.iterations.is_some() {
            self.vertices as f32
        } else {
            (self.vertices as f32).max(t("nref", 20000.0))
        };
        let iterations = (base * (reference / vertices as f32).powf(t("grow", 0.4)))
            .min(base.max(t("itmax", 60.0)))
            .min(if options.iterations.is_some() { f32::MAX } else { 10.0 + 4.0 * vertices as f32 })
            .round() as u32;
        let exact = options.exact || vertices <= t("exactn", 300.0) as usize;
        let a = t("a", if depth == 0 { 1.0 } else { 2.0 });
        Stage {
            spring: if steep && a != 2.0 { Spring::Any(a) } else { self.spring },
            repulsion: repulsion::Settings {
                power,
                strength,
 range: (steep && power == 3.0).then(|| t("rng", 2.0)), dim: self.dim,
                
                softening: if options.exact {
                    1e-4
                } else if power > 1.0 {
                    t("soft", 0.15)
                } else {
                    t("soft1", 0.05)
                },
                opening: (!exact)
                    .then(|| Opening { cell: t("theta", if vertices < 3000 { 0.7 } else { 0.8 }), leaf: t("thetal", 0.35) }),
                instructions: simd::level(),
            },
            rescale: !(first && self.init == Init::Random && depth == 0),
            schedule: Schedule {
                method: match options.refiner {
                    Refiner::Simulation => Method::Simulation,
                    Refiner::Lbfgs if options.exact => Method::WolfeLbfgs,
                    Refiner::Lbfgs => Method::GuardedLbfgs,
                },
                iterations,
                list_period: t("listp", 4.0) as u32,
                tree_period: t("treep", 8.0) as u32,
                history: t("hist", 4.0) as usize,
                precondition: t("pre", 1.0) > 0.0,
                coarse_weight: t("cw", if steep && vertices > 1000 { 0.0 } else { 0.5 }),
                first_step: t("first", 0.5),
                stride: t("stride", 2.0),
                cooling: t("cool", 4.0), growth: t("growth", 6.0), tolerance: t("tol", 0.001),
                overshoot: t("over", 0.7),
            },
        }
    }

    pub(crate) fn unit_box(&self) -> f32 {
        ((self.vertices as f64).sqrt() * self.weight_unit.cbrt().clamp(1e-3, 1e3)) as f32
    }

    pub(crate) fn placement_share(&self) -> f64 {
        0.0
    }

    pub(crate) fn share_of_iteration(&self, _vertices: usize, _levels: &[Level]) -> f64 {
        0.0
    }

    pub(crate) fn energy_units(&self, stage: &Stage) -> [f64; 2] {
        let (n, power) = (self.vertices as f64, f64::from(stage.repulsion.power));
        match self.spring {
            Spring::Cubic if power == 1.0 => {
                [n.recip(), (n - 1.0) / 2.0 * (n.sqrt() * self.weight_unit.cbrt()).ln()]
            }
            Spring::Cubic => [self.weight_unit.powf((power - 1.0) / (power + 2.0)) / n, 0.0],
            _ => [self.options.spring.unwrap_or(1.0), 0.0],
        }
    }
}
