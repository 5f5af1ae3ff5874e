//! Names beside the dots: all of them in a small graph, the most important in a large one.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Size, Vec2};
use rayon::prelude::*;

use super::Overview;
use super::graph::Graph;
use super::{diagram, values};
use crate::color::Color;
use crate::label::placement::{Candidate, best, overlap};
use crate::scene::{Anchor, Paint, Painter, Path, Text};
use crate::text::Font;

/// Font sizes to try, until all names of a small graph fit.
const SIZES: [f64; 5] = [14.0, 12.5, 11.0, 9.5, 8.0];
const MOST_CHARACTERS: usize = 40;
/// How many vertices of a large graph are tried.
const CANDIDATES: usize = 300;
/// A vertex known only by a number is named if its degree is this many times the mean.
const OUTSTANDING: f64 = 4.0;

pub(super) fn font() -> Font {
    Font::named("Helvetica")
}

/// On one line, and cut to `most` characters.
pub(super) fn shorten(text: &str, most: usize) -> String {
    let plain = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = plain.take(most + 1).collect();
    if text.chars().nth(most).is_some() {
        short = short.chars().take(most - 1).chain(['…']).collect();
    }
    short
}

/// How far names may reach beyond the outermost vertices.
pub(super) fn overhang(graph: &Graph) -> Size {
    let font = font();
    let width = |vertex| font.width(&shorten(&graph.label(vertex), MOST_CHARACTERS), SIZES[0]);
    let widest = (0..graph.len() as u32).map(width).fold(0.0, f64::max);
    Size::new((widest / 2.0).max(SIZES[0]), SIZES[0])
}

struct Label {
    vertex: u32,
    text: String,
    area: Rect,
    size: f64,
}

pub(crate) struct Labels {
    placed: Vec<Label>,
    font: Font,
    color: Color,
    plate: Color,
}

impl Labels {
    pub(crate) fn place(overview: &Overview) -> Self {
        let (font, palette) = (font(), overview.options.theme.palette());
        let placer = Placer::new(overview, &font);
        let placed = if overview.graph.names_all() { placer.all() } else { placer.foremost() };
        Self { placed, font, color: palette.text, plate: palette.background.with_alpha(205) }
    }

    pub(crate) fn len(&self) -> usize {
        self.placed.len()
    }

    #[cfg(test)]
    pub(super) fn areas(&self) -> Vec<(&str, Rect)> {
        self.placed.iter().map(|label| (label.text.as_str(), label.area)).collect()
    }

    pub(super) fn paint(&self, overview: &Overview, item: usize, painter: &mut dyn Painter) {
        let Label { vertex, text, area, size } = &self.placed[item];
        if !(overview.graph.names_all() || overview.dots.is_measured()) {
            overview.paint_disc(*vertex, overview.named_radius(*vertex), painter);
        }
        painter.path(Path::Curve(&rounded(*area, 0.3 * size)), Paint::fill(self.plate));
        let at = area.center() - Vec2::new(0.0, 0.34 * size);
        let (font, size, color) = (&self.font, *size, self.color);
        painter.text(&Text { text, at, anchor: Anchor::Middle, font, size, color });
    }
}

struct Placer<'a> {
    overview: &'a Overview<'a>,
    font: &'a Font,
    /// The vertices to name, the most important first.
    vertices: Vec<u32>,
    /// The boxes of the dots that names must not cover.
    dots: Vec<Rect>,
    /// The edges that names had better not cover.
    lines: Vec<[Point; 2]>,
}

impl<'a> Placer<'a> {
    fn new(overview: &'a Overview<'a>, font: &'a Font) -> Self {
        let Overview { graph, frame, dots, .. } = overview;
        let vertices = most_important(overview);
        let dot = |&vertex: &u32| {
            let side = 1.8 * dots.radius(graph, vertex);
            Rect::from_center_size(frame.place(graph, vertex), (side, side))
        };
        let guarded = if graph.names_all() { vertices.len() } else { 40 };
        let lines = if graph.is_diagram() { diagram::lines(overview) } else { Vec::new() };
        Self {
            overview,
            font,
            dots: vertices.iter().take(guarded).map(dot).collect(),
            vertices,
            lines,
        }
    }

    /// At the largest size at which nothing collides, or else the smallest.
    fn all(&self) -> Vec<Label> {
        let mut placed = Vec::new();
        for size in SIZES {
            placed.clear();
            let mut collides = false;
            for &vertex in &self.vertices {
                let (label, overlap) = self.best(vertex, size, &placed);
                collides |= overlap > 0.0;
                placed.push(label);
            }
            if !collides {
                break;
            }
        }
        placed
    }

    fn foremost(&self) -> Vec<Label> {
        let Overview { graph, dots, frame, .. } = self.overview;
        let mut placed = Vec::<Label>::new();
        for &vertex in &self.vertices {
            let is_number = graph.label(vertex).parse::<f64>().is_ok();
            let degree = f64::from(graph.degrees[vertex as usize]);
            if is_number && !dots.is_measured() && degree < OUTSTANDING * graph.mean_degree.max(1.0)
            {
                continue;
            }
            if placed.len() >= if is_number { 10 } else { 40 } {
                break;
            }
            let size =
                if is_number { 11.0 } else { 10.5 + 4.0 / (1.0 + placed.len() as f64 / 5.0) };
            let (label, overlap) = self.best(vertex, size, &placed);
            // Hubs gather in the core, which their names must not hide.
            let personal = label.area.inflate(14.0 * frame.unit, 10.0 * frame.unit);
            let side = 2.0 * self.overview.named_radius(vertex);
            let dot = Rect::from_center_size(frame.place(graph, vertex), (side, side));
            let clashes = |other: &Label| other.area.overlaps(personal) || other.area.overlaps(dot);
            if overlap == 0.0 && !placed.iter().any(clashes) {
                placed.push(label);
            }
        }
        placed
    }

    /// The best place round the vertex, and the area that it still shares with names and dots.
    fn best(&self, vertex: u32, size: f64, placed: &[Label]) -> (Label, f64) {
        let Overview { graph, frame, .. } = self.overview;
        let (text, size) = (shorten(&graph.label(vertex), MOST_CHARACTERS), size * frame.unit);
        let half = Vec2::new(self.font.width(&text, size) / 2.0 + 0.2 * size, 0.58 * size);
        let (center, radius) = (frame.place(graph, vertex), self.overview.named_radius(vertex));
        let reach = Rect::from_center_size(center, half.to_size() * 4.0);
        let reach = reach.inflate(radius + size, radius + size);
        let obstacles = placed.iter().map(|label| label.area).chain(self.dots.iter().copied());
        let obstacles: Vec<_> = obstacles.filter(|rect| rect.overlaps(reach)).collect();
        let lines: Vec<_> = self.lines.iter().filter(|&&line| crosses(line, reach)).collect();

        // In sixteenths of a turn: right, above, left and below are the easiest to read.
        const TURNS: [u8; 16] = [0, 4, 8, 12, 2, 6, 14, 10, 1, 15, 7, 9, 3, 5, 13, 11];
        let spots = [0.12, 0.6].into_iter().flat_map(|gap| TURNS.map(|turn| (gap, turn)));
        let rated = spots.enumerate().map(|(order, (gap, turn))| {
            let out = Vec2::from_angle(f64::from(turn) * TAU / 16.0);
            let lean = |x: f64| (1.5 * x).clamp(-1.0, 1.0);
            let shift = Vec2::new(lean(out.x) * half.x, lean(out.y) * half.y);
            let middle = center + out * (1.1 * radius + gap * size) + shift;
            let area = Rect::from_points(middle - half, middle + half);
            let off_stage = area.area() - area.intersect(frame.stage).area();
            let crossings = lines.iter().filter(|&&&line| crosses(line, area)).count();
            let covered = overlap(area, &obstacles) + 4.0 * off_stage;
            Candidate { area, covered, penalty: crossings as f64 + order as f64 / 10.0 }
        });
        let Candidate { area, covered, .. } = best(rated, f64::NEG_INFINITY).unwrap_or_default();
        (Label { vertex, text, area, size }, covered)
    }
}

fn most_important(Overview { graph, dots, .. }: &Overview) -> Vec<u32> {
    let order = |a: &u32, b: &u32| dots.precedence(graph, *a, *b);
    let keep_best = |mut vertices: Vec<u32>| {
        if vertices.len() > CANDIDATES {
            vertices.select_nth_unstable_by(CANDIDATES, order);
            vertices.truncate(CANDIDATES);
        }
        vertices
    };
    let chunks = values::vertices(graph.network).chunks(1 << 16);
    let mut vertices = keep_best(chunks.flat_map_iter(keep_best).collect());
    vertices.sort_unstable_by(order);
    vertices
}

fn crosses([from, to]: [Point; 2], rect: Rect) -> bool {
    let along = to - from;
    let reach = (along.x.abs() * rect.height() + along.y.abs() * rect.width()) / 2.0;
    Rect::from_points(from, to).overlaps(rect) && along.cross(rect.center() - from).abs() <= reach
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
