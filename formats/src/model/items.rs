//! An attribute as a column: its value for each vertex, or for each edge.

use std::collections::BTreeSet;

use hexfdp_coarsen::parallel;
use rayon::prelude::*;

use super::{Attributes, Class, Key, Network, SetId};

/// Whose attributes are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Items {
    /// Those of the vertices.
    Vertices,
    /// Those of the edges.
    Edges,
}

impl Items {
    /// How many there are.
    pub fn count(self, network: &Network) -> usize {
        match self {
            Self::Vertices => network.vertex_count(),
            Self::Edges => network.edges().len(),
        }
    }

    /// The attributes of one.
    #[inline]
    pub fn attributes(self, network: &Network, item: usize) -> Attributes<'_> {
        match self {
            Self::Vertices => network.vertex_attributes(item as u32),
            Self::Edges => network.edge_attributes(item),
        }
    }

    /// The distinct sets of attributes that they have.
    pub fn sets(self, network: &Network) -> Vec<SetId> {
        match self {
            Self::Vertices => network.vertex_sets(),
            Self::Edges => network.edge_sets(),
        }
    }

    /// The names of their attributes, sorted.
    pub fn attribute_names(self, network: &Network) -> Vec<&str> {
        let sets = self.sets(network).into_iter();
        let mut distinct = BTreeSet::new();
        distinct.extend(sets.flat_map(|set| network.attributes(set).iter().map(|(name, _)| name)));
        distinct.into_iter().collect()
    }

    /// The names of their table's further columns, also of those that were left unread.
    pub fn column_names(self, network: &Network) -> impl Iterator<Item = &str> {
        let class = if self == Self::Edges { Class::Edge } else { Class::Vertex };
        let own = network.columns.keys().filter(move |column| column.0 == class);
        own.map(|column| network.key_name(column.1))
    }

    /// The attribute's key, if some item has a value for it that is not blank.
    pub fn attribute(self, network: &Network, name: &str) -> Option<Key> {
        let key = network.key(name)?;
        self.texts(network, key).any(|text| text.is_some()).then_some(key)
    }

    /// Each item's value without the spaces round it, unless it is blank.
    pub fn texts(self, network: &Network, key: Key) -> impl ParallelIterator<Item = Option<&str>> {
        parallel::indices(self.count(network))
            .map(move |item| self.attributes(network, item).cell(key))
    }

    /// The attributes of the items that [`Network::retain`] has left out, each with a count.
    pub fn left_out(self, network: &Network) -> impl Iterator<Item = (Attributes<'_>, usize)> {
        let sets = network.left_out[self as usize].iter();
        sets.map(|&(set, count)| (network.attributes(set), count as usize))
    }
}
