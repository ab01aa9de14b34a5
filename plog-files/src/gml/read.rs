//! Finds the nodes and edges in GML, and decides what names them.

use foldhash::{HashMap, HashSet};
use plog_rt::Str;

use super::nested::read_attributes;
use super::syntax::{Pair, Parser};
use crate::Subject;
use crate::document::{Document, Key, Link, Listing, Structure, Values, are_distinct};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::sink::{Direction, Sink, to_bool};
use crate::text::{Scanner, Text};
use crate::warnings;

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let Graph { document, direction, is_multigraph } = read_first_graph(&mut Parser::new(Scanner::new(text)))?;
    if is_multigraph {
        sink.declare_multigraph();
    }
    let Document { nodes, edges } = &document;
    let id = nodes.find(&["id"]);
    let label = nodes.find(&["label"]);
    let (names, node_keys, labels_by_id) = match nodes.all_texts(label).filter(|labels| are_distinct(labels)) {
        Some(labels) => {
            let by_id = labels_by_id(nodes, id, &labels)?;
            (labels, [id, label], Some(by_id))
        }
        None => (ids(nodes, id)?, [id, None], None),
    };
    let labels: HashSet<Str> = labels_by_id.iter().flat_map(|_| names.iter().cloned()).collect();

    let edge_keys = [edges.find(&["source"]), edges.find(&["target"])];
    let name = |edge, key| {
        let error = |message: &str| ReadError::at(edges.line(edge), message);
        let end = edges.get(edge, key).filter(|end| end.form != Form::Gml);
        let end = &end.ok_or_else(|| error("this edge must have one `source` and one `target`"))?.written;
        match labels_by_id.as_ref().and_then(|labels| labels.get(end)) {
            Some(label) => Ok(label.clone()),
            None if labels.contains(end) => {
                Err(error(&format!("the end {} is a node's `label`, but no node's `id`; give the id", excerpt(end))))
            }
            None => Ok(end.clone()),
        }
    };
    let link = |edge| Ok(Link { ends: [name(edge, edge_keys[0])?, name(edge, edge_keys[1])?], direction });
    document.deliver(&Structure { names: &names, link: &link, node_keys, edge_keys }, wanted, sink)
}

struct Graph {
    document: Document,
    direction: Direction,
    is_multigraph: bool,
}

fn read_first_graph(parser: &mut Parser) -> ReadResult<Graph> {
    let mut graph = None;
    while let Some(Pair { key, value, line }) = parser.next_pair()? {
        match (key.to_ascii_lowercase().as_str(), value) {
            (_, Some(_)) => {}
            ("graph", None) if graph.is_none() => graph = Some(read_graph(parser)?),
            ("node" | "edge", None) => {
                return Err(ReadError::at(
                    line,
                    format!("this `{}` is outside `graph [ ]`; look for a stray `]`", &*key),
                ));
            }
            (key, None) => {
                if key == "graph" {
                    parser.scanner.warn(warnings::LATER_GRAPHS, line);
                }
                parser.leave_list()?;
            }
        }
    }
    graph.ok_or_else(|| ReadError::at(1, "there is no `graph [ ]` here; check that the file is GML"))
}

fn read_graph(parser: &mut Parser) -> ReadResult<Graph> {
    let mut document = Document::default();
    let mut direction = Direction::Undirected;
    let mut is_multigraph = false;
    while let Some(Pair { key, value, line }) = parser.next_pair()? {
        match (key.to_ascii_lowercase().as_str(), value) {
            ("node", None) => read_item(parser, &mut document.nodes, line)?,
            ("edge", None) => read_item(parser, &mut document.edges, line)?,
            ("directed", Some(value)) => {
                direction = match to_bool(&value.written) {
                    Ok(Some(true)) => Direction::Directed,
                    Ok(Some(false)) => Direction::Undirected,
                    _ => return Err(ReadError::at(line, "`directed` must be 1 or 0")),
                }
            }
            ("multigraph", Some(value)) => is_multigraph = matches!(to_bool(&value.written), Ok(Some(true))),
            (_, None) => parser.leave_list()?,
            (_, Some(_)) => {}
        }
    }
    Ok(Graph { document, direction, is_multigraph })
}

fn read_item(parser: &mut Parser, listing: &mut Listing, line: u64) -> ReadResult<()> {
    let item = listing.add(Values::default(), line);
    for (name, value, line) in read_attributes(parser)? {
        let key = listing.key(&name, line)?;
        listing.set(item, key, value, line)?;
    }
    Ok(())
}

fn ids(nodes: &Listing, key: Option<Key>) -> ReadResult<Vec<Str>> {
    let id = |node| match nodes.get(node, key) {
        Some(id) if id.form != Form::Gml => Ok(id.text()),
        _ => Err(ReadError::at(nodes.line(node), "this node must have one `id`")),
    };
    (0..nodes.len()).map(id).collect()
}

fn labels_by_id(nodes: &Listing, key: Option<Key>, labels: &[Str]) -> ReadResult<HashMap<Str, Str>> {
    let mut by_id = HashMap::default();
    for (node, label) in labels.iter().enumerate() {
        if let Some(id) = nodes.get(node, key)
            && let Some(rival) = by_id.insert(id.text(), label.clone())
        {
            let cause = format!("{} and {} have the same `id`", excerpt(&rival), excerpt(label));
            return Err(ReadError::at(nodes.line(node), format!("{cause}; give each node its own")));
        }
    }
    Ok(by_id)
}
