//! The repulsion between all pairs of vertices: by Barnes–Hut on a k-d tree, or exactly.

mod kd_tree;
mod kernel;
mod law;
mod partition;
mod separation;
#[cfg(test)]
mod tests;
mod walk;

use std::ops::Range;

use fearless_simd::Level;
use hexfdp_coarsen::parallel;

use self::kd_tree::{BLOCK, Fit, KdTree};
use self::kernel::Task;
use self::law::{Inverse, InverseSquare, Law, Potential, Power, Screened};
use self::walk::Interactions;
pub(crate) use self::walk::Opening;
use crate::simd::{LANES, vectorised};
use crate::sweep;
use crate::vector::{Vector, gather, median, scale};

/// The tree is rebuilt once its leaves have grown by this factor, since overlapping leaves lengthen
/// the interaction lists. That takes a few steps in a network, and never happens in a mesh.
const SMEARED: f32 = 1.4;

/// The force law, and the accuracy of its sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Two unit masses at distance d repel with `strength` / d^`power`.
    pub(crate) power: f32,
    pub(crate) strength: f64,
    /// The range R of the screened law 1/(d·(d² + R²)), in the level's typical lengths. Needs a
    /// `power` of 3.
    pub(crate) range: Option<f32>,
    /// The distance below which the force stops growing, in typical lengths or in typical spacings
    /// of the vertices, whichever is less.
    pub(crate) softening: f32,
    /// The Barnes–Hut criterion, or `None` to sum all pairs.
    pub(crate) opening: Option<Opening>,
    pub(crate) instructions: Level,
    /// How many of the coordinates are in use.
    pub(crate) dim: usize,
}

/// The repulsion on one level's vertices.
///
/// The tree holds the points in units of their typical spacing. That keeps any power of a
/// distance within single precision, and lets the whole layout be rescaled at no cost.
pub(crate) struct Field<'a, const D: usize> {
    settings: Settings,
    mass: &'a [f32],
    tree: KdTree<D>,
    lists: Vec<Interactions>,
    /// Each vertex's place in the tree's order.
    slots: Vec<u32>,
    /// In the tree's order and units.
    forces: Vec<[Vector<D>; LANES]>,
    /// The tree's unit of length.
    unit: f64,
    /// The typical length. It and the next two are in the tree's units.
    length: f32,
    range_squared: Option<f32>,
    softening: f32,
    /// The [size of the leaves](Self::leaf_size) when the tree was last sorted.
    sorted_size: f32,
}

impl<'a, const D: usize> Field<'a, D> {
    /// Builds the tree and computes the forces. `points` must not be empty. `edge` is the level's
    /// typical length, or zero if it has none.
    pub(crate) fn new(
        settings: Settings,
        points: &[Vector<D>],
        mass: &'a [f32],
        edge: f32,
    ) -> Self {
        let tree = KdTree::with_room(mass.len());
        let mut field = Self {
            settings,
            mass,
            lists: Vec::new(),
            slots: parallel::filled(0, mass.len()),
            forces: parallel::filled([Vector::ZERO; LANES], tree.leaves.len()),
            tree,
            unit: 1.0,
            length: 1.0,
            range_squared: None,
            softening: 0.0,
            sorted_size: 0.0,
        };
        field.sort(points);
        field.tree.refit(points, 1.0, Fit::Everything);
        field.unit = field.typical_spacing();
        // On a thin strip, a leaf's size overstates how far apart the vertices are.
        let edge = if edge > 0.0 { (edge / field.unit as f32).clamp(1e-3, 1e4) } else { 1.0 };
        field.length = edge;
        field.softening = settings.softening * edge.min(1.0);
        field.range_squared = settings.range.map(|range| (range * edge).powi(2));
        field.tree.refit(points, field.unit.recip() as f32, Fit::Everything);
        field.sorted_size = field.leaf_size();
        settings.opening.into_iter().for_each(|opening| field.list(opening));
        field.apply_law();
        field
    }

    /// A copy for the new `points` that has no forces, and serves only to measure the energy.
    pub(crate) fn probe(&self, points: &[Vector<D>]) -> Self {
        let (tree, slots) = (self.tree.clone(), self.slots.clone());
        let mut field = Self { tree, slots, lists: Vec::new(), forces: Vec::new(), ..*self };
        field.follow(points, Upkeep::Lists);
        field
    }

    /// Recomputes the forces after the points have moved.
    pub(crate) fn update(&mut self, points: &[Vector<D>], upkeep: Upkeep) {
        if self.settings.strength > 0.0 {
            self.follow(points, upkeep);
            self.apply_law();
        }
    }

    fn apply_law(&mut self) {
        match (self.range_squared, self.settings.power) {
            (Some(range_squared), _) => self.evaluate(Screened(range_squared)),
            (_, power) if D > 3 => self.evaluate(Power(power)),
            (_, 1.0) => self.evaluate(Inverse),
            (_, 2.0) => self.evaluate(InverseSquare),
            (_, power) => self.evaluate(Power(power)),
        }
    }

    /// Brings the tree up to date, but not the forces.
    fn follow(&mut self, points: &[Vector<D>], upkeep: Upkeep) {
        let opening = self.settings.opening;
        let scale = self.unit.recip() as f32;
        let fit = if upkeep == Upkeep::Centres { Fit::Centres } else { Fit::Everything };
        self.tree.refit(points, scale, fit);
        let smeared = || self.leaf_size() > SMEARED * self.sorted_size;
        if opening.is_some() && (upkeep == Upkeep::Tree || upkeep != Upkeep::Centres && smeared()) {
            self.sort(points);
            self.tree.refit(points, scale, fit);
            self.sorted_size = self.leaf_size();
        }
        if let Some(opening) = opening.filter(|_| matches!(upkeep, Upkeep::Lists | Upkeep::Tree)) {
            self.list(opening);
        }
    }

    /// Accounts for a scaling of all points by `factor`. No update is needed.
    pub(crate) fn rescale(&mut self, factor: f64) {
        self.unit *= factor;
    }

    /// Multiplies all forces by `factor`, with no need for an update.
    pub(crate) fn strengthen(&mut self, factor: f64) {
        self.settings.strength *= factor;
    }

    /// Writes the gradient at `vertices`, as of the last update.
    pub(crate) fn gradient(&self, vertices: Range<usize>, gradient: &mut [Vector<D>]) {
        let Settings { strength, power, .. } = self.settings;
        gather(self.forces.as_flattened(), &self.slots[vertices], gradient);
        scale(gradient, -(strength * self.unit.powf(-f64::from(power))) as f32);
    }

    /// The energy, as of the last update.
    pub(crate) fn energy(&self) -> f64 {
        let Settings { power, strength, instructions, .. } = self.settings;
        let potential = match (self.range_squared, power) {
            (Some(range_squared), _) => Potential::Screened(range_squared),
            (_, 1.0) => Potential::Logarithmic,
            _ => Potential::Power(power),
        };
        let of_block = |block| {
            let task = task(&self.tree, &self.lists, self.softening, block);
            vectorised!(instructions, simd => task.energy(simd, potential))
        };
        let in_units =
            parallel::map(0..self.tree.leaves.len().div_ceil(BLOCK), of_block).iter().sum::<f64>()
                / 2.0;
        strength
            * if power == 1.0 {
                in_units - self.pairs() * self.unit.ln()
            } else {
                in_units * self.unit.powf(1.0 - f64::from(power))
            }
    }

    /// The virial Σ force·distance over all pairs: how fast the energy falls with the logarithm
    /// of the scale.
    pub(crate) fn virial(&self) -> f64 {
        let Settings { power, strength, .. } = self.settings;
        if power == 1.0 {
            return strength * self.pairs();
        }
        let centre = self.tree.cells[kd_tree::cell_of(&(0..self.forces.len()))].centre;
        let of_leaf = |leaf: usize| {
            let work =
                |lane| (self.tree.leaves[leaf].point(lane) - centre).dot(self.forces[leaf][lane]);
            f64::from((0..LANES).map(work).sum::<f32>())
        };
        let [in_units] = sweep::sum(self.forces.len(), |leaves| [leaves.map(of_leaf).sum()]);
        strength * in_units * self.unit.powf(1.0 - f64::from(power))
    }

    /// The distance below which the force stops growing.
    pub(crate) fn softening_length(&self) -> f32 {
        self.softening * self.unit as f32
    }

    /// For each vertex, the spacing of the points in its leaf.
    pub(crate) fn spacings(&self) -> Vec<f32> {
        let by_leaf =
            sweep::collect(self.forces.len(), |leaf| self.spacing(leaf) * self.unit as f32);
        sweep::collect(self.slots.len(), |vertex| by_leaf[self.slots[vertex] as usize / LANES])
    }

    /// The distance between a leaf's points if they formed a grid as wide as the leaf.
    fn spacing(&self, leaf: usize) -> f32 {
        let count = (self.slots.len() - leaf * LANES).min(LANES) as f32;
        let per_side = if self.settings.dim == 2 {
            count.sqrt()
        } else {
            count.powf((self.settings.dim as f32).recip())
        };
        2.0 * self.tree.cells[2 * leaf].radius_squared.sqrt() / per_side
    }

    /// The geometric mean radius of a sample of the leaves.
    fn leaf_size(&self) -> f32 {
        let leaves = self.tree.cells.iter().step_by(2 * ((self.tree.leaves.len() / 128) | 1));
        let logarithms = leaves.clone().map(|leaf| (leaf.radius_squared + 1e-6).ln());
        (0.5 * logarithms.sum::<f32>() / leaves.len() as f32).exp()
    }

    fn typical_spacing(&self) -> f64 {
        let leaves = (0..self.forces.len()).step_by((self.forces.len() / 64) | 1);
        median(leaves.map(|leaf| self.spacing(leaf)).filter(|&s| s > 0.0)).map_or(1.0, f64::from)
    }

    /// Σ mᵢ·mⱼ over all pairs.
    fn pairs(&self) -> f64 {
        let [sum, squares] = sweep::sum(self.mass.len(), |range| {
            let masses = self.mass[range].iter().map(|&mass| f64::from(mass));
            masses.fold([0.0; 2], |[sum, squares], mass| [sum + mass, squares + mass * mass])
        });
        (sum * sum - squares) / 2.0
    }

    fn sort(&mut self, points: &[Vector<D>]) {
        self.tree.sort(points, self.mass);
        parallel::invert(&self.tree.vertices, &mut self.slots);
    }

    fn list(&mut self, opening: Opening) {
        let (tree, instructions) = (&self.tree, self.settings.instructions);
        self.lists.resize_with(tree.leaves.len().div_ceil(BLOCK), Interactions::default);
        parallel::for_each(self.lists.iter_mut().enumerate(), |(block, lists)| {
            let leaves = leaves_of(*block, tree.leaves.len());
            vectorised!(instructions, simd => lists.list(simd, tree, leaves, opening));
        });
    }

    fn evaluate(&mut self, law: impl Law) {
        let Self { tree, lists, settings, forces, softening, .. } = self;
        parallel::for_each(forces.chunks_mut(BLOCK).enumerate(), |(block, forces)| {
            let task = task(tree, lists, *softening, *block);
            vectorised!(settings.instructions, simd => task.forces(simd, law, forces));
        });
    }
}

/// How much of the tree an update renews.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Upkeep {
    /// Only the cells' centres of mass, so that the forces change smoothly with the points.
    Centres,
    /// Also their bounds, and the tree if its leaves have spread. That invalidates the lists.
    Leaves,
    /// Also the interaction lists.
    Lists,
    /// Everything: the tree is always rebuilt.
    Tree,
}

fn leaves_of(block: usize, leaves: usize) -> Range<usize> {
    block * BLOCK..leaves.min((block + 1) * BLOCK)
}

fn task<'a, const D: usize>(
    tree: &'a KdTree<D>,
    lists: &'a [Interactions],
    softening: f32,
    block: usize,
) -> Task<'a, D> {
    let leaves = leaves_of(block, tree.leaves.len());
    Task { tree, leaves, lists: lists.get(block), softening: softening.powi(2) }
}
