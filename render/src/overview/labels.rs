//! Names beside the dots: all of them in a small graph, the most important in a large one.

mod candidates;
mod choice;
mod dot_index;
mod placer;
pub(crate) mod region_names;

use kurbo::{Point, Rect, Size, Vec2};

use self::candidates::Candidates;
pub(crate) use self::choice::Wanted;
use self::region_names::RegionName;
use super::Overview;
use super::lettering::Lettering;
use super::names::{MOST_CHARACTERS, Names};
use super::options::LabelCount;
use crate::color::Color;
use crate::scene::{Anchor, Paint, Painter, Path, Pen, Text};

/// In units: font sizes to try, until all names of a small graph fit.
const SIZES: [f64; 5] = [14.0, 12.5, 11.0, 9.5, 8.0];
/// Names are added where there is room, until there are this many in a picture of the usual size.
const ENOUGH: f64 = 40.0;
/// A small graph is about its names, and has room for this many times as many.
const SMALL_GRAPH_GAIN: usize = 3;

/// How many names a large graph has room for: the larger the text, the fewer.
pub(super) fn room(lettering: &Lettering, unit: f64) -> usize {
    (ENOUGH * unit / lettering.unit()).round().max(3.0) as usize
}

/// How far names may reach beyond the outermost of so many vertices, if all are named.
pub(super) fn overhang(names: &Names, count: usize, lettering: &Lettering) -> Size {
    let texts = names.abbreviated(&Vec::from_iter(0..count as u32), MOST_CHARACTERS);
    let size = lettering.size(SIZES[0]);
    let widest = texts.iter().map(|text| lettering.width(text, size, false)).fold(0.0, f64::max);
    Size::new((widest / 2.0).max(size), size)
}

pub(super) struct Label {
    pub vertex: u32,
    pub area: Rect,
    size: f64,
    pub leader: Option<[Point; 2]>,
}

pub(super) struct Labels {
    pub placed: Vec<Label>,
    /// One for each of `placed`.
    pub texts: Vec<String>,
    pub regions: Vec<RegionName>,
}

impl Labels {
    pub(super) fn place(overview: &Overview) -> Self {
        let Overview { graph, viewport, lettering, options, .. } = overview;
        let wanted = Wanted::of(overview);
        let regions = region_names::place(overview, &wanted.always);
        let mut wanted = wanted.without(&Vec::from_iter(regions.iter().filter_map(|it| it.chief)));
        if wanted.always.is_empty() && wanted.if_room.is_empty() {
            return Self { placed: Vec::new(), texts: Vec::new(), regions };
        }
        // Text that may not shrink leaves out the names that have no room.
        let may_drop = options.labels == LabelCount::Auto && lettering.least > 0.0;
        let room = room(lettering, viewport.unit);
        let enough = room.saturating_sub(regions.len() / 2);
        let mut first = [wanted.always.len(); 2];
        if may_drop && room < ENOUGH as usize && !graph.style.names_all {
            wanted.put_chiefs_first(overview);
            first = [wanted.required, (2 * enough / 3).clamp(wanted.required, wanted.always.len())];
        }

        let reserved = regions.iter().map(|region| region.area).collect();
        let candidates = Candidates::new(overview, &wanted, reserved);
        let placed = match graph.style.names_all {
            true => {
                candidates.place_all(wanted.required, may_drop.then_some(SMALL_GRAPH_GAIN * room))
            }
            false => candidates.place_some(first, enough),
        };
        Self { texts: candidates.texts_of(&placed), placed, regions }
    }

    pub(super) fn paint_pointer(
        &self,
        overview: &Overview,
        item: usize,
        painter: &mut dyn Painter,
    ) {
        let Label { vertex, leader, .. } = self.placed[item];
        paint_pointer(overview, Some(vertex), leader, color_of_name(overview, vertex), painter);
    }

    pub(super) fn paint_text(&self, overview: &Overview, item: usize, painter: &mut dyn Painter) {
        let Label { vertex, area, size, .. } = self.placed[item];
        let text = overview.lettering.text(&self.texts[item], area.center(), size, false);
        paint_on_plate(
            overview,
            Text { color: color_of_name(overview, vertex), ..text },
            area,
            205,
            painter,
        );
    }
}

/// What the gaps round names are multiplied by. They grow with the text, but more slowly.
fn gap_unit(Overview { viewport, lettering, .. }: &Overview) -> f64 {
    (viewport.unit * lettering.unit()).sqrt()
}

fn color_of_name(overview: &Overview, vertex: u32) -> Color {
    let is_pale =
        !overview.is_lit(vertex) && overview.options.named.binary_search(&vertex).is_err();
    if is_pale { overview.options.theme.colors().other } else { overview.lettering.color }
}

/// A leader line, and a ring that shows which of many dots is meant.
fn paint_pointer(
    overview: &Overview,
    vertex: Option<u32>,
    leader: Option<[Point; 2]>,
    color: Color,
    painter: &mut dyn Painter,
) {
    let Overview { graph, viewport, dots, lettering, .. } = overview;
    let pen = Pen::solid(color.with_alpha(215), 0.8 * viewport.unit.max(lettering.unit() / 2.0));
    if let Some(leader) = &leader {
        painter.path(Path::Polyline(leader), Paint::stroke(pen));
    }
    let is_ringed =
        |vertex: &u32| overview.marks_named_dots() && !overview.marked_roots().contains(vertex);
    if let Some(vertex) = vertex.filter(is_ringed) {
        let (center, radius) = (viewport.place(graph, vertex), overview.named_radius(vertex));
        let is_drawn = dots.shown.len() == graph.len() && radius == dots.radius(graph, vertex);
        let fill = (!is_drawn).then(|| overview.color_of(vertex));
        painter.ellipse(center, Vec2::splat(radius), Paint { fill, pen: Some(pen) });
    }
}

/// The box for a text of this size and width, round the origin.
fn plate(width: f64, size: f64) -> Rect {
    Rect::from_center_size(Point::ZERO, (width + 0.4 * size, 1.16 * size))
}

/// In the middle of `area`, which lets the drawing show through faintly.
fn paint_on_plate(
    overview: &Overview,
    text: Text,
    area: Rect,
    alpha: u8,
    painter: &mut dyn Painter,
) {
    let plate = Paint::fill(overview.options.theme.colors().background.with_alpha(alpha));
    painter.path(Path::Curve(&rounded(area, 0.3 * text.size)), plate);
    painter.text(&Text { anchor: Anchor::Middle, ..text });
}

/// A rectangle with round corners, as cubics.
fn rounded(Rect { x0, y0, x1, y1 }: Rect, radius: f64) -> Vec<Point> {
    let corners = [(x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from);
    let mut along = Vec2::new(radius, 0.0);
    let mut points = vec![corners[3] + along];
    for corner in corners {
        let (before, next) = (corner - along, along.turn_90());
        points.extend([before, before, before]);
        points.extend([corner - along * 0.45, corner + next * 0.45, corner + next]);
        along = next;
    }
    points
}
