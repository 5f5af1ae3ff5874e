//! Decides what each column of a table is for, whether it came as text, as Arrow or as JSON records.

mod ends;
pub(super) mod names;
pub(super) mod sides;
mod values;
mod vertices;

pub(super) use values::{Fields, Profile, is_date};
pub(super) use vertices::VertexRows;

use super::ReadOptions;
use super::number::is_numeric;
use crate::Message;
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// How many rows are enough to judge the columns by.
pub(super) const SAMPLE_ROWS: usize = 4096;

/// The columns that make the edges.
pub(super) struct Roles {
    /// The columns of the tail and the head.
    pub(super) ends: [usize; 2],
    /// The column that is named as the weight, or chosen.
    pub(super) weight: Option<usize>,
    /// Whether there is evidence for the ends, besides their place.
    pub(super) is_evident: bool,
    /// What was taken, if the evidence is not clear.
    pub(super) doubt: Option<Message>,
    /// The names of the two columns; empty without a header.
    titles: [String; 2],
    /// Whether they name two different things, and hold numbers.
    may_be_two_kinds: bool,
}

impl Roles {
    /// Decides from the `header`, which may be empty, and some `rows` that start with the first.
    pub(super) fn of(
        header: &[String],
        rows: &[Fields<'_>],
        options: &ReadOptions,
    ) -> Result<Self> {
        let chosen = chosen_columns(&options.columns, header)?;
        let named = ends::by_names(header, rows);
        let found = match (&chosen[..], named) {
            (&[tail, head, ..], named) => {
                let is_named = named.is_some_and(|named| named.ends.contains(&tail));
                ends::Finding { ends: [tail, head], is_named, rival: None, is_shared: true }
            }
            (_, Some(named)) => named,
            _ => {
                let found = ends::by_values(header, rows);
                refuse_other_tables(header, &found)?;
                found
            }
        };
        let ends = found.ends;
        let cells = |column: usize| rows.iter().filter_map(move |row| Some(&**row.get(column)?));
        let value = || {
            let column = header.iter().position(|name| names::fold(name) == "value")?;
            (chosen.is_empty() && is_numeric(cells(column))).then_some(column)
        };
        let weight = chosen.get(2).copied().or_else(|| names::weight(header)).or_else(value);
        let titles = ends.map(|column| header.get(column).cloned().unwrap_or_default());
        Ok(Self {
            ends,
            weight: weight.filter(|column| !ends.contains(column)),
            is_evident: found.is_shared && found.rival.is_none(),
            doubt: found.rival.map(|rival| describe_doubt(header, rows, ends, rival)),
            may_be_two_kinds: !found.is_named
                && names::are_different_things([&titles[0], &titles[1]])
                && ends.iter().all(|&column| is_numeric(cells(column))),
            titles,
        })
    }

    /// The columns whose values [`of`](Self::of) needs, for a table that can leave the others unread.
    #[cfg(feature = "arrow")]
    pub(super) fn telling_columns(header: &[String], options: &ReadOptions) -> Result<Vec<usize>> {
        let (chosen, pairs) = (chosen_columns(&options.columns, header)?, names::pairs(header));
        let is_sure = pairs.iter().any(|pair| {
            pair.strength <= names::Strength::Qualified && !names::is_measure(&header[pair.ends[0]])
        });
        let is_telling = |&column: &usize| match chosen.is_empty() {
            true => {
                pairs.iter().any(|pair| pair.ends.contains(&column))
                    || names::fold(&header[column]) == "value"
                    || (!is_sure && column < ends::COMPARED)
            }
            false => chosen.contains(&column),
        };
        Ok((0..header.len()).filter(is_telling).collect())
    }

    /// The other columns among `width`, with the attributes that they become.
    pub(super) fn attributes(&self, header: &[String], width: usize) -> Vec<(usize, String)> {
        let named = names::attributes(header, width).into_iter().enumerate();
        named.filter(|(at, _)| !self.ends.contains(at) && self.weight != Some(*at)).collect()
    }

    /// Once the edges are read: applies `--bipartite` or suggests it, and warns of a doubtful guess.
    pub(super) fn finish(&self, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
        builder.network.warnings.extend(self.doubt.clone());
        builder.network.end_columns = Some(self.ends);
        builder.network.directed |= is_typed_directed(builder);
        if options.bipartite {
            return sides::part(&self.titles, builder);
        }
        if self.may_be_two_kinds
            && let Some(vertex) = sides::on_both(builder)
        {
            let [left, right] = self.titles.each_ref().map(|title| excerpt(title));
            let name = excerpt(builder.names.strings().get(vertex));
            let fact =
                format!("{name} under {left} and {name} under {right} are taken as one vertex");
            builder.warn(Message::from(fact).advising("; `bipartite` keeps them apart"));
        }
        Ok(())
    }
}

fn describe_doubt(
    header: &[String],
    rows: &[Fields<'_>],
    ends: [usize; 2],
    rival: [usize; 2],
) -> Message {
    let [tail, head] = ends.map(|column| match header.get(column) {
        Some(name) if !name.is_empty() => format!("{} ({})", column + 1, excerpt(name)),
        _ => (column + 1).to_string(),
    });
    let example = rows.iter().find_map(|row| Some([row.get(ends[0])?, row.get(ends[1])?]));
    let example = example.map_or(String::new(), |[tail, head]| {
        format!(", as in {} -- {}", excerpt(tail), excerpt(head))
    });
    let [[a, b], [c, d]] = [ends, rival].map(|pair| pair.map(|column| column + 1));
    Message::from(format!("columns {tail} and {head} are taken as the ends{example}")).advising(
        &format!("; `columns={a},{b}` confirms that, and `columns={c},{d}` would choose otherwise"),
    )
}

/// Refuses a table whose header shows that it has no two ends.
fn refuse_other_tables(header: &[String], found: &ends::Finding) -> Result<()> {
    let folded: Vec<_> = header.iter().take(2).map(|name| names::fold(name)).collect();
    let lists_vertices = matches!(&folded[..], [id, next]
        if id == "id" && ["label", "name", "x"].contains(&&**next));
    let doubt = if lists_vertices {
        "this looks like a table of vertices, which goes with `nodes`"
    } else if names::weight(header).is_some_and(|column| column < 2 || found.ends.contains(&column))
        && (header.len() == 2 || !found.is_shared || found.rival.is_some())
    {
        "the header lacks a source or a target"
    } else {
        return Ok(());
    };
    Err(ReadError::ambiguous(Message::naming(doubt))
        .advising("; if it lists edges, `columns` says where their ends are"))
}

/// The columns that `--columns` names, if any.
fn chosen_columns(columns: &[String], header: &[String]) -> Result<Vec<usize>> {
    if ![0, 2, 3].contains(&columns.len()) {
        return Err(ReadError::malformed(Message::naming(
            "`columns` takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT",
        )));
    }
    let find = |name: &String| {
        let numbered = || name.trim().parse::<usize>().ok()?.checked_sub(1);
        names::given(header, name).or_else(numbered).ok_or_else(|| {
            ReadError::malformed(format_args!("no column is named {}", excerpt(name)))
        })
    };
    let chosen = columns.iter().map(find).collect::<Result<Vec<_>>>()?;
    if chosen.iter().enumerate().any(|(index, column)| chosen[..index].contains(column)) {
        return Err(ReadError::malformed(Message::naming("`columns` names one column twice")));
    }
    Ok(chosen)
}

/// Gephi's tables say `Directed` or `Undirected` in the column `Type`.
fn is_typed_directed(builder: &Builder) -> bool {
    let network = &builder.network;
    let Some(key) = network.key("Type").or_else(|| network.key("type")) else { return false };
    let mut types =
        network.edge_sets().into_iter().filter_map(|set| network.attributes(set).get(key));
    types.any(|value| value.text.eq_ignore_ascii_case("directed"))
}
