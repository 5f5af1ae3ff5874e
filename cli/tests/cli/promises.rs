//! Command lines and saved positions of release 0.1.0. The files in `saved-0.1.0` are its output.

use std::collections::BTreeMap;
use std::path::Path;

use crate::scratch::Scratch;

/// A scratch folder with a copy of the saved files.
fn saved() -> Scratch {
    let scratch = Scratch::with(&[("pins", "Ada\n"), ("nodes.csv", "id,team\nAda,red\n")]);
    for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/saved-0.1.0").read_dir().unwrap()
    {
        let file = file.unwrap();
        scratch.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    scratch
}

fn rows(table: &str) -> BTreeMap<&str, Vec<f64>> {
    let lines = table.lines().skip(1).map(|line| line.split_once('\t').unwrap());
    lines.map(|(id, rest)| (id, rest.split('\t').map(|x| x.parse().unwrap()).collect())).collect()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn saved_positions_open_whole_in_every_format() {
    let scratch = saved();
    let reopened =
        |file: &str| scratch.run(&format!("small.csv --positions {file} --pin all -Ttsv")).ok();
    for file in ["small-saved.tsv", "small-saved-3d.tsv"] {
        assert_eq!(rows(&reopened(file)), rows(&scratch.read(file)));
    }
    let table = scratch.read("small-saved.tsv");
    let expected = rows(&table);
    for format in "dot xdot plain plain-ext json json0 csv graphml gexf svg".split(' ') {
        let table = reopened(&format!("small-saved.{format}"));
        let found = rows(&table);
        // A picture has its own scale and origin, so distances from one vertex are compared.
        let reach = |all: &BTreeMap<_, Vec<f64>>, id| {
            distance(&all[id], &all["Ada"]) / distance(&all["007"], &all["Ada"])
        };
        for id in expected.keys() {
            assert!((reach(&found, id) - reach(&expected, id)).abs() < 0.01, "{format}: {id}");
            assert!(format == "svg" || distance(&found[id], &expected[id]) < 0.1, "{format}: {id}");
        }
    }
}

#[test]
fn a_saved_network_keeps_its_drawing_as_it_grows() {
    let scratch = saved();
    scratch.write("grown.txt", scratch.read("network.txt") + "7 new\n8 new\n");
    let (before, after) = (
        scratch.read("network-saved.tsv"),
        scratch.run("grown.txt --positions network-saved.tsv -Ttsv").ok(),
    );
    let (before, after, edges) = (rows(&before), rows(&after), scratch.read("network.txt"));
    let ends = edges.lines().map(|line| line.split_once(' ').unwrap());
    let total: f64 = ends.map(|(tail, head)| distance(&before[tail], &before[head])).sum();
    let mean_edge = total / edges.lines().count() as f64;
    let furthest = before.iter().map(|(id, at)| distance(at, &after[id])).fold(0.0, f64::max);
    assert!(furthest < 0.5 * mean_edge, "{furthest} of {mean_edge}");
}

#[test]
fn command_lines_keep_their_exit_codes() {
    let scratch = saved();
    let working = [
        "small.csv --from csv --columns source,target --delimiter , --header yes --encoding utf-8",
        "small.csv --nodes nodes.csv --color-by team --size-by degree --theme dark --pixels 300x200 -o a.png",
        "small.csv -o a.svg -o a.pdf -o a.html -o a.graphml -o a.gexf -o a.json --stats --trace t.csv",
        "small.csv --weights ignore --preset fast --seed 3 --threads 2 --dim 3 --components gravity",
        "small.csv --positions small-saved.tsv --pin pins --firmness 0.2",
        "small-saved.dot --use-pos -y -s72",
        "small.csv --model eades --spring 2 --charge 0.2 --init sa --init-steps 9 --refine sim",
        "small.csv --repulsion 1 --iterations 5 --levels 1 --exact -q -v",
        "--example hubs:200 --color-by cluster -Tpng:cairo -o b.png",
        "small-saved.dot -Ksfdp -Goverlap=false -Gsplines=true -Nshape=box -Ecolor=red -Afontsize=9 -Tsvg -O",
        "small-saved.dot -Kneato -n2 -Txdot -x -Lg",
        "small-saved.dot -Tcanon -Tdot_json",
        "-V",
        "--version",
        "--generate man",
    ];
    for line in working {
        let outcome = scratch.run(line);
        assert_eq!(outcome.code, Some(0), "{line}: {}", outcome.stderr);
    }
    for line in ["missing.csv", "small.csv --firmness 1", "small.csv -Tnone", "small.csv --dim 11"]
    {
        assert_eq!(scratch.run(line).code, Some(1), "{line}");
    }
}
