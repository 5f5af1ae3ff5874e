//! Threads, progress, errors and warnings.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{
    Disconnected, Error, Focus, Graph, Init, Job, Model, Options, Phase, Preset, Repulsion,
    Warning, layout,
};

use crate::measure::*;

/// Big enough for every phase to be split into tasks.
fn mixture() -> EdgeList {
    let large = generate::mesh(110, 100).beside(&generate::hubs(9000, 3, 1));
    large.beside(&generate::random(600, 400, 2))
}

fn assert_same_on_any_threads(graph: &Graph, options: &Options, start: Option<&[f64]>) -> Vec<f64> {
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let mut options = options.clone();
        options.threads = NonZeroUsize::new(threads);
        let job = Job::new(graph, &options);
        let job = if let Some(start) = start { job.start(start).pins(&[1, 2]) } else { job };
        job.run().unwrap().into_coordinates()
    });
    let same = |other: &[f64]| one.iter().zip(other).all(|(a, b)| a.to_bits() == b.to_bits());
    assert!(same(&two) && same(&five), "{options:?}");
    one
}

#[test]
fn fresh_and_warm_layouts_are_the_same_on_any_number_of_threads() {
    let (graph, options) = (graph(&mixture()), Options::default());
    let mut start = assert_same_on_any_threads(&graph, &options, None);
    start.chunks_mut(2).step_by(30).for_each(|position| position.fill(f64::NAN));
    assert_same_on_any_threads(&graph, &options, Some(&start));
    start[200..].fill(f64::NAN);
    assert_same_on_any_threads(&graph, &options, Some(&start));
}

#[test]
fn so_are_those_of_the_other_methods() {
    let graph = graph(&mixture());
    let changes: [fn(&mut Options); 3] = [
        |o| o.components = Disconnected::Gravity,
        |o| (o.model, o.dim) = (Model::Eades, 3),
        |o| o.preset = Preset::Best,
    ];
    for change in changes {
        let mut options = options(change);
        options.iterations = Some(3);
        assert_same_on_any_threads(&graph, &options, None);
    }
}

#[test]
fn the_seed_changes_the_drawing() {
    let [first, second] = [1, 2].map(|seed| draw(&generate::hubs(100, 2, 1), |o| o.seed = seed));
    assert_ne!(first.coordinates(), second.coordinates());
}

#[test]
fn progress_rises_to_one_and_any_call_can_cancel() {
    let graph = graph(&generate::grid(30, 30).beside(&generate::cycle(40)));
    let options = options(|o| o.threads = NonZeroUsize::new(1));
    let run = |last: usize| {
        let mut fractions = Vec::new();
        let job = Job::new(&graph, &options).progress(|progress| {
            fractions.push(progress.fraction);
            if fractions.len() == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        (job.run().err(), fractions)
    };
    let (error, fractions) = run(usize::MAX);
    assert_eq!((error, fractions.last()), (None, Some(&1.0)));
    assert!(fractions.is_sorted() && fractions[0] < 0.2);
    assert!(fractions.iter().any(|fraction| (0.3..0.7).contains(fraction)));
    for last in [1, 2, fractions.len() / 2, fractions.len()] {
        let (error, fractions) = run(last);
        assert_eq!((error, fractions.len()), (Some(Error::Cancelled), last));
    }
}

#[test]
fn a_cancel_is_heard_inside_the_search_for_communities_and_inside_coarsening() {
    let graph = || graph(&generate::grid(300, 300));
    let options = options(|o| (o.focus, o.threads) = (Focus::Communities, NonZeroUsize::new(1)));
    for phase in [Phase::Communities, Phase::Coarsen] {
        let (graph, mut fractions) = (graph(), Vec::new());
        let job = Job::new(&graph, &options).progress(|progress| {
            fractions.extend(Some(progress.fraction).filter(|_| progress.phase == phase));
            if fractions.len() == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(job.run().err(), Some(Error::Cancelled), "{phase}");
        assert!(fractions.len() == 3 && fractions[1] < fractions[2], "{phase}: {fractions:?}");
    }
}

#[test]
fn graphs_without_edges_are_drawn() {
    for vertex_count in [0, 1, 2, 50] {
        for components in [Disconnected::Pack, Disconnected::Gravity] {
            let edges = (0..vertex_count as u32).map(|v| [v, v]).collect();
            let layout = draw(&EdgeList { vertex_count, edges }, |o| o.components = components);
            assert_eq!(layout.positions().len(), vertex_count);
            assert!(pair_distances(&layout).all(|d| (0.01..100.0).contains(&d)), "{components:?}");
        }
    }
}

#[test]
fn unusable_weights_give_one_warning() {
    let weights = [0.0, -1.0, f64::NAN, 1e300, 1.0, 1.0, 1.0];
    let graph = Graph::from_weighted_edges(7, &generate::cycle(7).edges, &weights).unwrap();
    let layout = layout(&graph, &Options::default()).unwrap();
    assert!(layout.coordinates().iter().all(|x| x.is_finite()));
    assert!(matches!(
        layout.warnings(),
        [Warning::WeightsRepaired { negative: 1, zero: 1, not_finite: 1, extreme: 1, .. }]
    ));
}

#[test]
fn a_bad_option_is_named() {
    let graph = graph(&generate::path(3));
    let refused = |change: fn(&mut Options)| match layout(&graph, &options(change)) {
        Err(Error::InvalidOption { option, .. }) => option,
        other => panic!("{other:?}"),
    };
    assert_eq!(refused(|o| o.dim = 0), "dim");
    assert_eq!(refused(|o| o.dim = 11), "dim");
    assert_eq!(refused(|o| o.firmness = f64::NAN), "firmness");
    assert_eq!(refused(|o| o.repulsion = Repulsion::Power(0.0)), "repulsion");
    assert_eq!(refused(|o| o.repulsion = Repulsion::Power(f64::NAN)), "repulsion");
    assert_eq!(refused(|o| o.spring = Some(1.0)), "spring");
    assert_eq!(refused(|o| (o.model, o.charge) = (Model::Eades, Some(0.0))), "charge");
    assert_eq!(refused(|o| (o.init, o.dim) = (Init::Annealing, 3)), "init");
    assert_eq!(refused(|o| (o.init, o.init_steps) = (Init::Random, Some(1))), "init_steps");
    assert_eq!(refused(|o| o.finish.edge_length = 0.0), "edge_length");
}

#[test]
fn lists_that_do_not_fit_the_graph_are_refused() {
    let (graph, options) = (graph(&generate::path(2)), Options::default());
    let job = || Job::new(&graph, &options);
    assert!(matches!(Graph::from_edges(2, &[[0, 2]]), Err(Error::NoSuchVertex { vertex: 2, .. })));
    assert!(matches!(Graph::from_edges(1 << 31, &[]), Err(Error::TooLarge { .. })));
    assert!(matches!(
        Graph::from_weighted_edges(2, &[[0, 1]], &[]),
        Err(Error::WrongLength { .. })
    ));
    assert!(matches!(job().sizes(&[[1.0; 2]]).run(), Err(Error::WrongLength { found: 1, .. })));
    assert!(matches!(job().start(&[0.0; 3]).run(), Err(Error::WrongLength { expected: 4, .. })));
    assert!(matches!(job().start(&[0.0; 4]).pins(&[2]).run(), Err(Error::NoSuchVertex { .. })));
    assert!(matches!(job().pins(&[0]).run(), Err(Error::InvalidOption { option: "pins", .. })));
    let infinite = job().start(&[f64::INFINITY; 4]).run();
    assert!(matches!(infinite, Err(Error::InvalidOption { option: "start", .. })));
}
