//! Patterns and queries as written.

use super::{Expr, Name, QueryKind, SortKey};
use crate::source::Span;

/// Chains, and what their matches must meet.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// At least one.
    pub chains: Vec<Chain>,
    /// Its own `where`.
    pub filter: Option<Filter>,
    /// All of it.
    pub span: Span,
}

/// `a knows-> b knows-> c`
#[derive(Clone, Debug)]
pub struct Chain {
    /// The first place.
    pub start: Term,
    /// Each link, with the place after it.
    pub steps: Vec<(Link, Term)>,
}

/// A place or a label.
#[derive(Clone, Debug)]
pub enum Term {
    /// An unquoted identifier, whose meaning depends on the variables in scope.
    Word(Name),
    /// A string; for a place, also an int or an expression in round brackets.
    Value(Expr),
}

impl Term {
    /// All of it.
    pub fn span(&self) -> Span {
        match self {
            Term::Word(name) => name.span,
            Term::Value(value) => value.span,
        }
    }
}

/// `e:knows|likes+->`
#[derive(Clone, Debug)]
pub struct Link {
    /// The name before the colon.
    pub name: Option<Name>,
    /// The labels.
    pub labels: Vec<Term>,
    /// `+`, `*` or the bounds in braces.
    pub repeat: Option<Repeat>,
    /// Whether the arrow is `<->`.
    pub either_way: bool,
    /// All of it.
    pub span: Span,
}

/// How many edges a walk has.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    /// The fewest.
    pub least: u64,
    /// The most, if there is a bound.
    pub most: Option<u64>,
    /// All of it, which shows how it was spelt.
    pub span: Span,
}

/// A pattern's `where`.
#[derive(Clone, Debug)]
pub enum Filter {
    /// `where a.age > 17`
    Condition(Expr),
    /// `where p = 2, q = 3`
    Settings(Vec<Setting>),
}

/// `property = value`
#[derive(Clone, Debug)]
pub struct Setting {
    /// The property.
    pub property: Name,
    /// The value.
    pub value: Expr,
}

/// `count(pattern in G)` or `exists(pattern in G)`
#[derive(Clone, Debug)]
pub struct Query {
    /// Which of the two it is.
    pub kind: QueryKind,
    /// That word.
    pub word: Span,
    /// What it looks for.
    pub pattern: Pattern,
    /// The expression after `in`.
    pub graph: Option<Expr>,
}

/// A pattern that stands alone, as on a command line.
#[derive(Clone, Debug)]
pub struct Question {
    /// What it looks for.
    pub pattern: Pattern,
    /// The keys of its `order by`.
    pub order: Vec<SortKey>,
}

impl QueryKind {
    /// The query that this word starts.
    pub fn named(word: &str) -> Option<QueryKind> {
        [QueryKind::Count, QueryKind::Exists].into_iter().find(|kind| kind.word() == word)
    }

    /// The word that starts it.
    pub fn word(self) -> &'static str {
        match self {
            QueryKind::Count => "count",
            QueryKind::Exists => "exists",
        }
    }
}
