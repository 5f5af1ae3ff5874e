//! The cells of an adjacency matrix as edges.

use hexfdp_coarsen::parallel;
use rayon::prelude::*;

use super::Network;

/// Two values that are not whole numbers are the same but for rounding if they differ by this share
/// of the larger, or by the second share of the largest in the matrix.
const ROUNDING: [f64; 2] = [1e-4, 1e-6];

impl Network {
    /// Takes the edges as the cells of a matrix, sorted by row and then by column. If it is
    /// symmetric, each edge is kept once. Any other is directed, unless it is a triangle.
    pub fn fold_symmetric_cells(&mut self) {
        let (edges, weights) = (&self.edges, &self.weights);
        let value = |cell: usize| weights.get(cell).copied().unwrap_or(1.0);
        let largest = weights.iter().fold(0.0, |largest, value| value.abs().max(largest));
        // One number is compared without a branch, which makes the search faster.
        let key = |&[row, column]: &[u32; 2]| u64::from(row) << 32 | u64::from(column);
        let is_mirrored = |cell: usize| {
            let [row, column] = edges[cell];
            let mirror = edges.binary_search_by_key(&key(&[column, row]), key);
            let (a, b) = (value(cell), mirror.map_or(0.0, value));
            let slack = (ROUNDING[0] * a.abs().max(b.abs())).max(ROUNDING[1] * largest);
            a == b || ((a - b).abs() <= slack && (a.fract() != 0.0 || b.fract() != 0.0))
        };
        if parallel::indices(edges.len()).all(is_mirrored) {
            let is_upper = Vec::from_iter(edges.iter().map(|[row, column]| row <= column));
            self.retain_edges(|cell| is_upper[cell]);
        }
        self.directed = self.edges.iter().any(|[row, column]| row < column)
            && self.edges.iter().any(|[row, column]| row > column);
    }
}
