//! Floats: IEEE doubles, whose NaN is NIL.

use super::int;
use crate::Nil;

/// `NIL(float)`
pub const NIL: f64 = f64::NAN;

impl Nil for f64 {
    const NIL: f64 = NIL;
    const NOUN: &'static str = "the float";

    #[inline(always)]
    fn is_nil(&self) -> bool {
        self.is_nan()
    }
}

/// An int as a float, with NIL and `INF` passed on.
#[inline(always)]
pub fn from_int(value: i64) -> f64 {
    if int::is_finite(value) { value as f64 } else { from_non_finite_int(value) }
}

#[cold]
fn from_non_finite_int(value: i64) -> f64 {
    match value {
        int::INF => f64::INFINITY,
        int::MINUS_INF => f64::NEG_INFINITY,
        _ => NIL,
    }
}

/// `float(x)` of a string: NIL if it is no number.
pub fn parse(text: &str) -> f64 {
    let text = text.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    // Rust also reads `inf`, `infinity` and `nan`, in any case. PLOG has one spelling.
    let is_word = unsigned.starts_with(|first: char| first.is_ascii_alphabetic());
    if is_word && unsigned != "INF" { NIL } else { text.parse().unwrap_or(NIL) }
}

/// `min(a, b)`: the first, if they are equal. Rust's leaves open which zero it gives.
#[inline(always)]
pub fn min(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// `max(a, b)`: the first, if they are equal.
#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
