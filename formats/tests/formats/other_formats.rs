//! Matrix Market, METIS, GraphML, GEXF, GML, Pajek and JSON, each detected by its content.

use hexfdp_formats::Weights;

use crate::support::{describe, read_with};
use crate::{check, options};

#[test]
fn matrix_market() {
    let options = options(|options| options.weights = Weights::Use);
    for (text, expected) in [
        ("coordinate pattern symmetric\n% c\n\n3 3 2\n2 1\n 3  3 \r\n", "1 2 3 | 2-1 3-3"),
        ("coordinate real general\n2 2 2\n1 2 -1.5D0\n2 1 2\n", "1 2 | 1-2*1.5 2-1*2"),
        ("coordinate complex hermitian\n2 2 1\n2 1 3 4\n", "1 2 | 2-1*5"),
        ("coordinate integer general\n1 2 2\n1 1 7\n1 2 8\n", "1 2 3 | 1-2*7 1-3*8"),
        ("array real general\n2 2\n0\n5\n0\n6\n", "1 2 | 2-1*5 2-2*6"),
        ("array real symmetric\n2 2\n0\n5\n6\n", "1 2 | 2-1*5 2-2*6"),
        ("ARRAY Real skew-symmetric\n3 3\n1\n0\n2\n", "1 2 3 | 2-1*1 3-2*2"),
    ] {
        let text = format!("%%MatrixMarket matrix {text}");
        assert_eq!(describe(&read_with("", text.as_bytes(), &options).unwrap()), expected);
    }
    check("", &[("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 9\n", "1 2 | 1-2")]);
}

#[test]
fn metis() {
    check(
        "",
        &[
            ("% c\n4 2\n3\n\n1 4\n% c\n3\n", "1 2 3 4 | 1-3 3-4"),
            ("3 3\n2 3\n1 3\n1 2\n", "1 2 3 | 1-2 1-3 2-3"),
            ("3 1\n2\n1\n\n\n", "1 2 3 | 1-2"),
            ("2 1 1\n2 7\n1 7\n", "1 2 | 1-2*7"),
            (
                "2 1 111 2\n9 1 2 2 7\n8 3 4 1 7\n",
                "1[vsize=9,weight=1 2] 2[vsize=8,weight=3 4] | 1-2*7",
            ),
        ],
    );
}

#[test]
fn graphml() {
    let text = r##"<?xml version="1.0"?><graphml xmlns:y="y">
        <key id="w" for="edge" attr.name="Weight"><default>2</default></key>
        <key id="t" for="node" attr.name="text"/><key id="y" for="node" yfiles.type="nodegraphics"/>
        <graph edgedefault="directed">
          <edge source="a&amp;" target="c"><data key="w">3</data></edge>
          <node id="a&amp;"><data key="t">&lt;<![CDATA[&]]>&#65;</data></node>
          <node id="b"><graph edgedefault="directed"><node id="c"/></graph>
            <data key="y"><y:ShapeNode><y:NodeLabel>Bee<y:Model/></y:NodeLabel></y:ShapeNode></data></node>
          <edge source="b" target="c" directed="false"/>
        </graph></graphml>"##;
    check("", &[(text, "a&[text=<&A] c b[label=Bee] | a&>c*3[weight=3] b>c*2[dir=none,weight=2]")]);
}

#[test]
fn gexf() {
    let text = r#"<gexf xmlns:viz="v"><meta/><graph>
        <attributes class="node"><attribute id="0" title="age"><default>1</default></attribute></attributes>
        <nodes count="2"><node id="a" label="Ann"><attvalues><attvalue for="0" value="7"/></attvalues>
          <viz:position x="1" y="2" z="0.0"/><viz:color r="255" g="0" b="16" a="0.5"/></node>
          <node id="b" label="b"/></nodes>
        <edges><edge source="a" target="b" weight="2" type="directed"/></edges></graph></gexf>"#;
    let expected =
        "a[age=7,color=#ff001080,label=Ann,pos=1,2] b[age=1] | a-b*2[dir=forward,weight=2]";
    check("", &[(text, expected)]);
}

#[test]
fn gml() {
    check(
        "",
        &[
            (
                "Creator \"x\"\ngraph\n[ directed 1 # c\n node [ id 0 label \"&auml;&#66;&yuml; & c\" ]\n\
                 node [ id 1 label \"b\" graphics [ x 1 w 2 ] ] edge [ source 0 target 1 value 2 ] ]",
                "äBÿ & c b[graphics.w=2,x=1] | äBÿ & c>b*2[value=2,weight=2]",
            ),
            (
                "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] ]",
                "1[label=x] 2[label=x]",
            ),
        ],
    );
}

#[test]
fn pajek() {
    check(
        "",
        &[
            (
                "% c\n*Vertices 2\n1 \"a b\" 0.1 0.2 box ic Red\n2 c\n*Arcs\n1 2 3 l x\n*Edges\n2 2\n",
                "a b[color=Red,shape=box,x=0.1,y=0.2] c | a b>c*3[label=x] c>c*1[dir=none]",
            ),
            ("*vertices 3\n2 x\n*edgeslist\n1 2 3\n", "1 2[label=x] 3 | 1-2 1-3"),
            (
                "*Vertices 1\n1 a [1-3]\n*Edges\n1 1 2 [ 2, 4 ]\n",
                "a | a-a*2: times are ignored: 2, the first being '1 a [1-3]'",
            ),
            ("*Vertices 1\n1 New York\n", "line 2: a label with spaces needs quotes"),
            ("*Vertices 2\n*Matrix\n0 2\n0 0\n", "1 2 | 1>2*2"),
            (
                "*Vertices 3 1\n*Matrix\n0 1\n*Partition p\n*Vertices 3\n1\n1\n2\n",
                "1 2 3 | 1-3*1: lines outside the lists of vertices and edges are not read: 3, the first being '1'",
            ),
        ],
    );
}

#[test]
fn habits_of_other_writers() {
    check(
        "",
        &[
            (
                "Title\n*Vertices 1\n1 \"&#269;\" ic #FF0000\n*Edges\n1 1 2 c #00FF00 % c\n",
                "č[color=#FF0000] | č-č*2[color=#00FF00]: lines outside the lists of vertices and edges are not read: 1, the first being 'Title'",
            ),
            (
                "*Vertices 2\n*Arcs :1 \"owes\"\n1 2\n*Arcs\n1: 2 1\n3: 1 1\n",
                "1 2 | 1>2[relation=owes] 2>1[relation=owes] 1>1[relation=3]",
            ),
            ("*Vertices 2\n*Edgeslist\n-1 -2\n", "1 2 | 1-2"),
            (
                r#"graph [ node [ id 1 label "a \"b\" c" k "C:\" l "m" p 1 p 2 ] ]"#,
                r#"a "b" c[k=C:\,l=m,p=[1,2]]"#,
            ),
            (r#"[{"from":"a","to":"b","weight":2}]"#, "a b | a-b*2[weight=2]"),
            (
                "{\"t\":1,\"dst_ip\":\"b\",\"src_ip\":\"a\"}\n{\"src_ip\":\"b\",\"dst_ip\":\"c\"}\n",
                "a b c | a-b[t=1] b-c",
            ),
            (r#"[["a","b",2],["b","c"]]"#, "a b c | a-b*2[weight=2] b-c*1"),
            (
                r#"{"nodes":[{"id":1},{"id":2}],"relationships":[{"startNode":2,"endNode":1}]}"#,
                "1 2 | 2-1",
            ),
            (
                r#"{"options":{"type":"directed"},"edges":[{"source":"a","target":"b"}]}"#,
                "a b | a>b",
            ),
            (
                r#"{"elements":{"nodes":[{"data":{"id":"a","k":1},"position":{"x":1,"y":2}}],
                    "edges":[{"data":{"source":"a","target":"a"}}]}}"#,
                "a[k=1,x=1,y=2] | a-a",
            ),
            (
                r#"[{"data":{"id":"e","source":"a","target":"a"}},{"data":{"id":"a"}}]"#,
                "a | a-a[id=e]",
            ),
            (
                "<graphml><key id='v' attr.name='value'/><key id='w' attr.name='Edge Weight'/>\
                 <key id='y' yfiles.type='nodegraphics'/><graph><node id='a'><data key='y'>\
                 <Realizers active='0'><G><NodeLabel>open</NodeLabel></G><G><NodeLabel>shut</NodeLabel></G>\
                 </Realizers></data></node><edge source='a' target='a'><data key='v'>2</data></edge>\
                 <edge source='a' target='a'><data key='w'>3</data></edge></graph></graphml>",
                "a[label=open] | a-a*2[value=2,weight=2] a-a*3[weight=3]",
            ),
            (
                "<graphml><graph><node id='a'><data key='k'>1</data></node></graph></graphml>",
                "a[k=1]: the key 'k' is not declared; such ids are taken as names",
            ),
            (
                "<gexf><graph><attributes class='node'><attribute id='0' title='size'/></attributes><nodes>\
                 <node id='a'><attvalues><attvalue for='0' value='9'/></attvalues><size value='2'/></node>\
                 <node id='a'/></nodes></graph></gexf>",
                "a[size=9,viz_size=2]: nodes with the id of an earlier one are merged with it: 1, the first being 'a'",
            ),
        ],
    );
}

#[test]
fn json() {
    check(
        "",
        &[
            (
                r#"{"directed":true,"links":[{"source":1,"target":"\u00e9","weight":2.50}],
                    "nodes":[{"id":"é","k":true,"n":null},{"id":1}]}"#,
                "é[k=true] 1 | 1>é*2.5[weight=2.50]",
            ),
            (
                r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":3}]}"#,
                "a b | b-a*3[value=3,weight=3]",
            ),
            (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}"#, "a b | b-a"),
            (
                r#"{"nodes":[{"id":[0, 1]}],"edges":[{"source":[0,1],"target":[ 0,1 ]}]}"#,
                "[0,1] | [0,1]-[0,1]",
            ),
            (r#"{"nodes":[{"id":"\"NaN","k":NaN,"l":-Infinity}]}"#, "\"NaN[k=NaN,l=-Infinity]"),
            (r#"{"nodes":["a","b"],"edges":[["a","b"]]}"#, "a b | a-b"),
        ],
    );
}

#[test]
fn graphml_keys_are_looked_up_by_their_class() {
    let text = "<graphml><key id='k' for='edge' attr.name='weight'/><key id='k' for='node' attr.name='team'/>\
        <graph><node id='a'><data key='k'>red</data></node><edge source='a' target='a'><data key='k'>7</data></edge></graph></graphml>";
    check("", &[(text, "a[team=red] | a-a*7[weight=7]")]);
}

#[test]
fn numbers_that_are_no_ids_are_places_in_the_list_of_nodes() {
    let graph =
        |links: &str| format!(r#"{{"nodes":[{{"id":1}},{{"id":2}},{{"id":3}}],"links":{links}}}"#);
    crate::check_warned(
        "",
        &[
            (
                &graph(r#"[{"source":0,"target":1},{"source":1,"target":2}]"#),
                "1 2 3 | 1-2 2-3",
                "places in the list",
            ),
            (&graph(r#"[{"source":0,"target":3}]"#), "1 2 3 0 | 0-3", "undeclared"),
            (&graph(r#"[], "arcs":[[1,2]]"#), "1 2 3", "not read: 1, the first being 'arcs'"),
        ],
    );
}
