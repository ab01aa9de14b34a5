//! Checks `where` conditions and queries, and desugars `where p = v`.

use super::Checker;
use crate::checked::visit::operands;
use crate::checked::{
    Comparison, Comprehension, Expr, ExprKind, FormatPiece, Label, Link, Literal, Query, QueryKind, QuerySource, Type,
    VariableId,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Filter, Operator};

impl<'a> Checker<'a> {
    /// A pattern's `where`. The subjects are what `p = v` constrains.
    pub(super) fn filter(&mut self, filter: &'a Filter, subjects: &[VariableId]) -> Vec<Expr> {
        match filter {
            Filter::Condition(condition) => self.conditions(conjuncts(condition)),
            Filter::Settings(settings) => {
                into_conditions(settings.iter().flat_map(|setting| self.setting_tests(setting, subjects)).collect())
            }
        }
    }

    /// The parts of an `and`, in the order to try them.
    pub(super) fn conditions(&mut self, parts: Vec<&'a syntax::Expr>) -> Vec<Expr> {
        self.conditionally(|checker| {
            into_conditions(parts.into_iter().map(|part| checker.expect(part, &Type::Bool)).collect())
        })
    }

    /// An `and` further inside a condition or sort key.
    pub(super) fn reordered_and(&mut self, written: &'a syntax::Expr, span: Span) -> Expr {
        balanced(self.conditions(conjuncts(written)), ExprKind::And, span)
    }

    /// `subject.p == v`, for each subject.
    fn setting_tests(&mut self, setting: &'a syntax::Setting, subjects: &[VariableId]) -> Vec<Expr> {
        let name = &setting.property;
        let value = self.value(&setting.value);
        if self.scopes.variable(&name.text).is_some() && matches!(value.ty, Type::Node | Type::Edge) {
            let property = self.property(name);
            if self.program[property].ty != value.ty {
                let error = Diagnostic::error(name.span, format!("`{0} = ...` tests a property `{0}`", name.text));
                return vec![self.reject(error.with_hint(format!(
                    "to compare the variable, write `{} == {}`",
                    name.text,
                    self.quote(setting.value.span, "...")
                )))];
            }
        }
        if !self.may_copy(size(&value) * subjects.len().saturating_sub(1), name.span) {
            return Vec::new();
        }
        let equal = Operator { kind: BinaryOperator::Compare(Comparison::Equal), span: name.span };
        let test = |&subject| {
            let owner = self.reference(subject, name.span);
            let property = self.property_of((owner, name.span), name);
            self.operation(equal, (property, name.span), (value.clone(), setting.value.span))
        };
        subjects.iter().map(test).collect()
    }

    pub(super) fn query(&mut self, written: &'a syntax::Query) -> Expr {
        let pattern = self.pattern(&written.pattern, &[]);
        let source = match &written.graph {
            Some(graph) => QuerySource::Graph(self.expect(graph, &Type::Graph)),
            None => self.enclosing_source(written.kind, written.word, written.pattern.span),
        };
        query(Query { kind: written.kind, pattern, source }, written.word)
    }

    /// The source of a query that names no graph.
    pub(super) fn enclosing_source(&mut self, kind: QueryKind, span: Span, pattern: Span) -> QuerySource {
        if !self.context.has_enclosing_graph {
            let word = kind.word();
            let mended = format!("{word}({} in {})", self.quote(pattern, "..."), self.graph_in_scope());
            self.report(
                Diagnostic::error(span, format!("this `{word}` does not say which graph to search")).with_hint(
                    format!("write `{mended}`; only in the `where` of a pattern or a step may the graph be left out"),
                ),
            );
        }
        QuerySource::Enclosing
    }

    /// Keeps count of copies, because sugar inside sugar can make a short program grow exponentially.
    pub(super) fn may_copy(&mut self, bytes: usize, span: Span) -> bool {
        let was_within_limit = self.copied_bytes <= limits::COPIED_BYTES;
        self.copied_bytes = self.copied_bytes.saturating_add(bytes);
        let is_within_limit = self.copied_bytes <= limits::COPIED_BYTES;
        if was_within_limit && !is_within_limit {
            self.report(
                Diagnostic::error(span, "the program is too large once its patterns are written out")
                    .with_hint("move a large condition into a function, and call that"),
            );
        }
        is_within_limit
    }
}

pub fn query(query: Query, span: Span) -> Expr {
    let ty = if query.kind == QueryKind::Count { Type::Int } else { Type::Bool };
    Expr::new(ExprKind::Query(Box::new(query)), ty, span)
}

/// Roughly, the bytes that a copy of an expression takes.
pub fn size(expression: &Expr) -> usize {
    let label = |label: &Label| size_of::<Label>() + if let Label::Literal(text) = label { text.len() } else { 0 };
    let link = |link: &Link| size_of::<Link>() + link.labels.iter().map(label).sum::<usize>();
    let piece = |piece: &FormatPiece| if let FormatPiece::Text(text) = piece { text.len() } else { 0 };
    let owned = match &expression.kind {
        ExprKind::Literal(Literal::String(text)) => text.len(),
        ExprKind::Format(_, pieces) => pieces.iter().map(piece).sum(),
        ExprKind::Query(query) => size_of::<Query>() + query.pattern.links.iter().map(link).sum::<usize>(),
        ExprKind::Comprehension(inner) => {
            let patterns = inner.header.generators().filter_map(|generator| generator.source.pattern());
            let links: usize = patterns.flat_map(|pattern| &pattern.links).map(link).sum();
            size_of::<Comprehension>() + size_of_val(&inner.header.clauses[..]) + links
        }
        ExprKind::HasKind(_, kinds) => size_of_val(&kinds[..]),
        _ => 0,
    };
    size_of::<Expr>() + owned + operands(expression).into_iter().map(size).sum::<usize>()
}

/// Splits a condition at each outermost `and`.
pub fn conjuncts(condition: &syntax::Expr) -> Vec<&syntax::Expr> {
    let mut parts = Vec::new();
    let mut pending = vec![condition];
    while let Some(part) = pending.pop() {
        match &part.unbracketed().kind {
            syntax::ExprKind::Binary(Operator { kind: BinaryOperator::And, .. }, left, right) => {
                pending.extend([&**right, &**left]);
            }
            _ => parts.push(part),
        }
    }
    parts
}

/// Makes conditions of the parts of an `and`. Those that may fail go last, where the others can guard them.
fn into_conditions(mut parts: Vec<Expr>) -> Vec<Expr> {
    parts.iter_mut().for_each(Expr::make_lenient);
    parts.sort_by_cached_key(Expr::may_fail);
    parts
}

/// Joins one or more parts with `and` or `or` into a balanced tree, which keeps their order and bounds its depth.
pub fn balanced(mut parts: Vec<Expr>, join: fn(Box<Expr>, Box<Expr>) -> ExprKind, span: Span) -> Expr {
    let later = parts.split_off(parts.len().div_ceil(2));
    if later.is_empty() {
        return parts.remove(0);
    }
    Expr::new(join(Box::new(balanced(parts, join, span)), Box::new(balanced(later, join, span))), Type::Bool, span)
}
