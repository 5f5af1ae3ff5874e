//! What a key such as `degree` or `team` gives, for every setting that names one.

mod column;
mod condition;
mod summary;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::hash::Hash;

use hexfdp_formats::{Items, Watch};
use hexfdp_render::{Naming, Reading, Series, ValueKind, Values};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::column::{Column, Kind};
pub use self::condition::Test;
pub(crate) use self::condition::passing;
pub(crate) use self::summary::{range, summary};
use crate::error::Error;
use crate::facts::{Ends, Facts};
use crate::report::Report;

/// The most attributes that a message offers as choices.
const MOST_CHOICES: usize = 20;

/// Where the values of a key come from.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Attribute(hexfdp_formats::Key),
    Cluster,
    Component,
    Degree(Ends),
    /// The sum of the magnitudes of a vertex's edges.
    Strength,
    PageRank,
    Index,
    /// The name that edges know a vertex by.
    Id,
    /// The name of an edge's tail (0) or head (1).
    End(usize),
    Weight,
    /// The absolute value of the weight.
    Magnitude,
    /// The drawn length of an edge, or the mean of those at a vertex.
    Length,
}

/// The keys that every vertex has: those that name its group, and those that measure it. An
/// attribute beats the one of its name.
const GROUPINGS: [(&str, Source); 2] =
    [("cluster", Source::Cluster), ("component", Source::Component)];
const MEASURES: [(&str, Source); 6] = [
    ("degree", Source::Degree(Ends::Both)),
    ("in-degree", Source::Degree(Ends::Head)),
    ("out-degree", Source::Degree(Ends::Tail)),
    ("strength", Source::Strength),
    ("pagerank", Source::PageRank),
    ("index", Source::Index),
];
const NAMES: [(&str, Source); 2] = [("id", Source::Id), ("name", Source::Id)];

/// A value for each vertex, or for each edge.
pub(crate) struct Key<'a> {
    facts: &'a Facts,
    /// The setting that names it, for messages.
    setting: &'static str,
    name: String,
    items: Items,
    pub(crate) source: Source,
}

impl<'a> Key<'a> {
    /// The key that `setting` calls `name`. Finding it computes none of its values.
    pub(crate) fn named(
        facts: &'a Facts,
        setting: &'static str,
        name: &str,
    ) -> Result<Self, Error> {
        let network = &*facts.network.data;
        let (length, weight) = (("length", Source::Length), ("weight", Source::Weight));
        let (items, built_in) = match setting {
            "edge_color_by" if network.weights().is_some() => (Items::Edges, vec![weight, length]),
            "edge_color_by" => (Items::Edges, vec![length]),
            "color_by" => (Items::Vertices, [&GROUPINGS[..], &MEASURES, &[length]].concat()),
            "size_by" => (Items::Vertices, MEASURES.to_vec()),
            "edges_where" | "highlight_edges" => (Items::Edges, of_edges(network)),
            "label_by" | "where" | "highlight" | "label_where" => {
                (Items::Vertices, [&NAMES[..], &GROUPINGS, &MEASURES].concat())
            }
            _ => (Items::Vertices, [&GROUPINGS[..], &MEASURES].concat()),
        };
        let own = built_in.iter().find(|(known, _)| *known == name).map(|&(_, source)| source);
        let is_copy = matches!(own, Some(Source::Weight))
            || own.is_some()
                && items == Items::Vertices
                && facts.exported.iter().any(|key| key == name);
        let attribute = if is_copy { None } else { items.attribute(network, name) };
        let Some(source) = attribute.map(Source::Attribute).or(own) else {
            let mut choices = Vec::from_iter(built_in.iter().map(|&(known, _)| known));
            let mut attributes = BTreeSet::from_iter(items.attribute_names(network));
            attributes.extend(items.column_names(network));
            attributes.retain(|other| *other != name && !choices.contains(other));
            choices.extend(attributes.into_iter().take(MOST_CHOICES));
            let why = format!("there is no key {name:?}; the choices are {}", choices.join(", "));
            return Err(Error::about(setting, why));
        };
        Ok(Self { facts, setting, name: name.into(), items, source })
    }

    /// For colours. `reading` is what the palette says that numbers are.
    pub(crate) fn shown(
        self,
        reading: Option<Reading>,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Series<'a>, Error> {
        let values = match self.source {
            Source::Cluster => Values::Clusters(&self.facts.communities(watch)?.ranks),
            Source::Component => Values::Components(self.facts.components()?),
            Source::Length => Values::Lengths,
            Source::Attribute(key) => match self.column(key).filter(|it| it.is_ordered(reading)) {
                Some(column) => self.ramp(column, report),
                None => {
                    let sets = self.items.left_out(&self.facts.network.data);
                    let left_out = sets.filter_map(|(set, count)| Some((set.cell(key)?, count)));
                    Values::Categories { texts: self.texts(key), left_out: left_out.collect() }
                }
            },
            _ => Values::Numbers(self.numbers(watch)?),
        };
        Ok(Series { name: self.name, values })
    }

    /// For sizes.
    pub(crate) fn amounts(
        self,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Series<'a>, Error> {
        let values = match self.source {
            Source::Attribute(key) => {
                let column = self.column(key).filter(|column| column.kind != Kind::Dates);
                let why = || format!("the values of {:?} are not numbers", self.name);
                self.ramp(column.ok_or_else(|| Error::about(self.setting, why()))?, report)
            }
            _ => Values::Numbers(self.numbers(watch)?),
        };
        Ok(Series { name: self.name, values })
    }

    /// For labels.
    pub(crate) fn naming(self, watch: &Watch) -> Result<Naming, Error> {
        Ok(match self.source {
            Source::Id => Naming::Id,
            Source::Attribute(key) => Naming::Attribute(key),
            _ => Naming::Numbers(self.numbers(watch)?.into_owned()),
        })
    }

    /// For groups: a number from 0 for each distinct value, in the order in which they appear.
    /// Attributes are compared as text.
    pub(crate) fn groups(self, watch: &Watch) -> Result<Vec<Option<u32>>, Error> {
        fn numbered<T: Eq + Hash>(values: impl Iterator<Item = Option<T>>) -> Vec<Option<u32>> {
            let mut numbers = FxHashMap::default();
            let mut number = |value| {
                let next = numbers.len() as u32;
                *numbers.entry(value).or_insert(next)
            };
            values.map(|value| value.map(&mut number)).collect()
        }
        Ok(match self.source {
            Source::Attribute(key) => numbered(self.texts(key).into_iter()),
            _ => numbered(self.numbers(watch)?.iter().map(|x| Some(x.to_bits()))),
        })
    }

    /// The values of a built-in key that has numbers; none for any other.
    pub(crate) fn numbers(&self, watch: &Watch) -> Result<Cow<'a, [f64]>, Error> {
        let facts = self.facts;
        let weights = facts.network.data.weights().unwrap_or_default();
        let widened = |values: &[u32]| values.iter().copied().map(f64::from).collect();
        Ok(match self.source {
            Source::Cluster => widened(facts.communities(watch)?.numbered()),
            Source::Component => widened(facts.components()?),
            Source::Degree(ends) => widened(facts.degrees(ends)),
            Source::Strength => match facts.strengths() {
                Some(strengths) => strengths.into(),
                None => widened(facts.degrees(Ends::Both)),
            },
            Source::PageRank => facts.pagerank(watch)?.into(),
            Source::Index => {
                (0..facts.network.vertex_count()).map(|vertex| vertex as f64).collect()
            }
            Source::Weight => weights.into(),
            Source::Magnitude => weights.iter().map(|weight| weight.abs()).collect(),
            Source::Attribute(_) | Source::Id | Source::End(_) | Source::Length => Cow::default(),
        })
    }

    fn texts(&self, key: hexfdp_formats::Key) -> Vec<Option<&'a str>> {
        self.items.texts(&self.facts.network.data, key).collect()
    }

    fn column(&self, key: hexfdp_formats::Key) -> Option<Column<'a>> {
        Column::read(&self.facts.network.data, self.items, key, &self.name)
    }

    /// A ramp cannot show the column's stray words, so they get a warning.
    fn ramp(&self, column: Column<'_>, report: &mut Report<'_>) -> Values<'a> {
        let is_dates = column.kind == Kind::Dates;
        if let Some((count, first)) = column.strays {
            let (name, what) = (&self.name, if is_dates { "dates" } else { "numbers" });
            report.warn_about(self.setting, format_args!(
                "{name:?} holds {what}, so other values count as missing: {count}, the first being \"{first:.40}\""
            ));
        }
        let values = column.values().into();
        if is_dates { Values::Dates(values) } else { Values::Numbers(values) }
    }
}

/// What an attribute's values are, if they are not categories. See [`Key::shown`] for `reading`.
pub(crate) fn kind_of(
    network: &hexfdp_formats::Network,
    items: Items,
    name: &str,
    reading: Option<Reading>,
) -> Option<ValueKind> {
    let column = Column::read(network, items, network.key(name)?, name)?;
    match (column.kind, column.is_ordered(reading)) {
        (Kind::Dates, is_ordered) => is_ordered.then_some(ValueKind::Dates),
        (_, true) => Some(ValueKind::Numbers),
        (_, false) => Some(ValueKind::Codes),
    }
}

/// The built-in keys by which edges can be tested. A table's ends and weights also go by the names
/// of their columns.
fn of_edges(network: &hexfdp_formats::Network) -> Vec<(&str, Source)> {
    let mut keys = Vec::new();
    if network.weights().is_some() {
        keys.extend([("weight", Source::Weight), ("magnitude", Source::Magnitude)]);
        keys.extend(network.weight_column().map(|name| (name, Source::Weight)));
    }
    let titles = network.end_columns().into_iter().flatten().enumerate();
    let titled = titles.filter_map(|(end, at)| Some((&**network.header().get(at)?, end)));
    let ends = titled.chain([("source", 0), ("target", 1)]);
    keys.extend(ends.map(|(name, end)| (name, Source::End(end))));
    let mut seen = FxHashSet::default();
    keys.retain(|&(name, _)| !name.is_empty() && seen.insert(name));
    keys
}
