//! A MiniIITRAN program.

use std::collections::BTreeMap;

use plog_front::Span;
use plog_front::syntax::{BinaryOperator, Name, Operator};

use crate::common::Conditional;

pub struct Program {
    /// By name, in lower case. The last declaration of each has counted.
    pub variables: BTreeMap<String, Type>,
    pub statements: Vec<Stmt>,
    pub end: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Integer,
    Logical,
    Character,
}

pub enum Stmt {
    Evaluate(Expr),
    Stop(Span),
    Do(Vec<Stmt>),
    If(Conditional<Expr, Stmt>),
    While(Expr, Box<Stmt>),
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Integer(i64),
    Character(u8),
    Variable(Name),
    Assign(Name, Box<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Operator<BinaryOperator>, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy)]
pub enum Unary {
    Negate,
    Not,
    /// `INT`, `LG` or `CHAR`
    Convert(Type),
}
