//! The identity of each object in a picture: its id, class, title, link and tooltip.

use hexfdp_formats::{Key, Network, Object};
use html_escape::decode_html_entities;

use crate::Warning;
use crate::label::text::{LabelText, joined};
use crate::look::reader::Reader;
use crate::look::{LabelKind, Look};
use crate::scene::{Group, Link};

/// The attributes that give a link, the strongest first. The first two are for edges.
const URL_ATTRIBUTES: [&str; 4] = ["edgehref", "edgeURL", "href", "URL"];

/// Whether any object may have more of an identity than its number and its name.
pub(super) fn are_used(network: &Network) -> bool {
    URL_ATTRIBUTES.iter().chain(&["id", "class", "tooltip"]).any(|name| network.key(name).is_some())
}

/// The group that an object has if no attribute says otherwise.
pub(super) fn plain_group(look: &Look, object: Object) -> Group<'static> {
    let (class, number) = match object {
        Object::Graph => ("graph", 0),
        Object::Vertex(vertex) => ("node", vertex as usize + 1),
        Object::Edge(edge) => ("edge", edge + 1),
    };
    let id = [class, itoa::Buffer::new().format(number)].concat();
    let title = look.label_text(object).name().into_owned();
    Group { id: id.into(), class: class.into(), title: title.into(), link: Link::default() }
}

pub(super) fn group(look: &Look, object: Object) -> Group<'static> {
    let label = || look.label(object, LabelKind::Main).map(|label| label.text());
    let (reader, text) = (look.reader(object), look.label_text(object));
    let link = link(reader, text, look.network.key("tooltip"), label);
    let link = Link { boxed: matches!(object, Object::Vertex(_)), ..link };
    with_given_identity(look, Group { link, ..plain_group(look, object) }, reader, text)
}

/// The group of the cluster with this index. `reader` has its attributes.
pub(super) fn cluster_group(look: &Look, index: usize, reader: Reader) -> Group<'static> {
    let cluster = &look.clusters()[index];
    let text = look.label_text(Object::Graph).in_subgraph(cluster.subgraph);
    let label = || cluster.label.as_ref().map(|label| label.text());
    let group = Group {
        id: format!("clust{}", index + 1).into(),
        class: "cluster".into(),
        title: text.name().into_owned().into(),
        link: Link { boxed: true, ..link(reader, text, None, label) },
    };
    with_given_identity(look, group, reader, text)
}

/// Applies the attributes `id` and `class`.
fn with_given_identity(
    look: &Look,
    mut group: Group<'static>,
    reader: Reader,
    text: LabelText,
) -> Group<'static> {
    let given_id = |reader: Reader, text: LabelText| Some(text.substitute(reader.verbatim("id")?));
    // The graph's id comes before the others, so that several pictures can share a web page.
    let graph_id = || given_id(look.reader(Object::Graph), look.label_text(Object::Graph));
    let prefixed = || graph_id().map(|graph| format!("{graph}_{}", group.id));
    if let Some(id) = given_id(reader, text).or_else(prefixed) {
        group.id = id.into();
    }
    if let Some(more) = reader.verbatim("class") {
        group.class = format!("{} {more}", group.class).into();
    }
    group
}

/// A link without a tooltip of its own gets the object's `label`.
fn link(
    reader: Reader,
    text: LabelText,
    tooltip_key: Option<Key>,
    label: impl FnOnce() -> Option<String>,
) -> Link {
    let url = url(reader, text).filter(|url| !Link::runs_script(url));
    let lines = |source| joined(&text.attribute_lines(tooltip_key, source), "\n");
    let tooltip = reader.verbatim("tooltip").map(lines);
    Link {
        tooltip: tooltip.or_else(|| url.as_ref().and_then(|_| label())).unwrap_or_default(),
        target: reader.verbatim("target").map(|target| text.substitute(target)).unwrap_or_default(),
        url: url.unwrap_or_default(),
        boxed: false,
    }
}

fn url(reader: Reader, text: LabelText) -> Option<String> {
    let source = URL_ATTRIBUTES.iter().find_map(|name| reader.verbatim(name))?;
    Some(decode_html_entities(&text.substitute(source)).into_owned())
}

pub(super) fn report_scripts(look: &Look) {
    let network = &*look.network;
    if URL_ATTRIBUTES.iter().all(|name| network.key(name).is_none()) {
        return;
    }
    let vertices = (0..network.vertex_count() as u32).map(Object::Vertex);
    let objects =
        vertices.chain((0..network.edges().len()).map(Object::Edge)).chain([Object::Graph]);
    let of_objects = objects.filter_map(|it| url(look.reader(it), look.label_text(it)));
    let of_subgraphs = network.subgraphs().iter().enumerate().filter_map(|(index, subgraph)| {
        let reader = Reader::new(network.attributes(subgraph.set), &look.context);
        url(reader, look.label_text(Object::Graph).in_subgraph(index))
    });
    if of_objects.chain(of_subgraphs).any(|url| Link::runs_script(&url)) {
        look.context.warn(Warning::ScriptLink);
    }
}
