//! Parses records in parallel, with the same result as reading them in order.

use std::cmp::Ordering;
use std::ops::Range;

use hexfdp_coarsen::parallel;
use rayon::prelude::*;

use crate::error::Result;
use crate::model::{Builder, Interner, Network, Prober};

/// Fuzzing needs chunk boundaries within its short inputs.
const CHUNK_BYTES: usize = if cfg!(fuzzing) { 48 } else { 1 << 15 };

const EDGES_PER_TASK: usize = 4096;

/// What is parsed from one stretch of text.
pub(super) trait Chunk: Default + Send {
    /// Looks up its names, between parsing and merging.
    fn resolve(&mut self, _: &Interner) {}

    /// Takes in the vertices that merging has made.
    fn complete(&mut self, _: &Interner) {}

    /// The edges that it leaves to [`merge_all`] to add. Their number is settled once it is
    /// resolved, and their ends once it is complete.
    fn edges(&self) -> &[[u32; 2]] {
        &[]
    }
}

/// Calls `merge` in order with each of `chunks` and the index of its first edge, and then adds
/// their edges.
pub(super) fn merge_all<C: Chunk>(
    chunks: &mut [C],
    builder: &mut Builder,
    mut merge: impl FnMut(&mut Builder, &mut C, usize) -> Result<()>,
) -> Result<()> {
    let count = chunks.iter().map(|chunk| chunk.edges().len()).sum();
    builder.reserve_edges(count)?;
    let mut first = builder.network.edges.len();
    for chunk in chunks.iter_mut() {
        merge(builder, chunk, first)?;
        first += chunk.edges().len();
    }
    let Builder { names, network: Network { edges, .. }, .. } = builder;
    // The first touch of a page costs more than filling it, so the threads share that work too.
    let start = edges.len();
    edges.par_extend(rayon::iter::repeat_n([0; 2], count).with_min_len(EDGES_PER_TASK));
    let mut rest = &mut edges[start..];
    let share = |chunk: &C| rest.split_off_mut(..chunk.edges().len()).unwrap_or_default();
    let shares = Vec::from_iter(chunks.iter().map(share));
    chunks.par_iter_mut().zip(shares).with_max_len(1).for_each(|(chunk, share)| {
        chunk.complete(names);
        share.copy_from_slice(chunk.edges());
    });
    Ok(())
}

/// Cuts `text[start..]` into chunks at line ends. While one batch of them is
/// [merged](merge_all), the next is parsed in parallel.
///
/// `parse` reads the records that start in its range and returns where it stopped. A cut is only a
/// guess, since it may fall inside a quoted field: when a chunk's last record runs past the cut,
/// the chunks after it are thrown away and parsed again. A chunk that stops short of its cut ends
/// the whole run. Returns where the run ended.
pub(super) fn in_chunks<C: Chunk>(
    text: &str,
    mut start: usize,
    builder: &mut Builder,
    parse: impl Fn(&Prober, &mut C, Range<usize>) -> Result<usize> + Sync,
    mut merge: impl FnMut(&mut Builder, &mut C, usize) -> Result<()>,
) -> Result<usize> {
    let prober = builder.names.prober().clone();
    let parse = |chunk: &mut C, range| parse(&prober, chunk, range);
    let (mut ready, mut next) = (Batch::default(), Batch::default());
    // Batches start small, so that a run that ends early wastes little.
    ready.parse(text, start, 2, &parse);
    while let Some((last, cut)) = ready.ends.pop() {
        let edges = builder.network.edges.len();
        // The chunks before a faulty one are merged, as they may have an earlier fault.
        let chunks = &mut ready.chunks[..ready.ends.len() + usize::from(last.is_ok())];
        let end = last.as_ref().map_or(0, |&end| end);
        let size = match end.cmp(&cut) {
            Ordering::Less => 0,
            Ordering::Equal => (2 * chunks.len()).min(16 * rayon::current_num_threads()),
            Ordering::Greater => 1,
        };
        parallel::for_each(chunks.iter_mut(), |chunk| chunk.resolve(&builder.names));
        if size == 0 || end == text.len() {
            return merge_all(chunks, builder, &mut merge).and(last);
        }
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next.parse(text, end, size, &parse));
            merge_all(chunks, builder, &mut merge)
        })?;
        let edges_per_byte = (builder.network.edges.len() - edges) as f64 / (end - start) as f64;
        let expected = |to: usize| ((to - end) as f64 * edges_per_byte) as usize;
        builder.expect_edges(
            expected(next.ends.last().map_or(end, |last| last.1)),
            expected(text.len()),
        );
        builder.watch.tell(end as f64 / text.len() as f64)?;
        std::mem::swap(&mut ready, &mut next);
        start = end;
    }
    Ok(start)
}

#[derive(Default)]
struct Batch<C> {
    /// Kept from batch to batch for their capacity.
    chunks: Vec<C>,
    /// Where each stopped, and its cut. The last is the first for which the two differ.
    ends: Vec<(Result<usize>, usize)>,
}

impl<C: Chunk> Batch<C> {
    /// Parses up to `size` chunks from `start`.
    fn parse(
        &mut self,
        text: &str,
        start: usize,
        size: usize,
        parse: &(impl Fn(&mut C, Range<usize>) -> Result<usize> + Sync),
    ) {
        let cuts =
            std::iter::successors(Some(start), |&at| (at < text.len()).then(|| cut(text, at)));
        let cuts: Vec<usize> = cuts.take(size + 1).collect();
        self.chunks.resize_with(self.chunks.len().max(cuts.len() - 1), C::default);
        self.ends = (self.chunks.par_iter_mut().zip(cuts.par_windows(2)).with_max_len(1))
            .map(|(chunk, cuts)| (parse(chunk, cuts[0]..cuts[1]), cuts[1]))
            .collect();
        let fitting = self.ends.iter().take_while(|(end, cut)| end.as_ref().ok() == Some(cut));
        self.ends.truncate(fitting.count() + 1);
    }
}

fn cut(text: &str, start: usize) -> usize {
    let end = text.ceil_char_boundary(start + CHUNK_BYTES);
    let window = &text.as_bytes()[end..text.len().min(end + CHUNK_BYTES)];
    memchr::memchr(b'\n', window).map_or(end, |length| end + length + 1)
}
