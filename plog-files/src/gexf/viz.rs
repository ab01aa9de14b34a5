//! The `viz` elements, which say how Gephi draws a node or an edge, as the attributes that a picture uses.

use crate::error::ReadResult;
use crate::literal::{Form, Literal};
use crate::xml::Tag;

/// The attributes that such elements give.
pub(super) const NAMES: [&str; 5] = ["x", "y", "size", "width", "color"];

/// The attributes that an element gives. One that is malformed only concerns a drawing, and gives none.
pub(super) fn values(tag: &Tag) -> ReadResult<Vec<(&'static str, Literal)>> {
    let number = |name| -> ReadResult<Option<Literal>> {
        let text = tag.attribute(name)?.filter(|text| text.trim().parse().is_ok_and(f64::is_finite));
        Ok(text.map(|text| Literal::new(text.trim(), Form::Float)))
    };
    let values = match tag.name().to_ascii_lowercase().as_str() {
        "position" => vec![("x", number("x")?), ("y", number("y")?)],
        "size" => vec![("size", number("value")?)],
        "thickness" => vec![("width", number("value")?)],
        "color" => vec![("color", colour(tag)?)],
        _ => Vec::new(),
    };
    Ok(values.into_iter().filter_map(|(name, value)| Some((name, value?))).collect())
}

/// The red, green and blue of a colour like `#d8482d`.
pub(super) fn channels(colour: &str) -> Option<[u8; 3]> {
    let digits = colour.strip_prefix('#')?;
    let is_hexadecimal = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, channels @ ..] = u32::from_str_radix(digits, 16).ok().filter(|_| is_hexadecimal)?.to_be_bytes();
    Some(channels)
}

fn colour(tag: &Tag) -> ReadResult<Option<Literal>> {
    let channel = |name| tag.keyword(name).map(|text| text?.parse::<u8>().ok());
    let channels = match [channel("r")?, channel("g")?, channel("b")?] {
        [Some(red), Some(green), Some(blue)] => Some([red, green, blue]),
        _ => tag.keyword("hex")?.and_then(|colour| channels(&colour)),
    };
    Ok(channels.map(|[red, green, blue]| Literal::new(&format!("#{red:02x}{green:02x}{blue:02x}"), Form::Text)))
}
