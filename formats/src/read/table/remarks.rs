//! What the comments above a SNAP or KONECT edge list declare.

use crate::error::{ReadError, Result};
use crate::model::Builder;
use crate::read::columns::sides;
use crate::read::scan;

#[derive(Default)]
pub(super) struct Remarks {
    pub(super) is_konect: bool,
    is_directed: bool,
    /// KONECT numbers each side of a bipartite graph from 1.
    is_bipartite: bool,
    /// The number of edges, and where it is declared.
    edges: Option<(u64, usize)>,
}

impl Remarks {
    pub(super) fn of(preamble: &str) -> Self {
        let mut remarks = Self::default();
        for (index, (start, line)) in scan::lines(preamble, 0).enumerate().take(32) {
            let Some(rest) = line.strip_prefix(['#', '%']) else { continue };
            let words: Vec<_> = rest.split_whitespace().take(8).collect();
            match (line.starts_with('%'), index, &words[..]) {
                (true, 0, [kind @ ("sym" | "asym" | "bip"), ..]) => {
                    remarks.is_konect = true;
                    remarks.is_directed = *kind == "asym";
                    remarks.is_bipartite = *kind == "bip";
                }
                (true, 1, [edges, _, _] | [edges, _]) if remarks.is_konect => {
                    remarks.edges = edges.parse().ok().map(|edges| (edges, start));
                }
                (false, _, ["Nodes:", _, "Edges:", edges]) => {
                    remarks.edges = edges.parse().ok().map(|edges| (edges, start));
                }
                (false, _, ["Directed", graph, ..]) if graph.starts_with("graph") => {
                    remarks.is_directed = true;
                }
                _ => {}
            }
        }
        remarks
    }

    pub(super) fn apply(&self, builder: &mut Builder) -> Result<()> {
        let network = &mut builder.network;
        network.directed |= self.is_directed;
        if let Some((declared, start)) = self.edges {
            let found = network.edges.len() as u64;
            // Some files list each edge in both directions, and count it once.
            let loops = || network.edges.iter().filter(|[tail, head]| tail == head).count() as u64;
            let doubled = declared.saturating_mul(2);
            if found != declared && found != doubled && found + loops() != doubled {
                return Err(ReadError::miscount("edges", declared, found).at(start));
            }
        }
        if self.is_bipartite {
            sides::rename(&sides::prefixes(&Default::default()), builder)?;
        }
        Ok(())
    }
}
