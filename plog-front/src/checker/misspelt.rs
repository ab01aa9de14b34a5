//! Finds the pattern variables that are likely to be slips for other names.
//!
//! In `exists(usr member_of-> group in G)`, `usr` is a new variable and matches any node, where `user` would match one.

use std::collections::HashSet;

use super::graph::PLACE_TYPES;
use super::pattern::DeclaredVariable;
use super::{Checker, Mention};
use crate::checked::{Type, VariableId};
use crate::diagnostic::Diagnostic;
use crate::syntax::Name;
use crate::{limits, spelling};

/// The slips so far.
#[derive(Default)]
pub struct Slips<'a> {
    /// Each variable as written, with the one that it is spelt like.
    found: Vec<(&'a Name, VariableId)>,
    names_compared: usize,
}

impl<'a> Checker<'a> {
    /// Looks at a pattern that has just been checked, and whose names are those of `mentions` from `first_mention` on.
    /// The first `declared` of its `own` variables are a loop's or a named node's, and so are meant.
    pub(super) fn note_slips(&mut self, own: &[DeclaredVariable<'a>], declared: usize, first_mention: usize) {
        let nodes = own.iter().enumerate().filter(|(_, (_, variable))| self.program[*variable].ty == Type::Node);
        let nodes: Vec<_> = nodes.map(|(position, &(name, variable))| (position, name, variable)).collect();
        let repeated = self.mentioned_again(first_mention);
        let is_lone = |position: usize, variable| position >= declared && !repeated.contains(&variable);
        for &(position, name, variable) in &nodes {
            if !is_lone(position, variable) || self.pitfalls.slips.names_compared > limits::COMPARED_NAMES {
                continue;
            }
            // Of two that each appear once, the later is taken for the slip.
            let in_pattern = nodes.iter().filter(|&&(other, _, id)| other < position || !is_lone(other, id));
            let in_scope = self.scopes.variables().map(|(_, id)| id);
            let others: Vec<_> = in_pattern.map(|&(_, _, id)| id).chain(in_scope).collect();
            self.pitfalls.slips.names_compared += others.len();
            let meant = others.into_iter().find(|&other| {
                PLACE_TYPES.contains(&self.program[other].ty)
                    && spelling::is_slip(&name.text, &self.program[other].name)
            });
            self.pitfalls.slips.found.extend(meant.map(|meant| (name, meant)));
        }
    }

    /// The variables that are named somewhere else than where they are declared.
    fn mentioned_again(&self, first_mention: usize) -> HashSet<VariableId> {
        let uses = self.mentions[first_mention..].iter().filter_map(|&(span, mention)| match mention {
            Mention::Variable(variable) if self.program[variable].span != span => Some(variable),
            _ => None,
        });
        uses.collect()
    }

    /// In `plog query` every variable is a column, so one that appears once is no sign of a slip.
    pub(super) fn warn_of_slips(&mut self, slips: Slips<'a>) {
        if self.program.answers_question() {
            return;
        }
        for (Name { text, span }, meant) in slips.found {
            let meant = &self.program[meant];
            let message = format!("`{text}` appears only once, so it matches any node");
            self.report(
                Diagnostic::warning(*span, message)
                    .with_related(meant.span, format!("`{}` is declared here", meant.name))
                    .with_hint(format!("did you mean `{}`? To match any node, write `_`", meant.name)),
            );
        }
    }
}
