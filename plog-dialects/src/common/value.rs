//! A PLOG expression, with the statements that must run before it.
//!
//! In the sibling languages an expression can assign, and in PLOG only a statement can. So `b + (b = 1)` becomes
//! `int saved = b; b = 1;` and then `saved + b`.

use plog_front::Span;
use plog_front::checked::Type;
use plog_front::syntax::{
    Arithmetic, BinaryOperator, Expr, ExprKind, Item, ItemKind, Operator, Stmt, StmtKind, UnaryOperator,
};

use super::tree;

#[derive(Clone)]
pub struct Value {
    pub(super) before: Vec<Stmt>,
    pub(super) expr: Expr,
    /// A comparison stays a `bool` until a number is needed.
    pub ty: Type,
    pub(super) height: usize,
    /// Whether it has no side effects and nothing can change its value, so that it need not be spilled.
    pub(super) is_constant: bool,
}

impl Value {
    fn leaf(kind: ExprKind, ty: Type, span: Span) -> Self {
        let is_constant = !matches!(kind, ExprKind::Variable(_));
        Self { before: Vec::new(), expr: Expr { kind, span }, ty, height: 0, is_constant }
    }

    pub fn int(value: i64, span: Span) -> Self {
        let inner = |value| Box::new(Self::int(value, span).expr);
        let kind = match value {
            0.. => ExprKind::Int(value),
            // The least int is one further from zero than any literal.
            _ if value == -(1 << 62) => {
                let minus = Operator { kind: BinaryOperator::Arithmetic(Arithmetic::Subtract), span };
                ExprKind::Binary(minus, inner(value + 1), inner(1))
            }
            _ => ExprKind::Unary(Operator { kind: UnaryOperator::Negate, span }, inner(-value)),
        };
        Self::leaf(kind, Type::Int, span)
    }

    pub fn float(value: f64, span: Span) -> Self {
        Self::leaf(ExprKind::Float(value), Type::Float, span)
    }

    pub fn bool(truth: bool, span: Span) -> Self {
        Self::leaf(ExprKind::Bool(truth), Type::Bool, span)
    }

    pub fn string(text: &str, span: Span) -> Self {
        Self::leaf(ExprKind::String(text.to_owned()), Type::String, span)
    }

    pub fn nil(ty: Type, span: Span) -> Self {
        Self::leaf(ExprKind::Nil(tree::ty(&ty, span)), ty, span)
    }

    pub fn variable(name: &str, ty: Type, span: Span) -> Self {
        Self::leaf(ExprKind::Variable(tree::name(name, span)), ty, span)
    }

    /// Zero, false, or an empty string or list.
    pub fn empty(ty: &Type, span: Span) -> Self {
        match ty {
            Type::Float => Self::float(0.0, span),
            Type::Bool => Self::bool(false, span),
            Type::String => Self::string("", span),
            Type::List(element) => {
                let kind = ExprKind::List(Some(tree::ty(element, span)), Vec::new());
                Self { is_constant: false, ..Self::leaf(kind, ty.clone(), span) }
            }
            _ => Self::int(0, span),
        }
    }

    /// Marks a variable that no expression can assign, so that it is never spilled.
    pub fn assume_constant(self) -> Self {
        Self { is_constant: true, ..self }
    }

    pub fn span(&self) -> Span {
        self.expr.span
    }

    pub fn has_statements(&self) -> bool {
        !self.before.is_empty()
    }

    /// The same value, once these statements have run.
    pub fn after(mut self, mut statements: Vec<Stmt>) -> Self {
        statements.append(&mut self.before);
        Self { before: statements, ..self }
    }

    /// The statements so far, and the value without them.
    pub fn split(mut self) -> (Vec<Stmt>, Self) {
        (std::mem::take(&mut self.before), self)
    }

    /// Evaluates the value only for its side effects.
    pub fn discard(self) -> Vec<Stmt> {
        if self.is_constant || matches!(self.expr.kind, ExprKind::Variable(_)) {
            return self.before;
        }
        self.into_statement(StmtKind::Evaluate)
    }

    pub fn returned(self) -> Vec<Stmt> {
        self.into_statement(|value| StmtKind::Return(Some(value)))
    }

    /// Declares a variable that starts with it.
    pub fn declared(self, name: &str) -> Vec<Stmt> {
        let ty = self.ty.clone();
        let span = self.span();
        self.into_statement(|value| StmtKind::Declare(tree::declaration(name, &ty, Some(value), span)))
    }

    /// Declares a global that starts with it, which must be a literal.
    pub fn global(self, name: &str) -> Item {
        let span = self.span();
        Item { kind: ItemKind::Globals(tree::declaration(name, &self.ty, Some(self.expr), span)), span }
    }

    pub(super) fn into_statement(self, make: impl FnOnce(Expr) -> StmtKind) -> Vec<Stmt> {
        let Self { mut before, expr, .. } = self;
        let span = expr.span;
        before.push(tree::statement(make(expr), span));
        before
    }
}
