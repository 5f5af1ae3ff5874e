//! Lists, maps and structs, put together from their leaves as the text that [`cells::text`] gives.

use parquet::basic::{ConvertedType, Repetition};
use parquet::schema::types::Type;

use super::leaf::Leaf;
use crate::error::Result;
use crate::model::check_length;
use crate::read::arrow::cells;

/// A leaf, and its next entry.
pub(super) type Cursor = (Leaf, usize);

pub(super) fn is_nested(field: &Type) -> bool {
    field.is_group() || field.get_basic_info().repetition() == Repetition::REPEATED
}

pub(super) fn leaf_count(field: &Type) -> usize {
    if field.is_group() {
        field.get_fields().iter().map(|field| leaf_count(field)).sum()
    } else {
        1
    }
}

/// Where a field is in the schema.
#[derive(Clone, Copy, Default)]
pub(super) struct Place<'a> {
    /// How many fields above it may be absent, and how many repeat.
    definition: i16,
    repetition: i16,
    /// The name of its parent, if that is marked as a list or a map.
    list: Option<&'a str>,
}

/// Appends the next cell of `field`, and moves its `leaves` past that.
pub(super) fn cell(
    field: &Type,
    mut place: Place<'_>,
    leaves: &mut [Cursor],
    text: &mut String,
) -> Result<()> {
    let repetition = field.get_basic_info().repetition();
    let is_list = repetition == Repetition::REPEATED;
    place.definition += i16::from(repetition != Repetition::REQUIRED);
    place.repetition += i16::from(is_list);
    let (first, next) = &leaves[0];
    if place.definition > 0 && first.definitions[*next] < place.definition {
        leaves.iter_mut().for_each(|(_, next)| *next += 1);
        text.push_str(if is_list { "[]" } else { "" });
        return Ok(());
    } else if !is_list {
        return value(field, place, leaves, text);
    }
    let start = text.len();
    while text.len() == start || leaves[0].0.repetitions.get(leaves[0].1) == Some(&place.repetition)
    {
        text.push(if text.len() == start { '[' } else { ',' });
        value(field, place, leaves, text)?;
        check_length(&text[start..])?;
    }
    text.push(']');
    Ok(())
}

/// Appends one value of a field that is present.
fn value(field: &Type, place: Place<'_>, leaves: &mut [Cursor], text: &mut String) -> Result<()> {
    use ConvertedType::{LIST, MAP, MAP_KEY_VALUE};
    if field.is_primitive() {
        let (leaf, next) = &mut leaves[0];
        text.push_str(&cells::text(&leaf.entries, *next)?);
        *next += 1;
        return Ok(());
    }
    let is_list = matches!(field.get_basic_info().converted_type(), LIST | MAP | MAP_KEY_VALUE);
    // Old writers left out the group between a list and its items, and gave the items these names.
    let is_item =
        |list| field.name() == "array" || field.name().strip_suffix("_tuple") == Some(list);
    let inner = Place { list: Some(field.name()).filter(|_| is_list), ..place };
    if let [only] = field.get_fields() {
        let repeats = only.get_basic_info().repetition() == Repetition::REPEATED;
        if is_list || place.list.is_some_and(|list| repeats || !is_item(list)) {
            return cell(only, inner, leaves, text);
        }
    }
    let mut start = 0;
    for member in field.get_fields() {
        let end = start + leaf_count(member);
        if end > start {
            text.extend([if start == 0 { "{" } else { "," }, member.name(), ":"]);
            cell(member, Place { list: None, ..place }, &mut leaves[start..end], text)?;
        }
        start = end;
    }
    text.push('}');
    Ok(())
}
