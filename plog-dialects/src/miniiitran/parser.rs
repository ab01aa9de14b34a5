//! Parses MiniIITRAN. Line ends mean nothing, so an expression runs as far as it can.

use std::collections::BTreeMap;

use plog_front::Nesting;
use plog_front::syntax::{BinaryOperator, Name};

use super::syntax::{Expr, ExprKind, Program, Stmt, Type, Unary};
use crate::common::operators::{
    ADD, AT_LEAST, AT_MOST, DIVIDE, EQUAL, Entry, GREATER, LESS, MULTIPLY, NOT_EQUAL, SUBTRACT,
};
use crate::common::{Class, Outcome, Parser, Tokens, fail};

const TYPES: &[(&str, Type)] =
    &[("INTEGER", Type::Integer), ("LOGICAL", Type::Logical), ("CHARACTER", Type::Character)];

const UNARY: &[(&str, Unary)] = &[
    ("~", Unary::Negate),
    ("NOT", Unary::Not),
    ("INT", Unary::Convert(Type::Integer)),
    ("LG", Unary::Convert(Type::Logical)),
    ("CHAR", Unary::Convert(Type::Character)),
];

const LEVELS: &[&[Entry]] = &[
    &[("OR", BinaryOperator::Or)],
    &[("AND", BinaryOperator::And)],
    &[LESS, AT_MOST, ("≤", AT_MOST.1), GREATER, AT_LEAST, ("≥", AT_LEAST.1), ("=", EQUAL.1), ("#", NOT_EQUAL.1)],
    &[ADD, SUBTRACT],
    &[MULTIPLY, DIVIDE],
];

pub fn program(tokens: Tokens) -> Outcome<Program> {
    let parser = &mut Parser::new(tokens);
    let mut variables = BTreeMap::new();
    let mut statements = Vec::new();
    while let Some(ty) = parser.eat_any(TYPES) {
        variables.insert(variable(parser)?.text.to_ascii_lowercase(), ty);
        while parser.eat(",") {
            variables.insert(variable(parser)?.text.to_ascii_lowercase(), ty);
        }
    }
    while parser.class() != Class::End {
        statements.push(statement(parser)?);
    }
    Ok(Program { variables, statements, end: parser.span() })
}

fn variable(parser: &mut Parser) -> Outcome<Name> {
    parser.name("a variable's name")
}

fn statement(parser: &mut Parser) -> Outcome<Stmt> {
    parser.nested(|parser| {
        let start = parser.span();
        Ok(if parser.eat("STOP") {
            Stmt::Stop(start)
        } else if parser.at("DO") {
            Stmt::Do(parser.enclosed(["DO", "END"], &[], statement)?)
        } else if parser.eat("IF") {
            Stmt::If(parser.conditional(expression, statement, Parser::eat_else_if)?)
        } else if parser.eat("WHILE") {
            Stmt::While(expression(parser)?, Box::new(statement(parser)?))
        } else if parser.eat_any(TYPES).is_some() {
            return fail(start, "declarations must come before all statements");
        } else {
            Stmt::Evaluate(expression(parser)?)
        })
    })
}

fn expression(parser: &mut Parser) -> Outcome<Expr> {
    let left = parser.operators(LEVELS, operand, |operator, left: Expr, right| Expr {
        span: left.span.to(right.span),
        kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)),
    })?;
    if !parser.eat("<-") {
        return Ok(left);
    }
    let ExprKind::Variable(name) = left.kind else { return fail(left.span, "only a variable can stand before `<-`") };
    let value = parser.nested(expression)?;
    Ok(Expr { span: left.span.to(value.span), kind: ExprKind::Assign(name, Box::new(value)) })
}

fn operand(parser: &mut Parser) -> Outcome<Expr> {
    let start = parser.span();
    let kind = match parser.class() {
        Class::Int => ExprKind::Integer(parser.int(1)?),
        Class::Character => ExprKind::Character(parser.quoted().as_bytes()[0]),
        Class::Name => ExprKind::Variable(variable(parser)?),
        _ if parser.at("(") => parser.between(["(", ")"], expression)?.kind,
        _ if parser.eat("-") => {
            if parser.class() != Class::Int || parser.span().start != start.end {
                return fail(start, "here `-` must touch a number's digits: negate anything else with `~`");
            }
            ExprKind::Integer(parser.int(-1)?)
        }
        _ => match parser.eat_any(UNARY) {
            Some(operator) => ExprKind::Unary(operator, Box::new(parser.nested(operand)?)),
            None => return Err(parser.expected("an expression")),
        },
    };
    Ok(Expr { kind, span: parser.since(start) })
}
