//! Bookkeeping for formats that declare their vertices apart from their edges.

use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry};

#[derive(Default)]
pub(super) struct Declared {
    is_declared: Vec<bool>,
}

impl Declared {
    pub(super) fn declare(&mut self, name: &str, builder: &mut Builder) -> Result<u32> {
        let vertex = builder.vertex(name)?;
        self.is_declared.resize(builder.vertex_count(), false);
        if std::mem::replace(&mut self.is_declared[vertex as usize], true) {
            return Err(ReadError::malformed(format_args!(
                "two nodes have the id {}",
                excerpt(name)
            )));
        }
        Ok(vertex)
    }

    /// The same for the XML formats, where Gephi and NetworkX merge nodes that share an id.
    pub(super) fn declare_or_merge(&mut self, name: &str, builder: &mut Builder) -> Result<u32> {
        let is_declared = |&vertex: &u32| self.is_declared.get(vertex as usize) == Some(&true);
        let Some(vertex) = builder.names.get(name).filter(is_declared) else {
            return self.declare(name, builder);
        };
        builder
            .set_aside
            .add("nodes with the id of an earlier one are merged with it", 1, || excerpt(name));
        Ok(vertex)
    }

    /// Warns of vertices that only edges name, unless the file declares none at all.
    pub(super) fn finish(mut self, builder: &mut Builder) {
        self.is_declared.resize(builder.vertex_count(), false);
        if let Some(first) =
            self.is_declared.iter().position(|&is| !is).filter(|_| self.is_declared.contains(&true))
        {
            let count = self.is_declared.iter().filter(|&&is| !is).count();
            let name = excerpt(builder.names.strings().get(first as u32));
            builder.warn(format!(
                "edges name {count} undeclared nodes, such as {name}; they are added"
            ));
        }
    }
}

/// The attribute for a name in a file: other programs capitalise those that matter to the drawing.
pub(super) fn attribute_name(name: &str) -> &str {
    const DRAWN: [&str; 7] = ["label", "color", "fillcolor", "shape", "style", "tooltip", "weight"];
    // Gephi's name up to version 0.7.
    let name = if name.eq_ignore_ascii_case("edge weight") { "weight" } else { name };
    DRAWN.into_iter().find(|drawn| name.eq_ignore_ascii_case(drawn)).unwrap_or(name)
}

/// Adds a `weight` from a numeric `value`, as d3 and older GML and GraphML files have it, unless there is one.
pub(super) fn weigh_by_value(entries: &mut Vec<Entry>, builder: &mut Builder) {
    let store = &mut builder.network.store;
    let find =
        |name| store.key(name).and_then(|key| entries.iter().rfind(|entry| entry.key == key));
    if let (None, Some(&value)) = (find("weight"), find("value"))
        && store.value(value).text.parse::<f64>().is_ok()
    {
        entries.push(value.with_key(store.intern_key("weight")));
    }
}
