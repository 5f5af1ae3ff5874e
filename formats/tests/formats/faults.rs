//! Limits, truncation and headers that disagree with their files.

use std::fs;
use std::path::PathBuf;

use hexfdp_formats::{OutputFormat, ReadErrorKind, Source, read, read_positions};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::refusal;
use crate::support::{Sketch, read_text};

#[test]
fn input_past_a_limit_is_refused() {
    let names: String = (0..70_000).map(|vertex| format!("{vertex} ")).collect();
    let keys: String = (0..5000).map(|key| format!("k{key}=1 ")).collect();
    let huge = 1_u64 << 40;
    for (name, text) in [
        ("g.mtx", format!("%%MatrixMarket matrix coordinate pattern general\n9 9 {huge}\n")),
        ("g.mtx", format!("%%MatrixMarket matrix coordinate pattern general\n{huge} {huge} 0\n")),
        (
            "g.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n900000000 900000000 0\n".into(),
        ),
        ("g.graph", format!("{huge} 1\n")),
        ("g.net", format!("*Vertices {huge}\n")),
        ("g.gv", format!("graph {{ {}", "subgraph {".repeat(100_000))),
        ("g.gv", format!("graph {{ subgraph s {{ {names} }} -- subgraph s {{}} }}")),
        ("g.gv", format!("graph {{ a [{keys}] }}")),
        ("g.gv", format!("graph {{ \"{}\" }}", "x".repeat((16 << 20) + 1))),
        ("g.gv", "graph {}".repeat(100_001)),
        ("g.gml", format!("graph [ {}", "a [ ".repeat(100_000))),
        ("g.graphml", format!("<graphml>{}", "<a>".repeat(100_000))),
        (
            "g.graphml",
            "<!DOCTYPE g [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>".into(),
        ),
        ("g.csv", format!("from,to\na,b{}\n", ",x".repeat(5000))),
    ] {
        let error = refusal(name, &text);
        assert_eq!(error.kind(), ReadErrorKind::Limit, "{error}");
    }
    let deep = format!("{{\"nodes\":[{{\"id\":{}{}}}]}}", "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(refusal("g.json", deep).line(), Some(1));
}

#[test]
fn a_file_cut_at_any_byte_is_an_error() {
    for (name, text) in [
        ("g.gv", "graph { a -- b [k=\"v\"] }"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n2 3 1"),
        ("g.graph", "3 2\n2\n1 3\n2"),
        ("g.gml", "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]"),
        ("g.graphml", "<graphml><graph><node id='a'/></graph></graphml>"),
        ("g.gexf", "<gexf><graph><nodes><node id='a'/></nodes></graph></gexf>"),
        ("g.json", "{\"nodes\":[{\"id\":1}],\"links\":[]}"),
    ] {
        assert!(read_text(name, text).vertex_count() > 0);
        for length in 1..text.len() {
            assert_eq!(refusal(name, &text[..length]).file(), name);
        }
    }
}

#[test]
fn an_empty_file_is_an_error_where_the_format_has_a_header() {
    for name in ["g.mtx", "g.graph", "g.net", "g.gml", "g.graphml", "g.gexf", "g.json"] {
        assert_eq!(refusal(name, "").file(), name);
    }
}

#[test]
fn contradictions_are_named() {
    let banner = "%%MatrixMarket matrix coordinate pattern general\n";
    for (name, text, message) in [
        (
            "g.mtx",
            format!("{banner}2 2 1\n1 2\n2 1\n"),
            "line 2: the header declares 1 entries but the file has 2",
        ),
        ("g.mtx", format!("{banner}2 2 1\n1 3\n"), "line 3: the column is 3, outside 1 to 2"),
        (
            "g.graph",
            "3 1\n2\n3\n\n".into(),
            "line 1: the header declares 1 edges but the file has 2",
        ),
        ("g.graph", "3 1\n2\n\n1\n".into(), "some edge is listed at only one of its ends"),
        (
            "g.net",
            "*Vertices 3\n1 a\n".into(),
            "line 2: the header declares 3 vertices but the file has 1; is it cut short?",
        ),
        (
            "g.gml",
            "graph [ node [ id 1 ]\nnode [ id 1 ] ]".into(),
            "line 2: two nodes have the id '1'",
        ),
        (
            "g.gexf",
            "<gexf><graph><nodes count='1'/></graph></gexf>".into(),
            "line 1: the header declares 1 nodes but the file has 0; is it cut short?",
        ),
    ] {
        assert_eq!(refusal(name, text).to_string(), format!("{name}: {message}"));
    }
}

/// The fuzzer's seeds, each with its file name.
fn seeds() -> Vec<(String, Vec<u8>)> {
    let entries =
        |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/seeds");
    let mut paths: Vec<_> = entries(root.into()).flat_map(entries).collect();
    paths.sort();
    paths.iter().map(|path| (path.display().to_string(), fs::read(path).unwrap())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1500))]

    #[test]
    fn a_damaged_file_gives_an_error_or_a_sound_graph(
        (name, mut bytes) in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0_usize..12, "[\t\n\r -#,-1;<>\\[-\\]{}aé]{0,2}"), 1..4),
    ) {
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed * removed / 10), inserted.bytes());
        }
        let source = Source::Bytes { name: &name, bytes: &bytes };
        for network in read(source, &Default::default()).flatten() {
            let copy = read_text("g.gv", &Sketch::new(&network).written(OutputFormat::Dot));
            prop_assert_eq!((copy.vertex_count(), copy.edges()), (network.vertex_count(), network.edges()));
        }
        let mut network = read_text("g.txt", "a b\n");
        if let Ok(positions) = read_positions(source, &network, &Default::default()) {
            prop_assert!(positions.coordinates.iter().all(|coordinate| coordinate.is_finite()));
        }
        let _ = network.add_vertex_table(source, &Default::default());
        prop_assert_eq!(network.vertex_name(1), "b");
    }
}
