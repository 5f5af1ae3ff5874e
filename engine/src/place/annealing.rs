//! The placement of Ghassemi Toosi, Nikolov and Eaton: order the vertices on a circle, by
//! simulated annealing, so that pairs one or two hops apart span small angles. Weights play no part.

use std::f32::consts::TAU;

use hexfdp_coarsen::{Csr, slim};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Random, Steps};
use crate::error::Error;
use crate::vector::Vector;

/// The most two-hop walks that are looked at; a hub alone makes its degree squared.
const MOST_WALKS: u64 = 200_000_000;

/// Over the run, the temperature falls geometrically from the mean cost of a random swap to this
/// share of it.
const COOLING: f32 = 1e-3;

/// The pairs at distance one or two, as a graph.
pub(crate) fn close_pairs(graph: &Csr) -> Result<Csr, Error> {
    slim::leave_out();
    let count = graph.vertex_count();
    let walks: u64 = (0..count).map(|v| (graph.degree(v) as u64).pow(2)).sum();
    if walks > MOST_WALKS {
        let reason =
            format!("annealing would weigh {walks} two-hop walks; the limit is {MOST_WALKS}");
        return Err(Error::invalid("init", reason));
    }
    let mut last_seen_from = vec![u32::MAX; count];
    let mut pairs = Vec::new();
    for v in 0..count as u32 {
        let first = graph.neighbours(v as usize);
        for &u in first.iter().chain(first.iter().flat_map(|&u| graph.neighbours(u as usize))) {
            if u < v && std::mem::replace(&mut last_seen_from[u as usize], v) != v {
                pairs.push([u, v]);
            }
        }
    }
    Ok(Csr::from_edges(count, &pairs))
}

/// Points on the unit circle. Each step tries to swap two random vertices.
pub(crate) fn anneal<const D: usize>(
    pairs: &Csr,
    steps: Steps<'_>,
    random: &mut Random,
) -> Result<Vec<Vector<D>>, Error> {
    let count = pairs.vertex_count();
    let mut seats: Vec<u32> = (0..count as u32).collect();
    seats.shuffle(random);
    let pick = |random: &mut Random| [(); 2].map(|()| random.random_range(0..count));
    let heat = (0..64).map(|_| swap_cost(pairs, &seats, pick(random)).abs()).sum::<f32>() / 64.0;
    steps.run(|done| {
        let [u, v] = pick(random);
        let cost = swap_cost(pairs, &seats, [u, v]);
        if cost <= 0.0 || random.random::<f32>() < (-cost / (heat * COOLING.powf(done))).exp() {
            seats.swap(u, v);
        }
    })?;
    let point = |seat: &u32| {
        let (sin, cos) = (TAU * *seat as f32 / count as f32).sin_cos();
        Vector(std::array::from_fn(|axis| [cos, sin].get(axis).copied().unwrap_or(0.0)))
    };
    Ok(seats.iter().map(point).collect())
}

/// How much the summed angles, counted in seats, grow if `u` and `v` change places.
fn swap_cost(pairs: &Csr, seats: &[u32], [u, v]: [usize; 2]) -> f32 {
    let angle = |a: u32, b: u32| i64::from(a.abs_diff(b).min(seats.len() as u32 - a.abs_diff(b)));
    let moving = |from: usize, to: usize| -> i64 {
        let others = pairs.neighbours(from).iter().filter(|&&other| other as usize != to);
        others
            .map(|&o| seats[o as usize])
            .map(|at| angle(seats[to], at) - angle(seats[from], at))
            .sum()
    };
    (moving(u, v) + moving(v, u)) as f32
}
