//! Giving vertices their first positions: on the coarsest level, and at each expansion.

mod annealing;
pub(crate) mod beside;
mod coordinate_newton;
pub(crate) mod expansion;
pub(crate) mod initial;
mod lattice;
mod newton;
#[cfg(test)]
mod tests;

use rand::RngExt;

use crate::error::Error;
use crate::progress::{Monitor, Phase};
use crate::vector::Vector;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A number of small steps that can be cancelled.
#[derive(Clone, Copy)]
pub(crate) struct Steps<'a> {
    pub(crate) count: u64,
    pub(crate) monitor: &'a Monitor<'a>,
    /// Of the whole layout's work.
    pub(crate) share: f64,
}

impl Steps<'_> {
    /// Calls `step` with the share of the steps that is done.
    #[inline]
    fn run(self, mut step: impl FnMut(f32)) -> Result<(), Error> {
        const BATCH: u64 = 1 << 15;
        let each = (self.count as f64).recip();
        for start in (0..self.count).step_by(BATCH as usize) {
            let end = self.count.min(start.saturating_add(BATCH));
            (start..end).for_each(|index| step((index as f64 * each) as f32));
            self.monitor.advance(Phase::Place, self.share * (end - start) as f64 * each)?;
        }
        Ok(())
    }
}

/// A point drawn uniformly from the cube of side 1 round the origin.
pub(crate) fn in_cube<const D: usize>(dim: usize, random: &mut Random) -> Vector<D> {
    Vector(std::array::from_fn(|axis| if axis < dim { random.random::<f32>() - 0.5 } else { 0.0 }))
}

/// A unit vector whose direction is uniform, up to three dimensions. Beyond, where rejecting the
/// cube's corners would take too long, they are a little favoured.
#[inline]
pub(crate) fn direction<const D: usize>(dim: usize, random: &mut Random) -> Vector<D> {
    loop {
        let point = in_cube::<D>(dim, random);
        let length = point.length();
        if length > 1e-3 && (length <= 0.5 || D > 3) {
            return point * length.recip();
        }
    }
}
