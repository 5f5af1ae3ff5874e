//! Evens out the density of a drawing, by stress majorisation of nearby pairs towards more uniform
//! lengths.

use hexfdp_coarsen::slim;

use super::delaunay;
use super::options::Smoothing;
use super::rect::{Pair, length, minus, times};
use super::stress::{self, Arcs, Term, majorise};

/// The power of its distance that a pair aims for. 1 would change nothing, and 0 make all alike.
const ROOT: f64 = 0.5;

/// The most vertices that count as two hops away through one neighbour. That bounds the work at a hub.
const MOST_THROUGH_ONE: usize = 12;

/// How strongly a vertex is drawn to where it was, which keeps the drawing from folding.
const LOYALTY: f64 = 0.02;
const SWEEPS: usize = 50;

/// Two vertices, and their wanted distance up to a common factor.
type Wish = ([u32; 2], f64);

/// The mean edge length stays as it is.
pub(super) fn smooth(points: &mut [Pair], arcs: &Arcs, method: Smoothing) {
    slim::leave_out();
    let edges = stress::edges(arcs);
    let total_length = |points: &[Pair]| edges.iter().map(|&ends| apart(points, ends)).sum::<f64>();
    let before = total_length(points);

    let mut wishes = wishes(points, arcs, method);
    wishes.retain(|wish| wish.1 > 0.0);
    let ratios = wishes.iter().map(|&(ends, wanted)| apart(points, ends) / wanted);
    let unit = ratios.sum::<f64>() / wishes.len() as f64;
    let mut terms = vec![Vec::new(); points.len()];
    for ([a, b], wanted) in wishes {
        terms[a as usize].push(Term::new(b, unit * wanted));
        terms[b as usize].push(Term::new(a, unit * wanted));
    }
    majorise(points.as_flattened_mut(), &terms, LOYALTY, SWEEPS);

    let scale = before / total_length(points);
    if scale.is_normal() {
        points.iter_mut().for_each(|point| *point = times(*point, scale));
    }
}

fn apart(points: &[Pair], [a, b]: [u32; 2]) -> f64 {
    length(minus(points[a as usize], points[b as usize]))
}

fn wishes(points: &[Pair], arcs: &Arcs, method: Smoothing) -> Vec<Wish> {
    let root = |ends: [u32; 2]| (ends, apart(points, ends).powf(ROOT));
    let with_edges =
        |pairs: Vec<[u32; 2]>| pairs.into_iter().chain(stress::edges(arcs)).map(root).collect();
    match method {
        Smoothing::GraphDistance => within_two_hops(arcs, &|_| 1.0),
        Smoothing::AverageDistance => {
            let mean_at = |(v, row): (u32, &Vec<(u32, f32)>)| {
                row.iter().map(|arc| apart(points, [v, arc.0])).sum::<f64>() / row.len() as f64
            };
            let means: Vec<f64> = (0..).zip(arcs).map(mean_at).collect();
            within_two_hops(arcs, &|[a, b]| means[a as usize] + means[b as usize])
        }
        Smoothing::PowerDistance => {
            within_two_hops(arcs, &|_| 1.0).into_iter().map(|wish| root(wish.0)).collect()
        }
        Smoothing::Triangle => with_edges(delaunay::edges(points.iter().copied())),
        Smoothing::RelativeNeighbourhood => with_edges(relative_neighbours(points)),
    }
}

/// The edges and the paths of two edges, with their lengths if an edge's is `hop`.
fn within_two_hops(arcs: &Arcs, hop: &dyn Fn([u32; 2]) -> f64) -> Vec<Wish> {
    let mut wishes: Vec<Wish> =
        stress::edges(arcs).into_iter().map(|ends| (ends, hop(ends))).collect();
    for (middle, row) in (0..).zip(arcs) {
        for (rank, &(a, _)) in row.iter().enumerate() {
            let later = row[rank + 1..].iter().take(MOST_THROUGH_ONE);
            wishes.extend(
                later.map(|&(b, _)| ([a.min(b), a.max(b)], hop([a, middle]) + hop([middle, b]))),
            );
        }
    }
    wishes.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    wishes.dedup_by_key(|wish| wish.0);
    wishes
}

/// The Delaunay edges without a neighbouring point that is nearer to both ends than they are to
/// each other.
fn relative_neighbours(points: &[Pair]) -> Vec<[u32; 2]> {
    let mut pairs = delaunay::edges(points.iter().copied());
    let mut near = vec![Vec::new(); points.len()];
    for &[a, b] in &pairs {
        near[a as usize].push(b);
        near[b as usize].push(a);
    }
    pairs.retain(|&[a, b]| {
        let is_between =
            |&c: &u32| apart(points, [a, c]).max(apart(points, [b, c])) < apart(points, [a, b]);
        !near[a as usize].iter().chain(&near[b as usize]).any(is_between)
    });
    pairs
}
