//! Checked expressions. Operands have exactly the types that their operator takes: each widening is written out.

use super::visit::{Part, operands_mut};
use super::{Clause, Comprehension, FunctionId, Header, KindId, Pattern, PropertyId, Query, Source, Type, VariableId};
use crate::builtins::Builtin;
use crate::source::Span;

/// An expression and its type.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it computes.
    pub kind: ExprKind,
    /// The type of its value.
    pub ty: Type,
    /// Where a run-time error in it points: its operator, property name, bracket or function name, else all of it.
    pub span: Span,
    /// What becomes of an error in its own operation.
    pub strictness: Strictness,
}

/// What becomes of an error in an operator, a property read or a built-in function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// It stops the program.
    Strict,
    /// Inside a `where` or a sort key: it gives NIL, an ordering with NIL is false, and a NIL `bool` is false.
    /// What [may fail](Expr::may_fail) still stops the program.
    Lenient,
}

impl Expr {
    /// A strict expression.
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span, strictness: Strictness::Strict }
    }

    /// This `int` as a `float`.
    pub(crate) fn widened(self) -> Expr {
        let span = self.span;
        Expr::new(ExprKind::Widen(Box::new(self)), Type::Float, span)
    }

    /// `self == NIL`
    pub(crate) fn compared_with_nil(self) -> Expr {
        let span = self.span;
        let nil = Expr::new(ExprKind::Literal(Literal::Nil), self.ty.clone(), span);
        Expr::new(ExprKind::Compare(Comparison::Equal, Box::new(self), Box::new(nil)), Type::Bool, span)
    }

    /// Makes it a condition or a sort key, with all that is inside it.
    pub(crate) fn make_lenient(&mut self) {
        if !self.is_lenient() {
            self.strictness = Strictness::Lenient;
            operands_mut(self).into_iter().for_each(Expr::make_lenient);
        }
    }

    /// Whether it stands in a `where` or a sort key.
    pub fn is_lenient(&self) -> bool {
        self.strictness == Strictness::Lenient
    }

    /// The variable that this is, if it is just one.
    pub fn as_variable(&self) -> Option<VariableId> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    /// Whether it can stop the program even inside a condition. It can if it calls a function or indexes a collection, or has
    /// a cost, or a `skip`, a `limit` or an end of a range that is not written out.
    /// The parts of an `and` that may fail are tried last, in the order written.
    pub fn may_fail(&self) -> bool {
        Part::Expr(self).any(&|part| match part {
            Part::Expr(Expr { kind: ExprKind::Call(..) | ExprKind::Index(..), .. }) => true,
            Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => has_cost(&query.pattern),
            Part::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => may_be_refused(&inner.header),
            _ => false,
        })
    }

    /// Whether it names a variable, at any depth.
    pub fn mentions(&self, variable: VariableId) -> bool {
        Part::Expr(self).any(&|part| matches!(part, Part::Expr(inner) if inner.as_variable() == Some(variable)))
    }
}

fn has_cost(pattern: &Pattern) -> bool {
    pattern.steps().any(|step| step.cost.is_some())
}

/// Whether a header has a value that is an error however forgiving its place is, as `limit -1` and `0..INF` are.
fn may_be_refused(header: &Header) -> bool {
    let is_finite = |end: &Expr| matches!(end.kind, ExprKind::Literal(Literal::Int(_)));
    let has_bad_source = header.generators().any(|generator| match &generator.source {
        Source::Range(start, end) => !is_finite(start) || !is_finite(end),
        other => other.pattern().is_some_and(has_cost),
    });
    has_bad_source
        || header.clauses.iter().any(|clause| match clause {
            Clause::Skip(amount) | Clause::Limit(amount) => {
                !matches!(amount.kind, ExprKind::Literal(Literal::Int(_) | Literal::Infinity))
            }
            _ => false,
        })
}

/// The forms of expression.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A value that is written out.
    Literal(Literal),
    /// A variable's value.
    Variable(VariableId),
    /// An `int` where a `float` is expected.
    Widen(Box<Expr>),
    /// `-a`
    Negate(Box<Expr>),
    /// `!a`
    Not(Box<Expr>),
    /// `a + b` and the like, on two ints, two floats or two strings.
    Arithmetic(Arithmetic, Box<Expr>, Box<Expr>),
    /// `a < b` and the like.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    /// `a and b`. Inside a condition or sort key, the parts that may fail have been moved last.
    And(Box<Expr>, Box<Expr>),
    /// `a or b`
    Or(Box<Expr>, Box<Expr>),
    /// `a ?? b`
    Fallback(Box<Expr>, Box<Expr>),
    /// `a if c else b`: the condition, and then the two sides, which have one type.
    Choice(Box<[Expr; 3]>),
    /// A new record, of the expression's type, with these fields.
    Record(Vec<Expr>),
    /// `record.field`, by the field's position.
    Field(Box<Expr>, usize),
    /// Whether a node has one of these kinds. It never fails, and a NIL node has none.
    HasKind(Box<Expr>, Vec<KindId>),
    /// `owner.property`
    Property(Box<Expr>, PropertyId),
    /// `collection[key]`, on a list or a map.
    Index(Box<Expr>, Box<Expr>),
    /// A new list of these elements.
    List(Vec<Expr>),
    /// `G:(place)`: the graph, and a `node`, `string` or `int`.
    FindNode(Box<[Expr; 2]>),
    /// `G:(source label-> target)`: the graph, a place, a `string` and a place.
    FindEdge(Box<[Expr; 4]>),
    /// `count(...)` or `exists(...)`
    Query(Box<Query>),
    /// `[x for ...]`, or an aggregate that has rows of its own.
    Comprehension(Box<Comprehension>),
    /// A call of one of the program's functions.
    Call(FunctionId, Vec<Argument>),
    /// A call of a built-in function, with its arguments in the order written. The last of them are the values of the
    /// options, one for each name.
    Builtin(Builtin, Vec<Expr>, Vec<&'static str>),
    /// `print`, `eprint` or `format`.
    Format(Destination, Vec<FormatPiece>),
}

/// A value that is written out.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// From 0 to 2^62 - 1.
    Int(i64),
    /// `INF`, an int.
    Infinity,
    /// Finite, and not negative.
    Float(f64),
    /// `true` or `false`
    Bool(bool),
    /// The text, with its escapes replaced. An identifier that stands for a name or a label is one too.
    String(String),
    /// The NIL of the expression's type.
    Nil,
}

/// An operator whose result has its operands' type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

/// An operator that compares two values of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl Comparison {
    /// The comparison that holds with the operands swapped: `>` for `<`.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Equal | Comparison::NotEqual => self,
            Comparison::Less => Comparison::Greater,
            Comparison::LessOrEqual => Comparison::GreaterOrEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        }
    }
}

/// What a call passes in one position.
#[derive(Clone, Debug)]
pub enum Argument {
    /// A value.
    Value(Expr),
    /// `.name`. It may be an `int` property for a `float` parameter that is only read.
    Property(PropertyId, Span),
}

/// Where formatted text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// `print`
    Output,
    /// `eprint`
    Errors,
    /// `format`
    String,
}

/// A part of a format.
#[derive(Clone, Debug)]
pub enum FormatPiece {
    /// Text that is written as it is.
    Text(String),
    /// A placeholder, with the argument that fills it.
    Value(Expr, Placeholder),
}

/// How a value is spelt. Without `decimals`, it is as `string(x)` gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placeholder {
    /// For `%f`: the digits after the point, at most [`Placeholder::LARGEST`].
    pub decimals: Option<u16>,
    /// The least number of characters, at most [`Placeholder::LARGEST`]; 0 if none is given.
    pub width: u16,
    /// What fills the width.
    pub padding: Padding,
}

impl Placeholder {
    /// The largest width, and the most decimals.
    pub const LARGEST: u16 = crate::limits::FORMAT_WIDTH;
}

/// What fills a placeholder's width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Padding {
    /// `%6d`
    SpacesBefore,
    /// `%-6d`
    SpacesAfter,
    /// `%06d` and `%06.2f` only.
    Zeros,
}
