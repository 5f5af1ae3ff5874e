//! The k-d tree: median splits down to leaves that fill one vector.
//!
//! The shape follows from the number of leaves alone, so no links are stored. Cells are numbered in
//! order: leaf `i` is cell `2i`, and the cell whose right half starts at leaf `i` is cell `2i − 1`.

use std::array::from_fn;
use std::ops::Range;

use hexfdp_coarsen::parallel::{filled, identity, join};

use super::partition::{Item, partition};
use crate::lanewise::reduce;
use crate::simd::{LANES, with_wide_vectors};
use crate::sweep;
use crate::vector::{Vector, gather};

/// The leaves in a block: a subtree whose leaves share one walk of the tree, one in each lane.
pub(super) const BLOCK: usize = LANES;

/// Subtrees with more leaves than this are shared between threads.
pub(super) const SHARED: usize = 32;

/// Up to 16 points, by axis. Spare lanes repeat the first point, without mass.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Leaf<const D: usize> {
    pub(super) axes: [[f32; LANES]; D],
    pub(super) mass: [f32; LANES],
}

/// A subtree as a single mass.
#[derive(Clone, Copy)]
pub(super) struct Cell<const D: usize> {
    pub(super) centre: Vector<D>,
    pub(super) mass: f32,
    /// Of a ball round the centre of mass that holds all its points.
    pub(super) radius_squared: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Bounds<const D: usize> {
    pub(super) low: Vector<D>,
    pub(super) high: Vector<D>,
}

#[derive(Clone)]
pub(super) struct KdTree<const D: usize> {
    /// The vertex in each lane of each leaf.
    pub(super) vertices: Vec<u32>,
    pub(super) leaves: Vec<Leaf<D>>,
    pub(super) cells: Vec<Cell<D>>,
    /// One for each cell.
    pub(super) bounds: Vec<Bounds<D>>,
}

/// The first leaf of the right child of the subtree over `leaves`. Blocks are never cut apart.
#[inline(always)]
pub(super) fn split(leaves: &Range<usize>) -> usize {
    let count = leaves.len();
    leaves.start + if count > BLOCK { count.div_ceil(2 * BLOCK) * BLOCK } else { count.div_ceil(2) }
}

/// The cell of the subtree over `leaves`.
#[inline(always)]
pub(super) fn cell_of(leaves: &Range<usize>) -> usize {
    if leaves.len() == 1 { 2 * leaves.start } else { 2 * split(leaves) - 1 }
}

impl<const D: usize> KdTree<D> {
    /// Allocates a tree, which must be sorted and refitted before use.
    pub(super) fn with_room(vertices: usize) -> Self {
        let count = vertices.div_ceil(LANES);
        Self {
            vertices: identity(vertices),
            leaves: filled(Leaf { axes: [[0.0; LANES]; D], mass: [0.0; LANES] }, count),
            cells: filled(
                Cell { centre: Vector::ZERO, mass: 0.0, radius_squared: 0.0 },
                2 * count - 1,
            ),
            bounds: filled(Bounds::of(Vector::ZERO), 2 * count - 1),
        }
    }

    pub(super) fn sort(&mut self, points: &[Vector<D>], mass: &[f32]) {
        let mut items = sweep::collect(points.len(), |slot| {
            let vertex = self.vertices[slot];
            Item { point: points[vertex as usize], vertex }
        });
        partition(&mut items, &mut filled([0; LANES], self.leaves.len()));
        sweep::fill(&mut self.vertices, |slot| items[slot].vertex);
        self.load_masses(mass);
    }

    /// The vertices of a leaf, lane by lane.
    #[inline(always)]
    pub(super) fn members(&self, leaf: usize) -> &[u32] {
        &self.vertices[leaf * LANES..self.vertices.len().min((leaf + 1) * LANES)]
    }

    fn load_masses(&mut self, mass: &[f32]) {
        let mass_in = |slot| self.vertices.get(slot).map_or(0.0, |&v: &u32| mass[v as usize]);
        sweep::update(&mut self.leaves, |range, leaves| {
            for (leaf, index) in leaves.iter_mut().zip(range) {
                leaf.mass = from_fn(|lane| mass_in(index * LANES + lane));
            }
            []
        });
    }

    /// Loads `points` times `scale`, and recomputes the cells. No vertex changes its leaf.
    pub(super) fn refit(&mut self, points: &[Vector<D>], scale: f32, fit: Fit) {
        self.refit_where(points, scale, fit, &|_| true);
    }

    /// The same, but only for the runs of leaves that `has_moved`.
    pub(super) fn refit_where(
        &mut self,
        points: &[Vector<D>],
        scale: f32,
        fit: Fit,
        has_moved: &(dyn Fn(Range<usize>) -> bool + Sync),
    ) {
        let Self { vertices, leaves, cells, bounds } = self;
        let refit = Refit { points, scale, fit, has_moved };
        Subtree { vertices, leaves, cells, bounds }.refit(0, &refit);
    }
}

struct Refit<'a, const D: usize> {
    points: &'a [Vector<D>],
    scale: f32,
    fit: Fit,
    has_moved: &'a (dyn Fn(Range<usize>) -> bool + Sync),
}

/// The parts of a tree's lists that belong to one of its subtrees.
struct Subtree<'a, const D: usize> {
    vertices: &'a [u32],
    leaves: &'a mut [Leaf<D>],
    cells: &'a mut [Cell<D>],
    bounds: &'a mut [Bounds<D>],
}

impl<const D: usize> Subtree<'_, D> {
    /// `first` is the index of its first leaf in the whole tree.
    fn refit(self, first: usize, task: &Refit<'_, D>) {
        let (all, &Refit { points, scale, fit, has_moved }) = (0..self.leaves.len(), task);
        if !has_moved(first..first + all.end) {
            return;
        }
        if all.len() <= BLOCK {
            return self.refit_block(points, scale, fit);
        }
        let middle = split(&all);
        let (vertices, leaves) =
            (self.vertices.split_at(middle * LANES), self.leaves.split_at_mut(middle));
        let (cells, bounds) =
            (self.cells.split_at_mut(2 * middle), self.bounds.split_at_mut(2 * middle));
        let left =
            Subtree { vertices: vertices.0, leaves: leaves.0, cells: cells.0, bounds: bounds.0 };
        let right =
            Subtree { vertices: vertices.1, leaves: leaves.1, cells: cells.1, bounds: bounds.1 };
        if all.len() > SHARED {
            join(|| left.refit(first, task), || right.refit(first + middle, task));
        } else {
            left.refit(first, task);
            right.refit(first + middle, task);
        }
        let halves = [0..middle, middle..all.end].map(|half| cell_of(&half));
        join_cells(self.cells, self.bounds, cell_of(&all), halves, fit);
    }

    fn refit_block(self, points: &[Vector<D>], scale: f32, fit: Fit) {
        let Self { vertices, leaves, cells, bounds } = self;
        let mut gathered = [[Vector::ZERO; LANES]; BLOCK];
        gather(points, vertices, gathered.as_flattened_mut());
        let last = &mut gathered[leaves.len() - 1];
        let first = last[0];
        last[vertices.len() - (leaves.len() - 1) * LANES..].fill(first);
        with_wide_vectors(
            #[inline(always)]
            || {
                for (index, leaf) in leaves.iter_mut().enumerate() {
                    leaf.load(&gathered[index], scale);
                    leaf.sum_up(&mut cells[2 * index], &mut bounds[2 * index], fit);
                }
            },
        );
        if leaves.len() < BLOCK {
            return join_all(cells, bounds, 0..leaves.len(), fit);
        }
        // A full block is joined level by level, so that consecutive joins are independent.
        for own in [1, 5, 9, 13, 17, 21, 25, 29, 3, 11, 19, 27, 7, 23, 15usize] {
            let half = 1 << (own.trailing_ones() - 1);
            join_cells(cells, bounds, own, [own - half, own + half], fit);
        }
    }
}

/// What a refit renews.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Centres,
    /// The masses, radii and bounds too.
    Everything,
}

/// Sums up the cells of the subtree over `leaves`, from those of the leaves.
fn join_all<const D: usize>(
    cells: &mut [Cell<D>],
    bounds: &mut [Bounds<D>],
    leaves: Range<usize>,
    fit: Fit,
) {
    if leaves.len() > 1 {
        let halves = [leaves.start..split(&leaves), split(&leaves)..leaves.end].map(|half| {
            join_all(cells, bounds, half.clone(), fit);
            cell_of(&half)
        });
        join_cells(cells, bounds, cell_of(&leaves), halves, fit);
    }
}

#[inline(always)]
fn join_cells<const D: usize>(
    cells: &mut [Cell<D>],
    bounds: &mut [Bounds<D>],
    own: usize,
    [left, right]: [usize; 2],
    fit: Fit,
) {
    if fit == Fit::Centres {
        cells[own].centre = cells[left].centre_with(cells[right]);
    } else {
        bounds[own] = bounds[left].union(bounds[right]);
        cells[own] = Cell::joining(cells[left], cells[right], bounds[own]);
    }
}

// Unlike `f32::min` and `max`, which take care over NaN, these are single instructions.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl<const D: usize> Leaf<D> {
    #[inline(always)]
    pub(super) fn point(&self, lane: usize) -> Vector<D> {
        Vector(from_fn(|axis| self.axes[axis][lane]))
    }

    #[inline(always)]
    fn load(&mut self, points: &[Vector<D>; LANES], scale: f32) {
        for (lane, point) in points.iter().enumerate() {
            (0..D).for_each(|axis| self.axes[axis][lane] = point[axis] * scale);
        }
    }

    #[inline(always)]
    fn sum_up(&self, cell: &mut Cell<D>, bounds: &mut Bounds<D>, fit: Fit) {
        if fit == Fit::Everything {
            cell.mass = reduce(self.mass, |a, b| a + b);
        }
        for axis in 0..D {
            let moments = from_fn(|lane| self.axes[axis][lane] * self.mass[lane]);
            cell.centre[axis] = reduce(moments, |a, b| a + b) / cell.mass;
        }
        if fit == Fit::Everything {
            let mut squares = [0.0; LANES];
            for axis in 0..D {
                let (along, centre) = (self.axes[axis], cell.centre[axis]);
                (0..LANES).for_each(|lane| squares[lane] += (along[lane] - centre).powi(2));
                (bounds.low[axis], bounds.high[axis]) =
                    (reduce(along, lesser), reduce(along, greater));
            }
            cell.radius_squared = reduce(squares, greater);
        }
    }
}

impl<const D: usize> Cell<D> {
    /// The centre of mass of two cells.
    #[inline(always)]
    fn centre_with(self, other: Self) -> Vector<D> {
        self.centre + (other.centre - self.centre) * (other.mass / (self.mass + other.mass))
    }

    #[inline(always)]
    fn joining(left: Self, right: Self, bounds: Bounds<D>) -> Self {
        let (mass, centre) = (left.mass + right.mass, left.centre_with(right));
        let reach = |child: Self| (child.centre - centre).length() + child.radius_squared.sqrt();
        let (below, above) = (centre - bounds.low, bounds.high - centre);
        let corner = Vector::<D>(from_fn(|axis| greater(below[axis], above[axis])));
        let radius_squared =
            lesser(greater(reach(left), reach(right)).powi(2), corner.length_squared());
        Self { centre, mass, radius_squared }
    }
}

impl<const D: usize> Bounds<D> {
    #[inline(always)]
    pub(super) fn of(point: Vector<D>) -> Self {
        Self { low: point, high: point }
    }

    #[inline(always)]
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            low: Vector(from_fn(|axis| lesser(self.low[axis], other.low[axis]))),
            high: Vector(from_fn(|axis| greater(self.high[axis], other.high[axis]))),
        }
    }
}
