//! Positions and names read back by name.

use hexfdp_formats::{OutputFormat, Source, read_names, read_positions};
use proptest::prelude::*;

use crate::support::{Sketch, read_text};

fn source(text: &str) -> Source<'_> {
    Source::Bytes { name: "earlier", bytes: text.as_bytes() }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(128))]

    #[test]
    fn every_output_gives_its_positions_back(
        names in prop::collection::btree_set("[a1 é,;\"'=#%<>&\t\n-]{0,4}|node|stop|id", 1..6),
        dimensions in 2_usize..4,
    ) {
        let nodes: Vec<_> = names.iter().map(|name| serde_json::json!({"id": name, "x": 7, "y": 7})).collect();
        let network = read_text("g.json", &serde_json::json!({"nodes": nodes}).to_string());
        let coordinates: Vec<_> = (0..names.len() * dimensions).map(|i| 4.5 * i as f64 - 5.625).collect();
        let sketch = Sketch { network: &network, coordinates, dimensions };
        for &(name, format) in OutputFormat::ALL.iter().filter(|f| !["canon", "dot_json"].contains(&f.0)) {
            let bytes = sketch.bytes(format);
            let text = String::from_utf8_lossy(&bytes);
            let found = read_positions(Source::Bytes { name: "earlier", bytes: &bytes }, &network, &Default::default());
            let found = found.map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
            let kept = if name.starts_with("plain") { 2 } else { dimensions };
            let expected: Vec<_> = sketch.coordinates.chunks(dimensions).flat_map(|p| &p[..kept]).copied().collect();
            prop_assert_eq!(found.coordinates, expected, "{}", text);
        }
    }
}

#[test]
fn svg_node_groups_give_centres_with_y_up() {
    let svg = r#"<svg><g class="graph"><title>G</title>
        <g class="node"><title>a&amp;</title><ellipse cx="1" cy="-2"/><text x="9" y="9"/></g>
        <g class="edge"><title>c</title><path d="M0,0"/></g>
        <g class="node big"><title>b</title><g><a><polygon points="0,0 4,0 2,-9 0,0"/></a></g></g>
        </g></svg>"#;
    let found =
        read_positions(source(svg), &read_text("", "a& b\nb c\n"), &Default::default()).unwrap();
    assert_eq!(
        (found.coordinates, found.known),
        (vec![1.0, 2.0, 2.0, 3.0, 0.0, 0.0], vec![true, true, false])
    );
}

#[test]
fn useless_positions_are_errors() {
    let network = read_text("", "a b\n");
    for (text, cause) in [
        ("id,x,y\nc,1,2\n", "match no vertex"),
        ("graph { a }", "no positions"),
        ("id,x,y\na,nan,2\n", "not a finite number"),
        ("graph 1 1 1\nnode a 1 1 1 1 a\n", "cut short"),
    ] {
        assert!(
            read_positions(source(text), &network, &Default::default())
                .unwrap_err()
                .cause()
                .contains(cause),
            "{text}"
        );
    }
}

#[test]
fn dot_pins() {
    let network = read_text(
        "",
        r#"graph { a [pos="1,2!"]; b [pos="3,4,5", pin=Yes]; c [pos="6,7"]; d [pin=true] }"#,
    );
    let given = network.given_positions().unwrap().unwrap();
    assert_eq!(given.coordinates, [1.0, 2.0, 0.0, 3.0, 4.0, 5.0, 6.0, 7.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!(
        (given.known, given.pinned),
        (vec![true, true, true, false], vec![true, true, false, false])
    );
    assert!(read_text("", r#"graph { a [pos="inf,2!"] }"#).given_positions().is_err());
}

#[test]
fn lists_of_names() {
    let network = read_text("g.csv", "from,to\nNew York,#b\n");
    let (vertices, warnings) =
        read_names(source("\u{feff}#b\r\n\n# c\n \"New York\" \nx\n"), &network).unwrap();
    assert_eq!((vertices, warnings.len()), (vec![1, 0], 1));
    assert!(read_names(source("x\n"), &network).is_err());
}
