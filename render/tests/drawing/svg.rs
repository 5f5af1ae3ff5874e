use hexfdp_render::{ImageFormat, Warning};
use roxmltree::{Document, Node, ParsingOptions};

use crate::picture;

pub(crate) const XLINK: &str = "http://www.w3.org/1999/xlink";

pub(crate) fn inspect<T>(dot: &str, look_at: impl FnOnce(Node) -> T) -> (T, Vec<Warning>) {
    let (bytes, warnings) = picture(dot, ImageFormat::Svg);
    (parse(&bytes, look_at), warnings)
}

pub(crate) fn parse<T>(bytes: &[u8], look_at: impl FnOnce(Node) -> T) -> T {
    let text = std::str::from_utf8(bytes).unwrap();
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    look_at(Document::parse_with_options(text, options).unwrap().root_element())
}

pub(crate) fn all<'a, 'i>(root: Node<'a, 'i>, tag: &str) -> Vec<Node<'a, 'i>> {
    root.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

pub(crate) fn texts(dot: &str) -> Vec<String> {
    inspect(dot, |svg| {
        Vec::from_iter(all(svg, "text").iter().map(|text| text.text().unwrap().to_owned()))
    })
    .0
}

#[test]
fn has_the_structure_that_graphviz_clients_expect() {
    let dot = r#"digraph G { a [pos="0,0", label=A]; b [pos="100,0", shape=box, class=big]; a -> b:w [label=x] }"#;
    let ((), warnings) = inspect(dot, |svg| {
        assert_eq!(["width", "height"].map(|name| svg.attribute(name).unwrap()), ["162pt", "44pt"]);
        let graph = svg.first_element_child().unwrap();
        assert_eq!(graph.attribute("transform"), Some("scale(1 1) rotate(0) translate(4 40)"));
        let summary = |group: &Node| {
            let tags =
                group.children().filter(Node::is_element).map(|child| child.tag_name().name());
            let [id, class] = ["id", "class"].map(|name| group.attribute(name).unwrap());
            let title = group.first_element_child().unwrap().text().unwrap();
            format!("{id}|{class}|{title}|{}", Vec::from_iter(tags).join(" "))
        };
        assert_eq!(
            Vec::from_iter(all(svg, "g").iter().map(summary)),
            [
                "graph0|graph|G|title polygon g g g",
                "node1|node|a|title ellipse text",
                "node2|node big|b|title polygon text",
                "edge1|edge|a->b:w|title path polygon text",
            ]
        );
        assert_eq!(all(svg, "ellipse")[0].attribute("cy"), Some("-18"));
        assert_eq!(
            all(svg, "polygon")[1].attribute("points"),
            Some("154,-36 100,-36 100,0 154,0 154,-36")
        );
        assert!(all(svg, "path")[0].attribute("d").unwrap().starts_with("M54"));
    });
    assert_eq!(warnings, []);
}

#[test]
fn outputorder_changes_the_painting_but_not_the_ids() {
    for (order, expected) in [
        ("breadthfirst", "node1 node3 edge2 node2 edge1"),
        ("nodesfirst", "node1 node2 node3 edge1 edge2"),
        ("edgesfirst", "edge1 edge2 node1 node2 node3"),
    ] {
        let dot =
            format!("graph {{ outputorder={order}; a; b; c; b -- c; a -- c; d [style=invis] }}");
        let ids = |svg: Node| {
            Vec::from_iter(all(svg, "g")[1..].iter().flat_map(|g| g.attribute("id"))).join(" ")
        };
        assert_eq!(inspect(&dot, ids).0, expected);
    }
}

#[test]
fn markup_in_any_attribute_stays_text() {
    let evil = "</text><script>alert('&')</script>\\\" onload=\\\"x\u{1}";
    let names = ["label", "xlabel", "id", "class", "tooltip", "URL", "target", "fontname"];
    let attributes = names.map(|name| format!("{name}=\"{evil}\"")).join(" ");
    let (name, list) = (format!("\"{evil}\""), format!("[{attributes}]"));
    let dot = format!("graph {name} {{ {attributes} {name} {list} {name} -- {name} {list} }}");
    inspect(&dot, |svg| {
        assert!(
            svg.descendants()
                .all(|node| !node.has_tag_name("script") && !node.has_attribute("onload"))
        );
    });
    assert_eq!(texts(&dot), ["</text><script>alert('&')</script>\" onload=\"x\u{fffd}"; 5]);
}

#[test]
fn links_wrap_the_shapes_unless_they_run_code() {
    let hrefs = |url: &str| {
        inspect(&format!("graph {{ a [URL=\"{url}\"] }}"), |svg| {
            Vec::from_iter(
                all(svg, "a").iter().flat_map(|a| a.attribute((XLINK, "href"))).map(str::to_owned),
            )
        })
    };
    assert_eq!(
        hrefs("https://example.org/\\N?x=1&amp;y"),
        (vec!["https://example.org/a?x=1&y".into()], vec![])
    );
    for url in [
        "javascript:x()",
        " JaVa\tscript:x()",
        "java&#115;cript:x()",
        "j\\Nvascript:x()",
        "data:text/html,x",
    ] {
        assert_eq!(hrefs(url), (vec![], vec![Warning::ScriptLink]), "{url}");
    }
}

#[test]
fn labels_expand_escapes_and_entities() {
    assert_eq!(
        texts(r#"graph G { a [label="\N in \G\l&alpha; \\n\r x  y"] }"#),
        ["a in G", "α \\n", "\u{a0}x\u{a0}\u{a0}y"]
    );
    assert_eq!(
        texts(r#"graph { a [shape=record, label="<p> a \| b|{ \<c\> |}"] }"#),
        ["a | b", "<c>"]
    );
    let table =
        "<table><tr><td>a</td><td><b>b</b>c</td></tr>\n<tr><td>d<br/>&lt;e</td></tr></table>";
    assert_eq!(texts(&format!("graph {{ a [label=<{table}>] }}")), ["a", "b", "c", "d", "<e"]);
}

#[test]
fn each_problem_is_reported_once() {
    let dot = r#"graph { splines=true; node [color=nocolor, label=<x&y>]
        a [shape=blob]; b [width=2]; c [shape=record, label="{"]; a -- b [color=nocolor] }"#;
    let messages = Vec::from_iter(inspect(dot, |_| ()).1.iter().map(Warning::to_string));
    let mentions = ["HTML", "nocolor", "record label", "blob"];
    assert_eq!(messages.len(), mentions.len(), "{messages:?}");
    assert!(
        messages.iter().zip(mentions).all(|(message, word)| message.contains(word)),
        "{messages:?}"
    );
}
