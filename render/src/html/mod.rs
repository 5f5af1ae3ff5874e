//! One web page that holds the viewer and the graph, and asks for nothing else.
//!
//! Both travel as deflated blocks of text, so no name or attribute is ever part of the markup.
//! Numbers are little-endian.

mod base85;
mod columns;
mod data;
mod picture;

use std::collections::BTreeMap;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use hexfdp_formats::Items;

use crate::scene::stream;
use crate::{Error, Overview, Series};

const PAGE: &str = include_str!("../../viewer/page.html");
/// Made by `build.rs`: the viewer, and the script that unpacks it.
const VIEWER: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/viewer.zlib"));
const LOADER: &str = include_str!(concat!(env!("OUT_DIR"), "/loader.js"));
/// The viewer keeps vertices, and edges, in a texture, which every device allows 4,096² texels.
const MOST_ITEMS: usize = 1 << 24;
/// Bytes that are compressed together: a task for one thread.
const BLOCK: usize = 1 << 19;

/// A named array or text of the page.
type Section = (&'static str, Vec<u8>);

/// What a web page offers beyond the still picture.
#[derive(Clone, Debug, Default)]
pub struct PageExtras<'a> {
    /// For the menu of colours, beside the picture's own.
    pub colorings: Vec<Series<'a>>,
    /// The attributes of the vertices that are not just text.
    pub vertex_kinds: BTreeMap<&'a str, ValueKind>,
    /// Those of the edges.
    pub edge_kinds: BTreeMap<&'a str, ValueKind>,
    /// The edge attribute, or `weight`, that paths are measured by. Unset, steps are counted.
    pub length_key: Option<&'a str>,
}

/// What the values of an attribute are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// Amounts.
    Numbers,
    /// Dates, perhaps with times.
    Dates,
    /// Numbers that stand for categories.
    Codes,
}

impl Overview<'_> {
    /// Writes a self-contained web page on which the graph can be explored.
    ///
    /// The bytes do not depend on the number of threads.
    ///
    /// # Errors
    /// If writing fails, or the graph has more vertices or edges than browsers can draw.
    pub fn write_html(&self, extras: &PageExtras<'_>, out: &mut dyn Write) -> Result<(), Error> {
        let network = self.graph.network;
        if network.vertex_count().max(network.edges().len()) > MOST_ITEMS {
            return Err(Error::TooLargeForHtml(MOST_ITEMS));
        }
        // Each group is made in its turn, so a large page is written, and can be stopped, as it grows.
        let groups: [&dyn Fn() -> Vec<Section>; 6] = [
            &|| picture::colors(self, &extras.colorings),
            &|| picture::dots(self),
            &|| picture::edges(self),
            &|| data::graph(self, extras),
            &|| data::attributes(network, Items::Vertices, extras),
            &|| data::attributes(network, Items::Edges, extras),
        ];
        let title = self.title.text.as_deref().or(network.name()).unwrap_or("Graph");
        // Markers stand between pairs of percent signs, and so are the odd pieces.
        for (index, piece) in PAGE.split("%%").enumerate() {
            match (index % 2, piece) {
                (1, "title") => html_escape::encode_safe_to_writer(title, &mut &mut *out)?,
                (1, "data") => groups.iter().try_for_each(|group| write_data(&group(), out))?,
                (1, "script") => {
                    out.write_all(&element("viewer", VIEWER))?;
                    write!(out, "<script type=\"module\">{LOADER}</script>")?
                }
                _ => out.write_all(piece.as_bytes())?,
            }
        }
        Ok(())
    }
}

fn write_data(sections: &[Section], out: &mut dyn Write) -> io::Result<()> {
    let encode = |&(name, block): &(&str, &[u8])| {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
        encoder.write_all(block)?;
        io::Result::Ok(element(name, &encoder.finish()?))
    };
    let blocks = sections.iter().flat_map(|(name, bytes)| bytes.chunks(BLOCK).map(|b| (*name, b)));
    stream(&blocks.collect::<Vec<_>>(), encode, |element| out.write_all(&element?))
}

fn element(name: &str, deflated: &[u8]) -> Vec<u8> {
    let mut element = format!("<script type=\"text/plain\" class=\"{name}\">").into_bytes();
    base85::encode(deflated, &mut element);
    element.extend(b"</script>\n");
    element
}
