//! Describes each file of a load: its layout, and the role and the type of each column.

use foldhash::HashMap;

use crate::sink::{FileDescription, Kept, Role, Sink, is_missing};
use crate::survey::{Findings, ValueType, examine_columns};
use crate::{Subject, roles};

/// How one file is read.
pub struct InspectedFile {
    /// As the load found it.
    pub path: String,
    /// The format's name, such as `GraphML`.
    pub format: &'static str,
    /// Whether it is read as a table.
    pub is_table: bool,
    /// The sign between a table's cells. A space stands for any run of blanks.
    pub separator: Option<String>,
    /// Where a table's header is, such as `line 3` or `routes_header.csv`.
    pub header: Option<String>,
    /// How many nodes it lists.
    pub node_rows: usize,
    /// How many edges it lists.
    pub edge_rows: usize,
    /// A table's columns, and then any other attributes.
    pub columns: Vec<InspectedColumn>,
}

/// A table's column, or an attribute in another format.
pub struct InspectedColumn {
    /// A column's number, from 1.
    pub number: Option<usize>,
    /// Its own, or the one that is assumed for it.
    pub heading: String,
    /// What it is taken for.
    pub role: ColumnRole,
    /// Set for an attribute that has any value.
    pub values: Option<ColumnValues>,
}

/// What a column is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnRole {
    /// Each edge's source.
    Source,
    /// Each edge's target.
    Target,
    /// Each edge's label.
    Label,
    /// Whether each edge is directed.
    Direction,
    /// Each node's name.
    Key,
    /// The numbers that R and pandas give their rows.
    RowNumber,
    /// Nothing.
    Ignored,
    /// Each node's kinds.
    Kind,
    /// An attribute of the nodes.
    NodeAttribute,
    /// An attribute of the edges.
    EdgeAttribute,
}

/// The values of one attribute in one file.
pub struct ColumnValues {
    /// The narrowest type that takes them all.
    pub ty: ValueType,
    /// How many rows have none.
    pub missing: usize,
    /// The first of them.
    pub example: String,
}

/// The files, and the doubts about their columns' types.
pub(super) fn describe_files(sink: &Sink) -> (Vec<InspectedFile>, Vec<String>) {
    let mut kept_by_file: Vec<Vec<Kept>> = sink.files().map(|_| Vec::new()).collect();
    sink.kept().for_each(|column| kept_by_file[column.file].push(column));

    let mut files = Vec::new();
    let mut doubts = Vec::new();
    for ((path, description), kept) in sink.files().zip(kept_by_file) {
        let mut attributes = Vec::new();
        for column in kept {
            let findings = examine_columns(std::slice::from_ref(&column), sink.options().day_first);
            let attribute = describe_attribute(&column, &findings, description);
            if let Some(doubt) = findings.doubt.filter(|_| attribute.role != ColumnRole::Kind) {
                let hint = super::declarations::name_for(column.name).map(|name| doubt.hint(&name));
                let hint = hint.map_or_else(String::new, |hint| format!("; in `plog query`, {hint}"));
                doubts.push(format!("{path}: {}{hint}", doubt.message(column.name)));
            }
            attributes.push(attribute);
        }
        let table = description.table.as_ref();
        // A table with no header is given a `weight`, even if no row has a third cell.
        if table.is_some_and(|table| table.header.is_none()) {
            attributes.retain(|attribute| attribute.values.is_some());
        }
        files.push(InspectedFile {
            path: path.to_owned(),
            format: description.format,
            is_table: table.is_some(),
            separator: table.and_then(|table| table.separator.clone()),
            header: table.and_then(|table| table.header.clone()),
            node_rows: description.node_rows,
            edge_rows: description.edge_rows,
            columns: in_table_order(table.map_or(&[], |table| &table.columns), attributes),
        });
    }
    (files, doubts)
}

fn describe_attribute(column: &Kept, findings: &Findings, file: &FileDescription) -> InspectedColumn {
    let is_direction = file.table.is_some() && column.name.eq_ignore_ascii_case(roles::DIRECTION);
    let role = match column.subject {
        Subject::Nodes if column.name == "kind" => ColumnRole::Kind,
        Subject::Nodes => ColumnRole::NodeAttribute,
        // A cell that gives a row's direction is no value.
        Subject::Edges if is_direction && column.texts.is_empty() => ColumnRole::Direction,
        Subject::Edges => ColumnRole::EdgeAttribute,
    };
    let rows = if column.subject == Subject::Nodes { file.node_rows } else { file.edge_rows };
    let example = column.texts.iter().find(|text| !is_missing(text)).or(column.texts.first());
    let values = example.map(|example| ColumnValues {
        ty: if role == ColumnRole::Kind { ValueType::String } else { findings.ty },
        missing: rows.saturating_sub(findings.present),
        example: String::from(&**example),
    });
    InspectedColumn { number: None, heading: column.name.to_owned(), role, values }
}

/// Puts the attributes among a table's other columns. Those that have no column of their own come last.
fn in_table_order(table: &[(String, Role)], attributes: Vec<InspectedColumn>) -> Vec<InspectedColumn> {
    let mut columns = Vec::new();
    let mut attribute_columns = HashMap::default();
    for (number, (heading, role)) in (1..).zip(table) {
        let role = match role {
            Role::Source => ColumnRole::Source,
            Role::Target => ColumnRole::Target,
            Role::Label => ColumnRole::Label,
            Role::Key => ColumnRole::Key,
            Role::RowNumber => ColumnRole::RowNumber,
            Role::Ignored => ColumnRole::Ignored,
            Role::Attribute(name) => {
                attribute_columns.insert(name.as_str(), (number, heading));
                continue;
            }
        };
        columns.push(InspectedColumn { number: Some(number), heading: heading.clone(), role, values: None });
    }
    for mut attribute in attributes {
        if let Some(&(number, heading)) = attribute_columns.get(attribute.heading.as_str()) {
            attribute.number = Some(number);
            attribute.heading.clone_from(heading);
        }
        if attribute.number.is_some() || attribute.values.is_some() {
            columns.push(attribute);
        }
    }
    columns.sort_by_key(|column| (column.number.is_none(), column.number, column.role == ColumnRole::EdgeAttribute));
    columns
}
