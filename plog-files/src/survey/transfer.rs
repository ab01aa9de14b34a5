//! Takes a loaded graph from `plog query` to the program that it built, so that the file is read only once.
//!
//! Both ends are of one release, and the bytes are never stored. Numbers are little-endian, and text follows its length.
//!
//! | Part | Holds |
//! |---|---|
//! | a flag | Whether the file had undirected edges |
//! | nodes | Their number, and each one's name |
//! | edges | The number of runs that have one label; for each, the label, its length, and the positions of each edge's ends |
//! | columns | For each: a [`Tag`], whether it is of edges, its name, each owner's position and value, and [`END`] |

use plog_rt::{Io, Name, Result};

use super::typing::{Reading, Typed, Value};
use super::{Survey, ValueType, sets_property};
use crate::Subject;

/// Stands in an owner's place after a column's last value.
pub(super) const END: u32 = u32::MAX;

/// What comes next.
#[derive(Clone, Copy)]
pub(super) enum Tag {
    Finished,
    /// Values in the type of the program's property.
    Property,
    /// Texts, each with the code of its form.
    Attribute,
}

/// A global property of the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypedProperty {
    /// What the program calls it.
    pub name: String,
    /// Its type.
    pub ty: ValueType,
    /// The one of [`Survey::properties`] whose values it has, unless the program sets it.
    pub column: Option<String>,
}

/// What becomes of the attributes that set no property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undeclared {
    /// The program does without them.
    Dropped,
    /// The program keeps them, to save them.
    Kept,
}

impl Survey {
    /// The graph and the values of some properties, as [`receive_graph`](super::receive_graph) takes them.
    ///
    /// # Errors
    ///
    /// If a column cannot have the type that is declared for it.
    pub fn into_bytes(self, declarations: &[TypedProperty], undeclared: Undeclared, io: &mut Io) -> Result<Vec<u8>> {
        let mut out = Encoder(Vec::new());
        self.write_topology(&mut out);
        for declaration in declarations {
            let Some(property) = &declaration.column else { continue };
            for source in self.sources_of(property) {
                out.start_column(Tag::Property, source.subject, &declaration.name);
                let reading = Reading { survey: &self, source, property, ty: declaration.ty };
                reading.read(io, &mut |owner, value| out.entry(owner, &value))?;
                out.count(END);
            }
        }
        let is_declared = |attribute: &str| {
            declarations.iter().any(|declaration| match &declaration.column {
                Some(property) => self.sources_of(property).iter().any(|source| source.name == attribute),
                None => sets_property(attribute, &declaration.name),
            })
        };
        for (name, kept) in self.props.kept().filter(|(name, _)| undeclared == Undeclared::Kept && !is_declared(name)) {
            for subject in [Subject::Nodes, Subject::Edges] {
                out.attribute(subject, name, self.values(subject, kept));
            }
        }
        out.0.push(Tag::Finished as u8);
        Ok(out.0)
    }

    fn write_topology(&self, out: &mut Encoder) {
        let graphs = &self.graphs;
        let topology = &graphs[&self.graph];
        out.flag(topology.was_undirected());
        out.count(topology.node_count() as u32);
        // There has been no other graph and no deletion, so the id of a node or an edge is its position.
        for node in topology.nodes() {
            let name = graphs.name_of(node);
            out.flag(matches!(name, Name::Number(_)));
            match name {
                Name::Number(number) => out.int(*number),
                Name::Text(text) => out.text(text),
            }
        }
        let edges = topology.edge_list();
        let runs: Vec<_> = edges.chunk_by(|&one, &other| graphs.label_of(one) == graphs.label_of(other)).collect();
        out.count(runs.len() as u32);
        for run in runs {
            out.text(&graphs.label(run[0]));
            out.count(run.len() as u32);
            for &edge in run {
                out.count(graphs.source(edge).id());
                out.count(graphs.target(edge).id());
            }
        }
    }
}

struct Encoder(Vec<u8>);

impl Encoder {
    fn flag(&mut self, flag: bool) {
        self.0.push(flag.into());
    }

    fn count(&mut self, count: u32) {
        self.0.extend_from_slice(&count.to_le_bytes());
    }

    fn int(&mut self, number: i64) {
        self.0.extend_from_slice(&number.to_le_bytes());
    }

    fn text(&mut self, text: &str) {
        self.count(text.len() as u32);
        self.0.extend_from_slice(text.as_bytes());
    }

    fn start_column(&mut self, tag: Tag, subject: Subject, name: &str) {
        self.0.push(tag as u8);
        self.flag(subject == Subject::Edges);
        self.text(name);
    }

    fn attribute(&mut self, subject: Subject, name: &str, values: impl Iterator<Item = Value>) {
        self.start_column(Tag::Attribute, subject, name);
        for value in values {
            self.count(value.owner);
            self.text(&value.written);
            self.int(value.form.code());
        }
        self.count(END);
    }

    fn entry(&mut self, owner: u32, value: &Typed) {
        self.count(owner);
        match value {
            Typed::Int(number) => self.int(*number),
            Typed::Float(number) => self.0.extend_from_slice(&number.to_le_bytes()),
            Typed::Bool(truth) => self.flag(*truth),
            Typed::String(text) => self.text(text),
        }
    }
}
