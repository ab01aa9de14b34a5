//! Lowers expressions: the dispatch, the constants and the operators.

use plog_front::checked::{self, Arithmetic, Comparison, Destination, FormatPiece, Literal, Strictness, Type};
use plog_front::source::Span;

use super::Lowering;
use super::operands::Evaluation;
use crate::physical::{Constant, Effect, Expr, ExprKind, Intrinsic, Piece};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, written: &checked::Expr) -> Expr {
        let value = match constant(written) {
            Some(constant) => constant_expression(constant, &written.ty),
            None => self.operation(written),
        };
        value.never_nil_if(self.analysis.is_never_nil(written))
    }

    fn operation(&mut self, whole: &checked::Expr) -> Expr {
        use checked::ExprKind as Written;
        let typed = |kind| Expr::new(kind, whole.ty.clone());
        match &whole.kind {
            Written::Literal(literal) => constant_expression(literal_constant(literal), &whole.ty),
            Written::Variable(variable) => self.variable(*variable),
            Written::Widen(operand) => typed(ExprKind::Widen(Box::new(self.expression(operand)))),
            Written::Negate(operand) => {
                let negation = typed(ExprKind::Negate(Box::new(self.expression(operand))));
                if whole.ty == Type::Int { handle_fault(negation, whole) } else { negation }
            }
            Written::Not(operand) => Expr::test(ExprKind::Not(Box::new(self.condition(operand)))),
            Written::And(left, right) => self.logic(ExprKind::And, left, right),
            Written::Or(left, right) => self.logic(ExprKind::Or, left, right),
            Written::Arithmetic(operator, left, right) => self.arithmetic(whole, *operator, left, right),
            Written::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual), left, right) => {
                self.equality(*comparison, left, right)
            }
            Written::Compare(comparison, left, right) => self.ordering(whole, *comparison, left, right),
            Written::Fallback(value, fallback) => self.fallback(value, fallback),
            Written::Choice(parts) => self.choice(parts),
            Written::Record(fields) => {
                typed(ExprKind::Record(fields.iter().map(|field| self.expression(field)).collect()))
            }
            Written::Field(record, position) => {
                handle_fault(typed(ExprKind::Field(Box::new(self.expression(record)), *position)), whole)
            }
            Written::HasKind(node, kinds) => {
                Expr::test(ExprKind::HasKind(Box::new(self.expression(node)), kinds.clone()))
            }
            Written::Property(owner, property) => self.read_property(whole, owner, *property),
            Written::Index(collection, key) => self.index(whole, collection, key),
            Written::List(items) => {
                typed(ExprKind::List(items.iter().map(|item| self.expression(item)).collect())).unboxed_if(true)
            }
            Written::FindNode(parts) => self.find_node(whole, parts),
            Written::FindEdge(parts) => self.find_edge(whole, parts),
            Written::Query(query) => self.query(whole, query),
            Written::Comprehension(inner) => self.comprehension(whole, inner),
            Written::Call(function, arguments) => self.call(whole, *function, arguments),
            Written::Builtin(builtin, arguments, options) => self.builtin(whole, *builtin, arguments, options),
            Written::Format(destination, pieces) => self.format(whole, *destination, pieces),
        }
    }

    /// A `bool` for which NIL is an error, or false inside a `where`.
    pub(super) fn condition(&mut self, condition: &checked::Expr) -> Expr {
        required_by(condition, self.expression(condition))
    }

    fn logic(
        &mut self,
        kind: fn(Box<Expr>, Box<Expr>) -> ExprKind,
        left: &checked::Expr,
        right: &checked::Expr,
    ) -> Expr {
        Expr::test(kind(Box::new(self.condition(left)), Box::new(self.condition(right))))
    }

    fn arithmetic(
        &mut self,
        whole: &checked::Expr,
        operator: Arithmetic,
        left: &checked::Expr,
        right: &checked::Expr,
    ) -> Expr {
        let mut temporaries = Vec::new();
        let [left, right] = self.operands([left, right], Evaluation::InOrder, &mut temporaries);
        arithmetic(operator, left, right, |operation| handle_fault(operation, whole)).after(temporaries)
    }

    fn ordering(
        &mut self,
        whole: &checked::Expr,
        comparison: Comparison,
        left: &checked::Expr,
        right: &checked::Expr,
    ) -> Expr {
        let mut temporaries = Vec::new();
        let [left, right] = self.operands([left, right], Evaluation::InOrder, &mut temporaries).map(Box::new);
        if left.is_never_nil && right.is_never_nil {
            return Expr::test(ExprKind::Compare(comparison, left, right)).after(temporaries);
        }
        let test = Expr::test(ExprKind::Order(comparison, whole.strictness, left, right));
        match whole.strictness {
            Strictness::Strict => test.or_fail(whole.span).after(temporaries),
            Strictness::Lenient => test.after(temporaries),
        }
    }

    fn equality(&mut self, comparison: Comparison, left: &checked::Expr, right: &checked::Expr) -> Expr {
        let is_nil = |side: &checked::Expr| matches!(side.kind, checked::ExprKind::Literal(Literal::Nil));
        if is_nil(left) || is_nil(right) {
            let other = self.expression(if is_nil(left) { right } else { left });
            let test = Expr::test(ExprKind::IsNil(Box::new(other)));
            return if comparison == Comparison::Equal { test } else { Expr::test(ExprKind::Not(Box::new(test))) };
        }
        // A collection is compared as it is once both sides have been evaluated.
        let evaluation = if left.ty.holds_collections() { Evaluation::Reordered } else { Evaluation::InOrder };
        let mut temporaries = Vec::new();
        let [left, right] = self.operands([left, right], evaluation, &mut temporaries).map(Box::new);
        Expr::test(ExprKind::Compare(comparison, left, right)).after(temporaries)
    }

    fn fallback(&mut self, value: &checked::Expr, fallback: &checked::Expr) -> Expr {
        let value = self.expression(value);
        let fallback = self.expression(fallback);
        let ty = fallback.ty.clone();
        let is_unboxed = ty == Type::Bool && fallback.is_unboxed && fallback.effect == Effect::None;
        Expr::new(ExprKind::Fallback(Box::new(value), Box::new(fallback)), ty).unboxed_if(is_unboxed)
    }

    fn choice(&mut self, [condition, chosen, other]: &[checked::Expr; 3]) -> Expr {
        let condition = self.condition(condition);
        let chosen = self.expression(chosen);
        let other = self.expression(other);
        let ty = chosen.ty.clone();
        let is_unboxed = ty == Type::Bool && chosen.is_unboxed && other.is_unboxed;
        Expr::new(ExprKind::Choice(Box::new([condition, chosen, other])), ty).unboxed_if(is_unboxed)
    }

    fn read_property(&mut self, whole: &checked::Expr, owner: &checked::Expr, property: checked::PropertyId) -> Expr {
        let mut temporaries = Vec::new();
        let [owner] = self.operands([owner], Evaluation::Reordered, &mut temporaries);
        let read = ExprKind::Property(Box::new(required_by(whole, owner)), self.property(property));
        Expr::new(read, whole.ty.clone()).after(temporaries)
    }

    fn index(&mut self, whole: &checked::Expr, collection: &checked::Expr, key: &checked::Expr) -> Expr {
        let mut operands = [self.expression(collection), self.expression(key)];
        let evaluation = if operands[0].is_unboxed { Evaluation::Reordered } else { Evaluation::Repeated };
        let mut temporaries = Vec::new();
        self.arrange(&mut operands, evaluation, &mut temporaries);
        let [collection, key] = operands;
        item(collection, key, &whole.ty, whole.span).after(temporaries)
    }

    fn find_node(&mut self, whole: &checked::Expr, parts: &[checked::Expr; 2]) -> Expr {
        let mut temporaries = Vec::new();
        let [graph, place] = self.operands(parts.each_ref(), Evaluation::Reordered, &mut temporaries);
        Expr::intrinsic(Intrinsic::FindNode, [required_by(whole, graph), place], Type::Node).after(temporaries)
    }

    fn find_edge(&mut self, whole: &checked::Expr, parts: &[checked::Expr; 4]) -> Expr {
        let mut temporaries = Vec::new();
        let [graph, source, label, target] = self.operands(parts.each_ref(), Evaluation::Reordered, &mut temporaries);
        let operands = [required_by(whole, graph), source, self.existing_label(label), target];
        Expr::intrinsic(Intrinsic::FindEdge, operands, Type::Edge).after(temporaries)
    }

    /// The label that some text names, which is NIL if no edge ever had it.
    pub(super) fn existing_label(&mut self, text: Expr) -> Expr {
        match &text.kind {
            ExprKind::Constant(Constant::String(text)) => Expr::new(ExprKind::Label(self.labels.id(text)), Type::Int),
            _ => Expr::intrinsic(Intrinsic::FindLabel, [text], Type::Int),
        }
    }

    fn format(&mut self, whole: &checked::Expr, destination: Destination, written: &[FormatPiece]) -> Expr {
        let mut values: Vec<Expr> =
            checked::visit::operands(whole).into_iter().map(|value| self.expression(value)).collect();
        let writes = values.iter().any(|value| value.effect == Effect::Writes);
        let mut temporaries = Vec::new();
        self.arrange(&mut values, if writes { Evaluation::Reordered } else { Evaluation::InOrder }, &mut temporaries);
        let mut values = values.into_iter();
        let pieces = written.iter().filter_map(|piece| match piece {
            FormatPiece::Text(text) => Some(Piece::Text(text.clone())),
            FormatPiece::Value(_, placeholder) => Some(Piece::Value(values.next()?, *placeholder)),
        });
        let format = Expr::new(ExprKind::Format(destination, pieces.collect()), whole.ty.clone());
        match destination {
            Destination::String => format.after(temporaries),
            Destination::Output | Destination::Errors => {
                format.with_effect(Effect::Writes).or_fail(whole.span).after(temporaries)
            }
        }
    }
}

/// An operand that must not be NIL, unless the operation stands in a condition.
pub(super) fn required_by(operation: &checked::Expr, operand: Expr) -> Expr {
    if operation.is_lenient() { operand } else { operand.not_nil(operation.span) }
}

/// The value of a fallible operation, whose fault is an error, or NIL inside a condition.
pub(super) fn handle_fault(operation: Expr, whole: &checked::Expr) -> Expr {
    match whole.strictness {
        Strictness::Strict => operation.or_fail(whole.span),
        Strictness::Lenient => operation.or_nil(),
    }
}

/// `left operator right`. Only on floats can that never fail.
pub(super) fn arithmetic(
    operator: Arithmetic,
    left: Expr,
    right: Expr,
    handle_fault: impl FnOnce(Expr) -> Expr,
) -> Expr {
    let ty = left.ty.clone();
    let operation = Expr::new(ExprKind::Arithmetic(operator, Box::new(left), Box::new(right)), ty);
    if operation.ty == Type::Float { operation } else { handle_fault(operation) }
}

/// `collection[key]`, which fails even in a condition.
pub(super) fn item(collection: Expr, key: Expr, ty: &Type, span: Span) -> Expr {
    let is_fallible = !collection.is_unboxed || matches!(collection.ty, Type::List(_));
    let item = Expr::new(ExprKind::Index(Box::new(collection), Box::new(key)), ty.clone());
    if is_fallible { item.or_fail(span) } else { item }
}

pub(super) fn constant_expression(constant: Constant, ty: &Type) -> Expr {
    let is_bool = matches!(constant, Constant::Bool(_));
    Expr::new(ExprKind::Constant(constant), ty.clone()).unboxed_if(is_bool)
}

/// The value of a literal that may be negated or widened.
pub(super) fn constant(expression: &checked::Expr) -> Option<Constant> {
    match &expression.kind {
        checked::ExprKind::Literal(literal) => Some(literal_constant(literal)),
        checked::ExprKind::Negate(operand) => match operand.kind {
            checked::ExprKind::Literal(Literal::Int(value)) => Some(Constant::Int(-value)),
            checked::ExprKind::Literal(Literal::Float(value)) => Some(Constant::Float(-value)),
            checked::ExprKind::Literal(Literal::Infinity) => Some(Constant::MinusInfinity),
            _ => None,
        },
        checked::ExprKind::Widen(operand) => match constant(operand)? {
            Constant::Int(value) => Some(Constant::Float(value as f64)),
            Constant::Infinity => Some(Constant::Float(f64::INFINITY)),
            Constant::MinusInfinity => Some(Constant::Float(f64::NEG_INFINITY)),
            other => Some(other),
        },
        _ => None,
    }
}

fn literal_constant(literal: &Literal) -> Constant {
    match literal {
        Literal::Int(value) => Constant::Int(*value),
        Literal::Infinity => Constant::Infinity,
        Literal::Float(value) => Constant::Float(*value),
        Literal::Bool(value) => Constant::Bool(*value),
        Literal::String(text) => Constant::String(text.clone()),
        Literal::Nil => Constant::Nil,
    }
}
