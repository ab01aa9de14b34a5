//! Tells the program that `plog query` writes from those that people do.

use super::{Expr, ExprKind, Program, StmtKind};
use crate::builtins::Builtin;

impl Program {
    /// Whether its `main` is handed a graph by `plog query`. That has checked its names against the file already, and
    /// wants rows as they are found, even if a later one turns out to be an error.
    pub fn answers_question(&self) -> bool {
        let mut statements = self.main.iter().flat_map(|&main| self[main].body.iter().flatten());
        statements.any(|statement| {
            matches!(
                statement.kind,
                StmtKind::Evaluate(Expr { kind: ExprKind::Builtin(Builtin::ReceiveGraph, ..), .. })
            )
        })
    }
}
