//! The whole graph: split it into components, lay out each, and put them together.

use std::time::Instant;

use hexfdp_coarsen::{Components, Csr, mix};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::error::Error;
use crate::finish::{Drawing, arrange};
use crate::graph::Graph;
use crate::layout::Layout;
use crate::multilevel::{self, Drawn};
use crate::options::{Disconnected, Options};
use crate::plan::Plan;
use crate::progress::{Monitor, Phase};
use crate::report::Report;
use crate::sweep;
use crate::vector::Vector;

/// Everything that the caller gave.
pub(crate) struct Input<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) options: &'a Options,
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    pub(crate) start: Option<&'a [f64]>,
    pub(crate) pins: &'a [u32],
}

impl Input<'_> {
    /// Where `vertex` starts, if that was given.
    pub(crate) fn position(&self, vertex: usize) -> Option<&[f64]> {
        let position = &self.start?[vertex * self.options.dim..][..self.options.dim];
        position.iter().all(|coordinate| !coordinate.is_nan()).then_some(position)
    }
}

pub(crate) fn run(input: &Input<'_>, monitor: &Monitor<'_>) -> Result<Layout, Error> {
    match input.options.dim {
        1 | 2 => run_in::<2>(input, monitor),
        3 => run_in::<3>(input, monitor),
        _ => run_in::<10>(input, monitor),
    }
}

fn run_in<const D: usize>(input: &Input<'_>, monitor: &Monitor<'_>) -> Result<Layout, Error> {
    let (graph, options) = (&input.graph.csr, input.options);
    let mut report = Report::new(monitor, Instant::now(), 1.0, options.trace);
    let components = report.timed(Phase::Coarsen, |_| Components::of(graph));
    let joint = options.components == Disconnected::Gravity;
    let parts = if joint { Components::whole(graph.vertex_count()) } else { components.clone() };
    let (mut coordinates, clusters) = lay_out_parts::<D>(input, &parts, &mut report)?;
    let drawing = Drawing {
        graph,
        components: &components,
        dim: options.dim,
        sizes: input.sizes,
        joint,
        anchored: &[],
        pinned: &[],
    };
    report
        .timed(Phase::Finish, |_| arrange(&drawing, &mut coordinates, &options.finish, monitor))?;
    Ok(Layout {
        dim: options.dim,
        coordinates,
        clusters,
        components: components.labels().to_vec(),
        warnings: input.graph.warning.iter().cloned().chain(report.warnings).collect(),
        trace: report.trace.unwrap_or_default(),
        times: report.times,
    })
}

/// Lays out each part about its own origin. Returns all coordinates and clusters.
fn lay_out_parts<const D: usize>(
    input: &Input<'_>,
    parts: &Components,
    report: &mut Report<'_>,
) -> Result<(Vec<f64>, Vec<u32>), Error> {
    let (graph, options) = (&input.graph.csr, input.options);
    let (count, largest) = (graph.vertex_count(), parts.largest());
    let ranks = parts.ranks();
    let (originals, model_of) = distinct_parts(graph, parts);
    let lay_out = |&part: &usize| {
        let size = parts.members(part).len();
        let mut own = report.part(size as f64 / count as f64, Some(part) == largest);
        let drawn = if size == 1 {
            Drawn { points: vec![Vector::<D>::ZERO], clusters: vec![0] }
        } else {
            let subgraph = parts.subgraph(graph, part);
            let plan = Plan::new(options, &subgraph, input.graph.weight_unit, count);
            multilevel::lay_out(subgraph, &plan, mix(options.seed, part as u64), &mut own)?
        };
        Ok((drawn, (Some(part) == largest).then(|| Box::new(own))))
    };
    let mut results: Vec<_> = originals.par_iter().map(lay_out).collect::<Result<_, Error>>()?;
    results.iter_mut().filter_map(|(_, own)| own.take()).for_each(|own| report.absorb(*own));

    let drawn = |part: usize| &results[model_of[part] as usize].0;
    let sizes: Vec<u32> =
        results.iter().map(|(d, _)| d.clusters.iter().max().map_or(0, |m| m + 1)).collect();
    let mut next = 0;
    let first_cluster: Vec<u32> =
        model_of.iter().map(|&model| (next, next += sizes[model as usize]).0).collect();
    let place = |v: usize| (parts.labels()[v] as usize, ranks[v] as usize);
    let clusters = sweep::collect(count, |v| {
        let (part, rank) = place(v);
        first_cluster[part] + drawn(part).clusters[rank]
    });
    let mut coordinates = vec![0.0; count * options.dim];
    coordinates.par_chunks_mut(options.dim).enumerate().with_min_len(4096).for_each(
        |(v, position)| {
            let (part, rank) = place(v);
            position
                .iter_mut()
                .zip(drawn(part).points[rank].0)
                .for_each(|(slot, x)| *slot = x.into());
        },
    );
    Ok((coordinates, clusters))
}

/// Tiny components come in thousands but in few shapes, and each shape is laid out once. Returns
/// the parts to lay out, and for every part the index among those of the one that it looks like.
fn distinct_parts(graph: &Csr, parts: &Components) -> (Vec<usize>, Vec<u32>) {
    let shape = |part: usize| {
        let members = parts.members(part);
        if members.len() > 8 {
            return None;
        }
        let arcs = || members.iter().flat_map(|&v| graph.arcs(v as usize).map(move |arc| (v, arc)));
        let rank = |v: u32| parts.ranks()[v as usize];
        let mut weights = arcs().map(|(_, (_, weight))| weight);
        let first = weights.next();
        let matrix = arcs().fold(0u64, |matrix, (v, (u, _))| matrix | 1 << (8 * rank(v) + rank(u)));
        weights.all(|weight| Some(weight) == first).then_some((members.len(), matrix))
    };
    let mut originals = Vec::new();
    let mut known = FxHashMap::default();
    let model_of = (0..parts.count()).map(|part| {
        let new = originals.len() as u32;
        let model = shape(part).map_or(new, |shape| *known.entry(shape).or_insert(new));
        if model == new {
            originals.push(part);
        }
        model
    });
    let model_of = model_of.collect();
    (originals, model_of)
}
