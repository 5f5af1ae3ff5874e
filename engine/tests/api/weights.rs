//! Weights that span orders of magnitude, and negative ones.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::mix;
use hexfdp_engine::{Focus, Graph, Repeats, layout};

use crate::measure::*;

#[test]
fn heavy_tailed_weights_order_the_lengths_and_keep_the_drawing() {
    for list in [generate::tree(1093, 3), generate::hubs(1000, 1, 1), generate::grid(30, 30)] {
        let EdgeList { vertex_count, edges } = &list;
        let decades = |edge: usize| (mix(1, edge as u64) % 7) as i32;
        let weights = Vec::from_iter((0..edges.len()).map(|edge| 10.0_f64.powi(decades(edge))));
        let graph = Graph::from_weighted_edges(*vertex_count, edges, &weights).unwrap();
        let drawn = layout(&graph, &options(|_| ())).unwrap();
        let lengths = edge_lengths(edges, &drawn);
        let [light, middling, heavy] = [0, 3, 6].map(|kind| {
            quantile((0..edges.len()).filter(|&e| decades(e) == kind).map(|e| lengths[e]), 0.5)
        });
        assert!(
            heavy < middling && middling < light && light < 8.0 * heavy,
            "{light} {middling} {heavy}"
        );
        assert!(room(&drawn) > 0.95, "{}", room(&drawn));
    }
}

/// Anyone may be tied to anyone: positively within one of the `sides`, and negatively between two.
fn factions(count: u32, degree: usize, sides: u32) -> Graph {
    let edges = generate::random(count, count as usize * degree / 2, 1).edges;
    let sign = |&[u, v]: &[u32; 2]| if u % sides == v % sides { 1.0 } else { -1.0 };
    let weights = Vec::from_iter(edges.iter().map(sign));
    Graph::with_signs(count as usize, &edges, &weights, Repeats::Mean).unwrap()
}

#[test]
fn factions_lie_apart_and_are_the_communities() {
    for (count, degree, sides) in [(40, 16, 2), (120, 20, 2), (1500, 40, 3)] {
        let graph = factions(count, degree, sides);
        for focus in [Focus::Shape, Focus::Communities] {
            let drawn = layout(&graph, &options(|o| o.focus = focus)).unwrap();
            let purity = purity(&drawn, |v| v % sides);
            assert!(purity > 0.97 && drawn.warnings().is_empty(), "{count}, {focus}: {purity}");
        }
        assert_eq!(
            graph.communities(1.0).unwrap()[..],
            Vec::from_iter((0..count).map(|v| v % sides))
        );
    }
}

#[test]
fn a_negative_tie_is_the_longest_side_of_a_ring() {
    let (edges, weights) = (generate::cycle(6).edges, [1.0, 1.0, -1.0, 1.0, 1.0, 1.0]);
    let graph = Graph::with_signs(6, &edges, &weights, Repeats::Mean).unwrap();
    let lengths = edge_lengths(&edges, &layout(&graph, &options(|_| ())).unwrap());
    assert!(lengths[2] > 3.0 * quantile(lengths.clone(), 0.5), "{lengths:?}");
    assert!(layout(&graph, &options(|o| o.focus = Focus::Distances)).is_err());
}

#[test]
fn ties_that_are_all_negative_or_cancel_give_a_finite_drawing() {
    let edges = [generate::clique(12).edges, vec![[0, 1]]].concat();
    for last in [-1.0, 1.0] {
        let weights = [vec![-1.0; 66], vec![last]].concat();
        let graph = Graph::with_signs(12, &edges, &weights, Repeats::Sum).unwrap();
        let drawn = layout(&graph, &options(|_| ())).unwrap();
        assert!(pair_distances(&drawn).all(|d| (0.05..5.0).contains(&d)));
        assert_eq!(graph.communities(1.0).unwrap()[..], Vec::from_iter(0..12));
    }
}
