//! Random graphs under random valid options.

use std::num::NonZeroUsize;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{
    Disconnected, Focus, Graph, Init, Job, Layout, Model, Options, Preset, Refiner, Repulsion,
    layout,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::measure::{at, pair_distances};

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

fn any_edges(random: &mut Random) -> EdgeList {
    let most = pick(random, &[3, 8, 30, 30, 70, 70, 70, 400]);
    let n = random.random_range(1..=most);
    match random.random_range(0..7) {
        0 => generate::path(n),
        1 => generate::star(n),
        2 => generate::clique(n.min(30)),
        3 => generate::mesh(n.div_ceil(5), 5),
        4 => generate::hubs(n, 2, random.random()),
        5 => generate::tree(n, 2).beside(&generate::cycle(5)),
        _ => generate::random(n, n as usize, random.random()),
    }
}

fn any_options(random: &mut Random, vertices: usize) -> Options {
    let mut options = Options::default();
    options.seed = random.random();
    options.dim = pick(random, &[1, 2, 2, 2, 2, 3, 3, 4, 7, 10]);
    options.preset = pick(random, &[Preset::Fast, Preset::Fast, Preset::Default, Preset::Best]);
    let classic = Model::FruchtermanReingold;
    options.model = pick(random, &[classic, classic, classic, Model::HookeCoulomb, Model::Eades]);
    if options.model != classic {
        let constants = [None, None, Some(1e-4), Some(1e4)];
        (options.spring, options.charge) = (pick(random, &constants), pick(random, &constants));
    } else if random.random_bool(0.3) {
        options.repulsion = Repulsion::Power(pick(random, &[0.01, 0.5, 1.0, 2.0, 3.0, 6.0, 10.0]));
    }
    if (options.model, options.repulsion) == (classic, Repulsion::Auto) {
        options.focus = pick(random, &[Focus::Auto, Focus::Communities, Focus::Distances]);
    }
    let inits = [Init::CoordinateNewton, Init::Random, Init::Annealing];
    options.init = pick(random, &inits[..if options.dim == 2 { 3 } else { 2 }]);
    if options.init != Init::Random {
        options.init_steps = Some(pick(random, &[0, 300, 3000]));
    }
    options.refiner = pick(random, &[Refiner::Lbfgs, Refiner::Lbfgs, Refiner::Simulation]);
    options.iterations = pick(random, &[None, None, Some(0), Some(1), Some(20)]);
    if vertices > 100 {
        options.iterations.get_or_insert(10);
    }
    options.levels = NonZeroUsize::new(pick(random, &[0, 0, 0, 1, 2]));
    options.exact = random.random_bool(0.2);
    options.trace = random.random();
    options
}

/// A graph and options, and whether the forces are mild enough to keep all vertices apart.
fn any_case(random: &mut Random) -> (Graph, Options, bool) {
    let EdgeList { vertex_count, edges } = any_edges(random);
    let extreme = [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-300, 1e300, 1e-6, 1e6, 1.0, 1.0, 1.0];
    let choices =
        pick(random, &[&[1.0][..], &[1.0], &[0.5, 1.0, 3.0], &[1e300], &[1e-300], &extreme]);
    let weights: Vec<f64> = edges.iter().map(|_| pick(random, choices)).collect();
    let options = any_options(random, vertex_count);
    let mild = choices.len() < extreme.len()
        && options.dim > 1
        && (options.spring, options.charge) == (None, None)
        && !matches!(options.repulsion, Repulsion::Power(power) if power < 0.5);
    (Graph::from_weighted_edges(vertex_count, &edges, &weights).unwrap(), options, mild)
}

fn fault(layout: &Layout, distinct: bool) -> Option<&'static str> {
    if !layout.coordinates().iter().all(|x| x.is_finite()) {
        return Some("a coordinate is not finite");
    }
    if layout.trace().iter().any(|point| point.energy.is_nan()) {
        return Some("an energy is NaN");
    }
    (distinct && pair_distances(layout).any(|d| d == 0.0)).then_some("two vertices coincide")
}

/// Runs many cases, and reports every fault.
fn check(count: u64, case: impl Fn(&mut Random) -> Option<String>) {
    let run = |seed| Some(format!("case {seed}: {}", case(&mut Random::seed_from_u64(seed))?));
    let faults: Vec<String> = (0..count).filter_map(run).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn fresh_positions_are_finite_and_distinct() {
    check(450, |random| {
        let (graph, mut options, mild) = any_case(random);
        if random.random_bool(0.25) && options.focus == Focus::Auto {
            options.components = Disconnected::Gravity;
        }
        let layout = match layout(&graph, &options) {
            Ok(layout) => layout,
            Err(error) => {
                return Some(format!("{error}: {} vertices, {options:?}", graph.vertex_count()));
            }
        };
        assert_eq!(layout.coordinates().len(), graph.vertex_count() * options.dim);
        Some(format!("{}: {} vertices, {options:?}", fault(&layout, mild)?, graph.vertex_count()))
    });
}

#[test]
fn warm_positions_are_finite_and_distinct_and_pins_hold() {
    check(400, |random| {
        let (graph, mut options, mild) = any_case(random);
        let (count, dim) = (graph.vertex_count(), options.dim);
        options.firmness = pick(random, &[0.0, 0.5, 0.5, 0.99]);
        let (known, size) =
            (pick(random, &[0.05, 0.5, 0.9, 1.0]), pick(random, &[0.0, 1e-3, 1.0, 1e9]));
        let axes = pick(random, &[1, dim, dim]);
        let mut start = vec![f64::NAN; count * dim];
        let mut pins = Vec::new();
        for (v, position) in (0..).zip(start.chunks_mut(dim)) {
            if random.random_bool(known) {
                position.fill(0.0);
                position[..axes].fill_with(|| size * random.random::<f64>());
                pins.extend(random.random_bool(0.05).then_some(v));
            }
        }
        let layout = match Job::new(&graph, &options).start(&start).pins(&pins).run() {
            Ok(layout) => layout,
            Err(error) => return Some(format!("{error}: {count} vertices, {options:?}")),
        };
        let moved = pins.iter().any(|&v| at(&layout, v) != &start[v as usize * dim..][..dim]);
        let fault = fault(&layout, mild && size > 0.0).or(moved.then_some("a pin moved"))?;
        Some(format!(
            "{fault}: {count} vertices, {known} known in {size}^{axes}, {} pins, {options:?}",
            pins.len()
        ))
    });
}
