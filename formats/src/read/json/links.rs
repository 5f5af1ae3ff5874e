//! The links of a JSON graph: which members are their ends, and which nodes those mean.

use serde_json::value::RawValue;

use super::Reader;
use super::values::{USUAL_ENDS, entries, has_usual_ends, members, object, take_any, text_of};
use crate::error::{ReadError, Result};
use crate::limits;
use crate::read::ReadOptions;
use crate::read::columns::{Doubt, Evidence, Fields, Reading, Roles, SAMPLE_ROWS};
use crate::read::declared::weigh_by_value;

fn lacks_ends() -> ReadError {
    ReadError::malformed("a link needs a \"source\" and a \"target\"")
        .advising("; `columns` names other members")
}

impl<'t> Reader<'_, 't> {
    /// Reads records as a table's rows. Links with the usual members, between nodes that are
    /// declared, need no header.
    pub(super) fn roles(
        &self,
        links: &[&'t RawValue],
        options: &ReadOptions,
    ) -> Result<(Roles, Vec<Doubt>)> {
        let mut roles = Roles::default();
        roles.declared = self.builder.vertex_count();
        let Some(first) = links.first().and_then(|link| members(link)) else {
            return Ok((roles, Vec::new()));
        };
        // Graphviz's edges go from tail to head, and those of a knowledge graph the other way.
        let is_triple = self.listed.is_empty() && first.contains_key("head");
        if options.columns.is_empty() && has_usual_ends(&first) && !is_triple {
            return Ok((roles, Vec::new()));
        }
        let count = SAMPLE_ROWS / first.len().div_ceil(32).max(1);
        let records = Vec::from_iter(links.iter().take(count).filter_map(|link| members(link)));
        // The root of a hierarchy may lack a member that the others have.
        let mut header: Vec<String> = Vec::new();
        for record in records.iter().take(8) {
            let mut new = Vec::from_iter(
                record.iter().filter(|(name, _)| !header.contains(name)).take(limits::ATTRIBUTES),
            );
            new.sort_unstable_by_key(|(_, value)| self.offset(value));
            header.extend(Vec::from_iter(new.into_iter().map(|(name, _)| name.clone())));
        }
        header.truncate(limits::ATTRIBUTES);
        let row = |record: &super::Object<'t>| -> Result<Fields<'t>> {
            let cell = |name| record.get(name).filter(|value| value.get() != "null");
            header
                .iter()
                .map(|name| cell(name).map_or(Ok("".into()), |&value| text_of(value)))
                .collect()
        };
        let rows = records.iter().map(row).collect::<Result<Vec<_>>>()?;
        match (Evidence { header: &header, rows: &rows, ..Evidence::default() }).choose(options)? {
            (Reading::Rows(mut found), doubts)
                if found.ends.iter().all(|&end| end < header.len()) =>
            {
                found.declared = roles.declared;
                Ok((found, doubts))
            }
            _ => Err(lacks_ends()),
        }
    }

    pub(super) fn link(&mut self, link: &'t RawValue, roles: &Roles) -> Result<()> {
        let mut attributes = members(link).unwrap_or_default();
        let member = |column: usize| roles.header.get(column).map(String::as_str);
        let found = member(roles.ends[0]).zip(member(roles.ends[1])).map(<[&str; 2]>::from);
        let has = |name: &&str| attributes.contains_key(*name);
        let pairs = || found.into_iter().chain(USUAL_ENDS);
        let names = pairs()
            .find(|pair| pair.iter().all(has))
            .or_else(|| pairs().find(|pair| pair.iter().any(has)));
        let (ends, weight) = match names {
            Some(names) => {
                let weight =
                    roles.weight.and_then(|column| attributes.get(member(column)?).copied());
                (names.map(|name| attributes.remove(name)), weight)
            }
            // A list has the two ends, and then a weight or the attributes.
            None => {
                match serde_json::from_str::<Vec<&RawValue>>(link.get()).unwrap_or_default()[..] {
                    [tail, head] => ([tail, head].map(Some), None),
                    [tail, head, third] if let Some(more) = object(third) => {
                        attributes = more;
                        ([tail, head].map(Some), None)
                    }
                    [tail, head, third] if third.get().parse::<f64>().is_ok() => {
                        ([tail, head].map(Some), Some(third))
                    }
                    _ => return Err(lacks_ends()),
                }
            }
        };
        attributes.extend(weight.map(|weight| ("weight".to_owned(), weight)));
        let ends = [self.end(ends[0], roles)?, self.end(ends[1], roles)?];
        let mut entries = entries(attributes, self.builder)?;
        if !roles.is_hierarchy() {
            weigh_by_value(&mut entries, self.builder);
        }
        self.builder.edge(ends, &entries)
    }

    fn end(&mut self, value: Option<&'t RawValue>, roles: &Roles) -> Result<u32> {
        let Some(mut value) = value.filter(|value| value.get() != "null") else {
            // Where the file declares its nodes, a link has no reason to name only one.
            return if roles.declared == 0 { self.builder.vertex("") } else { Err(lacks_ends()) };
        };
        // A d3 simulation replaces each end by its whole node.
        if let Some(id) =
            object(value).and_then(|mut node| take_any(&mut node, &["id", "index", "name"]))
        {
            value = id;
        }
        let name = text_of(value)?;
        // Older NetworkX gives the nodes ids, but its links hold indices into the list of nodes.
        let has_text_ids = || {
            self.builder.names.get(&name).is_none()
                && !self.listed.is_empty()
                && self.builder.names.strings().get(0).parse::<f64>().is_err()
        };
        match value.get().parse::<usize>().ok().filter(|_| self.links_by_index || has_text_ids()) {
            Some(index) => self.listed.get(index).copied().flatten().ok_or_else(|| {
                ReadError::malformed(format_args!(
                    "a link refers to node {index}, and there is none"
                ))
            }),
            None => self.builder.vertex(&name),
        }
    }

    /// If the nodes are numbered, and some ends are none of their ids while all are places in their
    /// list, takes the ends for those places.
    pub(super) fn settle_numbers(&mut self, links: &[&RawValue]) {
        let (builder, count) = (&mut *self.builder, self.listed.len());
        let is_quoted = |link: &&RawValue| {
            members(link).is_some_and(|link| {
                link.get("source").is_some_and(|end| end.get().starts_with('"'))
            })
        };
        if self.links_by_index
            || builder.vertex_count() == count
            || links.iter().take(1).any(is_quoted)
        {
            return;
        }
        let place = |vertex: u32| {
            builder
                .names
                .strings()
                .get(vertex)
                .parse()
                .ok()
                .filter(|&at: &u32| (at as usize) < count)
        };
        let places =
            builder.network.edges.iter().map(|&[tail, head]| Some([place(tail)?, place(head)?]));
        if let Some(edges) = places.collect::<Option<Vec<_>>>() {
            let stranger = crate::error::excerpt(builder.names.strings().get(count as u32));
            builder.warn(format!("no node has the id {stranger}, so the ends of the links are taken as places in the list of nodes, from 0"));
            builder.network.edges = edges;
            builder.retain(
                &Vec::from_iter((0..builder.vertex_count()).map(|vertex| vertex < count)),
                |_| true,
            );
        }
    }
}
