//! Turns a cloud of points to its principal axes.

use hexfdp_coarsen::seldom;

use super::view::fold_chunks;
use crate::options::MOST_DIMENSIONS;
use crate::sweep;

/// Two variances that differ by less than this share of their sum single out no direction.
const ROUND: f64 = 0.02;

/// Centres `points` (`dim` numbers each) on their mean, turns them so that the variance falls
/// from the first axis to the last, and multiplies them by `scale`.
///
/// The first point ends on the negative side of the first axis and the positive side of the
/// others, that is, at the top left. In the plane the result is then turned anticlockwise by
/// `radians`.
pub(super) fn align(points: &mut [f64], dim: usize, scale: f64, radians: f64) {
    if points.len() <= dim {
        return points.fill(0.0);
    }
    match dim {
        1 => align_in::<1>(points, scale, radians),
        2 => align_in::<2>(points, scale, radians),
        3 => align_in::<3>(points, scale, radians),
        _ => {
            // Axes of zeros have no variance, so they stay last.
            let mut padded = vec![[0.0; MOST_DIMENSIONS]; points.len() / dim];
            for (wide, point) in padded.iter_mut().zip(points.chunks(dim)) {
                wide[..dim].copy_from_slice(point);
            }
            align_in::<MOST_DIMENSIONS>(padded.as_flattened_mut(), scale, radians);
            for (wide, point) in padded.iter().zip(points.chunks_mut(dim)) {
                point.copy_from_slice(&wide[..dim]);
            }
        }
    }
}

fn align_in<const D: usize>(points: &mut [f64], scale: f64, radians: f64) {
    let (points, _) = points.as_chunks_mut::<D>();
    let count = points.len() as f64;
    let [centre] = sum(points, |point| [*point]);
    let centre = centre.map(|total| total / count);
    let centred = |point: &[f64; D]| -> [f64; D] { std::array::from_fn(|a| point[a] - centre[a]) };
    let scatter = sum(points, |point| {
        let offset = centred(point);
        offset.map(|a| offset.map(|b| a * b))
    });

    let mut axes = eigenvectors(scatter);
    let variance = |axis: &[f64; D]| dot(axis, &scatter.map(|row| dot(&row, axis)));
    seldom::sort_by(&mut axes, |a, b| variance(b).total_cmp(&variance(a)));
    if D == 2 {
        let (major, minor) = (variance(&axes[0]), variance(&axes[1]));
        if major - minor < ROUND * (major + minor) {
            let angle = upright_angle(points, |point| axes.map(|axis| dot(&axis, &centred(point))));
            turn(&mut axes, -angle);
            seldom::sort_by(&mut axes, |a, b| variance(b).total_cmp(&variance(a)));
        }
    }

    let first = centred(&points[0]);
    for (index, axis) in axes.iter_mut().enumerate() {
        let keep = (dot(axis, &first) < 0.0) == (index == 0);
        *axis = axis.map(|entry| entry * if keep { scale } else { -scale });
    }
    if D == 2 && radians != 0.0 {
        turn(&mut axes, radians);
    }

    sweep::update(points, |_, chunk| {
        for point in chunk {
            let offset = centred(point);
            *point = std::array::from_fn(|a| dot(&axes[a], &offset));
        }
        []
    });
}

/// The angle by which a plane figure without a long side leans.
///
/// With points as complex numbers z, Σ z⁴ is negative and real for a square that stands on its
/// side, and Σ z³ is negative and imaginary for a triangle that does. The stronger one decides.
fn upright_angle<const D: usize>(
    points: &[[f64; D]],
    offset: impl Fn(&[f64; D]) -> [f64; D] + Sync,
) -> f64 {
    let [third, fourth] = sum(points, |point| {
        let offset = offset(point);
        let (x, y) = (offset[0], offset[1]);
        let (re, im, radius) = (x * x - y * y, 2.0 * x * y, (x * x + y * y).sqrt());
        [
            [(re * x - im * y) * radius, (re * y + im * x) * radius],
            [re * re - im * im, 2.0 * re * im],
        ]
    });
    if third[0].hypot(third[1]) > fourth[0].hypot(fourth[1]) {
        third[0].atan2(-third[1]) / 3.0
    } else {
        (-fourth[1]).atan2(-fourth[0]) / 4.0
    }
}

/// Changes the first two rows of a projection so that its image turns anticlockwise.
fn turn<const D: usize>(rows: &mut [[f64; D]], radians: f64) {
    let (sin, cos) = radians.sin_cos();
    rotate_rows(rows, 0, 1, sin, cos);
}

fn rotate_rows<const D: usize>(rows: &mut [[f64; D]], p: usize, q: usize, sin: f64, cos: f64) {
    let (upper, lower) = (rows[p], rows[q]);
    rows[p] = std::array::from_fn(|a| cos * upper[a] - sin * lower[a]);
    rows[q] = std::array::from_fn(|a| sin * upper[a] + cos * lower[a]);
}

/// The unit eigenvectors of a symmetric matrix, as rows, by cyclic Jacobi rotations.
fn eigenvectors<const D: usize>(mut matrix: [[f64; D]; D]) -> [[f64; D]; D] {
    const SWEEPS: usize = 30;
    let mut vectors: [[f64; D]; D] =
        std::array::from_fn(|a| std::array::from_fn(|b| f64::from(a == b)));
    let negligible = 1e-14 * (0..D).map(|a| matrix[a][a]).sum::<f64>();
    for _ in 0..SWEEPS {
        let mut diagonal = true;
        for (p, q) in (0..D).flat_map(|p| (p + 1..D).map(move |q| (p, q))) {
            if matrix[p][q].abs() > negligible {
                diagonal = false;
                let cotangent = (matrix[q][q] - matrix[p][p]) / (2.0 * matrix[p][q]);
                let tan = cotangent.signum() / (cotangent.abs() + (cotangent.powi(2) + 1.0).sqrt());
                let cos = (tan * tan + 1.0).sqrt().recip();
                rotate_rows(&mut vectors, p, q, tan * cos, cos);
                rotate_rows(&mut matrix, p, q, tan * cos, cos);
                matrix = std::array::from_fn(|a| matrix.map(|row| row[a]));
                rotate_rows(&mut matrix, p, q, tan * cos, cos);
            }
        }
        if diagonal {
            break;
        }
    }
    vectors
}

fn dot<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Adds up a small matrix per point.
fn sum<P: Sync, const ROWS: usize, const COLUMNS: usize>(
    points: &[P],
    term: impl Fn(&P) -> [[f64; COLUMNS]; ROWS] + Sync,
) -> [[f64; COLUMNS]; ROWS] {
    let zero = [[0.0; COLUMNS]; ROWS];
    let add = |a: [[f64; COLUMNS]; ROWS], b: [[f64; COLUMNS]; ROWS]| {
        std::array::from_fn(|row| std::array::from_fn(|column| a[row][column] + b[row][column]))
    };
    fold_chunks(points, |chunk| chunk.iter().map(&term).fold(zero, add), add)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::finish::CHUNK;
    use crate::finish::stress::distance;

    #[test]
    fn axes_are_uncorrelated_and_sorted_in_every_dimension() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        for (dim, count) in (1..=MOST_DIMENSIONS).flat_map(|dim| [(dim, 3), (dim, CHUNK + 50)]) {
            let mut before: Vec<f64> = (0..count * dim).map(|_| rng.random()).collect();
            for point in before.chunks_mut(dim) {
                (1..dim).for_each(|a| point[a] += point[a - 1]);
            }
            let mut after = before.clone();
            align(&mut after, dim, 3.0, 0.0);

            let moment = |a, b| after.chunks(dim).map(|p: &[f64]| p[a] * p[b]).sum::<f64>();
            for a in 1..dim {
                assert!(moment(a, a) <= moment(a - 1, a - 1) + 1e-9);
                assert!((0..a).all(|b| moment(a, b).abs() < 1e-9 * moment(0, 0)));
            }
            let stretch = distance(&after, dim, 1, 2) / distance(&before, dim, 1, 2);
            assert!((stretch - 3.0).abs() < 1e-9);
            assert!(after[0] <= 0.0);
        }
    }

    #[test]
    fn a_square_and_a_triangle_stand_on_a_side() {
        for corners in [3, 4] {
            let angles =
                (0..corners).map(|i| 0.4 + std::f64::consts::TAU * i as f64 / corners as f64);
            let mut points: Vec<f64> =
                angles.flat_map(|angle| [angle.cos(), angle.sin()]).collect();
            align(&mut points, 2, 1.0, 0.0);
            let level = |axis: usize| {
                (0..corners).any(|i| {
                    (points[2 * i + axis] - points[2 * ((i + 1) % corners) + axis]).abs() < 1e-9
                })
            };
            assert!(level(0) || level(1), "{points:?}");
        }
    }

    #[test]
    fn rotation_is_anticlockwise() {
        let mut points = [5.0, 5.0, 5.0, 7.0];
        align(&mut points, 2, 1.0, 90f64.to_radians());
        let expected = [0.0, -1.0, 0.0, 1.0];
        assert!(points.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{points:?}");
    }
}
