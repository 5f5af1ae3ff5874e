//! From any number of communities to a few colours, so that neighbours differ.

use hexfdp_coarsen::{parallel::each, seldom};
use rayon::prelude::*;

use super::{Coloring, Swatch};
use crate::color::Color;
use crate::overview::communities::{Communities, Community};
use crate::overview::embedding::Embedding;
use crate::overview::names::Names;
use crate::overview::sampling::{sample, sample_indices};

/// The largest communities have a shade each, by which the web page isolates them. The shades
/// after those are shared: one for each colour, and then the grey.
const OWN_SHADES: usize = 190;
/// So many edges or vertices are looked at, to tell which communities touch.
const SAMPLE: usize = 1 << 15;
/// From 0, where communities lie at random, to 1, where near vertices always share one.
const LEAST_SEPARATION: f64 = 0.05;

pub(super) fn coloring(
    graph: &Embedding,
    names: &Names,
    communities: &Communities,
    colors: &[Color],
    grey: Color,
) -> Coloring {
    let Communities { ranked, ranks } = communities;
    let contacts = if graph.style.clusters_touch_on_page {
        contacts_in_picture(graph, ranks)
    } else {
        sample(graph.network.edges(), SAMPLE).map(|ends| ends.map(|v| ranks[v as usize])).collect()
    };
    let chosen = choose(contacts, ranked.len(), colors);
    let is_grey = |community: &Community| community.size == 1 || graph.is_in_crumb(community.chief);
    let colored = || ranked.iter().zip(&chosen).filter(|(community, _)| !is_grey(community));
    let listed: Vec<_> = colored().take(OWN_SHADES).collect();

    let mut own = 0..listed.len();
    let shade = |(community, &color): (&Community, &usize)| match is_grey(community) {
        true => listed.len() + colors.len(),
        false => own.next().unwrap_or(listed.len() + color),
    };
    let shade_of: Vec<usize> = ranked.iter().zip(&chosen).map(shade).collect();
    let chiefs: Vec<_> = listed.iter().map(|(community, _)| community.chief).collect();
    let swatch = |(shade, chief): (usize, String)| Swatch {
        shade: shade as u8,
        text: format!("{chief} and {} more", listed[shade].0.size - 1),
    };
    let own_colors = listed.iter().map(|&(_, &color)| colors[color]);
    Coloring {
        colors: own_colors.chain(colors.iter().copied()).chain([grey]).collect(),
        shades: each(ranks).map(|&r| shade_of[r as usize] as u8).collect(),
        swatches: names.abbreviated(&chiefs, 22).into_iter().enumerate().map(swatch).collect(),
        clusters: Some(colored().count()),
        ..Coloring::default()
    }
}

/// Greedy graph colouring. The eight largest communities take the first colours. Each further one
/// takes the colour that is least like those it touches, and a new one while there are any.
fn choose(contacts: Vec<[u32; 2]>, count: usize, colors: &[Color]) -> Vec<usize> {
    let mut arcs: Vec<_> = contacts.into_iter().map(|[a, b]| [a.max(b), a.min(b)]).collect();
    arcs.retain(|[later, earlier]| later != earlier);
    arcs.sort_unstable();
    let mut chosen: Vec<_> = (0..count).map(|rank| rank % colors.len()).collect();
    let (mut uses, mut arcs) = (vec![0_usize; colors.len()], arcs.as_slice());
    for rank in 0..count {
        let (own, rest) = arcs.split_at(arcs.partition_point(|arc| arc[0] as usize == rank));
        arcs = rest;
        if rank >= 8.min(colors.len()) && (rank < colors.len() || !own.is_empty()) {
            let clash = |color: usize| -> u64 {
                let likeness = |run: &[[u32; 2]]| {
                    let other = colors[chosen[run[0][1] as usize]];
                    (run.len() as f64).sqrt() * likeness(colors[color], other)
                };
                (16.0 * own.chunk_by(|a, b| a == b).map(likeness).sum::<f64>()) as u64
            };
            // The palette's earlier colours are the more distinct, so few unused ones are tried.
            let unused = (0..colors.len()).filter(|&color| uses[color] == 0).take(4);
            let best_unused = unused.min_by_key(|&color| clash(color));
            let best = || (0..colors.len()).min_by_key(|&color| (clash(color), uses[color]));
            chosen[rank] = best_unused.or_else(best).unwrap_or(0);
        }
        uses[chosen[rank]] += 1;
    }
    chosen
}

/// 1 for equal colours, falling to 0 for those that small dots can be told apart by.
fn likeness(a: Color, b: Color) -> f64 {
    let differences = [(a.r, b.r, 3.0), (a.g, b.g, 4.0), (a.b, b.b, 2.0)];
    let squares = differences.map(|(x, y, weight)| weight * f64::from(x.abs_diff(y)).powi(2));
    (1.0 - squares.iter().sum::<f64>().sqrt() / 260.0).max(0.0).powi(2)
}

/// A sample of the vertices, as their cell in a grid of `side` by `side` and their community,
/// sorted.
fn by_cell(graph: &Embedding, ranks: &[u32], side: f32) -> Vec<([u8; 2], u32)> {
    let entry = |vertex: usize| {
        let [x, y, _] = graph.points[vertex];
        ([x, y].map(|at| ((at + 0.5) * side) as u8), ranks[vertex])
    };
    let mut entries: Vec<_> = sample_indices(graph.len(), SAMPLE / 4).map(entry).collect();
    entries.sort_unstable();
    entries
}

/// Pairs of communities, once for each place where they lie near each other.
fn contacts_in_picture(graph: &Embedding, ranks: &[u32]) -> Vec<[u32; 2]> {
    let entries = by_cell(graph, ranks, 24.0);
    let commonest = |cell: &[([u8; 2], u32)]| {
        cell.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
    };
    let cells: Vec<_> = entries.chunk_by(|a, b| a.0 == b.0).filter_map(commonest).collect();
    let is_near = |a: [u8; 2], b: [u8; 2]| a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])) <= 3;
    let pairs = cells.iter().flat_map(|a| cells.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.1 < b.1 && is_near(a.0, b.0)).map(|(a, b)| [a.1, b.1]).collect()
}

/// Whether vertices that lie close together share a community clearly more often than any two do.
/// If not, as in a random graph drawn by shape, their colours would only mix to grey.
pub(super) fn lie_apart(graph: &Embedding, communities: &Communities) -> bool {
    let mut entries = by_cell(graph, &communities.ranks, 48.0);
    let alike = |members: &[([u8; 2], u32)]| {
        let runs = members.chunk_by(|a, b| a.1 == b.1).map(|run| run.len() as f64);
        runs.map(|count| count * (count - 1.0)).sum::<f64>() / (members.len() as f64 - 1.0)
    };
    let shared = || entries.chunk_by(|a, b| a.0 == b.0).filter(|members| members.len() > 1);
    let near = shared().map(alike).sum::<f64>() / shared().map(<[_]>::len).sum::<usize>() as f64;
    seldom::sort_by_key(&mut entries, |entry| entry.1);
    let chance = alike(&entries) / entries.len() as f64;
    near.is_nan() || near - chance > LEAST_SEPARATION * (1.0 - chance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Theme;

    #[test]
    fn touching_communities_differ_when_there_are_more_than_colours() {
        let contacts: Vec<_> =
            (0..50).flat_map(|a| [1, 8, 16].map(|d| [a, (a + d) % 50])).collect();
        let chosen = choose(contacts.clone(), 50, &Theme::Light.colors().categories[..8]);
        assert_eq!(chosen[..8], [0, 1, 2, 3, 4, 5, 6, 7]);
        assert!(contacts.iter().all(|&[a, b]| chosen[a as usize] != chosen[b as usize]));
    }

    #[test]
    fn no_colour_repeats_while_there_are_others() {
        let mut chosen = choose(vec![[0, 9], [9, 20]], 32, &Theme::Light.colors().categories);
        chosen.sort_unstable();
        assert_eq!(chosen, Vec::from_iter(0..32));
    }
}
