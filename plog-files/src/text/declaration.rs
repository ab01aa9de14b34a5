//! Finds the encoding that a file's XML declaration names, as in `<?xml version="1.0" encoding="ISO-8859-2"?>`.

use std::fs;
use std::io::{self, Read};

use memchr::memmem;

use super::Text;
use super::encoding::Encoding;

/// How many of a file's first bytes are searched.
const SEARCHED_BYTES: u64 = 1024;

/// Whether `path` is an XML file, gzipped or not, that declares an encoding which needs the feature `encodings`.
///
/// It reads only the start of the file. It is `false` for a file that cannot be read, and for all that is no regular
/// file: a pipe is not opened.
pub fn needs_encodings(path: &str) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.is_file())
        && Text::open(path)
            .is_ok_and(|text| matches!(text.encoding, Encoding::Legacy(legacy) if legacy.family() == Family::Other))
}

/// The name of the declared encoding. If a file's `start` could be that of XML, more of `source` is appended to it.
pub(super) fn declared_name(start: &mut Vec<u8>, source: &mut dyn Read) -> io::Result<Option<String>> {
    if start.trim_ascii_start().first().is_some_and(|&first| first != b'<') {
        return Ok(None);
    }
    source.take(SEARCHED_BYTES).read_to_end(start)?;
    Ok(find_name(start))
}

fn find_name(start: &[u8]) -> Option<String> {
    let start = start.trim_ascii_start();
    let declaration = String::from_utf8_lossy(&start[..memmem::find(start, b"?>")?]);
    let lower_case = declaration.to_ascii_lowercase();
    lower_case.strip_prefix("<?xml")?.strip_prefix(char::is_whitespace)?;
    let after_word = &declaration[lower_case.find("encoding")? + "encoding".len()..];
    let quoted = after_word.trim_start().strip_prefix('=')?.trim_start().strip_prefix(['"', '\''])?;
    Some(quoted.split_once(['"', '\''])?.0.trim().to_owned())
}

/// What it takes to decode an encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    /// UTF-8, or ASCII. Also UTF-16, since a declaration that can be read a byte at a time is not in that.
    Unicode,
    /// Windows-1252, or Latin-1, which has control characters where the two differ.
    Western,
    /// Any other name, known or not.
    Other,
}

impl Family {
    pub(super) fn of(name: &str) -> Self {
        match letters_and_digits(name).as_str() {
            "" | "utf8" | "utf8sig" | "cp65001" | "ascii" | "usascii" | "ansix341968" | "iso646us" => Self::Unicode,
            "utf16" | "utf16le" | "utf16be" | "unicode" | "ucs2" | "iso10646ucs2" => Self::Unicode,
            "iso88591" | "iso885911987" | "latin1" | "l1" | "cp819" | "ibm819" | "isoir100" | "csisolatin1" => {
                Self::Western
            }
            "windows1252" | "cp1252" | "xcp1252" => Self::Western,
            _ => Self::Other,
        }
    }
}

/// Python and Java write a name as they were given it: `ISO-8859-1`, `ISO8859_1` or `iso8859-1`.
pub(super) fn letters_and_digits(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|character| character.to_ascii_lowercase()).collect()
}
