//! Edges that end at a cluster. As in fdp, a node with the name of a cluster stands for its box.

use foldhash::HashMap;
use kurbo::Rect;

use super::Drawing;
use crate::look::Look;

impl Look {
    /// The nodes that are named like one of the [`clusters`](Self::clusters), in rising order, each
    /// with the index of that cluster.
    pub fn cluster_nodes(&self) -> Vec<(u32, usize)> {
        let name = |subgraph: usize| self.network.subgraphs()[subgraph].name.as_deref();
        let clusters = self.clusters().iter().enumerate();
        let by_name: HashMap<&str, usize> = clusters
            .filter_map(|(index, cluster)| Some((name(cluster.subgraph)?, index)))
            .collect();
        let count = if by_name.is_empty() { 0 } else { self.network.vertex_count() as u32 };
        (0..count).filter_map(|v| Some((v, *by_name.get(self.network.vertex_name(v))?))).collect()
    }
}

impl Drawing<'_> {
    /// The box of the cluster that `vertex` stands for, if that is drawn.
    #[inline]
    pub(super) fn cluster_box_for(&self, vertex: u32) -> Option<Rect> {
        let found = self.cluster_nodes.binary_search_by_key(&vertex, |node| node.0).ok()?;
        let cluster = &self.look.clusters()[self.cluster_nodes[found].1];
        Some(self.placed_cluster(cluster.subgraph)?.area)
    }
}
