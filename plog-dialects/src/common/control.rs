//! Branches and loops, whose conditions may need statements of their own.

use plog_front::checked::Type;
use plog_front::syntax::{Branch, Generator, Header, Loop, LoopVariable, Source, Stmt, StmtKind, UnaryOperator};

use super::{Builder, Conditional, Value, tree};

impl Builder {
    /// A condition is a bool, or a number that is true unless it is zero.
    pub fn when(&self, condition: Value, body: Vec<Stmt>) -> Vec<Stmt> {
        self.choose(vec![(self.truth(condition), body)], None)
    }

    pub fn conditional<'a, Expr, Statement>(
        &self,
        written: &'a Conditional<Expr, Statement>,
        condition: impl Fn(&Expr) -> Value,
        body: impl Fn(&'a Statement) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let branch = |(test, guarded): &'a (Expr, Statement)| (self.truth(condition(test)), body(guarded));
        let branches: Vec<_> = written.branches.iter().map(branch).collect();
        let otherwise = written.otherwise.as_deref().map(&body).filter(|statements| !statements.is_empty());
        if !branches[1..].iter().any(|(condition, _)| condition.has_statements()) {
            return self.choose(branches, otherwise);
        }
        // Putting each in the `else` of the last would nest a long chain too deeply.
        let span = branches[0].0.span();
        let (mut statements, undecided) = self.local("undecided", Value::bool(true, span));
        for (condition, body) in branches {
            let body = [self.assign(undecided.clone(), Value::bool(false, span)), body].into_iter().flatten().collect();
            statements.extend(self.when(undecided.clone(), self.when(condition, body)));
        }
        statements.extend(otherwise.into_iter().flat_map(|body| self.when(undecided.clone(), body)));
        statements
    }

    pub fn repeat(&self, condition: Value, mut body: Vec<Stmt>) -> Vec<Stmt> {
        let span = condition.span();
        let mut condition = self.truth(condition);
        if condition.has_statements() {
            let is_over = self.unary(UnaryOperator::Not, condition, span);
            body.splice(0..0, self.when(is_over, vec![tree::statement(StmtKind::Break, span)]));
            condition = Value::bool(true, span);
        }
        condition
            .into_statement(|condition| StmtKind::While(Box::new(Branch { condition, body: tree::block(body, span) })))
    }

    pub fn for_each(&self, (variable, ty): (&str, &Type), items: Value, body: Vec<Stmt>) -> Vec<Stmt> {
        let span = items.span();
        let variables = vec![LoopVariable { ty: Some(tree::ty(ty, span)), name: tree::name(variable, span) }];
        items.into_statement(|items| {
            let generator = Generator { variables, pattern: None, source: Source::Value(items), span };
            let header = Header { generator, clauses: Vec::new(), span };
            StmtKind::For(Box::new(Loop { parallel: None, header, body: tree::block(body, span) }))
        })
    }

    /// Declares a variable of the translation's own, and gives it.
    pub fn local(&self, word: &str, start: Value) -> (Vec<Stmt>, Value) {
        let name = self.fresh_name(word);
        let variable = Value::variable(&name, start.ty.clone(), start.span());
        (start.declared(&name), variable)
    }

    /// `and` or `or`, where the right side has statements, which must not run unless it is needed.
    pub(super) fn short_circuit(&self, is_and: bool, left: Value, right: Value) -> Value {
        let span = left.span();
        let (mut statements, holds) = self.local("holds", left);
        let needs_right = if is_and { holds.clone() } else { self.unary(UnaryOperator::Not, holds.clone(), span) };
        statements.extend(self.when(needs_right, self.assign(holds.clone(), right)));
        holds.assume_constant().after(statements)
    }

    /// Only the first condition may have statements.
    fn choose(&self, branches: Vec<(Value, Vec<Stmt>)>, otherwise: Option<Vec<Stmt>>) -> Vec<Stmt> {
        let span = branches[0].0.span();
        let mut statements = Vec::new();
        let branch = |(mut condition, body): (Value, _)| {
            statements.append(&mut condition.before);
            Branch { condition: condition.expr, body: tree::block(body, span) }
        };
        let kind =
            StmtKind::If(branches.into_iter().map(branch).collect(), otherwise.map(|body| tree::block(body, span)));
        statements.push(tree::statement(kind, span));
        statements
    }
}
