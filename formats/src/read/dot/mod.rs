//! Graphviz's DOT language.

mod inheritance;
mod interpreter;
mod lexer;
mod parser;
mod plain;
mod simple;

use lexer::{Kind, Lexer};
pub(super) use plain::{is_plain, read_plain};

use super::{InputFormat, ReadOptions};
use crate::dot_syntax::Keyword;
use crate::error::{Result, excerpt, line_of};
use crate::limits;
use crate::model::Network;

/// Appends the graphs of `text` to `networks`, up to the first error.
pub(super) fn read(text: &str, options: &ReadOptions, networks: &mut Vec<Network>) -> Result<()> {
    let mut lexer = Lexer::new(text)?;
    let mut product_budget = limits::PRODUCT_EDGES + text.len();
    let mut has_warned = false;
    while lexer.kind != Kind::End {
        limits::check("too many graphs in one file", networks.len() + 1, limits::GRAPHS)
            .map_err(|error| error.at(lexer.start))?;
        let mut builder = super::start(text.len(), options)?;
        if let Some(previous) = networks.last() {
            // The limit on attribute copies holds for the file as a whole. Later graphs start with
            // an empty table of names, or each would allocate one sized for the whole file.
            builder.network.store.allowance = previous.store.allowance;
            builder.names = Default::default();
        }
        header(&mut lexer, &mut builder.network)?;
        let mut builder = parser::body(&mut lexer, builder, &mut product_budget)?;
        if let Some(at) = lexer.split_numeral.filter(|_| !has_warned) {
            let word =
                text[at..].split(|c: char| !c.is_alphanumeric() && !"._-".contains(c)).next();
            let (line, word) = (line_of(text, at), excerpt(word.unwrap_or("")));
            builder.warn(format!("line {line}: {word} splits into a number and a name; quote it"));
            has_warned = true;
        }
        networks.push(super::finish(builder, InputFormat::Dot, options));
        // The graph is stored before the next token is read, so an error there does not lose it.
        lexer.advance()?;
    }
    Ok(())
}

/// Reads `[strict] graph|digraph [ID]` and stops at the opening brace.
fn header(lexer: &mut Lexer<'_>, network: &mut Network) -> Result<()> {
    network.strict = lexer.eat(Kind::Keyword(Keyword::Strict))?;
    network.directed = lexer.eat(Kind::Keyword(Keyword::Digraph))?;
    if !network.directed && !lexer.eat(Kind::Keyword(Keyword::Graph))? {
        return Err(lexer.syntax_error());
    }
    if lexer.is_id() {
        network.name = Some(lexer.id()?.text.into_owned());
    }
    if lexer.kind == Kind::Symbol(b'{') { Ok(()) } else { Err(lexer.syntax_error()) }
}

pub(super) fn has_header(text: &str) -> bool {
    let mut network = Network::default();
    Lexer::new(text).is_ok_and(|mut lexer| header(&mut lexer, &mut network).is_ok())
}

/// Whether there is nothing but comments.
pub(super) fn is_blank(text: &str) -> bool {
    Lexer::new(text).is_ok_and(|lexer| lexer.start == text.len())
}
