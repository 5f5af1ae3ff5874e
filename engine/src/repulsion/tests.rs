//! The kernels and the tree against a plain sum in double precision.

use super::*;
use crate::forces::tests::{LAWS, all_pairs, cloud};
use crate::simd;

/// Clumps of different densities, and uneven masses.
fn clumps<const D: usize>(count: usize) -> (Vec<Vector<D>>, Vec<f32>) {
    let (mut points, centres) = (cloud::<D>(count, 4.0, 1), cloud::<D>(7, 80.0, 2));
    for (v, point) in points.iter_mut().enumerate() {
        *point = *point * (1 + v % 7) as f32 + centres[v % 7];
    }
    (points, (0..count).map(|v| 1.0 + (v % 3) as f32).collect())
}

/// The error of the field's forces over their size, in the mean over a sample of the vertices.
fn force_error<const D: usize>(field: &Field<'_, D>, points: &[Vector<D>]) -> f64 {
    let (Settings { power, strength, .. }, unit) = (field.settings, field.unit);
    let error = |v: usize| {
        let mut force = [0.0; D];
        for u in (0..points.len()).filter(|&u| u != v) {
            let offset = (points[v] - points[u]).0.map(f64::from);
            let r2 = offset.iter().map(|x| x * x).sum::<f64>()
                + (f64::from(field.softening) * unit).powi(2);
            let law = match field.range_squared {
                Some(range) => (r2 * (r2 + f64::from(range) * unit * unit)).recip(),
                None => r2.powf(-0.5 * f64::from(power + 1.0)),
            };
            let factor = strength * law * f64::from(field.mass[u] * field.mass[v]);
            (0..D).for_each(|axis| force[axis] += factor * offset[axis]);
        }
        let expected = Vector(force.map(|x| x as f32));
        f64::from((force_on(field, v) - expected).length() / expected.length())
    };
    let errors: Vec<f64> =
        (0..points.len()).step_by(points.len().div_ceil(100)).map(error).collect();
    errors.iter().sum::<f64>() / errors.len() as f64
}

fn force_on<const D: usize>(field: &Field<'_, D>, v: usize) -> Vector<D> {
    let mut gradient = [Vector::ZERO];
    field.gradient(v..v + 1, &mut gradient);
    gradient[0] * -1.0
}

fn tree(settings: Settings, cell: f32) -> Settings {
    Settings { opening: Some(Opening { cell, leaf: 0.7 * cell }), ..settings }
}

#[test]
fn barnes_hut_approaches_the_plain_sum_as_the_angle_shrinks() {
    fn check<const D: usize>() {
        let (points, mass) = clumps::<D>(2501);
        for law in LAWS {
            let exact = Field::new(all_pairs(D, law), &points, &mass, 1.0);
            let fields = [0.9, 0.4, 0.05]
                .map(|cell| Field::new(tree(all_pairs(D, law), cell), &points, &mass, 1.0));
            let [wide, medium, narrow] =
                [0, 1, 2].map(|index| force_error(&fields[index], &points));
            let case = format!("{law:?} in {D} dimensions: {wide} {medium} {narrow}");
            assert!(force_error(&exact, &points) < 1e-3, "{case}");
            assert!(wide < 0.3 && medium < wide && medium < 0.03 && narrow < 1e-3, "{case}");
            assert!((fields[2].energy() / exact.energy() - 1.0).abs() < 1e-3, "{case}");
        }
    }
    check::<2>();
    check::<3>();
    check::<10>();
}

#[test]
fn leaves_and_blocks_need_not_be_full() {
    for count in [2, 15, 16, 17, 255, 256, 257, 513] {
        let (points, mass) = clumps::<2>(count);
        let field = Field::new(tree(all_pairs(2, LAWS[1]), 0.05), &points, &mass, 1.0);
        assert!(force_error(&field, &points) < 1e-3, "{count}");
    }
}

#[test]
fn every_upkeep_follows_points_that_have_moved() {
    let (points, mass) = clumps::<2>(1500);
    let moved: Vec<_> =
        points.iter().zip(cloud(1500, 0.5, 3)).map(|(&p, shift)| p + shift).collect();
    for upkeep in [Upkeep::Centres, Upkeep::Lists, Upkeep::Tree] {
        let mut field = Field::new(tree(all_pairs(2, LAWS[2]), 0.3), &points, &mass, 1.0);
        field.update(&moved, upkeep);
        assert!(force_error(&field, &moved) < 0.02, "{upkeep:?}");
    }
}

#[test]
fn each_instruction_set_agrees_with_the_portable_one() {
    fn check<const D: usize>() {
        let ((points, mass), sets) = (clumps::<D>(1100), simd::available());
        for law in LAWS {
            let field = |instructions| {
                Field::new(
                    Settings { instructions, ..tree(all_pairs(D, law), 0.7) },
                    &points,
                    &mass,
                    1.0,
                )
            };
            let portable = field(sets[sets.len() - 1].1);
            for &(name, instructions) in &sets {
                let field = field(instructions);
                let (found, expected) = (|v| force_on(&field, v), |v| force_on(&portable, v));
                let error: f32 = (0..1100)
                    .map(|v| (found(v) - expected(v)).length() / expected(v).length())
                    .sum();
                assert!(error / 1100.0 < 2e-3, "{name}, {law:?} in {D} dimensions: {error}");
                assert!((field.energy() / portable.energy() - 1.0).abs() < 1e-4, "{name} {law:?}");
            }
        }
    }
    check::<2>();
    check::<3>();
    check::<10>();
}

#[test]
fn separation_opens_piles_and_leaves_pins_and_the_rest_alone() {
    fn check<const D: usize>() {
        let (mut points, mass) = (cloud::<D>(1500, 40.0, 1), vec![1.0; 1500]);
        points[..300].fill(Vector::ZERO);
        points[1499] = Vector([1e3; D]);
        let mut field = Field::new(tree(all_pairs(D, LAWS[1]), 0.8), &points, &mass, 1e3);
        field.separate(&mut points, 0.25, |_| f32::INFINITY, |v| v == 5);
        let pairs = (0..1500).flat_map(|v| (0..v).map(move |u| (u, v)));
        let least = pairs.map(|(u, v)| (points[u] - points[v]).length()).fold(f32::MAX, f32::min);
        assert!(f64::from(least) > 0.124 * field.unit, "{D} dimensions: {least} of {}", field.unit);
        assert_eq!([points[5], points[1499]], [Vector::ZERO, Vector([1e3; D])]);
    }
    check::<2>();
    check::<3>();
    check::<10>();
}

#[test]
fn the_work_of_opening_a_pile_is_in_proportion_to_its_size() {
    let work_per_point = |count: usize| {
        let (mut points, mass) = (cloud::<2>(count, (count as f32).sqrt(), 1), vec![1.0; count]);
        let mut field = Field::new(tree(all_pairs(2, LAWS[1]), 0.8), &points, &mass, 1.0);
        points.iter_mut().for_each(|point| *point = *point * 1e-3);
        field.separate(&mut points, 0.25, |_| f32::INFINITY, |_| false) as f64 / count as f64
    };
    let [small, large] = [3_000, 30_000].map(work_per_point);
    assert!(large < 2.0 * small, "{small}, {large}");
}
