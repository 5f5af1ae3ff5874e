//! Which attributes give the edges their lengths, and the vertices their labels.

use std::borrow::Cow;
use std::collections::HashSet;

use rayon::prelude::*;

use super::{Items, Key, Network};
use crate::InputFormat;
use crate::read::{Decimal, is_label};

/// The attributes that give lengths unasked, in any case. Graphviz knows only the first.
pub const USUAL_LENGTHS: [&str; 3] = ["len", "length", "distance"];

/// How many vertices show whether an attribute tells them apart.
const SAMPLE: usize = 256;

impl Network {
    /// The name of the first of the [`USUAL_LENGTHS`] that has numbers.
    pub fn usual_length(&self) -> Option<&str> {
        if self.format == Some(InputFormat::Dot) {
            return self.key("len").map(|_| "len");
        }
        let has_numbers = |&key: &Key| {
            let is_number = |text: &str| Decimal::Point.parse(text).is_some();
            Items::Edges.texts(self, key).any(|text| text.is_some_and(is_number))
        };
        USUAL_LENGTHS.iter().find_map(|usual| {
            let attribute = self.keys_like(usual).find(has_numbers);
            let weight = || self.weight_column().filter(|title| title.eq_ignore_ascii_case(usual));
            attribute.map(|key| self.store.key_name(key)).or_else(weight)
        })
    }

    /// The length of each edge: from the attribute or the column of weights with this `name`; or
    /// else as they were [set](Self::set_lengths), or from the [usual](Self::usual_length) one.
    ///
    /// Where there is no number it is NaN, except that a missing `len` is 1, as in Graphviz.
    pub fn lengths(&self, name: Option<&str>) -> Option<Cow<'_, [f64]>> {
        if name.is_none() && !self.lengths.is_empty() {
            return Some(Cow::Borrowed(&self.lengths));
        }
        let name = name.or_else(|| self.usual_length())?;
        let mut keys = self.key(name).into_iter().chain(self.keys_like(name));
        if let Some(key) = keys.find(|&key| Items::Edges.texts(self, key).any(|t| t.is_some())) {
            let absent = if name == "len" { 1.0 } else { f64::NAN };
            return Some(self.edge_numbers(key, absent).into());
        }
        let mut titles = self.weight_column().into_iter().chain(["weight"]);
        let is_weight = titles.any(|title| title.eq_ignore_ascii_case(name));
        (is_weight && !self.weights.is_empty()).then_some(Cow::Borrowed(&self.weights))
    }

    /// Each edge's value for `key`: `absent` if it has none, and NaN if it is no number.
    pub fn edge_numbers(&self, key: Key, absent: f64) -> Vec<f64> {
        let texts = self.edge_sets().into_iter().filter_map(|set| self.attributes(set).get(key));
        let decimal = Decimal::of(texts.map(|value| value.text), false);
        let number = |text: &str| decimal.parse(text).unwrap_or(f64::NAN);
        Items::Edges.texts(self, key).map(|text| text.map_or(absent, number)).collect()
    }

    /// The attributes to try in turn for a vertex's label: `label` and `name`, or else one such as
    /// `stop_name` that tells the vertices apart. A `title` counts if the vertices are numbered.
    pub fn label_keys(&self) -> Vec<Key> {
        let named = self.keys_like("name").filter(|&key| self.is_on_vertices(key));
        // A blank label counts too: it leaves its vertex without a name.
        let is_set = |&key: &Key| {
            self.vertex_sets().into_iter().any(|set| self.attributes(set).get(key).is_some())
        };
        let usual = Vec::from_iter(self.key("label").filter(is_set).into_iter().chain(named));
        if usual.iter().any(|&key| self.is_on_vertices(key)) || self.vertex_count() == 0 {
            return usual;
        }
        let is_numbered = self.vertex_name(0).contains(char::is_numeric);
        let labels = self.store.keys().filter(|(_, name)| is_label(name)).map(|(key, _)| key);
        let mut candidates = labels.chain(self.keys_like("title").filter(|_| is_numbered));
        usual.into_iter().chain(candidates.find(|&key| self.tells_apart(key))).collect()
    }

    fn keys_like(&self, name: &str) -> impl Iterator<Item = Key> {
        self.store.keys().filter(|(_, other)| other.eq_ignore_ascii_case(name)).map(|(key, _)| key)
    }

    fn is_on_vertices(&self, key: Key) -> bool {
        Items::Vertices.texts(self, key).any(|text| text.is_some())
    }

    /// Whether most values differ. Two stops on either side of a road may share a name.
    fn tells_apart(&self, key: Key) -> bool {
        let value = |vertex| self.vertex_attributes(vertex).get(key).map(|value| value.text);
        let values = Vec::from_iter((0..self.vertex_count() as u32).filter_map(value).take(SAMPLE));
        let distinct = HashSet::<&str>::from_iter(values.iter().copied()).len();
        5 * distinct > 2 * values.len() && distinct > 1
    }
}
