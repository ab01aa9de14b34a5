//! Splits a format's text into plain text and specifiers such as `%d` and `%-8.3f`.

use crate::checked::{Padding, Placeholder, Type};

const DEFAULT_DECIMALS: u16 = 6;

/// Which forms count. Any other `%` is text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Forms {
    /// The report's `%b`, `%d` and `%s`.
    Plain,
    /// Those, `%f`, `%v`, widths, decimals and `%%`.
    Extended,
}

#[derive(PartialEq, Eq)]
pub enum Segment<'t> {
    /// Never empty, and never next to another.
    Text(String),
    Specifier(Specifier<'t>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Specifier<'t> {
    /// From the `%` to the letter.
    pub text: &'t str,
    /// A number too large for it has become the largest that fits.
    pub placeholder: Placeholder,
}

impl Specifier<'_> {
    /// The type that it takes, unless it takes any.
    pub fn ty(self) -> Option<Type> {
        match self.text.chars().next_back()? {
            'b' => Some(Type::Bool),
            'd' => Some(Type::Int),
            'f' => Some(Type::Float),
            's' => Some(Type::String),
            _ => None,
        }
    }
}

pub fn is_plain(specifier: &str) -> bool {
    matches!(specifier, "%b" | "%d" | "%s")
}

pub fn specifiers<'t>(segments: &[Segment<'t>]) -> impl Iterator<Item = Specifier<'t>> {
    segments
        .iter()
        .filter_map(|segment| if let Segment::Specifier(specifier) = segment { Some(*specifier) } else { None })
}

pub fn segments(format: &str, forms: Forms) -> Vec<Segment<'_>> {
    let mut segments = Vec::new();
    let mut rest = format;
    while let Some(character) = rest.chars().next() {
        if let Some(specifier) = specifier(rest).filter(|found| forms == Forms::Extended || is_plain(found.text)) {
            segments.push(Segment::Specifier(specifier));
            rest = &rest[specifier.text.len()..];
            continue;
        }
        match segments.last_mut() {
            Some(Segment::Text(text)) => text.push(character),
            _ => segments.push(Segment::Text(character.into())),
        }
        let is_doubled = forms == Forms::Extended && rest.starts_with("%%");
        rest = &rest[character.len_utf8() + usize::from(is_doubled)..];
    }
    segments
}

/// The specifier at the start of some text: `%`, an optional width, and a letter or `.` decimals `f`.
fn specifier(text: &str) -> Option<Specifier<'_>> {
    let flags = text.strip_prefix('%')?;
    let (width, rest) = match flags.strip_prefix('-') {
        Some(digits) => number(digits)?,
        None => number(flags).unwrap_or((0, flags)),
    };
    let (decimals, rest) = match rest.strip_prefix('.') {
        Some(digits) => number(digits).filter(|(_, rest)| rest.starts_with('f'))?,
        None => (DEFAULT_DECIMALS, rest),
    };
    let after = rest.strip_prefix(['b', 'd', 's', 'f', 'v'])?;
    let padding = match flags.chars().next() {
        Some('-') => Padding::SpacesAfter,
        Some('0') if rest.starts_with(['d', 'f']) => Padding::Zeros,
        _ => Padding::SpacesBefore,
    };
    let placeholder = Placeholder { decimals: rest.starts_with('f').then_some(decimals), width, padding };
    Some(Specifier { text: &text[..text.len() - after.len()], placeholder })
}

/// The number at the start of some text, and what follows it.
fn number(text: &str) -> Option<(u16, &str)> {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    (!digits.is_empty()).then(|| (digits.parse().unwrap_or(u16::MAX), rest))
}
