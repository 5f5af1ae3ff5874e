//! Sets the parts of a drawing beside each other.
//!
//! The few large parts interlock as polyominoes. The rest, of which there may be millions, are
//! boxes on shelves that flow round and through the large ones.

mod array;
mod polyomino;
mod raster;
pub(super) mod rows;
mod shelves;

use hexfdp_coarsen::{parallel, seldom};
use ordered_float::OrderedFloat;

use self::polyomino::Board;
use self::raster::Raster;
use super::rect::{Pair, Rect, minus};
use super::view::View;
use super::{CHUNK, Finish, Overlap, Packing};
use crate::sweep;

/// The wanted width of the picture over its height.
const ASPECT: f64 = 1.25;
/// A part is large if the square on its longer side has at least 1 / `MOST_LARGE` of the area of
/// all boxes, and it is among that many largest.
const MOST_LARGE: usize = 40;
/// The fewest and the most cells along one side of the picture.
const RESOLUTION: [f64; 2] = [64.0, 192.0];
/// Holes narrower than about twice this many edge lengths count as taken: a small component in
/// one face of a mesh would look like a part of it.
const HOLE: f64 = 0.7;
/// The least gap, in edge lengths, between components whose vertices have no size.
const LEAST_GAP: f64 = 0.02;

/// A visible gap, as a share of the largest part's side; and the share of its area that gaps may
/// take.
const VISIBLE: f64 = 0.008;
const GAP_AREA: f64 = 0.05;

/// How far each of `parts` has to move so that they keep their distance.
///
/// With `anchored`, the first part does not move and the others find room near it.
pub(super) fn offsets(view: View, parts: &[&[u32]], anchored: bool, options: &Finish) -> Vec<Pair> {
    let packer = Packer::new(view, parts, options);
    match options.packing {
        _ if view.dim == 1 => packer.in_line(),
        Packing::Array(table) if !anchored => {
            array::offsets(&packer.boxes, |part| parts[part][0], table)
        }
        _ => packer.compactly(anchored),
    }
}

/// The default margin: half an edge, or a visible gap if that is more and adds little area.
fn visible_gap(boxes: &[Rect], edge_length: f64) -> f64 {
    let largest = boxes.iter().map(|bounds| bounds.area().sqrt()).fold(0.0, f64::max);
    let affordable = largest * (GAP_AREA / boxes.len() as f64).sqrt();
    (VISIBLE * largest).min(affordable).max(edge_length / 2.0)
}

struct Packer<'a> {
    view: View<'a>,
    parts: &'a [&'a [u32]],
    options: &'a Finish,
    /// The room that every vertex keeps to itself on each side.
    clearance: Pair,
    /// The box round each part and its clearance.
    boxes: Vec<Rect>,
}

impl<'a> Packer<'a> {
    fn new(view: View<'a>, parts: &'a [&'a [u32]], options: &'a Finish) -> Self {
        let separation =
            if options.overlap == Overlap::Keep { [0.0; 2] } else { options.separation };
        let mut boxes = sweep::collect(parts.len(), |part| view.bounds(parts[part]));
        let margin = options.margin.unwrap_or_else(|| visible_gap(&boxes, options.edge_length));
        // A small excess keeps rounding errors from eating into the gaps.
        let Rect { low, high } = boxes.iter().copied().fold(Rect::EMPTY, Rect::union);
        let excess = 1e-9 * low.iter().chain(&high).fold(margin, |most, a| most.max(a.abs()));
        let clearance = separation.map(|room| room.max(margin / 2.0) * (1.0 + 1e-9) + excess);
        let least = [LEAST_GAP * options.edge_length; 2];
        for bounds in &mut boxes {
            *bounds = bounds.grown(clearance).union(Rect::around(bounds.centre(), least));
        }
        Self { view, parts, options, clearance, boxes }
    }

    /// One after the other along the first axis, from where the first part is.
    fn in_line(&self) -> Vec<Pair> {
        let mut end = self.boxes[0].low[0];
        let place = |bounds: &Rect| {
            let offset = end - bounds.low[0];
            end += bounds.size()[0];
            [offset, 0.0]
        };
        self.boxes.iter().map(place).collect()
    }

    fn compactly(&self, anchored: bool) -> Vec<Pair> {
        let boxes = &self.boxes;
        let area: f64 = boxes.iter().map(|bounds| bounds.area()).sum();
        let large = self.large_parts(area, anchored);
        let mut offsets = vec![[0.0; 2]; boxes.len()];
        let board = self.interlock(&large, area, &mut offsets);

        let unit = area.sqrt().recip();
        let mut small = sweep::collect(boxes.len(), |part| {
            // Single precision lets boxes that differ only by rounding sort by their width. The
            // inverted bits of positive numbers sort from the largest down.
            let [width, height] = boxes[part].size().map(|side| !((side * unit) as f32).to_bits());
            ([height, width], part as u32)
        });
        let mut placed = large;
        placed.sort_unstable();
        for &part in placed.iter().rev() {
            small.swap_remove(part);
        }
        parallel::sort(&mut small);
        let mut sizes: Vec<Pair> =
            small.iter().map(|&(_, part)| boxes[part as usize].size()).collect();
        // A box must be no taller than the one that starts its shelf, not even by rounding.
        (1..sizes.len()).rev().for_each(|i| sizes[i - 1][1] = sizes[i - 1][1].max(sizes[i][1]));
        for (&(_, part), corner) in small.iter().zip(shelves::fill(&sizes, board.as_ref())) {
            let Rect { low, high } = boxes[part as usize];
            offsets[part as usize] = minus(corner, [low[0], high[1]]);
        }
        offsets
    }

    /// The parts whose outlines matter, in the order of placing.
    fn large_parts(&self, area: f64, anchored: bool) -> Vec<usize> {
        let first = usize::from(anchored);
        let mut large: Vec<usize> = (first..self.boxes.len())
            .filter(|&part| self.boxes[part].longer_side().powi(2) * MOST_LARGE as f64 >= area)
            .collect();
        seldom::sort_by_key(&mut large, |&part| {
            OrderedFloat(-self.boxes[part].size().iter().sum::<f64>())
        });
        large.truncate(MOST_LARGE);
        // Single vertices and edges are tidier in rows, unless a later part needs its outline.
        while large.last().is_some_and(|&part| self.parts[part].len() <= 2) {
            large.pop();
        }
        large.splice(0..0, 0..first);
        large
    }

    fn interlock(&self, large: &[usize], area: f64, offsets: &mut [Pair]) -> Option<Board> {
        let (&first, rest) = large.split_first()?;
        let vertices: usize = large.iter().map(|&part| self.parts[part].len()).sum();
        let resolution = (2.0 * (vertices as f64).sqrt()).clamp(RESOLUTION[0], RESOLUTION[1]);
        let longest = large.iter().map(|&part| self.boxes[part].longer_side()).fold(0.0, f64::max);
        let cell = area.sqrt().max(longest / 2.0) / resolution;

        let mut shapes = parallel::map(large, |&part| self.outline(part, cell)).into_iter();
        let mut board = Board { raster: shapes.next()?, bounds: self.boxes[first] };
        for (&part, shape) in rest.iter().zip(shapes) {
            offsets[part] = board.place(&shape, self.boxes[part]);
        }
        Some(board)
    }

    /// The cells that a part's vertices and edges take, with their clearance.
    fn outline(&self, part: usize, cell: f64) -> Raster {
        let bounds = self.boxes[part];
        if self.options.packing != Packing::Node {
            let mut raster = Raster::covering(bounds, cell);
            raster.take_rect(bounds);
            return raster;
        }
        let edge_reach = (self.clearance[0].max(self.clearance[1]) / cell).ceil().max(1.0) as usize;
        let hole = (HOLE * self.options.edge_length).min(bounds.longer_side() / 4.0);
        let hole_reach = (hole / cell).ceil() as usize;
        let border = (edge_reach + hole_reach + 1) as f64 * cell;
        let blank = Raster::covering(bounds.grown([border; 2]), cell);

        let members = self.parts[part];
        let mut boxes = blank.clone();
        for &vertex in members {
            boxes.take_rect(self.view.rect(vertex).grown(self.clearance));
        }
        // Parts are centred on the origin, where a large one is solid. Most edges lie there.
        let solid = boxes.solid_square([0.0; 2]);
        let draw_edges = |chunk: &[u32]| {
            let mut raster = blank.clone();
            self.view.edges_beyond(solid, chunk, |from, to| raster.take_segment(from, to));
            raster
        };
        // Each task has a raster of its own, so there should not be many.
        let drawn = parallel::map(members.chunks((members.len() / 64).max(CHUNK / 2)), draw_edges);
        let mut edges = drawn.into_iter().fold(blank, Raster::merged);
        edges.take_rect(solid);
        edges.spread(true, edge_reach);
        let mut raster = boxes.merged(edges);
        // Growing and then shrinking by as much fills holes and leaves the outline.
        raster.spread(true, hole_reach);
        raster.spread(false, hole_reach);
        raster
    }
}
