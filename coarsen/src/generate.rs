//! Graphs from their definitions, for examples, tests and benchmarks.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::csr::Csr;

/// A graph as a list of edges.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EdgeList {
    /// Vertices are numbered from 0 up to, and without, this.
    pub vertex_count: usize,
    /// Each edge's two ends.
    pub edges: Vec<[u32; 2]>,
}

impl EdgeList {
    fn new(vertex_count: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> Self {
        Self { vertex_count: vertex_count as usize, edges: edges.into_iter().collect() }
    }

    /// The graph in rows.
    pub fn to_csr(&self) -> Csr {
        Csr::from_edges(self.vertex_count, &self.edges)
    }

    /// This graph and `other` side by side, with `other`'s vertices numbered after these.
    pub fn beside(mut self, other: &Self) -> Self {
        let shift = self.vertex_count as u32;
        self.edges.extend(other.edges.iter().map(|edge| edge.map(|v| v + shift)));
        self.vertex_count += other.vertex_count;
        self
    }
}

/// `n` vertices in a row.
pub fn path(n: u32) -> EdgeList {
    tree(n, 1)
}

/// `n` vertices in a ring.
pub fn cycle(n: u32) -> EdgeList {
    EdgeList::new(n, (0..n).map(|v| [v, (v + 1) % n]))
}

/// Vertex 0 joined to each of `leaves` others.
pub fn star(leaves: u32) -> EdgeList {
    tree(leaves + 1, leaves.max(1))
}

/// `n` vertices, each joined to all others.
pub fn clique(n: u32) -> EdgeList {
    EdgeList::new(n, (0..n).flat_map(|v| (0..v).map(move |u| [u, v])))
}

/// The first `n` vertices, level by level, of the tree in which each has `children` children.
pub fn tree(n: u32, children: u32) -> EdgeList {
    EdgeList::new(n, (1..n).map(|v| [(v - 1) / children, v]))
}

/// A square grid, numbered row by row.
pub fn grid(columns: u32, rows: u32) -> EdgeList {
    lattice(columns, rows, &[[1, 0], [0, 1]], [false, false])
}

/// A grid with one diagonal in every square.
pub fn mesh(columns: u32, rows: u32) -> EdgeList {
    lattice(columns, rows, &[[1, 0], [0, 1], [1, 1]], [false, false])
}

/// A grid whose rows are rings.
pub fn cylinder(columns: u32, rows: u32) -> EdgeList {
    lattice(columns, rows, &[[1, 0], [0, 1]], [true, false])
}

/// A grid whose rows and columns are rings.
pub fn torus(columns: u32, rows: u32) -> EdgeList {
    lattice(columns, rows, &[[1, 0], [0, 1]], [true, true])
}

fn lattice(columns: u32, rows: u32, steps: &[[u32; 2]], wraps: [bool; 2]) -> EdgeList {
    let edges = (0..columns * rows).flat_map(|v| {
        steps.iter().filter_map(move |[right, down]| {
            let (x, y) = (v % columns + right, v / columns + down);
            ((x < columns || wraps[0]) && (y < rows || wraps[1]))
                .then_some([v, y % rows * columns + x % columns])
        })
    });
    EdgeList::new(columns * rows, edges)
}

/// A cubic grid with `side` vertices along each axis.
pub fn cube(side: u32) -> EdgeList {
    let edges = (0..side.pow(3)).flat_map(|v| {
        let strides = [1, side, side * side].into_iter();
        strides.filter(move |stride| v / stride % side + 1 < side).map(move |s| [v, v + s])
    });
    EdgeList::new(side.pow(3), edges)
}

/// The Sierpiński triangle, subdivided `depth` times: 3 (3^depth + 1) / 2 vertices.
pub fn sierpinski(depth: u32) -> EdgeList {
    let mut count = 3;
    let mut triangles = vec![[0, 1, 2]];
    for _ in 0..depth {
        let subdivide = |[a, b, c]: [u32; 3]| {
            let [ab, bc, ca] = [count, count + 1, count + 2];
            count += 3;
            [[a, ab, ca], [ab, b, bc], [ca, bc, c]]
        };
        triangles = triangles.into_iter().flat_map(subdivide).collect();
    }
    EdgeList::new(count, triangles.into_iter().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]))
}

/// A network with hubs, after Barabási and Albert: each new vertex links to `links` earlier
/// ones, chosen in proportion to their degree. A few edges are repeats.
pub fn hubs(n: u32, links: u32, seed: u64) -> EdgeList {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut edges: Vec<[u32; 2]> = Vec::with_capacity(n as usize * links as usize);
    for v in 1..n {
        let ends = 2 * edges.len();
        for _ in 0..links.min(v) {
            let pick = random.random_range(0..ends.max(1));
            edges.push([edges.as_flattened().get(pick).copied().unwrap_or(0), v]);
        }
    }
    EdgeList { vertex_count: n as usize, edges }
}

/// `m` edges between random pairs of `n` vertices, loops and repeats included.
pub fn random(n: u32, m: usize, seed: u64) -> EdgeList {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let count = if n == 0 { 0 } else { m };
    EdgeList::new(n, (0..count).map(|_| [(); 2].map(|()| random.random_range(0..n))))
}
