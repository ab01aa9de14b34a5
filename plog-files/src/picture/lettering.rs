//! Breaks text into a caption's lines, and guesses their size, since the viewer chooses the font.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Point;

/// In ems.
pub(super) const LINE_HEIGHT: f64 = 1.15;
/// In columns of a terminal, where a Chinese character takes two.
const LONGEST_LINE: usize = 32;
const LONGEST_UNBROKEN: usize = 20;

/// One line, or two if the text is long and has a space near its middle.
pub(super) fn lines_of(text: &str) -> Vec<String> {
    let start: String = text.chars().take(2 * LONGEST_LINE + 1).collect();
    let middle = start.width() / 2;
    let first_lines = start.match_indices(' ').map(|(at, _)| &start[..at]);
    let fitting = first_lines.filter(|first| (middle / 2..=LONGEST_LINE).contains(&first.width()));
    match fitting.min_by_key(|first| first.width().abs_diff(middle)) {
        Some(first) if start.width() > LONGEST_UNBROKEN => vec![first.to_owned(), shortened(&text[first.len() + 1..])],
        _ => vec![shortened(text)],
    }
}

/// The text, cut with `…` if it is too long for a line.
pub(super) fn shortened(text: &str) -> String {
    let mut columns = 0;
    let mut line = String::new();
    for character in text.chars() {
        // A mark that takes no room counts too, so that a line of them has an end.
        columns += character.width().unwrap_or(1).max(1);
        if columns > LONGEST_LINE {
            line.pop();
            return line.trim_end().to_owned() + "…";
        }
        line.push(character);
    }
    line
}

/// The width and the height of some lines, in ems.
pub(super) fn size_of(lines: &[String]) -> Point {
    let widest = lines.iter().map(|line| line.chars().map(width_of).sum()).fold(0.0, f64::max);
    Point::new(widest + 0.2, LINE_HEIGHT * lines.len() as f64)
}

fn width_of(character: char) -> f64 {
    match character {
        ' ' | '\'' | ',' | '.' | ':' | 'I' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.33,
        'M' | 'W' | 'm' | 'w' | '@' | '…' => 1.0,
        _ if character.is_uppercase() => 0.7,
        _ => match character.width() {
            Some(0) => 0.0,
            Some(2) => 1.0,
            _ => 0.61,
        },
    }
}
