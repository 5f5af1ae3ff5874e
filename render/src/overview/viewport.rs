//! The size of the picture, and where the graph lies on it.

use std::borrow::Cow;

use hexfdp_formats::{AttributeReader, Object};
use kurbo::{Affine, Insets, Point, Rect, Size};

use super::embedding::Embedding;
use super::options::OverviewOptions;
use crate::color::Color;
use crate::label::text::LabelText;
use crate::scene::Page;

/// The longest side that PNG allows. Larger pictures are magnified from this.
const LONGEST_SIDE: f64 = 32767.0;
const TITLE_HEIGHT: f64 = 36.0;
/// The margin is this share of the picture's side, and so many units more.
const MARGIN_SHARE: f64 = 0.035;
const MARGIN: f64 = 8.0;
/// Names that reach beyond the drawing widen it by at most this share of the side.
const MOST_OVERHANG: f64 = 0.12;
/// In units: the room above and below the legend together.
const LEGEND_MARGIN: f64 = 80.0;
/// The share of its box that a drawing is taken to cover.
const COVERED: f64 = 0.6;

pub(crate) struct Viewport<'a> {
    pub page: Page,
    pub background: Color,
    pub title: Option<Cow<'a, str>>,
    /// Pixels per unit of the graph's points.
    pub scale: f64,
    /// What the sizes of text and margins are multiplied by.
    pub unit: f64,
    /// The usual distance between neighbouring vertices, in pixels.
    pub spacing: f64,
    /// The page without the title and the legend.
    pub(super) stage: Rect,
}

impl<'a> Viewport<'a> {
    /// `legend` is the legend's size, and `names` how far names reach beyond the outermost
    /// vertices, both at a `unit` of 1.
    pub(super) fn new(
        graph: &Embedding<'a>,
        options: &OverviewOptions,
        legend: Size,
        names: Size,
    ) -> Self {
        let attributes = AttributeReader::new(graph.network.graph_attributes());
        let title =
            LabelText::overview(graph.network, Object::Graph).one_line(graph.network.key("label"));
        let asked = options.pixels.map(|sides| sides.map(|side| f64::from(side.max(1))));
        let asked = asked.or_else(|| attributes.pair("size").and_then(inches_to_pixels));

        let natural_side = natural_side(graph.len());
        let shrink = asked.map_or(1.0, |[w, h]| (LONGEST_SIDE / w.max(h)).min(1.0));
        let room = asked.map_or(Size::new(natural_side, natural_side), |[w, h]| Size::new(w, h));
        let room = room * shrink;
        // Text keeps its share of the picture, but small graphs are not drawn with tiny text.
        let side = room.area().sqrt().min(1.5 * room.min_side());
        let unit = (side / natural_side.min(1200.0)).max((side / 600.0).min(1.0));
        let unit = unit.min(room.height / (legend.height + LEGEND_MARGIN));

        let margin = MARGIN_SHARE * side + MARGIN * unit;
        let names = names * unit;
        let padding =
            Size::new(margin + names.width.min(MOST_OVERHANG * side), margin + names.height) * 2.0;
        let title_height = if title.is_some() { TITLE_HEIGHT * unit } else { 0.0 };
        let aside = Size::new(legend.width * unit, title_height);
        let free = if asked.is_some() { room - padding - aside } else { room - padding };
        let [width, height, _] = graph.extent.map(|side| side.max(1e-3));
        let scale = (free.width / width).min(free.height / height).max(1e-3);

        let size = if asked.is_some() {
            room
        } else {
            let drawn = Size::new(width, height) * scale + padding;
            let least =
                Size::new(side / 4.0, (side / 4.0).max((legend.height + LEGEND_MARGIN) * unit));
            (drawn.max(least) + aside).round()
        };
        let mut page = Page::in_pixels(size.width, size.height);
        page.zoom /= shrink;
        if options.pixels.is_none() {
            page.dpi = attributes.dpi().filter(|dpi| (1.0..=Page::MAX_DPI).contains(dpi));
        }
        let covered = COVERED * (graph.extent[0] * graph.extent[1]).max(0.05);
        let even_spacing = (covered / graph.len().max(1) as f64).sqrt();
        let background = attributes.text("bgcolor").and_then(|color| Color::parse(color, ""));
        Self {
            page,
            background: background.unwrap_or(options.theme.colors().background),
            title,
            scale,
            unit,
            spacing: scale * even_spacing.min(graph.length_quantile(0.5).into()),
            stage: page.window - Insets::new(0.0, 0.0, aside.width, aside.height),
        }
    }

    /// The width and height of the page.
    pub(super) fn corner(&self) -> [f64; 2] {
        [self.page.window.width(), self.page.window.height()]
    }

    /// From the graph's points to the page.
    pub(super) fn transform(&self) -> Affine {
        Affine::scale(self.scale).then_translate(self.stage.center().to_vec2())
    }

    #[inline]
    pub(super) fn place(&self, graph: &Embedding, vertex: u32) -> Point {
        self.stage.center() + graph.point(vertex).to_vec2() * self.scale
    }
}

/// `transform` as a function in single precision.
#[inline]
pub(super) fn mapping(transform: Affine) -> impl Fn([f32; 2]) -> [f32; 2] + Copy {
    let [a, b, c, d, e, f] = transform.as_coeffs().map(|x| x as f32);
    move |[x, y]| [a * x + c * y + e, b * x + d * y + f]
}

fn natural_side(vertices: usize) -> f64 {
    match vertices {
        200_000.. => 2400.0,
        _ => (320.0 + 90.0 * (vertices as f64).sqrt()).min(1600.0).round(),
    }
}

/// `None` unless both sides are plausible.
fn inches_to_pixels(sides: [f64; 2]) -> Option<[f64; 2]> {
    let is_plausible = sides.iter().all(|inches| (0.02..1e4).contains(inches));
    is_plausible.then(|| sides.map(|inches| (96.0 * inches).round()))
}
