//! What code reads and changes, and the rules that follow from that.
//!
//! One walk, in `action`, says what each form of the language does. Two views are taken of its actions, and both
//! are propagated from callees to callers, to a fixpoint:
//!
//! - A [`Footprint`] says which parts of the state the code touches. A back end borrows by it.
//! - A summary, in `region`, says what of that can be seen from outside the code, and where it happens. By it,
//!   `rules` judges conditions, clauses, property arguments and `parallel for`.

mod action;
mod alias;
mod budget;
mod call_graph;
mod footprint;
mod parallel;
mod record;
mod region;
mod rules;

use std::collections::BTreeSet;

use action::{Action, Trace};
pub use alias::Sharing;
use budget::Budget;
use call_graph::CallGraph;
pub use footprint::{Access, Footprint};
use parallel::NoAliasConstraints;

use crate::checked::{Expr, FunctionId, Loop, Program, PropertyId, Stmt, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostics;

/// The footprints of a program's functions, from which that of any part of it follows.
#[derive(Debug)]
pub struct Effects {
    footprints: Vec<Footprint>,
    /// Each function's footprint without its own variables and scratch properties, which no caller can name.
    seen_by_callers: Vec<Footprint>,
    calls: CallGraph,
    recursive: Vec<bool>,
    constraints: Vec<NoAliasConstraints>,
    summed_globals: Vec<VariableId>,
}

/// Works out the footprints, and reports what breaks a rule. `named_nodes` are held to the rule for conditions.
pub(crate) fn analyse(program: &Program, named_nodes: &[Expr], diagnostics: &mut Diagnostics) -> Effects {
    let bodies: Vec<_> = program.functions.iter().map(|function| Trace::of_function(program, function)).collect();
    let calls = CallGraph::new(&bodies);

    let empty = vec![Footprint::default(); bodies.len()];
    let mut effects = Effects {
        footprints: empty.clone(),
        seen_by_callers: empty,
        calls: CallGraph::default(),
        recursive: calls.recursive(),
        constraints: Vec::new(),
        summed_globals: Vec::new(),
    };
    let mut budget = Budget::default();
    calls.fixpoint(|function| {
        if budget.is_exhausted() {
            return false;
        }
        let footprint = effects.of_trace(program, &bodies[function.0]);
        budget.spend(footprint.uses(), function);
        let seen = footprint.seen_by_callers(program);
        effects.footprints[function.0] = footprint;
        std::mem::replace(&mut effects.seen_by_callers[function.0], seen) != effects.seen_by_callers[function.0]
    });
    if budget.is_exhausted() {
        budget.report(program, diagnostics);
        return effects;
    }
    effects.constraints = rules::check(program, &bodies, &calls, named_nodes, diagnostics);
    let mut summed = BTreeSet::new();
    for (action, _) in bodies.iter().flat_map(|body| &body.actions) {
        if let Action::Loop(each) = action
            && each.parallel
        {
            summed.extend(effects.parallel_sums(program, each));
        }
    }
    summed.retain(|&variable| program[variable].kind == VariableKind::Global && program[variable].ty == Type::Int);
    effects.summed_globals.extend(summed);
    Effects { calls, ..effects }
}

impl Effects {
    /// What a function's body may touch, its own variables included.
    pub fn of_function(&self, function: FunctionId) -> &Footprint {
        &self.footprints[function.0]
    }

    /// What some statements may touch. It takes one walk over them, and none over what they call.
    pub fn of_block(&self, program: &Program, block: &[Stmt]) -> Footprint {
        self.of_trace(program, &Trace::of_block(program, block))
    }

    /// What some expressions may touch. It takes one walk over them, and none over what they call.
    pub fn of_exprs<'a>(&self, program: &Program, expressions: impl IntoIterator<Item = &'a Expr>) -> Footprint {
        self.of_trace(program, &Trace::of_exprs(program, expressions))
    }

    /// The functions that can run, if these are called from outside the program.
    pub fn reachable(&self, program: &Program, entries: &[FunctionId]) -> BTreeSet<FunctionId> {
        let setup = Trace::of_block(program, &program.setup);
        self.calls.reachable(entries.iter().copied().chain(setup.callees()))
    }

    /// Whether a function can come to call itself.
    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.recursive[function.0]
    }

    /// The outer locals and the globals that the body of a `parallel for`, or a function that it calls, adds to.
    pub fn parallel_sums(&self, program: &Program, each: &Loop) -> Vec<VariableId> {
        // The rules allow no other assignment to an outer variable.
        let trace = Trace::of_block(program, &each.body);
        let mut assigned = self.of_trace(program, &trace).variables_assigned;
        for (action, _) in &trace.actions {
            if let Action::Declare(variable, _) = action {
                assigned.remove(variable);
            }
        }
        let row = each.header.variables();
        assigned.into_iter().filter(|variable| !row.contains(variable)).collect()
    }

    /// The `int` globals that any `parallel for` adds to.
    pub fn summed_globals(&self) -> &[VariableId] {
        &self.summed_globals
    }

    /// Pairs of a property that a function assigns in a `parallel for`, and one that it reads there on other nodes.
    /// Calls in PLOG are checked not to alias the two, but a host's calls are not.
    pub fn must_differ(&self, function: FunctionId) -> impl Iterator<Item = [PropertyId; 2]> {
        self.constraints[function.0].keys().copied()
    }

    fn of_trace(&self, program: &Program, trace: &Trace) -> Footprint {
        let mut footprint = Footprint::default();
        for &(action, _) in &trace.actions {
            footprint.record(action, program, &self.seen_by_callers);
        }
        footprint
    }
}
