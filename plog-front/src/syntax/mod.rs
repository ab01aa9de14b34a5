//! The syntax tree: a file as it was written, with a span on every part and no name resolved.
//!
//! Brackets and the grouping of declarations are kept, so that the text can be printed again.
//!
//! A file with syntax errors still gives a tree, so that the rest of it can be checked. What is missing from that tree is
//! marked in two ways: by [`Function::damaged`], and by [`ItemKind::Unparsed`].

mod expression;
mod header;
mod pattern;
mod question;
mod statement;
mod types;

pub use expression::{
    Aggregate, AggregateKind, Argument, BinaryOperator, Choice, Comprehension, Expr, ExprKind, Operator, UnaryOperator,
};
pub use header::{Clause, ClauseKind, Generator, GroupKey, Grouping, Header, LoopVariable, SortKey, Source};
pub use pattern::{Arrow, Chain, Filter, Kind, Link, Pattern, Place, Query, Repeat, Setting, Step, Term, Walks};
pub use question::{Column, Columns, Question};
pub use statement::{Block, Branch, EdgeTerm, Element, GraphBlock, Loop, NodeTerm, Stmt, StmtKind, Subject};
pub use types::{GraphClass, Type, TypeKind};

pub use crate::checked::{Arithmetic, Comparison, QueryKind};
use crate::source::Span;

/// An identifier.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its spelling.
    pub text: String,
    /// Where it stands.
    pub span: Span,
}

/// A declaration at the top level.
#[derive(Clone, Debug)]
pub struct Item {
    /// What it declares.
    pub kind: ItemKind,
    /// All of it.
    pub span: Span,
}

/// The forms of top-level declaration.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// `func` or `extern func`
    Function(Function),
    /// `graph G { ... }`, or with another spelling of `graph`. Elements with syntax errors are left out.
    Graph(GraphClass, GraphBlock),
    /// `kind Person, Post;`
    Kinds(Kinds),
    /// `record Hit { string name; float score, share; }`
    Record(Record),
    /// `node parent = x in x has-> y;`
    NamedNode(NamedNode),
    /// `prop float rank, score;`
    Properties(Properties),
    /// `int rounds = 20;`
    Globals(Declaration),
    /// `let rounds = 20, damping = 0.85;`
    Let(Vec<Definition>),
    /// `include "util.plg";`
    Include(Include),
    /// Text that was skipped after an error, which has been reported.
    Unparsed(Unparsed),
}

/// A function.
#[derive(Clone, Debug)]
pub struct Function {
    /// The lines of its doc comment.
    pub documentation: Vec<String>,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Parameter>,
    /// The type after `return`.
    pub result: Option<Type>,
    /// The words between `extern` and `func`.
    pub qualifiers: Qualifiers,
    /// `None` for an `extern func`.
    pub body: Option<Block>,
    /// Whether its body has a syntax error, which has been reported. The signature is whole, so calls can be checked.
    ///
    /// The body has only the statements that parsed, or none. Checking it would give false errors, as for a variable
    /// whose declaration is missing.
    pub damaged: bool,
}

/// What an `extern func` says of the Rust code that supplies it. A function that is written in PLOG has neither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Qualifiers {
    /// `pure`: it has no effect, and its result depends only on its arguments.
    pub is_pure: bool,
    /// `fallible`: it may give an error in place of a result.
    pub is_fallible: bool,
}

impl Qualifiers {
    /// The words, in the order in which they are written.
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        self.is_pure.then_some("pure").into_iter().chain(self.is_fallible.then_some("fallible"))
    }
}

/// What stands for declarations that could not be read. That a name they may declare is unknown is no further error.
#[derive(Clone, Debug)]
pub enum Unparsed {
    /// They declare at most these names, of any sort: functions, records, kinds, properties, globals and so on.
    Names(Vec<Name>),
    /// They may declare anything: a file could not be read or tokenised, or an `include` is malformed.
    Anything,
}

impl Unparsed {
    /// Whether the skipped text may have declared a name.
    pub fn may_declare(&self, name: &str) -> bool {
        match self {
            Unparsed::Names(names) => names.iter().any(|declared| declared.text == name),
            Unparsed::Anything => true,
        }
    }
}

/// `kind Person, Post;`
#[derive(Clone, Debug)]
pub struct Kinds {
    /// The word `kind`, which also declares the property of that name.
    pub word: Span,
    /// At least one.
    pub names: Vec<Name>,
}

/// `record Hit { string name; float score, share; }`
#[derive(Clone, Debug)]
pub struct Record {
    /// The lines of its doc comment.
    pub documentation: Vec<String>,
    /// Its name, which the parser has found to be neither `let`, `prop` nor a word of a type.
    pub name: Name,
    /// At least one.
    pub fields: Vec<Fields>,
}

/// `float score, share;`, in a record.
#[derive(Clone, Debug)]
pub struct Fields {
    /// The type of them all.
    pub ty: Type,
    /// At least one.
    pub names: Vec<Name>,
    /// All of it.
    pub span: Span,
}

/// `int rounds` or `prop float weight`
#[derive(Clone, Debug)]
pub struct Parameter {
    /// The word `prop`, if it is there.
    pub prop: Option<Span>,
    /// Its type.
    pub ty: Type,
    /// Its name.
    pub name: Name,
}

/// `node name = variable in pattern;`
#[derive(Clone, Debug)]
pub struct NamedNode {
    /// What `node:` calls it.
    pub name: Name,
    /// The pattern's variable that stands for the node.
    pub variable: Name,
    /// What the node must fit.
    pub pattern: Pattern,
}

/// `prop float rank, score;`
#[derive(Clone, Debug)]
pub struct Properties {
    /// The type of their values.
    pub ty: Type,
    /// Their names.
    pub names: Vec<Name>,
}

/// `int i = 0, j;`
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The type of them all.
    pub ty: Type,
    /// Each name, with its initialiser if it has one.
    pub variables: Vec<(Name, Option<Expr>)>,
}

/// `name = value`, after `let` or `with`: a variable of its value's type.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The variable.
    pub name: Name,
    /// Its value.
    pub value: Expr,
}

/// The file that an `include` names.
#[derive(Clone, Debug)]
pub struct Include {
    /// The path as written.
    pub path: String,
    /// The string literal.
    pub span: Span,
}
