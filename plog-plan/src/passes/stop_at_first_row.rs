//! Stores only the first row of a loop whose body always leaves it.
//!
//! ```text
//! for node m in n -> m in G { G { del m; } break; }   =>   for node m in n -> m in G limit 1 { ... }
//! ```

use plog_front::checked::Type;

use super::traverse::each_loop;
use super::{Context, push_limits};
use crate::physical::{Block, Constant, Expr, ExprKind, Operator, RowOrder};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_loop(body, |each| {
        // A condition that may fail must still see all the other rows.
        let needs_one_row = each.facts.always_leaves && !each.facts.may_fail && each.parallel.is_none();
        let Some(store) = each.store_mut().filter(|_| needs_one_row) else { return };
        let has_limit = store.limit.is_some()
            || matches!(store.order, RowOrder::Sorted { top: Some(_), .. })
            || matches!(store.input[..], [Operator::Limit(_)]);
        if !has_limit {
            push_limits::push(store, Expr::new(ExprKind::Constant(Constant::Int(1)), Type::Int), context.locals);
        }
    });
}
