//! A level's edges, arranged so that a sum over each vertex's edges runs in vectors.
//!
//! A loop over single rows would mispredict the end of nearly every one. So rows are cut into pieces
//! of at most one vector. A long piece is read where it is. Short ones of about the same length are
//! copied side by side, one to a lane: the sliced ELLPACK format (Kreutzer and others, 2014).

use std::array::from_fn;
use std::ops::Range;

use hexfdp_coarsen::parallel::{self, CHUNK, ranges};
use hexfdp_coarsen::sort_into_rows;

use super::attraction::Attraction;
use super::spring::Spring;
use crate::lanewise::Lanewise;
use crate::simd::{LANES, with_wide_vectors};
use crate::vector::{Vector, gather, gather_runs};

/// A piece with no more arcs than this would leave too many lanes idle, and goes into a slice.
const SHORT: usize = LANES / 2;

/// Long pieces whose far ends are fetched together.
const BATCH: usize = 32;

/// A window is a task. A dense graph gets narrow ones, of about so many arcs, so that a small level
/// is shared between threads too.
const WINDOW_ARCS: usize = 2 * CHUNK;

/// A graph with more arcs than this keeps no windows, and has its short pieces read in place too. That
/// saves a tenth of the memory where it is scarce.
const MOST_KEPT_ARCS: usize = 1 << 27;

pub(crate) struct Slices {
    /// The vertices in a window. It divides [`CHUNK`].
    pub(crate) width: usize,
    /// One for every so many vertices, or none.
    windows: Vec<Window>,
}

/// The edges of some consecutive vertices.
#[derive(Default)]
pub(crate) struct Window {
    long: Vec<Piece>,
    /// The columns of each slice. The first holds the vertices themselves.
    slices: Vec<Range<usize>>,
    /// The far ends of the arcs, column after column. A spare lane leads back to its own vertex.
    targets: Vec<[u32; LANES]>,
    /// In the same order, or empty if all are equal.
    weights: Vec<[f32; LANES]>,
    rest_lengths: Vec<[f32; LANES]>,
}

/// Up to [`LANES`] consecutive arcs of one vertex.
#[derive(Clone, Copy, Default)]
struct Piece {
    vertex: u32,
    start: u32,
    length: u32,
}

/// An edge, as seen from one of its ends.
#[derive(Clone, Copy)]
pub(crate) struct Edge<const D: usize> {
    pub(crate) spring: Spring,
    /// From the far end to this one.
    pub(crate) offset: Vector<D>,
    pub(crate) length: f32,
    pub(crate) weight: f32,
    pub(crate) rest: f32,
}

impl Slices {
    pub(crate) fn new(attraction: &Attraction<'_>) -> Self {
        let (graph, is_kept) =
            (attraction.graph, attraction.graph.targets().len() <= MOST_KEPT_ARCS);
        let rows = WINDOW_ARCS * graph.vertex_count() / graph.targets().len().max(1);
        let width = rows.next_power_of_two().clamp(CHUNK / 4, CHUNK);
        let windows = ranges(if is_kept { graph.vertex_count() } else { 0 }, width);
        let windows = parallel::map(windows, |vertices| Window::new(attraction, vertices));
        Self { width, windows }
    }

    /// [`Window::sum`] for `vertices`, which is a run of whole windows.
    #[inline(always)]
    pub(crate) fn sum<T: Lanewise, const D: usize>(
        &self,
        attraction: &Attraction<'_>,
        points: &[Vector<D>],
        vertices: Range<usize>,
        term: impl Fn(Edge<D>) -> T + Copy,
        mut add: impl FnMut(usize, T),
    ) {
        let kept = self.windows.get(vertices.start / self.width..vertices.end.div_ceil(self.width));
        let fresh = kept.is_none().then(|| Window::copying(0, attraction, vertices));
        for window in kept.unwrap_or(fresh.as_slice()) {
            window.sum(attraction, points, term, &mut add);
        }
    }
}

impl Window {
    pub(crate) fn new(attraction: &Attraction<'_>, vertices: Range<usize>) -> Self {
        Self::copying(SHORT, attraction, vertices)
    }

    /// With the pieces of up to `short` arcs in slices.
    fn copying(short: usize, attraction: &Attraction<'_>, vertices: Range<usize>) -> Self {
        let graph = attraction.graph;
        let (long, short) = pieces(graph.offsets(), vertices, short);
        let mut window = Self { long, ..Self::default() };
        let columns = short.chunks(LANES).map(|lanes| 1 + lanes[0].length as usize).sum();
        let weights = graph.weights().unwrap_or_default();
        let blank =
            |source: &[f32]| vec![[1.0; LANES]; if source.is_empty() { 0 } else { columns }];
        (window.weights, window.rest_lengths) = (blank(weights), blank(attraction.rest_lengths));
        window.targets.reserve_exact(columns);
        for lanes in short.chunks(LANES) {
            let vertices = from_fn(|lane| lanes.get(lane).unwrap_or(&lanes[0]).vertex);
            let first = window.targets.len() + 1;
            window.targets.resize(first + lanes[0].length as usize, vertices);
            transpose(lanes, graph.targets(), &mut window.targets, first);
            transpose(lanes, weights, &mut window.weights, first);
            transpose(lanes, attraction.rest_lengths, &mut window.rest_lengths, first);
            window.slices.push(first - 1..window.targets.len());
        }
        window
    }

    /// Sums `term` over the edges of each vertex. `add` gets a vertex and its sum, perhaps in
    /// several parts. `term` must be zero where the weight is.
    #[inline(always)]
    pub(crate) fn sum<T: Lanewise, const D: usize>(
        &self,
        attraction: &Attraction<'_>,
        points: &[Vector<D>],
        term: impl Fn(Edge<D>) -> T,
        mut add: impl FnMut(usize, T),
    ) {
        let mut ends = [[Vector::ZERO; LANES]; BATCH];
        for slice in &self.slices {
            let targets = &self.targets[slice.clone()];
            gather(points, targets.as_flattened(), ends.as_flattened_mut());
            let sums = with_wide_vectors(
                #[inline(always)]
                || self.sum_slice(slice.clone(), attraction, &ends, &term),
            );
            for (lane, &v) in targets[0].iter().enumerate() {
                add(v as usize, T::get(&sums, lane));
            }
        }
        for pieces in self.long.chunks(BATCH) {
            let starts = pieces.iter().map(|piece| piece.start as usize);
            gather_runs(points, attraction.graph.targets(), starts, &mut ends);
            with_wide_vectors(
                #[inline(always)]
                || sum_pieces(pieces, attraction, points, &ends, &term, &mut add),
            );
        }
    }

    /// The sums of one slice, given the points at the `ends` of its arcs.
    #[inline(always)]
    fn sum_slice<T: Lanewise, const D: usize>(
        &self,
        slice: Range<usize>,
        attraction: &Attraction<'_>,
        ends: &[[Vector<D>; LANES]],
        term: &impl Fn(Edge<D>) -> T,
    ) -> T::Lanes {
        let (vertices, own) = (self.targets[slice.start], ends[0]);
        let (ones, rest) = ([1.0; LANES], [attraction.rest; LANES]);
        attraction.spring.specialised(
            #[inline(always)]
            |spring| {
                let mut sums = T::ZEROS;
                for (column, others) in slice.zip(ends).skip(1) {
                    let targets = self.targets[column];
                    let weights = *self.weights.get(column).unwrap_or(&ones);
                    let rest = *self.rest_lengths.get(column).unwrap_or(&rest);
                    for lane in 0..LANES {
                        let offset = own[lane] - others[lane];
                        let is_spare = targets[lane] == vertices[lane];
                        let weight = if is_spare { 0.0 } else { weights[lane] };
                        let (length, rest) = (offset.length(), rest[lane]);
                        let term = term(Edge { spring, offset, length, weight, rest });
                        T::get(&sums, lane).plus(term).put(&mut sums, lane);
                    }
                }
                sums
            },
        )
    }
}

/// The same for long `pieces`. Their spare lanes run on into the next row, and get no weight.
#[inline(always)]
fn sum_pieces<T: Lanewise, const D: usize>(
    pieces: &[Piece],
    attraction: &Attraction<'_>,
    points: &[Vector<D>],
    ends: &[[Vector<D>; LANES]],
    term: &impl Fn(Edge<D>) -> T,
    add: &mut impl FnMut(usize, T),
) {
    const SHARES: [[f32; LANES]; 2] = [[1.0; LANES], [0.0; LANES]];
    let weights = attraction.graph.weights().unwrap_or_default();
    let (ones, rest) = ([1.0; LANES], [attraction.rest; LANES]);
    attraction.spring.specialised(
        #[inline(always)]
        |spring| {
            for (piece, others) in pieces.iter().zip(ends) {
                let (own, start) = (points[piece.vertex as usize], piece.start as usize);
                let weights = *lanes_at(weights, start).unwrap_or(&ones);
                let rest = *lanes_at(attraction.rest_lengths, start).unwrap_or(&rest);
                let shares = &SHARES.as_flattened()[LANES - piece.length as usize..][..LANES];
                let mut terms = T::ZEROS;
                for lane in 0..LANES {
                    let offset = own - others[lane];
                    let weight = weights[lane] * shares[lane];
                    let (length, rest) = (offset.length(), rest[lane]);
                    term(Edge { spring, offset, length, weight, rest }).put(&mut terms, lane);
                }
                add(piece.vertex as usize, T::total(&terms));
            }
        },
    );
}

#[inline(always)]
fn lanes_at(values: &[f32], start: usize) -> Option<&[f32; LANES]> {
    values.get(start..)?.first_chunk()
}

/// The rows of `vertices` in pieces: those longer than `short`, and the others with the longest first.
fn pieces(offsets: &[u32], vertices: Range<usize>, short: usize) -> (Vec<Piece>, Vec<Piece>) {
    let all_arcs = offsets[offsets.len() - 1] as usize;
    let arcs = (offsets[vertices.end] - offsets[vertices.start]) as usize;
    let mut pieces = Vec::with_capacity(vertices.len() + arcs / LANES);
    for v in vertices {
        let (mut start, end) = (offsets[v], offsets[v + 1]);
        while start < end {
            let length = (end - start).min(LANES as u32);
            pieces.push(Piece { vertex: v as u32, start, length });
            start += length;
        }
    }
    // A long piece is read as a whole vector, so one at the end of the arcs counts as short.
    let rank = |piece: &Piece| {
        let is_long = (piece.length as usize > short) & (piece.start as usize + LANES <= all_arcs);
        usize::from(!is_long) * (LANES + 1 - piece.length as usize)
    };
    let (starts, sorted) = sort_into_rows(LANES + 1, pieces.len(), |part| {
        pieces[part].iter().map(|piece| (rank(piece) as u32, *piece))
    });
    let (long, short) = sorted.split_at(starts[1] as usize);
    (long.to_vec(), short.to_vec())
}

/// Copies each piece of `source`, unless that is empty, into its lane of the columns from `first`.
fn transpose<T: Copy>(pieces: &[Piece], source: &[T], columns: &mut [[T; LANES]], first: usize) {
    for (lane, piece) in (0..LANES).zip(pieces).filter(|_| !source.is_empty()) {
        let row = &source[piece.start as usize..][..piece.length as usize];
        columns[first..].iter_mut().zip(row).for_each(|(column, &value)| column[lane] = value);
    }
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::generate;

    use super::*;

    #[test]
    fn every_arc_counts_once_whether_the_windows_are_kept_or_not() {
        let graph = generate::hubs(3000, 5, 1).beside(&generate::clique(12)).to_csr();
        let attraction = Attraction::new(&graph, Spring::Linear);
        let points = crate::vector::zeros::<2>(graph.vertex_count());
        for slices in [Slices::new(&attraction), Slices { width: CHUNK, windows: Vec::new() }] {
            let mut degrees = vec![0.0; points.len()];
            for chunk in ranges(points.len(), CHUNK) {
                let add = |v: usize, part: f32| degrees[v] += part;
                slices.sum(&attraction, &points, chunk, |edge| edge.weight, add);
            }
            assert_eq!(degrees, graph.strengths());
        }
    }
}
