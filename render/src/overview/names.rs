//! The text that stands for each vertex, and how long texts are cut.

use std::borrow::Cow;
use std::ops::Range;

use hexfdp_formats::{Key, Network, Object};

use super::options::Naming;
use crate::label::text::LabelText;

/// The characters of a label, with its ellipses.
pub(crate) const MOST_CHARACTERS: usize = 40;
/// The characters that are kept on either side of a difference, if its word is longer.
const CONTEXT: usize = 8;
/// The characters that are kept of a hash, unless it takes more to tell it from the others.
const OF_HASH: usize = 8;
/// A shorter code is shown in full.
const LEAST_HASH: usize = 20;

pub(crate) struct Names<'a> {
    network: &'a Network,
    /// Attributes to try in turn, before the vertex's own name.
    keys: Vec<Key>,
    numbers: Option<Vec<f64>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(network: &'a Network, naming: &Naming) -> Self {
        let (keys, numbers) = match naming {
            Naming::Usual => (network.label_keys(), None),
            Naming::Id => (Vec::new(), None),
            Naming::Attribute(key) => (vec![*key], None),
            Naming::Numbers(numbers) => (Vec::new(), Some(numbers.clone())),
        };
        Self { network, keys, numbers }
    }

    /// In full, on one line. HTML-like labels are passed over.
    pub(crate) fn of(&self, vertex: u32) -> Cow<'a, str> {
        if let Some(numbers) = &self.numbers {
            return numbers[vertex as usize].to_string().into();
        }
        let text = LabelText::overview(self.network, Object::Vertex(vertex));
        let attribute = self.keys.iter().find_map(|&key| text.one_line(Some(key)));
        attribute.unwrap_or_else(|| text.name_on_one_line())
    }

    /// The names of `vertices`, cut to `most` characters so that they still differ.
    pub(super) fn abbreviated(&self, vertices: &[u32], most: usize) -> Vec<String> {
        abbreviate(&Vec::from_iter(vertices.iter().map(|&vertex| self.of(vertex))), most)
    }
}

/// On one line, and cut at the end to `most` characters.
pub(super) fn shorten(text: &str, most: usize) -> String {
    let end = if text.chars().nth(most).is_some() { most - 1 } else { most };
    excerpt(text, std::slice::from_ref(&(0..end)))
}

/// Each text cut to `most` characters: see [`kept_parts`].
pub(super) fn abbreviate(texts: &[impl AsRef<str>], most: usize) -> Vec<String> {
    let cut = |(text, parts): (&str, Vec<_>)| match parts.is_empty() {
        true => shorten(text, most),
        false => excerpt(text, &parts),
    };
    texts.iter().map(AsRef::as_ref).zip(kept_parts(texts, most)).map(cut).collect()
}

/// For each text, the ranges of characters to show, or none if its start will do.
///
/// A long text keeps the words in which it parts from the other texts: the branchings on its path
/// through their trie. Those are the common prefixes of neighbours in sorted order. A
/// hash keeps only its start, however much room there is.
pub(crate) fn kept_parts(texts: &[impl AsRef<str>], most: usize) -> Vec<Vec<Range<usize>>> {
    let text = |index: usize| texts[index].as_ref();
    let is_long = |index: usize| text(index).chars().nth(most).is_some() || is_hash(text(index));
    let mut branchings = vec![Vec::new(); texts.len()];
    let mut order: Vec<_> =
        (0..texts.len()).filter(|&at| text(at).len() > (most / 2).min(LEAST_HASH - 1)).collect();
    order.sort_unstable_by_key(|&index| text(index));
    for _ in ["from earlier texts", "from later texts"] {
        let mut rising: Vec<usize> = Vec::new();
        for pair in order.windows(2) {
            let (a, b) = (text(pair[0]), text(pair[1]));
            if a != b {
                let common = a.chars().zip(b.chars()).take_while(|(x, y)| x == y).count();
                rising.truncate(rising.partition_point(|&earlier| earlier < common));
                rising.push(common);
            }
            if is_long(pair[1]) {
                branchings[pair[1]].extend(rising.iter().rev().take(most));
            }
        }
        order.reverse();
    }
    let parts = |(index, branchings): (usize, Vec<usize>)| {
        let distinct = branchings.iter().max().map_or(0, |&last| last + 1);
        let start = distinct.max(OF_HASH + if text(index).starts_with("0x") { 2 } else { 0 });
        match is_hash(text(index)) && start < most {
            true => Vec::from_iter(std::iter::once(0..start)),
            false => words_at(text(index), branchings, most),
        }
    };
    branchings.into_iter().enumerate().map(parts).collect()
}

/// Whether `text` is a long code that nobody reads: hexadecimal, as a commit or a UUID is, or a
/// jumble of digits and letters, as a wallet's address is.
fn is_hash(text: &str) -> bool {
    let code = text.strip_prefix("0x").unwrap_or(text).as_bytes();
    if code.len() < LEAST_HASH {
        return false;
    }
    let is_mixed = code.iter().any(u8::is_ascii_digit) && code.iter().any(u8::is_ascii_alphabetic);
    let is_hexadecimal = code.iter().all(|byte| byte.is_ascii_hexdigit() || *byte == b'-');
    // Words run on in one case for several letters, and random characters do not.
    let class = |byte: u8| (byte.is_ascii_digit(), byte.is_ascii_uppercase());
    let changes = code.windows(2).filter(|pair| class(pair[0]) != class(pair[1])).count();
    let is_jumble = code.iter().all(u8::is_ascii_alphanumeric) && 5 * changes >= 2 * code.len();
    is_mixed && (is_hexadecimal || is_jumble)
}

/// The words of `text` at the places `branchings`, as far as they fit, the last ones first.
fn words_at(text: &str, mut branchings: Vec<usize>, most: usize) -> Vec<Range<usize>> {
    branchings.sort_unstable();
    let Some(&last) = branchings.last().filter(|&&last| last + CONTEXT >= most) else {
        return Vec::new();
    };
    let characters: Vec<char> = text.chars().collect();
    let in_word = |at: &usize| characters.get(*at).is_some_and(|c| c.is_alphanumeric());
    let word = |at: usize| {
        let at = at.min(characters.len() - 1);
        let before = (0..at).rev().take(CONTEXT).take_while(in_word).count();
        at - before..at + 1 + (at + 1..).take(CONTEXT).take_while(in_word).count()
    };
    let cost = |parts: &[Range<usize>]| parts.iter().map(|part| part.len() + 1).sum::<usize>() + 1;
    // From the end of the text backwards.
    let mut parts = vec![word(last)];
    for earlier in branchings.into_iter().rev().map(word) {
        let mut more = parts.clone();
        match more.last_mut().filter(|part| earlier.end + 2 >= part.start) {
            Some(part) => part.start = part.start.min(earlier.start),
            None => more.push(earlier),
        }
        if cost(&more) <= most {
            parts = more;
        }
    }
    // Spare room goes to what follows the last difference, and then to whole words before it.
    parts[0].end = characters.len().min(parts[0].end + most.saturating_sub(cost(&parts)));
    let wanted = (most / 2).saturating_sub(parts[0].len()).min(most.saturating_sub(cost(&parts)));
    let earliest = parts[0].start.saturating_sub(wanted).max(parts.get(1).map_or(1, |p| p.end + 1));
    let starts_word = |at: &usize| in_word(at) && !in_word(&(at - 1));
    parts[0].start = (earliest..parts[0].start).find(starts_word).unwrap_or(parts[0].start);
    parts.reverse();
    parts
}

/// The `parts` of `text`, with an ellipsis for each gap, and a space for each control character.
fn excerpt(text: &str, parts: &[Range<usize>]) -> String {
    let (mut shown, mut in_gap) = (String::new(), false);
    let end = parts.last().map_or(0, |part| part.end);
    for (at, c) in text.chars().enumerate().take(end + 1) {
        let is_kept = parts.iter().any(|part| part.contains(&at));
        match is_kept {
            true => shown.push(if c.is_control() { ' ' } else { c }),
            false if !in_gap => shown.push('…'),
            false => {}
        }
        in_gap = !is_kept;
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_keep_what_differs() {
        let path = |org, module| format!("example.org/{org}/platform/services/internal/{module}");
        let texts = [path("ab", "auth@v1"), path("ab", "mail@v1"), path("cd", "auth@v1")];
        let expected = [
            "…ab…internal/auth@v1",
            "…ab…internal/mail@v1",
            "example.org/cd/platform/services/intern…",
        ];
        assert_eq!(abbreviate(&texts, 40), expected);
    }

    #[test]
    fn short_and_unique_names_keep_their_start() {
        let texts =
            ["a\tb", "Proceedings of the Royal Society", "Proceedings of the Royal Society"];
        assert_eq!(abbreviate(&texts, 20), ["a b", "Proceedings of the …", "Proceedings of the …"]);
    }

    #[test]
    fn hashes_keep_just_enough_of_their_start() {
        let (texts, expected): (Vec<_>, Vec<_>) = [
            ("9fceb02d0ae598e95dc970b74767f19372d61af8", "9fceb02d0a…"),
            ("9fceb02d0be598e95dc970b74767f19372d61af8", "9fceb02d0b…"),
            ("0x52908400098527886e0f7030069857d2e4169ee7", "0x52908400…"),
            ("123e4567-e89b-42d3-a456-426614174000", "123e4567…"),
            ("1Hq7Zk3mWb9Xc2Tn5Rv8Lp4Yd6Gs1FjKa", "1Hq7Zk3m…"),
            ("AbstractBase64EncoderFactory", "AbstractBase64EncoderFactory"),
            ("123456789012345678901234", "123456789012345678901234"),
            ("9fceb02", "9fceb02"),
        ]
        .into_iter()
        .unzip();
        assert_eq!(abbreviate(&texts, 40), expected);
    }

    proptest::proptest! {
        #[test]
        fn two_names_stay_distinct_and_short(
            shared in "[aé/]{0,90}", ends in ["[a-c/]{0,30}", "[a-c/]{0,30}"],
        ) {
            let texts = ends.map(|end| format!("{shared}{end}"));
            let short = abbreviate(&texts, 26);
            assert!(short.iter().all(|text| text.chars().count() <= 26), "{short:?}");
            let is_prefix = texts[0].starts_with(&texts[1]) || texts[1].starts_with(&texts[0]);
            assert!(is_prefix || short[0] != short[1], "{short:?}");
        }
    }
}
