//! Groups rows by hash, and sorts only the groups.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;
use std::hash::{Hash, Hasher};

use super::Accumulator;
use crate::value::Ordered;
use crate::{HashMap, HashValue, Same};

/// A value with PLOG's equality and order, for a Rust collection. NIL equals itself, and comes last.
pub struct Key<T>(pub T);

impl<T: Same> PartialEq for Key<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.same(&other.0)
    }
}

impl<T: Same> Eq for Key<T> {}

impl<T: HashValue> Hash for Key<T> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash_value(hasher);
    }
}

impl<T: Same + Ordered> PartialOrd for Key<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Same + Ordered> Ord for Key<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.sort_order(&other.0, false)
    }
}

/// The accumulators of each group. `K` is a [`Key`], or a tuple of them.
pub struct Groups<K, A>(HashMap<K, A>);

impl<K, A> Default for Groups<K, A> {
    fn default() -> Self {
        Groups(HashMap::default())
    }
}

impl<K: Hash + Ord, A: Accumulator> Groups<K, A> {
    /// The accumulators of a row's group, which is made if need be.
    #[inline]
    pub fn of(&mut self, key: K) -> &mut A {
        self.0.entry(key).or_default()
    }

    /// The groups, with their keys ascending.
    pub fn sorted(self) -> Vec<(K, A)> {
        let mut groups: Vec<(K, A)> = self.0.into_iter().collect();
        groups.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        groups
    }
}

impl<K: Hash + Ord, A: Accumulator> Accumulator for Groups<K, A> {
    fn absorb(&mut self, later: Self) {
        if self.0.is_empty() {
            *self = later;
            return;
        }
        for (key, accumulators) in later.0 {
            match self.0.entry(key) {
                Entry::Occupied(mut known) => known.get_mut().absorb(accumulators),
                Entry::Vacant(new) => _ = new.insert(accumulators),
            }
        }
    }
}
