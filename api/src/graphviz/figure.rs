//! What Graphviz's attributes say of a picture's size on paper and of its fonts.

use hexfdp_formats::{AttributeReader, Message, Network, dot_value};
use hexfdp_render::{PageSize, Typeface};

use crate::report::Report;
use crate::settings::GraphvizSettings;

/// The graph's `size`, if it has a unit as in `85mm`. Graphviz would pass over that, and take inches.
pub(crate) fn page(network: &Network, report: &mut Report<'_>) -> Option<PageSize> {
    let size = AttributeReader::new(network.graph_attributes()).text("size")?.trim_end_matches('!');
    let has_unit = size.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
        && dot_value::number(size).is_some();
    let page = has_unit.then(|| size.parse().ok())?;
    if page.is_none() {
        let message = Message::from(format!("size={size:.40} is taken as inches"));
        report.warn(
            message.advising("; for another unit, use `pixels`, or `page` as in `page=85mm`"),
        );
    }
    page
}

/// For the look for large graphs: the type of the names and the legend, and that of the title. The
/// nodes' attributes are for the first, and the graph's for the second. Each stands in for the other,
/// except that a title's size is its own. Any other attribute for fonts gets a warning.
pub(crate) fn typefaces(
    settings: &GraphvizSettings,
    has_title: bool,
    report: &mut Report<'_>,
) -> [Typeface; 2] {
    let [mut text, mut title, _] =
        [("node", &settings.node), ("graph", &settings.graph), ("edge", &settings.edge)].map(
            |(setting, attributes)| {
                let mut face = Typeface::default();
                for (name, value) in attributes.iter().filter(|(name, _)| name.contains("font")) {
                    let size = dot_value::number(value).filter(|size| (1.0..=200.0).contains(size));
                    let mut ignore = |why| {
                        report.warn_about(setting, format_args!("{name:.40} is ignored: {why}"))
                    };
                    match name.as_str() {
                        _ if setting == "edge" => {
                            ignore("edges have no text in the look for large graphs")
                        }
                        "fontname" => face.name = Some(value.clone()),
                        "fontcolor" => face.color = Some(value.clone()),
                        "fontsize" if size.is_some() => face.size = size,
                        "fontsize" => ignore("it must be from 1 to 200 points"),
                        _ => ignore(
                            "the look for large graphs takes fontname, fontsize and fontcolor",
                        ),
                    }
                }
                face
            },
        );
    for (own, other) in [(&mut text.name, &mut title.name), (&mut text.color, &mut title.color)] {
        (*own, *other) = (own.clone().or(other.clone()), other.clone().or(own.clone()));
    }
    text.size = text.size.or(title.size.filter(|_| !has_title));
    [text, title]
}
