//! Finds what a call calls, and checks calls of functions that are written in PLOG.

use super::conversion::widen;
use super::graph::Place;
use super::types::a;
use super::{Checker, Context, Mention, condition, format, unknown};
use crate::Purpose;
use crate::builtins::{self, BuiltinFunction, Visibility};
use crate::checked::{
    AggregateFunction, Argument, Expr, ExprKind, FunctionId, Parameter, PropertyId, Query, QueryKind, VariableId,
};
use crate::diagnostic::{Diagnostic, counted};
use crate::source::Span;
use crate::syntax::{self, Name};

/// An argument of the wrong type, with the span of all of it.
struct Mismatch {
    value: Expr,
    span: Span,
    parameter: VariableId,
}

impl<'a> Checker<'a> {
    /// The program's own function wins over a built-in of the same name.
    pub(super) fn call(&mut self, name: &'a Name, arguments: &'a [syntax::Argument]) -> Expr {
        let is_visible =
            |function: &&BuiltinFunction| function.visibility == Visibility::Public || name.span.file.is_library();
        self.note_variable_completion(name);
        let aggregate = AggregateFunction::named(&name.text);
        if let Some(&function) = self.functions.get(&*name.text) {
            self.function_call(function, name.span, arguments)
        } else if self.records.contains_key(&*name.text) {
            self.construct(name, arguments)
        } else if self.may_be_unparsed(&name.text) {
            self.check_unmatched_arguments(arguments);
            unknown(name.span)
        } else if let Some(query) = self.call_as_query(name, arguments) {
            query
        } else if let (Some(function), [argument]) = (aggregate, arguments) {
            self.aggregate_call(function, name.span, argument)
        } else if let Some(destination) = format::destination(&name.text) {
            self.format(destination, name, arguments)
        } else if let Some(builtin) = BuiltinFunction::named(&name.text).filter(is_visible) {
            self.builtin_call(builtin, name.span, arguments)
        } else if name.text == "previous" {
            self.previous(name.span, arguments)
        } else if let Some(function) = self.library_function(name) {
            self.function_call(function, name.span, arguments)
        } else {
            // In a `with`, an aggregate may be meant, whose argument would see other variables. In a query, they are places.
            let is_muted = self.context.is_muted || self.group.is_some() || QueryKind::named(&name.text).is_some();
            self.within(Context { is_muted, ..self.context }, |checker| checker.check_unmatched_arguments(arguments));
            self.reject(self.no_such_function(name, arguments))
        }
    }

    fn no_such_function(&self, Name { text, span }: &Name, arguments: &[syntax::Argument]) -> Diagnostic {
        let all = arguments.first().zip(arguments.last()).map(|(first, last)| first.span().to(last.span()));
        let quoted = all.map_or("", |all| self.quote(all, "..."));
        match (AggregateFunction::named(text), QueryKind::named(text)) {
            (Some(function), _) if arguments.is_empty() => self.no_rows(function, *span, None),
            (_, Some(kind)) => self.not_a_pattern(kind, *span, arguments),
            (Some(_), None) => Diagnostic::error(*span, format!("`{text}` takes 1 argument, not {}", arguments.len()))
                .with_hint(format!("to aggregate these values, write `{text}(each for each in [{quoted}])`")),
            (None, None) => {
                let builtins = builtins::catalogue().map(|entry| entry.name as &str);
                let known = self.functions.keys().chain(self.records.keys()).copied().chain(builtins);
                let hint = self.foreign_call_hint(text, arguments).or_else(|| self.did_you_mean(text, known));
                Diagnostic::error(*span, format!("there is no function `{text}`")).with_hints(hint)
            }
        }
    }

    /// Looks for errors inside arguments that have no parameters to go to.
    pub(super) fn check_unmatched_arguments(&mut self, arguments: &'a [syntax::Argument]) {
        for argument in arguments {
            if let syntax::Argument::Value(value) | syntax::Argument::Named(_, value) = argument {
                self.value(value);
            }
        }
    }

    /// An argument that cannot be a property.
    pub(super) fn value_argument(&mut self, argument: &'a syntax::Argument) -> Expr {
        match argument {
            syntax::Argument::Value(value) => self.value(value),
            syntax::Argument::Property(name, span) => {
                self.reject(Diagnostic::error(*span, "expected a value, found a property").with_hint(format!(
                    "read it from a node or edge, as in `{}.{}`",
                    self.element_in_scope(),
                    name.text
                )))
            }
            syntax::Argument::Named(name, _) => self.reject(self.not_an_option(name)),
        }
    }

    fn function_call(&mut self, id: FunctionId, span: Span, written: &'a [syntax::Argument]) -> Expr {
        self.mentions.push((span, Mention::Function(id)));
        let function = &self.program[id];
        let name = function.name.clone();
        let declared = function.span;
        let ty = function.result.clone();
        let first_option = written.iter().find(|argument| matches!(argument, syntax::Argument::Named(..)));
        if let Some(syntax::Argument::Named(option, _)) = first_option {
            self.check_unmatched_arguments(written);
            return self.reject(self.not_an_option(option).with_related(declared, "it is declared here"));
        }
        if function.parameters.len() != written.len() {
            let takes = counted(function.parameters.len(), "argument");
            let error = Diagnostic::error(span, format!("`{name}` takes {takes}, not {}", written.len()));
            self.check_unmatched_arguments(written);
            return self.reject(error.with_related(declared, "it is declared here"));
        }
        if function.body.is_none() && self.options.purpose == Purpose::Run {
            self.report(
                Diagnostic::error(span, format!("`{name}` is `extern`, so this program cannot run on its own"))
                    .with_related(declared, "Rust code must supply it")
                    .with_hint("embed the program in a Rust crate with `plog!`, or write the function in PLOG"),
            );
        }
        let parameters = self.program[id].parameters.clone();
        let mut arguments: Vec<_> =
            written.iter().zip(&parameters).map(|(written, &wanted)| self.argument(written, wanted)).collect();
        let mut mismatches = Vec::new();
        for ((argument, written), parameter) in arguments.iter_mut().zip(written).zip(parameters) {
            let (Argument::Value(value), Parameter::Value(parameter)) = (argument, parameter) else { continue };
            let given = std::mem::replace(value, unknown(span));
            let wanted = &self.program[parameter].ty;
            if given.ty.fits(wanted) {
                *value = widen(given, wanted);
            } else {
                mismatches.push(Mismatch { value: given, span: written.span(), parameter });
            }
        }
        self.report_mismatches(&mismatches);
        Expr::new(ExprKind::Call(id, arguments), ty, span)
    }

    /// Two arguments that would fit each other's parameters are one mistake.
    fn report_mismatches(&mut self, mismatches: &[Mismatch]) {
        if let [one, other] = mismatches
            && let [first, second] = [one, other].map(|mismatch| &self.program[mismatch.parameter])
            && one.value.ty.fits(&second.ty)
            && other.value.ty.fits(&first.ty)
        {
            let order = format!("`{} {}` comes before `{} {}`", first.ty, first.name, second.ty, second.name);
            let error = Diagnostic::error(one.span.to(other.span), "these arguments are in the wrong order");
            let between = self.quote(Span { start: one.span.end, end: other.span.start, ..one.span }, ", ");
            let hint = format!("write `{}{between}{}`", self.quote(other.span, "..."), self.quote(one.span, "..."));
            return self.report(error.with_related(first.span.to(second.span), order).with_hint(hint));
        }
        for Mismatch { value, span, parameter } in mismatches {
            let parameter = &self.program[*parameter];
            self.report(
                self.mismatch(value, *span, &parameter.ty).with_related(parameter.span, "it goes to this parameter"),
            );
        }
    }

    /// Checks all of an argument but a value's type.
    fn argument(&mut self, written: &'a syntax::Argument, parameter: Parameter) -> Argument {
        match (written, parameter) {
            (_, Parameter::Value(_)) | (syntax::Argument::Named(..), _) => {
                Argument::Value(self.value_argument(written))
            }
            (syntax::Argument::Property(name, span), Parameter::Property(parameter)) => {
                Argument::Property(self.property_argument(name, *span, parameter), *span)
            }
            (syntax::Argument::Value(value), Parameter::Property(parameter)) => {
                let name = match &value.kind {
                    syntax::ExprKind::Variable(name) | syntax::ExprKind::Property(_, name) => &name.text,
                    _ => &self.program[parameter].name,
                };
                Argument::Value(
                    self.reject(
                        Diagnostic::error(value.span, "expected a property, found a value")
                            .with_related(self.program[parameter].span, "it goes to this parameter")
                            .with_hint(format!("pass a property by its name after a dot, as in `.{name}`")),
                    ),
                )
            }
        }
    }

    /// Whether an `int` property may go to this `float` one depends on the callee's effects, and is checked with them.
    fn property_argument(&mut self, name: &'a Name, span: Span, parameter: PropertyId) -> PropertyId {
        let property = self.property(name);
        let given = &self.program[property].ty;
        let wanted = &self.program[parameter];
        if !given.fits(&wanted.ty) {
            let message = format!("expected {} property, but `{}` holds {}", a(&wanted.ty), name.text, a(given));
            self.report(
                Diagnostic::error(span, message)
                    .with_related(wanted.span, "it goes to this parameter")
                    .with_hints(self.declaration_hint(property, &wanted.ty)),
            );
        }
        property
    }

    /// `exists(a, b <- c)` is parsed as a call, but where the program has no such function its arguments are chains.
    fn call_as_query(&mut self, name: &Name, arguments: &'a [syntax::Argument]) -> Option<Expr> {
        let kind = QueryKind::named(&name.text)?;
        let written = arguments.first()?.span().to(arguments.last()?.span());
        let chains = arguments.iter().map(Place::chain_of_argument).collect::<Option<Vec<_>>>()?;
        // Outside a pattern's `where` this is an error either way, and with no link it is more likely about a value.
        if !self.context.has_enclosing_graph && chains.iter().all(|chain| chain.len() == 1) {
            return None;
        }
        let pattern = self.conditionally(|checker| checker.pattern_of_backward_chains(&chains, name.span));
        let source = self.enclosing_source(kind, name.span, written);
        Some(condition::query(Query { kind, pattern, source }, name.span))
    }

    fn not_a_pattern(&self, kind: QueryKind, span: Span, arguments: &[syntax::Argument]) -> Diagnostic {
        let hint = match (kind, arguments) {
            (QueryKind::Exists, [value]) => {
                let value = self.as_operand(value.span());
                Some(format!("to see whether a value is there, compare it with NIL, as in `{value} != NIL(int)`"))
            }
            _ => None,
        };
        let message = format!("`{0}` takes a pattern and a graph, as in `{0}(a knows-> b in G)`", kind.word());
        Diagnostic::error(span, message).with_hints(hint)
    }
}
