//! How a file was read, which `plog inspect` shows.

/// How one file was read.
#[derive(Clone, Default)]
pub(crate) struct FileDescription {
    /// The format's name, such as `GraphML` or `JSON (Cytoscape)`.
    pub(crate) format: &'static str,
    /// How many nodes it lists.
    pub(crate) node_rows: usize,
    /// How many edges it lists.
    pub(crate) edge_rows: usize,
    /// Set only if it was read as a table.
    pub(crate) table: Option<TableDescription>,
}

/// How a table is laid out.
#[derive(Clone)]
pub(crate) struct TableDescription {
    /// A space stands for any run of blanks. Parquet and workbooks have none.
    pub(crate) separator: Option<String>,
    /// Where the header is, such as `line 3` or `routes_header.csv`, if there is one.
    pub(crate) header: Option<String>,
    /// Each column's heading, its own or an assumed one, and what the column is taken for.
    pub(crate) columns: Vec<(String, Role)>,
}

/// What a table's column is taken for.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Role {
    Source,
    Target,
    Label,
    Key,
    RowNumber,
    Ignored,
    /// Holds the name under which its values are kept.
    Attribute(String),
}
