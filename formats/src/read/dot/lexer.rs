//! DOT's tokens. Nothing is allocated unless a quoted string holds an escape.

use std::borrow::Cow;

use crate::dot_syntax::{Keyword, continues_word, keyword, starts_word};
use crate::error::{ReadError, Result, excerpt};
use crate::read::scan::{next_line, skip_while};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word or a numeral.
    Bare,
    Quoted,
    Html,
    Keyword(Keyword),
    /// `--` or `->`.
    EdgeOperator {
        directed: bool,
    },
    /// Any other single byte.
    Symbol(u8),
    End,
}

/// A name or a value.
#[derive(Debug, Clone)]
pub(super) struct Id<'t> {
    pub(super) text: Cow<'t, str>,
    pub(super) is_html: bool,
}

/// Holds one token, `kind`, which spans `start..end`.
pub(super) struct Lexer<'t> {
    pub(super) text: &'t str,
    pub(super) kind: Kind,
    pub(super) start: usize,
    end: usize,
    /// Where a numeral first ran into a letter, as in `1e3`.
    pub(super) split_numeral: Option<usize>,
    /// A byte offset and its line, from which [`Self::line`] counts on.
    counted: (usize, usize),
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Result<Self> {
        Self::starting_at(text, 0)
    }

    fn starting_at(text: &'t str, at: usize) -> Result<Self> {
        let mut lexer =
            Self { text, kind: Kind::End, start: 0, end: 0, split_numeral: None, counted: (0, 1) };
        lexer.jump(at)?;
        Ok(lexer)
    }

    /// The name or value after `at`, and its end.
    pub(super) fn string_at(text: &'t str, at: usize) -> Result<(Cow<'t, str>, usize)> {
        let lexer = Self::starting_at(text, at)?;
        Ok((lexer.string()?, lexer.end))
    }

    /// The line on which the token starts.
    pub(super) fn line(&mut self) -> usize {
        let (offset, line) = self.counted;
        let passed = &self.text.as_bytes()[offset..self.start];
        self.counted = (self.start, line + memchr::memchr_iter(b'\n', passed).count());
        self.counted.1
    }

    pub(super) fn jump(&mut self, at: usize) -> Result<()> {
        self.end = at;
        self.advance()
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        let bytes = self.text.as_bytes();
        let start = self.skip_trivia(self.end)?;
        (self.kind, self.end) = match &bytes[start..] {
            [] | [b'@', ..] => (Kind::End, start),
            [b'"', ..] => (Kind::Quoted, self.quoted_end(start)?),
            [b'<', ..] => (Kind::Html, self.html_end(start)?),
            [b'-', second @ (b'-' | b'>'), ..] => {
                (Kind::EdgeOperator { directed: *second == b'>' }, start + 2)
            }
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                (Kind::Bare, self.numeral_end(start))
            }
            [first, ..] if starts_word(*first) => {
                let end = skip_while(bytes, start, continues_word);
                (keyword(&bytes[start..end]).map_or(Kind::Bare, Kind::Keyword), end)
            }
            [first, ..] => (Kind::Symbol(*first), start + 1),
        };
        self.start = start;
        Ok(())
    }

    /// Takes the token if it is of this kind.
    #[inline]
    pub(super) fn eat(&mut self, kind: Kind) -> Result<bool> {
        let matches = self.kind == kind;
        if matches {
            self.advance()?;
        }
        Ok(matches)
    }

    #[inline]
    pub(super) fn expect(&mut self, symbol: u8) -> Result<()> {
        if self.eat(Kind::Symbol(symbol))? { Ok(()) } else { Err(self.syntax_error()) }
    }

    #[inline]
    pub(super) fn is_id(&self) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Quoted | Kind::Html)
    }

    /// Takes a name or a value, joining strings across `+`.
    pub(super) fn id(&mut self) -> Result<Id<'t>> {
        let kind = self.kind;
        let mut id = Id { text: self.take_string()?, is_html: kind == Kind::Html };
        while kind != Kind::Bare && self.eat(Kind::Symbol(b'+'))? {
            if self.kind == Kind::Bare {
                return Err(self.syntax_error());
            }
            id.text.to_mut().push_str(&self.take_string()?);
            id.is_html = false;
        }
        Ok(id)
    }

    pub(super) fn syntax_error(&self) -> ReadError {
        let cause = match self.kind {
            Kind::End => "syntax error: the graph is not finished; is the file cut short?".into(),
            _ => format!("syntax error near {}", excerpt(&self.text[self.start..self.end])),
        };
        ReadError::malformed(cause).at(self.start)
    }

    fn take_string(&mut self) -> Result<Cow<'t, str>> {
        let text = self.string()?;
        self.advance()?;
        Ok(text)
    }

    fn string(&self) -> Result<Cow<'t, str>> {
        Ok(match self.kind {
            Kind::Bare => Cow::Borrowed(&self.text[self.start..self.end]),
            Kind::Html => Cow::Borrowed(&self.text[self.start + 1..self.end - 1]),
            Kind::Quoted => unescape(&self.text[self.start + 1..self.end - 1]),
            _ => return Err(self.syntax_error()),
        })
    }

    #[inline]
    fn skip_trivia(&self, mut at: usize) -> Result<usize> {
        let bytes = self.text.as_bytes();
        loop {
            at = match &bytes[at..] {
                [b' ' | b'\t' | b'\n' | b'\r' | 0x0c, ..] => at + 1,
                [b'#', ..] | [b'/', b'/', ..] => next_line(bytes, at),
                [b'/', b'*', rest @ ..] => {
                    let length = memchr::memmem::find(rest, b"*/");
                    at + length.ok_or_else(|| unclosed("comment", at))? + 4
                }
                _ => return Ok(at),
            };
        }
    }

    fn numeral_end(&mut self, start: usize) -> usize {
        let bytes = self.text.as_bytes();
        let digits = |at| skip_while(bytes, at, |byte| byte.is_ascii_digit());
        let mut end = digits(start + usize::from(bytes[start] == b'-'));
        if bytes.get(end) == Some(&b'.') {
            end = digits(end + 1);
        }
        if bytes.get(end).is_some_and(|&next| starts_word(next) || next == b'.') {
            self.split_numeral.get_or_insert(start);
        }
        end
    }

    fn quoted_end(&self, start: usize) -> Result<usize> {
        let bytes = self.text.as_bytes();
        let mut at = start + 1;
        while let Some(length) = bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
        {
            if bytes[at + length] == b'"' {
                return Ok(at + length + 1);
            }
            at += length + 2;
        }
        Err(unclosed("quoted string", start))
    }

    fn html_end(&self, start: usize) -> Result<usize> {
        let bytes = &self.text.as_bytes()[start..];
        let mut depth = 0_usize;
        for at in memchr::memchr2_iter(b'<', b'>', bytes) {
            depth = if bytes[at] == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(start + at + 1);
            }
        }
        Err(unclosed("HTML string", start))
    }
}

fn unclosed(what: &str, start: usize) -> ReadError {
    ReadError::malformed(format_args!("syntax error: a {what} is never closed")).at(start)
}

/// `\"` becomes a quote and a backslash before a line end vanishes with it; `\\` stays as it is.
fn unescape(mut rest: &str) -> Cow<'_, str> {
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        let (replacement, length) = match after.as_bytes() {
            [b'"', ..] => ("\"", 1),
            [b'\\', ..] => ("\\\\", 1),
            [b'\n', ..] => ("", 1),
            [b'\r', b'\n', ..] => ("", 2),
            _ => ("\\", 0),
        };
        text.extend([before, replacement]);
        rest = &after[length..];
    }
    Cow::Owned(text + rest)
}
