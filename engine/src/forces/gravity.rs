//! What keeps a disconnected graph from flying apart: the energy Σ M·|g|²/2 over the components,
//! where M is a component's mass and g its centre of mass.

use hexfdp_coarsen::{Components, Csr, slim};

use crate::sweep;
use crate::vector::Vector;

pub(crate) struct Gravity<'a> {
    components: Components,
    mass: &'a [f32],
}

impl<'a> Gravity<'a> {
    /// A connected graph needs none.
    pub(crate) fn new(graph: &Csr, mass: &'a [f32]) -> Option<Self> {
        slim::leave_out();
        let components = Components::of(graph);
        (components.count() > 1).then_some(Self { components, mass })
    }

    /// Each component's mass and centre.
    fn centres<const D: usize>(&self, points: &[Vector<D>]) -> Vec<(f64, Vector<D>)> {
        sweep::collect(self.components.count(), |component| {
            let (mut total, mut moment) = (0.0, [0.0; D]);
            for &v in self.components.members(component) {
                let mass = f64::from(self.mass[v as usize]);
                total += mass;
                (0..D).for_each(|axis| moment[axis] += mass * f64::from(points[v as usize][axis]));
            }
            (total, Vector(moment.map(|moment| (moment / total) as f32)))
        })
    }

    pub(crate) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        let of =
            |(mass, centre): &(f64, Vector<D>)| mass * f64::from(centre.length_squared()) / 2.0;
        self.centres(points).iter().map(of).sum()
    }

    pub(crate) fn add_gradient<const D: usize>(
        &self,
        points: &[Vector<D>],
        gradient: &mut [Vector<D>],
    ) {
        let (centres, labels) = (self.centres(points), self.components.labels());
        sweep::update(gradient, |vertices, gradient| {
            for (v, slot) in vertices.zip(gradient) {
                *slot += centres[labels[v] as usize].1 * self.mass[v];
            }
            []
        });
    }
}
