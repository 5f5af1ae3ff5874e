//! A cheap stand-in for the inverse Hessian, from which L-BFGS starts.
//!
//! It is the sum, over this level and all coarser ones, of the inverse diagonal of the attraction
//! Hessian with each coarse vertex moving as a rigid body (an additive multilevel preconditioner).
//! The finest term evens out hubs and leaves; the coarser ones let whole branches move at once.

use std::ops::Range;

use hexfdp_coarsen::parallel::{self, CHUNK, filled, ranges};

use super::Preconditioning;
use crate::forces::System;
use crate::simd::with_wide_vectors;
use crate::sweep;
use crate::vector::{Vector, zeros};

/// The weight of the coarse terms. They overlap, so at full weight they would overshoot.
const COARSE_WEIGHT: f32 = 0.5;

/// The repulsion adds stiffness too, above all at a leaf. It is estimated as `DAMPING` times the
/// mean stiffness, and at most `MOST_DAMPING` times the vertex's own, which weights can make tiny.
const DAMPING: f32 = 0.5;
const MOST_DAMPING: f32 = 8.0;

/// The cap on the reach under a Cauchy spring, in its cores. It acts only that far, and longer
/// steps fling vertices out of a large network. From 4 to 16, the benchmark networks are drawn
/// alike.
const CORES_IN_REACH: f32 = 8.0;

const TIERS: usize = 16;

pub(crate) struct Preconditioner<'a, const D: usize> {
    kind: Preconditioning,
    /// The inverse stiffness of each vertex.
    compliance: Vec<f32>,
    /// Each vertex's unit of step length: the mean length of its edges, or the mean over all
    /// vertices if that is more, so that a twig can follow its branch.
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
    compliance: Vec<f32>,
    values: Vec<Vector<D>>,
}

impl<'a, const D: usize> Preconditioner<'a, D> {
    /// The identity, until it is [measured](Self::measure). `coarser` has the `children` of each
    /// coarser level in turn.
    pub(crate) fn new(count: usize, kind: Preconditioning, coarser: &[&'a [u32]]) -> Self {
        let mut tiers: Vec<Tier<D>> = Vec::new();
        for &children in
            coarser.iter().take(if kind == Preconditioning::Multilevel { TIERS } else { 0 })
        {
            let size = children.len() - 1;
            let finest =
                |child: u32| tiers.last().map_or(child, |below| below.spans[child as usize]);
            let spans = sweep::collect(size + 1, |v| finest(children[v]));
            let mut parents = filled(0, children[size] as usize);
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
                compliance: filled(0.0, size),
                values: zeros(size),
            });
        }
        Self { kind, compliance: filled(1.0, count), reach: filled(0.0, count), tiers }
    }

    pub(crate) fn reach(&self) -> &[f32] {
        &self.reach
    }

    /// Takes the stiffnesses from the present state of `system`.
    pub(crate) fn measure(&mut self, system: &System<'_, D>) {
        let Self { compliance, reach, tiers, kind } = self;
        let points = &system.points;
        let sums = sweep::update_both(compliance, reach, |vertices, compliance, reach| {
            let mut sums = [0.0; 2];
            let edges = system.edge_sums(vertices.clone());
            for (((v, compliance), reach), edges) in vertices.zip(compliance).zip(reach).zip(edges)
            {
                let Vector([stiffness, length, weight]) = edges;
                // Inverted below, once the mean is known.
                *compliance = stiffness + system.grounding(v);
                *reach = if weight > 0.0 { length / weight } else { system.mass[v].sqrt() };
                sums = [sums[0] + *reach, sums[1] + stiffness];
            }
            sums.map(f64::from)
        });
        let [mean_reach, mean_stiffness] = sums.map(|sum| (sum / points.len() as f64) as f32);
        let damping = DAMPING * mean_stiffness;
        let (lets_go, core) = (system.attraction.spring.lets_go(), system.attraction.rest);
        let furthest = if lets_go { CORES_IN_REACH * core } else { f32::INFINITY };
        sweep::update_both(compliance, reach, |_, compliance, reach| {
            let damped = |own: f32| own + damping.min(MOST_DAMPING * own);
            compliance.iter_mut().for_each(|slot| *slot = inverse(damped(*slot)));
            reach.iter_mut().for_each(|reach| *reach = reach.max(mean_reach).min(furthest));
            []
        });
        if *kind == Preconditioning::Uniform {
            compliance.fill(inverse(mean_stiffness));
        }
        if tiers.is_empty() {
            return;
        }
        let parts = parallel::map(ranges(points.len(), CHUNK), |vertices| {
            with_wide_vectors(
                #[inline(always)]
                || measure_cuts(system, tiers, vertices),
            )
        });
        let per_task = if parts.len() > 16 { 1 } else { TIERS };
        parallel::for_each(tiers.chunks_mut(per_task).enumerate(), |(task, tiers)| {
            for (index, Tier { compliance, .. }) in (*task * per_task..).zip(tiers.iter_mut()) {
                compliance.fill(0.0);
                for Part { first, cuts } in parts.iter().map(|part| &part[index]) {
                    compliance[*first..].iter_mut().zip(cuts).for_each(|(sum, cut)| *sum += cut);
                }
                compliance.iter_mut().for_each(|slot| *slot = COARSE_WEIGHT * inverse(*slot));
            }
        });
    }

    /// Replaces `vector` by M⁻¹ times it.
    pub(crate) fn apply(&mut self, vector: &mut [Vector<D>]) {
        self.restrict(vector);
        let mut above = None;
        for tier in self.tiers.iter_mut().rev() {
            prolong(&mut tier.values, &tier.compliance, above);
            above = Some(&*tier);
        }
        prolong(vector, &self.compliance, above);
    }

    /// vᵀM⁻¹v.
    pub(crate) fn norm_squared(&mut self, vector: &[Vector<D>]) -> f64 {
        self.restrict(vector);
        let term = |values: &[Vector<D>], compliance: &[f32]| {
            sweep::sum(values.len(), |range| {
                let terms = values[range.clone()].iter().zip(&compliance[range]);
                [terms
                    .map(|(value, compliance)| (*value * *compliance).dot(*value))
                    .sum::<f32>()
                    .into()]
            })[0]
        };
        self.tiers.iter().fold(term(vector, &self.compliance), |sum, tier| {
            sum + term(&tier.values, &tier.compliance)
        })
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

/// Scales `values` by `compliance`, and adds those of their parents on the tier `above`.
fn prolong<const D: usize>(
    values: &mut [Vector<D>],
    compliance: &[f32],
    above: Option<&Tier<'_, D>>,
) {
    sweep::update(values, |range, values| {
        let own = values.iter_mut().zip(&compliance[range.clone()]);
        match above {
            Some(above) => {
                own.zip(&above.parents[range]).for_each(|((value, &compliance), &parent)| {
                    *value = *value * compliance + above.values[parent as usize];
                })
            }
            None => own.for_each(|(value, &compliance)| *value = *value * compliance),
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
#[inline(always)]
fn measure_cuts<const D: usize>(
    system: &System<'_, D>,
    tiers: &[Tier<'_, D>],
    vertices: Range<usize>,
) -> Vec<Part> {
    let (attraction, points) = (&system.attraction, &system.points);
    let part =
        |tier: &Tier<D>| Part { first: group_at(&tier.spans, vertices.start), cuts: Vec::new() };
    let mut parts: Vec<Part> = tiers.iter().map(part).collect();
    // The groups that hold the present vertex. Tiers lie in the lanes of these arrays, so that an
    // edge is tested against all at once.
    let (mut starts, mut lengths, mut cuts) = ([0u32; TIERS], [0u32; TIERS], [0.0f32; TIERS]);
    for v in vertices.clone() {
        for (lane, (tier, part)) in tiers.iter().zip(&mut parts).enumerate() {
            if v > vertices.start {
                if starts[lane] + lengths[lane] != v as u32 {
                    break;
                }
                part.cuts.push(std::mem::take(&mut cuts[lane]));
            }
            let group = part.first + part.cuts.len();
            (starts[lane], lengths[lane]) =
                (tier.spans[group], tier.spans[group + 1] - tier.spans[group]);
        }
        let grounding = system.grounding(v);
        cuts = cuts.map(|cut| cut + grounding);
        attraction.graph.prefetch(v, points);
        for arc in attraction.arcs(v) {
            let stiffness = attraction.edge_stiffness(arc, (points[v] - points[arc.to]).length());
            for lane in 0..TIERS {
                let leaves = (arc.to as u32).wrapping_sub(starts[lane]) >= lengths[lane];
                cuts[lane] += if leaves { stiffness } else { 0.0 };
            }
        }
    }
    parts.iter_mut().zip(cuts).for_each(|(part, cut)| part.cuts.push(cut));
    parts
}

/// The group that holds `member`, given where each group starts.
fn group_at(starts: &[u32], member: usize) -> usize {
    starts.partition_point(|&start| start as usize <= member) - 1
}

/// Zero without stiffness, so that such a vertex does not move.
fn inverse(stiffness: f32) -> f32 {
    if stiffness > 1e-30 { stiffness.recip() } else { 0.0 }
}
