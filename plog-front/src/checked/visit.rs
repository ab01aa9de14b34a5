//! Walks a checked program, for analyses that care about only a few of its forms.

use super::{
    Argument, Block, Clause, Comprehension, Expr, ExprKind, FormatPiece, Generator, Header, Pattern, Query,
    QuerySource, Source, Step, Stmt, StmtKind, Subject, Target,
};

/// A statement or an expression.
#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    /// A statement.
    Stmt(&'a Stmt),
    /// An expression.
    Expr(&'a Expr),
}

impl<'a> Part<'a> {
    /// Calls `visit` on this part, then on everything inside it. Calls are not followed.
    pub fn walk(self, visit: &mut impl FnMut(Part<'a>)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Whether the test holds for this part, or for anything inside it.
    pub fn any(self, test: &impl Fn(Part<'a>) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    /// Its header, if it is a loop, a list expression or an aggregate.
    pub fn header(self) -> Option<&'a Header> {
        match self {
            Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) => Some(&each.header),
            Part::Expr(Expr { kind: ExprKind::Comprehension(comprehension), .. }) => Some(&comprehension.header),
            _ => None,
        }
    }

    /// The parts directly inside this one.
    pub fn children(self) -> Vec<Part<'a>> {
        match self {
            Part::Stmt(statement) => statement_children(statement),
            Part::Expr(expression) => operands(expression).into_iter().map(Part::Expr).collect(),
        }
    }
}

/// Calls `visit` on everything in a block.
pub fn walk_block<'a>(block: &'a [Stmt], visit: &mut impl FnMut(Part<'a>)) {
    for statement in block {
        Part::Stmt(statement).walk(visit);
    }
}

/// Whether a block holds such a statement, at any depth.
pub fn has_statement(block: &[Stmt], test: impl Fn(&StmtKind) -> bool) -> bool {
    let is_one = |part: Part<'_>| matches!(part, Part::Stmt(inner) if test(&inner.kind));
    block.iter().any(|statement| Part::Stmt(statement).any(&is_one))
}

/// Defines the functions that list the expressions directly inside each form, by `&` or by `&mut`.
macro_rules! operands {
    ($module:ident, $iter:ident $(, $mutable:tt)?) => {
        mod $module {
            use super::*;

            /// The expressions directly inside one.
            pub fn operands(expression: &$($mutable)? Expr) -> Vec<&$($mutable)? Expr> {
                match &$($mutable)? expression.kind {
                    ExprKind::Literal(_) | ExprKind::Variable(_) => Vec::new(),
                    ExprKind::Widen(operand)
                    | ExprKind::Negate(operand)
                    | ExprKind::Not(operand)
                    | ExprKind::Field(operand, _)
                    | ExprKind::HasKind(operand, _)
                    | ExprKind::Property(operand, _) => vec![operand],
                    ExprKind::Arithmetic(_, left, right)
                    | ExprKind::Compare(_, left, right)
                    | ExprKind::And(left, right)
                    | ExprKind::Or(left, right)
                    | ExprKind::Fallback(left, right)
                    | ExprKind::Index(left, right) => vec![left, right],
                    ExprKind::List(parts) | ExprKind::Record(parts) | ExprKind::Builtin(_, parts, _) => parts.$iter().collect(),
                    ExprKind::Choice(parts) => parts.$iter().collect(),
                    ExprKind::FindNode(parts) => parts.$iter().collect(),
                    ExprKind::FindEdge(parts) => parts.$iter().collect(),
                    ExprKind::Query(query) => {
                        let Query { pattern, source, .. } = &$($mutable)? **query;
                        pattern_operands(pattern, if let QuerySource::Graph(graph) = source { Some(graph) } else { None })
                    }
                    ExprKind::Comprehension(comprehension) => {
                        let Comprehension { header, aggregate } = &$($mutable)? **comprehension;
                        header_operands(header).into_iter().chain(&$($mutable)? aggregate.value).collect()
                    }
                    ExprKind::Call(_, arguments) => arguments
                        .$iter()
                        .filter_map(|argument| if let Argument::Value(value) = argument { Some(value) } else { None })
                        .collect(),
                    ExprKind::Format(_, pieces) => pieces
                        .$iter()
                        .filter_map(|piece| if let FormatPiece::Value(value, _) = piece { Some(value) } else { None })
                        .collect(),
                }
            }

            /// The expressions in a header.
            pub fn header_operands(Header { first, clauses }: &$($mutable)? Header) -> Vec<&$($mutable)? Expr> {
                generator_operands(first).into_iter().chain(clauses.$iter().flat_map(clause_operands)).collect()
            }

            fn clause_operands(clause: &$($mutable)? Clause) -> Vec<&$($mutable)? Expr> {
                match clause {
                    Clause::For(generator) => generator_operands(generator),
                    Clause::Where(conditions) => conditions.$iter().collect(),
                    Clause::Let(_, value) | Clause::Skip(value) | Clause::Limit(value) => vec![value],
                    Clause::OrderBy(keys) => keys.$iter().map(|sort| &$($mutable)? sort.key).collect(),
                    Clause::GroupBy(grouping) => {
                        let keys = grouping.keys.$iter().map(|(_, key)| key);
                        let values = grouping.aggregates.$iter().flat_map(|(_, aggregate)| &$($mutable)? aggregate.value);
                        keys.chain(values).collect()
                    }
                }
            }

            fn generator_operands(generator: &$($mutable)? Generator) -> Vec<&$($mutable)? Expr> {
                let mut operands = match &$($mutable)? generator.source {
                    Source::Range(start, end) => vec![start, end],
                    Source::Collection(source) | Source::Edges(source) => vec![source],
                    Source::Fitting(pattern, source) | Source::Matches(pattern, source) => {
                        pattern_operands(pattern, Some(source))
                    }
                };
                operands.extend(&$($mutable)? generator.kind_tests);
                operands
            }

            fn pattern_operands<'a>(
                Pattern { inputs, links, conditions, .. }: &'a $($mutable)? Pattern,
                source: Option<&'a $($mutable)? Expr>,
            ) -> Vec<&'a $($mutable)? Expr> {
                let inputs = inputs.$iter().map(|input| &$($mutable)? input.value);
                let steps = links.$iter().flat_map(|link| &$($mutable)? link.walk).flat_map(|walk| &$($mutable)? walk.step);
                inputs.chain(source).chain(steps.flat_map(step_operands)).chain(conditions).collect()
            }

            /// The conditions of a walk's step, and then its cost.
            pub fn step_operands(Step { conditions, cost, .. }: &$($mutable)? Step) -> Vec<&$($mutable)? Expr> {
                conditions.$iter().chain(cost.$iter().map(|(cost, _)| cost)).collect()
            }
        }
    };
}

operands!(shared, iter);
operands!(mutable, iter_mut, mut);

pub(crate) use mutable::operands as operands_mut;
pub use shared::{header_operands, operands, step_operands};

fn statement_children(statement: &Stmt) -> Vec<Part<'_>> {
    let mut children = Vec::new();
    match &statement.kind {
        StmtKind::DeclareProperty(_) | StmtKind::Break | StmtKind::Continue => {}
        StmtKind::Declare(_, value) | StmtKind::Return(value) => children.extend(value.iter().map(Part::Expr)),
        StmtKind::Evaluate(value) | StmtKind::Assign(Target::Variable(_), _, value) => children.push(Part::Expr(value)),
        StmtKind::Assign(Target::Property(owner, _), _, value) => children.extend([value, owner].map(Part::Expr)),
        StmtKind::Assign(Target::Index(collection, key), _, value) => {
            children.extend([value, collection, key].map(Part::Expr));
        }
        StmtKind::If(branches, otherwise) => {
            for branch in branches {
                children.push(Part::Expr(&branch.condition));
                children.extend(branch.body.iter().map(Part::Stmt));
            }
            children.extend(otherwise.iter().flatten().map(Part::Stmt));
        }
        StmtKind::While(branch) => {
            children.push(Part::Expr(&branch.condition));
            children.extend(branch.body.iter().map(Part::Stmt));
        }
        StmtKind::For(each) => {
            children.extend(header_operands(&each.header).into_iter().map(Part::Expr));
            children.extend(each.body.iter().map(Part::Stmt));
        }
        StmtKind::Block(block) => children.extend(block.iter().map(Part::Stmt)),
        StmtKind::Edit(graph, elements) => {
            children.push(Part::Expr(graph));
            for element in elements {
                children.extend(element.settings.iter().map(|setting| Part::Expr(&setting.value)));
                children.extend(element.subject.terms().iter().map(Part::Expr));
            }
        }
    }
    children
}

impl Subject {
    /// Its places, and any label, in the order written.
    pub fn terms(&self) -> &[Expr] {
        match self {
            Subject::Nodes(places) => places,
            Subject::Edge(terms) => terms.as_slice(),
        }
    }
}

impl Stmt {
    /// The blocks directly inside it, to change.
    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match &mut self.kind {
            StmtKind::If(branches, otherwise) => {
                branches.iter_mut().map(|branch| &mut branch.body).chain(otherwise).collect()
            }
            StmtKind::While(branch) => vec![&mut branch.body],
            StmtKind::For(each) => vec![&mut each.body],
            StmtKind::Block(block) => vec![block],
            StmtKind::Declare(..) | StmtKind::DeclareProperty(_) | StmtKind::Assign(..) | StmtKind::Evaluate(_) => {
                Vec::new()
            }
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Edit(..) => Vec::new(),
        }
    }
}
