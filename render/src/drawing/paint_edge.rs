//! Paints an edge's curve and arrowheads.

use kurbo::{ParamCurve, Point, Rect};

use super::Drawing;
use crate::edge::route::Route;
use crate::look::edge::EdgeStyle;
use crate::look::reader::stretches;
use crate::scene::{Paint, Painter, Path, Pen};

impl Drawing<'_> {
    pub(super) fn paint_curve(&self, edge: usize, route: &Route, painter: &mut dyn Painter) {
        let style = self.look.edge_style(edge);
        if route.points.is_empty() {
            return;
        }
        if style.flags.tapered {
            paint_tapered(route, style, painter);
        } else if style.colors.is_empty() {
            painter.path(Path::Curve(&route.points), Paint::stroke(style.pen));
        } else if is_segmented(style) {
            paint_segments(route, style, painter);
        } else {
            paint_strands(route, style, painter);
        }
    }

    /// Paints the arrow at the tail (0) or the head (1).
    pub(super) fn paint_arrow(
        &self,
        edge: usize,
        route: &Route,
        end: usize,
        painter: &mut dyn Painter,
    ) {
        let style = self.look.edge_style(edge);
        let (Some(tip), Some(arrow)) = (route.tips[end], &style.ends[end].arrow) else { return };
        let share = match (is_segmented(style), end) {
            (true, 1) => style.colors.last(),
            (false, 0) => style.colors.get(1),
            _ => None,
        };
        let pen = Pen { color: share.map_or(style.pen.color, |share| share.color), ..style.pen };
        let pen = if style.flags.tapered { Pen { width: 1.0, ..pen } } else { pen };
        arrow.draw(tip, route.end_point(end), pen, style.arrow_fill.unwrap_or(pen.color), painter);
    }

    /// Underlines the label and ties it to the middle of the edge, if `decorate` asks for it.
    pub(super) fn paint_decoration(&self, edge: usize, label: Rect, painter: &mut dyn Painter) {
        let style = self.look.edge_style(edge);
        let Some(route) = style.decorate.then(|| self.route(edge)) else { return };
        if !route.points.is_empty() {
            let middle = route.at(0.5);
            let [far, near] = if middle.x < label.center().x {
                [label.x1, label.x0]
            } else {
                [label.x0, label.x1]
            };
            let points = [Point::new(far, label.y0), Point::new(near, label.y0), middle];
            painter.path(Path::Polyline(&points), Paint::stroke(Pen::solid(style.pen.color, 1.0)));
        }
    }
}

/// Colours with fractions follow one another; those without run side by side.
fn is_segmented(style: &EdgeStyle) -> bool {
    style.colors.iter().any(|share| share.fraction.is_some())
}

fn paint_segments(route: &Route, style: &EdgeStyle, painter: &mut dyn Painter) {
    let count = (route.points.len() / 3) as f64;
    for (color, start, end) in stretches(&style.colors) {
        for (cubic, index) in route.cubics().zip(0u32..) {
            let [from, to] = [start, end].map(|t| (t * count - f64::from(index)).clamp(0.0, 1.0));
            if from < to {
                let part = cubic.subsegment(from..to);
                let paint = Paint::stroke(Pen { color, ..style.pen });
                painter.path(Path::Curve(&[part.p0, part.p1, part.p2, part.p3]), paint);
            }
        }
    }
}

fn paint_strands(route: &Route, style: &EdgeStyle, painter: &mut dyn Painter) {
    let (spacing, last) = (style.pen.width.max(2.0), (route.points.len() - 1) as f64);
    for (index, share) in style.colors.iter().enumerate() {
        let offset = spacing * (index as f64 - (style.colors.len() - 1) as f64 / 2.0);
        let moved = |(at, &point): (usize, &Point)| point + offset * route.normal(at as f64 / last);
        let points: Vec<_> = route.points.iter().enumerate().map(moved).collect();
        painter.path(Path::Curve(&points), Paint::stroke(Pen { color: share.color, ..style.pen }));
    }
}

/// A wedge of the pen's width that narrows towards the head, or towards the tail if only that
/// has an arrow.
fn paint_tapered(route: &Route, style: &EdgeStyle, painter: &mut dyn Painter) {
    const STEPS: u32 = 16;
    let backwards = route.tips[0].is_some() && route.tips[1].is_none();
    let rim = |step: u32, side: f64| {
        let t = f64::from(step) / f64::from(STEPS);
        let width = style.pen.width * if backwards { t } else { 1.0 - t };
        route.at(t) + side * width / 2.0 * route.normal(t)
    };
    let left = (0..=STEPS).map(|step| rim(step, 1.0));
    let points: Vec<_> = left.chain((0..=STEPS).rev().map(|step| rim(step, -1.0))).collect();
    painter.path(Path::Polygon(&points), Paint::fill(style.pen.color));
}
