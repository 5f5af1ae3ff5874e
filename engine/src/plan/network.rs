//! Telling a network from a mesh, a tree or a road map, by its structure alone.
//!
//! The bounds were chosen on the graphs of `docs/performance.md`, and on generated Delaunay meshes,
//! nearest-neighbour graphs and block models.

use hexfdp_coarsen::{Csr, communities};
use rustc_hash::FxHashSet;

use super::structure::Structure;

/// A smaller graph is read vertex by vertex, not group by group.
const FEWEST_VERTICES: usize = 100;

/// With fewer edges for each vertex, a graph is nearly a tree, whatever its degrees.
const FEWEST_EDGES: f64 = 1.1;

/// Balls are grown for up to so many hops.
const HOPS: usize = 8;

/// How many times faster than in a cubic lattice a ball must grow. Meshes of tetrahedra reach 1.8.
const EXPANSION: f64 = 2.2;

/// A graph in which three hops reach this share of the vertices has no room for a shape.
const SMALL_WORLD: f64 = 0.8;

/// The loose edges at a vertex, in the mean: from which on a graph may be a network, and is one.
const LOOSE_EDGES: [f64; 2] = [0.25, 0.53];
const SAMPLED_EDGES: usize = 1024;

/// Communities stand apart if less than this share of the edges lies between them.
const FEW_BETWEEN: f64 = 0.095;

/// In a ring, there are at most so many edges between communities for each of those, and so many
/// pairs that are linked.
const RING_EDGES: usize = 16;
const RING_LINKS: f64 = 1.2;

/// Whether the connected `graph` is a social, citation, nearest-neighbour or similar network.
pub(super) fn is_network(graph: &Csr, structure: Structure) -> bool {
    let count = graph.vertex_count();
    let degree = 2.0 * graph.edge_count() as f64 / count as f64;
    let outgrows_space = |(hops, ball): (usize, Ball)| {
        let in_lattice = (degree + 1.0) * ((2 * hops + 1) as f64 / 3.0).powi(3);
        let expansion = EXPANSION.min((degree + 1.0) / 3.5);
        hops > 1 && ball.size as f64 > expansion * in_lattice
            || hops <= 3 && ball.size as f64 >= SMALL_WORLD * count as f64
    };
    count >= FEWEST_VERTICES
        && degree >= 2.0 * FEWEST_EDGES
        && (structure == Structure::Hubs
            || links_nearest(graph, degree)
            || holds_at(graph, 5, 9, |balls| (1..).zip(balls).any(outgrows_space))
            || holds_at(graph, 3, 9, |balls| {
                balls.take(5).any(|ball| ball.fills_a_pocket(4, count))
            })
            || is_irregular(graph, degree))
}

/// The edges of a mesh lie in its cells. A network has [loose](is_loose) ones all over it, as a small
/// part of one still shows. Where those are only a few, its communities must also stand apart.
fn is_irregular(graph: &Csr, mean_degree: f64) -> bool {
    let (offsets, targets) = (graph.offsets(), graph.targets());
    let arcs = (0..targets.len()).step_by((targets.len() / SAMPLED_EDGES) | 1);
    let edges = arcs.map(|arc| {
        [offsets.partition_point(|&start| start as usize <= arc) - 1, targets[arc] as usize]
    });
    // Roads, power lines and crystals have loose edges too: but few neighbours, or equally many.
    let stands_out = |[v, _]: [usize; 2]| graph.degree(v) as f64 > mean_degree + 1.0;
    if mean_degree <= 3.0 || !edges.clone().any(stands_out) {
        return false;
    }
    let share =
        edges.clone().filter(|&ends| is_loose(graph, ends)).count() as f64 / edges.len() as f64;
    let has_communities = || {
        let labels = communities(&graph.unweighted(), 1.0);
        let between = edges.clone().filter(|&[u, v]| labels[u] != labels[v]).count();
        (between as f64) < FEW_BETWEEN * edges.len() as f64
    };
    share * mean_degree > LOOSE_EDGES[1]
        || share * mean_degree > LOOSE_EDGES[0] && has_communities()
}

/// Whether an edge between two branch points lies in under a fifth of the triangles that their
/// degrees allow, and is not the side of a square cell either.
fn is_loose(graph: &Csr, ends: [usize; 2]) -> bool {
    let [few, many] =
        if graph.degree(ends[0]) <= graph.degree(ends[1]) { ends } else { [ends[1], ends[0]] };
    let others = || graph.neighbours(few).iter().filter(|&&u| u as usize != many);
    let is_beside = |u: &u32| *u as usize != few && graph.neighbours(many).contains(u);
    let (possible, needed) = (graph.degree(few) - 1, (graph.degree(few) - 1).div_ceil(5));
    let is_in_square = || others().any(|&u| graph.neighbours(u as usize).iter().any(is_beside));
    possible >= 2
        && others().filter(|u| is_beside(u)).nth(needed - 1).is_none()
        && (possible > 5 || !is_in_square())
}

/// Whether the network `graph` consists of dense groups with only a few edges between them.
pub(super) fn is_loosely_linked(graph: &Csr) -> bool {
    let count = graph.vertex_count();
    holds_at(graph, 2, 3, |balls| {
        let mut early = balls.take_while(|ball| 3 * ball.size <= 2 * count);
        early.any(|ball| ball.fills_a_pocket(8, count))
    })
}

/// Whether the `communities` of `graph` hang together by a few edges each, and those close a
/// ring or a few.
pub(super) fn is_ring_of(graph: &Csr, communities: &[u32]) -> bool {
    let count = FxHashSet::from_iter(communities.chunk_by(|a, b| a == b).map(|run| run[0])).len();
    let arcs = communities.iter().enumerate().flat_map(|(v, &own)| {
        graph.neighbours(v).iter().map(move |&u| [own, communities[u as usize]])
    });
    let most = RING_EDGES * count;
    let links = Vec::from_iter(arcs.filter(|[own, other]| own < other).take(most));
    count >= 4
        && links.len() < most
        && (count..=(RING_LINKS * count as f64) as usize)
            .contains(&FxHashSet::from_iter(links).len())
}

/// Joining each point to its k nearest leaves no degree below k, and many well above. A mesh has
/// few neighbours at its corners, or the same number everywhere.
fn links_nearest(graph: &Csr, mean_degree: f64) -> bool {
    let least = || (0..graph.vertex_count()).map(|v| graph.degree(v)).min().unwrap_or(0) as f64;
    mean_degree > 8.0 && ((0.6 * mean_degree).max(8.0)..0.9 * mean_degree).contains(&least())
}

/// Whether `test` holds for the balls round at least `needed` of so many sample vertices.
fn holds_at(
    graph: &Csr,
    needed: usize,
    samples: usize,
    test: impl Fn(&mut dyn Iterator<Item = Ball>) -> bool,
) -> bool {
    let mut votes = [0, 0];
    for sample in 0..samples {
        let centre = (2 * sample + 1) * graph.vertex_count() / (2 * samples);
        votes[usize::from(test(&mut balls(graph, centre)))] += 1;
        if votes[1] >= needed || votes[0] > samples - needed {
            break;
        }
    }
    votes[1] >= needed
}

/// The vertices within some number of hops.
#[derive(Clone, Copy)]
struct Ball {
    size: usize,
    /// The vertices one hop short of its boundary, and how many of those have a neighbour on it.
    rim: usize,
    exits: usize,
}

impl Ball {
    /// Whether it nearly fills a dense group: under one in `rarity` of the rim lead further out,
    /// although a third of the graph or more is outside.
    fn fills_a_pocket(self, rarity: usize, vertices: usize) -> bool {
        self.rim >= 8 && rarity * self.exits < self.rim && 3 * self.size <= 2 * vertices
    }
}

/// The balls of one hop round `centre`, of two hops, and so on up to [`HOPS`].
fn balls(graph: &Csr, centre: usize) -> impl Iterator<Item = Ball> {
    // One more than the hops from the centre, or 0 if not yet reached.
    let mut marks = vec![0; graph.vertex_count()];
    marks[centre] = 1;
    let (mut members, mut start) = (vec![centre as u32], 0);
    (2..HOPS as u8 + 2).map(move |mark| {
        let (rim, mut exits) = (start..members.len(), 0);
        start = rim.end;
        for index in rim.clone() {
            let mut leads_on = false;
            for &u in graph.neighbours(members[index] as usize) {
                if marks[u as usize] == 0 {
                    marks[u as usize] = mark;
                    members.push(u);
                }
                leads_on |= marks[u as usize] == mark;
            }
            exits += usize::from(leads_on);
        }
        Ball { size: members.len(), rim: rim.len(), exits }
    })
}
