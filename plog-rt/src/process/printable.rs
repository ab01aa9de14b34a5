//! Makes text safe to show on a terminal, so that a name in a message cannot move the cursor or reorder the line.

use std::borrow::Cow;

use super::Io;

impl Io {
    /// The text with each control character and bidirectional override spelt as an escape, such as `\n` or `\u{1b}`.
    /// Backslashes stay as they are, so escaping twice changes nothing more.
    pub fn printable(text: &str) -> Cow<'_, str> {
        escape_where(text, is_unprintable)
    }
}

/// [`Io::printable`], for a message that its author may have laid out with line ends and tabs.
pub(crate) fn printable_lines(text: &str) -> Cow<'_, str> {
    escape_where(text, |character| is_unprintable(character) && !matches!(character, '\n' | '\t'))
}

/// C0 and C1 controls, the line and paragraph separators, and the bidirectional embeddings, overrides and isolates.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape_where(text: &str, is_escaped: fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(is_escaped) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if is_escaped(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    Cow::Owned(escaped)
}
