//! Finds out what a graph file holds, so that a program can be written to suit it.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::repeat;

use plog_rt::{Graph, Graphs, Io, Nil, Properties, Result, Str, int};

use crate::Subject;
use crate::literal::Form;
use crate::matching::are_alike;
use crate::numeral::{Numeral, is_digits, without_sign};
use crate::read::stage;
use crate::sink::{Notation, Sink, is_missing, to_bool};

/// A graph file, loaded with no property declared.
pub struct Survey {
    graph: Graph,
    graphs: Graphs,
    props: Properties,
    /// Those that were asked about, and that some attribute would set.
    pub properties: BTreeMap<String, Findings>,
}

/// What a file would put into one property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Findings {
    /// The narrowest type that takes all of it.
    pub ty: ValueType,
    /// Whether nodes have it.
    pub on_nodes: bool,
    /// Whether edges have it.
    pub on_edges: bool,
    /// If most of its values are numbers, the first text that keeps it from being one.
    pub stray: Option<String>,
}

/// The types that a file can give a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// Whole numbers.
    Int,
    /// Any numbers.
    Float,
    /// `true` and `false`, or `yes` and `no`.
    Bool,
    /// Anything else, such as a postcode with a leading zero, or a number that may have a thousands mark.
    String,
}

impl Survey {
    /// Loads a file or a folder, and looks at what it has for properties of these names.
    ///
    /// # Errors
    ///
    /// As for [`load`](crate::load).
    pub fn new(path: &str, properties: &[&str], io: &mut Io) -> Result<Self> {
        let mut props = Properties::new(&[]);
        // A repeated edge's earlier values are gone after the commit, but must fit the type too.
        let sink = stage(path, Subject::Edges, Sink::new(&props, None, &crate::LoadOptions::new()))?;
        let properties = properties.iter().filter_map(|&name| Some((name.to_owned(), examine(&sink, name)?))).collect();
        let mut graphs = Graphs::new(0, &[]);
        let graph = graphs.new_graph();
        sink.commit(&graph, &mut graphs, &mut props, io)?;
        Ok(Self { graph, graphs, props, properties })
    }

    /// The attributes' names, as the file spells them.
    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        self.props.kept().map(|(name, _)| name)
    }

    /// The edges' labels.
    pub fn labels(&self) -> BTreeSet<String> {
        let mut edges: Vec<_> = self.graphs[&self.graph].edges().collect();
        edges.dedup_by_key(|edge| self.graphs.label_of(*edge));
        edges.into_iter().map(|edge| String::from(&*self.graphs.label(edge))).collect()
    }

    /// Whether a node has this name.
    pub fn has_node(&self, name: &str) -> bool {
        !self.graphs[&self.graph].find(name).is_nil()
    }

    /// Whether there are edges, and each has its reverse, as in an undirected file.
    pub fn is_symmetric(&self) -> bool {
        let graphs = &self.graphs;
        let topology = &self.graphs[&self.graph];
        let reverse = |edge| topology.find_edge(graphs.target(edge), graphs.label_of(edge), graphs.source(edge));
        topology.edges().next().is_some() && topology.edges().all(|edge| !reverse(edge).is_nil())
    }
}

fn examine(sink: &Sink, property: &str) -> Option<Findings> {
    let columns: Vec<_> = sink.kept().filter(|column| are_alike(column.name, property)).collect();
    let types = || {
        let values =
            columns.iter().flat_map(|column| column.texts.iter().zip(column.forms).zip(repeat(column.notation)));
        values.filter_map(|((text, &form), notation)| Some((text, type_of(text, form, notation)?)))
    };
    let numbers = types().filter(|(_, ty)| matches!(ty, ValueType::Int | ValueType::Float)).count();
    let is_stray = |&(text, ty): &(&Str, _)| ty == ValueType::String && !is_digits(text.trim());
    let is_on = |subject| columns.iter().any(|column| column.subject == subject && !column.texts.is_empty());
    (!columns.is_empty()).then(|| Findings {
        ty: types().map(|(_, ty)| ty).reduce(wider).unwrap_or(ValueType::String),
        on_nodes: is_on(Subject::Nodes),
        on_edges: is_on(Subject::Edges),
        stray: types().find(is_stray).filter(|_| 2 * numbers > types().count()).map(|(text, _)| String::from(&**text)),
    })
}

/// `None` for what may stand for a missing value, which any type takes.
fn type_of(text: &str, form: Form, notation: Notation) -> Option<ValueType> {
    let text = text.trim();
    let digits = without_sign(text);
    let is_word = |word: &str| word.eq_ignore_ascii_case(text);
    Some(match form {
        Form::Text | Form::Json | Form::Gml | Form::DotHtml => ValueType::String,
        _ if is_missing(text) => return None,
        Form::DecimalComma => ValueType::Float,
        Form::Bool if to_bool(text).is_ok() => ValueType::Bool,
        _ if ["true", "false", "yes", "no"].into_iter().any(is_word) => ValueType::Bool,
        // A number that is padded, or too long for an int, is most likely an id.
        _ if is_digits(digits) && form != Form::Float => {
            let is_plain = (digits == "0" || !digits.starts_with('0')) && text.parse().is_ok_and(int::is_finite);
            if is_plain { ValueType::Int } else { ValueType::String }
        }
        _ if notation == Notation::Continental
            && Numeral::parse(text).is_some_and(|number| number.may_group_thousands('.')) =>
        {
            ValueType::String
        }
        _ if text.parse::<f64>().is_ok() => ValueType::Float,
        _ => ValueType::String,
    })
}

fn wider(one: ValueType, other: ValueType) -> ValueType {
    match (one, other) {
        _ if one == other => one,
        (ValueType::Int | ValueType::Float, ValueType::Int | ValueType::Float) => ValueType::Float,
        _ => ValueType::String,
    }
}
