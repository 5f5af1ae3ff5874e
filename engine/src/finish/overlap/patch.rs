//! Cuts out the boxes round the last few overlaps, so that those cost no passes over the whole drawing.

use super::boxes::{Boxes, Need};

/// A patch ends this many pairs away from an overlap. Its rim is pinned.
const RADIUS: u8 = 5;

pub(super) struct Patch {
    /// In rising order.
    pub(super) members: Vec<u32>,
    pub(super) pinned: Vec<bool>,
}

impl Patch {
    /// Round the `needs` that exceed `tolerance`. `None` if that is more than half of the boxes.
    pub(super) fn around(boxes: &Boxes, needs: &[Need], tolerance: f64) -> Option<Self> {
        let mut hops = vec![u8::MAX; boxes.len()];
        let unmet = needs.iter().filter(|need| need.1 > tolerance);
        unmet.flat_map(|need| need.0).for_each(|end| hops[end as usize] = 0);
        for reached in 0..RADIUS {
            for [a, b] in needs.iter().map(|need| need.0.map(|end| end as usize)) {
                if hops[a].min(hops[b]) == reached {
                    hops[a] = hops[a].min(reached + 1);
                    hops[b] = hops[b].min(reached + 1);
                }
            }
        }
        let (members, pinned): (Vec<u32>, _) = (0..boxes.len())
            .filter(|&index| hops[index] <= RADIUS)
            .map(|index| (index as u32, hops[index] == RADIUS || boxes.is_pinned(index)))
            .unzip();
        (2 * members.len() <= boxes.len()).then_some(Self { members, pinned })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finish::overlap::Links;

    #[test]
    fn only_the_inside_of_a_patch_moves_and_its_links_come_along() {
        let mut centres: Vec<_> = (0..40).map(|x| [f64::from(x), 0.0]).collect();
        let links = Links { pairs: vec![[20, 22], [20, 39]], room: [0.0; 2] };
        let pinned = Some((0..40).map(|index| index == 18).collect());
        let mut boxes = Boxes { centres: &mut centres, halves: vec![[0.5; 2]; 40], pinned, links };
        let row: Vec<Need> = (0..39).map(|a| ([a, a + 1], 1.0 + f64::from(a == 20))).collect();
        assert!(Patch::around(&boxes, &row, 0.5).is_none());
        let Patch { members, pinned } = Patch::around(&boxes, &row, 1.5).unwrap();
        boxes.among(&members, Some(pinned), |patch| {
            assert_eq!(patch.links.pairs, [[5, 7]]);
            for index in 0..patch.len() {
                patch.centres[index][1] += f64::from(!patch.is_pinned(index));
            }
        });
        let moved: Vec<_> = (0..40).filter(|&index| centres[index][1] > 0.0).collect();
        assert_eq!(moved, [16, 17, 19, 20, 21, 22, 23, 24, 25]);
    }
}
