//! Which points of the plane are neighbours.

use delaunator::{EMPTY, Point, next_halfedge, triangulate};

use super::rect::Pair;

/// The edges of the Delaunay triangulation of `points`. For points on a line, the path through them.
pub(super) fn edges(points: impl Iterator<Item = Pair>) -> Vec<[u32; 2]> {
    let mesh = triangulate(&points.map(|[x, y]| Point { x, y }).collect::<Vec<_>>());
    if mesh.is_empty() {
        return mesh.hull.windows(2).map(|ends| [ends[0] as u32, ends[1] as u32]).collect();
    }
    let once = |&(edge, &twin): &(usize, &usize)| twin == EMPTY || twin < edge;
    let ends = |(edge, _)| [edge, next_halfedge(edge)].map(|end| mesh.triangles[end] as u32);
    mesh.halfedges.iter().enumerate().filter(once).map(ends).collect()
}
