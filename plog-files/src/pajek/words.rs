//! Cuts a line of Pajek into words, of which a quoted one may hold blanks.

use std::borrow::Cow;

use crate::error::{ReadError, ReadResult};
use crate::literal::{Form, Literal};

#[derive(Clone, Copy)]
pub(super) struct Word<'line> {
    /// Without its quotes.
    pub(super) written: &'line str,
    pub(super) is_quoted: bool,
}

impl<'line> Word<'line> {
    pub(super) fn number(self) -> Option<f64> {
        self.written.parse().ok().filter(|_| !self.is_quoted)
    }

    pub(super) fn is_among(self, names: &[&str]) -> bool {
        names.iter().any(|name| name.eq_ignore_ascii_case(self.written))
    }

    pub(super) fn literal(self) -> Literal {
        match self.number() {
            Some(_) => Literal::new(self.written, Form::of_number(self.written)),
            None => Literal::new(&self.text(), Form::Untyped),
        }
    }

    /// With `\"` and numeric entities decoded: igraph writes a quote as `&#34;`, and Pajek so writes all beyond ASCII.
    pub(super) fn text(self) -> Cow<'line, str> {
        if !self.written.contains(['&', '\\']) {
            return Cow::Borrowed(self.written);
        }
        let unescaped = self.written.replace("\\\"", "\"");
        let Some((start, rest)) = unescaped.split_once("&#") else { return Cow::Owned(unescaped) };
        let mut text = start.to_owned();
        for part in rest.split("&#") {
            match part.split_once(';').and_then(|(code, after)| Some((character(code)?, after))) {
                Some((character, after)) => {
                    text.push(character);
                    text.push_str(after);
                }
                None => text.extend(["&#", part]),
            }
        }
        Cow::Owned(text)
    }
}

fn character(code: &str) -> Option<char> {
    let code = match code.strip_prefix('x') {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => code.parse(),
    };
    char::from_u32(code.ok()?).filter(|&character| character != '\0')
}

/// Only a quote before a blank or the line's end closes a word, because networkx escapes none inside it.
pub(super) fn split(content: &str, line: u64) -> ReadResult<Vec<Word<'_>>> {
    let is_blank = |character: char| character.is_ascii_whitespace();
    let mut words = Vec::new();
    let mut rest = content.trim();
    while !rest.is_empty() {
        let quoted = rest.strip_prefix('"');
        let (written, after) = match quoted {
            Some(inside) => {
                let mut cuts = inside.match_indices('"').map(|(at, _)| (&inside[..at], &inside[at + 1..]));
                // In `"a \"b\" c"` the quote after `b` is the second of a pair, but `"C:\"` is whole.
                let is_escaped = |word: &str| word.ends_with('\\') && word.contains("\\\"");
                cuts.find(|(word, after)| after.is_empty() || after.starts_with(is_blank) && !is_escaped(word))
                    .ok_or_else(|| {
                        ReadError::at(line, "a quoted word is not closed on its line; end it with a quote and a blank")
                    })?
            }
            None => rest.split_once(is_blank).unwrap_or((rest, "")),
        };
        words.push(Word { written, is_quoted: quoted.is_some() });
        rest = after.trim_start_matches(is_blank);
    }
    Ok(words)
}
