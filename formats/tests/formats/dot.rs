//! DOT's grammar and its round trip.

use hexfdp_formats::{OutputFormat, ReadOptions, Source, read};
use proptest::prelude::*;

use crate::support::{Sketch, describe, read_text, read_with};
use crate::{check, options, refusal};

#[test]
fn names_and_strings() {
    check(
        "",
        &[
            ("DiGraph { NODE [a=1] x -> \"node\" }", "x[a=1] node[a=1] | x>node"),
            ("graph { a \"a\" <a> 1 1.0 01 -.5 é_1 }", "a 1 1.0 01 -.5 é_1"),
            ("graph { \"a\\\"b\" \"c\\\nd\" \"e\\\\\" \"f\" + \"g\" }", "a\"b cd e\\\\ fg"),
            ("graph { a [label=<<b>x</b>>] }", "a[label=<<b>x</b>>]"),
            ("\u{feff}/* a */ graph { // b\r\n a # c\n b } @ junk", "a b"),
            ("graph { a [x=1, y=2; z=3 x=4,][][w=5] }", "a[w=5,x=4,y=2,z=3]"),
            ("graph { a:p:n -- \"a:p\":s }", "a a:p | a-a:p[headport=s,tailport=p:n]"),
        ],
    );
}

#[test]
fn edges_and_scopes() {
    check(
        "",
        &[
            ("graph { a--b--c [k=1] }", "a b c | a-b[k=1] b-c[k=1]"),
            ("graph { {a b}--{c d} }", "a b c d | a-c a-d b-c b-d"),
            ("graph { a,b--c,d }", "a b c d | a-c a-d b-c b-d"),
            ("graph { {a b}[color=red] }", "a b"),
            ("graph { a; node [k=1]; a; b; { node [k=2]; c } d }", "a b[k=1] c[k=2] d[k=1]"),
            (
                "graph { subgraph s { node [k=1]; a } b; subgraph s { c } -- d }",
                "a[k=1] b c[k=1] d | a-d c-d | s{a c}",
            ),
            ("graph { subgraph s { { rank=same; a } b } }", "a b | s{a b} 0/[rank=same]{a}"),
            ("graph { subgraph s { a } label=x }", "[label=x] | a | s[label=]{a}"),
            (
                "graph { color=red; subgraph s { a } color=tan }",
                "[color=tan] | a | s[color=red]{a}",
            ),
            (
                "strict graph { a--b [x=1]; b:p--a [y=2]; a--a }",
                "a b | a-b[headport=p,x=1,y=2] a-a",
            ),
            ("strict digraph { a->b; b->a; a->b }", "a b | a>b b>a"),
            ("graph { a--b [key=1]; a--b; a--b [key=1,x=2] }", "a b | a-b[key=1,x=2] a-b"),
            ("graph { a--b; edge [weight=2]; b--c }", "a b c | a-b*1 b-c*2[weight=2]"),
        ],
    );
}

#[test]
fn syntax_errors_name_the_line_and_the_token() {
    assert_eq!(
        refusal("g.gv", "graph {\na -> b }").to_string(),
        "g.gv: syntax error in line 2 near '->'"
    );
    for text in [
        "graph { a;; }",
        "graph { a };",
        "graph { a [flag] }",
        "graph { a [width=1e-2] }",
        "graph { a-b }",
        "graph { a.b }",
        "graph { \"a }",
        "graph { a -- b",
        "grph { a -- b }",
        "digraph G",
    ] {
        assert!(refusal("<stdin>", text).cause().starts_with("syntax error"), "{text}");
    }
}

#[test]
fn a_number_that_runs_into_a_word_splits_with_a_warning() {
    let network = read_text("g.gv", "graph { 1e3 }");
    assert_eq!(describe(&network), "1 e3");
    assert_eq!(
        network.warnings(),
        ["g.gv: line 1: '1e3' splits into a number and a name; quote it".into()]
    );
}

#[test]
fn graphs_before_an_error_are_kept() {
    let count = |bytes: &[u8]| {
        let results = read(Source::Bytes { name: "<stdin>", bytes }, &ReadOptions::default());
        results.map(|result| result.is_ok()).collect::<Vec<_>>()
    };
    assert_eq!(count(b"graph { a } digraph { b } graph { -- }"), [true, true, false]);
    assert_eq!(count(b"graph { a } \"open"), [true, false]);
    assert!(count(b" \n").is_empty());
    assert!(count(b"// nothing\n").is_empty());
}

#[test]
fn overrides_beat_only_the_top_level() {
    let options = options(|options| {
        let pair = vec![("k".to_owned(), "cli".to_owned())];
        let overrides = &mut options.overrides;
        (overrides.graph, overrides.vertex, overrides.edge) = (pair.clone(), pair.clone(), pair);
    });
    let text =
        b"graph { k=top; node [k=top]; edge [k=top]; a; b [k=own]; { node [k=sub]; c } a--b }";
    let network = read_with("", text, &options).unwrap();
    assert_eq!(describe(&network), "[k=cli] | a[k=cli] b[k=own] c[k=sub] | a-b[k=cli]");
}

#[test]
fn objects_with_equal_attributes_share_a_set() {
    let network = read_text("", "graph { node [shape=point]; a; b; c [k=1]; d [k=1]; a--b--c }");
    assert_eq!((network.vertex_sets().len(), network.edge_sets().len()), (2, 1));
}

/// Inside braces the quick path is off, so both parsers see the same statements.
#[test]
fn the_quick_path_agrees_with_the_full_parser() {
    let mut body = String::new();
    for i in 0..60_000_u64 {
        let (a, b) = (i * 7919 % 20_011, i * 104_729 % 20_011);
        body += &match i % 10_007 {
            100 => format!("{a} -- {b}\n[k=1]\n"),
            5000 => {
                format!("{a}\n-- {b}\n-- 1.5 /*\n1 -- 2;\n*/ \"x\"\n+ \"y\"\nk\n=v; node [n={i}]")
            }
            _ if i % 5 == 0 => format!("  n{a} -- \"m\n{b}\"\n"),
            _ if i % 5 == 1 => format!("0{a};\n"),
            _ if i % 5 == 2 => format!("{a}--4000{b}00\r\n"),
            _ => format!("{a} -- {b};\n"),
        };
    }
    let quick = describe(&read_text("", &format!("graph {{ {body} }}")));
    let full =
        describe(&read_text("", &format!("graph {{ k=v; {{ {} }} }}", body.replace("k\n=v;", ""))));
    assert!(quick == full);
}

fn id() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => "[a-c]",
        1 => prop::sample::select(vec!["-1", "01", ".5", "\"node\"", "\"\"", "<<b>x</b>>", "label"]).prop_map(String::from),
        2 => r#""([a 1é;\n<>{-]|\\"|\\\\|\\n){0,4}""#,
    ]
}

fn statements() -> impl Strategy<Value = String> {
    let list = || {
        let pairs = prop::collection::vec((id(), id()), 0..3);
        pairs.prop_map(|pairs| {
            format!("[{}]", pairs.iter().map(|(k, v)| format!("{k}={v} ")).collect::<String>())
        })
    };
    let simple = prop_oneof![
        (id(), list()).prop_map(|(name, list)| format!("{name} {list}")),
        (id(), "(:p|:p:n)?", id(), list())
            .prop_map(|(a, port, b, list)| format!("{a}{port} -- {b} {list}")),
        ("graph|node|edge", list()).prop_map(|(class, list)| format!("{class} {list}")),
    ];
    let statement = simple.prop_recursive(3, 24, 4, |inner| {
        ("(subgraph [st] )?", prop::collection::vec(inner, 0..4), "( -- c)?")
            .prop_map(|(name, body, edge)| format!("{name}{{ {} }}{edge}", body.join("; ")))
    });
    prop::collection::vec(statement, 0..8).prop_map(|all| all.join(";\n"))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(256))]

    #[test]
    fn any_graph_reads_back_the_same(strict in "(strict )?", name in id(), body in statements()) {
        let network = read_text("g.gv", &format!("{strict}graph {name} {{ {body} }}"));
        let written = Sketch::new(&network).written(OutputFormat::Canon);
        let copy = read_text("g.gv", &written);
        prop_assert_eq!(describe(&copy), describe(&network), "{}", written);
        prop_assert_eq!((copy.name(), copy.is_strict()), (network.name(), network.is_strict()));
        prop_assert_eq!(Sketch::new(&copy).written(OutputFormat::Canon), written);
    }
}
