//! The outline of a dot. Shapes tell the kinds of nodes apart when colour stands for something else.

use plog_rt::Str;

use super::categories::Categories;
use super::colour;
use super::legend::{Entry, Sample};

/// A polygon's corners, for a dot of radius 1. A circle has none.
pub(super) type Shape = &'static [(f64, f64)];

pub(super) const CIRCLE: Shape = &[];

const SHAPES: [Shape; 6] = [
    CIRCLE,
    &[(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    &[(0.0, -1.25), (1.15, 0.8), (-1.15, 0.8)],
    &[(0.0, -1.2), (1.2, 0.0), (0.0, 1.2), (-1.2, 0.0)],
    &[(0.0, 1.25), (-1.15, -0.8), (1.15, -0.8)],
    &[(0.0, -1.3), (0.45, -0.45), (1.3, 0.0), (0.45, 0.45), (0.0, 1.3), (-0.45, 0.45), (-1.3, 0.0), (-0.45, -0.45)],
];

/// For a node of no kind, or of one for which no shape is left.
const OTHER: Shape = &[(-0.55, -0.95), (0.55, -0.95), (1.1, 0.0), (0.55, 0.95), (-0.55, 0.95), (-1.1, 0.0)];

/// Each node's shape. What they stand for is added to the legend.
pub(super) fn by_kind(kinds: &[Option<Str>], legend: &mut Vec<Entry>) -> Vec<Shape> {
    let categories = Categories::new(kinds.iter().flatten().map(|kind| &**kind), SHAPES.len());
    let named = categories.marked.iter().map(ToString::to_string).zip(SHAPES);
    for (text, shape) in named.chain(categories.others().map(|text| (text, OTHER))) {
        legend.push(Entry { text, colour: colour::BLANK, sample: Sample::Dot(shape) });
    }
    kinds.iter().map(|kind| kind.as_ref().and_then(|kind| categories.mark_of(kind)).map_or(OTHER, |mark| SHAPES[mark])).collect()
}
