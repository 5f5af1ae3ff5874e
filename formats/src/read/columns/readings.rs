//! The ways to read a table, each with its evidence, and the choice among them.

use super::by_names::{self, Named};
use super::by_values;
use super::doubt::Doubt;
use super::parents::{self, Hierarchy};
use super::values::{Fields, Profile};
use super::{Roles, names};
use crate::error::{ReadError, Result, excerpt};
use crate::read::ReadOptions;
use crate::read::number::is_numeric;
use crate::{InputFormat, Message};

/// The first of these that finds its evidence is taken. The last always does.
const READINGS: [fn(&Case<'_>) -> Option<Guess>; 8] = [
    // A square of numbers.
    matrix,
    // Rows of different lengths, whose later fields are vertices too.
    adjacency_lists,
    // A part that has the columns of the part before.
    as_before,
    // A column of ids, and one of parents that are among those ids.
    hierarchy,
    // The setting `columns`.
    chosen_ends,
    // Two names such as `source` and `target`.
    named_ends,
    // Ids beside their own names, or a weight beside a single end.
    no_edges,
    // Two columns that draw on one set of values, or else the first two.
    likeliest_ends,
];

/// What a table is taken for.
pub(in crate::read) enum Reading {
    Matrix,
    Lists,
    /// An edge on each row.
    Rows(Roles),
}

/// How strongly the shape of a table suggests a reading.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Belief {
    #[default]
    Unlikely,
    /// Enough to be mentioned.
    Possible,
    /// Enough to be taken, with a warning.
    Likely,
    Sure,
}

/// What a reader has seen of a table.
#[derive(Default)]
pub(in crate::read) struct Evidence<'a> {
    /// Empty if it has none.
    pub(in crate::read) header: &'a [String],
    /// Some rows, starting with the first.
    pub(in crate::read) rows: &'a [Fields<'a>],
    pub(in crate::read) matrix: Belief,
    pub(in crate::read) lists: Belief,
}

/// The evidence, with what several readings draw from it.
struct Case<'a> {
    table: &'a Evidence<'a>,
    options: &'a ReadOptions,
    /// The columns that the user chose.
    chosen: Vec<usize>,
    named: Option<Named>,
    by_values: std::cell::OnceCell<by_values::Finding>,
}

/// A reading, or a refusal, with any doubt about it.
struct Guess(Option<Reading>, Option<Doubt>);

impl Evidence<'_> {
    /// The reading, and the doubts to warn of.
    pub(in crate::read) fn choose(&self, options: &ReadOptions) -> Result<(Reading, Vec<Doubt>)> {
        let case = Case {
            table: self,
            options,
            chosen: chosen_columns(&options.columns, self.header)?,
            named: by_names::find(self.header, self.rows),
            by_values: Default::default(),
        };
        match READINGS.iter().find_map(|reading| reading(&case)) {
            Some(Guess(Some(reading), doubt)) => {
                let is_ragged = self.lists == Belief::Possible && case.is_open();
                Ok((reading, is_ragged.then_some(Doubt::Ragged).into_iter().chain(doubt).collect()))
            }
            Some(Guess(None, Some(doubt))) => Err(ReadError::ambiguous(doubt)),
            _ => Err(ReadError::ambiguous(Doubt::NoEnds)),
        }
    }
}

fn matrix(case: &Case<'_>) -> Option<Guess> {
    let doubt = (case.table.matrix < Belief::Sure).then_some(Doubt::Matrix);
    (case.is_open() && case.table.matrix >= Belief::Likely)
        .then_some(Guess(Some(Reading::Matrix), doubt))
}

fn adjacency_lists(case: &Case<'_>) -> Option<Guess> {
    (case.is_open() && case.table.lists >= Belief::Likely)
        .then_some(Guess(Some(Reading::Lists), Some(Doubt::Lists)))
}

fn as_before(case: &Case<'_>) -> Option<Guess> {
    let (earlier, header) = (case.options.earlier.as_ref()?, case.table.header);
    let is_alike =
        earlier.header == header && (!header.is_empty() || earlier.width == case.width());
    (is_alike && earlier.width > 0 && !earlier.is_applied)
        .then(|| Guess(Some(Reading::Rows(earlier.clone())), None))
}

fn hierarchy(case: &Case<'_>) -> Option<Guess> {
    let Evidence { header, rows, .. } = *case.table;
    let chosen = case.chosen.first_chunk().copied();
    let found = parents::find(header, rows, case.named.as_ref(), chosen, case.options.is_part);
    let found = found.filter(|_| !case.options.bipartite)?;
    let mut roles = Roles {
        hierarchy: Some(found.form),
        is_evident: !found.needs_root,
        ..case.roles(found.ends)
    };
    if found.form == Hierarchy::Rows {
        roles.weight = case.chosen.get(2).copied();
    }
    let doubt =
        (!found.is_sure).then(|| Doubt::Hierarchy { header: header.into(), ends: found.ends });
    Some(Guess(Some(Reading::Rows(roles)), doubt))
}

fn chosen_ends(case: &Case<'_>) -> Option<Guess> {
    let ends = *case.chosen.first_chunk()?;
    let is_named = case.named.as_ref().is_some_and(|named| named.ends.contains(&ends[0]));
    let roles =
        Roles { may_be_two_kinds: !is_named && case.are_two_kinds(ends), ..case.roles(ends) };
    Some(case.beside(roles, None))
}

fn named_ends(case: &Case<'_>) -> Option<Guess> {
    let named = case.named.as_ref()?;
    Some(case.beside(case.roles(named.ends), named.rival))
}

fn no_edges(case: &Case<'_>) -> Option<Guess> {
    let (Evidence { header, rows, .. }, found) = (case.table, case.by_values());
    let id = header.first().filter(|name| names::is_id(name));
    let is_unique = |column| Profile::of(rows, column).is_unique();
    let lists_vertices = id.is_some_and(|id| {
        let is_its_name = |name: &String| names::is_label_of(id, name);
        let is_usual = names::fold(id) == "id"
            && header.get(1).is_some_and(|next| {
                is_its_name(next) || ["x", "value"].contains(&&*names::fold(next))
            });
        let describes = header.iter().any(is_its_name) || names::degrees(header).is_some();
        is_usual || (describes && found.ends[0] == 0 && !found.is_shared && is_unique(0))
    });
    let lacks_end = names::weight(header).is_some_and(|at| at < 2 || found.ends.contains(&at))
        && (header.len() == 2 || !found.is_shared || found.rival.is_some());
    let doubt = lists_vertices.then_some(Doubt::Vertices).or(lacks_end.then_some(Doubt::NoEnds))?;
    Some(Guess(None, Some(doubt)))
}

fn likeliest_ends(case: &Case<'_>) -> Option<Guess> {
    let &by_values::Finding { ends, rival, is_shared } = case.by_values();
    let roles = Roles {
        is_evident: is_shared,
        may_be_two_kinds: case.are_two_kinds(ends),
        ..case.roles(ends)
    };
    Some(case.beside(roles, rival))
}

impl Case<'_> {
    /// Whether the user has left it open that the rows may not be edges.
    fn is_open(&self) -> bool {
        self.chosen.is_empty() && self.options.format != Some(InputFormat::EdgeList)
    }

    fn by_values(&self) -> &by_values::Finding {
        self.by_values.get_or_init(|| by_values::find(self.table.header, self.table.rows))
    }

    fn width(&self) -> usize {
        self.table.rows.first().map_or(0, Vec::len)
    }

    fn is_numeric(&self, column: usize) -> bool {
        is_numeric(self.table.rows.iter().filter_map(|row| Some(&**row.get(column)?)))
    }

    fn are_two_kinds(&self, ends: [usize; 2]) -> bool {
        let titles = ends.map(|column| self.table.header.get(column).map_or("", |name| name));
        !self.options.bipartite
            && names::are_different_things(titles)
            && ends.iter().all(|&column| self.is_numeric(column))
    }

    fn roles(&self, ends: [usize; 2]) -> Roles {
        let header = self.table.header;
        let named = self.chosen.get(2).copied().or_else(|| names::weight(header));
        let keeps_weight_column = named.is_none() && !self.chosen.is_empty();
        let value = || {
            let column = header.iter().position(|name| names::fold(name) == "value")?;
            let is_pure = || Profile::of(self.table.rows, column).is_numeric;
            (self.is_numeric(column) && (!keeps_weight_column || is_pure())).then_some(column)
        };
        Roles {
            header: header.into(),
            ends,
            weight: named.or_else(value).filter(|column| !ends.contains(column)),
            keeps_weight_column,
            is_evident: true,
            width: self.width(),
            ..Roles::default()
        }
    }

    /// An edge on each row, in doubt if two other columns are a `rival` to the ends.
    fn beside(&self, mut roles: Roles, rival: Option<[usize; 2]>) -> Guess {
        let ends = roles.ends;
        roles.is_evident &= rival.is_none();
        let doubt = rival.map(|rival| {
            let cell = |row: &Fields<'_>, end: usize| Some(row.get(ends[end])?.to_string());
            let example =
                self.table.rows.iter().find_map(|row| Some([cell(row, 0)?, cell(row, 1)?]));
            Doubt::Ends { header: roles.header.clone(), ends, rival, example }
        });
        Guess(Some(Reading::Rows(roles)), doubt)
    }
}

/// The columns whose values can decide the reading, for a table that can leave the others unread.
/// `None` if it may be a hierarchy or a matrix, which need them all.
#[cfg(feature = "arrow")]
pub(in crate::read) fn telling_columns(
    header: &[String],
    options: &ReadOptions,
) -> Option<Vec<usize>> {
    let (chosen, pairs) = (chosen_columns(&options.columns, header).ok()?, names::pairs(header));
    let is_firm = chosen.is_empty() && pairs.iter().any(|pair| by_names::is_firm(pair, header));
    let is_telling = |&column: &usize| {
        chosen.contains(&column)
            || pairs.iter().any(|pair| pair.ends.contains(&column))
            || ["value", "type"].contains(&&*names::fold(&header[column]))
    };
    let has_parent =
        chosen.iter().any(|&at| header.get(at).is_some_and(|name| names::is_parent(name)));
    (is_firm || !(chosen.is_empty() || has_parent))
        .then(|| (0..header.len()).filter(is_telling).collect())
}

/// The columns that the setting `columns` names, if any.
fn chosen_columns(columns: &[String], header: &[String]) -> Result<Vec<usize>> {
    if ![0, 2, 3].contains(&columns.len()) {
        return Err(ReadError::malformed(Message::naming(
            "`columns` takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT",
        )));
    }
    let chosen = columns.iter().map(|name| column(header, name)).collect::<Result<Vec<_>>>()?;
    if chosen.iter().enumerate().any(|(index, column)| chosen[..index].contains(column)) {
        return Err(ReadError::malformed(Message::naming("`columns` names one column twice")));
    }
    Ok(chosen)
}

/// The column that the user means by its name, or by its number from 1.
pub(super) fn column(header: &[String], name: &str) -> Result<usize> {
    let numbered = || name.trim().parse::<usize>().ok()?.checked_sub(1);
    names::given(header, name).or_else(numbered).ok_or_else(|| {
        let choices = Vec::from_iter(header.iter().take(20).map(|name| excerpt(name))).join(", ");
        let known = if choices.is_empty() { "" } else { "; the columns are " };
        ReadError::malformed(format_args!("no column is named {}{known}{choices}", excerpt(name)))
    })
}
