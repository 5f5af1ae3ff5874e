//! Stress majorisation, one vertex at a time: Gansner, Koren and North, "Graph drawing by stress
//! majorization" (2004).

/// For each vertex of a part, its neighbours and the numbers on the edges to them.
pub(super) type Arcs = [Vec<(u32, f32)>];

/// A stress term: one vertex should be `length` away from `other`.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) other: u32,
    pub(super) length: f64,
    pub(super) weight: f64,
}

impl Term {
    /// With the usual weight, under which relative errors count alike.
    pub(super) fn new(other: u32, length: f64) -> Self {
        Self { other, length, weight: length.powi(-2) }
    }
}

/// Each edge once.
pub(super) fn edges(arcs: &Arcs) -> Vec<[u32; 2]> {
    let all = (0..).zip(arcs).flat_map(|(v, row)| row.iter().map(move |arc| [v, arc.0]));
    all.filter(|[v, u]| v < u).collect()
}

/// The distance between two of `points`, which have `dim` coordinates each.
pub(super) fn distance(points: &[f64], dim: usize, a: usize, b: usize) -> f64 {
    let pairs = points[a * dim..][..dim].iter().zip(&points[b * dim..][..dim]);
    pairs.map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

/// Lowers Σ weight · (distance − length)² in `sweeps` passes. A vertex without terms stays where it
/// is. The others are drawn to where they began, by `loyalty` times the weight of their terms.
pub(super) fn majorise(points: &mut [f64], terms: &[Vec<Term>], loyalty: f64, sweeps: usize) {
    let (dim, homes) = (points.len() / terms.len(), points.to_vec());
    let mut sum = vec![0.0; dim];
    for _ in 0..sweeps {
        for (vertex, own) in terms.iter().enumerate() {
            sum.fill(0.0);
            let mut total = 0.0;
            for &Term { other, length, weight } in own {
                let (other, apart) =
                    (other as usize, distance(points, dim, vertex, other as usize));
                let stretch = if apart > 0.0 { length / apart } else { 0.0 };
                for (axis, sum) in sum.iter_mut().enumerate() {
                    let (here, there) = (points[vertex * dim + axis], points[other * dim + axis]);
                    *sum += weight * (there + stretch * (here - there));
                }
                total += weight;
            }
            if sum.iter().all(|sum| (sum / total).is_finite()) {
                for (index, sum) in (vertex * dim..).zip(&sum) {
                    points[index] = (sum / total + loyalty * homes[index]) / (1.0 + loyalty);
                }
            }
        }
    }
}
