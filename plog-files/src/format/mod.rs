//! Tells a file's format: by the option `format`, else by its extension, else by how it starts.

mod options;
mod signatures;

pub(crate) use self::options::{Reading, check_options};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::file_name::FileName;
use crate::table::Source;
use crate::text::Text;
use crate::{LoadOptions, json, parquet, workbook};

/// A format that has a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// CSV, TSV, or an edge list.
    Table,
    AdjacencyList,
    Dimacs,
    MatrixMarket,
    GraphMl,
    Gml,
    Dot,
    Json,
    Gexf,
    Pajek,
    Sif,
    Parquet,
    Workbook,
}

/// Each format's name and extensions.
const READ: [(Format, &str, &[&str]); 13] = [
    (Format::Table, "table", &["csv", "tsv", "txt", "edgelist", "edges"]),
    (Format::AdjacencyList, "adjacency list", &["adjlist", "adj"]),
    (Format::Dimacs, "DIMACS", &["gr", "col"]),
    (Format::MatrixMarket, "Matrix Market", &["mtx"]),
    (Format::GraphMl, "GraphML", &["graphml", "xml"]),
    (Format::Gml, "GML", &["gml"]),
    (Format::Dot, "DOT", &["dot", "gv"]),
    (Format::Json, "JSON", &["json", "jsonl", "ndjson", "cyjs"]),
    (Format::Gexf, "GEXF", &["gexf"]),
    (Format::Pajek, "Pajek", &["net"]),
    (Format::Sif, "SIF", &["sif"]),
    (Format::Parquet, "Parquet", &["parquet"]),
    (Format::Workbook, "workbook", &["xlsx", "xlsm"]),
];

const EXPORT: &str = "export the graph as GraphML or CSV";

/// The formats that have no reader, each with its extensions and what to do. None is ever taken for an edge list.
const UNREAD: [(&str, &[&str], &str); 16] = [
    ("GDF", &["gdf"], EXPORT),
    ("TGF", &["tgf"], EXPORT),
    ("LGL", &["lgl"], EXPORT),
    ("Mermaid", &["mmd", "mermaid"], EXPORT),
    ("N-Triples", &["nt", "nq"], "export the triples as CSV, headed `subject,predicate,object`"),
    ("Turtle", &["ttl", "n3", "trig"], "export the triples as CSV, headed `subject,predicate,object`"),
    ("METIS", &["graph", "metis"], EXPORT),
    ("graph6", &["g6", "s6", "graph6"], EXPORT),
    ("Arrow", &["arrow", "arrows", "feather", "ipc"], "export the table as Parquet or CSV"),
    ("Excel's .xls", &["xls", "xlsb"], "save the workbook as .xlsx or CSV"),
    ("OpenDocument", &["ods"], "save the workbook as .xlsx or CSV"),
    ("zip", &["zip"], "unpack it first, or if it is a workbook say `format = \"xlsx\"`"),
    ("this kind of archive", &["tar", "tgz", "7z", "bz2", "xz", "zst"], "unpack it first"),
    ("SQLite", &["sqlite", "sqlite3", "db"], "export the tables as CSV"),
    ("pickle", &["pickle", "pkl", "gpickle"], EXPORT),
    ("SVG", &["svg"], "it is a picture, which plog only draws"),
];

impl Format {
    pub(crate) fn of(path: &str, text: &mut Text, options: &LoadOptions) -> ReadResult<Self> {
        let extension = FileName::of(path).extension_or(options.format.as_deref());
        let known =
            READ.iter().find(|(.., extensions)| extensions.contains(&extension.as_str())).map(|&(format, ..)| format);
        if is_matrix(options) {
            return Ok(known.filter(|format| matches!(format, Self::Parquet | Self::Workbook)).unwrap_or(Self::Table));
        }
        refuse_if_unread(&extension)?;
        match (known, &options.format) {
            (Some(format), Some(_)) => Ok(format),
            (None, Some(option)) => Err(unknown_format(option)),
            (None | Some(Self::Table), None) => signatures::format_of(text),
            (Some(format), None) => Ok(format),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        READ.iter().find(|(format, ..)| *format == self).map_or("", |(_, name, _)| name)
    }

    /// The rows of a format that has rows.
    pub(crate) fn open_table<'file>(
        self,
        path: &'file str,
        text: &'file mut Text,
        options: &LoadOptions,
    ) -> ReadResult<Source<'file>> {
        let grid = match self {
            Self::Table | Self::AdjacencyList => None,
            Self::Parquet => Some(parquet::open_grid(text, options)?),
            Self::Workbook => Some(workbook::open_grid(text, options)?),
            Self::Json => Some(json::open_grid(text, options)?),
            _ => {
                return Err(ReadError::whole(
                    "it is a graph file and no table; use `load`, or `plog convert` it to CSV",
                ));
            }
        };
        Source::new(path, text, grid, options)
    }
}

/// Whether the option `format` calls a table a matrix.
pub(crate) fn is_matrix(options: &LoadOptions) -> bool {
    options.format.as_ref().is_some_and(|format| format.eq_ignore_ascii_case("matrix"))
}

fn refuse_if_unread(extension: &str) -> ReadResult<()> {
    match UNREAD.iter().find(|(_, extensions, _)| extensions.contains(&extension)) {
        Some((name, _, fix)) => Err(ReadError::whole(format!("{name} is not a format that plog reads; {fix}"))),
        None => Ok(()),
    }
}

fn unknown_format(option: &str) -> ReadError {
    let extensions: Vec<_> = READ.iter().flat_map(|(.., extensions)| extensions.iter().copied()).collect();
    ReadError::whole(format!(
        "there is no format {}; the formats are {} and matrix",
        excerpt(option),
        extensions.join(", ")
    ))
}
