//! Trees in which each object holds a list of its `children`, as d3 has them.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::outline::{Cursor, LINKS};
use super::values::{Object, entries, has_usual_ends, text_of, unwrap_attributes};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, USUAL_LENGTHS};
use crate::read::ReadOptions;
use crate::read::tree::{self, Node};

const CHILDREN: [&str; 8] = [
    "children",
    "Children",
    "_children",
    "childNodes",
    "branchset",
    "contents",
    "kids",
    "subordinates",
];
const NAMES: [&str; 6] = ["id", "name", "label", "title", "text", "key"];

/// An entry of a list of children.
struct Item<'t> {
    parent: Option<usize>,
    members: Object<'t>,
    /// In place of an object: the name of a leaf, or the id of an object elsewhere.
    plain: Option<&'t RawValue>,
}

/// Reads a tree, a list of trees, or an object that only wraps one of those. Returns whether the
/// text is any of these; if not, nothing has been read.
pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Result<bool> {
    let start = &text[..text.floor_char_boundary(1 << 20)];
    if !CHILDREN.iter().any(|name| start.contains(&format!("\"{name}\""))) {
        return Ok(false);
    }
    let Some(mut items) = items(text, builder)? else { return Ok(false) };
    if let [Item { members, .. }] = &items[..]
        && let mut inner = members.iter().filter(|(_, value)| value.get().starts_with(['{', '[']))
        && let (Some((name, inner)), None) = (inner.next(), inner.next())
        && !LINKS.contains(&name.as_str())
    {
        items = self::items(inner.get(), builder)?.unwrap_or_default();
    }
    let is_graph = |top: &Item<'_>| {
        has_usual_ends(&top.members) || LINKS.iter().any(|name| top.members.contains_key(*name))
    };
    if items.first().is_none_or(is_graph) || items.iter().all(|item| item.parent.is_none()) {
        return Ok(false);
    }
    add(items, options, builder).map(|()| true)
}

/// Each item before its children. `None` if the text is not JSON of this form. The way back up is
/// kept in the items, so the tree may be of any depth.
fn items<'t>(text: &'t str, builder: &Builder) -> Result<Option<Vec<Item<'t>>>> {
    let mut cursor = Cursor::new(text, &builder.watch.part(0.0..0.4));
    let is_forest = cursor.eat(b'[');
    let mut items: Vec<Item<'t>> = Vec::new();
    // The object that the cursor is in, and whether it is in its list of children.
    let (mut open, mut is_in_list, mut is_first) = (None::<usize>, true, true);
    loop {
        cursor.report()?;
        let was_first = std::mem::replace(&mut is_first, false);
        match (open, is_in_list) {
            (None, _) if !was_first && (!is_forest || cursor.eat(b']')) => {
                return Ok(cursor.peek().is_none().then_some(items));
            }
            (Some(_), true) if cursor.eat(b']') => is_in_list = false,
            (_, true) if !was_first && !cursor.eat(b',') => return Ok(None),
            (parent, true) => {
                let is_object = cursor.eat(b'{');
                let plain = if is_object { None } else { cursor.value() };
                if !is_object && plain.is_none() {
                    return Ok(None);
                } else if is_object {
                    (open, is_in_list, is_first) = (Some(items.len()), false, true);
                }
                if plain.is_none_or(|value| value.get() != "null") {
                    items.push(Item { parent, members: Object::new(), plain });
                }
            }
            (Some(item), false) if cursor.eat(b'}') => {
                (open, is_in_list) = (items[item].parent, true)
            }
            (item, false) => {
                let Some((item, name)) = item.zip(cursor.name(was_first)) else { return Ok(None) };
                if CHILDREN.contains(&&*name) && cursor.eat(b'[') {
                    (is_in_list, is_first) = (true, true);
                    continue;
                }
                let Some(value) = cursor.value() else { return Ok(None) };
                items[item].members.insert(name, value);
            }
        }
    }
}

fn add(items: Vec<Item<'_>>, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    // The node of each item; and the nodes by name that a plain item may refer to.
    let (mut nodes, mut numbers, mut known) = (Vec::new(), Vec::new(), HashMap::new());
    let mut plain = Vec::new();
    let mut meter = builder.watch.part(0.4..0.7).meter(items.len());
    for (index, Item { parent, mut members, plain: value }) in items.into_iter().enumerate() {
        meter.reach(index)?;
        numbers.push(nodes.len());
        let parent = parent.map(|item| numbers[item]);
        if let Some(value) = value {
            plain.push((parent, text_of(value)?));
            continue;
        }
        unwrap_attributes(&mut members);
        members.retain(|_, value| value.get() != "null");
        let key =
            NAMES.iter().find_map(|usual| members.keys().find(|it| it.eq_ignore_ascii_case(usual)));
        let named = key.cloned().and_then(|key| members.remove_entry(&key));
        let name = named.as_ref().map_or(Ok("".into()), |(_, name)| text_of(name))?;
        if parent.is_none() || named.is_some_and(|(key, _)| key == "id") {
            known.entry(name.clone()).or_insert(nodes.len());
        }
        let lengths = USUAL_LENGTHS.into_iter().chain(options.length_by.as_deref());
        let edge =
            lengths.filter_map(|name| Some((name.to_owned(), *members.get(name)?))).collect();
        let (edge, attributes) = (entries(edge, builder)?, entries(members, builder)?);
        nodes.push(Node { parent, name, attributes, edge });
    }
    let mut references = Vec::new();
    for (parent, name) in plain {
        match (parent, known.get(&name)) {
            (Some(parent), Some(&node)) => references.push([parent as u32, node as u32]),
            _ if name.starts_with('[') => {
                return Err(ReadError::malformed(format!(
                    "the child {} is a list",
                    excerpt(&name)
                )));
            }
            _ => nodes.push(Node { parent, name, ..Node::default() }),
        }
    }
    tree::add(&nodes, builder)?;
    references.into_iter().try_for_each(|ends| builder.edge(ends, &[]))?;
    builder.root();
    Ok(())
}
