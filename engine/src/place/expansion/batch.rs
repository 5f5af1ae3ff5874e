//! Placing the members of up to sixteen groups of one size at once, a group to a lane.

#![expect(clippy::needless_range_loop, reason = "a lane is an index into many arrays")]

use std::hint::select_unpredictable;

use super::Outside;
use crate::forces::{Arc, Attraction};
use crate::lanewise::Lanewise;
use crate::place::lattice::Lattice;
use crate::place::newton::Quadratic;
use crate::simd::LANES;
use crate::vector::Vector;

/// The distance between cells, as a share of the distance between groups.
const PITCH: f32 = 0.22;

type Numbers = [f32; LANES];

/// Each group has its centre as the origin.
pub(super) struct Batch<'a, const D: usize> {
    fine: &'a Attraction<'a>,
    lattice: Lattice<D>,
    members: Vec<Member<D>>,
    /// The edges within the groups, as a matrix with a spare column. A missing edge has weight 0.
    inner: Vec<Edges>,
    /// The distance between cells.
    pitch: Numbers,
    /// The distance to the neighbouring groups, beyond which no member goes.
    span: Numbers,
}

#[derive(Clone, Copy)]
struct Member<const D: usize> {
    outside: <Outside<D> as Lanewise>::Lanes,
    mass: Numbers,
    /// In pitches, so that two members on one cell have equal points.
    point: <Vector<D> as Lanewise>::Lanes,
}

#[derive(Clone, Copy)]
struct Edges {
    weight: Numbers,
    rest: Numbers,
}

impl<'a, const D: usize> Batch<'a, D> {
    pub(super) fn new(fine: &'a Attraction<'a>, lattice: Lattice<D>) -> Self {
        let (members, inner) = (Vec::new(), Vec::new());
        Self { fine, lattice, members, inner, pitch: f32::ZEROS, span: f32::ZEROS }
    }

    /// Empties the lanes, for groups of this `size`.
    pub(super) fn begin(&mut self, size: usize) {
        let (outside, point) = (Outside::<D>::ZEROS, Vector::<D>::ZEROS);
        self.members.clear();
        self.members.resize(size, Member { outside, mass: [1.0; LANES], point });
        self.inner.clear();
        let none = Edges { weight: f32::ZEROS, rest: [self.fine.rest; LANES] };
        self.inner.resize(size * (size + 1), none);
    }

    /// Loads the group that starts at the vertex `first` into `lane`. The three slices begin at its
    /// first member; `seats` are the starting cells.
    #[inline]
    pub(super) fn load(
        &mut self,
        lane: usize,
        first: usize,
        (outside, mass): (&[Outside<D>], &[f32]),
        seats: &[Vector<D>],
    ) {
        let (size, lane) = (self.members.len(), lane % LANES);
        let rows = self.inner.chunks_exact_mut(size + 1);
        for (index, (member, row)) in self.members.iter_mut().zip(rows).enumerate() {
            outside[index].put(&mut member.outside, lane);
            seats[index].put(&mut member.point, lane);
            member.mass[lane] = mass[index];
            // Edges to other groups go into the spare column, which costs less than a branch.
            for Arc { to, weight, rest } in self.fine.arcs(first + index) {
                let edges = &mut row[to.wrapping_sub(first).min(size)];
                (edges.weight[lane], edges.rest[lane]) = (weight, rest);
            }
        }
    }

    /// Adds the repulsion, and sizes the lattices from the `spacing` of the groups.
    ///
    /// A group was in equilibrium, so the repulsion on it is the opposite of its edges' pull.
    /// Sharing that out by mass sends leaves outwards. Under Cauchy springs it is left out, and
    /// leaves stay with their neighbours.
    #[inline(always)]
    pub(super) fn prepare(&mut self, spacing: &Numbers) {
        let (mut pull, mut sums) = (Vector::<D>::ZEROS, Vector::<3>::ZEROS);
        for member in &self.members {
            for lane in 0..LANES {
                let Outside { energy, length, grip } = Outside::<D>::get(&member.outside, lane);
                (Vector::get(&pull, lane) + energy.gradient).put(&mut pull, lane);
                let more = Vector([length, grip, member.mass[lane]]);
                (Vector::get(&sums, lane) + more).put(&mut sums, lane);
            }
        }
        let ([length, grip, mass],) = sums;
        for member in self.members.iter_mut().filter(|_| !self.fine.spring.lets_go()) {
            for lane in 0..LANES {
                let mut outside = Outside::<D>::get(&member.outside, lane);
                outside.energy.gradient -=
                    Vector::get(&pull, lane) * (member.mass[lane] / mass[lane]);
                outside.put(&mut member.outside, lane);
            }
        }
        for lane in 0..LANES {
            let span = if grip[lane] > 0.0 { length[lane] / grip[lane] } else { spacing[lane] };
            self.span[lane] = span;
            self.pitch[lane] = (PITCH * spacing[lane].min(span)).max(1e-4 * span).max(1e-6);
        }
    }

    /// Gives each member one step: Newton direction, round, swap.
    #[inline(always)]
    pub(super) fn sweep(&mut self) {
        let (pitch, span, lattice) = (self.pitch, self.span, self.lattice);
        for index in 0..self.members.len() {
            let (old, energy) = (self.members[index].point, self.energy_of(index));
            let mut new = old;
            for lane in 0..LANES {
                let step = Quadratic::<D>::get(&energy, lane).step();
                let target = (Vector::get(&old, lane) * pitch[lane] + step).capped(span[lane]);
                lattice.point(lattice.round(target * pitch[lane].recip())).put(&mut new, lane);
            }
            for other in &mut self.members {
                for lane in 0..LANES {
                    let own = Vector::<D>::get(&other.point, lane);
                    let is_taken = (own - Vector::get(&new, lane)).length_squared() == 0.0;
                    for axis in 0..D {
                        other.point.0[axis][lane] =
                            select_unpredictable(is_taken, old.0[axis][lane], own[axis]);
                    }
                }
            }
            self.members[index].point = new;
        }
    }

    /// The energy of a member, about the point where it is.
    #[inline(always)]
    fn energy_of(&self, index: usize) -> <Quadratic<D> as Lanewise>::Lanes {
        let (Member { outside, point, .. }, pitch) = (&self.members[index], self.pitch);
        let mut energies = Quadratic::<D>::ZEROS;
        for lane in 0..LANES {
            let offset = Vector::get(point, lane) * pitch[lane];
            Outside::<D>::get(outside, lane).energy.shifted(offset).put(&mut energies, lane);
        }
        let row = &self.inner[index * (self.members.len() + 1)..];
        self.fine.spring.specialised(
            #[inline(always)]
            |spring| {
                for (to, (other, edges)) in self.members.iter().zip(row).enumerate() {
                    if to == index {
                        continue;
                    }
                    for lane in 0..LANES {
                        let edge = Vector::<D>::get(point, lane) - Vector::get(&other.point, lane);
                        let arc = Arc { to, weight: edges.weight[lane], rest: edges.rest[lane] };
                        let mut energy = Quadratic::get(&energies, lane);
                        energy.add(spring, arc, edge * pitch[lane]);
                        energy.put(&mut energies, lane);
                    }
                }
            },
        );
        energies
    }

    /// Plain interpolation, for the ablation benchmark: each member moves towards its neighbours'
    /// groups, and keeps half of its cell's offset to stay distinct.
    pub(super) fn interpolate(&mut self) {
        let size = self.members.len();
        for (member, row) in self.members.iter_mut().zip(self.inner.chunks(size + 1)) {
            for lane in 0..LANES {
                let mut plain = Outside::<D>::get(&member.outside, lane).energy;
                let inner: f32 = row[..size].iter().map(|edges| edges.weight[lane]).sum();
                (0..D).for_each(|axis| plain.hessian[axis][axis] += inner * self.span[lane]);
                let step = plain.step().capped(self.span[lane]) * self.pitch[lane].recip();
                (Vector::get(&member.point, lane) * 0.5 + step).put(&mut member.point, lane);
            }
        }
    }

    /// Writes the positions of the members in `lane`, with their centre of mass at `centre`.
    #[inline]
    pub(super) fn write(&self, lane: usize, centre: Vector<D>, points: &mut [Vector<D>]) {
        let lane = lane % LANES;
        let offset = |member: &Member<D>| Vector::get(&member.point, lane) * self.pitch[lane];
        let (mut moment, mut mass) = (Vector::ZERO, 0.0);
        for member in &self.members {
            (moment, mass) =
                (moment + offset(member) * member.mass[lane], mass + member.mass[lane]);
        }
        let origin = centre - moment * mass.recip();
        points.iter_mut().zip(&self.members).for_each(|(at, member)| *at = origin + offset(member));
    }
}
