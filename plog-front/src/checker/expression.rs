//! Checks expressions, apart from operators, calls and those that search a graph.

use std::sync::Arc;

use super::operator::Operand;
use super::types::a;
use super::{Checker, literal, unknown};
use crate::builtins::Usage;
use crate::checked::{Expr, ExprKind, Literal, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, Name};

impl<'a> Checker<'a> {
    /// Checks an expression that must have a value.
    pub(super) fn value(&mut self, written: &'a syntax::Expr) -> Expr {
        let value = self.expression(written);
        if value.ty == Type::Void { self.reject(self.no_result(&value, written.span)) } else { value }
    }

    fn no_result(&self, call: &Expr, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, "this call has no result to use");
        match call.kind {
            ExprKind::Call(function, _) => {
                error.with_related(self.program[function].span, "it is declared with no `return` type")
            }
            ExprKind::Builtin(builtin, ..) if builtin.usages().last() == Some(Usage::Change) => {
                error.with_hint(format!("`{}` changes its last argument in place", builtin.row().name))
            }
            ExprKind::Format(..) => error.with_hint("`format` gives the text as a string"),
            _ => error,
        }
    }

    pub(super) fn expression(&mut self, written: &'a syntax::Expr) -> Expr {
        self.nesting.current += 1;
        self.nesting.deepest = self.nesting.deepest.max(self.nesting.current);
        let value = self.expression_by_form(written);
        self.nesting.current -= 1;
        value
    }

    fn expression_by_form(&mut self, written: &'a syntax::Expr) -> Expr {
        let span = written.span;
        match &written.kind {
            syntax::ExprKind::Int(value) => literal(Literal::Int(*value), Type::Int, span),
            syntax::ExprKind::Float(value) => literal(Literal::Float(*value), Type::Float, span),
            syntax::ExprKind::Bool(value) => literal(Literal::Bool(*value), Type::Bool, span),
            syntax::ExprKind::String(text) => literal(Literal::String(text.clone()), Type::String, span),
            syntax::ExprKind::Infinity => literal(Literal::Infinity, Type::Int, span),
            syntax::ExprKind::Nil(ty) => literal(Literal::Nil, self.ty(ty), span),
            syntax::ExprKind::Variable(name) => self.variable(name),
            syntax::ExprKind::Bracketed(inner) => self.expression(inner),
            syntax::ExprKind::Unary(operator, operand) => self.unary(*operator, operand),
            syntax::ExprKind::Binary(operator, ..)
                if operator.kind == syntax::BinaryOperator::And && self.context.is_lenient =>
            {
                self.reordered_and(written, operator.span)
            }
            syntax::ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            syntax::ExprKind::Property(owner, name) => {
                let value = self.value(owner);
                self.property_of((value, owner.span), name)
            }
            syntax::ExprKind::Choice(choice) => self.choice(choice),
            syntax::ExprKind::Comprehension(comprehension) => self.list_expression(comprehension, span),
            syntax::ExprKind::Aggregate(aggregate) => self.aggregate(aggregate, span),
            syntax::ExprKind::Index(collection, key, brackets) => self.index(collection, key, *brackets),
            syntax::ExprKind::List(element, elements) => self.list(element.as_ref(), elements, span),
            syntax::ExprKind::Access(graph, subject) => self.access(graph, subject, span),
            syntax::ExprKind::Query(query) => self.query(query),
            syntax::ExprKind::Call(name, arguments) => self.call(name, arguments),
        }
    }

    /// A property of a node or an edge, or a record's field.
    pub(super) fn property_of(&mut self, (owner, span): Operand, name: &'a Name) -> Expr {
        let hint = match &owner.ty {
            Type::Node | Type::Edge => {
                let property = self.property(name);
                let ty = self.program[property].ty.clone();
                return Expr::new(ExprKind::Property(Box::new(owner), property), ty, name.span);
            }
            Type::Record(record) => {
                let record = Arc::clone(record);
                return self.field_of(owner, &record, name);
            }
            Type::Unknown => return unknown(name.span),
            _ if matches!(&*name.text, "length" | "len" | "size") => {
                format!("call `length({})`", self.quote(span, "x"))
            }
            Type::Int if matches!(&*name.text, "year" | "month" | "day" | "hour" | "weekday") => {
                format!("call `{}({})`", name.text, self.quote(span, "x"))
            }
            Type::List(element) if matches!(**element, Type::Node | Type::Edge | Type::Record(_)) => {
                format!(
                    "for that of each element, write `[each.{} for each in {}]`",
                    name.text,
                    self.quote(span, "items")
                )
            }
            _ => self
                .undeclared_property_hint(&owner, &Type::Node)
                .unwrap_or_else(|| "only nodes and edges have properties, and records fields".to_owned()),
        };
        self.reject(Diagnostic::error(name.span, format!("{} has no properties", a(&owner.ty))).with_hint(hint))
    }

    fn index(&mut self, written: &'a syntax::Expr, key: &'a syntax::Expr, span: Span) -> Expr {
        let collection = self.value(written);
        let (key_type, ty) = match &collection.ty {
            Type::List(element) => (&Type::Int, &**element),
            Type::Map(key, value) => (&**key, &**value),
            Type::Unknown => (&Type::Unknown, &Type::Unknown),
            other => {
                let hint = self.index_hint(other, written.span, key.span);
                self.report(Diagnostic::error(span, format!("cannot index {}", a(other))).with_hint(hint));
                (&Type::Unknown, &Type::Unknown)
            }
        };
        let key = self.expect(key, key_type);
        let ty = ty.clone();
        Expr::new(ExprKind::Index(Box::new(collection), Box::new(key)), ty, span)
    }

    fn list(&mut self, element: Option<&syntax::Type>, written: &'a [syntax::Expr], span: Span) -> Expr {
        let values: Vec<_> = written.iter().map(|element| self.value(element)).collect();
        let element = match (element, values.first()) {
            (Some(element), _) => self.ty(element),
            (None, Some(Expr { ty: Type::Int, .. })) if values.iter().any(|value| value.ty == Type::Float) => {
                Type::Float
            }
            (None, Some(first)) => first.ty.clone(),
            (None, None) => {
                return self.reject(
                    Diagnostic::error(span, "an empty list needs a type")
                        .with_hint("write it like `list int []`; a list with no initialiser starts empty too"),
                );
            }
        };
        let ty = Type::List(Box::new(element.clone()));
        if element == Type::Unknown || !self.is_shallow_enough(&ty, span) {
            return unknown(span);
        }
        let convert = |(value, written): (Expr, &syntax::Expr)| self.convert(value, written.span, &element);
        let elements = values.into_iter().zip(written).map(convert).collect();
        Expr::new(ExprKind::List(elements), ty, span)
    }

    fn index_hint(&self, ty: &Type, indexed: Span, key: Span) -> String {
        let text = self.quote(indexed, "x");
        let position = self.quote(key, "i");
        match ty {
            Type::String => format!("`substring({text}, {position}, {position} + 1)` gives one character"),
            Type::Graph => format!("`{text}:({})` finds a node", self.as_place(key)),
            Type::Set(_) => format!("`contains({position}, {text})` says whether it holds a value"),
            Type::Queue(_) | Type::Heap(..) => format!("`peek({text})` gives the one that is next"),
            Type::Node | Type::Edge | Type::Record(_) if position.starts_with('"') => {
                format!("write `{text}.{}`", position.trim_matches('"'))
            }
            _ => "only a list or a map can be indexed".to_owned(),
        }
    }
}
