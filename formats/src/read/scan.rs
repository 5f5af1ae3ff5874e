//! Small scanners for line-based text.

use crate::error::{ReadError, Result, excerpt};
use crate::watch::Watch;

/// The offset just past the end of the line that holds `at`.
#[inline]
pub(super) fn next_line(bytes: &[u8], at: usize) -> usize {
    memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |length| at + length + 1)
}

/// Each line from `at` on, trimmed, with the offset at which it starts.
pub(super) fn lines(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    std::iter::from_fn(move || {
        let start = at;
        at = next_line(text.as_bytes(), start);
        (start < text.len()).then(|| (start, text[start..at].trim()))
    })
}

/// Those of the [`lines`] that are neither empty nor start with one of the comment `marks`.
pub(super) fn content<'t>(
    text: &'t str,
    at: usize,
    marks: &str,
) -> impl Iterator<Item = (usize, &'t str)> {
    lines(text, at).filter(move |(_, line)| !is_remark(line, marks))
}

/// The first line of [`content`], or else an empty one at the end of the text.
pub(super) fn first_line<'t>(text: &'t str, marks: &str) -> (usize, &'t str) {
    content(text, 0, marks).next().unwrap_or((text.len(), ""))
}

/// Calls `read` with each trimmed line that is neither empty nor a comment, and places its errors.
pub(super) fn each_line<'t>(
    text: &'t str,
    comment_marks: &str,
    watch: Watch,
    mut read: impl FnMut(&'t str) -> Result<()>,
) -> Result<()> {
    let mut meter = watch.meter(text.len());
    content(text, 0, comment_marks).try_for_each(|(start, line)| {
        meter.reach(start)?;
        read(line).map_err(|error| error.on_line_of(start))
    })
}

/// Whether a trimmed line is empty or starts with one of the comment `marks`.
pub(super) fn is_remark(line: &str, marks: &str) -> bool {
    line.chars().next().is_none_or(|first| marks.contains(first))
}

#[inline]
pub(super) fn skip_while(bytes: &[u8], mut at: usize, skips: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && skips(bytes[at]) {
        at += 1;
    }
    at
}

/// Skips spaces, tabs and carriage returns.
#[inline]
pub(super) fn skip_blanks(bytes: &[u8], at: usize) -> usize {
    skip_while(bytes, at, |byte| matches!(byte, b' ' | b'\t' | b'\r'))
}

/// Reads a numeral of up to nine digits without a leading zero, and returns its value and its end.
/// It gives up near the end of the text, so callers need a slower way as well.
#[inline]
pub(super) fn numeral(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let window: &[u8; 10] = bytes.get(at..)?.first_chunk()?;
    let digits = u64::from_le_bytes(*window.first_chunk()?) ^ (0x30 * ONES);
    // A byte above 9 sets its top bit; a carry can only disturb the bytes after such a byte.
    let others = (digits.wrapping_add(0x76 * ONES) | digits) & (0x80 * ONES);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (window[0] == b'0' && length > 1) {
        return None;
    }
    // Neighbouring digits combine in pairs, fours and eights.
    let value = digits << (64 - 8 * length);
    let value = (value.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let value = (value.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = (value.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    if length < 8 || !window[8].is_ascii_digit() {
        return Some((value, at + length));
    }
    (!window[9].is_ascii_digit()).then(|| (value * 10 + u32::from(window[8] - b'0'), at + 9))
}

/// The words of one line, for formats that hold only numbers.
pub(super) struct Words<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Words<'t> {
    #[inline]
    pub(super) fn new(text: &'t str, at: usize) -> Self {
        Self { text, at }
    }

    pub(super) fn offset(&self) -> usize {
        self.at
    }

    /// The first byte of the next word.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.at = skip_blanks(self.text.as_bytes(), self.at);
        self.text.as_bytes().get(self.at).copied().filter(|&byte| byte != b'\n')
    }

    #[inline]
    pub(super) fn word(&mut self, what: &str) -> Result<&'t str> {
        if self.peek().is_none() {
            return Err(ReadError::malformed(format_args!("{what} is missing")).at(self.at));
        }
        let start = self.at;
        self.at = skip_while(self.text.as_bytes(), start + 1, |byte| !byte.is_ascii_whitespace());
        Ok(&self.text[start..self.at])
    }

    #[inline(always)]
    pub(super) fn integer(&mut self, what: &str) -> Result<u64> {
        let bytes = self.text.as_bytes();
        self.at = skip_blanks(bytes, self.at);
        if let Some((value, end)) = numeral(bytes, self.at)
            && bytes[end].is_ascii_whitespace()
        {
            self.at = end;
            return Ok(value.into());
        }
        self.unusual_integer(what)
    }

    #[cold]
    fn unusual_integer(&mut self, what: &str) -> Result<u64> {
        let word = self.word(what)?;
        word.parse().map_err(|_| self.not_a_number(what, word, "a whole number"))
    }

    /// Passes over `mark` if the next word starts with it.
    pub(super) fn skip(&mut self, mark: u8) {
        self.at += usize::from(self.peek() == Some(mark));
    }

    /// A number from 1 to `count`, returned from 0.
    #[inline(always)]
    pub(super) fn index(&mut self, what: &str, count: u64) -> Result<u32> {
        match self.integer(what)? {
            index if (1..=count).contains(&index) => Ok(index as u32 - 1),
            index => {
                let cause = format!("{what} is {index}, outside 1 to {count}");
                Err(ReadError::malformed(cause).at(self.at))
            }
        }
    }

    /// A real number, also with Fortran's `D` exponent or a decimal comma.
    pub(super) fn real(&mut self, what: &str) -> Result<f64> {
        let word = self.word(what)?;
        word.parse()
            .or_else(|_| word.replace(['d', 'D'], "e").replace(',', ".").parse())
            .map_err(|_| self.not_a_number(what, word, "a number"))
    }

    /// The text of the next `count` real numbers.
    pub(super) fn reals(&mut self, what: &str, count: u64) -> Result<&'t str> {
        let start = self.at;
        (0..count).try_for_each(|_| self.real(what).map(drop))?;
        Ok(self.text[start..self.at].trim())
    }

    /// Checks that the line has no more words, and returns the start of the next.
    #[inline]
    pub(super) fn end(&mut self) -> Result<usize> {
        if self.peek().is_some() {
            let cause = format!("unexpected {} at the end of the line", excerpt(self.word("")?));
            return Err(ReadError::malformed(cause).at(self.at));
        }
        Ok((self.at + 1).min(self.text.len()))
    }

    fn not_a_number(&self, what: &str, word: &str, expected: &str) -> ReadError {
        let cause = format!("{what} is {}, which is not {expected}", excerpt(word));
        ReadError::malformed(cause).at(self.at)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn numerals_agree_with_the_standard_parser(digits in "[0-9]{0,11}", end in "[ -/:-~é]") {
            let text = format!("{digits}{end}1234567890");
            let expected = digits.parse::<u32>().ok();
            let expected = expected.filter(|value| value.to_string() == digits && digits.len() < 10);
            let found = super::numeral(text.as_bytes(), 0);
            prop_assert_eq!(found, expected.map(|value| (value, digits.len())));
        }
    }
}
