//! sfdp's graph attributes, and their precedence.

use crate::drawing::{Drawing, assert_near, dot, grid};
use crate::scratch::{TRIANGLE, draw, pipe};

fn mesh(args: &str) -> Drawing {
    draw(args, &dot("", &grid(8, 4)))
}

fn mean_edge(args: &str) -> f64 {
    mesh(args).mean_length(&grid(8, 4))
}

/// The least room between two default nodes, along the axis on which they are farther apart.
fn least_gap(drawing: &Drawing) -> f64 {
    let names = &drawing.names;
    let gap = |a: &[f64], b: &[f64]| ((a[0] - b[0]).abs() - 54.0).max((a[1] - b[1]).abs() - 36.0);
    let pairs = (0..names.len()).flat_map(|a| (0..a).map(move |b| (&names[a], &names[b])));
    pairs.map(|(a, b)| gap(drawing.at(a), drawing.at(b))).fold(f64::INFINITY, f64::min)
}

#[test]
fn flags_beat_the_top_level_and_lose_to_subgraphs_and_objects() {
    let graph = "graph { node [color=red]; a; subgraph { node [color=blue]; b }; c [color=green] }";
    let plain = pipe("-Tplain -Ncolor=gold", graph).ok();
    let nodes = plain.lines().filter(|line| line.starts_with("node"));
    let colors: Vec<_> = nodes.flat_map(|line| line.split(' ').nth(9)).collect();
    assert_eq!(colors, ["gold", "blue", "green"]);
}

#[test]
fn attributes_from_flags_are_echoed() {
    let output = pipe("-Gmine -Ecost=a=b -Atag=all", "graph { mine=false; a -- b }").ok();
    assert!(output.contains("mine=true") && output.contains("cost=\"a=b\""), "{output}");
    assert_eq!(output.matches("tag=all").count(), 3);
}

#[test]
fn both_spellings_give_the_same_and_the_flag_wins() {
    for (flag, attribute, other) in [
        ("--seed 5", "-Gstart=5", "-Gstart=6"),
        ("--seed 5", "-Gstart=random5", "-Gstart=random"),
        ("--repulsion 3", "-Grepulsiveforce=3", "-Grepulsiveforce=1"),
        ("--levels 1", "-Glevels=0", "-Glevels=5"),
        ("--exact", "-Gquadtree=none", "-Gquadtree=true"),
        ("--preset fast", "-Gquadtree=fast", "-Gquadtree=normal"),
        ("--dim 3", "-Gdimen=3", "-Gdim=4"),
    ] {
        let graph = dot("", &grid(20, 10));
        let expected = draw(flag, &graph);
        assert!(draw("", &graph) != expected, "{flag}");
        assert!(draw(attribute, &graph) == expected, "{attribute}");
        assert!(draw(&format!("{flag} {other}"), &graph) == expected, "{flag} {other}");
    }
}

#[test]
fn a_random_start_is_written_back_and_repeats_the_run() {
    let graph = dot("", &grid(5, 5));
    let first = pipe("-Gstart=random", &graph).ok();
    let seed = first.split("start=").nth(1).unwrap().split(|c: char| !c.is_ascii_digit()).next();
    assert_eq!(pipe(&format!("-Gstart={}", seed.unwrap()), &graph).ok(), first);
    assert_ne!(pipe("-Gstart=random", &graph).ok(), first);
}

#[test]
fn node_size_sets_the_scale() {
    assert_near(mean_edge(""), 4.0 * (27.0 + 18.0 + 8.0), 0.001);
    assert_near(mean_edge("-GK=3 -Gscale=2"), 4.0 * (27.0 + 18.0 + 8.0), 0.001);
    assert_near(mean_edge("-Nshape=point"), 4.0 * (1.8 + 1.8 + 8.0), 0.001);
    assert_near(mean_edge("-Goverlap_scaling=-2 -Gsep=+10,0"), 2.0 * (27.0 + 18.0 + 10.0), 0.001);
    assert_near(mean_edge("-Goverlap_scaling=1.5"), 108.0, 0.001);
    assert!(mean_edge("-Nlabel=a_rather_long_label") > 300.0);
}

#[test]
fn without_the_prism_rescale_k_and_scale_count() {
    assert_near(mean_edge("-Goverlap=true -GK=2"), 144.0, 0.001);
    assert_near(mean_edge("-Goverlap= -GK=2 -Gscale=3"), 432.0, 0.001);
    let (plain, wide) = (mesh("-Goverlap=true"), mesh("-Goverlap=true -Gscale=3,2"));
    assert_near(wide.extent(0), 3.0 * plain.extent(0), 0.001);
    assert_near(wide.extent(1), 2.0 * plain.extent(1), 0.001);
}

#[test]
fn every_removing_mode_leaves_the_margin_free() {
    let tree: Vec<_> = (1..80).map(|vertex| [(vertex - 1) / 6, vertex]).collect();
    let gap = |args: &str| {
        least_gap(&draw(&format!("-GK=0.3 -Goverlap_scaling=-1 {args}"), &dot("", &tree)))
    };
    assert!(gap("") < 0.0 && gap("-Goverlap=true") < 0.0);
    for mode in
        "false NO 0 prism prism5 scale scalexy voronoi vpsc oscale ortho porthoyx".split(' ')
    {
        assert!(gap(&format!("-Goverlap={mode}")) > 7.9, "{mode}");
    }
    assert!(gap("-Goverlap=false -Gsep=+20") > 39.9);
    assert!(gap("-Goverlap=scale -Gsep=1") > 35.9);
    assert!(gap("-Goverlap=scale -Gnormalize=30") > 7.9);
}

#[test]
fn rotation_and_normalize_turn_the_drawing() {
    let (lying, standing) = (mesh(""), mesh("-Grotation=90"));
    assert!(lying.extent(0) > lying.extent(1));
    assert_near(standing.extent(1), lying.extent(0), 0.001);
    for (value, degrees) in [("true", 0.0), ("60", 60.0)] {
        let drawing = mesh(&format!("-Goverlap=true -Gnormalize={value}"));
        let (tail, head) = (drawing.at(0), drawing.at(1));
        let angle = (head[1] - tail[1]).atan2(head[0] - tail[0]).to_degrees();
        assert!((angle - degrees).abs() < 0.1, "{angle}");
    }
}

#[test]
fn dim_is_computed_and_dimen_is_written() {
    let written = |args| {
        let output = pipe(args, "graph { a -- b -- c -- d -- a -- c; b -- d }").ok();
        output.split("pos=\"").nth(1).unwrap().split('"').next().unwrap().split(',').count()
    };
    let cases = ["", "-Gdim=3", "-Gdimen=3", "-Gdim=4 -Gdimen=3", "--dim 3", "--dim 1"];
    assert_eq!(cases.map(written), [2, 2, 3, 3, 3, 2]);
}

#[test]
fn an_array_packs_in_rows() {
    let drawing = draw("-Gpackmode=array_i3 -Gpack=10", "graph { a b c d e f }");
    assert_eq!(drawing.at("a")[1], drawing.at("c")[1]);
    assert_eq!(drawing.at("a")[0], drawing.at("d")[0]);
    assert_near(drawing.distance("a", "b"), 54.0 + 20.0, 0.001);
}

#[test]
fn values_that_cannot_be_used_warn_once() {
    for attribute in ["overlap=maybe", "start=regular", "K=wide", "levels=-1", "packmode=heap"] {
        pipe(&format!("-G{attribute}"), TRIANGLE).warns(attribute);
    }
}

#[test]
fn extreme_values_still_give_finite_positions() {
    for name in
        ["K", "sep", "scale", "overlap_scaling", "rotation", "pack", "dim", "repulsiveforce"]
    {
        for value in ["0", "-1e999", "1e999", "+1e-300", "nan"] {
            for mode in ["false", "scale"] {
                draw(&format!("-q -Goverlap={mode} -G{name}={value}"), "graph { a -- b -- c; d }");
            }
        }
    }
}

#[test]
fn an_ignored_attribute_warns_only_where_its_loss_shows() {
    assert_eq!(
        draw("-Gmodel=circuit -Gmaxiter=1 -Gmode=KK -Gpage=8", TRIANGLE),
        draw("", TRIANGLE)
    );
    pipe("-Kneato -Gmode=KK -Gmodel=shortpath -Gquantum=0 -Tsvg", TRIANGLE).ok();
    for (flags, name) in [
        ("-Glabel_scheme=1", "label_scheme=1"),
        ("-Kneato -Gmodel=circuit", "model=circuit"),
        ("-Kneato -Gmode=hier", "mode=hier"),
        ("-Tsvg -Gpage=8", "page"),
        ("-Tsvg -Glayers=a:b", "layers"),
        ("-Tpdf -Gviewport=50,50", "viewport"),
        ("-Tsvg -Gforcelabels=false -Nxlabel=x", "forcelabels"),
    ] {
        pipe(flags, TRIANGLE).warns(&format!("{name} is ignored"));
    }
}
