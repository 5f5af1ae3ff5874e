//! A program that was written against release 0.1.0, and names each of its documented items.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use hexfdp_engine::{
    Align, Array, Disconnected, Error, Finish, Graph, Init, Job, Layout, Model, Options, Overlap,
    Packing, Phase, Preset, Prism, Progress, Quality, Refiner, Repulsion, TracePoint, Warning,
    instruction_set, layout, quality,
};

const EDGES: [[u32; 2]; 5] = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5]];

fn is_plain_data<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe + std::fmt::Debug>(_: &T) {}

#[test]
fn every_option_can_be_set_and_every_result_read() -> Result<(), Error> {
    let graph = Graph::from_weighted_edges(6, &EDGES, &[1.0, 2.0, -1.0, 1.0, 1.0])?;
    assert_eq!((graph.vertex_count(), graph.edge_count()), (6, 5));
    assert_eq!((graph.components(), graph.clusters().len()), (vec![0, 0, 0, 0, 1, 1], 6));

    let (mut prism, mut array, mut finish) =
        (Prism::default(), Array::default(), Finish::default());
    (prism.iterations, prism.shrink) = (100_usize, false);
    (array.line_length, array.by_columns, array.input_order) = (Some(2_usize), true, true);
    array.align = [Align::Low, Align::High];
    (finish.edge_length, finish.rotation, finish.separation) = (10.0, 30.0, [1.0, 1.0]);
    (finish.overlap, finish.packing) = (Overlap::Prism(prism), Packing::Array(array));
    finish.margin = Some(5.0);
    let mut options = Options::default();
    (options.seed, options.threads, options.dim) = (7_u64, NonZeroUsize::new(2), 2_usize);
    (options.preset, options.model) = (Preset::Fast, Model::HookeCoulomb);
    (options.repulsion, options.spring, options.charge) = (Repulsion::Auto, Some(1.0), Some(0.1));
    (options.init, options.init_steps) = (Init::CoordinateNewton, Some(100_u64));
    (options.refiner, options.iterations) = (Refiner::Lbfgs, Some(20_u32));
    (options.levels, options.exact, options.trace) = (NonZeroUsize::new(3), true, true);
    (options.components, options.firmness, options.finish) = (Disconnected::Pack, 0.5, finish);
    options.validate()?;

    let first: Layout = layout(&graph, &options)?;
    let mut last = 0.0;
    let second = Job::new(&graph, &options)
        .sizes(&[[1.0, 1.0]; 6])
        .start(first.coordinates())
        .pins(&[0])
        .progress(|Progress { phase, fraction, .. }| {
            assert!(!phase.to_string().is_empty());
            last = fraction;
            ControlFlow::Continue(())
        })
        .run()?;
    assert_eq!((last, second.dim(), second.components().len()), (1.0, 2, 6));
    assert_eq!(second.positions().next(), first.positions().next());
    assert!(matches!(
        first.warnings(),
        [Warning::WeightsRepaired { negative: 1, zero: 0, not_finite: 0, extreme: 0, .. }]
    ));
    let TracePoint { level, vertices, iteration, energy, elapsed, .. } = first.trace()[0];
    assert!(
        (level, vertices, iteration) == (0, 4, 0) && energy.is_finite() && elapsed < Duration::MAX
    );
    for phase in [Phase::Coarsen, Phase::Place, Phase::Refine, Phase::Finish] {
        assert!(first.times().iter().any(|&(timed, _)| timed == phase));
    }
    let Quality { stress, neighbourhood, energy, .. } = quality(&graph, &first).unwrap();
    assert!((stress + neighbourhood + energy).is_finite());
    assert!(!instruction_set().to_string().is_empty());
    is_plain_data(&(graph, options, first));
    assert_eq!(second.into_coordinates().len(), 12);
    Ok(())
}

#[test]
fn every_choice_still_gives_a_layout() {
    let graph = Graph::from_edges(6, &EDGES).unwrap();
    let choices: [fn(&mut Options); 8] = [
        |o| (o.preset, o.init, o.finish.overlap) = (Preset::Best, Init::Random, Overlap::Scale),
        |o| {
            (o.preset, o.init, o.finish.overlap) =
                (Preset::Default, Init::Annealing, Overlap::ScaleXy)
        },
        |o| (o.model, o.refiner) = (Model::Eades, Refiner::Simulation),
        |o| (o.model, o.repulsion) = (Model::FruchtermanReingold, Repulsion::Power(2.0)),
        |o| o.components = Disconnected::Gravity,
        |o| (o.finish.packing, o.finish.overlap) = (Packing::Graph, Overlap::Compress),
        |o| (o.finish.packing, o.finish.overlap) = (Packing::Node, Overlap::Keep),
        |o| o.dim = 10,
    ];
    for choose in choices {
        let mut options = Options::default();
        choose(&mut options);
        assert_eq!(layout(&graph, &options).unwrap().coordinates().len(), 6 * options.dim);
    }
    assert_eq!(Array::default().align, [Align::Centre; 2]);
}

#[test]
fn errors_keep_their_variants_and_fields() {
    let (graph, mut options) = (Graph::from_edges(6, &EDGES).unwrap(), Options::default());
    let cancelled = Job::new(&graph, &options).progress(|_| ControlFlow::Break(())).run();
    assert_eq!(cancelled.unwrap_err(), Error::Cancelled);
    assert!(matches!(
        Graph::from_edges(2, &EDGES),
        Err(Error::NoSuchVertex { vertex: 5, vertex_count: 2, .. })
    ));
    assert!(
        matches!(Graph::from_edges(1 << 40, &[]), Err(Error::TooLarge { what: "vertices", count, limit, .. }) if count > limit)
    );
    assert!(matches!(
        Graph::from_weighted_edges(6, &EDGES, &[1.0]),
        Err(Error::WrongLength { what: "weights", expected: 5, found: 1, .. })
    ));
    options.dim = 0;
    assert!(
        matches!(options.validate(), Err(Error::InvalidOption { option: "dim", reason, .. }) if !reason.is_empty())
    );
    // These cannot be brought about at will, but a program may name them.
    let is_rare = |error: &Error| {
        matches!(error, Error::OutOfMemory { bytes: _, .. } | Error::Threads(_) | Error::Overflow)
    };
    let is_capped =
        |warning: &Warning| matches!(warning, Warning::StepsCapped { wanted: _, taken: _, .. });
    assert!(is_rare(&Error::Overflow));
    assert!(!layout(&graph, &Options::default()).unwrap().warnings().iter().any(is_capped));
}
