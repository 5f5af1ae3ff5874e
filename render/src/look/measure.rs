//! Lays out what is inside each vertex, and finds the sizes that follow.

use hexfdp_formats::{Object, Value};
use kurbo::Size;
use rayon::prelude::*;

use super::label::Label;
use super::record::Record;
use super::shape::Figure;
use super::vertex::VertexStyle;
use super::{GRAIN, LabelKind, Look};
use crate::Warning;

impl Look {
    fn vertices(&self) -> impl IndexedParallelIterator<Item = u32> + use<> {
        (0..self.network.vertex_count() as u32).into_par_iter().with_min_len(GRAIN)
    }

    pub(super) fn lay_out_records(&self) -> Vec<Option<Box<Record>>> {
        let is_record = |style: &VertexStyle| style.shape.figure == Figure::Record;
        if !self.vertex_styles.all().iter().any(is_record) {
            return Vec::new();
        }
        let record = |vertex| {
            let (style, object) = (self.vertex_style(vertex), Object::Vertex(vertex));
            let source = self.label_source(object, LabelKind::Main).unwrap_or(Value::plain(""));
            if !is_record(style) {
                return None;
            }
            let (text, reader) = (self.label_text(object), self.reader(object));
            let record = Record::new(source, text, style, reader, self.graph.sideways);
            if record.is_none() {
                self.context.warn(Warning::invalid("record label", source.text));
            }
            record.map(Box::new)
        };
        self.vertices().map(record).collect()
    }

    pub(super) fn lay_out_html_labels(&self) -> Vec<Option<Label>> {
        let key = self.label_keys[LabelKind::Main as usize];
        let is_html = |set| self.network.attributes(set).get(key).is_some_and(|it| it.is_html);
        if key.is_none() || !self.network.vertex_sets().into_iter().any(is_html) {
            return Vec::new();
        }
        let label = |vertex| {
            let set = self.network.vertex_attributes(vertex).id();
            let is_wanted = is_html(set) && self.record(vertex).is_none();
            is_wanted.then(|| self.label(Object::Vertex(vertex), LabelKind::Main))?
        };
        self.vertices().map(label).collect()
    }

    pub(super) fn measure(&self) -> Vec<[f64; 2]> {
        let pair = |size: Size| [size.width, size.height];
        if let [style] = self.vertex_styles.all()
            && style.shape.figure == Figure::Point
        {
            return vec![pair(style.size_for(Size::ZERO)); self.network.vertex_count()];
        }
        let size = |vertex| match self.record(vertex) {
            Some(record) => record.size,
            None => self.vertex_style(vertex).size_for(self.padded_label(vertex)),
        };
        self.vertices().map(size).map(pair).collect()
    }

    fn padded_label(&self, vertex: u32) -> Size {
        let style = self.vertex_style(vertex);
        let has_label = style.shape.figure != Figure::Point && self.record(vertex).is_none();
        let label = has_label.then(|| self.label(Object::Vertex(vertex), LabelKind::Main));
        label.flatten().map_or(Size::ZERO, |label| label.size + style.padding)
    }

    /// Enlarges the `sizes` of the vertices with `fixedsize=shape`, and keeps those of the shapes.
    pub(super) fn make_room_for_labels(&mut self) {
        if !self.vertex_styles.all().iter().any(|style| style.label_takes_room) {
            return;
        }
        let room = |vertex| {
            let counts = self.vertex_style(vertex).label_takes_room;
            let label = if counts { self.padded_label(vertex) } else { Size::ZERO };
            let Size { width, height } = self.size(vertex).max(label);
            [width, height]
        };
        let sizes = self.vertices().map(room).collect();
        self.shape_sizes = std::mem::replace(&mut self.sizes, sizes);
    }
}
