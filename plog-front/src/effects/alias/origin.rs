//! Tells the objects that some code made itself from those that it was given or found.
//!
//! Each variable gets the set of origins of all that is ever assigned to it, in any order. What is put into
//! collections and graphs is pooled by type. So in
//!
//! ```text
//! func f(int list given) { int list mine; int list alias = given; append(1, mine); append(2, alias); }
//! ```
//!
//! `mine` is `Made`, and changing it is private, while `alias` is `Given(given)`, and each caller sees that
//! change made to whatever it passed. A record never changes, so it simply has the origins of all its fields.

use std::collections::{BTreeSet, HashMap};

use super::Provenance;
use crate::checked::{Argument, Expr, FunctionId, Parameter, Program, Type, VariableId};
use crate::effects::action::{Action, Object, Trace};
use crate::effects::region::{Summary, VisibleEffect};

/// Where a node, edge, graph or collection comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// The code made it, and it holds only what the code put there.
    Made,
    /// It was made for the code, as a copy is, but may hold anything.
    Received,
    /// It is exactly what this parameter, or this variable of a `parallel for`, started as.
    Given(VariableId),
    /// It may be anything.
    Outside,
}

impl Origin {
    /// Whether no other code can know of it.
    pub fn is_private(self) -> bool {
        matches!(self, Origin::Made | Origin::Received)
    }
}

pub type OriginSet = BTreeSet<Origin>;

/// The origins of the values in one piece of code.
pub struct Origins<'a> {
    program: &'a Program,
    summaries: &'a [Summary],
    /// Has exactly the variables that the code declares or is given.
    variables: HashMap<VariableId, OriginSet>,
    stored: HashMap<&'a Type, OriginSet>,
    /// Whether a callee may have put anything into the code's own collections.
    may_be_changed_by_callee: bool,
}

impl<'a> Origins<'a> {
    pub fn new(program: &'a Program, summaries: &'a [Summary], trace: &Trace<'a>, given: &[VariableId]) -> Origins<'a> {
        let variables = given.iter().map(|&variable| (variable, [Origin::Given(variable)].into())).collect();
        let mut origins =
            Origins { program, summaries, variables, stored: HashMap::new(), may_be_changed_by_callee: false };
        let mut flows = Vec::new();
        for &(action, _) in &trace.actions {
            match action {
                Action::Declare(variable, _) => {
                    origins.variables.insert(variable, OriginSet::new());
                    flows.push(action);
                }
                Action::Assign(..) | Action::Store(_) => flows.push(action),
                Action::Call(function, _) => {
                    origins.may_be_changed_by_callee |=
                        summaries[function.0].effects.keys().any(|effect| matches!(effect, VisibleEffect::Changes(_)));
                }
                _ => {}
            }
        }
        // Going back and forth reaches the fixpoint of a long chain of assignments quickly, whichever way it runs.
        while flows.iter().filter(|&&flow| origins.follow(flow)).count() > 0 {
            flows.reverse();
        }
        origins
    }

    /// Propagates origins along one flow, and returns whether any set grew.
    fn follow(&mut self, flow: Action<'a>) -> bool {
        let (found, known) = match flow {
            Action::Declare(variable, object) | Action::Assign(variable, object) => {
                (self.of_object(object), self.variables.get_mut(&variable))
            }
            Action::Store(value) => (self.of(value), Some(self.stored.entry(&value.ty).or_default())),
            _ => return false,
        };
        known.is_some_and(|known| found.into_iter().filter(|&origin| known.insert(origin)).count() > 0)
    }

    pub fn is_own(&self, variable: VariableId) -> bool {
        self.variables.contains_key(&variable)
    }

    pub fn of_object(&self, object: Object) -> OriginSet {
        match object {
            Object::New => [Origin::Made].into(),
            Object::Derived => [Origin::Received].into(),
            Object::Value(value) => self.of(value),
            Object::Inside(container, ty) => self.inside(container, ty),
            Object::Any => [Origin::Outside].into(),
        }
    }

    pub fn of(&self, value: &Expr) -> OriginSet {
        match Provenance::of(value) {
            Provenance::Scalar => OriginSet::new(),
            Provenance::Nil | Provenance::Literal => [Origin::Made].into(),
            Provenance::Derived => [Origin::Received].into(),
            Provenance::Variable(variable) => {
                self.variables.get(&variable).cloned().unwrap_or([Origin::Outside].into())
            }
            Provenance::Either(first, second) => &self.of(first) | &self.of(second),
            Provenance::Record(fields) => fields.iter().flat_map(|field| self.of(field)).collect(),
            Provenance::PartOf(whole) => self.of(whole),
            Provenance::Inside(container) => self.inside(container, &value.ty),
            Provenance::Result(function, arguments) => {
                let results = self.summaries[function.0].results.iter();
                results.flat_map(|&origin| self.at_call(origin, function, arguments)).collect()
            }
            Provenance::Unknown => [Origin::Outside].into(),
        }
    }

    /// What an origin in a callee comes to in this code.
    pub fn at_call(&self, origin: Origin, function: FunctionId, arguments: &[Argument]) -> OriginSet {
        let mut pairs = self.program[function].parameters.iter().zip(arguments);
        let given = pairs.find_map(|pair| match pair {
            (&Parameter::Value(parameter), Argument::Value(value)) if origin == Origin::Given(parameter) => Some(value),
            _ => None,
        });
        match given {
            Some(value) => self.of(value),
            None if origin.is_private() => [Origin::Received].into(),
            None => [Origin::Outside].into(),
        }
    }

    fn inside(&self, container: &Expr, ty: &Type) -> OriginSet {
        let holds_anything =
            self.may_be_changed_by_callee || self.of(container).iter().any(|&origin| origin != Origin::Made);
        let stored = self.stored.get(ty).into_iter().flatten().copied();
        stored.chain([Origin::Made]).chain(holds_anything.then_some(Origin::Outside)).collect()
    }
}
