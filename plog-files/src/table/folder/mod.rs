//! A folder of tables, as one load.

mod listing;
mod references;

use foldhash::HashMap;
use plog_rt::Result;

use self::listing::Listing;
use self::references::{TableNames, table_name};
use super::Table;
use super::assignment::given_columns;
use super::header::Header;
use super::layout::{Layout, Wanted};
use super::source::Source;
use crate::error::{ReadError, ReadResult, excerpt, excerpts};
use crate::file_name::FileName;
use crate::format::Format;
use crate::roles::Ends;
use crate::sink::Sink;
use crate::text::Text;
use crate::warnings::Warning;
use crate::{Column, LoadOptions, Subject};

const NO_HEADER: &str = "a table in a folder needs a header that names the ends (`source`, `target`) or the key (`id`); \
                         add one, name its columns by those options, or move the file out of the folder";
const NODES_WITH_ENDS: Warning =
    Warning::new("took this for a table of nodes, because it has a key; if its rows are edges, say {detail}");
const PASSED_OVER: Warning = Warning::counting(
    "table",
    "passed over {count} such as {detail}, because the folder has other tables of its own; load such a file by its path",
);

/// One table of a folder.
struct Member {
    path: String,
    subject: Subject,
    header: Header,
    /// The path and the layout of the table that this one continues, if it has no header of its own.
    continued: Option<(String, Layout)>,
}

/// The paths of the tables that a load of this folder reads.
pub(crate) fn table_paths(folder: &str) -> Vec<String> {
    Listing::of(folder).map_or(Vec::new(), |listing| listing.tables)
}

/// Reads a folder's tables of nodes and then, unless only nodes are wanted, its tables of edges.
pub(crate) fn read_folder(folder: &str, wanted: Subject, sink: &mut Sink) -> Result<()> {
    let Listing { tables, mut passed_over } = Listing::of(folder).map_err(|error| error.in_file(folder))?;
    let options = sink.options().clone();
    let folder_reader = Folder { names: TableNames::of(&tables), options };
    let members = folder_reader.survey(tables)?;
    folder_reader.check_options(&members).map_err(|error| error.in_file(folder))?;
    let references = members.iter().flat_map(|member| folder_reader.references(&member.header));
    let id_spaces: HashMap<_, _> = references.rev().map(|(_, space)| (space.to_lowercase(), space)).collect();

    let of_nodes = members.iter().filter(|member| member.subject == Subject::Nodes);
    let of_edges = members.iter().filter(|member| member.subject == Subject::Edges && wanted == Subject::Edges);
    for member in of_nodes.chain(of_edges) {
        sink.read_file(&member.path, |text, sink| {
            if let Some(example) = passed_over.first() {
                text.warn(PASSED_OVER.about(excerpt(example)), 1, passed_over.len());
                passed_over.clear();
            }
            let subject = if member.header.is_apoc_export() { wanted } else { member.subject };
            folder_reader.read(member, subject, id_spaces.get(&table_name(&member.path)), text, sink)
        })?;
    }
    Ok(())
}

/// What all the tables of a folder are read with.
struct Folder {
    names: TableNames,
    options: LoadOptions,
}

impl Folder {
    /// Learns from each table's first rows whether it holds edges or nodes.
    fn survey(&self, paths: Vec<String>) -> Result<Vec<Member>> {
        let mut latest_of_family = HashMap::<String, (String, Layout)>::default();
        let mut members = Vec::new();
        for path in paths {
            let family = FileName::of(&path).family().to_owned();
            let continued = latest_of_family.remove(&family);
            let (layout, _) =
                Text::read(&path, |text| self.layout(&mut self.open(&path, text)?.0, continued.as_ref()))?;
            let header = layout.header.as_ref().map_or_else(|| Header::numbered(0), Header::of_row);
            let subject = self.subject_of(&header).ok_or_else(|| ReadError::at(1, NO_HEADER).in_file(&path))?;
            latest_of_family.insert(family, (path.clone(), layout));
            members.push(Member { path, subject, header, continued });
        }
        Ok(members)
    }

    fn open<'file>(&self, path: &'file str, text: &'file mut Text) -> ReadResult<(Source<'file>, Format)> {
        let format = if FileName::of(path).extension == "parquet" { Format::Parquet } else { Format::Table };
        Ok((format.open_table(path, text, &self.options)?, format))
    }

    fn layout(&self, source: &mut Source, continued: Option<&(String, Layout)>) -> ReadResult<Layout> {
        let wanted = Wanted::Member(&|header| !self.references(header).is_empty());
        match (Layout::stated(source, &wanted)?, continued) {
            (Some(layout), _) => Ok(layout),
            (None, Some((path, layout))) if layout.header.is_some() => layout.applied_to(source, path),
            (None, _) if given_columns(&self.options).any(|(_, column)| matches!(column, Column::Number(_))) => {
                Layout::find(source, &wanted)
            }
            (None, _) => Err(ReadError::at(1, NO_HEADER)),
        }
    }

    /// A table that has a key or ends of its own refers to no other.
    fn references(&self, header: &Header) -> Vec<(usize, String)> {
        let has_reserved_ends = header.ends().is_some_and(|ends| ends.are_reserved);
        if has_reserved_ends || header.find(&["id"]) == Some(0) { Vec::new() } else { self.names.references(header) }
    }

    fn subject_of(&self, header: &Header) -> Option<Subject> {
        let options = &self.options;
        let has = |column: &Option<Column>| matches!(column, Some(Column::Heading(text)) if header.find_heading(text).is_some());
        let is_number = |column: &Option<Column>| matches!(column, Some(Column::Number(_)));
        let references = self.references(header).len();
        let has_reserved_ends = header.ends().is_some_and(|ends| ends.are_reserved);
        // In the order of how surely each tells.
        let signs = [
            (header.is_apoc_export(), Subject::Nodes),
            (has(&options.source) && has(&options.target) || has_reserved_ends || references > 1, Subject::Edges),
            (has(&options.key) || header.key().is_some() || references == 1, Subject::Nodes),
            (header.ends().is_some() || is_number(&options.source) || is_number(&options.target), Subject::Edges),
            (is_number(&options.key), Subject::Nodes),
        ];
        signs.into_iter().find(|&(is_so, _)| is_so).map(|(_, subject)| subject)
    }

    /// An option that gives a heading holds for the tables that have it, and some table must.
    fn check_options(&self, members: &[Member]) -> ReadResult<()> {
        let is_used = |option, column| members.iter().any(|member| self.applies(option, column, member));
        let Some((option, column)) = given_columns(&self.options).find(|&(option, column)| !is_used(option, column))
        else {
            return Ok(());
        };
        let mut headings: Vec<_> =
            members.iter().flat_map(|member| &member.header.headings).map(|heading| heading.name()).collect();
        headings.sort_unstable();
        headings.dedup();
        let tables = if option == "key" { "nodes" } else { "edges" };
        let cause = format!(
            "the option `{option}` gives {}, which is a column of no table of {tables} here",
            excerpt(&column.to_string())
        );
        Err(ReadError::whole(format!("{cause}; the tables have {}", excerpts(headings))))
    }

    fn applies(&self, option: &str, column: &Column, member: &Member) -> bool {
        let is_for_subject = (option == "key") == (member.subject == Subject::Nodes);
        is_for_subject && !matches!(column, Column::Heading(text) if member.header.find_heading(text).is_none())
    }

    /// `id_space` is how other tables refer to this one, if they do.
    fn read(
        &self,
        member: &Member,
        subject: Subject,
        id_space: Option<&String>,
        text: &mut Text,
        sink: &mut Sink,
    ) -> ReadResult<()> {
        let (mut source, format) = self.open(&member.path, text)?;
        sink.description().format = format.name();
        let mut table = Table::new(self.layout(&mut source, member.continued.as_ref())?, &mut source)?;
        let options = &mut source.options;
        let columns = [
            ("source", &mut options.source),
            ("target", &mut options.target),
            ("label_column", &mut options.label_column),
            ("key", &mut options.key),
        ];
        for (option, column) in columns {
            column.take_if(|column| !self.applies(option, column, member));
        }

        let references = self.references(&table.header);
        match (&references[..], table.named_key, id_space) {
            ([(source, _), (target, _), ..], ..) => {
                table.named_ends = Some(Ends { source: *source, target: *target, label: None, are_reserved: false })
            }
            // Such a table adds values to the nodes of another, as `Person.id|email` does.
            ([(key, _)], None, _) => {
                table.named_key = Some(*key);
                table.header.headings[*key].attribute = None;
            }
            (_, Some(key), Some(id_space)) if member.subject == Subject::Nodes => {
                table.header.headings[key].space = Some(id_space.clone())
            }
            _ => {}
        }
        references.into_iter().for_each(|(column, space)| table.header.headings[column].space = Some(space));

        // A save adds a `_` to a node's attribute `source`.
        let is_saved = |ends: &Ends| table.header.headings[ends.source].text.ends_with('_');
        let may_be_edges =
            member.subject == Subject::Nodes && !table.header.is_apoc_export() && source.options.key.is_none();
        if let Some(ends) = table.named_ends.filter(|ends| may_be_edges && !is_saved(ends)) {
            let options = [("source", ends.source), ("target", ends.target)]
                .map(|(option, column)| super::assignment::spelt(option, column, &table.header));
            source.warn(NODES_WITH_ENDS.about(options.join(" and ")), table.layout.header_line());
        }
        super::read_rows(table, &mut source, subject, sink)
    }
}
