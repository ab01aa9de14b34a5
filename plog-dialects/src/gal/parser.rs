//! Parses GAL's functions and statements.

use std::cell::Cell;

use plog_front::Nesting;
use plog_front::syntax::{Include, Name};

use super::expression_parser::{bracketed, expression, written_type};
use super::syntax::{Declared, Function, Item, Start, Stmt, TypeSyntax};
use crate::common::{Class, Outcome, Parser, Tokens, fail};

pub fn file(tokens: Tokens) -> Outcome<Vec<Item>> {
    let parser = &mut Parser::new(tokens);
    let mut items = Vec::new();
    while parser.class() != Class::End {
        if parser.eat("include") {
            if parser.class() != Class::String {
                return Err(parser.expected("a file's name in quotes"));
            }
            items.push(Item::Include(Include { span: parser.span(), path: parser.quoted().to_owned() }));
        } else if !parser.eat(";") {
            items.push(Item::Function(function(parser)?));
        }
    }
    Ok(items)
}

fn function(parser: &mut Parser) -> Outcome<Function> {
    parser.eat("def");
    let head = typed_name(parser, "the function's name")?;
    if parser.at(";") || parser.at("=") {
        return fail(head.name.span, "a variable can be declared only inside a function");
    }
    let parameters = parser.enclosed(["(", ")"], &[","], |parser| typed_name(parser, "the parameter's name"))?;
    Ok(Function { head, parameters, body: if parser.eat(";") { None } else { Some(block(parser)?) } })
}

fn typed_name(parser: &mut Parser, what: &str) -> Outcome<Declared> {
    let written = written_type(parser).ok_or_else(|| parser.expected("a type"))?;
    Ok(declared(written, parser.name(what)?))
}

fn declared(written: TypeSyntax, name: Name) -> Declared {
    Declared { written, name, ty: Cell::default() }
}

fn block(parser: &mut Parser) -> Outcome<Vec<Stmt>> {
    parser.nested(|parser| parser.enclosed(["{", "}"], &[], statement))
}

fn body(parser: &mut Parser) -> Outcome<Stmt> {
    if !parser.at("{") {
        return parser.nested(statement);
    }
    let statements = block(parser)?;
    if parser.ahead(1, "else") {
        parser.eat(";");
    }
    Ok(Stmt::Block(statements))
}

fn statement(parser: &mut Parser) -> Outcome<Stmt> {
    let start = parser.span();
    let simple = if parser.at("{") {
        return block(parser).map(Stmt::Block);
    } else if parser.eat("if") {
        return parser.conditional(bracketed, body, Parser::eat_else_if).map(Stmt::If);
    } else if parser.eat("while") {
        return Ok(Stmt::Loop(bracketed(parser)?, Box::new(body(parser)?), None));
    } else if parser.eat("for") {
        return for_loop(parser);
    } else if parser.eat("return") {
        Stmt::Return(expression(parser)?)
    } else if parser.eat("break") {
        Stmt::Break(start)
    } else if parser.eat("continue") {
        Stmt::Continue(start)
    } else if parser.at(";") {
        Stmt::Block(Vec::new())
    } else {
        declaration_or_step(parser)?
    };
    parser.expect(";").map(|()| simple)
}

fn for_loop(parser: &mut Parser) -> Outcome<Stmt> {
    let first = parser.between(["(", ";"], declaration_or_step)?;
    let condition = expression(parser)?;
    let step = parser.between([";", ")"], step)?;
    Ok(Stmt::Block(vec![first, Stmt::Loop(condition, Box::new(body(parser)?), Some(Box::new(step)))]))
}

fn declaration_or_step(parser: &mut Parser) -> Outcome<Stmt> {
    let has_def = parser.eat("def");
    if parser.ahead(1, "(") && parser.eat("list") {
        return parser.between(["(", ")"], |parser| {
            let name = parser.name("the list's name")?;
            let element =
                |parser: &mut Parser| written_type(parser).ok_or_else(|| parser.expected("the elements' type"));
            let written = TypeSyntax::List(Some(Box::new(parser.between([",", ","], element)?)));
            Ok(Stmt::Declare(declared(written, name), Start::Length(expression(parser)?)))
        });
    }
    let Some(written) = written_type(parser) else {
        return if has_def { Err(parser.expected("a type")) } else { step(parser) };
    };
    let name = parser.name("the variable's name")?;
    Ok(Stmt::Declare(declared(written, name), parser.after("=", expression)?.map_or(Start::Nothing, Start::Value)))
}

fn step(parser: &mut Parser) -> Outcome<Stmt> {
    if parser.ahead(1, "=") && parser.ahead(2, "fopen") && parser.ahead(3, "(") {
        let name = parser.name("a name for the file")?;
        parser.expect("=")?;
        parser.expect("fopen")?;
        return Ok(Stmt::Open(name, bracketed(parser)?));
    }
    let value = expression(parser)?;
    Ok(if parser.eat("++") { Stmt::Increment(value) } else { Stmt::Evaluate(value) })
}
