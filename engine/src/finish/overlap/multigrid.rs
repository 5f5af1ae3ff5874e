//! Solves the Laplacian system of a mesh of springs in time linear in its size, by multigrid with
//! plain aggregation: Braess, "Towards algebraic multigrid for elliptic problems of second order"
//! (1995).
//!
//! A Gauss–Seidel sweep carries a push only to the next point. So strongly tied points are joined
//! into clumps (aggregates), and those into larger ones, and each level moves its clumps rigidly.

use hexfdp_coarsen::sort_into_rows;

use crate::finish::rect::{Pair, minus, plus, times};

/// A point joins the clump of a neighbour if their spring has at least this share of the weight of
/// its stiffest.
const FIRM: f32 = 0.25;

/// Rigid clumps resist a smooth stretch more than their points do, so they are moved this many times
/// as far as they would go. Below 2, that still lowers the energy.
const OVERCORRECTION: f64 = 1.6;

const NO_CLUMP: u32 = u32::MAX;

/// Springs between points, and from points to the ground.
pub(super) struct Laplacian {
    starts: Vec<u32>,
    /// The springs at each point, as the other end and the weight.
    entries: Vec<(u32, f32)>,
    /// The weight of each point's springs to the ground.
    grounds: Vec<f64>,
    /// One over the weight of all springs at each point, or 0 if it has none.
    compliances: Vec<f64>,
}

impl Laplacian {
    /// There is one point for each of the `grounds`. A pair may have several springs.
    pub(super) fn new(springs: &[([u32; 2], f32)], grounds: Vec<f64>) -> Self {
        let (starts, entries) = sort_into_rows(grounds.len(), springs.len(), |part| {
            springs[part].iter().flat_map(|&([a, b], weight)| [(a, (b, weight)), (b, (a, weight))])
        });
        Self::from_rows(starts, entries, grounds)
    }

    fn from_rows(starts: Vec<u32>, entries: Vec<(u32, f32)>, grounds: Vec<f64>) -> Self {
        let compliance = |(row, ground): (&[u32], &f64)| {
            let weights =
                entries[row[0] as usize..row[1] as usize].iter().map(|entry| f64::from(entry.1));
            Some((ground + weights.sum::<f64>()).recip()).filter(|x| x.is_finite()).unwrap_or(0.0)
        };
        let compliances = starts.windows(2).zip(&grounds).map(compliance).collect();
        Self { starts, entries, grounds, compliances }
    }

    fn len(&self) -> usize {
        self.grounds.len()
    }

    fn row(&self, point: usize) -> &[(u32, f32)] {
        &self.entries[self.starts[point] as usize..self.starts[point + 1] as usize]
    }

    /// The residual at a point: what is left of its `force` after these `moves`.
    #[inline]
    fn imbalance(&self, point: usize, force: Pair, moves: &[Pair]) -> Pair {
        let own = moves[point];
        let pull = |&(other, weight): &(u32, f32)| {
            times(minus(moves[other as usize], own), f64::from(weight))
        };
        self.row(point).iter().map(pull).fold(minus(force, times(own, self.grounds[point])), plus)
    }

    /// A sweep of Gauss and Seidel: each of `points` in turn goes to where it is at rest.
    fn sweep(&self, points: impl Iterator<Item = usize>, forces: &[Pair], moves: &mut [Pair]) {
        for point in points {
            let step = times(self.imbalance(point, forces[point], moves), self.compliances[point]);
            moves[point] = plus(moves[point], step);
        }
    }

    /// The clump of each point that has a neighbour, and how many there are. Each holds at least two.
    fn clumps(&self) -> (Vec<u32>, usize) {
        let (mut clumps, mut count) = (vec![NO_CLUMP; self.len()], 0);
        for point in 0..self.len() {
            if clumps[point] != NO_CLUMP {
                continue;
            }
            let row = self.row(point);
            let Some(&(nearest, most)) = row.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
                continue;
            };
            let is_free_and_firm = |entry: &(u32, f32), clumps: &[u32]| {
                clumps[entry.0 as usize] == NO_CLUMP && entry.1 >= FIRM * most
            };
            let joiners = row.iter().filter(|entry| is_free_and_firm(entry, &clumps)).count();
            if joiners < 2 && clumps[nearest as usize] != NO_CLUMP {
                clumps[point] = clumps[nearest as usize];
                continue;
            }
            for entry in row {
                if is_free_and_firm(entry, &clumps) {
                    clumps[entry.0 as usize] = count;
                }
            }
            (clumps[point], count) = (count, count + 1);
        }
        (clumps, count as usize)
    }

    /// The springs between `count` clumps, with those of each pair added up.
    fn between(&self, clumps: &[u32], count: usize) -> Self {
        let key = |(point, &clump): (u64, &u32)| u64::from(clump) << 32 | point;
        let clumped = (0..).zip(clumps).filter(|&(_, &clump)| clump != NO_CLUMP);
        let mut keys = Vec::from_iter(clumped.map(key));
        keys.sort_unstable();
        let members = Vec::from_iter(keys.into_iter().map(|key| key as u32));
        let (mut starts, mut entries, mut grounds) = (vec![0], Vec::new(), Vec::new());
        // Where each clump was last entered.
        let mut places = vec![usize::MAX; count];
        for members in members.chunk_by(|&a, &b| clumps[a as usize] == clumps[b as usize]) {
            let (own, start) = (clumps[members[0] as usize], entries.len());
            let springs = members.iter().flat_map(|&point| self.row(point as usize));
            let springs = springs.map(|&(other, weight)| (clumps[other as usize], weight));
            for (other, weight) in springs.filter(|spring| spring.0 != own) {
                let place = &mut places[other as usize];
                if !(start..entries.len()).contains(place) {
                    *place = entries.len();
                    entries.push((other, 0.0));
                }
                entries[*place].1 += weight;
            }
            starts.push(entries.len() as u32);
            grounds.push(members.iter().map(|&point| self.grounds[point as usize]).sum());
        }
        Self::from_rows(starts, entries, grounds)
    }
}

/// A Laplacian and all its coarser levels.
pub(super) struct Multigrid {
    laplacian: Laplacian,
    /// The clump of each point, and the level of the clumps.
    coarser: Option<(Vec<u32>, Box<Multigrid>)>,
}

impl Multigrid {
    pub(super) fn new(laplacian: Laplacian) -> Self {
        let (clumps, count) = laplacian.clumps();
        let coarser = (count > 0).then(|| Box::new(Self::new(laplacian.between(&clumps, count))));
        Self { laplacian, coarser: coarser.map(|level| (clumps, level)) }
    }

    /// The moves at which the springs about balance the `forces`, after so many cycles.
    pub(super) fn solve(&self, forces: &[Pair], cycles: usize) -> Vec<Pair> {
        let (laplacian, count) = (&self.laplacian, self.laplacian.len());
        let mut moves = vec![[0.0; 2]; count];
        for _ in 0..cycles {
            laplacian.sweep(0..count, forces, &mut moves);
            self.move_clumps(forces, &mut moves);
            laplacian.sweep((0..count).rev(), forces, &mut moves);
        }
        moves
    }

    fn move_clumps(&self, forces: &[Pair], moves: &mut [Pair]) {
        let Some((clumps, coarser)) = &self.coarser else { return };
        let members = || clumps.iter().enumerate().filter(|(_, clump)| **clump != NO_CLUMP);
        let mut sums = vec![[0.0; 2]; coarser.laplacian.len()];
        for (point, &clump) in members() {
            let left = self.laplacian.imbalance(point, forces[point], moves);
            sums[clump as usize] = plus(sums[clump as usize], left);
        }
        // Two cycles on each level keep the error from growing with the number of levels.
        let shifts = coarser.solve(&sums, 2);
        for (point, &clump) in members() {
            moves[point] = plus(moves[point], times(shifts[clump as usize], OVERCORRECTION));
        }
    }
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::{generate, mix};

    use super::*;

    /// The largest error that some cycles leave in the smoothest stretch of a square of uneven
    /// springs, of which one side is tied to the ground.
    fn error(side: usize, cycles: usize) -> f64 {
        let edges = generate::grid(side as u32, side as u32).edges;
        let springs = edges.iter().zip(0..).map(|(&ends, i)| (ends, 1.0 + (mix(1, i) % 8) as f32));
        let expected = |point: usize| (point % side) as f64 / side as f64;
        let mut forces = vec![[0.0; 2]; side * side];
        for ([a, b], weight) in springs.clone().map(|(ends, w)| (ends.map(|v| v as usize), w)) {
            let tension = f64::from(weight) * (expected(b) - expected(a));
            forces[a][0] -= tension;
            forces[b][0] += tension;
        }
        let grounds = (0..side * side).map(|point| f64::from(point % side == 0)).collect();
        let moves = Multigrid::new(Laplacian::new(&Vec::from_iter(springs), grounds))
            .solve(&forces, cycles);
        let errors = moves.iter().enumerate().map(|(point, by)| (by[0] - expected(point)).abs());
        errors.fold(0.0, f64::max)
    }

    #[test]
    fn the_same_few_cycles_carry_a_push_across_a_mesh_of_any_size() {
        for side in [10, 60, 300] {
            let errors = [2, 40].map(|cycles| error(side, cycles));
            assert!(errors[0] < 0.4 && errors[1] < 1e-6, "{side}: {errors:?}");
        }
    }
}
