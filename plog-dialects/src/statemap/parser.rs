//! Parses StateMap.

use std::cell::Cell;

use plog_front::Nesting;
use plog_front::syntax::{BinaryOperator, Name};

use super::lexer::unescaped;
use super::syntax::{Dfa, Expr, ExprKind, Scalar, State, Stmt, Type, Variable};
use crate::common::operators::{
    ADD, AT_LEAST, AT_MOST, DIVIDE, EQUAL, Entry, GREATER, LESS, MULTIPLY, NOT_EQUAL, REMAINDER, SUBTRACT,
};
use crate::common::{Class, Outcome, Parser, Tokens, fail};

const SCALARS: &[(&str, Scalar)] = &[("int", Scalar::Int), ("float", Scalar::Float), ("string", Scalar::String)];

const LEVELS: &[&[Entry]] = &[
    &[("||", BinaryOperator::Or)],
    &[("&&", BinaryOperator::And)],
    &[EQUAL, NOT_EQUAL, LESS, AT_MOST, GREATER, AT_LEAST],
    &[ADD, SUBTRACT],
    &[MULTIPLY, DIVIDE, REMAINDER],
];
/// The levels that a `!` takes in.
const UNDER_NOT: &[&[Entry]] = LEVELS.split_at(2).1;

pub fn program(tokens: Tokens) -> Outcome<Vec<Dfa>> {
    let parser = &mut Parser::new(tokens);
    let mut automata = Vec::new();
    while parser.class() != Class::End {
        automata.push(dfa(parser)?);
    }
    Ok(automata)
}

fn dfa(parser: &mut Parser) -> Outcome<Dfa> {
    let start = parser.span();
    let result = if parser.eat("void") { Some(Type::Void) } else { variable_type(parser)? };
    let result = result.ok_or_else(|| parser.expected("a DFA's type, as in `void DFA main()`"))?;
    parser.expect("DFA")?;
    let name = parser.name("the DFA's name")?;
    let parameters = parser.enclosed(["(", ")"], &[","], |parser| {
        let ty = variable_type(parser)?.ok_or_else(|| parser.expected("the parameter's type"))?;
        Ok((ty, parser.name("the parameter's name")?))
    })?;
    let mut setup = Vec::new();
    let mut states = Vec::new();
    parser.enclosed(["{", "}"], &[], |parser| {
        if states.is_empty() && (parser.class() == Class::Fixed || parser.ahead(1, "=")) {
            setup.extend(declarations_and_assignments(parser)?);
            return parser.expect(";");
        }
        let name = parser.name("a state's name")?;
        states.push(State { name, body: parser.enclosed(["{", "}"], &[], statement)?.into_iter().flatten().collect() });
        Ok(())
    })?;
    Ok(Dfa { result, name, parameters, setup, states, span: parser.since(start) })
}

fn variable_type(parser: &mut Parser) -> Outcome<Option<Type>> {
    if parser.at("void") {
        return fail(parser.span(), "only a DFA can be `void`");
    }
    let element =
        |parser: &mut Parser| parser.eat_any(SCALARS).ok_or_else(|| parser.expected("`int`, `float` or `string`"));
    let stack = parser.after("stack", |parser| parser.between(["<", ">"], element))?;
    Ok(stack.map(Type::Stack).or_else(|| parser.eat_any(SCALARS).map(Type::Scalar)))
}

fn statement(parser: &mut Parser) -> Outcome<Vec<Stmt>> {
    let one = Expr::new(ExprKind::Int(1), parser.span());
    let statements = if parser.eat("return") {
        vec![Stmt::Return(if parser.at(";") { one } else { expression(parser)? })]
    } else if parser.ahead(1, "<-") {
        let target = parser.name("a state's name")?;
        parser.take();
        vec![Stmt::Transition(target, if parser.eat("*") { one } else { expression(parser)? })]
    } else if parser.ahead(1, "=") || ["int", "float", "string", "stack", "void"].iter().any(|word| parser.at(word)) {
        declarations_and_assignments(parser)?
    } else {
        vec![Stmt::Evaluate(expression(parser)?)]
    };
    parser.expect(";").map(|()| statements)
}

/// A list with commas, in which a type holds until the next.
fn declarations_and_assignments(parser: &mut Parser) -> Outcome<Vec<Stmt>> {
    let mut statements = Vec::new();
    let mut ty = None;
    while statements.is_empty() || parser.eat(",") {
        ty = variable_type(parser)?.or(ty);
        let name = parser.name("a variable's name")?;
        statements.push(match (ty, parser.after("=", expression)?) {
            (Some(ty), value) => Stmt::Declare(ty, name, value),
            (None, Some(value)) => Stmt::Assign(variable(name), value),
            (None, None) => return Err(parser.expected("`=`")),
        });
    }
    Ok(statements)
}

fn expression(parser: &mut Parser) -> Outcome<Expr> {
    operators(parser, LEVELS)
}

fn operators(parser: &mut Parser, levels: &[&[Entry]]) -> Outcome<Expr> {
    parser.operators(levels, operand, |operator, left: Expr, right| {
        let span = left.span.to(right.span);
        Expr::new(ExprKind::Binary(operator, Box::new(left), Box::new(right)), span)
    })
}

fn operand(parser: &mut Parser) -> Outcome<Expr> {
    let start = parser.span();
    let kind = match parser.class() {
        Class::Int => ExprKind::Int(parser.int(1)?),
        Class::Float => match (parser.text().parse::<f64>(), parser.take()) {
            (Ok(value), _) if value.is_finite() => ExprKind::Float(value),
            (_, span) => return fail(span, "this number is too large for a float"),
        },
        Class::String => ExprKind::String(unescaped(parser.quoted())),
        Class::Name => named(parser.name("a name")?, parser)?,
        _ if parser.eat("EOS") => ExprKind::End,
        _ if parser.eat("-") => ExprKind::Negate(Box::new(parser.nested(operand)?)),
        _ if parser.eat("!") => ExprKind::Not(Box::new(operators(parser, UNDER_NOT)?)),
        _ if parser.at("(") => parser.between(["(", ")"], expression)?.kind,
        _ => return Err(parser.expected("an expression")),
    };
    Ok(Expr::new(kind, parser.since(start)))
}

fn named(name: Name, parser: &mut Parser) -> Outcome<ExprKind> {
    if parser.at("(") {
        // The last argument may have a comma after it.
        let argument = |parser: &mut Parser| {
            let value = expression(parser)?;
            if parser.ahead(1, ")") {
                parser.eat(",");
            }
            Ok(value)
        };
        return Ok(ExprKind::Call(name, parser.enclosed(["(", ")"], &[","], argument)?));
    }
    if !parser.eat(".") {
        return Ok(ExprKind::Variable(variable(name)));
    }
    if parser.eat("push") {
        return Ok(ExprKind::Push(variable(name), Box::new(parser.between(["(", ")"], expression)?)));
    }
    let method = parser
        .eat_any(&[("pop", "pop"), ("peek", "peek")])
        .ok_or_else(|| parser.expected("`push`, `pop` or `peek`"))?;
    parser.between(["(", ")"], |_| Ok(ExprKind::Top(variable(name), method)))
}

fn variable(name: Name) -> Variable {
    Variable { name, ty: Cell::default() }
}
