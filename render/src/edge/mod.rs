//! What both looks need to draw an edge: its lane, its curve or loop, and its arrowheads.

pub(crate) mod arrow;
pub(crate) mod lanes;
pub(crate) mod loops;
pub(crate) mod route;
