//! Says what a picture's colours and shapes stand for, in a column to its right.

use super::captions::{Caption, Captions, shortened, width_in_ems};
use super::geometry::{Point, Rectangle};
use super::shape::Shape;

const FONT_SIZE: f64 = 14.0;
/// In ems: from the picture to a sample's middle, from there to its text, and from one entry to the next.
const GAP: f64 = 3.0;
const INDENT: f64 = 1.2;
const LINE_HEIGHT: f64 = 1.6;

pub(super) struct Entry {
    pub(super) text: String,
    pub(super) colour: &'static str,
    pub(super) sample: Sample,
}

#[derive(Clone, Copy)]
pub(super) enum Sample {
    Dot(Shape),
    Line,
}

/// The entries, laid out.
pub(super) struct Legend {
    /// The middle of each sample.
    pub(super) places: Vec<Point>,
    pub(super) texts: Captions,
}

impl Legend {
    /// `enlargement` makes up for a picture that opens scaled down.
    pub(super) fn beside(picture: Rectangle, entries: &[Entry], enlargement: f64) -> Self {
        let font_size = (FONT_SIZE * enlargement).round();
        let corner = Point::new(picture.most.x, picture.least.y);
        let place = |row: usize| corner + Point::new(GAP, (row as f64 + 0.5) * LINE_HEIGHT) * font_size;
        let places: Vec<_> = (0..entries.len()).map(place).collect();
        let caption = |(entry, &place): (&Entry, &Point)| {
            let text = shortened(&entry.text);
            let half = Point::new(width_in_ems(&text), LINE_HEIGHT) * (font_size / 2.0);
            Caption { text, area: Rectangle::around(place + Point::new(INDENT * font_size + half.x, 0.0), half) }
        };
        Self { texts: Captions { font_size, placed: entries.iter().zip(&places).map(caption).collect() }, places }
    }
}
