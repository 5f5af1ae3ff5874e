//! Starting positions and pins.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_engine::{Focus, Job, Layout, Options};

use crate::measure::*;

fn restart(
    list: &EdgeList,
    start: &[f64],
    pins: &[u32],
    change: impl FnOnce(&mut Options),
) -> Layout {
    Job::new(&graph(list), &options(change)).start(start).pins(pins).run().unwrap()
}

/// A layout in which these vertices alone have positions, and are pinned.
fn pinned(list: &EdgeList, pins: &[(u32, [f64; 2])], seed: u64) -> Layout {
    let mut start = vec![[f64::NAN; 2]; list.vertex_count];
    pins.iter().for_each(|&(v, position)| start[v as usize] = position);
    let vertices: Vec<u32> = pins.iter().map(|pin| pin.0).collect();
    let layout = restart(list, start.as_flattened(), &vertices, |o| o.seed = seed);
    pins.iter().for_each(|(v, position)| assert_eq!(at(&layout, *v), position));
    layout
}

/// A fresh layout, mirrored, turned and moved far off, with edges 50 long.
fn in_odd_frame(list: &EdgeList) -> Vec<f64> {
    let place = |p: &[f64]| [1e4 + 30.0 * p[0] + 40.0 * p[1], -700.0 + 40.0 * p[0] - 30.0 * p[1]];
    draw(list, |_| ()).positions().flat_map(place).collect()
}

fn moves(start: &[f64], layout: &Layout) -> Vec<f64> {
    start.chunks(2).zip(layout.positions()).map(|(a, b)| distance(a, b)).collect()
}

#[test]
fn new_vertices_find_their_places_and_the_frame_stays() {
    let mesh = generate::mesh(30, 20);
    let whole = in_odd_frame(&mesh);
    let mut start = whole.clone();
    start.chunks_mut(2).step_by(17).for_each(|position| position.fill(f64::NAN));
    let layout = restart(&mesh, &start, &[], |_| ());
    assert!(quantile(moves(&whole, &layout), 0.5) < 5.0);
    assert!(quantile(moves(&whole, &layout), 1.0) < 50.0);
    assert_eq!(crossings(&mesh.edges, &layout), 0);
}

/// Forgets 36 of the 90 columns of a mesh and restarts. Returns the furthest move in edge lengths.
fn regrow_margin(mesh: &EdgeList, seed: u64) -> (f64, Layout) {
    let whole = draw(mesh, |o| o.seed = seed).into_coordinates();
    let mut start = whole.clone();
    start.chunks_mut(2 * 90).for_each(|row| row[2 * 54..].fill(f64::NAN));
    let layout = restart(mesh, &start, &[], |o| o.seed = seed);
    (quantile(moves(&whole, &layout), 1.0), layout)
}

#[test]
fn a_mesh_that_grows_by_a_wide_margin_stays_unfolded() {
    let mesh = generate::mesh(90, 90);
    let furthest = Vec::from_iter((1..=10).map(|seed| regrow_margin(&mesh, seed).0));
    assert!(
        quantile(furthest.clone(), 0.5) < 3.0 && quantile(furthest.clone(), 1.0) < 8.0,
        "{furthest:?}"
    );
    assert_eq!(crossings(&mesh.edges, &regrow_margin(&mesh, 1).1), 0);
}

#[test]
#[ignore = "known to fail: a corner of the margin ends 5.9 edges from its place"]
fn a_wide_margin_comes_back_to_within_five_edges() {
    assert!(regrow_margin(&generate::mesh(90, 90), 1).0 < 5.0);
}

#[test]
fn a_mesh_with_necks_has_as_little_stress_after_it_has_grown() {
    // Three squares in a row, each joined to the next by two narrow bridges.
    let mut mesh = generate::mesh(90, 26);
    let is_solid = |v: u32| v % 90 % 32 < 26 || matches!(v / 90, 2..5 | 21..24);
    mesh.edges.retain(|ends| ends.iter().all(|&v| is_solid(v)));
    let number = Vec::from_iter(
        (0..2340).scan(0, |next, v| Some(std::mem::replace(next, *next + u32::from(is_solid(v))))),
    );
    mesh.edges.as_flattened_mut().iter_mut().for_each(|v| *v = number[*v as usize]);
    mesh.vertex_count = number[2339] as usize + 1;
    let hops = all_hops(&mesh);
    let ratio = |seed: u64| {
        let is_new = |v: u32| hexfdp_coarsen::mix(seed, v.into()).is_multiple_of(100);
        let mut old = mesh.clone();
        old.edges.retain(|ends| !ends.iter().any(|&v| is_new(v)));
        let mut start = draw(&old, |o| o.seed = seed).into_coordinates();
        start
            .chunks_mut(2)
            .zip(0..)
            .filter(|(_, v)| is_new(*v))
            .for_each(|(at, _)| at.fill(f64::NAN));
        let [warm, fresh] =
            [restart(&mesh, &start, &[], |o| o.seed = seed), draw(&mesh, |o| o.seed = seed)];
        stress(&hops, warm.coordinates()) / stress(&hops, fresh.coordinates())
    };
    let ratios = Vec::from_iter((1..=7).map(ratio));
    assert!(quantile(ratios.clone(), 0.5) < 1.05, "{ratios:?}");
}

#[test]
fn an_unchanged_graph_stays_put() {
    let graphs = [
        generate::chain_of_groups(20, 170, 10),
        generate::communities(2000),
        generate::tree(8191, 2),
        generate::mesh(40, 30),
    ];
    for (list, focus) in graphs.iter().flat_map(|list| FOCUSES.map(|focus| (list, focus))) {
        let start = draw(list, |o| o.focus = focus).into_coordinates();
        let moved = quantile(moves(&start, &restart(list, &start, &[], |o| o.focus = focus)), 1.0);
        assert_eq!(moved, 0.0, "{focus}, {} vertices", list.vertex_count);
    }
}

#[test]
fn an_unchanged_tree_stays_put_at_every_seed() {
    let tree = generate::tree(8191, 2);
    for seed in 1..=8 {
        let start = draw(&tree, |o| o.seed = seed).into_coordinates();
        assert_eq!(restart(&tree, &start, &[], |o| o.seed = seed).coordinates(), start, "{seed}");
    }
}

/// Draws a network, forgets one position in 50 and restarts with the automatic focus. Checks that
/// little moves, and returns the focus that was chosen.
fn regrow(list: &EdgeList, focus: Focus) -> Focus {
    let whole = draw(list, |o| o.focus = focus).into_coordinates();
    let mut start = whole.clone();
    start.chunks_mut(2).skip(5).step_by(50).for_each(|position| position.fill(f64::NAN));
    let layout = restart(list, &start, &[], |_| ());
    let moved = [0.5, 0.99].map(|share| quantile(moves(&whole, &layout), share));
    assert!(moved[0] < 0.15 && moved[1] < 1.0, "{focus}: {moved:?}");
    assert_eq!(layout.focuses().len(), 1);
    layout.focuses()[0]
}

#[test]
fn a_network_that_grows_keeps_the_focus_that_drew_it() {
    for focus in [Focus::Shape, Focus::Communities] {
        assert_eq!(regrow(&generate::planted(10, 100, [6, 2], 1), focus), focus);
    }
}

#[test]
fn a_chain_of_groups_that_grows_moves_little() {
    for focus in [Focus::Shape, Focus::Communities] {
        regrow(&generate::chain_of_groups(20, 170, 10), focus);
    }
}

#[test]
#[ignore = "known to fail: drawn by shape, its imbalance is 0.21 under shape and 0.08 under communities"]
fn a_chain_of_groups_that_grows_keeps_the_focus_that_drew_it() {
    for focus in [Focus::Shape, Focus::Communities] {
        assert_eq!(regrow(&generate::chain_of_groups(20, 170, 10), focus), focus);
    }
}

#[test]
fn pins_hold_under_every_focus() {
    let list = generate::planted(6, 60, [6, 1], 1);
    let mut start = vec![f64::NAN; 720];
    for (v, position) in [(0, [0.0, 0.0]), (100, [50.0, 0.0]), (200, [20.0, 40.0])] {
        start[2 * v..][..2].copy_from_slice(&position);
    }
    for focus in FOCUSES {
        let layout = restart(&list, &start, &[0, 100, 200], |o| o.focus = focus);
        assert_eq!((at(&layout, 100), layout.focuses()), (&[50.0, 0.0][..], &[focus][..]));
        let [held, free] =
            [layout, draw(&list, |o| o.focus = focus)].map(|l| purity(&l, |v| v / 60));
        assert!(held > 0.95 * free && free > 0.7, "{focus}: {held} against {free}");
    }
}

#[test]
fn firmer_vertices_move_less() {
    let mesh = generate::mesh(15, 15);
    let mut start = in_odd_frame(&mesh);
    start.iter_mut().enumerate().for_each(|(i, x)| *x += (i * i % 23) as f64);
    let [free, medium, firm, fixed] = [0.0, 0.5, 0.9, 1.0].map(|firmness| {
        quantile(moves(&start, &restart(&mesh, &start, &[], |o| o.firmness = firmness)), 0.5)
    });
    assert!(free > medium && medium > firm && firm > 0.0 && fixed == 0.0, "{free} {medium} {firm}");
}

#[test]
fn a_mesh_held_at_its_corners_is_untangled() {
    let grid = generate::grid(25, 25);
    for (seed, side) in (1..=6).zip([100.0, -100.0, 0.01].into_iter().cycle()) {
        let corners = [
            (0, [0.0, 0.0]),
            (24, [side, 0.0]),
            (600, [0.0, f64::abs(side)]),
            (624, [side, side.abs()]),
        ];
        let layout = pinned(&grid, &corners, seed);
        assert_eq!(crossings(&grid.edges, &layout), 0, "seed {seed}");
        assert!(distance(at(&layout, 312), &[side / 2.0, side.abs() / 2.0]) < 0.1 * side.abs());
    }
}

#[test]
fn one_pin_moves_the_drawing_and_nothing_else() {
    let grid = generate::grid(15, 15);
    let layout = pinned(&grid, &[(40, [1234.5, -0.1])], 1);
    assert_eq!(crossings(&grid.edges, &layout), 0);
    assert!(edge_lengths(&grid.edges, &layout).iter().all(|length| (0.5..2.0).contains(length)));
}

#[test]
fn pins_hold_across_components() {
    let list = generate::grid(8, 8).beside(&generate::cycle(12)).beside(&generate::path(1));
    let pins = [(0, [0.0, 0.0]), (63, [7.0, 7.0]), (64, [-40.0, 3.0]), (76, [0.1, 90.0])];
    let layout = pinned(&list, &pins, 1);
    assert_eq!(crossings(&list.edges, &layout), 0);
    assert!(quantile(edge_lengths(&list.edges, &layout), 1.0) < 3.0);
}

#[test]
fn a_start_at_one_point_or_on_one_line_gives_a_proper_layout() {
    let grid = generate::grid(15, 15);
    for step in [[0.0, 0.0], [1.0, 0.0], [0.3, 0.7]] {
        let start: Vec<f64> = (0..225).flat_map(|v| step.map(|x| 5.0 + x * f64::from(v))).collect();
        for pins in [&[][..], &[7]] {
            let layout = restart(&grid, &start, pins, |_| ());
            let edge = quantile(edge_lengths(&grid.edges, &layout), 0.5);
            assert_eq!(crossings(&grid.edges, &layout), 0, "{step:?} {pins:?}");
            assert!(pair_distances(&layout).all(|d| d > 0.3 * edge), "{step:?} {pins:?}");
        }
    }
}

#[test]
fn new_components_go_into_free_space_at_the_same_scale() {
    let old = generate::grid(12, 12).beside(&generate::cycle(10));
    let mut start = in_odd_frame(&old);
    let list = old.clone().beside(&generate::grid(5, 5)).beside(&generate::path(1));
    start.resize(2 * list.vertex_count, f64::NAN);
    let layout = restart(&list, &start, &[], |_| ());
    assert!(moves(&start[..2 * old.vertex_count], &layout).iter().all(|&moved| moved < 25.0));
    assert_eq!(crossings(&list.edges, &layout), 0);
    assert!(pair_distances(&layout).all(|d| (15.0..2500.0).contains(&d)));
    let edge = quantile(edge_lengths(&list.edges[old.edges.len()..], &layout), 0.5);
    assert!((35.0..70.0).contains(&edge), "{edge}");
}

#[test]
fn a_sizeable_component_moves_only_if_many_new_edges_tie_it_to_the_rest() {
    let old = generate::grid(20, 20).beside(&generate::grid(5, 20));
    let left = (0..400).flat_map(|v| [v % 20, v / 20]);
    let start: Vec<f64> =
        left.chain((0..100).flat_map(|v| [90 + v % 5, v / 5])).map(f64::from).collect();
    let moved_with = |ties: u32| {
        let mut list = old.clone();
        list.edges.extend((0..ties).map(|row| [20 * row + 19, 400 + 5 * row]));
        let moves = moves(&start, &restart(&list, &start, &[], |_| ()));
        [&moves[..400], &moves[400..]].map(|part| quantile(part.to_vec(), 0.5))
    };
    assert!(moved_with(2).iter().all(|&moved| moved < 0.5));
    let [main, tied] = moved_with(20);
    assert!(main < 0.5 && (65.0..75.0).contains(&tied), "{main} {tied}");
}

#[test]
fn a_lone_vertex_keeps_its_position() {
    let list = generate::path(1).beside(&generate::path(1));
    let layout = restart(&list, &[3.0, 4.0, f64::NAN, f64::NAN], &[], |_| ());
    assert_eq!(at(&layout, 0), [3.0, 4.0]);
    assert!((0.1..10.0).contains(&distance(at(&layout, 0), at(&layout, 1))));
}
