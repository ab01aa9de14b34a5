//! Expressions as written.

use super::{Arithmetic, Comparison, Name, Query, Subject, Type};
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
    /// `owner.property`
    Property(Box<Expr>, Name),
    /// `collection[key]`, with the span from `[` to `]`.
    Index(Box<Expr>, Box<Expr>, Span),
    /// `[a, b]`, or with the elements' type, `list int [a, b]`.
    List(Option<Type>, Vec<Expr>),
    /// `G:(a)` or `G:(a label-> b)`
    Access(Name, Box<Subject>),
    /// `count(...)` or `exists(...)`, with an arrow, `where` or `in` of its own.
    Query(Box<Query>),
    /// `name(arguments)`. A `count(a, b)` is one of these, and is a query if the program defines no `count`.
    Call(Name, Vec<Argument>),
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
}

impl Argument {
    /// All of it.
    pub fn span(&self) -> Span {
        match self {
            Argument::Value(value) => value.span,
            Argument::Property(_, span) => *span,
        }
    }
}
