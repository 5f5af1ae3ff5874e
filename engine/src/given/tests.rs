//! Fitting one set of points to another.

use super::similarity::Similarity;
use crate::forces::tests::cloud;
use crate::vector::Vector;

#[test]
fn a_fit_recovers_a_known_map() {
    fn check<const D: usize>(tolerance: f32) {
        for seed in 0..40 {
            // Every orthogonal map is a product of reflections.
            let mirrors = cloud::<D>(seed as usize % (D + 2), 1.0, 100 + seed);
            let reflect =
                |p: Vector<D>, &m: &Vector<D>| p - m * (2.0 * p.dot(m) / m.length_squared());
            let map = |p| mirrors.iter().fold(p, reflect) * 3.0 + Vector([7.0; D]);
            let points = cloud::<D>(4 * D, 2.0, seed);
            let fit = Similarity::fit(points.iter().map(|&p| [p, map(p)]), D).unwrap();
            for point in cloud(5, 2.0, 200) {
                let error = (fit.apply(point) - map(point)).length();
                assert!(error < tolerance, "seed {seed} in {D} dimensions: {error}");
            }
        }
    }
    check::<2>(1e-4);
    check::<3>(0.02);
    // The sweeps end before full precision here, where points lie about 5 from the centre.
    check::<10>(0.3);
}

#[test]
fn a_single_place_has_no_fit() {
    let points = cloud::<2>(5, 1.0, 1);
    assert!(Similarity::fit(points.iter().map(|&p| [p, Vector::ZERO]), 2).is_none());
    assert!(Similarity::fit(points.iter().map(|&p| [Vector::ZERO, p]), 2).is_none());
}
