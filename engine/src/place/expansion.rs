//! Local coordinate Newton: placing the members of each coarse vertex round its position.
//!
//! Groups do not see one another move, so they run in parallel, in time linear in the edges.

use std::ops::Range;

use hexfdp_coarsen::mix;
use hexfdp_coarsen::parallel::{self, CHUNK, ranges, split_rows};

use super::lattice::{Cell, Lattice};
use super::newton::Quadratic;
use crate::forces::{Arc, Attraction};
use crate::options::Options;
use crate::vector::{Vector, zeros};

/// Newton steps for each member.
const SWEEPS: usize = 2;

/// A neighbour in another group is taken to be this share of the way to its group's centre. It is
/// what spaces a chain, or the squares of a grid, evenly.
const NEARNESS: f32 = 0.75;

/// The distance between cells, as a share of the distance between groups.
const PITCH: f32 = 0.22;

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
        Self { newton: !options.ablation.local_newton, dim: options.dim, seed }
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
    parallel::for_each(
        split_rows(&mut centres, children, &tasks).into_iter().zip(tasks.iter().cloned()),
        |(piece, groups)| {
            let base = children[groups.start] as usize;
            for group in groups.clone() {
                piece[members(group).start - base..members(group).end - base]
                    .fill(coarse.points[group]);
            }
        },
    );

    let lattice = Lattice { dim: settings.dim };
    let largest = children.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
    let seats = lattice.patch((largest as usize).max(7));
    let mut points = zeros(mass.len());
    parallel::for_each(
        split_rows(&mut points, children, &tasks).into_iter().zip(tasks.iter().cloned()),
        |(piece, groups)| {
            let base = children[groups.start] as usize;
            let mut group = Group {
                fine,
                lattice,
                members: Vec::new(),
                inner: Vec::new(),
                pitch: 0.0,
                span: 0.0,
            };
            for index in groups.clone() {
                let members = members(index);
                let points = &mut piece[members.start - base..members.end - base];
                if let [only] = points {
                    *only = coarse.points[index];
                    continue;
                }
                group.survey(
                    members.clone(),
                    &centres,
                    &mass[members.clone()],
                    coarse.spacings[index],
                );
                group.seat(&seats, mix(settings.seed, index as u64));
                if settings.newton {
                    (0..SWEEPS).for_each(|_| group.sweep());
                } else {
                    group.interpolate();
                }
                group.write(coarse.points[index], &mass[members], points);
            }
        },
    );
    points
}

/// The group being placed, with its centre as the origin.
struct Group<'a, const D: usize> {
    fine: &'a Attraction<'a>,
    lattice: Lattice<D>,
    members: Vec<Member<D>>,
    /// The edges within the group, member after member.
    inner: Vec<Arc>,
    /// The distance between cells.
    pitch: f32,
    /// The distance to the neighbouring groups, beyond which no member goes.
    span: f32,
}

struct Member<const D: usize> {
    /// The energy of its edges to other groups and of the repulsion, about the origin.
    outer: Quadratic<D>,
    inner: Range<usize>,
    cell: Cell<D>,
    point: Vector<D>,
}

impl<const D: usize> Group<'_, D> {
    /// Sums up what acts on each member from outside.
    ///
    /// The group as a whole was at rest, so the repulsion on it is the opposite of the pull of
    /// its edges. Sharing that out by mass is what sends leaves outwards. Under springs that
    /// let go, leaves stay with their neighbours instead, and far groups do not count towards the span.
    #[inline]
    fn survey(&mut self, members: Range<usize>, centres: &[Vector<D>], mass: &[f32], spacing: f32) {
        self.members.clear();
        self.inner.clear();
        let (spring, lets_go) = (self.fine.spring, self.fine.spring.lets_go());
        let (mut pull, mut length, mut weight) = (Vector::ZERO, 0.0, 0.0);
        for v in members.clone() {
            let (mut outer, start) = (Quadratic::ZERO, self.inner.len());
            self.fine.graph.prefetch(v, centres);
            for arc in self.fine.arcs(v) {
                // An outer arc is pushed and taken back, and an inner one is added without weight.
                // That costs less than a branch that cannot be predicted.
                let is_inner = arc.to.wrapping_sub(members.start) < members.len();
                self.inner.push(Arc { to: arc.to.wrapping_sub(members.start), ..arc });
                self.inner.truncate(self.inner.len() - usize::from(!is_inner));
                let arc = Arc { weight: arc.weight * f32::from(!is_inner), ..arc };
                let edge = centres[v] - centres[arc.to];
                let d = edge.length();
                outer.add_of_length(spring, arc, edge * NEARNESS, d * NEARNESS);
                let grip = arc.weight * if lets_go { spring.tension(d, arc.rest) } else { 1.0 };
                (length, weight) = (length + grip * d, weight + grip);
            }
            pull += outer.gradient;
            let (cell, point) = (self.lattice.round(Vector::ZERO), Vector::ZERO);
            self.members.push(Member { outer, inner: start..self.inner.len(), cell, point });
        }
        let field = pull * if lets_go { 0.0 } else { mass.iter().sum::<f32>().recip() };
        self.members
            .iter_mut()
            .zip(mass)
            .for_each(|(member, &mass)| member.outer.gradient -= field * mass);
        self.span = if weight > 0.0 { length / weight } else { spacing };
        self.pitch = (PITCH * spacing.min(self.span)).max(1e-4 * self.span).max(1e-6);
    }

    /// Starts the members on distinct cells round the centre.
    #[inline]
    fn seat(&mut self, seats: &[Cell<D>], random: u64) {
        let first = (((random >> 32) * seats.len() as u64) >> 32) as usize;
        for (member, &cell) in self.members.iter_mut().zip(seats[first..].iter().chain(seats)) {
            (member.cell, member.point) = (cell, self.lattice.point(cell) * self.pitch);
        }
    }

    /// Gives each member one step: Newton direction, round, swap.
    #[inline]
    fn sweep(&mut self) {
        let per_pitch = self.pitch.recip();
        for index in 0..self.members.len() {
            let Member { outer, ref inner, cell: old_cell, point: old_point } = self.members[index];
            let mut energy = outer.shifted(old_point);
            for &arc in &self.inner[inner.clone()] {
                energy.add(self.fine.spring, arc, old_point - self.members[arc.to].point);
            }
            let mut target = old_point + energy.step();
            if target.length_squared() > self.span * self.span {
                target = target.capped(self.span);
            }
            let cell = self.lattice.round(target * per_pitch);
            if let Some(other) = self.members.iter_mut().find(|other| other.cell == cell) {
                (other.cell, other.point) = (old_cell, old_point);
            }
            let member = &mut self.members[index];
            (member.cell, member.point) = (cell, self.lattice.point(cell) * self.pitch);
        }
    }

    /// The usual rule, kept to measure local CN against: each member moves part of the way to the
    /// mean of its neighbours' groups, and keeps a little of its seat's offset to stay distinct.
    fn interpolate(&mut self) {
        for member in &mut self.members {
            let mut plain = member.outer;
            let inner: f32 = self.inner[member.inner.clone()].iter().map(|arc| arc.weight).sum();
            (0..D).for_each(|axis| plain.hessian[axis][axis] += inner * self.span);
            member.point = member.point * 0.5 + plain.step().capped(self.span);
        }
    }

    /// Writes the members' positions, with their centre of mass at `centre`.
    #[inline]
    fn write(&self, centre: Vector<D>, mass: &[f32], points: &mut [Vector<D>]) {
        let moment: Vector<D> =
            self.members.iter().zip(mass).map(|(member, &m)| member.point * m).sum();
        let origin = centre - moment * mass.iter().sum::<f32>().recip();
        points
            .iter_mut()
            .zip(&self.members)
            .for_each(|(point, member)| *point = origin + member.point);
    }
}
