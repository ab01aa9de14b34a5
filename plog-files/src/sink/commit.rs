//! Moves what a load has read into the graph.

use foldhash::{HashMap, HashSet};
use plog_rt::{Edge, Graph, GraphClass, Graphs, Io, Nil, Node, Properties, Result, Str};

use super::added::Added;
use super::column::{Column, Values};
use super::lines::Lines;
use super::mirrors::Repeats;
use super::{FinishedFile, Mention, NameId, Sink};
use crate::Subject;
use crate::literal::Form;
use crate::warnings::Warning;

const REPEATED_EDGES: Warning =
    Warning::counting("repeated edge", "{count}; {detail} (a `multigraph` keeps every row)");
const UNEQUAL_MIRRORS: Warning = Warning::counting(
    "edge",
    "{count} listed both ways with different values; {detail} (a `multigraph` keeps every row)",
);

impl Sink {
    /// Adds the nodes, the edges and the values, and prints the warnings. It fails only if the program's ids run out.
    pub(crate) fn commit(
        mut self,
        graph: &Graph,
        graphs: &mut Graphs,
        props: &mut Properties,
        io: &mut Io,
    ) -> Result<()> {
        let class = graphs[graph].class();
        if class.is_undirected() {
            self.edges.drop_reverses();
        }
        let warns_of_repeats = !self.edges.are_repeats_settled;
        let orientations = (class == GraphClass::Undirected && warns_of_repeats).then(|| self.edges.orientations());

        let is_known = |name: &str| self.names.contains(name) || !graphs[graph].find(name).is_nil();
        self.spellings.warn(&is_known, &mut self.finished_files);

        let names = self.names.into_ordered().into_iter();
        let members = names.map(|name| graphs.join(graph, &name)).collect::<Result<Vec<Node>>>()?;
        let have_values = self.columns.iter().any(|column| column.subject == Subject::Edges && !column.rows.is_empty());
        let edges = self.edges.add_to(graph, graphs, &members, have_values || orientations.is_some())?;

        let winner = if self.keeps_least { "the least weight wins" } else { "the last values win" };
        let mut warn = |kind, rows: &[usize]| warn_of_rows(&kind, rows, &self.edge_lines, &mut self.finished_files);
        match orientations {
            Some(orientations) => {
                let repeats = Repeats::sort_out(&edges, &orientations, &self.columns);
                warn(REPEATED_EDGES.about(winner), &repeats.same_way);
                warn(UNEQUAL_MIRRORS.about(winner), &repeats.unequal_mirrors);
            }
            None if warns_of_repeats => warn(REPEATED_EDGES.about(winner), &edges.repeats),
            None => {}
        }

        let owners = Owners {
            members: &members,
            nodes: &self.nodes,
            edges: &edges,
            keeps_least: self.keeps_least,
            id_space: self.id_spaces.of(Mention::Node),
        };
        // Rows and files are stored in the order read, so the later values win.
        for column in self.columns {
            props.note_column(column.property_name);
            owners.store(column, graph, graphs, props)?;
        }
        self.finished_files.into_iter().for_each(|file| file.warnings.report(&file.path, io));
        Ok(())
    }
}

/// Gives each file a warning about those of the rows, which ascend, that it holds.
pub(super) fn warn_of_rows(kind: &Warning, mut rows: &[usize], lines: &Lines, files: &mut [FinishedFile]) {
    for file in files {
        let (in_file, later) = rows.split_at(rows.partition_point(|&row| row < file.edges_end));
        if let Some(&first) = in_file.first() {
            file.warnings.add(kind.clone(), lines.line_of(first), in_file.len());
        }
        rows = later;
    }
}

/// The nodes and edges that the rows have become.
struct Owners<'load> {
    /// The node for each [`NameId`].
    members: &'load [Node],
    nodes: &'load [NameId],
    edges: &'load Added,
    keeps_least: bool,
    /// That of the nodes which values name.
    id_space: Option<&'load str>,
}

impl Owners<'_> {
    /// The rows of edges for which another row has a lesser value.
    fn superseded_rows(&self, column: &Column) -> HashSet<usize> {
        let mut superseded_rows = HashSet::default();
        if self.edges.repeats.is_empty() || column.subject == Subject::Nodes || column.rows.is_empty() {
            return superseded_rows;
        }
        // An undirected row and its reverse set the same two edges.
        let edge_of = |row| {
            let (edge, reverse) = self.edges.edges_of(row);
            reverse.map_or(edge, |reverse| edge.min(reverse))
        };
        let mut least: HashMap<Edge, Option<(usize, usize)>> =
            self.edges.repeats.iter().map(|&row| (edge_of(row), None)).collect();
        for (position, row) in column.rows.iter().cloned().flatten().enumerate() {
            match least.get_mut(&edge_of(row)) {
                Some(Some((best, _))) if !column.values.is_less(position, *best) => _ = superseded_rows.insert(row),
                Some(best) => superseded_rows.extend(best.replace((position, row)).map(|(_, row)| row)),
                None => {}
            }
        }
        superseded_rows
    }

    fn store(&self, column: Column, graph: &Graph, graphs: &mut Graphs, props: &mut Properties) -> Result<()> {
        let superseded_rows = if self.keeps_least { self.superseded_rows(&column) } else { HashSet::default() };
        // A macro, because the runtime keeps the trait of property types to itself.
        macro_rules! store {
            ($property:expr, $values:expr) => {{
                let property = $property;
                for (row, value) in column.rows.iter().cloned().flatten().zip($values) {
                    if superseded_rows.contains(&row) {
                        continue;
                    }
                    match column.subject {
                        Subject::Nodes => {
                            let node = self.members[self.nodes[row].0 as usize];
                            if !column.is_default || props.get(property, node).is_nil() {
                                props.set(property, node, value);
                            }
                        }
                        Subject::Edges => {
                            let (edge, reverse) = self.edges.edges_of(row);
                            if let Some(reverse) = reverse {
                                props.set(property, reverse, value.clone());
                            }
                            props.set(property, edge, value);
                        }
                    }
                }
            }};
        }
        match column.values {
            Values::Int(property, values) | Values::Time(property, values) => store!(property, values),
            Values::Float(property, values) => store!(property, values),
            Values::Bool(property, values) => store!(property, values),
            Values::String(property, values) => store!(property, values),
            Values::Kept(values, forms) if !values.is_empty() => {
                let kept = props.keep(&column.name);
                store!(kept.texts, values);
                store!(kept.forms, forms.into_iter().map(Form::code));
            }
            Values::Node(property, names) => {
                let join = |name: &Str| match self.id_space {
                    Some(space) => graphs.join(graph, format!("{space}:{}", &**name).as_str()),
                    None => graphs.join(graph, name),
                };
                let nodes = names.iter().map(join).collect::<Result<Vec<Node>>>()?;
                store!(property, nodes);
            }
            Values::Kept(..) | Values::Edge => {}
        }
        Ok(())
    }
}
