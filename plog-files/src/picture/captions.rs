//! Finds room for captions and labels, so that none covers another. The largest and busiest nodes choose first.

use super::geometry::{Grid, Point, Rectangle};
use super::sketch::{Dot, Sketch};
use super::stroke::Stroke;
use super::{enlargement_for, lettering};

const FONT_SIZE: f64 = 14.0;
const LABEL_FONT_SIZE: f64 = 11.0;
/// In a picture of more dots than this, only the largest and busiest are named.
const MAX_DOTS_ALL_NAMED: usize = 400;
/// The same for given places with no `label`s. Those are mostly maps, which the ids of their junctions would bury.
const MAX_UNLABELLED_PLACES_ALL_NAMED: usize = 150;
const NAMED_DOTS_IN_LARGE_PICTURE: usize = 40;
/// The first this many dots matter most, and have the most neighbours around them. Their captions may cover those.
const DOTS_ALWAYS_NAMED: usize = 12;
/// With more lines than this, none is labelled, and a name does not try to avoid them.
const MAX_LINES_LABELLED: usize = 1000;
/// A caption that could be taken for another dot's is as bad as one that this many lines cross.
const COST_OF_AMBIGUITY: usize = 3;

/// Where a name can stand, from its dot, in order of preference.
const SIDES: [(f64, f64); 10] = [
    (0.0, 1.0),
    (0.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (1.0, 1.0),
    (-1.0, 1.0),
    (1.0, -1.0),
    (-1.0, -1.0),
    (0.0, 1.3),
    (0.0, -1.3),
];

pub(super) struct Caption {
    pub(super) lines: Vec<String>,
    pub(super) area: Rectangle,
    /// The text keeps to this side of its area, whatever its real width: -1 is the left, 0 the middle and 1 the right.
    pub(super) alignment: f64,
    /// Its dot, if that needs a ring to show which of a crowd is meant.
    pub(super) ringed_dot: Option<usize>,
}

/// Text of one size.
pub(super) struct Captions {
    pub(super) font_size: f64,
    pub(super) placed: Vec<Caption>,
}

/// The distance between dots at which most captions fit side by side. It is 0 if there are too many to name them all.
pub(super) fn room_needed(dots: &[Dot]) -> f64 {
    if dots.len() > MAX_DOTS_ALL_NAMED {
        return 0.0;
    }
    let mut widths: Vec<_> = dots.iter().map(|dot| lettering::size_of(&lettering::lines_of(&dot.caption)).x).collect();
    widths.sort_by(f64::total_cmp);
    widths.get(widths.len() * 3 / 4).map_or(0.0, |width| (width + 0.5) * FONT_SIZE)
}

/// The nodes' captions, and the edges' labels.
pub(super) fn place(sketch: &Sketch, places: &[Point], strokes: &[Stroke]) -> [Captions; 2] {
    let strokes = if strokes.len() > MAX_LINES_LABELLED { &[] } else { strokes };
    let mut page = Page { sketch, places, strokes, dots: Grid::new(64.0), texts: Grid::new(64.0) };
    for (node, (dot, &place)) in sketch.dots.iter().zip(places).enumerate() {
        page.dots.insert(node, Rectangle::square(place, dot.radius * 0.85));
    }
    [page.name_dots(), page.label_lines()]
}

/// What has been drawn so far.
struct Page<'picture> {
    sketch: &'picture Sketch,
    places: &'picture [Point],
    strokes: &'picture [Stroke],
    dots: Grid,
    texts: Grid,
}

impl Page<'_> {
    fn name_dots(&mut self) -> Captions {
        let Sketch { dots, lines, given_places, .. } = self.sketch;
        let mut degrees = vec![0; dots.len()];
        lines.iter().flat_map(|line| line.ends).for_each(|end| degrees[end] += 1);
        let mut named: Vec<_> = (0..dots.len()).filter(|&node| !dots[node].caption.is_empty()).collect();
        named.sort_by(|&one, &other| {
            dots[other].radius.total_cmp(&dots[one].radius).then(degrees[other].cmp(&degrees[one]))
        });
        let is_unlabelled_map = given_places.is_some() && dots.iter().all(|dot| dot.caption == dot.name);
        let is_large =
            dots.len() > if is_unlabelled_map { MAX_UNLABELLED_PLACES_ALL_NAMED } else { MAX_DOTS_ALL_NAMED };
        let mut font_size = FONT_SIZE;
        if is_large {
            named.truncate(NAMED_DOTS_IN_LARGE_PICTURE);
            font_size = (FONT_SIZE * enlargement_for(Rectangle::bounding(self.places))).round();
        }
        let name = |(rank, node)| {
            let caption = self.name_dot(node, font_size, is_large || rank < DOTS_ALWAYS_NAMED)?;
            Some(Caption { ringed_dot: is_large.then_some(node), ..caption })
        };
        Captions { font_size, placed: named.into_iter().enumerate().filter_map(name).collect() }
    }

    fn name_dot(&mut self, node: usize, font_size: f64, may_cover_dots: bool) -> Option<Caption> {
        let dot = &self.sketch.dots[node];
        let lines = lettering::lines_of(&dot.caption);
        let half = lettering::size_of(&lines) * (font_size / 2.0);
        let beside = |(x, y): (f64, f64)| {
            let gap = (dot.radius + 2.0) * if x * y == 0.0 { 1.0 } else { 0.85 };
            (Rectangle::around(self.places[node] + Point::new(x * (half.x + gap), y * (half.y + gap)), half), -x)
        };
        let covered_dots = |area| self.dots.overlapping(area).filter(|&other| other != node).count();
        let is_free = |area| self.is_free_of_text(area) && (may_cover_dots || covered_dots(area) == 0);
        let cost = |area: Rectangle| {
            let surroundings = Rectangle::around(area.centre(), half + Point::new(0.6, 0.6) * font_size);
            let is_ambiguous = covered_dots(surroundings) > 0;
            (covered_dots(area), self.crossings(area) + COST_OF_AMBIGUITY * usize::from(is_ambiguous))
        };
        let free = SIDES.map(beside).into_iter().filter(|&(area, _)| is_free(area));
        let (area, alignment) = free.min_by_key(|&(area, _)| cost(area))?;
        self.texts.insert(0, area);
        Some(Caption { lines, area, alignment, ringed_dot: None })
    }

    fn label_lines(&mut self) -> Captions {
        let lines = self.sketch.lines.iter().zip(self.strokes);
        let placed = lines.filter_map(|(line, stroke)| self.label_line(line.label.as_ref()?, stroke)).collect();
        Captions { font_size: LABEL_FONT_SIZE, placed }
    }

    fn label_line(&mut self, label: &str, stroke: &Stroke) -> Option<Caption> {
        let lines = lettering::lines_of(label);
        let half = lettering::size_of(&lines) * (LABEL_FONT_SIZE / 2.0);
        let run = stroke.points[3] - stroke.points[0];
        let shows_line = !stroke.is_straight || run.x.abs() > 2.0 * half.x + 8.0 || run.y.abs() > 2.0 * half.y + 8.0;
        let is_free = |&area: &Rectangle| self.is_free_of_text(area) && self.dots.overlapping(area).next().is_none();
        let areas = [0.5, 0.38, 0.62].map(|share| Rectangle::around(stroke.at(share), half));
        let area =
            areas.into_iter().filter(|area| shows_line && is_free(area)).min_by_key(|&area| self.crossings(area))?;
        self.texts.insert(0, area);
        Some(Caption { lines, area, alignment: 0.0, ringed_dot: None })
    }

    /// Two texts that touched would read as one.
    fn is_free_of_text(&self, area: Rectangle) -> bool {
        let padded = Rectangle::around(area.centre(), area.size() * 0.5 + Point::new(5.0, 0.0));
        self.texts.overlapping(padded).next().is_none()
    }

    fn crossings(&self, area: Rectangle) -> usize {
        let crosses =
            |stroke: &&Stroke| [0.0, 1.0].iter().any(|&end| area.is_crossed_by(stroke.at(end), stroke.at(0.5)));
        self.strokes.iter().filter(crosses).count()
    }
}
