//! The actions of headers, aggregates and patterns: what they bind, and which of their expressions must be pure.

use super::{Action, Object, Role, Trace};
use crate::checked::{Aggregate, Clause, Expr, Generator, Header, Pattern, Source, Type, VariableId};
use crate::source::Span;

impl<'a> Trace<'a> {
    pub(super) fn header(&mut self, header: &'a Header) {
        self.generator(&header.first);
        for clause in &header.clauses {
            match clause {
                Clause::For(generator) => {
                    let inputs = generator.source.pattern().into_iter().flat_map(|pattern| &pattern.inputs);
                    self.pure(inputs.map(|input| &input.value).chain(sources(&generator.source)), Role::Source);
                    self.generator(generator);
                }
                Clause::Where(conditions) => self.pure(conditions, Role::Condition),
                Clause::OrderBy(keys) => self.pure(keys.iter().map(|sort| &sort.key), Role::Condition),
                Clause::Let(variable, value) => self.define(*variable, value, Role::Definition),
                Clause::GroupBy(grouping) => {
                    grouping.keys.iter().for_each(|(variable, key)| self.define(*variable, key, Role::GroupKey));
                    for (variable, aggregate) in &grouping.aggregates {
                        self.aggregate(aggregate);
                        self.bind(*variable, aggregate.chosen().map_or(Object::New, Object::Value), aggregate.span);
                    }
                }
                Clause::Skip(_) | Clause::Limit(_) => {}
            }
        }
    }

    fn define(&mut self, variable: VariableId, value: &'a Expr, role: Role) {
        self.pure([value], role);
        self.bind(variable, Object::Value(value), value.span);
    }

    /// Declares a variable of a header or a pattern, whose rows then hold its value.
    fn bind(&mut self, variable: VariableId, value: Object<'a>, span: Span) {
        self.add(Action::Declare(variable, value), span);
        self.read_collections(&self.program[variable].ty, span);
    }

    pub(super) fn aggregate(&mut self, aggregate: &'a Aggregate) {
        let Some(value) = &aggregate.value else { return };
        self.pure([value], Role::Aggregated(aggregate.function));
        self.add(if aggregate.function.makes_list() { Action::Store(value) } else { Action::Alias(value) }, value.span);
    }

    fn generator(&mut self, &Generator { ref variables, ref source, ref kind_tests, span }: &'a Generator) {
        for &variable in variables {
            let ty = &self.program[variable].ty;
            let value = match source {
                Source::Range(..) => Object::New,
                Source::Matches(..) if ty.is_collection() => Object::Derived,
                Source::Collection(items)
                | Source::Edges(items)
                | Source::Fitting(_, items)
                | Source::Matches(_, items) => Object::Inside(items, ty),
            };
            self.bind(variable, value, span);
        }
        match source {
            Source::Range(..) | Source::Collection(_) => {}
            Source::Edges(_) => self.add(Action::ReadGraphs, span),
            Source::Fitting(pattern, _) | Source::Matches(pattern, _) => self.pattern(pattern, variables, span),
        }
        self.pure(kind_tests, Role::Condition);
    }

    pub(super) fn pattern(&mut self, pattern: &'a Pattern, loop_variables: &[VariableId], span: Span) {
        self.add(Action::ReadGraphs, span);
        for &variable in pattern.variables.iter().filter(|variable| !loop_variables.contains(variable)) {
            self.bind(variable, Object::Any, span);
        }
        for input in &pattern.inputs {
            let found = if input.value.ty == Type::Node { Object::Value(&input.value) } else { Object::Any };
            self.bind(input.variable, found, span);
        }
        for step in pattern.steps() {
            for variable in [step.edge].into_iter().chain(step.node).chain(step.previous) {
                self.bind(variable, Object::Any, span);
            }
            self.pure(&step.conditions, Role::Condition);
            self.pure(step.cost.iter().map(|(cost, _)| cost), Role::Cost);
        }
        self.pure(&pattern.conditions, Role::Condition);
    }

    fn pure(&mut self, expressions: impl IntoIterator<Item = &'a Expr>, role: Role) {
        self.actions
            .extend(expressions.into_iter().map(|expression| (Action::Pure(expression, role), expression.span)));
    }
}

/// What follows a generator's last `in`: a range's ends, or a graph or a collection.
fn sources(source: &Source) -> Vec<&Expr> {
    match source {
        Source::Range(start, end) => vec![start, end],
        Source::Collection(items) | Source::Edges(items) | Source::Fitting(_, items) | Source::Matches(_, items) => {
            vec![items]
        }
    }
}
