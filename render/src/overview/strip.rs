//! Moves small components and isolated vertices to rows under the main ones, the largest first.
//!
//! This is shelf packing by decreasing height (Coffman, Garey, Johnson and Tarjan, 1980).

use std::cmp::Reverse;

use hexfdp_coarsen::seldom;
use kurbo::{Point, Rect, Size, Vec2};

/// A component is small if the largest has this many times its vertices.
const SMALL_RATIO: usize = 10;
/// The strip's greatest area, as a share of the main components' box: without and with names.
const MOST_AREA: [f64; 2] = [0.13, 0.4];

/// The lower part of the picture, in the units of the points.
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    /// Exactly the small components lie below this.
    pub top: f32,
    /// The distance between neighbouring vertices in it.
    pub spacing: f32,
}

#[derive(Clone, Copy, Default)]
struct Component {
    size: usize,
    bounds: Rect,
}

impl Component {
    /// What its lengths are multiplied by for its vertices to lie about 1 apart.
    fn scale(&self) -> f64 {
        let mean_side = (self.bounds.width() + self.bounds.height()) / 2.0;
        let side = (1.35 * ((self.size as f64).sqrt() - 1.0)).max(0.5);
        if mean_side > 0.0 { side / mean_side } else { 0.0 }
    }

    /// At that scale, with a margin.
    fn cell(&self) -> Size {
        let margin = if self.size > 1 { 1.4 } else { 1.0 };
        self.bounds.size() * self.scale() + Size::new(margin, margin)
    }
}

/// Does nothing, and returns `None`, unless there are small components beside a large one.
/// `has_names` leaves more room between the vertices.
pub(super) fn arrange(points: &mut [[f32; 3]], labels: &[u32], has_names: bool) -> Option<Strip> {
    let count = *labels.iter().max().filter(|&&last| last > 0)? as usize + 1;
    if labels.len() != points.len() || count > points.len() {
        return None;
    }
    let components = measure(points, labels, count);
    let largest = components.iter().map(|component| component.size).max()?;
    let (mut small, main): (Vec<_>, Vec<_>) = (0..count)
        .filter(|&label| components[label].size > 0)
        .partition(|&label| components[label].size * SMALL_RATIO <= largest);
    let main_box = main.iter().map(|&label| components[label].bounds).reduce(|a, b| a.union(b))?;
    let side = main_box.size().max_side();
    if small.is_empty() || side < 1e-6 {
        return None;
    }
    seldom::sort_by_key(&mut small, |&label| Reverse(components[label].size));

    let width = main_box.width().max(0.6 * side);
    let main_area = width * main_box.height().max(0.4 * side);
    let main_vertices: usize = main.iter().map(|&label| components[label].size).sum();
    let cells = || small.iter().map(|&label| components[label].cell());
    let affordable = MOST_AREA[usize::from(has_names)] * main_area;
    let spacing = (affordable / cells().map(Size::area).sum::<f64>())
        .min(main_area / main_vertices as f64)
        .sqrt();

    let top = main_box.y0 - (0.012 * side).max(0.3 * spacing);
    let corner = Point::new(main_box.center().x - width / 2.0, top - 0.012 * side);
    let mut centres = vec![None; count];
    for (&label, offset) in small.iter().zip(shelve(cells(), width / spacing)) {
        centres[label] = Some(corner + offset * spacing);
    }
    for (point, &label) in points.iter_mut().zip(labels) {
        let Some(centre) = centres[label as usize] else { continue };
        let component = &components[label as usize];
        let offset = Point::new(point[0].into(), point[1].into()) - component.bounds.center();
        let moved = centre + offset * component.scale() * spacing;
        *point = [moved.x as f32, moved.y as f32, 0.0];
    }
    Some(Strip { top: top as f32, spacing: spacing as f32 })
}

fn measure(points: &[[f32; 3]], labels: &[u32], count: usize) -> Vec<Component> {
    let mut components = vec![Component::default(); count];
    for (&[x, y, _], &label) in points.iter().zip(labels) {
        let Component { size, bounds } = &mut components[label as usize];
        let point = Point::new(x.into(), y.into());
        *bounds = if *size == 0 { Rect::from_points(point, point) } else { bounds.union_pt(point) };
        *size += 1;
    }
    components
}

/// The middle of each cell, from the top left corner of rows of this `width`.
fn shelve(cells: impl Iterator<Item = Size>, width: f64) -> impl Iterator<Item = Vec2> {
    let (mut left, mut top, mut row_height) = (0.0, 0.0, 0.0_f64);
    cells.map(move |cell| {
        if left > 0.0 && left + cell.width > width {
            (left, top, row_height) = (0.0, top - row_height, 0.0);
        }
        row_height = row_height.max(cell.height);
        left += cell.width;
        Vec2::new(left - cell.width / 2.0, top - cell.height / 2.0)
    })
}
