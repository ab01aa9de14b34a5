//! Turns a file's bytes into text, a block at a time.

use super::legacy::Legacy;
use crate::warnings::Warning;

const NOT_UTF16: &str = "the file starts as UTF-16, but holds other bytes here; export it as CSV in UTF-8";

/// How a file spells its characters.
pub(super) enum Encoding {
    /// UTF-8, in which any byte that does not belong is Windows-1252.
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    /// Another that an XML declaration names.
    Legacy(Box<Legacy>),
}

/// What became of one block of a file.
#[derive(Default)]
pub(super) struct Decoded {
    /// How many bytes were decoded. The rest belong in front of the next block.
    pub(super) used: usize,
    /// Where in the text the first byte that was taken for Windows-1252 went.
    pub(super) first_legacy: Option<usize>,
    /// How many such bytes there were.
    pub(super) legacy_bytes: usize,
    /// A doubt about the encoding, and where in the text it arose.
    pub(super) doubt: Option<(Warning, usize)>,
    /// Why decoding stopped, at bytes that spell no character.
    pub(super) failure: Option<String>,
}

impl Encoding {
    /// The encoding of a file that starts with these bytes, and the length of its byte-order mark.
    pub(super) fn detect(start: &[u8]) -> (Self, usize) {
        match start {
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            [0xff, 0xfe, ..] => (Self::Utf16LittleEndian, 2),
            [0xfe, 0xff, ..] => (Self::Utf16BigEndian, 2),
            [0, _, ..] => (Self::Utf16BigEndian, 0),
            [_, 0, ..] => (Self::Utf16LittleEndian, 0),
            _ => (Self::Utf8, 0),
        }
    }

    /// Appends a block of a file to `text`. Unless the block is the last, it may end within a character.
    pub(super) fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> Decoded {
        match self {
            Self::Utf8 => decode_utf8(bytes, is_last, text),
            Self::Utf16LittleEndian => decode_utf16(bytes, u16::from_le_bytes, is_last, text),
            Self::Utf16BigEndian => decode_utf16(bytes, u16::from_be_bytes, is_last, text),
            Self::Legacy(legacy) => legacy.decode(bytes, is_last, text),
        }
    }
}

pub(super) fn decode_utf8(bytes: &[u8], is_last: bool, text: &mut String) -> Decoded {
    // Checking a whole block is several times faster than walking its chunks.
    if let Ok(whole) = str::from_utf8(bytes) {
        text.push_str(whole);
        return Decoded { used: bytes.len(), ..Decoded::default() };
    }
    let mut decoded = Decoded::default();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        decoded.used += chunk.valid().len();
        if !is_last && decoded.used + chunk.invalid().len() == bytes.len() {
            break;
        }
        for &byte in chunk.invalid() {
            decoded.first_legacy.get_or_insert(text.len());
            decoded.legacy_bytes += 1;
            decoded.used += 1;
            text.push(windows_1252(byte));
        }
    }
    decoded
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, is_last: bool, text: &mut String) -> Decoded {
    let (pairs, _) = bytes.as_chunks();
    let mut used = 0;
    for character in char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok) {
        text.push(character);
        used += 2 * character.len_utf16();
    }
    let may_remain = if is_last { 0 } else { 3 };
    Decoded { used, failure: (bytes.len() - used > may_remain).then(|| NOT_UTF16.to_owned()), ..Decoded::default() }
}

/// Windows-1252 is Latin-1, but for these 32 bytes. The five that it leaves unassigned stay control characters.
pub(super) fn windows_1252(byte: u8) -> char {
    const FROM_0X80: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', //
        '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
    ];
    match byte {
        0x80..0xa0 => FROM_0X80[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}
