//! Positions read back from `-Ttsv`, measures on them, and small graphs as text.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

#[derive(Debug, PartialEq)]
pub(crate) struct Drawing {
    pub(crate) names: Vec<String>,
    points: HashMap<String, Vec<f64>>,
}

impl Drawing {
    /// Also asserts that every coordinate is finite.
    pub(crate) fn from_tsv(text: &str) -> Self {
        let mut lines = text.lines();
        assert!(lines.next().unwrap().starts_with("id\tx"));
        let mut drawing = Self { names: Vec::new(), points: HashMap::new() };
        for line in lines {
            let mut fields = line.split('\t');
            let name = fields.next().unwrap().to_owned();
            let point: Vec<f64> = fields.map(|field| field.parse().unwrap()).collect();
            assert!(point.iter().all(|x| x.is_finite()), "{line}");
            drawing.points.insert(name.clone(), point);
            drawing.names.push(name);
        }
        drawing
    }

    pub(crate) fn at(&self, name: impl Display) -> &[f64] {
        &self.points[&name.to_string()]
    }

    pub(crate) fn distance(&self, a: impl Display, b: impl Display) -> f64 {
        distance(self.at(a), self.at(b))
    }

    pub(crate) fn mean_length(&self, edges: &[[usize; 2]]) -> f64 {
        edges.iter().map(|[a, b]| self.distance(a, b)).sum::<f64>() / edges.len() as f64
    }

    pub(crate) fn extent(&self, axis: usize) -> f64 {
        let (low, high) = range(self.points.values().map(|point| point[axis]));
        high - low
    }

    pub(crate) fn all_distinct(&self) -> bool {
        let bits = |point: &Vec<f64>| point.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        self.points.values().map(bits).collect::<HashSet<_>>().len() == self.points.len()
    }

    pub(crate) fn crossings(&self, edges: &[[usize; 2]]) -> usize {
        let segments: Vec<_> = edges.iter().map(|ends| ends.map(|end| self.at(end))).collect();
        let side = |[a, b]: [&[f64]; 2], p: &[f64]| {
            (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
        };
        let parts = |s, t: [&[f64]; 2]| side(s, t[0]) * side(s, t[1]) < 0.0;
        let crossing = |i: usize| {
            segments[..i]
                .iter()
                .filter(|&&t| parts(segments[i], t) && parts(t, segments[i]))
                .count()
        };
        (0..segments.len()).map(crossing).sum()
    }
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

pub(crate) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)))
}

#[track_caller]
pub(crate) fn assert_near(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value} is not near {expected}");
}

pub(crate) fn grid(columns: usize, rows: usize) -> Vec<[usize; 2]> {
    let across = (0..columns * rows).filter(|v| (v + 1) % columns != 0).map(|v| [v, v + 1]);
    across.chain((0..columns * (rows - 1)).map(|v| [v, v + columns])).collect()
}

pub(crate) fn edge_list(edges: &[[usize; 2]]) -> String {
    edges.iter().map(|[a, b]| format!("{a} {b}\n")).collect()
}

/// The edges in DOT, after the given statements.
pub(crate) fn dot(statements: &str, edges: &[[usize; 2]]) -> String {
    let edges: String = edges.iter().map(|[a, b]| format!("{a} -- {b}\n")).collect();
    format!("graph {{\n{statements}\n{edges}}}\n")
}
