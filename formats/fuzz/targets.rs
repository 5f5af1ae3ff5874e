//! What each fuzzing target does with its input. The renderer's tests run it on the seeds.

#[path = "../tests/formats/support.rs"]
#[allow(dead_code, reason = "the readers' tests use the rest")]
mod support;

use hexfdp_formats::*;
use hexfdp_render::{ImageFormat, Look};
use support::{Sketch, describe, read_text, read_with};

/// `target` is the name of a folder of seeds.
pub(crate) fn run(target: &str, bytes: &[u8]) {
    match target {
        "vertices" => vertex_files(Source::Bytes { name: "", bytes }),
        "label" => label(bytes),
        "detect" => graph_file(None, bytes),
        name => graph_file(Some(InputFormat::from_name(name).expect("a known target")), bytes),
    }
}

fn graph_file(format: Option<InputFormat>, bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.format = format;
    options.weights = Weights::Use;
    options.bipartite = bytes.len() % 16 == 7;
    let source = Source::Bytes { name: "", bytes };
    let networks = match bytes.len() % 16 {
        3 => vec![read_merged(&[source, source], &options)],
        _ => read(source, &options).collect(),
    };
    for network in networks.into_iter().flatten() {
        let count = network.vertex_count() as u32;
        assert!(network.edges().as_flattened().iter().all(|&end| end < count));
        assert!(network.weights().is_none_or(|weights| weights.len() == network.edges().len()));
        assert!(network.roots().iter().all(|&root| root < count));
        assert!(network.lengths(None).is_none_or(|all| all.len() == network.edges().len()));
        let _ = (network.given_positions(), network.label_keys(), network.branch_sizes());
        let sketch = Sketch::new(&network);
        sketch.bytes(OutputFormat::ALL[bytes.len() % OutputFormat::ALL.len()].1);
        survives_as_dot(&network, &sketch.written(OutputFormat::Canon), bytes.len() % 16 != 3);
    }
}

fn survives_as_dot(network: &Network, dot: &str, is_one_file: bool) {
    // A zero byte or bare carriage returns change how a file is decoded.
    if dot.contains(['\0', '\r']) {
        return;
    }
    let copy = read_text("copy.gv", dot);
    // Output is in UTF-8, and backslashes that only HTML strings can hold are doubled in quotes.
    if network.format() == Some(InputFormat::Dot)
        && is_one_file
        && !dot.contains("charset")
        && !dot.contains("\\\\")
    {
        assert_eq!(describe(&copy), describe(network));
    }
}

fn vertex_files(source: Source<'_>) {
    let mut network = read_with("", b"a b\nb 1\n", &ReadOptions::default()).unwrap();
    if let Ok(positions) = read_positions(source, &network, &Default::default()) {
        assert!(positions.coordinates.iter().all(|coordinate| coordinate.is_finite()));
    }
    let _ = read_names(source, &network);
    let _ = network.add_vertex_table(source, &ReadOptions::default());
    assert_eq!(network.vertex_name(2), "1");
}

/// Draws the bytes as an HTML-like label, as the fields of a record and as a `_background`.
fn label(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let dot = format!(
        "graph {{ _background=<{text}>; node [label=<{text}>]; b [shape=record]; a:p -- b:p }}"
    );
    let Ok(network) = read_with("label.gv", dot.as_bytes(), &ReadOptions::default()) else {
        return;
    };
    let (count, look) = (network.vertex_count(), Look::new(network));
    assert!(look.sizes().as_flattened().iter().all(|side| side.is_finite() && *side >= 0.0));
    let coordinates = (0..2 * count).map(|at| 50.0 * at as f64).collect();
    let drawing = look.draw(coordinates, 2, &Default::default()).unwrap();
    assert!(drawing.graph().bounds.iter().all(|side| side.is_finite()));
    let mut scene = drawing.scene();
    scene.fit_to_pixels(32, 32);
    let format = [ImageFormat::Svg, ImageFormat::Png, ImageFormat::PostScript][bytes.len() % 3];
    scene.write(format, &mut Vec::new()).unwrap();
}
