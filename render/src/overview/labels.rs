//! Names beside the dots: all of them in a small graph, the most important in a large one.

mod choice;
mod dot_index;
mod placer;
mod region_names;

use kurbo::{Point, Rect, Size, Vec2};

pub(crate) use self::choice::Wanted;
use self::dot_index::DotIndex;
use self::placer::{Placer, dot_box};
use self::region_names::RegionName;
use super::lettering::{Lettering, SMALL};
use super::names::{MOST_CHARACTERS, Names};
use super::options::LabelCount;
use super::{Overview, diagram};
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

/// What it takes to place some names.
struct Candidates<'a> {
    overview: &'a Overview<'a>,
    /// The most important first, each with its text and the width of that at a size of 1.
    vertices: Vec<u32>,
    texts: Vec<String>,
    widths: Vec<f64>,
    dots: DotIndex,
    lines: Vec<[Point; 2]>,
    reserved: Vec<Rect>,
}

impl Candidates<'_> {
    /// Places the first `count`, and leaves out those after the first `required` that find no room.
    /// Also returns whether all lie apart, and mostly beside their dots.
    fn place_first(
        &self,
        [required, count]: [usize; 2],
        size_of: &dyn Fn(usize) -> f64,
    ) -> (Placer<'_>, bool) {
        let (Self { overview, dots, lines, reserved, .. }, first) = (self, &self.vertices[..count]);
        let (mut placer, mut fit) = (Placer::new(overview, dots, lines, first, reserved), true);
        for (rank, &vertex) in first.iter().enumerate() {
            let size = overview.lettering.size(size_of(rank));
            let (label, covered) = placer.find(vertex, size, self.widths[rank] * size, usize::MAX);
            fit &= covered == 0.0;
            if covered == 0.0 || rank < required {
                placer.add(label);
            }
        }
        let is_far = |label: &&Label| {
            label.leader.is_some_and(|[from, to]| from.distance(to) > 20.0 * gap_unit(overview))
        };
        let far = placer.placed.iter().filter(is_far).count();
        (placer, fit && far <= count / 20)
    }

    /// Adds those from `first` on that have room near their dots, with a `clearing` round them,
    /// until there are `enough` names.
    fn fill(
        &self,
        placer: &mut Placer,
        [first, enough]: [usize; 2],
        size_of: &dyn Fn(usize) -> f64,
        clearing: Size,
    ) {
        for (&vertex, width) in self.vertices.iter().zip(&self.widths).skip(first) {
            if placer.placed.len() >= enough {
                break;
            }
            let size = self.overview.lettering.size(size_of(placer.placed.len()));
            let (label, covered) = placer.find(vertex, size, width * size, 3);
            let dot = dot_box(self.overview, vertex);
            let own = if clearing == Size::ZERO { dot } else { label.area.union(dot) };
            let own = own.inflate(clearing.width, clearing.height);
            if covered == 0.0 && !placer.taken().any(|other| other.overlaps(own)) {
                placer.add(label);
            }
        }
    }

    /// In a small graph: all names, at the largest size that fits. If none does and the text may
    /// not shrink, as many as have room.
    fn place_all(&self, required: usize, may_drop: bool) -> Placer<'_> {
        let (all, mut sizes) = (self.vertices.len(), SIZES.to_vec());
        sizes.dedup_by_key(|size| self.overview.lettering.size(*size));
        let attempt = |size: f64| self.place_first([all; 2], &|_| size);
        let larger = sizes[..sizes.len() - 1].iter().map(|&size| attempt(size)).find(|it| it.1);
        let (mut placer, fit) = larger.unwrap_or_else(|| attempt(SIZES[4]));
        if !fit && may_drop {
            placer = self.place_first([required; 2], &|_| SIZES[4]).0;
            let enough =
                SMALL_GRAPH_GAIN * room(&self.overview.lettering, self.overview.viewport.unit);
            self.fill(&mut placer, [required, enough], &|_| SIZES[4], Size::ZERO);
        }
        placer
    }
}

impl Labels {
    pub(super) fn place(overview: &Overview) -> Self {
        let Overview { graph, names, viewport, lettering, options, .. } = overview;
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

        let vertices = [wanted.always.as_slice(), &wanted.if_room].concat();
        let texts = names.abbreviated(&vertices, MOST_CHARACTERS);
        let candidates = Candidates {
            overview,
            widths: texts.iter().map(|text| lettering.width(text, 1.0, false)).collect(),
            dots: DotIndex::new(overview, &wanted.always),
            lines: if graph.style.draws_each_edge { diagram::lines(overview) } else { Vec::new() },
            reserved: regions.iter().map(|region| region.area).collect(),
            vertices,
            texts,
        };
        let placed = if graph.style.names_all {
            candidates.place_all(wanted.required, may_drop).placed
        } else {
            let mut placer = candidates.place_first(first, &size_by_rank).0;
            // Hubs gather in the core, which their names must not hide.
            let clearing = Size::new(14.0, 10.0) * gap_unit(overview);
            candidates.fill(&mut placer, [first[1], enough], &size_by_rank, clearing);
            placer.placed
        };
        // Names are placed in the order of the candidates.
        let mut all = candidates.vertices.into_iter().zip(candidates.texts);
        let texts = placed.iter().filter_map(|label| Some(all.find(|it| it.0 == label.vertex)?.1));
        Self { texts: texts.collect(), placed, regions }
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

/// In a large graph, the first names are the largest.
fn size_by_rank(rank: usize) -> f64 {
    SMALL + 4.0 / (1.0 + rank as f64 / 5.0)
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
