//! Decides what a table means, whether it came as text, as Arrow or as JSON records.
//!
//! [`readings`] lists what a table can be, and chooses. The reader then adds an edge for each row,
//! and [`Roles::apply`] makes of those edges what the reading says.

mod by_names;
mod by_values;
mod doubt;
mod hierarchy;
mod look_alikes;
mod missing;
pub(super) mod names;
mod parents;
mod readings;
pub(super) mod sides;
mod values;
mod vertices;

pub(super) use doubt::Doubt;
#[cfg(feature = "arrow")]
pub(super) use readings::telling_columns;
pub(super) use readings::{Belief, Evidence, Reading};
pub(super) use values::{Fields, Profile, is_absent, is_date};
pub(super) use vertices::{VertexRows, name_column};

use self::missing::Gaps;
use self::parents::Hierarchy;
use super::ReadOptions;
use crate::error::Result;
use crate::model::Builder;

/// How many rows are enough to judge the columns by.
pub(super) const SAMPLE_ROWS: usize = 4096;
/// If the names say nothing, only this many columns are compared with one another.
const COMPARED: usize = 32;

/// What the columns are for, in a table with an edge on each row.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Roles {
    /// The names of the columns; empty without a header.
    pub(crate) header: Vec<String>,
    /// The columns of the tail and the head. In a hierarchy, the parent is the tail.
    pub(crate) ends: [usize; 2],
    /// The column that is named as the weight, or chosen.
    pub(crate) weight: Option<usize>,
    /// Whether that column is an attribute too, as a `value` is beside ends that the user chose.
    keeps_weight_column: bool,
    hierarchy: Option<Hierarchy>,
    /// Whether there is evidence for the ends, besides their place.
    pub(super) is_evident: bool,
    /// Whether the ends' columns name two different things, and hold numbers.
    may_be_two_kinds: bool,
    /// The number of fields in the first row.
    width: usize,
    /// The number of vertices that the file declares apart from the rows. None of them is missing.
    pub(super) declared: usize,
    is_applied: bool,
}

impl Roles {
    /// The other columns among `width`, with the attributes that they become.
    pub(super) fn attributes(&self, width: usize) -> Vec<(usize, String)> {
        let named = names::attributes(&self.header, width).into_iter().enumerate();
        let weight = self.weight.filter(|_| !self.keeps_weight_column);
        named.filter(|(at, _)| !self.ends.contains(at) && weight != Some(*at)).collect()
    }

    pub(super) fn is_hierarchy(&self) -> bool {
        self.hierarchy.is_some()
    }

    /// Once the rows are read. A part of a table waits for the others.
    pub(super) fn finish(self, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
        if options.is_part && self.declared == 0 {
            builder.network.table = Some(self);
            return Ok(());
        }
        self.apply(options, builder)
    }

    /// Turns the rows into the graph that they mean. So far each is an edge, even if it lacks an
    /// end, for which it then has the vertex with an empty name.
    pub(super) fn apply(mut self, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
        if !std::mem::replace(&mut self.is_applied, true) {
            let titles =
                self.ends.map(|column| self.header.get(column).cloned().unwrap_or_default());
            builder.network.directed |= is_typed_directed(builder);
            let gaps = Gaps::find(&self, options, builder);
            if options.bipartite {
                sides::part(&titles, &gaps.vertices(builder), builder)?;
            }
            match self.hierarchy {
                Some(form) => hierarchy::build(form, &self, gaps, options, builder)?,
                None => gaps.remove(|_| true, builder),
            }
            if self.may_be_two_kinds
                && let Some(vertex) = sides::on_both(&[], builder)
            {
                let name = builder.names.strings().get(vertex).into();
                builder.warn(Doubt::TwoKinds { name, titles });
            }
            look_alikes::warn(builder);
        }
        builder.network.table = Some(self);
        Ok(())
    }
}

/// Gephi's tables say `Directed` or `Undirected` in the column `Type`.
fn is_typed_directed(builder: &Builder) -> bool {
    let network = &builder.network;
    let Some(key) = network.key("Type").or_else(|| network.key("type")) else { return false };
    let mut types =
        network.edge_sets().into_iter().filter_map(|set| network.attributes(set).get(key));
    types.any(|value| value.text.eq_ignore_ascii_case("directed"))
}
