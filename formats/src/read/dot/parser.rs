//! DOT's statements.

use super::interpreter::{Interpreter, Operand, VertexRef};
use super::lexer::{Id, Kind, Lexer};
use super::simple;
use crate::dot_syntax::Keyword;
use crate::error::Result;
use crate::model::{Builder, Class, Entry, Value};
use crate::watch::Meter;

/// After this many simple statements in a row, more are likely, and the quick path takes over.
const SIMPLE_RUN: usize = if cfg!(fuzzing) { 2 } else { 48 };

struct Parser<'p, 't> {
    lexer: &'p mut Lexer<'t>,
    interpreter: Interpreter<'p>,
    /// The vertices and operands of the statements under way, innermost last.
    vertices: Vec<VertexRef<'t>>,
    operands: Vec<Operand>,
    /// The attributes of the statement just read.
    entries: Vec<Entry>,
    meter: Meter,
}

/// Reads from a graph's opening brace up to its closing one, which is left as the lexer's token.
pub(super) fn body(
    lexer: &mut Lexer<'_>,
    builder: Builder,
    product_budget: &mut usize,
) -> Result<Builder> {
    let meter = builder.watch.meter(lexer.text.len());
    let interpreter = Interpreter::new(builder, product_budget);
    let mut parser =
        Parser { lexer, interpreter, vertices: vec![], operands: vec![], entries: vec![], meter };
    parser.statements()?;
    parser.interpreter.finish()
}

impl<'t> Parser<'_, 't> {
    fn statements(&mut self) -> Result<()> {
        self.lexer.expect(b'{')?;
        let mut simple_run = 0;
        while self.lexer.kind != Kind::Symbol(b'}') {
            let start = self.lexer.start;
            self.meter.reach(start)?;
            if simple_run == SIMPLE_RUN && self.interpreter.takes_edges_as_they_come() {
                let end = simple::read_run(self.lexer.text, start, &mut self.interpreter.builder);
                self.lexer.jump(end.map_err(|error| error.at(start))?)?;
                simple_run = 0;
                continue;
            }
            let is_simple = self.statement().map_err(|error| error.at(start))?;
            simple_run = if is_simple { simple_run + 1 } else { 0 };
            self.lexer.eat(Kind::Symbol(b';'))?;
        }
        Ok(())
    }

    /// Returns whether the statement was a bare vertex or edge.
    fn statement(&mut self) -> Result<bool> {
        let class = match self.lexer.kind {
            Kind::Keyword(Keyword::Graph) => Class::Graph,
            Kind::Keyword(Keyword::Node) => Class::Vertex,
            Kind::Keyword(Keyword::Edge) => Class::Edge,
            _ if self.lexer.is_id() => {
                let id = self.lexer.id()?;
                if self.lexer.kind != Kind::Symbol(b'=') {
                    return self.chain(Some(id));
                }
                let entry = self.assignment(&id)?;
                self.interpreter.set_scope_attributes(Class::Graph, &[entry])?;
                return Ok(false);
            }
            _ => return self.chain(None),
        };
        self.lexer.advance()?;
        if self.lexer.kind != Kind::Symbol(b'[') {
            return Err(self.lexer.syntax_error());
        }
        self.attribute_lists()?;
        self.interpreter.set_scope_attributes(class, &self.entries)?;
        Ok(false)
    }

    /// Reads `operand (-- operand)* [attributes]`, whose first name may have been taken already.
    fn chain(&mut self, first: Option<Id<'t>>) -> Result<bool> {
        let (first_vertex, first_operand) = (self.vertices.len(), self.operands.len());
        self.operand(first)?;
        let operator = Kind::EdgeOperator { directed: self.interpreter.builder.network.directed };
        while self.lexer.eat(operator)? {
            self.operand(None)?;
        }
        self.attribute_lists()?;

        let operands = &self.operands[first_operand..];
        if let [Operand::Vertices(range)] = operands {
            for reference in &self.vertices[range.clone()] {
                self.interpreter.builder.annotate_vertex(reference.vertex, &self.entries)?;
            }
        }
        for pair in operands.windows(2) {
            self.interpreter.connect(&pair[0], &pair[1], &self.vertices, &self.entries)?;
        }
        let is_simple = self.entries.is_empty()
            && operands.len() <= 2
            && operands.len() == self.vertices.len() - first_vertex;
        self.vertices.truncate(first_vertex);
        self.operands.truncate(first_operand);
        Ok(is_simple)
    }

    fn operand(&mut self, mut first: Option<Id<'t>>) -> Result<()> {
        if first.is_none() && !self.lexer.is_id() {
            let subgraph = self.subgraph()?;
            self.operands.push(Operand::Subgraph(subgraph));
            return Ok(());
        }
        let start = self.vertices.len();
        loop {
            let id = first.take().map_or_else(|| self.lexer.id(), Ok)?;
            let vertex = self.interpreter.mention(&id.text, id.is_html)?;
            let mut port = None;
            if self.lexer.eat(Kind::Symbol(b':'))? {
                let mut text = self.lexer.id()?.text;
                if self.lexer.eat(Kind::Symbol(b':'))? {
                    text.to_mut().extend([":", &self.lexer.id()?.text]);
                }
                port = Some(text);
            }
            self.vertices.push(VertexRef { vertex, port });
            if !self.lexer.eat(Kind::Symbol(b','))? {
                self.operands.push(Operand::Vertices(start..self.vertices.len()));
                return Ok(());
            }
        }
    }

    fn subgraph(&mut self) -> Result<usize> {
        let is_named = self.lexer.eat(Kind::Keyword(Keyword::Subgraph))? && self.lexer.is_id();
        let name = if is_named { Some(self.lexer.id()?.text.into_owned()) } else { None };
        let subgraph = self.interpreter.open(name)?;
        self.statements()?;
        self.lexer.advance()?;
        self.interpreter.close();
        Ok(subgraph)
    }

    fn attribute_lists(&mut self) -> Result<()> {
        self.entries.clear();
        while self.lexer.eat(Kind::Symbol(b'['))? {
            while !self.lexer.eat(Kind::Symbol(b']'))? {
                let key = self.lexer.id()?;
                let entry = self.assignment(&key)?;
                self.entries.push(entry);
                if matches!(self.lexer.kind, Kind::Symbol(b',' | b';')) {
                    self.lexer.advance()?;
                }
            }
        }
        Ok(())
    }

    /// Reads `= value`.
    fn assignment(&mut self, key: &Id<'_>) -> Result<Entry> {
        self.lexer.expect(b'=')?;
        let line = (self.lexer.kind == Kind::Html).then(|| self.lexer.line());
        let value = self.lexer.id()?;
        let value = Value { text: &value.text, is_html: value.is_html };
        let store = &mut self.interpreter.builder.network.store;
        let entry = store.named_entry(&key.text, value)?;
        if let Some(line) = line {
            store.note_line(entry, line);
        }
        Ok(entry)
    }
}
