use hexfdp_formats::{Geometry, OutputFormat, Placement, write};
use hexfdp_render::{DrawOptions, Drawing, ImageFormat, Look};

use crate::{assert_near, network, svg, with_options};

const NESTED: &str = r#"graph { fontname=Courier; fontsize=10
    subgraph cluster_a { label="\G"; style=filled; color=red; bb="100,100,400,300"
        subgraph inner { subgraph Cluster_b { label=b; labelloc=b; labeljust=r; margin=20
            style=dashed; bb="110,110,210,180"; x [pos="150,150"] } } }
    subgraph c { cluster=true; y [pos="500,150"] }
    fontsize=30 }"#;

fn given() -> DrawOptions {
    let mut options = DrawOptions::default();
    options.positions_are_given = true;
    options
}

#[test]
fn clusters_say_how_much_room_they_need() {
    let network = network(NESTED);
    let look = Look::new(network.clone());
    let facts = look.clusters().iter().map(|c| (c.subgraph, c.parent, c.margin, c.label_on_top));
    assert_eq!(
        Vec::from_iter(facts),
        [(0, None, 8.0, true), (2, Some(0), 20.0, false), (3, None, 8.0, true)]
    );
    // Nine Courier letters at the size that was set before the cluster, and the padding.
    assert_near(look.clusters()[0].label_size, [54.0 + 16.0, 11.0 + 8.0]);
    assert_near(look.clusters()[2].label_size, [0.0, 0.0]);
}

#[test]
fn given_boxes_move_with_the_drawing_and_hold_their_labels() {
    let boxes = |drawing: &Drawing| [0, 1, 2, 3].map(|subgraph| drawing.cluster(subgraph));
    assert_eq!(with_options(NESTED, &DrawOptions::default(), boxes).0, [None, None, None, None]);
    let [Some(outer), None, Some(inner), None] = with_options(NESTED, &given(), boxes).0 else {
        panic!("just the clusters with a bb have a box")
    };
    assert_near(outer.bounds, [0.0, 0.0, 300.0, 200.0]);
    assert_near(outer.label_position.unwrap(), [150.0, 190.5]);
    assert_near(inner.bounds, [10.0, 10.0, 110.0, 80.0]);
    assert_near(inner.label_position.unwrap(), [99.0, 19.5]);
}

#[test]
fn computed_boxes_replace_given_ones_in_every_output() {
    let (network, mut options) = (network(NESTED), given());
    options.cluster_boxes = vec![None, None, Some([-50.0, -50.0, 50.0, 50.0])];
    let look = Look::new(network.clone());
    let drawing = look.draw(vec![0.0; 4], 2, &options).unwrap();
    for format in [OutputFormat::Dot, OutputFormat::Xdot, OutputFormat::Json] {
        let (mut text, placement) = (Vec::new(), Placement::Geometry(&drawing));
        write(&mut text, format, &network, placement, &Default::default()).unwrap();
        let text = String::from_utf8(text).unwrap();
        assert_eq!(text.matches("\"0,0,100,100\"").count(), 2, "the graph's and c's: {text}");
        assert!(!text.contains("400,300"), "{text}");
        let has_outline = text.contains("p 4 0 0 0 100 100 100 100 0");
        assert_eq!(has_outline, format == OutputFormat::Xdot);
    }
}

#[test]
fn clusters_are_painted_first_in_their_own_styles() {
    let mut bytes = Vec::new();
    with_options(NESTED, &given(), |d| d.scene().write(ImageFormat::Svg, &mut bytes).unwrap());
    svg::parse(&bytes, |svg| {
        let groups = svg::all(svg, "g");
        let ids = Vec::from_iter(groups.iter().flat_map(|group| group.attribute("id")));
        assert_eq!(ids, ["graph0", "clust1", "clust2", "node1", "node2"]);
        let style = |group| {
            let outline = svg::all(group, "polygon")[0];
            ["fill", "stroke", "stroke-dasharray"].map(|name| outline.attribute(name))
        };
        assert_eq!(style(groups[1]), [Some("#ff0000"), Some("#ff0000"), None]);
        assert_eq!(style(groups[2]), [Some("none"), Some("#ff0000"), Some("5,2")]);
        assert_eq!(svg::all(groups[1], "text")[0].text(), Some("cluster_a"));
    });
}
