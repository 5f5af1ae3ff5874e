//! The turn, mirror, scale and shift that bring one set of points closest to another.

use std::array::from_fn;

use crate::vector::Vector;

type Matrix<const D: usize> = [[f64; D]; D];

/// Sweeps of plane rotations: enough for ten dimensions. In the plane, one is exact.
const SWEEPS: usize = 24;

pub(super) struct Similarity<const D: usize> {
    from: Vector<D>,
    to: Vector<D>,
    rows: [Vector<D>; D],
}

impl<const D: usize> Similarity<D> {
    /// For pairs of a point and where it should be, in the first `dim` coordinates. `None` if
    /// either set is a single place.
    ///
    /// The scale makes the two spreads equal. Least squares would shrink a poor match to nothing.
    pub(super) fn fit(
        pairs: impl Iterator<Item = [Vector<D>; 2]> + Clone,
        dim: usize,
    ) -> Option<Self> {
        let count = pairs.clone().count() as f64;
        let [from, to] = [0, 1].map(|side| {
            let total =
                |axis: usize| pairs.clone().map(|pair| f64::from(pair[side][axis])).sum::<f64>();
            Vector::<D>(from_fn(|axis| (total(axis) / count) as f32))
        });
        let (mut products, mut spreads) = ([[0.0; D]; D], [0.0; 2]);
        for (point, target) in pairs.map(|[point, target]| (point - from, target - to)) {
            spreads[0] += f64::from(point.length_squared());
            spreads[1] += f64::from(target.length_squared());
            for (row, x) in products.iter_mut().zip(point.0) {
                row.iter_mut()
                    .zip(target.0)
                    .for_each(|(sum, y)| *sum += f64::from(x) * f64::from(y));
            }
        }
        let scale = (spreads[1] / spreads[0]).sqrt();
        if !(scale > 0.0 && scale.is_finite()) {
            return None;
        }
        let [plain, mirrored] = [1.0, -1.0].map(|sign| best_turn(products, sign, dim));
        let turn = if mirrored.1 > plain.1 { mirrored.0 } else { plain.0 };
        Some(Self { from, to, rows: turn.map(|row| Vector(row.map(|x| (x * scale) as f32))) })
    }

    pub(super) fn apply(&self, point: Vector<D>) -> Vector<D> {
        self.to + Vector(self.rows.map(|row| row.dot(point - self.from)))
    }
}

/// The orthogonal R with determinant `sign` that maximises the trace of R·`products`, and that
/// trace. Each step takes the best rotation in one coordinate plane.
fn best_turn<const D: usize>(mut products: Matrix<D>, sign: f64, dim: usize) -> (Matrix<D>, f64) {
    let mut turn: Matrix<D> = from_fn(|i| from_fn(|j| f64::from(i == j)));
    for matrix in [&mut turn, &mut products] {
        matrix[0] = matrix[0].map(|x| x * sign);
    }
    for (i, j) in (0..SWEEPS).flat_map(|_| (0..dim).flat_map(|j| (0..j).map(move |i| (i, j)))) {
        let (sin, cos) =
            (products[j][i] - products[i][j]).atan2(products[i][i] + products[j][j]).sin_cos();
        for matrix in [&mut turn, &mut products] {
            let (a, b) = (matrix[i], matrix[j]);
            matrix[i] = from_fn(|k| cos * a[k] + sin * b[k]);
            matrix[j] = from_fn(|k| cos * b[k] - sin * a[k]);
        }
    }
    (turn, (0..dim).map(|axis| products[axis][axis]).sum())
}
