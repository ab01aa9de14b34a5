//! Scans the plainest numbers, such as `40` and `-0.25`, eight digits at a time.
//!
//! A loop over digits ends at a place that the processor cannot predict, which costs more than all the rest of reading
//! a number. So the digits are counted and added up within one word, as in Lemire's "Number Parsing at a Gigabyte per
//! Second" (2021).

/// A float holds any whole number of this many digits exactly.
const EXACT_DIGITS: usize = 15;

const POWERS_OF_TEN: [u64; EXACT_DIGITS + 1] = {
    let mut powers = [1; EXACT_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= EXACT_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// Digits, with perhaps a `-` before them and a `.` among them.
#[derive(Clone, Copy)]
pub(crate) struct Decimal {
    is_negative: bool,
    /// The digits as one number, which means nothing if there are more than [`EXACT_DIGITS`].
    mantissa: u64,
    digits: usize,
    /// How many of the digits follow the point.
    decimals: usize,
}

impl Decimal {
    /// The number at `start` and where it ends. Gives `None` if there is none, or if it is close to the end of `bytes`.
    #[inline]
    pub(crate) fn scan(bytes: &[u8], start: usize) -> Option<(Self, usize)> {
        let is_negative = *bytes.get(start)? == b'-';
        let first = start + usize::from(is_negative);
        let (mantissa, point) = scan_digits(bytes, first, 0)?;
        if bytes.get(point) != Some(&b'.') {
            return Some((Self { is_negative, mantissa, digits: point - first, decimals: 0 }, point));
        }
        let (mantissa, end) = scan_digits(bytes, point + 1, mantissa)?;
        Some((Self { is_negative, mantissa, digits: end - first - 1, decimals: end - point - 1 }, end))
    }

    /// The number, if it has no point and is short.
    #[inline]
    pub(crate) fn to_int(self) -> Option<i64> {
        let size = (self.decimals == 0 && self.digits <= EXACT_DIGITS).then_some(self.mantissa.cast_signed())?;
        Some(if self.is_negative { -size } else { size })
    }

    /// The nearest float, if the number is short. Both sides of the division are exact, so it rounds only once.
    #[inline]
    pub(crate) fn to_float(self) -> Option<f64> {
        let size = (self.digits <= EXACT_DIGITS).then(|| self.mantissa as f64 / POWERS_OF_TEN[self.decimals] as f64)?;
        Some(if self.is_negative { -size } else { size })
    }
}

/// The `u32` that prints as exactly the digits at `start`, and where they end. `None` as for [`Decimal::scan`].
#[inline]
pub(crate) fn scan_id(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    let (number, end) = scan_digits(bytes, start, 0)?;
    let is_plain = end - start <= EXACT_DIGITS && (bytes[start] != b'0' || end - start == 1);
    Some((u32::try_from(number).ok().filter(|_| is_plain)?, end))
}

/// Appends one or more digits to `number`, and says where they end.
#[inline]
fn scan_digits(bytes: &[u8], start: usize, mut number: u64) -> Option<(u64, usize)> {
    let mut end = start;
    loop {
        let (value, count) = leading_digits(*bytes.get(end..)?.first_chunk()?);
        number = number.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(value);
        end += count;
        if count < 8 {
            return (end > start).then_some((number, end));
        }
    }
}

/// The value of the digits that eight bytes start with, and how many they are.
#[inline]
fn leading_digits(bytes: [u8; 8]) -> (u64, usize) {
    const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
    // A digit becomes its value. Any other byte has its top bit set, or gets it from the addition.
    let values = u64::from_le_bytes(bytes) ^ (EACH_BYTE * u64::from(b'0'));
    let others = (values | values.wrapping_add(EACH_BYTE * (0x80 - 10))) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // Shifting the others out puts zeros in front. Then neighbours are joined: into pairs, fours and the whole.
    let digits = values.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff, count as usize)
}
