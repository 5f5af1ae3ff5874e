//! What Graphviz's look and the overview read alike.

use hexfdp_formats::{Network, ReadOptions, Source, read};
use hexfdp_render::{ImageFormat, Look, Overview, OverviewOptions, Scene};

fn network(name: &str, text: &str, options: &ReadOptions) -> Network {
    read(Source::Bytes { name, bytes: text.as_bytes() }, options).next().unwrap().unwrap()
}

/// The picture in Graphviz's look, and as an overview.
fn pictures(network: &Network, format: ImageFormat) -> [Vec<u8>; 2] {
    let bytes = |scene: Scene| {
        let mut bytes = Vec::new();
        scene.write(format, &mut bytes).unwrap();
        bytes
    };
    let coordinates: Vec<_> = (0..2 * network.vertex_count()).map(|i| 90.0 * i as f64).collect();
    let degrees = &vec![1; network.vertex_count()];
    let options = OverviewOptions { degrees, ..Default::default() };
    let overview = Overview::new(network, &coordinates, 2, options).unwrap();
    let look = Look::new(network.clone());
    let drawing = look.draw(coordinates, 2, &Default::default()).unwrap();
    [bytes(drawing.scene()), bytes(overview.scene())]
}

/// The sorted lines of text in each of the two pictures.
fn texts(network: &Network) -> [Vec<String>; 2] {
    pictures(network, ImageFormat::Svg).map(|svg| {
        let svg = String::from_utf8(svg).unwrap();
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
        let elements = document.descendants().filter(|node| node.has_tag_name("text"));
        let mut texts: Vec<_> = elements.map(|node| node.text().unwrap().to_owned()).collect();
        texts.sort();
        texts
    })
}

#[test]
fn resolution_is_a_synonym_of_dpi() {
    let widths = |setting: &str| {
        let network = network("a.gv", &format!("graph {{ {setting} a }}"), &Default::default());
        let width = |png: Vec<u8>| u32::from_be_bytes(png[16..20].try_into().unwrap());
        pictures(&network, ImageFormat::Png).map(width)
    };
    let (usual, halved) = (widths(""), widths("resolution=48"));
    assert_eq!(halved, widths("dpi=48"));
    assert!((0..2).all(|look| usual[look].abs_diff(2 * halved[look]) <= 2), "{usual:?} {halved:?}");
}

#[test]
fn escapes_and_entities_are_expanded_in_dot() {
    let text = r#"graph G { label="\G&lt;"; a [label="R&amp;D\lx"]; b [label="(\N)"]; "c\nd" }"#;
    let [graphviz, overview] = texts(&network("a.gv", text, &Default::default()));
    assert_eq!(graphviz, ["(b)", "G<", "R&D", "c", "d", "x"]);
    assert_eq!(overview, ["(b)", "G<", "R&D x", "c d"]);
}

#[test]
fn escapes_are_expanded_in_the_json_of_graphviz_but_not_in_other_json() {
    let overview = |text| texts(&network("a.json", text, &Default::default()))[1].clone();
    let text = r#"{"_subgraph_cnt": 0, "objects": [{"_gvid": 0, "name": "a", "label": "x\\ny"}]}"#;
    assert_eq!(overview(text), ["x y"]);
    assert_eq!(overview(r#"{"nodes": [{"id": "a", "label": "x\\ny"}], "links": []}"#), [r"x\ny"]);
}

#[test]
fn a_table_stays_as_typed_beside_the_escapes_of_overrides() {
    let mut options = ReadOptions::default();
    options.overrides.graph.push(("label".into(), r"R&amp;D\l".into()));
    options.overrides.vertex.push(("label".into(), r"&lt;\N".into()));
    let mut network = network("a.csv", "from,to\nC:\\new&amp;,b\n", &options);
    let vertices = Source::Bytes { name: "b.csv", bytes: b"id,label\nb,D:\\New\\lib&lt;\n" };
    network.add_vertex_table(vertices, &options).unwrap();
    assert_eq!(texts(&network), [[r"<C:\new&amp;", r"D:\New\lib&lt;", "R&D"]; 2]);
}

#[test]
fn a_table_of_labels_leaves_the_escapes_of_other_vertices() {
    let options = ReadOptions::default();
    let mut network = network("a.gv", r#"graph { a [label="x&amp;"]; b }"#, &options);
    let vertices = Source::Bytes { name: "b.csv", bytes: b"id,label\nb,y&amp;\n" };
    network.add_vertex_table(vertices, &options).unwrap();
    assert_eq!(texts(&network), [["x&", "y&amp;"]; 2]);
}
