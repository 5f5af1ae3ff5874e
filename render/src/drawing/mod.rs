//! A graph with Graphviz's look, at given positions.

mod cluster_nodes;
mod clusters;
mod emblem;
mod geometry;
mod given;
mod labels;
mod link;
mod paint_edge;
mod paint_vertex;
mod picture;
mod port;
mod room;
mod route;
mod routing;
mod xdot;

use std::ops::Range;

use hexfdp_coarsen::parallel;
use hexfdp_formats::Object;
use kurbo::{Point, Rect, Size, Vec2};

use crate::coordinates::{self, MAX_COORDINATE};
use crate::edge::route::Route;
use crate::look::cluster::LABEL_PADDING;
use crate::look::graph::{EdgeShape, Ratio};
use crate::look::shape::Outline;
use crate::look::{GRAIN, LabelKind, Look};
use crate::{Error, Warning};
use clusters::PlacedCluster;

/// How positions become a [`Drawing`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// Leaves the vertices exactly where they are: no shift to the origin and no `ratio`.
    pub keep_coordinates: bool,
    /// Takes curves from edges' `pos`, and label positions from `lp` and its like, as `neato -n2`
    /// does.
    pub use_given_routes: bool,
    /// Says that the coordinates are the file's own, as under `neato -n`. Clusters then take their
    /// boxes from `bb`, and the vertices stay where they are on a `_background`.
    pub positions_are_given: bool,
    /// Empty, or the left, bottom, right and top of each of [`Look::clusters`], in the frame of the
    /// coordinates. A cluster without a box is not drawn.
    pub cluster_boxes: Vec<Option<[f64; 4]>>,
    /// In points: how far routed edges keep from the vertices, where there is room.
    pub edge_margin: f64,
}

/// The geometry of a laid-out graph. Text formats read it as a
/// [`Geometry`](hexfdp_formats::Geometry), and pictures come from its [`scene`](Self::scene).
pub struct Drawing<'a> {
    look: &'a Look,
    coordinates: Vec<f64>,
    dimensions: usize,
    /// What to add to coordinates in attributes, if those are used.
    given_shift: Option<Vec2>,
    /// The point that `splines=curved` bends edges away from.
    middle: Point,
    /// The radius of every vertex, if all are the same circle.
    common_radius: Option<f64>,
    /// Whether attributes give ids, classes, links or tooltips.
    has_links: bool,
    /// Empty, or for each edge the route that a router gave it.
    routed: Vec<Option<Box<Route>>>,
    /// For how many pairs of vertices the router found no way, so that their edges are straight.
    pub blocked: usize,
    labels: Vec<(labels::Owner, Rect)>,
    clusters: Vec<PlacedCluster<'a>>,
    /// [`Look::cluster_nodes`], if any cluster is drawn.
    cluster_nodes: Vec<(u32, usize)>,
    title: Option<Rect>,
    bounds: Rect,
}

impl Look {
    /// Draws the graph with its vertices at `coordinates`: `dimensions` numbers for each, in
    /// points, of which the first two are used.
    ///
    /// # Errors
    /// If the count of coordinates is wrong, or one is not finite or is beyond 10¹² points.
    pub fn draw(
        &self,
        coordinates: Vec<f64>,
        dimensions: usize,
        options: &DrawOptions,
    ) -> Result<Drawing<'_>, Error> {
        let mut drawing = Drawing::new(self, coordinates, dimensions, options)?;
        let backdrop = self.graph.backdrop.bounds();
        let is_given = options.positions_are_given || options.use_given_routes;
        let stays = options.keep_coordinates || is_given && backdrop.is_some();
        if let Some(ratio) = self.graph.ratio
            && !(stays || drawing.given_shift.is_some())
        {
            drawing.stretch(ratio);
        }
        if let EdgeShape::Routed(style) = self.graph.edges {
            drawing.avoid_vertices(style, options.edge_margin);
        }
        let vertices = drawing.vertex_bounds();
        drawing.middle = vertices.center();
        drawing.labels = drawing.place_labels();
        drawing.bounds = drawing
            .edge_bounds(vertices)
            .into_iter()
            .chain(drawing.labels.iter().map(|label| label.1))
            .chain(drawing.clusters.iter().map(|cluster| cluster.bounds(self)))
            .chain(backdrop.filter(|_| stays))
            .fold(vertices, |all, part| all.union(part));
        drawing.add_title();
        if !stays {
            drawing.translate(-drawing.bounds.origin().to_vec2());
        }
        drawing.report_problems();
        Ok(drawing)
    }
}

impl<'a> Drawing<'a> {
    fn new(
        look: &'a Look,
        coordinates: Vec<f64>,
        dimensions: usize,
        options: &DrawOptions,
    ) -> Result<Self, Error> {
        let network = &*look.network;
        coordinates::check(network, &coordinates, dimensions)?;
        let all_round =
            look.vertex_styles.all().iter().all(|style| style.shape.outline == Outline::Ellipse);
        let diameter = look.shape_sizes().first().map(|size| size[0]).filter(|_| all_round);
        let diameter = diameter.filter(|&d| look.shape_sizes().iter().all(|&size| size == [d, d]));
        let routes_given = || {
            (0..network.edges().len())
                .any(|edge| look.reader(Object::Edge(edge)).verbatim("pos").is_some())
        };
        let clusters = clusters::place(look, options);
        Ok(Self {
            look,
            coordinates,
            dimensions,
            given_shift: (options.use_given_routes && routes_given()).then_some(Vec2::ZERO),
            middle: Point::ZERO,
            common_radius: diameter.map(|diameter| diameter / 2.0),
            has_links: link::are_used(network),
            routed: Vec::new(),
            blocked: 0,
            labels: Vec::new(),
            cluster_nodes: if clusters.is_empty() { Vec::new() } else { look.cluster_nodes() },
            clusters,
            title: None,
            bounds: Rect::ZERO,
        })
    }

    #[inline]
    fn center(&self, vertex: u32) -> Point {
        let at = &self.coordinates[vertex as usize * self.dimensions..][..2];
        Point::new(at[0], at[1])
    }

    #[inline]
    fn vertex_box(&self, vertex: u32) -> Rect {
        Rect::from_center_size(self.center(vertex), self.look.size(vertex))
    }

    /// The box of a vertex, which under `fixedsize=shape` holds its label too.
    #[inline]
    fn vertex_extent(&self, vertex: u32) -> Rect {
        let [width, height] = self.look.sizes()[vertex as usize];
        Rect::from_center_size(self.center(vertex), (width, height))
    }

    fn vertex_bounds(&self) -> Rect {
        let boxes = |vertex| Some(self.vertex_extent(vertex as u32));
        union(self.look.network.vertex_count(), boxes).unwrap_or(Rect::ZERO)
    }

    /// The box round the edges that may leave `vertices`, the box round the vertices.
    fn edge_bounds(&self, vertices: Rect) -> Option<Rect> {
        let look = self.look;
        let all_bent = look.graph.edges == EdgeShape::Curved
            || self.given_shift.is_some()
            || !self.routed.is_empty();
        if !all_bent && !look.has_lanes() {
            return None;
        }
        let may_leave = |edge: usize| {
            let (lane, [tail, head]) = (look.lane(edge).abs(), look.network.edges()[edge]);
            let reach = || self.vertex_box(tail).union(self.vertex_box(head)).inflate(lane, lane);
            all_bent || tail == head || lane != 0.0 && !vertices.contains_rect(reach())
        };
        let bounds = |edge| may_leave(edge).then(|| self.route(edge).bounds())?;
        union(look.network.edges().len(), bounds)
    }

    /// Moves the vertices apart until their bounding box has the wanted proportions.
    fn stretch(&mut self, ratio: Ratio) {
        let Size { width, height } = self.vertex_bounds().size();
        let centers = |vertex| Some(Rect::from_center_size(self.center(vertex as u32), Size::ZERO));
        let Some(centers) = union(self.look.network.vertex_count(), centers) else { return };
        let wanted = match ratio {
            Ratio::Aspect(aspect) => Vec2::new(1.0, aspect) * width.max(height / aspect),
            Ratio::Fill(size) => size * (width / size.x).max(height / size.y).clamp(1.0, 1e9),
            Ratio::Expand(size) => {
                Vec2::new(width, height) * (size.x / width).min(size.y / height).max(1.0)
            }
        };
        // Only the span of the centres grows; the vertices keep their sizes.
        let factor = |growth: f64, span: f64| {
            if span > 0.01 { 1.0 + growth.clamp(0.0, MAX_COORDINATE) / span } else { 1.0 }
        };
        let x = factor(wanted.x - width, centers.width());
        let y = factor(wanted.y - height, centers.height());
        self.move_centers(|at| Point::new((at.x - centers.x0) * x, (at.y - centers.y0) * y));
    }

    /// Makes room for the graph's label above or below everything else.
    fn add_title(&mut self) {
        let Some(label) = self.look.label(Object::Graph, LabelKind::Main) else { return };
        let (reader, room) = (self.look.reader(Object::Graph), label.size + LABEL_PADDING);
        let bounds = self.bounds.inflate((room.width - self.bounds.width()).max(0.0) / 2.0, 0.0);
        let x = match reader.initial("labeljust") {
            Some('l') => bounds.x0 + room.width / 2.0,
            Some('r') => bounds.x1 - room.width / 2.0,
            _ => bounds.center().x,
        };
        let y = match reader.initial("labelloc") {
            Some('t') => bounds.y1 + room.height / 2.0,
            _ => bounds.y0 - room.height / 2.0,
        };
        self.title = Some(Rect::from_center_size((x, y), label.size));
        self.bounds = bounds.union(Rect::from_center_size((x, y), room));
    }

    fn translate(&mut self, shift: Vec2) {
        self.move_centers(|at| at + shift);
        self.labels.iter_mut().for_each(|label| label.1 = label.1 + shift);
        for route in self.routed.iter_mut().flatten() {
            route
                .points
                .iter_mut()
                .chain(route.tips.iter_mut().flatten())
                .for_each(|at| *at += shift);
        }
        self.given_shift = self.given_shift.map(|_| shift);
        self.title = self.title.map(|title| title + shift);
        self.middle += shift;
        self.bounds = self.bounds + shift;
    }

    fn move_centers(&mut self, to: impl Fn(Point) -> Point + Sync) {
        self.clusters.iter_mut().for_each(|cluster| cluster.move_corners(&to));
        parallel::for_each(self.coordinates.chunks_mut(8 * GRAIN * self.dimensions), |piece| {
            for at in piece.chunks_exact_mut(self.dimensions) {
                (at[0], at[1]) = to(Point::new(at[0], at[1])).into();
            }
        });
    }

    /// Warns now of what would otherwise come to light only while a picture is written.
    fn report_problems(&self) {
        let (look, network) = (self.look, &*self.look.network);
        if network.key("image").or(network.key("shapefile")).is_some() {
            look.context.warn(Warning::ImageIgnored);
        }
        link::report_scripts(look);
    }
}

fn union(count: usize, part: impl Fn(usize) -> Option<Rect> + Sync + Send) -> Option<Rect> {
    let of_range = |range: Range<usize>| range.filter_map(&part).reduce(|a, b| a.union(b));
    let pieces = parallel::map(parallel::ranges(count, 4 * GRAIN), of_range);
    pieces.into_iter().flatten().reduce(|a, b| a.union(b))
}
