//! Points and rectangles in the plane, and a grid that finds the rectangles near another.

use std::ops::{Add, Mul, Sub};

use foldhash::HashMap;

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// A point in the unit square around the origin that differs for each number, and far from the one before.
    pub(super) fn scattered(number: usize) -> Self {
        let along = |step: f64| ((number + 1) as f64 * step).fract() - 0.5;
        Self::new(along(0.754_877_666), along(0.569_840_291))
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction, with length 1. No length stays none.
    pub(super) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-12))
    }

    /// After a quarter turn.
    pub(super) fn perpendicular(self) -> Self {
        Self::new(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Rectangle {
    pub(super) least: Point,
    pub(super) most: Point,
}

impl Rectangle {
    pub(super) fn around(centre: Point, half: Point) -> Self {
        Self { least: centre - half, most: centre + half }
    }

    pub(super) fn square(centre: Point, radius: f64) -> Self {
        Self::around(centre, Point::new(radius, radius))
    }

    /// The smallest that holds them all.
    pub(super) fn holding(parts: impl Iterator<Item = Self>) -> Self {
        let both = |one: Self, other: Self| Self {
            least: Point::new(one.least.x.min(other.least.x), one.least.y.min(other.least.y)),
            most: Point::new(one.most.x.max(other.most.x), one.most.y.max(other.most.y)),
        };
        parts.reduce(both).unwrap_or_default()
    }

    pub(super) fn bounding(points: &[Point]) -> Self {
        Self::holding(points.iter().map(|&point| Self::square(point, 0.0)))
    }

    pub(super) fn longer_side(self) -> f64 {
        self.size().x.max(self.size().y)
    }

    pub(super) fn size(self) -> Point {
        self.most - self.least
    }

    pub(super) fn centre(self) -> Point {
        (self.least + self.most) * 0.5
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.least.x < other.most.x
            && other.least.x < self.most.x
            && self.least.y < other.most.y
            && other.least.y < self.most.y
    }

    pub(super) fn is_crossed_by(self, from: Point, to: Point) -> bool {
        let normal = (to - from).perpendicular();
        let half = self.size() * 0.5;
        normal.dot(self.centre() - from).abs() < normal.x.abs() * half.x + normal.y.abs() * half.y
            && self.overlaps(Self::holding([from, to].into_iter().map(|end| Self::square(end, 0.0))))
    }
}

/// Numbered rectangles, filed under each cell that they touch.
pub(super) struct Grid {
    cell_side: f64,
    cells: HashMap<(i64, i64), Vec<(usize, Rectangle)>>,
}

impl Grid {
    pub(super) fn new(cell_side: f64) -> Self {
        Self { cell_side, cells: HashMap::default() }
    }

    pub(super) fn insert(&mut self, number: usize, area: Rectangle) {
        for cell in self.cells_of(area) {
            self.cells.entry(cell).or_default().push((number, area));
        }
    }

    /// The numbers of those that overlap an area, some perhaps more than once.
    pub(super) fn overlapping(&self, area: Rectangle) -> impl Iterator<Item = usize> {
        let near = self.cells_of(area).filter_map(|cell| self.cells.get(&cell)).flatten();
        near.filter(move |(_, other)| other.overlaps(area)).map(|&(number, _)| number)
    }

    fn cells_of(&self, Rectangle { least, most }: Rectangle) -> impl Iterator<Item = (i64, i64)> + use<> {
        let [left, top, right, bottom] =
            [least.x, least.y, most.x, most.y].map(|at| (at / self.cell_side).floor() as i64);
        (left..=right).flat_map(move |column| (top..=bottom).map(move |row| (column, row)))
    }
}
