//! The boxes and labels of clusters.

use hexfdp_formats::Layer;
use kurbo::{Point, Rect, Vec2};

use super::paint_vertex::paint_divisions;
use super::{DrawOptions, Drawing, link};
use crate::coordinates::MAX_COORDINATE;
use crate::look::corners::paint_box;
use crate::look::reader::Reader;
use crate::look::shape::Outline;
use crate::look::{Cluster, Look};
use crate::scene::{Paint, Painter};

/// A cluster that has a box.
pub(super) struct PlacedCluster<'a> {
    cluster: &'a Cluster,
    /// Its index among all clusters.
    index: usize,
    pub area: Rect,
    /// The centre of the label, if an earlier layout chose it.
    given_label: Option<Point>,
}

/// The clusters that `options` or an earlier layout give a box, each after the one that holds it.
pub(super) fn place<'a>(look: &'a Look, options: &DrawOptions) -> Vec<PlacedCluster<'a>> {
    let are_given = options.cluster_boxes.is_empty()
        && (options.positions_are_given || options.use_given_routes);
    if options.cluster_boxes.is_empty() && !(are_given && look.network.key("bb").is_some()) {
        return Vec::new();
    }
    let placed = |(index, cluster): (usize, &'a Cluster)| {
        let sides = match are_given {
            true => cluster.given(&look.network, "bb"),
            false => *options.cluster_boxes.get(index)?,
        };
        let [x0, y0, x1, y1] = sides.filter(|it| it.iter().all(|x| x.abs() <= MAX_COORDINATE))?;
        let given_label = are_given.then(|| cluster.given(&look.network, "lp")).flatten();
        let given_label = given_label.map(|[x, y]| Point::new(x, y));
        Some(PlacedCluster { cluster, index, area: Rect::new(x0, y0, x1, y1).abs(), given_label })
    };
    look.clusters().iter().enumerate().filter_map(placed).collect()
}

impl PlacedCluster<'_> {
    pub(super) fn move_corners(&mut self, to: impl Fn(Point) -> Point) {
        let Rect { x0, y0, x1, y1 } = self.area;
        self.area = Rect::from_points(to(Point::new(x0, y0)), to(Point::new(x1, y1)));
        self.given_label = self.given_label.map(to);
    }

    pub(super) fn is_visible(&self) -> bool {
        !self.cluster.flags.invisible
    }

    /// The box round the cluster and its label.
    pub(super) fn bounds(&self, look: &Look) -> Rect {
        self.label_area(look).map_or(self.area, |label| label.union(self.area))
    }

    fn reader<'l>(&self, look: &'l Look) -> Reader<'l, 'l> {
        let set = look.network.subgraphs()[self.cluster.subgraph].with_inherited;
        Reader::new(look.network.attributes(set), &look.context)
    }

    pub(super) fn label_area(&self, look: &Look) -> Option<Rect> {
        let Cluster { label, label_size: [width, height], label_on_top, .. } = self.cluster;
        let slack = Vec2::new(self.area.width() - width, self.area.height() - height) / 2.0;
        let x = match self.reader(look).initial("labeljust") {
            Some('l') => -slack.x,
            Some('r') => slack.x,
            _ => 0.0,
        };
        let center =
            self.area.center() + Vec2::new(x, if *label_on_top { slack.y } else { -slack.y });
        Some(Rect::from_center_size(self.given_label.unwrap_or(center), label.as_ref()?.size))
    }

    pub(super) fn paint(&self, look: &Look, painter: &mut dyn Painter) {
        if self.cluster.flags.invisible {
            return;
        }
        if painter.wants_groups() {
            painter.begin_group(&link::cluster_group(look, self.index, self.reader(look)));
        }
        self.paint_part(look, Layer::Shape, painter);
        self.paint_part(look, Layer::Label, painter);
        painter.end_group();
    }

    /// Paints what xdot keeps in one attribute.
    pub(super) fn paint_part(&self, look: &Look, part: Layer, painter: &mut dyn Painter) {
        let Cluster { ref label, pen, flags, fill, ref stripes, .. } = *self.cluster;
        if flags.invisible {
            return;
        }
        if part == Layer::Shape {
            let is_striped = paint_divisions(stripes, &Outline::Box, self.area, painter);
            let paint = |fill, painter: &mut dyn Painter| {
                paint_box(self.area, flags.rounded, Paint { fill, pen }, painter);
            };
            match fill.filter(|_| !is_striped) {
                Some(fill) => fill.apply(self.area, painter, |color, to| paint(Some(color), to)),
                None => paint(None, painter),
            }
        } else if let Some((label, area)) = label.as_ref().zip(self.label_area(look)) {
            label.draw(area.center(), area.width(), painter);
        }
    }
}

impl Drawing<'_> {
    pub(super) fn placed_cluster(&self, subgraph: usize) -> Option<&PlacedCluster<'_>> {
        let index = self.clusters.binary_search_by_key(&subgraph, |placed| placed.cluster.subgraph);
        Some(&self.clusters[index.ok()?])
    }
}
