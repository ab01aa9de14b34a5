//! The rules that keep the iterations of a `parallel for` from seeing one another.
//!
//! A body may assign a property of its own node if it reads that property on no other node. Two different names
//! may still be one property when either is a parameter, so such a pair becomes a demand on every caller, which is
//! passed up until a call makes the two one, or shows that they are not.

use std::collections::BTreeMap;

use super::action::{Action, Trace, rename};
use super::alias::Origin;
use super::call_graph::CallGraph;
use super::footprint::may_be_one_property;
use super::region::{Fact, Summary, Witness};
use super::rules::{Rules, first_at_each_place};
use crate::checked::{Loop, PropertyId};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Pairs of a property that a parallel body assigns and one that it reads on other nodes, with where it does so.
pub type Demands = BTreeMap<[PropertyId; 2], [Span; 2]>;

const TWO_PROPERTIES: &str = "read one property and assign another, then copy it back in a second loop";

impl Rules<'_> {
    /// Checks every `parallel for`, and every call that leads to one. Gives what each function demands of its caller.
    pub fn parallel_loops(&mut self, bodies: &[Trace], top_level: &[Trace], calls: &CallGraph) -> Vec<Demands> {
        let mut demands = vec![Demands::new(); bodies.len()];
        for (body, demands) in bodies.iter().zip(&mut demands) {
            for &(action, span) in &body.actions {
                if let Action::Loop(each) = action
                    && each.parallel
                {
                    self.parallel_loop(each, span, demands);
                }
            }
        }
        calls.fixpoint(|function| {
            let passed_up = self.meet_demands(&bodies[function.0], &demands);
            let own = &mut demands[function.0];
            passed_up.into_iter().filter(|&(pair, places)| own.insert(pair, places).is_none()).count() > 0
        });
        for trace in top_level {
            self.meet_demands(trace, &demands);
        }
        demands
    }

    fn parallel_loop(&mut self, each: &Loop, word: Span, demands: &mut Demands) {
        let body = Trace::of_block(self.program, &each.body);
        let facts = Summary::new(self.program, &self.summaries, &body, &each.variables).facts;
        let is_foreign = |node: Origin| node == Origin::Outside;
        let offences = facts.iter().filter(|(fact, _)| match **fact {
            Fact::InputOutput | Fact::MakesElement | Fact::Assigns(_) | Fact::Changes(_) => true,
            Fact::WritesProperty(_, owner) => is_foreign(owner),
            Fact::Reads(_) | Fact::Adds(_) | Fact::ReadsProperty(..) => false,
        });
        let offences = first_at_each_place(offences);
        // A graph block that adds something also changes its graph, which need not be said as well.
        let makes = facts.contains_key(&Fact::MakesElement);
        for &(fact, witness) in offences.iter().filter(|(fact, _)| !(makes && matches!(fact, Fact::Changes(_)))) {
            self.forbidden(fact, witness, word);
        }

        let mut written = Vec::new();
        let mut read_elsewhere = Vec::new();
        for (&fact, &witness) in &facts {
            match fact {
                Fact::Adds(sum) if let Some(&read) = facts.get(&Fact::Reads(sum)) => {
                    let message =
                        format!("this `parallel for` adds to `{}`, so it cannot read it", self.program[sum].name);
                    let error = self.race(message, read, witness, "other iterations add to it here");
                    self.diagnostics.report(error.with_hint("the sum is known only after the loop"));
                }
                Fact::WritesProperty(property, Origin::Given(_)) => written.push((property, witness)),
                Fact::ReadsProperty(property, owner) if is_foreign(owner) => read_elsewhere.push((property, witness)),
                _ => {}
            }
        }
        for &(assigned, write) in written.iter().filter(|_| offences.is_empty()) {
            for &(property, read) in &read_elsewhere {
                if property == assigned {
                    self.property_race(property, read, write);
                } else if may_be_one_property(assigned, property, self.program) {
                    demands.insert([assigned, property], [write.deed, read.deed]);
                }
            }
        }
    }

    fn forbidden(&mut self, fact: Fact, witness: Witness, word: Span) {
        let (whose, hint) = match fact {
            Fact::WritesProperty(..) => {
                (" of anything but its own node", "let each node gather what it needs from its neighbours")
            }
            Fact::Assigns(_) => ("", "it can `+=` an outer `int` or `float`, and assign what its body declares"),
            Fact::Changes(_) => ("", "keep each result in a property of the loop's node, and collect them afterwards"),
            _ => ("", "do this before or after the loop, or remove `parallel`"),
        };
        let error = self.offence(format!("a `parallel for` cannot {}{whose}", self.deed(fact)), witness);
        self.diagnostics.report(error.with_related(word, "its iterations run at the same time").with_hint(hint));
    }

    fn property_race(&mut self, property: PropertyId, read: Witness, write: Witness) {
        let name = &self.program[property].name;
        let message = format!("this `parallel for` assigns `{name}`, so it can read it only on its own node");
        let error = self.race(message, read, write, "another iteration may be assigning it here");
        self.diagnostics.report(error.with_hint(TWO_PROPERTIES));
    }

    fn race(&self, message: String, read: Witness, write: Witness, what_the_write_does: &str) -> Diagnostic {
        let error = Diagnostic::error(read.span, message).with_related(write.deed, what_the_write_does);
        match read.callee {
            Some(callee) => error
                .with_label(format!("`{}` reads it", self.program[callee].name))
                .with_related(read.deed, "it is read here"),
            None => error.with_label("it is read here"),
        }
    }

    /// Reports the calls that make a callee's pair one property, and gives the pairs that are still in doubt.
    fn meet_demands(&mut self, trace: &Trace, demands: &[Demands]) -> Demands {
        let mut in_doubt = Demands::new();
        for &(action, span) in &trace.actions {
            let Action::Call(callee, arguments) = action else { continue };
            let function = &self.program[callee];
            for (pair, &[write, read]) in &demands[callee.0] {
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
                    in_doubt.insert(pair, [write, read]);
                }
            }
        }
        in_doubt
    }
}
