//! Resolves names and checks types: a syntax tree in, a checked program out.
//!
//! The checker never stops at an error. What fails gets [`Type::Unknown`], which fits anywhere, so that one mistake
//! gives one message. The rules about side effects are in `effects`, which runs afterwards.

mod builtin;
mod call;
mod condition;
mod expression;
mod format;
mod graph;
mod item;
mod library;
mod loops;
mod names;
mod operator;
mod pattern;
mod pitfalls;
mod scope;
mod specifier;
mod statement;
mod types;

use std::collections::HashMap;

use names::OutOfScope;
use scope::Scopes;

use crate::Options;
use crate::checked::{Expr, ExprKind, FunctionId, Literal, Program, PropertyId, Type, VariableId};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::source::Span;
use crate::{spelling, syntax};

pub struct Output {
    pub program: Program,
    /// Each named node's test, which is part of the program only where a loop uses it.
    pub named_nodes: Vec<Expr>,
    /// What each name stands for, where it is declared and where it is used.
    pub mentions: Vec<(Span, Mention)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Mention {
    Variable(VariableId),
    Property(PropertyId),
    Function(FunctionId),
    NamedNode { name: Span, pattern: Span },
}

impl Mention {
    pub fn of_named_node(definition: &syntax::NamedNode) -> Mention {
        Mention::NamedNode { name: definition.name.span, pattern: definition.pattern.span }
    }
}

pub fn check(items: &[syntax::Item], options: Options, diagnostics: &mut Diagnostics) -> Output {
    let mut checker = Checker {
        options,
        diagnostics,
        program: Program::default(),
        functions: HashMap::new(),
        library: Vec::new(),
        named_nodes: HashMap::new(),
        properties: HashMap::new(),
        scopes: Scopes::default(),
        out_of_scope: HashMap::new(),
        context: Context::default(),
        pitfalls: pitfalls::Pitfalls::default(),
        copied_bytes: 0,
        mentions: Vec::new(),
    };
    let named_nodes = checker.items(items);
    Output { program: checker.program, named_nodes, mentions: checker.mentions }
}

struct Checker<'a> {
    options: Options,
    diagnostics: &'a mut Diagnostics,
    program: Program,
    functions: HashMap<&'a str, FunctionId>,
    /// The library's functions that have been called so far.
    library: Vec<(FunctionId, &'static syntax::Function)>,
    named_nodes: HashMap<&'a str, NamedNode<'a>>,
    /// The global properties, declared or only used.
    properties: HashMap<&'a str, GlobalProperty>,
    scopes: Scopes<'a>,
    /// For the names that the current item has met, why each might now be out of scope.
    out_of_scope: HashMap<&'a str, (Span, OutOfScope)>,
    context: Context,
    pitfalls: pitfalls::Pitfalls<'a>,
    copied_bytes: usize,
    mentions: Vec<(Span, Mention)>,
}

#[derive(Clone, Copy)]
struct NamedNode<'a> {
    definition: &'a syntax::NamedNode,
    /// The cost in bytes of one use, once it has been checked without error.
    size: Option<usize>,
}

#[derive(Clone, Copy)]
struct GlobalProperty {
    id: PropertyId,
    is_declared: bool,
}

/// What surrounds the code being checked.
#[derive(Clone, Copy, Default)]
struct Context {
    function: Option<FunctionId>,
    /// The innermost loop.
    in_loop: Option<LoopKind>,
    /// The word `parallel` of the innermost loop that has it.
    parallel: Option<Span>,
    clause: Option<Clause>,
    /// How many variables the patterns of the loops around it have.
    open_variables: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LoopKind {
    Sequential,
    Parallel,
}

/// A place where expressions never fail, and where the parts of an `and` may be reordered.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clause {
    /// A pattern's own `where`, in which a query may leave out its graph.
    PatternWhere,
    /// A loop's trailing `where`, or a sort key.
    Trailing,
}

impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }

    /// Reports an error, and gives what stands for the expression that has it.
    fn reject(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.span;
        self.report(diagnostic);
        unknown(span)
    }

    /// Says whether a count is within one of the [`limits`](crate::limits). If not, `describe` gets the limit.
    fn is_within(&mut self, count: usize, limit: usize, span: Span, describe: fn(usize) -> String, hint: &str) -> bool {
        if count > limit {
            self.report(Diagnostic::error(span, describe(limit)).with_hint(hint));
        }
        count <= limit
    }

    fn within<T>(&mut self, context: Context, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = check(self);
        self.context = outer;
        result
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.enter();
        let result = check(self);
        self.scopes.leave();
        result
    }

    /// A search goes through every candidate, so there is none for an error that will not be shown.
    fn did_you_mean<'n>(&self, written: &str, candidates: impl IntoIterator<Item = &'n str>) -> Option<String> {
        if self.diagnostics.is_full(Severity::Error) { None } else { spelling::did_you_mean(written, candidates) }
    }
}

fn unknown(span: Span) -> Expr {
    literal(Literal::Nil, Type::Unknown, span)
}

fn literal(value: Literal, ty: Type, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(value), ty, span)
}
