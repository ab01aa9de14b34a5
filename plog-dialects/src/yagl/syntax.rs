//! A YAGL program.

use std::cell::Cell;
use std::collections::BTreeMap;

use plog_front::Span;
use plog_front::syntax::{BinaryOperator, Name, Operator};

use super::builtins::Builtin;
use crate::common::Conditional;

pub struct Program {
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// The position of the first function of each name.
    pub by_name: BTreeMap<String, usize>,
}

impl Program {
    pub fn function(&self, name: &str) -> Option<&Function> {
        self.by_name.get(name).map(|&position| &self.functions[position])
    }
}

pub struct Function {
    pub name: Name,
    pub parameters: Vec<(Type, Name)>,
    pub body: Vec<Stmt>,
    /// Inferred after parsing.
    pub result: Type,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Type {
    #[default]
    Int,
    String,
    Array,
    Dict,
}

pub struct Declaration {
    pub binding: Binding,
    pub name: Name,
    pub value: Option<Expr>,
}

pub enum Stmt {
    Declare(Declaration),
    Assign(Variable, Expr),
    Evaluate(Expr),
    /// `return;` has been given its 0.
    Return(Expr),
    Block(Vec<Stmt>),
    If(Conditional<Expr, Stmt>),
    While(Expr, Box<Stmt>),
    /// The word, and the name in brackets after it.
    Iterate(Span, Option<Name>, Box<Stmt>),
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Int(i64),
    String(String),
    Array(Vec<Expr>),
    Variable(Variable),
    This,
    Negate(Box<Expr>),
    Binary(Operator<BinaryOperator>, Box<Expr>, Box<Expr>),
    /// With the span of its brackets.
    Index(Box<Expr>, Box<Expr>, Span),
    /// With the built-in that the checker has found it to call, if any.
    Call(Name, Vec<Expr>, Cell<Option<&'static Builtin>>),
}

pub struct Variable {
    pub name: Name,
    /// Set by the checker.
    pub binding: Cell<Binding>,
}

#[derive(Clone, Copy, Default)]
pub struct Binding {
    pub ty: Type,
    /// For a global, its position among those of its type.
    pub slot: Option<usize>,
}
