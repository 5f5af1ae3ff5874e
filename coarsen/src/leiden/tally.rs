//! Adding up the weights of one vertex's edges, by the community at their far end.

use std::sync::{Mutex, PoisonError};

pub(super) struct Tally {
    /// For each community; all zero between two vertices.
    sums: Vec<f32>,
    touched: Vec<u32>,
}

impl Tally {
    pub(super) fn sums(&self) -> &[f32] {
        &self.sums
    }

    /// Each distinct label of the `count` items with its total weight, in the order of first
    /// appearance. Labels without weight are left out. The result must be read to its end.
    #[inline]
    pub(super) fn of(
        &mut self,
        count: usize,
        items: impl Iterator<Item = (u32, f32)>,
    ) -> impl Iterator<Item = (u32, f32)> {
        if self.touched.len() < count {
            self.touched.resize(count, 0);
        }
        let (sums, touched, mut end) = (&mut self.sums[..], &mut self.touched[..], 0);
        for (label, weight) in items {
            let sum = &mut sums[label as usize];
            // Always writing spares a branch that could not be predicted.
            touched[end] = label;
            end += usize::from((*sum == 0.0) & (weight > 0.0));
            *sum += weight;
        }
        touched[..end].iter().map(move |&label| (label, std::mem::take(&mut sums[label as usize])))
    }
}

/// Tallies that are not in use. There are never more than threads.
pub(super) struct Tallies {
    labels: usize,
    spare: Mutex<Vec<Tally>>,
}

impl Tallies {
    pub(super) fn new(labels: usize) -> Self {
        Self { labels, spare: Mutex::default() }
    }

    pub(super) fn with<T>(&self, work: impl FnOnce(&mut Tally) -> T) -> T {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = spare().pop();
        let mut tally =
            taken.unwrap_or_else(|| Tally { sums: vec![0.0; self.labels], touched: Vec::new() });
        let result = work(&mut tally);
        spare().push(tally);
        result
    }
}
