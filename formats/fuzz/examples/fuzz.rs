//! Fuzzes the parser that `FUZZ_TARGET` names; `run.sh` lists them.
#![no_main]

#[path = "../../tests/formats/support.rs"]
mod support;

use std::sync::LazyLock;

use hexfdp_formats::*;
use support::{Sketch, describe, read_text, read_with};

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "vertices" => vertex_files(Source::Bytes { name: "", bytes }),
    "detect" => graph_file(None, bytes),
    name => graph_file(Some(InputFormat::from_name(name).expect("a known target")), bytes),
});

fn graph_file(format: Option<InputFormat>, bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.format = format;
    options.weights = Weights::Use;
    options.bipartite = bytes.len() % 16 == 7;
    for network in read(Source::Bytes { name: "", bytes }, &options).flatten() {
        let count = network.vertex_count() as u32;
        assert!(network.edges().as_flattened().iter().all(|&end| end < count));
        assert!(network.weights().is_none_or(|weights| weights.len() == network.edges().len()));
        let _ = network.given_positions();
        let sketch = Sketch::new(&network);
        sketch.bytes(OutputFormat::ALL[bytes.len() % OutputFormat::ALL.len()].1);
        survives_as_dot(&network, &sketch.written(OutputFormat::Canon));
    }
}

fn survives_as_dot(network: &Network, dot: &str) {
    // A zero byte or bare carriage returns change how a file is decoded.
    if dot.contains(['\0', '\r']) {
        return;
    }
    let copy = read_text("copy.gv", dot);
    // Output is in UTF-8, and backslashes that only HTML strings can hold are doubled in quotes.
    if network.format() == Some(InputFormat::Dot)
        && !dot.contains("charset")
        && !dot.contains("\\\\")
    {
        assert_eq!(describe(&copy), describe(network));
    }
}

fn vertex_files(source: Source<'_>) {
    let mut network = read_with("", b"a b\nb 1\n", &ReadOptions::default()).unwrap();
    if let Ok(positions) = read_positions(source, &network) {
        assert!(positions.coordinates.iter().all(|coordinate| coordinate.is_finite()));
    }
    let _ = read_names(source, &network);
    let _ = network.add_vertex_table(source, &ReadOptions::default());
    assert_eq!(network.vertex_name(2), "1");
}
