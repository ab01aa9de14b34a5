//! Writes a picture that has been laid out. Names and labels appear only as escaped text.

use std::fmt::{self, Display, Write};
use std::io;

use super::captions::Captions;
use super::geometry::{Point, Rectangle};
use super::legend::{Entry, Legend, Sample};
use super::shape::Shape;
use super::sketch::{Dot, Sketch};
use super::stroke::Stroke;
use super::{enlargement_for, svg_lines};
use crate::output::Output;

const MARGIN: f64 = 16.0;
const INK: &str = "#1d2733";
const PALE_INK: &str = "#5a6470";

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
    let drawing = Rectangle::holding(dots.chain(bends).chain(texts));
    let legend = Legend::beside(drawing, &sketch.legend, enlargement_for(drawing));
    open(Rectangle::holding(legend.texts.placed.iter().map(|caption| caption.area).chain([drawing])), output)?;
    svg_lines::write(sketch, strokes, output)?;
    write_captions(labels, PALE_INK, output)?;
    write!(output, r#"<g stroke="{INK}" stroke-opacity="0.45" stroke-width="{:.1}">"#, 0.3 + sketch.spacing * 0.007);
    output.end_line("")?;
    for (dot, &place) in sketch.dots.iter().zip(places) {
        write_dot(dot, place, output)?;
    }
    output.end_line("</g>")?;
    write_captions(names, INK, output)?;
    write_legend(&sketch.legend, &legend, output)?;
    output.end_line("</svg>")
}

/// The ground is white, so that dark text shows on a dark page.
fn open(contents: Rectangle, output: &mut Output) -> io::Result<()> {
    let frame = Rectangle::around(contents.centre(), contents.size() * 0.5 + Point::new(MARGIN, MARGIN));
    let Point { x, y } = frame.least;
    let Point { x: width, y: height } = frame.size();
    let shown = frame.size() * (1.0 / enlargement_for(frame));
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

/// A browser shows the title under the pointer.
fn write_dot(dot: &Dot, place: Point, output: &mut Output) -> io::Result<()> {
    let element = if dot.shape.is_empty() { "circle" } else { "polygon" };
    if dot.shape.is_empty() {
        write!(output, r#"<circle cx="{:.1}" cy="{:.1}" r="{:.1}""#, place.x, place.y, dot.radius);
    } else {
        open_polygon(dot.shape, place, dot.radius, output);
    }
    write!(output, r#" fill="{}"><title>{}"#, &*dot.colour, Escaped(&dot.caption));
    if dot.name != dot.caption && !dot.name.is_empty() {
        write!(output, " ({})", Escaped(&dot.name));
    }
    write!(output, "</title></{element}>");
    output.end_line("")
}

fn open_polygon(shape: Shape, centre: Point, radius: f64, output: &mut Output) {
    let corners: Vec<_> = shape.iter().map(|&(x, y)| (centre + Point::new(x, y) * radius).to_string()).collect();
    write!(output, r#"<polygon points="{}""#, corners.join(" "));
}

/// Each caption stands on a pale patch, to be read over lines. An outline by `paint-order` would blot the text out in
/// the many viewers that lack it.
fn write_captions(Captions { font_size, placed }: &Captions, colour: &str, output: &mut Output) -> io::Result<()> {
    if placed.is_empty() {
        return Ok(());
    }
    output.end_line(r#"<g fill="white" fill-opacity="0.72" pointer-events="none">"#)?;
    for caption in placed {
        let Point { x, y } = caption.area.least;
        let Point { x: width, y: height } = caption.area.size();
        write!(output, r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="4"/>"#);
        output.end_line("")?;
    }
    write!(output, "</g>\n<g font-size=\"{font_size}\" fill=\"{colour}\">");
    output.end_line("")?;
    for caption in placed {
        write_text(&caption.text, caption.area.centre(), *font_size, output)?;
    }
    output.end_line("</g>")
}

fn write_legend(entries: &[Entry], Legend { places, texts }: &Legend, output: &mut Output) -> io::Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    write!(output, r#"<g id="legend" font-size="{}" fill="{INK}" text-anchor="start">"#, texts.font_size);
    output.end_line("")?;
    let radius = texts.font_size * 0.45;
    for ((entry, &place), caption) in entries.iter().zip(places).zip(&texts.placed) {
        let rounded = |half: Point, output: &mut Output| {
            let Point { x, y } = place - half;
            let Point { x: width, y: height } = half * 2.0;
            write!(output, r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{:.1}""#, half.y);
        };
        match entry.sample {
            Sample::Line => rounded(Point::new(1.6, 0.25) * radius, output),
            Sample::Dot([]) => rounded(Point::new(radius, radius), output),
            Sample::Dot(shape) => open_polygon(shape, place, radius, output),
        }
        if matches!(entry.sample, Sample::Dot(_)) {
            write!(output, r#" stroke="{INK}" stroke-opacity="0.6""#);
        }
        write!(output, r#" fill="{}"/>"#, entry.colour);
        output.end_line("")?;
        write_text(&caption.text, Point::new(caption.area.least.x, place.y), texts.font_size, output)?;
    }
    output.end_line("</g>")
}

/// `anchor` is halfway up the text.
fn write_text(text: &str, anchor: Point, font_size: f64, output: &mut Output) -> io::Result<()> {
    write!(output, r#"<text x="{:.1}" y="{:.1}">{}"#, anchor.x, anchor.y + font_size * 0.34, Escaped(text));
    output.end_line("</text>")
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
