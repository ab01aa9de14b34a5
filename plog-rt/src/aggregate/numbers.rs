//! The aggregates that give a number: `count`, `sum`, `mean` and `median`. All pass over NIL.

use std::marker::PhantomData;

use super::{Accumulator, Aggregate, Collect, Weighted};
use crate::parallel::{self, Merge};
use crate::{List, MatchCount, Nil, Result, float, int};

/// `count()`. Its value is how many rows there are at once.
#[derive(Default)]
pub struct RowCount(MatchCount);

impl Accumulator for RowCount {
    fn absorb(&mut self, later: RowCount) {
        self.0 += later.0;
    }
}

impl Aggregate for RowCount {
    type Value = MatchCount;
    type Output = Result<i64>;

    #[inline]
    fn add(&mut self, rows: MatchCount) {
        self.0 += rows;
    }

    fn finish(self) -> Result<i64> {
        self.0.total()
    }
}

/// `count(x)`
pub struct Count<T>(MatchCount, PhantomData<fn(T)>);

impl<T> Default for Count<T> {
    fn default() -> Self {
        Count(MatchCount::ZERO, PhantomData)
    }
}

impl<T> Accumulator for Count<T> {
    fn absorb(&mut self, later: Self) {
        self.0 += later.0;
    }
}

impl<T: Nil> Aggregate for Count<T> {
    type Value = T;
    type Output = Result<i64>;

    #[inline]
    fn add(&mut self, value: T) {
        self.add_times(value, MatchCount::ONE);
    }

    fn finish(self) -> Result<i64> {
        self.0.total()
    }
}

impl<T: Nil> Weighted for Count<T> {
    #[inline]
    fn add_times(&mut self, value: T, rows: MatchCount) {
        if !value.is_nil() {
            self.0 += rows;
        }
    }
}

/// `sum(x)` of ints. Overflow is judged on the total.
pub struct IntSum(parallel::IntSum);

impl Default for IntSum {
    fn default() -> IntSum {
        IntSum(parallel::IntSum::ZERO)
    }
}

impl Accumulator for IntSum {
    fn absorb(&mut self, later: IntSum) {
        self.0 = self.0.merge(later.0);
    }
}

impl Aggregate for IntSum {
    type Value = i64;
    type Output = Result<i64>;

    #[inline]
    fn add(&mut self, value: i64) {
        self.add_times(value, MatchCount::ONE);
    }

    fn finish(self) -> Result<i64> {
        self.0.added_to(0)
    }
}

impl Weighted for IntSum {
    #[inline]
    fn add_times(&mut self, value: i64, rows: MatchCount) {
        if !value.is_nil() {
            self.0.add_times(value, rows);
        }
    }
}

/// `sum(x)` of floats.
#[derive(Default)]
pub struct FloatSum(f64);

impl Accumulator for FloatSum {
    fn absorb(&mut self, later: FloatSum) {
        self.0 += later.0;
    }
}

impl Aggregate for FloatSum {
    type Value = f64;
    type Output = f64;

    #[inline]
    fn add(&mut self, value: f64) {
        self.0 += value.if_nil(0.0);
    }

    fn finish(self) -> f64 {
        self.0
    }
}

impl Weighted for FloatSum {
    #[inline]
    fn add_times(&mut self, value: f64, rows: MatchCount) {
        self.add(value * rows.0 as f64);
    }
}

macro_rules! mean {
    ($(#[$doc:meta])* $name:ident of $number:ty, $sum:ident, $total:expr) => {
        $(#[$doc])*
        #[derive(Default)]
        pub struct $name($sum, Count<$number>);

        impl Accumulator for $name {
            fn absorb(&mut self, later: $name) {
                self.0.absorb(later.0);
                self.1.absorb(later.1);
            }
        }

        impl Aggregate for $name {
            type Value = $number;
            type Output = f64;

            #[inline]
            fn add(&mut self, value: $number) {
                self.add_times(value, MatchCount::ONE);
            }

            /// Of no values it is 0.0 / 0.0, which is NIL.
            fn finish(self) -> f64 {
                let $name(sum, Count(count, _)) = self;
                $total(sum) / count.0 as f64
            }
        }

        impl Weighted for $name {
            #[inline]
            fn add_times(&mut self, value: $number, rows: MatchCount) {
                self.0.add_times(value, rows);
                self.1.add_times(value, rows);
            }
        }
    };
}

mean!(
    /// `mean(x)` of ints, which are added exactly.
    IntMean of i64, IntSum, |sum: IntSum| sum.0.as_float()
);
mean!(
    /// `mean(x)` of floats.
    FloatMean of f64, FloatSum, FloatSum::finish
);

/// `median(x)`
pub struct Median<T>(Collect<T>);

impl<T> Default for Median<T> {
    fn default() -> Self {
        Median(Collect::default())
    }
}

impl<T> Accumulator for Median<T> {
    fn absorb(&mut self, later: Self) {
        self.0.absorb(later.0);
    }
}

impl Aggregate for Median<i64> {
    type Value = i64;
    type Output = f64;

    #[inline]
    fn add(&mut self, value: i64) {
        self.0.add(value);
    }

    fn finish(self) -> f64 {
        match middle(self.0.finish()) {
            Some([low, high]) if int::is_finite(low) && int::is_finite(high) => (low + high) as f64 / 2.0,
            Some([low, high]) => float::from_int(low) + float::from_int(high),
            None => float::NIL,
        }
    }
}

impl Aggregate for Median<f64> {
    type Value = f64;
    type Output = f64;

    #[inline]
    fn add(&mut self, value: f64) {
        self.0.add(value);
    }

    fn finish(self) -> f64 {
        middle(self.0.finish()).map_or(float::NIL, |[low, high]| low.midpoint(high))
    }
}

/// The two middle values, which are the same one if their number is odd.
fn middle<T: Nil + Copy + PartialOrd>(mut values: Vec<T>) -> Option<[T; 2]> {
    let last = values.len().checked_sub(1)?;
    values.sort_values();
    Some([values[last / 2], values[last.div_ceil(2)]])
}
