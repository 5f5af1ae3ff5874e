//! The bare text of a malformed HTML-like label: a line for each `<br>` and each table row.

use crate::scene::Anchor;

/// Entities are left as they are.
pub(super) fn lines(mut source: &str) -> Vec<(String, Anchor)> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    let tidy =
        |line: &mut String| Vec::from_iter(std::mem::take(line).split_ascii_whitespace()).join(" ");
    while let Some((text, rest)) = source.split_once('<') {
        line += text;
        let (tag, rest) =
            rest.split_once(if rest.starts_with("!--") { "-->" } else { ">" }).unwrap_or_default();
        source = rest;
        let tag = tag.to_ascii_lowercase();
        match tag.trim_start_matches('/').split(|c: char| !c.is_ascii_alphabetic()).next() {
            Some("br") if tag.starts_with('/') => {}
            Some("br") if tag.contains("left") => lines.push((tidy(&mut line), Anchor::Start)),
            Some("br") if tag.contains("right") => lines.push((tidy(&mut line), Anchor::End)),
            Some("br") => lines.push((tidy(&mut line), Anchor::Middle)),
            Some("tr") => lines.extend(centred(tidy(&mut line))),
            Some("td") => line.push(' '),
            _ => {}
        }
    }
    line += source;
    lines.extend(centred(tidy(&mut line)));
    lines
}

fn centred(line: String) -> Option<(String, Anchor)> {
    (!line.is_empty()).then_some((line, Anchor::Middle))
}
