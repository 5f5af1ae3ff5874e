//! Finding the two ends among a table's columns, and two kinds of vertex.

use hexfdp_formats::{Network, ReadOptions, Source};
use proptest::prelude::*;

use crate::options;
use crate::support::{describe, read_text, read_with};

fn edges(network: &Network) -> String {
    let named = |ends: &[u32; 2]| ends.map(|end| network.vertex_name(end)).join("-");
    network.edges().iter().map(named).collect::<Vec<_>>().join(" ")
}

/// Checks each text's edges, and that it has one warning with the given words, or none. It must
/// give the same graph under every name.
#[track_caller]
fn check_edges(cases: &[(&str, &str, &str)]) {
    let mut wrong = String::new();
    for (text, expected, words) in cases {
        let network = read_text("g.csv", text);
        let is_warned_right = match network.warnings() {
            [] => words.is_empty(),
            [warning] => !words.is_empty() && warning.contains(words),
            _ => false,
        };
        if edges(&network) != *expected || !is_warned_right {
            wrong += &format!("{text:?}: {} {:?}\n", edges(&network), network.warnings());
        }
        for name in ["", "g.txt", "g.tsv"] {
            assert_eq!(describe(&read_text(name, text)), describe(&network), "{name} {text:?}");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn names_tell_the_ends() {
    check_edges(&[
        ("when,src_port,dst_port,src_ip,dst_ip\n9,80,81,h1,h2\n8,81,80,h2,h3\n", "h1-h2 h2-h3", ""),
        ("ts,srcaddr,dstaddr\n5,h1,h2\n", "h1-h2", ""),
        ("uid,id.orig_h,id.resp_h\nC7,h1,h2\nC9,h1,h3\n", "h1-h2 h1-h3", ""),
        (":START_ID(P),year,:END_ID(M)\np,1990,m\nq,1991,m\n", "p-m q-m", ""),
        ("head,relation,tail\np,r,q\nq,r,s\n", "p-q q-s", ""),
        ("tail,head\np,q\nq,s\n", "p-q q-s", ""),
        (
            "start_time,end_time,start_station,end_station\n8:00,8:10,Elm,Oak\n8:10,9:00,Oak,Ash\n",
            "Elm-Oak Oak-Ash",
            "",
        ),
        ("from,to,person_a,person_b\n2001-01-01,2002-01-01,p,q\n", "p-q", ""),
        ("team,name_x,name_y\nred,p,q\nred,q,s\n", "p-q q-s", ""),
        (
            "#Row ID\tLocus Interactor A\tLocus Interactor B\n7\t31\t32\n8\t32\t33\n",
            "31-32 32-33",
            "",
        ),
        ("#n\tgene a\tgene b\n\t1\t2\n8\t2\t3\n", "1-2 2-3", ""),
        ("# time src dst size\n5 1 2 9\n6 2 3 9\n", "1-2 2-3", ""),
        ("KRT1 KRT2\nTP53 MDM2\n", "TP53-MDM2", "header=no"),
        ("A,B\nann,bo\nbo,cy\n", "ann-bo bo-cy", "header=no"),
        ("user,item\nann,pen\nbo,pen\n", "ann-pen bo-pen", ""),
    ]);
}

#[test]
fn values_tell_the_ends() {
    check_edges(&[
        ("p\tlikes\tq\nq\tlikes\tr\nr\thates\tp\n", "p-q q-r r-p", ""),
        ("p likes q\nq likes r\nr hates p\n", "p-q q-r r-p", ""),
        ("2020-01-01,p,q\n2020-01-02,q,r\n", "p-q q-r", ""),
        (
            "K1,7,AAA,21,BBB,22\nK1,7,BBB,22,CCC,23\nK2,9,CCC,23,AAA,21\n",
            "AAA-BBB BBB-CCC CCC-AAA",
            "",
        ),
        ("no,lender,debtor\n1,p,q\n2,q,r\n3,r,p\n", "p-q q-r r-p", ""),
        ("id,boss,room\n1,3,k\n2,3,l\n3,1,m\n", "1-3 2-3 3-1", ""),
        ("1600000000 1 2\n1600000007 2 3\n1600000009 3 1\n", "1-2 2-3 3-1", "columns=1,2"),
        ("p,q,r\nq,r,p\nr,p,q\n", "p-q q-r r-p", "as in 'p' -- 'q'"),
        ("p,q,yes,no\nq,r,no,yes\nr,s,no,no\n", "p-q q-r r-s", ""),
        ("1::7::5::900000000\n2::7::3::900000005\n", "1-7 2-7", "bipartite"),
        ("player,position,club\nAda,wing,Lee\nBea,back,Kim\n", "Ada-Lee Bea-Kim", "columns=1,2"),
        ("who,whom,km\n1,0,1\n2,1,1\n3,0,1\n4,0,1\n", "1-0 2-1 3-0 4-0", ""),
        ("Los Altos Rome\nRome San Remo\n", "Los-Rome Rome-Remo", "columns=1,2"),
        ("2,1,red\n3,2,red\n4,1,blue\n", "2-1 3-2 4-1", ""),
        ("1 2 1\n2 3 2\n3 4 3\n4 1 1\n", "1-2 2-3 3-4 4-1", ""),
        ("\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7\n", "5-6 6-7", ""),
        ("from to\n1 5 6\n2 6 7\n3 7 5\n", "5-6 6-7 7-5", ""),
        ("from to\n1 2 0.5\n2 3 4\n", "1-2 2-3", ""),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'weight': 2}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""),
        ("Room 1,Room 2\nRoom 2,Room 3\n", "Room 1-Room 2 Room 2-Room 3", ""),
    ]);
}

#[test]
fn rows_that_start_like_comments_are_not_lost() {
    check_edges(&[
        ("from\tto\n#a\tb\n# a remark\nb\t#a\n", "#a-b b-#a", ""),
        ("from to\n#a b\n#this is a remark\nb c\n", "#a-b b-c", ""),
        ("#a #b\n#b #c\n", "#a-#b #b-#c", "line 1"),
        ("x #a\n#a #b\n", "x-#a #a-#b", "line 2"),
        ("#a\tx\n#b\tx\n", "#a-x #b-x", "line 1"),
        ("#two words\n1 2\n#2 3\n3 1\n", "1-2 3-1", ""),
        ("1\t2\n#2\t3\n3\t1\n", "1-2 3-1", "skipped as comments: 1"),
    ]);
}

#[test]
fn a_commented_header_can_be_named() {
    let options = options(|o| o.columns = ["Late", "#Early"].map(String::from).into());
    let network = read_with("", b"#Early\tx\tLate\n1\t2\t3\n", &options).unwrap();
    assert_eq!(describe(&network), "3 1 | 3-1[x=2]");
}

#[test]
fn a_late_row_settles_the_decimal_mark() {
    let top: String = (0..300).map(|row| format!("{row};{};1\n", row + 1)).collect();
    for (last, expected) in [("1.25", 1.125), ("1,25", 1125.0), ("2", 1.125)] {
        let network = read_text("g.csv", &format!("from;to;weight\n{top}a;b;1.125\nb;c;{last}\n"));
        assert_eq!(network.weights().unwrap()[300], expected);
    }
}

#[test]
fn one_table_may_list_vertices_and_edges() {
    let text = "_id,_labels,_start,_end,_type\n5,:P,,,\n6,:Q,,,\n7,:Q,,,\n,,6,5,R\n";
    let expected = "5[_labels=:P] 6[_labels=:Q] 7[_labels=:Q] | 6-5[_type=R]";
    assert_eq!(describe(&read_text("", text)), expected);
}

fn add(network: &mut Network, text: &str) {
    let source = Source::Bytes { name: "nodes", bytes: text.as_bytes() };
    network.add_vertex_table(source, &ReadOptions::default()).unwrap();
}

#[test]
fn two_kinds_of_vertex_are_suggested_and_kept_apart() {
    let text = "reader_id,book_id\n1,1\n1,2\n2,1\n";
    check_edges(&[
        (text, "1-1 1-2 2-1", "bipartite"),
        ("user_id,friend_id\n1,2\n2,3\n3,1\n", "1-2 2-3 3-1", ""),
        ("reader_id,book_id\n1,7\n1,8\n2,7\n", "1-7 1-8 2-7", ""),
    ]);
    let options = options(|options| options.bipartite = true);
    let parted = |text: &str| read_with("", text.as_bytes(), &options).unwrap();
    let mut network = parted("user,book\n1,1\n1,2\n2,1\n");
    add(&mut network, "title,book\nEmma,1\n");
    let expected = "user:1[side=user] book:1[side=book,title=Emma] book:2[side=book] \
                    user:2[side=user] | user:1-book:1 user:1-book:2 user:2-book:1";
    assert_eq!((describe(&network).as_str(), network.warnings()), (expected, &[][..]));
    assert_eq!(describe(&parted("1 1\n")), "L1[side=left] R1[side=right] | L1-R1");
    assert_eq!(describe(&parted("a x\n")), "a[side=left] x[side=right] | a-x");
}

#[test]
fn vertex_tables_keep_their_text_and_find_their_names() {
    for (text, expected) in [
        ("id,sets\na,\"2,10\"\nb,007\n", "a[sets=2,10] b[sets=007] | a-b"),
        ("id,k,k\na,1,2\n", "a[k=1,k_3=2] b | a-b"),
        ("id,name\n1,a\n2,b\n", "a[id=1] b[id=2] | a-b"),
        ("\"name\" \"age\"\n\"1\" \"a\" 30\n", "a[age=30,column1=1] b | a-b"),
    ] {
        let mut network = read_text("", "a b\n");
        add(&mut network, text);
        assert_eq!(describe(&network), expected);
    }
}

/// A ring with chords, as pairs of vertices.
fn ring(size: usize, step: usize) -> Vec<[usize; 2]> {
    (0..size).flat_map(|at| [[at, (at + 1) % size], [at, (at * step + 2) % size]]).collect()
}

#[test]
fn numbered_triples_and_contacts_are_not_weighted_edges() {
    let pairs = ring(40, 3);
    let expected: Vec<_> = pairs.iter().map(|[tail, head]| format!("{tail}-{head}")).collect();
    let forms: [fn(usize, [usize; 2]) -> String; 3] = [
        |row, [tail, head]| format!("{tail}\tr{}\t{head}\n", row % 3),
        |row, [tail, head]| format!("{tail} {} {head}\n", row % 3),
        |row, [tail, head]| format!("{} {tail} {head}\n", 1000 + row / 4 * 20),
    ];
    for form in forms {
        let text: String = pairs.iter().enumerate().map(|(row, &ends)| form(row, ends)).collect();
        check_edges(&[(&text, &expected.join(" "), "columns=1,2 would choose otherwise")]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn the_ends_are_found_in_any_order_of_columns(
        size in 12_usize..200,
        step in 2_usize..7,
        order in Just([0, 1, 2, 3, 4, 5]).prop_shuffle(),
        delimiter in prop::sample::select(&[",", "\t", ";", "|"][..]),
    ) {
        let (mut text, mut expected) = (String::new(), Vec::new());
        let is_reversed = order.iter().position(|&c| c == 0) > order.iter().position(|&c| c == 1);
        for (row, [tail, head]) in ring(size, step).into_iter().enumerate() {
            let cells = [
                format!("p{tail}"),
                format!("p{head}"),
                row.to_string(),
                (1_600_000_000 + 7 * row).to_string(),
                ["knows", "owes", "met"][row % 3].to_owned(),
                format!("0.{row}"),
            ];
            text += &(order.map(|column| &*cells[column]).join(delimiter) + "\n");
            expected.push(if is_reversed { format!("p{head}-p{tail}") } else { format!("p{tail}-p{head}") });
        }
        prop_assert_eq!(edges(&read_text("", &text)), expected.join(" "));
    }

    #[test]
    fn a_weighted_edge_list_is_read_in_silence(
        size in 4_usize..200,
        step in 2_usize..7,
        weights in prop::collection::vec(1..40, 400),
    ) {
        let rows = ring(size, step).into_iter().zip(weights);
        let text: String = rows.map(|([tail, head], weight)| format!("{tail} {head} {weight}\n")).collect();
        let network = read_text("", &text);
        prop_assert_eq!((network.vertex_count(), network.warnings()), (size, &[][..]));
        prop_assert_eq!(network.weights().map(<[f64]>::len), Some(2 * size));
    }
}
