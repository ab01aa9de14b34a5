//! Patterns and queries as written.

use super::{Expr, Name, Operator, QueryKind};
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
    pub start: Place,
    /// Each link, with the place after it.
    pub steps: Vec<(Link, Place)>,
}

/// `a`, `_` or `a:Person|Company`: where a node stands in a chain.
#[derive(Clone, Debug)]
pub struct Place {
    /// `None` for `_`.
    pub term: Option<Term>,
    /// What follows the colon. If there are any, the node must be of one of them.
    pub kinds: Vec<Kind>,
    /// All of it.
    pub span: Span,
}

/// What follows the colon after a node.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A declared kind, or a named node.
    Named(Name),
    /// A string literal: its text with the escapes replaced, and where it stands.
    Quoted(String, Span),
}

impl Kind {
    /// All of it.
    pub fn span(&self) -> Span {
        match self {
            Kind::Named(name) => name.span,
            Kind::Quoted(_, span) => *span,
        }
    }
}

/// A node or a label.
#[derive(Clone, Debug)]
pub enum Term {
    /// An unquoted identifier, whose meaning depends on the variables in scope.
    Word(Name),
    /// A string; for a node, also an int or an expression in round brackets.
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

/// `e:knows|likes->`, or `all simple p:road{2,5}[e where e.open]<->`
#[derive(Clone, Debug)]
pub struct Link {
    /// `all` and the word after it. The parser takes them only with a repeat.
    pub all: Option<Operator<Walks>>,
    /// The name before the colon.
    pub name: Option<Name>,
    /// The labels.
    pub labels: Vec<Term>,
    /// `+`, `*` or the bounds in braces.
    pub repeat: Option<Repeat>,
    /// The square brackets, which only a repeat can have after it.
    pub step: Option<Box<Step>>,
    /// Which way it points.
    pub arrow: Arrow,
    /// All of it.
    pub span: Span,
}

/// The end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    /// `->`
    Right,
    /// `<-`
    Left,
    /// `<->`
    Either,
}

impl Arrow {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Arrow::Right => "->",
            Arrow::Left => "<-",
            Arrow::Either => "<->",
        }
    }
}

/// Which walks an `all` link matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walks {
    /// `all shortest`
    Shortest,
    /// `all simple`
    Simple,
    /// `all trails`
    Trails,
}

impl Walks {
    /// The walks that this word asks for, after `all`.
    pub fn named(word: &str) -> Option<Walks> {
        [Walks::Shortest, Walks::Simple, Walks::Trails].into_iter().find(|walks| walks.word() == word)
    }

    /// The word after `all`.
    pub fn word(self) -> &'static str {
        match self {
            Walks::Shortest => "shortest",
            Walks::Simple => "simple",
            Walks::Trails => "trails",
        }
    }
}

/// `[e, n where n.open cost e.length]`: what is asked of each edge of a walk.
#[derive(Clone, Debug)]
pub struct Step {
    /// The name of its edge.
    pub edge: Name,
    /// The name of the node at its right end.
    pub node: Option<Name>,
    /// What follows `where`.
    pub condition: Option<Expr>,
    /// What follows `cost`.
    pub cost: Option<Expr>,
    /// From bracket to bracket.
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
