//! Prints blocks, statements and loop headers.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{BinaryOperator, Block, Branch, Loop, Source, Stmt, StmtKind};

impl<'a> Printer<'a> {
    pub(super) fn block(&mut self, block: &'a Block) {
        let each = |printer: &mut Self, statement: &'a Stmt| printer.group(|printer| printer.statement(statement));
        self.braced(&block.statements, block.statements.len() == 1, each);
    }

    fn statement(&mut self, statement: &'a Stmt) {
        match &statement.kind {
            StmtKind::Declare(declaration) => return self.declaration(declaration),
            StmtKind::Properties(properties) => return self.properties(properties),
            StmtKind::If(branches, otherwise) => return self.conditional(branches, otherwise.as_ref()),
            StmtKind::While(branch) => return self.branch("while", branch),
            StmtKind::For(each) => return self.headed(|printer| printer.loop_header(each), &each.body),
            StmtKind::Block(block) => return self.block(block),
            StmtKind::Edit(block) => return self.graph_block(block),
            StmtKind::Assign(target, operator, value) => {
                self.expression(target);
                self.space();
                self.token(format!("{}=", operator.kind.map_or("", |kind| BinaryOperator::Arithmetic(kind).symbol())));
                self.space();
                self.expression(value);
            }
            StmtKind::Evaluate(value) => self.expression(value),
            StmtKind::Break => self.token("break"),
            StmtKind::Continue => self.token("continue"),
            StmtKind::Return(None) => self.token("return"),
            StmtKind::Return(Some(value)) => {
                self.word("return");
                self.expression(value);
            }
        }
        self.token(";");
    }

    fn conditional(&mut self, branches: &'a [Branch], otherwise: Option<&'a Block>) {
        for (position, branch) in branches.iter().enumerate() {
            if position > 0 {
                self.word("else");
            }
            self.branch("if", branch);
        }
        if let Some(otherwise) = otherwise {
            self.word("else");
            self.block(otherwise);
        }
    }

    fn branch(&mut self, word: &'a str, Branch { condition, body }: &'a Branch) {
        let header = |printer: &mut Self| {
            printer.word(word);
            printer.expression(condition);
        };
        self.headed(header, body);
    }

    /// After a header of several lines the brace has its own, to set the body apart.
    fn headed(&mut self, header: impl FnOnce(&mut Self), body: &'a Block) {
        self.group(|printer| {
            header(printer);
            printer.line(Break::Spaced);
        });
        self.block(body);
    }

    fn loop_header(&mut self, each: &'a Loop) {
        if each.parallel.is_some() {
            self.word("parallel");
        }
        self.word("for");
        self.indented(|printer| {
            printer.separated(&each.variables, Self::fill, |printer, variable| {
                printer.typed_name(&variable.ty, &variable.name);
            });
            printer.word("in");
            printer.group(|printer| printer.loop_source(each));
            printer.loop_clauses(each);
        });
    }

    fn loop_source(&mut self, each: &'a Loop) {
        if let Some(pattern) = &each.pattern {
            self.pattern(pattern);
            self.line(Break::Spaced);
            self.word("in");
        }
        match &each.source {
            Source::Value(value) => self.expression(value),
            Source::Range(start, end) => {
                self.expression(start);
                self.token("..");
                self.expression(end);
            }
        }
    }

    fn loop_clauses(&mut self, each: &'a Loop) {
        if let Some(condition) = &each.condition {
            self.line(Break::Spaced);
            self.word("where");
            self.expression(condition);
        }
        if !each.order.is_empty() {
            self.line(Break::Spaced);
            self.word("order");
            self.word("by");
            self.separated(&each.order, Self::fill, |printer, sort| {
                printer.expression(&sort.key);
                if sort.descending.is_some() {
                    printer.space();
                    printer.token("desc");
                }
            });
        }
        if let Some(limit) = &each.limit {
            self.fill();
            self.word("limit");
            self.expression(limit);
        }
    }
}
