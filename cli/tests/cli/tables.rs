//! Users' tables on their way through the command, and compressed output.

use crate::scratch::{Scratch, TRIANGLE, pipe};

const EDGES: (&str, &str) = ("edges.csv", "from,to,met\na,b,TRUE\n");

#[test]
fn several_vertex_tables_merge() {
    let scratch =
        Scratch::with(&[EDGES, ("1.csv", "id,k,l\na,1,1\n"), ("2.csv", "id,l\na,2\nc,3\n")]);
    let dot = scratch.run("edges.csv --nodes 1.csv --nodes 2.csv -Tcanon").ok();
    let words: String = dot.split_whitespace().collect();
    assert!(words.contains("a[k=1,l=2]") && words.contains("c[l=3]"), "{dot}");
}

#[test]
fn columns_survive_whatever_they_are_called() {
    let nodes = "id,name,pos,pin,x,bb,height\na,Ann,noun,560001,east,blue,1.625\n";
    let scratch = Scratch::with(&[EDGES, ("nodes.csv", nodes)]);
    for format in ["dot", "json", "graphml", "gexf"] {
        scratch.run(&format!("edges.csv --nodes nodes.csv -o out.{format}")).ok();
        let text = scratch.read(&format!("out.{format}"));
        for value in ["Ann", "noun", "560001", "east", "blue", "1.625"] {
            assert!(text.contains(value), "no {value} in {text}");
        }
        scratch.run(&format!("edges.csv --positions out.{format} -Ttsv")).ok();
    }
    assert!(scratch.read("out.gexf").contains("value=\"true\""));
}

#[test]
fn output_is_compressed_by_its_name_and_positions_may_be_piped() {
    let scratch = Scratch::with(&[("g.gv", TRIANGLE)]);
    let table = scratch.run("g.gv -Ttsv").ok();
    assert_eq!(scratch.pipe("g.gv --positions - --pin all -Ttsv", &table).ok(), table);
    scratch.pipe("--positions - -Ttsv", &table).fails("standard input");
    for (name, start) in [("out.tsv.gz", [0x1f, 0x8b]), ("out.tsv.zst", [0x28, 0xb5])] {
        scratch.run(&format!("g.gv -o {name}")).ok();
        let bytes = hexfdp_formats::Source::Path(&scratch.path(name)).to_vec().unwrap();
        assert_eq!(bytes, table.as_bytes());
        assert!(std::fs::read(scratch.path(name)).unwrap().starts_with(&start));
    }
}

#[test]
fn several_graphs_in_one_picture_or_table_get_a_warning() {
    let graphs = TRIANGLE.repeat(2);
    pipe("-o out.svg", &graphs).warns("out.svg gets 2 graphs");
    pipe("-Tcsv", &graphs).warns("2 graphs");
    pipe("-o out.gv", &graphs).ok();
}

#[test]
fn bipartite_keeps_the_two_columns_apart() {
    let table = "userId,filmId\n1,1\n1,2\n2,2\n";
    assert_eq!(pipe("-Ttsv", table).warns("--bipartite").lines().count(), 3);
    assert_eq!(pipe("-Ttsv --bipartite", table).ok().lines().count(), 5);
}
