//! The drawing as the text formats see it.

use hexfdp_formats::{
    DrawOp, EdgeGeometry, Geometry, GraphGeometry, Layer, Object, Positions, VertexGeometry,
};
use kurbo::{Rect, Vec2};

use super::Drawing;
use super::xdot::{XdotPainter, pair};
use crate::look::LabelKind;

fn sides(rect: Rect) -> [f64; 4] {
    [rect.x0, rect.y0, rect.x1, rect.y1]
}

fn box_with_label(bounds: Rect, label: Option<Rect>) -> GraphGeometry {
    let mut graph = GraphGeometry::default();
    graph.bounds = sides(bounds);
    graph.label_position = label.map(|label| pair(label.center()));
    graph.label_size = label.map_or([0.0; 2], |label| [label.width(), label.height()]);
    graph
}

impl Geometry for Drawing<'_> {
    fn positions(&self) -> Positions<'_> {
        Positions::new(&self.coordinates, self.dimensions)
    }

    fn graph(&self) -> GraphGeometry {
        let mut graph = box_with_label(self.bounds, self.title);
        graph.scale = self.look.graph.zoom(self.bounds);
        graph
    }

    fn cluster(&self, subgraph: usize) -> Option<GraphGeometry> {
        let cluster = self.placed_cluster(subgraph)?;
        Some(box_with_label(cluster.area, cluster.label_area(self.look)))
    }

    fn draw_cluster(&self, subgraph: usize, emit: &mut dyn FnMut(Layer, DrawOp<'_>)) {
        let Some(cluster) = self.placed_cluster(subgraph) else { return };
        for part in [Layer::Shape, Layer::Label] {
            cluster.paint_part(self.look, part, &mut XdotPainter::new(part, emit));
        }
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
            let painter = &mut XdotPainter::new(Shape, emit);
            self.fill_background(self.bounds, painter);
            self.look.graph.backdrop.replay(Vec2::ZERO, painter);
        }
        if self.is_visible(object) {
            for part in [Shape, Label, TailArrow, HeadArrow, TailLabel, HeadLabel] {
                self.paint_part(object, part, &mut XdotPainter::new(part, emit));
            }
        }
    }
}
