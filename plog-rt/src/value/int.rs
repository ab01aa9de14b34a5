//! Checked ints: an `i64` from -2^62 to 2^62-1, or one of three values outside that range.
//!
//! Adding 2^62 makes exactly the finite ints non-negative. So one sign test on the operands and the result
//! rules out NIL, `INF` and overflow together, and all three are left to a cold path.

use std::ops::Range;

use crate::{Fault, FaultKind, Nil, Result, Show};

/// `INF`
pub const INF: i64 = i64::MAX;
/// `-INF`
pub const MINUS_INF: i64 = i64::MIN;
/// `NIL(int)`
pub const NIL: i64 = i64::MAX - 1;

const BIAS: i64 = 1 << 62;

impl Nil for i64 {
    const NIL: i64 = NIL;
    const NOUN: &'static str = "the int";

    #[inline(always)]
    fn is_nil(&self) -> bool {
        *self == NIL
    }
}

/// Whether this is neither NIL nor infinite, and within range.
#[inline(always)]
pub fn is_finite(value: i64) -> bool {
    value.wrapping_add(BIAS) >= 0
}

#[inline(always)]
fn all_finite(a: i64, b: i64, result: i64) -> bool {
    (a.wrapping_add(BIAS) | b.wrapping_add(BIAS) | result.wrapping_add(BIAS)) >= 0
}

/// `a + b`
#[inline(always)]
pub fn add(a: i64, b: i64) -> Result<i64> {
    let sum = a.wrapping_add(b);
    // Only the two least ints could bring an `a` that is not finite into range. So with those set apart `a` needs no
    // test, and adding a constant takes just one.
    if (b.wrapping_add(BIAS - 2) | sum.wrapping_add(BIAS)) >= 0 { Ok(sum) } else { slow_path(a, '+', b) }
}

/// `a - b`
#[inline(always)]
pub fn subtract(a: i64, b: i64) -> Result<i64> {
    let difference = a.wrapping_sub(b);
    if all_finite(a, b, difference) { Ok(difference) } else { slow_path(a, '-', b) }
}

/// `a * b`
#[inline(always)]
pub fn multiply(a: i64, b: i64) -> Result<i64> {
    match a.checked_mul(b) {
        Some(product) if all_finite(a, b, product) => Ok(product),
        _ => slow_path(a, '*', b),
    }
}

/// `a / b`, truncated toward zero.
#[inline(always)]
pub fn divide(a: i64, b: i64) -> Result<i64> {
    match a.checked_div(b) {
        Some(quotient) if all_finite(a, b, quotient) => Ok(quotient),
        _ => slow_path(a, '/', b),
    }
}

/// `a % b`, with the sign of `a`.
#[inline(always)]
pub fn remainder(a: i64, b: i64) -> Result<i64> {
    match a.checked_rem(b) {
        Some(rest) if all_finite(a, b, 0) => Ok(rest),
        _ => slow_path(a, '%', b),
    }
}

/// `-a`
#[inline(always)]
pub fn negate(a: i64) -> Result<i64> {
    subtract(0, a)
}

/// Everything that the fast paths leave: NIL, division by zero, overflow and the arithmetic of `INF`.
#[cold]
#[inline(never)]
fn slow_path(a: i64, operator: char, b: i64) -> Result<i64> {
    let fail = |cause: &str| {
        Err(Fault::new(FaultKind::Arithmetic, format!("{cause}: {} {operator} {}", a.shown(), b.shown())))
    };
    if a == NIL || b == NIL {
        return Err(Fault::nil(&format!("an operand of `{operator}`")));
    }
    if b == 0 && matches!(operator, '/' | '%') {
        return fail("division by zero");
    }
    if is_finite(a) && is_finite(b) {
        return if operator == '+' && is_finite(a + b) { Ok(a + b) } else { fail("int overflow") };
    }
    // With an infinite operand, ints follow the rules of floats.
    let x = super::float::from_int(a);
    let y = super::float::from_int(b);
    let result = match operator {
        '+' => x + y,
        '-' => x - y,
        '*' => x * y,
        '/' => x / y,
        _ => f64::NAN,
    };
    if result.is_nan() { fail("this has no value") } else { from_float(result) }
}

/// `abs(a)`
#[inline]
pub fn abs(a: i64) -> Result<i64> {
    if a.present()? < 0 { negate(a) } else { Ok(a) }
}

// A finite int is a 63-bit number in two's complement, so the bits of two always make a third.

/// `bit_and(a, b)`
#[inline(always)]
pub fn bit_and(a: i64, b: i64) -> Result<i64> {
    Ok(finite(a, "an argument of `bit_and`")? & finite(b, "an argument of `bit_and`")?)
}

/// `bit_or(a, b)`
#[inline(always)]
pub fn bit_or(a: i64, b: i64) -> Result<i64> {
    Ok(finite(a, "an argument of `bit_or`")? | finite(b, "an argument of `bit_or`")?)
}

/// `bit_xor(a, b)`
#[inline(always)]
pub fn bit_xor(a: i64, b: i64) -> Result<i64> {
    Ok(finite(a, "an argument of `bit_xor`")? ^ finite(b, "an argument of `bit_xor`")?)
}

/// The value, if it is neither NIL nor infinite. `what` names it in the error.
#[inline(always)]
pub fn finite(value: i64, what: &str) -> Result<i64> {
    if is_finite(value) { Ok(value) } else { Err(not_finite(value, what)) }
}

#[cold]
#[inline(never)]
fn not_finite(value: i64, what: &str) -> Fault {
    if value == NIL {
        return Fault::nil(what);
    }
    Fault::new(FaultKind::Range, format!("{what} must be finite, but is {}", value.shown()))
}

/// `start..end`
#[inline(always)]
pub fn range(start: i64, end: i64) -> Result<Range<i64>> {
    Ok(finite(start, "the range's start")?..finite(end, "the range's end")?)
}

/// How many items a `limit` lets through.
#[inline]
pub fn limit(value: i64) -> Result<usize> {
    row_count(value, "the limit")
}

/// A `limit` or a `skip` as a number of rows. `what` is how an error speaks of it.
#[inline]
pub(crate) fn row_count(value: i64, what: &str) -> Result<usize> {
    match value {
        NIL => Err(Fault::nil(what)),
        ..0 => Err(Fault::new(FaultKind::Range, format!("{what} must be 0 or more, but is {}", value.shown()))),
        _ => Ok(usize::try_from(value).unwrap_or(usize::MAX)),
    }
}

/// `int(x)` of a float: truncated, with NIL and `INF` passed on.
#[inline]
pub fn from_float(value: f64) -> Result<i64> {
    // The cast saturates, so the two infinities come out right.
    let truncated = value as i64;
    if value.is_nan() {
        Ok(NIL)
    } else if is_finite(truncated) || value.is_infinite() {
        Ok(truncated)
    } else {
        Err(too_large(&value.shown().to_string()))
    }
}

/// `int(x)` of a bool.
#[inline]
pub fn from_bool(value: Option<bool>) -> i64 {
    value.map_or(NIL, i64::from)
}

/// `int(x)` of a string: NIL if it is no whole number.
pub fn parse(text: &str) -> Result<i64> {
    let text = text.trim();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits == "INF" {
        return Ok(if text.starts_with('-') { MINUS_INF } else { INF });
    }
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(NIL);
    }
    text.parse().ok().filter(|&value| is_finite(value)).ok_or_else(|| too_large(text))
}

#[cold]
pub(crate) fn too_large(what: &str) -> Fault {
    Fault::new(FaultKind::Arithmetic, format!("int overflow: {what} is too large for an int"))
}
