//! The aggregates that give back some of their values, and `distinct`. All but [`List`] pass over NIL.

use std::cmp::Ordering;

use super::{Accumulator, Aggregate, Key};
use crate::value::Ordered;
use crate::{HashValue, Nil, Same};

/// Defines an aggregate that keeps one value, which a later one replaces if a test of the two holds.
macro_rules! keeps_one {
    ($(#[$doc:meta])* $name:ident<T: $bound:ident>, $replaces:expr) => {
        $(#[$doc])*
        pub struct $name<T>(T);

        impl<T: Nil> Default for $name<T> {
            fn default() -> Self {
                $name(T::NIL)
            }
        }

        impl<T: $bound> Accumulator for $name<T> {
            fn absorb(&mut self, later: Self) {
                self.add(later.0);
            }
        }

        impl<T: $bound> Aggregate for $name<T> {
            type Value = T;
            type Output = T;

            #[inline]
            fn add(&mut self, value: T) {
                let replaces: fn(&T, &T) -> bool = $replaces;
                if replaces(&value, &self.0) {
                    self.0 = value;
                }
            }

            fn finish(self) -> T {
                self.0
            }
        }
    };
}

keeps_one!(
    /// `min(x)`
    Min<T: Ordered>,
    |new, kept| new.sort_order(kept, false) == Ordering::Less
);
keeps_one!(
    /// `max(x)`
    Max<T: Ordered>,
    |new, kept| new.sort_order(kept, true) == Ordering::Less
);
keeps_one!(
    /// `first(x)`
    First<T: Nil>,
    |_, kept| kept.is_nil()
);

/// `[x for ...]`, or with `KEEPS_NIL` false, `collect(x)`.
pub struct List<T, const KEEPS_NIL: bool = true>(Vec<T>);

/// `collect(x)`
pub type Collect<T> = List<T, false>;

impl<T, const KEEPS_NIL: bool> Default for List<T, KEEPS_NIL> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<T, const KEEPS_NIL: bool> Accumulator for List<T, KEEPS_NIL> {
    fn absorb(&mut self, mut later: Self) {
        if self.0.is_empty() { *self = later } else { self.0.append(&mut later.0) }
    }
}

impl<T: Nil, const KEEPS_NIL: bool> Aggregate for List<T, KEEPS_NIL> {
    type Value = T;
    type Output = Vec<T>;

    #[inline]
    fn add(&mut self, value: T) {
        if KEEPS_NIL || !value.is_nil() {
            self.0.push(value);
        }
    }

    fn finish(self) -> Vec<T> {
        self.0
    }
}

/// Another aggregate, of the first of each set of equal values.
pub struct Distinct<A: Aggregate> {
    seen: foldhash::HashSet<Key<A::Value>>,
    in_order: Vec<A::Value>,
}

impl<A: Aggregate> Default for Distinct<A> {
    fn default() -> Self {
        Distinct { seen: foldhash::HashSet::default(), in_order: Vec::new() }
    }
}

impl<A: Aggregate<Value: Same + HashValue + Clone>> Accumulator for Distinct<A> {
    fn absorb(&mut self, later: Self) {
        if self.in_order.is_empty() {
            *self = later;
        } else {
            later.in_order.into_iter().for_each(|value| self.add(value));
        }
    }
}

impl<A: Aggregate<Value: Same + HashValue + Clone>> Aggregate for Distinct<A> {
    type Value = A::Value;
    type Output = A::Output;

    #[inline]
    fn add(&mut self, value: A::Value) {
        if self.seen.insert(Key(value.clone())) {
            self.in_order.push(value);
        }
    }

    fn finish(self) -> A::Output {
        let mut inner = A::default();
        self.in_order.into_iter().for_each(|value| inner.add(value));
        inner.finish()
    }
}
