//! Hashes values so that two which are `==` in PLOG hash alike.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::hash::{Hash, Hasher};

use crate::{Counted, Counting, Edge, Graph, Node, Str};

/// A value that can be a group's key, or be told from others by `distinct`. It agrees with [`Same`](crate::Same).
pub trait HashValue {
    /// Feeds the value to a hasher.
    fn hash_value<H: Hasher>(&self, hasher: &mut H);
}

macro_rules! hashed_as_in_rust {
    ($($type:ty),*) => {$(
        impl HashValue for $type {
            #[inline]
            fn hash_value<H: Hasher>(&self, hasher: &mut H) {
                self.hash(hasher);
            }
        }
    )*};
}

hashed_as_in_rust!(i64, bool, Str, Node, Edge, Graph);

impl HashValue for f64 {
    #[inline]
    fn hash_value<H: Hasher>(&self, hasher: &mut H) {
        // Every NaN is NIL, and adding zero turns -0.0 into 0.0.
        let canonical = if self.is_nan() { f64::NAN } else { self + 0.0 };
        canonical.to_bits().hash(hasher);
    }
}

impl<T: HashValue> HashValue for Option<T> {
    #[inline]
    fn hash_value<H: Hasher>(&self, hasher: &mut H) {
        if let Some(value) = self {
            value.hash_value(hasher);
        }
    }
}

macro_rules! hashed_in_order {
    ($($collection:ident),*) => {$(
        impl<T: HashValue> HashValue for $collection<T> {
            fn hash_value<H: Hasher>(&self, hasher: &mut H) {
                self.len().hash(hasher);
                self.iter().for_each(|element| element.hash_value(hasher));
            }
        }
    )*};
}

hashed_in_order!(Vec, VecDeque, BTreeSet);

impl<K: HashValue, V: HashValue> HashValue for BTreeMap<K, V> {
    fn hash_value<H: Hasher>(&self, hasher: &mut H) {
        self.len().hash(hasher);
        for (key, value) in self {
            key.hash_value(hasher);
            value.hash_value(hasher);
        }
    }
}

impl<C: HashValue, K: Counting> HashValue for Counted<C, K> {
    fn hash_value<H: Hasher>(&self, hasher: &mut H) {
        _ = self.read(|collection| collection.hash_value(hasher));
    }
}
