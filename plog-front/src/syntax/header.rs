//! Headers as written: what follows `for` in a loop, a list expression or an aggregate.

use super::{Definition, Expr, Name, Pattern, Type};
use crate::source::Span;

/// `for a, b in a knows-> b in G where a != b limit 10`
#[derive(Clone, Debug)]
pub struct Header {
    /// What makes the first rows.
    pub generator: Generator,
    /// In written order, and at most [`CLAUSES`](crate::limits::CLAUSES). Each takes the rows of the one before.
    pub clauses: Vec<Clause>,
    /// All of it, from the `for`.
    pub span: Span,
}

/// `for node b in a knows-> b in G`: variables, and where their values come from.
#[derive(Clone, Debug)]
pub struct Generator {
    /// At least one.
    pub variables: Vec<LoopVariable>,
    /// What stands between two `in`s.
    pub pattern: Option<Pattern>,
    /// What it goes over.
    pub source: Source,
    /// All of it, from the `for`.
    pub span: Span,
}

/// `node n`, or only `n`.
#[derive(Clone, Debug)]
pub struct LoopVariable {
    /// Its type, unless that is left to the source or the pattern.
    pub ty: Option<Type>,
    /// Its name.
    pub name: Name,
}

/// What a generator goes over.
#[derive(Clone, Debug)]
pub enum Source {
    /// A graph or a collection.
    Value(Expr),
    /// `start..end`
    Range(Expr, Expr),
}

/// One step from rows to rows.
#[derive(Clone, Debug)]
pub struct Clause {
    /// Its form.
    pub kind: ClauseKind,
    /// The word or words that start it, such as `order by`.
    pub words: Span,
    /// All of it.
    pub span: Span,
}

/// The forms of clause.
#[derive(Clone, Debug)]
pub enum ClauseKind {
    /// `where a.age > 17`
    Where(Expr),
    /// `order by a.age desc, name(a)`
    Order(Vec<SortKey>),
    /// `limit 10`
    Limit(Expr),
    /// `skip 10`
    Skip(Expr),
    /// `let age = a.age, adult = age > 17`
    Let(Vec<Definition>),
    /// `for b in friends`
    For(Box<Generator>),
    /// `group by city = a.city with people = count()`
    Group(Grouping),
}

/// One key of an `order by`.
#[derive(Clone, Debug)]
pub struct SortKey {
    /// The key.
    pub key: Expr,
    /// The word `desc`, if it is there.
    pub descending: Option<Span>,
}

/// What follows `group by`.
#[derive(Clone, Debug)]
pub struct Grouping {
    /// At least one.
    pub keys: Vec<GroupKey>,
    /// What follows `with`. Only here can an [`Aggregate`](super::Aggregate) have no header.
    pub with: Vec<Definition>,
}

/// `a`, or `city = a.city`
#[derive(Clone, Debug)]
pub struct GroupKey {
    /// One of the row's variables, or with a value, a variable that the key declares.
    pub name: Name,
    /// What follows `=`.
    pub value: Option<Expr>,
}
