//! L-BFGS against the dense update, and the preconditioner against its definition.

use hexfdp_coarsen::generate;

use super::Preconditioning;
use super::history::History;
use super::preconditioner::Preconditioner;
use crate::forces::Spring;
use crate::forces::tests::{LAWS, Scene, all_pairs, cloud};
use crate::vector::{Vector, product};

fn preconditioner(scene: &Scene, kind: Preconditioning) -> Preconditioner<'_, 2> {
    let coarser: Vec<&[u32]> = scene.levels[1..].iter().map(|level| &level.children[..]).collect();
    let mut preconditioner = Preconditioner::new(scene.levels[0].mass.len(), kind, &coarser);
    preconditioner.measure(&scene.system(Spring::Linear, all_pairs(2, LAWS[1])));
    preconditioner
}

fn applied(preconditioner: &mut Preconditioner<'_, 2>, vector: &[Vector<2>]) -> Vec<Vector<2>> {
    let mut result = vector.to_vec();
    preconditioner.apply(&mut result);
    result
}

fn flat(vector: &[Vector<2>]) -> Vec<f64> {
    vector.iter().flat_map(|v| v.0).map(f64::from).collect()
}

fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn times(matrix: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    matrix.iter().map(|row| inner(row, vector)).collect()
}

#[test]
fn the_preconditioner_is_symmetric_and_positive() {
    let scene = Scene::new(&generate::hubs(3000, 2, 1), true);
    for kind in [Preconditioning::Uniform, Preconditioning::Diagonal, Preconditioning::Multilevel] {
        let mut preconditioner = preconditioner(&scene, kind);
        let [a, b] = [1, 2].map(|seed| cloud(3000, 1.0, seed));
        let (of_a, of_b) = (applied(&mut preconditioner, &a), applied(&mut preconditioner, &b));
        let square = product(&a, &of_a);
        assert!(square > 0.0, "{kind:?}");
        assert!((product(&a, &of_b) - product(&b, &of_a)).abs() < 1e-4 * square, "{kind:?}");
        assert!((preconditioner.norm_squared(&a) - square).abs() < 1e-4 * square, "{kind:?}");
    }
}

#[test]
fn the_direction_is_that_of_the_dense_update() {
    const COUNT: usize = 21;
    let scene = Scene::new(&generate::mesh(7, 3), true);
    let mut preconditioner = preconditioner(&scene, Preconditioning::Multilevel);
    let column = |index: usize| {
        let mut unit = vec![Vector::ZERO; COUNT];
        unit[index / 2][index % 2] = 1.0;
        flat(&applied(&mut preconditioner, &unit))
    };
    let initial: Vec<Vec<f64>> = (0..2 * COUNT).map(column).collect();

    let (mut history, mut pairs) = (History::new(COUNT, 4), Vec::new());
    for seed in 0..7 {
        let s = cloud::<2>(COUNT, 1.0, seed);
        // One pair curves downwards, and must be ignored.
        let curvature = if seed == 5 { -2.0 } else { 2.0 };
        let y: Vec<_> = s
            .iter()
            .zip(cloud(COUNT, 1.0, 10 + seed))
            .map(|(&s, noise)| s * curvature + noise)
            .collect();
        pairs.extend((curvature > 0.0).then(|| (flat(&s), flat(&y))));
        history.learn(s, vec![Vector::ZERO; COUNT], &y, &mut preconditioner);

        let (s, y) = &pairs[pairs.len() - 1];
        let scale = inner(s, y) / inner(y, &times(&initial, y));
        let mut inverse = initial.clone();
        inverse.iter_mut().flatten().for_each(|entry| *entry *= scale);
        for (s, y) in &pairs[pairs.len().saturating_sub(4)..] {
            let (rho, hy) = (inner(s, y).recip(), times(&inverse, y));
            let outer = rho + rho * rho * inner(y, &hy);
            for (i, j) in (0..2 * COUNT).flat_map(|i| (0..2 * COUNT).map(move |j| (i, j))) {
                inverse[i][j] += outer * s[i] * s[j] - rho * (s[i] * hy[j] + hy[i] * s[j]);
            }
        }
        let gradient = cloud(COUNT, 1.0, 20 + seed);
        let direction = flat(&history.direction(&gradient, &mut preconditioner));
        for (found, expected) in direction.iter().zip(times(&inverse, &flat(&gradient))) {
            assert!(
                (found + expected).abs() < 1e-5,
                "after pair {seed}: {found} for {}",
                -expected
            );
        }
    }
}
