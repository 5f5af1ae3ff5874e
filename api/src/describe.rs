//! What was read, for a user to check before trusting a picture.

use std::fmt::Write;

use hexfdp_coarsen::Components;
use hexfdp_formats::{InputFormat, Items};

use crate::error::Error;
use crate::facts::Facts;
use crate::key;
use crate::network::Network;
use crate::settings::Settings;

/// How many of a hierarchy's roots are named.
const ROOTS: usize = 5;
/// And how many of an attribute's categories.
const COMMONEST: usize = 4;

/// A line for each fact, for each attribute and for each of the reader's warnings. `spell` is as for
/// [`Error::spelled`].
pub fn describe(
    network: &Network,
    settings: &Settings,
    spell: impl Fn(&str, Option<&str>) -> String,
) -> Result<String, Error> {
    let (data, facts) = (&*network.data, Facts::new(network.clone(), settings)?);
    let components = Components::from_labels(facts.components()?.to_vec());
    let loops = data.edges().iter().filter(|[tail, head]| tail == head).count();
    let roots = data.roots().iter().take(ROOTS).map(|&root| quoted(data.vertex_name(root)));
    let labels = data.label_keys().into_iter().map(|key| quoted(data.key_name(key)));
    let lengths = facts.lengths();

    let mut text = String::new();
    let mut line = |name: &str, value: String| {
        if !value.is_empty() {
            let _ = writeln!(text, "{:<12}{value}", format!("{name}:"));
        }
    };
    line("Input", printable(data.file()));
    line("Format", network.format_name().unwrap_or("").into());
    line("Ends", ends(data));
    let weight = numbers(data.weight_column().unwrap_or("weight"), data.weights());
    let is_unasked = data.format() == Some(InputFormat::MatrixMarket) && data.weights().is_none();
    let advice = format!("any values count only with {}", spell("weights", Some("use")));
    line("Weight", weight + &aside(is_unasked, advice));
    line(
        "Length",
        numbers(lengths.as_ref().map_or("", |it| it.0), lengths.as_ref().map(|it| &*it.1)),
    );
    line("Direction", if data.is_directed() { "directed" } else { "undirected" }.into());
    line("Vertices", data.vertex_count().to_string());
    line("Edges", data.edges().len().to_string() + &aside(loops > 0, format!("loops: {loops}")));
    let largest = format!("the largest has {} vertices", components.largest_size());
    line("Components", components.count().to_string() + &aside(components.count() > 1, largest));
    if !data.roots().is_empty() {
        line(
            "Roots",
            data.roots().len().to_string() + &aside(true, Vec::from_iter(roots).join(", ")),
        );
    }
    line("Labels", Vec::from_iter(labels).join(", or else "));

    let mut section = |title: &str, lines: Vec<String>| {
        let _ = writeln!(text, "\n{title}:{}", if lines.is_empty() { " none" } else { "" });
        text.extend(lines.iter().map(|line| format!("  {}\n", printable(line))));
    };
    section("Vertex attributes", attributes(data, Items::Vertices));
    section("Edge attributes", attributes(data, Items::Edges));
    section("Set aside or assumed", data.warnings().iter().map(|it| it.spelled(&spell)).collect());
    Ok(text)
}

fn ends(data: &hexfdp_formats::Network) -> String {
    let title = |column: usize| match data.header().get(column).filter(|name| !name.is_empty()) {
        Some(name) => format!("{} (column {})", quoted(name), column + 1),
        None => format!("column {}", column + 1),
    };
    match data.end_columns().map(|ends| ends.map(title)) {
        Some([parent, child]) if !data.roots().is_empty() => {
            format!("the parent in {parent}, the child in {child}")
        }
        Some([tail, head]) => format!("{tail} and {head}"),
        None => String::new(),
    }
}

fn numbers(name: &str, values: Option<&[f64]>) -> String {
    values
        .map_or("none".into(), |values| format!("{}, {}", quoted(name), key::range(values, false)))
}

fn attributes(data: &hexfdp_formats::Network, items: Items) -> Vec<String> {
    let names = items.attribute_names(data);
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(30);
    let line = |name: &str| {
        Some(format!("{name:<width$}  {}", key::summary(data, items, name, COMMONEST)?))
    };
    names.into_iter().filter_map(line).collect()
}

fn aside(is_shown: bool, text: String) -> String {
    if is_shown { format!(" ({text})") } else { String::new() }
}

fn quoted(name: &str) -> String {
    format!("'{:.60}'", printable(name))
}

/// A file's text must not steer the terminal, or break a line.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
