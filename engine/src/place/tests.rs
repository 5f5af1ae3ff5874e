//! Lattices against brute force, Newton steps against finite differences, and the placement.

use hexfdp_coarsen::generate;
use rand::SeedableRng;

use super::coordinate_newton::Placement;
use super::lattice::Lattice;
use super::newton::Quadratic;
use super::*;
use crate::forces::tests::{SPRINGS, Scene, cloud};
use crate::forces::{Arc, Spring};

fn closest_pair<const D: usize>(points: &[Vector<D>]) -> f32 {
    let pairs =
        (0..points.len()).flat_map(|v| (0..v).map(move |u| (points[u] - points[v]).length()));
    pairs.fold(f32::INFINITY, f32::min)
}

#[test]
fn rounding_finds_the_nearest_cell() {
    fn check<const D: usize>(dim: usize, neighbours: usize) {
        let (lattice, mut random) = (Lattice::<D> { dim }, Random::seed_from_u64(1));
        let patch: Vec<_> =
            lattice.patch(5000).into_iter().map(|cell| lattice.point(cell)).collect();
        assert_eq!(patch.iter().filter(|p| (p.length() - 1.0).abs() < 1e-5).count(), neighbours);
        assert!((closest_pair(&patch[..300]) - 1.0).abs() < 1e-4);
        for _ in 0..300 {
            // No point is further from a cell than 1.2, so the patch holds the nearest.
            let radius = (patch[4999].length() - 1.2).clamp(0.8, 9.0) * random.random::<f32>();
            let point = direction(dim, &mut random) * radius;
            let least = patch.iter().map(|&cell| (cell - point).length()).fold(f32::MAX, f32::min);
            let found = (lattice.point(lattice.round(point)) - point).length();
            assert!((found - least).abs() < 1e-5, "{point:?}: {found} for {least}");
        }
    }
    check::<2>(1, 2);
    check::<2>(2, 6);
    check::<3>(3, 12);
    check::<10>(4, 24);
    check::<10>(5, 40);
    check::<10>(10, 180);
}

fn quadratic(spring: Spring, edges: &[Vector<3>]) -> Quadratic<3> {
    let mut sum = Quadratic::ZERO;
    edges.iter().for_each(|&edge| sum.add(spring, Arc { to: 0, weight: 2.5, rest: 1.5 }, edge));
    sum
}

#[test]
fn each_springs_curvatures_are_those_of_its_energy() {
    for (spring, d) in SPRINGS.into_iter().flat_map(|s| [0.2, 1.0, 3.5, 40.0].map(|d| (s, d))) {
        let (step, energy) = (1e-3 * d, |length: f64| spring.energy(length, 1.5));
        let along = (energy(d + step) + energy(d - step) - 2.0 * energy(d)) / (step * step);
        let across = 2.0 * (energy(d.hypot(step)) - energy(d)) / (step * step);
        assert!(
            (f64::from(spring.rigidity(d as f32, 1.5)) / along - 1.0).abs() < 1e-3,
            "{spring:?} {d}"
        );
        assert!(
            (f64::from(spring.tension(d as f32, 1.5)) / across - 1.0).abs() < 1e-3,
            "{spring:?} {d}"
        );
    }
}

#[test]
fn the_hessian_is_the_gradients_slope_where_no_safeguard_acts() {
    let edge = Vector([2.0, -2.5, 1.5]);
    for (spring, axis) in
        SPRINGS.into_iter().filter(|s| !s.lets_go()).flat_map(|s| [0, 1, 2].map(|axis| (s, axis)))
    {
        let [ahead, behind] = [0.01, -0.01].map(|step| {
            let mut edge = edge;
            edge[axis] += step;
            quadratic(spring, &[edge]).gradient
        });
        let row = quadratic(spring, &[edge]).hessian[axis];
        assert!(((ahead - behind) * 50.0 - row).length() < 1e-3 * row.length(), "{spring:?}");
    }
}

#[test]
fn the_safeguarded_hessian_is_positive_definite_and_the_step_solves_it() {
    for (spring, seed) in SPRINGS.into_iter().flat_map(|s| (0..60).map(move |seed| (s, seed))) {
        let edges = cloud(1 + seed % 4, [0.01, 3.0, 300.0][seed % 3], seed as u64);
        let energy = quadratic(spring, &edges);
        for probe in edges.iter().copied().chain(cloud(20, 1.0, 99)) {
            assert!(
                Vector(energy.hessian.map(|row| row.dot(probe))).dot(probe) > 0.0,
                "{spring:?}"
            );
        }
        let left = energy.shifted(energy.step()).gradient;
        assert!(left.length() < 1e-4 * energy.gradient.length(), "{spring:?} {edges:?}");
    }
    assert_eq!(quadratic(Spring::Cubic, &[]).step(), Vector::ZERO);
}

#[test]
fn coordinate_newton_keeps_cells_distinct_and_lowers_the_attraction() {
    fn check<const D: usize>(dim: usize, spring: Spring, share: f64) {
        let scene = Scene::new(&generate::grid(14, 14), true);
        let attraction = scene.attraction(spring);
        let (mut before, mut after) = (0.0, 0.0);
        for mut random in (1..=4).map(Random::seed_from_u64) {
            let mut placement = Placement::<D>::random(196, dim, &mut random);
            before += attraction.energy(&placement.points);
            let steps = Steps { count: 40_000, monitor: &Monitor::default(), share: 0.0 };
            placement.descend(&attraction, 1.0, steps, &mut random).unwrap();
            after += attraction.energy(&placement.points);
            assert!(closest_pair(&placement.points) > 0.999);
        }
        assert!(after < share * before, "{spring:?} in {dim} dimensions: {before} to {after}");
    }
    check::<2>(1, Spring::Cubic, 0.2);
    check::<2>(2, Spring::Cubic, 0.1);
    check::<2>(2, Spring::Hooke, 0.2);
    check::<3>(3, Spring::Cubic, 0.3);
    check::<10>(5, Spring::Cubic, 0.7);
}
