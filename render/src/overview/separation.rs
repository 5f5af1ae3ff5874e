//! Keeps discs from overlapping: pushes them apart, and shrinks those that still touch.
//!
//! Pushing is the Gauss–Seidel projection of contacts from position-based dynamics (Müller and
//! others, 2007). It moves each disc little, so the layout's shape stays.

use std::f64::consts::TAU;

use hexfdp_coarsen::parallel;
use kurbo::{Point, Rect, Vec2};

use super::grid::PointGrid;
use super::sampling::{scatter, select_quantile};

/// Sweeps over all contacts, at most. A crowd of n discs needs about n / 4 to open up.
const MOST_SWEEPS: usize = 160;
/// The sweeps of all discs together stay under this, which bounds the time.
const MOST_VISITS: usize = 500_000;
/// Sweeps that use the same list of near pairs.
const SWEEPS_PER_SEARCH: usize = 8;
/// A disc looks at no more neighbours than this, so that a heap of discs takes linear time.
const MOST_NEIGHBOURS: usize = 400;
/// Pushing a little too far converges much faster.
const OVER_RELAXATION: f64 = 1.5;
/// In pixels. Smaller overlaps are left to shrinking.
const TOLERANCE: f64 = 0.15;
/// Discs in a task.
const TASK: usize = 256;

/// Moves `centres`, within `bounds`, until the discs are apart or the time is up.
pub(super) fn push_apart(centres: &mut [Point], radii: &[f64], bounds: Rect) {
    let sweeps = (MOST_VISITS / centres.len().max(1)).min(MOST_SWEEPS);
    for _ in 0..sweeps.div_ceil(SWEEPS_PER_SEARCH) {
        let pairs = near_pairs(centres, radii, 1.35, bounds);
        if sweep(centres, radii, &pairs, bounds) < TOLERANCE {
            return;
        }
        for _ in 1..SWEEPS_PER_SEARCH {
            sweep(centres, radii, &pairs, bounds);
        }
    }
}

/// For each disc, the share of its radius at which it touches no other.
pub(super) fn shrink_to_fit(centres: &[Point], radii: &[f64], bounds: Rect) -> Vec<f64> {
    let mut shares = vec![1.0_f64; centres.len()];
    for [a, b] in near_pairs(centres, radii, 1.0, bounds) {
        let share = (centres[a] - centres[b]).length() / (radii[a] + radii[b]);
        (shares[a], shares[b]) = (shares[a].min(share), shares[b].min(share));
    }
    shares
}

/// Resolves each overlap in turn, and returns the deepest. The smaller disc gives way more.
fn sweep(centres: &mut [Point], radii: &[f64], pairs: &[[usize; 2]], bounds: Rect) -> f64 {
    let mut deepest = 0.0_f64;
    for &[a, b] in pairs {
        let (offset, contact) = (centres[b] - centres[a], radii[a] + radii[b]);
        if offset.hypot2() < contact * contact {
            let distance = offset.hypot2().sqrt();
            let direction = match distance > 1e-6 {
                true => offset / distance,
                false => Vec2::from_angle(TAU * scatter(a * a + b)),
            };
            deepest = deepest.max(contact - distance);
            let push = direction * (OVER_RELAXATION * (contact - distance) / contact);
            centres[a] = nearest_in(bounds, centres[a] - push * radii[b]);
            centres[b] = nearest_in(bounds, centres[b] + push * radii[a]);
        }
    }
    deepest
}

/// The pairs of discs that would overlap if their radii were multiplied by `slack`.
fn near_pairs(centres: &[Point], radii: &[f64], slack: f64, bounds: Rect) -> Vec<[usize; 2]> {
    let cell_size = 2.0 * slack * select_quantile(&mut radii.to_vec(), 0.5).unwrap_or(1.0);
    let page = (bounds.x1.max(1.0), bounds.y1.max(1.0)).into();
    let grid = PointGrid::new(page, cell_size, centres.len(), |disc| centres[disc as usize]);
    let disc = |&index: &u32| (centres[index as usize], radii[index as usize], index as usize);
    let discs = Vec::from_iter(grid.members.iter().map(disc));
    // The larger disc of each pair finds the other within twice its own radius.
    let pairs_from = |first: usize| {
        let mut pairs = Vec::new();
        for a in first..centres.len().min(first + TASK) {
            let (centre, radius, side) = (centres[a], radii[a], 4.0 * slack * radii[a]);
            let mut left = MOST_NEIGHBOURS * (1.0 + side / cell_size / 4.0).powi(2) as usize;
            for run in grid.runs_in(Rect::from_center_size(centre, (side, side))) {
                let near = &discs[run.start..run.end.min(run.start + left)];
                left -= near.len();
                for &(other, size, b) in near {
                    let is_smaller = (size < radius) | (size == radius) & (b < a);
                    let is_near = (centre - other).hypot2() < (slack * (radius + size)).powi(2);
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

pub(super) fn nearest_in(area: Rect, Point { x, y }: Point) -> Point {
    Point::new(x.max(area.x0).min(area.x1), y.max(area.y0).min(area.y1))
}
