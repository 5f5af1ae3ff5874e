//! Many short strings in one allocation, and the index that keeps them distinct.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use prefetch_index::prefetch_index;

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
        let (mut strings, mut digits) = (Self::default(), itoa::Buffer::new());
        strings.bounds.reserve_exact(count);
        strings.text.reserve_exact(count * digits.format(first + count).len());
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

    /// All of them, end to end.
    pub(crate) fn text(&self) -> &str {
        &self.text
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
    table: Table,
    /// One more than the number of each numeral; 0 where it has not appeared.
    numerals: Vec<u32>,
    prober: Prober,
}

/// The part of an [`Interner`] that never changes, and so can be used while names are added.
#[derive(Debug, Clone, Default)]
pub(crate) struct Prober {
    hasher: RandomState,
    numeral_limit: u32,
}

impl Prober {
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
}

/// A string reduced to what finds it in one [`Interner`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Probe {
    Numeral(u32),
    Hash(u32),
}

impl Interner {
    /// An interner whose array of numerals stays smaller than an input of `bytes` bytes.
    pub(crate) fn for_input(bytes: usize) -> Self {
        let numeral_limit = (bytes / 6 + (1 << 18)).min(999_999_999) as u32;
        Self { prober: Prober { numeral_limit, ..Prober::default() }, ..Self::default() }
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

    pub(crate) fn prober(&self) -> &Prober {
        &self.prober
    }

    #[inline]
    pub(crate) fn find(&self, string: &str, probe: Probe) -> Option<u32> {
        match probe {
            Probe::Numeral(value) => self.find_numeral(value),
            Probe::Hash(hash) => {
                self.table.find(hash, |index| self.strings.bytes(index) == string.as_bytes())
            }
        }
    }

    /// For each hash, the first string that has it: nearly always the one sought.
    ///
    /// A lookup is a chain of cache misses, from the table to the bounds to the text. Taking each
    /// link for all the hashes before the next lets the misses overlap.
    pub(crate) fn candidates<const N: usize>(
        &self,
        hashes: impl Iterator<Item = u32> + Clone,
    ) -> [Option<(u32, &[u8])>; N] {
        let mut found = [None; N];
        hashes.clone().for_each(|hash| prefetch_index(&self.table.slots, self.table.home(hash)));
        for (found, hash) in found.iter_mut().zip(hashes) {
            if let Some(index) = self.table.find(hash, |_| true) {
                prefetch_index(&self.strings.bounds, index as usize);
                *found = Some((index, &[][..]));
            }
        }
        for (index, bytes) in found.iter_mut().flatten() {
            *bytes = self.strings.bytes(*index);
            prefetch_index(bytes, 0);
        }
        found
    }

    #[inline]
    pub(crate) fn find_numeral(&self, value: u32) -> Option<u32> {
        self.numerals.get(value as usize)?.checked_sub(1)
    }

    /// Asks for the memory that a lookup of this numeral will need.
    #[inline]
    pub(crate) fn prefetch_numeral(&self, value: u32) {
        prefetch_index(&self.numerals, value as usize);
    }

    #[inline]
    pub(crate) fn intern_numeral(&mut self, value: u32) -> u32 {
        self.find_numeral(value).unwrap_or_else(|| {
            self.insert(itoa::Buffer::new().format(value), Probe::Numeral(value))
        })
    }

    pub(crate) fn get(&self, string: &str) -> Option<u32> {
        self.find(string, self.prober.probe(string))
    }

    #[inline]
    pub(crate) fn intern(&mut self, string: &str) -> u32 {
        self.intern_probed(string, self.prober.probe(string))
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
            Probe::Hash(hash) => self.table.insert(hash, index),
        }
        index
    }
}

/// The numbers of strings by their hashes, with linear probing. Unlike a library's table, it can say
/// where a lookup will start, so that the memory can be asked for early.
#[derive(Debug, Clone, Default)]
struct Table {
    /// A hash, so that growing reads no text, and one more than the number; 0 in an empty slot.
    /// The length is a power of two, and at least half are empty.
    slots: Vec<[u32; 2]>,
    count: usize,
}

impl Table {
    #[inline]
    fn home(&self, hash: u32) -> usize {
        hash as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline]
    fn find(&self, hash: u32, is_sought: impl Fn(u32) -> bool) -> Option<u32> {
        let mut slot = self.home(hash);
        loop {
            let [other, number] = *self.slots.get(slot)?;
            let index = number.checked_sub(1)?;
            if other == hash && is_sought(index) {
                return Some(index);
            }
            slot = self.home(slot as u32 + 1);
        }
    }

    fn insert(&mut self, hash: u32, index: u32) {
        self.count += 1;
        if 2 * self.count > self.slots.len() {
            let larger = vec![[0; 2]; (2 * self.slots.len()).max(16)];
            let old = std::mem::replace(&mut self.slots, larger);
            old.into_iter().filter(|entry| entry[1] != 0).for_each(|entry| self.place(entry));
        }
        self.place([hash, index + 1]);
    }

    fn place(&mut self, entry: [u32; 2]) {
        let mut slot = self.home(entry[0]);
        while self.slots[slot][1] != 0 {
            slot = self.home(slot as u32 + 1);
        }
        self.slots[slot] = entry;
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
    fn names_with_one_hash_stay_apart_while_the_table_grows() {
        let mut interner = Interner::default();
        // The hashes crowd at the table's end, so that probing wraps round.
        let probe = |number: u32| Probe::Hash(u32::MAX - number % 3);
        for number in (0..200).chain(0..200) {
            assert_eq!(interner.intern_probed(&format!("n{number}"), probe(number)), number);
        }
        assert_eq!(interner.find("n200", probe(200)), None);
    }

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
