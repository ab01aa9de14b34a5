//! Lowers blocks, declarations and the statements that steer them.

use plog_front::builtins::Gives;
use plog_front::checked::{self, StmtKind, Type, VariableId};
use plog_front::source::Span;

use super::expression::constant_expression;
use super::{Lowering, variable_type};
use crate::physical::{Block, Branch, Constant, Expr, Intrinsic, Let, Stmt, location};

impl Lowering<'_> {
    pub(super) fn block(&mut self, statements: &[checked::Stmt]) -> Block {
        let mut block = Block::new();
        statements.iter().for_each(|statement| self.statement(statement, &mut block));
        block
    }

    /// The body of a loop.
    pub(super) fn loop_body(&mut self, statements: &[checked::Stmt]) -> Block {
        self.loop_depth += 1;
        let body = self.block(statements);
        self.loop_depth -= 1;
        body
    }

    fn statement(&mut self, statement: &checked::Stmt, block: &mut Block) {
        let lowered = match &statement.kind {
            StmtKind::Declare(variable, value) => self.declaration(*variable, value.as_ref(), statement.span),
            StmtKind::DeclareProperty(id) => {
                let property = self.declare_property(*id);
                let guard = self.locals.temporary(&format!("_{}_guard", self.program[*id].name));
                Stmt::DeclareProperty { property, guard, ty: self.program[*id].ty.clone() }
            }
            StmtKind::Assign(target, operator, value) => {
                let mut temporaries = Vec::new();
                let assignment = self.assignment(target, *operator, value, statement.span, &mut temporaries);
                bind_all(temporaries, block);
                assignment
            }
            StmtKind::Evaluate(expression) => self.evaluation(expression, block),
            StmtKind::If(branches, otherwise) => {
                let branches = branches.iter().map(|branch| self.branch(branch, Self::block)).collect();
                Stmt::If(branches, otherwise.as_ref().map(|otherwise| self.block(otherwise)))
            }
            StmtKind::While(branch) => Stmt::While(self.branch(branch, Self::loop_body)),
            StmtKind::For(each) => return self.for_loop(statement, each, block),
            StmtKind::Break => Stmt::Break(None),
            StmtKind::Continue => Stmt::Continue,
            StmtKind::Return(value) => Stmt::Return(value.as_ref().map(|value| self.expression(value))),
            StmtKind::Block(inner) => Stmt::Block(self.block(inner)),
            StmtKind::Edit(graph, elements) => return self.graph_block(graph, elements, block),
        };
        block.push(lowered);
    }

    fn branch(&mut self, branch: &checked::Branch, lower: fn(&mut Self, &[checked::Stmt]) -> Block) -> Branch {
        Branch { condition: self.condition(&branch.condition), body: lower(self, &branch.body) }
    }

    fn declaration(&mut self, variable: VariableId, value: Option<&checked::Expr>, span: Span) -> Stmt {
        let value = match value {
            Some(value) => Some(self.expression(value)),
            None if self.program[variable].assigned_before_read => None,
            None => Some(self.starting_value(variable, span)),
        };
        Stmt::Declare(self.declare(variable), variable_type(self.analysis, variable), value)
    }

    fn starting_value(&self, variable: VariableId, span: Span) -> Expr {
        let ty = &self.program[variable].ty;
        let new = |intrinsic| Expr::intrinsic(intrinsic, [], ty.clone());
        match ty {
            Type::Node => new(Intrinsic::NewNode).or_fail(span),
            Type::Edge => new(Intrinsic::NewEdge).or_fail(span),
            Type::Graph => new(Intrinsic::NewGraph(self.program[variable].class)),
            _ if ty.is_collection() => new(Intrinsic::NewCollection).unboxed_if(true),
            _ => constant_expression(Constant::Nil, ty),
        }
    }

    fn evaluation(&mut self, expression: &checked::Expr, block: &mut Block) -> Stmt {
        match &expression.kind {
            checked::ExprKind::Builtin(builtin, arguments, options) if builtin.row().gives == Gives::NoReturn => {
                let mut temporaries = Vec::new();
                let (call, _) = self.builtin_call(expression, *builtin, arguments, options, &mut temporaries);
                bind_all(temporaries, block);
                Stmt::Raise(call, location(expression.span))
            }
            _ => Stmt::Evaluate(self.expression(expression)),
        }
    }
}

pub(super) fn bind_all(temporaries: Vec<Let>, block: &mut Block) {
    block.extend(temporaries.into_iter().map(Stmt::Let));
}

/// Checks that a value is not NIL, if it may be. The value must have no effect.
pub(super) fn require(value: Expr, span: Span, block: &mut Block) -> Expr {
    if !value.is_never_nil {
        block.push(Stmt::Evaluate(value.clone().not_nil(span)));
    }
    value.never_nil_if(true)
}
