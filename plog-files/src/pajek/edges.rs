//! The sections of edges. Each may belong to a relation, as in `*Arcs :1 "likes"`, whose name is then the label.

use foldhash::HashMap;

use super::parameters::{self, starts_comment, with};
use super::vertices::Vertices;
use super::words::Word;
use crate::document::{Listing, Values};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::{Form, Literal};
use crate::numeral::is_digits;
use crate::sink::{Direction, Sink};
use crate::text::unexpected;
use crate::warnings::Warning;

const WRONG_COUNT: Warning = Warning::new("this line promises {detail}; correct that number if the file is whole");

/// The attributes that an edge's parameters set. The last holds only for an edge that is in no relation.
const RENAMED: [(&str, &str); 3] = [("c", "color"), ("w", "width"), ("l", "label")];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// `1 2 0.5 c Blue`: the ends, a weight and parameters.
    Pairs,
    /// `1 2 3 4`: a source and its targets.
    Lists,
    /// A weight for each pair of vertices, with 0 for no edge.
    Matrix,
}

/// A section that is being read.
pub(super) struct Section {
    line: u64,
    layout: Layout,
    direction: Direction,
    relation: Option<Literal>,
    /// The number in `*Arcs 254`.
    promised: Option<u64>,
    /// How many edges it has had, or for a matrix how many cells.
    count: u64,
}

/// The edges of all sections.
#[derive(Default)]
pub(super) struct Edges {
    /// The positions of each edge's ends, and its direction.
    pub(super) links: Vec<([u32; 2], Direction)>,
    /// The relations' names, by number.
    relations: HashMap<String, Literal>,
}

impl Edges {
    /// Starts a section, given the words after its keyword.
    pub(super) fn open(
        &mut self,
        layout: Layout,
        direction: Direction,
        words: &[Word],
        line: u64,
    ) -> ReadResult<Section> {
        let mut section = Section { line, layout, direction, relation: None, promised: None, count: 0 };
        let length = (0..words.len()).find(|&word| starts_comment(&words[word..])).unwrap_or(words.len());
        let (number, name) = match &words[..length] {
            [] => return Ok(section),
            [count] if is_digits(count.written) => {
                return Ok(Section { promised: count.written.parse().ok(), ..section });
            }
            [colon, number, name @ ..] if colon.written == ":" => (number.written, name),
            [first, name @ ..] => match first.written.strip_prefix(':') {
                Some(number) => (number, name),
                None => return Err(unexpected(line, "a relation like `:1 \"likes\"`", Some(first.written))),
            },
        };
        let name = name.iter().map(|word| word.text()).collect::<Vec<_>>().join(" ");
        if !name.is_empty() {
            self.relations.insert(number.to_owned(), Literal::new(&name, Form::Text));
        }
        section.relation = Some(self.relation(number));
        Ok(section)
    }

    pub(super) fn read(
        &mut self,
        section: &mut Section,
        mut words: &[Word],
        line: u64,
        vertices: &Vertices,
        listing: &mut Listing,
        sink: &mut Sink,
    ) -> ReadResult<()> {
        // A line may choose its own relation, as in `2: 1 3`.
        let mut relation = section.relation.clone();
        if let Some(number) = words.first().and_then(|word| word.written.strip_suffix(':')) {
            relation = Some(self.relation(number));
            words = &words[1..];
        }
        let renamed = if relation.is_some() { &RENAMED[..2] } else { &RENAMED };
        let labelled = match relation {
            Some(relation) => with(Values::default(), "label", relation, line, listing)?,
            None => Values::default(),
        };
        let before_comment = |words| <[Word]>::iter(words).take_while(|word| !word.written.starts_with('%'));
        match (section.layout, words) {
            (Layout::Pairs, [source, target, rest @ ..]) => {
                let ends = [vertices.position(*source, line)?, vertices.position(*target, line)?];
                let starts_like_number =
                    |word: &Word| word.written.starts_with(|first| matches!(first, '0'..='9' | '-' | '.'));
                let (values, rest) = match rest {
                    [weight, rest @ ..] if weight.number().is_some() || starts_like_number(weight) => {
                        (with(labelled, "weight", checked_weight(*weight, line)?, line, listing)?, rest)
                    }
                    _ => (labelled, rest),
                };
                let values = parameters::read(rest, renamed, values, line, listing, sink)?;
                listing.add(values, line);
                self.links.push((ends, section.direction));
                section.count += 1;
            }
            (Layout::Lists, [source, targets @ ..]) => {
                let source = vertices.position(*source, line)?;
                for &target in before_comment(targets) {
                    listing.add(labelled, line);
                    self.links.push(([source, vertices.position(target, line)?], section.direction));
                    section.count += 1;
                }
            }
            (Layout::Matrix, cells) => {
                // The cells of a two-mode matrix join the modes, and have no direction.
                let direction = if vertices.first_mode.is_some() { Direction::Undirected } else { section.direction };
                for &cell in before_comment(cells) {
                    let weight = checked_weight(cell, line)?;
                    let ends =
                        ends_of_cell(section.count, vertices).ok_or_else(|| wrong_size(line, "more", vertices))?;
                    section.count += 1;
                    if cell.number() != Some(0.0) {
                        let values = with(labelled, "weight", weight, line, listing)?;
                        listing.add(values, line);
                        self.links.push((ends, direction));
                    }
                }
            }
            _ => return Err(ReadError::at(line, "this edge lacks an end; write the numbers of two vertices")),
        }
        Ok(())
    }

    /// A relation's name, or its number if it has none.
    fn relation(&self, number: &str) -> Literal {
        self.relations.get(number).cloned().unwrap_or_else(|| Literal::new(number, Form::Text))
    }
}

impl Section {
    /// Checks that it had all that it should.
    pub(super) fn close(self, vertices: &Vertices, sink: &mut Sink) -> ReadResult<()> {
        if self.layout == Layout::Matrix && ends_of_cell(self.count, vertices).is_some() {
            return Err(wrong_size(self.line, "fewer", vertices));
        }
        if let Some(promised) = self.promised.filter(|&promised| self.layout == Layout::Pairs && promised != self.count)
        {
            sink.move_to(self.line);
            sink.warn(WRONG_COUNT.about(format!("{promised} edges, but {} follow", self.count)));
        }
        Ok(())
    }
}

fn checked_weight(word: Word, line: u64) -> ReadResult<Literal> {
    let no_number = || format!("the weight {} is no number; write it like `2.5`", excerpt(word.written));
    word.number().map(|_| word.literal()).ok_or_else(|| ReadError::at(line, no_number()))
}

/// A matrix's numbers of rows and columns. Its columns are the last vertices.
fn matrix_size(vertices: &Vertices) -> (u32, u32) {
    vertices.first_mode.map_or((vertices.count, vertices.count), |rows| (rows, vertices.count - rows))
}

/// The ends of the edge that a matrix's cell stands for, counting cells from 0, unless the matrix ends before it.
fn ends_of_cell(cell: u64, vertices: &Vertices) -> Option<[u32; 2]> {
    let (rows, columns) = matrix_size(vertices);
    let row = cell.checked_div(columns.into()).filter(|&row| row < rows.into())?;
    let column = cell % u64::from(columns);
    Some([row as u32, vertices.count - columns + column as u32])
}

fn wrong_size(line: u64, comparison: &str, vertices: &Vertices) -> ReadError {
    let (rows, columns) = matrix_size(vertices);
    ReadError::at(
        line,
        format!("the matrix has {comparison} numbers than the {rows} by {columns} that `*Vertices` calls for"),
    )
}
