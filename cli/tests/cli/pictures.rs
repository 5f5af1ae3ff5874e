//! The flags for pictures, from the command line to the SVG.

use crate::scratch::{Scratch, draw, pipe};

const EDGES: &str = "source,target,kind\nAnn,Bob,work\nCy,Bob,home\nDee,Bob,home\nDee,Cy,work\n";

fn svg(flags: &str) -> String {
    Scratch::with(&[("e.csv", EDGES)]).run(&format!("e.csv -Tsvg {flags}")).ok()
}

fn texts(svg: &str) -> Vec<&str> {
    svg.split("</text>")
        .filter_map(|before| before.rsplit_once('>'))
        .map(|(_, text)| text)
        .filter(|text| !text.trim().is_empty())
        .collect()
}

#[test]
fn labels_are_counted_and_taken_from_a_key() {
    assert_eq!(texts(&svg("--labels 1")), ["Bob"]);
    assert!(texts(&svg("--labels none")).is_empty());
    assert_eq!(texts(&svg("--labels 1 --label-by in-degree")), ["3"]);
}

#[test]
fn a_palette_colours_the_vertices_or_else_the_edges() {
    let ramp = svg("--color-by in-degree --palette #000001,#ff0000");
    assert_eq!(texts(&ramp)[4..], ["in&#45;degree", "0", "1.5", "3"]);
    assert!(ramp.contains("#000001") && ramp.contains("#ff0000"));
    let edges = svg("--edge-color-by kind --palette set1");
    assert_eq!(edges.matches("stroke=\"#e41a1c\"").count(), 3, "two edges and the legend");
}

#[test]
fn bundles_can_be_asked_for_and_declined() {
    let scratch = Scratch::with(&[]);
    let picture = |flag| scratch.run(&format!("--example communities:300 -Tsvg {flag}")).ok();
    assert!(picture("--bundle") != picture("") && picture("--bundle=no") == picture(""));
}

#[test]
fn a_network_is_told_from_a_mesh_under_any_focus() {
    let legend = |example| {
        let svg = Scratch::with(&[])
            .run(&format!("--example {example} --focus shape --legend right -Tsvg"))
            .ok();
        ["cluster", "edge length"].map(|heading| texts(&svg).contains(&heading))
    };
    let examples = ["communities:1500", "communities:600", "mesh:900"];
    assert_eq!(examples.map(legend), [[true, false], [true, false], [false, true]]);
}

#[test]
fn mistakes_name_the_choices() {
    let scratch = Scratch::with(&[("e.csv", EDGES)]);
    scratch.run("e.csv -Tsvg --palette virids").fails("viridis");
    scratch.run("e.csv -Tsvg --labels some").fails("'all', 'none' or a number");
    scratch.run("e.csv -Tsvg --edge-color-by knid").fails("length, kind");
    scratch.run("e.csv -Tsvg --label-by nmae").fails("--label-by: there is no key");
    scratch.run("e.csv -Ttsv --bundle").fails("--bundle is for pictures");
}

#[test]
fn characters_that_no_font_has_get_one_warning() {
    // These two code points are not assigned, so no machine has a font for them.
    let scratch = Scratch::with(&[("e.csv", "source,target\n\u{50000},\u{50001}\n")]);
    scratch.run("e.csv -o a.png").warns("no installed font");
    scratch.run("e.csv -o a.pdf").warns("no installed font");
    scratch.run("e.csv -o a.svg").ok();
}

/// A network with hubs, and 300 pairs.
fn many_parts() -> String {
    let network = (2..1000_u32).flat_map(|v| [[v, v * v % 1009 % v], [v, v.isqrt() - 1]]);
    let edges = network.chain((500..800).map(|pair| [2 * pair, 2 * pair + 1]));
    edges.map(|[a, b]| format!("{a} {b}\n")).collect()
}

#[test]
fn saved_positions_give_the_same_picture() {
    let scratch = Scratch::with(&[("parts.txt", &many_parts()), ("e.csv", EDGES)]);
    for input in [
        "parts.txt",
        "parts.txt --group-by cluster",
        "parts.txt --focus distances",
        "e.csv",
        "--example communities:700",
        "--example tree:3000",
        "--example mesh:900",
    ] {
        scratch.run(&format!("{input} -o first.svg -o saved.tsv")).ok();
        scratch.run(&format!("{input} --positions saved.tsv -o again.svg")).ok();
        assert!(scratch.read("first.svg") == scratch.read("again.svg"), "{input}");
    }
}

#[test]
fn crumbs_leave_a_network_the_page_unless_edges_have_a_scale() {
    let pair = |flags: &str| {
        let drawing = draw(flags, &many_parts());
        drawing.distance(1000, 1001) / drawing.distance(998, 30)
    };
    for flags in ["-GK=1", "-Nshape=point", "-Goverlap_scaling=2"] {
        assert!(pair(flags) > 2.0 * pair("") && pair("") == pair("-Gpack=8"), "{flags}");
    }
}

#[test]
fn groups_are_coloured_by_a_built_in_key_too() {
    assert_eq!(svg("--group-by degree"), svg("--group-by degree --color-by degree"));
}

#[test]
fn negative_weights_pull_with_advice_or_push() {
    let edges = "a b 1\nb c 1\nc d 1\nd a -1\n";
    pipe("-Ttsv", edges).warns("--negative push");
    let drawing = draw("--negative push", edges);
    assert!(drawing.distance("a", "d") > 2.0 * drawing.distance("b", "c"));
    pipe("--negative push --focus distances", edges).fails("--negative");
}
