//! Prints expressions.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{Argument, BinaryOperator, Choice, Expr, ExprKind, UnaryOperator};

/// Below every binary operator's precedence.
const CHOICE: u8 = 0;
/// Above every binary operator's precedence.
const PREFIX: u8 = u8::MAX - 1;
const SUFFIX: u8 = u8::MAX;

impl<'a> Printer<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expr) {
        match &expression.kind {
            ExprKind::Nil(ty) => self.tightly_bracketed("NIL", |printer| printer.ty(ty)),
            ExprKind::Variable(name) => self.name(name),
            ExprKind::Bracketed(inner) => self.parenthesised(inner),
            ExprKind::Unary(operator, operand) => {
                self.token(if operator.kind == UnaryOperator::Not { "!" } else { "-" });
                self.operand(operand, PREFIX);
            }
            ExprKind::Binary(..) => self.group(|printer| printer.operator_chain(expression, precedence(expression))),
            ExprKind::Choice(choice) => self.group(|printer| printer.choice(choice)),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Aggregate(aggregate) => self.aggregate(aggregate),
            ExprKind::Property(owner, name) => {
                self.operand(owner, SUFFIX);
                self.token(".");
                self.name(name);
            }
            ExprKind::Index(collection, key, _) => {
                self.operand(collection, SUFFIX);
                self.token("[");
                self.expression(key);
                self.token("]");
            }
            ExprKind::List(ty, elements) => {
                if let Some(ty) = ty {
                    self.token("list");
                    self.space();
                    self.ty(ty);
                    self.space();
                }
                let gap = if elements.iter().all(is_single_word) { Self::fill } else { Self::all_or_none };
                self.enclosed(["[", "]"], elements, gap, Self::expression);
            }
            ExprKind::Access(graph, subject) => {
                self.name(graph);
                self.tightly_bracketed(":", |printer| printer.subject(subject));
            }
            ExprKind::Query(query) => self.query(query),
            ExprKind::Call(name, arguments) => {
                self.name(name);
                self.enclosed(["(", ")"], arguments, Self::all_or_none, Self::argument);
            }
            literal => self.literal(literal),
        }
    }

    /// A word such as `where`, and the expression after it.
    pub(super) fn word_and_value(&mut self, word: &'a str, value: &'a Expr) {
        self.word(word);
        self.expression(value);
    }

    pub(super) fn literal(&mut self, literal: &ExprKind) {
        self.token(match literal {
            ExprKind::Int(value) => value.to_string(),
            ExprKind::Float(value) => format!("{value:?}"),
            ExprKind::Bool(truth) => truth.to_string(),
            ExprKind::String(text) => quoted(text),
            _ => "INF".to_owned(),
        });
    }

    /// Parts in brackets, with commas between them.
    pub(super) fn enclosed<Part>(
        &mut self,
        brackets: [&'a str; 2],
        parts: &'a [Part],
        gap: fn(&mut Self),
        each: impl Fn(&mut Self, &'a Part),
    ) {
        if parts.is_empty() {
            return brackets.into_iter().for_each(|bracket| self.token(bracket));
        }
        self.bracketed(brackets, |printer| printer.separated(parts, gap, each));
    }

    fn argument(&mut self, argument: &'a Argument) {
        match argument {
            Argument::Value(value) => self.expression(value),
            Argument::Property(name, _) => {
                self.token(".");
                self.name(name);
            }
            Argument::Named(name, value) => {
                self.name(name);
                self.word_and_value("=", value);
            }
        }
    }

    /// Operators of one precedence break together, each before its symbol.
    fn operator_chain(&mut self, expression: &'a Expr, level: u8) {
        match &expression.kind {
            ExprKind::Binary(operator, left, right) if operator.kind.precedence() == level => {
                self.operator_chain(left, level);
                self.indented(|printer| {
                    printer.line(Break::Spaced);
                    printer.word(operator.kind.symbol());
                    printer.operand(right, level + 1);
                });
            }
            _ => self.operand(expression, level),
        }
    }

    /// A chain of choices breaks together, before each `else`.
    fn choice(&mut self, Choice { then, condition, otherwise }: &'a Choice) {
        self.operand(then, CHOICE + 1);
        self.indented(|printer| {
            printer.group(|printer| {
                printer.line(Break::Spaced);
                printer.word_and_value("if", condition);
            });
            printer.line(Break::Spaced);
            printer.word("else");
        });
        match &otherwise.kind {
            ExprKind::Choice(next) => self.choice(next),
            _ => self.indented(|printer| printer.expression(otherwise)),
        }
    }

    /// A parsed tree has all the brackets that it needs, so only a built one gains any.
    fn operand(&mut self, operand: &'a Expr, least: u8) {
        if precedence(operand) < least { self.parenthesised(operand) } else { self.expression(operand) }
    }

    fn parenthesised(&mut self, inner: &'a Expr) {
        self.token("(");
        self.expression(inner);
        self.token(")");
    }

    fn tightly_bracketed(&mut self, before: &'a str, contents: impl FnOnce(&mut Self)) {
        self.token(before);
        self.token("(");
        contents(self);
        self.token(")");
    }
}

fn precedence(expression: &Expr) -> u8 {
    match &expression.kind {
        ExprKind::Binary(operator, ..) => BinaryOperator::precedence(operator.kind),
        ExprKind::Choice(_) => CHOICE,
        ExprKind::Unary(..) => PREFIX,
        _ => SUFFIX,
    }
}

fn is_single_word(expression: &Expr) -> bool {
    use ExprKind::{Bool, Float, Infinity, Int, String, Unary, Variable};
    match &expression.kind {
        Unary(_, operand) => is_single_word(operand),
        kind => matches!(kind, Int(_) | Float(_) | Bool(_) | String(_) | Infinity | Variable(_)),
    }
}

fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '\u{8}' => literal.push_str("\\b"),
            '\u{c}' => literal.push_str("\\f"),
            '\n' | '\r' | '\t' | '"' | '\\' => literal.extend(character.escape_default()),
            _ => literal.push(character),
        }
    }
    literal + "\""
}
