//! What both looks need to label a graph.

mod html_text;
pub(crate) mod markup;
pub(crate) mod placement;
pub(crate) mod text;
