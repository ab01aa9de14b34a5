//! Lets `source(e)` and `target(e)` be the nodes that a loop's pattern has already found, so that they cost no lookup.

use plog_front::builtins::Builtin;
use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{Expr, ExprKind, Loop, Source, Type, VariableId};

use crate::emit::Emitter;

/// One end of a loop's edge, and the variable of the pattern that holds it.
pub(in crate::emit) struct KnownEnd {
    edge: VariableId,
    end: Builtin,
    pub(super) node: VariableId,
}

impl Emitter<'_> {
    /// Makes the ends of a live loop's edges known to its body. Those with no name of their own are given one.
    pub(super) fn note_ends(&mut self, each: &Loop) {
        let Source::Matches(pattern, _) = &each.source else { return };
        for link in pattern.links.iter().filter(|link| !link.either_way) {
            let Some(edge) = link.edge.filter(|edge| each.variables.contains(edge)) else { continue };
            for (end, place) in [(Builtin::Source, link.left), (Builtin::Target, link.right)] {
                let input = pattern.inputs.iter().find(|input| input.variable == place);
                let Some(node) = input
                    .map_or(Some(place), |input| input.value.as_variable().filter(|_| input.value.ty == Type::Node))
                else {
                    continue;
                };
                if self.analysis.is_assigned(edge) || self.analysis.is_assigned(node) {
                    continue;
                }
                if input.is_none() && !each.variables.contains(&node) && !self.is_known_end(node) {
                    self.declare(node);
                }
                self.nest.ends.push(KnownEnd { edge, end, node });
            }
        }
    }

    /// The variable that holds an expression's value, if that is an end of a loop's edge.
    pub(in crate::emit) fn known_end(&self, expression: &Expr) -> Option<VariableId> {
        let ExprKind::Builtin(builtin, arguments) = &expression.kind else { return None };
        let asked = (*builtin, arguments.first()?.as_variable()?);
        self.nest.ends.iter().find(|known| (known.end, known.edge) == asked).map(|known| known.node)
    }

    fn is_known_end(&self, node: VariableId) -> bool {
        self.nest.ends.iter().any(|known| known.node == node)
    }

    /// Whether a loop's body wants more of an edge than its known ends.
    pub(super) fn needs_edge(&self, each: &Loop, edge: VariableId) -> bool {
        let mut other_uses = 0;
        walk_block(&each.body, &mut |part| match part {
            Part::Expr(use_of_it) if use_of_it.as_variable() == Some(edge) => other_uses += 1,
            Part::Expr(end) if self.known_end(end).is_some() && end.mentions(edge) => other_uses -= 1,
            _ => {}
        });
        other_uses > 0
    }
}
