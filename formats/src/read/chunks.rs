//! Parses records in parallel, with the same result as reading them in order.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use hashbrown::HashTable;
use rayon::prelude::*;

use crate::error::Result;
use crate::model::{Builder, Interner, Probe, Prober, check_length, check_vertex_count};

/// Fuzzing needs chunk boundaries within its short inputs.
const CHUNK_BYTES: usize = if cfg!(fuzzing) { 48 } else { 1 << 17 };

/// What is parsed from one stretch of text.
pub(super) trait Chunk: Default + Send {
    /// Looks up its names, between parsing and merging.
    fn resolve(&mut self, _: &Interner) {}
}

/// Cuts `text[start..]` into chunks at line ends. While one batch of them is merged in order, the
/// next is parsed in parallel.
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
    mut merge: impl FnMut(&mut Builder, &mut C) -> Result<()>,
) -> Result<usize> {
    let prober = builder.names.prober().clone();
    let parse = |chunk: &mut C, range| parse(&prober, chunk, range);
    let (mut ready, mut next) = (Batch::default(), Batch::default());
    // Batches start small, so that a run that ends early wastes little.
    ready.parse(text, start, 1, &parse);
    while let Some((last, cut)) = ready.ends.last() {
        let end = last.as_ref().map_or(0, |&end| end);
        let size = match end.cmp(cut) {
            Ordering::Less => 0,
            Ordering::Equal => (2 * ready.ends.len()).min(4 * rayon::current_num_threads()),
            Ordering::Greater => 1,
        };
        let (chunks, edges) = (&mut ready.chunks[..ready.ends.len()], builder.network.edges.len());
        chunks.par_iter_mut().for_each(|chunk| chunk.resolve(&builder.names));
        let mut merge_all = || {
            let mut outcomes = chunks.iter_mut().zip(ready.ends.drain(..));
            outcomes.try_for_each(|(chunk, (end, _))| end.and_then(|_| merge(builder, chunk)))
        };
        if size == 0 || end == text.len() {
            return merge_all().map(|()| end);
        }
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next.parse(text, end, size, &parse));
            merge_all()
        })?;
        builder
            .expect_edges(builder.network.edges.len() - edges, (text.len() - end) / (end - start));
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

/// The edges of one chunk, whose ends are looked up in parallel and made in order.
///
/// An end is a vertex, or else a numeral or an index into `texts` under one of two tags.
#[derive(Default)]
pub(super) struct NamedEdges<'t> {
    ends: Vec<[u32; 2]>,
    texts: Vec<Text<'t>>,
    /// The first mention of each name that is new in this chunk.
    new_texts: HashTable<u32>,
    /// Which of the ends are not yet vertices.
    pending: Vec<u32>,
}

struct Text<'t> {
    name: Cow<'t, str>,
    hash: u32,
    vertex: Option<u32>,
}

const NUMERAL: u32 = 0b10 << 30;
const TEXT: u32 = 0b11 << 30;
const TAG: u32 = 0b11 << 30;
/// In place of a head: the pair only mentions a vertex.
pub(super) const NO_HEAD: u32 = !TAG;

impl<'t> NamedEdges<'t> {
    pub(super) fn clear(&mut self) {
        self.ends.clear();
        self.texts.clear();
        self.new_texts.clear();
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The end for a name.
    #[inline]
    pub(super) fn end(&mut self, names: &Prober, name: Cow<'t, str>) -> u32 {
        let probe = names.probe(&name);
        self.probed_end(name, probe)
    }

    /// The end for `text[span]`, a numeral whose value is known.
    #[inline(always)]
    pub(super) fn numeral_end(
        &mut self,
        names: &Prober,
        text: &'t str,
        span: Range<usize>,
        value: u32,
    ) -> u32 {
        if names.is_small(value) { NUMERAL | value } else { self.large_end(names, &text[span]) }
    }

    /// The end for an integer.
    #[cfg(feature = "arrow")]
    #[inline]
    pub(super) fn integer_end<N>(&mut self, names: &Prober, number: N) -> u32
    where
        N: itoa::Integer + TryInto<u32>,
    {
        match number.try_into() {
            Ok(value) if names.is_small(value) => NUMERAL | value,
            _ => self.end(names, itoa::Buffer::new().format(number).to_owned().into()),
        }
    }

    #[cfg(feature = "arrow")]
    pub(super) fn extend(&mut self, edges: impl Iterator<Item = [u32; 2]>) {
        self.ends.extend(edges);
    }

    #[inline(never)]
    fn large_end(&mut self, names: &Prober, name: &'t str) -> u32 {
        self.end(names, name.into())
    }

    #[inline]
    fn probed_end(&mut self, name: Cow<'t, str>, probe: Probe) -> u32 {
        match probe {
            Probe::Numeral(value) => NUMERAL | value,
            Probe::Hash(hash) => {
                self.texts.push(Text { name, hash, vertex: None });
                TEXT | (self.texts.len() as u32 - 1)
            }
        }
    }

    #[inline]
    pub(super) fn push(&mut self, ends: [u32; 2]) {
        self.ends.push(ends);
    }

    /// Makes the new vertices and adds the edges.
    pub(super) fn merge(&mut self, builder: &mut Builder) -> Result<()> {
        builder.reserve_edges(self.ends.len())?;
        let Builder { names, network, .. } = builder;
        let mut has_mentions = false;
        for &index in &self.pending {
            let end = &mut self.ends.as_flattened_mut()[index as usize];
            if *end & TAG == NUMERAL {
                *end = names.intern_numeral(*end & !TAG);
            } else if *end & TAG == TEXT {
                let Text { name, hash, vertex } = &mut self.texts[(*end & !TAG) as usize];
                check_length(name)?;
                *end = *vertex.get_or_insert_with(|| names.intern_probed(name, Probe::Hash(*hash)));
            } else {
                has_mentions = true;
            }
        }
        if has_mentions {
            self.ends.retain(|ends| ends[1] != NO_HEAD);
        }
        network.edges.extend_from_slice(&self.ends);
        check_vertex_count(names.strings().len() as u64)
    }
}

impl Chunk for NamedEdges<'_> {
    /// Apart from parsing, in a tight loop, the cache misses overlap.
    fn resolve(&mut self, names: &Interner) {
        const BLOCK: usize = 64;
        let Self { ends, texts, new_texts, pending } = self;
        for block in texts.chunks_mut(BLOCK) {
            let candidates = names.candidates::<BLOCK>(block.iter().map(|text| text.hash));
            for (text, candidate) in block.iter_mut().zip(candidates) {
                text.vertex = match candidate {
                    Some((vertex, name)) if name == text.name.as_bytes() => Some(vertex),
                    Some(_) => names.find(&text.name, Probe::Hash(text.hash)),
                    None => None,
                };
            }
        }
        pending.resize(2 * ends.len(), 0);
        let mut count = 0;
        for (position, end) in (0..).zip(ends.as_flattened_mut()) {
            let index = *end & !TAG;
            if *end & TAG == NUMERAL {
                *end = names.find_numeral(index).unwrap_or(*end);
            } else if *end & TAG == TEXT {
                let Text { name, hash, vertex } = &texts[index as usize];
                *end = vertex.unwrap_or_else(|| {
                    let is_same = |&other: &u32| texts[other as usize].name == *name;
                    let rehash = |&other: &u32| widen(texts[other as usize].hash);
                    TEXT | *new_texts.entry(widen(*hash), is_same, rehash).or_insert(index).get()
                });
            }
            pending[count] = position;
            count += usize::from(*end >= NO_HEAD);
        }
        pending.truncate(count);
    }
}

/// Spreads a hash over 64 bits: the table takes its buckets from one end and tags from the other.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
