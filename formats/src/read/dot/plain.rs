//! The positions in Graphviz's `plain` output, whose names and labels are quoted as in DOT.

use super::lexer::Lexer;
use crate::dot_value::POINTS_PER_INCH;
use crate::error::{ReadError, Result};
use crate::read::scan::{self, Words};

/// Whether the text starts with `graph SCALE WIDTH HEIGHT`.
pub(in crate::read) fn is_plain(text: &str) -> bool {
    let words: Vec<_> = scan::first_line(text, "").1.split_whitespace().take(5).collect();
    words.len() == 4
        && words[0] == "graph"
        && words[1..].iter().all(|word| word.parse::<f64>().is_ok())
}

/// Calls `place` with the name and centre, in points, of each node.
pub(in crate::read) fn read_plain(text: &str, mut place: impl FnMut(&str, [f64; 2])) -> Result<()> {
    if !text.trim_end().ends_with("stop") {
        let cause = "the last line is not 'stop'; is the file cut short?";
        return Err(ReadError::malformed(cause).at(text.len()));
    }
    let mut at = 0;
    while at < text.len() {
        let mut words = Words::new(text, at);
        if words.peek().is_some() && words.word("")? == "node" {
            let (name, end) = Lexer::string_at(text, words.offset())?;
            let mut words = Words::new(text, end);
            let point = [words.real("x")?, words.real("y")?].map(|inches| inches * POINTS_PER_INCH);
            if !point.iter().all(|number| number.is_finite()) {
                return Err(ReadError::malformed("a coordinate is not finite").at(at));
            }
            place(&name, point);
            words.reals("the size", 2)?;
            // A label may run over several lines.
            at = Lexer::string_at(text, words.offset())?.1;
        }
        at = scan::next_line(text.as_bytes(), at);
    }
    Ok(())
}
