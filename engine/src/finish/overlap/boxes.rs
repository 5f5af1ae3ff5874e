//! Vertices as boxes, and the search for pairs of them that intersect.

use std::num::NonZero;

use hexfdp_coarsen::parallel;
use kiddo::{Chebyshev, ImmutableKdTree, SquaredEuclidean};

use crate::finish::rect::{Pair, Rect, minus, plus, times};

/// Up to this many boxes, trying all pairs beats building a tree.
const FEW: usize = 48;
/// Queries per parallel task.
const BATCH: usize = 512;

/// Boxes by their centres and half their sizes, which are positive.
pub(super) struct Boxes<'a> {
    pub(super) centres: &'a mut [Pair],
    pub(super) halves: Vec<Pair>,
    /// For a drawing that has to stay in its frame, whether each box must not move at all.
    pub(super) pinned: Option<Vec<bool>>,
    pub(super) links: Links,
}

/// Pairs of boxes that are joined by an edge, and the room that it needs between them to show.
#[derive(Default)]
pub(in crate::finish) struct Links {
    pub(in crate::finish) pairs: Vec<[u32; 2]>,
    pub(in crate::finish) room: Pair,
}

/// Two boxes, and the factor on their distance that would give them just enough room.
pub(super) type Need = ([u32; 2], f64);

impl Boxes<'_> {
    pub(super) fn len(&self) -> usize {
        self.centres.len()
    }

    pub(super) fn is_pinned(&self, index: usize) -> bool {
        self.pinned.as_ref().is_some_and(|pinned| pinned[index])
    }

    /// From the first box's centre to the second's.
    pub(super) fn offset(&self, [a, b]: [u32; 2]) -> Pair {
        minus(self.centres[b as usize], self.centres[a as usize])
    }

    /// The stretch of each axis that alone would make two boxes just touch.
    pub(super) fn stretches(&self, pair: [u32; 2]) -> Pair {
        let needed = plus(self.halves[pair[0] as usize], self.halves[pair[1] as usize]);
        let offset = self.offset(pair);
        [0, 1].map(|axis| needed[axis] / offset[axis].abs())
    }

    /// The factor on their distance that makes two boxes just touch: above 1 if they intersect.
    pub(super) fn overlap(&self, pair: [u32; 2]) -> f64 {
        let [x, y] = self.stretches(pair);
        x.min(y)
    }

    /// The [`Need`] of each link, with its extra room.
    pub(super) fn link_needs(&self) -> impl Iterator<Item = Need> {
        self.links.pairs.iter().map(|&pair| (pair, self.link_need(pair)))
    }

    /// The [`Boxes::overlap`] of two boxes if they also need the room of a link.
    pub(super) fn link_need(&self, pair: [u32; 2]) -> f64 {
        let [a, b] = pair.map(|end| self.halves[end as usize]);
        let (needed, offset) = (plus(plus(a, b), self.links.room), self.offset(pair));
        (needed[0] / offset[0].abs()).min(needed[1] / offset[1].abs())
    }

    /// The greatest [`Boxes::overlap`] of `pairs`.
    pub(super) fn worst(&self, pairs: &[[u32; 2]]) -> f64 {
        pairs.iter().map(|&pair| self.overlap(pair)).fold(0.0, f64::max)
    }

    /// Lets `change` move `members` as if there were no other boxes. It sees them in that order,
    /// and `pinned` is in that order too.
    pub(super) fn among<T>(
        &mut self,
        members: &[u32],
        pinned: Option<Vec<bool>>,
        change: impl FnOnce(&mut Boxes) -> T,
    ) -> T {
        let each = || members.iter().map(|&index| index as usize);
        let (mut centres, halves): (Vec<_>, _) =
            each().map(|index| (self.centres[index], self.halves[index])).unzip();
        let mut ranks = vec![None; self.len()];
        each().zip(0..).for_each(|(index, rank)| ranks[index] = Some(rank));
        let inside = |&[a, b]: &[u32; 2]| Some([ranks[a as usize]?, ranks[b as usize]?]);
        let pairs = self.links.pairs.iter().filter_map(inside).collect();
        let links = Links { pairs, room: self.links.room };
        let outcome = change(&mut Boxes { centres: &mut centres, halves, pinned, links });
        each().zip(centres).for_each(|(index, centre)| self.centres[index] = centre);
        outcome
    }

    pub(super) fn stretch(&mut self, by: Pair) {
        for centre in self.centres.iter_mut() {
            *centre = [centre[0] * by[0], centre[1] * by[1]];
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        let each = self.centres.iter().zip(&self.halves);
        each.map(|(&at, &half)| Rect::around(at, times(half, 2.0))).fold(Rect::EMPTY, Rect::union)
    }

    pub(super) fn filled_area(&self) -> f64 {
        self.halves.iter().map(|half| 4.0 * half[0] * half[1]).sum()
    }

    pub(super) fn mean_half(&self) -> Pair {
        self.halves.iter().copied().fold([0.0; 2], plus).map(|sum| sum / self.len() as f64)
    }

    /// Each box with the one whose centre is nearest, measured in mean box sizes.
    pub(super) fn nearest_pairs(&self) -> Vec<[u32; 2]> {
        let Some(index) = Index::new(self) else {
            let nearest = |a: u32| {
                let pairs = (0..self.len() as u32).filter(|&b| b != a).map(|b| [a, b]);
                pairs.max_by(|&p, &q| self.overlap(p).total_cmp(&self.overlap(q)))
            };
            return (0..self.len() as u32).filter_map(nearest).collect();
        };
        self.collect_pairs(|a, pairs| {
            let query = index.tree.query(&index.points[a as usize]);
            let two =
                query.nearest_n::<SquaredEuclidean<f64>>(NonZero::<usize>::MIN.saturating_add(1));
            let other = two.execute().into_iter().find(|found| found.item != a);
            pairs.extend(other.map(|found| [a, found.item]));
        })
    }

    /// The overlaps of the [nearest pairs](Boxes::nearest_pairs), in rising order.
    pub(super) fn nearest_overlaps(&self) -> Vec<f64> {
        let mut overlaps: Vec<_> = self.nearest_pairs().iter().map(|&p| self.overlap(p)).collect();
        overlaps.sort_unstable_by(f64::total_cmp);
        overlaps
    }

    /// Every pair whose [`Boxes::overlap`] exceeds `above`, once. The caller sees to it that they
    /// are not too many.
    pub(super) fn overlapping_pairs(&self, above: f64) -> Vec<[u32; 2]> {
        let Some(index) = Index::new(self) else {
            let count = self.len() as u32;
            let pairs = (0..count).flat_map(|a| (0..a).map(move |b| [a, b]));
            return pairs.filter(|&pair| self.overlap(pair) > above).collect();
        };
        let reach = |of: u32| {
            let half = self.halves[of as usize];
            (half[0] / index.unit[0]).max(half[1] / index.unit[1])
        };
        // The larger box of a pair finds the smaller, so one huge box costs one large query.
        self.collect_pairs(|a, pairs| {
            let radius = 2.0 * reach(a) / above * (1.0 + 1e-6);
            let query = index.tree.query(&index.points[a as usize]);
            query.within::<Chebyshev<f64>>(radius).unsorted().visit(|found| {
                let b = found.item;
                if (reach(b), b) < (reach(a), a) && self.overlap([a, b]) > above {
                    pairs.push([a, b]);
                }
            });
        })
    }

    fn collect_pairs(&self, find: impl Fn(u32, &mut Vec<[u32; 2]>) + Sync) -> Vec<[u32; 2]> {
        let found = parallel::map(parallel::ranges(self.len(), BATCH), |batch| {
            let mut pairs = Vec::new();
            batch.for_each(|a| find(a as u32, &mut pairs));
            pairs
        });
        found.concat()
    }
}

/// A k-d tree of the centres, in units that make the mean box a square.
struct Index {
    unit: Pair,
    points: Vec<Pair>,
    tree: ImmutableKdTree<f64, 2>,
}

impl Index {
    fn new(boxes: &Boxes) -> Option<Self> {
        if boxes.len() <= FEW {
            return None;
        }
        let unit = boxes.mean_half();
        let points: Vec<Pair> =
            boxes.centres.iter().map(|at| [at[0] / unit[0], at[1] / unit[1]]).collect();
        let tree = ImmutableKdTree::new_from_slice(&points).ok()?;
        Some(Self { unit, points, tree })
    }
}
