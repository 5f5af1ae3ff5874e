//! The built-in graphs.

use hexfdp_api::{Error, Network, Settings, front_end};
use hexfdp_coarsen::generate::{self, EdgeList};

const MOST_VERTICES: u32 = 100_000_000;

struct Kind {
    name: &'static str,
    default_size: u32,
    largest_size: u32,
    /// Makes about that many vertices.
    make: fn(u32) -> EdgeList,
}

const fn kind(name: &'static str, default_size: u32, make: fn(u32) -> EdgeList) -> Kind {
    Kind { name, default_size, largest_size: MOST_VERTICES, make }
}

static KINDS: &[Kind] = &[
    kind("carpet", 40_000, generate::carpet),
    kind("communities", 10_000, generate::communities),
    kind("sierpinski", 10_000, sierpinski),
    kind("mesh", 10_000, |n| generate::mesh(root(n, 2), root(n, 2))),
    kind("grid", 10_000, |n| generate::grid(root(n, 2), root(n, 2))),
    kind("cylinder", 2_500, |n| generate::cylinder(root(n, 2), root(n, 2))),
    kind("torus", 10_000, |n| generate::torus(root(4 * n, 2), root(n.div_ceil(4), 2))),
    kind("cube", 4_096, |n| generate::cube(root(n, 3))),
    kind("tree", 3_280, |n| generate::tree(n, 3)),
    kind("hubs", 10_000, |n| generate::hubs(n, 2, 1)),
    kind("star", 500, |n| generate::star(n - 1)),
    kind("path", 100, generate::path),
    kind("cycle", 100, generate::cycle),
    Kind { largest_size: 20_000, ..kind("clique", 20, generate::clique) },
];

/// A kind of graph at a size.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    name: &'static str,
    size: u32,
    make: fn(u32) -> EdgeList,
}

impl Example {
    /// The name of its kind.
    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    /// The name of every kind.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        KINDS.iter().map(|kind| kind.name)
    }

    /// Reads `NAME[:SIZE]`. An unknown name gives `None`, and a bad size an error.
    pub(crate) fn parse(text: &str) -> Option<Result<Self, String>> {
        let (name, size) = text.split_once(':').map_or((text, None), |(a, b)| (a, Some(b)));
        let kind = KINDS.iter().find(|kind| kind.name == name)?;
        let size = size.map_or(Ok(kind.default_size), str::parse);
        Some(match size.ok().filter(|size| (1..=kind.largest_size).contains(size)) {
            Some(size) => Ok(Self { name: kind.name, size, make: kind.make }),
            None => Err(format!("the size is a number of vertices, 1 to {}", kind.largest_size)),
        })
    }

    /// The graph, as if it had been read.
    pub(crate) fn network(&self, settings: &Settings) -> Result<Network, Error> {
        let EdgeList { vertex_count, edges } = (self.make)(self.size);
        let overrides = &front_end::read_options(settings).overrides;
        let data = hexfdp_formats::Network::from_edges(self.name, vertex_count, edges, overrides)?;
        front_end::network(data, false, settings)
    }
}

fn root(n: u32, degree: u8) -> u32 {
    f64::from(n).powf(f64::from(degree).recip()).round() as u32
}

fn sierpinski(n: u32) -> EdgeList {
    generate::sierpinski((f64::from(n) / 1.5).log(3.0).round() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_is_connected_and_near_its_size() {
        for (kind, size) in KINDS.iter().flat_map(|k| [1, 2, 3, 7, 100, 1000].map(|s| (k, s))) {
            let graph = (kind.make)(size);
            let components = hexfdp_coarsen::Components::of(&graph.to_csr());
            assert!(components.labels().iter().all(|&label| label == 0), "{}:{size}", kind.name);
            let near = (size / 2).max(1)..=2 * size + 3;
            assert!(near.contains(&(graph.vertex_count as u32)), "{}:{size}", kind.name);
        }
    }
}
