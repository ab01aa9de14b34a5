//! What stands between two cells.

use crate::error::{ReadError, ReadResult, excerpt};

/// The most bytes in a [`Separator::Sequence`].
const LONGEST_SEQUENCE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Sign(char),
    /// Several characters, such as `::`, and their length in bytes. Only an option gives one.
    Sequence([u8; LONGEST_SEQUENCE], u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// The signs that a table may use without declaring them, in the order in which they are tried.
    pub(super) const SIGNS: [char; 4] = ['\t', '|', ';', ','];

    /// What the option `separator` means. A shell makes a tab hard to type, so it has a word too.
    pub(super) fn of_option(text: &str) -> ReadResult<Self> {
        let signs = text.trim_matches(' ');
        let mut bytes = [0; LONGEST_SEQUENCE];
        match signs {
            "tab" | "\\t" => Ok(Self::Sign('\t')),
            "" if !text.is_empty() => Ok(Self::Blanks),
            "space" | "blanks" => Ok(Self::Blanks),
            _ if signs.is_empty() || signs.len() > LONGEST_SEQUENCE || signs.contains(['"', '\n', '\r']) => {
                let fix = "give a sign such as `separator = \";\"`, or `separator = \"tab\"`, or a space";
                Err(ReadError::whole(format!("{} cannot separate cells; {fix}", excerpt(text))))
            }
            _ if let Ok(sign) = signs.parse() => Ok(Self::Sign(sign)),
            _ => {
                bytes[..signs.len()].copy_from_slice(signs.as_bytes());
                Ok(Self::Sequence(bytes, signs.len() as u8))
            }
        }
    }

    /// As the option spells it.
    pub(super) fn spelling(&self) -> String {
        match self {
            Self::Sign(sign) => sign.to_string(),
            Self::Sequence(..) => self.sequence().to_owned(),
            Self::Blanks => " ".to_owned(),
        }
    }

    /// Where its first occurrence starts.
    #[inline(always)]
    pub(super) fn find_in(&self, text: &str) -> Option<usize> {
        match self {
            Self::Sign(sign) if sign.is_ascii() => text.bytes().position(|byte| byte == *sign as u8),
            Self::Sign(sign) => text.find(*sign),
            Self::Sequence(..) => text.find(self.sequence()),
            Self::Blanks => text.bytes().position(|byte| byte == b' ' || byte == b'\t'),
        }
    }

    /// Given what follows a cell, what follows the separator. It is `None` if something else comes first.
    #[inline]
    pub(super) fn skip_over<'line>(&self, after: &'line str) -> Option<&'line str> {
        let rest = self.skip_space(after);
        match self {
            Self::Sign(sign) => rest.strip_prefix([*sign]),
            Self::Sequence(..) => rest.strip_prefix(self.sequence()),
            Self::Blanks => (rest.len() < after.len()).then_some(rest),
        }
    }

    /// Passes over the space that may stand around a cell.
    #[inline(always)]
    pub(super) fn skip_space<'line>(&self, text: &'line str) -> &'line str {
        // Most cells have no space around them.
        if text.as_bytes().first().is_none_or(u8::is_ascii_graphic) {
            return text;
        }
        text.trim_start_matches(|character| is_space(character) && *self != Self::Sign(character))
    }

    /// How many cells a line has, if its quotes are all in their places.
    pub(super) fn count_cells(&self, line: &str) -> usize {
        let outside_quotes = line.split('"').step_by(2).collect::<Vec<_>>().join("_");
        match self {
            Self::Blanks => outside_quotes.split_whitespace().count(),
            _ => outside_quotes.split(&self.spelling()).count(),
        }
    }

    fn sequence(&self) -> &str {
        let Self::Sequence(bytes, length) = self else { return "" };
        str::from_utf8(&bytes[..usize::from(*length)]).unwrap_or_default()
    }
}

pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}')
}
