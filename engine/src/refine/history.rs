//! The memory of L-BFGS: recent steps s, and the changes y of the gradient along them.
//!
//! The two-loop recursion runs on the small matrix of the products sᵢ·yⱼ, so that the long
//! vectors are read in a few fused passes rather than four for each pair.

use super::preconditioner::Preconditioner;
use crate::sweep;
use crate::vector::{Vector, add_scaled, dot, scale, zeros};

const MOST_PAIRS: usize = 8;

struct Pair<const D: usize> {
    s: Vec<Vector<D>>,
    y: Vec<Vector<D>>,
    /// This pair's y times the s of itself, of the pair before it, and so on.
    products: [f64; MOST_PAIRS],
}

pub(super) struct History<const D: usize> {
    /// Newest first.
    pairs: Vec<Pair<D>>,
    capacity: usize,
    spare: Vec<Vec<Vector<D>>>,
    /// The factor on the preconditioner: s·y / yᵀM⁻¹y of the newest pair.
    scale: f64,
    count: usize,
}

impl<const D: usize> History<D> {
    /// Room for `capacity` pairs of `count` vectors.
    pub(super) fn new(count: usize, capacity: usize) -> Self {
        Self {
            pairs: Vec::new(),
            capacity: capacity.min(MOST_PAIRS),
            spare: Vec::new(),
            scale: 1.0,
            count,
        }
    }

    /// A vector with arbitrary content, recycled if possible.
    pub(super) fn buffer(&mut self) -> Vec<Vector<D>> {
        self.spare.pop().unwrap_or_else(|| zeros(self.count))
    }

    pub(super) fn recycle(&mut self, buffer: Vec<Vector<D>>) {
        self.spare.push(buffer);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    pub(super) fn forget(&mut self) {
        self.spare.extend(self.pairs.drain(..).flat_map(|pair| [pair.s, pair.y]));
    }

    /// Learns that the step `s` changed the gradient from `old` to `new`, unless the energy
    /// curves downwards along it.
    pub(super) fn learn(
        &mut self,
        s: Vec<Vector<D>>,
        old: Vec<Vector<D>>,
        new: &[Vector<D>],
        preconditioner: &mut Preconditioner<'_, D>,
    ) {
        let mut y = old;
        let products: [f64; MOST_PAIRS] = sweep::update(&mut y, |range, y| {
            y.iter_mut().zip(&new[range.clone()]).for_each(|(y, &new)| *y = new - *y);
            let steps = std::iter::once(&s).chain(self.pairs.iter().map(|pair| &pair.s));
            products_with(y, steps.take(self.capacity).map(|s| &s[range.clone()]))
        });
        let scale = products[0] / preconditioner.norm_squared(&y);
        if !(scale > 0.0 && scale.is_finite()) {
            return self.spare.extend([s, y]);
        }
        self.scale = scale;
        self.pairs.insert(0, Pair { s, y, products });
        if self.pairs.len() > self.capacity {
            self.spare.extend(self.pairs.pop().into_iter().flat_map(|pair| [pair.s, pair.y]));
        }
    }

    /// The quasi-Newton step −H·g.
    pub(super) fn direction(
        &mut self,
        gradient: &[Vector<D>],
        preconditioner: &mut Preconditioner<'_, D>,
    ) -> Vec<Vector<D>> {
        let mut direction = self.buffer();
        let pairs = &self.pairs;
        // yᵢ·sⱼ, where pair j is as old as pair i, or older.
        let product = |i: usize, j: usize| pairs[i].products[j - i];
        let against = |vector: &[Vector<D>], side: fn(&Pair<D>) -> &[Vector<D>]| {
            sweep::sum(vector.len(), |range| {
                products_with(
                    &vector[range.clone()],
                    pairs.iter().map(|pair| &side(pair)[range.clone()]),
                )
            })
        };

        let mut alpha = against(gradient, |pair| &pair.s);
        for j in 0..pairs.len() {
            alpha[j] =
                (alpha[j] - (0..j).map(|i| alpha[i] * product(i, j)).sum::<f64>()) / product(j, j);
        }
        sweep::update(&mut direction, |range, q| {
            q.copy_from_slice(&gradient[range.clone()]);
            (pairs.iter().zip(alpha))
                .for_each(|(pair, a)| add_scaled(q, -a as f32, &pair.y[range.clone()]));
            []
        });
        preconditioner.apply(&mut direction);

        let mut weights = against(&direction, |pair| &pair.y);
        for i in (0..pairs.len()).rev() {
            let older: f64 = (i + 1..pairs.len()).map(|j| weights[j] * product(i, j)).sum();
            weights[i] = alpha[i] - (self.scale * weights[i] + older) / product(i, i);
        }
        sweep::update(&mut direction, |range, step| {
            scale(step, -self.scale as f32);
            (pairs.iter().zip(weights))
                .for_each(|(pair, w)| add_scaled(step, -w as f32, &pair.s[range.clone()]));
            []
        });
        direction
    }
}

fn products_with<'a, const D: usize>(
    vector: &[Vector<D>],
    others: impl Iterator<Item = &'a [Vector<D>]>,
) -> [f64; MOST_PAIRS] {
    let mut products = [0.0; MOST_PAIRS];
    products.iter_mut().zip(others).for_each(|(product, other)| *product = dot(vector, other));
    products
}
