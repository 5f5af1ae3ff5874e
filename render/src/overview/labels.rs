//! Names beside the dots: all of them in a small graph, the most important in a large one.

mod choice;
mod dot_index;
mod placer;

use kurbo::{Point, Rect, Size, Vec2};

pub(crate) use self::choice::Wanted;
use self::dot_index::DotIndex;
use self::placer::{Placer, dot_box};
use super::names::{MOST_CHARACTERS, Names, font};
use super::{Overview, diagram};
use crate::scene::{Anchor, Paint, Painter, Path, Pen, Text};
use crate::text::Font;

/// Font sizes to try, until all names of a small graph fit.
const SIZES: [f64; 5] = [14.0, 12.5, 11.0, 9.5, 8.0];
/// Names are added where there is room, until there are this many.
const ENOUGH: usize = 40;

/// How far names may reach beyond the outermost of so many vertices, if all are named.
pub(super) fn overhang(names: &Names, count: usize) -> Size {
    let (font, texts) =
        (font(), names.abbreviated(&Vec::from_iter(0..count as u32), MOST_CHARACTERS));
    let widest = texts.iter().map(|text| font.width(text, SIZES[0])).fold(0.0, f64::max);
    Size::new((widest / 2.0).max(SIZES[0]), SIZES[0])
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
    font: Font,
}

impl Labels {
    pub(super) fn place(overview: &Overview) -> Self {
        let (Overview { graph, names, viewport, .. }, font) = (overview, font());
        let Wanted { always, if_room } = Wanted::of(overview);
        let vertices = [always.as_slice(), &if_room].concat();
        if vertices.is_empty() {
            return Self { placed: Vec::new(), texts: Vec::new(), font };
        }
        let mut texts = names.abbreviated(&vertices, MOST_CHARACTERS);
        let widths: Vec<f64> = texts.iter().map(|text| font.width(text, 1.0)).collect();
        let dots = DotIndex::new(overview, &always);
        let lines = if graph.style.draws_each_edge { diagram::lines(overview) } else { Vec::new() };

        // Returns the placer, and whether the names lie apart and mostly beside their dots.
        let place_all = |size_of: &dyn Fn(usize) -> f64| {
            let (mut placer, mut fit) = (Placer::new(overview, &dots, &lines, &always), true);
            for (rank, &vertex) in always.iter().enumerate() {
                let size = size_of(rank) * viewport.unit;
                let (label, covered) = placer.find(vertex, size, widths[rank] * size, usize::MAX);
                fit &= covered == 0.0;
                placer.add(label);
            }
            let is_far = |label: &&Label| {
                label.leader.is_some_and(|[from, to]| from.distance(to) > 20.0 * viewport.unit)
            };
            let far = placer.placed.iter().filter(is_far).count();
            (placer, fit && far <= always.len() / 20)
        };
        let mut placer = if graph.style.names_all {
            let mut attempts = SIZES[..4].iter().map(|&size| place_all(&|_| size));
            attempts.find(|attempt| attempt.1).unwrap_or_else(|| place_all(&|_| SIZES[4])).0
        } else {
            place_all(&size_by_rank).0
        };

        let (optional, widths) = (texts.split_off(always.len()), &widths[always.len()..]);
        for ((&vertex, text), width) in if_room.iter().zip(optional).zip(widths) {
            if placer.placed.len() >= ENOUGH {
                break;
            }
            let size = size_by_rank(placer.placed.len()) * viewport.unit;
            let (label, covered) = placer.find(vertex, size, width * size, 3);
            // Hubs gather in the core, which their names must not hide.
            let clearing = label.area.union(dot_box(overview, vertex));
            let clearing = clearing.inflate(14.0 * viewport.unit, 10.0 * viewport.unit);
            if covered == 0.0 && !placer.placed.iter().any(|other| other.area.overlaps(clearing)) {
                placer.add(label);
                texts.push(text);
            }
        }
        Self { placed: placer.placed, texts, font }
    }

    /// A leader line, and a ring that shows which of many dots is meant.
    pub(super) fn paint_pointer(
        &self,
        overview: &Overview,
        item: usize,
        painter: &mut dyn Painter,
    ) {
        let Overview { graph, viewport, dots, options, .. } = overview;
        let (Label { vertex, leader, .. }, theme) = (&self.placed[item], options.theme.colors());
        let pen = Pen::solid(theme.text.with_alpha(215), 0.8 * viewport.unit);
        if let Some(leader) = leader {
            painter.path(Path::Polyline(leader), Paint::stroke(pen));
        }
        if overview.marks_named_dots() && !overview.marked_roots().contains(vertex) {
            let (center, radius) = (viewport.place(graph, *vertex), overview.named_radius(*vertex));
            let is_drawn = dots.shown.len() == graph.len() && radius == dots.radius(graph, *vertex);
            let fill = (!is_drawn).then(|| overview.coloring.of_vertex(*vertex));
            painter.ellipse(center, Vec2::splat(radius), Paint { fill, pen: Some(pen) });
        }
    }

    pub(super) fn paint_text(&self, overview: &Overview, item: usize, painter: &mut dyn Painter) {
        let (Label { area, size, .. }, theme) =
            (&self.placed[item], overview.options.theme.colors());
        let plate = Paint::fill(theme.background.with_alpha(205));
        painter.path(Path::Curve(&rounded(*area, 0.3 * size)), plate);
        let (text, at) = (&self.texts[item], area.center() - Vec2::new(0.0, 0.34 * size));
        let (font, size, color) = (&self.font, *size, theme.text);
        painter.text(&Text { text, at, anchor: Anchor::Middle, font, size, color });
    }
}

/// In a large graph, the first names are the largest.
fn size_by_rank(rank: usize) -> f64 {
    10.5 + 4.0 / (1.0 + rank as f64 / 5.0)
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
