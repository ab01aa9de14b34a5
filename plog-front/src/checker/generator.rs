//! Checks one `for` of a header: its variables, what it goes over, and the types that are left out.

use super::names::OutOfScope;
use super::pattern::{DeclaredVariable, type_in_pattern};
use super::types::a;
use super::{Checker, unknown};
use crate::checked::{Expr, Generator, Pattern, Source, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, LoopVariable, Name, TypeKind};

impl<'a> Checker<'a> {
    /// Makes the generator's variables, without bringing them into scope.
    pub(super) fn generator(&mut self, written: &'a syntax::Generator, span: Span) -> Generator {
        let declared: Vec<DeclaredVariable> =
            written.variables.iter().map(|variable| self.loop_variable(variable, written.pattern.as_ref())).collect();
        let pattern = written.pattern.as_ref().map(|pattern| self.pattern(pattern, &declared));
        declared.iter().for_each(|(name, _)| self.note_out_of_scope(name, OutOfScope::LoopHeader));
        let variables: Vec<_> = declared.iter().map(|&(_, variable)| variable).collect();
        let source = self.source(written, variables[0], pattern);
        self.check_variable_count(written, &source);
        let pairs = written.variables.iter().zip(&variables);
        let kind_tests =
            pairs.filter_map(|(written, &node)| self.variable_kind_test(kind_of(written)?, node)).collect();
        Generator { variables, source, kind_tests, span }
    }

    /// A variable with no type and no pattern is unknown until its source has been checked.
    fn loop_variable(&mut self, written: &'a LoopVariable, pattern: Option<&syntax::Pattern>) -> DeclaredVariable<'a> {
        let name = &written.name;
        let ty = match &written.ty {
            Some(ty) => self.ty(ty),
            None => pattern.and_then(|pattern| type_in_pattern(name, pattern)).unwrap_or(Type::Unknown),
        };
        (name, self.new_variable(&name.text, name.span, ty, VariableKind::Bound))
    }

    fn source(&mut self, written: &'a syntax::Generator, variable: VariableId, pattern: Option<Pattern>) -> Source {
        let first = &written.variables[0];
        let source = match &written.source {
            syntax::Source::Range(start, end) => {
                self.infer(written, variable, &Type::Int);
                if !self.program[variable].ty.fits(&Type::Int) {
                    self.refuse_variable(first, variable, "a range gives ints", &Type::Int);
                }
                return Source::Range(self.expect(start, &Type::Int), self.expect(end, &Type::Int));
            }
            syntax::Source::Value(source) => self.value(source),
        };
        match (&source.ty, pattern) {
            (Type::Graph, Some(pattern)) => Source::Matches(pattern, source),
            (Type::Graph, None) => {
                self.infer(written, variable, &Type::Node);
                self.warn_of_node_named_as_edge(first);
                match self.program[variable].ty {
                    Type::Edge => return Source::Edges(source),
                    Type::Node | Type::Unknown => {}
                    _ => self.refuse_variable(first, variable, "a graph gives nodes or edges", &Type::Node),
                }
                Source::Matches(Pattern { variables: vec![variable], ..Pattern::default() }, source)
            }
            (Type::List(element) | Type::Queue(element) | Type::Set(element) | Type::Map(element, _), pattern) => {
                self.infer(written, variable, element);
                if pattern.is_some() && self.program[variable].ty == Type::walk() {
                    let error = Diagnostic::error(first.name.span, "a loop over walks needs a graph");
                    self.report(error.with_related(source_span(written), format!("this is {}", a(&source.ty))));
                    return Source::Collection(unknown(source.span));
                }
                if !element.fits(&self.program[variable].ty) {
                    let gives = format!("a loop over {} gives {} each time", a(&source.ty), a(element));
                    self.refuse_variable(first, variable, &gives, element);
                }
                if pattern.is_none() && kind_of(first).is_none() {
                    return Source::Collection(source);
                }
                self.note_search_of_collection(written);
                let mut pattern = pattern.unwrap_or_default();
                pattern.variables.retain(|&other| other != variable);
                Source::Fitting(pattern, source)
            }
            (Type::Unknown, _) => Source::Collection(source),
            (other, _) => {
                self.report(self.cannot_loop_over(other, written));
                Source::Collection(unknown(source_span(written)))
            }
        }
    }

    /// Gives the first variable the type of the source's items, unless its declaration or a pattern gives it one.
    fn infer(&mut self, written: &syntax::Generator, variable: VariableId, item: &Type) {
        if written.variables[0].ty.is_none() && written.pattern.is_none() {
            self.program.variables[variable.0].ty = item.clone();
        }
    }

    fn refuse_variable(&mut self, written: &LoopVariable, variable: VariableId, what_is_given: &str, item: &Type) {
        let message = format!("this loop's variable cannot be {}", a(&self.program[variable].ty));
        let name = &written.name.text;
        self.report(match &written.ty {
            Some(ty) => Diagnostic::error(ty.span, message)
                .with_hint(format!("{what_is_given}: write `{item} {name}`, or just `{name}`")),
            None => Diagnostic::error(written.name.span, message)
                .with_label("the pattern makes it one")
                .with_hint(what_is_given),
        });
    }

    fn check_variable_count(&mut self, written: &syntax::Generator, source: &Source) {
        let [first, second, ..] = &written.variables[..] else { return };
        let [first_name, second_name] = [first, second].map(|variable| &variable.name.text);
        let text = self.quote(source_span(written), "items");
        let hint = match source {
            Source::Collection(Expr { ty: Type::Unknown, .. }) => return,
            Source::Matches(..) if written.pattern.is_some() => return,
            Source::Collection(Expr { ty: Type::Map(..), .. }) => {
                format!("loop over the keys: `for {first_name} in {text} let {second_name} = {text}[{first_name}]`")
            }
            Source::Matches(..) | Source::Edges(_) => {
                format!("for the ends of each edge, write `in {first_name} -> {second_name} in {text}`")
            }
            _ => format!("for every pair, write `for {first_name} in {text} for {second_name} in {text}`"),
        };
        let error = Diagnostic::error(second.name.span, "several loop variables need a pattern over a graph");
        self.report(error.with_hint(hint));
    }

    fn cannot_loop_over(&self, ty: &Type, written: &syntax::Generator) -> Diagnostic {
        let span = source_span(written);
        let source = self.quote(span, "x");
        let variable = &written.variables[0].name.text;
        let hint = match ty {
            Type::Heap(..) => {
                format!("take its items in order: `while length({source}) > 0 {{ ... pop({source}) ... }}`")
            }
            Type::Int => format!("to count up to it, write `0..{source}`"),
            Type::String => format!("`split({source}, \"\")` gives its characters"),
            Type::Node => {
                let graph = self.graph_in_scope();
                format!(
                    "for its neighbours, write `for {variable} in {} -> {variable} in {graph}`",
                    self.as_place(span)
                )
            }
            _ => "a loop goes over a graph, a list, a queue, a set, a map or a range".to_owned(),
        };
        Diagnostic::error(span, format!("cannot loop over {}", a(ty))).with_hint(hint)
    }
}

/// The `T` of a loop variable's `node:T`.
pub fn kind_of(variable: &LoopVariable) -> Option<&Name> {
    match &variable.ty.as_ref()?.kind {
        TypeKind::Node(kind) => kind.as_ref(),
        _ => None,
    }
}

/// All that follows a generator's last `in`.
pub fn source_span(generator: &syntax::Generator) -> Span {
    match &generator.source {
        syntax::Source::Value(source) => source.span,
        syntax::Source::Range(start, end) => start.span.to(end.span),
    }
}
