//! Moves vertices and whole groups apart, from the innermost groups outwards.

use hexfdp_coarsen::{Components, Csr, parallel, seldom};

use super::Groups;
use crate::error::Error;
use crate::finish::rect::{Rect, minus, plus};
use crate::finish::{self, Finish, Overlap, Prism, RawLayout, Sizing};
use crate::input::Input;
use crate::progress::Monitor;

/// A group without padding has no box drawn round it, so it needs a gap that shows: this share of its
/// side, and one of these shares of an edge, as overlaps are kept or removed.
const GAP_OF_SIDE: f64 = 0.025;
const GAP_OF_EDGE: [f64; 2] = [0.5, 0.08];

/// What is left between groups that have no padding.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gaps {
    Visible,
    None,
}

/// A vertex, a group or the whole drawing, numbered in that order.
#[derive(Clone, Default)]
struct Item {
    parent: usize,
    depth: usize,
    /// Its place among its parent's children, of which empty groups are none.
    rank: u32,
    centre: [f64; 2],
    size: [f64; 2],
    /// How far it has been moved among its parent's children.
    shift: [f64; 2],
    is_pinned: bool,
}

/// What a group or the whole drawing holds directly.
#[derive(Clone, Default)]
struct Contents {
    children: Vec<usize>,
    /// Between the children, by rank.
    edges: Vec<[u32; 2]>,
}

/// Afterwards, no group's box meets a vertex or a group that is not in it, unless both hold a pin.
pub(super) fn clear(
    input: &Input<'_>,
    groups: &Groups,
    coordinates: &mut [f64],
    gaps: Gaps,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let (count, dim) = (input.graph.vertex_count(), input.options.dim);
    let mut items = items(input, groups, coordinates);
    let contents = contents(&mut items, &input.graph.csr);
    let mut holders: Vec<usize> =
        (count..items.len()).filter(|&item| !contents[item - count].children.is_empty()).collect();
    seldom::sort_by_key(&mut holders, |&item| items[item].depth);

    let depths: Vec<usize> = items.iter().map(|item| item.depth).collect();
    for level in holders.chunk_by(|&a, &b| depths[a] == depths[b]).rev() {
        let separate =
            |&holder: &usize| separated(input, &items, &contents[holder - count], monitor);
        for (&holder, centres) in level.iter().zip(parallel::map(level, separate)) {
            let mut bounds = Rect::EMPTY;
            for (&child, centre) in contents[holder - count].children.iter().zip(centres?) {
                items[child].shift = minus(centre, items[child].centre);
                items[holder].is_pinned |= items[child].is_pinned;
                bounds = bounds.union(Rect::around(centre, items[child].size));
            }
            let group = groups.all.get(holder - count).copied().unwrap_or_default();
            let bounds = group.around(bounds);
            let gap = if gaps == Gaps::Visible && group.padding == [0.0; 4] {
                visible_gap(input, bounds)
            } else {
                0.0
            };
            items[holder].centre = bounds.centre();
            items[holder].size = bounds.size().map(|side| side + 2.0 * gap);
        }
    }

    for item in holders.into_iter().chain(0..count) {
        items[item].shift = plus(items[item].shift, items[items[item].parent].shift);
    }
    for (position, item) in coordinates.chunks_exact_mut(dim).zip(&items) {
        position.iter_mut().zip(item.shift).for_each(|(coordinate, by)| *coordinate += by);
    }
    Ok(())
}

fn visible_gap(input: &Input<'_>, bounds: Rect) -> f64 {
    let finish = &input.options.finish;
    let is_cleared = input.sizes.is_some() && finish.overlap != Overlap::Keep;
    GAP_OF_SIDE * bounds.area().sqrt() + GAP_OF_EDGE[usize::from(is_cleared)] * finish.edge_length
}

fn items(input: &Input<'_>, groups: &Groups, coordinates: &[f64]) -> Vec<Item> {
    let (count, pinned) = (input.graph.vertex_count(), input.pinned());
    let root = count + groups.all.len();
    let parents =
        groups.of_vertex.iter().copied().chain(groups.all.iter().map(|group| group.parent));
    let item = |parent: Option<u32>| Item {
        parent: parent.map_or(root, |group| count + group as usize),
        ..Item::default()
    };
    let mut items: Vec<Item> = parents.chain([None]).map(item).collect();
    for index in (count..root).chain(0..count) {
        items[index].depth = items[items[index].parent].depth + 1;
    }
    for (vertex, at) in coordinates.chunks_exact(input.options.dim).enumerate() {
        items[vertex].centre = [at[0], at[1]];
        items[vertex].size = input.sizes.map_or([0.0; 2], |sizes| sizes[vertex]);
        items[vertex].is_pinned = pinned.get(vertex) == Some(&true);
    }
    items
}

/// For each group and then the whole drawing. An edge counts in the innermost that holds both ends.
fn contents(items: &mut [Item], graph: &Csr) -> Vec<Contents> {
    let (count, root) = (graph.vertex_count(), items.len() - 1);
    let mut contents = vec![Contents::default(); items.len() - count];
    for index in (0..count).chain((count..root).rev()) {
        if index < count || !contents[index - count].children.is_empty() {
            let siblings = &mut contents[items[index].parent - count].children;
            items[index].rank = siblings.len() as u32;
            siblings.push(index);
        }
    }
    for v in 0..count {
        for &u in graph.neighbours(v).iter().filter(|&&u| u as usize > v) {
            let (mut a, mut b) = (&items[v], &items[u as usize]);
            while a.parent != b.parent {
                (a, b) =
                    if a.depth > b.depth { (&items[a.parent], b) } else { (a, &items[b.parent]) };
            }
            contents[a.parent - count].edges.push([a.rank, b.rank]);
        }
    }
    contents
}

/// The new centres of the children.
fn separated(
    input: &Input<'_>,
    items: &[Item],
    Contents { children, edges }: &Contents,
    monitor: &Monitor<'_>,
) -> Result<Vec<[f64; 2]>, Error> {
    let each = || children.iter().map(|&child| &items[child]);
    let mut centres: Vec<_> = each().map(|item| item.centre).collect();
    let mut finish = Finish { sizing: Sizing::Edges, ..input.options.finish.clone() };
    let holds_groups = children.iter().any(|&child| child >= input.graph.vertex_count());
    if !holds_groups && (finish.overlap == Overlap::Keep || input.sizes.is_none()) {
        return Ok(centres);
    }
    if holds_groups && !matches!(finish.overlap, Overlap::Prism(_)) {
        finish.overlap = Overlap::Prism(Prism::default());
    }

    let graph = Csr::from_edges(children.len(), edges);
    let components = Components::of(&graph);
    let sizes: Vec<_> = each().map(|item| item.size).collect();
    let pinned: Vec<_> = each().map(|item| item.is_pinned).collect();
    let is_root = items[children[0]].depth == 1;
    let layout = RawLayout {
        graph: &graph,
        components: &components,
        dim: 2,
        sizes: Some(&sizes),
        joint: !is_root,
        length_unit: None,
        anchored: &vec![true; if input.start.is_some() { components.count() } else { 0 }],
        pinned: &pinned,
    };
    // Overlap removal scales about the origin, which must not move a group among its neighbours.
    let middle = |centres: &[[f64; 2]]| {
        [0, 1].map(|axis| centres.iter().map(|at| at[axis]).sum::<f64>() / centres.len() as f64)
    };
    let before = middle(&centres);
    finish::separate(&layout, centres.as_flattened_mut(), &finish, monitor)?;
    if input.start.is_none() {
        let after = middle(&centres);
        centres.iter_mut().for_each(|at| *at = minus(plus(*at, before), after));
    }
    Ok(centres)
}
