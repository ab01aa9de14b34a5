//! Short ways to make the parts of PLOG's syntax tree that hold no computed value.

use plog_front::Span;
use plog_front::checked::Type;
use plog_front::syntax::{
    self, Block, Declaration, Expr, Function, Item, ItemKind, Name, Parameter, Stmt, StmtKind, TypeKind,
};

pub fn list_of(element: Type) -> Type {
    Type::List(Box::new(element))
}

pub fn name(text: &str, span: Span) -> Name {
    Name { text: text.to_owned(), span }
}

pub fn ty(ty: &Type, span: Span) -> syntax::Type {
    let inner = |inner: &Type| Box::new(self::ty(inner, span));
    let kind = match ty {
        Type::Float => TypeKind::Float,
        Type::Bool => TypeKind::Bool,
        Type::String => TypeKind::String,
        Type::Edge => TypeKind::Edge,
        Type::List(element) => TypeKind::List(inner(element)),
        Type::Queue(element) => TypeKind::Queue(inner(element)),
        Type::Map(key, value) => TypeKind::Map(inner(key), inner(value)),
        Type::Int => TypeKind::Int,
        _ => unreachable!("no translation has a use for {ty}"),
    };
    syntax::Type { kind, span }
}

pub fn statement(kind: StmtKind, span: Span) -> Stmt {
    Stmt { kind, first: span, span }
}

pub fn block(statements: Vec<Stmt>, span: Span) -> Block {
    Block { statements, span }
}

pub fn declaration(variable: &str, of: &Type, value: Option<Expr>, span: Span) -> Declaration {
    Declaration { ty: ty(of, span), variables: vec![(name(variable, span), value)] }
}

/// A function with no result has [`Type::Void`].
pub fn function(called: &str, parameters: &[(String, Type)], result: &Type, body: Vec<Stmt>, span: Span) -> Item {
    let parameter = |(text, of): &(String, Type)| Parameter { prop: None, ty: ty(of, span), name: name(text, span) };
    let function = Function {
        documentation: Vec::new(),
        name: name(called, span),
        parameters: parameters.iter().map(parameter).collect(),
        result: (*result != Type::Void).then(|| ty(result, span)),
        qualifiers: Default::default(),
        body: Some(block(body, span)),
        damaged: false,
    };
    Item { kind: ItemKind::Function(function), span }
}

pub fn ends_in_return(body: &[Stmt]) -> bool {
    matches!(body.last(), Some(Stmt { kind: StmtKind::Return(_), .. }))
}
