//! Where control can go, judged from the form of the statements alone.

use super::{ExprKind, Literal, Stmt, StmtKind};
use crate::builtins::Gives;

/// Whether control can run off the end of a block.
///
/// It cannot get past `return`, `break`, `continue`, a call of `exit` or `fail`, a `while true` that holds no `break`
/// of its own, or an `if` with an `else` of which no arm can complete.
pub fn can_complete(block: &[Stmt]) -> bool {
    block.iter().all(|statement| match &statement.kind {
        StmtKind::Return(_) | StmtKind::Break | StmtKind::Continue => false,
        StmtKind::Evaluate(value) => {
            !matches!(value.kind, ExprKind::Builtin(builtin, ..) if builtin.row().gives == Gives::NoReturn)
        }
        StmtKind::Block(inner) => can_complete(inner),
        StmtKind::If(branches, Some(otherwise)) => {
            can_complete(otherwise) || branches.iter().any(|branch| can_complete(&branch.body))
        }
        StmtKind::While(branch) => {
            !matches!(branch.condition.kind, ExprKind::Literal(Literal::Bool(true)))
                || has_own_jump(&branch.body, |kind| matches!(kind, StmtKind::Break))
        }
        _ => true,
    })
}

/// Whether a loop's body holds such a `break` or `continue` for this loop, and not for one inside it.
pub fn has_own_jump(body: &[Stmt], is_jump: fn(&StmtKind) -> bool) -> bool {
    body.iter().any(|statement| match &statement.kind {
        StmtKind::Block(inner) => has_own_jump(inner, is_jump),
        StmtKind::If(branches, otherwise) => {
            branches.iter().map(|branch| &branch.body).chain(otherwise).any(|arm| has_own_jump(arm, is_jump))
        }
        other => is_jump(other),
    })
}
