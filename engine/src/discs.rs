//! Keeps discs from overlapping. A layout makes room with this, and a picture nudges its dots.
//!
//! Pushing is the Gauss–Seidel projection of contacts from position-based dynamics (Müller and
//! others, 2007). It moves each disc little, so the layout's shape stays.

mod grid;

use hexfdp_coarsen::{mix, parallel};

pub use self::grid::PointGrid;
use crate::finish::rect::{Pair, Rect, length, minus, plus, times};

/// Sweeps over all contacts, at most. A crowd of n discs needs about n / 4 to open up.
const MOST_SWEEPS: usize = 160;
/// Sweeps that use the same list of near pairs, and the factor on the radii that makes a pair near.
const SWEEPS_PER_SEARCH: usize = 8;
const NEAR: f64 = 1.35;
/// A disc looks at no more neighbours than this, so that a heap of discs takes linear time.
const MOST_NEIGHBOURS: usize = 400;
/// Pushing a little too far converges much faster.
const OVER_RELAXATION: f64 = 1.5;
/// Two discs are apart if their overlap is under this share of the distance at which they touch.
const TOLERANCE: f64 = 0.02;
/// Discs in a task.
const TASK: usize = 256;

/// Moves `centres` until the discs are apart, or until the sweeps of all discs together come to
/// `most_visits`. Each stays within its `leash` of where it was. The radii must be above zero.
pub fn push_apart(centres: &mut [Pair], radii: &[f64], leashes: &[f64], most_visits: usize) {
    let sweeps = (most_visits / centres.len().max(1)).min(MOST_SWEEPS);
    let homes = centres.to_vec();
    let leashed = |disc: usize, to: Pair| match minus(to, homes[disc]) {
        way if square(way) <= leashes[disc].powi(2) => to,
        way => plus(homes[disc], times(way, leashes[disc] / length(way))),
    };
    for _ in 0..sweeps.div_ceil(SWEEPS_PER_SEARCH) {
        let pairs = near_pairs(centres, radii, NEAR);
        if sweep(centres, radii, &pairs, leashed) < TOLERANCE {
            return;
        }
        for _ in 1..SWEEPS_PER_SEARCH {
            sweep(centres, radii, &pairs, leashed);
        }
    }
}

/// For each disc, the share of its radius at which it touches no other.
pub fn shrink_to_fit(centres: &[Pair], radii: &[f64]) -> Vec<f64> {
    let mut shares = vec![1.0_f64; centres.len()];
    for [a, b] in near_pairs(centres, radii, 1.0) {
        let share = length(minus(centres[a], centres[b])) / (radii[a] + radii[b]);
        (shares[a], shares[b]) = (shares[a].min(share), shares[b].min(share));
    }
    shares
}

/// Resolves each overlap in turn, and returns the deepest. The smaller disc gives way more.
fn sweep(
    centres: &mut [Pair],
    radii: &[f64],
    pairs: &[[usize; 2]],
    leashed: impl Fn(usize, Pair) -> Pair,
) -> f64 {
    let mut deepest = 0.0_f64;
    for &[a, b] in pairs {
        let (offset, contact) = (minus(centres[b], centres[a]), radii[a] + radii[b]);
        if square(offset) < contact * contact {
            let distance = length(offset);
            let direction = match distance > 1e-6 * contact {
                true => times(offset, distance.recip()),
                false => f64::from(mix(a as u64, b as u64) as u16).sin_cos().into(),
            };
            let depth = 1.0 - distance / contact;
            deepest = deepest.max(depth);
            let push = times(direction, OVER_RELAXATION * depth);
            centres[a] = leashed(a, minus(centres[a], times(push, radii[b])));
            centres[b] = leashed(b, plus(centres[b], times(push, radii[a])));
        }
    }
    deepest
}

/// The pairs of discs that would overlap if their radii were multiplied by `slack`.
fn near_pairs(centres: &[Pair], radii: &[f64], slack: f64) -> Vec<[usize; 2]> {
    let bounds = Rect::of_points(centres.iter().copied());
    let cell_size = 2.0 * slack * radii.iter().sum::<f64>() / radii.len() as f64;
    let place = |disc: usize| minus(centres[disc], bounds.low);
    let grid = PointGrid::new(bounds.size(), cell_size, centres.len(), place);
    let disc = |&index: &u32| (centres[index as usize], radii[index as usize], index as usize);
    let discs = Vec::from_iter(grid.members.iter().map(disc));
    // The larger disc of each pair finds the other within twice its own radius.
    let pairs_from = |first: usize| {
        let mut pairs = Vec::new();
        for a in first..centres.len().min(first + TASK) {
            let (centre, radius, reach) = (centres[a], radii[a], 2.0 * slack * radii[a]);
            let mut left = MOST_NEIGHBOURS * (1.0 + reach / cell_size / 2.0).powi(2) as usize;
            for run in grid.runs_near(place(a), [reach; 2]) {
                let near = &discs[run.start..run.end.min(run.start + left)];
                left -= near.len();
                for &(other, size, b) in near {
                    let is_smaller = (size < radius) | (size == radius) & (b < a);
                    let is_near = square(minus(centre, other)) < (slack * (radius + size)).powi(2);
                    // Pushing and taking back costs less than a branch that cannot be predicted.
                    pairs.push([a, b]);
                    pairs.truncate(pairs.len() - usize::from(!(is_smaller & is_near)));
                }
            }
        }
        pairs
    };
    parallel::map((0..centres.len()).step_by(TASK), pairs_from).concat()
}

fn square([x, y]: Pair) -> f64 {
    x * x + y * y
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn discs() -> impl Strategy<Value = (Vec<Pair>, Vec<f64>)> {
        let disc = ([-9.0..9.0, -9.0..9.0], 0.1..1.5);
        prop::collection::vec(disc, 0..60).prop_map(|discs| discs.into_iter().unzip())
    }

    proptest! {
        #[test]
        fn shares_are_those_of_all_pairs((centres, radii) in discs()) {
            for (a, share) in shrink_to_fit(&centres, &radii).into_iter().enumerate() {
                let others = (0..centres.len()).filter(|&b| b != a);
                let shares = others.map(|b| length(minus(centres[a], centres[b])) / (radii[a] + radii[b]));
                prop_assert_eq!(share, shares.fold(1.0, f64::min));
            }
        }

        #[test]
        fn free_discs_come_apart_and_leashed_ones_stay_near((homes, radii) in discs(), leash in 0.0..0.5) {
            let pushed = |leash| {
                let mut centres = homes.clone();
                push_apart(&mut centres, &radii, &vec![leash; radii.len()], usize::MAX);
                centres
            };
            prop_assert!(shrink_to_fit(&pushed(f64::INFINITY), &radii).iter().all(|&share| share > 0.95));
            prop_assert!(pushed(leash).iter().zip(&homes).all(|(&at, &home)| length(minus(at, home)) <= leash + 1e-12));
        }
    }
}
