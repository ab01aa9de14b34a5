//! Makes the pieces of syntax that a query leaves out, and names that cannot meet the user's.

use plog_front::syntax::{
    Aggregate, AggregateKind, Argument, Clause, ClauseKind, Expr, ExprKind, Generator, Header, LoopVariable, Name,
    Source,
};
use plog_front::{Sources, Span};

/// A name that stands nowhere in what the user typed: `stem` and a number.
pub fn fresh(stem: &str, typed: &Sources) -> String {
    let is_free = |name: &String| !typed.files().iter().any(|file| file.text.contains(name));
    (0..).map(|number| format!("{stem}{number}")).find(is_free).unwrap_or_default()
}

/// What the user typed at a span.
pub fn text_at(span: Span, typed: &Sources) -> &str {
    &typed.file(span.file).text[span.range()]
}

pub fn name(text: &str, span: Span) -> Name {
    Name { text: text.to_owned(), span }
}

pub fn variable(text: &str, span: Span) -> Expr {
    Expr { kind: ExprKind::Variable(name(text, span)), span }
}

pub fn int(value: i64, span: Span) -> Expr {
    Expr { kind: ExprKind::Int(value), span }
}

/// The call has the span of its first argument.
pub fn call(function: &str, first: Expr, rest: impl IntoIterator<Item = Expr>) -> Expr {
    let span = first.span;
    let arguments = [first].into_iter().chain(rest).map(Argument::Value).collect();
    Expr { kind: ExprKind::Call(name(function, span), arguments), span }
}

pub fn clause(kind: ClauseKind, span: Span) -> Clause {
    Clause { kind, words: span, span }
}

/// `count(1 for header)`
pub fn row_count(header: Header) -> Expr {
    let span = header.span;
    let value = Some(int(1, span));
    let count = Aggregate { kind: AggregateKind::Count, word: span, distinct: None, value, header: Some(header) };
    Expr { kind: ExprKind::Aggregate(Box::new(count)), span }
}

/// `for row in 0..1`
pub fn one_row(span: Span, typed: &Sources) -> Header {
    let variables = vec![LoopVariable { ty: None, name: name(&fresh("row", typed), span) }];
    let source = Source::Range(int(0, span), int(1, span));
    Header { generator: Generator { variables, pattern: None, source, span }, clauses: Vec::new(), span }
}
