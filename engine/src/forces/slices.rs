//! A level's edges, arranged so that a sum over each vertex's edges runs in vectors.
//!
//! This is the sliced ELLPACK format (Kreutzer and others, 2014). Within a window of vertices, rows
//! of about the same length lie side by side, one to a lane. A loop over single rows would
//! mispredict the end of nearly every one.

use std::array::from_fn;
use std::ops::{AddAssign, Range};

use hexfdp_coarsen::parallel::{self, CHUNK, ranges};

use super::attraction::Attraction;
use super::spring::Spring;
use crate::simd::{LANES, with_wide_vectors};
use crate::vector::{Vector, gather};

/// A longer row is cut into pieces that take a lane each, so that a hub leaves no lanes idle.
const LONGEST: usize = 32;

pub(crate) struct Slices {
    /// One for every [`CHUNK`] vertices.
    windows: Vec<Window>,
}

#[derive(Default)]
struct Window {
    /// The columns of each slice. Its first has the vertices themselves.
    slices: Vec<Range<usize>>,
    /// The far ends of the arcs, column after column. A spare lane leads back to its own vertex.
    targets: Vec<[u32; LANES]>,
    /// In the same order, or empty if all are equal.
    weights: Vec<[f32; LANES]>,
    rest_lengths: Vec<[f32; LANES]>,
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
        let windows = ranges(attraction.graph.vertex_count(), CHUNK);
        Self { windows: parallel::map(windows, |vertices| Window::new(attraction, vertices)) }
    }

    /// Sums `term` over the edges of each of `vertices`, which is a chunk of a sweep. `add` gets a
    /// vertex and its sum, for a hub in several parts. `term` must be zero where the weight is.
    #[inline(always)]
    pub(crate) fn sum<T: Copy + Default + AddAssign, const N: usize, const D: usize>(
        &self,
        attraction: &Attraction<'_>,
        points: &[Vector<D>],
        vertices: Range<usize>,
        term: impl Fn(Edge<D>) -> [T; N],
        mut add: impl FnMut(usize, [T; N]),
    ) {
        let windows = &self.windows[vertices.start / CHUNK..vertices.end.div_ceil(CHUNK)];
        let mut ends = [[Vector::ZERO; LANES]; LONGEST + 1];
        for window in windows {
            for slice in &window.slices {
                let targets = &window.targets[slice.clone()];
                gather(points, targets.as_flattened(), ends.as_flattened_mut());
                let sums = with_wide_vectors(
                    #[inline(always)]
                    || window.sum(slice.clone(), attraction, &ends, &term),
                );
                for (lane, &v) in targets[0].iter().enumerate() {
                    add(v as usize, from_fn(|index| sums[index][lane]));
                }
            }
        }
    }
}

impl Window {
    fn new(attraction: &Attraction<'_>, vertices: Range<usize>) -> Self {
        let graph = attraction.graph;
        let pieces = pieces_by_length(graph.offsets(), vertices);
        let mut window = Self::default();
        let columns = pieces.chunks(LANES).map(|lanes| 1 + lanes[0].length as usize).sum();
        let weights = graph.weights().unwrap_or_default();
        let blank =
            |source: &[f32]| vec![[1.0; LANES]; if source.is_empty() { 0 } else { columns }];
        (window.weights, window.rest_lengths) = (blank(weights), blank(attraction.rest_lengths));
        window.targets.reserve_exact(columns);
        for lanes in pieces.chunks(LANES) {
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

    /// The sums of one slice, given the points at the `ends` of its arcs.
    #[inline(always)]
    fn sum<T: Copy + Default + AddAssign, const N: usize, const D: usize>(
        &self,
        slice: Range<usize>,
        attraction: &Attraction<'_>,
        ends: &[[Vector<D>; LANES]],
        term: &impl Fn(Edge<D>) -> [T; N],
    ) -> [[T; LANES]; N] {
        let (vertices, own) = (self.targets[slice.start], ends[0]);
        let (ones, rest) = ([1.0; LANES], [attraction.rest; LANES]);
        attraction.spring.specialised(
            #[inline(always)]
            |spring| {
                let mut sums = [[T::default(); LANES]; N];
                for (column, others) in slice.zip(ends).skip(1) {
                    let targets = self.targets[column];
                    let weights = *self.weights.get(column).unwrap_or(&ones);
                    let rest = *self.rest_lengths.get(column).unwrap_or(&rest);
                    for lane in 0..LANES {
                        let offset = own[lane] - others[lane];
                        let is_spare = targets[lane] == vertices[lane];
                        let weight = if is_spare { 0.0 } else { weights[lane] };
                        let (length, rest) = (offset.length(), rest[lane]);
                        let terms = term(Edge { spring, offset, length, weight, rest });
                        (0..N).for_each(|index| sums[index][lane] += terms[index]);
                    }
                }
                sums
            },
        )
    }
}

/// Up to [`LONGEST`] consecutive arcs of one vertex.
#[derive(Clone, Copy, Default)]
struct Piece {
    vertex: u32,
    start: u32,
    length: u32,
}

/// The rows of `vertices` in pieces, the longest first, by a counting sort.
fn pieces_by_length(offsets: &[u32], vertices: Range<usize>) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(vertices.len());
    let mut starts = [0; LONGEST + 1];
    for v in vertices {
        let (mut start, end) = (offsets[v], offsets[v + 1]);
        while start < end {
            let length = (end - start).min(LONGEST as u32);
            pieces.push(Piece { vertex: v as u32, start, length });
            starts[LONGEST + 1 - length as usize] += 1;
            start += length;
        }
    }
    (1..LONGEST).for_each(|rank| starts[rank] += starts[rank - 1]);
    let mut sorted = vec![Piece::default(); pieces.len()];
    for piece in pieces {
        let next = &mut starts[LONGEST - piece.length as usize];
        sorted[*next] = piece;
        *next += 1;
    }
    sorted
}

/// Copies each piece of `source`, unless that is empty, into its lane of the columns from `first`.
fn transpose<T: Copy>(pieces: &[Piece], source: &[T], columns: &mut [[T; LANES]], first: usize) {
    for (lane, piece) in (0..LANES).zip(pieces).filter(|_| !source.is_empty()) {
        let row = &source[piece.start as usize..][..piece.length as usize];
        columns[first..].iter_mut().zip(row).for_each(|(column, &value)| column[lane] = value);
    }
}
