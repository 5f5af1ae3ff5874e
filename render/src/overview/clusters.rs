//! From any number of communities to a few colours.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::graph::{GRAIN, sample};
use super::palette::CATEGORIES;

/// Up to this many edges are looked at, to tell which communities touch.
const MOST_EDGES: usize = 1 << 15;
/// From 0, where shades lie at random, to 1, where neighbours always share one.
const LEAST_SEPARATION: f64 = 0.05;

/// For each vertex, a shade below [`CATEGORIES`]. `clusters` are below the number of vertices.
///
/// There may be more clusters than colours. So, from the largest down, each takes the colour that
/// it has the fewest edges to, and of those the least used.
pub(super) fn shades(edges: &[[u32; 2]], clusters: &[u32]) -> Vec<u8> {
    let between = sample(edges, MOST_EDGES).map(|ends| ends.map(|end| clusters[end as usize]));
    let mut arcs: Vec<_> = between.flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    arcs.par_sort_unstable();
    let mut ranked: Vec<_> = arcs.chunk_by(|a, b| a[0] == b[0]).collect();
    ranked.sort_by_key(|arcs| Reverse(arcs.len()));
    let (mut chosen, mut used) = (vec![None::<u8>; clusters.len()], [0; CATEGORIES]);
    for arcs in ranked {
        let mut shared = [0; CATEGORIES];
        let beside = arcs.iter().filter_map(|arc| chosen[arc[1] as usize]);
        beside.for_each(|shade| shared[usize::from(shade)] += 1);
        let shade = (0..CATEGORIES).min_by_key(|&shade| (shared[shade], used[shade])).unwrap_or(0);
        used[shade] += arcs.len();
        chosen[arcs[0][0] as usize] = Some(shade as u8);
    }
    let shade =
        |&cluster: &u32| chosen[cluster as usize].unwrap_or((cluster as usize % CATEGORIES) as u8);
    clusters.par_iter().with_min_len(GRAIN).map(shade).collect()
}

/// Whether vertices that lie close together share a shade clearly more often than any two do. If
/// not, as in a random graph, the shades would only mix to grey.
pub(super) fn show_in_picture(points: &[[f32; 3]], shades: &[u8]) -> bool {
    const CELLS: f32 = 48.0;
    let cell = |&[x, y, _]: &[f32; 3]| [x, y].map(|at| ((at + 0.5) * CELLS) as u8);
    let cells = sample(points, 1 << 13).map(cell);
    let mut found: Vec<_> = cells.zip(sample(shades, 1 << 13).copied()).collect();
    found.sort_unstable();
    let alike = |members: &[([u8; 2], u8)]| {
        let mut counts = [0.0; CATEGORIES];
        members.iter().for_each(|&(_, shade)| counts[usize::from(shade)] += 1.0);
        let alike: f64 = counts.iter().map(|count| count * (count - 1.0)).sum();
        alike / (members.len() as f64 - 1.0)
    };
    let shared = || found.chunk_by(|a, b| a.0 == b.0).filter(|members| members.len() > 1);
    let near = shared().map(alike).sum::<f64>() / shared().map(<[_]>::len).sum::<usize>() as f64;
    let chance = alike(&found) / found.len() as f64;
    near.is_nan() || near - chance > LEAST_SEPARATION * (1.0 - chance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_clique_of_a_ring_gets_one_colour_and_not_its_neighbours() {
        let (cliques, size) = (12, 20);
        let count = cliques * size;
        let within = (0..count).flat_map(|a| (a / size * size..a).map(move |b| [a, b]));
        let between =
            (0..cliques).map(|clique| [clique * size, (clique * size + size + 1) % count]);
        let edges: Vec<_> = within.chain(between).collect();
        let shades = shades(&edges, &Vec::from_iter((0..count).map(|vertex| vertex / size)));
        for [a, b] in edges {
            assert_eq!(shades[a as usize] == shades[b as usize], a / size == b / size, "{a} {b}");
        }
    }
}
