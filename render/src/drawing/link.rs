//! The identity of each object in a picture: its id, class, title, link and tooltip.

use hexfdp_formats::{Network, Object};
use html_escape::decode_html_entities;

use crate::Warning;
use crate::label::text::joined;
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
    let mut group = Group { link: link(look, object), ..plain_group(look, object) };
    let given_id =
        |object| Some(look.label_text(object).substitute(look.reader(object).verbatim("id")?));
    // The graph's id comes before the others, so that several pictures can share a web page.
    let prefixed = || given_id(Object::Graph).map(|graph| format!("{graph}_{}", group.id));
    if let Some(id) = given_id(object).or_else(prefixed) {
        group.id = id.into();
    }
    if let Some(more) = look.reader(object).verbatim("class") {
        group.class = format!("{} {more}", group.class).into();
    }
    group
}

fn link(look: &Look, object: Object) -> Link {
    let (reader, text) = (look.reader(object), look.label_text(object));
    let url = url(look, object).filter(|url| !runs_script(url));
    let tooltip = reader
        .verbatim("tooltip")
        .map(|source| joined(&text.attribute_lines(look.network.key("tooltip"), source), "\n"));
    let label = || Some(look.label(object, url.as_ref().map(|_| LabelKind::Main)?)?.text());
    Link {
        tooltip: tooltip.or_else(label).unwrap_or_default(),
        target: reader.verbatim("target").map(|target| text.substitute(target)).unwrap_or_default(),
        url: url.unwrap_or_default(),
        boxed: matches!(object, Object::Vertex(_)),
    }
}

fn url(look: &Look, object: Object) -> Option<String> {
    let source = URL_ATTRIBUTES.iter().find_map(|name| look.reader(object).verbatim(name))?;
    Some(decode_html_entities(&look.label_text(object).substitute(source)).into_owned())
}

/// Browsers skip blanks and control characters in a scheme, so this does too.
fn runs_script(url: &str) -> bool {
    let Some((scheme, _)) = url.split_once(':') else { return false };
    let scheme: String = scheme.chars().filter(char::is_ascii_graphic).collect();
    matches!(scheme.to_ascii_lowercase().as_str(), "javascript" | "vbscript" | "data")
}

pub(super) fn report_scripts(look: &Look) {
    let network = look.network;
    if URL_ATTRIBUTES.iter().all(|name| network.key(name).is_none()) {
        return;
    }
    let vertices = (0..network.vertex_count() as u32).map(Object::Vertex);
    let objects =
        vertices.chain((0..network.edges().len()).map(Object::Edge)).chain([Object::Graph]);
    if objects.filter_map(|object| url(look, object)).any(|url| runs_script(&url)) {
        look.context.warn(Warning::ScriptLink);
    }
}
