//! The shape of each output.

use hexfdp_formats::{Network, OutputFormat, Placement, WriteOptions, write};
use serde_json::{Value, json};

use crate::support::{Sketch, describe, read_text};

const GRAPH: &str = r#"digraph G { node [color=red]; subgraph s { a:p -> "-1" [label="\E"] } a [label="\N\n\G", pos="9,9"] }"#;

fn written(name: &str, text: &str, format: OutputFormat) -> String {
    Sketch::new(&read_text(name, text)).written(format)
}

#[test]
fn dot() {
    let expected = r#"digraph G {
	graph [bb="0,0,144,36"];
	node [color=red,
		label="\N"];
	a	[height=0.5,
		label="\N\n\G",
		pos="0,0",
		width=0.75];
	"-1"	[height=0.5,
		pos="72,36",
		width=0.75];
	subgraph s {
		a;
		"-1";
		a:p -> "-1"	[label="\E",
			lp="0,0",
			pos="e,72,36 0,0 0,0 72,36 72,36"];
	}
}
"#;
    assert_eq!(written("", GRAPH, OutputFormat::Dot), expected);
    let xdot = read_text("", &written("", GRAPH, OutputFormat::Xdot));
    assert_eq!(xdot.vertex_attributes(1).text("_draw_"), Some("c 7 -#0000ff e 72 36 27 18 "));
    assert_eq!(xdot.vertex_attributes(1).text("_ldraw_"), Some("T 72 36 0 7 2 --1 "));
}

#[test]
fn plain() {
    let expected = r#"graph 1 2 0.5
node a 0 0 0.75 0.5 "a\nG" solid ellipse red red
node "-1" 1 0.5 0.75 0.5 "-1" solid ellipse red red
edge a:p "-1" 4 0 0 0 0 1 0.5 1 0.5 "a->-1" 0 0 solid black
stop
"#;
    assert_eq!(written("", GRAPH, OutputFormat::PlainExt), expected);
    assert_eq!(written("", GRAPH, OutputFormat::Plain), expected.replace("a:p", "a"));
}

#[test]
fn json() {
    let parsed =
        |text: &str, format| serde_json::from_str::<Value>(&written("", text, format)).unwrap();
    let graph = parsed(GRAPH, OutputFormat::Json);
    assert_eq!(
        graph["objects"][0],
        json!({"_gvid": 0, "name": "s", "nodes": [1, 2], "edges": [0]})
    );
    let draw = json!([{"op": "c", "grad": "none", "color": "#0000ff"}, {"op": "e", "rect": [72, 36, 27, 18]}]);
    assert_eq!(graph["objects"][2]["_draw_"], draw);
    assert_eq!(graph["objects"][2]["pos"], "72,36");
    assert_eq!(
        (&graph["edges"][0]["tail"], &graph["edges"][0]["tailport"]),
        (&json!(1), &json!("p"))
    );

    let text = "graph { a [label=\"</text><script>\u{1}\", name=other] }";
    assert!(!written("", text, OutputFormat::Json0).contains('<'));
    let graph = parsed(text, OutputFormat::DotJson);
    assert_eq!(
        graph["objects"],
        json!([{"_gvid": 0, "name": "a", "name_": "other", "label": "</text><script>\u{1}"}])
    );
    assert!(graph.get("edges").is_none());
}

#[test]
fn y_can_be_mirrored() {
    let network = read_text("", "graph { a }");
    let (mut text, mut options) = (Vec::new(), WriteOptions::default());
    options.invert_y = true;
    write(
        &mut text,
        OutputFormat::Dot,
        &network,
        Placement::Geometry(&Sketch::new(&network)),
        &options,
    )
    .unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(text.contains("bb=\"0,36,144,0\"") && text.contains("pos=\"0,36\""), "{text}");
}

#[test]
fn only_csv_guards_formulas() {
    let network = read_text("", r#"graph { "=1+1" -1 "-a" "'@b" "x;=1" }"#);
    let (sketch, mut text) = (Sketch::new(&network), Vec::new());
    let placement = Placement::Geometry(&sketch);
    let warnings =
        write(&mut text, OutputFormat::Csv, &network, placement, &WriteOptions::default());
    assert_eq!(warnings.unwrap().len(), 1);
    assert_eq!(text, b"id,x,y\n'=1+1,0,0\n-1,72,36\n'-a,144,0\n''@b,216,36\n\"x;=1\",288,0\n");
    assert!(sketch.written(OutputFormat::Tsv).starts_with("id\tx\ty\n=1+1\t0\t0\n"));
}

#[test]
fn weights_and_attributes_survive_conversion() {
    let network = read_text("g.csv", "from,to,weight,kind\n<a>,b&\",1e300,x\nb&\",C:\\,0.5,y\n");
    for format in [OutputFormat::Dot, OutputFormat::Json, OutputFormat::GraphMl, OutputFormat::Gexf]
    {
        let copy = read_text("", &Sketch::new(&network).written(format));
        assert_eq!([0, 1, 2].map(|vertex| copy.vertex_name(vertex)), ["<a>", "b&\"", "C:\\"]);
        assert_eq!((copy.edges(), copy.weights()), (network.edges(), network.weights()));
        assert_eq!(copy.edge_attributes(1).text("kind"), Some("y"));
    }
}

#[test]
fn close_neighbours_stay_distinct() {
    let network = read_text("", "a b\n");
    let coordinates = vec![100_000.000_011_111, 0.0, 100_000.000_033_333, 0.0];
    let text = Sketch { network: &network, coordinates, dimensions: 2 }.written(OutputFormat::Csv);
    assert_eq!(text, "id,x,y\na,100000.000011,0\nb,100000.000033,0\n");
}

#[test]
fn many_chunks_come_out_in_order() {
    let edges = (1..50_000).map(|vertex| [vertex / 2, vertex]).collect();
    let network = Network::from_edges("tree", 50_000, edges, &Default::default()).unwrap();
    let copy = read_text("", &Sketch::new(&network).written(OutputFormat::Canon));
    assert!(describe(&copy) == describe(&network));
}
