//! Prints blocks and statements.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{BinaryOperator, Block, Branch, Loop, Stmt, StmtKind};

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
            StmtKind::For(each) => return self.for_loop(each),
            StmtKind::Block(block) => return self.block(block),
            StmtKind::Edit(block) => return self.graph_block(block),
            StmtKind::Assign(target, operator, value) => {
                self.expression(target);
                self.space();
                self.token(format!("{}=", operator.kind.map_or("", |kind| BinaryOperator::Arithmetic(kind).symbol())));
                self.space();
                self.expression(value);
            }
            StmtKind::Let(definitions) => self.definitions("let", definitions),
            StmtKind::Evaluate(value) => self.expression(value),
            StmtKind::Break => self.token("break"),
            StmtKind::Continue => self.token("continue"),
            StmtKind::Return(None) => self.token("return"),
            StmtKind::Return(Some(value)) => self.word_and_value("return", value),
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
        self.headed(|printer| printer.word_and_value(word, condition), body);
    }

    /// After a header of several lines the brace has its own, to set the body apart.
    fn headed(&mut self, header: impl FnOnce(&mut Self), body: &'a Block) {
        self.group(|printer| {
            header(printer);
            printer.line(Break::Spaced);
        });
        self.block(body);
    }

    fn for_loop(&mut self, Loop { parallel, header, body }: &'a Loop) {
        let header = |printer: &mut Self| {
            if parallel.is_some() {
                printer.word("parallel");
            }
            printer.loop_header(header);
        };
        self.headed(header, body);
    }
}
