//! Moves what a load has read into the graph.

use foldhash::{HashMap, HashSet};
use plog_rt::{Edge, Graph, Graphs, Io, Node, Properties, Result};

use super::added::Added;
use super::column::{Column, Values};
use super::{NameId, Sink};
use crate::Subject;
use crate::literal::Form;
use crate::warnings::WarningKind;

impl Sink {
    /// Adds the nodes, the edges and the values, and prints the warnings. It fails only if the program's ids run out.
    pub(crate) fn commit(self, graph: &Graph, graphs: &mut Graphs, props: &mut Properties, io: &mut Io) -> Result<()> {
        let names = self.names.into_ordered().into_iter();
        let members = names.map(|name| graphs.join(graph, &name)).collect::<Result<Vec<Node>>>()?;
        let have_values = self.columns.iter().any(|column| column.subject == Subject::Edges && !column.rows.is_empty());
        let edges = self.edges.add_to(graph, graphs, &members, have_values)?;

        let owners = Owners { members: &members, nodes: &self.nodes, edges: &edges, keeps_least: self.keeps_least };
        // Rows and files are stored in the order read, so the later values win.
        for column in self.columns {
            owners.store(column, graph, graphs, props)?;
        }

        let mut repeats = edges.repeats.as_slice();
        for mut file in self.finished_files {
            let (in_file, later) = repeats.split_at(repeats.partition_point(|&row| row < file.edges_end));
            if let Some(&first) = in_file.first() {
                let kind = if self.keeps_least { WarningKind::RepeatedArcs } else { WarningKind::RepeatedEdges };
                file.warnings.add(kind, self.edge_lines.line_of(first), in_file.len());
            }
            repeats = later;
            file.warnings.report(&file.path, io);
        }
        Ok(())
    }
}

/// The nodes and edges that the rows have become.
struct Owners<'load> {
    /// The node for each [`NameId`].
    members: &'load [Node],
    nodes: &'load [NameId],
    edges: &'load Added,
    keeps_least: bool,
}

impl Owners<'_> {
    /// The rows of edges for which another row has a lesser value.
    fn superseded_rows(&self, column: &Column) -> HashSet<usize> {
        let mut superseded_rows = HashSet::default();
        if self.edges.repeats.is_empty() || column.rows.is_empty() {
            return superseded_rows;
        }
        let mut least: HashMap<Edge, Option<(usize, usize)>> =
            self.edges.repeats.iter().map(|&row| (self.edges.edges_of(row).0, None)).collect();
        for (position, row) in column.rows.iter().cloned().flatten().enumerate() {
            match least.get_mut(&self.edges.edges_of(row).0) {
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
                        Subject::Nodes => props.set(property, self.members[self.nodes[row].0 as usize], value),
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
                let nodes = names.iter().map(|name| graphs.join(graph, name)).collect::<Result<Vec<Node>>>()?;
                store!(property, nodes);
            }
            Values::Kept(..) | Values::Edge => {}
        }
        Ok(())
    }
}
