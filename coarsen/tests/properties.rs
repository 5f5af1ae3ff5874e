//! Rows, components and hierarchies against naive versions of them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::{Coarsening, Components, Csr, Hierarchy, Level, mix};
use proptest::prelude::*;

type Arcs = BTreeMap<[u32; 2], f32>;

fn arcs(graph: &Csr) -> Arcs {
    let row = |v: usize| graph.arcs(v).map(move |(u, weight)| ([v as u32, u], weight));
    let arcs: Arcs = (0..graph.vertex_count()).flat_map(row).collect();
    assert_eq!(arcs.len(), graph.targets().len(), "an arc is repeated");
    arcs
}

fn hierarchy(graph: &Csr, twice_above: usize, seed: u64) -> Hierarchy {
    let coarsening =
        Coarsening { coarsest: 10, levels: usize::MAX, twice_above, thinned_degree: 8, seed };
    let mass = (0..graph.vertex_count()).map(|v| 1.0 + (v % 2) as f32).collect();
    Hierarchy::new(Cow::Borrowed(graph), mass, Vec::new(), &coarsening)
}

/// For each vertex of the level below, its vertex on `level`.
fn parents(level: &Level) -> Vec<u32> {
    let groups = (0..).zip(level.children.windows(2));
    groups.flat_map(|(group, ends)| (ends[0]..ends[1]).map(move |_| group)).collect()
}

fn contracted(fine: &Level, coarse: &Level) -> Arcs {
    let (parents, mut sums) = (parents(coarse), Arcs::new());
    for (ends, weight) in arcs(&fine.graph) {
        *sums.entry(ends.map(|v| parents[v as usize])).or_default() += weight;
    }
    sums.retain(|[u, v], _| u != v);
    sums
}

/// Tiny graphs, and some that are big enough to be split into tasks.
fn any_graph() -> impl Strategy<Value = EdgeList> {
    (prop_oneof![4 => 0..40u32, 1 => 1000..6000u32], 0.0..3.0, any::<u64>())
        .prop_map(|(n, density, seed)| generate::random(n, (f64::from(n) * density) as usize, seed))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(30))]

    #[test]
    fn rows_hold_each_edge_both_ways_with_its_mean_weight(list in any_graph()) {
        let weight = |edge: usize| (1 + edge % 4) as f32;
        let mut repeats = BTreeMap::<[u32; 2], Vec<f32>>::new();
        for (edge, &[u, v]) in list.edges.iter().enumerate().filter(|(_, [u, v])| u != v) {
            for ends in [[u, v], [v, u]] {
                repeats.entry(ends).or_default().push(weight(edge));
            }
        }
        let plain: Arcs = repeats.keys().map(|&ends| (ends, 1.0)).collect();
        prop_assert_eq!(arcs(&list.to_csr()), plain);

        let mean = |all: Vec<f32>| all.iter().sum::<f32>() / all.len() as f32;
        let means = repeats.into_iter().map(|(ends, all)| (ends, mean(all)));
        let graph = Csr::from_weighted_edges(list.vertex_count, &list.edges, weight, |sum, count| sum / count as f64);
        prop_assert_eq!(arcs(&graph), means.collect::<Arcs>());
    }

    #[test]
    fn components_are_those_that_a_search_finds(list in any_graph()) {
        let graph = list.to_csr();
        let components = Components::of(&graph);
        let (mut labels, mut count) = (vec![u32::MAX; list.vertex_count], 0);
        for root in 0..list.vertex_count {
            let (mut stack, mut members) = (vec![root as u32], Vec::new());
            while let Some(v) = stack.pop() {
                if labels[v as usize] == u32::MAX {
                    labels[v as usize] = count as u32;
                    members.push(v);
                    stack.extend(graph.neighbours(v as usize));
                }
            }
            if !members.is_empty() {
                members.sort_unstable();
                prop_assert_eq!(components.members(count), &members);
                let part = components.subgraph(&graph, count);
                for (rank, &v) in members.iter().enumerate() {
                    let row = part.neighbours(rank).iter().map(|&u| &members[u as usize]);
                    prop_assert!(row.eq(graph.neighbours(v as usize)));
                }
                count += 1;
            }
        }
        prop_assert_eq!((components.count(), components.labels()), (count, &labels[..]));
    }

    #[test]
    fn each_level_conserves_mass_and_cuts(list in any_graph(), twice in any::<bool>(), seed in any::<u64>()) {
        let mut graph = list.to_csr();
        graph.reweigh(|u, v, _| 1.0 + ((u + v) % 3) as f32);
        let hierarchy = hierarchy(&graph, if twice { 0 } else { usize::MAX }, seed);
        let Hierarchy { levels, original } = &hierarchy;
        let finest = arcs(&levels[0].graph).into_iter();
        let renamed = finest.map(|(ends, weight)| (ends.map(|v| original[v as usize]), weight));
        prop_assert_eq!(renamed.collect::<Arcs>(), arcs(&graph));
        prop_assert!(original.iter().zip(&levels[0].mass).all(|(v, &m)| m == 1.0 + (v % 2) as f32));

        for [fine, coarse] in levels.array_windows() {
            prop_assert!(coarse.children.is_sorted_by(|a, b| a < b));
            let (parents, mut mass) = (parents(coarse), vec![0.0; coarse.mass.len()]);
            prop_assert_eq!(parents.len(), fine.mass.len());
            parents.iter().zip(&fine.mass).for_each(|(&parent, m)| mass[parent as usize] += m);
            prop_assert_eq!(&coarse.mass, &mass);
            if !coarse.is_strip {
                prop_assert_eq!(arcs(&coarse.graph), contracted(fine, coarse));
            }
        }
    }
}

#[test]
fn awkward_graphs_shrink_steadily() {
    let rising = generate::path(3000).edges;
    let graphs = [
        ("star", generate::star(5000).to_csr()),
        ("binary tree", generate::tree(5000, 2).to_csr()),
        ("bushy tree", generate::tree(5000, 40).to_csr()),
        ("path", generate::path(5000).to_csr()),
        ("hubs", generate::hubs(5000, 3, 1).to_csr()),
        ("clique", generate::clique(300).to_csr()),
        (
            "rising weights",
            Csr::from_weighted_edges(3000, &rising, |e| 1.02f32.powi(e as i32), |sum, _| sum),
        ),
    ];
    for (name, graph) in graphs {
        let levels = hierarchy(&graph, usize::MAX, 1).levels;
        let sizes: Vec<usize> = levels.iter().map(|level| level.mass.len()).collect();
        assert!(sizes[sizes.len() - 1] <= 10, "{name}: {sizes:?}");
        assert!(sizes.windows(2).all(|pair| 4 * pair[1] <= 3 * pair[0]), "{name}: {sizes:?}");
    }
}

#[test]
fn thinning_is_symmetric_and_keeps_cuts_in_the_mean() {
    let levels = hierarchy(&generate::random(6000, 120_000, 1).to_csr(), usize::MAX, 1).levels;
    let (full, thin) = (contracted(&levels[0], &levels[1]), arcs(&levels[1].graph));
    assert!(thin.len() < full.len() / 3);
    assert!(
        thin.iter().all(|(&[u, v], w)| full.contains_key(&[u, v]) && thin.get(&[v, u]) == Some(w))
    );
    for seed in 0..5 {
        let side = |v: u32| mix(seed, v.into()) % 2;
        let [before, after] = [&full, &thin].map(|arcs| {
            arcs.iter().filter(|([u, v], _)| side(*u) < side(*v)).map(|arc| arc.1).sum::<f32>()
        });
        assert!((after / before - 1.0).abs() < 0.04, "{before} to {after}");
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let list = generate::hubs(30_000, 5, 1)
        .beside(&generate::mesh(100, 100))
        .beside(&generate::star(3000));
    let [one, two, five] = [1, 2, 5].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let graph = Csr::from_weighted_edges(
                list.vertex_count,
                &list.edges,
                |e| 0.1 + (e % 7) as f32,
                |sum, _| sum,
            );
            let Hierarchy { levels, original } = hierarchy(&graph, 5000, 1);
            let levels: Vec<_> =
                levels.into_iter().map(|l| (l.graph, l.mass, l.children)).collect();
            (Components::of(&graph).into_labels(), levels, original)
        })
    });
    assert!(one == two && one == five);
}
