//! A bounding volume hierarchy: a tree of boxes, each split twice at the median of the longer side.
//! A node holds its children's boxes side by side, so that one pass without branches tests them all.

use std::array::from_fn;

use kurbo::{Point, Rect};

const CHILDREN: usize = 4;

/// The tree is balanced, so it is at most 16 deep, and a walk leaves three children waiting on each
/// level.
const MOST_WAITING: usize = 16 * (CHILDREN - 1) + CHILDREN;

/// The box of a child that is not there. Nothing meets it.
const NOWHERE: Rect = Rect::new(f64::INFINITY, f64::INFINITY, -f64::INFINITY, -f64::INFINITY);

#[cfg(test)]
thread_local! {
    /// The measure of a search's work.
    pub(crate) static SEGMENTS_TESTED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// Items and nodes are numbered in one row, the items first and the root last.
pub(crate) struct Bvh {
    items: u32,
    nodes: Vec<Node>,
    bounds: Rect,
}

struct Node {
    /// By axis, the low and the high side of each child.
    sides: [[[f64; CHILDREN]; 2]; 2],
    children: [u32; CHILDREN],
}

impl Bvh {
    pub(crate) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let mut items: Vec<(Rect, u32)> = boxes.zip(0..).collect();
        let mut tree = Self { items: items.len() as u32, nodes: Vec::new(), bounds: Rect::ZERO };
        let root = tree.add(&mut items);
        if !items.is_empty() {
            tree.bounds = root.0;
        }
        tree
    }

    /// Adds a node above `items`, and returns its box and its number.
    fn add(&mut self, items: &mut [(Rect, u32)]) -> (Rect, u32) {
        let bounds = bounds(items);
        let [[a, b], [c, d]] = halves(items).map(halves);
        let children = [a, b, c, d].map(|quarter| match quarter {
            [] => (NOWHERE, 0),
            [only] => *only,
            _ => self.add(quarter),
        });
        let side = |of: fn(Rect) -> f64| children.map(|child| of(child.0));
        let sides = [[side(|a| a.x0), side(|a| a.x1)], [side(|a| a.y0), side(|a| a.y1)]];
        self.nodes.push(Node { sides, children: children.map(|child| child.1) });
        (bounds, self.root())
    }

    fn root(&self) -> u32 {
        self.items + self.nodes.len() as u32 - 1
    }

    /// `None` for an item.
    fn node(&self, number: u32) -> Option<&Node> {
        self.nodes.get(number.checked_sub(self.items)? as usize)
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The items whose boxes meet `area`.
    pub(crate) fn within(&self, area: Rect) -> impl Iterator<Item = u32> {
        let (mut stack, mut height) = ([self.root(); MOST_WAITING], 1);
        std::iter::from_fn(move || {
            while height > 0 {
                height -= 1;
                let Some(Node { sides: [x, y], children }) = self.node(stack[height]) else {
                    return Some(stack[height]);
                };
                for (i, &child) in children.iter().enumerate() {
                    let meets = (x[0][i] <= area.x1) & (area.x0 <= x[1][i]);
                    stack[height] = child;
                    height += usize::from(meets & (y[0][i] <= area.y1) & (area.y0 <= y[1][i]));
                }
            }
            None
        })
    }

    /// How many items' boxes a segment meets, counted up to `most`.
    pub(crate) fn count_crossed(&self, segment: [Point; 2], most: usize) -> usize {
        let mut count = 0;
        // A hit at the very start ends the walk.
        self.first_hit(segment, 0.0, |_| {
            count += 1;
            (count >= most).then_some(0.0)
        });
        count
    }

    /// The item that the segment between two points enters first, and at what share of its length.
    ///
    /// `entry` gives that share for one item, whose shape may exceed its box by `excess`.
    pub(crate) fn first_hit(
        &self,
        [from, to]: [Point; 2],
        excess: f64,
        mut entry: impl FnMut(u32) -> Option<f64>,
    ) -> Option<(f64, u32)> {
        #[cfg(test)]
        SEGMENTS_TESTED.set(SEGMENTS_TESTED.get() + 1);
        let rays = [Ray::new(from.x, to.x, excess), Ray::new(from.y, to.y, excess)];
        let (mut shares, mut stack) = ([0.0; MOST_WAITING], [self.root(); MOST_WAITING]);
        let (mut height, mut limit, mut first) = (1, 2.0, None);
        while height > 0 {
            height -= 1;
            if shares[height] >= limit {
                continue;
            }
            let number = stack[height];
            let Some(node) = self.node(number) else {
                if let Some(share) = entry(number).filter(|&share| share < limit) {
                    (limit, first) = (share, Some((share, number)));
                }
                continue;
            };
            let [x, y] = [rays[0].crosses(&node.sides[0]), rays[1].crosses(&node.sides[1])];
            let enters: [f64; CHILDREN] = from_fn(|i| later(later(x[0][i], y[0][i]), 0.0));
            let leaves: [f64; CHILDREN] = from_fn(|i| sooner(sooner(x[1][i], y[1][i]), 1.0));
            let bottom = height;
            for i in 0..CHILDREN {
                (shares[height], stack[height]) = (enters[i], node.children[i]);
                height += usize::from(enters[i] <= leaves[i]);
            }
            // The nearest child is looked at first.
            for other in bottom + 1..height {
                if shares[other - 1] < shares[other] {
                    shares.swap(other - 1, other);
                    stack.swap(other - 1, other);
                }
            }
        }
        first
    }
}

/// A segment's course along one axis.
struct Ray {
    /// Which of a box's two sides it meets first.
    near: usize,
    /// Its start, moved so that the near side and the far side count as lying farther out.
    starts: [f64; 2],
    inverse: f64,
}

impl Ray {
    fn new(from: f64, to: f64, excess: f64) -> Self {
        // A finite inverse avoids 0 · ∞ for a segment along the side of a box.
        let inverse = (to - from).recip().clamp(-1e200, 1e200);
        let ahead = excess.copysign(inverse);
        Self { near: usize::from(inverse < 0.0), starts: [from + ahead, from - ahead], inverse }
    }

    /// The shares of its length at which it comes between each child's sides, and leaves again.
    #[inline(always)]
    fn crosses(&self, sides: &[[f64; CHILDREN]; 2]) -> [[f64; CHILDREN]; 2] {
        from_fn(|end| {
            from_fn(|i| (sides[(end ^ self.near) & 1][i] - self.starts[end]) * self.inverse)
        })
    }
}

/// `f64::min` and `f64::max` in one instruction each, as there is no NaN to mind.
fn sooner(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn later(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

fn bounds(items: &[(Rect, u32)]) -> Rect {
    items.iter().map(|item| item.0).reduce(|a, b| a.union(b)).unwrap_or(NOWHERE)
}

fn halves(items: &mut [(Rect, u32)]) -> [&mut [(Rect, u32)]; 2] {
    let (bounds, middle) = (bounds(items), items.len() / 2);
    if middle > 0 {
        let is_wide = bounds.width() > bounds.height();
        let key = |area: Rect| if is_wide { area.x0 + area.x1 } else { area.y0 + area.y1 };
        items.select_nth_unstable_by(middle, |a, b| key(a.0).total_cmp(&key(b.0)));
    }
    items.split_at_mut(middle).into()
}
