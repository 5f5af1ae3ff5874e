//! Groups get boxes of their own.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::mix;
use hexfdp_engine::{Group, Groups, Job, Layout, Options, Overlap, Prism, Sizing};

use crate::measure::{FOCUSES, area, at, bounds, distance, graph, options, quantile};

fn grouped(
    list: &EdgeList,
    groups: &Groups,
    sizes: Option<&[[f64; 2]]>,
    options: &Options,
) -> Layout {
    let graph = graph(list);
    let job = Job::new(&graph, options).groups(groups);
    if let Some(sizes) = sizes { job.sizes(sizes) } else { job }.run().unwrap()
}

fn meet(a: [f64; 4], b: [f64; 4]) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// Compares every group with every other, and with every vertex.
fn assert_nested(groups: &Groups, layout: &Layout, sizes: &[[f64; 2]]) {
    let is_in = |inner: Option<u32>, outer: usize| {
        std::iter::successors(inner, |&g| groups.all[g as usize].parent)
            .any(|g| g as usize == outer)
    };
    let bounds = groups.bounds(layout.positions(), sizes);
    let boxes = || bounds.iter().enumerate().filter_map(|(group, sides)| Some((group, (*sides)?)));
    for (group, sides) in boxes() {
        for (other, theirs) in boxes().filter(|other| other.0 > group) {
            assert_eq!(meet(sides, theirs), is_in(Some(other as u32), group), "{group}, {other}");
        }
        for ((at, [w, h]), &own) in layout.positions().zip(sizes).zip(&groups.of_vertex) {
            let vertex = [at[0] - w / 2.0, at[1] - h / 2.0, at[0] + w / 2.0, at[1] + h / 2.0];
            assert_eq!(meet(sides, vertex), is_in(own, group), "{group}: {at:?}");
        }
    }
}

#[test]
fn random_nested_groups_hold_their_members_and_no_stranger() {
    for seed in 0..40 {
        let pick = |what: u64, below: u64| mix(mix(seed, what), 1) % below;
        let (count, kinds) = (2 + pick(0, 90) as u32, 1 + pick(1, 12));
        let group = |g: u64| Group {
            parent: Some(pick(10 + g, 2 * g + 1)).filter(|&p| p < g).map(|p| p as u32),
            padding: [0.1, 0.1, 0.1, 0.4],
            least_width: pick(30 + g, 4) as f64,
        };
        let member = |v: u32| Some(pick(100 + u64::from(v), kinds + 2)).filter(|&g| g < kinds);
        let groups = Groups {
            all: (0..kinds).map(group).collect(),
            of_vertex: (0..count).map(|v| member(v).map(|g| g as u32)).collect(),
        };
        let sizes: Vec<_> =
            (0..count).map(|v| [0.3 + pick(500 + u64::from(v), 9) as f64 / 4.0, 0.5]).collect();
        let options = options(|options| {
            options.focus = FOCUSES[seed as usize % 3];
            options.finish.overlap =
                [Overlap::Keep, Overlap::Prism(Prism::default())][seed as usize % 2];
        });
        let list = generate::random(count, pick(2, 2 * u64::from(count)) as usize, seed);
        let layout = grouped(&list, &groups, Some(&sizes), &options);
        assert_nested(&groups, &layout, &sizes);
        assert_eq!(layout.components(), graph(&list).components());
    }
}

#[test]
fn groups_that_ignore_the_edges_are_apart_in_every_focus() {
    let list = generate::hubs(3000, 2, 1);
    let groups = Groups {
        all: vec![Group::default(); 5],
        of_vertex: (0..3000).map(|v| Some(v % 5)).collect(),
    };
    for focus in FOCUSES {
        let layout = grouped(&list, &groups, None, &options(|options| options.focus = focus));
        assert_nested(&groups, &layout, &[[1e-6; 2]; 3000]);
    }
}

#[test]
fn each_group_has_room_for_its_size() {
    // A network, a mesh, a tree and a small network, with one edge from each to the next.
    let (parts, firsts) = (
        [generate::grid(40, 25), generate::tree(400, 2), generate::hubs(100, 3, 1)],
        [0, 8000, 9000, 9400, 9500],
    );
    let mut list = parts.iter().fold(generate::hubs(8000, 3, 1), EdgeList::beside);
    list.edges.extend(firsts[1..4].iter().map(|&first| [first - 1, first]));
    let group = |v: u32| Some(firsts.partition_point(|&first| first <= v) as u32 - 1);
    let groups =
        Groups { all: vec![Group::default(); 4], of_vertex: (0..9500).map(group).collect() };
    let layout = grouped(&list, &groups, None, &options(|o| o.finish.sizing = Sizing::Vertices));
    assert_nested(&groups, &layout, &[[1e-6; 2]; 9500]);
    let each = [0, 1, 2, 3].map(|g| {
        area(bounds(&layout, firsts[g]..firsts[g + 1])) / f64::from(firsts[g + 1] - firsts[g])
    });
    assert!(quantile(each, 1.0) < 2.0 * quantile(each, 0.0), "{each:?}");
    assert!(area(bounds(&layout, 0..8000)) > 0.5 * area(bounds(&layout, 0..9500)));
}

#[test]
fn the_halves_of_a_mesh_face_each_other() {
    let groups = Groups {
        all: vec![Group::default(); 2],
        of_vertex: (0..288).map(|v| Some(v % 24 / 12)).collect(),
    };
    let layout = grouped(&generate::grid(24, 12), &groups, None, &Options::default());
    for row in 0..12 {
        assert!(distance(at(&layout, 24 * row + 11), at(&layout, 24 * row + 12)) < 4.0);
    }
}

#[test]
fn pins_hold_among_groups() {
    let groups = Groups {
        all: vec![Group::default(); 2],
        of_vertex: (0..12).map(|v| Some(v % 2)).collect(),
    };
    let mut start = [f64::NAN; 24];
    start[..2].copy_from_slice(&[3.0, 4.0]);
    let (graph, options) = (graph(&generate::cycle(12)), Options::default());
    let layout = Job::new(&graph, &options).groups(&groups).start(&start).pins(&[0]).run().unwrap();
    assert_eq!(at(&layout, 0), [3.0, 4.0]);
    assert_nested(&groups, &layout, &[[1e-6; 2]; 12]);
}
