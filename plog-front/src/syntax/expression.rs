//! Expressions as written.

use super::{Arithmetic, Comparison, Header, Name, Query, Subject, Type};
use crate::source::Span;

/// An expression.
#[derive(Clone, Debug)]
pub struct Expr {
    /// Its form.
    pub kind: ExprKind,
    /// All of it.
    pub span: Span,
}

impl Expr {
    /// What is inside any round brackets around it.
    pub fn unbracketed(&self) -> &Expr {
        match &self.kind {
            ExprKind::Bracketed(inner) => inner.unbracketed(),
            _ => self,
        }
    }
}

/// The forms of expression.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// From 0 to 2^62 - 1.
    Int(i64),
    /// Finite, and not negative.
    Float(f64),
    /// `true` or `false`
    Bool(bool),
    /// The text, with its escapes replaced.
    String(String),
    /// `INF`
    Infinity,
    /// `NIL(T)`
    Nil(Type),
    /// An identifier.
    Variable(Name),
    /// `(a)`
    Bracketed(Box<Expr>),
    /// `-a` or `!a`
    Unary(Operator<UnaryOperator>, Box<Expr>),
    /// `a + b` and the like.
    Binary(Operator<BinaryOperator>, Box<Expr>, Box<Expr>),
    /// `a if c else b`
    Choice(Box<Choice>),
    /// `owner.property`, or a record's field.
    Property(Box<Expr>, Name),
    /// `collection[key]`, with the span from `[` to `]`.
    Index(Box<Expr>, Box<Expr>, Span),
    /// `[a, b]`, or with the elements' type, `list int [a, b]`.
    List(Option<Type>, Vec<Expr>),
    /// `[x for ...]`
    Comprehension(Box<Comprehension>),
    /// `sum(x for ...)` and its kin, or in `with`, `sum(x)`.
    Aggregate(Box<Aggregate>),
    /// `G:(a)` or `G:(a label-> b)`
    Access(Name, Box<Subject>),
    /// `count(...)` or `exists(...)`, with an arrow, `where` or `in` of its own, and no `for`.
    Query(Box<Query>),
    /// `name(arguments)`. A `count(a, b)` is one of these, and is a query if the program defines no `count`.
    Call(Name, Vec<Argument>),
}

/// `then if condition else otherwise`
#[derive(Clone, Debug)]
pub struct Choice {
    /// The value if the condition holds.
    pub then: Expr,
    /// What stands between `if` and `else`.
    pub condition: Expr,
    /// The value if it does not.
    pub otherwise: Expr,
}

/// `[value for ...]`
#[derive(Clone, Debug)]
pub struct Comprehension {
    /// The element that each row gives.
    pub value: Expr,
    /// What gives the rows.
    pub header: Header,
}

/// `sum(distinct value for ...)`, or in `with`, `sum(distinct value)`.
///
/// The parser tells these from calls: a [`ExprKind::Call`] never aggregates rows, though `sum(xs)` may add up a list.
#[derive(Clone, Debug)]
pub struct Aggregate {
    /// Which one it is.
    pub kind: AggregateKind,
    /// Its name.
    pub word: Span,
    /// The word `distinct`, if it is there.
    pub distinct: Option<Span>,
    /// What each row gives. `None` only for `count()`, in `with`.
    pub value: Option<Expr>,
    /// What gives the rows. `None` only somewhere inside a `with`, where they are the rows of the group.
    pub header: Option<Header>,
}

/// The aggregates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateKind {
    /// `count`
    Count,
    /// `sum`
    Sum,
    /// `mean`
    Mean,
    /// `median`
    Median,
    /// `min`
    Min,
    /// `max`
    Max,
    /// `first`
    First,
    /// `collect`
    Collect,
}

impl AggregateKind {
    /// Every one of them.
    pub const ALL: [AggregateKind; 8] =
        [Self::Count, Self::Sum, Self::Mean, Self::Median, Self::Min, Self::Max, Self::First, Self::Collect];

    /// The aggregate of this name.
    pub fn named(word: &str) -> Option<AggregateKind> {
        Self::ALL.into_iter().find(|kind| kind.word() == word)
    }

    /// Its name.
    pub fn word(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Sum => "sum",
            Self::Mean => "mean",
            Self::Median => "median",
            Self::Min => "min",
            Self::Max => "max",
            Self::First => "first",
            Self::Collect => "collect",
        }
    }
}

/// An operator, and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Operator<Kind> {
    /// Which one it is.
    pub kind: Kind,
    /// Its symbol or word.
    pub span: Span,
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `-`
    Negate,
    /// `!`
    Not,
}

/// An operator between its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `+` and the like.
    Arithmetic(Arithmetic),
    /// `<` and the like.
    Compare(Comparison),
    /// `and`
    And,
    /// `or`
    Or,
    /// `??`
    Fallback,
}

impl BinaryOperator {
    /// How tightly it binds, from 1 for `or`. All operators group to the left.
    pub fn precedence(self) -> u8 {
        match self {
            BinaryOperator::Or => 1,
            BinaryOperator::And => 2,
            BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual) => 3,
            BinaryOperator::Compare(_) => 4,
            BinaryOperator::Fallback => 5,
            BinaryOperator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 6,
            BinaryOperator::Arithmetic(_) => 7,
        }
    }

    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOperator::Or => "or",
            BinaryOperator::And => "and",
            BinaryOperator::Compare(Comparison::Equal) => "==",
            BinaryOperator::Compare(Comparison::NotEqual) => "!=",
            BinaryOperator::Compare(Comparison::Less) => "<",
            BinaryOperator::Compare(Comparison::LessOrEqual) => "<=",
            BinaryOperator::Compare(Comparison::Greater) => ">",
            BinaryOperator::Compare(Comparison::GreaterOrEqual) => ">=",
            BinaryOperator::Fallback => "??",
            BinaryOperator::Arithmetic(Arithmetic::Add) => "+",
            BinaryOperator::Arithmetic(Arithmetic::Subtract) => "-",
            BinaryOperator::Arithmetic(Arithmetic::Multiply) => "*",
            BinaryOperator::Arithmetic(Arithmetic::Divide) => "/",
            BinaryOperator::Arithmetic(Arithmetic::Remainder) => "%",
        }
    }
}

/// What a call passes in one position.
#[derive(Clone, Debug)]
pub enum Argument {
    /// A value.
    Value(Expr),
    /// `.name`, with a span that takes in the dot.
    Property(Name, Span),
    /// `name = value`. The parser takes one only in a call of a name that a built-in function with options has.
    Named(Name, Expr),
}

impl Argument {
    /// All of it.
    pub fn span(&self) -> Span {
        match self {
            Argument::Value(value) => value.span,
            Argument::Property(_, span) => *span,
            Argument::Named(name, value) => name.span.to(value.span),
        }
    }
}
