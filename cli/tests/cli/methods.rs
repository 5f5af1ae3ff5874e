//! Our own flags for the method, the pictures and the reports.

use std::collections::HashSet;

use crate::drawing::{Drawing, assert_near, dot, edge_list, grid};
use crate::scratch::{Scratch, TRIANGLE, draw, pipe};

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let scratch = Scratch::with(&[]);
    let outputs = |threads| {
        let args = format!("--example communities:6000 --threads {threads} --pixels 500");
        scratch.run(&format!("{args} -o a.dot -o a.png -o a.tsv")).ok();
        ["a.dot", "a.png", "a.tsv"].map(|name| std::fs::read(scratch.path(name)).unwrap())
    };
    assert!(outputs(1) == outputs(5));
}

#[test]
fn the_positions_do_not_depend_on_the_format() {
    let list = "a_vertex_with_a_long_name b\nb c\nc c\nd e\n";
    for input in [list, "digraph { a_long_name -> b -> b [label=loop]; c }"] {
        let alone = pipe("-Ttsv", input).ok();
        for other in ["dot", "svg"] {
            assert_eq!(pipe(&format!("-T{other} -o other -Ttsv"), input).ok(), alone);
        }
    }
}

#[test]
fn every_method_flag_changes_the_drawing() {
    let graph = edge_list(&grid(12, 8)) + "x y\n";
    let variants = [
        "",
        "--preset best",
        "--init random",
        "--init sa",
        "--init-steps 10",
        "--refine sim",
        "--iterations 0",
        "--components gravity",
        "--model eades",
        "--model hooke-coulomb",
        "--model eades --spring 5",
        "--model eades --charge 5",
        "--dim 1",
    ];
    let outputs = variants.map(|args| pipe(&format!("-Ttsv {args}"), &graph).ok());
    assert_eq!(outputs.iter().collect::<HashSet<_>>().len(), variants.len());
}

#[test]
fn senseless_combinations_are_refused_before_reading() {
    for (args, reason) in [
        ("--model eades --repulsion 2", "--repulsion: "),
        ("--spring 2", "--spring: "),
        ("--init sa --dim 3", "two dimensions"),
        ("--init random --init-steps 5", "--init-steps: "),
        ("--dim 11", "--dim: "),
        ("--pixels 40000 -Tpng", "32767"),
        ("--threads 0", "--threads"),
        ("--repulsion nan", "--repulsion"),
        ("--firmness 0.3", "--positions"),
        ("--use-pos --positions x", "cannot be used with"),
        ("--example grid", "cannot be used with"),
        ("--columns a", "SOURCE,TARGET"),
        ("--color-by degree -Tplain", "--color-by"),
        ("--trace t.csv -Tcanon", "--trace"),
    ] {
        pipe(&format!("{args} missing.gv"), "").fails(reason);
    }
    pipe("--example grid:99999999999", "").fails("1 to 100000000");
}

#[test]
fn the_spring_models_take_lengths_from_len() {
    for model in ["hooke-coulomb", "eades"] {
        let ratio = |args: &str, graph: &str| {
            let drawing = draw(&format!("--model {model} --charge 0.001 {args}"), graph);
            drawing.distance("a", "b") / drawing.distance("b", "c")
        };
        assert_near(ratio("", "graph { a -- b [len=3]; b -- c }"), 3.0, 0.05);
        assert_near(ratio("", "from,to,len\na,b,3\nb,c,1\n"), 3.0, 0.05);
        assert_near(ratio("", "a b 3\nb c 1\n"), 3.0, 0.05);
        assert_near(ratio("", "graph { a -- b [weight=3]; b -- c }"), 1.0, 0.05);
        assert_near(ratio("--weights ignore", "graph { a -- b [len=3]; b -- c }"), 1.0, 0.05);
    }
    let drawing = draw("", "graph { a -- b [len=3]; b -- c }");
    assert_near(drawing.distance("a", "b"), drawing.distance("b", "c"), 0.01);
}

#[test]
fn three_dimensions_are_written_and_drawn_on_the_principal_axes() {
    let table =
        pipe("--example cube:125 --dim 3 -Ttsv -o - -Tpng -o a.png -Thtml -o a.html", "").ok();
    assert!(table.starts_with("id\tx\ty\tz\n"));
    let cube = Drawing::from_tsv(&table);
    assert!(cube.extent(2) > 0.5 * cube.extent(0));
}

#[test]
fn stats_report_sizes_times_and_quality() {
    let outcome = pipe("--stats -Ttsv", &edge_list(&grid(10, 10)));
    assert_eq!(outcome.stdout, pipe("-Ttsv", &edge_list(&grid(10, 10))).ok());
    let figure = |name: &str| -> f64 {
        let line = outcome
            .stderr
            .lines()
            .find_map(|line| line.trim_start().strip_prefix(name))
            .expect(name);
        line.split_whitespace().next().unwrap().parse().unwrap()
    };
    assert_eq!(["vertices", "edges", "components"].map(figure), [100.0, 180.0, 1.0]);
    assert!(
        ["read", "coarsen", "refine", "write"].map(figure).iter().sum::<f64>()
            <= figure("total") + 0.001
    );
    assert!(figure("stress") < 0.05 && figure("neighbourhood") > 0.7 && figure("energy") < 0.0);
}

#[test]
fn the_trace_is_a_table_or_a_plot() {
    let scratch = Scratch::with(&[("in.gv", &dot("", &grid(6, 6)))]);
    let args = "in.gv --levels 1 --exact --repulsion 1 --iterations 10 --trace";
    scratch.run(&format!("{args} t.csv")).ok();
    let table = scratch.read("t.csv");
    let mut rows = table.lines();
    assert_eq!(rows.next(), Some("level,vertices,iteration,energy,seconds"));
    let energies: Vec<f64> =
        rows.map(|row| row.split(',').nth(3).unwrap().parse().unwrap()).collect();
    assert!(energies.len() == 11 && energies.is_sorted_by(|a, b| a >= b), "{table}");

    scratch.run(&format!("{args} t.svg")).ok();
    assert!(scratch.read("t.svg").contains(">energy</text>"));
}

#[test]
fn dot_keeps_the_look_of_graphviz_unless_a_flag_asks_otherwise() {
    let has_ovals = |args, input| pipe(args, input).ok().contains(r#"rx="27" ry="18""#);
    assert!(has_ovals("-Tsvg", TRIANGLE));
    assert!(has_ovals("-Tsvg --pixels 300", TRIANGLE));
    assert!(!has_ovals("-Tsvg", "a b\n"));
    for args in ["-Tsvg --color-by degree", "-Tsvg --size-by degree", "-Tsvg --theme dark"] {
        assert!(!has_ovals(args, TRIANGLE), "{args}");
    }
    pipe("-Tsvg --color-by nothing", TRIANGLE).fails("nothing");
}

#[test]
fn a_picture_fits_the_pixels_asked_for() {
    let scratch = Scratch::with(&[]);
    for input in [TRIANGLE, "a b\nb c\n"] {
        scratch.pipe("--pixels 640x200 -o a.png", input).ok();
        let png = std::fs::read(scratch.path("a.png")).unwrap();
        let [width, height] =
            [16, 20].map(|at| u32::from_be_bytes(png[at..][..4].try_into().unwrap()));
        assert!(
            width <= 640 && height <= 200 && (width == 640 || height == 200),
            "{width}x{height}"
        );
    }
}
