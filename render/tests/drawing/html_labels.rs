use hexfdp_render::{ImageFormat, Look, Warning};
use proptest::prelude::*;
use proptest::sample::select;

use crate::png::Image;
use crate::svg::{self, XLINK, all};
use crate::{assert_near, edge, in_place, network, picture};

/// Each letter is 6 points wide, and a line 11 points high.
const NODE: &str = "node [shape=plain, fontname=Courier, fontsize=10]";

fn graph(label: &str) -> String {
    format!("graph {{ dpi=72; pad=0; {NODE}; a [label=<{label}>] }}")
}

#[track_caller]
fn size(label: &str) -> [f64; 2] {
    let network = network(&graph(label));
    let look = Look::new(network.clone());
    assert_eq!(look.warnings(), []);
    look.sizes()[0]
}

fn table(attributes: &str, rows: &[&str]) -> String {
    let rows = String::from_iter(rows.iter().map(|row| format!("<tr>{row}</tr>")));
    format!("<table {attributes}>{rows}</table>")
}

/// Each piece of text with the given attributes of its element.
fn texts(label: &str, names: &[&str]) -> Vec<String> {
    let describe = |text: &roxmltree::Node| {
        let values = names.iter().filter_map(|&name| text.attribute(name));
        Vec::from_iter(text.text().into_iter().chain(values)).join(" ")
    };
    svg::inspect(&graph(label), |svg| all(svg, "text").iter().map(describe).collect()).0
}

#[test]
fn text_is_measured_line_by_line_and_run_by_run() {
    assert_near(size("ab<br/>c\nde&lt;<br/>"), [24.0, 22.0]);
    assert_near(size("a<font point-size='20'>b</font><sub>c</sub>"), [6.0 + 12.0 + 5.0, 22.0]);
    assert_near(size("<b>a</b><br/><font point-size='20'>b</font>"), [12.0, 30.0]);
    assert_near(size("\\N<!-- <b> --><![CDATA[<b>&]]>"), [30.0, 11.0]);
}

/// The sizes of cells with a `width` and a `height` are those that Graphviz 2.43 gives.
#[test]
fn tables_add_padding_borders_and_spacing() {
    assert_near(size(&table("", &["<td></td>"])), [12.0, 12.0]);
    assert_near(size(&table("", &["<td>a</td><td>bc</td>"])), [38.0, 23.0]);
    let spaced = "border='3' cellspacing='5' cellpadding='7'";
    assert_near(size(&table(spaced, &["<td>a</td>"])), [42.0, 47.0]);
    let bare = "border='0' cellborder='1' cellspacing='0'";
    assert_near(size(&table(bare, &["<td>a</td>", "<td border='0'>a</td>"])), [12.0, 32.0]);
    let spans = ["<td colspan='2' width='200'></td>", "<td width='20'></td><td width='60'></td>"];
    assert_near(size(&table("", &spans)), [208.0, 20.0]);
    assert_near(size(&table("", &["<td rowspan='2' width='50' height='40'></td>"])), [56.0, 46.0]);
    let inner = format!("<td width='200' height='100'> {} </td>", table("", &["<td>a</td>"]));
    assert_near(size(&table("", &[&inner])), [206.0, 106.0]);
    let fixed = "<td fixedsize='true' width='10' height='10'>too long</td>";
    assert_near(size(&table("", &[fixed])), [16.0, 16.0]);
}

#[test]
fn cells_flow_round_those_that_span_rows() {
    let cell = |color: &str, more: &str| {
        format!("<td bgcolor='{color}' width='10' height='10' {more}></td>")
    };
    let rows = [
        cell("red", "rowspan='2'") + &cell("blue", "colspan='2'"),
        cell("black", "") + &cell("yellow", ""),
    ];
    let image = Image::of(&graph(&table("border='0' cellspacing='0'", &[&rows[0], &rows[1]])));
    let row = |y| [5, 15, 25].map(|x| image.pixel(x, y));
    assert_eq!(row(5), [[255, 0, 0], [0, 0, 255], [0, 0, 255]]);
    assert_eq!(row(15), [[255, 0, 0], [0, 0, 0], [255, 255, 0]]);
}

#[test]
fn text_is_aligned_in_its_cell() {
    let placed = |attributes: &str, text: &str| {
        let cell = format!("<td width='100' height='100' {attributes}>{text}</td>");
        let label = table("border='0' cellspacing='0' cellpadding='0'", &[&cell]);
        texts(&label, &["text-anchor", "x", "y"])
    };
    assert_eq!(placed("", "ab"), ["ab middle 50 -47.3"]);
    assert_eq!(placed("align='left' valign='top'", "ab"), ["ab middle 6 -91.8"]);
    assert_eq!(placed("ALIGN='RIGHT' VALIGN='BOTTOM'", "ab"), ["ab middle 94 -2.8"]);
    assert_eq!(placed("balign='left'", "a<br/>bcd"), ["a start 41 -52.8", "bcd start 41 -41.8"]);
    assert_eq!(placed("align='text'", "a<br align='right'/>"), ["a end 100 -47.3"]);
}

#[test]
fn styles_nest() {
    let label = "<font color='red' face='Arial'>a<b>b<i>c</i></b></font><u><s>d</s></u>";
    assert_eq!(
        texts(label, &["fill", "font-family", "font-weight", "font-style", "text-decoration"]),
        [
            "a #ff0000 Helvetica,sans-serif",
            "b #ff0000 Helvetica,sans-serif bold",
            "c #ff0000 Helvetica,sans-serif bold italic",
            "d Courier,monospace underline line-through",
        ]
    );
    let wrapped = format!("<font color='red'> {} </font>", table("", &["<td>a</td>"]));
    assert_eq!(texts(&wrapped, &["fill"]), ["a #ff0000"]);
}

#[test]
fn rules_and_single_sides_are_lines() {
    let label = "<table border='0' cellspacing='0' cellpadding='5'><tr><td></td><vr/><td></td></tr>\
                 <hr/><tr><td colspan='2' height='10' cellpadding='0' border='2' sides='b'></td></tr></table>";
    svg::inspect(&graph(label), |svg| {
        let lines = all(svg, "polyline");
        let lines = Vec::from_iter(lines.iter().flat_map(|line| line.attribute("points")));
        assert_eq!(lines, ["0,-1 20,-1", "10,-10 10,-20", "0,-10 10,-10", "10,-10 20,-10"]);
    });
}

#[test]
fn edges_end_at_the_ports_of_cells() {
    let cell = |port: &str| format!("<td width='20' height='20' port='{port}'></td>");
    let rows =
        ["a", "b", "c"].map(|row| ["1", "2", "3"].map(|at| cell(&format!("{row}{at}"))).concat());
    let label = table("border='0' cellspacing='0'", &rows.each_ref().map(String::as_str));
    let dot = format!(
        r#"graph {{ {NODE}; t [label=<{label}>, pos="0,0"]; u [pos="200,0"]
           t:a3 -- u; t:A1:n -- u; t:b2 -- u }}"#
    );
    for (index, end) in [[30.0, 20.0], [-20.0, 30.0], [10.0, 0.0]].into_iter().enumerate() {
        assert_near(in_place(&dot, |drawing| edge(drawing, index)).points[0], end);
    }
}

#[test]
fn a_record_may_be_an_html_string() {
    let dot = r"graph { a [shape=record, label=<{<b>x|y</b>| p \| q |{ |<i>\N</i>}}>] }";
    assert_eq!(svg::texts(dot), ["x|y", "p | q", "a"]);
    assert_eq!(svg::inspect(dot, |svg| all(svg, "polyline").len()), (3, vec![]));
}

#[test]
fn links_of_cells_interrupt_that_of_the_vertex_and_never_run_code() {
    let cells =
        "<td>a</td><td href='\\N?x&amp;y' title='tip'>b</td><td href='java&#115;cript:x'>c</td>";
    let dot = format!("graph {{ a [URL=outer, label=<{}>] }}", table("border='0'", &[cells]));
    let (links, warnings) = svg::inspect(&dot, |svg| {
        let link = |text: &roxmltree::Node| {
            let anchors = text.ancestors().filter_map(|it| it.attribute((XLINK, "href")));
            Vec::from_iter(anchors).join(" in ")
        };
        Vec::from_iter(all(svg, "text").iter().map(link))
    });
    assert_eq!(links, ["outer", "a?x&y", "outer"]);
    assert_eq!(warnings, [Warning::ScriptLink]);
    let pdf = String::from_utf8_lossy(&picture(&dot, ImageFormat::Pdf).0).into_owned();
    assert!(pdf.find("/URI (outer)").unwrap() < pdf.find("/URI (a?x&y)").unwrap());
}

#[test]
fn names_stay_text() {
    assert_eq!(svg::texts(r#"graph { "<b>x</b>" [label=<<i>\N</i>>] }"#), ["<b>x</b>"]);
}

#[test]
fn faults_name_their_file_and_line() {
    for (label, line, message) in [
        ("a\n<b>\nb</i>", 4, "</i> comes where </b> is due; drawn as plain text"),
        ("\n<p>a</p>", 3, "<p> is not an element of labels; drawn as plain text"),
        ("<b>a", 2, "<b> is never closed; drawn as plain text"),
        (
            "a\n<table></table>",
            3,
            "<table> must be alone in its label or cell; drawn as plain text",
        ),
        (
            "<table>\n<td>a</td></table>",
            3,
            "<td> cannot be directly inside <table>; drawn as plain text",
        ),
        ("a\n<br>b", 3, "<br> should be written <br/>"),
        ("a\n\n& b", 4, "an & that starts no entity should be written &amp;"),
        ("<font color=red>a</font>", 2, "the value of color should be in quotes"),
        ("<font size='3'>a</font>", 2, "<font> has no attribute size; ignored"),
        ("a<br align='up'/>", 2, r#"<br> align="up" is ignored: expected left or center or right"#),
    ] {
        let dot = format!("graph {{\nx [label=<{label}>] }}");
        let warnings = Vec::from_iter(svg::inspect(&dot, |_| ()).1.iter().map(Warning::to_string));
        assert_eq!(warnings, [format!("test.gv: line {line}: HTML-like label: {message}")]);
        assert!(svg::texts(&dot)[0].starts_with('a'), "{label}");
    }
}

#[test]
fn labels_past_the_limits_are_drawn_as_text() {
    for (label, limit) in [
        ("<b>".repeat(100_000), "300 elements"),
        (table("", &[&"<td></td>".repeat(1001)]), "1000 columns"),
        (table("", &vec![&*"<td/>".repeat(1000); 101]), "100000 cells"),
    ] {
        let warnings = svg::inspect(&graph(&label), |_| ()).1;
        assert!(warnings.len() == 1 && warnings[0].to_string().contains(limit), "{warnings:?}");
    }
    let nested =
        (0..100).fold(String::new(), |inner, _| table("", &[&format!("<td>{inner}</td>")]));
    assert_near(size(&nested), [1200.0, 1200.0]);
}

/// Mostly well-formed labels, with extreme values and a few stray pieces.
fn label() -> impl Strategy<Value = String> {
    let word = |list: &'static str| select(Vec::from_iter(list.split(' ')));
    let attributes = move || {
        let names = "align bgcolor border cellpadding cellspacing colspan fixedsize height href \
                     point-size port rows rowspan sides style width";
        let values = "0 1 3 -128 255 65535 1e99 * p true text red:blue rounded radial invis";
        let pair =
            (word(names), word(values)).prop_map(|(name, value)| format!(" {name}='{value}'"));
        prop::collection::vec(pair, 0..5).prop_map(|pairs| pairs.concat())
    };
    let text =
        prop::collection::vec(word("a é \\N & <br/> <hr/> <sub>b</sub> </b> <img/> | { }"), 0..3);
    text.prop_map(|parts| parts.concat()).prop_recursive(3, 20, 3, move |inner| {
        let cell = (attributes(), inner).prop_map(|(list, body)| format!("<td{list}>{body}</td>"));
        let row =
            prop::collection::vec(cell, 0..3).prop_map(|it| format!("<tr>{}</tr>", it.concat()));
        (attributes(), prop::collection::vec(row, 0..3))
            .prop_map(|(list, rows)| format!("<table{list}>{}</table>", rows.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn any_label_gives_finite_geometry_and_sound_pictures(
        label in label(),
        shape in select(vec!["plain", "ellipse", "record"]),
    ) {
        let dot = format!(r#"digraph {{ size="1,1"; a [shape={shape}, URL=u, label=<{label}>]; a:p -> a:p; b -> a:p }}"#);
        let routes = in_place(&dot, |drawing| format!("{:?}", [0, 1].map(|at| edge(drawing, at))));
        prop_assert!(!routes.contains("NaN") && !routes.contains("inf"), "{routes}");
        let nests = |a: &roxmltree::Node| a.ancestors().skip(1).any(|it| it.has_tag_name("a"));
        prop_assert!(!svg::inspect(&dot, |svg| all(svg, "a").iter().any(nests)).0);
        prop_assert!(picture(&dot, ImageFormat::Png).0.starts_with(b"\x89PNG"));
    }
}
