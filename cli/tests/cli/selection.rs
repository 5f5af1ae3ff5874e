//! Selecting a part of the graph, and exporting keys beside the coordinates.

use crate::scratch::{Scratch, pipe};

/// A heavy triangle with a light tail, and a pair apart.
const KITE: &str = "a b 5\nb c 5\nc a 4\nc d 1\nd e 1\nx y 9\n";

/// One column of a table of coordinates, joined by spaces.
fn column(table: &str, index: usize) -> String {
    let cells = table.lines().skip(1).map(|line| line.split('\t').nth(index).unwrap());
    cells.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_flag_keeps_its_part() {
    for (flags, kept) in [
        ("--largest", "a b c d e"),
        ("--min-weight 5", "a b c x y"),
        ("--min-weight 5 --largest", "a b c"),
        ("--min-degree 2", "a b c"),
        ("--min-degree 0", "a b c d e x y"),
        ("--around e", "d e"),
        ("--around e --hops 2", "c d e"),
        ("--around e --around x --hops 0", "e x"),
    ] {
        assert_eq!(column(&pipe(&format!("-Ttsv {flags}"), KITE).ok(), 0), kept, "{flags}");
    }
    let repeated = pipe("-Ttsv --repeats sum --min-weight 2", "a b\nb c\nb a\n").ok();
    assert_eq!(column(&repeated, 0), "a b");
}

#[test]
fn a_selection_that_leaves_nothing_says_why() {
    pipe("--min-weight 10", KITE)
        .fails("--min-weight: nothing is left; the heaviest edge weighs 9");
    pipe("--min-weight 2", "a b\n").fails("the edges have no weights");
    pipe("--min-degree 3", KITE).fails("the most that leaves a part is 2");
    pipe("--around q", KITE).fails("--around: q is no vertex");
    pipe("--around e --min-weight 2", KITE).fails("e has no edge of the least weight");
    pipe("--hops 2", KITE).fails("--hops needs --around");
}

#[test]
fn a_part_keeps_its_attributes_and_subgraphs() {
    let graph =
        "graph { x -- y [color=red]; subgraph s { a [shape=box]; a -- b [color=blue] } b -- c }";
    let part = "graph { subgraph s { a [shape=box]; a -- b [color=blue] } b -- c }";
    assert_eq!(pipe("-Tcanon --largest", graph).ok(), pipe("-Tcanon", part).ok());
}

#[test]
fn exported_keys_follow_the_coordinates() {
    let table = pipe("-Ttsv --export degree,component,in-degree --export out-degree", KITE).ok();
    assert!(table.starts_with("id\tx\ty\tdegree\tcomponent\tin-degree\tout-degree\n"));
    let columns = [3, 4, 5, 6].map(|index| column(&table, index));
    assert_eq!(columns, ["2 2 3 2 1 1 1", "0 0 0 0 0 1 1", "1 1 1 1 1 0 1", "1 1 2 1 0 1 0"]);

    let barbell = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n";
    assert_eq!(column(&pipe("-Ttsv --export cluster", barbell).ok(), 3), "0 0 0 1 1 1");
    let coarse = pipe("-Ttsv --export cluster --resolution 0.01", barbell).ok();
    assert_eq!(column(&coarse, 3), "0 0 0 0 0 0");
    assert!(pipe("-Tgraphml --export cluster", barbell).ok().contains("attr.name=\"cluster\""));
    pipe("-Ttsv --export team", KITE).fails("--export: there is no key \"team\"");
    pipe("-Tpng --export degree", KITE).fails("--export is for data");
}

#[test]
fn exporting_a_key_does_not_change_the_picture() {
    let scratch = Scratch::with(&[]);
    let draw = "--example communities:300 --color-by cluster --size-by degree";
    scratch.run(&format!("{draw} --export cluster,degree -o a.svg -o a.tsv")).ok();
    assert_eq!(scratch.read("a.svg"), scratch.run(&format!("{draw} -Tsvg")).ok());
}

#[test]
fn pagerank_has_its_closed_form() {
    // With b a dead end, a = 0.15/2 + 0.85·b/2 and a + b = 1.
    let ranks = column(&pipe("-Ttsv --export pagerank", "digraph { a -> b }").ok(), 3);
    assert_eq!(ranks, format!("{:.6} {:.6}", 0.5 / 1.425, 0.925 / 1.425));
    // In a star of three leaves, the centre has c = 0.15/4 + 0.85·(1 − c).
    let ranks = column(&pipe("-Ttsv --export pagerank", "c p\nc q\nc r\n").ok(), 3);
    assert!(ranks.starts_with(&format!("{:.5} ", 0.8875 / 1.85)), "{ranks}");
}

#[test]
fn exported_attributes_stay_text_and_the_positions_still_open() {
    let nodes = "id,z,note\na,5,=1+1\nb,-1e-3,\"\"\"hi\"\", you\"\n";
    let scratch = Scratch::with(&[("e.txt", KITE), ("n.csv", nodes)]);
    let run = "e.txt --nodes n.csv --export z,note -o o.csv -o o.tsv -o o.parquet";
    scratch.run(run).warns("start with an apostrophe");
    let table = scratch.read("o.csv");
    let rows: Vec<_> = table.lines().map(|line| line.splitn(4, ',').last().unwrap()).collect();
    assert_eq!(rows[..4], ["z_,note", "5,'=1+1", "-1e-3,\"\"\"hi\"\", you\"", ","]);
    let plain = scratch.run("e.txt -Ttsv").ok();
    for saved in ["o.csv", "o.tsv", "o.parquet"] {
        assert_eq!(scratch.run(&format!("e.txt -Ttsv --positions {saved} --pin all")).ok(), plain);
    }
}

const MAIL: &str =
    "from,to,weight,sent\na,b,5,2021-03-01\nb,c,-7,2022-01-01\nc,d,1,2022-12-31\nd,a,2,\n";

#[test]
fn tests_keep_vertices_or_edges_with_their_ends() {
    let scratch = Scratch::with(&[("m.csv", MAIL), ("p.csv", "id,age\na,9\nb,10\nc,?\nd,70\n")]);
    let run = |flags: &str| scratch.run(&format!("m.csv --nodes p.csv -q -Ttsv {flags}"));
    for (flags, kept) in [
        ("--where age>=10", "b d"),
        ("--where age!=10", "a d"),
        ("--where age>9 --where age<70", "b"),
        ("--where id=a,c", "a c"),
        ("--where strength>7", "b c"),
        ("--edges-where sent=2022", "b c d"),
        ("--edges-where sent!=2022", "a b"),
        ("--edges-where weight>2", "a b"),
        ("--edges-where magnitude>2", "a b c"),
        ("--edges-where from=d", "a d"),
        ("--edges-where sent=2022 --where degree>1", "c"),
    ] {
        assert_eq!(column(&run(flags).ok(), 0), kept, "{flags}");
    }
    run("--where agee=1").fails("--where: there is no key \"agee\"; the choices are id,");
    run("--edges-where year=1").fails("weight, magnitude, from, to, source, target, sent");
    run("--edges-where sent=2019").fails("dates from 2021-03-01 to 2022-12-31");
    run("--where age=9 --where age=10").fails("nothing passes age=9 and age=10 together");
    run("--where age").fails("a test such as");
    run("--where id=a --around b").fails("b is not in the part that is kept");
}

#[test]
fn a_least_weight_warns_of_the_strong_negative_ties_that_it_drops() {
    let run = |least| pipe(&format!("-Ttsv --min-weight {least}"), "a b 9\nb c -7\nc d 8\n");
    run(2).warns("use --edges-where 'magnitude>=2'");
    run(8).ok();
}

#[test]
fn follow_gives_the_direction_of_around() {
    let needs = "app lib\nlib core\ntool core\ncore libc\napp ui\n";
    for (flags, kept) in [
        ("--follow in", "lib core tool"),
        ("--follow in --hops all", "app lib core tool"),
        ("--follow out --hops all", "core libc"),
        ("--follow both --hops 2", "app lib core tool libc"),
    ] {
        let table = pipe(&format!("-Ttsv --directed --around core {flags}"), needs).ok();
        assert_eq!(column(&table, 0), kept, "{flags}");
    }
    let table = pipe("-Ttsv --around core --follow out", needs).warns("add --directed");
    assert_eq!(column(&table, 0), "core libc");
    pipe("-Ttsv --follow in", needs).fails("--follow needs --around");
}
