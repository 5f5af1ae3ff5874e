//! Local coordinate Newton for new vertices: placing them beside neighbours that have a place.

use rustc_hash::FxHashSet;

use super::lattice::Lattice;
use super::newton::Quadratic;
use super::{Random, direction};
use crate::forces::Attraction;
use crate::vector::Vector;

/// Cells to a typical edge.
const CELLS_AN_EDGE: f32 = 4.0;

const NEWTON_STEPS: usize = 4;

/// A hub's first few edges tell well enough which way it is pulled.
const MOST_ARCS: usize = 16;

/// Places each of `groups`: connected vertices, of which one at least has a placed neighbour.
///
/// A vertex goes to the free cell nearest to where Newton steps on its edges lead. One with a
/// single placed neighbour would end on top of it, and goes an edge's length outwards instead.
pub(crate) fn place<const D: usize>(
    attraction: &Attraction<'_>,
    groups: &[Vec<u32>],
    points: &mut [Vector<D>],
    placed: &mut [bool],
    edge: f32,
    dim: usize,
    random: &mut Random,
) {
    let (lattice, pitch) = (Lattice::<D> { dim }, edge / CELLS_AN_EDGE);
    let mut taken = FxHashSet::default();
    for group in groups {
        for v in group.iter().cycle().take(group.len().pow(2)).map(|&v| v as usize) {
            let arcs = |v: usize| attraction.arcs(v).filter(|arc| placed[arc.to]);
            let Some(first) = arcs(v).next().filter(|_| !placed[v]).map(|arc| arc.to) else {
                continue;
            };
            let mut point = points[first];
            if arcs(v).count() == 1 {
                let edges =
                    || arcs(first).take(MOST_ARCS).map(|arc| points[first] - points[arc.to]);
                let length =
                    edges().map(Vector::length).reduce(f32::min).unwrap_or(edge).max(pitch);
                let outwards = edges().sum::<Vector<D>>().capped(length)
                    + direction(dim, random) * (0.5 * length);
                point += (outwards * 1e3).capped(length);
            } else {
                for _ in 0..NEWTON_STEPS {
                    let mut energy = Quadratic::ZERO;
                    arcs(v)
                        .for_each(|arc| energy.add(attraction.spring, arc, point - points[arc.to]));
                    point += energy.step();
                }
            }
            let cell_of = |point: Vector<D>| lattice.round(point * pitch.recip());
            taken.extend(arcs(v).map(|arc| cell_of(points[arc.to])));
            // A random walk with growing steps soon leaves any crowd.
            let mut stride = pitch;
            while !taken.insert(cell_of(point)) {
                point += direction(dim, random) * stride;
                stride *= 1.1;
            }
            // Keep the exact point: in a large drawing, cell coordinates wrap round.
            (points[v], placed[v]) = (point, true);
        }
    }
}
