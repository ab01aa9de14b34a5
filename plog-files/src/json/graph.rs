//! What the kinds of graph share: nodes and edges whose members are attributes, and ends that are yet to be named.

use plog_rt::Str;

use super::headings::Headings;
use super::naming::Naming;
use super::tree::Value;
use crate::document::{Document, Link, Structure, Values};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Literal;
use crate::sink::{Direction, Sink, to_bool};
use crate::{Subject, roles, warnings};

/// Where in a file the nodes and the edges are.
pub(super) struct Lists<'tree> {
    /// The object that holds them, or the file if it is only a series of them.
    pub(super) graph: Value<'tree>,
    pub(super) nodes: Vec<Value<'tree>>,
    pub(super) edges: Vec<Value<'tree>>,
}

impl Lists<'_> {
    /// Takes note of networkx's `multigraph`, and gives what its `directed` says.
    pub(super) fn read_class(&self, sink: &mut Sink) -> Direction {
        if flag(self.graph, "multigraph") == Some(true) {
            sink.declare_multigraph();
        }
        if flag(self.graph, "directed") == Some(false) { Direction::Undirected } else { Direction::Directed }
    }
}

/// An object's member, as a bool.
pub(super) fn flag(object: Value, key: &str) -> Option<bool> {
    to_bool(object.get_scalar(key)?).ok()?
}

pub(super) fn check_object(item: Value) -> ReadResult<()> {
    const CAUSE: &str = "each node and edge must be an object, like `{\"id\": \"a\"}`; \
                         to read an array of pairs as a table, name it with the option `rows`";
    if item.is_object() { Ok(()) } else { Err(ReadError::at(item.line(), CAUSE)) }
}

#[derive(Default)]
pub(super) struct Graph<'tree> {
    pub(super) document: Document,
    /// The member that names each node, with those names, if it is not among the attributes.
    pub(super) ids: Option<(&'static str, Vec<Str>)>,
    /// For each edge. An end is a name, a position or a whole node.
    pub(super) ends: Vec<[Value<'tree>; 2]>,
    directions: Vec<Direction>,
}

impl<'tree> Graph<'tree> {
    pub(super) fn add_node(&mut self, line: u64) {
        self.document.nodes.add(Values::default(), line);
    }

    pub(super) fn add_edge(&mut self, ends: [Value<'tree>; 2], direction: Direction, line: u64) {
        self.document.edges.add(Values::default(), line);
        self.ends.push(ends);
        self.directions.push(direction);
    }

    /// Gives a value to the last node or edge, unless it is null.
    pub(super) fn set(&mut self, subject: Subject, name: &str, value: Value, sink: &mut Sink) -> ReadResult<()> {
        self.set_literal(subject, name, value.literal()?, value.line(), sink)
    }

    pub(super) fn set_literal(
        &mut self,
        subject: Subject,
        name: &str,
        literal: Option<Literal>,
        line: u64,
        sink: &mut Sink,
    ) -> ReadResult<()> {
        let listing = self.document.listing(subject);
        let key = listing.key(name, line)?;
        if let Some(literal) = literal
            && listing.set(listing.len() - 1, key, literal, line)?
        {
            sink.move_to(line);
            sink.warn(warnings::REPEATED_VALUES);
        }
        Ok(())
    }

    /// Gives the last node or edge each of an object's members, under its key.
    pub(super) fn set_all(&mut self, subject: Subject, object: Value, sink: &mut Sink) -> ReadResult<()> {
        object.members().try_for_each(|member| self.set(subject, member.key(), member, sink))
    }

    /// Tells the sink.
    pub(super) fn deliver(mut self, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
        self.keep_ids(sink)?;
        let naming = Naming::choose(&mut self, sink);
        let link = |edge: usize| {
            let [source, target] = self.ends[edge];
            Ok(Link { ends: [naming.of_end(source)?, naming.of_end(target)?], direction: self.directions[edge] })
        };
        let structure =
            Structure { names: &naming.names, link: &link, node_keys: [naming.key, None], edge_keys: [None; 2] };
        self.document.deliver(&structure, wanted, sink)
    }

    /// If the option `key` is given, makes the ids an attribute, so that they are not lost and can be chosen too.
    fn keep_ids(&mut self, sink: &Sink) -> ReadResult<()> {
        let nodes = &mut self.document.nodes;
        let Some((member, ids)) = &self.ids else { return Ok(()) };
        if sink.options().key.is_none() || nodes.find(&[member]).is_some() {
            return Ok(());
        }
        for (node, id) in ids.iter().enumerate() {
            let line = nodes.line(node);
            let key = nodes.key(member, line)?;
            nodes.set(node, key, Literal::of_text(id.clone()), line)?;
        }
        Ok(())
    }
}

/// Which of the edges' keys are their ends.
pub(super) struct EdgeKeys {
    headings: Headings,
    ends: Option<[usize; 2]>,
    /// One that is a label only beside these ends, as `predicate` is.
    label: Option<usize>,
}

impl EdgeKeys {
    pub(super) fn find(edges: &[Value], sink: &Sink) -> ReadResult<Self> {
        edges.iter().copied().try_for_each(check_object)?;
        let headings = Headings::of(edges)?;
        let ends = if edges.is_empty() { None } else { headings.ends(sink.options())? };
        let has_label = sink.options().label_column.is_some() || headings.with_role(&roles::LABEL).is_some();
        let label = ends.and_then(|ends| ends.label).filter(|_| !has_label);
        Ok(Self { headings, ends: ends.map(|ends| [ends.source, ends.target]), label })
    }

    /// An edge's source and target.
    pub(super) fn ends<'tree>(&self, edge: Value<'tree>, sink: &mut Sink) -> ReadResult<[Value<'tree>; 2]> {
        let Some(columns) = self.ends else {
            let fix = "call the ends `source` and `target`, or name them with the options `source` and `target`";
            return Err(ReadError::at(
                edge.line(),
                format!("this edge lacks an end: {}; {fix}", self.headings.listed()),
            ));
        };
        let mut ends = [None; 2];
        for (column, cell) in self.headings.cells(edge) {
            if let Some(side) = columns.iter().position(|&end| end == column)
                && ends[side].replace(cell).is_some()
            {
                sink.move_to(cell.line());
                sink.warn(warnings::REPEATED_VALUES);
            }
        }
        if let [Some(source), Some(target)] = ends {
            return Ok([source, target]);
        }
        let missing = &self.headings.names[columns[usize::from(ends[0].is_some())]];
        Err(ReadError::at(edge.line(), format!("this edge lacks an end; give it a {}", excerpt(missing))))
    }

    /// An edge's other members, each with the name of its attribute.
    pub(super) fn attributes<'tree>(&self, edge: Value<'tree>) -> impl Iterator<Item = (&'tree str, Value<'tree>)> {
        let others =
            self.headings.cells(edge).filter(|(column, _)| !self.ends.is_some_and(|ends| ends.contains(column)));
        others.map(|(column, cell)| (if Some(column) == self.label { "label" } else { cell.key() }, cell))
    }
}
