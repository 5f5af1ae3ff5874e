//! What a key such as `degree` or `team` names, and the values of attributes.

use std::collections::BTreeSet;

use hexfdp_formats::{Attributes, Key, Network, SetId};
use rayon::prelude::*;

use super::sampling::indices;
use crate::Error;

/// Built-in keys that the caller computes, and adds as attributes when they are asked for.
const COMPUTED: [&str; 3] = ["in-degree", "out-degree", "pagerank"];
/// The other built-in keys of vertices.
pub(crate) const BUILT_IN: [&str; 5] = ["cluster", "degree", "index", "component", "length"];

/// Whose attributes are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Items {
    Vertices,
    Edges,
}

impl Items {
    pub(crate) fn count(self, network: &Network) -> usize {
        match self {
            Self::Vertices => network.vertex_count(),
            Self::Edges => network.edges().len(),
        }
    }

    pub(crate) fn attributes(self, network: &Network, item: u32) -> Attributes<'_> {
        match self {
            Self::Vertices => network.vertex_attributes(item),
            Self::Edges => network.edge_attributes(item as usize),
        }
    }

    pub(crate) fn sets(self, network: &Network) -> Vec<SetId> {
        match self {
            Self::Vertices => network.vertex_sets(),
            Self::Edges => network.edge_sets(),
        }
    }

    /// The names of their attributes, sorted.
    pub(crate) fn attribute_names(self, network: &Network) -> Vec<&str> {
        let sets = self.sets(network).into_iter();
        let mut distinct = BTreeSet::new();
        distinct.extend(sets.flat_map(|set| network.attributes(set).iter().map(|(name, _)| name)));
        distinct.into_iter().collect()
    }

    /// The attribute's key, if some item has a value for it.
    pub(super) fn attribute(self, network: &Network, name: &str) -> Option<Key> {
        let key = network.key(name)?;
        let has_value = |item| self.text(network, item, key).is_some();
        indices(self.count(network)).any(has_value).then_some(key)
    }

    fn text(self, network: &Network, item: u32, key: Key) -> Option<&str> {
        let value = self.attributes(network, item).get(key)?;
        Some(value.text.trim()).filter(|text| !text.is_empty())
    }

    pub(super) fn texts(self, network: &Network, key: Key) -> Vec<Option<&str>> {
        indices(self.count(network)).map(|item| self.text(network, item, key)).collect()
    }

    /// Each item's value, NaN where it has none; or `None` unless the values are numbers.
    pub(super) fn numbers(self, network: &Network, key: Key) -> Option<Vec<f64>> {
        let number = |item| match self.text(network, item, key) {
            None | Some("NA" | "N/A" | "n/a" | "null" | "None") => Some(f64::NAN),
            Some(text) => text.parse().ok().map(|x: f64| if x.is_finite() { x } else { f64::NAN }),
        };
        let numbers: Vec<f64> = indices(self.count(network)).map(number).collect::<Option<_>>()?;
        numbers.iter().any(|x| !x.is_nan()).then_some(numbers)
    }

    fn unknown(self, network: &Network, purpose: &'static str, key: &str, own: &[&str]) -> Error {
        let attributes = self.attribute_names(network).into_iter();
        let attributes = attributes.filter(|name| *name != key && !own.contains(name)).take(20);
        let choices = own.iter().copied().chain(attributes).map(str::to_owned).collect();
        Error::UnknownKey { purpose, key: key.to_owned(), choices }
    }
}

/// What vertices can be coloured, sized or labelled by. An attribute beats a built-in key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum VertexKey {
    Cluster,
    Degree,
    Index,
    Component,
    /// The mean drawn length of its edges.
    Length,
    /// The name that edges know it by.
    Id,
    /// One of [`COMPUTED`] that no vertex has.
    Computed(&'static str),
    Attribute(Key),
}

impl VertexKey {
    pub(super) fn for_color(network: &Network, name: &str) -> Result<Self, Error> {
        Self::named(network, name, "colour", &BUILT_IN)
    }

    pub(super) fn for_size(network: &Network, name: &str) -> Result<Self, Error> {
        match Self::named(network, name, "size", &["degree"])? {
            Self::Attribute(key) if Items::Vertices.numbers(network, key).is_none() => {
                Err(Error::NotNumeric(name.into()))
            }
            key => Ok(key),
        }
    }

    pub(super) fn for_label(network: &Network, name: &str) -> Result<Self, Error> {
        let built_in = ["id", "name", "cluster", "degree", "index", "component"];
        Self::named(network, name, "label", &built_in)
    }

    fn named(
        network: &Network,
        name: &str,
        purpose: &'static str,
        built_in: &[&'static str],
    ) -> Result<Self, Error> {
        // A key that is also exported is still drawn as the built-in one.
        let is_copy = |key: &Key| network.is_derived(*key) && built_in.contains(&name);
        if let Some(key) = Items::Vertices.attribute(network, name).filter(|key| !is_copy(key)) {
            return Ok(Self::Attribute(key));
        }
        let choices = [built_in, &COMPUTED].concat();
        Ok(match choices.iter().copied().find(|&choice| choice == name) {
            Some("cluster") => Self::Cluster,
            Some("degree") => Self::Degree,
            Some("index") => Self::Index,
            Some("component") => Self::Component,
            Some("length") => Self::Length,
            Some("id" | "name") => Self::Id,
            Some(computed) => Self::Computed(computed),
            None => return Err(Items::Vertices.unknown(network, purpose, name, &choices)),
        })
    }
}

/// What edges can be coloured by.
#[derive(Clone, Copy)]
pub(super) enum EdgeKey {
    Weight,
    Length,
    Attribute(Key),
}

impl EdgeKey {
    pub(super) fn named(network: &Network, name: &str) -> Result<Self, Error> {
        let has_weights = network.weights().is_some();
        Ok(match (Items::Edges.attribute(network, name), name) {
            (_, "weight") if has_weights => Self::Weight,
            (Some(key), _) => Self::Attribute(key),
            (_, "length") => Self::Length,
            _ => {
                let built_in = &["weight", "length"][usize::from(!has_weights)..];
                return Err(Items::Edges.unknown(network, "colour edges", name, built_in));
            }
        })
    }
}
