//! The representation of strings: short ones inline, long ones reference-counted.
//!
//! Appending to a string that has one owner, counting its characters and finding one of them all take constant time,
//! whatever the characters are.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::{Fault, Nil, Result};

const SHORT_BYTES: usize = 14;
const CHECKPOINT_INTERVAL: usize = 32;

/// A PLOG `string`, which may be NIL. As a `str`, NIL is empty.
#[derive(Clone)]
pub struct Str(Form);

#[derive(Clone)]
enum Form {
    Nil,
    /// Every string that fits has this form, and the bytes after its end are zero.
    Short {
        length: u8,
        bytes: [u8; SHORT_BYTES],
    },
    Long(Arc<Long>),
}

#[derive(Clone, Default)]
struct Long {
    text: String,
    characters: usize,
    /// The byte offsets of evenly spaced characters. ASCII text needs none.
    checkpoints: Vec<usize>,
}

impl Str {
    /// The most bytes that a string can have and need no allocation.
    pub const INLINE_BYTES: usize = SHORT_BYTES;

    /// Its bytes, which are quicker to reach than its `str`.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Nil => &[],
            Form::Short { length, bytes } => &bytes[..usize::from(*length)],
            Form::Long(long) => long.text.as_bytes(),
        }
    }

    /// Its text, unless it is NIL.
    #[inline]
    pub fn text(&self) -> Result<&str> {
        Ok(self.checked()?)
    }

    /// How many characters it has.
    #[inline]
    pub fn length(&self) -> i64 {
        match &self.0 {
            Form::Long(long) => long.characters as i64,
            _ => self.bytes().iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as i64,
        }
    }

    /// `self += tail`
    pub fn append(&mut self, tail: &Str) -> Result<()> {
        let head_length = self.bytes().len();
        let tail_bytes = tail.bytes();
        match &mut self.0 {
            Form::Short { length, bytes } if !tail.is_nil() && head_length + tail_bytes.len() <= SHORT_BYTES => {
                bytes[head_length..][..tail_bytes.len()].copy_from_slice(tail_bytes);
                *length += tail_bytes.len() as u8;
            }
            Form::Short { .. } if !tail.is_nil() => *self = Str::long([&**self, &**tail].concat()),
            Form::Long(long) if !tail.is_nil() => {
                let long = Arc::make_mut(long);
                long.text.push_str(tail);
                long.index_from(head_length);
            }
            _ => return Err(Fault::nil("an operand of `+`")),
        }
        Ok(())
    }

    /// The byte offset of a character, or of the end.
    pub(super) fn offset_of(&self, character: usize) -> usize {
        let (start, skipped) = match &self.0 {
            Form::Long(long) if long.checkpoints.is_empty() => return character,
            Form::Long(long) => (
                long.checkpoints.get(character / CHECKPOINT_INTERVAL).copied().unwrap_or(long.text.len()),
                character % CHECKPOINT_INTERVAL,
            ),
            _ => (0, character),
        };
        let rest = &self[start..];
        start + rest.char_indices().nth(skipped).map_or(rest.len(), |(offset, _)| offset)
    }

    fn long(text: String) -> Str {
        let mut long = Long { text, ..Long::default() };
        long.index_from(0);
        Str(Form::Long(Arc::new(long)))
    }
}

impl Long {
    /// Updates `characters` and `checkpoints` for the text from this byte offset on.
    fn index_from(&mut self, start: usize) {
        let added = &self.text[start..];
        if self.checkpoints.is_empty() {
            if added.is_ascii() {
                self.characters += added.len();
                return;
            }
            self.checkpoints.extend((0..start).step_by(CHECKPOINT_INTERVAL));
        }
        for (offset, _) in added.char_indices() {
            if self.characters.is_multiple_of(CHECKPOINT_INTERVAL) {
                self.checkpoints.push(start + offset);
            }
            self.characters += 1;
        }
    }
}

impl Nil for Str {
    const NIL: Str = Str(Form::Nil);
    const NOUN: &'static str = "the string";

    #[inline]
    fn is_nil(&self) -> bool {
        matches!(self.0, Form::Nil)
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Str {
        if text.len() > SHORT_BYTES {
            return Str::long(text.to_owned());
        }
        let mut bytes = [0; SHORT_BYTES];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Str(Form::Short { length: text.len() as u8, bytes })
    }
}

impl From<String> for Str {
    fn from(text: String) -> Str {
        if text.len() > SHORT_BYTES { Str::long(text) } else { Str::from(text.as_str()) }
    }
}

impl Deref for Str {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Form::Long(long) => &long.text,
            // Short strings are only ever made of whole `str`s, so this never falls back.
            _ => str::from_utf8(self.bytes()).unwrap_or_default(),
        }
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Str) -> bool {
        match (&self.0, &other.0) {
            (Form::Nil, Form::Nil) => true,
            (Form::Short { length, bytes }, Form::Short { length: other_length, bytes: other_bytes }) => {
                length == other_length && bytes == other_bytes
            }
            (Form::Long(long), Form::Long(other)) => Arc::ptr_eq(long, other) || long.text == other.text,
            _ => false,
        }
    }
}

impl Eq for Str {}

impl PartialEq<&str> for Str {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.bytes() == other.as_bytes() && !self.is_nil()
    }
}

/// UTF-8 bytes are ordered as their code points are.
/// For a string that is not NIL.
impl PartialOrd<&str> for Str {
    #[inline]
    fn partial_cmp(&self, other: &&str) -> Option<Ordering> {
        Some(str::cmp(self, other))
    }
}

impl Ord for Str {
    #[inline]
    fn cmp(&self, other: &Str) -> Ordering {
        (self.is_nil(), self.bytes()).cmp(&(other.is_nil(), other.bytes()))
    }
}

impl PartialOrd for Str {
    #[inline]
    fn partial_cmp(&self, other: &Str) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes().hash(state);
    }
}

/// Lets a table keyed by strings, none of them NIL, be searched by bytes.
impl Borrow<[u8]> for Str {
    fn borrow(&self) -> &[u8] {
        self.bytes()
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_nil() { formatter.write_str("NIL") } else { (**self).fmt(formatter) }
    }
}
