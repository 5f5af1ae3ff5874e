//! How large components are, and where they go.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{Focus, Graph, Job, Layout, Options, Sizing, layout};

use crate::measure::*;

fn by_vertices(options: &mut Options) {
    options.finish.sizing = Sizing::Vertices;
}

/// A network of 1,000 vertices, and then paths of one to four.
fn with_crumbs(count: u32) -> EdgeList {
    let crumbs = (0..count).map(|crumb| generate::path(1 + crumb % 4));
    crumbs.fold(generate::hubs(1000, 2, 1), |list, crumb| list.beside(&crumb))
}

fn all(layout: &Layout) -> std::ops::Range<u32> {
    0..layout.positions().len() as u32
}

#[test]
fn crumbs_fill_rows_under_the_rest_and_leave_it_most_of_the_page() {
    let layout = draw(&with_crumbs(600), by_vertices);
    let (network, crumbs) = (bounds(&layout, 0..1000), bounds(&layout, all(&layout).skip(1000)));
    assert!(area(network) > 0.65 * area(bounds(&layout, all(&layout))), "{network:?} {crumbs:?}");
    assert!(crumbs[3] < network[1]);
    // No hole: each of the upper cells of a grid over the rows has a vertex.
    let cell = |v: u32| {
        let share = |a: usize| (at(&layout, v)[a] - crumbs[a]) / (crumbs[a + 2] - crumbs[a]);
        [(share(0) * 20.0) as u32, (share(1) * 4.0) as u32]
    };
    let taken = Vec::from_iter(all(&layout).skip(1000).map(cell));
    assert!((0..20).all(|x| (1..4).all(|y| taken.contains(&[x, y]))));
}

#[test]
fn areas_follow_the_numbers_of_vertices() {
    let list = generate::hubs(1000, 2, 1).beside(&generate::tree(1000, 3));
    let layout = draw(&list.beside(&generate::grid(16, 16)), by_vertices);
    let each = [0..1000, 1000..2000, 2000..2256]
        .map(|part| area(bounds(&layout, part.clone())) / part.len() as f64);
    assert!(quantile(each, 1.0) < 1.2 * quantile(each, 0.0), "{each:?}");
}

#[test]
fn a_path_does_not_set_the_width() {
    let layout = draw(&generate::hubs(500, 2, 1).beside(&generate::path(120)), by_vertices);
    assert!(area(bounds(&layout, 0..500)) > 0.6 * area(bounds(&layout, 0..620)));
}

#[test]
fn edges_keep_one_scale_by_default_and_with_sizes_or_lengths() {
    let list = with_crumbs(600);
    let (plain, sized) = (graph(&list), options(by_vertices));
    let lengths =
        Graph::from_weighted_edges(list.vertex_count, &list.edges, &vec![3.0; list.edges.len()]);
    let layouts = [
        draw(&list, |_| ()),
        Job::new(&plain, &sized).sizes(&vec![[0.01; 2]; list.vertex_count]).run().unwrap(),
        layout(
            &lengths.unwrap(),
            &options(|o| (o.focus, o.finish.sizing) = (Focus::Distances, Sizing::Vertices)),
        )
        .unwrap(),
    ];
    for layout in layouts {
        let pair = distance(at(&layout, 1001), at(&layout, 1002));
        assert!((0.7..1.4).contains(&pair), "{pair}");
    }
}

#[test]
fn new_crumbs_are_as_large_as_the_old_and_leave_those_in_place() {
    let mut start = draw(&with_crumbs(600), by_vertices).into_coordinates();
    let (grown, known) = (with_crumbs(640), start.len());
    start.resize(2 * grown.vertex_count, f64::NAN);
    let layout = Job::new(&graph(&grown), &options(by_vertices)).start(&start).run().unwrap();
    assert_eq!(layout.coordinates()[..known], start[..known]);
    let [old, new] =
        [1001, known as u32 / 2 + 1].map(|v| distance(at(&layout, v), at(&layout, v + 1)));
    assert!((0.6..1.6).contains(&(new / old)), "{old} {new}");
    assert!(area(bounds(&layout, 0..1000)) > 0.6 * area(bounds(&layout, all(&layout))));
}

/// The median gap round the ten largest hubs, as a share of the drawing's side: without room, and with.
fn gaps_round_hubs(seed: u64) -> [f64; 2] {
    let list = generate::hubs(1000, 3, 1);
    [Options::default().finish.sizing, Sizing::Vertices].map(|sizing| {
        let layout = draw(&list, |o| (o.seed, o.finish.sizing) = (seed, sizing));
        let gaps =
            (0..10).map(|v| distance(at(&layout, v), at(&layout, nearest(&layout, v, 1)[0])));
        quantile(gaps, 0.5) / area(bounds(&layout, 0..1000)).sqrt()
    })
}

#[test]
fn the_hubs_of_a_network_get_room() {
    let gaps = Vec::from_iter((0..12).map(gaps_round_hubs));
    assert!(gaps.iter().all(|&[tight, roomy]| roomy > tight.max(0.017)), "{gaps:?}");
    assert!(gaps.iter().any(|&[tight, roomy]| roomy > 1.4 * tight), "{gaps:?}");
}

#[test]
#[ignore = "known to fail: the forces alone leave gaps of 0.011 to 0.017, by seed and processor"]
fn room_always_widens_the_gaps_round_hubs_by_two_fifths() {
    let [tight, roomy] = gaps_round_hubs(Options::default().seed);
    assert!(roomy > 1.4 * tight, "{tight} {roomy}");
}
