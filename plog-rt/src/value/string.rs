//! The built-in functions on strings. Generated code has already refused NIL arguments, but for `+`.

use std::fmt;

use crate::{Fault, FaultKind, Nil, Result, Show, Str};

/// `head + tail`
#[inline]
pub fn concatenate(mut head: Str, tail: &Str) -> Result<Str> {
    head.append(tail)?;
    Ok(head)
}

/// `string(x)`
pub fn of(text: impl fmt::Display) -> Str {
    Str::from(text.to_string())
}

/// `substring(text, from, to)`, counted in characters.
pub fn substring(text: &Str, from: i64, to: i64) -> Result<Str> {
    if from < 0 || from > to || to > text.length() {
        let message = format!("{}..{} is outside a string of {} characters", from.shown(), to.shown(), text.length());
        return Err(Fault::new(FaultKind::Range, message));
    }
    Ok(Str::from(&text[text.offset_of(from as usize)..text.offset_of(to as usize)]))
}

/// `contains(part, text)`. A NIL part is looked for, and not found.
pub fn contains(part: &Str, text: &str) -> bool {
    !part.is_nil() && text.contains(&**part)
}

/// `starts_with(part, text)`. As in [`contains`], a NIL part is not found.
#[inline]
pub fn starts_with(part: &Str, text: &str) -> bool {
    !part.is_nil() && text.starts_with(&**part)
}

/// `ends_with(part, text)`. As in [`contains`], a NIL part is not found.
#[inline]
pub fn ends_with(part: &Str, text: &str) -> bool {
    !part.is_nil() && text.ends_with(&**part)
}

/// `split(text, separator)`. An empty separator gives the characters.
pub fn split(text: &str, separator: &str) -> Vec<Str> {
    if separator.is_empty() {
        return text.chars().map(|character| Str::from(&*character.encode_utf8(&mut [0; 4]))).collect();
    }
    match separator.parse::<char>() {
        // The search for one character needs no tables to be set up.
        Ok(character) => text.split(character).map(Str::from).collect(),
        Err(_) => text.split(separator).map(Str::from).collect(),
    }
}

/// `join(parts, separator)`
pub fn join(parts: &[Str], separator: &str) -> Result<Str> {
    if parts.iter().any(Str::is_nil) {
        return Err(Fault::nil("one of the strings to join"));
    }
    Ok(Str::from(parts.iter().map(|part| &**part).collect::<Vec<_>>().join(separator)))
}

/// `replace(text, old, new)`
pub fn replace(text: &str, old: &str, new: &str) -> Str {
    Str::from(text.replace(old, new))
}

/// `trim(text)`
pub fn trim(text: &str) -> Str {
    Str::from(text.trim())
}

/// `lower(text)`
pub fn lower(text: &str) -> Str {
    Str::from(text.to_lowercase())
}

/// `upper(text)`
pub fn upper(text: &str) -> Str {
    Str::from(text.to_uppercase())
}
