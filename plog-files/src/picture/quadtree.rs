//! Sums the repulsion of all nodes on one in logarithmic time, by treating a distant group as a single heavy node.
//!
//! This is Barnes and Hut's method, from "A hierarchical O(N log N) force-calculation algorithm".

use super::geometry::{Point, Rectangle};

/// A group counts as one if its width is less than this share of its distance.
const THETA: f64 = 0.9;

/// The groups, each before those inside it.
pub(super) struct Quadtree(Vec<Group>);

struct Group {
    centre: Point,
    mass: f64,
    /// Within this squared distance, its parts must be looked at.
    reach: f64,
    /// The position of the first group that is not inside it.
    end: usize,
}

impl Quadtree {
    pub(super) fn new(places: &[Point]) -> Self {
        let mut tree = Self(Vec::with_capacity(2 * places.len()));
        tree.add(&mut places.to_vec());
        tree
    }

    /// Each node repels with a force of one over its distance. A node exactly at `place` exerts none.
    pub(super) fn repulsion_at(&self, place: Point) -> Point {
        let mut push = Point::default();
        let mut position = 0;
        while let Some(group) = self.0.get(position) {
            let away = place - group.centre;
            let square = away.dot(away);
            if square < group.reach {
                position += 1;
            } else {
                push = push + away * (group.mass / (square + 1e-6));
                position = group.end;
            }
        }
        push
    }

    fn add(&mut self, places: &mut [Point]) {
        let bounds = Rectangle::holding(places.iter().map(|&place| Rectangle::square(place, 0.0)));
        let mass = places.len() as f64;
        let middle = bounds.centre();
        let width = bounds.size().x.max(bounds.size().y);
        let can_be_split = width > 1e-6;
        let centre = places.iter().fold(Point::default(), |sum, &place| sum + place) * (1.0 / mass);
        let reach = if can_be_split { width * width / (THETA * THETA) } else { 0.0 };
        let position = self.0.len();
        self.0.push(Group { centre, mass, reach, end: 0 });
        if can_be_split {
            let quarter = |place: &Point| (place.x < middle.x, place.y < middle.y);
            places.sort_by_key(quarter);
            places.chunk_by_mut(|one, other| quarter(one) == quarter(other)).for_each(|part| self.add(part));
        }
        self.0[position].end = self.0.len();
    }
}
