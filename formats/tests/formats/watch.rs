//! Readers and writers report their progress, and stop when they are told to.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use hexfdp_formats::*;

use crate::options;
use crate::support::{Sketch, read_with};

const EDGES: usize = 100_000;

type Shares = Arc<Mutex<Vec<f64>>>;

/// A watch that notes each share, and asks to stop at the report with the number `last`.
fn recorder(last: usize) -> (Watch, Shares) {
    let shares = Shares::default();
    let noted = Arc::clone(&shares);
    let watch = Watch::new(move |share| {
        let mut shares = noted.lock().unwrap();
        shares.push(share);
        if shares.len() < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    (watch, shares)
}

/// `work` returns whether it was cancelled. It runs on one thread, which has the smallest batches.
#[track_caller]
fn check(name: &str, work: impl Fn(Watch) -> bool + Sync) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (watch, shares) = recorder(usize::MAX);
    assert!(!pool.install(|| work(watch)), "{name}");
    let shares = shares.lock().unwrap();
    let last = shares.last().copied().unwrap_or(0.0);
    assert!(
        shares.len() >= 3 && shares.is_sorted() && (0.5..=1.0).contains(&last),
        "{name}: {shares:?}"
    );

    let (watch, shares) = recorder(2);
    assert!(pool.install(|| work(watch)), "{name}");
    assert_eq!(shares.lock().unwrap().len(), 2, "{name}");
}

#[track_caller]
fn check_reading(name: &str, bytes: &[u8]) {
    check(name, |watch| {
        let error = read_with(name, bytes, &options(|options| options.watch = watch)).err();
        error
            .inspect(|error| assert_eq!(error.kind(), ReadErrorKind::Cancelled, "{error}"))
            .is_some()
    });
}

/// The lines of a path, with the ends in place of `A` and `B`.
fn path(line: &str) -> String {
    let edge = |v: usize| line.replace('A', &v.to_string()).replace('B', &(v + 1).to_string());
    (1..=EDGES).map(|v| edge(v) + "\n").collect()
}

#[test]
fn each_text_reader_reports_and_stops() {
    let count = EDGES + 1;
    let banner = "%%MatrixMarket matrix coordinate pattern general";
    for (name, head, line, tail) in [
        ("g.txt", "", "A B", ""),
        ("g.csv", "from,to,kind\n", "vA,vB,road", ""),
        ("g.mtx", &*format!("{banner}\n{count} {count} {EDGES}\n"), "A B", ""),
        ("bare.gv", "graph {", "A -- B;", "}"),
        ("styled.gv", "graph {", "A -- B [color=red];", "}"),
        ("g.graphml", "<graphml><graph>", r#"<edge source="A" target="B"/>"#, "</graph></graphml>"),
        ("g.gml", "graph [", "edge [ source A target B ]", "]"),
        ("g.json", r#"{"links": ["#, "[A, B],", "[0, 1]]}"),
        ("g.jsonl", "", r#"{"from": A, "to": B}"#, ""),
        ("g.net", &*format!("*Vertices {count}\n*Edges\n"), "A B", ""),
        ("g.sif", "", "A pp B", ""),
        ("g.adjlist", "", "A B", ""),
    ] {
        check_reading(name, [head, &path(line), tail].concat().as_bytes());
    }
}

#[test]
fn decompression_reports_and_stops() {
    let text = path("A                    B");
    for compression in [Compression::Gzip, Compression::Zstd] {
        let mut packed = Vec::new();
        compression.write(&mut packed, |out| out.write_all(text.as_bytes())).unwrap();
        check_reading("g.txt", &packed);
    }
}

#[test]
fn tables_of_vertices_and_of_positions_report_and_stop() {
    let network = Network::from_edges("", EDGES, Vec::new(), &Overrides::default()).unwrap();
    let table = "id,x,y\n".to_owned() + &path("A,B,0");
    let source = Source::Bytes { name: "v.csv", bytes: table.as_bytes() };
    check("positions", |watch| {
        read_positions(source, &network, &crate::options(|options| options.watch = watch)).is_err()
    });
    check("vertices", |watch| {
        network.clone().add_vertex_table(source, &options(|options| options.watch = watch)).is_err()
    });
}

#[test]
fn each_writer_reports_and_stops() {
    let edges = (1..EDGES as u32 / 2).map(|v| [v - 1, v]).collect();
    let network = Network::from_edges("", EDGES / 2, edges, &Overrides::default()).unwrap();
    let sketch = Sketch::new(&network);
    for &(name, format) in OutputFormat::ALL {
        check(name, |watch| {
            let mut options = WriteOptions::default();
            options.watch = watch;
            let (out, placement) = (&mut std::io::sink(), Placement::Geometry(&sketch));
            write(out, format, &network, placement, &options)
                .is_err_and(|error| Cancelled::is_cause_of(&error))
        });
    }
}
