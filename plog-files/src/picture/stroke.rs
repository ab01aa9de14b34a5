//! The path of a line: straight, bowed aside from others with the same ends, or looping back to its dot.

use super::geometry::Point;
use super::lines::Line;
use super::sketch::Sketch;

/// The distance between two lines with the same ends, as a share of the spacing.
const LANE_WIDTH: f64 = 0.22;
/// Many lines with the same ends share the room of this many.
const MOST_LANES: f64 = 6.0;

/// A cubic Bézier curve, from the rim of one dot to the rim of the other.
pub(super) struct Stroke {
    pub(super) points: [Point; 4],
    pub(super) is_straight: bool,
    /// Whether an arrow's head is drawn at each end.
    pub(super) heads: [bool; 2],
}

/// One for each line.
pub(super) fn all(sketch: &Sketch, places: &[Point]) -> Vec<Stroke> {
    // A loop goes where the dot's other lines are not, and otherwise up.
    let mut outward = vec![Point::new(0.0, -0.01); places.len()];
    for &Line { ends: [one, other], .. } in &sketch.lines {
        let along = (places[other] - places[one]).unit();
        outward[one] = outward[one] - along;
        outward[other] = outward[other] + along;
    }
    sketch.lines.iter().map(|line| Stroke::new(line, sketch, places, outward[line.ends[0]].unit())).collect()
}

impl Stroke {
    fn new(line: &Line, sketch: &Sketch, places: &[Point], outward: Point) -> Self {
        let [from, to] = line.ends.map(|end| places[end]);
        let radii = line.ends.map(|end| sketch.dots[end].radius);
        let lane = line.lane.0 as f64;
        let lanes = line.lane.1 as f64;
        let lane_width = sketch.spacing * LANE_WIDTH * (MOST_LANES / lanes).min(1.0);
        let is_loop = line.ends[0] == line.ends[1];
        let controls = if is_loop {
            let size = radii[0] + sketch.spacing * 0.4 + lane * lane_width;
            [-0.75, 0.75].map(|side| from + (outward + outward.perpendicular() * side) * size)
        } else {
            let aside = (to - from).unit().perpendicular() * ((lane - (lanes - 1.0) / 2.0) * lane_width * 4.0 / 3.0);
            [1.0, 2.0].map(|thirds| from + (to - from) * (thirds / 3.0) + aside)
        };
        let is_straight = !is_loop && 2 * line.lane.0 + 1 == line.lane.1;
        let head_length = sketch.head_length() * line.head_scale();
        let has_room = is_loop || (to - from).length() - radii[0] - radii[1] > 2.0 * head_length;
        let heads = line.heads.map(|has_head| has_head && has_room);
        // A head reaches past the end of its line, whose blunt end would otherwise show at the tip.
        let rim = |end: usize, centre: Point, other: Point| {
            let toward = if is_straight { other } else { controls[end] };
            centre + (toward - centre).unit() * (radii[end] + if heads[end] { head_length } else { 0.0 })
        };
        Self { points: [rim(0, from, to), controls[0], controls[1], rim(1, to, from)], is_straight, heads }
    }

    /// The point that is this share of the way along.
    pub(super) fn at(&self, share: f64) -> Point {
        let [first, second, third, last] = self.points;
        let rest = 1.0 - share;
        if self.is_straight {
            return first * rest + last * share;
        }
        first * (rest * rest * rest)
            + (second * rest + third * share) * (3.0 * rest * share)
            + last * (share * share * share)
    }
}
