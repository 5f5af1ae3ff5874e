//! Strings as JSON spells them.

use std::io::Write;

use super::output::Append;

/// Appends a JSON string. With `<` escaped it stays text even inside a page's `<script>`.
pub(super) fn string(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
            b'\n' => out.push_str("\\n"),
            // Writing to a vector cannot fail.
            0..0x20 | b'<' => drop(write!(out, "\\u{byte:04x}")),
            _ => out.push(byte),
        }
    }
    out.push(b'"');
}
