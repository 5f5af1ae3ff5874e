//! Attribute sets, each stored once however many objects have it.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::strings::Interner;
use crate::error::{ReadError, Result};
use crate::limits;

/// The name of an attribute, interned by [`Network::key`](super::Network::key).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u32);

/// Identifies an attribute set within a network. Objects with the same id have the same
/// attributes, so whatever follows from them can be worked out once.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetId(u32);

impl SetId {
    pub(crate) const EMPTY: Self = Self(0);

    /// An index below [`Network::set_count`](super::Network::set_count), for tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The value of an attribute.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Value<'a> {
    /// The text, without quotes or outer angle brackets. Escapes such as `\n` are not expanded.
    pub text: &'a str,
    /// Whether DOT gave it as an HTML string, `<...>`.
    pub is_html: bool,
}

impl<'a> Value<'a> {
    /// A value that is not an HTML string.
    pub fn plain(text: &'a str) -> Self {
        Self { text, is_html: false }
    }
}

/// One attribute: a key, and the number of a value with the HTML mark in its lowest bit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub(crate) key: Key,
    value: u32,
}

impl Entry {
    pub(crate) fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }
}

/// A set is its own entries, sorted by key, over a set of defaults that itself has none.
#[derive(Debug, Clone, Copy, Default)]
struct Set {
    start: usize,
    len: u32,
    defaults: SetId,
}

#[derive(Debug, Clone)]
pub(crate) struct Store {
    keys: Interner,
    values: Interner,
    entries: Vec<Entry>,
    sets: Vec<Set>,
    index: HashTable<SetId>,
    hasher: RandomState,
    /// The line on which each HTML string first starts, by the number of its value.
    lines: BTreeMap<u32, usize>,
    /// The entries that may still be copied. Changing a set copies it, so a short file could
    /// otherwise take any amount of time and memory.
    pub(crate) allowance: usize,
}

impl Default for Store {
    fn default() -> Self {
        Self {
            keys: Interner::default(),
            values: Interner::default(),
            entries: Vec::new(),
            sets: vec![Set::default()],
            index: HashTable::new(),
            hasher: RandomState::default(),
            lines: BTreeMap::new(),
            allowance: limits::ATTRIBUTE_COPIES,
        }
    }
}

impl Store {
    /// Raises the allowance to suit `bytes` more bytes of input.
    pub(crate) fn allow(&mut self, bytes: usize) {
        self.allowance = self.allowance.saturating_add(4 * bytes);
    }

    pub(crate) fn set_count(&self) -> usize {
        self.sets.len()
    }

    pub(crate) fn key(&self, name: &str) -> Option<Key> {
        self.keys.get(name).map(Key)
    }

    pub(crate) fn intern_key(&mut self, name: &str) -> Key {
        Key(self.keys.intern(name))
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = (Key, &str)> {
        (0..self.keys.strings().len() as u32).map(|key| (Key(key), self.key_name(Key(key))))
    }

    pub(crate) fn key_name(&self, key: Key) -> &str {
        self.keys.strings().get(key.0)
    }

    pub(crate) fn entry(&mut self, key: Key, value: Value<'_>) -> Result<Entry> {
        check_length(value.text)?;
        let index = self.values.intern(value.text);
        limits::check("too many attribute values", index as usize + 1, limits::EDGES)?;
        Ok(Entry { key, value: index << 1 | u32::from(value.is_html) })
    }

    pub(crate) fn named_entry(&mut self, key: &str, value: Value<'_>) -> Result<Entry> {
        check_length(key)?;
        let key = self.intern_key(key);
        self.entry(key, value)
    }

    pub(crate) fn note_line(&mut self, entry: Entry, line: usize) {
        self.lines.entry(entry.value >> 1).or_insert(line);
    }

    pub(crate) fn line_of(&self, value: Value<'_>) -> Option<usize> {
        self.lines.get(&self.values.get(value.text)?).copied()
    }

    pub(crate) fn text_entry(&mut self, key: &str, text: &str) -> Result<Entry> {
        self.named_entry(key, Value::plain(text))
    }

    pub(crate) fn text_entries(&mut self, pairs: &[(String, String)]) -> Result<Vec<Entry>> {
        pairs.iter().map(|(key, text)| self.text_entry(key, text)).collect()
    }

    #[inline]
    pub(crate) fn value(&self, entry: Entry) -> Value<'_> {
        Value { text: self.values.strings().get(entry.value >> 1), is_html: entry.value & 1 == 1 }
    }

    #[inline]
    pub(crate) fn attributes(&self, id: SetId) -> Attributes<'_> {
        Attributes { store: self, id }
    }

    #[inline]
    fn own(&self, id: SetId) -> &[Entry] {
        let set = self.sets[id.index()];
        &self.entries[set.start..][..set.len as usize]
    }

    /// The set of a new object that has `entries` over `defaults`, a set that came from `updated`.
    pub(crate) fn layered(&mut self, defaults: SetId, entries: &[Entry]) -> Result<SetId> {
        if entries.is_empty() {
            return Ok(defaults);
        }
        self.insert(defaults, SetId::EMPTY, entries)
    }

    /// The set `id` with `entries` added; of two with one key, the later wins.
    pub(crate) fn updated(&mut self, id: SetId, entries: &[Entry]) -> Result<SetId> {
        if entries.is_empty() {
            return Ok(id);
        }
        self.insert(self.sets[id.index()].defaults, id, entries)
    }

    /// The set `id` of an object with `entries` added, where `defaults` is that of a new object.
    pub(crate) fn annotated(
        &mut self,
        id: SetId,
        defaults: SetId,
        entries: &[Entry],
    ) -> Result<SetId> {
        if id == defaults { self.layered(id, entries) } else { self.updated(id, entries) }
    }

    fn insert(&mut self, defaults: SetId, base: SetId, added: &[Entry]) -> Result<SetId> {
        let start = self.entries.len();
        let base = self.sets[base.index()];
        let what = "attributes change too often for the file's size";
        let exhausted = || ReadError::limit(what, limits::ATTRIBUTE_COPIES);
        self.allowance =
            self.allowance.checked_sub(added.len() + base.len as usize).ok_or_else(exhausted)?;
        // Newest first, so that a stable sort leaves the winner at the head of its run.
        self.entries.extend(added.iter().rev());
        self.entries.extend_from_within(base.start..base.start + base.len as usize);
        self.entries[start..].sort_by_key(|entry| entry.key);
        let mut end = start;
        for next in start..self.entries.len() {
            if end == start || self.entries[end - 1].key != self.entries[next].key {
                self.entries[end] = self.entries[next];
                end += 1;
            }
        }
        self.entries.truncate(end);

        let set = Set { start, len: (end - start) as u32, defaults };
        let Self { entries, sets, index, hasher, .. } = self;
        let content = |set: Set| (set.defaults, &entries[set.start..][..set.len as usize]);
        let hash = hasher.hash_one(content(set));
        if let Some(&id) = index.find(hash, |id| content(sets[id.index()]) == content(set)) {
            entries.truncate(start);
            return Ok(id);
        }
        limits::check("too many attributes on one object", set.len as usize, limits::ATTRIBUTES)?;
        limits::check("too many distinct sets of attributes", sets.len() + 1, u32::MAX as usize)?;
        let id = SetId(sets.len() as u32);
        sets.push(set);
        index.insert_unique(hash, id, |id| hasher.hash_one(content(sets[id.index()])));
        Ok(id)
    }
}

pub(crate) fn check_length(token: &str) -> Result<()> {
    limits::check("a name or value has too many bytes", token.len(), limits::TOKEN_BYTES)
}

/// The attributes of one object, with the defaults that were in force when it was made.
///
/// An empty value is returned as it is; for most attributes DOT takes it to mean "unset".
#[derive(Clone, Copy)]
pub struct Attributes<'a> {
    store: &'a Store,
    id: SetId,
}

impl<'a> Attributes<'a> {
    /// The identity of this set.
    #[inline]
    pub fn id(self) -> SetId {
        self.id
    }

    /// Whether there are no attributes.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.id == SetId::EMPTY
    }

    /// The value for a key from [`Network::key`](super::Network::key).
    #[inline]
    pub fn get(self, key: impl Into<Option<Key>>) -> Option<Value<'a>> {
        Some(self.store.value(self.entry(key.into()?)?))
    }

    #[inline]
    pub(crate) fn entry(self, key: Key) -> Option<Entry> {
        let find = |entries: &[Entry]| entries.iter().find(|entry| entry.key == key).copied();
        find(self.store.own(self.id)).or_else(|| find(self.defaults()))
    }

    /// The same without the spaces round it, unless it is blank.
    #[inline]
    pub fn cell(self, key: Key) -> Option<&'a str> {
        Some(self.get(key)?.text.trim()).filter(|text| !text.is_empty())
    }

    /// The value for a name. In a loop, [`get`](Self::get) saves hashing the name.
    pub fn named(self, name: &str) -> Option<Value<'a>> {
        self.get(self.store.key(name))
    }

    /// The text of the value for a name.
    pub fn text(self, name: &str) -> Option<&'a str> {
        self.named(name).map(|value| value.text)
    }

    /// Every name and value, each name once.
    pub fn iter(self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        let store = self.store;
        self.entries().map(|entry| (store.key_name(entry.key), store.value(entry)))
    }

    pub(crate) fn entries(self) -> impl Iterator<Item = Entry> + use<'a> {
        let own = self.store.own(self.id);
        let shown = move |entry: &&Entry| own.binary_search_by_key(&entry.key, |e| e.key).is_err();
        self.defaults().iter().filter(shown).chain(own).copied()
    }

    #[inline]
    fn defaults(self) -> &'a [Entry] {
        self.store.own(self.store.sets[self.id.index()].defaults)
    }
}

impl std::fmt::Debug for Attributes<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// The set of each vertex or edge. It takes no memory while they all have the same one.
#[derive(Debug, Clone, Default)]
pub(crate) struct Assignment {
    /// The sets of the first objects.
    listed: Vec<SetId>,
    /// The set of all the others.
    rest: SetId,
}

impl Assignment {
    #[inline]
    pub(crate) fn get(&self, object: usize) -> SetId {
        self.listed.get(object).copied().unwrap_or(self.rest)
    }

    /// Gives `set` to the objects from `first` on, none of which exists yet.
    #[inline]
    pub(crate) fn set_from(&mut self, first: usize, set: SetId) {
        if set != self.rest {
            self.listed.resize(first, self.rest);
            self.rest = set;
        }
    }

    pub(crate) fn set(&mut self, object: usize, set: SetId) {
        if set != self.get(object) {
            if object >= self.listed.len() {
                self.listed.resize(object + 1, self.rest);
            }
            self.listed[object] = set;
        }
    }

    /// The assignment for these objects alone, in this order.
    pub(crate) fn of(&self, objects: &[usize]) -> Self {
        let listed = if self.listed.is_empty() { &[] } else { objects };
        Self { listed: listed.iter().map(|&object| self.get(object)).collect(), rest: self.rest }
    }

    /// The sets that `count` objects use, in order of first use.
    pub(crate) fn distinct(&self, count: usize, set_count: usize) -> Vec<SetId> {
        let mut seen = vec![false; set_count];
        let rest = (count > self.listed.len()).then_some(self.rest);
        let sets = self.listed.iter().copied().chain(rest);
        sets.filter(|set| !std::mem::replace(&mut seen[set.index()], true)).collect()
    }
}
