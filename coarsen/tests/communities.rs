//! Leiden's communities against planted ones, and against the definition of modularity.

use std::borrow::Cow;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::{Coarsening, Components, Csr, Hierarchy, communities};
use proptest::prelude::*;

fn modularity(graph: &Csr, labels: &[u32], resolution: f64) -> f64 {
    let (mut volumes, mut inside) = (vec![0.0; labels.len()], 0.0);
    for (v, &label) in labels.iter().enumerate() {
        for (u, weight) in graph.arcs(v) {
            volumes[label as usize] += f64::from(weight);
            inside += if labels[u as usize] == label { f64::from(weight) } else { 0.0 };
        }
    }
    let total: f64 = volumes.iter().sum();
    inside / total - resolution * volumes.iter().map(|volume| (volume / total).powi(2)).sum::<f64>()
}

/// Every partition of `count` vertices, each once.
fn partitions(count: usize) -> Vec<Vec<u32>> {
    (1..count).fold(vec![vec![0]], |shorter, _| {
        let extend = |labels: Vec<u32>| {
            let fresh = labels.iter().max().unwrap() + 1;
            (0..=fresh).map(move |label| [&labels[..], &[label]].concat())
        };
        shorter.into_iter().flat_map(extend).collect()
    })
}

#[test]
fn planted_groups_are_found() {
    let graph = generate::planted(20, 150, [7, 3], 1).to_csr();
    assert_eq!(communities(&graph, 1.0), Vec::from_iter((0..3000).map(|v| v / 150)));
}

#[test]
fn tiny_graphs_come_near_the_best_of_all_partitions() {
    let all = partitions(8);
    assert_eq!(all.len(), 4140);
    let (mut found, mut best) = (0.0, 0.0);
    for seed in 0..30 {
        let graph = generate::random(8, 12, seed).to_csr();
        found += modularity(&graph, &communities(&graph, 1.0), 1.0);
        best += all.iter().map(|labels| modularity(&graph, labels, 1.0)).fold(f64::MIN, f64::max);
    }
    assert!(found > 0.97 * best, "{found} of {best}");
}

#[test]
fn weights_alone_can_make_the_groups() {
    let mut graph = generate::clique(60).to_csr();
    assert_eq!(communities(&graph, 1.0), [0; 60]);
    graph.reweigh(|u, v, _| if u % 3 == v % 3 { 5.0 } else { 1.0 });
    assert_eq!(communities(&graph, 1.0), Vec::from_iter((0..60).map(|v| v % 3)));
}

#[test]
fn a_higher_resolution_gives_more_communities() {
    let graph = generate::mesh(40, 40).to_csr();
    let counts =
        [1e-6, 0.3, 1.0, 5.0, 1e6].map(|r| communities(&graph, r).into_iter().max().unwrap() + 1);
    assert!(counts.is_sorted_by(|a, b| a < b) && (counts[0], counts[4]) == (1, 1600), "{counts:?}");
}

#[test]
fn the_number_of_threads_changes_no_community() {
    let mut graph = generate::hubs(30_000, 4, 1).beside(&generate::mesh(60, 60)).to_csr();
    graph.reweigh(|u, v, _| 0.1 + ((u + v) % 7) as f32);
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| communities(&graph, 1.0))
    });
    assert!(one == two && one == five);
}

fn hierarchy(list: &EdgeList, communities: Vec<u32>) -> Hierarchy {
    let coarsening = Coarsening {
        coarsest: 2,
        levels: usize::MAX,
        twice_above: 1000,
        thinned_degree: 8,
        seed: 1,
    };
    Hierarchy::new(
        Cow::Owned(list.to_csr()),
        vec![1.0; list.vertex_count],
        communities,
        &coarsening,
    )
}

#[test]
fn matching_keeps_to_the_communities_until_each_is_one_vertex() {
    let labels = Vec::from_iter((0..3000).map(|v| v / 150));
    let Hierarchy { levels, original } =
        hierarchy(&generate::planted(20, 150, [5, 5], 1), labels.clone());
    let mut groups: Vec<u32> = original.iter().map(|&v| labels[v as usize]).collect();
    for level in levels[1..].iter().take_while(|level| level.mass.len() >= 20) {
        let members =
            level.children.windows(2).map(|ends| &groups[ends[0] as usize..ends[1] as usize]);
        assert!(members.clone().all(|members| members.iter().all(|&label| label == members[0])));
        groups = members.map(|members| members[0]).collect();
    }
    assert_eq!(groups.len(), 20);
}

#[test]
fn no_coarse_level_falls_apart() {
    for level in hierarchy(&generate::chain_of_groups(10, 800, 12), Vec::new()).levels {
        assert_eq!(Components::of(&level.graph).count(), 1, "{} vertices", level.mass.len());
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn communities_are_connected_and_numbered_in_order(n in 0..600u32, density in 0.0..4.0, seed in any::<u64>()) {
        let graph = generate::random(n, (f64::from(n) * density) as usize, seed).to_csr();
        let labels = communities(&graph, 1.0);
        let pieces = Components::joined_by(&graph, |u, v, _| labels[u] == labels[v]);
        prop_assert_eq!(pieces.labels(), &labels);
        if graph.edge_count() > 0 {
            let whole = Components::of(&graph).into_labels();
            prop_assert!(modularity(&graph, &labels, 1.0) >= modularity(&graph, &whole, 1.0) - 1e-9);
        }
    }
}
