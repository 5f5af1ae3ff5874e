//! The names of categories or communities, each on its part of the drawing.

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Rect, Vec2};

use super::placer::{MOST_GUARDED, dot_box, highlighted_boxes, leader};
use super::{paint_on_plate, paint_pointer, plate};
use crate::color::Color;
use crate::label::placement::overlap;
use crate::overview::Overview;
use crate::overview::names::abbreviate;
use crate::overview::regions::Region;
use crate::overview::theme::mix;
use crate::scene::{Group, Painter, Text};

/// In units: the sizes of the names of the largest region and of the smallest.
const SIZES: [f64; 2] = [17.0, 12.5];
const MOST_CHARACTERS: usize = 30;
/// A name's colour moves from that of its region towards that of other text, until its lightness is
/// this far from the background's.
const CONTRAST: f32 = 0.6;
/// A region reaches about this many times as far as the disc round half of its vertices.
pub(crate) const REACH: f64 = 1.6;
/// A name that would hide more than this share of its region goes to the rim instead.
const MOST_HIDDEN: f64 = 0.4;
/// Places are tried on so many rings, half a line apart, and so many on each.
const RINGS: u32 = 40;
const TURNS: u32 = 12;

pub(in crate::overview) struct RegionName {
    pub shade: u8,
    pub area: Rect,
    pub text: String,
    size: f64,
    /// Whether its chief is drawn in full, or else any of its vertices.
    is_lit: bool,
    /// The vertex whose name it is, if it points at one.
    pub chief: Option<u32>,
    /// From that vertex, or from the region to a name that found no room on it.
    leader: Option<[Point; 2]>,
}

/// The text of each region's name, and its size in units.
pub(crate) fn texts(regions: &[Region]) -> impl Iterator<Item = (String, f64)> + use<> {
    let texts = abbreviate(&Vec::from_iter(regions.iter().map(|it| &it.name)), MOST_CHARACTERS);
    let size = |rank: u32| SIZES[1] + (SIZES[0] - SIZES[1]) / (1.0 + f64::from(rank) / 6.0);
    texts.into_iter().zip((0..).map(size))
}

/// The colour for the name of a region that has the colour `own`.
pub(crate) fn legible(Overview { lettering, options, .. }: &Overview, own: Color) -> Color {
    let paper = options.theme.colors().background;
    let mut deeper = (2..10).map(|tenths| mix(own, lettering.color, tenths as f32 / 10.0));
    let is_legible = |&color: &Color| (lightness(color) - lightness(paper)).abs() >= CONTRAST;
    deeper.find(is_legible).unwrap_or(lettering.color)
}

/// Each name goes as near to the middle of its region as the earlier ones and the dots of the
/// `named` or highlighted vertices allow. A community that finds no room there stays without one,
/// as its chief can have an ordinary name instead.
pub(super) fn place(overview: &Overview, named: &[u32]) -> Vec<RegionName> {
    let Overview { graph, viewport, lettering, regions, coloring, options, .. } = overview;
    let guarded =
        named.iter().copied().take(MOST_GUARDED).chain(regions.iter().filter_map(|it| it.chief));
    let mut taken = Vec::from_iter(guarded.map(|vertex| dot_box(overview, vertex)));
    taken.extend(highlighted_boxes(overview));
    let (mut names, mut lit) = (Vec::new(), [options.highlight.is_none(); 256]);
    for (&shade, &is_lit) in
        coloring.shades.iter().zip(options.highlight.iter().flat_map(|it| &it.vertices))
    {
        lit[usize::from(shade)] |= is_lit;
    }
    for (&Region { shade, centre, radius, chief, .. }, (text, size)) in
        regions.iter().zip(texts(regions))
    {
        let size = lettering.size(size);
        let (centre, reach) = (viewport.transform() * centre, REACH * radius * viewport.scale);
        let dot = chief.map(|chief| (viewport.place(graph, chief), overview.named_radius(chief)));
        // A chief that lies well within its community has the name beside it.
        let start = dot.map(|dot| dot.0).filter(|at| at.distance(centre) < reach / REACH);
        let plate = plate(lettering.width(&text, size, true), size);
        let places = places(plate, start.unwrap_or(centre), reach, viewport.stage);
        let covered = |area: &Rect| overlap(area.inflate(0.2 * size, 0.1 * size), taken.iter());
        let least_covered = || places.clone().min_by(|a, b| covered(a).total_cmp(&covered(b)));
        let area =
            places.clone().find(|it| covered(it) == 0.0).or_else(least_covered).unwrap_or(plate);

        let from_centre @ [from, to] = leader(centre, 0.0, area);
        let is_far = from.distance(to) > 1.3 * reach + size / 2.0;
        if coloring.clusters.is_none() || !is_far && covered(&area) == 0.0 {
            taken.push(area);
            let leader =
                dot.map(|(at, radius)| leader(at, radius, area)).or(is_far.then_some(from_centre));
            names.push(RegionName {
                shade,
                area,
                text,
                size,
                is_lit: chief.map_or(lit[usize::from(shade)], |chief| overview.is_lit(chief)),
                chief,
                leader,
            });
        }
    }
    names
}

/// Places for a `plate`, ever farther from `centre`. They start at the rim of a region with this
/// `reach`, if the plate would hide too much of it.
fn places(
    plate: Rect,
    centre: Point,
    reach: f64,
    stage: Rect,
) -> impl Iterator<Item = Rect> + Clone {
    let hidden = plate.width().min(2.0 * reach) * plate.height();
    let is_at_rim = hidden > MOST_HIDDEN * PI * reach * reach;
    (0..RINGS * TURNS).map(move |place| {
        // Above and below come first, where a line of text needs least room.
        let turn = f64::from(place % TURNS / 2) / f64::from(TURNS) + f64::from(place % 2) / 2.0;
        let out = Vec2::from_angle(TAU * (0.25 + turn));
        let to_rim = Vec2::new(
            out.x * (reach + plate.width() / 2.0),
            out.y * (reach + plate.height() / 2.0),
        );
        let further = out * f64::from(place / TURNS) * plate.height() / 2.0;
        on_stage(
            plate + centre.to_vec2() + further + if is_at_rim { to_rim } else { Vec2::ZERO },
            stage,
        )
    })
}

/// `area`, moved as little as puts it within `stage`.
fn on_stage(area: Rect, stage: Rect) -> Rect {
    let shift = |low: f64, high: f64| low.max(0.0) + high.min(0.0);
    let (low, high) =
        (stage.origin() - area.origin(), Vec2::new(stage.x1 - area.x1, stage.y1 - area.y1));
    area + Vec2::new(shift(low.x, high.x), shift(low.y, high.y))
}

/// From 0 to 1: the luma of ITU-R BT.709.
fn lightness(color: Color) -> f32 {
    let [r, g, b, _] = color.fractions();
    0.2126 * r + 0.7152 * g + 0.0722 * b
}

impl RegionName {
    pub(in crate::overview) fn paint(&self, overview: &Overview, painter: &mut dyn Painter) {
        let Overview { lettering, coloring, options, .. } = overview;
        let color = legible(overview, coloring.colors[usize::from(self.shade)]);
        let color = if self.is_lit { color } else { options.theme.colors().other };
        painter.begin_group(&Group { class: "region".into(), ..Group::default() });
        if self.is_lit || self.chief.is_none() {
            let color = self.chief.map_or(color, |_| lettering.color);
            paint_pointer(overview, self.chief, self.leader, color, painter);
        }
        let text = lettering.text(&self.text, self.area.center(), self.size, true);
        paint_on_plate(overview, Text { color, ..text }, self.area, 225, painter);
        painter.end_group();
    }
}
