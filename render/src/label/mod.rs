//! What both looks need to label a graph.

mod html_text;
pub(crate) mod text;
