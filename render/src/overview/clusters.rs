//! From the clusters of the coarsening to a few colours.
//!
//! Coarsening makes clusters of equal size, so it cuts through communities. They are put together
//! again wherever that raises modularity, by the moves of Blondel et al.'s Louvain method.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::graph::{GRAIN, MOST_NAMED, sample};
use super::palette::CATEGORIES;

/// Up to this many edges are looked at. If that is all of them, single vertices move too.
const MOST_EDGES: usize = 1 << 15;
const SWEEPS: usize = 8;
/// From 0, where shades lie at random, to 1, where neighbours always share one.
const LEAST_SEPARATION: f64 = 0.05;

/// For each vertex, a shade below [`CATEGORIES`]. `components` may be empty.
pub(super) fn shades(edges: &[[u32; 2]], clusters: &[u32], components: &[u32]) -> Vec<u8> {
    let links: Vec<_> = sample(edges, MOST_EDGES).copied().filter(|[a, b]| a != b).collect();
    // Groups are named after their first vertex, so any numbering of the clusters will do.
    let mut groups = first_members(clusters);
    if groups.len() <= MOST_NAMED {
        // Moves cannot split a group, and a small graph's few clusters hide several communities.
        groups = (0..groups.len() as u32).collect();
    }
    if edges.len() <= MOST_EDGES {
        settle(&Borders::new(&links, |vertex| vertex), &mut groups);
    }
    for _ in 0..2 {
        let mut merged: Vec<u32> = (0..groups.len() as u32).collect();
        settle(&Borders::new(&links, |vertex| groups[vertex as usize]), &mut merged);
        groups
            .par_iter_mut()
            .with_min_len(GRAIN)
            .for_each(|group| *group = merged[*group as usize]);
    }
    let shade_of = paint_map(&Borders::new(&links, |vertex| groups[vertex as usize]), groups.len());
    let mut shades: Vec<u8> = groups.iter().map(|&group| shade_of[group as usize]).collect();
    if edges.len() > MOST_EDGES && components.len() == clusters.len() {
        unite_small_components(components, &mut shades);
    }
    shades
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

/// For each vertex, the first one with the same label.
fn first_members(labels: &[u32]) -> Vec<u32> {
    let mut first = foldhash::HashMap::default();
    labels.iter().zip(0..).map(|(label, vertex)| *first.entry(label).or_insert(vertex)).collect()
}

/// The sample misses most edges of a tiny component, which would end up speckled.
fn unite_small_components(components: &[u32], shades: &mut [u8]) {
    let (firsts, mut sizes) = (first_members(components), vec![0u32; components.len()]);
    firsts.iter().for_each(|&first| sizes[first as usize] += 1);
    for (shade, first) in shades.iter_mut().zip(firsts) {
        if (sizes[first as usize] as usize) < components.len() / 200 {
            *shade = (components[first as usize] % CATEGORIES as u32) as u8;
        }
    }
}

/// Each edge in both directions, between the groups of its ends, sorted.
struct Borders(Vec<[u32; 2]>);

impl Borders {
    fn new(links: &[[u32; 2]], group: impl Fn(u32) -> u32) -> Self {
        let both_ways = |ends: &[u32; 2]| ends.map(&group);
        let mut arcs: Vec<_> =
            links.iter().map(both_ways).flat_map(|[a, b]| [[a, b], [b, a]]).collect();
        arcs.par_sort_unstable_by_key(|&[a, b]| u64::from(a) << 32 | u64::from(b));
        Self(arcs)
    }

    /// The arcs of each group that has any.
    fn groups(&self) -> impl Iterator<Item = &[[u32; 2]]> {
        self.0.chunk_by(|a, b| a[0] == b[0])
    }
}

/// Moves each group to the neighbouring community where modularity gains most.
fn settle(borders: &Borders, community: &mut [u32]) {
    let (mut volume, mut shared) = (vec![0u32; community.len()], vec![0u32; community.len()]);
    borders.0.iter().for_each(|arc| volume[community[arc[0] as usize] as usize] += 1);
    for _ in 0..SWEEPS {
        let mut moved = false;
        for arcs in borders.groups() {
            let (group, degree) = (arcs[0][0] as usize, arcs.len() as u32);
            let own = community[group] as usize;
            let beside =
                arcs.iter().filter(|[a, b]| a != b).map(|arc| community[arc[1] as usize] as usize);
            beside.clone().for_each(|other| shared[other] += 1);
            volume[own] -= degree;
            let gain = |other: usize| {
                i64::from(shared[other]) * borders.0.len() as i64
                    - i64::from(degree) * i64::from(volume[other])
            };
            let best = beside
                .clone()
                .fold(own, |best, other| if gain(other) > gain(best) { other } else { best });
            beside.for_each(|other| shared[other] = 0);
            volume[best] += degree;
            community[group] = best as u32;
            moved |= best != own;
        }
        if !moved {
            break;
        }
    }
}

/// There may be more groups than colours. So, from the largest down, each takes the colour that it
/// has the fewest edges to, and of those the least used.
fn paint_map(borders: &Borders, count: usize) -> Vec<u8> {
    let mut ranked: Vec<_> = borders.groups().collect();
    ranked.sort_by_key(|arcs| Reverse(arcs.len()));
    let (mut chosen, mut used) = (vec![None::<u8>; count], [0; CATEGORIES]);
    for arcs in ranked {
        let mut shared = [0; CATEGORIES];
        let beside = arcs.iter().filter_map(|arc| chosen[arc[1] as usize]);
        beside.for_each(|shade| shared[usize::from(shade)] += 1);
        let shade = (0..CATEGORIES).min_by_key(|&shade| (shared[shade], used[shade])).unwrap_or(0);
        used[shade] += arcs.len();
        chosen[arcs[0][0] as usize] = Some(shade as u8);
    }
    let or_any = |(group, shade): (usize, Option<u8>)| shade.unwrap_or((group % CATEGORIES) as u8);
    chosen.into_iter().enumerate().map(or_any).collect()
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
        // Clusters of three, some of which straddle two cliques.
        let clusters: Vec<u32> = (0..count).map(|vertex| 1000 + (vertex + 1) / 3).collect();
        let shades = shades(&edges, &clusters, &[]);
        for [a, b] in edges {
            assert_eq!(shades[a as usize] == shades[b as usize], a / size == b / size, "{a} {b}");
        }
    }
}
