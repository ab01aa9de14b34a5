//! What is typed for a query on a command line.

use super::{Clause, Expr, Name, Pattern};

/// A pattern that stands alone, with the clauses of a header after it.
///
/// A `for` in it may leave out its graph. Its source is then the variable [`Question::GRAPH`], with an empty span.
#[derive(Clone, Debug)]
pub struct Question {
    /// What it looks for.
    pub pattern: Pattern,
    /// What is done with the rows of the pattern's variables.
    pub clauses: Vec<Clause>,
}

impl Question {
    /// The name of the graph that is asked about.
    pub const GRAPH: &str = "G";
}

/// `a, links = count()`
#[derive(Clone, Debug)]
pub struct Columns {
    /// Whether the word `distinct` stands before them.
    pub is_distinct: bool,
    /// At least one.
    pub columns: Vec<Column>,
}

/// `a.age`, `age = a.age` or `"Age in years" = a.age`
#[derive(Clone, Debug)]
pub struct Column {
    /// What stands before `=`. It may be any text.
    pub heading: Option<Name>,
    /// An aggregate with no `for` in it is parsed as a call, unless it has `distinct`.
    pub value: Expr,
}
