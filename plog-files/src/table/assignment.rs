//! Decides which columns hold the ends, the label or the key: by the options, else by the headings, else by position.

use super::Table;
use super::header::Header;
use super::layout::Origin;
use super::source::Source;
use crate::error::{ReadError, ReadResult, excerpt, excerpts};
use crate::warnings::Warning;
use crate::{Column, LoadOptions, roles};

const GUESSED_NAMES: Warning = Warning::new("took this row for a header, with the nodes' names in {detail}");
const GUESSED_HEADER: Warning = Warning::new("took this row for a header; say `header = true` or `header = false`");
const GUESSED_COLUMNS: Warning = Warning::new("took the nodes' names from {detail}");

/// The columns that have a role in a table of edges.
#[derive(Clone, Copy)]
pub(super) struct EdgeColumns {
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) label: Option<usize>,
    /// The one that may say `Directed` or `Undirected`.
    pub(super) direction: Option<usize>,
}

impl EdgeColumns {
    pub(super) fn of(table: &Table, file: &mut Source) -> ReadResult<Self> {
        let header = &table.header;
        let source = table.column_for("source", &file.options.source)?;
        let target = table.column_for("target", &file.options.target)?;
        let label = table.column_for("label_column", &file.options.label_column)?;
        let given = [source, target, label];
        if let Some(twice) = (0..3).find_map(|role| given[role].filter(|_| given[..role].contains(&given[role]))) {
            let heading = excerpt(header.headings[twice].name());
            return Err(ReadError::at(
                table.layout.header_line(),
                format!("two options give the column {heading}; it can have only one role"),
            ));
        }

        // With `source = "to"`, the column `from` is the target.
        let named = table.named_ends;
        let is_free = |column: &usize| !given.contains(&Some(*column));
        let source = source.or_else(|| [named?.source, named?.target].into_iter().find(is_free));
        let is_free = |column: &usize| is_free(column) && Some(*column) != source;
        let target = target.or_else(|| [named?.target, named?.source].into_iter().find(is_free));
        let are_known = source.is_some() && target.is_some();

        let mut by_position =
            (table.first_data_column()..header.width()).filter(|column| is_free(column) && Some(*column) != target);
        let source = source.or_else(|| by_position.next());
        let ends = source.zip(target.or_else(|| by_position.next()));
        let (source, target) = ends.ok_or_else(|| {
            one_column(
                table
                    .sample
                    .first()
                    .filter(|_| table.layout.header.is_none())
                    .map_or(table.layout.header_line(), |row| row.line),
            )
        })?;
        let is_header_known = named.is_some() || table.has_row_numbers;
        warn_of_guesses(table, file, &[("source", source), ("target", target)], are_known, is_header_known);

        let is_no_end = |column: &usize| *column != source && *column != target;
        let label = label.or(named.and_then(|ends| ends.label).filter(is_no_end));
        let label = label.or(header.find(&roles::LABEL).filter(is_no_end));
        let direction = header.find(&[roles::DIRECTION]).filter(|column| is_no_end(column) && Some(*column) != label);
        Ok(Self { source, target, label, direction })
    }
}

/// The column that holds the names in a table of nodes.
pub(super) fn key_column(table: &Table, file: &mut Source) -> ReadResult<usize> {
    let named = table.named_key;
    let key = table.column_for("key", &file.options.key)?.or(named);
    warn_of_guesses(table, file, &[("key", key.unwrap_or(0))], key.is_some(), named.is_some());
    Ok(key.unwrap_or(0))
}

/// `columns` has the option for each column of names. A table with no header has doubts of its own.
fn warn_of_guesses(
    table: &Table,
    file: &mut Source,
    columns: &[(&str, usize)],
    are_known: bool,
    is_header_known: bool,
) {
    let is_header_guessed = table.layout.origin == Origin::Guess && !is_header_known;
    let line = table.layout.header_line();
    if table.layout.header.is_some() && !are_known {
        let headings: Vec<_> =
            columns.iter().map(|&(_, column)| excerpt(table.header.headings[column].name())).collect();
        let options: Vec<_> = columns.iter().map(|&(option, column)| spelt(option, column, &table.header)).collect();
        let detail = format!("{}; say {}, or other columns", headings.join(" and "), options.join(" and "));
        let warning = if is_header_guessed {
            GUESSED_NAMES.about(detail + ", or `header = false`")
        } else {
            GUESSED_COLUMNS.about(detail)
        };
        file.warn(warning, line);
    } else if is_header_guessed {
        file.warn(GUESSED_HEADER, line);
    }
}

/// The option that picks a column, by its heading if that is short and plain.
pub(super) fn spelt(option: &str, column: usize, header: &Header) -> String {
    let heading = &header.headings[column].text;
    let is_plain = |character: char| character.is_alphanumeric() || " _.-".contains(character);
    if heading.len() <= 40
        && heading.contains(char::is_alphabetic)
        && heading.chars().all(is_plain)
        && header.find_heading(heading) == Some(column)
    {
        format!("`{option} = \"{heading}\"`")
    } else {
        format!("`{option} = {}`", column + 1)
    }
}

/// The options that name columns, of those that are given.
pub(super) fn given_columns(options: &LoadOptions) -> impl Iterator<Item = (&'static str, &Column)> {
    let columns = [
        ("source", &options.source),
        ("target", &options.target),
        ("label_column", &options.label_column),
        ("key", &options.key),
    ];
    columns.into_iter().filter_map(|(option, column)| Some((option, column.as_ref()?)))
}

/// The column that an option names.
pub(super) fn find_column(option: &str, column: &Column, header: &Header, line: u64) -> ReadResult<usize> {
    let (found, given) = match column {
        Column::Heading(heading) => (header.find_heading(heading), format!("{option} = {heading:?}")),
        Column::Number(number) => {
            let position = usize::try_from(*number).ok().and_then(|number| number.checked_sub(1));
            // On a command line, the heading `2012` looks like a number.
            let found = position.filter(|&position| position < header.width());
            (found.or_else(|| header.find_heading(&number.to_string())), format!("{option} = {number}"))
        }
    };
    found.ok_or_else(|| {
        let choices = if header.headings.iter().all(|heading| heading.text.is_empty()) {
            format!("the table has no header, so give a number from 1 to {}, or say `header = true`", header.width())
        } else {
            format!(
                "the columns, numbered from 1, are {}",
                excerpts(header.headings.iter().map(|heading| heading.name()))
            )
        };
        ReadError::at(line, format!("{} names no column; {choices}", excerpt(&given)))
    })
}

fn one_column(line: u64) -> ReadError {
    let fix = "`load_nodes` reads a table of nodes, and an option such as `separator = \":\"` cuts the rows elsewhere";
    ReadError::at(line, format!("a table of edges needs two columns, and this has one; {fix}"))
}
