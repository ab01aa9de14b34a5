//! Writes the lines of a picture, and the heads of their arrows.

use std::io;

use foldhash::HashMap;

use super::lines::Line;
use super::sketch::Sketch;
use super::stroke::Stroke;
use crate::output::Output;

const USUAL_COLOUR: &str = "#8792a0";
/// A line that has a colour is never paler than this, so that the colour can be told.
const LEAST_COLOURED_OPACITY: f64 = 0.6;

/// For each end of a line: its name in SVG, where its head joins it, and the head's outline.
const HEADS: [(&str, u8, &str); 2] = [("start", 10, "M10 1L0 5L10 9z"), ("end", 0, "M0 1L10 5L0 9z")];

pub(super) fn write(sketch: &Sketch, strokes: &[Stroke], output: &mut Output) -> io::Result<()> {
    // Many lines are paler, so that where they gather shows.
    let opacity = (30.0 / (strokes.len() as f64).sqrt()).clamp(0.15, 1.0);
    let mut drawn: Vec<_> = sketch.lines.iter().zip(strokes).collect();
    // A line that was given a colour is meant to be seen, so it lies on top.
    drawn.sort_by_key(|(line, _)| line.colour.is_some());
    let markers = write_markers(sketch, &drawn, opacity, output)?;

    write!(output, r#"<g fill="none" stroke="{USUAL_COLOUR}" stroke-opacity="{opacity:.2}""#);
    write!(output, r#" stroke-width="{:.1}">"#, sketch.line_width());
    output.end_line("")?;
    for (line, Stroke { points: [first, second, third, last], is_straight, heads }) in drawn {
        match is_straight {
            true => write!(output, r#"<path d="M{first}L{last}""#),
            false => write!(output, r#"<path d="M{first}C{second} {third} {last}""#),
        }
        if let Some(colour) = line.colour.as_deref() {
            write!(output, r#" stroke="{colour}""#);
            if opacity < LEAST_COLOURED_OPACITY {
                write!(output, r#" stroke-opacity="{LEAST_COLOURED_OPACITY}""#);
            }
        }
        if line.width != 1.0 {
            write!(output, r#" stroke-width="{:.2}""#, line.width * sketch.line_width());
        }
        for end in (0..2).filter(|&end| heads[end]) {
            write!(output, r#" marker-{}="url(#head{})""#, HEADS[end].0, markers[&Marker::of(line, end, sketch)]);
        }
        output.end_line("/>")?;
    }
    output.end_line("</g>")
}

/// A head of one colour and size. It cannot take these from its line, in most viewers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Marker<'sketch> {
    end: usize,
    colour: Option<&'sketch str>,
    /// In tenths of a pixel.
    length: u32,
}

impl<'sketch> Marker<'sketch> {
    fn of(line: &'sketch Line, end: usize, sketch: &Sketch) -> Self {
        let length = (10.0 * sketch.head_length() * line.head_scale()).round() as u32;
        Self { end, colour: line.colour.as_deref(), length }
    }
}

/// Defines each marker that is needed, and gives their numbers.
fn write_markers<'sketch>(
    sketch: &Sketch,
    drawn: &[(&'sketch Line, &Stroke)],
    usual_opacity: f64,
    output: &mut Output,
) -> io::Result<HashMap<Marker<'sketch>, usize>> {
    let mut numbers = HashMap::default();
    for &(line, stroke) in drawn {
        for marker in (0..2).filter(|&end| stroke.heads[end]).map(|end| Marker::of(line, end, sketch)) {
            if numbers.contains_key(&marker) {
                continue;
            }
            let number = numbers.len();
            numbers.insert(marker, number);
            let (_, base, outline) = HEADS[marker.end];
            let length = f64::from(marker.length) / 10.0;
            let colour = marker.colour.unwrap_or(USUAL_COLOUR);
            let opacity = if marker.colour.is_some() { usual_opacity.max(LEAST_COLOURED_OPACITY) } else { usual_opacity };
            write!(output, r#"<marker id="head{number}" viewBox="0 0 10 10" refX="{base}" refY="5" orient="auto""#);
            write!(output, r#" markerUnits="userSpaceOnUse" markerWidth="{length:.1}" markerHeight="{length:.1}">"#);
            write!(output, r#"<path d="{outline}" fill="{colour}" fill-opacity="{opacity:.2}"/>"#);
            output.end_line("</marker>")?;
        }
    }
    Ok(numbers)
}
