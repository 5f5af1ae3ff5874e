//! The edges of one chunk of input, on their way from names to vertices.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashTable;

use super::chunks::Chunk;
use crate::error::Result;
use crate::model::{Builder, Interner, Probe, Prober, check_length, check_vertex_count};

/// The edges of one chunk, whose ends are looked up in parallel. Only new vertices are made in order.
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
    /// Those ends themselves, in order, without most of their repeats.
    newcomers: Vec<u32>,
    /// The number of pairs that have a head.
    edge_count: usize,
}

struct Text<'t> {
    name: Cow<'t, str>,
    hash: u32,
    vertex: Option<u32>,
}

const NUMERAL: u32 = 0b10 << 30;
const TEXT: u32 = 0b11 << 30;
const TAG: u32 = 0b11 << 30;
/// Ends between a request for memory and its use: enough to outlast a fetch from main memory.
const AHEAD: usize = 48;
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
        match names.probe(&name) {
            Probe::Numeral(value) => NUMERAL | value,
            Probe::Hash(hash) => {
                self.texts.push(Text { name, hash, vertex: None });
                TEXT | (self.texts.len() as u32 - 1)
            }
        }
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
    pub(super) fn push(&mut self, ends: [u32; 2]) {
        self.ends.push(ends);
    }

    /// Makes the new vertices.
    pub(super) fn merge(&mut self, builder: &mut Builder) -> Result<()> {
        let names = &mut builder.names;
        for (position, &end) in self.newcomers.iter().enumerate() {
            prefetch(names, self.newcomers.get(position + AHEAD));
            if end & TAG == NUMERAL {
                names.intern_numeral(end & !TAG);
            } else {
                let Text { name, hash, vertex } = &mut self.texts[(end & !TAG) as usize];
                check_length(name)?;
                vertex.get_or_insert_with(|| names.intern_probed(name, Probe::Hash(*hash)));
            }
        }
        check_vertex_count(names.strings().len() as u64)
    }

    /// Gives each text its vertex, if it has one.
    fn look_up_texts(&mut self, names: &Interner) {
        const BLOCK: usize = 64;
        for block in self.texts.chunks_mut(BLOCK) {
            let candidates = names.candidates::<BLOCK>(block.iter().map(|text| text.hash));
            for (text, candidate) in block.iter_mut().zip(candidates) {
                text.vertex = match candidate {
                    Some((vertex, name)) if name == text.name.as_bytes() => Some(vertex),
                    Some(_) => names.find(&text.name, Probe::Hash(text.hash)),
                    None => None,
                };
            }
        }
    }

    /// Turns the names that are known into vertices, and any other text into its first mention.
    fn look_up_ends(&mut self, names: &Interner) {
        const RECENT: usize = 1 << 11;
        let Self { ends, texts, new_texts, pending, newcomers, edge_count } = self;
        // A small table of recent newcomers catches most repeats. The others cost only a lookup.
        let mut recent = [0; RECENT];
        *edge_count = ends.len();
        pending.clear();
        newcomers.clear();
        let ends = ends.as_flattened_mut();
        for position in 0..ends.len() {
            prefetch(names, ends.get(position + AHEAD));
            let end = &mut ends[position];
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
            } else {
                *edge_count -= 1;
            }
            if *end > NO_HEAD {
                pending.push(position as u32);
                if std::mem::replace(&mut recent[*end as usize % RECENT], *end) != *end {
                    newcomers.push(*end);
                }
            }
        }
    }
}

impl Chunk for NamedEdges<'_> {
    /// Apart from parsing, in tight loops, the cache misses overlap.
    fn resolve(&mut self, names: &Interner) {
        self.look_up_texts(names);
        self.look_up_ends(names);
    }

    fn complete(&mut self, names: &Interner) {
        let ends = self.ends.as_flattened_mut();
        for &position in &self.pending {
            let end = &mut ends[position as usize];
            let vertex = match *end & TAG {
                NUMERAL => names.find_numeral(*end & !TAG),
                _ => self.texts[(*end & !TAG) as usize].vertex,
            };
            *end = vertex.unwrap_or(*end);
        }
        if self.edge_count < self.ends.len() {
            self.ends.retain(|ends| ends[1] != NO_HEAD);
        }
    }

    fn edges(&self) -> &[[u32; 2]] {
        &self.ends[..self.edge_count]
    }
}

#[inline(always)]
fn prefetch(names: &Interner, end: Option<&u32>) {
    if let Some(end) = end {
        names.prefetch_numeral(end & !TAG);
    }
}

/// Spreads a hash over 64 bits: the table takes its buckets from one end and tags from the other.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
