//! Records. Each is a struct that generated code declares, and a value of it is an `Option`, whose `None` is NIL.

use crate::{Fault, Result};

/// Reads the fields of a record that may be NIL.
pub trait Fields<T> {
    /// What `read` takes from the record. A NIL record is an error.
    fn field<R>(&self, read: impl FnOnce(&T) -> R) -> Result<R>;
}

impl<T> Fields<T> for Option<T> {
    #[inline(always)]
    fn field<R>(&self, read: impl FnOnce(&T) -> R) -> Result<R> {
        self.as_ref().map(read).ok_or_else(|| Fault::nil("the record"))
    }
}

/// A record whose fields all have an order, so that a heap can hold it.
pub trait OrderedRecord: Ord + Clone {}

/// Gives a record's struct the operations that the types of its fields allow. Each goes field by field.
///
/// | Name | Gives | Needs |
/// |---|---|---|
/// | `Same` | PLOG's `==`, which is then Rust's too, and a hash that agrees with it | |
/// | `Show` | The spelling `Hit(Ada, 0.5)` | |
/// | `Ordered` | `<`, sorting and use as a key, with a NIL field last | `Same` |
///
/// ```
/// use plog_rt::prelude::*;
///
/// #[derive(Clone)]
/// struct HitRecord {
///     name: Str,
///     score: f64,
/// }
///
/// rt::record!(HitRecord, "Hit", [name, score], [Show]);
///
/// let hit = Some(HitRecord { name: Str::from("Ada"), score: float::NIL });
/// assert_eq!(hit.shown().to_string(), "Hit(Ada, NIL)");
/// ```
#[macro_export]
macro_rules! record {
    ($record:ident, $name:literal, $fields:tt, [$($operation:ident),*]) => {
        $($crate::record!(@$operation $record, $name, $fields);)*
    };
    (@Same $record:ident, $name:literal, [$($field:ident),*]) => {
        impl $crate::Same for $record {
            #[inline]
            fn same(&self, other: &Self) -> bool {
                $(if !$crate::Same::same(&self.$field, &other.$field) {
                    return false;
                })*
                true
            }
        }

        impl ::core::cmp::PartialEq for $record {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                $crate::Same::same(self, other)
            }
        }

        impl $crate::HashValue for $record {
            #[inline]
            fn hash_value<H: ::core::hash::Hasher>(&self, hasher: &mut H) {
                $($crate::HashValue::hash_value(&self.$field, hasher);)*
            }
        }
    };
    (@Show $record:ident, $name:literal, [$first:ident $(, $field:ident)*]) => {
        impl $crate::Show for $record {
            fn spell(&self, out: &mut dyn ::core::fmt::Write, style: $crate::Style<'_>) -> ::core::fmt::Result {
                out.write_str(::core::concat!($name, "("))?;
                $crate::Show::spell(&self.$first, out, style)?;
                $(
                    out.write_str(", ")?;
                    $crate::Show::spell(&self.$field, out, style)?;
                )*
                out.write_str(")")
            }
        }
    };
    // The order is total even with floats, since a NIL one equals itself and comes last.
    (@Ordered $record:ident, $name:literal, [$($field:ident),*]) => {
        impl $crate::OrderedRecord for $record {}

        impl ::core::cmp::Eq for $record {}

        impl ::core::cmp::Ord for $record {
            #[inline]
            fn cmp(&self, other: &Self) -> ::core::cmp::Ordering {
                $(match $crate::Ordered::sort_order(&self.$field, &other.$field, false) {
                    ::core::cmp::Ordering::Equal => {}
                    unequal => return unequal,
                })*
                ::core::cmp::Ordering::Equal
            }
        }

        impl ::core::cmp::PartialOrd for $record {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some(::core::cmp::Ord::cmp(self, other))
            }
        }
    };
}
