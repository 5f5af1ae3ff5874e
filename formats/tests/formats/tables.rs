//! Edge lists, CSV, TSV and tables of vertices.

use hexfdp_formats::{ReadErrorKind, ReadOptions, Source, Weights};

use crate::support::{describe, read_text, read_with};
use crate::{check, check_warned, options, refusal};

#[test]
fn edge_lists() {
    check(
        "g.txt",
        &[
            ("", ""),
            ("1 4000000000", "1 4000000000 | 1-4000000000"),
            ("# c\n% c\n1 01\n\n  01\t1  # c\r\n", "1 01 | 1-01 01-1"),
            ("a b\nb c 2.5\nc a\n", "a b c | a-b*1 b-c*2.5 c-a*1"),
            ("a\tb\nb c\nc\t\td\n", "a b c d | a-b b-c c-d"),
            ("1 2\t3\n2 3\t4\n", "1 2 3 | 1-2*3 2-3*4"),
            ("New York\tSan Jose\t2\n", "New York San Jose | New York-San Jose*2"),
            ("\"New York\" Bath\n", "New York Bath | New York-Bath"),
            ("a b 1,5\nb c 2,5\n", "a b c | a-b*1.5 b-c*2.5"),
            ("a b nan\nb c -1\nc d 1e3\n", "a b c d | a-b*NaN b-c*-1 c-d*1000"),
            ("3 2\n1 2\n2 3 # a long remark\n", "3 2 1 | 3-2 1-2 2-3"),
            ("1,2\n2,3\n", "1 2 3 | 1-2 2-3"),
            ("1, 2\n2, 3\n", "1 2 3 | 1-2 2-3"),
            ("FromNodeId ToNodeId\n1 2\n", "1 2 | 1-2"),
            ("u v\nv w\n", "u v w | u-v v-w"),
            ("node1 node2\nnode3 node4\n", "node1 node2 node3 node4 | node1-node2 node3-node4"),
            ("graph theory\ntheory proof\n", "graph theory proof | graph-theory theory-proof"),
            ("<a> <b>\n", "<a> <b> | <a>-<b>"),
            ("4 3\n3 2\n2 1\n1 0\n", "4 3 2 1 0 | 4-3 3-2 2-1 1-0"),
            ("# Directed graph: g\n# Nodes: 2 Edges: 1\n# From\tTo\n1\t2\n", "1 2 | 1>2"),
        ],
    );
}

#[test]
fn what_follows_the_weight_in_an_edge_list_is_counted() {
    let dictionary = "only the weight is read of dictionaries: 1";
    check_warned(
        "g.txt",
        &[
            ("a b {}\nb c {'color': 'red', 'weight': 3}\n", "a b c | a-b*1 b-c*3", dictionary),
            ("a,b,{'k': 1, 'weight': 3}\n", "a b | a-b*3", dictionary),
            ("a b {'j': 0, 'k': 1, 'weight': 3}\n", "a b | a-b*3", dictionary),
            (
                "% bip posweighted\n% 2 1 2\n1 1 5 99\n1 2 6 99\n",
                "L1 R1 R2 | L1-R1*5 L1-R2*6",
                "in rows: 2",
            ),
        ],
    );
}

#[test]
fn counts_above_a_tree_get_a_warning() {
    for text in ["4 3\n1 2\n2 3\n2 4\n", "4 4 3\n1 2\n2 3\n3 4\n"] {
        assert!(read_text("g.txt", text).warnings()[0].contains("give header=yes"));
    }
}

#[test]
fn dimacs_is_not_taken_for_an_edge_list() {
    for (text, line) in [("p sp 3 2\na 1 2 5\na 2 3 5\n", 1), ("c x\nc\np edge 2 1\ne 1 2\n", 3)] {
        let error = refusal("g.gr", text);
        assert!(error.to_string().contains("DIMACS") && error.line() == Some(line), "{error}");
    }
}

#[test]
fn spreadsheets_give_the_same_graph_however_they_were_saved() {
    let texts = [
        "source,target,weight\nAnn Lee,007,1.5\n007,Bo,2\n",
        "Ann Lee,007,1.5\n007,Bo,2",
        "Weight,TO,From\n1.5,007,Ann Lee\n2,Bo,007\n",
        "\"Source\";\"Target\";\"Weight\"\r\n\"Ann Lee\";\"007\";1,5\r\n\"007\";\"Bo\";2\r\n",
        "sep=|\nsource|target|weight\nAnn Lee|007|1.5\n007|Bo|2\n",
        ",,\nsource,target,weight\n\nAnn Lee,007,1.5\n,,\n007,Bo,2\n,,\n",
        " source , target , weight \n Ann Lee\u{a0}, \"007\" , 1.5 \n007,Bo,\"2,0\",\n",
        ",source,target,weight\n0,Ann Lee,007,1.5\n1,007,Bo,2\n",
        "#source,target,weight\nAnn Lee,007,1.5\n# a remark\n007,Bo,2\n",
        "source\ttarget\tweight\rAnn Lee\t007\t1.5\r007\tBo\t2\r",
        "source,target,weight\nAnn Lee,007,1.5\nsource,target,weight\n007,Bo,2\n",
        "person_a,person_b,value\nAnn Lee,007,1.5\n007,Bo,2\n",
        "who,whom,weight\nAnn Lee,007,1.5\n007,Bo,2\n",
    ];
    check("g.csv", &texts.map(|text| (text, "Ann Lee 007 Bo | Ann Lee-007*1.5 007-Bo*2")));
}

#[test]
fn fields_and_columns() {
    check(
        "g.csv",
        &[
            ("source,target\n", ""),
            ("from,to\n\"a,\"\"\n\",#b\n#b,'=c\n", "a,\"\n #b =c | a,\"\n-#b #b-=c"),
            ("Source,Target,Type,Label\na,b,Directed,x\n", "a b | a>b[Type=Directed,label=x]"),
            ("a,b,friend\nb,c,foe\n", "a b c | a-b[column3=friend] b-c[column3=foe]"),
            ("who,whom\n1,2\n2,3\n3,1\n", "1 2 3 | 1-2 2-3 3-1"),
            (",0,1\n0,a,b\n1,b,c\n", "a b c | a-b b-c"),
            ("who,whom,km\na,b,7\n", "a b | a-b[km=7]"),
            ("ann,bob\nbob,cy\n", "ann bob cy | ann-bob bob-cy"),
        ],
    );
}

#[test]
fn doubts_name_the_flag_that_settles_them() {
    type Setting = fn(&mut ReadOptions);
    let cases: [(&str, &str, &str, Setting, &str); 5] = [
        (
            "g.csv",
            "host,aide\nann,bob\nbob,cy\n",
            "header",
            |o| o.header = Some(true),
            "ann bob cy | ann-bob bob-cy",
        ),
        (
            "g.txt",
            "Big Sur,Bath\n",
            "delimiter",
            |o| o.delimiter = Some(b','),
            "Big Sur Bath | Big Sur-Bath",
        ),
        (
            "g.txt",
            "a pp b\n",
            "columns",
            |o| o.columns = vec!["1".into(), "3".into()],
            "a b | a-b[column2=pp]",
        ),
        ("g.txt", "a b x\n", "weights", |o| o.weights = Weights::Ignore, "a b | a-b"),
        (
            "g.csv",
            "from,to,weight\na,b,\"1,234\"\n",
            "weights",
            |o| o.weights = Weights::Ignore,
            "a b | a-b",
        ),
    ];
    for (name, text, flag, setting, expected) in cases {
        let message = match read_with(name, text.as_bytes(), &ReadOptions::default()) {
            // These two have a likelier reading, which must not depend on the file's name.
            Ok(network) if ["header", "delimiter"].contains(&flag) => {
                crate::support::warnings(&network)
            }
            _ => refusal(name, text).to_string(),
        };
        assert!(message.contains(flag), "{text}");
        assert_eq!(
            describe(&read_with(name, text.as_bytes(), &options(setting)).unwrap()),
            expected
        );
    }
    assert_eq!(
        refusal("g.csv", "from,to,weight\na,b,\"1,234\"\n").kind(),
        ReadErrorKind::Ambiguous
    );
}

#[test]
fn other_kinds_of_table_do_not_pass_for_edges() {
    for (text, cause) in [("id,x,y\na,1,2\nb,3,4\n", "nodes"), ("Id,Label\n1,Ann\n2,Bo\n", "nodes")]
    {
        assert!(refusal("g.csv", text).cause().contains(cause), "{text}");
    }
}

#[test]
fn assumptions_are_reported() {
    for (text, word) in [
        ("My little network\n1 2\n2 3\n", "title"),
        ("3 3\n1 2\n2 3\n3 1\n", "header=yes"),
        ("1 2 3 4\n2 3 4 5\n", "columns"),
    ] {
        assert!(crate::support::warnings(&read_text("g.txt", text)).contains(word), "{text}");
    }
}

#[test]
fn columns_can_be_chosen_by_name() {
    let options = options(|o| o.columns = ["B", "a", "km"].map(String::from).into());
    let network = read_with("g.csv", b"km,a,b\n7,x,y\n", &options).unwrap();
    assert_eq!(describe(&network), "y x | y-x*7");
}

#[test]
fn bad_rows_are_errors_on_their_line() {
    for (name, text, line) in [
        ("g.txt", "a b\nc", 2),
        ("g.txt", "1\n2\n3 4\n", 1),
        ("g.txt", "1 2 x\n2 3 1\n", 1),
        ("g.txt", "1 2\n2 3 4 5 6\n", 2),
        ("g.txt", "# Nodes: 3 Edges: 3\n1 2\n", 1),
        ("g.csv", "from,to\na,b\nSmith, J,c\n", 3),
        ("g.csv", "from,to\na;b\nb;c\n", 2),
        ("g.csv", "from,to\na,b\nc,\"d\n", 3),
        ("g.csv", "from,to,weight\na,b,1\nc,d", 3),
        ("g.csv", "from,to,weight\na,b,heavy\n", 2),
        ("g.csv", "to,weight,year\na,1,2020\n", 1),
    ] {
        assert_eq!(refusal(name, text).line(), Some(line), "{text}");
    }
}

#[test]
fn chunks_keep_the_order_even_when_cut_inside_quotes() {
    let name = |i: u64| match i % 4 {
        0 => i.to_string(),
        1 => format!("v{i}"),
        2 => format!("{i}\n1,2\n3,4\n"),
        _ => (i * 40_000).to_string(),
    };
    let pairs: Vec<_> = (0..90_000).map(|i| [name(i * 7919 % 30_011), name(i / 7)]).collect();
    let cell =
        |name: &String| if name.contains('\n') { format!("\"{name}\"") } else { name.clone() };
    let text: String = pairs.iter().map(|[a, b]| format!("{},{}\n", cell(a), cell(b))).collect();
    let network = read_text("g.csv", &text);
    let found = network.edges().iter().map(|ends| ends.map(|end| network.vertex_name(end)));
    assert!(found.eq(pairs.iter().map(|[a, b]| [a.as_str(), b])));
    let mut seen = std::collections::HashSet::new();
    let in_order = pairs.iter().flatten().filter(|name| seen.insert(*name));
    assert!(in_order.eq((0..network.vertex_count() as u32).map(|v| network.vertex_name(v))));
}

#[test]
fn a_vertex_table_adds_attributes_and_isolated_vertices() {
    for (text, expected) in [
        ("Label,Id,size\nAnn,a,2\n,c,3\n", "a[label=Ann,size=2] b c[size=3] | a-b"),
        ("People\n\nname;score\r\n b ;1,5\r\n", "a b[score=1.5] | a-b"),
        ("a\tred\nc d\tblue\n", "a[column2=red] b c d[column2=blue] | a-b"),
        ("id\nNew York\n", "a b New York | a-b"),
    ] {
        let mut network = read_text("g.txt", "a b\n");
        let source = Source::Bytes { name: "nodes.csv", bytes: text.as_bytes() };
        network.add_vertex_table(source, &ReadOptions::default()).unwrap();
        assert_eq!(describe(&network), expected);
    }
}

#[test]
fn vertices_keep_their_order_of_first_appearance_across_chunks() {
    // Numerals and words, of which some recur at once and some only many chunks later.
    let name = |index: u64| match index * index % 40_009 {
        number if number % 3 == 0 => format!("v{number}"),
        number => number.to_string(),
    };
    let pairs = Vec::from_iter((0..60_000).map(|index| [name(index / 2), name(7 * index)]));
    let mut numbers = std::collections::HashMap::new();
    let mut number = |name: &String| {
        let next = numbers.len() as u32;
        *numbers.entry(name.clone()).or_insert(next)
    };
    let expected = Vec::from_iter(pairs.iter().map(|pair| pair.each_ref().map(&mut number)));
    let list: String = pairs.iter().map(|[tail, head]| format!("{tail} {head}\n")).collect();
    let dot: String =
        pairs.iter().map(|[tail, head]| format!("{tail}; {tail} -- {head};\n")).collect();
    for (file, text) in [("g.txt", list), ("g.gv", format!("graph {{{dot}}}"))] {
        let network = crate::support::read_text(file, &text);
        assert!(network.edges() == expected, "{file}");
        assert!(numbers.iter().all(|(name, &vertex)| network.vertex_name(vertex) == name));
    }
}
