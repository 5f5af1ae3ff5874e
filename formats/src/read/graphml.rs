//! GraphML. Nested graphs are flattened into the outer one.

use std::collections::HashMap;

use super::declared::{Declared, attribute_name, weigh_by_value};
use super::xml::{self, Element, Xml};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Entry};

struct Reader<'b> {
    builder: &'b mut Builder,
    /// The attribute for each key's id, on each [`Class`]; none for yEd's keys, which hold elements.
    keys: HashMap<String, [Option<String>; 3]>,
    declared: Declared,
    has_graph: bool,
    has_undeclared_keys: bool,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let watch = builder.watch.clone();
    let mut reader = Reader {
        builder,
        keys: HashMap::new(),
        declared: Declared::default(),
        has_graph: false,
        has_undeclared_keys: false,
    };
    xml::document(text, "graphml", &watch, |xml| reader.root(xml))?;
    reader.declared.finish(reader.builder);
    Ok(())
}

impl Reader<'_> {
    fn root(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        let mut graphs = 0;
        while let Some(element) = xml.child()? {
            graphs += usize::from(element.name() == "graph");
            match element.name() {
                "key" => self.key(xml, &element)?,
                "graph" if graphs == 1 => self.graph(xml, &element)?,
                "graph" | "data" => xml.skip()?,
                _ => xml.set_aside(&element, &mut self.builder.set_aside)?,
            }
        }
        match graphs {
            0 => return Err(ReadError::malformed("there is no <graph> element")),
            1 => {}
            _ => self.builder.warn(format!("only the first of {graphs} graphs is read")),
        }
        Ok(())
    }

    fn key(&mut self, xml: &mut Xml<'_>, element: &Element<'_>) -> Result<()> {
        let id = element.require("id")?;
        let name = element.get("attr.name")?.unwrap_or(id.clone());
        let name = element.get("yfiles.type")?.is_none().then(|| attribute_name(&name).to_owned());
        let classes: &[Class] = match element.get("for")?.as_deref() {
            Some("graph") => &[Class::Graph],
            Some("node") => &[Class::Vertex],
            Some("edge") => &[Class::Edge],
            None | Some("all") => &[Class::Graph, Class::Vertex, Class::Edge],
            Some(_) => &[],
        };
        while let Some(child) = xml.child()? {
            let text = xml.text()?;
            if let ("default", Some(name)) = (child.name(), &name) {
                let entry = self.builder.entry(name, text.trim())?;
                classes
                    .iter()
                    .try_for_each(|&class| self.builder.set_top_level(class, &[entry]))?;
            }
        }
        // Keys for different classes may share an id. One that is alone serves for all.
        let names =
            self.keys.entry(id.into_owned()).or_insert_with(|| [(); 3].map(|()| name.clone()));
        classes.iter().for_each(|&class| names[class as usize].clone_from(&name));
        Ok(())
    }

    fn graph(&mut self, xml: &mut Xml<'_>, element: &Element<'_>) -> Result<()> {
        let is_outermost = !std::mem::replace(&mut self.has_graph, true);
        let is_directed = element.get("edgedefault")?.as_deref() == Some("directed");
        if is_outermost {
            self.builder.network.name = element.get("id")?.map(Into::into);
            self.builder.network.directed = is_directed;
        }
        let (mut own, mut entries) = (Vec::new(), Vec::new());
        let (mut nodes, mut edges) = (0, 0);
        while let Some(child) = xml.child()? {
            entries.clear();
            match child.name() {
                "node" => {
                    nodes += 1;
                    let vertex =
                        self.declared.declare_or_merge(&child.require("id")?, self.builder)?;
                    self.contents(xml, Class::Vertex, &mut entries)?;
                    self.builder.annotate_vertex(vertex, &entries)?;
                }
                "edge" => {
                    edges += 1;
                    let tail = self.builder.vertex(&child.require("source")?)?;
                    let head = self.builder.vertex(&child.require("target")?)?;
                    let directed = child
                        .get("directed")?
                        .map_or(is_directed, |word| word == "true" || word == "1");
                    if directed != self.builder.network.directed {
                        let direction = if directed { "forward" } else { "none" };
                        entries.push(self.builder.entry("dir", direction)?);
                    }
                    self.contents(xml, Class::Edge, &mut entries)?;
                    weigh_by_value(&mut entries, self.builder);
                    self.builder.edge([tail, head], &entries)?;
                }
                "data" => self.data(xml, &child, Class::Graph, &mut own)?,
                "hyperedge" => return Err(ReadError::malformed("hyperedges are not supported")),
                _ => xml.set_aside(&child, &mut self.builder.set_aside)?,
            }
        }
        element.check_count("parse.nodes", "nodes", nodes)?;
        element.check_count("parse.edges", "edges", edges)?;
        if is_outermost { self.builder.set_top_level(Class::Graph, &own) } else { Ok(()) }
    }

    /// Reads what a node or an edge holds.
    fn contents(
        &mut self,
        xml: &mut Xml<'_>,
        class: Class,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        while let Some(child) = xml.child()? {
            match child.name() {
                "data" => self.data(xml, &child, class, entries)?,
                "graph" => self.graph(xml, &child)?,
                _ => xml.set_aside(&child, &mut self.builder.set_aside)?,
            }
        }
        Ok(())
    }

    fn data(
        &mut self,
        xml: &mut Xml<'_>,
        element: &Element<'_>,
        class: Class,
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        let id = element.require("key")?;
        if !self.keys.contains_key(&*id) {
            if !std::mem::replace(&mut self.has_undeclared_keys, true) {
                let id = excerpt(&id);
                self.builder
                    .warn(format!("the key {id} is not declared; such ids are taken as names"));
            }
            self.keys
                .insert(id.to_string(), [(); 3].map(|()| Some(attribute_name(&id).to_owned())));
        }
        let name = &self.keys[&*id][class as usize];
        let mut has_children = false;
        let text = xml.text_with(|xml, child| {
            has_children = true;
            yed_graphics(xml, &child, self.builder, entries)
        })?;
        match name {
            Some(name) if has_children => {
                let reason = "values that hold elements are not read";
                self.builder.set_aside.add(reason, 1, || excerpt(name));
            }
            Some(name) => entries.push(self.builder.entry(name, &text)?),
            None => {}
        }
        Ok(())
    }
}

/// Takes the label and fill colour from yEd's drawing of a node or an edge.
fn yed_graphics(
    xml: &mut Xml<'_>,
    element: &Element<'_>,
    builder: &mut Builder,
    entries: &mut Vec<Entry>,
) -> Result<()> {
    if let ("Fill", Some(color)) = (element.name(), element.get("color")?) {
        entries.extend([builder.entry("fillcolor", &color)?, builder.entry("style", "filled")?]);
    }
    // A group has one look when it is open and one when it is closed.
    let active = element.get("active")?.filter(|_| element.name() == "Realizers");
    let (active, mut index) = (active.and_then(|active| active.parse().ok()), 0_usize);
    let text = xml.text_with(|xml, child| {
        let is_shown = active.is_none_or(|active: usize| active == index);
        index += 1;
        if is_shown { yed_graphics(xml, &child, builder, entries) } else { xml.skip() }
    })?;
    if matches!(element.name(), "NodeLabel" | "EdgeLabel") && !text.trim().is_empty() {
        entries.push(builder.entry("label", text.trim())?);
    }
    Ok(())
}
