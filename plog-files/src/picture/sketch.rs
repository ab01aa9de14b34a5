//! What there is to draw: a dot for each node, the lines between them, and a legend.

use plog_rt::Str;

use super::geometry::Point;
use super::legend::{Entry, Sample};
use super::lines::{self, Line};
use super::shape::{self, Shape};
use super::{colour, coordinates, layout, looks};
use crate::snapshot::Snapshot;

/// The distance in pixels between neighbouring dots is this over the square root of their number, within limits.
const BASE_SPACING: f64 = 480.0;
const SPACING_LIMITS: (f64, f64) = (11.0, 100.0);
const ROOM_FOR_LABELS: f64 = 1.2;
/// The radii of the least and the greatest `size`, over that of a dot with none.
const SIZE_LIMITS: (f64, f64) = (0.5, 2.2);

pub(super) struct Sketch {
    pub(super) dots: Vec<Dot>,
    /// In the order of their ends.
    pub(super) lines: Vec<Line>,
    pub(super) legend: Vec<Entry>,
    /// The usual distance from a dot to the nearest other, in pixels.
    pub(super) spacing: f64,
    /// Each dot's place, if the graph says.
    pub(super) given_places: Option<Vec<Point>>,
}

pub(super) struct Dot {
    /// Empty for a node with no name.
    pub(super) name: Str,
    /// Its `label`, or else its name.
    pub(super) caption: Str,
    pub(super) colour: Str,
    pub(super) shape: Shape,
    pub(super) radius: f64,
}

impl Sketch {
    pub(super) fn new(nodes: &Snapshot, edges: &Snapshot) -> Self {
        let mut spacing = (BASE_SPACING / (nodes.nodes().count() as f64).sqrt()).clamp(SPACING_LIMITS.0, SPACING_LIMITS.1);
        let mut given_places = coordinates::given_places(nodes, spacing);
        if let Some(places) = &mut given_places {
            // Dots that cannot move apart are drawn smaller.
            spacing = layout::usual_distance(places).clamp(SPACING_LIMITS.0, spacing);
            coordinates::fan_out(places, usual_radius(spacing));
        }
        let mut legend = Vec::new();
        let dots = dots(nodes, usual_radius(spacing), &mut legend);
        let lines = lines::all(nodes, edges, &mut legend);
        if lines.iter().any(|line| line.label.is_some()) {
            spacing *= ROOM_FOR_LABELS;
        }
        Self { dots, lines, legend, spacing, given_places }
    }

    /// The length of a usual arrow's head.
    pub(super) fn head_length(&self) -> f64 {
        3.5 + self.spacing * 0.07
    }

    /// The width of a usual line.
    pub(super) fn line_width(&self) -> f64 {
        0.6 + self.spacing * 0.008
    }
}

fn usual_radius(spacing: f64) -> f64 {
    1.6 + spacing * 0.08
}

fn dots(nodes: &Snapshot, usual_radius: f64, legend: &mut Vec<Entry>) -> Vec<Dot> {
    let (colours, shapes) = colours_and_shapes(nodes, legend);
    let fallback = if colours.iter().any(Option::is_some) { colour::FADED } else { colour::PLAIN };
    let labels = looks::labels(nodes);
    let scales = scales(nodes);
    let dot = |(position, node): (usize, _)| {
        let name = if nodes.is_name_invented(node) { Str::from("") } else { nodes.name_text(node) };
        Dot {
            caption: labels[position].clone().unwrap_or_else(|| name.clone()),
            name,
            colour: colours[position].clone().unwrap_or_else(|| Str::from(fallback)),
            shape: shapes[position],
            radius: usual_radius * scales[position],
        }
    };
    nodes.nodes().enumerate().map(dot).collect()
}

/// Nodes of different kinds differ in colour or, if they have a `color`, in shape.
fn colours_and_shapes(nodes: &Snapshot, legend: &mut Vec<Entry>) -> (Vec<Option<Str>>, Vec<Shape>) {
    let requested = looks::texts(nodes, colour::ATTRIBUTES);
    let kinds = looks::texts(nodes, &["kind"]);
    let do_kinds_differ = kinds.iter().any(|kind| *kind != kinds[0]);
    let circles = vec![shape::CIRCLE; kinds.len()];
    let sample = Sample::Dot(shape::CIRCLE);
    if do_kinds_differ && requested.iter().all(Option::is_none) {
        return (colour::of_categories(&kinds, sample, legend), circles);
    }
    let colours = colour::of_requests(&requested, sample, legend);
    (colours, if do_kinds_differ { shape::by_kind(&kinds, legend) } else { circles })
}

/// Each dot's radius, over the usual one.
fn scales(nodes: &Snapshot) -> Vec<f64> {
    let sizes = looks::numbers(nodes, "size");
    let greatest = sizes.iter().flatten().copied().fold(0.0, f64::max);
    let least = sizes.iter().flatten().copied().fold(greatest, f64::min);
    let scale = |size: Option<f64>| match size.filter(|_| least < greatest && greatest > 0.0) {
        // The area, not the width, stands for the size.
        Some(size) => (SIZE_LIMITS.1 * (size.max(0.0) / greatest).sqrt()).max(SIZE_LIMITS.0),
        None => 1.0,
    };
    sizes.into_iter().map(scale).collect()
}
