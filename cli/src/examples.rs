//! The built-in graphs of `--example`.

use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::mix;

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
    kind("carpet", 40_000, carpet),
    kind("communities", 10_000, communities),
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
    pub(crate) name: &'static str,
    size: u32,
    make: fn(u32) -> EdgeList,
}

impl Example {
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

    pub(crate) fn generate(&self) -> EdgeList {
        (self.make)(self.size)
    }
}

fn root(n: u32, degree: u8) -> u32 {
    f64::from(n).powf(f64::from(degree).recip()).round() as u32
}

fn sierpinski(n: u32) -> EdgeList {
    generate::sierpinski((f64::from(n) / 1.5).log(3.0).round() as u32)
}

/// A square grid with the holes of the Sierpiński carpet, down to holes of a few cells.
fn carpet(n: u32) -> EdgeList {
    let depth = (f64::from(n) / 20.0).log(8.0).max(0.0) as u32;
    let blocks = 3_u32.pow(depth);
    // A block of c × c cells has about c² + c/2 vertices of its own.
    let cells = (root(n.div_ceil(8_u32.pow(depth)), 2) - 1).max(1);
    let solid = |x: u32, y: u32| {
        let digits = |place| [x, y].map(|at| at / cells / 3_u32.pow(place) % 3);
        (0..depth).all(|place| digits(place) != [1, 1])
    };
    let side = blocks * cells;
    let mut numbers = vec![u32::MAX; (side as usize + 1).pow(2)];
    let mut graph = EdgeList::default();
    for (x, y) in (0..side).flat_map(|y| (0..side).map(move |x| (x, y))) {
        if !solid(x, y) {
            continue;
        }
        let [a, b, c, d] = [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]].map(|[x, y]| {
            let number = &mut numbers[(y * (side + 1) + x) as usize];
            if *number == u32::MAX {
                *number = graph.vertex_count as u32;
                graph.vertex_count += 1;
            }
            *number
        });
        graph.edges.extend([[a, b], [a, c]]);
        graph.edges.extend((x + 1 == side || !solid(x + 1, y)).then_some([b, d]));
        graph.edges.extend((y + 1 == side || !solid(x, y + 1)).then_some([c, d]));
    }
    graph
}

/// Groups of unequal size, each with its own hubs, and a few links between neighbouring groups.
fn communities(n: u32) -> EdgeList {
    let mut draws = 0;
    let mut below = |bound: usize| {
        draws += 1;
        (mix(1, draws) % bound as u64) as usize
    };
    let mut graph = EdgeList::default();
    let mut groups: Vec<std::ops::Range<usize>> = Vec::new();
    while graph.vertex_count < n as usize {
        let first = graph.vertex_count;
        let size = (n as usize / 40 + below(n as usize / 10 + 1) + 3).min(n as usize - first);
        graph = graph.beside(&generate::hubs(size as u32, 2, first as u64));
        for _ in 0..groups.len().min(2) {
            let other = groups[below(groups.len())].clone();
            for _ in 0..size.div_ceil(25) {
                let ends = [first + below(size), other.start + below(other.len())];
                graph.edges.push(ends.map(|end| end as u32));
            }
        }
        groups.push(first..first + size);
    }
    graph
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
