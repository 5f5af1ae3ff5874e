//! What each focus shows, and which is chosen.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{Disconnected, Focus, Graph, Model, Preset, Repulsion, layout};

use crate::measure::*;

#[test]
fn networks_get_communities_and_all_else_its_shape() {
    let networks = [
        generate::planted(12, 100, [6, 3], 1),
        generate::planted(12, 10, [5, 2], 1),
        generate::hubs(2000, 3, 1),
        generate::chain_of_groups(30, 30, 6),
        generate::random(2000, 8000, 1),
        nearest_neighbours(&cloud(1000, 6), 12),
    ];
    let others = [
        generate::mesh(40, 40),
        generate::cube(12),
        generate::torus(30, 20),
        generate::sierpinski(5),
        generate::tree(2000, 30),
        generate::star(500),
        generate::path(300),
        generate::clique(20),
        delaunay(&cloud(2000, 2)),
    ];
    let chosen = |list: &EdgeList| draw(list, |o| o.preset = Preset::Fast).focuses()[0];
    assert_eq!(networks.each_ref().map(chosen), [Focus::Communities; 6]);
    assert_eq!(others.each_ref().map(chosen), [Focus::Shape; 9]);

    let both = generate::mesh(20, 20).beside(&networks[0]);
    assert_eq!(draw(&both, |_| ()).focuses(), [Focus::Shape, Focus::Communities]);
}

#[test]
fn small_networks_and_parts_of_one_are_no_meshes() {
    for count in (300..=900).step_by(100) {
        assert!(graph(&generate::communities(count)).is_network(), "{count}");
        assert!(!graph(&delaunay(&cloud(count as usize, 2))).is_network(), "{count}");
    }
    let mut part = nearest_neighbours(&cloud(2000, 6), 15);
    part.edges.retain(|ends| ends.iter().all(|&v| v < 600));
    assert!(graph(&part).is_network());
}

#[test]
fn named_forces_are_kept_and_conflicts_refused() {
    let network = generate::planted(4, 50, [6, 3], 1);
    assert_eq!(draw(&network, |o| o.repulsion = Repulsion::Power(1.0)).focuses(), [Focus::Shape]);
    assert_eq!(draw(&network, |o| o.model = Model::Eades).focuses(), [Focus::Shape]);
    for focus in [Focus::Communities, Focus::Distances] {
        assert!(options(|o| (o.focus, o.model) = (focus, Model::Eades)).validate().is_err());
        assert!(
            options(|o| (o.focus, o.components) = (focus, Disconnected::Gravity))
                .validate()
                .is_err()
        );
    }
    assert!(options(|o| o.resolution = 0.0).validate().is_err());
    assert!(graph(&network).communities(f64::NAN).is_err());
}

#[test]
fn planted_groups_lie_apart_and_fill_the_picture() {
    let list = generate::planted(20, 150, [6, 4], 1);
    for seed in 1..=3 {
        let layout = draw(&list, |o| o.seed = seed);
        let figures = [purity(&layout, |v| v / 150), room(&layout)];
        assert!(figures[0] > 0.97 && figures[1] > 0.9, "{figures:?}");
    }
    assert!(purity(&draw(&list, |o| o.focus = Focus::Shape), |v| v / 150) < 0.8);
}

#[test]
fn neighbours_in_a_network_with_hubs_are_drawn_nearest() {
    let list = generate::communities(3000);
    let [shape, default, best] = [
        (Focus::Shape, Preset::Default),
        (Focus::Auto, Preset::Default),
        (Focus::Auto, Preset::Best),
    ]
    .map(|choice| recall(&list, &draw(&list, |o| (o.focus, o.preset) = choice)));
    assert!(default > 0.42 && default > 2.0 * shape && best > default, "{shape} {default} {best}");
}

#[test]
fn weights_set_groups_apart() {
    let EdgeList { vertex_count, edges } = generate::random(600, 12_000, 1);
    let weights: Vec<f64> =
        edges.iter().map(|[u, v]| if u % 4 == v % 4 { 10.0 } else { 1.0 }).collect();
    let graph = Graph::from_weighted_edges(vertex_count, &edges, &weights).unwrap();
    assert!(purity(&layout(&graph, &options(|_| ())).unwrap(), |v| v % 4) > 0.97);
}

#[test]
fn a_focus_on_distances_has_the_least_stress() {
    // The bounds are 3% over what majorisation of all pairs reaches from these drawings.
    for list in [
        generate::grid(15, 15),
        generate::tree(255, 2),
        generate::sierpinski(6),
        generate::mesh(50, 40),
    ] {
        let hops = all_hops(&list);
        let [shape, distances] =
            [Focus::Shape, Focus::Distances].map(|focus| draw(&list, |o| o.focus = focus));
        let (found, least) = (
            stress(&hops, distances.coordinates()),
            stress(&hops, &majorised(&hops, distances.coordinates())),
        );
        assert!(
            found < 1.03 * least && found < stress(&hops, shape.coordinates()),
            "{found} for {least}"
        );
    }
}

#[test]
fn a_large_tree_reaches_its_least_stress() {
    // A minimum spanning tree of random points, by Kruskal's method.
    let points = cloud(12_000, 2);
    let mut tree = delaunay(&points);
    tree.edges.sort_by_key(|&[u, v]| distance(&points[u as usize], &points[v as usize]).to_bits());
    let mut leaders = Vec::from_iter(0..12_000);
    tree.edges.retain(|ends| {
        let [kept, joined] = ends.map(|mut v| {
            while leaders[v as usize] != v {
                v = leaders[v as usize];
            }
            v as usize
        });
        leaders[kept.max(joined)] = kept.min(joined) as u32;
        kept != joined
    });
    let (drawn, graph) = (draw(&tree, |o| o.focus = Focus::Distances), tree.to_csr());
    let ratios = Vec::from_iter((0..12_000).step_by(60).flat_map(|source| {
        let (others, drawn) = ((0..).zip(hops_from(&graph, source as usize)), &drawn);
        others
            .filter(|&(_, hops)| hops > 0.0)
            .map(move |(v, hops)| distance(at(drawn, source), at(drawn, v)) / hops)
    }));
    let mean =
        |power| ratios.iter().map(|ratio| ratio.powi(power)).sum::<f64>() / ratios.len() as f64;
    let found = 1.0 - mean(1).powi(2) / mean(2);
    // Sparse stress descent (sgd2, with 200 pivots) reaches 0.0307 here, in the median of three seeds.
    assert!(found < 0.0307, "{found}");
}

#[test]
fn a_focus_on_distances_spreads_the_leaves_of_a_hub_evenly() {
    let count = 10_000;
    for seed in 0..4 {
        let drawn = draw(&generate::star(count), |o| (o.focus, o.seed) = (Focus::Distances, seed));
        let radius = quantile((1..=count).map(|v| distance(at(&drawn, 0), at(&drawn, v))), 0.95);
        // In an even disc, a tenth of the radius round a leaf holds a hundredth of all.
        let company = |v: u32| {
            let is_near = |&u: &u32| distance(at(&drawn, u), at(&drawn, v)) < 0.1 * radius;
            (1..=count).filter(is_near).count() as f64 / f64::from(count)
        };
        let most = quantile((1..=count).step_by(20).map(company), 0.9);
        assert!(most < 0.015, "seed {seed}: {most}");
    }
}

#[test]
fn lengths_that_fit_the_plane_are_drawn_true() {
    for count in [60, 2500] {
        let points = cloud(count, 2);
        let EdgeList { vertex_count, edges } = nearest_neighbours(&points, 25);
        let wanted: Vec<f64> = edges
            .iter()
            .map(|&[u, v]| distance(&points[u as usize], &points[v as usize]))
            .collect();
        let graph = Graph::from_weighted_edges(vertex_count, &edges, &wanted).unwrap();
        let drawn = edge_lengths(
            &edges,
            &layout(&graph, &options(|o| o.focus = Focus::Distances)).unwrap(),
        );
        let ratios = || drawn.iter().zip(&wanted).map(|(drawn, wanted)| drawn / wanted);
        let spread = quantile(ratios(), 0.95) / quantile(ratios(), 0.05);
        assert!(spread < 1.1, "{count} vertices: {spread}");
    }
}
