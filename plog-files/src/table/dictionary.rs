//! Reads the Python dictionary in which networkx writes an edge's attributes: `{'weight': 2.5, 'name': "O'Hare"}`.

use crate::numeral::{Numeral, inside_numpy_type, without_sign};

/// The entries of one dictionary, in buffers that are used again for the next.
#[derive(Default)]
pub(super) struct Dictionary {
    /// Keys and values, one after another.
    text: String,
    /// Where each entry's key starts, where its value starts, and where that ends.
    bounds: Vec<[usize; 3]>,
}

impl Dictionary {
    /// Replaces the entries. Gives `None` unless the keys are strings, and the values strings, numbers, bools or `None`.
    pub(super) fn parse(&mut self, cell: &str) -> Option<()> {
        self.text.clear();
        self.bounds.clear();
        let mut rest = cell.strip_prefix('{')?.strip_suffix('}')?.trim();
        while !rest.is_empty() {
            let key_start = self.text.len();
            rest = self.take_string(rest)?.trim_start().strip_prefix(':')?.trim_start();
            let value_start = self.text.len();
            if let Some(after) = rest.strip_prefix("None") {
                rest = after;
            } else {
                rest = if rest.starts_with(['\'', '"']) { self.take_string(rest)? } else { self.take_word(rest)? };
                self.bounds.push([key_start, value_start, self.text.len()]);
            }
            rest = rest.trim_start();
            if !rest.is_empty() {
                rest = rest.strip_prefix(',')?.trim_start();
            }
        }
        Some(())
    }

    /// The keys and values, less those whose value is `None`.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.bounds.iter().map(|&[key, value, end]| (&self.text[key..value], &self.text[value..end]))
    }

    /// Takes a number or a bool, and gives what follows it.
    fn take_word<'cell>(&mut self, text: &'cell str) -> Option<&'cell str> {
        if let Some(string) = text.strip_prefix("np.str_(") {
            return self.take_string(string)?.strip_prefix(')');
        }
        let (word, after) = text.split_at(text.find([',', ' ']).unwrap_or(text.len()));
        let word = inside_numpy_type(word).unwrap_or(word);
        self.text.push_str(match word {
            "True" | "np.True_" => "true",
            "False" | "np.False_" => "false",
            _ if Numeral::parse(word).is_some() || matches!(without_sign(word), "inf" | "nan") => word,
            _ => return None,
        });
        Some(after)
    }

    /// Takes a string literal, and gives what follows it.
    fn take_string<'cell>(&mut self, text: &'cell str) -> Option<&'cell str> {
        let quote = text.chars().next().filter(|first| matches!(first, '\'' | '"'))?;
        let mut rest = &text[1..];
        loop {
            let (plain, special) = rest.split_at(rest.find([quote, '\\'])?);
            self.text.push_str(plain);
            let Some(escaped) = special.strip_prefix('\\') else { return Some(&special[1..]) };
            let (character, after) = unescape(escaped)?;
            self.text.push(character);
            rest = after;
        }
    }
}

/// Decodes what follows a backslash, for each escape that Python's `repr` writes.
fn unescape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let code_point = |length| {
        let (digits, after) = rest.split_at_checked(length)?;
        Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, after))
    };
    match letter {
        "\\" => Some(('\\', rest)),
        "'" => Some(('\'', rest)),
        "\"" => Some(('"', rest)),
        "n" => Some(('\n', rest)),
        "r" => Some(('\r', rest)),
        "t" => Some(('\t', rest)),
        "x" => code_point(2),
        "u" => code_point(4),
        "U" => code_point(8),
        _ => None,
    }
}
