//! Resolves names and checks types: a syntax tree in, a checked program out.
//!
//! The checker never stops at an error. What fails gets [`Type::Unknown`], which fits anywhere, so that one mistake
//! gives one message. The rules about side effects are in `effects`, which runs afterwards.

mod aggregate;
mod builtin;
mod call;
mod condition;
mod conversion;
mod expression;
mod foreign;
mod format;
mod generator;
mod global;
mod graph;
mod grouping;
mod header;
mod item;
mod kind;
mod library;
mod loops;
mod misspelt;
mod named_node;
mod names;
mod operator;
mod options;
mod pattern;
mod pitfalls;
mod quote;
mod record;
mod scope;
mod specifier;
mod statement;
mod types;
mod walk;

use std::collections::{HashMap, HashSet};

use named_node::{NamedNode, NamedNodePhase};
use names::OutOfScope;
use scope::Scopes;

use crate::Options;
use crate::builtins::OptionDefinition;
use crate::checked::{Expr, ExprKind, FunctionId, KindId, Literal, Program, PropertyId, Type, VariableId};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::source::{Sources, Span};
use crate::{spelling, syntax};

/// What the checker is given.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub sources: &'a Sources,
    pub items: &'a [syntax::Item],
    pub options: Options,
    /// A name that an editor wants to complete.
    pub cursor: Option<Span>,
}

pub struct Output {
    pub program: Program,
    /// Each named node's test, which is part of the program only where something uses it.
    pub named_nodes: Vec<Expr>,
    /// What each name stands for, where it is declared and where it is used.
    pub mentions: Vec<(Span, Mention)>,
    /// The variables, properties, fields, kinds or options that could stand at the cursor, if the checker met it.
    pub completions: Option<Vec<Mention>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Mention {
    Variable(VariableId),
    Property(PropertyId),
    Function(FunctionId),
    NamedNode {
        name: Span,
        pattern: Span,
    },
    /// Where the kind is first declared.
    Kind(Span),
    /// The record's position.
    Record(usize),
    /// The record's position, and the field's.
    Field(usize, usize),
    Option(&'static OptionDefinition),
}

impl Mention {
    pub fn of_named_node(definition: &syntax::NamedNode) -> Mention {
        Mention::NamedNode { name: definition.name.span, pattern: definition.pattern.span }
    }
}

pub fn check(Input { sources, items, options, cursor }: Input, diagnostics: &mut Diagnostics) -> Output {
    let mut checker = Checker {
        sources,
        options,
        diagnostics,
        program: Program::default(),
        functions: HashMap::new(),
        library: Vec::new(),
        records: HashMap::new(),
        open_records: 0,
        kinds: HashMap::new(),
        kind_ids: HashMap::new(),
        named_nodes: HashMap::new(),
        named_node_phase: NamedNodePhase::default(),
        properties: HashMap::new(),
        unparsed: HashSet::new(),
        scopes: Scopes::default(),
        out_of_scope: HashMap::new(),
        context: Context::default(),
        group: None,
        steps: Vec::new(),
        walk_starts: HashMap::new(),
        nesting: Nesting::default(),
        pitfalls: pitfalls::Pitfalls::default(),
        copied_bytes: 0,
        mentions: Vec::new(),
        cursor,
        completions: None,
    };
    let named_nodes = checker.items(items);
    Output { program: checker.program, named_nodes, mentions: checker.mentions, completions: checker.completions }
}

struct Checker<'a> {
    sources: &'a Sources,
    options: Options,
    diagnostics: &'a mut Diagnostics,
    program: Program,
    functions: HashMap<&'a str, FunctionId>,
    /// The library's functions that have been called so far.
    library: Vec<(FunctionId, &'static syntax::Function)>,
    records: HashMap<&'a str, record::DeclaredRecord<'a>>,
    /// How many records are being checked, each for a field of the one before.
    open_records: usize,
    /// Where each kind is first declared.
    kinds: HashMap<&'a str, Span>,
    /// The kinds that have been tested or added so far, declared or quoted.
    kind_ids: HashMap<String, KindId>,
    named_nodes: HashMap<&'a str, NamedNode<'a>>,
    named_node_phase: NamedNodePhase,
    /// The global properties, declared or only used.
    properties: HashMap<&'a str, GlobalProperty>,
    /// The names that declarations with syntax errors may declare.
    unparsed: HashSet<&'a str>,
    scopes: Scopes<'a>,
    /// For the names that the current item has met, why each might now be out of scope.
    out_of_scope: HashMap<&'a str, (Span, OutOfScope)>,
    context: Context,
    /// The `group by` whose rows an aggregate with no `for` would take.
    group: Option<grouping::OpenGroup<'a>>,
    /// The steps around the code being checked, innermost last.
    steps: Vec<walk::OpenStep<'a>>,
    /// For the name of a walk, the name at its left end, which a hint may need.
    walk_starts: HashMap<VariableId, &'a str>,
    nesting: Nesting,
    pitfalls: pitfalls::Pitfalls<'a>,
    copied_bytes: usize,
    mentions: Vec<(Span, Mention)>,
    cursor: Option<Span>,
    completions: Option<Vec<Mention>>,
}

/// How many expressions lie around the one being checked, and the most that have.
#[derive(Default)]
struct Nesting {
    current: usize,
    deepest: usize,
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
    /// Whether it is in a `where` or a sort key, where expressions never fail and the parts of an `and` may be reordered.
    is_lenient: bool,
    /// Whether it is in the `where` of a pattern or a step, where a query may leave out its graph.
    has_enclosing_graph: bool,
    /// Whether a value of the nearest `with` may be computed without it, as without the right side of an `and`.
    is_conditional: bool,
    /// Whether its errors may be false, because text near it is missing or has an error.
    is_muted: bool,
    /// How many variables the patterns and `for` clauses of the headers around it have.
    open_variables: usize,
    /// How many clauses the headers around it have.
    open_clauses: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LoopKind {
    Sequential,
    Parallel,
}

impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.context.is_muted {
            self.diagnostics.report(diagnostic);
        }
    }

    /// Whether a declaration of this name may be missing from the tree, because it has a syntax error.
    fn may_be_unparsed(&self, name: &str) -> bool {
        self.unparsed.contains(name)
    }

    /// Reports that nothing has a name, unless a syntax error may be why.
    fn report_unknown(&mut self, name: &syntax::Name, error: impl FnOnce(&Self) -> Diagnostic) {
        if !self.may_be_unparsed(&name.text) {
            self.report(error(self));
        }
    }

    /// If a name is the one at the cursor, notes what could stand in its place.
    fn note_completion(&mut self, name: &syntax::Name, candidates: impl FnOnce(&Self) -> Vec<Mention>) {
        if self.cursor == Some(name.span) && self.completions.is_none() {
            self.completions = Some(candidates(self));
        }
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

    fn leniently<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Context { is_lenient: true, ..self.context }, check)
    }

    fn conditionally<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Context { is_conditional: true, ..self.context }, check)
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.enter();
        let result = check(self);
        self.scopes.leave();
        result
    }

    /// A search goes through every candidate, so there is none for an error that will not be shown.
    fn did_you_mean<'n>(&self, written: &str, candidates: impl IntoIterator<Item = &'n str>) -> Option<String> {
        if self.context.is_muted || self.diagnostics.is_full(Severity::Error) {
            None
        } else {
            spelling::did_you_mean(written, candidates)
        }
    }
}

fn unknown(span: Span) -> Expr {
    literal(Literal::Nil, Type::Unknown, span)
}

fn literal(value: Literal, ty: Type, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(value), ty, span)
}
