//! From the components' own layouts to one drawing: turn, scale, remove overlaps, pack.

use hexfdp_coarsen::{Components, Csr};

use crate::error::Error;
use crate::progress::{Monitor, Phase};

/// What is done to the drawing once the forces have settled.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finish {
    /// The mean edge length of each component. The default is 1.
    pub edge_length: f64,
}

impl Default for Finish {
    fn default() -> Self {
        Self { edge_length: 1.0 }
    }
}

impl Finish {
    pub(crate) fn validate(&self, _dim: usize) -> Result<(), Error> {
        if self.edge_length.is_finite() && self.edge_length > 0.0 {
            return Ok(());
        }
        Err(Error::invalid("edge_length", "must be a positive number"))
    }
}

/// What the finish needs to know of a layout.
pub(crate) struct Drawing<'a> {
    pub(crate) graph: &'a Csr,
    pub(crate) components: &'a Components,
    pub(crate) dim: usize,
    /// Width and height of each vertex, finite and not negative.
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    /// All components were laid out together: they are turned and scaled as one, and not packed.
    pub(crate) joint: bool,
    /// Empty, or for each component whether it lies in the frame of given positions. If any
    /// does, those are not turned, scaled or moved; the others take their mean edge length and
    /// go into free space nearby.
    pub(crate) anchored: &'a [bool],
    /// Empty, or for each vertex whether it must stay exactly where it is.
    pub(crate) pinned: &'a [bool],
}

/// Turns `coordinates`, in which each component has its own origin and scale, into the drawing.
pub(crate) fn arrange(
    _drawing: &Drawing<'_>,
    _coordinates: &mut [f64],
    _finish: &Finish,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    monitor.advance(Phase::Finish, 0.0)
}
