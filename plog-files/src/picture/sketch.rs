//! What there is to draw: a dot for each node, and a line for each edge or pair of opposite edges.

use plog_rt::Str;

use super::colour::{self, Colours};
use crate::matching::are_alike;
use crate::snapshot::{Item, Snapshot};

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
    /// The usual distance from a dot to the nearest other, in pixels.
    pub(super) spacing: f64,
}

pub(super) struct Dot {
    /// Empty for a node with no name.
    pub(super) name: Str,
    pub(super) colour: String,
    pub(super) radius: f64,
}

pub(super) struct Line {
    /// The positions of its dots, the lesser first.
    pub(super) ends: [usize; 2],
    /// Whether an arrow points at each end.
    pub(super) heads: [bool; 2],
    pub(super) label: Option<Str>,
    /// Its place among the lines that have the same ends, and their number.
    pub(super) lane: (usize, usize),
}

impl Sketch {
    pub(super) fn new(nodes: &Snapshot, edges: &Snapshot) -> Self {
        let spacing = (BASE_SPACING / (nodes.nodes().count() as f64).sqrt()).clamp(SPACING_LIMITS.0, SPACING_LIMITS.1);
        let dots = dots(nodes, 1.6 + spacing * 0.08);
        let lines = lines(nodes, edges);
        let stretch = if lines.iter().any(|line| line.label.is_some()) { ROOM_FOR_LABELS } else { 1.0 };
        Self { dots, lines, spacing: spacing * stretch }
    }

    /// The length of an arrow's head.
    pub(super) fn head_length(&self) -> f64 {
        3.5 + self.spacing * 0.07
    }
}

fn dots(nodes: &Snapshot, usual_radius: f64) -> Vec<Dot> {
    let size = |text: Str| text.trim().parse::<f64>().ok().filter(|size| size.is_finite());
    let sizes: Vec<_> = texts(nodes, &["size"]).map(|text| text.and_then(size)).collect();
    let greatest = sizes.iter().flatten().copied().fold(0.0, f64::max);
    let least = sizes.iter().flatten().copied().fold(greatest, f64::min);
    let scale = |size: Option<f64>| match size.filter(|_| least < greatest && greatest > 0.0) {
        // The area, not the width, stands for the size.
        Some(size) => (SIZE_LIMITS.1 * (size.max(0.0) / greatest).sqrt()).max(SIZE_LIMITS.0),
        None => 1.0,
    };
    let mut colours = Colours::default();
    let requested: Vec<_> = texts(nodes, &["color", "colour"]).collect();
    let fallback = if requested.iter().any(Option::is_some) { colour::FADED } else { colour::PLAIN };
    let looks = requested.into_iter().zip(sizes);
    let dot = |(node, (colour, size)): (_, (Option<Str>, _))| Dot {
        name: if nodes.is_name_invented(node) { Str::from("") } else { nodes.name_text(node) },
        colour: colour.map_or_else(|| fallback.to_owned(), |text| colours.of(&text)),
        radius: usual_radius * scale(size),
    };
    nodes.nodes().zip(looks).map(dot).collect()
}

/// For each node, the value of the first attribute with such a name that it has.
fn texts(nodes: &Snapshot, names: &[&str]) -> impl Iterator<Item = Option<Str>> {
    let is_wanted = |name| names.iter().any(|wanted| are_alike(name, wanted));
    let attributes: Vec<_> = nodes.attributes.iter().copied().filter(|each| is_wanted(each.name)).collect();
    nodes.items().map(move |item| {
        attributes.iter().find_map(|&attribute| Some(nodes.literal(attribute, nodes.value(attribute, item)?)?.text()))
    })
}

fn lines(nodes: &Snapshot, edges: &Snapshot) -> Vec<Line> {
    let positions = nodes.positions();
    let line = |edge| {
        let [source, target] = edges.ends(edge).map(|end| positions.get(end.id()) as usize);
        let heads = [target < source, target >= source].map(|has_head| has_head && !edges.is_undirected());
        let label = edges.own_label(Item::Edge(edge));
        Line { ends: [source.min(target), source.max(target)], heads, label, lane: (0, 1) }
    };
    let mut lines: Vec<_> = edges.edges().map(line).collect();
    lines.sort_by(|one, other| (one.ends, one.label.as_deref()).cmp(&(other.ends, other.label.as_deref())));
    // In a multigraph each edge is a thing of its own, such as a payment.
    if !edges.class().is_multi() {
        lines.dedup_by(|line, kept| {
            let is_opposite = (line.ends, &line.label) == (kept.ends, &kept.label);
            if is_opposite {
                kept.heads = [true; 2];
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
