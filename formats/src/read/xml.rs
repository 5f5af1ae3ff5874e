//! A checked walk over XML, for GraphML, GEXF and SVG. Entities are never expanded.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use crate::error::{ReadError, Result, excerpt};
use crate::limits;
use crate::model::SetAside;
use crate::watch::{Meter, Watch};

pub(super) struct Xml<'t> {
    reader: quick_xml::Reader<&'t [u8]>,
    depth: usize,
    meter: Meter,
}

pub(super) struct Element<'t>(BytesStart<'t>);

enum Item<'t> {
    Open(Element<'t>),
    Text(Cow<'t, str>),
    Close,
}

impl Element<'_> {
    /// The name without its namespace prefix.
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        let attribute = self.0.try_get_attribute(name).map_err(ReadError::found)?;
        let value = attribute.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(ReadError::found)
    }

    pub(super) fn require(&self, name: &str) -> Result<Cow<'_, str>> {
        self.get(name)?.ok_or_else(|| {
            ReadError::malformed(format_args!("<{}> lacks the attribute '{name}'", self.name()))
        })
    }

    /// Fails if the attribute `name` declares another number of `what` than was `found`.
    pub(super) fn check_count(&self, name: &str, what: &str, found: u64) -> Result<()> {
        match self.get(name)?.and_then(|count| count.parse().ok()) {
            Some(declared) if declared != found => Err(ReadError::miscount(what, declared, found)),
            _ => Ok(()),
        }
    }
}

/// The name of the first element, if the text starts as XML.
pub(super) fn root_name(text: &str) -> Option<String> {
    Xml::new(text).child().ok()?.map(|root| root.name().to_owned())
}

/// Calls `read` inside the root element, which must have the name `root`, and places its errors.
pub(super) fn document<'t>(
    text: &'t str,
    root: &str,
    watch: &Watch,
    read: impl FnOnce(&mut Xml<'t>) -> Result<()>,
) -> Result<()> {
    let mut xml = Xml { meter: watch.meter(text.len()), ..Xml::new(text) };
    let run = || {
        match xml.child()? {
            Some(element) if element.name() == root => read(&mut xml)?,
            Some(element) => {
                let found = excerpt(element.name());
                return Err(ReadError::malformed(format!(
                    "the root element is {found}, not '{root}'"
                )));
            }
            None => return Err(ReadError::malformed(format!("there is no <{root}> element"))),
        }
        match xml.child()? {
            Some(_) => Err(ReadError::malformed(format!("there is more after </{root}>"))),
            None => Ok(()),
        }
    };
    run().map_err(|error| error.at(xml.offset()))
}

/// The text for a character reference or one of XML's own entities.
fn resolve(name: &BytesRef<'_>) -> Result<Cow<'static, str>> {
    let character = name.resolve_char_ref().map_err(ReadError::found)?;
    let text = character.map(|c| c.to_string().into()).or(resolve_xml_entity(name).map(Cow::from));
    text.ok_or_else(|| ReadError::malformed(format!("unknown entity {}", excerpt(name))))
}

impl<'t> Xml<'t> {
    fn new(text: &'t str) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0, meter: Meter::default() }
    }

    pub(super) fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// Enters the next child of the current element, or leaves that element if there is none.
    pub(super) fn child(&mut self) -> Result<Option<Element<'t>>> {
        loop {
            match self.next()? {
                Item::Open(element) => return Ok(Some(element)),
                Item::Close => return Ok(None),
                Item::Text(_) => {}
            }
        }
    }

    /// Leaves the current element, whatever it holds.
    pub(super) fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// The same for an element that ought to have been read, unless it only describes the file.
    pub(super) fn set_aside(&mut self, element: &Element<'_>, tally: &mut SetAside) -> Result<()> {
        if !matches!(element.name(), "desc" | "meta") {
            tally.add("elements of other kinds are not read", 1, || excerpt(element.name()));
        }
        self.skip()
    }

    /// Leaves the current element and returns its text. `child` must leave each child it is given.
    pub(super) fn text_with(
        &mut self,
        mut child: impl FnMut(&mut Self, Element<'t>) -> Result<()>,
    ) -> Result<Cow<'t, str>> {
        let mut text = Cow::Borrowed("");
        loop {
            match self.next()? {
                Item::Text(piece) if text.is_empty() => text = piece,
                Item::Text(piece) => text.to_mut().push_str(&piece),
                Item::Open(element) => child(self, element)?,
                Item::Close => return Ok(text),
            }
        }
    }

    pub(super) fn text(&mut self) -> Result<Cow<'t, str>> {
        self.text_with(|xml, _| xml.skip())
    }

    fn next(&mut self) -> Result<Item<'t>> {
        self.meter.reach(self.offset())?;
        loop {
            return Ok(match self.reader.read_event().map_err(ReadError::found)? {
                Event::Start(start) => {
                    self.depth += 1;
                    limits::check("elements nest too deeply", self.depth, limits::NESTING)?;
                    Item::Open(Element(start))
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    Item::Close
                }
                Event::Eof if self.depth == 0 => Item::Close,
                Event::Eof => {
                    return Err(ReadError::malformed(
                        "an element is never closed; is the file cut short?",
                    ));
                }
                Event::Text(text) => Item::Text(text.xml10_content()),
                Event::CData(text) => Item::Text(text.xml10_content()),
                Event::GeneralRef(name) => Item::Text(resolve(&name)?),
                Event::DocType(text) if text.contains("<!ENTITY") => {
                    return Err(ReadError::limit("the file declares XML entities", "none"));
                }
                _ => continue,
            });
        }
    }
}
