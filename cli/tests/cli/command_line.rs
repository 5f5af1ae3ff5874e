//! sfdp's flags, the program's names, exit codes and messages.

use crate::scratch::{BINARY, Outcome, Scratch, TRIANGLE, pipe};

const TWO_GRAPHS: &str = "graph one { a -- b } graph two { c -- d }";

fn with_triangle() -> Scratch {
    Scratch::with(&[("in.gv", TRIANGLE)])
}

#[test]
fn flags_and_files_mix_and_values_may_be_attached() {
    let scratch = with_triangle();
    let expected = scratch.pipe("-Tplain", TRIANGLE).ok();
    assert!(expected.starts_with("graph 1 ") && expected.ends_with("stop\n"));
    for args in
        ["in.gv -T plain", "-K sfdp -Tplain in.gv", "-Tplain:core -- in.gv", "-Tplain -o - -"]
    {
        assert_eq!(scratch.pipe(args, TRIANGLE).ok(), expected, "{args}");
    }
}

#[test]
fn flags_of_other_engines_change_nothing() {
    let scratch = with_triangle();
    let expected = scratch.run("in.gv").ok();
    for args in
        ["-x", "-n", "-n2", "-s", "-s72", "-Lg", "-Ln100", "-LT*2", "-l lib", "-q", "-q1", "-x -x"]
    {
        assert_eq!(scratch.run(&format!("{args} in.gv")).ok(), expected, "{args}");
    }
}

#[test]
fn the_extension_decides_only_without_a_format() {
    let scratch = with_triangle();
    for (args, name, start) in [
        ("", "a.SVG", "<?xml"),
        ("", "a.csv", "id,x,y\n"),
        ("", "a.out", "graph {"),
        ("-Tplain", "b.svg", "graph 1 "),
    ] {
        assert_eq!(scratch.run(&format!("in.gv {args} -o {name}")).ok(), "");
        assert!(scratch.read(name).starts_with(start), "{name}");
    }
    scratch.run("in.gv -o a.gif").warns("a.gif gets DOT text");
}

#[test]
fn the_nth_file_goes_with_the_nth_format_and_the_rest_to_stdout() {
    let scratch = with_triangle();
    let rest = scratch.run("-o first -Tplain -Tsvg -Ttsv -osecond in.gv").ok();
    assert_eq!(scratch.read("first"), scratch.run("-Tplain in.gv").ok());
    assert_eq!(scratch.read("second"), scratch.run("-Tsvg in.gv").ok());
    assert_eq!(rest, scratch.run("-Ttsv in.gv").ok());
}

#[test]
fn automatic_names_follow_the_input() {
    let scratch = Scratch::with(&[("in.gv", TWO_GRAPHS)]);
    assert_eq!(scratch.run("-O -Tsvg -o cancelled in.gv").ok(), "");
    scratch.pipe("-O -Tpng:cairo", TRIANGLE).ok();
    scratch.run("-O --example path").ok();
    let expected = ["in.gv", "in.gv.2.svg", "in.gv.svg", "noname.gv.cairo.png", "path.dot"];
    assert_eq!(scratch.files(), expected);
    assert!(scratch.read("in.gv.2.svg").contains("<title>two</title>"));
}

#[test]
fn several_graphs_all_reach_the_file() {
    let scratch = Scratch::with(&[("a.gv", TWO_GRAPHS), ("b.gv", TRIANGLE)]);
    assert_eq!(scratch.run("-Tplain a.gv b.gv -o out").ok(), "");
    assert_eq!(scratch.read("out").matches("stop\n").count(), 3);
}

#[test]
fn an_unreadable_input_is_skipped_and_the_rest_still_run() {
    let output = with_triangle().run("-Tplain missing.gv in.gv").fails("missing.gv");
    assert_eq!(output.matches("stop\n").count(), 1);
}

#[test]
fn graphs_before_a_syntax_error_are_written() {
    let input = "graph { a }\ngraph { b -- ; }";
    assert!(pipe("-Tplain", input).fails("<stdin>: syntax error in line 2").contains("node a "));
    let scratch = Scratch::with(&[]);
    scratch.pipe("-Tplain -o new", input).fails("line 2");
    assert!(scratch.read("new").contains("node a "));
}

#[test]
fn a_format_that_seems_meant_for_a_later_file_gets_a_warning() {
    pipe("-o a.svg -Tplain -o b.txt", "a b").warns("a.svg gets plain");
    pipe("-Tplain -o b.txt -o a.svg", "a b").ok();
}

#[test]
fn empty_input_gives_no_output() {
    assert_eq!(pipe("-Tsvg", "").ok(), "");
    pipe("-o a.svg", "").warns("a.svg is not written");
}

#[test]
fn mistakes_get_a_suggestion() {
    for (args, suggestion) in [
        ("--colour-by degree", "'--color-by'"),
        ("--thread 2", "'--threads'"),
        ("-Tsgv", "'svg'"),
        ("-TPNG", "'png'"),
        ("-Tgrahpml:core", "'graphml'"),
        ("--from grapml", "'graphml'"),
        ("--preset bets", "'best'"),
        ("--example sierpinsky:9", "'sierpinski'"),
    ] {
        pipe(args, TRIANGLE).fails(&format!("exists: {suggestion}"));
    }
    pipe("-Tgif", TRIANGLE).fails("svg, png, pdf");
    pipe("-Z", TRIANGLE).fails("'-Z'");
}

#[test]
fn quiet_hides_warnings_but_not_errors() {
    let graph = "graph { a [shape=blob] }";
    pipe("", graph).warns("blob");
    pipe("-q", graph).ok();
    pipe("-q", "graph {").fails("syntax error");
}

#[test]
fn versions() {
    let outcome = pipe("-V", "");
    assert!(outcome.stderr.starts_with("hexfdp - graphviz version 2.43.0 ("));
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(0), ""));
    assert_eq!(pipe("--version", "").ok(), concat!("hexfdp ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn help_fits_two_screens_and_its_examples_run() {
    let (help, whole) = (pipe("-h", "").ok(), pipe("--help", "").ok());
    let has_rare = ["--init-steps", "--firmness", "  -n", "  -s"].map(|flag| whole.contains(flag));
    assert!(has_rare == [true; 4] && whole.lines().all(|line| line.len() <= 80), "{whole}");
    assert_eq!(pipe("-?", "").ok(), help);
    assert!(help.starts_with("Examples:\n"));
    assert!(help.lines().count() <= 72 && help.lines().all(|line| line.len() <= 80), "{help}");

    let files = [("edges.csv", "from,to\na,b\n"), ("old.txt", "a b\n"), ("new.txt", "a b\nb c\n")];
    let scratch = Scratch::with(&files);
    scratch.write("in.gv", TRIANGLE);
    let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  hexfdp ")).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        let args = example.split("  ").next().unwrap();
        scratch.run(&args.replace("carpet ", "carpet:100 --pixels 200 ")).ok();
    }
}

#[test]
fn the_man_page_and_completions_know_the_flags() {
    let page = pipe("--generate man", "").ok();
    assert!(page.contains(".TH hexfdp 1") && page.contains(r"\-\-positions"));
    for shell in ["bash", "zsh", "fish"] {
        let script = pipe(&format!("--generate {shell}"), "").ok();
        assert!(script.contains("color-by") && script.contains("hooke-coulomb"), "{shell}");
    }
}

#[test]
#[cfg(unix)]
fn the_engine_comes_from_the_name_then_the_flag_then_the_graph() {
    let scratch = with_triangle();
    let as_program = |name: &str, args: &str, input: &str| {
        let _ = std::os::unix::fs::symlink(BINARY, scratch.path(name));
        // Without a real Graphviz to hand over to.
        Outcome::of(scratch.command(scratch.path(name), args).env("PATH", ""), input)
    };
    let expected = scratch.run("in.gv").ok();
    assert_eq!(as_program("sfdp", "in.gv", "").ok(), expected);
    assert_eq!(as_program("my-layout", "in.gv", "").ok(), expected);
    assert_eq!(as_program("dot", "-Ksfdp in.gv", "").ok(), expected);
    as_program("dot", "in.gv", "").fails("engine dot is not available");
    for engine in ["neato", "fdp"] {
        let by_name = as_program(engine, "in.gv", "").ok();
        assert_eq!(by_name, scratch.run(&format!("-K{engine} in.gv")).ok());
        assert_ne!(by_name, expected);
    }
    as_program("dot", "-Tcanon in.gv", "").ok();
    as_program("dot", "-Kcirco", "graph { layout=sfdp; a }").ok();
    as_program("sfdp", "-Ksfdp", "graph { layout=twopi; a }").fails("twopi");
    as_program("sfdp", "-Glayout=sfdp", "graph { layout=twopi; a }").ok();
    as_program("neato", "-n2", r#"graph { a [pos="1,2"] }"#).ok();
}

#[test]
fn given_positions_are_drawn_and_shifted_to_the_origin() {
    let graph = r#"graph { a [pos="100,100"]; b [pos="400,500"]; a -- b }"#;
    for args in ["-Kneato -n", "-Kneato -n2", "-Knop", "-Knop2"] {
        assert_eq!(
            pipe(&format!("-Ttsv {args}"), graph).ok(),
            "id\tx\ty\na\t27\t18\nb\t327\t418\n"
        );
    }
    pipe("-Knop2", r#"graph { a [pos="1,2"]; b }"#).fails("node b has no position");
    pipe("-Knop2 --positions x", graph).fails("--positions");
}

#[test]
fn only_n2_keeps_the_curves_of_edges() {
    let graph = r#"graph { a [pos="27,18"]; b [pos="327,18"];
                           a -- b [pos="54,18 100,30 200,30 300,18"] }"#;
    assert!(pipe("-Kneato -n2", graph).ok().contains("54,18 100,30 200,30 300,18"));
    assert!(!pipe("-Kneato -n", graph).ok().contains("100,30"));
}

#[test]
fn table_flags_reach_the_reader() {
    let scratch = Scratch::with(&[]);
    scratch.write("nodes.csv", b"id,kind\nZo\xeb,x\nalone,y\n");
    scratch.write("edges", b"year|who|whom\n1999|Zo\xeb|Bo\n");
    let args = "edges --from csv --delimiter | --header yes --columns who,3 --encoding latin1";
    let output = scratch.run(&format!("{args} --nodes nodes.csv -Ttsv")).ok();
    assert_eq!(crate::drawing::Drawing::from_tsv(&output).names, ["Zoë", "Bo", "alone"]);
}

#[test]
fn given_positions_can_be_coloured_by_their_parts() {
    let graph = r#"graph { a [pos="0,0"]; b [pos="90,0"]; c [pos="0,90"]; a -- b }"#;
    let picture = pipe("-Kneato -n -Tsvg --color-by component", graph).ok();
    assert!(picture.contains(">2 vertices<") && picture.contains(">1 vertex<"));
    pipe("-Kneato -n -Tsvg --color-by cluster", graph).ok();
}
