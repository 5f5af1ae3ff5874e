//! Tables that are not one clean edge on each row, and tables of vertices as people keep them.

use hexfdp_formats::{Network, ReadOptions, Source, read_merged};

use crate::support::{describe, read_text, read_with, warnings};
use crate::{check, check_warned, options, refusal};

#[test]
fn a_row_with_one_end_is_a_vertex() {
    let lone = "rows with one end give a vertex and no edge: 2, the first being 'c'";
    check_warned(
        "g.csv",
        &[
            ("from,to,weight\na,b,2\nc,,5\n,d,\nb,a,3\n", "a b c d | a-b*2 b-a*3", lone),
            ("a b\nc\nb a\nd\n", "a b c d | a-b b-a", lone),
            (
                "Big Sur\tBath\nc\t\nBath\tYork\nLos Altos\n",
                "Big Sur Bath c York Los Altos | Big Sur-Bath Bath-York",
                lone,
            ),
        ],
    );
    let two_kinds = options(|options| options.bipartite = true);
    let network = read_with("", b"user,film\n1,1\n2,\n,2\n", &two_kinds).unwrap();
    let expected =
        "user:1[side=user] film:1[side=film] user:2[side=user] film:2[side=film] | user:1-film:1";
    assert_eq!(describe(&network), expected);
}

#[test]
fn words_for_nothing_are_missing_ends_if_they_behave_so() {
    let text = "from,to\nann,bo\nbo,NULL\ncy,NULL\n";
    check_warned(
        "g.csv",
        &[
            (
                text,
                "ann bo cy | ann-bo",
                "no edge: 2, the first being that of 'bo'; if it is a name, missing=none",
            ),
            (
                "from,to\nann,NA\nNA,bo\nann,bo\n",
                "ann bo | ann-bo",
                "'NA' is taken as a missing end",
            ),
            ("from,to\n1,nan\nnan,2\n1,2\n", "1 2 | 1-2", "'nan' is taken as a missing end"),
            (
                "from,to\nall,none\nnone,some\n",
                "all none some | all-none none-some",
                "'none' is taken as a name",
            ),
        ],
    );
    check("g.csv", &[("from,to\nZA,NA\nBW,NA\nAO,ZM\n", "ZA NA BW AO ZM | ZA-NA BW-NA AO-ZM")]);
    for (missing, expected) in [
        (&[][..], "ann bo NULL cy | ann-bo bo-NULL cy-NULL"),
        (&["ann"], "bo NULL cy | bo-NULL cy-NULL"),
    ] {
        let options = options(|options| {
            options.missing = Some(missing.iter().map(|&word| word.into()).collect())
        });
        assert_eq!(describe(&read_with("", text.as_bytes(), &options).unwrap()), expected);
    }
}

#[test]
fn rows_are_told_from_titles_comments_and_totals() {
    check(
        "g.csv",
        &[(
            "from,to\n% fat,taste\n# of eggs,taste\n# a remark\n",
            "% fat taste # of eggs | % fat-taste # of eggs-taste",
        )],
    );
    check_warned(
        "g.csv",
        &[
            ("from,to\na,b\n# a remark, with a comma\n", "a b | a-b", "skipped as comments: 1"),
            (
                "Ties,,\n,,\nfrom,to,weight\na,b,1\n",
                "a b | a-b*1",
                "title: 1, the first being 'Ties,,' in line 1",
            ),
            (
                "from,to,weight\na,b,3\nb,c,4\nTotal,,7\n,,\n",
                "a b c | a-b*3 b-c*4",
                "'Total,,7' in line 4",
            ),
            ("from,to\na,b\n(1 row)", "a b | a-b", "totals or notes: 1"),
            (
                "guest,feast\nAvi,tea\nAvi,ball\nLou,ball\nKit,tea\n",
                "Avi tea ball Lou Kit | Avi-tea Avi-ball Lou-ball Kit-tea",
                "header=no",
            ),
        ],
    );
}

#[test]
fn names_that_look_the_same_get_a_warning() {
    check_warned(
        "g.csv",
        &[
            (
                "from,to\nal b,c\nc,al\u{a0}b\n",
                "al b c al\u{a0}b | al b-c c-al\u{a0}b",
                "'al\\u{a0}b' beside 'al b'",
            ),
            (
                "from,to\nzoë,c\nc,zoe\u{308}\n",
                "zoë c zoe\u{308} | zoë-c c-zoe\u{308}",
                "'zoe\\u{308}' beside 'zoë'",
            ),
            ("from,to\n1,2.0\n2,3.0\n", "1 2.0 2 3.0 | 1-2.0 2-3.0", "'2.0' beside '2'"),
        ],
    );
}

#[test]
fn rounding_does_not_make_a_matrix_directed() {
    check(
        "g.csv",
        &[
            (",a,b,c\na,0,0.3000001,0\nb,0.3,0,2\nc,1e-17,2,0\n", "a b c | a-b*0.3000001 b-c*2"),
            (",a,b,c\na,0,0.31,0\nb,0.3,0,0\nc,0,0,0\n", "a b c | a>b*0.31 b>a*0.3"),
            (",a,b,c\na,0,1000001,0\nb,1000000,0,0\nc,0,0,0\n", "a b c | a>b*1000001 b>a*1000000"),
        ],
    );
}

#[test]
fn ids_beside_their_own_names_are_no_edges() {
    for text in [
        "Plant ID,Plant Name,Zone\n7,Alder,1\n8,Birch,1\n",
        "stop_id,lat,lon\n7,1.5,2.5\n8,1.6,2.7\n",
    ] {
        assert!(refusal("g.csv", text).cause().contains("table of vertices"), "{text}");
    }
    check(
        "g.csv",
        &[("user_id,item_name\n7,pen\n8,ink\n9,nib\n", "7 pen 8 ink 9 nib | 7-pen 8-ink 9-nib")],
    );
}

fn with_vertices(text: &str, options: &ReadOptions) -> Network {
    let mut network = read_text("", "a b\n");
    network
        .add_vertex_table(Source::Bytes { name: "nodes", bytes: text.as_bytes() }, options)
        .unwrap();
    network
}

#[test]
fn vertices_come_as_text_or_as_json() {
    for text in [
        "# id,team\na,red\nb,blue\n",
        "team,staff_no\nred,a\nblue,b\n",
        r#"[{"id":"a","team":"red"},{"team":"blue","id":"b","age":null}]"#,
        "{\"id\":\"a\",\"team\":\"red\"}\n{\"id\":\"b\",\"team\":\"blue\"}\n",
        r#"{"count":2,"people":[{"id":"a","team":"red"},{"id":"b","properties":{"team":"blue"}}]}"#,
        r#"{"a":{"team":"red"},"b":{"team":"blue"}}"#,
    ] {
        let network = with_vertices(text, &ReadOptions::default());
        assert_eq!(
            describe(&network) + &warnings(&network),
            "a[team=red] b[team=blue] | a-b",
            "{text}"
        );
    }
    let chosen = options(|options| options.node_id = Some("Twin".into()));
    assert_eq!(describe(&with_vertices("id,twin\na,b\nb,a\n", &chosen)), "a[id=b] b[id=a] | a-b");
}

#[test]
fn a_column_of_names_labels_the_vertices_if_it_tells_them_apart() {
    for (text, expected) in [
        ("id,Bus Name\na,Elm\nb,Oak\n", Some("Bus Name")),
        ("id,team_name,stop_name\na,red,Elm\nb,red,Oak\n", Some("stop_name")),
        ("id,stop_name,Name\na,Elm,E\nb,Oak,O\n", Some("Name")),
        ("id,title\na,Chief\nb,Clerk\n", None),
    ] {
        let network = with_vertices(text, &ReadOptions::default());
        assert_eq!(network.label_keys().first().map(|&key| network.key_name(key)), expected);
    }
}

#[test]
fn lengths_come_from_a_column_of_that_name() {
    let lengths =
        |text: &str, name| read_text("", text).lengths(name).map(|all| format!("{all:?}"));
    assert_eq!(lengths("from;to;Distance\na;b;1,5\nb;c;\n", None).unwrap(), "[1.5, NaN]");
    assert_eq!(lengths("from;to;length\na;b;1.250\nb;c;0,5\n", None).unwrap(), "[1250.0, 0.5]");
    assert_eq!(lengths("from,to,length,km\na,b,1,7\n", Some("km")).unwrap(), "[7.0]");
    assert_eq!(lengths("from,to,weight\na,b,4\n", Some("weight")).unwrap(), "[4.0]");
    assert_eq!(lengths("from,to,length\na,b,long\n", None), None);
    assert_eq!(lengths("graph { a -- b [length=3] }", None), None);
}

fn merged(texts: &[&str], options: &ReadOptions) -> Network {
    let sources = texts.iter().map(|text| Source::Bytes { name: "", bytes: text.as_bytes() });
    read_merged(&sources.collect::<Vec<_>>(), options).unwrap()
}

#[test]
fn merged_files_are_one_graph() {
    let texts = [
        "to,from,weight,k\nb,a,2,x\n",
        "digraph { c [k=y]; b -> c [weight=3]; subgraph s { c } } graph { d }",
        "c a\n",
    ];
    let network = merged(&texts, &ReadOptions::default());
    assert_eq!(
        describe(&network),
        "a b c[k=y] d | a>b*2[dir=none,k=x] b>c*3 c>a*1[dir=none] | s{c}"
    );
}

#[test]
fn the_parts_of_a_table_are_read_as_a_whole() {
    let network = merged(
        &["id,k,parent\n3,z,2\n4,w,3\n", "id,k,parent\n1,x,\n2,y,1\n"],
        &ReadOptions::default(),
    );
    assert_eq!(
        describe(&network) + &warnings(&network),
        "2[k=y] 3[k=z] 4[k=w] 1[k=x] | 2>3 3>4 1>2"
    );
    assert_eq!(network.roots(), [3]);
    // A part may be empty, or have too few rows to show what it is.
    let parts =
        ["", "3,z,2\n", "1,x,\n", "2,y,1\n"].map(|rows| format!("id,name,parent_id\n{rows}"));
    let network = merged(&parts.each_ref().map(String::as_str), &ReadOptions::default());
    assert_eq!(describe(&network) + &warnings(&network), "2[name=y] 3[name=z] 1[name=x] | 2>3 1>2");
    // The names collide only across the parts.
    let network = merged(
        &["u,m\n1,2\n", "u,m\n2,3\n"],
        &options(|o| (o.bipartite, o.header) = (true, Some(true))),
    );
    assert_eq!(network.vertex_count(), 4);
}
