//! Parses YAGL.

use std::cell::Cell;
use std::collections::BTreeMap;

use plog_front::Nesting;
use plog_front::syntax::Name;

use super::syntax::{Binding, Declaration, Expr, ExprKind, Function, Program, Stmt, Type, Variable};
use crate::common::operators::{
    ADD, AT_LEAST, AT_MOST, DIVIDE, EQUAL, Entry, GREATER, LESS, MULTIPLY, NOT_EQUAL, SUBTRACT,
};
use crate::common::{Class, Outcome, Parser, Tokens, fail};

const TYPES: &[(&str, Type)] =
    &[("Int", Type::Int), ("String", Type::String), ("Array", Type::Array), ("Dict", Type::Dict)];

const LEVELS: &[&[Entry]] =
    &[&[EQUAL, NOT_EQUAL], &[LESS, AT_MOST, GREATER, AT_LEAST], &[ADD, SUBTRACT], &[MULTIPLY, DIVIDE]];

pub fn program(tokens: Tokens) -> Outcome<Program> {
    let parser = &mut Parser::new(tokens);
    let mut program = Program { globals: Vec::new(), functions: Vec::new(), by_name: BTreeMap::new() };
    let mut counts = [0; TYPES.len()];
    while parser.class() != Class::End {
        if parser.eat("func") {
            let function = function(parser)?;
            program.by_name.entry(function.name.text.clone()).or_insert(program.functions.len());
            program.functions.push(function);
        } else {
            let ty = parser.eat_any(TYPES).ok_or_else(|| parser.expected("`func` or a global's type"))?;
            program.globals.push(declaration(parser, Binding { ty, slot: Some(counts[ty as usize]) })?);
            counts[ty as usize] += 1;
        }
    }
    Ok(program)
}

fn function(parser: &mut Parser) -> Outcome<Function> {
    let name = parser.name("the function's name")?;
    let parameters = parser.enclosed(["(", ")"], &[","], |parser| {
        let ty = parser.eat_any(TYPES).ok_or_else(|| parser.expected("`Int`, `String`, `Array` or `Dict`"))?;
        parser.eat(":");
        Ok((ty, parser.name("the parameter's name")?))
    })?;
    Ok(Function { name, parameters, body: block(parser)?, result: Type::Int })
}

fn declaration(parser: &mut Parser, binding: Binding) -> Outcome<Declaration> {
    let declaration =
        Declaration { binding, name: parser.name("the variable's name")?, value: parser.after("=", expression)? };
    parser.expect(";").map(|()| declaration)
}

fn block(parser: &mut Parser) -> Outcome<Vec<Stmt>> {
    parser.nested(|parser| parser.enclosed(["{", "}"], &[], statement))
}

fn body(parser: &mut Parser) -> Outcome<Stmt> {
    if parser.at("{") { statement(parser) } else { parser.nested(statement) }
}

fn statement(parser: &mut Parser) -> Outcome<Stmt> {
    let start = parser.span();
    Ok(if parser.at("{") {
        Stmt::Block(block(parser)?)
    } else if let Some(ty) = parser.eat_any(TYPES) {
        Stmt::Declare(declaration(parser, Binding { ty, slot: None })?)
    } else if parser.eat("if") {
        Stmt::If(parser.conditional(bracketed, body, |parser| parser.eat("elif") || parser.eat_else_if())?)
    } else if parser.eat("while") {
        Stmt::While(bracketed(parser)?, Box::new(body(parser)?))
    } else if parser.eat("iterate") {
        let is_named = parser.at("(") && parser.ahead(2, ")");
        let name = is_named.then(|| parser.between(["(", ")"], |parser| parser.name("a name for the record")));
        Stmt::Iterate(start, name.transpose()?, Box::new(body(parser)?))
    } else {
        let simple = simple_statement(parser)?;
        parser.expect(";").map(|()| simple)?
    })
}

fn simple_statement(parser: &mut Parser) -> Outcome<Stmt> {
    let span = parser.span();
    if parser.eat("return") {
        return Ok(Stmt::Return(if parser.at(";") {
            Expr { kind: ExprKind::Int(0), span }
        } else {
            expression(parser)?
        }));
    }
    let left = expression(parser)?;
    match (parser.after("=", expression)?, left.kind) {
        (None, kind) => Ok(Stmt::Evaluate(Expr { kind, span: left.span })),
        (Some(value), ExprKind::Variable(variable)) => Ok(Stmt::Assign(variable, value)),
        _ => fail(left.span, "only a variable can be assigned: an Array or a Dict never changes"),
    }
}

fn bracketed(parser: &mut Parser) -> Outcome<Expr> {
    parser.between(["(", ")"], expression)
}

fn expression(parser: &mut Parser) -> Outcome<Expr> {
    parser.operators(LEVELS, operand, |operator, left: Expr, right| Expr {
        span: left.span.to(right.span),
        kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)),
    })
}

fn operand(parser: &mut Parser) -> Outcome<Expr> {
    let start = parser.span();
    let kind = match parser.class() {
        Class::Int => ExprKind::Int(parser.int(1)?),
        Class::String => ExprKind::String(parser.quoted().to_owned()),
        Class::Name => named(parser.name("a name")?, parser)?,
        _ if parser.eat("this") => ExprKind::This,
        _ if parser.eat("-") => ExprKind::Negate(Box::new(parser.nested(operand)?)),
        _ if parser.at("(") => bracketed(parser)?.kind,
        _ if parser.at("[") => ExprKind::Array(parser.enclosed(["[", "]"], &[","], expression)?),
        _ => return Err(parser.expected("an expression")),
    };
    parser.subscripts(Expr { kind, span: parser.since(start) }, expression, |base, key, brackets| Expr {
        span: base.span.to(brackets),
        kind: ExprKind::Index(Box::new(base), Box::new(key), brackets),
    })
}

fn named(name: Name, parser: &mut Parser) -> Outcome<ExprKind> {
    if !parser.at("(") {
        return Ok(ExprKind::Variable(Variable { name, binding: Cell::default() }));
    }
    Ok(ExprKind::Call(name, parser.enclosed(["(", ")"], &[","], expression)?, Cell::default()))
}
