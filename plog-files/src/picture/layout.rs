//! Gives each dot its place in pixels: one connected part at a time, and then the parts side by side.

use super::geometry::{Grid, Point, Rectangle};
use super::sketch::Sketch;
use super::{forces, start};

/// The width over the height that the parts are packed for.
const ASPECT: f64 = 1.5;
/// The least room between two dots, as a share of the spacing.
const GAP: f64 = 0.3;
/// The most that the usual distance from the middle may be, in spacings, over the square root of the number of dots.
const SPARSEST: f64 = 0.62;
/// In a picture of this few lines each crossing shows, so a part that has any is simulated from several starts.
const FEW_LINES: usize = 150;
const STARTS: usize = 8;
const SEPARATING_ROUNDS: usize = 60;
/// As many nodes as it takes to tell how crowded a part is.
const SAMPLE: usize = 200;

pub(super) fn place(sketch: &Sketch) -> Vec<Point> {
    let mut neighbours = vec![Vec::new(); sketch.dots.len()];
    for [one, other] in sketch.lines.iter().filter(|line| line.lane.0 == 0).map(|line| line.ends) {
        if one != other {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
    }
    let mut hops = vec![None; neighbours.len()];
    let mut parts = Vec::new();
    for node in 0..neighbours.len() {
        if hops[node].is_none() {
            parts.push(start::search(&neighbours, node, &mut hops));
        }
    }
    parts.sort_by_key(|members| std::cmp::Reverse(members.len()));

    let mut places = vec![Point::default(); neighbours.len()];
    let mut position_in_part = vec![0; neighbours.len()];
    for members in parts.iter().filter(|members| members.len() > 1) {
        members.iter().enumerate().for_each(|(position, &node)| position_in_part[node] = position);
        let renumbered = |&node: &usize| neighbours[node].iter().map(|&other| position_in_part[other]).collect();
        let neighbours: Vec<Vec<usize>> = members.iter().map(renumbered).collect();
        let mut positions = with_fewest_crossings(&neighbours, sketch.lines.len() <= FEW_LINES);
        align_and_scale(&mut positions, sketch.spacing);
        let radii: Vec<_> = members.iter().map(|&node| sketch.dots[node].radius + sketch.spacing * GAP / 2.0).collect();
        separate(&mut positions, &radii, sketch.spacing);
        members.iter().zip(positions).for_each(|(&node, place)| places[node] = place);
    }
    pack(&parts, &mut places, sketch);
    places
}

fn with_fewest_crossings(neighbours: &[Vec<usize>], may_retry: bool) -> Vec<Point> {
    let first = forces::simulate(neighbours, &start::places(neighbours));
    let ends = neighbours.iter().enumerate().flat_map(|(node, others)| others.iter().map(move |&other| [node, other]));
    let edges: Vec<_> = ends.filter(|[one, other]| one < other).collect();
    if !may_retry || crossings(&edges, &first) == 0 {
        return first;
    }
    let from_elsewhere = |stride: usize| {
        let start: Vec<_> = (0..neighbours.len()).map(|node| Point::scattered(node * stride)).collect();
        forces::simulate(neighbours, &start)
    };
    let attempts = [first].into_iter().chain((2..=STARTS).map(from_elsewhere));
    attempts.min_by_key(|places| crossings(&edges, places)).unwrap_or_default()
}

fn crossings(edges: &[[usize; 2]], places: &[Point]) -> usize {
    let side = |[from, to]: [usize; 2], node: usize| {
        (places[to] - places[from]).perpendicular().dot(places[node] - places[from])
    };
    let parts = |line, [one, other]: [usize; 2]| side(line, one) * side(line, other) < 0.0;
    let pairs =
        edges.iter().enumerate().flat_map(|(position, &one)| edges[..position].iter().map(move |&other| (one, other)));
    pairs.filter(|&(one, other)| parts(one, other) && parts(other, one)).count()
}

/// Turns a part so that it is widest from left to right, and scales it to the spacing.
fn align_and_scale(places: &mut [Point], spacing: f64) {
    let centre = places.iter().fold(Point::default(), |sum, &place| sum + place) * (1.0 / places.len() as f64);
    let toward_longest = |axis: Point, _| {
        let weighed = places.iter().map(|&place| (place - centre) * (place - centre).dot(axis));
        weighed.fold(Point::default(), |sum, part| sum + part).unit()
    };
    let axis = (0..50).fold(Point::new(0.8, 0.6), toward_longest);

    // Tight clusters that lie far apart would make the picture huge, and its text small. `separate` loosens them.
    let dispersion = places.iter().map(|&place| (place - centre).dot(place - centre)).sum::<f64>().sqrt();
    let scale =
        spacing * (1.0 / usual_distance(places).max(1e-3)).min(SPARSEST * places.len() as f64 / dispersion);
    for place in places {
        *place = Point::new(axis.dot(*place - centre), axis.perpendicular().dot(*place - centre)) * scale;
    }
}

/// The median distance from a place to the nearest other. There must be two or more.
pub(super) fn usual_distance(places: &[Point]) -> f64 {
    let to_nearest = |node: usize| {
        let others = places.iter().enumerate().filter(|&(other, _)| other != node);
        others.map(|(_, &other)| (other - places[node]).length()).fold(f64::INFINITY, f64::min)
    };
    let mut distances: Vec<_> = (0..places.len()).step_by(places.len().div_ceil(SAMPLE)).map(to_nearest).collect();
    distances.sort_by(f64::total_cmp);
    distances[distances.len() / 2]
}

/// Moves apart the dots whose circles of these radii overlap.
fn separate(places: &mut [Point], radii: &[f64], spacing: f64) {
    for _ in 0..SEPARATING_ROUNDS {
        let mut grid = Grid::new(2.0 * spacing);
        let mut has_moved = false;
        for node in 0..places.len() {
            for other in grid.overlapping(Rectangle::square(places[node], radii[node])) {
                let apart = places[node] - places[other] + Point::scattered(node) * 0.01;
                let shortfall = radii[node] + radii[other] - apart.length();
                if shortfall > 0.1 {
                    let nudge = apart.unit() * (shortfall / 2.0);
                    places[node] = places[node] + nudge;
                    places[other] = places[other] - nudge;
                    has_moved = true;
                }
            }
            grid.insert(node, Rectangle::square(places[node], radii[node]));
        }
        if !has_moved {
            return;
        }
    }
}

/// Moves the parts into rows, in the order given.
fn pack(parts: &[Vec<usize>], places: &mut [Point], sketch: &Sketch) {
    let room = |&node: &usize| Rectangle::square(places[node], sketch.dots[node].radius + sketch.spacing * 0.4);
    let frames: Vec<_> = parts.iter().map(|members| Rectangle::holding(members.iter().map(room))).collect();
    let area: f64 = frames.iter().map(|frame| frame.size().x * frame.size().y).sum();
    let width = frames.iter().map(|frame| frame.size().x).fold((area * ASPECT).sqrt(), f64::max);
    let mut corner = Point::default();
    let mut bottom = 0.0_f64;
    for (members, frame) in parts.iter().zip(frames) {
        if corner.x > 0.0 && corner.x + frame.size().x > width {
            corner = Point::new(0.0, bottom);
        }
        members.iter().for_each(|&node| places[node] = places[node] - frame.least + corner);
        corner.x += frame.size().x;
        bottom = bottom.max(corner.y + frame.size().y);
    }
}
