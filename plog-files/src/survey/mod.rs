//! Loads a graph file for `plog query`, and finds out what it holds, so that a program can be written to suit it.
//!
//! The file is read once, with no property declared. `inference` gives each column that the query uses a type, `typing`
//! reads its values in that type, and `transfer` takes the graph to the program.

mod findings;
mod formatted;
mod inference;
mod receive;
mod transfer;
mod typing;

use std::collections::{BTreeMap, BTreeSet};

use plog_rt::{Fault, Graph, GraphClass, Graphs, Io, Nil, Properties, Result, time};

pub use self::findings::{Findings, TypeDoubt, ValueType};
pub(crate) use self::inference::examine_columns;
pub use self::receive::{receive_graph, receive_graph_from};
pub use self::transfer::{TypedProperty, Undeclared};
use crate::convert::stage_without_program;
use crate::error::excerpt;
use crate::matching::are_alike;
use crate::sink::{Kept, Notation, Sink, is_missing};
use crate::write::Target;
use crate::{LoadOptions, RepeatedEdges, Subject};

/// A graph file, loaded with no property declared.
pub struct Survey {
    graph: Graph,
    graphs: Graphs,
    props: Properties,
    /// Those that were asked about, and that some attribute would set.
    pub properties: BTreeMap<String, Findings>,
    /// For each of those, the attributes that set it.
    sources: BTreeMap<String, Vec<Source>>,
    day_first: Option<bool>,
}

/// An attribute that sets a property.
struct Source {
    subject: Subject,
    name: String,
    notation: Notation,
}

impl Survey {
    /// Loads a file or a folder, and looks at what it has for properties of these names.
    ///
    /// # Errors
    ///
    /// As for [`load`](crate::load).
    pub fn new(path: &str, properties: &[&str], io: &mut Io) -> Result<Self> {
        Self::with_options(path, &LoadOptions::new(), RepeatedEdges::KeepIfDifferent, properties, io)
    }

    /// [`Survey::new`], with options.
    ///
    /// # Errors
    ///
    /// As for [`load_with`](crate::load_with).
    pub fn with_options(
        path: &str,
        options: &LoadOptions,
        repeats: RepeatedEdges,
        names: &[&str],
        io: &mut Io,
    ) -> Result<Self> {
        let mut props = Properties::new(&[]);
        let (mut sink, _) = stage_without_program(path, Sink::new(&props, None, options), io)?;
        let mut properties = BTreeMap::new();
        let mut sources = BTreeMap::new();
        for &name in names {
            let columns = columns_for(name, &sink).map_err(|cause| Fault::file(format!("{path}: {cause}")))?;
            if !columns.is_empty() {
                properties.insert(name.to_owned(), examine_columns(&columns, options.day_first));
                sources.insert(name.to_owned(), sources_of(&columns));
            }
        }
        let mut graphs = Graphs::new(0, &[]);
        let graph = graphs.new_graph_of(sink.choose_class(Some(repeats)));
        sink.commit(&graph, &mut graphs, &mut props, io)?;
        Ok(Self { graph, graphs, props, properties, sources, day_first: options.day_first })
    }

    /// The class that the graph was given.
    pub fn class(&self) -> GraphClass {
        self.graphs[&self.graph].class()
    }

    /// The attributes' names, as the file spells them.
    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        self.props.kept().map(|(name, _)| name)
    }

    /// The edges' labels.
    pub fn labels(&self) -> BTreeSet<String> {
        let mut last = None;
        let edges = self.graphs[&self.graph].edges();
        let changes = edges.filter(|&edge| last.replace(self.graphs.label_of(edge)) != last);
        changes.map(|edge| String::from(&*self.graphs.label(edge))).collect()
    }

    /// The nodes' kinds, if the property `kind` was asked about.
    pub fn kinds(&self) -> BTreeSet<String> {
        let mut kinds = BTreeSet::new();
        for source in self.sources_of("kind").iter().filter(|source| source.subject == Subject::Nodes) {
            let texts: BTreeSet<_> = self.values_of(source).map(|value| value.text()).collect();
            kinds.extend(texts.iter().flat_map(|text| text.split(';')).map(str::to_owned));
        }
        kinds
    }

    /// Whether a node has this name.
    pub fn has_node(&self, name: &str) -> bool {
        !self.graphs[&self.graph].find(name).is_nil()
    }

    /// Whether the graph is directed, has edges, and has the reverse of each, as it does after an undirected file.
    pub fn is_symmetric(&self) -> bool {
        let graphs = &self.graphs;
        let topology = &self.graphs[&self.graph];
        let reverse = |edge| topology.find_edge(graphs.target(edge), graphs.label_of(edge), graphs.source(edge));
        !topology.is_undirected() && topology.edge_count() > 0 && topology.edges().all(|edge| !reverse(edge).is_nil())
    }

    /// Whether a property's dates are all spelt like `2012-01-03`, so that as text they sort as they do as times.
    pub fn has_iso_dates(&self, property: &str) -> bool {
        let mut values = self.sources_of(property).iter().flat_map(|source| self.values_of(source));
        values.all(|value| is_missing(&value.written) || !time::parse(&value.written).is_nil())
    }

    fn sources_of(&self, property: &str) -> &[Source] {
        self.sources.get(property).map_or(&[], Vec::as_slice)
    }
}

/// Whether an attribute would set a property of this name, as `First Name` would set `first_name`.
pub fn sets_property(attribute: &str, property: &str) -> bool {
    attribute == property || property.contains(char::is_alphanumeric) && are_alike(attribute, property)
}

/// Whether [`save`](crate::save) has a writer for a path's extension.
pub fn can_save_graph(path: &str) -> bool {
    Target::of(path, Subject::Edges).is_ok()
}

/// The columns that set a property. Among a file's columns for one subject, one that is spelt just like it wins.
fn columns_for<'sink>(property: &str, sink: &'sink Sink) -> std::result::Result<Vec<Kept<'sink>>, String> {
    let mut columns: Vec<_> = sink.kept().filter(|column| sets_property(column.name, property)).collect();
    let place = |column: &Kept| (column.file, column.subject);
    let exact: Vec<_> = columns.iter().filter(|column| column.name == property).map(place).collect();
    columns.retain(|column| column.name == property || !exact.contains(&place(column)));
    for (position, column) in columns.iter().enumerate() {
        if let Some(rival) = columns[..position].iter().find(|earlier| place(earlier) == place(column)) {
            let [property, one, other] = [property, rival.name, column.name].map(excerpt);
            return Err(format!("{property} could mean {one} or {other}; spell it exactly like one of them"));
        }
    }
    Ok(columns)
}

/// After the commit, a folder's columns of one name are one attribute.
fn sources_of(columns: &[Kept]) -> Vec<Source> {
    let mut sources = Vec::<Source>::new();
    for &Kept { subject, name, notation, .. } in columns {
        if !sources.iter().any(|known| known.subject == subject && known.name == name) {
            sources.push(Source { subject, name: name.to_owned(), notation });
        }
    }
    sources
}
