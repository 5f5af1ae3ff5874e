//! Edges that go round nodes, groups and clusters, and the engines neato and fdp.

use crate::drawing::distance;
use crate::scratch::{Scratch, TRIANGLE, draw, pipe};

type Sides = [f64; 4];

fn numbers<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<f64> {
    words.into_iter().map(|word| word.parse().unwrap()).collect()
}

fn lines_of<'a>(plain: &'a str, kind: &'a str) -> impl Iterator<Item = Vec<&'a str>> {
    plain.lines().map(|line| line.split(' ').collect::<Vec<_>>()).filter(move |w| w[0] == kind)
}

/// The name and box of each node of a `-Tplain` output, in points.
fn nodes(plain: &str) -> Vec<(&str, Sides)> {
    let sides = |n: Vec<f64>| {
        [0, 1, 2, 3].map(|i| 72.0 * (n[i % 2] + n[2 + i % 2] * if i < 2 { -0.5 } else { 0.5 }))
    };
    lines_of(plain, "node").map(|w| (w[1], sides(numbers(w[2..6].to_vec())))).collect()
}

/// The ends of each edge, and points along it.
fn edges(plain: &str) -> Vec<([&str; 2], Vec<[f64; 2]>)> {
    let along = |words: &[&str]| {
        let all = numbers(words[4..][..2 * words[3].parse::<usize>().unwrap()].to_vec());
        let at = |p: &[f64], t: f64| {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            [0, 1].map(|axis| (0..4).map(|i| 72.0 * weights[i] * p[2 * i + axis]).sum())
        };
        all.windows(8)
            .step_by(6)
            .flat_map(|p| (0..=40).map(move |i| at(p, f64::from(i) / 40.0)))
            .collect()
    };
    lines_of(plain, "edge").map(|words| ([words[1], words[2]], along(&words))).collect()
}

/// The box of `cluster_NAME` in DOT output.
fn cluster_box(dot: &str, name: &str) -> Sides {
    let cluster = dot.split_once(&format!("cluster_{name} ")).unwrap().1;
    let after = cluster.split_once("bb=\"").unwrap().1;
    numbers(after.split('"').next().unwrap().split(',')).try_into().unwrap()
}

fn meet(a: Sides, b: Sides) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

fn holds(outer: Sides, inner: Sides) -> bool {
    outer[0] < inner[0] && outer[1] < inner[1] && outer[2] > inner[2] && outer[3] > inner[3]
}

/// How many edges enter a node that is not their end.
fn strikes(plain: &str) -> usize {
    let nodes = nodes(plain);
    let strikes = |(ends, points): &([&str; 2], Vec<[f64; 2]>)| {
        let mut others = nodes.iter().filter(|node| !ends.contains(&node.0));
        others.any(|node| points.iter().any(|&[x, y]| meet(node.1, [x, y, x, y])))
    };
    edges(plain).into_iter().filter(strikes).count()
}

#[test]
fn routed_edges_miss_all_other_nodes() {
    let links = (1..60).map(|v| format!("n{v} -> {{ n{} n{} }}; ", v / 3, v * 7 % 11));
    let graph = format!(
        "digraph {{ overlap=false; node [shape=box]; {} n0 -> n0 -> n0; n1 -> n40 -> n1 -> n40;
         n2:n -> n50:s; n3:e -> n3:e; n4:w -> n5 [label=uses, dir=both] }}",
        links.collect::<String>()
    );
    assert!(strikes(&pipe("-Tplain", &graph).ok()) > 10);
    for splines in ["true", "spline", "polyline", "ortho"] {
        assert_eq!(
            strikes(&pipe(&format!("-Tplain -Gsplines={splines}"), &graph).ok()),
            0,
            "{splines}"
        );
    }
}

const ROW: &str = r#"node [shape=box]; a [pos="0,0"]; b [pos="100,0"]; c [pos="200,0"];"#;

#[test]
fn a_clear_edge_is_unchanged_and_a_routed_one_ends_on_its_outlines() {
    let graph = format!("graph {{ {ROW} a -- b; c -- a }}");
    let [straight, routed] =
        ["false", "true"].map(|s| pipe(&format!("-Knop -Tplain -Gsplines={s}"), &graph).ok());
    let across = |plain: &str| edges(plain)[0].1.iter().map(|at| at[0].round()).collect::<Vec<_>>();
    assert_eq!(across(&straight), across(&routed));
    let (nodes, points) = (nodes(&routed), &edges(&routed)[1].1);
    assert!((points[0][0] - nodes[2].1[0]).abs() < 0.1, "{routed}");
    assert!((points[points.len() - 1][0] - nodes[0].1[2]).abs() < 0.1, "{routed}");
}

#[test]
fn a_walled_in_node_gets_a_warning() {
    let graph = r#"graph { splines=true; node [shape=box]; a [pos="0,0"]; b [pos="400,0"]; a -- b
        node [width=3]; n [pos="0,90"]; s [pos="0,-90"]
        node [width=0.5, height=3]; e [pos="90,0"]; w [pos="-90,0"] }"#;
    pipe("-Knop -Tplain", graph).warns("no way for 1 of the edges");
}

#[test]
fn neato_takes_len_and_pins_in_inches() {
    let drawing =
        draw("-Kneato", "graph { a -- b [len=3]; b -- c [len=4]; a -- c [len=5]; x -- y }");
    for (a, b, inches) in [("a", "b", 3.0), ("b", "c", 4.0), ("a", "c", 5.0), ("x", "y", 1.0)] {
        assert!((drawing.distance(a, b) / 72.0 / inches - 1.0).abs() < 0.02, "{drawing:?}");
    }
    let pinned = r#"graph { layout=neato; a [pos="1,1!"]; b [pos="7,1!"]; a -- c -- b [len=5] }"#;
    let drawing = draw("", pinned);
    assert!((drawing.at("b")[0] - drawing.at("a")[0] - 432.0).abs() < 1e-6);
    assert!(
        ["a", "b"].iter().all(|end| (drawing.distance(end, "c") - 360.0).abs() < 4.0),
        "{drawing:?}"
    );
    assert!((drawing.at("a")[0] - 27.0).abs() < 1e-6);
    assert_eq!(draw("-Gnotranslate", pinned).at("a"), [72.0, 72.0]);
    assert_eq!(draw("-Kneato", TRIANGLE).distance("a", "b").round(), 72.0);
}

#[test]
fn clusters_are_nested_boxes_without_strangers() {
    let graph = "graph { node [shape=box]
        subgraph cluster_a { label=\"a very long label for a few nodes\"; a1 -- a2
            subgraph cluster_ab { ab1 -- ab2 } }
        subgraph cluster_c { c1; c2; c3 } subgraph cluster_empty {}
        x -- {a1 ab1 c1 c2 y}; ab2 -- c3 -- a2 }";
    for args in ["-Kfdp", "--group-by subgraph", "-Kneato"] {
        let (dot, plain) = (pipe(args, graph).ok(), pipe(&format!("{args} -Tplain"), graph).ok());
        let bb = |name| cluster_box(&dot, name);
        assert!(holds(bb("a"), bb("ab")) && !meet(bb("a"), bb("c")), "{dot}");
        for (cluster, (name, sides)) in
            ["a", "ab", "c"].iter().flat_map(|c| nodes(&plain).into_iter().map(move |n| (c, n)))
        {
            let is_member = name.starts_with(cluster);
            assert_eq!(
                (holds(bb(cluster), sides), meet(bb(cluster), sides)),
                (is_member, is_member),
                "{dot}"
            );
        }
    }
    assert!(!pipe("-Tsvg", graph).ok().contains("very long"));
    assert!(pipe("-Kfdp -Tsvg", graph).ok().contains("very long"));
    pipe("-Kfdp", "graph { subgraph cluster_a { x } subgraph cluster_b { x y } }")
        .warns("two clusters");
    pipe("--group-by subgraph", TRIANGLE).warns("finds no group");
}

#[test]
fn neato_draws_clusters_round_given_lengths() {
    let graph = "graph { layout=neato; subgraph cluster_a { a -- b [len=2] } b -- c [len=3] }";
    let (sides, plain) = (cluster_box(&pipe("", graph).ok(), "a"), pipe("-Tplain", graph).ok());
    assert!(nodes(&plain)[..2].iter().all(|node| holds(sides, node.1)));
    assert_eq!(draw("", graph).distance("b", "c").round(), 216.0);
}

#[test]
fn routed_edges_go_round_the_clusters_of_others() {
    let graph = r#"graph { layout=nop2; a [pos="27,100"]; b [pos="400,100"]; c [pos="200,18"]; a -- b; a -- m
        subgraph cluster_x { bb="150,50,250,190"; m [pos="200,160"] } }"#;
    for splines in ["true", "polyline", "ortho"] {
        let flag = format!("-Gsplines={splines}");
        let sides = cluster_box(&pipe(&flag, graph).ok(), "x");
        let plain = pipe(&format!("{flag} -Tplain"), graph).ok();
        let enters = |points: &[[f64; 2]]| points.iter().any(|&[x, y]| meet(sides, [x, y, x, y]));
        assert_eq!(Vec::from_iter(edges(&plain).iter().map(|edge| enters(&edge.1))), [false, true]);
    }
}

#[test]
fn wide_labels_keep_out_of_the_way_of_edges() {
    let page = |n: usize| {
        format!(
            "p{n} [label=\"{}\"]; home -> p{n} -> home; p{n} -> index; ",
            "page/".repeat(5 + n % 3)
        )
    };
    let graph = format!(
        "digraph {{ overlap=false; node [shape=box]; {} }}",
        String::from_iter((0..14).map(page))
    );
    for seed in 1..=3 {
        let plain = pipe(&format!("-Tplain --seed {seed}"), &graph).ok();
        assert!(strikes(&plain) <= 10, "{} of 42", strikes(&plain));
    }
}

#[test]
fn fdp_keeps_edges_that_show_and_bends_a_long_drawing() {
    let teeth = (0..20).map(|n| format!("spine{n} -- {{ tooth{n} spine{} }}; ", n + 1));
    let graph = format!("graph {{ layout=fdp; node [shape=box]; {} }}", String::from_iter(teeth));
    let plain = pipe("-Tplain", &graph).ok();
    let shown = edges(&plain).into_iter().map(|(_, at)| distance(&at[0], &at[at.len() - 1]));
    assert!(shown.sum::<f64>() / 40.0 > 22.0);
    // The forces leave a bow to either side, which the bend must follow.
    for seed in 0..10 {
        let drawing = draw(&format!("--seed {seed}"), &graph);
        assert!(drawing.extent(0) < 2.0 * drawing.extent(1), "seed {seed}");
    }
}

#[test]
fn given_positions_are_scaled_and_parted_under_n_but_not_under_n2() {
    let graph = r#"graph { node [shape=box]; a [pos="0,0"]; b [pos="30,10"]; c [pos="0,20"]; a -- b -- c }"#;
    let offset = |flags| {
        let drawing = draw(flags, graph);
        [0, 1].map(|axis| drawing.at("b")[axis] - drawing.at("a")[axis])
    };
    assert_eq!(offset("-Kneato -n -Gscale=2,3"), [60.0, 30.0]);
    assert_eq!(offset("-Kneato -n2 -Gscale=2,3 -Goverlap=false"), [30.0, 10.0]);
    for mode in ["false", "scale"] {
        let plain = pipe(&format!("-Kneato -n -Goverlap={mode} -Tplain"), graph).ok();
        let boxes = nodes(&plain);
        assert!((0..3).all(|a| (0..a).all(|b| !meet(boxes[a].1, boxes[b].1))), "{plain}");
    }
}

#[test]
fn edge_labels_lie_on_no_node_and_on_no_other() {
    let steps = (0..24).map(|n| {
        format!("s{} -> s{} [label=MMMMM]; ", n % 12, (n + 1 + n / 12 * (n % 3 + 1)) % 12)
    });
    let graph = format!("digraph {{ node [shape=box]; {} }}", String::from_iter(steps));
    for flags in ["-Goverlap=false", "-Goverlap=false -Gsplines=true", "-Kfdp", "-Kneato -Elen=2"] {
        let plain = pipe(&format!("{flags} -Tplain"), &graph).ok();
        let mut boxes = Vec::from_iter(nodes(&plain).into_iter().map(|node| node.1));
        for words in lines_of(&plain, "edge") {
            let [x, y] =
                [4, 3].map(|back| 72.0 * words[words.len() - back].parse::<f64>().unwrap());
            // The letters' own box: an M of 14-point Times is 12.4 wide and 9.3 high.
            let label = [x - 31.0, y - 4.6, x + 31.0, y + 4.6];
            assert!(!boxes.iter().any(|&other| meet(other, label)), "{flags}: {words:?}");
            boxes.push(label);
        }
    }
}

#[test]
fn an_edge_to_a_cluster_ends_at_its_box() {
    let graph =
        "graph { subgraph clusterA { style=filled; color=lightgrey; a -- b } x -- clusterA }";
    let (dot, plain) = (pipe("-Kfdp", graph).ok(), pipe("-Kfdp -Tplain", graph).ok());
    let bb = numbers(dot.rsplit_once("bb=\"").unwrap().1.split('"').next().unwrap().split(','));
    let end = *edges(&plain)[1].1.last().unwrap();
    let outside = (bb[0] - end[0]).max(end[0] - bb[2]).max(bb[1] - end[1]).max(end[1] - bb[3]);
    assert!(outside.abs() < 0.2, "{dot}");
    assert!(!pipe("-Kfdp -Tsvg", graph).ok().contains(">clusterA</text>"));
}

#[test]
fn each_value_of_a_key_gets_a_region() {
    let edges: String = (1..200).map(|v| format!("{v},{}\n{v},{}\n", v / 2, v - 1)).collect();
    let kinds: String = (0..200).map(|v| format!("{v},{}\n", ["x", "y", "z", ""][v % 4])).collect();
    let scratch = Scratch::with(&[
        ("edges.csv", &format!("from,to\n{edges}")),
        ("nodes.csv", &format!("id,kind\n{kinds}")),
    ]);
    for focus in ["shape", "communities", "distances"] {
        let table = scratch
            .run(&format!("edges.csv --nodes nodes.csv --group-by kind --focus {focus} -Ttsv"))
            .ok();
        let drawing = crate::drawing::Drawing::from_tsv(&table);
        let region = |kind: usize| {
            let points = (kind..200).step_by(4).map(|v| drawing.at(v));
            points.fold([1e99, 1e99, -1e99, -1e99], |s: Sides, p| {
                [s[0].min(p[0]), s[1].min(p[1]), s[2].max(p[0]), s[3].max(p[1])]
            })
        };
        assert!((0..4).all(|a| (0..a).all(|b| !meet(region(a), region(b)))), "{focus}");
    }
    let picture = |args: &str| {
        scratch.run(&format!("edges.csv --nodes nodes.csv --group-by kind -Tsvg {args}")).ok()
    };
    assert!(
        picture("") == picture("--color-by kind") && picture("") != picture("--color-by degree")
    );
    scratch.run("edges.csv --group-by colour").fails("--group-by: there is no key");
}

#[test]
fn beautify_puts_leaves_on_a_circle_and_smoothing_evens_out_edges() {
    let leaves: String = (0..30).map(|leaf| format!("hub -- {leaf}; ")).collect();
    let graph = format!("graph {{ {leaves} hub -- a -- b -- c }}");
    let spread = |args: &str| {
        let drawing = draw(args, &graph);
        let radii = || (0..30).map(|leaf| drawing.distance("hub", leaf));
        radii().fold(0.0, f64::max) / radii().fold(f64::INFINITY, f64::min)
    };
    assert!(spread("") > 1.2 && spread("-Gbeautify") < 1.001);
    let chain = |args: &str| {
        draw(args, &graph).distance("hub", "a") / draw(args, &graph).distance("b", "c")
    };
    assert!((chain("-Gsmoothing=graph_dist") - 1.0).abs() < (chain("") - 1.0).abs());
    pipe("-Gsmoothing=sandpaper", &graph).warns("smoothing");
}
