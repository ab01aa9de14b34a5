//! Places the dots where their `x` and `y` say: as on a map or a chart, with `y` growing upward.

use foldhash::HashMap;

use super::geometry::{Point, Rectangle};
use super::layout::usual_distance;
use super::looks;
use crate::snapshot::Snapshot;

/// The least and the most pixels along the longer side.
const SIDE_LIMITS: (f64, f64) = (400.0, 1500.0);
/// The usual distance between neighbouring dots that is aimed at, in spacings. Given places are uneven, so it is generous.
const ROOM: f64 = 1.5;

/// Each node's place in pixels, if every node has both numbers and they are not all the same.
pub(super) fn given_places(nodes: &Snapshot, spacing: f64) -> Option<Vec<Point>> {
    let pairs = looks::numbers(nodes, "x").into_iter().zip(looks::numbers(nodes, "y"));
    let given: Vec<_> = pairs.map(|(x, y)| Some(Point::new(x?, y?))).collect::<Option<_>>()?;
    let narrowing = latitude_of(&given).map_or(1.0, cosine_of_degrees);
    // Halves, so that the distance between the largest floats is still a float.
    let halves: Vec<_> = given.iter().map(|point| Point::new(point.x * narrowing, -point.y) * 0.5).collect();
    let bounds = bounds_of(&halves);
    let longer_side = Some(bounds.size().x.max(bounds.size().y)).filter(|&side| side > 0.0)?;
    let share = |offset: Point| Point::new(offset.x / longer_side, offset.y / longer_side);
    let shares: Vec<_> = halves.iter().map(|&point| share(point - bounds.least)).collect();
    let pixels = (ROOM * spacing / usual_distance(&shares)).clamp(SIDE_LIMITS.0, SIDE_LIMITS.1);
    Some(shares.into_iter().map(|share| share * pixels).collect())
}

/// Moves aside each dot that would hide an earlier one at the very same place.
pub(super) fn fan_out(places: &mut [Point], radius: f64) {
    // Turning by the golden angle, as a sunflower's seeds do, packs any number evenly.
    const TURN: Point = Point::new(-0.737_368_878, 0.675_490_294);
    let mut piles = HashMap::<(i64, i64), (f64, Point)>::default();
    for place in places {
        let (count, direction) = piles.entry((place.x as i64, place.y as i64)).or_insert((0.0, Point::new(1.0, 0.0)));
        *place = *place + *direction * (2.2 * radius * count.sqrt());
        *count += 1.0;
        *direction = *direction * TURN.x + direction.perpendicular() * TURN.y;
    }
}

/// The middle latitude, if the points look like the longitudes and latitudes of a region: in range, mostly finer than
/// hundredths, and spanning less than their distance from the equator. A chart's numbers tend to start near 0.
fn latitude_of(points: &[Point]) -> Option<f64> {
    let bounds = bounds_of(points);
    let is_fine = |degrees: f64| (degrees * 100.0 - (degrees * 100.0).round()).abs() > 1e-6;
    let are_degrees = points.iter().all(|point| point.x.abs() <= 180.0 && point.y.abs() <= 85.0)
        && 2 * points.iter().filter(|point| is_fine(point.x) || is_fine(point.y)).count() > points.len()
        && bounds.size().y < bounds.centre().y.abs();
    are_degrees.then_some(bounds.centre().y)
}

/// How long a degree of longitude is at a latitude, beside one of latitude. This is Bhaskara's approximation, which
/// gives the same on every machine.
fn cosine_of_degrees(angle: f64) -> f64 {
    (32_400.0 - 4.0 * angle * angle) / (32_400.0 + angle * angle)
}

fn bounds_of(points: &[Point]) -> Rectangle {
    Rectangle::holding(points.iter().map(|&point| Rectangle::square(point, 0.0)))
}
