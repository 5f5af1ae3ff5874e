//! A fast deflate encoder (RFC 1951) for filtered pixels.
//!
//! Those are small numbers and long runs of zeros. So it has Huffman codes and runs, and searches
//! for no other matches, on which general encoders spend most of their time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::simd::with_wide_vectors;

/// Input is taken in words of so many bytes. Only whole words of zeros make a run.
const WORD: usize = 8;

/// Four codes of this length fit a 64-bit buffer, beside the bits that are left over.
const LONGEST_CODE: u8 = 14;

/// The bytes, the end of a block, and the lengths of matches.
const SYMBOLS: usize = 286;
const END_OF_BLOCK: usize = 256;
const LONGEST_MATCH: usize = 258;

/// The codes are fitted to every so many of the words that are not zeros.
const SAMPLING: usize = 5;

/// Deflate blocks that end on a byte boundary, refer to nothing before them, and are not the last.
pub(crate) fn deflate(bytes: &[u8]) -> Vec<u8> {
    let (words, rest) = bytes.as_chunks::<WORD>();
    let stretches = stretches(words);
    let codes = Codes::new(&frequencies(&stretches));
    let literals: usize = stretches.iter().map(|stretch| stretch.0.len()).sum();
    let mut out = Bits::new(2 * WORD * literals + 8 * stretches.len() + bytes.len() / 64 + 256);
    codes.write_header(&mut out);
    let mut out = with_wide_vectors(
        #[inline(always)]
        || codes.write(&stretches, out),
    );
    rest.iter().for_each(|&byte| out.put(codes.0[usize::from(byte)]));
    out.put(codes.0[END_OF_BLOCK]);
    out.finish()
}

/// Words that are not all zeros, and the number of zero bytes after them.
type Stretch<'a> = (&'a [[u8; WORD]], usize);

fn stretches(mut words: &[[u8; WORD]]) -> Vec<Stretch<'_>> {
    let is_zero = |word: &[u8; WORD]| u64::from_ne_bytes(*word) == 0;
    let mut stretches = Vec::new();
    while !words.is_empty() {
        let (literals, rest) =
            words.split_at(words.iter().position(is_zero).unwrap_or(words.len()));
        let zeros = rest.iter().position(|word| !is_zero(word)).unwrap_or(rest.len());
        stretches.push((literals, WORD * zeros));
        words = &rest[zeros..];
    }
    stretches
}

fn frequencies(stretches: &[Stretch]) -> [usize; SYMBOLS] {
    let (mut counts, mut skip) = ([0; SYMBOLS], 0);
    for &(literals, zeros) in stretches {
        while let Some(word) = literals.get(skip) {
            word.iter().for_each(|&byte| counts[usize::from(byte)] += SAMPLING);
            skip += SAMPLING;
        }
        skip -= literals.len();
        run(zeros, |symbol, _| counts[symbol] += 1);
    }
    counts
}

/// Calls `emit` with the symbols of a run of `zeros`, each with the bits that follow it: a zero,
/// and then matches at a distance of 1, whose code is a single 0.
#[inline(always)]
fn run(zeros: usize, mut emit: impl FnMut(usize, Code)) {
    let Some(mut left) = zeros.checked_sub(1) else { return };
    emit(0, Code::default());
    while left >= LONGEST_MATCH {
        emit(SYMBOLS - 1, Code { bits: 0, length: 1 });
        left -= LONGEST_MATCH;
    }
    match left.checked_sub(3) {
        None => (0..left).for_each(|_| emit(0, Code::default())),
        Some(beyond) => {
            let extra = (beyond | 4).ilog2() as usize - 2;
            let bits = (beyond & ((1 << extra) - 1)) as u16;
            emit(
                END_OF_BLOCK + 1 + 4 * extra + (beyond >> extra),
                Code { bits, length: extra as u8 + 1 },
            );
        }
    }
}

/// Bits in the order in which they are written, the lowest first.
#[derive(Clone, Copy, Default)]
struct Code {
    bits: u16,
    length: u8,
}

/// A canonical Huffman code, in which every symbol has a place.
struct Codes([Code; SYMBOLS]);

impl Codes {
    fn new(counts: &[usize; SYMBOLS]) -> Self {
        // Counting rare symbols as more frequent shortens their codes.
        let least = (counts.iter().sum::<usize>() >> LONGEST_CODE) + 1;
        let lengths = (0..)
            .map(|doublings| code_lengths(counts.map(|count| count.max(least << doublings))))
            .find(|lengths| lengths.iter().all(|&length| length <= LONGEST_CODE))
            .unwrap_or([0; SYMBOLS]);
        let (mut codes, mut next) = ([Code::default(); SYMBOLS], 0u16);
        for length in 1..=LONGEST_CODE {
            next <<= 1;
            for symbol in (0..SYMBOLS).filter(|&symbol| lengths[symbol] == length) {
                codes[symbol] = Code { bits: next.reverse_bits() >> (16 - length), length };
                next += 1;
            }
        }
        Self(codes)
    }

    #[inline(always)]
    fn write(&self, stretches: &[Stretch], mut out: Bits) -> Bits {
        for &(literals, zeros) in stretches {
            for four in literals.as_flattened().as_chunks::<4>().0 {
                four.iter().for_each(|&byte| out.push(self.0[usize::from(byte)]));
                out.flush();
            }
            run(zeros, |symbol, extra| {
                out.push(self.0[symbol]);
                out.put(extra);
            });
        }
        out
    }

    /// Each length is written in four bits, as the code for lengths has all of 0 to 15 that long.
    fn write_header(&self, out: &mut Bits) {
        let fields = [(0b100, 3), (SYMBOLS as u16 - 257, 5), (1, 5), (15, 4)];
        let of_lengths = [0; 3].into_iter().chain([4; 16]).map(|length| (length, 3));
        // Two distances of one bit each make a complete code.
        let lengths = self.0.iter().map(|code| code.length).chain([1, 1]);
        let lengths = lengths.map(|length| (u16::from(length.reverse_bits() >> 4), 4));
        let all = fields.into_iter().chain(of_lengths).chain(lengths);
        all.for_each(|(bits, length)| out.put(Code { bits, length }));
    }
}

/// Huffman's method: the two rarest trees are joined until one is left.
fn code_lengths(counts: [usize; SYMBOLS]) -> [u8; SYMBOLS] {
    let mut trees: BinaryHeap<_> = counts.into_iter().zip(0..).map(Reverse).collect();
    let (mut parents, mut next) = ([0; 2 * SYMBOLS - 1], SYMBOLS);
    while let (Some(Reverse((a, left))), Some(Reverse((b, right)))) = (trees.pop(), trees.pop()) {
        (parents[left], parents[right]) = (next, next);
        trees.push(Reverse((a + b, next)));
        next += 1;
    }
    let mut depths = [0; 2 * SYMBOLS - 1];
    (0..depths.len() - 1).rev().for_each(|node| depths[node] = depths[parents[node]] + 1);
    std::array::from_fn(|symbol| depths[symbol])
}

/// The output, with room for all of it from the start.
struct Bits {
    bytes: Vec<u8>,
    written: usize,
    buffer: u64,
    count: u32,
}

impl Bits {
    fn new(room: usize) -> Self {
        Self { bytes: vec![0; room], written: 0, buffer: 0, count: 0 }
    }

    #[inline(always)]
    fn push(&mut self, Code { bits, length }: Code) {
        self.buffer |= u64::from(bits) << self.count;
        self.count += u32::from(length);
    }

    /// Moves the whole bytes of the buffer to the output.
    #[inline(always)]
    fn flush(&mut self) {
        self.bytes[self.written..self.written + 8].copy_from_slice(&self.buffer.to_le_bytes());
        self.written += self.count as usize / 8;
        self.buffer >>= self.count & !7;
        self.count &= 7;
    }

    #[inline(always)]
    fn put(&mut self, code: Code) {
        self.push(code);
        self.flush();
    }

    /// Ends with an empty stored block, which is how deflate reaches a byte boundary.
    fn finish(mut self) -> Vec<u8> {
        self.put(Code { bits: 0, length: 3 });
        self.bytes.truncate(self.written + usize::from(self.count > 0));
        self.bytes.extend([0, 0, 0xff, 0xff]);
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use proptest::prelude::*;

    use super::*;

    fn inflated(parts: &[&[u8]]) -> Vec<u8> {
        let mut stream = Vec::from_iter(parts.iter().flat_map(|part| deflate(part)));
        stream.extend([0x03, 0x00]);
        let mut bytes = Vec::new();
        flate2::read::DeflateDecoder::new(&stream[..]).read_to_end(&mut bytes).unwrap();
        bytes
    }

    #[test]
    fn runs_of_any_length_come_back_and_take_little_room() {
        for zeros in 0..2200 {
            let bytes = [&[7][..], &vec![0; zeros], &[9]].concat();
            assert_eq!(inflated(&[&bytes]), bytes);
        }
        assert!(deflate(&vec![0; 1 << 20]).len() < 1400);
    }

    #[test]
    fn frequencies_that_would_give_very_long_codes_come_back() {
        let bytes =
            Vec::from_iter((1..22).flat_map(|byte| vec![byte; 1.7f64.powi(byte.into()) as usize]));
        assert_eq!(inflated(&[&bytes]), bytes);
    }

    proptest! {
        #[test]
        fn any_parts_come_back_joined(pieces in prop::collection::vec((any::<Vec<u8>>(), 0..700usize), 0..20), cut in 0.0..1.0) {
            let bytes = Vec::from_iter(pieces.into_iter().flat_map(|(noise, zeros)| [noise, vec![0; zeros]].concat()));
            let (first, second) = bytes.split_at((cut * bytes.len() as f64) as usize);
            prop_assert_eq!(inflated(&[first, second]), bytes);
        }
    }
}
