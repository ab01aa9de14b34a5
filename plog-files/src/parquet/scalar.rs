//! Spells a value of one of Parquet's types as text.

use std::fmt::{Display, Write};

use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type as PhysicalType};
use parquet::schema::types::Type;
use plog_rt::time;

use super::packed::little_endian;
use crate::literal::Form;

const MILLISECONDS_IN_A_DAY: i64 = 86_400_000;

/// Spelling a decimal takes time in the square of its length. The longest that any tool writes has 32 bytes.
const LONGEST_DECIMAL_BYTES: usize = 64;
const LARGEST_SCALE: i32 = 160;

/// What the bytes of a column's values mean.
#[derive(Clone, Copy)]
pub(super) enum Scalar {
    Bool,
    Signed,
    Unsigned,
    Float,
    /// A whole number, to be divided by ten `scale` times.
    Decimal { scale: i32, is_big_endian: bool },
    Date,
    /// `digits` is the number of decimal places of a second that its unit stands for.
    Timestamp { digits: u32 },
    /// `INT96`: the nanoseconds since midnight, and then the Julian day.
    JulianTimestamp,
    TimeOfDay { digits: u32 },
    /// Months, days and milliseconds.
    Interval,
    Uuid,
    Text,
    /// Older writers do not mark their strings.
    TextOrBinary,
    Binary,
}

/// Why a value has no text.
pub(super) enum Unspelt {
    Damaged,
    OutsideCalendar,
}

impl Scalar {
    pub(super) fn of(primitive: &Type) -> Self {
        use ConvertedType::*;

        let info = primitive.get_basic_info();
        let physical = primitive.get_physical_type();
        let digits = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 3,
            TimeUnit::MICROS => 6,
            TimeUnit::NANOS => 9,
        };
        // The crate derives a converted type from each logical type that has one.
        match (info.logical_type_ref(), info.converted_type(), physical) {
            (Some(LogicalType::Timestamp(timestamp)), ..) => Self::Timestamp { digits: digits(&timestamp.unit) },
            (Some(LogicalType::Time(time)), ..) => Self::TimeOfDay { digits: digits(&time.unit) },
            (Some(LogicalType::Uuid), ..) => Self::Uuid,
            (Some(LogicalType::Float16), ..) | (.., PhysicalType::FLOAT | PhysicalType::DOUBLE) => Self::Float,
            (_, TIMESTAMP_MILLIS, _) => Self::Timestamp { digits: 3 },
            (_, TIMESTAMP_MICROS, _) => Self::Timestamp { digits: 6 },
            (_, TIME_MILLIS, _) => Self::TimeOfDay { digits: 3 },
            (_, TIME_MICROS, _) => Self::TimeOfDay { digits: 6 },
            (_, DATE, _) => Self::Date,
            (_, INTERVAL, _) => Self::Interval,
            (_, UTF8 | ENUM | JSON, _) => Self::Text,
            (_, UINT_8 | UINT_16 | UINT_32 | UINT_64, _) => Self::Unsigned,
            (_, DECIMAL, _) => Self::Decimal {
                scale: primitive.get_scale(),
                is_big_endian: !matches!(physical, PhysicalType::INT32 | PhysicalType::INT64),
            },
            (.., PhysicalType::BOOLEAN) => Self::Bool,
            (.., PhysicalType::INT32 | PhysicalType::INT64) => Self::Signed,
            (.., PhysicalType::INT96) => Self::JulianTimestamp,
            (.., PhysicalType::BYTE_ARRAY) => Self::TextOrBinary,
            (.., PhysicalType::FIXED_LEN_BYTE_ARRAY) => Self::Binary,
        }
    }

    pub(super) fn form(self) -> Form {
        match self {
            Self::Bool => Form::Bool,
            Self::Signed | Self::Unsigned | Self::Decimal { scale: 0, .. } => Form::Int,
            Self::Float | Self::Decimal { .. } => Form::Float,
            Self::Date | Self::Timestamp { .. } | Self::JulianTimestamp => Form::Time,
            _ => Form::Text,
        }
    }

    /// Appends the value's text.
    pub(super) fn spell(self, bytes: &[u8], text: &mut String) -> Result<(), Unspelt> {
        match (self, bytes.len()) {
            (Self::Bool, 1) => push(bytes[0] != 0, text),
            (Self::Signed, 4 | 8) => push(signed(bytes), text),
            (Self::Unsigned, 4 | 8) => push(little_endian(bytes), text),
            (Self::Float, 2) => push_float(widen_half(little_endian(bytes) as u16), text),
            (Self::Float, 4) => push_float(f32::from_bits(little_endian(bytes) as u32), text),
            (Self::Float, 8) => push_float(f64::from_bits(little_endian(bytes)), text),
            (Self::Decimal { scale: scale @ 0..=LARGEST_SCALE, is_big_endian }, 1..=LONGEST_DECIMAL_BYTES) => {
                let big_endian = if is_big_endian { bytes.to_vec() } else { bytes.iter().rev().copied().collect() };
                push_decimal(big_endian, scale as usize, text);
            }
            (Self::Date, 4) => push_time(signed(bytes) * MILLISECONDS_IN_A_DAY, text)?,
            (Self::Timestamp { digits }, 8) => match signed(bytes) {
                // DuckDB's infinities, which as nanoseconds would pass for times.
                ticks if ticks.unsigned_abs() >= i64::MAX as u64 => return Err(Unspelt::OutsideCalendar),
                ticks => push_time(ticks.div_euclid(10_i64.pow(digits - 3)), text)?,
            },
            (Self::JulianTimestamp, 12) => {
                const JULIAN_DAY_OF_1970: i64 = 2_440_588;
                let midnight = (signed(&bytes[8..]) - JULIAN_DAY_OF_1970) * MILLISECONDS_IN_A_DAY;
                push_time(midnight + signed(&bytes[..8]).div_euclid(1_000_000), text)?;
            }
            (Self::TimeOfDay { digits }, 4 | 8) => {
                let ticks = u64::try_from(signed(bytes)).map_err(|_| Unspelt::Damaged)?;
                let seconds = ticks / 10_u64.pow(digits);
                push(format_args!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), text);
                push_fraction(ticks, digits, text);
            }
            (Self::Interval, 12) => {
                let [months, days, milliseconds] = [0, 4, 8].map(|start| little_endian(&bytes[start..start + 4]));
                push(format_args!("P{months}M{days}DT{}", milliseconds / 1000), text);
                push_fraction(milliseconds, 3, text);
                text.push('S');
            }
            (Self::Uuid, 16) => {
                for (index, byte) in bytes.iter().enumerate() {
                    push(format_args!("{}{byte:02x}", if matches!(index, 4 | 6 | 8 | 10) { "-" } else { "" }), text);
                }
            }
            (Self::Text, _) => text.push_str(str::from_utf8(bytes).map_err(|_| Unspelt::Damaged)?),
            (Self::TextOrBinary, _) if let Some(readable) = as_readable(bytes) => text.push_str(readable),
            (Self::TextOrBinary | Self::Binary, _) => {
                text.push_str("\\x");
                bytes.iter().for_each(|byte| push(format_args!("{byte:02x}"), text));
            }
            _ => return Err(Unspelt::Damaged),
        }
        Ok(())
    }
}

fn push(value: impl Display, text: &mut String) {
    _ = write!(text, "{value}");
}

/// A number of four or eight bytes.
fn signed(bytes: &[u8]) -> i64 {
    let number = little_endian(bytes);
    if bytes.len() == 4 { (number as i32).into() } else { number as i64 }
}

/// With the fewest digits that give the value at its own precision, so the `f32` 0.1 is not 0.10000000149.
fn push_float(value: impl Into<f64> + Copy + std::fmt::Debug, text: &mut String) {
    match value.into() {
        f64::INFINITY => text.push_str("INF"),
        f64::NEG_INFINITY => text.push_str("-INF"),
        _ => push(format_args!("{value:?}"), text),
    }
}

/// IEEE 754's binary16 has a sign, five bits of exponent and ten of fraction.
fn widen_half(bits: u16) -> f32 {
    let fraction = f32::from(bits & 0x3ff);
    let magnitude = match i32::from(bits >> 10 & 0x1f) {
        0 => fraction * 2_f32.powi(-24),
        31 if fraction == 0.0 => f32::INFINITY,
        31 => f32::NAN,
        exponent => (1024.0 + fraction) * 2_f32.powi(exponent - 25),
    };
    if bits >> 15 == 0 { magnitude } else { -magnitude }
}

/// `number` is in two's complement, with its most significant byte first.
fn push_decimal(mut number: Vec<u8>, scale: usize, text: &mut String) {
    if number[0] >= 0x80 {
        text.push('-');
        let mut carry = true;
        for byte in number.iter_mut().rev() {
            (*byte, carry) = (!*byte).overflowing_add(carry.into());
        }
    }
    let mut reversed = Vec::new();
    while reversed.len() <= scale || number.iter().any(|&byte| byte != 0) {
        let mut remainder = 0;
        for byte in &mut number {
            let dividend = remainder << 8 | u16::from(*byte);
            *byte = (dividend / 10) as u8;
            remainder = dividend % 10;
        }
        reversed.push(char::from(b'0' + remainder as u8));
    }
    if scale > 0 {
        reversed.insert(scale, '.');
    }
    text.extend(reversed.iter().rev());
}

fn push_time(milliseconds: i64, text: &mut String) -> Result<(), Unspelt> {
    time::spelt(milliseconds).map(|time| push(time, text)).ok_or(Unspelt::OutsideCalendar)
}

/// The part of a second that `ticks` leave over, if any.
fn push_fraction(ticks: u64, digits: u32, text: &mut String) {
    let fraction = format!(".{:0width$}", ticks % 10_u64.pow(digits), width = digits as usize);
    text.push_str(fraction.trim_end_matches(['0', '.']));
}

fn as_readable(bytes: &[u8]) -> Option<&str> {
    let is_unreadable = |character: char| character.is_control() && !character.is_ascii_whitespace();
    str::from_utf8(bytes).ok().filter(|text| !text.contains(is_unreadable))
}
