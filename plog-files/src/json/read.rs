//! Finds the nodes and edges in a JSON object, and decides what names them.

use foldhash::HashSet;
use plog_rt::Str;

use super::syntax::Parser;
use crate::document::{Document, Key, Link, Listing, Structure, Values, are_distinct};
use crate::error::{ReadError, ReadResult};
use crate::literal::{Form, Literal};
use crate::sink::{Direction, Sink, to_bool};
use crate::text::{Scanner, Text};
use crate::warnings::{self, Warning};
use crate::{Subject, roles};

const POSITIONS: Warning = Warning::new("took the edges' ends for positions among the nodes, because some are no `id`");

const SHAPE: &str = "a graph in JSON is an object with the arrays `nodes`, and `links` or `edges`";

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let mut parser = Parser::new(Scanner::new(text));
    let (document, direction) = read_graph(&mut parser, wanted)?;
    while let Some(next) = parser.peek()? {
        if next != b'{' {
            return Err(parser.scanner.unexpected("the end of the file"));
        }
        parser.scanner.warn(warnings::LATER_GRAPHS, parser.scanner.line());
        parser.walk(None)?;
    }

    let Document { nodes, edges } = &document;
    let (names, naming) = names_of(nodes);
    let find_ends = |&(source, target): &(&str, &str)| Some([edges.find(&[source])?, edges.find(&[target])?].map(Some));
    let edge_keys = roles::ENDS.iter().find_map(find_ends).unwrap_or_default();
    let ends = || (0..edges.len()).flat_map(|edge| edge_keys.map(|key| edges.get(edge, key)));
    let mut are_positions = wanted == Subject::Edges && ends().all(|end| position(end, names.len()).is_some());
    if are_positions && matches!(naming, Naming::Ids(_)) {
        let ids: HashSet<Str> = names.iter().cloned().collect();
        let unknown_end = ends().position(|end| end.is_some_and(|end| !ids.contains(&end.written)));
        are_positions = unknown_end.inspect(|end| parser.scanner.warn(POSITIONS, edges.line(end / 2))).is_some();
    }
    let name = |edge, key| match edges.get(edge, key) {
        end if are_positions && let Some(node) = position(end, names.len()) => Ok(names[node].clone()),
        Some(end) if end.form != Form::Json => Ok(end.text()),
        Some(_) => Err(ReadError::at(edges.line(edge), "an end of this edge is nested; give only the node's `id`")),
        None => Err(ReadError::at(edges.line(edge), "this edge lacks an end; give it a `source` and a `target`")),
    };
    let link = |edge| Ok(Link { ends: [name(edge, edge_keys[0])?, name(edge, edge_keys[1])?], direction });
    let name_key = match naming {
        Naming::Ids(key) | Naming::Names(key) => key,
        Naming::Positions => None,
    };
    document.deliver(&Structure { names: &names, link: &link, node_keys: [name_key, None], edge_keys }, wanted, sink)
}

fn read_graph(parser: &mut Parser, wanted: Subject) -> ReadResult<(Document, Direction)> {
    if !parser.enter(b'{')? {
        return Err(parser.scanner.unexpected("an object with the arrays `nodes`, and `links` or `edges`"));
    }
    let first_line = parser.scanner.line();
    let mut document = Document::default();
    let mut direction = Direction::Directed;
    let mut has_nodes = false;
    let mut has_edges = wanted == Subject::Nodes;
    while parser.next_member()? {
        match parser.text.to_ascii_lowercase().as_str() {
            "nodes" => {
                read_items(parser, Subject::Nodes, &mut document.nodes)?;
                has_nodes = true;
            }
            "links" | "edges" if wanted == Subject::Edges => {
                read_items(parser, Subject::Edges, &mut document.edges)?;
                has_edges = true;
            }
            "directed" => {
                let is_false = parser.value()?.is_some_and(|value| matches!(to_bool(&value.written), Ok(Some(false))));
                direction = if is_false { Direction::Undirected } else { Direction::Directed };
            }
            _ => parser.walk(None)?,
        }
    }
    match (has_nodes, has_edges) {
        (false, _) => Err(ReadError::at(first_line, format!("this object has no `nodes`; {SHAPE}"))),
        (_, false) => Err(ReadError::at(first_line, format!("this object has no `links` or `edges`; {SHAPE}"))),
        _ => Ok((document, direction)),
    }
}

fn read_items(parser: &mut Parser, subject: Subject, listing: &mut Listing) -> ReadResult<()> {
    if !parser.enter(b'[')? {
        return Err(parser.scanner.unexpected("an array of objects"));
    }
    while parser.next_member()? {
        let line = parser.scanner.line();
        let item = listing.add(Values::default(), line);
        if parser.enter(b'{')? {
            while parser.next_member()? {
                let line = parser.scanner.line();
                let key = listing.key(&parser.text, line)?;
                if let Some(value) = parser.value()?
                    && listing.set(item, key, value, line)?
                {
                    parser.scanner.warn(warnings::REPEATED_VALUES, line);
                }
            }
            continue;
        }
        // A node with no attributes is often just its name.
        match parser.value()? {
            Some(name) if subject == Subject::Nodes && name.form != Form::Json => {
                let key = listing.key("id", line)?;
                listing.set(item, key, name, line)?;
            }
            _ => return Err(ReadError::at(line, "each node and edge must be an object, like `{\"id\": \"a\"}`")),
        }
    }
    Ok(())
}

/// What the nodes are known by.
#[derive(Clone, Copy)]
enum Naming {
    Ids(Option<Key>),
    Names(Option<Key>),
    Positions,
}

fn names_of(nodes: &Listing) -> (Vec<Str>, Naming) {
    let id = nodes.find(&["id"]);
    let name = nodes.find(&["name"]);
    if let Some(ids) = nodes.all_texts(id) {
        (ids, Naming::Ids(id))
    } else if let Some(names) = nodes.all_texts(name).filter(|names| are_distinct(names)) {
        (names, Naming::Names(name))
    } else {
        ((0..nodes.len()).map(|position| Str::from(position.to_string())).collect(), Naming::Positions)
    }
}

/// The position that an end could be.
fn position(end: Option<&Literal>, node_count: usize) -> Option<usize> {
    end.filter(|end| end.form == Form::Int)?.written.parse().ok().filter(|&position| position < node_count)
}
