//! What the drawings look like.

use std::num::NonZeroUsize;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{Disconnected, Graph, Init, Model, Preset, Refiner, Repulsion, layout};

use crate::measure::*;

fn assert_no_crossings(graphs: &[EdgeList]) {
    let counts = |list: &EdgeList| {
        [1, 2, 3, 4, 5].map(|seed| crossings(&list.edges, &draw(list, |o| o.seed = seed)))
    };
    assert_eq!(graphs.iter().map(counts).collect::<Vec<_>>(), vec![[0; 5]; graphs.len()]);
}

#[test]
fn planar_meshes_paths_and_cycles_have_no_crossings() {
    let (grid, mesh) = (generate::grid(25, 25), generate::mesh(40, 15));
    assert_no_crossings(&[
        grid,
        mesh,
        generate::sierpinski(5),
        generate::path(500),
        generate::cycle(300),
    ]);
}

#[test]
fn strips_of_other_widths_are_not_twisted() {
    assert_no_crossings(&[generate::grid(200, 4), generate::mesh(500, 3)]);
}

#[test]
fn a_binary_tree_has_nearly_the_same_energy_for_every_seed() {
    let tree = generate::tree(1023, 2);
    let energy = |seed| {
        let layout = draw(&tree, |o| (o.seed, o.repulsion) = (seed, Repulsion::Power(1.0)));
        least_paper_energy(&tree.edges, 1.0, &layout)
    };
    let energies: Vec<f64> = (1..=6).map(energy).collect();
    let [least, most] = [0.0, 1.0].map(|share| quantile(energies.clone(), share));
    assert!(most - least < 0.02 * least.abs(), "{energies:?}");
}

#[test]
fn the_best_preset_reaches_the_energy_of_an_exact_run() {
    // A solid mesh has close pairs at its least energy. Parting them would cost much of it.
    let cube = generate::cube(9);
    let [best, exact] = [false, true].map(|exact| {
        let drawn = draw(&cube, |o| {
            (o.preset, o.repulsion, o.exact) = (Preset::Best, Repulsion::Power(1.0), exact)
        });
        least_paper_energy(&cube.edges, 1.0, &drawn)
    });
    assert!(best - exact < 1e-4 * 729.0, "{best} for {exact}");
}

#[test]
fn a_star_is_round() {
    let layout = draw(&generate::star(5000), |_| ());
    let mut sectors = [0; 8];
    let hub = at(&layout, 0);
    for leaf in layout.positions().skip(1) {
        let turns = (leaf[1] - hub[1]).atan2(leaf[0] - hub[0]) / std::f64::consts::TAU + 1.0;
        sectors[(turns * 8.0) as usize % 8] += 1;
    }
    assert!(sectors.iter().all(|count| (500..750).contains(count)), "{sectors:?}");
}

#[test]
fn repeating_an_edge_changes_nothing_but_weighing_it_does() {
    let mut triangle = generate::cycle(3);
    triangle.edges.extend([[0, 1]; 50]);
    let lengths = edge_lengths(&triangle.edges, &draw(&triangle, |_| ()));
    assert!(lengths.iter().all(|length| (length - 1.0).abs() < 0.02), "{lengths:?}");

    let square = generate::cycle(4).edges;
    let graph = Graph::from_weighted_edges(4, &square, &[1.0, 1.0, 10.0, 1.0]).unwrap();
    let lengths = edge_lengths(&square, &layout(&graph, &options(|_| ())).unwrap());
    assert!([0, 1, 3].iter().all(|&edge| lengths[2] < 0.8 * lengths[edge]), "{lengths:?}");
}

#[test]
fn a_very_heavy_edge_keeps_its_ends_apart() {
    let EdgeList { vertex_count, edges } = generate::grid(10, 10);
    let mut weights = vec![1.0; edges.len()];
    weights[90] = 1e6;
    let graph = Graph::from_weighted_edges(vertex_count, &edges, &weights).unwrap();
    for preset in [Preset::Fast, Preset::Default, Preset::Best] {
        let lengths =
            edge_lengths(&edges, &layout(&graph, &options(|o| o.preset = preset)).unwrap());
        assert!((1e-4..0.5).contains(&lengths[90]), "{preset:?}: {}", lengths[90]);
    }
}

#[test]
fn twins_on_heavy_edges_stay_apart() {
    let EdgeList { vertex_count, mut edges } = generate::grid(20, 20);
    let mut weights = vec![1.0; edges.len()];
    let twins = [vertex_count as u32, vertex_count as u32 + 1];
    edges.extend(twins.iter().flat_map(|&twin| [210, 211, 230].map(|v| [twin, v])));
    weights.resize(edges.len(), 100.0);
    let graph = Graph::from_weighted_edges(vertex_count + 2, &edges, &weights).unwrap();
    for repulsion in [Repulsion::Auto, Repulsion::Power(1.0)] {
        let options = options(|o| (o.preset, o.repulsion) = (Preset::Best, repulsion));
        let apart = edge_lengths(&[twins], &layout(&graph, &options).unwrap())[0];
        assert!((1e-3..1.0).contains(&apart), "{repulsion:?}: {apart}");
    }
}

#[test]
fn edges_follow_their_lengths_in_the_models_that_have_them() {
    let EdgeList { vertex_count, edges } = generate::grid(12, 12);
    let wanted: Vec<f64> =
        edges.iter().map(|[u, v]| if v - u == 1 { 30.0 } else { 10.0 }).collect();
    let graph = Graph::from_weighted_edges(vertex_count, &edges, &wanted).unwrap();
    for model in [Model::HookeCoulomb, Model::Eades] {
        let options = options(|o| (o.model, o.charge) = (model, Some(0.002)));
        let lengths = edge_lengths(&edges, &layout(&graph, &options).unwrap());
        let ratios = || lengths.iter().zip(&wanted).map(|(length, wanted)| length / wanted);
        let spread = quantile(ratios(), 0.95) / quantile(ratios(), 0.05);
        assert!(spread < 1.25, "{model:?}: {spread}");
    }
}

#[test]
fn the_trace_ends_on_the_energy_of_the_papers_formula() {
    let EdgeList { vertex_count, edges } = generate::mesh(8, 6);
    for weight in [1.0, 5.0] {
        let graph = Graph::from_weighted_edges(vertex_count, &edges, &vec![weight; edges.len()]);
        let options =
            options(|o| (o.exact, o.trace, o.levels) = (true, true, NonZeroUsize::new(1)));
        let layout = layout(&graph.unwrap(), &options).unwrap();
        let (traced, expected) =
            (layout.trace().last().unwrap().energy, least_paper_energy(&edges, weight, &layout));
        assert!((traced - expected).abs() < 1e-3 * expected.abs(), "{traced} for {expected}");
    }
}

#[test]
fn the_line_search_never_raises_the_energy() {
    for model in [Model::FruchtermanReingold, Model::HookeCoulomb, Model::Eades] {
        let layout = draw(&generate::hubs(80, 2, 1), |o| {
            (o.model, o.init, o.refiner) = (model, Init::Random, Refiner::Lbfgs);
            (o.exact, o.trace, o.levels) = (true, true, NonZeroUsize::new(1));
        });
        let trace = layout.trace();
        assert!(trace.len() > 20 && trace[20].energy < trace[0].energy, "{model:?}");
        assert!(trace.windows(2).all(|pair| pair[1].energy <= pair[0].energy), "{model:?}");
    }
}

#[test]
fn gravity_keeps_components_near_each_other() {
    let list = generate::grid(8, 8).beside(&generate::cycle(20)).beside(&generate::path(1));
    let layout = draw(&list, |o| o.components = Disconnected::Gravity);
    assert!(pair_distances(&layout).all(|d| (0.05..40.0).contains(&d)));
}

#[test]
fn clusters_are_compact_parts_of_one_component() {
    let list = generate::grid(40, 40).beside(&generate::path(3)).beside(&generate::path(1));
    let labels = graph(&list).clusters();
    let count = labels[1600];
    assert!((8..=30).contains(&count), "{count}");
    assert_eq!(labels[1600..], [count, count, count, count + 1]);
    assert!((0..count).all(|label| labels[..1600].contains(&label)));
    assert!(labels[..1600].iter().all(|&label| label < count));
    let cut = list.edges.iter().filter(|&&[u, v]| labels[u as usize] != labels[v as usize]).count();
    assert!(cut < list.edges.len() / 8, "{cut}");
    assert_eq!(graph(&EdgeList::default()).clusters(), []);
}
