//! The options that say how a file is read or written.
//!
//! Each is defined here once. The compiler checks a call's named arguments against these definitions, the `plog` command
//! makes its flags from them, and Rust code calls the builders.
//!
//! ```
//! use plog_options::{Column, LoadOptions};
//!
//! let options = LoadOptions::new().source("payer").target(3).skip(2);
//! assert_eq!(options.target, Some(Column::Number(3)));
//! assert_eq!(options.given().collect::<Vec<_>>(), ["source", "target", "skip"]);
//! ```

mod value;

pub use self::value::{Column, Value, ValueType};

/// What is known of one option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    /// As a named argument and a builder's method spell it. A flag has `-` for `_`.
    pub name: &'static str,
    /// What it takes.
    pub value_type: ValueType,
    /// One sentence, for `--help` and for an editor.
    pub help: &'static str,
}

/// Makes a struct with a field, a builder's method and a [`Definition`] for each option.
macro_rules! options {
    ($(#[$meta:meta])* $set:ident { $($name:ident: $value_type:ident = $help:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $set {
            $(#[doc = $help] pub $name: Option<options!(@held $value_type)>,)*
        }

        impl $set {
            /// All the options, in the order in which they are documented.
            pub const DEFINITIONS: &[Definition] =
                &[$(Definition { name: stringify!($name), value_type: ValueType::$value_type, help: $help },)*];

            /// No option is given.
            pub const fn new() -> Self {
                Self { $($name: None,)* }
            }

            $(
                #[doc = $help]
                #[must_use]
                pub fn $name(mut self, value: options!(@taken $value_type)) -> Self {
                    self.$name = Some(value.into());
                    self
                }
            )*

            /// Gives the option of this name its value. It is `None` if no such option takes such a value.
            pub fn with(self, name: &str, value: Value) -> Option<Self> {
                match (name, value) {
                    $((stringify!($name), Value::$value_type(value)) => Some(self.$name(value)),)*
                    _ => None,
                }
            }

            /// The names of the options that are given.
            pub fn given(&self) -> impl Iterator<Item = &'static str> + use<> {
                [$(self.$name.is_some().then_some(stringify!($name)),)*].into_iter().flatten()
            }
        }
    };
    (@held Column) => { Column };
    (@held Text) => { String };
    (@held Bool) => { bool };
    (@held Int) => { i64 };
    (@taken Column) => { impl Into<Column> };
    (@taken Text) => { impl Into<String> };
    (@taken Bool) => { bool };
    (@taken Int) => { i64 };
}

options! {
    /// Says what a file is, so that nothing has to be guessed. One that does not fit the file's format is an error.
    LoadOptions {
        source: Column = "The column of each edge's source: its heading, or its number from 1",
        target: Column = "The column of each edge's target: its heading, or its number from 1",
        label_column: Column = "The column of each edge's label: its heading, or its number from 1",
        key: Column = "The column or the attribute that names each node",
        kind: Text = "The id space of all nodes: 17 is named `Person:17`, and gets that kind if it has none",
        source_kind: Text = "The id space of the edges' sources",
        target_kind: Text = "The id space of the edges' targets",
        undirected: Bool = "Whether each edge goes both ways, whatever the file says",
        format: Text = "The format, whatever the file's name: an extension without its point, or `matrix`",
        separator: Text = "The sign between a table's cells; a space stands for any run of blanks",
        header: Bool = "Whether a table has a header",
        skip: Int = "How many lines of a table to pass over first",
        trim: Bool = "Whether an unquoted cell loses the spaces around it",
        day_first: Bool = "Whether the date 3/4/2012 is in April",
        rows: Text = "Where in a JSON file the array of rows is, such as `resolve.nodes`",
        sheet: Text = "The workbook's sheet, if not the first",
    }
}

options! {
    /// Says how a table is written.
    SaveOptions {
        raw: Bool = "Whether to leave out the `'` that stops a spreadsheet from running a cell such as `=1+2`",
    }
}
