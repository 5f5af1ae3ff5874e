//! The columns of vertex attributes that follow the coordinates in a table.

use crate::geometry::{MOST_AXES, axis_name};
use crate::model::{Key, Network};

pub(super) struct Column {
    pub(super) title: String,
    key: Option<Key>,
}

impl Column {
    /// One for each of the distinct `names`. A title that would be read back as the vertex's name
    /// or as a coordinate gets an underscore.
    pub(super) fn all(network: &Network, names: &[String]) -> Vec<Self> {
        let is_taken = |name: &str| {
            let mut taken = (0..MOST_AXES).map(axis_name).chain(["id".into()]);
            taken.any(|taken| taken.eq_ignore_ascii_case(name))
        };
        let distinct = names.iter().enumerate().filter(|&(at, name)| !names[..at].contains(name));
        let column = |(_, name): (usize, &String)| Self {
            title: if is_taken(name) { network.spare_name(name) } else { name.clone() },
            key: network.key(name),
        };
        distinct.map(column).collect()
    }

    /// Empty if the vertex has no value.
    pub(super) fn text<'n>(&self, network: &'n Network, vertex: u32) -> &'n str {
        network.vertex_attributes(vertex).get(self.key).map_or("", |value| value.text)
    }
}
