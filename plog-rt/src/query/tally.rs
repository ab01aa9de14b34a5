//! Counts of matches, and the memory of those already worked out.

use std::ops::{AddAssign, Mul, MulAssign};

use crate::{IdMap, Node, Result, int};

/// A number of matches. It saturates, so a huge factor times zero is zero, and overflow is judged on the total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally(pub(crate) u64);

impl Tally {
    /// No match.
    pub const ZERO: Tally = Tally(0);
    /// One match.
    pub const ONE: Tally = Tally(1);

    /// This many matches.
    #[inline(always)]
    pub fn of(count: usize) -> Tally {
        Tally(count as u64)
    }

    /// Whether there is no match.
    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The count as an int.
    #[inline]
    pub fn total(self) -> Result<i64> {
        i64::try_from(self.0).ok().filter(|&total| int::is_finite(total)).ok_or_else(|| int::too_large("the count"))
    }
}

impl AddAssign for Tally {
    #[inline(always)]
    fn add_assign(&mut self, other: Tally) {
        self.0 = self.0.saturating_add(other.0);
    }
}

impl Mul for Tally {
    type Output = Tally;

    #[inline(always)]
    fn mul(self, other: Tally) -> Tally {
        Tally(self.0.saturating_mul(other.0))
    }
}

impl MulAssign for Tally {
    #[inline(always)]
    fn mul_assign(&mut self, other: Tally) {
        *self = *self * other;
    }
}

/// The answers, by node, for a part of a pattern that hangs from only that node.
#[derive(Debug)]
pub struct Memo<T>(IdMap<Option<T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(IdMap::new())
    }
}

impl<T: Copy> Memo<T> {
    /// The answer, if it is known.
    #[inline(always)]
    pub fn recall(&self, node: Node) -> Option<T> {
        self.0.get(node.id())
    }

    /// Notes an answer, and gives it back.
    #[inline(always)]
    pub fn note(&mut self, node: Node, answer: T) -> T {
        self.0.set(node.id(), Some(answer));
        answer
    }
}
