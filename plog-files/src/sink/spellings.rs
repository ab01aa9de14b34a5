//! Finds two names that differ only in how a number or an accent is spelt: `1` and `1.0`, or `é` as one character and as two.
//!
//! Names are exact text, so those stay two nodes. Only a name that is not in its plainest spelling is remembered, so most
//! loads pay for one look at each new name.

use foldhash::HashMap;
use plog_rt::Str;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::FinishedFile;
use crate::error::excerpt;
use crate::numeral::Numeral;
use crate::warnings::Warning;

const TWO_SPELLINGS: Warning = Warning::counting(
    "name",
    "{count} differing from another only in how {detail}; names are exact text, so spell them alike if they are one node",
);

/// The names that have a plainer spelling.
#[derive(Default)]
pub(super) struct Spellings(Vec<UnusualName>);

struct UnusualName {
    name: Str,
    /// The file's position in the load, and the line, of its first mention.
    file: usize,
    line: u64,
}

impl Spellings {
    /// Notes a name's first mention.
    #[inline]
    pub(super) fn note(&mut self, name: &str, file: usize, line: u64) {
        if unusual_number(name).is_some() || !name.is_ascii() && is_nfc_quick(name.chars()) != IsNormalized::Yes {
            self.0.push(UnusualName { name: Str::from(name), file, line });
        }
    }

    /// Warns of each name whose other spelling is among these, or `is_known` to the load or to its graph.
    pub(super) fn warn(&self, is_known: &dyn Fn(&str) -> bool, files: &mut [FinishedFile]) {
        let mut first_spellings: HashMap<String, &str> = HashMap::default();
        let mut warnings: HashMap<(usize, bool), Warning> = HashMap::default();
        for UnusualName { name, file, line } in &self.0 {
            let number = unusual_number(name).and_then(|(space, number)| Some(format!("{space}{}", plainest(number)?)));
            let is_number = number.is_some();
            let plainest = number.unwrap_or_else(|| name.nfc().collect());
            let first = *first_spellings.entry(plainest.clone()).or_insert(name);
            let other = if plainest != **name && is_known(&plainest) { &plainest } else { first };
            if other != &**name {
                let warning = warnings.entry((*file, is_number)).or_insert_with(|| {
                    TWO_SPELLINGS.about(if is_number {
                        format!("a number is spelt, as {} does from {}", excerpt(name), excerpt(other))
                    } else {
                        format!("an accent is encoded, such as {}", excerpt(name))
                    })
                });
                files[*file].warnings.add(warning.clone(), *line, 1);
            }
        }
    }
}

/// Splits a name like `1.0`, `007` or `Person:1e+05` into its id space, with the colon, and its number.
fn unusual_number(name: &str) -> Option<(&str, &str)> {
    let mut is_unusual = false;
    let mut start = name.len();
    for byte in name.bytes().rev().take_while(|&byte| byte != b':') {
        match byte {
            b'0'..=b'9' | b'-' => {}
            b'.' | b'e' | b'E' | b'+' => is_unusual = true,
            _ => return None,
        }
        start -= 1;
    }
    let (space, number) = name.split_at(start);
    is_unusual |= number.len() > 1 && number.starts_with('0');
    (is_unusual && Numeral::parse(number).is_some()).then_some((space, number))
}

/// `None` for a number that a float would round, such as a long id.
fn plainest(number: &str) -> Option<String> {
    const EXACT_DIGITS: usize = 15;
    let whole = Numeral::parse(number)?.to_whole().map(|whole| whole.to_string());
    let float = || number.parse::<f64>().ok().filter(|float| float.is_normal() && number.len() <= EXACT_DIGITS);
    whole.or_else(|| float().map(|float| format!("{float:?}")))
}
