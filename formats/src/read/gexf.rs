//! Gephi's GEXF, versions 1.1 to 1.3. Time is ignored and nested nodes are flattened.

use std::collections::HashMap;

use super::declared::{Declared, attribute_name};
use super::xml::{self, Element, Xml};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Entry};

struct Reader<'b> {
    builder: &'b mut Builder,
    /// The titles of the vertex and the edge attributes, by id.
    titles: [HashMap<String, String>; 2],
    declared: Declared,
    /// What an edge without a type is.
    is_directed: bool,
    is_dynamic: bool,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let watch = builder.watch.clone();
    let mut reader = Reader {
        builder,
        titles: Default::default(),
        declared: Declared::default(),
        is_directed: false,
        is_dynamic: false,
    };
    xml::document(text, "gexf", &watch, |xml| {
        let mut has_graph = false;
        while let Some(element) = xml.child()? {
            match element.name() {
                "graph" if has_graph => {
                    return Err(ReadError::malformed("a second <graph> element"));
                }
                "graph" => has_graph = reader.graph(xml, &element).map(|()| true)?,
                _ => xml.skip()?,
            }
        }
        if has_graph { Ok(()) } else { Err(ReadError::malformed("there is no <graph> element")) }
    })?;
    reader.declared.finish(reader.builder);
    Ok(())
}

impl Reader<'_> {
    fn graph(&mut self, xml: &mut Xml<'_>, element: &Element<'_>) -> Result<()> {
        self.is_directed = element.get("defaultedgetype")?.as_deref() == Some("directed");
        self.builder.network.directed = self.is_directed;
        self.is_dynamic = element.get("mode")?.as_deref() == Some("dynamic");
        self.builder.network.name =
            element.get("name")?.filter(|name| !name.is_empty()).map(Into::into);
        while let Some(child) = xml.child()? {
            match child.name() {
                "attributes" => self.attributes(xml, &child)?,
                "nodes" | "edges" => self.list(xml, &child)?,
                _ => xml.set_aside(&child, &mut self.builder.set_aside)?,
            }
        }
        Ok(())
    }

    fn attributes(&mut self, xml: &mut Xml<'_>, element: &Element<'_>) -> Result<()> {
        let class = match element.get("class")?.as_deref() {
            Some("edge") => Class::Edge,
            Some("graph") => return xml.skip(),
            _ => Class::Vertex,
        };
        while let Some(attribute) = xml.child()? {
            let id = attribute.require("id")?;
            let title = attribute_name(&attribute.get("title")?.unwrap_or(id.clone())).to_owned();
            while let Some(child) = xml.child()? {
                let text = xml.text()?;
                if child.name() == "default" {
                    let entry = self.builder.entry(&title, text.trim())?;
                    self.builder.set_top_level(class, &[entry])?;
                }
            }
            self.titles[usize::from(class == Class::Edge)].insert(id.into_owned(), title);
        }
        Ok(())
    }

    /// Reads `<nodes>` or `<edges>`.
    fn list(&mut self, xml: &mut Xml<'_>, element: &Element<'_>) -> Result<()> {
        let mut entries = Vec::new();
        let mut found = 0;
        while let Some(child) = xml.child()? {
            entries.clear();
            self.note_times(&child)?;
            found += u64::from(matches!(child.name(), "node" | "edge"));
            match child.name() {
                "node" => self.node(xml, &child, &mut entries)?,
                "edge" => self.edge(xml, &child, &mut entries)?,
                _ => xml.set_aside(&child, &mut self.builder.set_aside)?,
            }
        }
        element.check_count("count", element.name(), found)
    }

    fn note_times(&mut self, element: &Element<'_>) -> Result<()> {
        for name in ["start", "end", "timestamp"].into_iter().filter(|_| self.is_dynamic) {
            if let Some(time) = element.get(name)? {
                self.builder.set_aside.add("times are ignored", 1, || excerpt(&time));
            }
        }
        Ok(())
    }

    fn node(
        &mut self,
        xml: &mut Xml<'_>,
        element: &Element<'_>,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        let id = element.require("id")?;
        let vertex = self.declared.declare_or_merge(&id, self.builder)?;
        if let Some(label) = element.get("label")?.filter(|label| *label != id) {
            entries.push(self.builder.entry("label", &label)?);
        }
        self.contents(xml, Class::Vertex, entries)?;
        self.builder.annotate_vertex(vertex, entries)
    }

    fn edge(
        &mut self,
        xml: &mut Xml<'_>,
        element: &Element<'_>,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        let tail = self.builder.vertex(&element.require("source")?)?;
        let head = self.builder.vertex(&element.require("target")?)?;
        for name in ["label", "weight", "kind"] {
            if let Some(value) = element.get(name)? {
                entries.push(self.builder.entry(name, &value)?);
            }
        }
        let direction = match element.get("type")?.as_deref() {
            Some("directed") if !self.is_directed => Some("forward"),
            Some("undirected") if self.is_directed => Some("none"),
            Some("mutual") => Some("both"),
            _ => None,
        };
        if let Some(direction) = direction {
            entries.push(self.builder.entry("dir", direction)?);
        }
        self.contents(xml, Class::Edge, entries)?;
        self.builder.edge([tail, head], entries)
    }

    /// Reads what a node, an edge or their `<attvalues>` holds.
    fn contents(
        &mut self,
        xml: &mut Xml<'_>,
        class: Class,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        while let Some(child) = xml.child()? {
            match child.name() {
                "attvalues" => self.contents(xml, class, entries)?,
                "nodes" | "edges" => self.list(xml, &child)?,
                "attvalue" => {
                    self.note_times(&child)?;
                    let id = child.get("for")?.map_or_else(|| child.require("id"), Ok)?;
                    let title = self.titles[usize::from(class == Class::Edge)].get(&*id);
                    entries.push(
                        self.builder.entry(title.map_or(&id, |t| t), &child.require("value")?)?,
                    );
                    xml.skip()?;
                }
                _ if let Some((name, value)) = visual(&child)? => {
                    self.add_visual(class, name, &value, entries)?;
                    xml.skip()?;
                }
                _ => xml.set_aside(&child, &mut self.builder.set_aside)?,
            }
        }
        Ok(())
    }

    /// Adds a `viz` value. If the data has an attribute of its name, it becomes `viz_size` or the
    /// like; but a position stays `pos`, and the data becomes `pos_`.
    fn add_visual(
        &mut self,
        class: Class,
        name: &str,
        value: &str,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        let entry = self.builder.entry(name, value)?;
        let is_data =
            self.titles[usize::from(class == Class::Edge)].values().any(|title| title == name);
        if !is_data {
            entries.push(entry);
        } else if name == "pos" {
            let spare = self.builder.network.store.intern_key("pos_");
            for data in entries.iter_mut().filter(|data| data.key == entry.key) {
                *data = data.with_key(spare);
            }
            entries.push(entry);
        } else if !entries.contains(&entry) {
            entries.push(self.builder.entry(&format!("viz_{name}"), value)?);
        }
        Ok(())
    }
}

/// The attribute for an element of the `viz` namespace.
fn visual(element: &Element<'_>) -> Result<Option<(&'static str, String)>> {
    let number =
        |name| Ok::<_, ReadError>(element.get(name)?.and_then(|n| n.trim().parse::<f64>().ok()));
    Ok(match element.name() {
        "position" => {
            let mut position = format!("{},{}", element.require("x")?, element.require("y")?);
            // Gephi and NetworkX write z="0" in the plane.
            if let Some(z) = number("z")?.filter(|&z| z != 0.0) {
                position += &format!(",{z}");
            }
            Some(("pos", position))
        }
        "color" => {
            let [r, g, b] =
                [number("r")?, number("g")?, number("b")?].map(|c| c.unwrap_or(0.0) as u8);
            let mut color =
                element.get("hex")?.map_or_else(|| format!("#{r:02x}{g:02x}{b:02x}"), Into::into);
            if let Some(alpha) = number("a")?.or(number("alpha")?).filter(|&alpha| alpha < 1.0) {
                color += &format!("{:02x}", (alpha * 255.0).round() as u8);
            }
            Some(("color", color))
        }
        "size" => element.get("value")?.map(|value| ("size", value.into())),
        "thickness" => element.get("value")?.map(|value| ("penwidth", value.into())),
        _ => None,
    })
}
