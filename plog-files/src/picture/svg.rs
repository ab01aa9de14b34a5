//! Writes a picture that has been laid out. Names and labels appear only as escaped text.

use std::fmt::{self, Display, Write};
use std::io;

use super::captions::Captions;
use super::geometry::{Point, Rectangle};
use super::sketch::Sketch;
use super::stroke::Stroke;
use crate::output::Output;

const MARGIN: f64 = 16.0;
/// A picture that is wider or higher than this opens scaled down.
const LONGEST_SIDE: f64 = 1800.0;
const LINE_COLOUR: &str = "#8792a0";

pub(super) fn write(
    sketch: &Sketch,
    places: &[Point],
    strokes: &[Stroke],
    [names, labels]: &[Captions; 2],
    output: &mut Output,
) -> io::Result<()> {
    let dots = sketch.dots.iter().zip(places).map(|(dot, &place)| Rectangle::square(place, dot.radius));
    let bends = strokes.iter().map(|stroke| Rectangle::square(stroke.at(0.5), 0.0));
    let texts = names.placed.iter().chain(&labels.placed).map(|caption| caption.area);
    open(Rectangle::holding(dots.chain(bends).chain(texts)), output)?;
    write_strokes(sketch, strokes, output)?;
    write_captions(labels, "#66707c", output)?;
    write!(
        output,
        r##"<g stroke="#1d2733" stroke-opacity="0.45" stroke-width="{:.1}">"##,
        0.3 + sketch.spacing * 0.007
    );
    output.end_line("")?;
    for (dot, Point { x, y }) in sketch.dots.iter().zip(places) {
        write!(output, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" fill="{}">"#, dot.radius, dot.colour);
        write!(output, "<title>{}</title>", Escaped(&dot.name));
        output.end_line("</circle>")?;
    }
    output.end_line("</g>")?;
    write_captions(names, "#1d2733", output)?;
    output.end_line("</svg>")
}

/// The ground is white, so that dark text shows on a dark page.
fn open(contents: Rectangle, output: &mut Output) -> io::Result<()> {
    let frame = Rectangle::around(contents.centre(), contents.size() * 0.5 + Point::new(MARGIN, MARGIN));
    let Point { x, y } = frame.least;
    let Point { x: width, y: height } = frame.size();
    let shown = frame.size() * (LONGEST_SIDE / width.max(height)).min(1.0);
    write!(
        output,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}" height="{:.0}""#,
        shown.x,
        shown.y.max(1.0)
    );
    write!(output, r#" viewBox="{x:.0} {y:.0} {width:.0} {height:.0}""#);
    output.end_line(r#" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">"#)?;
    write!(output, r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" fill="white"/>"#);
    output.end_line("")
}

fn write_strokes(sketch: &Sketch, strokes: &[Stroke], output: &mut Output) -> io::Result<()> {
    // Many lines are paler, so that where they gather shows.
    let length = sketch.head_length();
    let opacity = (50.0 / (strokes.len() as f64).sqrt()).clamp(0.15, 1.0);
    let markers = [("start", 10, "M10 1L0 5L10 9z"), ("end", 0, "M0 1L10 5L0 9z")];
    for (end, (name, base, outline)) in markers.into_iter().enumerate() {
        if strokes.iter().any(|stroke| stroke.heads[end]) {
            write!(output, r#"<marker id="{name}" viewBox="0 0 10 10" refX="{base}" refY="5" orient="auto""#);
            write!(output, r#" markerUnits="userSpaceOnUse" markerWidth="{length:.1}" markerHeight="{length:.1}">"#);
            write!(output, r#"<path d="{outline}" fill="{LINE_COLOUR}" fill-opacity="{opacity:.2}"/>"#);
            output.end_line("</marker>")?;
        }
    }
    write!(output, r#"<g fill="none" stroke="{LINE_COLOUR}" stroke-opacity="{opacity:.2}""#);
    write!(output, r#" stroke-width="{:.1}">"#, 0.6 + sketch.spacing * 0.008);
    output.end_line("")?;
    for Stroke { points: [first, second, third, last], is_straight, heads } in strokes {
        match is_straight {
            true => write!(output, r#"<path d="M{first}L{last}""#),
            false => write!(output, r#"<path d="M{first}C{second} {third} {last}""#),
        }
        for ((name, ..), _) in markers.iter().zip(heads).filter(|(_, has_head)| **has_head) {
            write!(output, r#" marker-{name}="url(#{name})""#);
        }
        output.end_line("/>")?;
    }
    output.end_line("</g>")
}

fn write_captions(Captions { font_size, placed }: &Captions, colour: &str, output: &mut Output) -> io::Result<()> {
    write!(output, r#"<g font-size="{font_size}" fill="{colour}""#);
    output.end_line(r#" stroke="white" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke">"#)?;
    for caption in placed {
        let Point { x, y } = caption.area.centre() + Point::new(0.0, font_size * 0.34);
        write!(output, r#"<text x="{x:.1}" y="{y:.1}">{}"#, Escaped(&caption.text));
        output.end_line("</text>")?;
    }
    output.end_line("</g>")
}

impl Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:.1},{:.1}", self.x, self.y)
    }
}

/// A picture is never read back, so a character that XML cannot hold is replaced and not refused.
struct Escaped<'text>(&'text str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '&' => formatter.write_str("&amp;"),
            '\t' | '\n' | '\r' => formatter.write_char(' '),
            ..' ' | '\u{fffe}' | '\u{ffff}' => formatter.write_char(char::REPLACEMENT_CHARACTER),
            _ => formatter.write_char(character),
        })
    }
}
