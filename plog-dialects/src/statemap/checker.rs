//! Checks StateMap's DFAs, states and statements.

use std::collections::{BTreeMap, BTreeSet};

use plog_front::{Diagnostic, Diagnostics};

use super::builtins;
use super::syntax::{Dfa, START, State, Stmt, Type};
use crate::common::{Outcome, Scopes, duplicate_declaration, fail, no_main, report_error, unknown};

/// What a program's translation must provide for.
#[derive(Default)]
pub struct Analysis<'a> {
    pub automata: BTreeMap<&'a str, &'a Dfa>,
    /// Those that some `concurrent` runs.
    pub concurrent: BTreeSet<&'a str>,
    pub asks_for_states: bool,
    /// Whether any value can be `EOS`. If not, no test for it is emitted.
    pub may_produce_eos: bool,
}

pub struct Checker<'a, 'd> {
    pub all: &'a [Dfa],
    pub diagnostics: &'d mut Diagnostics,
    pub scopes: Scopes<Type>,
    /// Its `automata` are those above the one being checked.
    pub analysis: Analysis<'a>,
    /// The source of the DFAs that `concurrent` runs, once for each mention.
    pub copied_bytes: usize,
}

pub fn check<'a>(all: &'a [Dfa], diagnostics: &mut Diagnostics) -> Analysis<'a> {
    let mut checker =
        Checker { all, diagnostics, scopes: Scopes::new(), analysis: Analysis::default(), copied_bytes: 0 };
    for dfa in all {
        checker.dfa(dfa);
        report_error(checker.declare(dfa), checker.diagnostics);
    }
    if !checker.analysis.automata.contains_key("main") {
        checker.diagnostics.report(no_main("a program starts at `void DFA main() { start { ... } }`"));
    }
    checker.analysis
}

impl<'a> Checker<'a, '_> {
    fn declare(&mut self, dfa: &'a Dfa) -> Outcome<()> {
        let name = &dfa.name;
        if builtins::named(&name.text).is_some() {
            return fail(name.span, format!("`{}` is built in, so no DFA can have that name", name.text));
        }
        let follows_main = self.analysis.automata.contains_key("main");
        match self.analysis.automata.insert(&name.text, dfa) {
            Some(first) => Err(duplicate_declaration("DFA", name, first.name.span).into()),
            None if follows_main => fail(name.span, "`main` must be the last DFA: move this one above it"),
            None => Ok(()),
        }
    }

    fn dfa(&mut self, dfa: &'a Dfa) {
        let mut states = BTreeMap::new();
        for state @ State { name, .. } in &dfa.states {
            let first = *states.entry(&*name.text).or_insert(state);
            if first.name.span != name.span {
                let warning = Diagnostic::warning(name.span, format!("there is a state `{}` already", name.text));
                self.diagnostics.report(warning.with_related(first.name.span, "this one counts"));
            }
        }
        self.scopes = Scopes::new();
        dfa.parameters.iter().for_each(|(ty, name)| report_error(self.scopes.declare(name, *ty), self.diagnostics));
        self.statements(&dfa.setup, dfa, &states);
        for state in &dfa.states {
            self.scopes.enter();
            self.statements(&state.body, dfa, &states);
            self.scopes.leave();
            report_error(check_state_exit(state), self.diagnostics);
        }
        report_error(check_start_and_result(dfa, &states), self.diagnostics);
    }

    fn statements(&mut self, statements: &'a [Stmt], dfa: &Dfa, states: &BTreeMap<&str, &State>) {
        for statement in statements {
            report_error(self.statement(statement, dfa, states), self.diagnostics);
        }
    }

    fn statement(&mut self, statement: &'a Stmt, dfa: &Dfa, states: &BTreeMap<&str, &State>) -> Outcome<()> {
        match statement {
            Stmt::Declare(ty, name, value) => {
                value.iter().for_each(|value| report_error(self.expect(value, *ty), self.diagnostics));
                self.scopes.declare(name, *ty)
            }
            Stmt::Assign(variable, value) => self.expect(value, self.variable(variable)?),
            Stmt::Evaluate(value) => self.type_of(value).map(drop),
            Stmt::Transition(target, _) if !states.contains_key(&*target.text) => {
                Err(unknown("state", target, states.keys().copied()))
            }
            Stmt::Transition(_, condition) => self.type_of(condition).map(drop),
            Stmt::Return(value) if dfa.result == Type::Void => self.value(value).map(drop),
            Stmt::Return(value) => self.expect(value, dfa.result),
        }
    }
}

fn returns(state: &State) -> bool {
    state.body.iter().any(|statement| matches!(statement, Stmt::Return(_)))
}

fn check_state_exit(state: &State) -> Outcome<()> {
    let name = &state.name.text;
    let span = state.name.span;
    if returns(state) && state.body.iter().any(|statement| matches!(statement, Stmt::Transition(..))) {
        let error = Diagnostic::error(span, format!("the state `{name}` has both a `return` and a transition"));
        return Err(error.with_hint("move the `return` to a state of its own").into());
    }
    if !state.body.iter().any(Stmt::always_leaves) {
        let error = Diagnostic::error(span, format!("the state `{name}` may have nowhere to go"));
        return Err(error.with_hint("end it with `return;`, or with a transition like `start <- *;`").into());
    }
    Ok(())
}

fn check_start_and_result(Dfa { name, result, .. }: &Dfa, states: &BTreeMap<&str, &State>) -> Outcome<()> {
    if !states.contains_key(START) {
        return fail(name.span, format!("the DFA `{}` has no state `{START}`", name.text));
    }
    if *result != Type::Void && !states.values().any(|state| returns(state)) {
        return fail(name.span, format!("the DFA `{}` is not `void`, so some state must `return` a value", name.text));
    }
    Ok(())
}
