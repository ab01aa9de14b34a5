//! Counts of matches, and their memoisation.

use std::ops::{AddAssign, Mul, MulAssign};

use crate::{IdMap, Node, Result, int};

/// A number of matches. It saturates, so a huge factor times zero is zero, and overflow is judged on the total.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MatchCount(pub(crate) u64);

impl MatchCount {
    /// No match.
    pub const ZERO: MatchCount = MatchCount(0);
    /// One match.
    pub const ONE: MatchCount = MatchCount(1);

    /// This many matches.
    #[inline(always)]
    pub fn of(count: usize) -> MatchCount {
        MatchCount(count as u64)
    }

    /// A match for each of this many nodes.
    #[inline(always)]
    pub fn of_nodes(count: i64) -> MatchCount {
        MatchCount(count.cast_unsigned())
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

impl AddAssign for MatchCount {
    #[inline(always)]
    fn add_assign(&mut self, other: MatchCount) {
        self.0 = self.0.saturating_add(other.0);
    }
}

impl Mul for MatchCount {
    type Output = MatchCount;

    #[inline(always)]
    fn mul(self, other: MatchCount) -> MatchCount {
        MatchCount(self.0.saturating_mul(other.0))
    }
}

impl MulAssign for MatchCount {
    #[inline(always)]
    fn mul_assign(&mut self, other: MatchCount) {
        *self = *self * other;
    }
}

/// Memoises, by node, the result for a part of a pattern that depends on only that node. In `a -> b -> c`, the number
/// of `c`s is computed once for each `b`.
#[derive(Debug)]
pub struct Memo<T>(IdMap<Option<T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(IdMap::new())
    }
}

impl<T: Copy> Memo<T> {
    /// The memoised result, if there is one.
    #[inline(always)]
    pub fn get(&self, node: Node) -> Option<T> {
        self.0.get(node.id())
    }

    /// Memoises a result, and returns it.
    #[inline(always)]
    pub fn insert(&mut self, node: Node, answer: T) -> T {
        self.0.set(node.id(), Some(answer));
        answer
    }
}
