//! The operators that the languages spell as PLOG does.

use plog_front::syntax::{Arithmetic, BinaryOperator, Comparison};

pub type Entry = (&'static str, BinaryOperator);

pub const ADD: Entry = ("+", BinaryOperator::Arithmetic(Arithmetic::Add));
pub const SUBTRACT: Entry = ("-", BinaryOperator::Arithmetic(Arithmetic::Subtract));
pub const MULTIPLY: Entry = ("*", BinaryOperator::Arithmetic(Arithmetic::Multiply));
pub const DIVIDE: Entry = ("/", BinaryOperator::Arithmetic(Arithmetic::Divide));
pub const REMAINDER: Entry = ("%", BinaryOperator::Arithmetic(Arithmetic::Remainder));
pub const EQUAL: Entry = ("==", BinaryOperator::Compare(Comparison::Equal));
pub const NOT_EQUAL: Entry = ("!=", BinaryOperator::Compare(Comparison::NotEqual));
pub const LESS: Entry = ("<", BinaryOperator::Compare(Comparison::Less));
pub const AT_MOST: Entry = ("<=", BinaryOperator::Compare(Comparison::LessOrEqual));
pub const GREATER: Entry = (">", BinaryOperator::Compare(Comparison::Greater));
pub const AT_LEAST: Entry = (">=", BinaryOperator::Compare(Comparison::GreaterOrEqual));

/// Whether it is `==` or `!=`.
pub fn is_equality(operator: BinaryOperator) -> bool {
    operator == EQUAL.1 || operator == NOT_EQUAL.1
}
