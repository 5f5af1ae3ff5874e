//! Parses records in parallel, with the same result as reading them in order.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashTable;
use rayon::prelude::*;

use crate::error::Result;
use crate::model::{Builder, Interner, Probe, check_length, check_vertex_count, widen};

/// Fuzzing needs chunk boundaries within its short inputs.
const CHUNK_BYTES: usize = if cfg!(fuzzing) { 48 } else { 1 << 17 };

/// Cuts `text[start..]` into chunks at line ends, parses several at once and merges them in order.
///
/// `parse` reads the records that start in its range and returns where it stopped. A cut is only a
/// guess, since it may fall inside a quoted field: when a chunk's last record runs past the cut,
/// the chunks after it are thrown away and parsed again. A chunk that stops short of its cut ends
/// the whole run. Returns where the run ended.
pub(super) fn in_chunks<State: Sync, Chunk: Default + Send>(
    text: &str,
    mut start: usize,
    state: &mut State,
    parse: impl Fn(&State, &mut Chunk, Range<usize>) -> Result<usize> + Sync,
    mut merge: impl FnMut(&mut State, &mut Chunk) -> Result<()>,
) -> Result<usize> {
    let mut chunks: Vec<Chunk> = Vec::new();
    // Batches start small, so that a run that ends early wastes little.
    let mut batch = 1;
    'batches: while start < text.len() {
        let cuts =
            std::iter::successors(Some(start), |&at| (at < text.len()).then(|| cut(text, at)));
        let cuts: Vec<usize> = cuts.take(batch + 1).collect();
        chunks.resize_with(chunks.len().max(cuts.len() - 1), Chunk::default);
        let ends: Vec<Result<usize>> = (chunks.par_iter_mut().zip(cuts.par_windows(2)))
            .map(|(chunk, cuts)| parse(state, chunk, cuts[0]..cuts[1]))
            .collect();
        for ((chunk, end), &cut) in chunks.iter_mut().zip(ends).zip(&cuts[1..]) {
            start = end?;
            merge(state, chunk)?;
            if start < cut {
                break 'batches;
            } else if start > cut {
                batch = 1;
                continue 'batches;
            }
        }
        if start < text.len() {
            batch = (2 * batch).min(4 * rayon::current_num_threads());
        }
    }
    Ok(start)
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
    /// Whether every pair is an edge between known vertices.
    is_resolved: bool,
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
    pub(super) fn end(&mut self, names: &Interner, name: Cow<'t, str>) -> u32 {
        let probe = names.probe(&name);
        self.probed_end(name, probe)
    }

    /// The end for `text[span]`, a numeral whose value is known.
    #[inline(always)]
    pub(super) fn numeral_end(
        &mut self,
        names: &Interner,
        text: &'t str,
        span: Range<usize>,
        value: u32,
    ) -> u32 {
        if names.is_small(value) { NUMERAL | value } else { self.large_end(names, &text[span]) }
    }

    /// The end for an integer.
    #[cfg(feature = "arrow")]
    #[inline]
    pub(super) fn integer_end<N>(&mut self, names: &Interner, number: N) -> u32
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
    fn large_end(&mut self, names: &Interner, name: &'t str) -> u32 {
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

    /// Looks up the known names. Apart from parsing, in a tight loop, the cache misses overlap.
    pub(super) fn resolve(&mut self, names: &Interner) {
        const BLOCK: usize = 64;
        let Self { ends, texts, new_texts, .. } = self;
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
        let mut is_resolved = true;
        for end in ends.as_flattened_mut() {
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
            is_resolved &= *end < NO_HEAD;
        }
        self.is_resolved = is_resolved;
    }

    /// Makes the new vertices and adds the edges.
    pub(super) fn merge(&mut self, builder: &mut Builder) -> Result<()> {
        builder.reserve_edges(self.ends.len())?;
        let Builder { names, network, .. } = builder;
        if self.is_resolved {
            network.edges.extend_from_slice(&self.ends);
            return Ok(());
        }
        for &(mut ends) in &self.ends {
            for end in &mut ends {
                if *end & TAG == NUMERAL {
                    *end = names.intern_numeral(*end & !TAG);
                } else if *end & TAG == TEXT {
                    let Text { name, hash, vertex } = &mut self.texts[(*end & !TAG) as usize];
                    check_length(name)?;
                    *end = *vertex
                        .get_or_insert_with(|| names.intern_probed(name, Probe::Hash(*hash)));
                }
            }
            if ends[1] != NO_HEAD {
                network.edges.push(ends);
            }
        }
        check_vertex_count(names.strings().len() as u64)
    }
}
