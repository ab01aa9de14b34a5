//! Parses GAL's expressions and types.

use plog_front::Nesting;
use plog_front::syntax::{BinaryOperator, Name};

use super::syntax::{Binary, Expr, ExprKind, Plain, Scan, TypeSyntax};
use crate::common::operators::{
    ADD, AT_LEAST, AT_MOST, DIVIDE, EQUAL, Entry, GREATER, LESS, MULTIPLY, NOT_EQUAL, SUBTRACT,
};
use crate::common::{Class, Outcome, Parser, fail};

const PLAIN: &[(&str, Plain)] =
    &[("int", Plain::Int), ("string", Plain::String), ("edge", Plain::Edge), ("node", Plain::Node)];
const LISTS: &[(&str, Plain)] =
    &[("ilist", Plain::Int), ("slist", Plain::String), ("elist", Plain::Edge), ("nlist", Plain::Node)];

const LEVELS: &[&[(&str, Binary)]] = &[
    &[plain(("||", BinaryOperator::Or))],
    &[plain(("&&", BinaryOperator::And))],
    &[("==.", Binary::SameGraph)],
    &[plain(EQUAL), plain(NOT_EQUAL)],
    &[plain(LESS), plain(AT_MOST), plain(GREATER), plain(AT_LEAST)],
    &[("+.", Binary::Join), ("-.", Binary::Without)],
    &[plain(ADD), plain(SUBTRACT)],
    &[plain(MULTIPLY), plain(DIVIDE)],
];

const fn plain((symbol, operator): Entry) -> (&'static str, Binary) {
    (symbol, Binary::Plain(operator))
}

pub fn written_type(parser: &mut Parser) -> Option<TypeSyntax> {
    if parser.eat("list") {
        return Some(TypeSyntax::List(None));
    }
    let list_of = |element| TypeSyntax::List(Some(Box::new(TypeSyntax::Plain(element))));
    parser.eat_any(PLAIN).map(TypeSyntax::Plain).or_else(|| parser.eat_any(LISTS).map(list_of))
}

pub fn bracketed(parser: &mut Parser) -> Outcome<Expr> {
    parser.between(["(", ")"], expression)
}

pub fn expression(parser: &mut Parser) -> Outcome<Expr> {
    let left = parser.operators(LEVELS, operand, |operator, left: Expr, right| {
        let span = left.span.to(right.span);
        Expr::new(ExprKind::Binary(operator, Box::new(left), Box::new(right)), span)
    })?;
    let Some(value) = parser.after("=", |parser| parser.nested(expression))? else { return Ok(left) };
    let span = left.span.to(value.span);
    Ok(Expr::new(ExprKind::Assign(Box::new(left), Box::new(value)), span))
}

fn operand(parser: &mut Parser) -> Outcome<Expr> {
    let start = parser.span();
    let kind = match parser.class() {
        Class::Int => ExprKind::Int(parser.int(1)?),
        Class::String => ExprKind::String(parser.quoted().to_owned()),
        Class::Name => named(parser.name("a name")?, parser)?,
        _ if parser.eat("-") => ExprKind::Negate(Box::new(parser.nested(operand)?)),
        _ if parser.eat("!") => ExprKind::Not(Box::new(parser.nested(operand)?)),
        _ if parser.at("(") => bracketed(parser)?.kind,
        _ if parser.at("[") => ExprKind::List(parser.enclosed(["[", "]"], &[";", "::"], expression)?),
        _ if parser.at("|") => parser.between(["|", "|"], edge_or_node)?,
        _ => return Err(parser.expected("an expression")),
    };
    parser.subscripts(Expr::new(kind, parser.since(start)), expression, |base, key, brackets| {
        let span = base.span.to(brackets);
        Expr::new(ExprKind::Index(Box::new(base), Box::new(key), brackets), span)
    })
}

fn edge_or_node(parser: &mut Parser) -> Outcome<ExprKind> {
    let name = expression(parser)?;
    if parser.eat(",") {
        let [weight, target] = weight_and_target(parser)?;
        return Ok(ExprKind::Edge(Box::new([name, weight, target])));
    }
    if !parser.eat(":") {
        return Err(parser.expected("`,` for an edge or `:` for a node"));
    }
    let mut parts = vec![name];
    let has_brackets = parser.at("(");
    while !parser.at("|") {
        if !has_brackets && parts.len() > 1 {
            parser.expect(",")?;
        }
        parts.extend(if has_brackets {
            parser.between(["(", ")"], weight_and_target)?
        } else {
            weight_and_target(parser)?
        });
    }
    Ok(ExprKind::Node(parts))
}

fn weight_and_target(parser: &mut Parser) -> Outcome<[Expr; 2]> {
    let weight = expression(parser)?;
    parser.expect(",")?;
    Ok([weight, expression(parser)?])
}

fn named(name: Name, parser: &mut Parser) -> Outcome<ExprKind> {
    match &*name.text {
        _ if !parser.at("(") => Ok(ExprKind::Variable(name)),
        "scan" => parser.between(["(", ")"], scan).map(ExprKind::Scan),
        "fopen" => fail(name.span, "`fopen` stands only in a statement like `f = fopen(path);`"),
        _ => Ok(ExprKind::Call(name, parser.enclosed(["(", ")"], &[","], expression)?)),
    }
}

fn scan(parser: &mut Parser) -> Outcome<Scan> {
    let file = parser.name("a file from `fopen`")?;
    let ty =
        |parser: &mut Parser| parser.eat_any(PLAIN).ok_or_else(|| parser.expected("`string`, `int`, `edge` or `node`"));
    let ty = parser.between([",", ","], ty)?;
    let delimiter = parser.span();
    match parser.eat_any(&[("' '", false), (r"'\n'", true)]) {
        None => Err(parser.expected(r"`' '` or `'\n'`")),
        Some(false) if ty == Plain::Node => fail(delimiter, r"a node takes a whole line: scan it with `'\n'`"),
        Some(takes_line) => Ok(Scan { file, ty, takes_line }),
    }
}
