//! Converts between byte offsets and the protocol's positions, which count lines from 0 and UTF-16 units within them.

use plog_front::{Sources, Span};
use serde_json::{Value, json};

/// A position past the end of a line or of the text stands for that end.
pub fn offset(text: &str, position: &Value) -> Option<usize> {
    let line = position["line"].as_u64()?;
    let wanted = position["character"].as_u64()?;
    let start = line_starts(text).nth(usize::try_from(line).ok()?).unwrap_or(text.len());
    let mut units = 0;
    let is_there = |character: char| {
        units += character.len_utf16() as u64;
        units > wanted || matches!(character, '\n' | '\r')
    };
    Some(text[start..].find(is_there).map_or(text.len(), |distance| start + distance))
}

pub fn position(text: &str, offset: usize) -> Value {
    let offset = text.floor_char_boundary(offset);
    let (line, start) = line_starts(text).take_while(|&start| start <= offset).enumerate().last().unwrap_or_default();
    json!({ "line": line, "character": text[start..offset].encode_utf16().count() })
}

pub fn range(sources: &Sources, span: Span) -> Value {
    let text = &sources.file(span.file).text;
    json!({ "start": position(text, span.range().start), "end": position(text, span.range().end) })
}

/// A line ends with `\n`, `\r\n` or `\r`.
fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = text.match_indices(['\n', '\r']).filter(|&(offset, _)| !text[offset..].starts_with("\r\n"));
    [0].into_iter().chain(ends.map(|(offset, _)| offset + 1))
}
