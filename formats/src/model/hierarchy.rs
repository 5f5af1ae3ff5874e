//! A network that was read as a hierarchy: its edges lead from the parents to their children.

use super::{Builder, Network};

impl Network {
    /// The vertices at the top of a hierarchy, in rising order. Other graphs have none.
    pub fn roots(&self) -> &[u32] {
        &self.roots
    }

    /// The number of vertices in the branch that starts at each vertex, or 0 if it is its own
    /// ancestor. A vertex with several parents counts for the first.
    pub fn branch_sizes(&self) -> Vec<u32> {
        branch_sizes(self.vertex_count(), &self.edges)
    }
}

impl Builder {
    /// Directs the edges, and takes the vertices to which none leads as the roots.
    pub(crate) fn root(&mut self) {
        let mut is_root = vec![true; self.vertex_count()];
        for &[parent, child] in &self.network.edges {
            is_root[child as usize] &= parent == child;
        }
        self.network.roots = (0..).zip(is_root).filter(|pair| pair.1).map(|pair| pair.0).collect();
        self.network.directed = true;
    }
}

/// See [`Network::branch_sizes`]. Each vertex is added to its parent once its children are done.
pub(crate) fn branch_sizes(vertex_count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let (mut parents, mut waiting) = (vec![None; vertex_count], vec![0_u32; vertex_count]);
    for &[parent, child] in edges.iter().filter(|[parent, child]| parent != child) {
        if parents[child as usize].is_none() {
            parents[child as usize] = Some(parent as usize);
            waiting[parent as usize] += 1;
        }
    }
    let mut sizes = vec![1; vertex_count];
    let mut ready = Vec::from_iter((0..vertex_count).filter(|&vertex| waiting[vertex] == 0));
    while let Some(vertex) = ready.pop() {
        if let Some(parent) = parents[vertex] {
            sizes[parent] += sizes[vertex];
            waiting[parent] -= 1;
            ready.extend((waiting[parent] == 0).then_some(parent));
        }
    }
    sizes.iter().zip(waiting).map(|(&size, waiting)| if waiting == 0 { size } else { 0 }).collect()
}
