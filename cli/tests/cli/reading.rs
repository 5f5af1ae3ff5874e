//! Saying what the data means, and hearing what was read.

use crate::drawing::{Drawing, assert_near};
use crate::scratch::{Scratch, draw, pipe};

const MAIL: &str =
    "sender,recipient,weight,km,sent\nann,bo,2,10,2024-01-05\nbo,cy,5,30,2024-03-01\ndi,NULL,1,,\n";

#[test]
fn describe_says_what_was_read_and_writes_nothing() {
    let scratch = Scratch::with(&[
        ("mail.csv", MAIL),
        ("people.csv", "id,team,age\nann,red,30\nbo,red,41\ncy,blue,\n"),
    ]);
    let text = scratch.run("mail.csv --nodes people.csv --length-by km --describe -o out.png").ok();
    let lines = Vec::from_iter(
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")),
    );
    for expected in [
        "Format: csv",
        "Ends: 'sender' (column 1) and 'recipient' (column 2)",
        "Weight: 'weight', numbers from 2 to 5",
        "Length: 'km', numbers from 10 to 30",
        "Direction: undirected",
        "Vertices: 4",
        "Edges: 2",
        "Components: 2 (the largest has 3 vertices)",
        "age numbers from 30 to 41; 2 missing",
        "team 2 categories: 'red' (2), 'blue' (1); 1 missing",
        "sent dates from 2024-01-05 to 2024-03-01",
    ] {
        assert!(lines.iter().any(|line| line == expected), "no {expected:?} in\n{text}");
    }
    assert!(text.contains("'NULL' is taken as a missing end") && text.contains("--missing none"));
    assert_eq!(scratch.files(), ["mail.csv", "people.csv"]);
    scratch.run("absent.csv --describe").fails("absent.csv");
}

#[test]
fn direction_can_be_given_and_taken() {
    assert!(pipe("--directed -Tcanon", "a b\n").ok().contains("a -> b"));
    assert!(pipe("--directed=no -Tcanon", "digraph { a -> b }").ok().contains("a -- b"));
    let both_ways = pipe("--directed -Tcanon", ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n").ok();
    assert!(both_ways.contains("a -> b") && both_ways.contains("b -> a"));
}

#[test]
fn several_files_or_a_folder_give_one_graph() {
    let scratch = Scratch::with(&[("1.csv", "from,to\na,b\n"), ("2.gv", "graph { b -- c }")]);
    assert_eq!(scratch.pipe("--merge 1.csv 2.gv - -Ttsv", "c d\n").ok().lines().count(), 5);

    for folder in ["ties/year=2023", "ties/year=2024"] {
        std::fs::create_dir_all(scratch.path(folder)).unwrap();
    }
    scratch.write("ties/year=2023/part-0.csv", "from,to\na,b\n");
    scratch.write("ties/year=2024/part-0.csv", "from,to\nb,c\n");
    scratch.write("ties/_SUCCESS", "");
    scratch.write("ties/year=2024/.part-0.csv.crc", "x");
    let dot: String = scratch.run("ties -Tcanon").ok().split_whitespace().collect();
    assert!(dot.contains("a--b[year=2023];b--c[year=2024];"), "{dot}");
    std::fs::create_dir_all(scratch.path("people/team=red")).unwrap();
    scratch.write("people/team=red/part-0.csv", "id,age\nc,7\n");
    let dot: String = scratch.run("ties --nodes people -Tcanon").ok().split_whitespace().collect();
    assert!(dot.contains("a;b;c[age=7,team=red];"), "{dot}");
    scratch.write("ties/README.md", "These are the ties between all people that we know of.");
    scratch.run("ties -Ttsv").warns("1, the first being 'README.md'");
}

#[test]
fn a_column_gives_lengths() {
    let pipes = "from,to,length,cost\na,b,100,900\nb,c,100,300\nc,d,1000,300\n";
    for (flags, first, last) in [("--focus distances", 1.0, 10.0), ("--length-by cost", 3.0, 1.0)] {
        let drawing = draw(flags, pipes);
        assert_near(drawing.distance("a", "b") / drawing.distance("b", "c"), first, 0.05);
        assert_near(drawing.distance("c", "d") / drawing.distance("b", "c"), last, 0.05);
    }
    pipe("--length-by miles", pipes).fails("the edges have cost, length");
    pipe("--length-by cost --focus shape", pipes).fails("--length-by is for lengths");
}

#[test]
fn latitude_and_longitude_give_a_map() {
    // At 60 degrees north, a degree of longitude is half as long as one of latitude. The square lies
    // across the date line.
    let places = "stop_name,stop_id,stop_lat,stop_lon\nSW,1,60,179.9\nSE,2,60,-179.9\nNE,3,60.1,-179.9\nNW,4,60.1,179.9\nNew,5,,\n";
    let scratch =
        Scratch::with(&[("hops.txt", "1 2\n2 3\n3 4\n4 1\n3 5\n"), ("stops.csv", places)]);
    let map = Drawing::from_tsv(&scratch.run("hops.txt --positions stops.csv -Ttsv").ok());
    assert!(map.at(1)[0] < map.at(2)[0] && map.at(1)[1] == map.at(2)[1]);
    assert!(map.at(1)[1] < map.at(4)[1] && map.at(1)[0] == map.at(4)[0]);
    assert_near(map.distance(1, 2), map.distance(1, 4), 0.005);
    assert!(
        map.distance(3, 5) > 0.1 * map.distance(1, 2)
            && map.distance(3, 5) < 3.0 * map.distance(1, 2)
    );
    assert!(
        scratch.run("hops.txt --nodes stops.csv --positions stops.csv -Tsvg").ok().contains(">NE<")
    );
    scratch.write("swapped.csv", "id,lon,lat\n1,60,179\n");
    scratch.run("hops.txt --positions swapped.csv").fails("swapped?");
}

#[test]
fn a_picture_of_a_hierarchy_names_the_root_and_the_largest_branches() {
    // The root has two children. The hubs are far below it.
    let parent = |id: usize| if id < 64 { id / 2 } else { 32 + id % 32 };
    let rows: String = (2..1000).map(|id| format!("{id},unit {id},{}\n", parent(id))).collect();
    let table = format!("id,name,parent\n1,The Board,\n{rows}");
    let svg = pipe("-Tsvg", &table).ok();
    assert!([">The Board<", ">unit 2<", ">unit 3<"].iter().all(|name| svg.contains(name)));
    let first = pipe("-Tsvg --labels 1", &table).ok();
    assert!(first.contains(">The Board<") && !first.contains(">unit"));
    let rings = |flags: &str, table: &str| pipe(flags, table).ok().matches("<ellipse").count();
    let pairs = |header: &str| format!("{header}\na,b\na,c\n");
    assert_eq!(
        rings("-Tsvg", &pairs("parent,child")),
        rings("-Tsvg --directed", &pairs("from,to")) + 1
    );
}

#[test]
fn the_graph_s_own_file_keeps_its_edges() {
    let scratch = Scratch::with(&[("in.csv", "from,to\na,b\n"), ("in.gv", "graph { a -- b }")]);
    for flags in ["in.csv -o in.csv", "in.csv -o ./in.csv", "--merge in.gv in.csv -Tpng -o in.gv"] {
        scratch.run(flags).fails("without its edges");
    }
    assert_eq!(scratch.read("in.csv"), "from,to\na,b\n");
    scratch.run("in.gv -o in.gv").ok();
    scratch.run("in.csv -o out.gml").warns("out.gml gets DOT text");
    scratch.run("in.csv -o out.txt").ok();
}
