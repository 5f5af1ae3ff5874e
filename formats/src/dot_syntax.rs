//! The rules for DOT's identifiers, which the reader and the writers share.

/// The words that need quotes to be names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keyword {
    Node,
    Edge,
    Graph,
    Digraph,
    Subgraph,
    Strict,
}

#[inline]
pub(crate) fn keyword(word: &[u8]) -> Option<Keyword> {
    let (spelling, keyword): (&[u8], _) = match (word.len(), word.first()? | 0x20) {
        (4, b'n') => (b"node", Keyword::Node),
        (4, b'e') => (b"edge", Keyword::Edge),
        (5, b'g') => (b"graph", Keyword::Graph),
        (6, b's') => (b"strict", Keyword::Strict),
        (7, b'd') => (b"digraph", Keyword::Digraph),
        (8, b's') => (b"subgraph", Keyword::Subgraph),
        _ => return None,
    };
    word.eq_ignore_ascii_case(spelling).then_some(keyword)
}

#[inline]
pub(crate) fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || byte >= 0x80
}

#[inline]
pub(crate) fn continues_word(byte: u8) -> bool {
    starts_word(byte) || byte.is_ascii_digit()
}
