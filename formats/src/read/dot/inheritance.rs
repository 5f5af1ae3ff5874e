//! What a subgraph inherits: the attributes that the graphs round it had when it first opened.

use crate::error::Result;
use crate::model::{Builder, Entry, Key, SetId, Value};

/// The inherited attributes that decide how a cluster looks.
const INHERITED: &str = "URL bgcolor color colorscheme fillcolor fontcolor fontname fontsize \
    gradientangle href label labeljust labelloc margin pencolor penwidth peripheries style target \
    tooltip";

/// Fills in each subgraph's `with_inherited`. `outer_sets` has, for each subgraph, the own
/// attributes of its parent at the time when it opened.
///
/// Output puts a graph's attributes before its subgraphs. So that it reads back the same, a
/// subgraph also takes as its own any inherited value that its parent changed afterwards.
pub(super) fn resolve(builder: &mut Builder, outer_sets: &[SetId]) -> Result<()> {
    let network = &mut builder.network;
    let keys: Vec<Key> = INHERITED.split(' ').filter_map(|name| network.key(name)).collect();
    let mut inherited: Vec<Vec<Entry>> = Vec::new();
    for (index, &outer_set) in outer_sets.iter().enumerate() {
        let (own, parent) = (network.subgraphs[index].set, network.subgraphs[index].parent);
        let from_further_out = |key| inherited[parent?].iter().find(|e| e.key == key).copied();
        let at_opening =
            |&key: &Key| network.attributes(outer_set).entry(key).or_else(|| from_further_out(key));
        let entries: Vec<_> = keys.iter().filter_map(at_opening).collect();

        let final_set = parent.map_or(network.graph_set, |at| network.subgraphs[at].with_inherited);
        let mut kept_back = Vec::new();
        for &key in &keys {
            let then = entries.iter().find(|entry| entry.key == key).copied();
            let now = network.attributes(final_set).entry(key);
            let text = |entry: Option<Entry>| entry.map_or("", |e| network.store.value(e).text);
            if text(then) != text(now) && network.attributes(own).get(key).is_none() {
                let blank = || network.store.entry(key, Value::plain(""));
                kept_back.push(then.map_or_else(blank, Ok)?);
            }
        }
        let all: Vec<_> =
            entries.iter().copied().chain(network.attributes(own).entries()).collect();
        network.subgraphs[index].with_inherited = network.store.updated(SetId::EMPTY, &all)?;
        network.subgraphs[index].set = network.store.updated(own, &kept_back)?;
        inherited.push(entries);
    }
    Ok(())
}
