//! One web page that holds the viewer and the graph, and asks for nothing else.
//!
//! The viewer's source is in `viewer/`. It and the graph travel as deflated blocks in base 64, so
//! no name or attribute is ever part of the markup.

mod columns;
mod payload;

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::ZlibEncoder;

use crate::scene::stream;
use crate::{Error, Overview, Series};

const PAGE: &str = include_str!("../../viewer/page.html");
const STYLE: &str = include_str!("../../viewer/style.css");
/// Each after those that it imports.
const MODULES: [&str; 26] = [
    include_str!("../../viewer/src/dom.js"),
    include_str!("../../viewer/src/sections.js"),
    include_str!("../../viewer/src/attributes.js"),
    include_str!("../../viewer/src/graph.js"),
    include_str!("../../viewer/src/camera.js"),
    include_str!("../../viewer/src/spatial.js"),
    include_str!("../../viewer/src/bundles.js"),
    include_str!("../../viewer/src/layer.js"),
    include_str!("../../viewer/src/query.js"),
    include_str!("../../viewer/src/answer.js"),
    include_str!("../../viewer/src/address.js"),
    include_str!("../../viewer/src/csv.js"),
    include_str!("../../viewer/src/picking.js"),
    include_str!("../../viewer/src/shaders.js"),
    include_str!("../../viewer/src/webgl.js"),
    include_str!("../../viewer/src/renderer.js"),
    include_str!("../../viewer/src/labels.js"),
    include_str!("../../viewer/src/legend.js"),
    include_str!("../../viewer/src/overlay.js"),
    include_str!("../../viewer/src/panels.js"),
    include_str!("../../viewer/src/framing.js"),
    include_str!("../../viewer/src/gestures.js"),
    include_str!("../../viewer/src/search.js"),
    include_str!("../../viewer/src/filters.js"),
    include_str!("../../viewer/src/viewer.js"),
    include_str!("../../viewer/src/main.js"),
];

/// The only script that is not compressed.
const LOADER: [&str; 2] =
    [include_str!("../../viewer/src/sections.js"), include_str!("../../viewer/src/loader.js")];

/// Bytes that are compressed together: a task for one thread.
const BLOCK: usize = 1 << 19;

impl Overview<'_> {
    /// Writes a self-contained web page on which the graph can be explored. Its menu of colours
    /// offers `choices` beside the picture's own.
    ///
    /// The bytes do not depend on the number of threads.
    ///
    /// # Errors
    /// If writing fails, or the graph has more vertices or edges than browsers can draw.
    pub fn write_html(&self, choices: &[Series<'_>], out: &mut dyn Write) -> Result<(), Error> {
        let viewer = vec![("viewer", joined(&MODULES).into_bytes())];
        let mut groups = payload::sections(self, choices)?.chain([viewer]);
        let title = self.title.text.as_deref().or(self.graph.network.name()).unwrap_or("Graph");
        // Markers stand between pairs of percent signs, and so are the odd pieces.
        for (index, piece) in PAGE.split("%%").enumerate() {
            match (index % 2, piece) {
                (1, "title") => html_escape::encode_safe_to_writer(title, &mut &mut *out)?,
                (1, "style") => write!(out, "<style>\n{STYLE}</style>")?,
                (1, "data") => groups.try_for_each(|sections| write_data(&sections, out))?,
                (1, "script") => {
                    write!(out, "<script type=\"module\">\n{}</script>", joined(&LOADER))?
                }
                _ => out.write_all(piece.as_bytes())?,
            }
        }
        Ok(())
    }
}

fn write_data(sections: &[(&str, Vec<u8>)], out: &mut dyn Write) -> io::Result<()> {
    let encode = |&(name, block): &(&str, &[u8])| {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
        encoder.write_all(block)?;
        let text = BASE64_STANDARD.encode(encoder.finish()?);
        io::Result::Ok(format!("<script type=\"text/plain\" class=\"{name}\">{text}</script>\n"))
    };
    let blocks = sections.iter().flat_map(|(name, bytes)| bytes.chunks(BLOCK).map(|b| (*name, b)));
    stream(&blocks.collect::<Vec<_>>(), encode, |element| out.write_all(element?.as_bytes()))
}

/// Joins the modules into one, without their imports, indentation and comments.
fn joined(modules: &[&str]) -> String {
    let is_code = |line: &&str| {
        let starts_aside = ["import ", "//", "/**", "* ", "*/"].iter().any(|x| line.starts_with(x));
        !line.is_empty() && (!starts_aside || line.starts_with("/**") && line.contains("*/ "))
    };
    let lines = modules.iter().flat_map(|module| module.lines()).map(str::trim_start);
    lines.filter(is_code).flat_map(|line| [line, "\n"]).collect()
}
