//! Prints a drawing's coordinates for Graphviz's formats: rounded, and mirrored on request.

use super::WriteOptions;
use super::number::Precision;
use crate::geometry::{EdgeGeometry, Geometry, GraphGeometry, Positions, VertexGeometry};
use crate::model::Network;

pub(super) struct DrawingPrinter<'a> {
    pub(super) geometry: &'a dyn Geometry,
    pub(super) graph: GraphGeometry,
    pub(super) precision: Precision,
    positions: Positions<'a>,
    /// Under `-y`, the sum of each y and its mirror image.
    mirror: Option<f64>,
}

impl<'a> DrawingPrinter<'a> {
    pub(super) fn new(
        network: &Network,
        geometry: &'a dyn Geometry,
        points_per_unit: f64,
        options: &WriteOptions,
    ) -> Self {
        let (graph, positions) = (geometry.graph(), geometry.positions());
        let precision =
            Precision::new(network.edges(), positions, points_per_unit, options.exact_positions);
        let mirror = options.invert_y.then(|| graph.bounds[1] + graph.bounds[3]);
        let extent = graph.bounds[2].max(graph.bounds[3]);
        let precision = precision.with_even_ties(extent, network.edges().len());
        Self { geometry, graph, precision, positions, mirror }
    }

    #[inline]
    fn y(&self, y: f64) -> f64 {
        self.mirror.map_or(y, |sum| sum - y)
    }

    #[inline(always)]
    pub(super) fn point(&self, out: &mut Vec<u8>, [x, y]: [f64; 2], separator: u8) {
        self.precision.point(out, [x, self.y(y)], separator);
    }

    /// Appends `left,bottom,right,top`.
    pub(super) fn rectangle(&self, out: &mut Vec<u8>, [left, bottom, right, top]: [f64; 4]) {
        self.point(out, [left, bottom], b',');
        out.push(b',');
        self.point(out, [right, top], b',');
    }

    /// Appends up to `dimensions` coordinates of a vertex.
    pub(super) fn center(&self, out: &mut Vec<u8>, vertex: u32, dimensions: usize, separator: u8) {
        for (axis, &value) in self.positions.get(vertex).iter().take(dimensions).enumerate() {
            if axis > 0 {
                out.push(separator);
            }
            self.precision.vertex(out, if axis == 1 { self.y(value) } else { value });
        }
    }

    #[inline]
    pub(super) fn vertex(&self, vertex: u32, out: &mut VertexGeometry) {
        out.clear();
        self.geometry.vertex(vertex, out);
    }

    #[inline]
    pub(super) fn edge(&self, edge: usize, out: &mut EdgeGeometry) {
        out.clear();
        self.geometry.edge(edge, out);
    }
}

/// Appends a length in points as inches, the unit of sizes.
pub(super) fn inches(out: &mut Vec<u8>, points: f64) {
    crate::decimal::fixed(out, points / crate::dot_value::POINTS_PER_INCH, 5);
}
