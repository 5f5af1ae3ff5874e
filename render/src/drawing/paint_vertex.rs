//! Paints a vertex's shape and the text inside it.

use std::f64::consts::TAU;

use hexfdp_formats::Object;
use kurbo::{Point, Rect, Vec2};

use super::{Drawing, emblem};
use crate::look::LabelKind;
use crate::look::corners::{cuts, rounded};
use crate::look::reader::{WeightedColor, stretches};
use crate::look::shape::{Figure, Outline, PERIPHERY_GAP, grown};
use crate::look::vertex::VertexStyle;
use crate::scene::{Paint, Painter, Path, ellipse_curve};

impl Drawing<'_> {
    pub(super) fn paint_shape(&self, vertex: u32, painter: &mut dyn Painter) {
        let (style, area) = (self.look.vertex_style(vertex), self.vertex_box(vertex));
        let record = self.look.record(vertex);
        let rings = if record.is_some() { 1 } else { style.shape.peripheries };
        let pen = (rings > 0).then_some(style.pen);
        let inset = |ring: u32| PERIPHERY_GAP * f64::from(rings.saturating_sub(1 + ring));
        let inner = area.inflate(-inset(0), -inset(0));
        let divided = paint_divisions(&style.divisions, &style.shape.outline, inner, painter);
        for ring in 0..rings.max(1) {
            let paint = |fill, painter: &mut dyn Painter| {
                paint_ring(style, area, inset(ring), Paint { fill, pen }, painter);
            };
            match style.fill.filter(|_| ring == 0 && !divided) {
                Some(fill) => fill.apply(inner, painter, |color, to| paint(Some(color), to)),
                None if pen.is_some() => paint(None, painter),
                None => {}
            }
        }
        for divider in record.iter().flat_map(|record| &record.dividers) {
            let ends = divider.map(|end| end + area.center().to_vec2());
            painter.path(Path::Polyline(&ends), Paint::stroke(style.pen));
        }
    }

    pub(super) fn paint_inside_label(&self, vertex: u32, painter: &mut dyn Painter) {
        let (style, center) = (self.look.vertex_style(vertex), self.center(vertex));
        if let Some(record) = self.look.record(vertex) {
            for field in &record.fields {
                let room =
                    if style.justifies { field.area.width() - style.padding.width } else { 0.0 };
                let width = room.max(field.label.size.width);
                field.label.draw(field.area.center() + center.to_vec2(), width, painter);
            }
        } else if style.shape.figure != Figure::Point
            && let Some(label) = self.look.label(Object::Vertex(vertex), LabelKind::Main)
        {
            let size = self.look.size(vertex);
            let width = style.label_room(size, label.size).width;
            label.draw(center + style.label_offset(size, label.size), width, painter);
        }
    }
}

/// One periphery, `inset` from the outermost.
fn paint_ring(
    style: &VertexStyle,
    outer: Rect,
    inset: f64,
    paint: Paint,
    painter: &mut dyn Painter,
) {
    let area = outer.inflate(-inset, -inset);
    let (center, radii) = (area.center(), area.size().to_vec2() / 2.0);
    let line = Paint { fill: None, ..paint };
    match (style.shape.figure, &style.shape.outline) {
        (Figure::Emblem(name), _) => emblem::paint(name, area, paint, painter),
        (Figure::Cylinder, _) => paint_cylinder(area, paint, painter),
        (_, Outline::Ellipse) => {
            painter.ellipse(center, radii, paint);
            for y in [0.75, -0.75].into_iter().filter(|_| style.flags.diagonals) {
                let half_chord = f64::sqrt(1.0 - y * y) * radii.x;
                let ends = [-half_chord, half_chord].map(|x| center + Vec2::new(x, y * radii.y));
                painter.path(Path::Polyline(&ends), line);
            }
        }
        (_, outline) => {
            let mut corners = grown(&outline.corners(outer.size()), -inset);
            corners.iter_mut().for_each(|corner| *corner += center.to_vec2());
            if style.flags.rounded && !style.flags.diagonals {
                return painter.path(Path::Curve(&rounded(&corners)), paint);
            }
            painter.path(Path::Polygon(&corners), paint);
            if style.flags.diagonals {
                cuts(&corners)
                    .for_each(|[from, _, to]| painter.path(Path::Polyline(&[from, to]), line));
            }
        }
    }
}

fn paint_cylinder(area: Rect, paint: Paint, painter: &mut dyn Painter) {
    let radii = Vec2::new(area.width() / 2.0, area.height() / 11.0);
    let rim = |y| ellipse_curve(Point::new(area.center().x, y), radii);
    let (top, bottom) = (rim(area.y1 - radii.y), rim(area.y0 + radii.y));
    let body =
        [&top[..7], &[top[6], bottom[6]], &bottom[6..], &[bottom[12], top[0], top[0]]].concat();
    painter.path(Path::Curve(&body), paint);
    painter.path(Path::Curve(&top[6..]), Paint { fill: None, ..paint });
}

/// Fills a box with stripes or an ellipse with wedges, and says whether it did.
pub(super) fn paint_divisions(
    colors: &[WeightedColor],
    outline: &Outline,
    area: Rect,
    painter: &mut dyn Painter,
) -> bool {
    if colors.is_empty() || matches!(outline, Outline::Polygon { .. }) {
        return false;
    }
    for (color, start, end) in stretches(colors) {
        let corners: Vec<Point> = if *outline == Outline::Box {
            let [left, right] = [start, end].map(|part| area.x0 + part * area.width());
            [(left, area.y0), (right, area.y0), (right, area.y1), (left, area.y1)]
                .map(Point::from)
                .into()
        } else {
            let steps = ((end - start) * 72.0).ceil();
            let arc = (0..=steps as u32).map(|step| {
                let unit =
                    Vec2::from_angle(TAU * (start + (end - start) * f64::from(step) / steps));
                area.center() + Vec2::new(unit.x * area.width(), unit.y * area.height()) / 2.0
            });
            arc.chain([area.center()]).collect()
        };
        painter.path(Path::Polygon(&corners), Paint::fill(color));
    }
    true
}
