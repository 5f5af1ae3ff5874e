//! `--focus`, `--repeats` and what `--stats` says of them.

use crate::scratch::pipe;

fn focus(args: &str, input: &str) -> String {
    let stats = pipe(&format!("--stats -Ttsv {args}"), input).stderr;
    stats.lines().find_map(|line| line.strip_prefix("focus")).unwrap().trim().into()
}

/// The drawn length of the edge from `a` to `b`, over that from `b` to `c`.
fn first_over_second(args: &str, input: &str) -> f64 {
    let table = pipe(&format!("-Ttsv {args}"), input).ok();
    let numbers = |line: &str| Vec::from_iter(line.split('\t').flat_map(str::parse::<f64>));
    let points: Vec<_> = table.lines().skip(1).map(numbers).collect();
    let length = |a: &[f64], b: &[f64]| (a[0] - b[0]).hypot(a[1] - b[1]);
    length(&points[0], &points[1]) / length(&points[1], &points[2])
}

#[test]
fn networks_show_communities_unless_they_are_dot_or_the_forces_are_named() {
    let network = "--example communities:1000";
    assert_eq!(focus(network, ""), "communities");
    assert_eq!(focus("--example mesh:1000", ""), "shape");
    for named in ["--focus shape", "--repulsion 1", "--model eades"] {
        assert_eq!(focus(&format!("{network} {named}"), ""), "shape", "{named}");
    }
    let dot = pipe(&format!("{network} -Tcanon"), "").ok();
    assert_eq!([focus("", &dot), focus("--focus auto", &dot)], ["shape", "communities"]);
}

#[test]
fn distances_follow_len() {
    let ratio = first_over_second("--focus distances", "graph { a -- b [len=3]; b -- c }");
    assert!((ratio - 3.0).abs() < 0.03, "{ratio}");
}

#[test]
fn repeated_edges_add_up_only_when_asked() {
    let edges = "a b\n".repeat(100) + "b c\n";
    assert!((first_over_second("", &edges) - 1.0).abs() < 0.02);
    assert!(first_over_second("--repeats sum", &edges) < 0.5);
}
