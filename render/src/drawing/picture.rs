//! The drawing as a scene: which objects are painted, and in what order.

use hexfdp_formats::{Layer, Network, Object};
use kurbo::{Rect, Vec2};

use super::{Drawing, link};
use crate::color::Color;
use crate::look::LabelKind;
use crate::look::corners::paint_box;
use crate::scene::{self, Paint, Painter, Scene};

impl Drawing<'_> {
    /// The picture, ready to be written.
    pub fn scene(&self) -> Scene<'_> {
        let (network, graph) = (&*self.look.network, &self.look.graph);
        let (vertices, items) =
            (network.vertex_count(), network.vertex_count() + network.edges().len());
        let objects = match graph.output_order.as_str() {
            "nodesfirst" => {
                scene::layer(items, |item, painter| self.paint(self.object(item), painter))
            }
            "edgesfirst" => scene::layer(items, move |place, painter| {
                self.paint(self.object((place + vertices) % items), painter);
            }),
            _ => {
                let order = breadth_first(network);
                scene::layer(items, move |place, painter| {
                    self.paint(self.object(order[place] as usize), painter)
                })
            }
        };
        let title =
            scene::layer(1, |_, painter| self.paint_part(Object::Graph, Layer::Label, painter));
        let page = graph.page(self.bounds);
        let backdrop = scene::layer(1, move |_, painter| {
            if graph.background.is_gradient() {
                self.fill_background(page.window, painter);
            }
            graph.backdrop.replay(Vec2::ZERO, painter);
        });
        let clusters = scene::layer(self.clusters.len(), |cluster, painter| {
            self.clusters[cluster].paint(self.look, painter);
        });
        Scene {
            page,
            background: match graph.background.is_gradient() {
                true => Color::TRANSPARENT,
                false => graph.background.color,
            },
            root: link::group(self.look, Object::Graph),
            layers: vec![backdrop, clusters, title, objects],
        }
    }

    pub(super) fn fill_background(&self, area: Rect, painter: &mut dyn Painter) {
        self.look.graph.background.apply(area, painter, |color, painter| {
            paint_box(area, false, Paint::fill(color), painter);
        });
    }

    /// Items number the vertices and then the edges.
    #[inline]
    pub(super) fn object(&self, item: usize) -> Object {
        let edge = item.checked_sub(self.look.network.vertex_count());
        edge.map_or(Object::Vertex(item as u32), Object::Edge)
    }

    #[inline]
    pub(super) fn item(&self, object: Object) -> usize {
        match object {
            Object::Vertex(vertex) => vertex as usize,
            Object::Edge(edge) => self.look.network.vertex_count() + edge,
            Object::Graph => usize::MAX,
        }
    }

    pub(super) fn is_visible(&self, object: Object) -> bool {
        match object {
            Object::Vertex(vertex) => {
                !self.look.vertex_style(vertex).flags.invisible
                    && self.cluster_box_for(vertex).is_none()
            }
            Object::Edge(edge) => !self.look.edge_style(edge).flags.invisible,
            Object::Graph => true,
        }
    }

    fn paint(&self, object: Object, painter: &mut dyn Painter) {
        if !self.is_visible(object) {
            return;
        }
        if painter.wants_groups() {
            let group = if self.has_links { link::group } else { link::plain_group };
            painter.begin_group(&group(self.look, object));
        }
        if let Object::Edge(edge) = object {
            let route = self.route(edge);
            self.paint_curve(edge, &route, painter);
            (0..2).for_each(|end| self.paint_arrow(edge, &route, end, painter));
            self.paint_outside_labels(object, &LabelKind::ALL, painter);
        } else {
            self.paint_part(object, Layer::Shape, painter);
            self.paint_part(object, Layer::Label, painter);
        }
        painter.end_group();
    }

    /// Paints what xdot keeps in one attribute of an object.
    pub(super) fn paint_part(&self, object: Object, part: Layer, painter: &mut dyn Painter) {
        match (object, part) {
            (Object::Graph, Layer::Label) => {
                if let Some((area, label)) =
                    self.title.zip(self.look.label(object, LabelKind::Main))
                {
                    label.draw(area.center(), area.width(), painter);
                }
            }
            (Object::Vertex(vertex), Layer::Shape) => self.paint_shape(vertex, painter),
            (Object::Vertex(vertex), Layer::Label) => {
                self.paint_inside_label(vertex, painter);
                self.paint_outside_labels(object, &[LabelKind::External], painter);
            }
            (Object::Edge(edge), Layer::Shape) => {
                self.paint_curve(edge, &self.route(edge), painter)
            }
            (Object::Edge(edge), Layer::TailArrow | Layer::HeadArrow) => {
                let end = usize::from(part == Layer::HeadArrow);
                self.paint_arrow(edge, &self.route(edge), end, painter)
            }
            (Object::Edge(_), Layer::Label) => {
                self.paint_outside_labels(object, &[LabelKind::Main, LabelKind::External], painter);
            }
            (Object::Edge(_), Layer::TailLabel) => {
                self.paint_outside_labels(object, &[LabelKind::Tail], painter)
            }
            (Object::Edge(_), Layer::HeadLabel) => {
                self.paint_outside_labels(object, &[LabelKind::Head], painter)
            }
            _ => {}
        }
    }

    fn paint_outside_labels(&self, object: Object, kinds: &[LabelKind], painter: &mut dyn Painter) {
        for (kind, area) in self.labels_of(object).filter(|label| kinds.contains(&label.0)) {
            if let Some(label) = self.look.label(object, kind) {
                label.draw(area.center(), area.width(), painter);
            }
            if let (Object::Edge(edge), LabelKind::Main) = (object, kind) {
                self.paint_decoration(edge, area, painter);
            }
        }
    }
}

/// Graphviz's default order: each vertex, then each edge that leaves it, after that edge's head.
fn breadth_first(network: &Network) -> Vec<u32> {
    const END: u32 = u32::MAX;
    let (count, edges) = (network.vertex_count(), network.edges());
    let (mut first_out, mut next_out) = (vec![END; count], vec![END; edges.len()]);
    for (edge, &[tail, _]) in edges.iter().enumerate().rev() {
        next_out[edge] = std::mem::replace(&mut first_out[tail as usize], edge as u32);
    }
    let (mut order, mut painted) = (Vec::with_capacity(count + edges.len()), vec![false; count]);
    let mut unpainted =
        |vertex: u32| (!std::mem::replace(&mut painted[vertex as usize], true)).then_some(vertex);
    for (tail, mut edge) in first_out.into_iter().enumerate() {
        order.extend(unpainted(tail as u32));
        while let Some(&[_, head]) = edges.get(edge as usize) {
            order.extend(unpainted(head));
            order.push(count as u32 + edge);
            edge = next_out[edge as usize];
        }
    }
    order
}
