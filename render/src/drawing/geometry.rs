//! The drawing as the text formats see it.

use hexfdp_formats::{
    DrawOp, EdgeGeometry, Geometry, GraphGeometry, Layer, Object, Positions, VertexGeometry,
};
use kurbo::{Point, Rect};

use super::Drawing;
use super::xdot::{XdotPainter, pair};
use crate::look::LabelKind;
use crate::scene::{Paint, Painter, Path};

fn sides(rect: Rect) -> [f64; 4] {
    [rect.x0, rect.y0, rect.x1, rect.y1]
}

impl Geometry for Drawing<'_> {
    fn positions(&self) -> Positions<'_> {
        Positions::new(&self.coordinates, self.dimensions)
    }

    fn graph(&self) -> GraphGeometry {
        let mut graph = GraphGeometry::default();
        graph.bounds = sides(self.bounds);
        graph.scale = self.look.graph.zoom(self.bounds);
        graph.label_position = self.title.map(|title| pair(title.center()));
        graph.label_size = self.title.map_or([0.0; 2], |title| [title.width(), title.height()]);
        graph
    }

    fn vertex(&self, vertex: u32, out: &mut VertexGeometry) {
        out.size = self.look.sizes()[vertex as usize];
        out.xlabel_position =
            self.labels_of(Object::Vertex(vertex)).next().map(|label| pair(label.1.center()));
        if let Some(record) = self.look.record(vertex) {
            let center = self.center(vertex).to_vec2();
            out.fields.extend(record.fields.iter().map(|field| sides(field.area + center)));
        }
    }

    fn edge(&self, edge: usize, out: &mut EdgeGeometry) {
        let tips = if let Some(straight) = self.straight_route(edge) {
            let [a, b, c, d] = straight.points;
            out.points.extend_from_slice(&[pair(a), pair(b), pair(c), pair(d)]);
            straight.tips
        } else {
            let route = self.route(edge);
            out.points.extend(route.points.iter().copied().map(pair));
            route.tips
        };
        (out.tail_tip, out.head_tip) = (tips[0].map(pair), tips[1].map(pair));
        for (kind, area) in self.labels_of(Object::Edge(edge)) {
            *match kind {
                LabelKind::Main => &mut out.label_position,
                LabelKind::External => &mut out.xlabel_position,
                LabelKind::Head => &mut out.head_label_position,
                LabelKind::Tail => &mut out.tail_label_position,
            } = Some(pair(area.center()));
        }
    }

    fn draw(&self, object: Object, emit: &mut dyn FnMut(Layer, DrawOp<'_>)) {
        use Layer::{HeadArrow, HeadLabel, Label, Shape, TailArrow, TailLabel};
        if object == Object::Graph {
            let Rect { x0, y0, x1, y1 } = self.bounds;
            let corners = [(x0, y0), (x0, y1), (x1, y1), (x1, y0)].map(Point::from);
            let paint = Paint::fill(self.look.graph.background);
            XdotPainter::new(Shape, emit).path(Path::Polygon(&corners), paint);
        }
        if self.is_visible(object) {
            for part in [Shape, Label, TailArrow, HeadArrow, TailLabel, HeadLabel] {
                self.paint_part(object, part, &mut XdotPainter::new(part, emit));
            }
        }
    }
}
