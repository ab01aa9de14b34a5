//! Summarises the effects of a region of code that are visible outside it.
//!
//! A region is a function's body, the body of a `parallel for`, or a condition. What it does to its own variables,
//! scratch properties and collections is left out. What a callee does is put in the region's own terms.

use std::collections::{BTreeMap, BTreeSet};

use super::action::{Action, Trace, rename};
use super::alias::{Origin, OriginSet, Origins};
use crate::checked::{Argument, FunctionId, Program, PropertyId, Type, VariableId};
use crate::source::Span;

/// Something that a region may do, and that code outside it can observe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum VisibleEffect {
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

/// Where an effect happens, for diagnostics.
#[derive(Clone, Copy, Debug)]
pub struct EffectSite {
    /// The place in the region: the operation itself, or a call that leads to it.
    pub span: Span,
    /// The function that is called there, if it is a call.
    pub callee: Option<FunctionId>,
    /// The operation that has the effect, such as an assignment. It may be inside a callee.
    pub operation: Span,
}

/// All that can be seen of a region from outside.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// Each with the first place where it happens.
    pub effects: BTreeMap<VisibleEffect, EffectSite>,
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

    /// Whether the two have the same effects and results, wherever those happen.
    pub fn agrees_with(&self, other: &Summary) -> bool {
        self.effects.keys().eq(other.effects.keys()) && self.results == other.results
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
        let here = EffectSite { span, callee: None, operation: span };
        match action {
            Action::InputOutput | Action::Host => self.note(VisibleEffect::InputOutput, here),
            Action::MakeElement => self.note(VisibleEffect::MakesElement, here),
            Action::Read(variable) => self.note(VisibleEffect::Reads(variable), here),
            Action::Assign(variable, _) => self.note(VisibleEffect::Assigns(variable), here),
            Action::Add(variable) => self.note(VisibleEffect::Adds(variable), here),
            Action::Change(changed) => self.note_each(self.origins.of(changed), VisibleEffect::Changes, here),
            Action::ReadProperty(property, owner) if owner.ty == Type::Node => {
                self.note_each(self.origins.of(owner), |owner| VisibleEffect::ReadsProperty(property, owner), here);
            }
            Action::WriteProperty(property, owner) => {
                self.note_each(
                    self.origins.of_object(owner),
                    |owner| VisibleEffect::WritesProperty(property, owner),
                    here,
                );
            }
            Action::DeclareProperty(property) => self.scratch.extend([property]),
            Action::Call(function, arguments) => self.call(function, arguments, span),
            Action::Return(value) => self.summary.results.extend(self.origins.of(value)),
            // Every property is read or written only on what is being made, or along with input or output.
            Action::ReadProperty(..) | Action::ReadEveryProperty | Action::WriteEveryProperty => {}
            Action::Declare(..) | Action::Store(_) | Action::ReadCollection(_) | Action::ReadGraphs => {}
            Action::Alias(_) | Action::MakeGraph | Action::PureHost | Action::Pure(..) | Action::Loop(_) => {}
        }
    }

    fn call(&mut self, function: FunctionId, arguments: &[Argument], span: Span) {
        let callee = &self.program[function];
        for (&effect, site) in &self.summaries[function.0].effects {
            let site = EffectSite { span, callee: Some(function), operation: site.operation };
            let here = |origin| self.origins.at_call(origin, function, arguments);
            match effect {
                VisibleEffect::Changes(changed) => self.note_each(here(changed), VisibleEffect::Changes, site),
                VisibleEffect::ReadsProperty(property, owner) => {
                    let property = rename(property, callee, arguments);
                    self.note_each(here(owner), |owner| VisibleEffect::ReadsProperty(property, owner), site);
                }
                VisibleEffect::WritesProperty(property, owner) => {
                    let property = rename(property, callee, arguments);
                    self.note_each(here(owner), |owner| VisibleEffect::WritesProperty(property, owner), site);
                }
                _ => self.note(effect, site),
            }
        }
    }

    fn note_each(&mut self, origins: OriginSet, effect: impl Fn(Origin) -> VisibleEffect, site: EffectSite) {
        origins.into_iter().for_each(|origin| self.note(effect(origin), site));
    }

    fn note(&mut self, effect: VisibleEffect, site: EffectSite) {
        let is_private = match effect {
            VisibleEffect::InputOutput | VisibleEffect::MakesElement => false,
            VisibleEffect::Reads(variable) | VisibleEffect::Assigns(variable) | VisibleEffect::Adds(variable) => {
                self.origins.is_own(variable)
            }
            VisibleEffect::Changes(origin) => origin.is_private(),
            VisibleEffect::ReadsProperty(property, _) | VisibleEffect::WritesProperty(property, _) => {
                self.scratch.contains(&property)
            }
        };
        if !is_private {
            self.summary.effects.entry(effect).or_insert(site);
        }
    }
}
