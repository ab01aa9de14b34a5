//! Sums up what a region of code does that can be seen from outside it.
//!
//! A region is a function's body, the body of a `parallel for`, or a condition. What it does to its own variables,
//! scratch properties and collections is left out. What a callee does is put in the region's own terms.

use std::collections::{BTreeMap, BTreeSet};

use super::action::{Action, Trace, rename};
use super::alias::{Origin, OriginSet, Origins};
use crate::checked::{Argument, FunctionId, Program, PropertyId, Type, VariableId};
use crate::source::Span;

/// Something that a region may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    InputOutput,
    MakesElement,
    Reads(VariableId),
    Assigns(VariableId),
    Adds(VariableId),
    /// It changes a collection or graph.
    Changes(Origin),
    /// It reads a property of a node. One of an edge cannot race, because a parallel body can assign none.
    ReadsProperty(PropertyId, Origin),
    WritesProperty(PropertyId, Origin),
}

/// Where a fact comes from.
#[derive(Clone, Copy, Debug)]
pub struct Witness {
    /// The place in the region: the deed itself, or a call that leads to it.
    pub span: Span,
    /// The function that is called there, if it is a call.
    pub callee: Option<FunctionId>,
    /// The deed itself.
    pub deed: Span,
}

/// All that can be seen of a region from outside.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// Each with its first witness.
    pub facts: BTreeMap<Fact, Witness>,
    /// The origins of what it returns.
    pub results: OriginSet,
}

impl Summary {
    /// `given` are the variables that the region starts with, and `summaries` are those of the functions so far.
    pub fn new<'a>(program: &'a Program, summaries: &'a [Summary], trace: &Trace<'a>, given: &[VariableId]) -> Summary {
        let origins = Origins::new(program, summaries, trace, given);
        let mut region = Region { program, summaries, origins, scratch: BTreeSet::new(), summary: Summary::default() };
        trace.actions.iter().for_each(|&(action, span)| region.action(action, span));
        region.summary
    }

    /// Whether the two say the same, whatever their witnesses.
    pub fn agrees_with(&self, other: &Summary) -> bool {
        self.facts.keys().eq(other.facts.keys()) && self.results == other.results
    }
}

struct Region<'a> {
    program: &'a Program,
    summaries: &'a [Summary],
    origins: Origins<'a>,
    scratch: BTreeSet<PropertyId>,
    summary: Summary,
}

impl Region<'_> {
    fn action(&mut self, action: Action, span: Span) {
        let here = Witness { span, callee: None, deed: span };
        match action {
            Action::InputOutput | Action::Host => self.note(Fact::InputOutput, here),
            Action::MakeElement => self.note(Fact::MakesElement, here),
            Action::Read(variable) => self.note(Fact::Reads(variable), here),
            Action::Assign(variable, _) => self.note(Fact::Assigns(variable), here),
            Action::Add(variable) => self.note(Fact::Adds(variable), here),
            Action::Change(changed) => self.note_each(self.origins.of(changed), Fact::Changes, here),
            Action::ReadProperty(property, owner) if owner.ty == Type::Node => {
                self.note_each(self.origins.of(owner), |owner| Fact::ReadsProperty(property, owner), here);
            }
            Action::WriteProperty(property, owner) => {
                self.note_each(self.origins.of_object(owner), |owner| Fact::WritesProperty(property, owner), here);
            }
            Action::DeclareProperty(property) => self.scratch.extend([property]),
            Action::Call(function, arguments) => self.call(function, arguments, span),
            Action::Return(value) => self.summary.results.extend(self.origins.of(value)),
            // Every property is read or written only on what is being made, or along with input or output.
            Action::ReadProperty(..) | Action::ReadEveryProperty | Action::WriteEveryProperty => {}
            Action::Declare(..) | Action::Store(_) | Action::ReadCollection(_) | Action::ReadGraphs => {}
            Action::Alias(_) | Action::MakeGraph | Action::Condition(_) | Action::Loop(_) => {}
        }
    }

    fn call(&mut self, function: FunctionId, arguments: &[Argument], span: Span) {
        let callee = &self.program[function];
        for (&fact, witness) in &self.summaries[function.0].facts {
            let witness = Witness { span, callee: Some(function), deed: witness.deed };
            let here = |origin| self.origins.at_call(origin, function, arguments);
            match fact {
                Fact::Changes(changed) => self.note_each(here(changed), Fact::Changes, witness),
                Fact::ReadsProperty(property, owner) => {
                    let property = rename(property, callee, arguments);
                    self.note_each(here(owner), |owner| Fact::ReadsProperty(property, owner), witness);
                }
                Fact::WritesProperty(property, owner) => {
                    let property = rename(property, callee, arguments);
                    self.note_each(here(owner), |owner| Fact::WritesProperty(property, owner), witness);
                }
                _ => self.note(fact, witness),
            }
        }
    }

    fn note_each(&mut self, origins: OriginSet, fact: impl Fn(Origin) -> Fact, witness: Witness) {
        origins.into_iter().for_each(|origin| self.note(fact(origin), witness));
    }

    fn note(&mut self, fact: Fact, witness: Witness) {
        let is_private = match fact {
            Fact::InputOutput | Fact::MakesElement => false,
            Fact::Reads(variable) | Fact::Assigns(variable) | Fact::Adds(variable) => self.origins.is_own(variable),
            Fact::Changes(origin) => origin.is_private(),
            Fact::ReadsProperty(property, _) | Fact::WritesProperty(property, _) => self.scratch.contains(&property),
        };
        if !is_private {
            self.summary.facts.entry(fact).or_insert(witness);
        }
    }
}
