//! Tells the kinds of JSON apart.
//!
//! | The file holds | Kind |
//! |---|---|
//! | anything, given the option `rows` | rows |
//! | an object with `nodes`, and `links` or `edges` | node-link, unless as below |
//! | the same, with nodes that have their `id` inside `data` | Cytoscape's |
//! | the same, with nodes that have a `key`, and no `id` or `name` | graphology's |
//! | an object with `nodes` and `adjacency` | networkx's adjacency |
//! | an object with `nodes` and `rels` | APOC's |
//! | an object with `elements` | Cytoscape's |
//! | an array, or several values in a row | APOC's or Cytoscape's if every item is; else rows |
//! | any other object | one row, if it has the keys of one |
//!
//! A node with an `id` of its own is never graphology's or Cytoscape's, so a saved graph is always node-link.

use super::graph::Lists;
use super::headings::Headings;
use super::path::{self, holds_rows};
use super::tree::Value;
use super::{apoc, cytoscape, graphology};
use crate::error::{ReadError, ReadResult, excerpts};
use crate::{LoadOptions, Subject, roles};

const NODES: &[&str] = &["nodes"];
const EDGES: &[&str] = &["links", "edges"];

pub(super) enum Kind<'tree> {
    NodeLink(Lists<'tree>),
    /// Its edges are the arrays in `adjacency`.
    Adjacency(Lists<'tree>),
    Graphology(Lists<'tree>),
    Cytoscape(Lists<'tree>),
    Apoc(Lists<'tree>),
    /// All objects, or all arrays.
    Rows(Vec<Value<'tree>>),
}

impl<'tree> Kind<'tree> {
    /// `wanted` is `None` for a table that is read for its cells.
    pub(super) fn of(file: Value<'tree>, wanted: Option<Subject>, options: &LoadOptions) -> ReadResult<Self> {
        if let Some(path) = &options.rows {
            return Self::rows(path::rows_at(file, path)?, file);
        }
        let first = file.members().next().unwrap_or(file);
        let is_alone = file.members().nth(1).is_none();
        if let Some(graph) = Self::of_graph(first, is_alone, wanted) {
            return Ok(graph);
        }
        let items = path::rows_in(file.members().collect());
        if let Some(lists) = apoc::in_items(file, &items) {
            Ok(Self::Apoc(lists))
        } else if let Some(lists) = cytoscape::in_items(file, &items) {
            Ok(Self::Cytoscape(lists))
        } else if is_alone && first.is_object() && !is_row(first, wanted, options)? {
            Err(unknown_object(first, file))
        } else {
            Self::rows(items, file)
        }
    }

    /// The kind of an object that is a whole graph. Its nodes alone do not make it one if other values follow it.
    fn of_graph(graph: Value<'tree>, is_alone: bool, wanted: Option<Subject>) -> Option<Self> {
        let has = |keys| arrays(graph, keys).next().is_some();
        let lists = |holder, edges| Lists { graph, nodes: items(holder, NODES), edges: items(holder, edges) };
        if !has(NODES) {
            let elements = graph.get("elements")?;
            let grouped = cytoscape::is_grouped(elements).then(|| lists(elements, EDGES));
            return grouped.or_else(|| cytoscape::in_array(graph, elements)).map(Self::Cytoscape);
        }
        if !has(EDGES) && has(&["adjacency"]) {
            return Some(Self::Adjacency(lists(graph, &["adjacency"])));
        }
        if !has(EDGES) && has(&["rels"]) && items(graph, NODES).into_iter().all(apoc::is_node) {
            return Some(Self::Apoc(lists(graph, &["rels"])));
        }
        if !has(EDGES) && (wanted == Some(Subject::Edges) || !is_alone) {
            return None;
        }
        let lists = lists(graph, EDGES);
        Some(if cytoscape::has_elements(&lists) {
            Self::Cytoscape(lists)
        } else if graphology::has_keys(&lists) {
            Self::Graphology(lists)
        } else {
            Self::NodeLink(lists)
        })
    }

    fn rows(rows: Vec<Value<'tree>>, file: Value) -> ReadResult<Self> {
        let is_like_first = |row: &&Value| row.is_nested() && row.is_array() == rows[0].is_array();
        let Some(stray) = rows.iter().find(|row| !is_like_first(row)) else { return Ok(Self::Rows(rows)) };
        let found = match stray {
            _ if stray.is_object() => "an object among arrays",
            _ if stray.is_array() => "an array among objects",
            _ => "a single value",
        };
        let fix = path::suggestion(file).filter(|_| !rows[0].is_object()).map(|option| format!("; say {option}"));
        let cause = format!("rows must be all objects or all arrays, but this is {found}");
        Err(ReadError::at(stray.line(), cause + &fix.unwrap_or_default()))
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::NodeLink(_) => "JSON (node-link)",
            Self::Adjacency(_) => "JSON (adjacency)",
            Self::Graphology(_) => "JSON (graphology)",
            Self::Cytoscape(_) => "JSON (Cytoscape)",
            Self::Apoc(_) => "JSON (APOC)",
            Self::Rows(_) => "JSON (rows)",
        }
    }

    /// Refuses an option that fits other kinds of JSON, but not this one.
    pub(super) fn check_options(&self, wanted: Subject, options: &LoadOptions) -> ReadResult<()> {
        let is_table_of_nodes = matches!(self, Self::Rows(_)) && wanted == Subject::Nodes;
        let unfit: &[&str] = match self {
            _ if is_table_of_nodes => &["source", "target", "label_column", "source_kind", "target_kind"],
            Self::Rows(_) => &[],
            Self::Adjacency(_) | Self::Apoc(_) => &["source", "target", "source_kind", "target_kind"],
            _ => &["source_kind", "target_kind"],
        };
        let Some(option) = options.given().find(|option| unfit.contains(option)) else { return Ok(()) };
        let (what, fix) = if is_table_of_nodes {
            ("rows of nodes", "use `key` and `kind`")
        } else {
            (self.name(), "leave it out, or read one array as a table with `rows`")
        };
        Err(ReadError::whole(format!("the option `{option}` does not fit {what}; {fix}")))
    }

    /// The nodes and edges, if it is a graph.
    pub(super) fn lists(&mut self) -> Option<&mut Lists<'tree>> {
        match self {
            Self::NodeLink(lists)
            | Self::Adjacency(lists)
            | Self::Graphology(lists)
            | Self::Cytoscape(lists)
            | Self::Apoc(lists) => Some(lists),
            Self::Rows(_) => None,
        }
    }
}

/// An object's arrays that have one of these keys, in any case.
fn arrays<'tree>(object: Value<'tree>, keys: &[&str]) -> impl Iterator<Item = Value<'tree>> {
    object.members().filter(|member| member.is_array() && keys.iter().any(|key| member.key().eq_ignore_ascii_case(key)))
}

fn items<'tree>(object: Value<'tree>, keys: &[&str]) -> Vec<Value<'tree>> {
    arrays(object, keys).flat_map(Value::members).collect()
}

/// Whether a file's only object is a row, as in JSON lines with one line, and not a document that may hold rows.
fn is_row(object: Value, wanted: Option<Subject>, options: &LoadOptions) -> ReadResult<bool> {
    let headings = Headings::of(&[object])?;
    let is_scalar = |column| headings.cells(object).any(|(at, cell)| at == column && cell.scalar().is_some());
    Ok(!object.members().any(holds_rows)
        && match wanted {
            Some(Subject::Edges) => {
                headings.ends(options)?.is_some_and(|ends| is_scalar(ends.source) || is_scalar(ends.target))
            }
            Some(Subject::Nodes) => headings.column("key", &options.key, &roles::KEY)?.is_some_and(is_scalar),
            None => object.members().any(|member| member.scalar().is_some()),
        })
}

fn unknown_object(object: Value, file: Value) -> ReadError {
    let missing = if arrays(object, NODES).next().is_some() { "`links` or `edges`" } else { "`nodes`" };
    let keys = match object.members().next() {
        Some(_) => format!("its keys are {}", excerpts(object.members().map(Value::key))),
        None => "it is empty".to_owned(),
    };
    let fix = match path::suggestion(file) {
        Some(option) => format!("to read one array as a table, say {option}"),
        None => "write an array of rows, like `[{\"source\": \"a\", \"target\": \"b\"}]`".to_owned(),
    };
    ReadError::at(object.line(), format!("this object has no {missing} array, so it is no graph; {keys}; {fix}"))
}
