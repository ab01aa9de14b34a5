//! Which options fit each format, and each way of reading it.

use super::{Format, is_matrix};
use crate::LoadOptions;
use crate::error::{ReadError, ReadResult};

/// What a file is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Edges,
    Nodes,
    /// A folder has tables of both.
    Folder,
    /// By `read_table` or `load_table`.
    Rows,
}

/// Refuses an option that would have no effect, or whose value can mean nothing.
pub(crate) fn check_options(format: Format, reading: Reading, options: &LoadOptions) -> ReadResult<()> {
    let is_matrix = is_matrix(options);
    let fits_file = |option: &str| fits_format(option, format) && !(is_matrix && names_column(option));
    let fits = |option: &str| fits_file(option) && fits_reading(option, format, reading);
    if let Some(misfit) = options.given().find(|option| !fits(option)) {
        let what = match reading {
            _ if !fits_format(misfit, format) => format!("the format {}", format.name()),
            _ if !fits_file(misfit) => "a matrix".to_owned(),
            Reading::Edges => "a table of edges (`load_nodes` reads one of nodes)".to_owned(),
            Reading::Nodes => "a table of nodes".to_owned(),
            Reading::Folder => "a folder".to_owned(),
            Reading::Rows => "rows that make no graph".to_owned(),
        };
        let fitting: Vec<_> =
            LoadOptions::DEFINITIONS.iter().map(|option| option.name).filter(|option| fits(option)).collect();
        return Err(ReadError::whole(format!(
            "the option `{misfit}` does not fit {what}; those that do are `{}`",
            fitting.join("`, `")
        )));
    }
    if let Some(lines) = options.skip.filter(|&lines| lines < 0) {
        return Err(ReadError::whole(format!(
            "the option `skip` is a number of lines, so it cannot be {}",
            plog_rt::Show::shown(&lines)
        )));
    }
    if [&options.kind, &options.source_kind, &options.target_kind].into_iter().flatten().any(String::is_empty) {
        return Err(ReadError::whole(
            "an option gives an empty kind; give a name such as `Person`, or leave the option out",
        ));
    }
    Ok(())
}

fn fits_format(option: &str, format: Format) -> bool {
    use Format::{AdjacencyList, Dot, Gexf, Gml, GraphMl, Json, Pajek, Parquet, Sif, Table, Workbook};
    match option {
        "source" | "target" => matches!(format, Table | Parquet | Workbook | Json),
        "label_column" | "key" => {
            matches!(format, Table | Parquet | Workbook | Json | GraphMl | Gml | Dot | Gexf | Pajek)
        }
        "source_kind" | "target_kind" => matches!(format, Table | Parquet | Workbook | Json | AdjacencyList | Sif),
        "separator" => matches!(format, Table | AdjacencyList),
        "skip" => matches!(format, Table | AdjacencyList | Workbook),
        "header" | "trim" => matches!(format, Table | Workbook),
        "rows" => format == Json,
        "sheet" => format == Workbook,
        _ => true,
    }
}

fn fits_reading(option: &str, format: Format, reading: Reading) -> bool {
    let is_table = matches!(format, Format::Table | Format::Parquet | Format::Workbook);
    match reading {
        Reading::Edges => !is_table || option != "key",
        Reading::Nodes => {
            !is_table || !matches!(option, "source" | "target" | "label_column" | "source_kind" | "target_kind")
        }
        Reading::Folder => option != "format",
        Reading::Rows => !matches!(option, "kind" | "source_kind" | "target_kind" | "undirected"),
    }
}

fn names_column(option: &str) -> bool {
    matches!(option, "source" | "target" | "label_column" | "key")
}
