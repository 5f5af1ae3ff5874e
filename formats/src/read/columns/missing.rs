//! Rows that lack an end: its cell is empty, or has a word such as `NULL`. Such a row gives a vertex
//! and no edge.

use super::parents::{Hierarchy, NO_PARENT};
use super::{Doubt, Roles};
use crate::error::excerpt;
use crate::model::Builder;
use crate::read::ReadOptions;
use crate::read::number::is_number;

/// What programs write for a missing value. These are names only among codes of their own form, as
/// `NA` is among countries.
const MARKS: &str =
    "NULL NA N/A n/a NaN \\N <NA> <null> (null) #N/A #REF! #VALUE! #NAME? #DIV/0! #NUM!";
/// These are also words. They are names if they stand in both columns among other words.
const WORDS: &str = "null Null None none nan nil - ?";

/// How many rows show what the names in a column are like.
const SAMPLE: usize = 200;

/// The vertices that stand for no end.
pub(super) struct Gaps {
    all: Vec<Gap>,
    is_hierarchy: bool,
}

struct Gap {
    word: String,
    /// An edge and an end at which it stands, in each column that has it. Unlike the vertex's
    /// number, those outlast the parting of two sides.
    places: Vec<(usize, usize)>,
    /// Whether it might have been a name.
    is_guess: bool,
}

impl Gaps {
    pub(super) fn find(roles: &Roles, options: &ReadOptions, builder: &mut Builder) -> Self {
        let has_rows = roles.hierarchy == Some(Hierarchy::Rows);
        let mut words = vec![""];
        match &options.missing {
            Some(given) => {
                words.extend(given.iter().map(String::as_str).filter(|word| !word.is_empty()))
            }
            None => {
                words.extend(MARKS.split(' ').chain(WORDS.split(' ')));
                words.extend(NO_PARENT.iter().filter(|_| has_rows));
            }
        }
        let mut all = Vec::new();
        for word in words {
            let vertex = builder.names.get(word).filter(|&it| it as usize >= roles.declared);
            let Some(vertex) = vertex else { continue };
            let edges = &builder.network.edges;
            let place = |end| Some((edges.iter().position(|ends| ends[end] == vertex)?, end));
            let places = Vec::from_iter([0, 1].into_iter().filter_map(place));
            let is_guess = !word.is_empty() && options.missing.is_none();
            let are_others = |test: &dyn Fn(&str) -> bool| {
                let in_column = |end| are_most(end, vertex, test, builder);
                let by_either = |end: usize| in_column(end).or_else(|| in_column(1 - end));
                places.iter().all(|&(_, end)| by_either(end) == Some(true))
            };
            let is_capitals = |name: &str| name.bytes().all(|byte| byte.is_ascii_uppercase());
            let is_code = |name: &str| name.len() == word.len() && is_capitals(name);
            let has_own_row = has_rows && places.iter().any(|&(_, end)| end == 1);
            if is_guess && (has_own_row || (is_code(word) && are_others(&is_code))) {
                continue;
            }
            let is_word = places.len() == 2 && WORDS.split(' ').any(|it| it == word);
            if is_guess && is_word && !are_others(&is_number) {
                builder.warn(Doubt::NotMissing { word: word.into() });
                continue;
            }
            all.push(Gap { word: word.into(), places, is_guess });
        }
        Self { all, is_hierarchy: roles.hierarchy.is_some() }
    }

    pub(super) fn vertices(&self, builder: &Builder) -> Vec<u32> {
        let places = self.all.iter().flat_map(|gap| &gap.places);
        places.map(|&(edge, end)| builder.network.edges[edge][end]).collect()
    }

    /// Removes them with their edges, and any other vertex that `keeps` refuses. Counts the rows,
    /// unless they are those of a hierarchy's roots and there is no doubt of that.
    pub(super) fn remove(self, keeps: impl Fn(usize) -> bool, builder: &mut Builder) {
        let mut is_kept = Vec::from_iter((0..builder.vertex_count()).map(keeps));
        self.vertices(builder).into_iter().for_each(|vertex| is_kept[vertex as usize] = false);
        if !is_kept.contains(&false) {
            return;
        }
        let Builder { network, names, set_aside, .. } = builder;
        let lacks = |end: u32| !is_kept[end as usize];
        let short =
            (1..).zip(&network.edges).filter(|(_, ends)| ends.iter().any(|&end| lacks(end)));
        let (endless, lone): (Vec<_>, Vec<_>) =
            short.partition(|(_, ends)| ends.iter().all(|&end| lacks(end)));
        set_aside.add("rows without either end are skipped", endless.len(), || {
            format!("row {}", endless[0].0)
        });
        for Gap { word, places, is_guess } in self.all {
            let own = Vec::from_iter(places.iter().map(|&(edge, end)| network.edges[edge][end]));
            let mut rows = Vec::from_iter(
                lone.iter()
                    .map(|row| row.1)
                    .filter(|ends| ends.iter().any(|end| own.contains(end))),
            );
            let may_be_parent =
                is_guess && !word.starts_with('-') && (rows.len() > 1 || is_number(&word));
            rows.retain(|[parent, _]| !self.is_hierarchy || may_be_parent || !lacks(*parent));
            let Some(&&[tail, head]) = rows.first() else { continue };
            let first = names.strings().get(if lacks(tail) { head } else { tail });
            if is_guess {
                network
                    .warnings
                    .push(Doubt::Missing { word, rows: rows.len(), first: first.into() }.into());
            } else {
                set_aside.add("rows with one end give a vertex and no edge", rows.len(), || {
                    excerpt(first)
                });
            }
        }
        builder.retain(&is_kept, |_| true);
    }
}

/// Whether nearly all of the first names at this `end` of the edges pass `test`, `vertex` aside.
/// `None` if there is no other.
fn are_most(
    end: usize,
    vertex: u32,
    test: &dyn Fn(&str) -> bool,
    builder: &Builder,
) -> Option<bool> {
    let others =
        builder.network.edges.iter().map(|ends| ends[end]).filter(|&other| other != vertex);
    let names =
        others.map(|other| builder.names.strings().get(other)).filter(|name| !name.is_empty());
    let verdicts = Vec::from_iter(names.take(SAMPLE).map(test));
    let passed = verdicts.iter().filter(|&&passes| passes).count();
    (!verdicts.is_empty()).then_some(10 * passed > 9 * verdicts.len())
}
