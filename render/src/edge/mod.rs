//! What both looks need to draw an edge: its lane, its curve, and its arrowheads.

pub(crate) mod arrow;
pub(crate) mod lanes;
pub(crate) mod route;
