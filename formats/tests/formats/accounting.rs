//! The rule for every reader: each row is used, is counted in a warning, or is an error.

use hexfdp_formats::{Network, ReadOptions, Source, read_merged};
use proptest::prelude::*;

use crate::support::{describe, read_with};

/// How a format writes a file, and each kind of row, with `A` and `B` for the names.
struct Format {
    name: &'static str,
    around: [&'static str; 2],
    between: &'static str,
    edge: &'static str,
    /// The ways to name a vertex without an edge.
    lone: &'static [&'static str],
    /// Things that are neither.
    strays: &'static [&'static str],
}

const fn lines(
    name: &'static str,
    head: &'static str,
    edge: &'static str,
    lone: &'static [&'static str],
    strays: &'static [&'static str],
) -> Format {
    Format { name, around: [head, "\n"], between: "\n", edge, lone, strays }
}

const FORMATS: [Format; 14] = [
    lines(
        "g.csv",
        "from,to,note\n",
        "A,B,x",
        &["A,,x", ",A,", "A,NULL,x", "NA,A,x", "A"],
        &[",,A", "# A, B", "#N/A,\\N,A"],
    ),
    lines(
        "g.csv",
        "Source;Target\n",
        "A;B",
        &["A;", ";A", "A;#N/A", "\"A\";\"\""],
        &["// A;B", "NULL;NULL"],
    ),
    lines("g.tsv", "src\tdst\tweight\n", "A\tB\t2", &["A\t\t2", "\tA\t", "A\t\\N\t1"], &["\t\t7"]),
    lines("g.txt", "", "A B", &["A", "A NA", "NULL A"], &["NA NA"]),
    lines(
        "g.jsonl",
        "",
        r#"{"from":"A","to":"B"}"#,
        &[r#"{"from":"A"}"#, r#"{"from":null,"to":"A"}"#, r#"{"from":"A","to":"N/A"}"#],
        &[r#"{"from":null,"to":null,"k":"A"}"#],
    ),
    lines("g.sif", "", "A pp B", &["A"], &["v100 pp v101"]),
    lines("g.gfa", "H\tVN:Z:1.0\n", "L\tA\t+\tB\t+\t*", &["S\tA\t*"], &["P\tA\tv100+\t*", "W\tA"]),
    lines(
        "g.nt",
        "",
        "<A> <p> <B> .",
        &["<A> <size> \"7\" ."],
        &["<v100> <k> \"x\" .\n<v100> <k> \"A\" ."],
    ),
    lines("g.adjlist", "", "A B", &["A"], &["A"]),
    lines("g.lgl", "", "# A\nB", &["# A"], &["# A"]),
    Format {
        name: "g.json",
        around: ["{\"links\":[", "]}"],
        between: ",",
        edge: r#"["A","B"]"#,
        lone: &[r#"["A",null]"#],
        strays: &["[null,null]"],
    },
    Format {
        name: "g.gml",
        around: ["graph [\n", "\n]"],
        between: "\n",
        edge: "edge [ source \"A\" target \"B\" ]",
        lone: &["node [ id \"A\" ]"],
        strays: &["shape [ k \"A\" ]"],
    },
    Format {
        name: "g.graphml",
        around: ["<graphml><graph>", "</graph></graphml>"],
        between: "",
        edge: "<edge source='A' target='B'/>",
        lone: &["<node id='A'/>"],
        strays: &["<link k='A'/>", "<node id='v100'><port name='A'/></node>"],
    },
    Format {
        name: "g.gexf",
        around: ["<gexf><graph><edges>", "</edges></graph></gexf>"],
        between: "",
        edge: "<edge source='A' target='B'/>",
        lone: &["<node id='A'/>"],
        strays: &["<arc k='A'/>"],
    },
];

#[derive(Debug, Clone, Copy)]
enum Row {
    Edge,
    Lone(prop::sample::Index),
    Stray(prop::sample::Index),
}

/// The edges join vertices from `v100` on, and any other row has a name of its own from `v1000` on.
/// Half of the rows are edges, as a file with hardly any is refused.
fn rows() -> impl Strategy<Value = Vec<Row>> {
    let other = prop_oneof![
        Just(Row::Edge),
        any::<prop::sample::Index>().prop_map(Row::Lone),
        any::<prop::sample::Index>().prop_map(Row::Stray)
    ];
    prop::collection::vec(other, 1..12)
        .prop_map(|others| others.into_iter().flat_map(|row| [Row::Edge, row]).collect())
}

fn written(format: &Format, rows: &[Row], first: usize) -> String {
    let row = |(number, row): (usize, &Row)| {
        let (form, names) = match *row {
            Row::Edge => (format.edge, [100 + number, 101 + number]),
            Row::Lone(which) => (*which.get(format.lone), [1000 + number; 2]),
            Row::Stray(which) => (*which.get(format.strays), [1000 + number; 2]),
        };
        // The capitals of `NA` and `#N/A` are no names.
        let kept = form.replace("NA", "\x01").replace("N/A", "\x02");
        let named =
            kept.replace('A', &format!("v{}", names[0])).replace('B', &format!("v{}", names[1]));
        named.replace('\x01', "NA").replace('\x02', "N/A")
    };
    let body = Vec::from_iter((first..).zip(rows).map(row)).join(format.between);
    [format.around[0], &body, format.around[1]].concat()
}

/// The sum of the counts in warnings such as "rows are skipped: 3, the first being…".
fn counted(network: &Network) -> usize {
    let count = |warning: &str| {
        warning.split_once(", the first being")?.0.rsplit(' ').next()?.parse::<usize>().ok()
    };
    network.warnings().iter().filter_map(|warning| count(warning)).sum()
}

fn check(network: &Network, rows: &[Row], text: &str) -> Result<(), TestCaseError> {
    let (graph, warnings) = (describe(network), network.warnings());
    let is_used = |number: usize| graph.contains(&format!("v{}", 1000 + number));
    let edges = rows.iter().filter(|row| matches!(row, Row::Edge)).count();
    prop_assert_eq!(network.edges().len(), edges, "{}\n{}\n{:?}", text, graph, warnings);
    let mut unused = 0;
    for (number, row) in rows.iter().enumerate() {
        prop_assert!(!matches!(row, Row::Lone(_)) || is_used(number), "{text}\n{graph}");
        unused += usize::from(matches!(row, Row::Stray(_)) && !is_used(number));
    }
    prop_assert!(counted(network) >= unused, "{text}\n{graph}\n{warnings:?}");
    prop_assert!(edges < rows.len() || counted(network) == 0, "{text}\n{warnings:?}");
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(60) })]

    #[test]
    fn each_row_is_used_or_counted(rows in rows()) {
        for format in &FORMATS {
            let text = written(format, &rows, 0);
            let network = read_with(format.name, text.as_bytes(), &ReadOptions::default());
            check(&network.map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?, &rows, &text)?;
        }
    }

    #[test]
    fn so_is_each_row_of_each_merged_file(rows in rows(), cut in any::<prop::sample::Index>()) {
        let (format, cut) = (&FORMATS[0], 2 * cut.index(rows.len() / 2));
        let texts = [written(format, &rows[..cut], 0), written(format, &rows[cut..], cut)];
        let sources = texts.each_ref().map(|text| Source::Bytes { name: "part.csv", bytes: text.as_bytes() });
        check(&read_merged(&sources, &ReadOptions::default()).unwrap(), &rows, &texts.concat())?;
    }

    #[cfg(feature = "arrow")]
    #[test]
    fn so_is_each_row_of_a_columnar_file(rows in rows()) {
        let format = Format { strays: &[",,A", "NULL,,A"], lone: &["A,,x", ",A,", "A,NULL,x"], ..FORMATS[0] };
        let text = written(&format, &rows, 0);
        for bytes in crate::columnar::of_csv(&text) {
            check(&read_with("", &bytes, &ReadOptions::default()).unwrap(), &rows, &text)?;
        }
    }
}
