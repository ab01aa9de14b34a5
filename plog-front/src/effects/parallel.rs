//! The rules that keep the iterations of a `parallel for` from seeing one another.
//!
//! A body may assign a property of its own node if it reads that property on no other node. Two property names may
//! alias when either is a parameter, so such a pair becomes a no-alias constraint on every caller. It propagates up the
//! call graph until a call passes the same property for both, which is an error, or two that cannot alias.

use std::collections::BTreeMap;

use super::action::{Action, Trace, rename};
use super::alias::Origin;
use super::call_graph::CallGraph;
use super::footprint::may_be_one_property;
use super::region::{EffectSite, Summary, VisibleEffect};
use super::rules::{Rules, first_at_each_span};
use crate::checked::{Loop, PropertyId};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Pairs of a property that a parallel body assigns and one that it reads on other nodes, with where it does so.
pub type NoAliasConstraints = BTreeMap<[PropertyId; 2], [Span; 2]>;

const TWO_PROPERTIES: &str = "read one property and assign another, then copy it back in a second loop";

impl Rules<'_> {
    /// Checks every `parallel for`, and every call that leads to one. Returns each function's constraints on its
    /// callers.
    pub fn parallel_loops(
        &mut self,
        bodies: &[Trace],
        top_level: &[Trace],
        calls: &CallGraph,
    ) -> Vec<NoAliasConstraints> {
        let mut constraints = vec![NoAliasConstraints::new(); bodies.len()];
        for (body, constraints) in bodies.iter().zip(&mut constraints) {
            for &(action, span) in &body.actions {
                if let Action::Loop(each) = action
                    && each.parallel
                {
                    self.parallel_loop(each, span, constraints);
                }
            }
        }
        calls.fixpoint(|function| {
            let passed_up = self.check_constraints(&bodies[function.0], &constraints);
            let own = &mut constraints[function.0];
            passed_up.into_iter().filter(|&(pair, places)| own.insert(pair, places).is_none()).count() > 0
        });
        for trace in top_level {
            self.check_constraints(trace, &constraints);
        }
        constraints
    }

    fn parallel_loop(&mut self, each: &Loop, word: Span, constraints: &mut NoAliasConstraints) {
        let body = Trace::of_block(self.program, &each.body);
        let effects = Summary::new(self.program, &self.summaries, &body, &each.header.variables()).effects;
        // Two iterations may have one node in a variable of a `let`, so only the first variable's is the body's own.
        let own = Origin::Given(each.header.first.variables[0]);
        let is_other_node = |node: Origin| node != own && !node.is_private();
        let violations = effects.iter().filter(|(effect, _)| match **effect {
            VisibleEffect::InputOutput
            | VisibleEffect::MakesElement
            | VisibleEffect::Assigns(_)
            | VisibleEffect::Changes(_) => true,
            VisibleEffect::WritesProperty(_, owner) => is_other_node(owner),
            VisibleEffect::Reads(_) | VisibleEffect::Adds(_) | VisibleEffect::ReadsProperty(..) => false,
        });
        let violations = first_at_each_span(violations);
        // A graph block that adds something also changes its graph, which need not be said as well.
        let makes = effects.contains_key(&VisibleEffect::MakesElement);
        for &(effect, site) in
            violations.iter().filter(|(effect, _)| !(makes && matches!(effect, VisibleEffect::Changes(_))))
        {
            self.report_forbidden(effect, site, word);
        }

        let mut written = Vec::new();
        let mut read_elsewhere = Vec::new();
        for (&effect, &site) in &effects {
            match effect {
                VisibleEffect::Adds(sum) if let Some(&read) = effects.get(&VisibleEffect::Reads(sum)) => {
                    let message =
                        format!("this `parallel for` adds to `{}`, so it cannot read it", self.program[sum].name);
                    let error = self.race(message, read, site, "other iterations add to it here");
                    self.diagnostics.report(error.with_hint("the sum is known only after the loop"));
                }
                VisibleEffect::WritesProperty(property, owner) if owner == own => written.push((property, site)),
                VisibleEffect::ReadsProperty(property, owner) if is_other_node(owner) => {
                    read_elsewhere.push((property, site))
                }
                _ => {}
            }
        }
        for &(assigned, write) in written.iter().filter(|_| violations.is_empty()) {
            for &(property, read) in &read_elsewhere {
                if property == assigned {
                    self.property_race(property, read, write);
                } else if may_be_one_property(assigned, property, self.program) {
                    constraints.insert([assigned, property], [write.operation, read.operation]);
                }
            }
        }
    }

    fn report_forbidden(&mut self, effect: VisibleEffect, site: EffectSite, word: Span) {
        let (whose, hint) = match effect {
            VisibleEffect::WritesProperty(..) => {
                (" of anything but its own node", "let each node gather what it needs from its neighbours")
            }
            VisibleEffect::Assigns(_) => {
                ("", "it can `+=` an outer `int` or `float`, and assign what its body declares")
            }
            VisibleEffect::Changes(_) => {
                ("", "keep each result in a property of the loop's node, and collect them afterwards")
            }
            _ => ("", "do this before or after the loop, or remove `parallel`"),
        };
        let error = self.error_at(format!("a `parallel for` cannot {}{whose}", self.describe(effect)), site);
        self.diagnostics.report(error.with_related(word, "its iterations run at the same time").with_hint(hint));
    }

    fn property_race(&mut self, property: PropertyId, read: EffectSite, write: EffectSite) {
        let name = &self.program[property].name;
        let message = format!("this `parallel for` assigns `{name}`, so it can read it only on its own node");
        let error = self.race(message, read, write, "another iteration may be assigning it here");
        self.diagnostics.report(error.with_hint(TWO_PROPERTIES));
    }

    fn race(&self, message: String, read: EffectSite, write: EffectSite, what_the_write_does: &str) -> Diagnostic {
        let error = Diagnostic::error(read.span, message).with_related(write.operation, what_the_write_does);
        match read.callee {
            Some(callee) => error
                .with_label(format!("`{}` reads it", self.program[callee].name))
                .with_related(read.operation, "it is read here"),
            None => error.with_label("it is read here"),
        }
    }

    /// Reports the calls that violate a callee's constraint, and returns the constraints that this code's callers must
    /// meet.
    fn check_constraints(&mut self, trace: &Trace, constraints: &[NoAliasConstraints]) -> NoAliasConstraints {
        let mut unresolved = NoAliasConstraints::new();
        for &(action, span) in &trace.actions {
            let Action::Call(callee, arguments) = action else { continue };
            let function = &self.program[callee];
            for (pair, &[write, read]) in &constraints[callee.0] {
                let pair = pair.map(|property| rename(property, function, arguments));
                if pair[0] == pair[1] {
                    let name = &self.program[pair[0]].name;
                    let message =
                        format!("this call makes a `parallel for` assign `{name}` and read it on other nodes");
                    self.diagnostics.report(
                        Diagnostic::error(span, message)
                            .with_related(write, "it is assigned here")
                            .with_related(read, "it is read here")
                            .with_hint(TWO_PROPERTIES),
                    );
                } else if may_be_one_property(pair[0], pair[1], self.program) {
                    unresolved.insert(pair, [write, read]);
                }
            }
        }
        unresolved
    }
}
