//! Which points of the plane are neighbours.

use delaunator::{EMPTY, Point, next_halfedge, triangulate};

use super::rect::Pair;

/// The edges of the Delaunay triangulation of `points`, with each axis measured in its `unit`. For
/// points on a line, the path through them.
pub(super) fn edges(points: &[Pair], unit: Pair) -> Vec<[u32; 2]> {
    let point = |at: &Pair| Point { x: at[0] / unit[0], y: at[1] / unit[1] };
    let mesh = triangulate(&points.iter().map(point).collect::<Vec<_>>());
    if mesh.is_empty() {
        return mesh.hull.windows(2).map(|ends| [ends[0] as u32, ends[1] as u32]).collect();
    }
    let once = |&(edge, &twin): &(usize, &usize)| twin == EMPTY || twin < edge;
    let ends = |(edge, _)| [edge, next_halfedge(edge)].map(|end| mesh.triangles[end] as u32);
    mesh.halfedges.iter().enumerate().filter(once).map(ends).collect()
}
