//! Translates `concurrent` and `state`.
//!
//! Each `concurrent` becomes a function that holds its DFAs' variables and states. It publishes each DFA's state in a
//! global at the start of a round, and puts back what was there when it ends. So `state` sees the innermost.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use plog_front::checked::Type as Plog;
use plog_front::syntax::{Comparison, Item, Stmt};
use plog_front::{FileId, Span};

use super::builtins::FIND_STATE;
use super::checker::Analysis;
use super::syntax::{Dfa, Expr, ExprKind};
use super::translation::{ConcurrentRun, Run};
use crate::common::tree::{self, list_of};
use crate::common::{Builder, Value};

pub struct ConcurrentCalls {
    /// For each DFA that can be asked about, the global where its state is published. `None` if nothing asks.
    state_globals: Option<BTreeMap<String, String>>,
    /// The function for each `concurrent`, by where that stands. A DFA that holds one may be written out many times.
    functions: RefCell<BTreeMap<Span, (String, Item)>>,
}

/// The statements that keep the published states up to date.
#[derive(Default)]
struct Publication {
    prepare: Vec<Stmt>,
    publish: Vec<Stmt>,
    restore: Vec<Stmt>,
}

impl ConcurrentCalls {
    pub fn new(analysis: &Analysis, build: &Builder) -> Self {
        build.reserve(FIND_STATE);
        let global_for = |&name: &&str| (name.to_owned(), build.fresh_name(&format!("state_of_{name}")));
        Self {
            state_globals: analysis.asks_for_states.then(|| analysis.concurrent.iter().map(global_for).collect()),
            functions: RefCell::default(),
        }
    }

    /// The globals, and the functions.
    pub fn finish(self, build: &Builder, span: Span) -> (Vec<Item>, Vec<Item>) {
        let globals =
            self.state_globals.iter().flatten().map(|(_, global)| Value::string("", span).global(global)).collect();
        let functions = self.functions.into_inner().into_values().map(|(_, function)| function);
        (globals, functions.chain(self.state_globals.map(|state_globals| find_state(&state_globals, build))).collect())
    }
}

/// It counts as a support function, so that its error points at the call.
fn find_state(state_globals: &BTreeMap<String, String>, build: &Builder) -> Item {
    let span = Span::new(FileId::SUPPORT, 0..0);
    let parameter = (build.fresh_name("wanted"), Plog::String);
    let wanted = Value::variable(&parameter.0, Plog::String, span);
    let (mut body, found) = build.local("found", Value::string("", span));
    for (name, global) in state_globals {
        let is_it = build.compare(Comparison::Equal, wanted.clone(), Value::string(name, span));
        body.extend(build.when(is_it, build.assign(found.clone(), Value::variable(global, Plog::String, span))));
    }
    body.extend(build.call("posted_state", [wanted, found], Plog::String, span).returned());
    tree::function(FIND_STATE, &[parameter], &Plog::String, body, span)
}

impl<'a> Run<'_, 'a> {
    pub(super) fn concurrent(&self, calls: &[Expr], span: Span) -> Value {
        let mut automata = Vec::new();
        let mut arguments = Vec::new();
        for call in calls {
            if let ExprKind::Call(name, written) = &call.kind {
                let dfa = self.translator.analysis.automata[&*name.text];
                automata.push(dfa);
                arguments.extend(self.arguments(dfa, written));
            }
        }
        let functions = &self.translator.concurrent_calls.functions;
        if !functions.borrow().contains_key(&span) {
            let name = self.build.fresh_name("concurrent");
            let function = self.lock_step(&name, &automata, span);
            functions.borrow_mut().insert(span, (name, function));
        }
        self.build.call(&functions.borrow()[&span].0, arguments, list_of(Plog::String), span)
    }

    fn lock_step(&self, name: &str, automata: &[&'a Dfa], span: Span) -> Item {
        let build = self.build;
        let nothing = Value::nil(Plog::String, span);
        let mut body = Vec::new();
        let mut runs = Vec::new();
        let mut results = Vec::new();
        for &dfa in automata {
            let (declared, result) = build.local(&format!("{}_result", dfa.name.text), nothing.clone());
            let (start, run) = Run::new(
                self.translator,
                dfa,
                Some(ConcurrentRun { result: result.clone(), names: RefCell::default() }),
            );
            body.extend([declared, start].concat());
            runs.push(run);
            results.push(result);
        }
        let Publication { prepare, publish, restore } = self.publication(&runs, span);
        body.extend([prepare, publish.clone()].concat());
        body.extend(runs.iter().flat_map(Run::setup));

        let (declared, is_running) = build.local("is_running", Value::bool(true, span));
        let mut round = [publish, build.assign(is_running.clone(), Value::bool(false, span))].concat();
        for (run, result) in runs.iter().zip(&results).rev() {
            let step = [build.assign(is_running.clone(), Value::bool(true, span)), run.states()].concat();
            round.extend(build.when(build.compare(Comparison::Equal, result.clone(), nothing.clone()), step));
        }
        body.extend([declared, build.repeat(is_running, round), restore].concat());
        body.extend(build.list(Plog::String, results, span).returned());
        let parameters: Vec<_> = runs.iter().flat_map(Run::parameters).collect();
        tree::function(name, &parameters, &list_of(Plog::String), body, span)
    }

    fn publication(&self, runs: &[Run], span: Span) -> Publication {
        let build = self.build;
        let mut publication = Publication::default();
        let mut seen = BTreeSet::new();
        let Some(state_globals) = &self.translator.concurrent_calls.state_globals else { return publication };
        for run in runs.iter().filter(|run| seen.insert(&run.dfa.name.text)) {
            let name = &run.dfa.name.text;
            let global = Value::variable(&state_globals[name], Plog::String, span);
            let names = run.dfa.states.iter().map(|state| Value::string(&state.name.text, span));
            let (listed, names) = build.local(&format!("{name}_states"), build.list(Plog::String, names, span));
            let (saved, outer) = build.local(&format!("outer_{name}"), global.clone());
            publication.prepare.extend([listed, saved].concat());
            publication.publish.extend(build.assign(global.clone(), build.index(names, run.at.clone(), span)));
            publication.restore.extend(build.assign(global, outer));
        }
        publication
    }
}
