//! Where a name or a value was written, which decides whether `\l` and `&amp;` mean anything in it.

use crate::InputFormat;
use crate::geometry::Object;
use crate::model::{Class, Key, Network};

/// Where a name or an attribute's value comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TextOrigin {
    /// DOT, Graphviz's JSON or an [override](crate::Overrides): it may hold escapes and entities.
    Graphviz,
    /// A table or a program: it is plain text.
    Table,
    /// Another format, whose own escapes have been expanded.
    OtherFormat,
}

impl Network {
    /// Where the names of the graph and its vertices come from.
    pub fn name_origin(&self) -> TextOrigin {
        use InputFormat::{AdjacencyList, Arrow, Csv, Dot, EdgeList, Matrix, Parquet, Tsv, Xlsx};
        match self.format {
            _ if self.is_graphviz_json => TextOrigin::Graphviz,
            Some(Dot) => TextOrigin::Graphviz,
            None | Some(EdgeList | Csv | Tsv | AdjacencyList | Matrix | Parquet | Arrow | Xlsx) => {
                TextOrigin::Table
            }
            Some(_) => TextOrigin::OtherFormat,
        }
    }

    /// Where the value that `object` has for `key` comes from.
    pub fn value_origin(&self, object: Object, key: Key) -> TextOrigin {
        let class = match object {
            Object::Graph => Class::Graph,
            Object::Vertex(_) => Class::Vertex,
            Object::Edge(_) => Class::Edge,
        };
        let attributes = self.attributes_of(object);
        let is_from_table = |&first_set: &usize| attributes.id().index() >= first_set;
        if attributes.get(key) == self.attributes(self.overrides[class as usize]).get(key) {
            TextOrigin::Graphviz
        } else if self.columns.get(&(class, key)).is_some_and(is_from_table) {
            TextOrigin::Table
        } else {
            self.name_origin()
        }
    }
}
