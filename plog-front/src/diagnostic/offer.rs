//! Words the hints that show the program's own text, mended.

use crate::limits;

/// A hint such as "PLOG writes `&&` as `and`: `a and b`".
pub fn offer(advice: &str, mended: &str) -> String {
    format!("{advice}: `{}`", abridged(mended))
}

/// Some text on one line, and cut short if it is long.
pub fn abridged(text: &str) -> String {
    let mut shown = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(limits::QUOTED_CHARACTERS) {
        if character.is_control() { shown.extend(character.escape_debug()) } else { shown.push(character) }
    }
    if characters.next().is_some() { shown + " ..." } else { shown }
}
