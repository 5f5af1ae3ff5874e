//! Trees whose files nest each vertex in its parent, so that their names need not differ.

use std::borrow::Cow;

use crate::error::Result;
use crate::model::{Builder, Entry};

/// A vertex of such a tree. Its parent comes earlier in the list.
#[derive(Default)]
pub(super) struct Node<'t> {
    pub(super) parent: Option<usize>,
    /// Empty if it has none.
    pub(super) name: Cow<'t, str>,
    pub(super) attributes: Vec<Entry>,
    /// Those of the edge from its parent.
    pub(super) edge: Vec<Entry>,
}

/// Makes a vertex for each node, in order, and an edge to it from its parent.
///
/// A name that is taken gets the parent's before it, as in `fruit/other`, or else the node's number
/// after it, and stays as the label. A root without a name is `root`. Any other node without one is
/// called by its number, as in `#7`, and has a blank label.
pub(super) fn add(nodes: &[Node<'_>], builder: &mut Builder) -> Result<()> {
    /// The bytes of a parent's name that are repeated in its children's.
    const PREFIX: usize = 100;
    let mut meter = builder.watch.part(0.7..1.0).meter(nodes.len());
    for (index, node) in nodes.iter().enumerate() {
        meter.reach(index)?;
        let own = if node.name.is_empty() && node.parent.is_none() { "root" } else { &node.name };
        let is_free = |name: &str| !name.is_empty() && builder.names.get(name).is_none();
        let mut name = Cow::Borrowed(own);
        if let Some(parent) = node.parent.filter(|_| !own.is_empty() && !is_free(own)) {
            let above = &nodes[parent].name;
            name = format!("{}/{own}", &above[..above.floor_char_boundary(PREFIX)]).into();
        }
        while !is_free(&name) {
            name = format!("{name} #{index}").trim_start().to_owned().into();
        }
        let vertex = builder.vertex(&name)?;
        if name != own {
            let label = builder.entry("label", if own.is_empty() { " " } else { own })?;
            builder.annotate_vertex(vertex, &[label])?;
        }
        builder.annotate_vertex(vertex, &node.attributes)?;
        if let Some(parent) = node.parent {
            builder.edge([parent as u32, vertex], &node.edge)?;
        }
    }
    Ok(())
}
