//! Draws small DOT graphs at the positions that they give, and reads the results back.

mod both_looks;
mod clusters;
mod fills;
mod fuzz_seeds;
mod geometry;
mod hostile;
mod html_labels;
mod pdf;
mod png;
mod svg;

use hexfdp_formats::{EdgeGeometry, Geometry, Network, ReadOptions, Source, read};
use hexfdp_render::{DrawOptions, Drawing, ImageFormat, Look, Warning};

fn network(dot: &str) -> Network {
    let source = Source::Bytes { name: "test.gv", bytes: dot.as_bytes() };
    read(source, &ReadOptions::default()).next().unwrap().unwrap()
}

/// Inspects the drawing of a graph whose vertices have a `pos`, or else lie at the origin.
fn with_options<T>(
    dot: &str,
    options: &DrawOptions,
    inspect: impl FnOnce(&Drawing) -> T,
) -> (T, Vec<Warning>) {
    let network = network(dot);
    let given = network.given_positions().unwrap();
    let coordinates =
        given.map_or(vec![0.0; 2 * network.vertex_count()], |given| given.coordinates);
    let look = Look::new(network.clone());
    (inspect(&look.draw(coordinates, 2, options).unwrap()), look.warnings())
}

/// As [`with_options`], with the coordinates left as they are.
fn in_place<T>(dot: &str, inspect: impl FnOnce(&Drawing) -> T) -> T {
    let mut options = DrawOptions::default();
    options.keep_coordinates = true;
    with_options(dot, &options, inspect).0
}

fn edge(drawing: &Drawing, edge: usize) -> EdgeGeometry {
    let mut geometry = EdgeGeometry::default();
    drawing.edge(edge, &mut geometry);
    geometry
}

fn picture(dot: &str, format: ImageFormat) -> (Vec<u8>, Vec<Warning>) {
    let mut bytes = Vec::new();
    let write = |drawing: &Drawing| drawing.scene().write(format, &mut bytes).unwrap();
    let (late, early) = with_options(dot, &DrawOptions::default(), write);
    (bytes, [early, late].concat())
}

#[track_caller]
fn assert_near<const N: usize>(actual: [f64; N], expected: [f64; N]) {
    let close = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.05);
    assert!(close, "{actual:?} is not {expected:?}");
}
