use hexfdp_formats::Geometry;
use hexfdp_render::{DrawOptions, ImageFormat};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{edge, picture, svg, with_options};

const NAMES: &str = "arrowhead arrowsize arrowtail color concentrate decorate dir distortion \
    bgcolor gradientangle fillcolor fixedsize fontsize headclip headlabel headport height label labelangle labeldistance \
    labelloc margin nodesep orientation pad penwidth peripheries ratio regular rotate shape shape \
    shape sides size skew splines style style taillabel tailport width xlabel";

const VALUES: &str = "0 -1 1e308 -1e308 1e-300 nan inf 2 3 90 true both none curved fill expand \
    0,0 9,1! polygon record point plain star egg cylinder note Mdiamond rounded tapered wedged \
    radial shape striped dashed diagonals red;0.5:blue red:blue;9 : n p:sw <p>|{} { \\ \\n & lcrowodot oicurve";

fn attributes() -> impl Strategy<Value = String> {
    let word = |list: &'static str| select(Vec::from_iter(list.split(' ')));
    let pair = (word(NAMES), word(VALUES)).prop_map(|(name, value)| format!("{name}=\"{value} \""));
    let tight =
        pair.prop_map(|pair| if pair.contains('\\') { pair } else { pair.replace(' ', "") });
    prop::collection::vec(tight, 0..40).prop_map(|pairs| pairs.join(" "))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]

    #[test]
    fn any_values_give_finite_geometry_and_pictures(
        graph in attributes(),
        vertex in attributes(),
        edges in attributes(),
        x in select(vec![0.0, 1e-9, 30.0, 1e9]),
    ) {
        let dot = format!(
            r#"digraph {{ graph [{graph}]; node [{vertex}]; edge [{edges}]
               a [pos="0,0"]; b [pos="{x},0"]; c [pos="0,90"]; a -> b; b -> c; c -> b; a -> a }}"#
        );
        let (report, _) = with_options(&dot, &DrawOptions::default(), |drawing| {
            let mut scene = drawing.scene();
            scene.fit_to_pixels(40, 40);
            scene.write(ImageFormat::Png, &mut Vec::new()).unwrap();
            format!("{:?} {:?}", drawing.graph(), [0, 1, 2, 3].map(|index| edge(drawing, index)))
        });
        prop_assert!(!report.contains("NaN") && !report.contains("inf"), "{report}");
        prop_assert!(svg::inspect(&dot, |svg| svg.has_attribute("viewBox")).0);
        prop_assert!(picture(&dot, ImageFormat::Pdf).0.ends_with(b"%%EOF"));
    }
}

#[test]
fn a_deeply_nested_record_is_drawn_as_text() {
    let label = "{".repeat(20_000) + &"}".repeat(20_000);
    let dot = format!("graph {{ a [shape=record, label=\"{label}\"] }}");
    let (_, warnings) = picture(&dot, ImageFormat::Svg);
    assert_eq!(svg::texts(&dot), [label]);
    assert!(warnings[0].to_string().contains("record label"));
}

#[test]
fn an_empty_graph_is_a_blank_page() {
    assert_eq!(with_options("graph {}", &DrawOptions::default(), |d| d.graph().bounds).0, [0.0; 4]);
    svg::inspect("graph { outputorder=edgesfirst }", |svg| {
        assert_eq!(["width", "height"].map(|name| svg.attribute(name)), [Some("8pt"); 2]);
        let elements = svg.descendants().filter(|node| node.is_element());
        let tags = Vec::from_iter(elements.map(|node| node.tag_name().name()));
        assert_eq!(tags, ["svg", "g", "polygon"], "only the background");
    });
}
