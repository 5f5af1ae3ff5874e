//! The k-d tree: median splits down to leaves that fill one vector.
//!
//! The shape follows from the number of leaves alone, so no links are stored. Cells lie in
//! symmetric order: leaf `i` is cell `2i`, and the cell split before leaf `i` is cell `2i − 1`.

use std::array::from_fn;
use std::ops::Range;

use bytemuck::Zeroable;
use hexfdp_coarsen::parallel::join;

use crate::simd::{LANES, with_wide_vectors};
use crate::sweep;
use crate::vector::{Vector, gather};

/// Leaves in a block, a subtree that is walked and evaluated as one, a leaf to a lane.
pub(super) const BLOCK: usize = LANES;

/// Subtrees with more leaves than this are shared between threads.
const SHARED: usize = 64;

/// Up to 16 points, by axis. Spare lanes repeat the first point, without mass.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Leaf<const D: usize> {
    pub(super) axes: [[f32; LANES]; D],
    pub(super) mass: [f32; LANES],
}

/// A subtree, seen from afar.
#[derive(Clone, Copy)]
pub(super) struct Cell<const D: usize> {
    pub(super) centre: Vector<D>,
    pub(super) mass: f32,
    /// No point of the cell is further from its centre of mass than the root of this.
    pub(super) radius_squared: f32,
}

/// An axis-parallel box.
#[derive(Clone, Copy)]
pub(super) struct Bounds<const D: usize> {
    pub(super) low: Vector<D>,
    pub(super) high: Vector<D>,
}

#[derive(Clone, Copy, Zeroable)]
struct Item<const D: usize> {
    point: Vector<D>,
    vertex: u32,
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
    let grain = if leaves.len() > BLOCK { BLOCK } else { 1 };
    leaves.start + leaves.len().div_ceil(2 * grain) * grain
}

/// The cell of the subtree over `leaves`.
#[inline(always)]
pub(super) fn cell_of(leaves: &Range<usize>) -> usize {
    if leaves.len() == 1 { 2 * leaves.start } else { 2 * split(leaves) - 1 }
}

impl<const D: usize> KdTree<D> {
    /// Room for so many vertices. It is fit for use once it is sorted and refitted.
    pub(super) fn with_room(vertices: usize) -> Self {
        let count = vertices.div_ceil(LANES);
        Self {
            vertices: (0..vertices as u32).collect(),
            leaves: vec![Leaf { axes: [[0.0; LANES]; D], mass: [0.0; LANES] }; count],
            cells: vec![
                Cell { centre: Vector::ZERO, mass: 0.0, radius_squared: 0.0 };
                2 * count - 1
            ],
            bounds: vec![Bounds::of(Vector::ZERO); 2 * count - 1],
        }
    }

    /// Sorts the vertices into leaves anew.
    pub(super) fn sort(&mut self, points: &[Vector<D>], mass: &[f32]) {
        let mut items = bytemuck::zeroed_vec(points.len());
        sweep::fill(&mut items, |slot| {
            let vertex = self.vertices[slot];
            Item { point: points[vertex as usize], vertex }
        });
        partition(&mut items);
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

    /// Copies in `points` times `scale`, and sums up the cells. No vertex changes its leaf.
    pub(super) fn refit(&mut self, points: &[Vector<D>], scale: f32, fit: Fit) {
        let Self { vertices, leaves, cells, bounds } = self;
        let blocks = (vertices.chunks(BLOCK * LANES).zip(leaves.chunks_mut(BLOCK)))
            .zip(cells.chunks_mut(2 * BLOCK).zip(bounds.chunks_mut(2 * BLOCK)));
        sweep::each_of(blocks, SHARED / BLOCK, |((vertices, leaves), (cells, bounds))| {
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
            join_cells(cells, bounds, 0..leaves.len(), 1, fit);
        });
        join_cells(cells, bounds, 0..leaves.len(), BLOCK, fit);
    }
}

/// What a refit renews.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Centres,
    /// The masses, radii and bounds too.
    Everything,
}

/// Orders `items` so that every subtree is split across its longest side.
fn partition<const D: usize>(items: &mut [Item<D>]) {
    let leaves = items.len().div_ceil(LANES);
    if leaves < 2 {
        return;
    }
    // A sample tells the longest side well enough.
    let sample = items.iter().step_by((items.len() / 32) | 1).map(|item| Bounds::of(item.point));
    let bounds = sample.reduce(Bounds::union).unwrap_or(Bounds::of(Vector::ZERO));
    let sides = bounds.high - bounds.low;
    let axis = (0..D).fold(0, |best, axis| if sides[axis] > sides[best] { axis } else { best });
    let middle = split(&(0..leaves)) * LANES;
    items.select_nth_unstable_by(middle, |a, b| {
        if a.point[axis] < b.point[axis] {
            std::cmp::Ordering::Less
        } else {
            std::cmp::Ordering::Greater
        }
    });
    let (left, right) = items.split_at_mut(middle);
    both(leaves, || partition(left), || partition(right));
}

fn both<T: Send>(
    leaves: usize,
    a: impl FnOnce() -> T + Send,
    b: impl FnOnce() -> T + Send,
) -> (T, T) {
    if leaves > SHARED { join(a, b) } else { (a(), b()) }
}

/// Sums up the cells of the subtree over `leaves`, from those that have at most `done` leaves.
fn join_cells<const D: usize>(
    cells: &mut [Cell<D>],
    bounds: &mut [Bounds<D>],
    leaves: Range<usize>,
    done: usize,
    fit: Fit,
) {
    if leaves.len() <= done {
        return;
    }
    let (own, middle) = (cell_of(&leaves), split(&leaves));
    let [left, right] = [leaves.start..middle, middle..leaves.end].map(|half| {
        if half.len() > done {
            join_cells(cells, bounds, half.clone(), done, fit);
        }
        cell_of(&half)
    });
    if fit == Fit::Centres {
        cells[own].centre = cells[left].centre_with(cells[right]);
    } else {
        bounds[own] = bounds[left].union(bounds[right]);
        cells[own] = Cell::joining(cells[left], cells[right], bounds[own]);
    }
}

/// Folds the lanes pairwise, which compiles to vector instructions on any target.
#[inline(always)]
fn reduce(lanes: [f32; LANES], combine: impl Fn(f32, f32) -> f32) -> f32 {
    let eight: [f32; 8] = from_fn(|i| combine(lanes[i], lanes[i + 8]));
    let four: [f32; 4] = from_fn(|i| combine(eight[i], eight[i + 4]));
    combine(combine(four[0], four[2]), combine(four[1], four[3]))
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
    fn of(point: Vector<D>) -> Self {
        Self { low: point, high: point }
    }

    #[inline(always)]
    fn union(self, other: Self) -> Self {
        Self {
            low: Vector(from_fn(|axis| lesser(self.low[axis], other.low[axis]))),
            high: Vector(from_fn(|axis| greater(self.high[axis], other.high[axis]))),
        }
    }
}
