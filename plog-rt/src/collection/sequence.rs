//! Lists and queues.

use std::collections::VecDeque;

use crate::value::Ordered;
use crate::{Collection, Fault, FaultKind, Members, Nil, Result, Same, Show};

/// A PLOG list.
pub trait List<T> {
    /// `c[index]`
    fn item(&self, index: i64) -> Result<T>;
    /// `c[index] = value`
    fn set(&mut self, index: i64, value: T) -> Result<()>;
    /// `c[index] += ...`: changes the item where it is.
    fn update(&mut self, index: i64, change: impl FnOnce(&mut T) -> Result<()>) -> Result<()>;
    /// `pop(c)`: the last, or NIL.
    fn pop_last(&mut self) -> T;
    /// `peek(c)`: the last, or NIL.
    fn peek_last(&self) -> T;
    /// `load_table(path, c)`: appends what `convert` makes of each row, unless the table could not be read.
    fn append_rows<Row>(&mut self, table: Result<Vec<Row>>, convert: impl FnMut(Row) -> T) -> Result<()>;
    /// `sort(c)`: stable, with NIL last.
    fn sort_values(&mut self)
    where
        T: Ordered;
}

impl<T: Nil + Clone> List<T> for Vec<T> {
    // NIL, `INF` and negative indices all become positions beyond any list.
    #[inline(always)]
    fn item(&self, index: i64) -> Result<T> {
        self.get(position(index)).cloned().ok_or_else(|| outside(index, self.len()))
    }

    #[inline(always)]
    fn set(&mut self, index: i64, value: T) -> Result<()> {
        self.update(index, |item| {
            *item = value;
            Ok(())
        })
    }

    #[inline(always)]
    fn update(&mut self, index: i64, change: impl FnOnce(&mut T) -> Result<()>) -> Result<()> {
        let length = self.len();
        change(self.get_mut(position(index)).ok_or_else(|| outside(index, length))?)
    }

    #[inline]
    fn pop_last(&mut self) -> T {
        self.pop().unwrap_or(T::NIL)
    }

    #[inline]
    fn peek_last(&self) -> T {
        self.last().cloned().unwrap_or(T::NIL)
    }

    fn append_rows<Row>(&mut self, table: Result<Vec<Row>>, convert: impl FnMut(Row) -> T) -> Result<()> {
        self.extend(table?.into_iter().map(convert));
        Ok(())
    }

    fn sort_values(&mut self)
    where
        T: Ordered,
    {
        self.sort_by(|a, b| a.sort_order(b, false));
    }
}

#[inline(always)]
fn position(index: i64) -> usize {
    usize::try_from(index.cast_unsigned()).unwrap_or(usize::MAX)
}

#[cold]
#[inline(never)]
fn outside(index: i64, length: usize) -> Fault {
    if index.is_nil() {
        return Fault::nil("the index");
    }
    Fault::new(FaultKind::Range, format!("index {} is outside a list of length {length}", index.shown()))
}

/// A PLOG queue.
pub trait Queue<T> {
    /// `pop(c)`: the first, or NIL.
    fn pop_first(&mut self) -> T;
    /// `peek(c)`: the first, or NIL.
    fn peek_first(&self) -> T;
}

impl<T: Nil + Clone> Queue<T> for VecDeque<T> {
    #[inline]
    fn pop_first(&mut self) -> T {
        self.pop_front().unwrap_or(T::NIL)
    }

    #[inline]
    fn peek_first(&self) -> T {
        self.front().cloned().unwrap_or(T::NIL)
    }
}

macro_rules! sequence {
    ($sequence:ident) => {
        impl<T> Collection for $sequence<T> {
            #[inline(always)]
            fn length(&self) -> i64 {
                self.len() as i64
            }
        }

        impl<T: Clone> Members for $sequence<T> {
            type Member = T;

            fn has(&self, member: &T) -> bool
            where
                T: Same,
            {
                self.iter().any(|item| item.same(member))
            }

            fn discard(&mut self, member: &T)
            where
                T: Same,
            {
                if let Some(position) = self.iter().position(|item| item.same(member)) {
                    self.remove(position);
                }
            }

            fn members(&self) -> impl Iterator<Item = T> {
                self.iter().cloned()
            }
        }

        impl<T: Same> Same for $sequence<T> {
            fn same(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.same(b))
            }
        }
    };
}

sequence!(Vec);
sequence!(VecDeque);
