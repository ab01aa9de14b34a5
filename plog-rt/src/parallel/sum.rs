//! What the chunks of a parallel loop add up.

use crate::{Fault, MatchCount, Nil, Result, float, int};

/// The sums of one chunk, or of several together.
pub trait Merge: Send + Sized {
    /// The identity of [`Merge::merge`].
    const ZERO: Self;
    /// Combines these sums with those of the next chunk.
    fn merge(self, next: Self) -> Self;
}

/// All that was added to an `int`. It is wide enough that overflow can be judged on the total.
#[derive(Clone, Copy, Debug)]
pub struct IntSum {
    finite: i128,
    has_terms: bool,
    has_inf: bool,
    has_minus_inf: bool,
}

impl IntSum {
    /// `total += term`
    #[inline(always)]
    pub fn add(&mut self, term: i64) -> Result<()> {
        self.has_terms = true;
        if int::is_finite(term) {
            self.finite += i128::from(term);
        } else if term.is_nil() {
            return Err(Fault::nil("an operand of `+`"));
        } else {
            self.add_times(term, MatchCount::ONE);
        }
        Ok(())
    }

    /// Adds a term that is not NIL, once for each of some rows.
    #[inline(always)]
    pub(crate) fn add_times(&mut self, term: i64, rows: MatchCount) {
        self.has_terms = true;
        match term {
            int::INF => self.has_inf = true,
            int::MINUS_INF => self.has_minus_inf = true,
            _ => self.finite = self.finite.saturating_add(i128::from(term) * i128::from(rows.0)),
        }
    }

    /// The total as a float, which cannot overflow. It is NIL if both `INF` and `-INF` were added.
    pub(crate) fn as_float(self) -> f64 {
        match (self.has_inf, self.has_minus_inf) {
            (true, true) => float::NIL,
            (true, false) => f64::INFINITY,
            (false, true) => f64::NEG_INFINITY,
            (false, false) => self.finite as f64,
        }
    }

    /// The variable's value after the loop, given its value before.
    pub fn added_to(mut self, before: i64) -> Result<i64> {
        if !self.has_terms {
            return Ok(before);
        }
        self.add(before)?;
        match (self.has_inf, self.has_minus_inf) {
            (true, true) => int::add(int::INF, int::MINUS_INF),
            (true, false) => Ok(int::INF),
            (false, true) => Ok(int::MINUS_INF),
            (false, false) => {
                let total = i64::try_from(self.finite).unwrap_or(i64::NIL);
                if int::is_finite(total) { Ok(total) } else { Err(int::too_large(&self.finite.to_string())) }
            }
        }
    }
}

impl Merge for IntSum {
    const ZERO: IntSum = IntSum { finite: 0, has_terms: false, has_inf: false, has_minus_inf: false };

    fn merge(self, next: IntSum) -> IntSum {
        IntSum {
            finite: self.finite.saturating_add(next.finite),
            has_terms: self.has_terms || next.has_terms,
            has_inf: self.has_inf || next.has_inf,
            has_minus_inf: self.has_minus_inf || next.has_minus_inf,
        }
    }
}

impl Merge for f64 {
    /// Adding this leaves every float as it is, even a zero's sign.
    const ZERO: f64 = -0.0;

    fn merge(self, next: f64) -> f64 {
        self + next
    }
}

impl Merge for MatchCount {
    const ZERO: MatchCount = MatchCount::ZERO;

    fn merge(mut self, next: MatchCount) -> MatchCount {
        self += next;
        self
    }
}

impl Merge for () {
    const ZERO: () = ();

    fn merge(self, (): ()) {}
}

impl<A: Merge, B: Merge> Merge for (A, B) {
    const ZERO: (A, B) = (A::ZERO, B::ZERO);

    fn merge(self, next: (A, B)) -> (A, B) {
        (self.0.merge(next.0), self.1.merge(next.1))
    }
}
