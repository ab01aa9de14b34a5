//! The section `*Vertices`, whose lines are like `2 "Ann Lee" 0.1 0.5 box ic Red`. A vertex needs no line.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use plog_rt::Str;

use super::parameters::{self, starts_comment, starts_time_span, with};
use super::words::Word;
use crate::document::{Listing, Values};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::literal::{Form, Literal};
use crate::sink::Sink;
use crate::text::unexpected;
use crate::warnings::Warning;

const REPEATED_LABELS: Warning = Warning::new(
    "named the nodes by their numbers, because the label {detail} is repeated; to merge those, say `key = \"label\"`",
);

const SHAPES: [&str; 9] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];
const PARAMETERS: [&str; 18] = [
    "s_size", "x_fact", "y_fact", "phi", "r", "q", "ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "url",
    "size", "sh",
];

pub(super) struct Vertices {
    /// That of `*Vertices`.
    line: u64,
    pub(super) count: u32,
    /// In a two-mode network, how many vertices the first mode has.
    pub(super) first_mode: Option<u32>,
    /// By number.
    listed: BTreeMap<u64, Vertex>,
    /// Each number's position, if the numbers are not 1 to `count`. Some programs count from 0.
    positions: Option<HashMap<u64, u32>>,
}

#[derive(Clone, Default)]
struct Vertex {
    line: u64,
    label: Option<Str>,
    coordinates: Vec<Literal>,
    values: Values,
}

impl Vertices {
    /// Takes the words after `*Vertices`.
    pub(super) fn promised(words: &[Word], line: u64) -> Option<Self> {
        let words = words.iter().take_while(|word| !word.written.starts_with('%'));
        let counts: Vec<u32> = words.map(|word| word.written.parse().ok()).collect::<Option<_>>()?;
        let (count, first_mode) = match counts[..] {
            [count] | [count, 0] => (count, None),
            [count, first_mode] if first_mode <= count => (count, Some(first_mode)),
            _ => return None,
        };
        Some(Self { line, count, first_mode, listed: BTreeMap::new(), positions: None })
    }

    pub(super) fn read(&mut self, words: &[Word], line: u64, nodes: &mut Listing, sink: &mut Sink) -> ReadResult<()> {
        let Some((first, words)) = words.split_first() else { return Ok(()) };
        let number = first.written.parse().map_err(|_| unexpected(line, "a vertex's number", Some(first.written)))?;
        let mut vertex = Vertex { line, ..Vertex::default() };
        if let Some((label, rest)) = words.split_first() {
            if !label.is_quoted && goes_on_as_text(rest) {
                let cause = format!("{} follows the label {}", excerpt(rest[0].written), excerpt(label.written));
                return Err(ReadError::at(line, format!("{cause}; put a label that has blanks in double quotes")));
            }
            vertex.label = (!label.written.is_empty()).then(|| Str::from(&*label.text()));
            let numbers = rest.iter().take(3).take_while(|word| word.number().is_some()).count();
            let (coordinates, mut rest) = rest.split_at(if numbers > 1 { numbers } else { 0 });
            vertex.coordinates = coordinates.iter().map(|word| word.literal()).collect();
            if starts_with_shape(rest) {
                vertex.values = with(vertex.values, "shape", rest[0].literal(), line, nodes)?;
                rest = &rest[1..];
            }
            vertex.values = parameters::read(rest, &[("ic", "color")], vertex.values, line, nodes, sink)?;
        }
        let Some(earlier) = self.listed.insert(number, vertex) else { return Ok(()) };
        let cause = format!("vertex {number} is already on line {}", earlier.line);
        Err(ReadError::at(line, format!("{cause}; if this is an edge, write `*Arcs` or `*Edges` above it")))
    }

    /// Checks the numbers, once the section has ended.
    pub(super) fn close(&mut self) -> ReadResult<()> {
        let count = u64::from(self.count);
        let Some((number, vertex)) = self.listed.iter().find(|(number, _)| !(1..=count).contains(number)) else {
            return Ok(());
        };
        if self.listed.len() as u64 != count {
            let cause = format!("vertex {number} is not among the 1 to {count} that line {} promises", self.line);
            return Err(ReadError::at(vertex.line, format!("{cause}; correct that number")));
        }
        self.positions = Some(self.listed.keys().copied().zip(0..).collect());
        Ok(())
    }

    /// The position of the vertex that an edge's end refers to.
    pub(super) fn position(&self, end: Word, line: u64) -> ReadResult<u32> {
        let found = end.written.parse::<u64>().ok().and_then(|number| match &self.positions {
            Some(positions) => positions.get(&number).copied(),
            None => u32::try_from(number).ok()?.checked_sub(1).filter(|&position| position < self.count),
        });
        found.ok_or_else(|| match self.positions {
            Some(_) => unexpected(line, "the number of a listed vertex", Some(end.written)),
            None => unexpected(line, &format!("a vertex from 1 to {}", self.count), Some(end.written)),
        })
    }

    /// Lists every vertex, and gives the names. That waits for the file's end, because only its length in `bytes`
    /// shows how many the limit allows.
    pub(super) fn list(mut self, nodes: &mut Listing, bytes: u64, sink: &mut Sink) -> ReadResult<Vec<Str>> {
        limits::check_size(self.count.into(), bytes, self.line)?;
        let numbers: Vec<u64> = match self.positions {
            Some(_) => self.listed.keys().copied().collect(),
            None => (1..=self.count.into()).collect(),
        };
        let own_label = |number| self.listed.get(number).and_then(|vertex| vertex.label.clone());
        let spell = |number: &u64| Str::from(number.to_string());
        let labels: Vec<Str> =
            numbers.iter().map(|number| own_label(number).unwrap_or_else(|| spell(number))).collect();
        let repeated = first_repeat(&labels);
        let has_key = sink.options().key.is_some();
        if let Some(position) = repeated.filter(|_| !has_key) {
            sink.move_to(self.listed.get(&numbers[position]).map_or(self.line, |vertex| vertex.line));
            sink.warn(REPEATED_LABELS.about(excerpt(&labels[position])));
        }

        // networkx writes `0.0 0.0` for a node that has no place.
        let mut coordinates = self.listed.values().flat_map(|vertex| &vertex.coordinates);
        let has_places = coordinates.any(|coordinate| coordinate.written.parse() != Ok(0.0));
        let keeps_labels = (repeated.is_some() || has_key) && nodes.find(&["label"]).is_none();
        for (position, number) in numbers.iter().enumerate() {
            let vertex = self.listed.remove(number).unwrap_or_else(|| Vertex { line: self.line, ..Vertex::default() });
            let Vertex { line, coordinates, mut values, .. } = vertex;
            for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(coordinates).filter(|_| has_places) {
                values = with(values, axis, coordinate, line, nodes)?;
            }
            if let Some(first_mode) = self.first_mode {
                let mode = if position < first_mode as usize { "1" } else { "2" };
                values = with(values, "mode", Literal::new(mode, Form::Int), line, nodes)?;
            }
            if keeps_labels {
                values = with(values, "label", Literal::of_text(labels[position].clone()), line, nodes)?;
            }
            nodes.add(values, line);
        }
        Ok(if repeated.is_some() { numbers.iter().map(spell).collect() } else { labels })
    }
}

fn first_repeat(labels: &[Str]) -> Option<usize> {
    let mut seen = HashSet::default();
    labels.iter().position(|label| !seen.insert(&**label))
}

/// Whether the words after a label start with none of the things that may follow one.
fn goes_on_as_text(words: &[Word]) -> bool {
    words.first().is_some_and(|word| word.number().is_none() && !word.is_among(&SHAPES) && !word.is_among(&PARAMETERS))
        && !starts_comment(words)
        && !starts_time_span(words)
}

/// networkx and igraph write any word as a shape, which then shows by leaving the rest in pairs.
fn starts_with_shape(words: &[Word]) -> bool {
    words.first().is_some_and(|word| {
        let is_other = word.is_among(&PARAMETERS) || word.number().is_some();
        word.is_among(&SHAPES)
            || words.len() % 2 == 1 && !is_other && !starts_comment(words) && !starts_time_span(words)
    })
}
