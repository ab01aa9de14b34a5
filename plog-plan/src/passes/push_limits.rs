//! Makes a limit bound the work: a search stops when it has enough rows, and a sort holds only the best ones so far.
//!
//! ```text
//! store (scan a; scan b); keep 3          =>   store (limit 3 (scan a; scan b))
//! sort by key (scan a; scan b); keep 3    =>   top 3 by key (scan a; scan b)
//! ```

use super::Context;
use super::traverse::each_loop;
use crate::physical::{Block, Effect, Expr, Limit, Locals, Materialise, Operator, RowOrder};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_loop(body, |each| {
        // A limit that has yet to be evaluated changes something, and so must wait for the rows.
        if let Some(store) = each.store_mut()
            && let Some(most) = store.limit.take_if(|limit| limit.effect == Effect::None)
        {
            push(store, most, context.locals);
        }
    });
}

/// Lets a store find no more rows than it needs to give this many.
pub fn push(store: &mut Materialise, most: Expr, locals: &mut Locals) {
    if let RowOrder::Sorted { top, .. } = &mut store.order {
        *top = Some(most);
        return;
    }
    let input = std::mem::take(&mut store.input);
    let limit = Limit { input, most, remaining: locals.temporary("remaining"), exit: locals.temporary("enough") };
    store.input = vec![Operator::Limit(limit)];
}
