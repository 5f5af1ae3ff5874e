//! Matrices, adjacency lists, SIF, LGL, GDF, TGF and GFA, and the formats that are refused.

use hexfdp_formats::InputFormat;

use crate::support::{describe, read_text, read_with};
use crate::{check, options, refusal};

#[test]
fn matrices() {
    check(
        "",
        &[
            (",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "a b c | a-b*1 b-c*2"),
            ("0,1,0\n1,0,1\n0,1,0\n", "1 2 3 | 1-2 2-3"),
            ("0 1 0\n0 0 1\n1 0 0\n", "1 2 3 | 1>2 2>3 3>1"),
            ("a b c\na 0 1 0\nb 1 0 0\nc 0 0 0\n", "a b c | a-b"),
            ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", "a b c | a-b a-c"),
            ("a 0 1 1\nb 1 0 0\nc 1 0 0\n", "a b c | a-b a-c"),
            ("gene;b;a\na;0,5;\nb;;0,5\n", "a b | a-b*0.5"),
            (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0 1 2 | 0-1 1-2"),
            (",a,b,c\na,0\nb,1,0\nc,0,1,0\n", "a b c | b-a c-b"),
        ],
    );
    let chosen = options(|options| options.format = Some(InputFormat::Matrix));
    let read = |text: &str| match read_with("", text.as_bytes(), &chosen) {
        Ok(network) => describe(&network),
        Err(error) => error.to_string(),
    };
    assert_eq!(read(",x,y\na,1,1\n"), "a[side=row] x[side=column] y[side=column] | a-x a-y");
    assert_eq!(read("0 1 0\n1 0 1\n0\n"), "line 3: the row has 1 cells, and the matrix 3 columns");
    assert!(read(",a,b,c\na,0,1,0\nb,1,0,1\n").contains("cut short"));
    for (last, cause) in [("c,0,1,0\nTotal,1,2,1", "'Total' has no column"), ("c,0,one,0", "'one'")]
    {
        let text = format!(",a,b,c\na,0,1,0\nb,1,0,1\n{last}\n");
        assert!(refusal("", text).cause().contains(cause), "{last}");
    }
}

#[test]
fn a_matrix_may_be_longer_than_the_sample() {
    let cell = |row: usize, column| if (row + 1) % 300 == column { "1 " } else { "0 " };
    let line = |row| (0..300).map(|column| cell(row, column)).collect::<String>() + "\n";
    let network = read_text("", &(0..300).map(line).collect::<String>());
    assert_eq!((network.vertex_count(), network.edges().len()), (300, 300));
}

#[test]
fn adjacency_lists() {
    check(
        "g.adjlist",
        &[
            ("# c\n1 2 3\n2 3 # c\n4\n", "1 2 3 4 | 1-2 1-3 2-3"),
            ("a: b, c\nb: c\nd:\n", "a b c d | a-b a-c b-c"),
        ],
    );
    let network = read_text("g.csv", "p,q\nq,r,s\nr,s,t,p\n");
    assert_eq!(describe(&network), "p q r s t | p-q q-r q-s r-s r-t r-p");
    assert!(network.warnings()[0].contains("input_format=adjlist"));
    let hub: String = (0..5000).map(|vertex| format!("{vertex} ")).collect();
    assert_eq!(read_text("g.adjlist", &hub).edges().len(), 4999);
}

#[test]
fn sif() {
    check(
        "g.sif",
        &[
            (
                "a pp b c\nd\na pp b\n",
                "a b c d | a-b[interaction=pp] a-c[interaction=pp]g.sif: interactions that are listed again count once: 1, the first being 'a pp b'",
            ),
            ("a b\nb c\n", "a b c | a-b b-c"),
            ("source\tkind\ttarget\na\tpp\tb\n", "a b | a-b[kind=pp]"),
            ("a 1\tbinds to\tb\n", "a 1 b | a 1-b[interaction=binds to]"),
        ],
    );
    let piped = "a b c | a-b[interaction=r] a-c[interaction=r] b-c[interaction=r]";
    check("", &[("a r b c\nb r c\n", piped), ("a r b\nc\na r c\nb r c\n", piped)]);
    assert_eq!(refusal("g.sif", "a pp b\nb c\n").line(), Some(2));
}

#[test]
fn lgl_tgf_gdf_and_gfa_are_known_by_their_content() {
    check(
        "",
        &[
            ("# p\nq 2.5\nr\n# q\nr 3\n# s\n", "p q r s | p-q*2.5 p-r*1 q-r*3"),
            ("1 Big Al\n2\n#\n1 2 old friend\n", "1[label=Big Al] 2 | 1-2[label=old friend]"),
            (
                "nodedef> name VARCHAR,label VARCHAR,color VARCHAR,n INT default 4\n\
                 a,'x, y','255,0,16'\nb,it's,,5\n\
                 edgedef>node1,node2,weight DOUBLE,directed BOOLEAN\na,b,2,true\nb,a,,false\n",
                "a[color=#ff0010,label=x, y,n=4] b[label=it's,n=5] | a>b*2[weight=2] b>a*1[dir=none]",
            ),
            (
                "S\tp\tACG\tRC:i:7\nS\tq\t*\tLN:i:9\nL\tp\t+\tq\t-\t2M\nP\tw\tp+,q-\t*\n",
                "p[RC=7,length=3] q[LN=9,length=9] | p-q[from_orient=+,overlap=2M,to_orient=-]: paths and other records are not read: 1, the first being 'P w p+,q- *'",
            ),
            (
                "H\tVN:Z:2.0\nS\tp\t3\t*\nS\tq\t4\t*\nE\t*\tp+\tq-\t0\t1\t0\t1\t*\n",
                "p[length=3] q[length=4] | p-q[from_orient=+,to_orient=-]",
            ),
        ],
    );
    for (name, text) in [
        ("g.lgl", "# a\nb 1 2\n"),
        ("g.gdf", "nodedef>name\na,b\n"),
        ("g.gfa", "S\ta\t*\nL\ta\t+\tb\n"),
        ("g.tgf", "#\n1\n"),
    ] {
        assert_eq!(refusal(name, text).line(), Some(2), "{name}");
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    for (text, name) in [
        (&b"@prefix a: <b> .\na:x a:y a:z .\n"[..], "Turtle"),
        (b"DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        (b"graph TD\nA --> B\n", "Mermaid"),
        (b"(tlp \"2.3\"\n(nodes 0 1)\n", "Tulip"),
        (b"LEDA.GRAPH\nstring\n", "LEDA"),
        (b"<?xml version=\"1.0\"?><graph label=\"g\"></graph>", "XGMML"),
        (b"[{\"numberVerification\":[]}]", "CX"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"\x93NUMPY\x01\0", "NumPy"),
    ] {
        assert!(refusal("", text).cause().contains(name), "{name}");
    }
}

#[test]
fn each_side_of_a_mesh_is_one_edge() {
    let points = "0 0 0\n1 0 0\n1 1 0\n0 1 5\n";
    let obj = points.lines().map(|point| format!("v {point}\n")).collect::<String>()
        + "f 1/1 2/1 3/1\nf -4 -2 -1\nl 2 4\n";
    let off = format!("OFF\n4 2 0\n{points}3 0 1 2\n3 0 2 3 255 0 0\n");
    let sides = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 0], [1, 3]];
    for (text, count, last) in [(&obj, 6, "4"), (&off, 5, "3")] {
        let network = crate::support::read_text("", text);
        assert_eq!((network.edges(), network.vertex_name(3)), (&sides[..count], last));
        assert_eq!(network.vertex_attributes(3).text("z"), Some("5"));
    }
    assert_eq!(refusal("g.obj", obj + "f 1 2 9\n").line(), Some(8));
    assert!(refusal("g.off", off.replace("4 2 0", "4 3 0")).cause().contains("cut short"));
}

#[test]
fn triples_are_edges_and_literals_are_attributes() {
    let text = "<x:/a> <x:/v#knows> _:b <x:/g> .\n_:b <x:/name> \"Zo\\u00eb \\\"Z\\\"\"@en . # remark\n_:b <x:/age> \"7\"^^<x:/int>.\n";
    check(
        "",
        &[(
            text,
            "<x:/a>[label=a] _:b[age=7,name=Zoë \"Z\"] | <x:/a>>_:b[graph=<x:/g>,predicate=knows]",
        )],
    );
    assert_eq!(refusal("g.nt", "<a> <b> <c> .\n<a> <b> .\n").line(), Some(2));
}

#[test]
fn more_formats_are_refused_by_name() {
    for (name, text, format) in [
        ("", "ply\nformat ascii 1.0\n", "PLY"),
        ("", "solid cube\nfacet normal 0 0 1\n", "STL"),
        ("", "0 HEAD\n1 GEDC\n", "GEDCOM"),
        ("", "CREATE TABLE edges (a, b);\n", "SQL"),
        ("", "{\"type\": \"FeatureCollection\", \"features\": []}", "GeoJSON"),
        ("", "NAME: tour\nNODE_COORD_SECTION\n1 2 3\n", "TSPLIB"),
        ("g.yaml", "a: b\nc: d\n", "YAML"),
    ] {
        assert!(refusal(name, text).cause().contains(format), "{text}");
    }
}
