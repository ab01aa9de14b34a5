//! Where control can go, judged from the form of the statements alone.

use super::{ExprKind, Literal, Stmt, StmtKind};
use crate::builtins::Builtin;

/// Whether control can run off the end of a block.
///
/// It cannot get past `return`, `break`, `continue`, a call of `exit` or `fail`, a `while true` that holds no `break`
/// of its own, or an `if` with an `else` of which no arm can complete.
pub fn can_complete(block: &[Stmt]) -> bool {
    block.iter().all(|statement| match &statement.kind {
        StmtKind::Return(_) | StmtKind::Break | StmtKind::Continue => false,
        StmtKind::Evaluate(value) => !matches!(value.kind, ExprKind::Builtin(Builtin::Exit | Builtin::Fail, _)),
        StmtKind::Block(inner) => can_complete(inner),
        StmtKind::If(branches, Some(otherwise)) => {
            can_complete(otherwise) || branches.iter().any(|branch| can_complete(&branch.body))
        }
        StmtKind::While(branch) => {
            !matches!(branch.condition.kind, ExprKind::Literal(Literal::Bool(true))) || breaks(&branch.body)
        }
        _ => true,
    })
}

/// Whether a loop's body holds a `break` that leaves this loop, and not one inside it.
fn breaks(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match &statement.kind {
        StmtKind::Break => true,
        StmtKind::Block(inner) => breaks(inner),
        StmtKind::If(branches, otherwise) => {
            branches.iter().any(|branch| breaks(&branch.body)) || otherwise.as_deref().is_some_and(breaks)
        }
        _ => false,
    })
}
