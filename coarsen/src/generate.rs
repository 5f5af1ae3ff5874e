//! Graphs from their definitions, for examples, tests and benchmarks.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::csr::Csr;
use crate::hash::mix;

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

/// So many `groups` of `size` consecutive vertices. Each vertex links to `inside` random ones of
/// its group, and to `outside` of the whole graph. A few edges are loops or repeats.
pub fn planted(groups: u32, size: u32, [inside, outside]: [u32; 2], seed: u64) -> EdgeList {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let links = (0..groups * size).flat_map(|v| (0..inside + outside).map(move |link| (v, link)));
    let edges = links.map(|(v, link)| match link < inside {
        true => [v, v / size * size + random.random_range(0..size)],
        false => [v, random.random_range(0..groups * size)],
    });
    EdgeList::new(groups * size, edges)
}

/// [Planted](planted) groups with a single edge from each to the next.
pub fn chain_of_groups(groups: u32, size: u32, inside: u32) -> EdgeList {
    let mut graph = planted(groups, size, [inside, 0], 1);
    graph.edges.extend((1..groups).map(|group| [group * size - 1, group * size]));
    graph
}

/// A square grid with the holes of the Sierpiński carpet, down to holes of a few cells: about
/// `n` vertices, where `n` is at least 1.
pub fn carpet(n: u32) -> EdgeList {
    let depth = (f64::from(n) / 20.0).log(8.0).max(0.0) as u32;
    let blocks = 3_u32.pow(depth);
    // A block of c × c cells has about c² + c/2 vertices of its own.
    let cells = (f64::from(n.div_ceil(8_u32.pow(depth))).sqrt().round() as u32 - 1).max(1);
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
pub fn communities(n: u32) -> EdgeList {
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
        graph = graph.beside(&hubs(size as u32, 2, first as u64));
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
