//! Sets and maps, which are kept ascending and never hold NIL.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Collection, Fault, Members, Nil, Result, Same};

/// A PLOG set.
pub trait Set<T> {
    /// `append(x, c)`
    fn add(&mut self, element: T) -> Result<()>;
}

impl<T: Nil + Ord> Set<T> for BTreeSet<T> {
    #[inline]
    fn add(&mut self, element: T) -> Result<()> {
        if element.is_nil() {
            return Err(Fault::nil("a set's element"));
        }
        self.insert(element);
        Ok(())
    }
}

impl<T> Collection for BTreeSet<T> {
    fn length(&self) -> i64 {
        self.len() as i64
    }
}

impl<T: Ord + Clone> Members for BTreeSet<T> {
    type Member = T;

    fn has(&self, member: &T) -> bool {
        self.contains(member)
    }

    fn discard(&mut self, member: &T) {
        self.remove(member);
    }

    fn members(&self) -> impl Iterator<Item = T> {
        self.iter().cloned()
    }
}

impl<T: Eq> Same for BTreeSet<T> {
    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

/// A PLOG map.
pub trait Map<K, V> {
    /// `c[key]`, or NIL.
    fn value(&self, key: &K) -> V;
    /// `c[key] = value`. NIL removes the key.
    fn set(&mut self, key: K, value: V) -> Result<()>;
    /// `c[key] += text`: changes the value where it is.
    fn update(&mut self, key: &K, change: impl FnOnce(&mut V) -> Result<()>) -> Result<()>;
}

impl<K: Nil + Ord, V: Nil + Clone> Map<K, V> for BTreeMap<K, V> {
    #[inline]
    fn value(&self, key: &K) -> V {
        self.get(key).cloned().unwrap_or(V::NIL)
    }

    #[inline]
    fn set(&mut self, key: K, value: V) -> Result<()> {
        if key.is_nil() {
            return Err(Fault::nil("a map's key"));
        }
        if value.is_nil() {
            self.remove(&key);
        } else {
            self.insert(key, value);
        }
        Ok(())
    }

    #[inline]
    fn update(&mut self, key: &K, change: impl FnOnce(&mut V) -> Result<()>) -> Result<()> {
        if key.is_nil() {
            return Err(Fault::nil("a map's key"));
        }
        // Appending fails on NIL and never gives it, so no key comes or goes.
        change(self.get_mut(key).unwrap_or(&mut { V::NIL }))
    }
}

impl<K, V> Collection for BTreeMap<K, V> {
    fn length(&self) -> i64 {
        self.len() as i64
    }
}

impl<K: Ord + Clone, V> Members for BTreeMap<K, V> {
    type Member = K;

    fn has(&self, key: &K) -> bool {
        self.contains_key(key)
    }

    fn discard(&mut self, key: &K) {
        self.remove(key);
    }

    fn members(&self) -> impl Iterator<Item = K> {
        self.keys().cloned()
    }
}

impl<K: Eq, V: Same> Same for BTreeMap<K, V> {
    fn same(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.0 == b.0 && a.1.same(b.1))
    }
}
