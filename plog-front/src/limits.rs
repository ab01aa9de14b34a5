//! Every limit on a program. They keep the compiler's stack, time and memory bounded on any input.

/// The bytes of source text, over all of a program's files.
pub const SOURCE_BYTES: usize = 64 << 20;

/// The height of the syntax tree: blocks, expressions and types together. Each operator in a chain adds one.
pub const NESTING: usize = 200;

/// Collections and records inside one another, in one type. rustc cannot reason about many more.
pub const TYPE_DEPTH: usize = 10;

/// The fields of one record, with those of the records in it, through collections too.
pub const FIELDS: usize = 1_000;

/// The length of a chain of files that include one another.
pub const INCLUDE_DEPTH: usize = 64;

/// The places in one pattern, counting each mention.
pub const PATTERN_PLACES: usize = 64;

/// The conditions of one pattern, once `where p = v` is written out, and likewise of any other `where`.
/// Also the kinds of one place, and the patterns that one named node stands for.
pub const CONDITIONS: usize = 1_000;

/// The variables of the patterns and `for` clauses of headers that lie inside one another. Each becomes a Rust loop.
pub const OPEN_VARIABLES: usize = 200;

/// The clauses of headers that lie inside one another. Each may become a Rust block.
pub const OPEN_CLAUSES: usize = 600;

/// The branches of one `if`. rustc nests each inside the one before.
pub const BRANCHES: usize = 5_000;

/// The parameters of one function, and likewise the values in one format.
pub const ARGUMENTS: usize = 1_000;

/// The clauses of one header.
pub const CLAUSES: usize = 200;

/// The variables that one header declares, and the aggregates of its groups.
pub const HEADER_VARIABLES: usize = 256;

/// The keys of one `order by` or `group by`.
pub const KEYS: usize = 64;

/// Roughly, the sum over all functions of the properties and globals that each uses, itself or through its calls.
pub const USES: usize = 4_000_000;

/// Roughly, the memory for the copies that write out `where p = v` and `node:T`, over the whole program.
pub const COPIED_BYTES: usize = 64 << 20;

/// A placeholder's width, and its decimals.
pub const FORMAT_WIDTH: u16 = 10_000;

/// The errors that one run shows, and likewise the warnings.
pub const DIAGNOSTICS: usize = 50;

/// The characters of the program's own text that a hint quotes.
pub const QUOTED_CHARACTERS: usize = 300;

/// The bytes in a name for which a correction is looked for.
pub const SUGGESTED_NAME_BYTES: usize = 64;

/// The pairs of names that each search for slips compares in one program. It then stops, and warns of no more.
pub const COMPARED_NAMES: usize = 200_000;

/// The bytes of a program's text that a hint quotes in one piece.
pub const QUOTED_BYTES: usize = 80;
