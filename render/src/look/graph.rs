//! The attributes of the graph as a whole.

use hexfdp_formats::dot_value;
use hexfdp_route::Style as RouteStyle;
use kurbo::{Rect, Vec2};

use super::background;
use super::fill::Fill;
use super::reader::Reader;
use super::text_style::TextStyle;
use crate::Warning;
use crate::color::Color;
use crate::scene::{Marks, Page, Sizing};

pub(crate) struct GraphStyle {
    pub text: TextStyle,
    pub background: Fill,
    /// The shapes of `_background`.
    pub backdrop: Marks,
    pub edges: EdgeShape,
    pub ratio: Option<Ratio>,
    pub output_order: String,
    /// `rankdir=LR` or `RL`, which stacks the top-level fields of records.
    pub sideways: bool,
    /// The room between parallel edges and between loops.
    pub lane_width: f64,
    pub concentrate: bool,
    /// The largest picture, in points.
    size: Option<Vec2>,
    grows_to_size: bool,
    pad: Vec2,
    margin: Vec2,
    landscape: bool,
    dpi: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeShape {
    None,
    Straight,
    Curved,
    /// Round the vertices.
    Routed(RouteStyle),
}

/// How the positions are stretched.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ratio {
    /// To this height over width.
    Aspect(f64),
    /// To the proportions of this size, and at least as large.
    Fill(Vec2),
    /// Evenly, until one side reaches this size.
    Expand(Vec2),
}

impl GraphStyle {
    pub(super) fn new(reader: Reader<'_, '_>) -> Self {
        let lengths = |name| reader.lengths(name).map(|[x, y]| Vec2::new(x, y));
        let size = lengths("size").filter(|size| size.x > 0.0 && size.y > 0.0);
        let turned = reader.number_in("rotate", 0.0..=360.0).map(|degrees| degrees == 90.0);
        let is_radial = reader.verbatim("style").is_some_and(|style| style.contains("radial"));
        Self {
            text: TextStyle::new(reader),
            background: Fill::read(reader, &reader.colors("bgcolor"), is_radial)
                .unwrap_or(Fill::solid(Color::WHITE)),
            backdrop: background::read(reader),
            edges: edge_shape(reader),
            ratio: reader.verbatim("ratio").and_then(|ratio| match ratio {
                "fill" => size.map(Ratio::Fill),
                "expand" => size.map(Ratio::Expand),
                _ => dot_value::number(ratio)
                    .filter(|&r| r > 0.0)
                    .map(|r| Ratio::Aspect(r.clamp(1e-3, 1e3))),
            }),
            output_order: reader.verbatim("outputorder").unwrap_or("").into(),
            sideways: matches!(reader.verbatim("rankdir"), Some("LR" | "RL")),
            lane_width: reader.length("nodesep", 0.02).unwrap_or(18.0),
            concentrate: reader.flag("concentrate").unwrap_or(false),
            size,
            grows_to_size: reader
                .verbatim("size")
                .is_some_and(|size| size.trim_end().ends_with('!')),
            pad: lengths("pad").unwrap_or(Vec2::splat(4.0)),
            margin: lengths("margin").unwrap_or(Vec2::ZERO),
            landscape: turned
                .or_else(|| reader.initial("orientation").map(|initial| initial == 'l'))
                .or_else(|| reader.flag("landscape"))
                .unwrap_or(false),
            dpi: reader.dpi().map(|dpi| dpi.min(Page::MAX_DPI)),
        }
    }

    /// The factor by which `size` scales a picture of `area`.
    pub(crate) fn zoom(&self, area: Rect) -> f64 {
        let (width, height) = (area.width().max(1.0), area.height().max(1.0));
        let fit = self.size.map_or(1.0, |size| (size.x / width).min(size.y / height));
        if self.grows_to_size { fit } else { fit.min(1.0) }.max(1e-12)
    }

    /// The page for a drawing with these bounds.
    pub(crate) fn page(&self, bounds: Rect) -> Page {
        let padded = bounds.inflate(self.pad.x, self.pad.y);
        let window = padded.with_size((padded.width().max(1.0), padded.height().max(1.0)));
        let zoom = self.zoom(window);
        let Self { margin, landscape, dpi, .. } = *self;
        Page { window, zoom, margin, landscape, dpi, sizing: Sizing::Graphviz }
    }
}

fn edge_shape(reader: Reader) -> EdgeShape {
    let Some(splines) = reader.raw("splines") else { return EdgeShape::Straight };
    match splines.to_ascii_lowercase().as_str() {
        "" | "none" => EdgeShape::None,
        "line" | "false" | "no" | "0" => EdgeShape::Straight,
        "curved" => EdgeShape::Curved,
        "spline" | "compound" => EdgeShape::Routed(RouteStyle::Spline),
        "polyline" => EdgeShape::Routed(RouteStyle::Polyline),
        "ortho" => EdgeShape::Routed(RouteStyle::Orthogonal),
        _ if reader.flag("splines") == Some(true) => EdgeShape::Routed(RouteStyle::Spline),
        _ => {
            reader.context.warn(Warning::invalid("value of splines", splines));
            EdgeShape::Straight
        }
    }
}
