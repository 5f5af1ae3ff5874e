//! Local coordinate Newton: placing the members of each coarse vertex round its position.
//!
//! Groups do not see one another move, so they run in parallel, in time linear in the edges.

mod batch;

use std::ops::Range;

use hexfdp_coarsen::mix;
use hexfdp_coarsen::parallel::{self, CHUNK, ranges, split_rows};

use self::batch::Batch;
use super::lattice::Lattice;
use super::newton::Quadratic;
use crate::forces::{Arc, Attraction, Edge, Window};
use crate::lanewise::{Lanewise, field_by_field};
use crate::options::Options;
use crate::simd::{LANES, with_wide_vectors};
use crate::vector::{Vector, zeros};

/// Newton steps for each member.
const SWEEPS: usize = 2;

/// A neighbour in another group is taken to be this share of the way to its group's centre. It is
/// what spaces a chain, or the squares of a grid, evenly.
const NEARNESS: f32 = 0.75;

/// A refined level, as the next finer one needs it.
pub(crate) struct Settled<const D: usize> {
    pub(crate) points: Vec<Vector<D>>,
    /// How far apart the points round each one are.
    pub(crate) spacings: Vec<f32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Without it, members are placed by plain interpolation.
    pub(crate) newton: bool,
    pub(crate) dim: usize,
    pub(crate) seed: u64,
}

impl Settings {
    pub(crate) fn new(options: &Options, seed: u64) -> Self {
        Self { newton: !options.ablation.without_local_newton, dim: options.dim, seed }
    }
}

/// Places the vertices of `fine`, where `children` says which belong to each point of `coarse`.
pub(crate) fn expand<const D: usize>(
    coarse: &Settled<D>,
    children: &[u32],
    fine: &Attraction<'_>,
    mass: &[f32],
    settings: &Settings,
) -> Vec<Vector<D>> {
    let tasks = ranges(coarse.points.len(), CHUNK / 4);
    let members = |group: usize| children[group] as usize..children[group + 1] as usize;
    let mut centres = zeros(mass.len());
    parallel::for_each(split_rows(&mut centres, children, &tasks), |(piece, groups)| {
        let base = children[groups.start] as usize;
        for group in groups.clone() {
            piece[members(group).start - base..members(group).end - base]
                .fill(coarse.points[group]);
        }
    });

    let lattice = Lattice { dim: settings.dim };
    let largest = children.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
    let cells = lattice.patch((largest as usize).max(7));
    // The cells are listed twice, so that a run of them can start anywhere.
    let seats = Vec::from_iter(cells.iter().chain(&cells).map(|&cell| lattice.point(cell)));
    let mut points = zeros(mass.len());
    parallel::for_each(split_rows(&mut points, children, &tasks), |(piece, groups)| {
        let vertices = children[groups.start] as usize..children[groups.end] as usize;
        let (base, outside) = (vertices.start, survey(fine, &centres, vertices.clone()));
        piece.copy_from_slice(&centres[vertices]);
        let mut by_size = vec![Vec::new(); largest as usize + 1];
        groups.clone().for_each(|group| by_size[members(group).len()].push(group));
        let mut batch = Batch::new(fine, lattice);
        for groups in by_size.iter().skip(2).flat_map(|groups| groups.chunks(LANES)) {
            let mut spacing = [1.0; LANES];
            batch.begin(members(groups[0]).len());
            for (lane, &group) in groups.iter().enumerate() {
                let (first, random) = (members(group).start, mix(settings.seed, group as u64));
                let seat = (((random >> 32) * cells.len() as u64) >> 32) as usize;
                let own = (&outside[first - base..], &mass[first..]);
                batch.load(lane, first, own, &seats[seat..]);
                spacing[lane] = coarse.spacings[group];
            }
            place(&mut batch, &spacing, settings);
            for (lane, &group) in groups.iter().enumerate() {
                let points = &mut piece[members(group).start - base..];
                batch.write(lane, coarse.points[group], points);
            }
        }
    });
    points
}

fn place<const D: usize>(batch: &mut Batch<'_, D>, spacing: &[f32; LANES], settings: &Settings) {
    with_wide_vectors(
        #[inline(always)]
        || {
            batch.prepare(spacing);
            for _ in 0..if settings.newton { SWEEPS } else { 0 } {
                batch.sweep();
            }
        },
    );
    if !settings.newton {
        batch.interpolate();
    }
}

/// A vertex's edges to other groups.
#[derive(Clone, Copy)]
struct Outside<const D: usize> {
    /// Their energy, expanded about the centre of the vertex's group.
    energy: Quadratic<D>,
    /// Σ grip·length and Σ grip, where an edge's grip is its weight in the mean length.
    length: f32,
    grip: f32,
}

field_by_field!(Outside { 0 energy: Quadratic<D>, 1 length: f32, 2 grip: f32 });

/// Sums up what acts on each of `vertices` from outside, while all lie at their groups' `centres`.
fn survey<const D: usize>(
    fine: &Attraction<'_>,
    centres: &[Vector<D>],
    vertices: Range<usize>,
) -> Vec<Outside<D>> {
    let none = Outside { energy: Quadratic::ZERO, length: 0.0, grip: 0.0 };
    let (first, mut sums) = (vertices.start, vec![none; vertices.len()]);
    Window::new(fine, vertices).sum(
        fine,
        centres,
        #[inline(always)]
        |Edge { spring, offset, length, weight, rest }| {
            // The edges without length are those within the group.
            let weight = if length > 0.0 { weight } else { 0.0 };
            let (arc, mut energy) = (Arc { to: 0, weight, rest }, Quadratic::ZERO);
            energy.add_of_length(spring, arc, offset * NEARNESS, length * NEARNESS);
            // Under Cauchy springs, far groups hardly count as neighbours.
            let grip = weight * if spring.lets_go() { spring.tension(length, rest) } else { 1.0 };
            Outside { energy, length: grip * length, grip }
        },
        |v, part| sums[v - first] = sums[v - first].plus(part),
    );
    sums
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::generate;

    use super::*;
    use crate::forces::Spring;

    #[test]
    fn groups_keep_their_centres_and_open_towards_their_neighbours() {
        // A path along the x axis, cut into 300 groups of one to five.
        let sizes = (0..300).map(|group| 1 + group * group % 7 % 5);
        let children = Vec::from_iter([0].into_iter().chain(sizes).scan(0, |end, size| {
            *end += size;
            Some(*end)
        }));
        let graph = generate::path(children[300]).to_csr();
        let mass = Vec::from_iter((0..children[300]).map(|v| 1.0 + (v % 3) as f32));
        let points = Vec::from_iter((0..300).map(|group| Vector([group as f32, 0.0])));
        let coarse = Settled { points, spacings: vec![1.0; 300] };
        for spring in [Spring::Cubic, Spring::Linear, Spring::Cauchy { tail: 0.05 }] {
            let fine = Attraction { rest: 0.1, ..Attraction::new(&graph, spring) };
            let settings = Settings { newton: true, dim: 2, seed: 1 };
            let points = expand(&coarse, &children, &fine, &mass, &settings);
            for (group, ends) in children.windows(2).enumerate().take(299).skip(1) {
                let members = ends[0] as usize..ends[1] as usize;
                let (own, mass) = (&points[members.clone()], &mass[members]);
                let centre = crate::vector::centroid(own, mass);
                assert!((centre - coarse.points[group]).length() < 1e-3, "{spring:?} {group}");
                for (index, &point) in own.iter().enumerate() {
                    assert!(own[..index].iter().all(|&other| (other - point).length() > 0.21));
                }
                assert!(own.len() == 1 || own[0][0] < own[own.len() - 1][0], "{spring:?} {group}");
            }
        }
    }
}
