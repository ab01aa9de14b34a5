//! A step's condition and cost, and the totals that costs add up to.

use crate::{Edge, Fault, FaultKind, Nil, Node, Result, Show, int};

const COST: &str = "the cost of a step";

/// How far two float totals of the same costs can differ, as a factor, if they were added in different orders. Each
/// addition is off by at most 2^-53, and a walk has fewer than 2^32 steps.
const ROUNDING: f64 = 1.0 + 1e-6;

/// Which steps a walk may take, and at what cost.
///
/// A closure speaks from left to right, whichever way the search goes. It is given the edge to the left (NIL for the
/// leftmost step), the step's edge, and the node at the step's right end.
pub enum Steps<'s> {
    /// Every step.
    Any,
    /// Those that meet a condition.
    Where(&'s mut dyn FnMut(Edge, Edge, Node) -> Result<bool>),
    /// A step's cost, or `None` if it fails the condition.
    IntCost(&'s mut dyn FnMut(Edge, Edge, Node) -> Result<Option<i64>>),
    /// The same, for a float.
    FloatCost(&'s mut dyn FnMut(Edge, Edge, Node) -> Result<Option<f64>>),
}

/// What a closure of [`Steps`] is asked about.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) previous: Edge,
    pub(super) edge: Edge,
    pub(super) right: Node,
}

/// A cost, or a sum of them. A float is kept as its bits, which have the same order since none is negative.
pub(super) type Total = u64;

/// What a [`Total`] holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Measure {
    /// A number of edges.
    Length,
    Int,
    Float,
}

impl Steps<'_> {
    pub(super) fn measure(&self) -> Measure {
        match self {
            Steps::Any | Steps::Where(_) => Measure::Length,
            Steps::IntCost(_) => Measure::Int,
            Steps::FloatCost(_) => Measure::Float,
        }
    }

    /// Whether a step meets the condition. Its cost is not checked.
    #[inline]
    pub(super) fn allow(&mut self, Step { previous, edge, right }: Step) -> Result<bool> {
        match self {
            Steps::Any => Ok(true),
            Steps::Where(condition) => condition(previous, edge, right),
            Steps::IntCost(cost) => Ok(cost(previous, edge, right)?.is_some()),
            Steps::FloatCost(cost) => Ok(cost(previous, edge, right)?.is_some()),
        }
    }

    /// The total after one more step, unless that fails the condition.
    ///
    /// With `must_grow`, a cost of zero is a fault, and the total grows even by a cost that rounding would lose.
    /// Otherwise a walk could go round a cycle any number of times and still be among the cheapest.
    #[inline(always)]
    pub(super) fn add_to(&mut self, total: Total, step: Step, must_grow: bool) -> Result<Option<Total>> {
        let Step { previous, edge, right } = step;
        match self {
            Steps::Any | Steps::Where(_) => Ok(self.allow(step)?.then_some(total + 1)),
            Steps::IntCost(cost) => match cost(previous, edge, right)? {
                None => Ok(None),
                Some(cost) if int::is_finite(cost) && cost >= i64::from(must_grow) => {
                    Ok(Some(Measure::Int.add(total, cost.unsigned_abs())))
                }
                Some(cost) => Err(bad_cost(cost, int::is_finite(cost), cost == 0)),
            },
            Steps::FloatCost(cost) => match cost(previous, edge, right)? {
                None => Ok(None),
                Some(cost) if cost < f64::INFINITY && (cost > 0.0 || (cost == 0.0 && !must_grow)) => {
                    Ok(Some(Measure::Float.add(total, cost.to_bits()).max(total + Total::from(must_grow))))
                }
                Some(cost) => Err(bad_cost(cost, cost.is_finite(), cost == 0.0)),
            },
        }
    }
}

#[cold]
#[inline(never)]
fn bad_cost(cost: impl Nil + Show, is_finite: bool, is_zero: bool) -> Fault {
    let rule = match (is_finite, is_zero) {
        _ if cost.is_nil() => return Fault::nil(COST),
        (false, _) => "finite",
        (true, false) => "0 or more",
        (true, true) => "more than 0 under `all shortest`",
    };
    Fault::new(FaultKind::Range, format!("{COST} must be {rule}, but is {}", cost.shown()))
}

impl Measure {
    /// A sum of ints saturates. It is a fault only as the total of a walk that is found: see [`Measure::check`].
    #[inline(always)]
    pub(super) fn add(self, a: Total, b: Total) -> Total {
        match self {
            Measure::Length | Measure::Int => a.saturating_add(b),
            Measure::Float => (f64::from_bits(a) + f64::from_bits(b)).to_bits(),
        }
    }

    /// The least that a step can cost.
    pub(super) fn least_step(self) -> Total {
        Total::from(self == Measure::Length)
    }

    /// The most that the costs in this total can come to, in whatever order they are added.
    pub(super) fn in_any_order(self, total: Total) -> Total {
        match self {
            Measure::Length | Measure::Int => total,
            Measure::Float => {
                Some(f64::from_bits(total) * ROUNDING).filter(|most| most.is_finite()).map_or(Total::MAX, f64::to_bits)
            }
        }
    }

    /// Fails if a walk's total is too large for its type.
    pub(super) fn check(self, total: Total) -> Result<()> {
        if self == Measure::Int && !i64::try_from(total).is_ok_and(int::is_finite) {
            return Err(int::too_large("the total cost of a walk"));
        }
        Ok(())
    }
}
