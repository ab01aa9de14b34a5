//! Graph file readers and writers for PLOG programs.
//!
//! A load has three stages. `text` turns bytes into lines. A format's reader, such as `table`, tells the `sink` of
//! each node, edge and value. The sink resolves names, types values and holds all of it until the last file has been
//! read, and only then changes the graph. GraphML, GEXF, GML, DOT and JSON reach it by way of a `document`. A save goes the
//! other way: a format's writer spells out a `snapshot`.
//!
//! ```
//! use plog_rt::{Graphs, Io, Properties};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("roads.csv").display().to_string();
//! let mut graphs = Graphs::new(0, &[]);
//! let mut props = Properties::new(&[]);
//! let mut io = Io::new();
//! let roads = graphs.new_graph();
//!
//! plog_files::write_file(&path, "from;to;km\nOslo;Bergen;463\n", &mut io)?;
//! plog_files::load(&path, Some("road"), &roads, &mut graphs, &mut props, &mut io)?;
//! plog_files::save(&path, &roads, &graphs, &props, &mut io)?;
//! assert_eq!(plog_files::read_lines(&path, &mut io)?, ["source,target,label,km", "Oslo,Bergen,road,463"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod convert;
mod decimal;
mod document;
mod dot;
mod error;
mod file_name;
mod format;
mod gexf;
mod gml;
mod graphml;
mod inspection;
mod json;
mod limits;
mod literal;
mod matching;
mod numbered;
mod numeral;
mod output;
mod pajek;
mod parquet;
mod picture;
mod read;
mod record;
mod roles;
mod sif;
mod sink;
mod snapshot;
mod survey;
mod table;
mod text;
mod times;
#[cfg(any(feature = "parquet", feature = "xlsx"))]
mod unpacking;
mod warnings;
mod workbook;
mod write;
mod xml;

pub use convert::{convert, convert_with, joins_input_warning, refuse_to_overwrite};
pub use inspection::{
    ColumnRole, ColumnValues, Declarations, InspectedColumn, InspectedFile, Inspection, SuggestedProperty, inspect,
    lines_to_show,
};
pub use plog_options::{Column, LoadOptions, SaveOptions};
pub use plog_rt::atomic::{FileKind, write_atomically, write_atomically_as};
pub use read::{
    load, load_nodes, load_nodes_with, load_table, load_table_with, load_with, read_lines, read_records, read_table,
    read_table_with,
};
pub use record::{Cell, CellType, check_table_path, save_table, save_table_with, stream_table};
pub use sink::RepeatedEdges;
pub use survey::{
    Findings, Survey, TypeDoubt, TypedProperty, Undeclared, ValueType, can_save_graph, receive_graph,
    receive_graph_from, sets_property,
};
pub use table::writing::write_aligned;
pub use text::needs_encodings;
pub use write::{save, save_nodes, save_nodes_with, save_with, write_file};

/// What a table's rows, or a file's attributes, are about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Edges,
    Nodes,
}
