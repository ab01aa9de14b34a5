//! Equality and order, with PLOG's rules for NIL.

use std::cmp::Ordering;

use crate::{Edge, Graph, Nil, Node, Str};

/// PLOG's `==`. It differs from Rust's in that a NIL float equals itself, inside a collection too.
pub trait Same {
    /// Whether the two are equal.
    fn same(&self, other: &Self) -> bool;
}

macro_rules! same_as_in_rust {
    ($($type:ty),*) => {$(
        impl Same for $type {
            #[inline]
            fn same(&self, other: &Self) -> bool {
                self == other
            }
        }
    )*};
}

same_as_in_rust!(i64, bool, Str, Node, Edge, Graph);

/// A `bool` or a record that may be NIL.
impl<T: Same> Same for Option<T> {
    #[inline]
    fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(one), Some(other)) => one.same(other),
            _ => self.is_none() && other.is_none(),
        }
    }
}

impl Same for f64 {
    #[inline]
    fn same(&self, other: &f64) -> bool {
        self == other || (self.is_nan() && other.is_nan())
    }
}

/// A type that can be sorted.
pub trait Ordered: Nil + PartialOrd {
    /// A total order with NIL last, and the rest descending if that is asked.
    #[inline]
    fn sort_order(&self, other: &Self, descending: bool) -> Ordering {
        if self.is_nil() || other.is_nil() {
            return self.is_nil().cmp(&other.is_nil());
        }
        let ordering = self.partial_cmp(other).unwrap_or(Ordering::Equal);
        if descending { ordering.reverse() } else { ordering }
    }
}

impl<T: Nil + PartialOrd> Ordered for T {}

/// `<`, `<=`, `>` and `>=`, for which NIL is an error.
pub mod order {
    use super::Ordered;
    use crate::{Fault, Result};

    macro_rules! comparison {
        ($($name:ident $operator:tt),*) => {$(
            #[doc = concat!("`a ", stringify!($operator), " b`")]
            #[inline(always)]
            pub fn $name<T: Ordered>(a: &T, b: &T) -> Result<bool> {
                if a.is_nil() || b.is_nil() {
                    return Err(Fault::nil(concat!("an operand of `", stringify!($operator), "`")));
                }
                Ok(a $operator b)
            }
        )*};
    }

    comparison!(less <, at_most <=, greater >, at_least >=);
}

/// `<`, `<=`, `>` and `>=` inside a condition, where an ordering with NIL is false.
pub mod lenient {
    use super::Ordered;

    macro_rules! comparison {
        ($($name:ident $operator:tt),*) => {$(
            #[doc = concat!("`a ", stringify!($operator), " b`")]
            #[inline(always)]
            pub fn $name<T: Ordered>(a: &T, b: &T) -> bool {
                a $operator b && !a.is_nil() && !b.is_nil()
            }
        )*};
    }

    comparison!(less <, at_most <=, greater >, at_least >=);
}
