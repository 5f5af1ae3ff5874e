//! The initial placement of Hamaguchi, Marumo and Takeda: minimise the attraction energy alone,
//! over assignments of the vertices to distinct cells of a lattice.

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

use super::lattice::{Cell, Lattice};
use super::newton::Quadratic;
use super::{Random, Steps, direction};
use crate::error::Error;
use crate::forces::Attraction;
use crate::vector::Vector;

pub(crate) struct Placement<const D: usize> {
    lattice: Lattice<D>,
    cells: Vec<Cell<D>>,
    /// The same, in the lattice's unit.
    pub(crate) points: Vec<Vector<D>>,
    occupants: FxHashMap<Cell<D>, u32>,
}

impl<const D: usize> Placement<D> {
    /// The vertices in random order on a round patch of the lattice.
    pub(crate) fn random(count: usize, dim: usize, random: &mut Random) -> Self {
        let lattice = Lattice { dim };
        let mut cells = lattice.patch(count);
        cells.shuffle(random);
        let points = cells.iter().map(|&cell| lattice.point(cell)).collect();
        Self { lattice, occupants: cells.iter().copied().zip(0..).collect(), cells, points }
    }

    /// Each step moves a random vertex to the cell nearest to its Newton point plus a random
    /// vector, whose length falls from 1 to ½ over the run. Whoever is there takes the old cell.
    ///
    /// `spacing` is the distance between cells. Fruchterman–Reingold does not depend on it.
    pub(crate) fn descend(
        &mut self,
        attraction: &Attraction<'_>,
        spacing: f32,
        steps: Steps<'_>,
        random: &mut Random,
    ) -> Result<(), Error> {
        steps.run(|done| {
            let v = random.random_range(0..self.points.len());
            let mut energy = Quadratic::ZERO;
            for arc in attraction.arcs(v) {
                energy.add(
                    attraction.spring,
                    arc,
                    (self.points[v] - self.points[arc.to]) * spacing,
                );
            }
            let noise = direction(self.lattice.dim, random) * (1.0 - 0.5 * done);
            self.move_to(
                v,
                self.lattice.round(self.points[v] + energy.step() * spacing.recip() + noise),
            );
        })
    }

    fn move_to(&mut self, v: usize, cell: Cell<D>) {
        let old = self.cells[v];
        if cell == old {
            return;
        }
        match self.occupants.insert(cell, v as u32) {
            Some(other) => {
                self.occupants.insert(old, other);
                (self.cells[other as usize], self.points[other as usize]) = (old, self.points[v]);
            }
            None => drop(self.occupants.remove(&old)),
        }
        (self.cells[v], self.points[v]) = (cell, self.lattice.point(cell));
    }
}
