//! What is drawn for the edges: a line for each, or for a pair of opposite edges that look the same.

use plog_rt::Str;

use super::categories::Categories;
use super::legend::{Entry, Sample};
use super::{colour, looks};
use crate::snapshot::{Item, Snapshot};

/// The thinnest and the thickest line, over the usual one.
const WIDTH_LIMITS: (f64, f64) = (0.4, 6.0);
/// What the greatest `width` is drawn as, if all are fractions.
const WIDTH_OF_GREATEST_FRACTION: f64 = 4.0;
/// On more edges than this, a few labels are told apart by colour. Written out, they would bury the names.
const MOST_EDGES_WITH_WRITTEN_LABELS: usize = 40;

pub(super) struct Line {
    /// The positions of its dots, the lesser first.
    pub(super) ends: [usize; 2],
    /// Whether an arrow points at each end.
    pub(super) heads: [bool; 2],
    pub(super) label: Option<Str>,
    pub(super) colour: Option<Str>,
    /// Over the usual width.
    pub(super) width: f64,
    /// Its place among the lines that have the same ends, and their number.
    pub(super) lane: (usize, usize),
}

/// The lines, in the order of their ends. What their colours stand for is added to the legend.
pub(super) fn all(nodes: &Snapshot, edges: &Snapshot, legend: &mut Vec<Entry>) -> Vec<Line> {
    let positions = nodes.positions();
    let mut labels = labels(edges);
    let requested = looks::texts(edges, colour::ATTRIBUTES);
    let colours = if requested.iter().all(Option::is_none) && are_better_as_colours(&labels) {
        let colours = colour::of_categories(&labels, Sample::Line, legend);
        labels.fill(None);
        colours
    } else {
        colour::of_requests(&requested, Sample::Line, legend)
    };
    let line = |(((edge, label), colour), width)| {
        let [source, target] = edges.ends(edge).map(|end| positions.get(end.id()) as usize);
        let heads = [target < source, target >= source].map(|has_head| has_head && !edges.is_undirected());
        Line { ends: [source.min(target), source.max(target)], heads, label, colour, width, lane: (0, 1) }
    };
    let mut lines: Vec<_> = edges.edges().zip(labels).zip(colours).zip(widths(edges)).map(line).collect();
    lines.sort_by(|one, other| one.look().cmp(&other.look()));
    // In a multigraph each edge is a thing of its own, such as a payment.
    if !edges.class().is_multi() {
        lines.dedup_by(|line, kept| {
            let is_opposite = line.look() == kept.look();
            if is_opposite {
                kept.heads = [0, 1].map(|end| kept.heads[end] || line.heads[end]);
            }
            is_opposite
        });
    }
    for bundle in lines.chunk_by_mut(|one, other| one.ends == other.ends) {
        let count = bundle.len();
        bundle.iter_mut().enumerate().for_each(|(position, line)| line.lane = (position, count));
    }
    lines
}

impl Line {
    /// All but its direction.
    fn look(&self) -> ([usize; 2], Option<&str>, Option<&str>, u64) {
        (self.ends, self.label.as_deref(), self.colour.as_deref(), self.width.to_bits())
    }

    /// The size of its arrows' heads, over the usual one.
    pub(super) fn head_scale(&self) -> f64 {
        0.75 + 0.25 * self.width.max(1.0)
    }
}

/// A label that all edges share says nothing, and is left out.
fn labels(edges: &Snapshot) -> Vec<Option<Str>> {
    let label = |edge| edges.own_label(Item::Edge(edge)).filter(|label| !label.is_empty());
    let mut labels: Vec<_> = edges.edges().map(label).collect();
    if labels.iter().all(|label| *label == labels[0]) {
        labels.fill(None);
    }
    labels
}

fn are_better_as_colours(labels: &[Option<Str>]) -> bool {
    let written = || labels.iter().flatten().map(|label| &**label);
    written().count() > MOST_EDGES_WITH_WRITTEN_LABELS && Categories::new(written(), colour::COUNT).unmarked_count == 0
}

/// A `width` counts usual lines. If the greatest would be too thick or too thin, all are scaled alike.
fn widths(edges: &Snapshot) -> Vec<f64> {
    let given = looks::numbers(edges, "width");
    let greatest = given.iter().flatten().copied().fold(0.0, f64::max);
    let thickest = if greatest < 1.0 { WIDTH_OF_GREATEST_FRACTION } else { greatest.min(WIDTH_LIMITS.1) };
    let drawn = |width: f64| if width > 0.0 { width / greatest * thickest } else { 0.0 };
    given.into_iter().map(|width| width.map_or(1.0, |width| drawn(width).max(WIDTH_LIMITS.0))).collect()
}
