//! The boxes that stand for links, in formats that link only boxes.

use kurbo::Rect;

use super::paint::Link;

#[derive(Default)]
pub(crate) struct LinkBoxes {
    /// Each box with its URL. Those that lie on top come last.
    pub boxes: Vec<(Rect, String)>,
    /// The open group's URL and the box round what it has drawn.
    group: Option<(String, Option<Rect>)>,
    /// The number of boxes before the open group.
    earlier: usize,
}

impl LinkBoxes {
    pub(crate) fn begin_group(&mut self, link: &Link) {
        self.group = (link.boxed && !link.url.is_empty()).then(|| (link.url.clone(), None));
        self.earlier = self.boxes.len();
    }

    /// Notes that the open group has drawn in `area`.
    pub(crate) fn cover(&mut self, area: impl FnOnce() -> Rect) {
        if let Some((_, covered)) = &mut self.group {
            let area = area();
            *covered = Some(covered.map_or(area, |covered| covered.union(area)));
        }
    }

    /// A link of a part of the group, which goes on top of the group's own.
    pub(crate) fn add_part(&mut self, link: &Link, area: Rect) {
        self.boxes.extend((!link.url.is_empty()).then(|| (area, link.url.clone())));
    }

    pub(crate) fn end_group(&mut self) {
        if let Some((url, Some(area))) = self.group.take() {
            self.boxes.insert(self.earlier, (area, url));
        }
    }
}
