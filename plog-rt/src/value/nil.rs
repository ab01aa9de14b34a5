//! NIL. Each type keeps it in a spare value of its own, so a missing property takes no extra room.

use crate::{Fault, Result};

/// A type with a NIL.
pub trait Nil: Sized {
    /// The NIL of this type.
    const NIL: Self;
    /// How an error speaks of such a value.
    const NOUN: &'static str = "the value";

    /// Whether this is NIL.
    fn is_nil(&self) -> bool;

    /// This value, unless it is NIL.
    #[inline(always)]
    fn present(self) -> Result<Self> {
        if self.is_nil() { Err(Fault::nil(Self::NOUN)) } else { Ok(self) }
    }

    /// [`Nil::present`], for a value that is only borrowed.
    #[inline(always)]
    fn checked(&self) -> Result<&Self> {
        if self.is_nil() { Err(Fault::nil(Self::NOUN)) } else { Ok(self) }
    }

    /// `self ?? fallback`, for a fallback that costs nothing to evaluate.
    #[inline(always)]
    fn if_nil(self, fallback: Self) -> Self {
        if self.is_nil() { fallback } else { self }
    }

    /// This value, leaving NIL in its place.
    #[inline(always)]
    fn take_value(&mut self) -> Self {
        std::mem::replace(self, Self::NIL)
    }
}

/// A `bool` or a record that may be NIL is an `Option`.
impl<T> Nil for Option<T> {
    const NIL: Self = None;

    #[inline(always)]
    fn is_nil(&self) -> bool {
        self.is_none()
    }
}

/// Uses a `bool` that may be NIL as a condition.
pub trait Truth {
    /// True or false; NIL is an error.
    fn truth(self) -> Result<bool>;
}

impl Truth for Option<bool> {
    #[inline(always)]
    fn truth(self) -> Result<bool> {
        self.ok_or_else(|| Fault::nil("a bool that must be true or false"))
    }
}
