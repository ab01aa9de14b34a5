//! Puts values together, and keeps their order of evaluation from left to right.

use std::cell::RefCell;
use std::collections::BTreeSet;

use plog_front::Span;
use plog_front::checked::Type;
use plog_front::syntax::{
    Argument, BinaryOperator, Comparison, Expr, ExprKind, Item, Operator, Stmt, StmtKind, UnaryOperator,
};

use super::names::Names;
use super::support::{Support, Translated};
use super::{Value, tree};

/// A deeper expression is spilled to a temporary, because a translation nests deeper than its original.
const MAX_HEIGHT: usize = 24;

/// It is shared and not borrowed mutably, so that calls of it can nest as the expressions do.
pub struct Builder {
    support: Support,
    names: RefCell<Names>,
    called: RefCell<BTreeSet<String>>,
}

impl Builder {
    /// Takes the text of the language's support functions.
    pub fn new(support: &str) -> Self {
        let support = Support::new(support);
        Self { names: Names::new(support.names()).into(), support, called: RefCell::default() }
    }

    pub fn finish(self, items: Vec<Item>) -> Translated {
        self.support.complete(items, self.called.into_inner())
    }

    /// What a name of the user's becomes.
    pub fn rename(&self, name: &str) -> String {
        self.names.borrow_mut().of(name)
    }

    /// Keeps a name for a function that the translation will add. It must come before any other is given out.
    pub fn reserve(&self, name: &str) {
        self.fresh_name(name);
    }

    pub fn fresh_name(&self, wanted: &str) -> String {
        self.names.borrow_mut().fresh(wanted)
    }

    pub fn call(&self, function: &str, arguments: impl IntoIterator<Item = Value>, result: Type, span: Span) -> Value {
        self.called.borrow_mut().insert(function.to_owned());
        self.combine(arguments, result, span, |arguments| {
            ExprKind::Call(tree::name(function, span), arguments.into_iter().map(Argument::Value).collect())
        })
    }

    /// A call, as a statement.
    pub fn call_statement(&self, function: &str, arguments: impl IntoIterator<Item = Value>, span: Span) -> Vec<Stmt> {
        self.call(function, arguments, Type::Void, span).discard()
    }

    pub fn print(&self, format: &str, values: impl IntoIterator<Item = Value>, span: Span) -> Vec<Stmt> {
        self.call_statement("print", [Value::string(format, span)].into_iter().chain(values), span)
    }

    pub fn unary(&self, kind: UnaryOperator, operand: Value, span: Span) -> Value {
        let ty = operand.ty.clone();
        self.combine([operand], ty, span, |mut operands| ExprKind::Unary(Operator { kind, span }, last(&mut operands)))
    }

    pub fn binary(&self, kind: BinaryOperator, left: Value, right: Value, span: Span) -> Value {
        let ty = match kind {
            BinaryOperator::And | BinaryOperator::Or if right.has_statements() => {
                return self.short_circuit(kind == BinaryOperator::And, left, right);
            }
            BinaryOperator::Compare(_) => Type::Bool,
            _ => left.ty.clone(),
        };
        self.combine([left, right], ty, span, |mut operands| {
            let right = last(&mut operands);
            ExprKind::Binary(Operator { kind, span }, last(&mut operands), right)
        })
    }

    pub fn compare(&self, comparison: Comparison, left: Value, right: Value) -> Value {
        let span = left.span();
        self.binary(BinaryOperator::Compare(comparison), left, right, span)
    }

    pub fn index(&self, collection: Value, key: Value, span: Span) -> Value {
        let ty = match &collection.ty {
            Type::List(element) | Type::Map(_, element) => Type::clone(element),
            other => other.clone(),
        };
        self.combine([collection, key], ty, span, |mut operands| {
            let key = last(&mut operands);
            ExprKind::Index(last(&mut operands), key, span)
        })
    }

    pub fn list(&self, element: Type, items: impl IntoIterator<Item = Value>, span: Span) -> Value {
        let written = tree::ty(&element, span);
        self.combine(items, tree::list_of(element), span, |items| ExprKind::List(Some(written), items))
    }

    /// A bool as 1 or 0, and anything else as it is.
    pub fn number(&self, value: Value) -> Value {
        let span = value.span();
        if value.ty == Type::Bool { self.call("int", [value], Type::Int, span) } else { value }
    }

    /// Whether a number is not zero, or a string not empty.
    pub fn truth(&self, value: Value) -> Value {
        let zero = Value::empty(&value.ty, value.span());
        if value.ty == Type::Bool { value } else { self.compare(Comparison::NotEqual, value, zero) }
    }

    /// The value comes first, and then any keys of the target.
    pub fn assign(&self, target: Value, value: Value) -> Vec<Stmt> {
        let (before, [value, target]) = self.in_order([value, target]);
        let operator = Operator { kind: None, span: target.span() };
        target.after(before).into_statement(|target| StmtKind::Assign(Box::new(target), operator, Box::new(value.expr)))
    }

    /// Evaluates the value now, into a temporary that nothing else assigns.
    pub fn spill(&self, value: Value) -> Value {
        if value.is_constant {
            return value;
        }
        let name = self.fresh_name("saved");
        let variable = Value::variable(&name, value.ty.clone(), value.span()).assume_constant();
        variable.after(value.declared(&name))
    }

    /// Hoists the statements out of the operands. An operand is spilled first if a later one has statements.
    pub fn in_order<Operands>(&self, mut operands: Operands) -> (Vec<Stmt>, Operands)
    where
        Operands: AsMut<[Value]>,
    {
        let early = operands.as_mut().iter().rposition(Value::has_statements).unwrap_or(0);
        let mut before = Vec::new();
        for (position, operand) in operands.as_mut().iter_mut().enumerate() {
            if position < early {
                let placeholder = Value::int(0, operand.span());
                *operand = self.spill(std::mem::replace(operand, placeholder));
            }
            before.append(&mut operand.before);
        }
        (before, operands)
    }

    fn combine(
        &self,
        operands: impl IntoIterator<Item = Value>,
        ty: Type,
        span: Span,
        make: impl FnOnce(Vec<Expr>) -> ExprKind,
    ) -> Value {
        let (before, operands) = self.in_order(operands.into_iter().collect::<Vec<_>>());
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        let expr = Expr { kind: make(operands.into_iter().map(|operand| operand.expr).collect()), span };
        let is_too_tall = height > MAX_HEIGHT && ty != Type::Void;
        let value = Value { before, expr, ty, height, is_constant: false };
        if is_too_tall { self.spill(value) } else { value }
    }
}

fn last(operands: &mut Vec<Expr>) -> Box<Expr> {
    Box::new(operands.pop().expect("each operand is taken once"))
}
