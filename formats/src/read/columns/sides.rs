//! Two kinds of vertex: the tails of the edges are one side, and their heads the other.

use crate::error::Result;
use crate::model::Builder;

/// The first vertex that is both a tail and a head, but for those that stand for `absent` ends.
pub(super) fn on_both(absent: &[u32], builder: &Builder) -> Option<u32> {
    let mut is_head = heads(builder);
    absent.iter().for_each(|&vertex| is_head[vertex as usize] = false);
    builder.network.edges.iter().map(|ends| ends[0]).find(|&tail| is_head[tail as usize])
}

fn heads(builder: &Builder) -> Vec<bool> {
    let mut is_head = vec![false; builder.vertex_count()];
    for &[_, head] in &builder.network.edges {
        is_head[head as usize] = true;
    }
    is_head
}

/// What goes before the names of each side: `user:` and `film:`, or `L` and `R` without titles.
pub(in crate::read) fn prefixes(titles: &[String; 2]) -> [String; 2] {
    if are_usable(titles) {
        titles.each_ref().map(|title| format!("{title}:"))
    } else {
        ["L", "R"].map(String::from)
    }
}

fn are_usable(titles: &[String; 2]) -> bool {
    titles[0] != titles[1] && titles.iter().all(|title| !title.is_empty() && !title.contains(':'))
}

/// Keeps the sides apart, and records each vertex's as `side`. Names change only if they collide.
pub(in crate::read) fn part(
    titles: &[String; 2],
    absent: &[u32],
    builder: &mut Builder,
) -> Result<()> {
    let is_renamed = on_both(absent, builder).is_some();
    let prefixes = if is_renamed { prefixes(titles) } else { Default::default() };
    if is_renamed {
        rename(&prefixes, builder)?;
    }
    let is_head = heads(builder);
    record(titles, |vertex| is_head[vertex], builder)?;
    builder.network.sides = titles.iter().cloned().zip(prefixes).collect();
    Ok(())
}

/// Gives each vertex the attribute `side`: the title of its side, or else `left` or `right`.
pub(in crate::read) fn record(
    titles: &[String; 2],
    is_right: impl Fn(usize) -> bool,
    builder: &mut Builder,
) -> Result<()> {
    let [left, right] =
        if are_usable(titles) { [&*titles[0], &*titles[1]] } else { ["left", "right"] };
    let entries = [builder.entry("side", left)?, builder.entry("side", right)?];
    (0..builder.vertex_count()).try_for_each(|vertex| {
        builder.annotate_vertex(vertex as u32, &[entries[usize::from(is_right(vertex))]])
    })
}

/// Puts a prefix before the name of each tail, and another before that of each head. A vertex
/// without edges counts as a tail.
pub(in crate::read) fn rename(prefixes: &[String; 2], builder: &mut Builder) -> Result<()> {
    let shared = std::mem::take(&mut builder.names).into_strings();
    let old_sets = builder.network.vertex_sets.clone();
    let mut renamed = vec![[None; 2]; shared.len()];
    let mut edges = std::mem::take(&mut builder.network.edges);
    let mut make = |old: u32, side: usize| -> Result<u32> {
        let vertex = builder.vertex(&[&prefixes[side], shared.get(old)].concat())?;
        builder.network.vertex_sets.set(vertex as usize, old_sets.get(old as usize));
        Ok(vertex)
    };
    for ends in &mut edges {
        for (side, end) in ends.iter_mut().enumerate() {
            let slot = &mut renamed[*end as usize][side];
            *end = *slot.insert(slot.map_or_else(|| make(*end, side), Ok)?);
        }
    }
    for old in (0..shared.len()).filter(|&old| renamed[old] == [None; 2]) {
        make(old as u32, 0)?;
    }
    builder.network.edges = edges;
    Ok(())
}
