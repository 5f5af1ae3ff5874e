//! The room that a picture has, before anything is put on it.

use hexfdp_formats::AttributeReader;
use kurbo::Size;

use super::embedding::Embedding;
use super::options::OverviewOptions;
use crate::scene::Page;
use crate::{PageSize, raster};

/// A page has as many pixels as its PNG, up to this many along a side. A poster is seen from afar,
/// and would otherwise have lines and dots that are too fine to see.
const LONGEST_PAGE: f64 = 4800.0;
/// The margin is a share of the picture's side, and so many units more. Paper is dear.
const MARGIN_SHARE: f64 = 0.035;
const MARGIN_SHARE_ON_PAPER: f64 = 0.02;
const MARGIN: f64 = 8.0;
/// A drawing on a page whose width alone is given is at most this many times as high.
const TALLEST: f64 = 1.4;
const PIXELS_PER_POINT: f64 = 96.0 / 72.0;

/// All lengths are in the scene's pixels.
#[derive(Clone, Copy)]
pub(super) struct Sheet {
    /// Along a side that is fixed, the whole picture has this length. Along any other, the drawing
    /// and its margins have at most this length, and the title and the legend are added.
    pub room: Size,
    pub has_fixed_width: bool,
    pub has_fixed_height: bool,
    /// The side of a square picture that looks about as large.
    pub side: f64,
    /// What the sizes of marks and margins are multiplied by.
    pub unit: f64,
    pub margin: f64,
    pub per_point: f64,
    is_paper: bool,
    dpi: Option<f64>,
}

impl Sheet {
    pub(super) fn asked(graph: &Embedding, options: &OverviewOptions) -> Self {
        let attributes = AttributeReader::new(graph.network.graph_attributes());
        let dpi = attributes.dpi().filter(|dpi| (1.0..=Page::MAX_DPI).contains(dpi));
        let pixels = options.pixels.map(|sides| sides.map(|side| f64::from(side.max(1))));
        let dpi = dpi.filter(|_| pixels.is_none());
        if let Some(PageSize { width, height }) = options.page {
            let size = Size::new(width, height.unwrap_or(width));
            let per_point = (PageSize::DPI / 72.0).min(LONGEST_PAGE / size.max_side());
            let mut sheet = Self::of(graph, size * per_point, true);
            sheet.room.height *= if height.is_some() { 1.0 } else { TALLEST };
            return Self { has_fixed_height: height.is_some(), per_point, dpi, ..sheet };
        }
        match pixels.or_else(|| attributes.pair("size").and_then(inches_to_pixels)) {
            Some([width, height]) => {
                let shrink = (raster::MAX_SIDE / width.max(height)).min(1.0);
                let sheet = Self::of(graph, Size::new(width, height) * shrink, false);
                Self { per_point: PIXELS_PER_POINT * shrink, dpi, ..sheet }
            }
            None => Self { dpi, ..Self::usual(graph) },
        }
    }

    /// That of a picture whose size is left open.
    pub(super) fn usual(graph: &Embedding) -> Self {
        let side = usual_side(graph.len());
        let sheet = Self::of(graph, Size::new(side, side), false);
        Self { has_fixed_width: false, has_fixed_height: false, ..sheet }
    }

    fn of(graph: &Embedding, room: Size, is_paper: bool) -> Self {
        // Text keeps its share of the picture, but small graphs are not drawn with tiny text.
        let side = room.area().sqrt().min(1.5 * room.min_side());
        let unit = (side / usual_side(graph.len()).min(1200.0)).max((side / 600.0).min(1.0));
        let share = if is_paper { MARGIN_SHARE_ON_PAPER } else { MARGIN_SHARE };
        Self {
            room,
            has_fixed_width: true,
            has_fixed_height: true,
            side,
            unit,
            margin: share * side + MARGIN * unit,
            per_point: PIXELS_PER_POINT,
            is_paper,
            dpi: None,
        }
    }

    /// The page for a picture of this size.
    pub(super) fn page(&self, size: Size) -> Page {
        if self.is_paper {
            return Page::on_paper(size, self.per_point, self.dpi);
        }
        let page = Page::in_pixels(size.width, size.height);
        Page { zoom: self.per_point.recip(), dpi: self.dpi, ..page }
    }
}

fn usual_side(vertices: usize) -> f64 {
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
