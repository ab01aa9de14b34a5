//! An ordered set of ids: a bit for each, and a tree of the words that have any set.

use std::collections::{BTreeSet, btree_set};

use super::{Bounds, IdMap};
use crate::Nil;

#[derive(Clone, Copy, Debug)]
struct Word(u64);

impl Nil for Word {
    const NIL: Word = Word(0);

    fn is_nil(&self) -> bool {
        self.0 == 0
    }
}

/// A bit set with constant-time lookup, whose iteration can start at any id and skips empty words.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdSet {
    words: IdMap<Word>,
    occupied: BTreeSet<u32>,
    length: usize,
}

impl IdSet {
    pub(crate) const fn new() -> IdSet {
        IdSet { words: IdMap::new(), occupied: BTreeSet::new(), length: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// Whether it has never had a member.
    pub(crate) fn is_untouched(&self) -> bool {
        self.words.is_untouched()
    }

    #[inline]
    pub(crate) fn contains(&self, id: u32) -> bool {
        self.words.get(id / 64).0 & bit(id) != 0
    }

    /// Says whether the id is new.
    #[inline]
    pub(crate) fn insert(&mut self, id: u32) -> bool {
        let word = self.words.cell(id / 64);
        let before = word.0;
        word.0 |= bit(id);
        if before == 0 {
            self.occupied.insert(id / 64);
        }
        let added = before & bit(id) == 0;
        self.length += usize::from(added);
        added
    }

    /// Says whether the id was there.
    pub(crate) fn remove(&mut self, id: u32) -> bool {
        let before = self.words.get(id / 64).0;
        if before & bit(id) == 0 {
            return false;
        }
        self.words.set(id / 64, Word(before & !bit(id)));
        if before == bit(id) {
            self.occupied.remove(&(id / 64));
        }
        self.length -= 1;
        true
    }

    /// Bounds that hold all the ids, and not many more.
    pub(crate) fn extent(&self) -> Bounds {
        let (first, last) = self.occupied.first().zip(self.occupied.last()).unwrap_or((&0, &0));
        Bounds { start: first * 64, end: (last * 64).saturating_add(64) }
    }

    /// All the ids, ascending. Full words, which most are, go in at once.
    pub(crate) fn list<T>(&self, from_id: impl Fn(u32) -> T + Copy) -> Vec<T> {
        let mut list = Vec::with_capacity(self.length);
        for (base, bits) in self.within(Bounds::ALL).later {
            if bits == u64::MAX {
                list.extend((0..64).map(|offset| from_id(base + offset)));
            } else {
                list.extend((0..64).filter(|&offset| bits & bit(offset) != 0).map(|offset| from_id(base + offset)));
            }
        }
        list
    }

    /// The ids within the bounds, ascending.
    #[inline]
    pub(crate) fn within(&self, bounds: Bounds) -> Ids<'_> {
        let words = if bounds.start < bounds.end { bounds.start / 64..(bounds.end - 1) / 64 + 1 } else { 0..0 };
        Ids { later: Words { words: &self.words, occupied: self.occupied.range(words), bounds }, base: 0, bits: 0 }
    }
}

#[inline]
fn bit(id: u32) -> u64 {
    1 << (id % 64)
}

/// An iterator over an [`IdSet`].
#[derive(Clone)]
pub(crate) struct Ids<'a> {
    later: Words<'a>,
    base: u32,
    bits: u64,
}

/// The first id and the bits of each word that has any within the bounds.
#[derive(Clone)]
struct Words<'a> {
    words: &'a IdMap<Word>,
    occupied: btree_set::Range<'a, u32>,
    bounds: Bounds,
}

impl Iterator for Words<'_> {
    type Item = (u32, u64);

    fn next(&mut self) -> Option<(u32, u64)> {
        self.occupied.find_map(|&word| {
            let base = word * 64;
            let from_start = u64::MAX << self.bounds.start.saturating_sub(base);
            let to_end = u64::MAX >> 64_u32.saturating_sub(self.bounds.end - base);
            let bits = self.words.get(word).0 & from_start & to_end;
            (bits != 0).then_some((base, bits))
        })
    }
}

impl Iterator for Ids<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        if self.bits == 0 {
            // Borrowing a copy, and not `self`, lets the other fields stay in registers.
            let mut later = self.later.clone();
            (self.base, self.bits) = later.next()?;
            self.later = later;
        }
        let id = self.base + self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(id)
    }
}
