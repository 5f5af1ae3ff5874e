use std::collections::HashMap;

use hexfdp_formats::{DrawOp, Geometry, Layer, Object, VertexGeometry};
use hexfdp_render::{DrawOptions, Error, Look};
use proptest::prelude::*;

use crate::{assert_near, edge, in_place, network, with_options};

const PAIR: &str = r#"a [pos="0,0"]; b [pos="200,0"];"#;

fn size(attributes: &str) -> [f64; 2] {
    Look::new(network(&format!("graph {{ a [{attributes}] }}"))).sizes()[0]
}

#[test]
fn vertices_have_graphviz_sizes() {
    assert_near(size(""), [54.0, 36.0]);
    assert_near(size("shape=point"), [3.6, 3.6]);
    assert_near(size("shape=circle, label=\"\""), [36.0, 36.0]);
    assert_near(size("shape=doublecircle, width=1"), [80.0, 80.0]);
    assert_near(size("label=\"far too long for it\", fixedsize=true"), [54.0, 36.0]);
    // Every Courier glyph is 0.6 em wide, and the margins add 16 points.
    let ten = "fontname=Courier, fontsize=10, label=\"0123456789\"";
    assert_near(size(&format!("shape=box, {ten}")), [76.0, 36.0]);
    assert_near(size(&format!("shape=plain, {ten}")), [60.0, 11.0]);
    assert_near(size(&format!("shape=box, margin=\"0.5,1\", {ten}")), [132.0, 155.0]);
}

#[test]
fn edges_stop_at_outlines_and_short_of_arrow_tips() {
    let dot = format!("digraph {{ {PAIR} b [shape=diamond, width=2, label=\"\"]; a -> b }}");
    let route = in_place(&dot, |drawing| edge(drawing, 0));
    assert_eq!((route.points.len(), route.tail_tip), (4, None));
    assert_near(route.points[0], [27.0, 0.0]);
    assert_near(route.points[3], [118.0, 0.0]);
    assert_near(route.head_tip.unwrap(), [128.0, 0.0]);
}

#[test]
fn under_fixedsize_shape_the_label_takes_room_but_edges_reach_the_shape() {
    let small = "shape=circle, width=0.25, fontname=Courier, fontsize=10, label=\"0123456789\"";
    assert_near(size(&format!("{small}, fixedsize=true")), [18.0, 18.0]);
    assert_near(size(&format!("{small}, fixedsize=shape")), [76.0, 19.0]);
    let dot = format!("graph {{ node [{small}, fixedsize=shape]; {PAIR} a -- b }}");
    let (bounds, route) = in_place(&dot, |drawing| (drawing.graph().bounds, edge(drawing, 0)));
    assert_near(bounds, [-38.0, -9.5, 238.0, 9.5]);
    assert_near(route.points[0], [9.0, 0.0]);
}

#[test]
fn ports_fix_the_ends() {
    let dot = format!(
        r#"graph {{ {PAIR} b [shape=record, width=1, height=1, label="{{<t> x|<n> y}}"]
           a:n -- b:t; a:s -- b:t:ne; a -- b:n [tailclip=false] }}"#
    );
    let ends =
        [([0.0, 18.0], [164.0, 18.0]), ([0.0, -18.0], [236.0, 36.0]), ([0.0, 0.0], [164.0, -18.0])];
    for (index, (tail, head)) in ends.into_iter().enumerate() {
        let points = in_place(&dot, |drawing| edge(drawing, index)).points;
        assert_near(points[0], tail);
        assert_near(points[3], head);
    }
}

#[test]
fn record_fields_tile_the_vertex() {
    let dot = r#"graph { a [shape=record, width=2, height=1, label="x|{x|x}"] }"#;
    let mut vertex = VertexGeometry::default();
    in_place(dot, |drawing| drawing.vertex(0, &mut vertex));
    assert_eq!(vertex.fields.len(), 3);
    assert_near(vertex.fields[0], [-72.0, -36.0, 0.0, 36.0]);
    assert_near(vertex.fields[1], [0.0, 0.0, 72.0, 36.0]);
    assert_near(vertex.fields[2], [0.0, -36.0, 72.0, 0.0]);
}

#[test]
fn the_bounds_hold_loops_and_labels_and_start_at_the_origin() {
    let dot = r#"graph { label=caption; a [pos="500,-300"]; a -- a; a -- a }"#;
    let ((graph, outer), _) =
        with_options(dot, &DrawOptions::default(), |d| (d.graph(), edge(d, 1)));
    assert_near(graph.bounds, [0.0, 0.0, 54.0 + 2.0 * 18.0, 36.0 + 15.4 + 8.0]);
    assert_eq!(outer.points.len(), 7);
    assert_near([outer.points[3][0]], [graph.bounds[2]]);
    assert_near(graph.label_position.unwrap(), [45.0, 11.7]);
    assert_near(in_place(dot, |d| [d.positions().get(0)[0], d.graph().bounds[0]]), [500.0, 473.0]);
}

#[test]
fn very_many_loops_and_repeats_share_their_room_unless_they_have_labels() {
    let reach = |edges: &str, count: usize, axis: usize| {
        let dot = format!(r#"graph {{ a [pos="0,0"]; b [pos="200,0"]; {} }}"#, edges.repeat(count));
        let farthest = |drawing: &hexfdp_render::Drawing| {
            let points = edge(drawing, count - 1).points;
            points.iter().map(|at| at[axis].abs()).fold(0.0, f64::max)
        };
        in_place(&dot, farthest)
    };
    let loops = [100, 120, 1000].map(|count| reach("a -- a;", count, 0) - 27.0);
    assert_near(loops, [1800.0, 2160.0, 2160.0]);
    let [few, many] = [120, 1000].map(|count| reach("a -- b;", count, 1));
    assert!((few..1.02 * few).contains(&many), "{few}, {many}");
    assert!(reach("a -- b [label=x];", 1000, 1) > 8.0 * few);
}

#[test]
fn ratio_moves_vertices_and_size_only_scales_the_picture() {
    let graph = |attributes: &str| {
        let dot = format!(r#"graph {{ {attributes}; a [pos="0,0"]; b [pos="146,64"] }}"#);
        with_options(&dot, &DrawOptions::default(), |drawing| drawing.graph()).0
    };
    assert_near(graph("ratio=2").bounds, [0.0, 0.0, 200.0, 400.0]);
    assert_near(graph("ratio=fill; size=\"5,10\"").bounds, [0.0, 0.0, 360.0, 720.0]);
    assert_near(graph("ratio=expand; size=\"5,10\"").bounds, [0.0, 0.0, 360.0, 180.0]);
    assert_near(graph("size=1").bounds, [0.0, 0.0, 200.0, 100.0]);
    assert_eq!(
        ["size=1", "size=9", "size=\"9!\""].map(|size| graph(size).scale),
        [72.0 / 200.0, 1.0, 648.0 / 200.0]
    );
}

#[test]
fn given_routes_are_used_only_on_request_and_move_with_the_drawing() {
    let dot = format!(
        r#"digraph {{ {PAIR} a -> b [pos="e,173,0 27,0 50,9 99,9 160,0", label=x, lp="90,1"] }}"#
    );
    let mut options = DrawOptions::default();
    options.use_given_routes = true;
    let route = with_options(&dot, &options, |drawing| edge(drawing, 0)).0;
    assert_near(route.points[1], [77.0, 27.0]);
    assert_near(route.head_tip.unwrap(), [200.0, 18.0]);
    assert_near(route.label_position.unwrap(), [117.0, 19.0]);
    assert_eq!(in_place(&dot, |drawing| edge(drawing, 0)).points[1][1], 0.0);
}

#[test]
fn splines_none_and_curved() {
    let triangle = format!(r#"{PAIR} c [pos="100,200"]; a -- b"#);
    let points =
        |kind| in_place(&format!("graph {{ splines={kind}; {triangle} }}"), |d| edge(d, 0).points);
    assert!(points("none").is_empty());
    assert!(points("curved")[1][1] < -20.0, "bends away from c");
}

#[test]
fn labels_of_one_edge_keep_clear_of_each_other() {
    let dot = format!("graph {{ {PAIR} a -- b [label=one, xlabel=two] }}");
    let route = in_place(&dot, |drawing| edge(drawing, 0));
    assert_near(route.label_position.unwrap(), [100.0, 9.7]);
    assert_near(route.xlabel_position.unwrap(), [100.0, -9.7]);
}

#[test]
fn xdot_operations_go_to_their_layers() {
    let mut ops = Vec::new();
    in_place(&format!("digraph {{ {PAIR} a -> b [label=\"\\E\"] }}"), |drawing| {
        drawing.draw(Object::Edge(0), &mut |layer, op| match op {
            DrawOp::Bezier { points, filled: false } => ops.push((layer, points.len().to_string())),
            DrawOp::Polygon { points, filled: true } => ops.push((layer, points.len().to_string())),
            DrawOp::Text { text, .. } => ops.push((layer, text.to_owned())),
            _ => {}
        });
    });
    let expected = [(Layer::Shape, "4"), (Layer::Label, "a->b"), (Layer::HeadArrow, "3")];
    assert_eq!(ops, expected.map(|(layer, what)| (layer, what.to_owned())));
}

#[test]
fn unusable_coordinates_are_errors() {
    let network = network("graph { a }");
    let (look, options) = (Look::new(network.clone()), DrawOptions::default());
    assert!(matches!(look.draw(vec![0.0], 2, &options), Err(Error::CoordinateCount)));
    assert!(
        matches!(look.draw(vec![0.0, f64::NAN], 2, &options), Err(Error::Position(name)) if name == "a")
    );
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn exactly_the_repeated_edges_bend_and_each_takes_its_own_way(
        ends in prop::collection::vec((0..3usize, 0..4usize, any::<bool>()), 1..14),
    ) {
        // Vertices 64 apart share a bit in the filter that finds repeats.
        let ends = Vec::from_iter(ends.iter().map(|&(a, b, flip)| if flip { (a, 64 * b) } else { (64 * b, a) }));
        let vertices = String::from_iter((0..200).map(|v| format!("{v} [pos=\"{},0\"];", 100 * v)));
        let edges = String::from_iter(ends.iter().map(|(a, b)| format!("{a} -> {b};")));
        let mut ways = HashMap::<_, Vec<i64>>::new();
        in_place(&format!("digraph {{ node [shape=point]; {vertices} {edges} }}"), |drawing| {
            for (index, &(a, b)) in ends.iter().enumerate() {
                let height = edge(drawing, index).points[2][1];
                ways.entry((a.min(b), a.max(b))).or_default().push(height.round() as i64);
            }
        });
        for ((a, b), mut heights) in ways {
            prop_assert!(heights.len() > 1 || (heights[0] == 0) == (a != b));
            heights.sort();
            prop_assert!(heights.windows(2).all(|pair| pair[0] < pair[1]), "{a} {b} {heights:?}");
        }
    }

    #[test]
    fn a_clipped_end_lies_on_the_ellipse(angle in 0.0..6.3f64, repeats in 1..4usize) {
        let (x, y) = (300.0 * angle.cos(), 300.0 * angle.sin());
        let dot = format!(r#"graph {{ a [pos="0,0"]; b [pos="{x},{y}"]; {} }}"#, "a -- b;".repeat(repeats));
        let [x, y] = in_place(&dot, |drawing| edge(drawing, 0)).points[0];
        prop_assert!(((x / 27.0).hypot(y / 18.0) - 1.0).abs() < 0.005);
    }
}
