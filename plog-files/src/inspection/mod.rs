//! Finds out how a file is read and what it holds, for `plog inspect`.

mod columns;
mod declarations;
mod lines;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use plog_rt::{Graph, GraphClass, Graphs, Io, Nil, Properties, Result};

pub use self::columns::{ColumnRole, ColumnValues, InspectedColumn, InspectedFile};
pub use self::declarations::{Declarations, SuggestedProperty};
pub use self::lines::lines_to_show;
use crate::convert::stage_without_program;
use crate::picture;
use crate::sink::Sink;
use crate::{LoadOptions, RepeatedEdges, Subject};

/// How many of the first edges and nodes are given.
const FIRST_COUNT: usize = 5;

/// How a file or a folder is read, and what it holds.
pub struct Inspection {
    /// In the order in which they are read.
    pub files: Vec<InspectedFile>,
    /// Whether it is a table of nodes, for `load_nodes`.
    pub is_node_table: bool,
    /// The class of graph that loses no row, unless repeats are to be merged.
    pub class: GraphClass,
    /// How many nodes there are.
    pub node_count: usize,
    /// How many edges a graph of that class gets.
    pub edge_count: usize,
    /// How many edges are listed. An undirected one counts once.
    pub edge_rows: usize,
    /// How many of those rows are undirected, and no self-loop.
    pub undirected_rows: usize,
    /// How many are self-loops.
    pub self_loops: usize,
    /// How many list an edge just as an earlier row does.
    pub repeats: usize,
    /// In an undirected graph, how many are the first to list an earlier edge the other way round.
    pub mirrors: usize,
    /// Whether any two rows of one edge differ in a value.
    pub repeats_differ: bool,
    /// How many rows have no reverse with their label. A self-loop is its own.
    pub without_reverse: usize,
    /// Each label and its number of rows, the commonest first.
    pub labels: Vec<(String, usize)>,
    /// Each kind and its number of nodes, the commonest first.
    pub kinds: Vec<(String, usize)>,
    /// The source, the label and the target of the first few edges.
    pub first_edges: Vec<[String; 3]>,
    /// The names of the first few nodes.
    pub first_nodes: Vec<String>,
    /// The load's warnings, and then the doubts about types.
    pub doubts: Vec<String>,
    /// The properties that take the attributes.
    pub declarations: Declarations,
}

impl Inspection {
    /// Whether the graph is small enough for one picture.
    pub fn can_be_drawn(&self) -> bool {
        self.node_count <= picture::MOST_NODES && self.edge_count <= picture::MOST_EDGES
    }
}

/// Loads a file or a folder with no property declared, and describes it. No property is named by one of `reserved_words`.
///
/// # Errors
///
/// As for [`load_with`](crate::load_with).
pub fn inspect(
    path: &str,
    options: &LoadOptions,
    repeats: Option<RepeatedEdges>,
    reserved_words: &[&str],
) -> Result<Inspection> {
    let mut props = Properties::new(&[]);
    let mut io = Io::new();
    io.capture_warnings();
    let sink = Sink::new(&props, None, options);
    let (mut sink, subject) = stage_without_program(path, sink, &mut io)?;

    let rows = sink.edge_rows(FIRST_COUNT);
    let file_is_undirected = rows.undirected > 0 && rows.undirected + rows.self_loops == rows.count;
    let (class, summary) = sink.suggest_class(repeats, options.undirected.unwrap_or(file_is_undirected));
    let merged_rows = if class.is_multi() { 0 } else { summary.repeats.len() + summary.mirrors.len() };
    let (files, type_doubts) = columns::describe_files(&sink);
    let declarations = Declarations::of(&sink, reserved_words);

    // A multigraph has an edge for each row, whatever class is suggested.
    let mut graphs = Graphs::new(0, &[]);
    let graph = graphs.new_graph_of(GraphClass::Multi);
    sink.commit(&graph, &mut graphs, &mut props, &mut io)?;
    let name = |node| String::from(&*graphs.name(node));
    Ok(Inspection {
        files,
        is_node_table: subject == Subject::Nodes,
        class,
        node_count: graphs[&graph].nodes().count(),
        edge_count: rows.count - merged_rows,
        edge_rows: rows.count,
        undirected_rows: rows.undirected,
        self_loops: rows.self_loops,
        repeats: summary.repeats.len(),
        mirrors: summary.mirrors.len(),
        repeats_differ: summary.differ,
        without_reverse: count_without_reverse(&graph, &graphs),
        labels: commonest_first(rows.labels),
        kinds: commonest_first(count_kinds(&graph, &graphs, &props)),
        first_edges: rows
            .first
            .into_iter()
            .map(|(source, label, target)| [name(source), label, name(target)])
            .collect(),
        first_nodes: graphs[&graph].nodes().take(FIRST_COUNT).map(name).collect(),
        doubts: [io.take_warnings(), type_doubts].concat(),
        declarations,
    })
}

fn count_without_reverse(graph: &Graph, graphs: &Graphs) -> usize {
    let topology = &graphs[graph];
    let reverse = |edge| topology.find_edge(graphs.target(edge), graphs.label_of(edge), graphs.source(edge));
    topology.edges().filter(|&edge| reverse(edge).is_nil()).count()
}

fn count_kinds(graph: &Graph, graphs: &Graphs, props: &Properties) -> Vec<(String, usize)> {
    let Some((_, kept)) = props.kept().find(|&(name, _)| name == "kind") else { return Vec::new() };
    let mut counts = BTreeMap::<String, usize>::new();
    for kinds in graphs[graph].nodes().map(|node| props.get(kept.texts, node)).filter(|kinds| !kinds.is_nil()) {
        for kind in str::split(&kinds, ';').filter(|kind| !kind.is_empty()) {
            *counts.entry(kind.to_owned()).or_default() += 1;
        }
    }
    counts.into_iter().collect()
}

fn commonest_first(mut counts: Vec<(String, usize)>) -> Vec<(String, usize)> {
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}
