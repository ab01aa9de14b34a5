//! A StateMap program.

use std::cell::Cell;
use std::fmt;

use plog_front::Span;
use plog_front::syntax::{BinaryOperator, Name, Operator};

pub const START: &str = "start";

pub struct Dfa {
    pub result: Type,
    pub name: Name,
    pub parameters: Vec<(Type, Name)>,
    /// The declarations and assignments before the first state.
    pub setup: Vec<Stmt>,
    pub states: Vec<State>,
    pub span: Span,
}

pub struct State {
    pub name: Name,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Type {
    Scalar(Scalar),
    Stack(Scalar),
    /// That of the word `EOS`, which fits every scalar.
    End,
    #[default]
    Void,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Float,
    String,
}

pub const INT: Type = Type::Scalar(Scalar::Int);
pub const FLOAT: Type = Type::Scalar(Scalar::Float);
pub const STRING: Type = Type::Scalar(Scalar::String);

impl fmt::Display for Scalar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(["int", "float", "string"][*self as usize])
    }
}

pub enum Stmt {
    Declare(Type, Name, Option<Expr>),
    Assign(Variable, Expr),
    Evaluate(Expr),
    /// `<- *` has become `<- 1`.
    Transition(Name, Expr),
    /// `return;` has become `return 1;`.
    Return(Expr),
}

impl Stmt {
    /// Whether nothing after it in its state can run.
    pub fn always_leaves(&self) -> bool {
        matches!(self, Stmt::Return(_) | Stmt::Transition(_, Expr { kind: ExprKind::Int(1), .. }))
    }
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Set by the checker.
    pub ty: Cell<Type>,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span, ty: Cell::default() }
    }
}

pub enum ExprKind {
    Int(i64),
    Float(f64),
    String(String),
    End,
    Variable(Variable),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator<BinaryOperator>, Box<Expr>, Box<Expr>),
    Push(Variable, Box<Expr>),
    /// `pop` or `peek`, which PLOG spells the same.
    Top(Variable, &'static str),
    Call(Name, Vec<Expr>),
}

pub struct Variable {
    pub name: Name,
    /// Set by the checker.
    pub ty: Cell<Type>,
}
