//! Places the labels that lie outside the vertices, each at the least crowded of a few spots.

use hexfdp_coarsen::parallel;
use hexfdp_formats::Object;
use kurbo::{Affine, Point, Rect, Size, Vec2};
use smallvec::SmallVec;

use super::Drawing;
use crate::edge::route::Route;
use crate::label::placement::ObstacleGrid;
use crate::look::LabelKind;

/// The room between a label and what it names.
const GAP: f64 = 1.5;

/// The [item](Drawing::item) that has a label, and which of its labels that is.
pub(super) type Owner = (usize, LabelKind);

/// A label's possible centres, best first.
struct Request {
    owner: Owner,
    size: Size,
    spots: SmallVec<[Point; 10]>,
}

impl Drawing<'_> {
    /// The boxes of the labels, sorted by owner.
    pub(super) fn place_labels(&self) -> Vec<(Owner, Rect)> {
        /// Requests are large, so only so many objects have theirs at a time.
        const BATCH: usize = 1 << 14;
        let network = &*self.look.network;
        if !self.look.has_outside_labels() {
            return Vec::new();
        }
        let (mut placed, mut grid) = (Vec::new(), None);
        let count = network.vertex_count() + network.edges().len();
        for start in (0..count).step_by(BATCH) {
            let requests =
                parallel::map(parallel::ranges(BATCH.min(count - start), 512), |items| {
                    Vec::from_iter(items.flat_map(|item| self.label_requests(start + item)))
                });
            for Request { owner, size, spots } in requests.into_iter().flatten() {
                let grid = grid.get_or_insert_with(|| {
                    let vertices = (0..network.vertex_count() as u32).map(|v| self.vertex_box(v));
                    ObstacleGrid::new(size.max_side(), vertices)
                });
                let boxes = spots.iter().map(|&spot| Rect::from_center_size(spot, size));
                placed.extend(grid.place(boxes).map(|area| (owner, area)));
            }
        }
        placed
    }

    /// The boxes of the outside labels of a vertex or an edge.
    #[inline]
    pub(super) fn labels_of(&self, object: Object) -> impl Iterator<Item = (LabelKind, Rect)> {
        let (item, all) = (self.item(object), &self.labels);
        let from = &all[all.partition_point(|label| label.0.0 < item)..];
        from.iter()
            .take_while(move |label| label.0.0 == item)
            .map(|&((_, kind), area)| (kind, area))
    }

    fn label_requests(&self, item: usize) -> impl Iterator<Item = Request> {
        let object = self.object(item);
        LabelKind::ALL.into_iter().filter_map(move |kind| {
            if matches!(object, Object::Vertex(_)) && kind != LabelKind::External {
                return None;
            }
            let size = self.look.label(object, kind)?.size;
            let spots = match (self.given_label_position(object, kind), object) {
                (Some(given), _) => SmallVec::from_slice(&[given]),
                (None, Object::Vertex(vertex)) => round_box(self.vertex_box(vertex), size),
                (None, Object::Edge(edge)) => self.spots_on_edge(edge, kind, size),
                (None, Object::Graph) => return None,
            };
            Some(Request { owner: (item, kind), size, spots })
        })
    }

    fn spots_on_edge(&self, edge: usize, kind: LabelKind, size: Size) -> SmallVec<[Point; 10]> {
        let mut route = self.route(edge);
        if route.points.is_empty() {
            let [from, to] = self.look.network.edges()[edge].map(|end| self.center(end));
            route.points.extend([from, from, to, to]);
        }
        let style = self.look.edge_style(edge);
        let clearance = GAP + style.pen.width / 2.0;
        let beside = |at: Point, normal: Vec2, gap: f64| at + gap * normal + clear_of(normal, size);
        if let LabelKind::Head | LabelKind::Tail = kind {
            let (tip, inward) = end_frame(&route, usize::from(kind == LabelKind::Head));
            if let Some((angle, distance)) = style.end_label_offset {
                let offset = Affine::rotate(angle) * (distance * inward).to_point();
                return SmallVec::from_slice(&[tip + offset.to_vec2()]);
            }
            let reach = (inward.x.abs() * size.width + inward.y.abs() * size.height) / 2.0;
            let stops = [0.0, 8.0, 16.0].map(|distance| tip + (reach + distance) * inward);
            let sides = [-inward.turn_90(), inward.turn_90()];
            return stops
                .iter()
                .flat_map(|&at| sides.map(|side| beside(at, side, clearance + 2.0)))
                .collect();
        }
        // The outside of a bend comes first, which keeps the labels of parallel edges apart.
        let is_routed = self.routed_edge(edge).is_some();
        let along = |share: f64| if is_routed { parameter_at(&route, share) } else { share };
        let bulge = route.at(along(0.5)) - route.at(0.0).midpoint(route.at(1.0));
        let preferred = if bulge.hypot2() > 1.0 { bulge } else { Vec2::new(0.01, 1.0) };
        let first = route.normal(along(0.5)).dot(preferred).signum();
        let both_sides =
            |t| [first, -first].map(|side| beside(route.at(t), side * route.normal(t), clearance));
        [0.5, 0.38, 0.62, 0.26, 0.74].into_iter().map(along).flat_map(both_sides).collect()
    }
}

/// The parameter at about this share of the length of a route whose pieces differ in length.
fn parameter_at(route: &Route, share: f64) -> f64 {
    let chords = || route.cubics().map(|piece| piece.p0.distance(piece.p3));
    let mut left = share * chords().sum::<f64>();
    let passed = chords().map(|chord| {
        let part = (left / chord.max(1e-9)).clamp(0.0, 1.0);
        left -= chord;
        part
    });
    passed.sum::<f64>() / chords().count() as f64
}

/// From a point on a line to the centre of a label that touches the line on the side of `normal`:
/// straight above or beside a line that is nearly level or upright, else with a corner on the point.
fn clear_of(normal: Vec2, label: Size) -> Vec2 {
    let (x, y) = (normal.x.abs() * label.width / 2.0, normal.y.abs() * label.height / 2.0);
    if x <= y && normal.y.abs() > 0.7 {
        Vec2::new(0.0, (x + y) / normal.y)
    } else if normal.x.abs() > 0.7 {
        Vec2::new((x + y) / normal.x, 0.0)
    } else {
        Vec2::new(label.width.copysign(normal.x), label.height.copysign(normal.y)) / 2.0
    }
}

/// Where the edge meets its tail (0) or head (1), and the unit vector along the edge from there.
fn end_frame(route: &Route, end: usize) -> (Point, Vec2) {
    let forward = -route.normal(end as f64).turn_90();
    (route.tips[end].unwrap_or(route.end_point(end)), if end == 0 { forward } else { -forward })
}

fn round_box(vertex: Rect, label: Size) -> SmallVec<[Point; 10]> {
    let reach = (vertex.size() + label) / 2.0;
    let corners = [(-1.0, 1.0), (1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
    let sides = [(0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0)];
    let spot = |(x, y): (f64, f64)| vertex.center() + Vec2::new(x * reach.width, y * reach.height);
    corners.into_iter().chain(sides).map(spot).collect()
}
