//! The materialised items of a loop: deduplication, `skip`, and `order by` with its `limit`.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::value::Ordered;
use crate::{Counted, Counting, Edge, HashValue, Result, Same, int};

/// The rows that a streamed loop has had so far, by which it drops duplicates.
pub struct SeenRows<T>(foldhash::HashSet<T>);

impl<T> Default for SeenRows<T> {
    fn default() -> Self {
        SeenRows(foldhash::HashSet::default())
    }
}

impl<T: Eq + Hash> SeenRows<T> {
    /// Adds a row, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, row: T) -> bool {
        self.0.insert(row)
    }
}

/// The items of a loop, gathered before its first iteration.
pub trait Rows<T> {
    /// Adds an item that may be a repeat. Repeats are dropped from time to time, so they cannot fill the memory.
    fn push_distinct(&mut self, row: T)
    where
        T: Ord;

    /// Sorts the items, and leaves each once.
    fn sort_distinct(&mut self)
    where
        T: Ord;
}

impl<T> Rows<T> for Vec<T> {
    #[inline]
    fn push_distinct(&mut self, row: T)
    where
        T: Ord,
    {
        if self.len() == self.capacity() && self.len() >= 1 << 16 {
            self.sort_distinct();
            self.reserve(self.len());
        }
        self.push(row);
    }

    fn sort_distinct(&mut self)
    where
        T: Ord,
    {
        self.sort_unstable();
        self.dedup();
    }
}

/// A named walk, which is compared by its edges when duplicate rows are dropped.
type NamedWalk<K> = Counted<Vec<Edge>, K>;

impl<K: Counting> PartialEq for NamedWalk<K> {
    fn eq(&self, other: &Self) -> bool {
        self.same(other)
    }
}

impl<K: Counting> Eq for NamedWalk<K> {}

impl<K: Counting> PartialOrd for NamedWalk<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Counting> Ord for NamedWalk<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.view().ok().as_deref().cmp(&other.view().ok().as_deref())
    }
}

impl<K: Counting> Hash for NamedWalk<K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.hash_value(hasher);
    }
}

/// How many rows a `skip` has yet to drop.
pub struct Skip(pub usize);

impl Skip {
    /// How many rows `skip value` drops.
    pub fn amount(value: i64) -> Result<usize> {
        int::row_count(value, "the number of rows to skip")
    }

    /// Counts a row, and says whether it is kept.
    #[inline]
    pub fn keeps_next(&mut self) -> bool {
        let is_kept = self.0 == 0;
        self.0 = self.0.saturating_sub(1);
        is_kept
    }
}

/// Sorts rows by their keys, stably, and holds no more of them than about twice the limit.
pub struct Ranking<K, R> {
    /// Each row with its key and its number in the order of arrival.
    entries: Vec<(K, usize, R)>,
    arrived: usize,
    limit: usize,
    /// Whether the entry at `limit` is known not to be among the best, so that no worse one is.
    has_cutoff: bool,
}

impl<K: Ord, R> Ranking<K, R> {
    /// Keeps the first `limit` rows.
    pub fn new(limit: usize) -> Self {
        Ranking { entries: Vec::new(), arrived: 0, limit, has_cutoff: false }
    }

    /// Adds a row.
    #[inline]
    pub fn push(&mut self, key: K, row: R) {
        if self.has_cutoff && key >= self.entries[self.limit].0 {
            return;
        }
        if self.entries.len() >= self.limit.saturating_mul(2).saturating_add(16) {
            self.entries.select_nth_unstable_by(self.limit, Self::compare);
            self.entries.truncate(self.limit + 1);
            self.has_cutoff = true;
        }
        self.entries.push((key, self.arrived, row));
        self.arrived += 1;
    }

    /// The rows that are kept, in order.
    pub fn finish(mut self) -> Vec<R> {
        self.entries.sort_unstable_by(Self::compare);
        self.entries.into_iter().take(self.limit).map(|(_, _, row)| row).collect()
    }

    #[inline]
    fn compare(a: &(K, usize, R), b: &(K, usize, R)) -> Ordering {
        a.0.cmp(&b.0).then(a.1.cmp(&b.1))
    }
}

macro_rules! sort_key {
    ($(#[$doc:meta])* $name:ident, $descending:literal) => {
        $(#[$doc])*
        pub struct $name<T>(pub T);

        impl<T: Ordered> Ord for $name<T> {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                self.0.sort_order(&other.0, $descending)
            }
        }

        impl<T: Ordered> PartialOrd for $name<T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<T: Ordered> PartialEq for $name<T> {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl<T: Ordered> Eq for $name<T> {}
    };
}

sort_key!(
    /// A sort key: least first, and NIL last.
    Ascending,
    false
);
sort_key!(
    /// A sort key with `desc`: greatest first, and NIL last.
    Descending,
    true
);
