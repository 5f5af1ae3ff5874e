use hexfdp_coarsen::generate::{self, EdgeList};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

fn graph(list: &EdgeList) -> Graph {
    Graph::from_edges(list.vertex_count, &list.edges).unwrap()
}

fn random_coordinates(count: usize) -> Vec<f64> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    (0..count).map(|_| rng.random()).collect()
}

/// The energy at the best scale, by ternary search on its definition.
fn searched_energy(edges: &[[u32; 2]], weights: &[f64], points: &[f64], dim: usize) -> f64 {
    let count = points.len() / dim;
    let distance = |a: usize, b: usize| {
        (0..dim).map(|c| (points[a * dim + c] - points[b * dim + c]).powi(2)).sum::<f64>().sqrt()
    };
    let k = (count as f64).powf(-0.5);
    let cube = |(&[a, b], w): (&[u32; 2], &f64)| w * distance(a as usize, b as usize).powi(3);
    let cubes: f64 = edges.iter().zip(weights).map(cube).sum();
    let logs: f64 = (0..count).flat_map(|a| (0..a).map(move |b| distance(a, b).ln())).sum();
    let pairs = (count * (count - 1) / 2) as f64;
    let at = |s: f64| s.powi(3) * cubes / (3.0 * k) - k * k * (logs + pairs * s.ln());
    let (mut low, mut high) = (1e-6, 1e3);
    for _ in 0..200 {
        let third = (high - low) / 3.0;
        if at(low + third) < at(high - third) { high -= third } else { low += third }
    }
    at(low)
}

#[test]
fn a_straight_path_is_perfect_whatever_else_is_drawn() {
    let list = generate::clique(3).beside(&generate::path(5));
    let line: Vec<f64> = [9.0, 9.0, 9.0, 0.0, 1.0, 2.0, 3.0, 4.0].map(|x| x * 1e80).into();
    let found = measure(&graph(&list), &line, 1).unwrap();
    assert!(found.stress < 1e-12);
    // Vertex 1 of the path has 0, 2 and 3 within two hops, and these are nearest, as for the rest.
    assert_eq!(found.neighbourhood, 1.0);
}

#[test]
fn a_folded_path_has_the_figures_worked_out_by_hand() {
    let found = measure(&graph(&generate::path(4)), &[0.0, 3.0, 7.0, 1.0], 1).unwrap();
    let ratios = [3.0, 4.0, 6.0, 7.0 / 2.0, 2.0 / 2.0, 1.0 / 3.0];
    let squares: f64 = ratios.iter().map(|r| r * r).sum();
    let stress = 1.0 - ratios.iter().sum::<f64>().powi(2) / (6.0 * squares);
    assert!((found.stress - stress).abs() < 1e-12);
    // Each end has one of its two neighbours nearby; the middle ones reach everything.
    assert!((found.neighbourhood - (1.0 / 3.0 + 1.0) / 2.0).abs() < 1e-12);
}

#[test]
fn energy_is_exact_on_small_weighted_graphs_in_any_dimension() {
    let list = generate::grid(9, 7);
    let weights: Vec<f64> = (0..list.edges.len()).map(|edge| (1 + edge % 7) as f64).collect();
    let graph = Graph::from_weighted_edges(63, &list.edges, &weights).unwrap();
    for dim in [1, 2, 3, 4, 10] {
        let points = random_coordinates(63 * dim);
        let expected = searched_energy(&list.edges, &weights, &points, dim);
        assert!((measure(&graph, &points, dim).unwrap().energy - expected).abs() < 1e-6);
    }
}

#[test]
fn sampled_energy_is_close() {
    let list = generate::grid(80, 80);
    let points: Vec<f64> = (0..6400).flat_map(|v| [v % 80, v / 80].map(f64::from)).collect();
    let expected = searched_energy(&list.edges, &vec![1.0; list.edges.len()], &points, 2);
    let found = measure(&graph(&list), &points, 2).unwrap().energy;
    assert!((found / expected - 1.0).abs() < 1e-3, "{found} against {expected}");
}

#[test]
fn coincident_points_give_finite_figures() {
    let found = measure(&graph(&generate::star(300)), &[2.0; 602], 2).unwrap();
    assert_eq!((found.stress, found.neighbourhood), (1.0, 1.0));
    assert!(found.energy.is_finite());
}

#[test]
fn there_are_no_figures_without_edges_or_for_another_graph() {
    assert_eq!(measure(&Graph::from_edges(2, &[]).unwrap(), &[0.0, 1.0], 1), None);
    assert_eq!(measure(&graph(&generate::path(3)), &[0.0, 1.0], 1), None);
}
