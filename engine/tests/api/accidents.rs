//! Faults that no focus may have.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{Focus, Graph, Model, Repeats, layout};

use crate::measure::*;

#[test]
fn dense_groups_with_few_links_are_no_specks() {
    let list = generate::chain_of_groups(10, 800, 12);
    for focus in FOCUSES {
        let layout = draw(&list, |o| o.focus = focus);
        let figures = [room(&layout), purity(&layout, |v| v / 800)];
        assert!(figures[0] > 0.8 && figures[1] > 0.99, "{focus}: {figures:?}");
    }
}

#[test]
fn no_vertex_is_flung_out_of_a_large_network() {
    let list = generate::hubs(200_000, 2, 1);
    let layout = draw(&list, |o| o.focus = Focus::Communities);
    let vertices = || (0..200_000).map(|v| at(&layout, v));
    let centre = [0, 1].map(|axis| quantile(vertices().map(|point| point[axis]), 0.5));
    let radius = |share| quantile(vertices().map(|point| distance(point, &centre)), share);
    let furthest = radius(1.0) / radius(0.5);
    assert!(furthest < 2.4, "{furthest}");
}

#[test]
fn twins_and_fans_keep_their_distance() {
    let mut list = generate::hubs(300, 2, 1);
    list.edges.extend((300..304).flat_map(|twin| (0..10).map(move |v| [twin, 29 * v])));
    list.edges.extend((304..500).map(|leaf| [leaf, 7]));
    list.edges.extend(generate::clique(30).edges.iter().map(|ends| ends.map(|v| v + 499)));
    list.vertex_count = 529;
    for (focus, seed) in
        FOCUSES.into_iter().flat_map(|focus| (1..=3).map(move |seed| (focus, seed)))
    {
        let layout = draw(&list, |o| (o.focus, o.seed) = (focus, seed));
        let gaps =
            || (0..529).map(|v| distance(at(&layout, v), at(&layout, nearest(&layout, v, 1)[0])));
        let share = quantile(gaps(), 0.0) / quantile(gaps(), 0.5);
        assert!(share > 0.15, "{focus}, seed {seed}: {share}");
    }
}

#[test]
fn a_weight_of_zero_is_a_weak_tie() {
    let EdgeList { vertex_count, edges } = generate::path(6);
    let lengths = |weights: &[f64]| {
        let graph = Graph::from_weighted_edges(vertex_count, &edges, weights).unwrap();
        assert_eq!(graph.components(), [0; 6]);
        edge_lengths(&edges, &layout(&graph, &options(|_| ())).unwrap())
    };
    let weak = lengths(&[3.0, 3.0, 0.0, 3.0, 3.0]);
    assert!((1.3..4.0).contains(&(weak[2] / weak[1])), "{weak:?}");
    assert_eq!(lengths(&[0.0; 5]), lengths(&[1.0; 5]));
}

#[test]
fn thin_strips_are_not_twisted() {
    let strip = generate::mesh(200, 4);
    for (focus, seeds) in [(Focus::Auto, 30), (Focus::Distances, 30), (Focus::Communities, 3)] {
        let twisted = |&seed: &u64| {
            crossings(&strip.edges, &draw(&strip, |o| (o.focus, o.seed) = (focus, seed))) > 0
        };
        assert_eq!(Vec::from_iter((1..=seeds).filter(twisted)), [], "{focus}");
    }
}

#[test]
fn a_ring_of_cliques_goes_round_once() {
    for (count, size) in [(8, 6), (20, 8), (60, 12)] {
        let mut ring =
            (1..count).fold(generate::clique(size), |list, _| list.beside(&generate::clique(size)));
        ring.edges.extend((0..count).map(|c| [c * size + 1, (c + 1) % count * size]));
        let outline =
            Vec::from_iter((0..count).map(|c| [c * size + 2, (c + 1) % count * size + 2]));
        let twisted = |&seed: &u64| crossings(&outline, &draw(&ring, |o| o.seed = seed)) > 0;
        assert_eq!(Vec::from_iter((1..=20).filter(twisted)), [], "{count} cliques");
    }
}

#[test]
fn the_long_edges_of_a_hull_do_not_fold_the_rim() {
    let points = cloud(20_000, 2);
    let layout = draw(&delaunay(&points), |_| ());
    let triangles = triangles(&points);
    let area = |&[a, b, c]: &[u32; 3]| {
        let [a, b, c] = [a, b, c].map(|v| at(&layout, v));
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let clockwise = triangles.iter().filter(|triangle| area(triangle) < 0.0).count();
    let flipped = clockwise.min(triangles.len() - clockwise) as f64 / triangles.len() as f64;
    assert!(flipped < 0.015, "{flipped}");
}

#[test]
fn lengths_hold_across_components() {
    let edges = [[0, 1], [2, 3]];
    let graph = Graph::from_weighted_edges(4, &edges, &[10.0, 1.0]).unwrap();
    for options in
        [options(|o| o.model = Model::HookeCoulomb), options(|o| o.focus = Focus::Distances)]
    {
        let lengths = edge_lengths(&edges, &layout(&graph, &options).unwrap());
        assert!((lengths[0] / lengths[1] - 10.0).abs() < 1e-4, "{lengths:?}");
        assert!((lengths[0] + lengths[1] - 2.0).abs() < 1e-6, "{lengths:?}");
    }
}

#[test]
fn repeats_can_add_up() {
    let mut edges = generate::cycle(4).edges;
    edges.extend([[1, 0]; 9]);
    let draw = |graph: Result<Graph, _>| {
        layout(&graph.unwrap(), &options(|_| ())).unwrap().into_coordinates()
    };
    let summed = draw(Graph::with_repeats(4, &edges, None, Repeats::Sum));
    assert_eq!(summed, draw(Graph::from_weighted_edges(4, &edges[..4], &[10.0, 1.0, 1.0, 1.0])));
    assert_eq!(summed, draw(Graph::with_repeats(4, &edges, Some(&[3.0; 13]), Repeats::Sum)));
    assert_ne!(summed, draw(Graph::from_edges(4, &edges)));
}
