//! Keeps PLOG's order of evaluation, and keeps borrows apart, by spilling operands into temporaries.
//!
//! Most operations need none of that, and keep their operands where a person would write them.

use plog_front::checked::{self, Type};

use super::Lowering;
use crate::physical::{Effect, Expr, ExprKind, Let, Node, PropertyRef};

/// Operands with more parts than this are easier to read as temporaries.
const MOST_PARTS_INLINE: usize = 8;

/// How an operation evaluates the operands that are left inside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evaluation {
    /// As they are written, and borrowing nothing meanwhile but the operands themselves.
    InOrder,
    /// In another order, or while some of the state is borrowed.
    Reordered,
    /// Some of them twice, or inside a closure.
    Repeated,
}

impl Lowering<'_> {
    /// Lowers an operation's operands. Any temporaries that they need are added to `temporaries`.
    pub(super) fn operands<const N: usize>(
        &mut self,
        written: [&checked::Expr; N],
        evaluation: Evaluation,
        temporaries: &mut Vec<Let>,
    ) -> [Expr; N] {
        let mut operands = written.map(|operand| self.expression(operand));
        self.arrange(&mut operands, evaluation, temporaries);
        operands
    }

    /// Spills all the operands, in order, if the operation could otherwise go wrong.
    pub(super) fn arrange(&mut self, operands: &mut [Expr], evaluation: Evaluation, temporaries: &mut Vec<Let>) {
        let count = |effect| operands.iter().filter(|operand| operand.effect >= effect).count();
        let must_spill = match evaluation {
            // What only reads may be a global, which would still be borrowed when a later operand changes it.
            Evaluation::InOrder => (operands.iter())
                .skip_while(|operand| operand.effect != Effect::Reads)
                .any(|operand| operand.effect == Effect::Writes),
            Evaluation::Reordered => count(Effect::Writes) > 0 || count(Effect::Fails) > 1,
            Evaluation::Repeated => true,
        };
        // Passes look for comparisons in a pattern's conditions, so those are left whole.
        if must_spill || (self.graphs.is_empty() && is_long(operands)) {
            operands.iter_mut().for_each(|operand| self.spill(operand, temporaries));
        }
    }

    /// Evaluates an operand now, unless nothing can change it.
    pub(super) fn spill(&mut self, operand: &mut Expr, temporaries: &mut Vec<Let>) {
        if operand.effect > Effect::None {
            let word = self.word_for(operand).to_owned();
            self.spill_as(&word, operand, temporaries);
        }
    }

    /// Evaluates an operand now, into a temporary that is named after a word.
    pub(super) fn spill_as(&mut self, word: &str, operand: &mut Expr, temporaries: &mut Vec<Let>) {
        let local = self.locals.temporary(word);
        let spilled =
            Expr::local(local, operand.ty.clone()).unboxed_if(operand.is_unboxed).never_nil_if(operand.is_never_nil);
        temporaries.push(Let { local, value: std::mem::replace(operand, spilled) });
    }

    /// Notes that an operation changes this collection where it lies.
    pub(super) fn mark_changed(&mut self, collection: &Expr) {
        if let Some(local) = collection.as_local().filter(|_| collection.is_unboxed) {
            self.locals[local].is_changed = true;
        }
    }

    fn word_for(&self, value: &Expr) -> &str {
        match (&value.kind, &value.ty) {
            (ExprKind::Property(_, PropertyRef::Global(property)), _) => &self.program[*property].name,
            (ExprKind::Property(_, PropertyRef::Local(property)), _) => &self.locals[*property].name,
            (_, Type::String) => "text",
            (_, Type::Node) => "node",
            (_, Type::Edge) => "edge",
            (_, Type::Graph) => "handle",
            (_, ty) if ty.is_collection() => "collection",
            _ => "value",
        }
    }
}

fn is_long(operands: &[Expr]) -> bool {
    let mut parts = 0;
    for operand in operands.iter().filter(|operand| operand.effect > Effect::None) {
        Node::Expr(operand).walk(&mut |node| match node {
            Node::Expr(_) => parts += 1,
            Node::Pipeline(_) => parts += MOST_PARTS_INLINE,
            _ => {}
        });
    }
    parts > MOST_PARTS_INLINE
}
