//! The rules about effects: conditions and what a header evaluates for each row are pure, and a property that is widened is only read.
//! Those of `parallel for` are applied from here too.

use std::collections::HashSet;

use super::action::{Action, Role, Trace, passed_properties};
use super::alias::Origin;
use super::call_graph::CallGraph;
use super::parallel::NoAliasConstraints;
use super::region::{EffectSite, Summary, VisibleEffect};
use crate::checked::{AggregateFunction, Argument, Expr, FunctionId, Parameter, Program, Type};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// Reports all that breaks a rule, and returns each function's constraints on its callers. `bodies` are their traces.
pub fn check(
    program: &Program,
    bodies: &[Trace],
    calls: &CallGraph,
    named_nodes: &[Expr],
    diagnostics: &mut Diagnostics,
) -> Vec<NoAliasConstraints> {
    let mut rules =
        Rules { program, summaries: summarise(program, bodies, calls), impure: HashSet::new(), diagnostics };
    let top_level = [Trace::of_block(program, &program.setup), Trace::of_exprs(program, named_nodes)];
    // Going backwards finds an effect in the innermost expression that must be pure, which is the one to name.
    for &(action, _) in bodies.iter().chain(&top_level).flat_map(|trace| trace.actions.iter().rev()) {
        match action {
            Action::Pure(expression, role) => rules.require_pure(expression, role),
            Action::Call(function, arguments) => rules.widened_properties(function, arguments),
            _ => {}
        }
    }
    named_nodes.iter().for_each(|test| rules.require_pure(test, Role::Condition));
    rules.parallel_loops(bodies, &top_level, calls)
}

fn summarise(program: &Program, bodies: &[Trace], calls: &CallGraph) -> Vec<Summary> {
    let mut summaries = vec![Summary::default(); bodies.len()];
    calls.fixpoint(|id| {
        let value =
            |parameter: &Parameter| if let Parameter::Value(variable) = *parameter { Some(variable) } else { None };
        let given: Vec<_> = program[id].parameters.iter().filter_map(value).collect();
        let mut summary = Summary::new(program, &summaries, &bodies[id.0], &given);
        if program[id].body.is_none() {
            summary.results.insert(Origin::Outside);
        }
        !std::mem::replace(&mut summaries[id.0], summary).agrees_with(&summaries[id.0])
    });
    summaries
}

pub struct Rules<'a> {
    pub program: &'a Program,
    pub summaries: Vec<Summary>,
    /// The places whose effects have been refused in an expression that must be pure.
    impure: HashSet<Span>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Rules<'_> {
    fn require_pure(&mut self, expression: &Expr, role: Role) {
        let summary = Summary::new(self.program, &self.summaries, &Trace::of_exprs(self.program, [expression]), &[]);
        let violations = summary.effects.iter().filter(|(effect, _)| match effect {
            VisibleEffect::InputOutput
            | VisibleEffect::Assigns(_)
            | VisibleEffect::Adds(_)
            | VisibleEffect::Changes(_) => true,
            VisibleEffect::WritesProperty(_, owner) => !owner.is_private(),
            VisibleEffect::MakesElement | VisibleEffect::Reads(_) | VisibleEffect::ReadsProperty(..) => false,
        });
        for (effect, site) in first_at_each_span(violations) {
            if self.impure.insert(site.span) {
                let (subject, hint) = words_for(role);
                let error = self.error_at(format!("{subject} cannot {}", self.describe(effect)), site);
                self.diagnostics.report(error.with_hint(hint));
            }
        }
    }

    fn widened_properties(&mut self, id: FunctionId, arguments: &[Argument]) {
        let program = self.program;
        let function = &self.program[id];
        for (parameter, passed, span) in passed_properties(function, arguments) {
            let is_write = |effect: &VisibleEffect| matches!(*effect, VisibleEffect::WritesProperty(written, _) if written == parameter);
            if (&program[passed].ty, &program[parameter].ty) == (&Type::Int, &Type::Float)
                && let Some((_, write)) = self.summaries[id.0].effects.iter().find(|(effect, _)| is_write(effect))
            {
                let name = &program[passed].name;
                let message = format!("`{}` assigns floats to this property, but `{name}` holds ints", function.name);
                self.diagnostics.report(
                    Diagnostic::error(span, message).with_related(write.operation, "it is assigned here").with_hint(
                        format!("declare it with `prop float {name};`: an int property can only be read as a float"),
                    ),
                );
            }
        }
    }

    /// An error at an effect's site. If that is a call, it also shows the operation that the call leads to.
    pub fn error_at(&self, message: String, site: EffectSite) -> Diagnostic {
        let error = Diagnostic::error(site.span, message);
        match site.callee.map(|callee| &self.program[callee]) {
            Some(callee) if callee.body.is_none() => {
                error.with_label("an `extern func` counts as input and output, unless it is `pure`")
            }
            Some(callee) => {
                error.with_label(format!("`{}` does that", callee.name)).with_related(site.operation, "here")
            }
            None => error,
        }
    }

    /// Describes an effect, in words that follow "cannot".
    pub fn describe(&self, effect: VisibleEffect) -> String {
        let program = self.program;
        match effect {
            VisibleEffect::InputOutput => "do input or output, or use the clock or `random`".to_owned(),
            VisibleEffect::MakesElement => "make a node or an edge".to_owned(),
            VisibleEffect::Reads(variable) => format!("read the outer variable `{}`", program[variable].name),
            VisibleEffect::Assigns(variable) | VisibleEffect::Adds(variable) => {
                format!("assign the outer variable `{}`", program[variable].name)
            }
            VisibleEffect::Changes(_) => "change a collection or graph that may come from outside it".to_owned(),
            VisibleEffect::ReadsProperty(property, _) => format!("read the property `{}`", program[property].name),
            VisibleEffect::WritesProperty(property, _) => format!("assign the property `{}`", program[property].name),
        }
    }
}

/// What to call an expression that must be pure, and why it must be.
fn words_for(role: Role) -> (String, &'static str) {
    let subject = match role {
        Role::Condition => {
            let hint = "a search runs it any number of times, in any order: do this in the loop's body instead";
            return ("a condition or sort key".to_owned(), hint);
        }
        Role::Source => "the source of a `for` clause".to_owned(),
        Role::Definition => "a value of `let` or `with` in a header".to_owned(),
        Role::GroupKey => "a key of `group by`".to_owned(),
        Role::Aggregated(AggregateFunction::List) => "the element of a list expression".to_owned(),
        Role::Aggregated(function) => format!("the argument of `{}`", function.word()),
        Role::Cost => "a step's cost".to_owned(),
    };
    (subject, "it may be evaluated in any order, or not at all: do this in the body of a loop instead")
}

/// One call may break a rule in several ways, of which one is enough to show.
pub fn first_at_each_span<'a>(
    violations: impl Iterator<Item = (&'a VisibleEffect, &'a EffectSite)>,
) -> Vec<(VisibleEffect, EffectSite)> {
    let mut violations: Vec<_> = violations.map(|(&effect, &site)| (effect, site)).collect();
    violations.sort_by_key(|(_, site)| site.span);
    violations.dedup_by_key(|(_, site)| site.span);
    violations
}
