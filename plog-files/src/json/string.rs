//! JSON's strings, and their escapes.

use std::fmt::Write;

/// Appends text as a JSON string.
pub(crate) fn push_quoted(text: &str, json: &mut String) {
    json.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            '\n' => json.push_str("\\n"),
            '\r' => json.push_str("\\r"),
            '\t' => json.push_str("\\t"),
            ..' ' => _ = write!(json, "\\u{:04x}", u32::from(character)),
            _ => json.push(character),
        }
    }
    json.push('"');
}

/// The text of the string that `json` starts with, and what follows it.
pub(crate) fn split_quoted(json: &str) -> Option<(String, &str)> {
    let mut text = String::new();
    let mut rest = json.strip_prefix('"')?;
    loop {
        let (plain, special) = rest.split_at(rest.find(['"', '\\'])?);
        text.push_str(plain);
        if let Some(after) = special.strip_prefix('"') {
            return Some((text, after));
        }
        let (character, length) = unescape(special.as_bytes())?;
        text.push(character);
        rest = &special[length..];
    }
}

/// The most bytes in one escape: a pair of UTF-16 surrogates.
pub(super) const LONGEST_ESCAPE: usize = 12;

/// The character for the escape that `bytes` start with, and the escape's length.
pub(super) fn unescape(bytes: &[u8]) -> Option<(char, usize)> {
    let unit = |start: usize| {
        let digits = bytes.get(start..start + 6)?.strip_prefix(b"\\u")?;
        digits.iter().try_fold(0, |unit, &digit| Some(unit << 4 | char::from(digit).to_digit(16)? as u16))
    };
    let character = match *bytes.get(1)? {
        plain @ (b'"' | b'\\' | b'/') => char::from(plain),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        _ => {
            let character = char::decode_utf16([unit(0)?, unit(6).unwrap_or(0)]).next()?.ok()?;
            return Some((character, 6 * character.len_utf16()));
        }
    };
    Some((character, 2))
}
