//! What the web page offers beyond the still picture.

use hexfdp_formats::Items;
use hexfdp_render::{PageExtras, Reading, Series, Values};

use super::Picture;
use crate::error::Error;
use crate::key::{Key, kind_of};
use crate::report::Report;
use crate::watcher::Activity;

/// The keys that the menu of colours offers, and how many attributes besides. Each costs a byte a
/// vertex.
const KEYS: [&str; 5] = ["cluster", "degree", "index", "component", "length"];
const MOST_ATTRIBUTES: usize = 24;

impl<'a> Picture<'a> {
    pub(crate) fn page_extras(&self) -> Result<PageExtras<'a>, Error> {
        let (facts, watch) =
            (&*self.layout.analysis.facts, &self.watcher.of(Activity::Draw).part(0.5..1.0));
        let network = &facts.network.data;

        let mut attributes = Items::Vertices.attribute_names(network);
        attributes.retain(|name| !KEYS.contains(name) && *name != "label");
        let names = KEYS.into_iter().chain(attributes.into_iter().take(MOST_ATTRIBUTES));
        let keys = names.filter_map(|name| Key::named(facts, "color_by", name).ok());
        let colorings = keys.map(|key| key.shown(None, watch, &mut Report::default()));

        let options = self.overview()?.0.options();
        let kinds_of = |items: Items, colors: &Option<Series<'_>>| {
            // A palette may have overruled what the picture's own key holds.
            let reading = |name: &str| match colors.as_ref().filter(|it| it.name == name)?.values {
                Values::Categories { .. } => Some(Reading::Categories),
                _ => Some(Reading::Ramp),
            };
            let kind = |name| Some((name, kind_of(network, items, name, reading(name))?));
            items.attribute_names(network).into_iter().filter_map(kind).collect()
        };
        Ok(PageExtras {
            colorings: colorings.collect::<Result<_, _>>()?,
            vertex_kinds: kinds_of(Items::Vertices, &options.color_by),
            edge_kinds: kinds_of(Items::Edges, &options.edge_color_by),
            length_key: self.length_key(),
        })
    }

    /// The key by which paths are measured unasked, if not in steps.
    fn length_key(&self) -> Option<&'a str> {
        let name = self.layout.analysis.facts.lengths()?.0;
        if self.layout.means_weights(name) {
            self.layout.has_weights_as_lengths().then_some("weight")
        } else {
            Some(name)
        }
    }
}
