//! The built-in keys: numbers for each vertex that follow from the graph alone.
//!
//! A key that is wanted becomes a vertex attribute, so that every writer and picture can use it.
//! An attribute that the graph has already beats the built-in key of its name.

use std::hash::Hash;

use hexfdp_formats::{Network, Watch};
use rustc_hash::FxHashMap;

use super::Analysis;
use super::pagerank::pagerank;
use crate::error::Error;
use crate::message::Message;

const KEYS: [&str; 7] =
    ["cluster", "component", "degree", "in-degree", "out-degree", "pagerank", "index"];

/// The keys that pictures have no scale of their own for, and show as they do an attribute.
const SHOWN_AS_ATTRIBUTES: [&str; 3] = ["in-degree", "out-degree", "pagerank"];

/// The most attributes that a message offers as choices.
const MOST_CHOICES: usize = 20;

/// Adds the keys that are to be exported or shown.
pub(super) fn add_wanted(analysis: &mut Analysis, watch: &Watch) -> Result<(), Error> {
    let (settings, picture) = (&analysis.settings, &analysis.settings.picture);
    let shown = [&picture.color_by, &picture.size_by, &picture.label_by].into_iter().flatten();
    let shown = shown.filter(|key| SHOWN_AS_ATTRIBUTES.contains(&key.as_str()));
    let keys = Vec::from_iter(settings.export.iter().chain(shown).cloned());
    let share = |index: usize| index as f64 / keys.len() as f64;
    for (index, key) in keys.iter().enumerate() {
        if !analysis.network.0.has_vertex_attribute(key) {
            let values =
                values(analysis, key, "export", &watch.part(share(index)..share(index + 1)))?;
            watch.tell(share(index + 1))?;
            analysis.network.0.set_vertex_attribute(key, values.iter().map(f64::to_string))?;
            analysis.network.0.mark_as_derived(key);
        }
    }
    Ok(())
}

/// Numbers the distinct values of an attribute or a built-in key in the order in which they appear.
pub(super) fn labels(
    analysis: &Analysis,
    key: &str,
    watch: &Watch,
) -> Result<Vec<Option<u32>>, Error> {
    fn numbered<T: Eq + Hash>(values: impl Iterator<Item = Option<T>>) -> Vec<Option<u32>> {
        let mut numbers = FxHashMap::default();
        let mut number = |value| {
            let next = numbers.len() as u32;
            *numbers.entry(value).or_insert(next)
        };
        values.map(|value| value.map(&mut number)).collect()
    }
    let network = &analysis.network.0;
    if !network.has_vertex_attribute(key) {
        return Ok(numbered(
            values(analysis, key, "group_by", watch)?.iter().map(|x| Some(x.to_bits())),
        ));
    }
    let text = |vertex| {
        network.vertex_attributes(vertex).text(key).map(str::trim).filter(|text| !text.is_empty())
    };
    Ok(numbered((0..network.vertex_count() as u32).map(text)))
}

/// The values of a built-in key that `setting` names.
fn values(
    analysis: &Analysis,
    key: &str,
    setting: &'static str,
    watch: &Watch,
) -> Result<Vec<f64>, Error> {
    let network = &analysis.network.0;
    watch.tell(0.0)?;
    let numbers = |labels: &[u32]| labels.iter().copied().map(f64::from).collect();
    Ok(match key {
        "cluster" => numbers(analysis.watched_communities(watch)?),
        "component" => numbers(analysis.components()?),
        "degree" => degrees(network, &[0, 1]),
        "in-degree" => degrees(network, &[1]),
        "out-degree" => degrees(network, &[0]),
        "pagerank" => pagerank(network, watch)?.into_iter().map(to_six_figures).collect(),
        "index" => (0..network.vertex_count()).map(|vertex| vertex as f64).collect(),
        _ => {
            let attributes = network.vertex_attribute_names().into_iter().take(MOST_CHOICES);
            let choices = Vec::from_iter(KEYS.into_iter().chain(attributes)).join(", ");
            let why = format!(": there is no key {key:?}; the choices are {choices}");
            return Err(Error::settings(Message::about(setting).text(why)));
        }
    })
}

/// How often each vertex is one of these `ends` of an edge: 0 the tail, 1 the head. Loops aside.
fn degrees(network: &Network, ends: &[usize]) -> Vec<f64> {
    let mut degrees = vec![0.0; network.vertex_count()];
    for edge in network.edges().iter().filter(|[tail, head]| tail != head) {
        ends.iter().for_each(|&end| degrees[edge[end] as usize] += 1.0);
    }
    degrees
}

fn to_six_figures(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}
