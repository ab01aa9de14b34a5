//! Finds room for names and labels, so that none covers another. The largest and busiest nodes choose first.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Grid, Point, Rectangle};
use super::sketch::Sketch;
use super::stroke::Stroke;

/// In a picture of more dots than this, only the largest and busiest are named, and their names may cover dots.
const MAX_DOTS_ALL_NAMED: usize = 400;
const NAMED_DOTS_IN_LARGE_PICTURE: usize = 40;
/// With more lines than this, none is labelled, and a name does not try to avoid them.
const MAX_LINES_LABELLED: usize = 1000;
const LONGEST_TEXT: usize = 32;

/// Where a name can stand, from its dot, in order of preference.
const SIDES: [(f64, f64); 8] =
    [(0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)];

pub(super) struct Caption {
    pub(super) text: String,
    pub(super) area: Rectangle,
}

/// Text of one size.
pub(super) struct Captions {
    pub(super) font_size: f64,
    pub(super) placed: Vec<Caption>,
}

/// The nodes' names, and the edges' labels.
pub(super) fn place(sketch: &Sketch, places: &[Point], strokes: &[Stroke]) -> [Captions; 2] {
    let mut taken = Grid::new(64.0);
    let mut degrees = vec![0; sketch.dots.len()];
    sketch.lines.iter().flat_map(|line| line.ends).for_each(|end| degrees[end] += 1);
    let mut named: Vec<_> = (0..sketch.dots.len()).filter(|&node| !sketch.dots[node].caption.is_empty()).collect();
    named.sort_by(|&one, &other| {
        sketch.dots[other].radius.total_cmp(&sketch.dots[one].radius).then(degrees[other].cmp(&degrees[one]))
    });
    if sketch.dots.len() > MAX_DOTS_ALL_NAMED {
        named.truncate(NAMED_DOTS_IN_LARGE_PICTURE);
    } else {
        sketch.dots.iter().zip(places).for_each(|(dot, &at)| taken.insert(0, Rectangle::square(at, dot.radius * 0.85)));
    }
    let strokes = if strokes.len() > MAX_LINES_LABELLED { &[] } else { strokes };

    let mut names =
        Captions { font_size: if sketch.dots.len() > MAX_DOTS_ALL_NAMED { 18.0 } else { 14.0 }, placed: Vec::new() };
    for node in named {
        let dot = &sketch.dots[node];
        names.put(&dot.caption, &mut taken, strokes, |half| {
            let beside = |(x, y): (f64, f64)| {
                let gap = (dot.radius + 2.0) * if x * y == 0.0 { 1.0 } else { 0.85 };
                places[node] + Point::new(x * (half.x + gap), y * (half.y + gap))
            };
            SIDES.map(beside).to_vec()
        });
    }
    let mut labels = Captions { font_size: 11.0, placed: Vec::new() };
    for (line, stroke) in sketch.lines.iter().zip(strokes) {
        let Some(label) = &line.label else { continue };
        labels.put(label, &mut taken, strokes, |half| {
            let run = stroke.points[3] - stroke.points[0];
            let shows_line =
                !stroke.is_straight || run.x.abs() > 2.0 * half.x + 8.0 || run.y.abs() > 2.0 * half.y + 8.0;
            [0.5, 0.38, 0.62].into_iter().filter(|_| shows_line).map(|share| stroke.at(share)).collect()
        });
    }
    [names, labels]
}

impl Captions {
    /// Takes the free place that the fewest strokes cross. `centres` is given half of the text's size.
    fn put(&mut self, text: &str, taken: &mut Grid, strokes: &[Stroke], centres: impl Fn(Point) -> Vec<Point>) {
        let text = shortened(text);
        let half = Point::new(width_in_ems(&text) + 0.2, 1.15) * (self.font_size / 2.0);
        let areas = centres(half).into_iter().map(|centre| Rectangle::around(centre, half));
        let crossings = |area: &Rectangle| {
            let crosses =
                |stroke: &&Stroke| [0.0, 1.0].iter().any(|&end| area.is_crossed_by(stroke.at(end), stroke.at(0.5)));
            strokes.iter().filter(crosses).count()
        };
        if let Some(area) = areas.filter(|&area| taken.overlapping(area).next().is_none()).min_by_key(crossings) {
            taken.insert(0, area);
            self.placed.push(Caption { text, area });
        }
    }
}

pub(super) fn shortened(text: &str) -> String {
    match text.chars().nth(LONGEST_TEXT) {
        Some(_) => text.chars().take(LONGEST_TEXT - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// A guess, since the viewer chooses the font.
pub(super) fn width_in_ems(text: &str) -> f64 {
    let of_character = |character: char| match character {
        ' ' | '\'' | ',' | '.' | ':' | 'I' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.32,
        'M' | 'W' | 'm' | 'w' | '@' | '…' => 1.0,
        _ if character.is_uppercase() => 0.7,
        _ => match character.width() {
            Some(0) => 0.0,
            Some(2) => 1.0,
            _ => 0.6,
        },
    };
    text.chars().map(of_character).sum()
}
