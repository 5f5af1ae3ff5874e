//! The lengths of edges, which decide how many digits coordinates need.

use rayon::prelude::*;

use crate::Positions;

/// In points. An edge of this length needs no more digits than any longer one.
const LIMIT: f64 = 0.125;

/// Enough vertices or edges to be worth a task of their own.
const GRAIN: usize = 1 << 15;

/// How far apart the ends are along the axis on which they differ most, unless they coincide.
pub(super) fn length(&[tail, head]: &[u32; 2], positions: Positions<'_>) -> Option<f64> {
    let differences =
        positions.get(tail).iter().zip(positions.get(head)).map(|(a, b)| (a - b).abs());
    Some(differences.fold(0.0, |a, b| if b > a { b } else { a })).filter(|&length| length > 0.0)
}

/// The least [`length`] of an edge, or [`LIMIT`] if that is less.
///
/// The ends of a shorter edge lie in neighbouring cells of a grid with that spacing. The lowest
/// byte of a cell's column and row rules out nearly all other edges, and stays in the cache where
/// the coordinates would not.
pub(super) fn shortest_or_limit(edges: &[[u32; 2]], positions: Positions<'_>) -> f64 {
    let cell = |vertex| {
        let position = positions.get(vertex);
        [0, 1].map(|axis| position.get(axis).map_or(0, |x| (x / LIMIT) as i64 as u8))
    };
    let vertices = (0..positions.vertex_count() as u32).into_par_iter().with_min_len(GRAIN);
    let cells: Vec<[u8; 2]> = vertices.map(cell).collect();
    let may_be_short = |ends: &&[u32; 2]| {
        let (a, b) = (cells[ends[0] as usize], cells[ends[1] as usize]);
        let are_near = |axis: usize| a[axis].wrapping_sub(b[axis]).wrapping_add(1) <= 2;
        are_near(0) & are_near(1)
    };
    let shortest = |edges: &[[u32; 2]]| {
        let candidates = edges.iter().filter(may_be_short);
        candidates.filter_map(|ends| length(ends, positions)).fold(LIMIT, f64::min)
    };
    edges.par_chunks(GRAIN).map(shortest).reduce(|| LIMIT, f64::min)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn the_grid_hides_no_short_edge(
            offsets in prop::collection::vec(-0.2..0.2_f64, 6),
            // Where the cells' numbers change sign or wrap round, and far out.
            centre in prop::sample::select(vec![0.0, 32.0, -32.0, 16.0, 1e12]),
            dimensions in 2_usize..4,
        ) {
            let coordinates = Vec::from_iter(offsets.iter().map(|offset| centre + offset));
            let positions = Positions::new(&coordinates, dimensions);
            let expected = length(&[0, 1], positions).map_or(LIMIT, |length| length.min(LIMIT));
            prop_assert_eq!(shortest_or_limit(&[[0, 0], [0, 1]], positions), expected);
        }
    }
}
