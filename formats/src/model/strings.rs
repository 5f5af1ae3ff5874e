//! Many short strings in one allocation, and the index that keeps them distinct.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A list of strings, stored end to end.
#[derive(Debug, Clone)]
pub(crate) struct Strings {
    text: String,
    bounds: Vec<usize>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { text: String::new(), bounds: vec![0] }
    }
}

impl Strings {
    /// The numbers `first..first + count`, in decimal.
    pub(crate) fn numbered(first: usize, count: usize) -> Self {
        let mut strings = Self::default();
        strings.bounds.reserve_exact(count);
        let mut digits = itoa::Buffer::new();
        for number in first..first + count {
            strings.push(digits.format(number));
        }
        strings
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> &str {
        &self.text[self.bounds[index as usize]..self.bounds[index as usize + 1]]
    }

    /// Like `get`, without touching the text to check character boundaries.
    #[inline]
    pub(crate) fn bytes(&self, index: u32) -> &[u8] {
        &self.text.as_bytes()[self.bounds[index as usize]..self.bounds[index as usize + 1]]
    }

    #[inline]
    pub(crate) fn push(&mut self, string: &str) -> u32 {
        self.text.push_str(string);
        self.bounds.push(self.text.len());
        self.len() as u32 - 1
    }
}

/// Numbers distinct strings in the order of their first appearance.
///
/// Small decimal numerals, the usual vertex names, are looked up in an array instead of being
/// hashed. Only the plain spelling counts as a numeral, which keeps `01` apart from `1`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Interner {
    strings: Strings,
    /// Each string's number, with 32 bits of its hash so that growing reads no text.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
    /// One more than the number of each numeral; 0 where it has not appeared.
    numerals: Vec<u32>,
    numeral_limit: u32,
}

/// A string reduced to what finds it in one [`Interner`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Probe {
    Numeral(u32),
    Hash(u32),
}

/// Spreads a hash over 64 bits: the table takes its buckets from one end and tags from the other.
#[inline]
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Interner {
    /// An interner whose array of numerals stays smaller than an input of `bytes` bytes.
    pub(crate) fn for_input(bytes: usize) -> Self {
        Self { numeral_limit: (bytes / 6 + (1 << 18)).min(999_999_999) as u32, ..Self::default() }
    }

    /// Indexes strings that are known to be distinct.
    pub(crate) fn from_strings(strings: &Strings) -> Self {
        let mut interner = Self::for_input(strings.len() * 12);
        for index in 0..strings.len() as u32 {
            interner.intern(strings.get(index));
        }
        interner
    }

    #[inline]
    pub(crate) fn strings(&self) -> &Strings {
        &self.strings
    }

    pub(crate) fn into_strings(self) -> Strings {
        self.strings
    }

    /// Whether a numeral belongs in the array.
    #[inline]
    pub(crate) fn is_small(&self, value: u32) -> bool {
        value < self.numeral_limit
    }

    #[inline]
    pub(crate) fn probe(&self, string: &str) -> Probe {
        match numeral(string.as_bytes()) {
            Some(value) if self.is_small(value) => Probe::Numeral(value),
            _ => Probe::Hash(self.hasher.hash_one(string) as u32),
        }
    }

    #[inline]
    pub(crate) fn find(&self, string: &str, probe: Probe) -> Option<u32> {
        match probe {
            Probe::Numeral(value) => self.find_numeral(value),
            Probe::Hash(hash) => {
                let matches = |&(index, other): &(u32, u32)| {
                    other == hash && self.strings.bytes(index) == string.as_bytes()
                };
                self.table.find(widen(hash), matches).map(|&(index, _)| index)
            }
        }
    }

    /// For each hash, the first string that has it: nearly always the one sought.
    ///
    /// A lookup is a chain of cache misses, from the table to the bounds to the text. Taking each
    /// link for all the hashes before the next lets the misses overlap.
    pub(crate) fn candidates<const N: usize>(
        &self,
        hashes: impl Iterator<Item = u32>,
    ) -> [Option<(u32, &[u8])>; N] {
        let mut found = [None; N];
        for (found, hash) in found.iter_mut().zip(hashes) {
            let entry = self.table.find(widen(hash), |&(_, other)| other == hash);
            *found = entry.map(|&(index, _)| (index, &[][..]));
        }
        for (index, bytes) in found.iter_mut().flatten() {
            *bytes = self.strings.bytes(*index);
        }
        let last_bytes = found.iter().flatten().filter_map(|(_, bytes)| bytes.last());
        std::hint::black_box(last_bytes.fold(0, |all, byte| all ^ byte));
        found
    }

    #[inline]
    pub(crate) fn find_numeral(&self, value: u32) -> Option<u32> {
        self.numerals.get(value as usize)?.checked_sub(1)
    }

    #[inline]
    pub(crate) fn intern_numeral(&mut self, value: u32) -> u32 {
        self.find_numeral(value).unwrap_or_else(|| {
            self.insert(itoa::Buffer::new().format(value), Probe::Numeral(value))
        })
    }

    pub(crate) fn get(&self, string: &str) -> Option<u32> {
        self.find(string, self.probe(string))
    }

    #[inline]
    pub(crate) fn intern(&mut self, string: &str) -> u32 {
        self.intern_probed(string, self.probe(string))
    }

    #[inline]
    pub(crate) fn intern_probed(&mut self, string: &str, probe: Probe) -> u32 {
        self.find(string, probe).unwrap_or_else(|| self.insert(string, probe))
    }

    fn insert(&mut self, string: &str, probe: Probe) -> u32 {
        let index = self.strings.push(string);
        match probe {
            Probe::Numeral(value) => {
                if value as usize >= self.numerals.len() {
                    self.numerals.resize(value as usize + 1024, 0);
                }
                self.numerals[value as usize] = index + 1;
            }
            Probe::Hash(hash) => {
                self.table.insert_unique(widen(hash), (index, hash), |&(_, hash)| widen(hash));
            }
        }
        index
    }
}

/// The value of up to nine digits without a leading zero.
#[inline]
fn numeral(bytes: &[u8]) -> Option<u32> {
    if !matches!(bytes, [b'0'] | [b'1'..=b'9', ..]) || bytes.len() > 9 {
        return None;
    }
    bytes.iter().try_fold(0, |value, &byte| {
        byte.is_ascii_digit().then(|| value * 10 + u32::from(byte - b'0'))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_number_stay_apart() {
        let names = ["1", "01", "1.0", "+1", "4000000000", "999999999", "0", "00", ""];
        let mut interner = Interner::for_input(0);
        for _ in 0..2 {
            for (index, name) in names.iter().enumerate() {
                assert_eq!(interner.intern(name), index as u32);
                assert_eq!(interner.strings().get(index as u32), *name);
            }
        }
        assert!(interner.numerals.len() < 2000);
    }
}
