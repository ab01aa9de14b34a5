//! The spelling of a decimal number, as in `2`, `-.5`, `1,5` or `1e-3`.

/// A well-spelt number, in its parts.
pub(crate) struct Numeral<'text> {
    is_negative: bool,
    whole: &'text str,
    /// `.` or `,`.
    mark: Option<char>,
    fraction: &'text str,
    /// With its sign, if it has one.
    exponent: Option<&'text str>,
}

impl<'text> Numeral<'text> {
    pub(crate) fn parse(text: &'text str) -> Option<Self> {
        let (whole, rest) = split_digits(without_sign(text));
        let mark = rest.chars().next().filter(|next| matches!(next, '.' | ','));
        let (fraction, rest) = if mark.is_some() { split_digits(&rest[1..]) } else { ("", rest) };
        let exponent = rest.strip_prefix(['e', 'E']);
        let ends_well = exponent.map_or(rest.is_empty(), |exponent| is_digits(without_sign(exponent)));
        let has_digits = !whole.is_empty() || !fraction.is_empty();
        (has_digits && ends_well).then_some(Self {
            is_negative: text.starts_with('-'),
            whole,
            mark,
            fraction,
            exponent,
        })
    }

    /// Whether the decimal mark is `mark`, and stands where a thousands mark could.
    pub(crate) fn may_group_thousands(&self, mark: char) -> bool {
        self.mark == Some(mark)
            && (1..=3).contains(&self.whole.len())
            && !self.whole.starts_with('0')
            && self.fraction.len() == 3
            && self.exponent.is_none()
    }

    /// The number, if it is exactly whole and fits. No float is involved, so nothing is rounded.
    pub(crate) fn to_whole(&self) -> Option<i64> {
        let digits = || self.whole.bytes().chain(self.fraction.bytes()).map(|digit| i64::from(digit - b'0'));
        let Some(closing_zeros) = digits().rev().position(|digit| digit != 0) else { return Some(0) };
        let significant = self.whole.len() + self.fraction.len() - closing_zeros;
        let exponent: i32 = self.exponent.map_or(Some(0), |exponent| exponent.parse().ok())?;
        let scale = i64::from(exponent) + closing_zeros as i64 - self.fraction.len() as i64;
        let mantissa =
            digits().take(significant).try_fold(0_i64, |sum, digit| sum.checked_mul(10)?.checked_add(digit))?;
        let size = mantissa.checked_mul(10_i64.checked_pow(u32::try_from(scale).ok()?)?)?;
        Some(if self.is_negative { -size } else { size })
    }
}

/// Whether the text is one or more ASCII digits.
pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Whether the text is a number as JSON spells it, which `.5`, `+1` and `007` are not.
pub(crate) fn is_json_number(text: &str) -> bool {
    Numeral::parse(text).is_some_and(|Numeral { whole, mark, fraction, .. }| {
        !text.starts_with('+')
            && matches!(whole.as_bytes(), [b'0'] | [b'1'..=b'9', ..])
            && (mark.is_none() || mark == Some('.') && !fraction.is_empty())
    })
}

/// The `2.5` in `np.float64(2.5)`, which is how NumPy spells a number for networkx.
pub(crate) fn inside_numpy_type(text: &str) -> Option<&str> {
    let (type_name, rest) = text.split_once('(')?;
    type_name.get(..3).filter(|module| module.eq_ignore_ascii_case("np.")).and(rest.strip_suffix(')'))
}

/// A float as C's `%a` spells it, and so graph-tool: `0x1.8p+1` is 3.
pub(crate) fn hexadecimal_float(text: &str) -> Option<f64> {
    let digits = without_sign(text).strip_prefix('0')?.strip_prefix(['x', 'X'])?;
    let (mantissa, exponent) = digits.split_once(['p', 'P'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = [whole, fraction].concat();
    let mantissa = u128::from_str_radix(&all_digits, 16).ok().filter(|_| !all_digits.starts_with('+'))?;
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - 4 * i32::try_from(fraction.len().min(1 << 20)).ok()?;
    // The whole power of two may be out of range although the result is not.
    let power = |exponent: i32| 2_f64.powi(exponent.clamp(-1000, 1000));
    let size = mantissa as f64 * power(exponent / 2) * power(exponent - exponent / 2);
    Some(if text.starts_with('-') { -size } else { size })
}
