//! A cheap stand-in for the inverse Hessian, from which L-BFGS starts.
//!
//! It is the sum, over this level and all coarser ones, of the inverse diagonal of the attraction
//! Hessian with each coarse vertex moving as a rigid body (an additive multilevel preconditioner).
//! The finest term evens out hubs and leaves; the coarser ones let whole branches move at once.

use std::ops::Range;

use hexfdp_coarsen::parallel::{self, CHUNK, ranges};

use crate::forces::System;
use crate::sweep;
use crate::vector::{Vector, zeros};

pub(crate) struct Preconditioner<'a, const D: usize> {
    /// The inverse stiffness of each vertex.
    give: Vec<f32>,
    /// The length of each vertex's edges, in the mean.
    reach: Vec<f32>,
    tiers: Vec<Tier<'a, D>>,
}

/// One coarser level.
struct Tier<'a, const D: usize> {
    /// Where the members of each vertex start on the level below.
    children: &'a [u32],
    /// Where they start on the finest level.
    spans: Vec<u32>,
    /// For each vertex of the level below, its vertex here.
    parents: Vec<u32>,
    give: Vec<f32>,
    values: Vec<Vector<D>>,
}

impl<'a, const D: usize> Preconditioner<'a, D> {
    /// The identity, until it is [measured](Self::measure). `coarser` has the `children` of each
    /// coarser level in turn.
    pub(crate) fn new(count: usize, coarser: &[&'a [u32]]) -> Self {
        let mut tiers: Vec<Tier<D>> = Vec::new();
        for &children in coarser {
            let size = children.len() - 1;
            let finest =
                |child: u32| tiers.last().map_or(child, |below| below.spans[child as usize]);
            let spans = sweep::collect(size + 1, |v| finest(children[v]));
            let mut parents = vec![0; children[size] as usize];
            sweep::update(&mut parents, |members, parents| {
                let mut parent = group_at(children, members.start);
                for (member, slot) in members.zip(parents) {
                    parent += usize::from(children[parent + 1] as usize == member);
                    *slot = parent as u32;
                }
                []
            });
            tiers.push(Tier {
                children,
                spans,
                parents,
                give: vec![0.0; size],
                values: zeros(size),
            });
        }
        Self { give: vec![1.0; count], reach: vec![0.0; count], tiers }
    }

    pub(crate) fn reach(&self) -> &[f32] {
        &self.reach
    }

    /// Takes the stiffnesses from the present state of `system`. Coarse terms count `weight` times.
    pub(crate) fn measure(&mut self, system: &System<'_, D>, weight: f32) {
        let Self { give, reach, tiers } = self;
        let chunks = give.chunks_mut(CHUNK).zip(reach.chunks_mut(CHUNK));
        let parts = parallel::map(
            chunks.zip(ranges(system.points.len(), CHUNK)),
            |((give, reach), vertices)| measure_chunk(system, tiers, vertices, give, reach),
        );
        let floor = crate::plan::t("floor", 1.5) * reach.iter().sum::<f32>() / reach.len() as f32;
        reach.iter_mut().for_each(|r| *r = r.max(floor));
        for (index, tier) in tiers.iter_mut().enumerate() {
            tier.give.fill(0.0);
            for part in parts.iter().map(|part| &part[index]) {
                tier.give[part.first..]
                    .iter_mut()
                    .zip(&part.cuts)
                    .for_each(|(sum, cut)| *sum += cut);
            }
            tier.give.iter_mut().for_each(|slot| *slot = weight * inverse(*slot));
        }
    }

    /// Forgets the differences between vertices, for measuring what they are worth.
    pub(crate) fn flatten(&mut self) {
        let stiffness: f32 = self.give.iter().map(|&give| inverse(give)).sum();
        let uniform = self.give.len() as f32 / stiffness;
        self.give.fill(uniform);
        self.tiers.clear();
    }

    /// Replaces `vector` by M⁻¹ times it.
    pub(crate) fn apply(&mut self, vector: &mut [Vector<D>]) {
        self.restrict(vector);
        let mut above = None;
        for tier in self.tiers.iter_mut().rev() {
            prolong(&mut tier.values, &tier.give, above);
            above = Some(&*tier);
        }
        prolong(vector, &self.give, above);
    }

    /// vᵀM⁻¹v.
    pub(crate) fn norm_squared(&mut self, vector: &[Vector<D>]) -> f64 {
        self.restrict(vector);
        let term = |values: &[Vector<D>], give: &[f32]| {
            sweep::sum(values.len(), |range| {
                let terms = values[range.clone()].iter().zip(&give[range]);
                [terms.map(|(value, give)| (*value * *give).dot(*value)).sum::<f32>().into()]
            })[0]
        };
        self.tiers
            .iter()
            .fold(term(vector, &self.give), |sum, tier| sum + term(&tier.values, &tier.give))
    }

    /// Sums `vector` over the members of every coarse vertex.
    fn restrict(&mut self, vector: &[Vector<D>]) {
        let mut below = vector;
        for Tier { children, parents, values, .. } in &mut self.tiers {
            sweep::update(values, |groups, sums| {
                sums.fill(Vector::ZERO);
                let members = children[groups.start] as usize..children[groups.end] as usize;
                for (&value, &parent) in below[members.clone()].iter().zip(&parents[members]) {
                    sums[parent as usize - groups.start] += value;
                }
                []
            });
            below = values;
        }
    }
}

/// Scales `values` by `give`, and adds those of their parents on the tier `above`.
fn prolong<const D: usize>(values: &mut [Vector<D>], give: &[f32], above: Option<&Tier<'_, D>>) {
    sweep::update(values, |range, values| {
        let own = values.iter_mut().zip(&give[range.clone()]);
        match above {
            Some(above) => own.zip(&above.parents[range]).for_each(|((value, &give), &parent)| {
                *value = *value * give + above.values[parent as usize];
            }),
            None => own.for_each(|(value, &give)| *value = *value * give),
        }
        []
    });
}

/// One chunk's share of the stiffness of the coarse vertices from `first` on.
struct Part {
    first: usize,
    cuts: Vec<f32>,
}

/// A coarse vertex is as stiff as the edges that leave it.
fn measure_chunk<const D: usize>(
    system: &System<'_, D>,
    tiers: &[Tier<'_, D>],
    vertices: Range<usize>,
    give: &mut [f32],
    reach: &mut [f32],
) -> Vec<Part> {
    let (attraction, points) = (&system.attraction, &system.points);
    let mut parts: Vec<Part> = (tiers.iter())
        .map(|tier| {
            let [first, last] =
                [vertices.start, vertices.end - 1].map(|v| group_at(&tier.spans, v));
            Part { first, cuts: vec![0.0; last + 1 - first] }
        })
        .collect();
    // Tiers lie in the lanes of these arrays, so that an edge is tested against all at once.
    const TIERS: usize = 16;
    let (mut starts, mut lengths) = ([0u32; TIERS], [0u32; TIERS]);
    let mut cuts = [0.0f32; TIERS];
    let enter = |tier: usize, group: usize, starts: &mut [u32], lengths: &mut [u32]| {
        starts[tier] = tiers[tier].spans[group];
        lengths[tier] = tiers[tier].spans[group + 1] - starts[tier];
    };
    let count = tiers.len().min(TIERS);
    (0..count).for_each(|tier| enter(tier, parts[tier].first, &mut starts, &mut lengths));
    let mut filled = [0; TIERS];
    for ((v, give), reach) in vertices.zip(give).zip(reach) {
        for tier in 0..count {
            if starts[tier] + lengths[tier] != v as u32 {
                break;
            }
            parts[tier].cuts[filled[tier]] = std::mem::take(&mut cuts[tier]);
            filled[tier] += 1;
            enter(tier, parts[tier].first + filled[tier], &mut starts, &mut lengths);
        }
        let grounding = system.grounding(v);
        let (mut stiffness, mut length, mut weight) = (grounding, 0.0, 0.0);
        cuts = cuts.map(|cut| cut + grounding);
        for arc in attraction.arcs(v) {
            let d = (points[v] - points[arc.to]).length();
            let [across, along] = attraction.spring.safe_curvatures(d, arc.rest);
            let k = arc.weight * 0.5 * (across + along);
            (stiffness, length, weight) =
                (stiffness + k, length + arc.weight * d, weight + arc.weight);
            for tier in 0..TIERS {
                let leaves = (arc.to as u32).wrapping_sub(starts[tier]) >= lengths[tier];
                cuts[tier] += if leaves { k } else { 0.0 };
            }
        }
        *give = inverse(stiffness);
        *reach = if weight > 0.0 { length / weight } else { system.mass[v].sqrt() };
    }
    (0..count).for_each(|tier| parts[tier].cuts[filled[tier]] = cuts[tier]);
    parts
}

/// The group that holds `member`, given where each group starts.
fn group_at(starts: &[u32], member: usize) -> usize {
    starts.partition_point(|&start| start as usize <= member) - 1
}

/// What nothing holds is not moved.
fn inverse(stiffness: f32) -> f32 {
    if stiffness > 1e-30 { stiffness.recip() } else { 0.0 }
}
