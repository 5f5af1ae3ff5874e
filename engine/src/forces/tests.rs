//! Forces against finite differences of their energies, and a scene that other tests share.

use std::borrow::Cow;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::{Coarsening, Csr, Hierarchy, Level};
use rand::SeedableRng;

use super::*;
use crate::options::Options;
use crate::place::{Random, in_cube};
use crate::plan::{Plan, Role};
use crate::repulsion::Settings;
use crate::vector::zeros;

pub(crate) const SPRINGS: [Spring; 6] = [
    Spring::Cauchy { tail: 0.05 },
    Spring::Root,
    Spring::Cubic,
    Spring::Linear,
    Spring::Hooke,
    Spring::Logarithmic,
];

/// Each kind of law, as a power and a range.
pub(crate) const LAWS: [(f32, Option<f32>); 5] =
    [(0.5, None), (1.0, None), (2.0, None), (3.5, None), (3.0, Some(1.5))];

/// `count` random points in a cube of side `side`.
pub(crate) fn cloud<const D: usize>(count: usize, side: f32, seed: u64) -> Vec<Vector<D>> {
    let mut random = Random::seed_from_u64(seed);
    (0..count).map(|_| in_cube(D, &mut random) * side).collect()
}

/// The exact repulsion under one of the [`LAWS`].
pub(crate) fn all_pairs(dim: usize, (power, range): (f32, Option<f32>)) -> Settings {
    let options = Options { dim, exact: true, ..Options::default() };
    let level = &Scene::new(&generate::path(2), false).levels[0];
    let stage = Plan::new(&options, &level.graph, 1.0, 2).stage(Role::Drawing, level, 0);
    Settings { power, range, strength: 0.7, ..stage.forces.repulsion }
}

fn plain(spring: Spring, repulsion: Settings) -> Forces {
    let (length, confinement) = (TypicalLength::MedianEdge, Confining::default());
    Forces { spring, repulsion, length, gravity: false, confinement, enmity: 0.0, stress: None }
}

/// A hierarchy with uneven weights, masses and rest lengths.
pub(crate) struct Scene {
    pub(crate) levels: Vec<Level>,
    lengths: Csr,
}

impl Scene {
    pub(crate) fn new(list: &EdgeList, weighted: bool) -> Self {
        let mut graph = list.to_csr();
        if weighted {
            graph.reweigh(|u, v, _| 0.5 + ((u + v) % 4) as f32);
        }
        let mass = (0..list.vertex_count).map(|v| 1.0 + (v % 3) as f32).collect();
        let coarsening = Coarsening {
            coarsest: 4,
            levels: usize::MAX,
            twice_above: 500,
            thinned_degree: 8,
            seed: 1,
        };
        let levels = Hierarchy::new(Cow::Owned(graph), mass, Vec::new(), &coarsening).levels;
        let mut lengths = levels[0].graph.clone();
        lengths.reweigh(|u, v, _| 0.7 + (u * v % 3) as f32);
        Self { levels, lengths }
    }

    pub(crate) fn attraction(&self, spring: Spring) -> Attraction<'_> {
        let rest_lengths =
            self.lengths.weights().filter(|_| spring.degree().is_none()).unwrap_or_default();
        Attraction { rest_lengths, ..Attraction::new(&self.levels[0].graph, spring) }
    }

    /// Random points, of which no two are close.
    pub(crate) fn system<const D: usize>(
        &self,
        spring: Spring,
        repulsion: Settings,
    ) -> System<'_, D> {
        self.system_with(plain(spring, repulsion), None)
    }

    fn system_with<'a, const D: usize>(
        &'a self,
        forces: Forces,
        distances: Option<&'a Distances>,
    ) -> System<'a, D> {
        let mass = &self.levels[0].mass;
        let mut points = cloud(mass.len(), 0.5, 1);
        for (v, point) in points.iter_mut().enumerate() {
            point[0] += (v % 4) as f32;
            point[1] += (v / 4) as f32;
        }
        System::new(points, mass, self.attraction(forces.spring), distances, forces)
    }
}

/// Compares `gradient` with central differences of `energy`, at the given vertices.
fn assert_is_gradient<const D: usize>(
    gradient: &[Vector<D>],
    energy: impl Fn(&[Vector<D>]) -> f64,
    points: &[Vector<D>],
    vertices: impl Iterator<Item = usize>,
    case: &str,
) {
    const STEP: f32 = 1.0 / 64.0;
    let (mut error, mut size) = (0.0, 0.0);
    for (v, axis) in vertices.flat_map(|v| (0..D).map(move |axis| (v, axis))) {
        let [ahead, behind] = [STEP, -STEP].map(|step| {
            let mut moved = points.to_vec();
            moved[v][axis] += step;
            energy(&moved)
        });
        let slope = (ahead - behind) / f64::from(2.0 * STEP);
        error += (slope - f64::from(gradient[v][axis])).powi(2);
        size += slope * slope;
    }
    assert!(
        error.sqrt() < 3e-3 * size.sqrt(),
        "{case} in {D} dimensions: {}",
        (error / size).sqrt()
    );
}

fn assert_system_is_consistent<const D: usize>(
    mut system: System<'_, D>,
    vertices: &[usize],
    case: &str,
) {
    let (points, mut gradient) = (system.points.clone(), zeros(system.points.len()));
    system.gradient(&mut gradient);
    let system = std::cell::RefCell::new(&mut system);
    let energy = |points: &[Vector<D>]| {
        system.borrow_mut().points.copy_from_slice(points);
        system.borrow().fresh_energy()
    };
    assert_is_gradient(&gradient, energy, &points, vertices.iter().copied(), case);
}

#[test]
fn each_spring_pulls_along_the_gradient_of_its_energy() {
    for weighted in [false, true] {
        let scene = Scene::new(&generate::hubs(20, 2, 1), weighted);
        for spring in SPRINGS {
            let nothing = Settings { strength: 0.0, ..all_pairs(3, LAWS[1]) };
            let forces = plain(spring, nothing);
            let (points, mass) = (cloud::<3>(20, 4.0, 1), &scene.levels[0].mass);
            let system = System::new(points, mass, scene.attraction(spring), None, forces);
            assert_system_is_consistent(system, &Vec::from_iter(0..20), &format!("{spring:?}"));
        }
    }
}

#[test]
fn sums_over_slices_are_those_over_rows() {
    // Several windows, hubs that fill many lanes, and vertices without edges.
    let list = generate::hubs(3000, 3, 1).beside(&generate::random(100, 20, 1));
    for (weighted, spring) in
        [(false, Spring::Linear), (true, Spring::Cubic), (true, Spring::Hooke)]
    {
        let scene = Scene::new(&list, weighted);
        let system = scene.system::<2>(spring, all_pairs(2, LAWS[1]));
        let (attraction, points) = (system.attraction, &system.points);
        assert!((0..3100).any(|v| attraction.graph.degree(v) > 64));
        for chunk in hexfdp_coarsen::parallel::ranges(3100, hexfdp_coarsen::parallel::CHUNK) {
            for (v, found) in chunk.clone().zip(system.edge_sums(chunk)) {
                let of = |arc: Arc| {
                    let d = (points[v] - points[arc.to]).length();
                    Vector([attraction.edge_stiffness(arc, d), arc.weight * d, arc.weight])
                };
                let expected: Vector<3> = attraction.arcs(v).map(of).sum();
                let agrees =
                    |sum: usize| (found[sum] - expected[sum]).abs() <= 1e-5 * expected[sum];
                assert!((0..3).all(agrees), "{spring:?} at {v}: {found:?} for {expected:?}");
            }
        }
    }
}

#[test]
fn each_law_repels_along_the_gradient_of_its_energy() {
    fn check<const D: usize>() {
        let scene = Scene::new(&generate::random(20, 0, 1).beside(&generate::path(2)), false);
        for law in LAWS {
            let system = scene.system::<D>(Spring::Linear, all_pairs(D, law));
            assert_system_is_consistent(system, &Vec::from_iter(0..22), &format!("{law:?}"));
        }
    }
    check::<2>();
    check::<3>();
    check::<10>();
}

#[test]
fn gravity_and_anchors_pull_along_the_gradient_and_pins_have_none() {
    let scene = Scene::new(&generate::path(9).beside(&generate::random(11, 4, 1)), true);
    let mut system = scene.system_with::<2>(
        Forces { gravity: true, ..plain(Spring::Cubic, all_pairs(2, LAWS[1])) },
        None,
    );
    let holds = (0..20).map(|v| if v == 0 { PINNED } else { (v % 3) as f32 }).collect();
    system.add_anchors(Anchors { targets: cloud(20, 3.0, 2), holds });
    let mut gradient = zeros(20);
    system.gradient(&mut gradient);
    assert_eq!(gradient[0], Vector::ZERO);
    assert_system_is_consistent(system, &Vec::from_iter(1..20), "gravity and anchors");
}

#[test]
fn confinement_pulls_along_its_gradient_and_keeps_the_scale() {
    let scene = Scene::new(&generate::mesh(4, 5), true);
    let confinement = Confining { share: 0.5, least: 0.0 };
    let mut system = scene.system_with::<2>(
        Forces { confinement, ..plain(Spring::Cubic, all_pairs(2, LAWS[4])) },
        None,
    );
    system.rescale(system.optimal_scale());
    system.complete();
    let mut gradient = zeros(20);
    system.gradient(&mut gradient);
    let centre = crate::vector::centroid(&system.points, system.mass);
    let virial: f32 = system.points.iter().zip(&gradient).map(|(&p, &g)| (p - centre).dot(g)).sum();
    assert!(f64::from(virial.abs()) < 1e-2 * system.field.virial(), "{virial}");
    assert_system_is_consistent(system, &Vec::from_iter(0..20), "confinement");
}

#[test]
fn negative_ties_push_along_the_gradient_of_their_energy() {
    let scene = Scene::new(&generate::mesh(4, 5), true);
    let mut signed = generate::random(20, 40, 1).to_csr();
    signed.reweigh(|u, v, _| 1.5 - ((u + v) % 5) as f32);
    let ties = negative_ties(&signed, 20, |v| v as u32);
    let forces = Forces { enmity: 2.0, ..plain(Spring::Root, all_pairs(2, LAWS[1])) };
    let mut system = scene.system_with::<2>(forces, None).with_negative_ties(Some(&ties));
    let without = system.fresh_energy();
    system.complete();
    assert_ne!(system.fresh_energy(), without);
    assert_system_is_consistent(system, &Vec::from_iter(0..20), "enmity");
}

#[test]
fn stress_pulls_all_but_the_pivots_along_its_gradient() {
    let (scene, points) = (Scene::new(&generate::grid(16, 8), false), cloud::<2>(128, 20.0, 1));
    let Level { graph, mass, .. } = &scene.levels[0];
    let distances = Distances::new(graph, None, &Vec::from_iter((0..128).step_by(6)));
    for stress in
        [Stress::relative(&distances, mass), Stress::absolute(&distances, mass, &points, 1.0)]
    {
        let mut gradient = zeros(128);
        stress.add_gradient(&points, &mut gradient);
        assert_is_gradient(&gradient, |p| stress.energy(p), &points, (1..128).step_by(2), "stress");
    }
}

#[test]
fn distances_to_pivots_are_those_of_floyd_and_warshall() {
    let scene = Scene::new(&generate::hubs(60, 2, 1), false);
    let (graph, pivots) = (&scene.lengths, Vec::from_iter((0..60).step_by(3)));
    for lengths in [None, graph.weights()] {
        let mut all = vec![[f32::INFINITY; 60]; 60];
        for (v, row) in all.iter_mut().enumerate() {
            row[v] = 0.0;
            graph.arcs(v).for_each(|(u, length)| row[u as usize] = lengths.map_or(1.0, |_| length));
        }
        for (via, pair) in (0..60).flat_map(|via| (0..3600).map(move |pair| (via, pair))) {
            let (u, v) = (pair / 60, pair % 60);
            all[u][v] = all[u][v].min(all[u][via] + all[via][v]);
        }
        let found = Distances::new(graph, lengths, &pivots);
        for (index, &pivot) in pivots.iter().enumerate() {
            let error = |v: usize| {
                found.batches[index / 16].distances[v][index % 16] - all[pivot as usize][v]
            };
            assert!((0..60).all(|v| error(v).abs() < 1e-4), "pivot {pivot}");
        }
    }
}

#[test]
fn the_leaves_of_one_hub_are_alike_whatever_their_lengths() {
    // Vertices 1 to 10 hang on the root, and have ten leaves each. Two leaves are pivots, which
    // leaves one set of 8 branches, eight sets of 10 leaves and two of 9.
    let list = generate::tree(111, 10);
    let length = |edge: usize| 1.0 + (edge % 7) as f32 / 4.0;
    let graph = Csr::from_weighted_edges(111, &list.edges, length, |total, _| total);
    for lengths in [None, graph.weights()] {
        let found = Distances::new(&graph, lengths, &[11, 101]).alike_pairs(&graph);
        assert_eq!(found, f64::from(28 + 8 * 45 + 2 * 36));
    }
}

#[test]
fn a_search_cannot_improve_on_the_optimal_scale() {
    let scene = Scene::new(&generate::mesh(4, 4).beside(&generate::path(4)), true);
    // Cauchy's core is scaled with the drawing, so a search that holds it finds another scale.
    for (spring, law, gravity) in SPRINGS
        .into_iter()
        .filter(|spring| !spring.lets_go())
        .flat_map(|s| LAWS.into_iter().flat_map(move |l| [(s, l, false), (s, l, true)]))
    {
        let mut system =
            scene.system_with::<2>(Forces { gravity, ..plain(spring, all_pairs(2, law)) }, None);
        system.rescale(system.optimal_scale());
        let points = system.points.clone();
        let mut energy_at = |scale: f32| {
            system.points = points.iter().map(|&point| point * scale).collect();
            system.fresh_energy()
        };
        let (mut low, mut high) = (0.2, 5.0);
        while high - low > 1e-3 {
            let third = (high - low) / 3.0;
            if energy_at(low + third) < energy_at(high - third) {
                high -= third
            } else {
                low += third
            }
        }
        assert!((low - 1.0).abs() < 0.01, "{spring:?} {law:?} {gravity}: {low}");
    }
}
