//! Shows each file's format and layout, and the role and the type of each column.

use std::collections::BTreeSet;
use std::path::Path;

use plog_files::{ColumnRole, InspectedColumn, InspectedFile, Inspection};
use plog_front::counted;

use super::layout::{Page, cell, left_out};
use super::source::Source;

/// Of a folder with more, each table gets only a line or two.
const MOST_TABLES_IN_FULL: usize = 4;
const MOST_TABLES: usize = 60;
const MOST_COLUMNS: usize = 40;
const MOST_COLUMNS_IN_BRIEF: usize = 12;

pub fn show(page: &mut Page, source: &Source, inspection: &Inspection) {
    let files = &inspection.files;
    if files.len() > MOST_TABLES_IN_FULL && !page.shows_all() {
        return show_in_brief(page, source.name(), files);
    }
    for file in files {
        let header = match &file.header {
            Some(place) => format!(", header: {place}"),
            None if file.is_table => ", no header".to_owned(),
            None => String::new(),
        };
        let rows = if files.len() > 1 { format!(", {}", rows_of(file)) } else { String::new() };
        page.heading(&format!("{}: {}{header}{rows}", source.renamed_in(&file.path), format_of(file)));
        show_columns(page, file, Some(inspection).filter(|_| files.len() == 1));
    }
}

/// An `inspection` of this file alone gives the examples of the ends and the key.
fn show_columns(page: &mut Page, file: &InspectedFile, inspection: Option<&Inspection>) {
    if file.columns.is_empty() {
        return;
    }
    let row = |column: &InspectedColumn| {
        let number = column.number.map(|number| number.to_string()).unwrap_or_default();
        let [ty, missing, example] = match &column.values {
            Some(values) => [values.ty.to_string(), values.missing.to_string(), cell(&values.example)],
            None if is_attribute(column) => [String::new(), "all".to_owned(), String::new()],
            None => {
                let example = inspection.and_then(|inspection| first_name(column.role, inspection));
                [String::new(), String::new(), example.map(|name| cell(name)).unwrap_or_default()]
            }
        };
        [number, cell(&column.heading), role_name(column.role).to_owned(), ty, missing, example]
    };
    let shown = columns_to_show(page, MOST_COLUMNS, file);
    let heading = if file.is_table { "column" } else { "attribute" };
    page.table(["#", heading, "role", "type", "missing", "example"], shown.iter().copied().map(row).collect());
    page.note_left_out(file.columns.len() - shown.len());
}

fn show_in_brief(page: &mut Page, folder: &str, files: &[InspectedFile]) {
    let formats: Vec<_> = files.iter().map(format_of).collect::<BTreeSet<_>>().into_iter().collect();
    page.heading(&format!(
        "{folder}: {} (`--all` shows each in full): {}",
        counted(files.len(), "file"),
        formats.join("; ")
    ));
    let shown = page.at_most(MOST_TABLES, files);
    for file in shown {
        let name = Path::new(&file.path).strip_prefix(folder).unwrap_or(Path::new(&file.path));
        let columns = columns_to_show(page, MOST_COLUMNS_IN_BRIEF, file);
        let mut items: Vec<_> = columns.iter().copied().map(column_in_brief).collect();
        items.extend(Some(file.columns.len() - columns.len()).filter(|&count| count > 0).map(left_out));
        page.list(&format!("{}, {}: ", name.display(), rows_of(file)), "    ", &items, "");
    }
    page.note_left_out(files.len() - shown.len());
}

/// The first attributes, and every column that names a node or a label, wherever it is.
fn columns_to_show<'file>(page: &Page, most: usize, file: &'file InspectedFile) -> Vec<&'file InspectedColumn> {
    let first = page.at_most(most, &file.columns);
    let has_main_role = |column: &&InspectedColumn| {
        matches!(column.role, ColumnRole::Source | ColumnRole::Target | ColumnRole::Label | ColumnRole::Key)
    };
    first.iter().chain(file.columns[first.len()..].iter().filter(has_main_role).take(most)).collect()
}

fn column_in_brief(column: &InspectedColumn) -> String {
    let detail = match &column.values {
        Some(values) if column.role == ColumnRole::Kind => format!("such as {}", cell(&values.example)),
        _ if !is_attribute(column) => role_name(column.role).to_owned(),
        Some(values) if values.missing == 0 => values.ty.to_string(),
        Some(values) => format!("{}, {} missing", values.ty, values.missing),
        None => "empty".to_owned(),
    };
    format!("{} ({detail})", cell(&column.heading))
}

fn format_of(file: &InspectedFile) -> String {
    match file.separator.as_deref() {
        None => file.format.to_owned(),
        Some(" ") => format!("{}, separated by blanks", file.format),
        Some("\t") => format!("{}, separated by tabs", file.format),
        Some(sign) => format!("{}, separated by `{sign}`", file.format),
    }
}

fn rows_of(file: &InspectedFile) -> String {
    match (file.node_rows, file.edge_rows) {
        (0, 0) => "no rows".to_owned(),
        (nodes, 0) => counted(nodes, "node"),
        (0, edges) => counted(edges, "edge"),
        (nodes, edges) => format!("{} and {}", counted(nodes, "node"), counted(edges, "edge")),
    }
}

fn first_name(role: ColumnRole, inspection: &Inspection) -> Option<&String> {
    let first_edge = inspection.first_edges.first();
    match role {
        ColumnRole::Source => first_edge.map(|[source, _, _]| source),
        ColumnRole::Label => first_edge.map(|[_, label, _]| label),
        ColumnRole::Target => first_edge.map(|[_, _, target]| target),
        ColumnRole::Key => inspection.first_nodes.first(),
        _ => None,
    }
}

fn is_attribute(column: &InspectedColumn) -> bool {
    matches!(column.role, ColumnRole::NodeAttribute | ColumnRole::EdgeAttribute)
}

fn role_name(role: ColumnRole) -> &'static str {
    match role {
        ColumnRole::Source => "source",
        ColumnRole::Target => "target",
        ColumnRole::Label => "label",
        ColumnRole::Direction => "direction",
        ColumnRole::Key => "key",
        ColumnRole::RowNumber => "row number",
        ColumnRole::Ignored => "ignored",
        ColumnRole::Kind => "kind",
        ColumnRole::NodeAttribute => "node attribute",
        ColumnRole::EdgeAttribute => "edge attribute",
    }
}
