//! Checks `where` conditions and queries, and desugars two of them: `where p = v` and `node:T`.

use super::{Checker, Clause, Context, NamedNode};
use crate::checked::visit::operands;
use crate::checked::{
    Comparison, Expr, ExprKind, FormatPiece, Label, Link, Literal, Query, QueryKind, QuerySource, Type, VariableId,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Filter, Name, Operator};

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
        into_conditions(parts.into_iter().map(|part| self.expect(part, &Type::Bool)).collect())
    }

    /// An `and` further inside a condition or sort key.
    pub(super) fn reordered_and(&mut self, written: &'a syntax::Expr, span: Span) -> Expr {
        conjunction(self.conditions(conjuncts(written)), span)
    }

    /// `subject.p == v`, for each subject.
    fn setting_tests(&mut self, setting: &'a syntax::Setting, subjects: &[VariableId]) -> Vec<Expr> {
        let name = &setting.property;
        let value = self.value(&setting.value);
        if self.scopes.variable(&name.text).is_some() && matches!(value.ty, Type::Node | Type::Edge) {
            let property = self.property(name);
            if self.program[property].ty != value.ty {
                let error = Diagnostic::error(name.span, format!("`{0} = ...` tests a property `{0}`", name.text));
                return vec![self.reject(error.with_hint("to compare the variable, write `==`"))];
            }
        }
        if !self.may_copy(size(&value) * subjects.len().saturating_sub(1), name.span) {
            return Vec::new();
        }
        let equal = Operator { kind: BinaryOperator::Compare(Comparison::Equal), span: name.span };
        let test = |&subject| {
            let owner = self.reference(subject, name.span);
            let property = self.property_of(owner, name);
            self.operation(equal, (property, name.span), (value.clone(), setting.value.span))
        };
        subjects.iter().map(test).collect()
    }

    pub(super) fn query(&mut self, written: &'a syntax::Query) -> Expr {
        let pattern = self.pattern(&written.pattern, &[]);
        let source = match &written.graph {
            Some(graph) => QuerySource::Graph(self.expect(graph, &Type::Graph)),
            None => self.enclosing_source(written.kind, written.word),
        };
        query(Query { kind: written.kind, pattern, source }, written.word)
    }

    /// The source of a query that names no graph.
    fn enclosing_source(&mut self, kind: QueryKind, span: Span) -> QuerySource {
        if self.context.clause != Some(Clause::PatternWhere) {
            let word = kind.word();
            self.report(
                Diagnostic::error(span, format!("this `{word}` does not say which graph to search")).with_hint(
                    format!("write `{word}(... in G)`; only in a pattern's own `where` may `in G` be left out"),
                ),
            );
        }
        QuerySource::Enclosing
    }

    /// The test for a loop variable's `node:T`, unless `T` has been reported as unknown or faulty.
    pub(super) fn filter_test(&mut self, name: &Name, node: VariableId) -> Option<Expr> {
        let NamedNode { definition, size } = *self.named_nodes.get(&*name.text)?;
        self.may_copy(size?, name.span).then(|| self.named_node_test(definition, node, name.span))
    }

    /// Whether `node` fits a named node. Each use checks the pattern afresh, and so gets variables of its own.
    pub(super) fn named_node_test(&mut self, definition: &'a syntax::NamedNode, node: VariableId, span: Span) -> Expr {
        let blocks = self.scopes.hide_blocks();
        let out_of_scope = std::mem::take(&mut self.out_of_scope);
        let declared = [(&definition.variable, node)];
        let mut pattern = self.within(Context::default(), |checker| checker.pattern(&definition.pattern, &declared));
        self.scopes.restore(blocks);
        self.out_of_scope = out_of_scope;
        pattern.variables.retain(|&other| other != node);
        let mut test = query(Query { kind: QueryKind::Exists, pattern, source: QuerySource::Enclosing }, span);
        test.make_lenient();
        test
    }

    /// Keeps count of copies, because sugar inside sugar can make a short program grow exponentially.
    fn may_copy(&mut self, bytes: usize, span: Span) -> bool {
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

/// Joins one or more parts into a balanced tree, which keeps their order and bounds its depth.
fn conjunction(mut parts: Vec<Expr>, span: Span) -> Expr {
    let later = parts.split_off(parts.len().div_ceil(2));
    if later.is_empty() {
        return parts.remove(0);
    }
    let kind = ExprKind::And(Box::new(conjunction(parts, span)), Box::new(conjunction(later, span)));
    Expr::new(kind, Type::Bool, span)
}
