//! Translates StateMap's DFAs. Each is a loop on a state's number. A stack is a list, and `EOS` is NIL.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use plog_front::Span;
use plog_front::checked::Type as Plog;
use plog_front::syntax::{self as plog, Comparison, Item, Name, StmtKind};

use super::checker::Analysis;
use super::concurrent::ConcurrentCalls;
use super::syntax::{Dfa, Expr, START, STRING, Scalar, Stmt, Type};
use crate::common::tree::{self, list_of};
use crate::common::{Builder, Translated, Value};

pub struct Translator<'a> {
    pub build: Builder,
    pub analysis: Analysis<'a>,
    pub concurrent_calls: ConcurrentCalls,
    /// The DFAs that are called outside `concurrent`, and so need a function.
    pub called: RefCell<BTreeSet<String>>,
}

/// One run of a DFA: in a function of its own, or beside others in that of a `concurrent`.
pub struct Run<'t, 'a> {
    pub translator: &'t Translator<'a>,
    pub build: &'t Builder,
    pub dfa: &'a Dfa,
    /// The variable that holds the state's number.
    pub at: Value,
    /// Of two states with one name, the first.
    numbers: BTreeMap<&'a str, usize>,
    /// `None` for a run on its own.
    concurrent: Option<ConcurrentRun>,
}

/// What a run needs to share a function with others.
pub struct ConcurrentRun {
    /// The variable for its result, which is NIL until it has returned.
    pub result: Value,
    pub names: RefCell<BTreeMap<String, String>>,
}

pub fn translate<'a>(automata: &'a [Dfa], analysis: Analysis<'a>, file_name: &str) -> Translated {
    let build = Builder::new(concat!(include_str!("support.plg"), include_str!("arguments.plg")));
    let translator = Translator {
        concurrent_calls: ConcurrentCalls::new(&analysis, &build),
        build,
        analysis,
        called: RefCell::default(),
    };
    let functions: Vec<_> = automata.iter().map(|dfa| (&dfa.name.text, translator.function(dfa))).collect();
    let main = translator.main(translator.analysis.automata["main"], file_name);
    let Translator { build, concurrent_calls, called, .. } = translator;
    let (globals, others) = concurrent_calls.finish(&build, main.span);
    let needed =
        functions.into_iter().filter(|(name, _)| called.borrow().contains(*name)).map(|(_, function)| function);
    build.finish(globals.into_iter().chain(needed).chain([main]).chain(others).collect())
}

pub fn plog_type(ty: Type) -> Plog {
    match ty {
        Type::Scalar(Scalar::Int) | Type::End => Plog::Int,
        Type::Scalar(Scalar::Float) => Plog::Float,
        Type::Scalar(Scalar::String) => Plog::String,
        Type::Stack(element) => list_of(plog_type(Type::Scalar(element))),
        Type::Void => Plog::Void,
    }
}

impl<'a> Translator<'a> {
    fn function(&self, dfa: &'a Dfa) -> Item {
        let (start, run) = Run::new(self, dfa, None);
        let body = [run.setup(), start, run.states()].concat();
        tree::function(
            &self.build.rename(&dfa.name.text),
            &run.parameters(),
            &plog_type(dfa.result),
            body,
            dfa.name.span,
        )
    }

    pub fn call(&self, dfa: &Dfa, arguments: Vec<Value>, span: Span) -> Value {
        self.called.borrow_mut().insert(dfa.name.text.clone());
        self.build.call(&self.build.rename(&dfa.name.text), arguments, plog_type(dfa.result), span)
    }

    /// Takes the command line to the DFA `main`. Wrong arguments are found before it starts.
    fn main(&self, main: &Dfa, file_name: &str) -> Item {
        let build = &self.build;
        let span = main.name.span;
        let parameter = (build.fresh_name("arguments"), list_of(Plog::String));
        let words = Value::variable(&parameter.0, parameter.1.clone(), span);
        let spell = |(ty, name): &(Type, Name)| match ty {
            Type::Stack(scalar) => format!(" <{}: {scalar},...>", name.text),
            _ => format!(" <{}: {}>", name.text, plog_type(*ty)),
        };
        let usage = file_name.to_owned() + &main.parameters.iter().map(spell).collect::<String>();
        let (mut body, usage) = build.local("usage", Value::string(&usage, span));

        let count = main.parameters.len() as i64;
        let (least, takes_rest) = match main.parameters.last() {
            Some((Type::Stack(element), _)) => (count - i64::from(Type::Scalar(*element) == STRING), true),
            _ => (count, false),
        };
        let counts = [words.clone(), Value::int(least, span), Value::bool(takes_rest, span), usage.clone()];
        body.extend(build.call_statement("count_arguments", counts, span));
        let argument = |((ty, _), position): (&(Type, Name), i64)| {
            let [from, to] = [position, position + 1].map(|bound| Value::int(bound, span));
            let to = if position + 1 == count { build.call("length", [words.clone()], Plog::Int, span) } else { to };
            let (text, reader) = match ty {
                Type::Stack(element) => {
                    let items = build.call("stack_items", [words.clone(), from, to], list_of(Plog::String), span);
                    (items, format!("{element}_arguments"))
                }
                _ => (build.index(words.clone(), from, span), format!("{}_argument", plog_type(*ty))),
            };
            if text.ty == plog_type(*ty) {
                text
            } else {
                build.call(&reader, [text, usage.clone()], plog_type(*ty), span)
            }
        };
        body.extend(self.call(main, main.parameters.iter().zip(0..).map(argument).collect(), span).discard());
        tree::function("main", &[parameter], &Plog::Void, body, span)
    }
}

impl<'t, 'a> Run<'t, 'a> {
    /// Also gives the declaration of `at`.
    pub fn new(
        translator: &'t Translator<'a>,
        dfa: &'a Dfa,
        concurrent: Option<ConcurrentRun>,
    ) -> (Vec<plog::Stmt>, Self) {
        let numbers: BTreeMap<_, _> =
            dfa.states.iter().enumerate().rev().map(|(number, state)| (&*state.name.text, number)).collect();
        let first = Value::int(numbers[START] as i64, dfa.name.span);
        let (start, at) = translator.build.local(&format!("{}_state", dfa.name.text), first);
        (start, Self { translator, build: &translator.build, dfa, at, numbers, concurrent })
    }

    pub fn parameters(&self) -> Vec<(String, Plog)> {
        self.dfa.parameters.iter().map(|(ty, name)| (self.rename(name), plog_type(*ty))).collect()
    }

    pub fn setup(&self) -> Vec<plog::Stmt> {
        self.dfa.setup.iter().flat_map(|statement| self.statement(statement)).collect()
    }

    /// A loop that runs until the DFA returns or, inside `concurrent`, for one state.
    pub fn states(&self) -> Vec<plog::Stmt> {
        let counted =
            self.dfa.states.iter().enumerate().filter(|(number, state)| self.numbers[&*state.name.text] == *number);
        let branches = counted.flat_map(|(number, state)| {
            let reachable = state.body.split_inclusive(Stmt::always_leaves).take(1).flatten();
            let is_here =
                self.build.compare(Comparison::Equal, self.at.clone(), Value::int(number as i64, state.name.span));
            self.build.when(is_here, reachable.flat_map(|statement| self.statement(statement)).collect())
        });
        self.build.repeat(Value::bool(true, self.dfa.name.span), branches.collect())
    }

    pub fn rename(&self, Name { text, .. }: &Name) -> String {
        let Some(concurrent) = &self.concurrent else { return self.build.rename(text) };
        let fresh = || self.build.fresh_name(&format!("{}_{text}", self.dfa.name.text));
        concurrent.names.borrow_mut().entry(text.clone()).or_insert_with(fresh).clone()
    }

    fn statement(&self, statement: &Stmt) -> Vec<plog::Stmt> {
        match statement {
            Stmt::Declare(ty, name, value) => {
                let value = value
                    .as_ref()
                    .map_or_else(|| Value::empty(&plog_type(*ty), name.span), |value| self.converted(value, *ty));
                value.declared(&self.rename(name))
            }
            Stmt::Assign(variable, value) => {
                self.build.assign(self.variable(variable), self.converted(value, variable.ty.get()))
            }
            Stmt::Evaluate(value) => self.expression(value).discard(),
            Stmt::Transition(target, condition) => {
                let mut jump =
                    self.build.assign(self.at.clone(), Value::int(self.numbers[&*target.text] as i64, target.span));
                jump.push(tree::statement(
                    if self.concurrent.is_some() { StmtKind::Break } else { StmtKind::Continue },
                    target.span,
                ));
                if statement.always_leaves() { jump } else { self.build.when(self.condition(condition), jump) }
            }
            Stmt::Return(value) => self.returned(value),
        }
    }

    fn returned(&self, value: &Expr) -> Vec<plog::Stmt> {
        let result = self.dfa.result;
        let span = value.span;
        let Some(concurrent) = &self.concurrent else {
            return match result {
                Type::Void => {
                    [self.expression(value).discard(), vec![tree::statement(StmtKind::Return(None), span)]].concat()
                }
                _ => self.converted(value, result).returned(),
            };
        };
        let text = match result {
            Type::Void => Value::string("1", span).after(self.expression(value).discard()),
            _ => self.spelt(value, result),
        };
        [self.build.assign(concurrent.result.clone(), text), vec![tree::statement(StmtKind::Break, span)]].concat()
    }
}
