//! The last resort: a box that overlaps goes to a free place nearby.

use rustc_hash::FxHashMap;

use hexfdp_coarsen::seldom;

use super::boxes::Boxes;
use super::spiral;
use crate::finish::rect::{Pair, plus};

/// A box that would lie in more cells than this is kept in a list instead.
const MOST_CELLS: f64 = 256.0;
/// Each try lies this much farther along the spiral than the last, so that the number of tries
/// grows only with the logarithm of a crowd's size.
const STRIDE: f64 = 1.02;

/// Settles the boxes one by one, the pinned and the large ones first. Afterwards only pinned boxes
/// intersect each other.
pub(super) fn evict(boxes: &mut Boxes) {
    let area = |index: usize| boxes.halves[index][0] * boxes.halves[index][1];
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    seldom::sort_by(&mut order, |&a, &b| {
        boxes.is_pinned(b).cmp(&boxes.is_pinned(a)).then(area(b).total_cmp(&area(a)))
    });

    let mut settled =
        Settled { cell: boxes.mean_half().map(|half| 3.0 * half), ..Settled::default() };
    // Everything that can stay does so before the first box looks for a new place.
    order.retain(|&index| {
        let stays = boxes.is_pinned(index) || settled.has_room(boxes, index);
        if stays {
            settled.insert(boxes, index);
        }
        !stays
    });
    for index in order {
        let (home, mut area) = (boxes.centres[index], 0.0);
        for turn in index.. {
            area = area * STRIDE + 0.02;
            boxes.centres[index] = plus(home, spiral(turn, area, boxes.halves[index]));
            if settled.has_room(boxes, index) {
                break;
            }
        }
        settled.insert(boxes, index);
    }
}

/// The boxes that have their place, by the grid cells that they touch.
#[derive(Default)]
struct Settled {
    cell: Pair,
    grid: FxHashMap<[i64; 2], Vec<u32>>,
    huge: Vec<u32>,
    all: Vec<u32>,
}

impl Settled {
    fn cells(&self, boxes: &Boxes, index: usize) -> Option<impl Iterator<Item = [i64; 2]> + use<>> {
        let (centre, half) = (boxes.centres[index], boxes.halves[index]);
        let [columns, rows] = [0, 1].map(|axis| {
            [-half[axis], half[axis]].map(|side| ((centre[axis] + side) / self.cell[axis]).floor())
        });
        let count = (columns[1] - columns[0] + 1.0) * (rows[1] - rows[0] + 1.0);
        let span = |[low, high]: Pair| low as i64..=high as i64;
        (count <= MOST_CELLS)
            .then(|| span(columns).flat_map(move |x| span(rows).map(move |y| [x, y])))
    }

    fn has_room(&self, boxes: &Boxes, index: usize) -> bool {
        let clear = |others: &Vec<u32>| {
            others.iter().all(|&other| boxes.overlap([index as u32, other]) <= 1.0 - 1e-9)
        };
        match self.cells(boxes, index) {
            Some(cells) => {
                cells.filter_map(|cell| self.grid.get(&cell)).all(clear) && clear(&self.huge)
            }
            None => clear(&self.all),
        }
    }

    fn insert(&mut self, boxes: &Boxes, index: usize) {
        self.all.push(index as u32);
        match self.cells(boxes, index) {
            Some(cells) => {
                cells.for_each(|cell| self.grid.entry(cell).or_default().push(index as u32))
            }
            None => self.huge.push(index as u32),
        }
    }
}
