//! Checks list expressions and aggregates, and desugars `sum(xs)` and its kin.

use super::types::{ORDERED_TYPES, a};
use super::{Checker, literal, unknown};
use crate::checked::{
    Aggregate, AggregateFunction, Comprehension, Expr, ExprKind, Generator, Header, Literal, Source, Type, VariableId,
};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, AggregateKind};

impl<'a> Checker<'a> {
    /// `[x for ...]`
    pub(super) fn list_expression(&mut self, written: &'a syntax::Comprehension, span: Span) -> Expr {
        let start = word_for(&written.header);
        let (header, value) = self.header(&written.header, start, |checker| checker.value(&written.value));
        let ty = AggregateFunction::List.result(&value.ty);
        if value.ty == Type::Unknown || !self.is_shallow_enough(&ty, span) {
            return unknown(span);
        }
        let bracket = span.first_bytes("[".len());
        let aggregate =
            Aggregate { function: AggregateFunction::List, is_distinct: false, value: Some(value), span: bracket };
        comprehension(header, aggregate, ty)
    }

    /// `sum(x for ...)`, or in a `with`, `sum(x)`.
    pub(super) fn aggregate(&mut self, written: &'a syntax::Aggregate, span: Span) -> Expr {
        let Some(rows) = &written.header else { return self.group_aggregate(written, span) };
        let (header, value) =
            self.header(rows, word_for(rows), |checker| written.value.as_ref().map(|value| checker.value(value)));
        match self.aggregate_of(written, value) {
            Some((aggregate, ty)) => comprehension(header, aggregate, ty),
            None => unknown(written.word),
        }
    }

    /// The aggregate and the type of its result, if it takes such a value.
    pub(super) fn aggregate_of(
        &mut self,
        written: &syntax::Aggregate,
        value: Option<Expr>,
    ) -> Option<(Aggregate, Type)> {
        let function = function_of(written.kind);
        let mut ty = Type::Int;
        if let Some((value, argument)) = value.as_ref().zip(written.value.as_ref()) {
            if value.ty == Type::Unknown {
                return None;
            }
            if !takes(function, &value.ty) {
                let hint = self.aggregate_hint(function, value, argument.span);
                self.report(does_not_take(function, &value.ty, argument.span).with_hints(hint));
                return None;
            }
            if let Some(distinct) = written.distinct.filter(|_| !value.ty.is_comparable()) {
                let error = Diagnostic::error(distinct, format!("`distinct` does not take {}", a(&value.ty)));
                self.report(error.with_hint("it compares the values with `==`, and heaps cannot be compared"));
            }
            ty = function.result(&value.ty);
        }
        let aggregate = Aggregate { function, is_distinct: written.distinct.is_some(), value, span: written.word };
        self.is_shallow_enough(&ty, written.word).then_some((aggregate, ty))
    }

    fn aggregate_hint(&self, function: AggregateFunction, value: &Expr, span: Span) -> Option<String> {
        let word = function.word();
        let text = self.quote(span, "x");
        match &value.ty {
            Type::List(element) | Type::Queue(element) | Type::Set(element) if takes(function, element) => {
                Some(format!("for that of one collection, write `{word}(each for each in {text})`"))
            }
            Type::Bool => Some(format!("`int({text})` gives 1 for true and 0 for false")),
            Type::String => Some(format!("`float({text})` reads a number from a string")),
            _ if matches!(function, AggregateFunction::Min | AggregateFunction::Max) => {
                self.no_order_hint(&value.ty, span)
            }
            _ => None,
        }
    }

    /// A call of an aggregate's name with one argument, and no `for`, outside any `with`.
    pub(super) fn aggregate_call(
        &mut self,
        function: AggregateFunction,
        span: Span,
        written: &'a syntax::Argument,
    ) -> Expr {
        use AggregateFunction::{Max, Mean, Median, Min, Sum};
        let items = self.value_argument(written);
        let element = match &items.ty {
            Type::Unknown => return unknown(span),
            Type::List(element) | Type::Queue(element) | Type::Set(element)
                if matches!(function, Sum | Mean | Median | Min | Max) =>
            {
                Type::clone(element)
            }
            other => return self.reject(self.no_rows(function, span, Some((other, written.span())))),
        };
        if !takes(function, &element) {
            let label = format!("this is {}", a(&items.ty));
            return self.reject(does_not_take(function, &element, written.span()).with_label(label));
        }
        // In a condition, a NIL argument makes a call NIL, while a NIL source has no items. Only a sum can show that.
        let is_never_nil = matches!(items.kind, ExprKind::List(_));
        if function == Sum && self.context.is_lenient && !is_never_nil {
            return self.lenient_sum(items, element, span);
        }
        self.aggregate_elements(function, items, element, span)
    }

    /// `sum(x for x in items)`, or its like.
    fn aggregate_elements(&mut self, function: AggregateFunction, items: Expr, element: Type, span: Span) -> Expr {
        let ty = function.result(&element);
        let item = self.hidden_variable("item", span, element);
        let aggregate = Aggregate { function, is_distinct: false, value: Some(self.read(item, span)), span };
        comprehension(each_of(item, items, span), aggregate, ty)
    }

    /// `NIL if xs == NIL else sum(x for x in xs)`. Anything but a variable is first named by `first(... for xs in [items])`.
    fn lenient_sum(&mut self, items: Expr, element: Type, span: Span) -> Expr {
        if items.as_variable().is_some() {
            let nil = literal(Literal::Nil, element.clone(), span);
            let is_nil = items.clone().compared_with_nil();
            let sum = self.aggregate_elements(AggregateFunction::Sum, items, element.clone(), span);
            return Expr::new(ExprKind::Choice(Box::new([is_nil, nil, sum])), element, span);
        }
        let named = self.hidden_variable("items", span, items.ty.clone());
        let sum = self.lenient_sum(self.read(named, span), element.clone(), span);
        let ty = Type::List(Box::new(items.ty.clone()));
        let alone = Expr::new(ExprKind::List(vec![items]), ty, span);
        let first = Aggregate { function: AggregateFunction::First, is_distinct: false, value: Some(sum), span };
        comprehension(each_of(named, alone, span), first, element)
    }

    /// The error for an aggregate that stands outside any `with` and has no `for`. It may have one argument, of some type.
    pub(super) fn no_rows(
        &self,
        function: AggregateFunction,
        span: Span,
        argument: Option<(&Type, Span)>,
    ) -> Diagnostic {
        let word = function.word();
        let text = argument.map_or("", |(_, span)| self.quote(span, "x"));
        let error = Diagnostic::error(span, format!("this `{word}` has no rows to aggregate"));
        let hint = match (function, argument.map(|(ty, _)| ty)) {
            (AggregateFunction::Count, Some(Type::Graph)) => {
                format!("`node_count({text})` and `edge_count({text})` give a graph's size")
            }
            (AggregateFunction::Count, Some(ty)) if ty.is_collection() => {
                format!("`length({text})` counts a collection")
            }
            (_, Some(Type::Map(..))) => format!("for the map's values, write `{word}({text}[key] for key in {text})`"),
            (_, Some(Type::List(_) | Type::Queue(_) | Type::Set(_))) => {
                format!("write `{word}(each for each in {text})`")
            }
            _ => {
                let value = if text.is_empty() { "x" } else { text };
                return error
                    .with_hint(format!("give it rows of its own: `{word}({value} for ... in ...)`"))
                    .with_hint(format!(
                        "for each group of a header's rows: `group by ... with {word}_of = {word}({text})`"
                    ));
            }
        };
        error.with_hint(hint)
    }
}

/// An expression that makes one value of a header's rows.
pub fn comprehension(header: Header, aggregate: Aggregate, ty: Type) -> Expr {
    let span = aggregate.span;
    Expr::new(ExprKind::Comprehension(Box::new(Comprehension { header, aggregate })), ty, span)
}

/// `for item in items`
fn each_of(item: VariableId, items: Expr, span: Span) -> Header {
    let first = Generator { variables: vec![item], source: Source::Collection(items), kind_tests: Vec::new(), span };
    Header { first, clauses: Vec::new() }
}

fn word_for(header: &syntax::Header) -> Span {
    header.span.first_bytes("for".len())
}

fn function_of(kind: AggregateKind) -> AggregateFunction {
    match kind {
        AggregateKind::Count => AggregateFunction::Count,
        AggregateKind::Sum => AggregateFunction::Sum,
        AggregateKind::Mean => AggregateFunction::Mean,
        AggregateKind::Median => AggregateFunction::Median,
        AggregateKind::Min => AggregateFunction::Min,
        AggregateKind::Max => AggregateFunction::Max,
        AggregateKind::First => AggregateFunction::First,
        AggregateKind::Collect => AggregateFunction::Collect,
    }
}

fn takes(function: AggregateFunction, value: &Type) -> bool {
    match function {
        AggregateFunction::Sum | AggregateFunction::Mean | AggregateFunction::Median => value.is_number(),
        AggregateFunction::Min | AggregateFunction::Max => value.is_ordered(),
        AggregateFunction::Count | AggregateFunction::First | AggregateFunction::Collect | AggregateFunction::List => {
            true
        }
    }
}

fn does_not_take(function: AggregateFunction, value: &Type, span: Span) -> Diagnostic {
    let word = function.word();
    match function {
        AggregateFunction::Min | AggregateFunction::Max => {
            Diagnostic::error(span, format!("`{word}` takes values that have an order, not {}", a(value)))
                .with_hint(ORDERED_TYPES)
        }
        _ => Diagnostic::error(span, format!("`{word}` takes numbers, not {}", a(value))),
    }
}
