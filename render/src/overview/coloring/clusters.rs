//! From any number of communities to a few colours, so that neighbours differ.

use hexfdp_coarsen::{parallel::each, seldom};
use rayon::prelude::*;

use super::{Coloring, Colorist, StandsFor, Swatch};
use crate::color::Color;
use crate::overview::communities::{Communities, Community};
use crate::overview::embedding::Embedding;
use crate::overview::palette::Palette;
use crate::overview::sampling::{sample, sample_indices};

/// The largest communities have a shade each, by which the web page isolates them. The shades
/// after those are shared: one for each colour, and then the grey.
const OWN_SHADES: usize = 190;
/// So many edges or vertices are looked at, to tell which communities touch.
const SAMPLE: usize = 1 << 15;
/// From 0, where communities lie at random, to 1, where near vertices always share one.
const LEAST_SEPARATION: f64 = 0.05;

/// `numbers` has one for each of the ranked communities.
pub(super) fn coloring(
    &Colorist { graph, names, theme, .. }: &Colorist,
    communities: &Communities,
    numbers: &[u32],
    colors: &[Color],
    palette: &Palette,
) -> Coloring {
    let Communities { ranked, ranks } = communities;
    let contacts = if graph.style.clusters_touch_on_page {
        contacts_in_picture(graph, ranks)
    } else {
        sample(graph.network.edges(), SAMPLE).map(|ends| ends.map(|v| ranks[v as usize])).collect()
    };
    let chosen = choose(contacts, numbers, colors.len());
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
        stands_for: StandsFor::Community { chief: chiefs[shade] },
    };
    let own = ranked.iter().zip(numbers.iter().zip(&chosen)).filter(|it| !is_grey(it.0));
    let own = own
        .take(OWN_SHADES)
        .map(|(_, (number, &color))| (palette.fixed(&number.to_string()), colors[color]));
    let own = Vec::from_iter(own);
    Coloring {
        fixed: own.iter().filter_map(|entry| Some(entry.0?.0.clone())).collect(),
        colors: [&palette.overriding(theme, own), colors, &[theme.line]].concat(),
        shades: each(ranks).map(|&r| shade_of[r as usize] as u8).collect(),
        swatches: names.abbreviated(&chiefs, 22).into_iter().enumerate().map(swatch).collect(),
        clusters: Some(colored().count()),
        ..Coloring::default()
    }
}

/// One of `count` colours for each community. It follows from the community's number alone, so that
/// it lasts from one picture to the next. Only where colours repeat, and two communities that touch
/// would share one, does the later take the colour that its neighbours have least.
fn choose(contacts: Vec<[u32; 2]>, numbers: &[u32], count: usize) -> Vec<usize> {
    let mut chosen = Vec::from_iter(numbers.iter().map(|&number| number as usize % count));
    let number = |rank: u32| numbers[rank as usize];
    let arc = |[a, b]: [u32; 2]| {
        if number(a) > number(b) { (number(a), a, b) } else { (number(b), b, a) }
    };
    let mut arcs = Vec::from_iter(contacts.into_iter().filter(|[a, b]| a != b).map(arc));
    arcs.sort_unstable();
    for own in arcs.chunk_by(|a, b| a.0 == b.0).filter(|own| own[0].0 as usize >= count) {
        let (rank, mut clashes) = (own[0].1 as usize, vec![0; count]);
        own.iter().for_each(|&(.., earlier)| clashes[chosen[earlier as usize]] += 1);
        let in_turn = (0..count).map(|step| (chosen[rank] + step) % count);
        chosen[rank] = in_turn.min_by_key(|&color| clashes[color]).unwrap_or(0);
    }
    chosen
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

    #[test]
    fn touching_communities_differ_when_there_are_more_than_colours() {
        let contacts: Vec<_> =
            (0..50).flat_map(|a| [1, 8, 16].map(|d| [a, (a + d) % 50])).collect();
        let chosen = choose(contacts.clone(), &Vec::from_iter(0..50), 8);
        assert_eq!(chosen[..8], [0, 1, 2, 3, 4, 5, 6, 7]);
        assert!(contacts.iter().all(|&[a, b]| chosen[a as usize] != chosen[b as usize]));
    }

    #[test]
    fn a_number_has_its_colour_whatever_its_rank_and_its_neighbours() {
        assert_eq!(choose(vec![[0, 1], [1, 2], [2, 3]], &[9, 0, 31, 40], 32), [9, 0, 31, 8]);
    }
}
