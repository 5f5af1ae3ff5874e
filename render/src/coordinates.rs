//! The check of the positions that a caller gives.

use hexfdp_coarsen::parallel;
use hexfdp_formats::Network;

use crate::Error;

/// The largest coordinate, in points. Beyond it a hundredth of a point no longer registers.
pub(crate) const MAX_COORDINATE: f64 = 1e12;

/// Each vertex must have `dim` coordinates, two at least, that are within the limit.
pub(crate) fn check(network: &Network, coordinates: &[f64], dim: usize) -> Result<(), Error> {
    if dim < 2 || Some(coordinates.len()) != network.vertex_count().checked_mul(dim) {
        return Err(Error::CoordinateCount);
    }
    let is_wild = |x: &f64| x.is_nan() | (x.abs() > MAX_COORDINATE);
    // Looking without stopping runs in vectors.
    let has_any = |part: &[f64]| part.iter().fold(false, |any, x| any | is_wild(x));
    let found = parallel::map(coordinates.chunks(1 << 16), has_any).contains(&true);
    match found.then(|| coordinates.iter().position(is_wild)).flatten() {
        Some(at) => Err(Error::Position(network.vertex_name((at / dim) as u32).to_owned())),
        None => Ok(()),
    }
}
