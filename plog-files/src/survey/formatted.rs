//! Reads numbers that are formatted for people, such as `1,200`, `$1 200.50`, `12%` and `(40)`.

use crate::numeral::is_digits;

const CURRENCY_SIGNS: [char; 9] = ['$', '€', '£', '¥', '₹', '₩', '₽', '₺', '₪'];
/// What may stand between thousands, whichever the decimal mark is.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// The mark before a fraction. The other one separates thousands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DecimalMark {
    Point,
    Comma,
}

/// The number as Rust spells it: `-1200.5` for `-$1,200.5`. A unit is dropped, so `12%` is 12.
pub(super) fn plain_spelling(text: &str, mark: DecimalMark) -> Option<String> {
    let (decimal_mark, thousands_mark) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let (is_negative, number) = without_sign_and_unit(text.trim());
    let (whole, fraction) = match number.split_once(decimal_mark) {
        Some((whole, fraction)) => (whole, Some(fraction)),
        None => (number, None),
    };
    let groups: Vec<_> = whole.split(|sign| sign == thousands_mark || SPACERS.contains(&sign)).collect();
    // In India, the groups in the middle have two digits: `1,20,000`.
    let is_grouped = are_well_grouped(&groups, 3) || mark == DecimalMark::Point && are_well_grouped(&groups, 2);
    if !is_grouped || !fraction.is_none_or(is_digits) {
        return None;
    }
    let mut plain = String::from(if is_negative { "-" } else { "" });
    plain.extend(groups);
    plain.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
    Some(plain)
}

/// Whether the number is negative, and the rest of it. Accounts write a negative amount in brackets.
fn without_sign_and_unit(text: &str) -> (bool, &str) {
    fn without_unit(text: &str) -> &str {
        text.trim_start_matches(CURRENCY_SIGNS).trim_end_matches(CURRENCY_SIGNS).trim_end_matches('%').trim()
    }
    let text = without_unit(text);
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match bracketed.or_else(|| text.strip_prefix(['-', '−'])) {
        Some(rest) => (true, without_unit(rest)),
        None => (false, without_unit(text.strip_prefix('+').unwrap_or(text))),
    }
}

/// An address like `31.24.152.190` is not.
fn are_well_grouped(groups: &[&str], middle_length: usize) -> bool {
    groups.iter().all(|group| is_digits(group))
        && match groups {
            [first, middle @ .., last] => {
                first.len() <= 3
                    && !first.starts_with('0')
                    && middle.iter().all(|group| group.len() == middle_length)
                    && last.len() == 3
            }
            _ => true,
        }
}
