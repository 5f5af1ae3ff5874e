//! Anchors. They cannot nest in SVG, so an outer one is closed while an inner one is open.

use super::markup::Markup;
use crate::scene::Link;

#[derive(Default)]
pub(super) struct Anchors {
    /// The links that have begun and not ended; `None` for one that needs no anchor.
    stack: Vec<Option<Link>>,
    /// The bytes of the open `<a>` tag, if it only continues a link after an inner one.
    continued: std::ops::Range<usize>,
}

impl Anchors {
    pub(super) fn begin(&mut self, out: &mut Markup, link: &Link, id: &str) {
        if link.url.is_empty() && link.tooltip.is_empty() {
            return self.stack.push(None);
        }
        self.close(out);
        if id.is_empty() {
            out.raw("<g>");
        } else {
            out.raw("<g id=\"a_").text(id).raw("\">");
        }
        open(out, link);
        self.stack.push(Some(link.clone()));
    }

    pub(super) fn end(&mut self, out: &mut Markup) {
        if self.stack.last().is_some_and(Option::is_some) {
            self.close(out);
            out.raw("</g>\n");
            self.stack.pop();
            if let Some(outer) = self.innermost() {
                let start = out.0.len();
                open(out, outer);
                self.continued = start..out.0.len();
            }
        } else {
            self.stack.pop();
        }
    }

    fn innermost(&self) -> Option<&Link> {
        self.stack.iter().flatten().next_back()
    }

    /// Closes the open anchor, or takes it back if it is a continuation with nothing in it.
    fn close(&mut self, out: &mut Markup) {
        let continued = std::mem::take(&mut self.continued);
        if !continued.is_empty() && continued.end == out.0.len() {
            out.0.truncate(continued.start);
        } else if self.innermost().is_some() {
            out.raw("</a>\n");
        }
    }
}

fn open(out: &mut Markup, link: &Link) {
    out.raw("<a").attribute("xlink:href", &link.url).attribute("xlink:title", &link.tooltip);
    out.attribute("target", &link.target).raw(">\n");
}
