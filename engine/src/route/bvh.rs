//! A bounding volume hierarchy: a binary tree of boxes, split at the median of the longer side.

use kurbo::{Point, Rect};

/// The tree in depth-first order, so that a node's first child comes right after it.
pub(super) struct Bvh {
    nodes: Vec<Node>,
}

struct Node {
    bounds: Rect,
    /// The item of a leaf.
    item: u32,
    /// The number of leaves below, or 1 for a leaf.
    leaves: u32,
}

impl Bvh {
    pub(super) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let mut items: Vec<(Rect, u32)> = boxes.zip(0..).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * items.len()) };
        tree.add(&mut items);
        tree
    }

    fn add(&mut self, items: &mut [(Rect, u32)]) {
        let Some(bounds) = items.iter().map(|item| item.0).reduce(|a, b| a.union(b)) else {
            return;
        };
        self.nodes.push(Node { bounds, item: items[0].1, leaves: items.len() as u32 });
        if items.len() > 1 {
            let is_wide = bounds.width() > bounds.height();
            let key = |area: Rect| if is_wide { area.x0 + area.x1 } else { area.y0 + area.y1 };
            let middle = items.len() / 2;
            items.select_nth_unstable_by(middle, |a, b| key(a.0).total_cmp(&key(b.0)));
            let (low, high) = items.split_at_mut(middle);
            self.add(low);
            self.add(high);
        }
    }

    /// The box round all items.
    pub(super) fn bounds(&self) -> Rect {
        self.nodes.first().map_or(Rect::ZERO, |root| root.bounds)
    }

    /// The items whose boxes meet `area`.
    pub(super) fn within(&self, area: Rect) -> impl Iterator<Item = u32> {
        let mut index = 0;
        std::iter::from_fn(move || {
            while let Some(node) = self.nodes.get(index) {
                let meets = node.bounds.overlaps(area);
                index += if meets { 1 } else { 2 * node.leaves as usize - 1 };
                if meets && node.leaves == 1 {
                    return Some(node.item);
                }
            }
            None
        })
    }

    /// The item that the segment between two points enters first, and at what share of its length.
    ///
    /// `entry` gives that share for one item, whose shape may exceed its box by `excess`.
    pub(super) fn first_hit(
        &self,
        [from, to]: [Point; 2],
        excess: f64,
        entry: impl Fn(u32) -> Option<f64>,
    ) -> Option<(f64, u32)> {
        // A finite inverse avoids 0 · ∞ for a segment along the side of a box.
        let inverse = [to.x - from.x, to.y - from.y].map(|d| d.recip().clamp(-1e200, 1e200));
        let box_entry = |index: usize| {
            let area = self.nodes[index].bounds.inflate(excess, excess);
            let x = [area.x0, area.x1].map(|side| (side - from.x) * inverse[0]);
            let y = [area.y0, area.y1].map(|side| (side - from.y) * inverse[1]);
            let enters = x[0].min(x[1]).max(y[0].min(y[1])).max(0.0);
            let leaves = x[0].max(x[1]).min(y[0].max(y[1])).min(1.0);
            (if enters <= leaves { enters } else { f64::INFINITY }, index)
        };
        // The tree is balanced, so its depth is at most 33.
        let (mut stack, mut height) = ([(0.0, 0); 36], usize::from(!self.nodes.is_empty()));
        let mut first: Option<(f64, u32)> = None;
        while height > 0 {
            height -= 1;
            let (enters, index) = stack[height];
            let (node, limit) = (&self.nodes[index], first.map_or(2.0, |hit| hit.0));
            if enters >= limit {
                continue;
            }
            if node.leaves == 1 {
                let earlier = entry(node.item).filter(|&share| share < limit);
                first = earlier.map(|share| (share, node.item)).or(first);
                continue;
            }
            let low = box_entry(index + 1);
            let high = box_entry(index + 2 * (node.leaves as usize / 2));
            (stack[height], stack[height + 1]) =
                if low.0 < high.0 { (high, low) } else { (low, high) };
            height += 2;
        }
        first
    }
}
