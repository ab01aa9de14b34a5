//! Pajek's networks: `*Vertices`, and then any number of sections of edges, which refer to the vertices by number.

mod edges;
mod parameters;
mod vertices;
mod words;

use self::edges::{Edges, Layout, Section};
use self::vertices::Vertices;
use self::words::Word;
use crate::Subject;
use crate::document::{Document, Link, Structure};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::sink::{Direction, Sink};
use crate::text::{Line, Text, unexpected};
use crate::warnings::{self, Warning};

const SKIPPED_SECTIONS: Warning =
    Warning::counting("section", "skipped {count} like `*Partition` or `*Vector`; only the network is read");

const SIZE_LINE: &str = "a line like `*Vertices 3`";

/// What the lines below a heading are.
enum State {
    Start,
    Vertices,
    Edges(Section),
    /// A partition, a vector or the like, which has a `*Vertices` line of its own.
    Skipped,
    /// All that follows the first network.
    Finished,
}

struct Reader {
    state: State,
    vertices: Option<Vertices>,
    edges: Edges,
    document: Document,
}

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let mut reader =
        Reader { state: State::Start, vertices: None, edges: Edges::default(), document: Document::default() };
    while let Some(Line { number, content, .. }) = text.next_line()? {
        sink.move_to(number);
        match content.trim_start().bytes().next() {
            None | Some(b'%') => {}
            Some(b'*') => reader.read_heading(content.trim(), number, sink)?,
            Some(_) => reader.read_line(content, number, sink)?,
        }
    }
    reader.enter(State::Finished, sink)?;

    let Reader { vertices, edges, mut document, .. } = reader;
    let vertices = vertices.ok_or_else(|| unexpected(text.line(), SIZE_LINE, None))?;
    let names = vertices.list(&mut document.nodes, text.bytes_read(), sink)?;
    let link = |edge: usize| {
        let (ends, direction) = edges.links[edge];
        Ok(Link { ends: ends.map(|end| names[end as usize].clone()), direction })
    };
    document.deliver(
        &Structure { names: &names, link: &link, node_keys: [None; 2], edge_keys: [None; 2] },
        wanted,
        sink,
    )
}

impl Reader {
    fn read_heading(&mut self, heading: &str, line: u64, sink: &mut Sink) -> ReadResult<()> {
        let rest = heading[1..].trim_start();
        let (keyword, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        let is_finished = matches!(self.state, State::Finished);
        let (layout, direction) = match keyword.to_ascii_lowercase().as_str() {
            "description" => return Ok(()),
            "network" if self.vertices.is_none() => return self.enter(State::Start, sink),
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" | "events" => {
                sink.warn(SKIPPED_SECTIONS);
                return self.enter(if is_finished { State::Finished } else { State::Skipped }, sink);
            }
            "vertices" if matches!(self.state, State::Skipped | State::Finished) => return Ok(()),
            "vertices" if self.vertices.is_none() => {
                let vertices = Vertices::promised(&words::split(rest, line)?, line);
                self.vertices = Some(vertices.ok_or_else(|| unexpected(line, SIZE_LINE, Some(heading)))?);
                return self.enter(State::Vertices, sink);
            }
            "network" | "vertices" => {
                self.enter(State::Finished, sink)?;
                sink.warn(warnings::LATER_GRAPHS);
                return Ok(());
            }
            _ if is_finished => return Ok(()),
            "arcs" => (Layout::Pairs, Direction::Directed),
            "edges" => (Layout::Pairs, Direction::Undirected),
            "arcslist" => (Layout::Lists, Direction::Directed),
            "edgeslist" => (Layout::Lists, Direction::Undirected),
            "matrix" => (Layout::Matrix, Direction::Directed),
            _ => {
                let expected = "`*Vertices`, `*Arcs`, `*Edges`, `*Arcslist`, `*Edgeslist` or `*Matrix`";
                return Err(unexpected(line, expected, Some(heading)));
            }
        };
        if self.vertices.is_none() {
            return Err(unexpected(line, SIZE_LINE, Some(heading)));
        }
        let section = self.edges.open(layout, direction, &words::split(rest, line)?, line)?;
        self.enter(State::Edges(section), sink)
    }

    /// Ends the current section.
    fn enter(&mut self, next: State, sink: &mut Sink) -> ReadResult<()> {
        match (std::mem::replace(&mut self.state, next), &mut self.vertices) {
            (State::Vertices, Some(vertices)) => vertices.close(),
            (State::Edges(section), Some(vertices)) => section.close(vertices, sink),
            _ => Ok(()),
        }
    }

    fn read_line(&mut self, content: &str, line: u64, sink: &mut Sink) -> ReadResult<()> {
        let words = || -> ReadResult<Vec<Word>> { words::split(content, line) };
        match (&mut self.state, &mut self.vertices) {
            (State::Skipped | State::Finished, _) => Ok(()),
            (State::Vertices, Some(vertices)) => vertices.read(&words()?, line, &mut self.document.nodes, sink),
            (State::Edges(section), Some(vertices)) => {
                self.edges.read(section, &words()?, line, vertices, &mut self.document.edges, sink)
            }
            _ => {
                let cause = format!("Pajek starts with {SIZE_LINE}, but this has {}", excerpt(content));
                Err(ReadError::at(line, format!("{cause}; for a list of edges, say `format = \"txt\"`")))
            }
        }
    }
}
