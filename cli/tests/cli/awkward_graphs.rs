//! Degenerate and awkward graphs, each with the drawing that it must get.

use crate::drawing::{Drawing, assert_near, distance, edge_list, grid, range};
use crate::scratch::{draw, pipe};

const FORMATS: &str = "dot canon plain plain-ext json json0 svg png pdf html csv tsv graphml gexf";

#[test]
fn the_smallest_graphs_go_to_every_format() {
    for graph in ["graph {}", "graph { a }", "digraph { a -> a }", "graph { a -- b; c }"] {
        for format in FORMATS.split(' ') {
            assert_ne!(pipe(&format!("-T{format}"), graph).ok(), "", "{graph} as {format}");
        }
    }
}

#[test]
fn no_vertices_give_an_empty_box() {
    assert!(pipe("", "graph {}").ok().contains("bb=\"0,0,0,0\""));
    assert_eq!(pipe("-Tcsv", "graph {}").ok(), "id,x,y\n");
}

#[test]
fn one_vertex_touches_the_origin() {
    assert_eq!(draw("", "graph { a }").at("a"), [27.0, 18.0]);
}

#[test]
fn vertices_with_only_loops_lie_apart_and_keep_their_loops() {
    let loops = "a a\nb b\nc c\n";
    assert!(draw("", loops).all_distinct());
    assert_eq!(pipe("-Tplain", loops).ok().matches("\nedge ").count(), 3);
}

#[test]
fn a_big_star_is_round() {
    let star: Vec<_> = (1..=5000).map(|leaf| [0, leaf]).collect();
    let drawing = draw("", &edge_list(&star));
    assert!(drawing.all_distinct());
    let hub = drawing.at(0);
    let (mut counts, mut reach) = ([0.0; 12], [0.0_f64; 12]);
    for leaf in (1..=5000).map(|leaf| drawing.at(leaf)) {
        let turn = (leaf[1] - hub[1]).atan2(leaf[0] - hub[0]) / std::f64::consts::TAU + 0.5;
        let sector = (turn * 12.0) as usize % 12;
        counts[sector] += 1.0;
        reach[sector] = reach[sector].max(distance(leaf, hub));
    }
    for sector in 0..12 {
        assert_near(counts[sector], 5000.0 / 12.0, 0.2);
        assert_near(reach[sector], reach[0], 0.15);
    }
}

#[test]
fn a_long_path_is_unfolded() {
    let path = grid(500, 1);
    let drawing = draw("", &edge_list(&path));
    assert_eq!(drawing.crossings(&path), 0);
    assert!(drawing.distance(0, 499) > 0.5 * 499.0 * drawing.mean_length(&path));
}

#[test]
fn a_clique_fills_a_disc_evenly() {
    let clique: Vec<_> = (0..30).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
    let drawing = draw("", &edge_list(&clique));
    let (closest, farthest) = range(clique.iter().map(|[a, b]| drawing.distance(a, b)));
    assert!(closest > farthest / 12.0, "{closest} against {farthest}");
    assert_near(drawing.extent(1), drawing.extent(0), 0.15);
}

#[test]
fn a_huge_number_is_only_a_name() {
    assert_eq!(draw("", "1 4000000000\n").names, ["1", "4000000000"]);
}

#[test]
fn a_grid_is_equally_good_listed_forwards_backwards_and_both_ways() {
    let forwards = grid(20, 20);
    let backwards: Vec<_> = forwards.iter().rev().map(|&[a, b]| [b, a]).collect();
    let both = [forwards.clone(), backwards.clone()].concat();
    let spreads = [&forwards, &backwards, &both].map(|listed| {
        let drawing = draw("", &edge_list(listed));
        assert_eq!(drawing.crossings(&forwards), 0);
        (drawing.distance(0, 399) + drawing.distance(19, 380)) / drawing.mean_length(&forwards)
    });
    assert_near(spreads[1], spreads[0], 0.03);
    assert_near(spreads[2], spreads[0], 0.03);
}

#[test]
fn repeating_an_edge_leaves_a_triangle_equilateral() {
    let drawing = draw("", &format!("{}b c\nc a\n", "a b\n".repeat(50)));
    assert_near(drawing.distance("a", "b"), drawing.distance("b", "c"), 0.01);
    assert_near(drawing.distance("a", "b"), drawing.distance("c", "a"), 0.01);
}

#[test]
fn the_heavy_edge_of_a_cycle_is_shortest() {
    for input in ["0 1 10\n1 2 1\n2 3 1\n3 0 1\n", "graph { 0 -- 1 [weight=10]; 1 -- 2 -- 3 -- 0 }"]
    {
        let drawing = draw("", input);
        for [a, b] in [[1, 2], [2, 3], [3, 0]] {
            assert!(drawing.distance(0, 1) < 0.8 * drawing.distance(a, b));
        }
        let unweighted = draw("--weights ignore", input);
        assert_near(unweighted.distance(0, 1), unweighted.distance(2, 3), 0.01);
    }
}

#[test]
fn matrix_values_are_weights_only_on_request() {
    let matrix = "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n\
                  2 1 10\n3 2 1\n4 3 1\n4 1 1\n";
    let ratio = |drawing: Drawing| drawing.distance(1, 2) / drawing.distance(3, 4);
    assert_near(ratio(draw("", matrix)), 1.0, 0.01);
    assert!(ratio(draw("--weights use", matrix)) < 0.8);
}

#[test]
fn odd_weights_give_a_finite_layout_and_one_warning() {
    let odd = ["0", "-1", "nan", "1e300"];
    let alone = odd.map(|weight| [weight, "1", "1", "1"]);
    for [w, x, y, z] in alone.into_iter().chain([odd]) {
        let list = format!("a b {w}\nb c {x}\nc d {y}\nd a {z}\nd e 1\n");
        let dot = format!(
            r#"graph {{ a--b [weight="{w}"] b--c [weight="{x}"] c--d [weight="{y}"]
                        d--a [weight="{z}"] d--e }}"#
        );
        for input in [list, dot] {
            assert!(Drawing::from_tsv(&pipe("-Ttsv", &input).warns("weight")).all_distinct());
        }
    }
}

#[test]
fn many_isolated_vertices_make_a_compact_picture() {
    let names: String = (0..5000).map(|name| format!("{name} ")).collect();
    let drawing = draw("", &format!("graph {{ {names} }}"));
    assert!(drawing.all_distinct());
    assert_near(drawing.extent(0), drawing.extent(1), 0.7);
    assert!(drawing.extent(0) * drawing.extent(1) < 3.0 * 5000.0 * 70.0 * 52.0);
}
