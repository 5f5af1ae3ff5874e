//! `--positions`, `--pin` and DOT's pins.

use crate::drawing::{Drawing, distance, dot, edge_list, grid};
use crate::scratch::{Scratch, TRIANGLE, draw, pipe};

/// A grid and its positions in a frame of their own: mirrored, small, and far from the origin.
fn with_earlier_grid() -> (Scratch, Drawing) {
    let rows = (0..100).map(|v| format!("{v}\t{}\t{}\n", -1000 - 3 * (v % 10), 500 + 3 * (v / 10)));
    let earlier = format!("id\tx\ty\n{}", rows.collect::<String>());
    let grown = edge_list(&grid(10, 10)) + "new 0\nnew 1\nfar away\n";
    (Scratch::with(&[("old.tsv", &earlier), ("in.txt", &grown)]), Drawing::from_tsv(&earlier))
}

#[test]
fn the_result_stays_in_the_frame_and_new_vertices_join_their_neighbours() {
    let (scratch, old) = with_earlier_grid();
    let new = Drawing::from_tsv(&scratch.run("in.txt --positions old.tsv -Ttsv").ok());
    assert!((0..100).all(|v| distance(new.at(v), old.at(v)) < 1.5));
    assert!(new.distance("new", 0) < 9.0 && new.all_distinct());
}

#[test]
fn every_output_with_coordinates_can_be_started_from() {
    let scratch = Scratch::with(&[("in.gv", &dot("", &grid(4, 3)))]);
    let old = Drawing::from_tsv(&scratch.run("in.gv -Ttsv").ok());
    for format in "dot xdot plain json json0 csv tsv graphml gexf".split(' ') {
        scratch.run(&format!("in.gv -o old.{format}")).ok();
        let args = format!("in.gv --seed 9 --positions old.{format} --pin all -Ttsv");
        let new = Drawing::from_tsv(&scratch.run(&args).ok());
        assert!((0..12).all(|v| distance(new.at(v), old.at(v)) < 0.02), "{format}");
    }
}

#[test]
fn pinned_vertices_stay_exactly_and_the_others_give() {
    let (scratch, old) = with_earlier_grid();
    scratch.write("pins", "0\n55\n");
    for (args, held) in [("--pin pins --firmness 0", 2), ("--pin all", 100), ("--firmness 1", 100)]
    {
        let output = scratch.run(&format!("in.txt --positions old.tsv -Ttsv {args}")).ok();
        let new = Drawing::from_tsv(&output);
        assert_eq!((new.at(0), new.at(55)), (old.at(0), old.at(55)));
        assert_eq!((0..100).filter(|v| new.at(v) == old.at(v)).count(), held, "{args}");
    }
}

#[test]
fn a_mesh_held_at_its_corners_is_untangled() {
    let corners = r#"0 [pos="-2000,0!"]; 19 [pos="2000,0!"]; 380 [pos="-2000,4000", pin=true];
                     399 [pos="2000,4000!"]; island [pos="7.5,-900!"]"#;
    let graph = dot(corners, &grid(20, 20));
    let drawing = draw("", &graph);
    assert_eq!(drawing.at(0), [-2000.0, 0.0]);
    assert_eq!(drawing.at(380), [-2000.0, 4000.0]);
    assert_eq!(drawing.at("island"), [7.5, -900.0]);
    assert_eq!(drawing.crossings(&grid(20, 20)), 0);
    assert!(pipe("-Gratio=2", &graph).ok().contains("pos=\"7.5,-900"));
}

#[test]
fn pins_in_inches_need_the_input_scale() {
    let graph = r#"graph { a [pos="0,0!"]; b [pos="3,1!"]; a -- c -- b }"#;
    assert_eq!(Drawing::from_tsv(&pipe("-Ttsv", graph).warns("-s1")).at("b"), [3.0, 1.0]);
    assert_eq!(draw("-s1", graph).at("b"), [216.0, 72.0]);
    assert_eq!(draw("-Ginputscale=1", graph).at("b"), [216.0, 72.0]);
}

#[test]
fn a_pos_without_a_pin_counts_only_on_request() {
    let graph =
        r#"graph { a [pos="-900,0"]; b [pos="-700,0"]; c [pos="-800,170"]; a -- b -- c -- a }"#;
    assert_eq!(draw("", graph), draw("", TRIANGLE));
    assert!(distance(draw("--use-pos", graph).at("a"), &[-900.0, 0.0]) < 20.0);
    assert_eq!(draw("--pin all", graph).at("c"), [-800.0, 170.0]);
    let output = Scratch::with(&[("pins", "b\n")]).pipe("-Ttsv --pin pins", graph).ok();
    assert_eq!(Drawing::from_tsv(&output).at("b"), [-700.0, 0.0]);
}

#[test]
fn a_start_at_one_point_or_on_one_line_still_gives_a_layout() {
    for step in [0, 5] {
        let rows: String = (0..64).map(|v| format!("{v},{},0\n", v * step)).collect();
        let scratch = Scratch::with(&[("old.csv", &format!("id,x,y\n{rows}"))]);
        let output = scratch.pipe("--positions old.csv -Ttsv", &edge_list(&grid(8, 8))).ok();
        let drawing = Drawing::from_tsv(&output);
        assert!(drawing.all_distinct() && drawing.crossings(&grid(8, 8)) == 0);
    }
}

#[test]
fn a_start_keeps_its_dimensions() {
    let scratch = Scratch::with(&[("old.csv", "id,x,y,z\na,0,0,7\nb,9,0,0\nc,0,9,0\n")]);
    let output = scratch.pipe("--positions old.csv --pin all -Ttsv", TRIANGLE).ok();
    assert_eq!(Drawing::from_tsv(&output).at("a"), [0.0, 0.0, 7.0]);
}

#[test]
fn starts_and_pins_that_match_nothing_are_errors() {
    let scratch = Scratch::with(&[("old.csv", "id,x,y\nz,0,0\n"), ("pins", "b\n")]);
    scratch.pipe("--positions old.csv", TRIANGLE).fails("old.csv");
    scratch.pipe("--pin pins", TRIANGLE).fails("b has no position");
    scratch.pipe("--pin all", TRIANGLE).fails("no vertex has a position");
    scratch.pipe("--use-pos", TRIANGLE).fails("no vertex has a pos");
}
