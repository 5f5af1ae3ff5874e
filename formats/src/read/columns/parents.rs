//! The evidence that a table is a hierarchy: a column of ids, and one of their parents.

use std::collections::HashSet;

use super::by_names::Named;
use super::values::{Fields, is_absent};
use super::{COMPARED, SAMPLE_ROWS, names};
use crate::model::{Interner, branch_sizes};
use crate::read::number::is_numeric;

/// How a table lists a hierarchy.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Hierarchy {
    /// A row for each vertex, as in `id,name,manager_id`.
    Rows,
    /// A row for each edge, as in `parent,child,quantity`. A child may have several parents.
    Pairs,
}

pub(super) struct Finding {
    /// The columns of the parent and of the child.
    pub(super) ends: [usize; 2],
    pub(super) form: Hierarchy,
    pub(super) is_sure: bool,
    /// Whether it is sure only if some row turns out to be a root's.
    pub(super) needs_root: bool,
}

/// What exports put where a root's parent would be, if no row has it as its id.
pub(super) const NO_PARENT: [&str; 4] = ["-1", "-1.0", "0", "0.0"];

/// pandas writes whole numbers with `.0` in a column that has gaps.
pub(super) fn without_point(name: &str) -> &str {
    name.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(name)
}

/// `named` are the ends that the header suggests, and `chosen` those that the user gave. `is_part` says
/// that the table goes on in other files.
pub(super) fn find(
    header: &[String],
    rows: &[Fields<'_>],
    named: Option<&Named>,
    chosen: Option<[usize; 2]>,
    is_part: bool,
) -> Option<Finding> {
    let is_parent = |column: usize| header.get(column).is_some_and(|name| names::is_parent(name));
    let lacks =
        |row: &Fields<'_>, column: usize| row.get(column).is_none_or(|cell| is_absent(cell));
    let has_gaps = |column: usize| rows.iter().any(|row| lacks(row, column));
    if let Some(&Named { ends, .. }) = named.filter(|named| is_parent(named.ends[0])) {
        let is_meant =
            chosen.is_none_or(|it| it == ends || (it == [ends[1], ends[0]] && has_gaps(ends[0])));
        if is_meant && !is_parent(ends[1]) {
            return Some(Finding {
                ends,
                form: Hierarchy::Pairs,
                is_sure: true,
                needs_root: false,
            });
        }
    }
    if named
        .is_some_and(|named| named.is_firm && chosen.is_none_or(|it| it.contains(&named.ends[0])))
    {
        return None;
    }

    let width = rows.iter().map(Vec::len).fold(header.len(), usize::max).min(COMPARED);
    let columns = chosen.map_or((0..width).collect(), Vec::from);
    let mut parents = Vec::from_iter(columns.iter().copied().filter(|&column| is_parent(column)));
    let is_named = !parents.is_empty();
    if !is_named && (named.is_none() || chosen.is_some()) {
        parents.extend(columns.iter().filter(|&&column| has_gaps(column)));
    }
    let cells = |column: usize| rows.iter().map(move |row| row.get(column).map_or("", |cell| cell));
    let ids = columns.iter().filter(|_| !parents.is_empty()).map(|&at| (at, Ids::of(cells(at))));
    let ids = Vec::from_iter(
        ids.filter(|(_, ids)| 2 * ids.names.strings().len() > rows.len() || rows.is_empty()),
    );
    let mut candidates = Vec::new();
    for &parent in &parents {
        for (id, children) in ids.iter().filter(|(id, _)| *id != parent) {
            let is_id = header.get(*id).is_some_and(|name| names::is_id(name));
            let links = Links::of(cells(parent), children);
            // The rows of a long table's parents need not be in the sample.
            let is_partial = is_part || 2 * rows.len() > SAMPLE_ROWS;
            let may_fit =
                || links.edges == 0 || is_numeric(cells(parent)) == is_numeric(cells(*id));
            let is_hidden = columns.len() == 2 || (is_id && is_partial && may_fit());
            let is_hierarchy = match is_named {
                true => (links.known > 0 || is_hidden) && (links.roots > 0 || !links.has_cycle),
                false => {
                    links.is_whole_tree()
                        && children.names.strings().len() == rows.len()
                        && 2 * links.roots < rows.len()
                }
            };
            let is_meant = chosen.is_none_or(|it| it[0] == parent || (is_named && links.roots > 0));
            if is_hierarchy && is_meant && (links.edges > 0 || (is_part && is_id)) {
                candidates.push(([parent, *id], is_id, links));
            }
        }
    }
    let (ends, ..) =
        candidates.iter().rev().max_by_key(|(_, is_id, links)| (links.known, *is_id))?;
    // As a mother and a father are.
    let has_rival = candidates.iter().any(|(other, ..)| other[1] == ends[1] && other != ends);
    let is_sure = chosen.is_some() || (is_named && !has_rival);
    let is_telling = chosen.is_some()
        || width == 2
        || header.get(ends[0]).is_some_and(|name| names::fold(name).contains("parent"));
    Some(Finding {
        ends: *ends,
        form: Hierarchy::Rows,
        is_sure,
        needs_root: is_sure && !is_telling,
    })
}

/// A column of a sample, as vertices.
struct Ids {
    names: Interner,
    of_row: Vec<Option<u32>>,
}

impl Ids {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut names = Interner::default();
        let of_row = cells.map(|cell| (!cell.is_empty()).then(|| names.intern(cell))).collect();
        Self { names, of_row }
    }
}

/// What the rows of a sample give if one column holds the parents of another.
struct Links {
    /// The rows that name a parent; those whose parent has a row; and those that are roots.
    edges: usize,
    known: usize,
    roots: usize,
    has_cycle: bool,
    /// Whether some parent has several children.
    branches: bool,
}

impl Links {
    fn of<'a>(parents: impl Iterator<Item = &'a str>, Ids { names, of_row }: &Ids) -> Self {
        let (mut known, mut roots, mut edges) = (Vec::new(), 0, 0);
        for (parent, child) in
            parents.zip(of_row).filter_map(|(parent, &child)| Some((parent, child?)))
        {
            let found = names.get(parent).or_else(|| names.get(without_point(parent)));
            let is_root =
                found.map_or(is_absent(parent) || NO_PARENT.contains(&parent), |it| it == child);
            *if is_root { &mut roots } else { &mut edges } += 1;
            known.extend(found.filter(|_| !is_root).map(|parent| [parent, child]));
        }
        let has_cycle = branch_sizes(names.strings().len(), &known).contains(&0);
        let branches =
            HashSet::<u32>::from_iter(known.iter().map(|ends| ends[0])).len() < known.len();
        Self { edges, known: known.len(), roots, has_cycle, branches }
    }

    /// Enough to believe without a name that says so.
    fn is_whole_tree(&self) -> bool {
        self.known == self.edges && self.roots > 0 && self.branches && !self.has_cycle
    }
}
