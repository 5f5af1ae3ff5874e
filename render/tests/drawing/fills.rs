//! Gradients and `_background`.

use hexfdp_formats::{Geometry, OutputFormat, Placement, write};
use hexfdp_render::{DrawOptions, ImageFormat, Warning};

use crate::png::Image;
use crate::{assert_near, in_place, network, picture, svg, with_options};

/// A box of 144 by 72 points that fills the page.
fn filled_box(attributes: &str) -> String {
    format!(
        r#"graph {{ dpi=72; pad=0
           a [shape=box, label="", width=2, height=1, penwidth=0, style=filled, {attributes}] }}"#
    )
}

#[test]
fn a_gradient_runs_across_the_shape_at_its_angle() {
    let image = Image::of(&filled_box(r#"fillcolor="red:blue""#));
    assert_eq!([0, 143].map(|x| image.pixel(x, 30)), [[254, 0, 1], [1, 0, 254]]);
    assert_eq!(image.pixel(35, 5), [192, 0, 63]);
    let upright = Image::of(&filled_box(r#"fillcolor="red;0.25:blue", gradientangle=90"#));
    assert_eq!([53, 54].map(|y| upright.pixel(9, y)), [[0, 0, 255], [255, 0, 0]]);
    let radial = Image::of(&filled_box(r#"fillcolor="red:blue", style=radial"#));
    assert_eq!(radial.pixel(72, 36), [255, 0, 0]);
    assert!(radial.pixel(0, 0)[2] > 250 && radial.pixel(143, 71)[2] > 250);
    let page = Image::of(r#"graph { dpi=72; bgcolor="red:blue"; a [style=invis] }"#);
    assert!(page.pixel(0, 9)[0] > 250 && page.pixel(61, 9)[2] > 250);
}

#[test]
fn vector_formats_keep_a_gradient_as_one() {
    let dot = filled_box(r##"fillcolor="red:#0000ff80""##);
    svg::inspect(&dot, |svg| {
        let gradient = svg::all(svg, "linearGradient")[0];
        let reference = format!("url(#{})", gradient.attribute("id").unwrap());
        assert_eq!(svg::all(svg, "polygon")[1].attribute("fill"), Some(&*reference));
        assert_eq!(["x1", "x2"].map(|name| gradient.attribute(name)), [Some("0"), Some("144")]);
        assert_eq!(svg::all(svg, "stop")[1].attribute("stop-opacity"), Some("0.502"));
    });
    let pdf = String::from_utf8_lossy(&picture(&dot, ImageFormat::Pdf).0).into_owned();
    assert!(pdf.contains("/ShadingType 2") && pdf.contains("/Coords [0 36 144 36]"), "{pdf}");
    let written = |format| {
        let (mut text, network) = (Vec::new(), network(&dot));
        in_place(&dot, |drawing| {
            write(&mut text, format, &network, Placement::Geometry(drawing), &Default::default())
        })
        .unwrap();
        String::from_utf8(text).unwrap()
    };
    assert!(
        written(OutputFormat::Xdot).contains("C 42 -[-72 0 72 0 2 0 7 -#ff0000 1 9 -#0000ff80]")
    );
    let json: serde_json::Value = serde_json::from_str(&written(OutputFormat::Json)).unwrap();
    let stops =
        serde_json::json!([{"frac": 0, "color": "#ff0000"}, {"frac": 1, "color": "#0000ff80"}]);
    assert_eq!(
        json["objects"][0]["_draw_"][0],
        serde_json::json!({"op": "C", "grad": "linear", "p0": [-72, 0], "p1": [72, 0], "stops": stops})
    );
}

const MAP: &str = r#"graph { a [pos="130,120"]
    _background="c 3 -red C 7 -#99dd99 P 3 50 50 300 50 300 200 F 9 7 -Courier T 60 60 -1 9 4 -é x" }"#;

#[test]
fn given_positions_stay_on_their_background() {
    let mut options = DrawOptions::default();
    options.positions_are_given = true;
    let inspect = |d: &hexfdp_render::Drawing| (d.graph().bounds, d.positions().get(0).to_vec());
    let ((bounds, position), warnings) = with_options(MAP, &options, inspect);
    assert_near(bounds, [50.0, 50.0, 300.0, 200.0]);
    assert_eq!((position, warnings), (vec![130.0, 120.0], vec![]));
}

#[test]
fn a_background_is_drawn_up_to_its_first_fault() {
    let ((), warnings) = svg::inspect(&MAP.replace(" -é x", " -é x E 1 2 nan 4 p 1 0 0"), |svg| {
        let [_, shape] = svg::all(svg, "polygon")[..] else { panic!("the page and one shape") };
        let drawn = ["fill", "stroke", "points"].map(|name| shape.attribute(name).unwrap());
        assert_eq!(drawn, ["#99dd99", "#ff0000", "50,-50 300,-50 300,-200 50,-50"]);
        assert_eq!(svg::all(svg, "text")[0].text(), Some("é x"));
    });
    assert_eq!(warnings, [Warning::BadBackground("E 1 2 nan 4 p 1 0 0".into())]);
}

#[test]
fn a_dotted_background_that_runs_far_off_the_page_is_a_pale_line() {
    let dot = r#"graph { dpi=72; pad=0; a [style=invis]
        _background="S 6 -dotted L 3 -1e12 9.5 1e12 9.5 1e12 1e12 e 0 0 1e11 1e11" }"#;
    let image = Image::of(dot);
    assert!((0..54).all(|x| image.pixel(x, 26) == [212; 3]), "{:?}", image.pixel(0, 26));
}
