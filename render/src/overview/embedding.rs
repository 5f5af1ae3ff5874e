//! The network with its positions, its style, and the lengths of its edges.

use hexfdp_coarsen::is_crumb;
use hexfdp_coarsen::parallel::each;
use hexfdp_formats::Network;
use kurbo::Affine;
use rayon::prelude::*;

use super::options::OverviewOptions;
use super::sampling::{indices, quantile, sample, sample_indices, select_quantile};
use super::style::Style;
use crate::Error;

pub(crate) struct Embedding<'a> {
    pub network: &'a Network,
    /// Centred on the origin, and scaled so that the longest side of their box is 1.
    pub points: Vec<[f32; 3]>,
    /// The sides of that box.
    pub extent: [f64; 3],
    /// From the points to the first two of the coordinates that were given.
    pub to_coordinates: Affine,
    /// Edge ends at each vertex, without those of loops.
    pub degrees: &'a [u32],
    /// Among the vertices that have edges.
    pub mean_degree: f64,
    /// Empty, or the sum of the weights at each vertex.
    pub strengths: &'a [f64],
    /// What an edge weighs at a typical vertex; 1 without strengths.
    pub usual_weight: f64,
    pub style: Style,
    /// Each vertex's component, and whether each of those is a crumb.
    components: &'a [u32],
    crumbs: Vec<bool>,
    /// The lengths of a sample of the edges, in rising order; none is zero.
    lengths: Vec<f32>,
}

impl<'a> Embedding<'a> {
    pub(super) fn new(
        network: &'a Network,
        coordinates: &[f64],
        dim: usize,
        options: &OverviewOptions<'a>,
    ) -> Result<Self, Error> {
        crate::coordinates::check(network, coordinates, dim)?;
        let positions =
            indices(network.vertex_count()).map(|v| &coordinates[v as usize * dim..][..dim]);
        let positions = positions.map(|at| [at[0], at[1], at.get(2).copied().unwrap_or(0.0)]);
        let ((points, extent, to_coordinates), degrees) = (normalise(positions), options.degrees);
        let ends: u64 = each(degrees).map(|&d| u64::from(d)).sum();
        let linked = each(degrees).filter(|&&degree| degree > 0).count();
        let mean_weight = |v: usize| options.strengths[v] / f64::from(degrees[v]);
        let weights = sample_indices(options.strengths.len(), 4096).map(mean_weight);
        let usual_weight =
            select_quantile(&mut Vec::from_iter(weights.filter(|x| x.is_normal())), 0.5);
        let mut graph = Self {
            strengths: usual_weight.map_or(&[], |_| options.strengths),
            usual_weight: usual_weight.unwrap_or(1.0),
            network,
            points,
            extent,
            to_coordinates,
            degrees,
            mean_degree: ends as f64 / linked.max(1) as f64,
            style: options.style(network),
            components: options.components,
            crumbs: crumbs(options.components),
            lengths: Vec::new(),
        };
        let lengths = sample(network.edges(), 8192).map(|&ends| graph.length(ends));
        graph.lengths = lengths.filter(|&length| length > 0.0).collect();
        graph.lengths.sort_unstable_by(f32::total_cmp);
        Ok(graph)
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn is_flat(&self) -> bool {
        self.extent[2] == 0.0
    }

    pub(super) fn is_in_crumb(&self, vertex: u32) -> bool {
        !self.crumbs.is_empty() && self.crumbs[self.components[vertex as usize] as usize]
    }

    /// A vertex's degree; or in a weighted graph its strength, counted in edges of the usual weight.
    #[inline]
    pub(super) fn importance(&self, vertex: u32) -> f32 {
        match self.strengths.get(vertex as usize) {
            Some(strength) => (strength / self.usual_weight) as f32,
            None => self.degrees[vertex as usize] as f32,
        }
    }

    /// A key that sorts the most important vertex first. Ties are broken in a scattered order, so
    /// that names spread over a regular graph.
    pub(super) fn by_importance(&self, vertex: u32) -> u64 {
        // Numbers that are not negative are in the order of their bits.
        u64::from(!self.importance(vertex).to_bits()) << 32 | u64::from(vertex.reverse_bits())
    }

    pub(super) fn vertex_of_key(key: u64) -> u32 {
        (key as u32).reverse_bits()
    }

    /// The vertex as still pictures see it, along the third axis.
    #[inline]
    pub(super) fn point(&self, vertex: u32) -> kurbo::Point {
        let [x, y, _] = self.points[vertex as usize];
        kurbo::Point::new(x.into(), y.into())
    }

    #[inline]
    pub(crate) fn length(&self, [tail, head]: [u32; 2]) -> f32 {
        let (a, b) = (self.points[tail as usize], self.points[head as usize]);
        ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
    }

    /// The length that `share` of the edges stay under; 1 if there are none.
    pub(super) fn length_quantile(&self, share: f64) -> f32 {
        quantile(&self.lengths, share).unwrap_or(1.0)
    }

    /// The length under which the edges take `share` of the ink; 1 if there are none.
    pub(super) fn length_by_ink(&self, share: f32) -> f32 {
        let mut left = share * self.lengths.iter().sum::<f32>();
        let uses_up = |length: &f32| {
            left -= length;
            left <= 0.0
        };
        self.lengths.iter().copied().find(uses_up).unwrap_or(1.0)
    }
}

/// For each component, whether it is a crumb. Empty if there is only one.
fn crumbs(components: &[u32]) -> Vec<bool> {
    let Some(&last @ 1..) = each(components).max() else { return Vec::new() };
    let mut sizes = vec![0; last as usize + 1];
    components.iter().for_each(|&component| sizes[component as usize] += 1);
    let largest = sizes.iter().copied().max().unwrap_or(0);
    sizes.into_iter().map(|size| is_crumb(size, largest)).collect()
}

/// The lowest and the highest corner of the box round the points.
fn bounds(points: impl ParallelIterator<Item = [f64; 3]>) -> [[f64; 3]; 2] {
    use std::array::from_fn;
    let join = |a: [[f64; 3]; 2], b: [[f64; 3]; 2]| {
        [from_fn(|axis| a[0][axis].min(b[0][axis])), from_fn(|axis| a[1][axis].max(b[1][axis]))]
    };
    points.map(|at| [at, at]).reduce_with(join).unwrap_or_default()
}

/// The points centred and scaled to a longest side of 1; the sides of their box; and the way back.
fn normalise(
    points: impl ParallelIterator<Item = [f64; 3]> + Clone,
) -> (Vec<[f32; 3]>, [f64; 3], Affine) {
    use std::array::from_fn;
    let [low, high] = bounds(points.clone());
    let sides: [f64; 3] = from_fn(|axis| high[axis] - low[axis]);
    let longest = sides.into_iter().fold(f64::MIN_POSITIVE, f64::max);
    let place = |at: [f64; 3]| from_fn(|i| ((at[i] - low[i] - sides[i] / 2.0) / longest) as f32);
    let back = Affine::scale(if longest > f64::MIN_POSITIVE { longest } else { 1.0 });
    let back = back.then_translate((low[0] + sides[0] / 2.0, low[1] + sides[1] / 2.0).into());
    (points.map(place).collect(), sides.map(|side| side / longest), back)
}
