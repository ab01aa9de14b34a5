//! Takes what a reader finds in a file, and does for every format what they share: names, types, repeats and limits.
//!
//! Nothing reaches the graph before [`Sink::commit`], so a load that fails changes nothing. Until then an edge takes
//! eight bytes, and a value the size of its type.

mod added;
mod binding;
mod column;
mod commit;
mod convert;
mod description;
mod edges;
mod id_spaces;
mod lines;
mod mirrors;
mod names;
mod overview;
mod recent_strings;
mod repeats;
mod spellings;

use plog_rt::{IdMap, Properties, Property, Result, Str};

use self::binding::Bindings;
use self::column::{Column, Scratch, Values};
pub(crate) use self::convert::{
    Notation, TypeMismatch, is_doubtful_time, is_missing, to_bool, to_float, to_int, to_time,
};
pub(crate) use self::description::{FileDescription, Role, TableDescription};
use self::edges::Edges;
pub(crate) use self::edges::{Direction, LabelId};
use self::id_spaces::IdSpaces;
pub(crate) use self::id_spaces::Mention;
use self::lines::Lines;
pub(crate) use self::names::NameId;
use self::names::Names;
pub use self::repeats::RepeatedEdges;
use self::spellings::Spellings;
use crate::decimal::Decimal;
use crate::error::{ReadError, ReadResult};
use crate::literal::Form;
use crate::text::Text;
use crate::warnings::{self, Warning, Warnings};
use crate::{LoadOptions, Subject, limits};

const REPEATED_NODES: Warning = Warning::counting("repeated node", "{count}; the last values win");

/// One attribute of the nodes or the edges of the file that is being read.
#[derive(Clone, Copy)]
pub(crate) struct Attribute(usize);

/// All that one load has read so far.
pub(crate) struct Sink {
    options: LoadOptions,
    /// Whether a file says that it holds a multigraph.
    is_multigraph: bool,
    /// What the option `undirected` says.
    forced_direction: Option<Direction>,
    names: Names,
    id_spaces: IdSpaces,
    spellings: Spellings,
    /// The name of each node that was listed, and not just mentioned.
    nodes: Vec<NameId>,
    listed: IdMap<Option<()>>,
    edges: Edges,
    edge_lines: Lines,
    columns: Vec<Column>,
    /// The int properties that hold times.
    times: Vec<Property<i64>>,
    scratch: Scratch,
    finished_files: Vec<FinishedFile>,
    /// Of an edge that is listed again, the least value wins and not the last.
    keeps_least: bool,

    // The rest is about the file that is being read.
    description: FileDescription,
    line: u64,
    notation: Notation,
    bindings: Bindings,
    warnings: Warnings,
}

/// All the values of an attribute that sets no property.
pub(crate) struct Kept<'sink> {
    pub(crate) subject: Subject,
    pub(crate) name: &'sink str,
    pub(crate) texts: &'sink [Str],
    pub(crate) forms: &'sink [Form],
    pub(crate) notation: Notation,
    /// Its file's position among [`Sink::files`].
    pub(crate) file: usize,
}

struct FinishedFile {
    description: FileDescription,
    path: String,
    /// How many edges this file and those before it list.
    edges_end: usize,
    warnings: Warnings,
}

impl Sink {
    /// A `label` replaces those in the file.
    pub(crate) fn new(props: &Properties, label: Option<&str>, options: &LoadOptions) -> Self {
        Self {
            options: options.clone(),
            is_multigraph: false,
            description: FileDescription::default(),
            forced_direction: options
                .undirected
                .map(|is_undirected| if is_undirected { Direction::Undirected } else { Direction::Directed }),
            names: Names::default(),
            id_spaces: IdSpaces::new(options),
            spellings: Spellings::default(),
            nodes: Vec::new(),
            listed: IdMap::new(),
            edges: Edges::new(label),
            edge_lines: Lines::default(),
            columns: Vec::new(),
            times: props.times().to_vec(),
            scratch: Scratch::default(),
            finished_files: Vec::new(),
            keeps_least: false,
            line: 1,
            notation: Notation::Point,
            bindings: Bindings::new(props.globals()),
            warnings: Warnings::default(),
        }
    }

    /// Opens a file, and lets `read` tell the sink what it holds.
    pub(crate) fn read_file(
        &mut self,
        path: &str,
        read: impl FnOnce(&mut Text, &mut Self) -> ReadResult<()>,
    ) -> Result<()> {
        let nodes_before = self.nodes.len();
        let edges_before = self.edges.row_count();
        let columns_before = self.columns.len();
        let ((), mut warnings) = Text::read(path, |text| {
            read(text, self)?;
            self.columns[columns_before..].iter_mut().try_for_each(Column::settle)
        })?;
        self.description.node_rows = self.nodes.len() - nodes_before;
        self.description.edge_rows = self.edges.row_count() - edges_before;
        warnings.absorb(std::mem::take(&mut self.warnings));
        self.bindings.clear();
        self.finished_files.push(FinishedFile {
            description: std::mem::take(&mut self.description),
            path: path.to_owned(),
            edges_end: self.edges.row_count(),
            warnings,
        });
        Ok(())
    }

    pub(crate) fn kept(&self) -> impl Iterator<Item = Kept<'_>> {
        self.columns.iter().filter_map(|Column { subject, name, values, notation, file, .. }| match values {
            Values::Kept(texts, forms) => {
                Some(Kept { subject: *subject, name, texts, forms, notation: *notation, file: *file })
            }
            _ => None,
        })
    }

    pub(crate) fn options(&self) -> &LoadOptions {
        &self.options
    }

    /// Notes that the file says that it holds a multigraph.
    pub(crate) fn declare_multigraph(&mut self) {
        self.is_multigraph = true;
    }

    /// How the current file is being read, for its reader to fill in.
    pub(crate) fn description(&mut self) -> &mut FileDescription {
        &mut self.description
    }

    /// Each file's path, and how it was read.
    pub(crate) fn files(&self) -> impl Iterator<Item = (&str, &FileDescription)> {
        self.finished_files.iter().map(|file| (file.path.as_str(), &file.description))
    }

    pub(crate) fn use_notation(&mut self, notation: Notation) {
        self.notation = notation;
    }

    pub(crate) fn keep_least_of_repeats(&mut self) {
        self.keeps_least = true;
    }

    /// Notes one occurrence of a warning about the current line.
    pub(crate) fn warn(&mut self, kind: Warning) {
        self.warnings.add(kind, self.line, 1);
    }

    /// Says which line all that follows comes from.
    pub(crate) fn move_to(&mut self, line: u64) {
        self.line = line;
    }

    /// Mentions a node. Nodes will be made in the order of their first mentions.
    #[inline]
    pub(crate) fn name(&mut self, name: &str) -> ReadResult<NameId> {
        self.name_as(Mention::Node, name)
    }

    /// Mentions an edge's source, in a format that has no list of nodes. The option `source_kind` applies to it.
    pub(crate) fn source_name(&mut self, name: &str) -> ReadResult<NameId> {
        self.name_as(Mention::Source, name)
    }

    /// Mentions an edge's target, in a format that has no list of nodes. The option `target_kind` applies to it.
    pub(crate) fn target_name(&mut self, name: &str) -> ReadResult<NameId> {
        self.name_as(Mention::Target, name)
    }

    #[inline]
    pub(crate) fn name_as(&mut self, mention: Mention, name: &str) -> ReadResult<NameId> {
        if name.is_empty() {
            return Err(ReadError::at(self.line, "a node's name is empty; give it one"));
        }
        let name = self.id_spaces.qualify(mention, name);
        let known_count = self.names.len();
        let id = self.names.of_text(name).ok_or_else(|| limits::too_many_nodes(self.line))?;
        if self.names.len() > known_count {
            self.spellings.note(name, self.finished_files.len(), self.line);
            self.id_spaces.note(mention, id);
        }
        Ok(id)
    }

    /// Whether an option gives the id space of such a mention.
    pub(crate) fn has_id_space(&self, mention: Mention) -> bool {
        self.id_spaces.of(mention).is_some()
    }

    /// Prefetches the ids of the nodes that these numbers name.
    #[inline]
    pub(crate) fn prefetch_numbered(&self, numbers: [u32; 2]) {
        numbers.into_iter().for_each(|number| self.names.prefetch(number));
    }

    /// Mentions the node whose name is this number's decimal text.
    #[inline]
    pub(crate) fn numbered(&mut self, number: u32) -> ReadResult<NameId> {
        if self.has_id_space(Mention::Node) {
            return self.name(&number.to_string());
        }
        self.plainly_numbered(number)
    }

    /// [`Sink::numbered`], for a reader that has checked that there is no id space.
    #[inline(always)]
    pub(crate) fn plainly_numbered(&mut self, number: u32) -> ReadResult<NameId> {
        self.names.of_number(number).ok_or_else(|| limits::too_many_nodes(self.line))
    }

    /// Mentions a label, which is not empty.
    pub(crate) fn label(&mut self, label: &str) -> LabelId {
        self.edges.label(label)
    }

    /// Lists a node, to which the values of node attributes now go.
    pub(crate) fn node(&mut self, name: NameId) {
        if self.listed.cell(name.0).replace(()).is_some() {
            self.warn(REPEATED_NODES);
        }
        self.nodes.push(name);
    }

    pub(crate) fn lists_nodes(&self) -> bool {
        !self.nodes.is_empty()
    }

    /// How many edges have been listed.
    pub(crate) fn edge_count(&self) -> usize {
        self.edges.row_count()
    }

    pub(crate) fn is_listed(&self, name: NameId) -> bool {
        self.listed.get(name.0).is_some()
    }

    /// Lists an edge, to which the values of edge attributes now go.
    #[inline(always)]
    pub(crate) fn edge(&mut self, source: NameId, label: LabelId, target: NameId, direction: Direction) {
        self.edge_lines.push(self.edges.row_count(), self.line);
        self.edges.push(source, label, target, self.forced_direction.unwrap_or(direction));
    }

    /// The attribute of this name, which is matched to a property when it is first mentioned.
    pub(crate) fn attribute(&mut self, subject: Subject, name: &str) -> ReadResult<Attribute> {
        if let Some(known) = self.bindings.find(subject, name) {
            return Ok(known);
        }
        let attribute = Attribute(self.columns.len());
        let property = self.bindings.bind(subject, name, attribute, self.line)?;
        self.columns.push(Column::new(subject, name, property, self));
        Ok(attribute)
    }

    /// Whether an attribute of this name would set a property, and not be kept.
    pub(crate) fn would_set_property(&self, name: &str) -> bool {
        self.bindings.has_property_like(name)
    }

    /// The attributes of these names. Those that are spelt just like a property have the first claim to it.
    pub(crate) fn attributes(&mut self, subject: Subject, names: &[String]) -> ReadResult<Vec<Attribute>> {
        for name in names {
            if self.bindings.is_property(name) {
                self.attribute(subject, name)?;
            }
        }
        names.iter().map(|name| self.attribute(subject, name)).collect()
    }

    /// Gives a value to the node or edge that was listed last.
    pub(crate) fn value(&mut self, attribute: Attribute, text: &str) -> ReadResult<()> {
        self.typed_value(attribute, text, Form::Untyped)
    }

    /// [`Sink::value`] for a format that says how the value was written. Only a kept attribute remembers that.
    pub(crate) fn typed_value(&mut self, attribute: Attribute, text: &str, form: Form) -> ReadResult<()> {
        let row = self.last_row(attribute);
        let column = &mut self.columns[attribute.0];
        column.push(row, text, form, self.line, &mut self.scratch)?;
        if matches!(column.values, Values::Time(..)) && is_doubtful_time(text, column.notation) {
            self.warn(warnings::DOUBTFUL_TIMES);
        }
        Ok(())
    }

    /// [`Sink::value`] for a number that is already scanned. Gives `false`, and does nothing, if its text is needed.
    #[inline]
    pub(crate) fn number(&mut self, attribute: Attribute, number: Decimal) -> bool {
        let row = self.last_row(attribute);
        self.columns[attribute.0].push_number(row, number)
    }

    #[inline]
    fn last_row(&self, attribute: Attribute) -> usize {
        match self.columns[attribute.0].subject {
            Subject::Edges => self.edges.row_count() - 1,
            Subject::Nodes => self.nodes.len() - 1,
        }
    }
}
