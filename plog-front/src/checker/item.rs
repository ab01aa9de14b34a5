//! Checks the top level, whose declarations may come in any order.

use super::global::Globals;
use super::kind::KIND_PROPERTY;
use super::names::declared_twice;
use super::types::{a, optional_parts};
use super::{Checker, Context, GlobalProperty, Mention, literal};
use crate::Purpose;
use crate::checked::{
    Expr, Function, FunctionId, Literal, Parameter, PropertyKind, Stmt, StmtKind, Type, VariableKind, can_complete,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};
use crate::syntax::{self, ItemKind, TypeKind, Unparsed};

/// The report's own functions. Any other built-in gives way to a function of the program's.
pub const UNREPLACEABLE: [&str; 4] = ["print", "append", "remove", "length"];

/// A program's items, sorted by kind. Properties are not among them, because `prop` and `kind` declare those in one order.
#[derive(Default)]
struct Items<'a> {
    functions: Vec<&'a syntax::Function>,
    graphs: Vec<(syntax::GraphClass, &'a syntax::GraphBlock)>,
    kinds: Vec<&'a syntax::Kinds>,
    records: Vec<&'a syntax::Record>,
    named_nodes: Vec<&'a syntax::NamedNode>,
    globals: Vec<Globals<'a>>,
    unparsed: Vec<&'a Unparsed>,
}

impl<'a> Items<'a> {
    fn sort(items: &'a [syntax::Item]) -> Items<'a> {
        let mut sorted = Items::default();
        for item in items {
            match &item.kind {
                ItemKind::Function(function) => sorted.functions.push(function),
                ItemKind::Graph(class, graph) => sorted.graphs.push((*class, graph)),
                ItemKind::Kinds(kinds) => sorted.kinds.push(kinds),
                ItemKind::Record(record) => sorted.records.push(record),
                ItemKind::NamedNode(named) => sorted.named_nodes.push(named),
                ItemKind::Globals(globals) => sorted.globals.push(Globals::Typed(globals)),
                ItemKind::Let(definitions) => sorted.globals.push(Globals::Inferred(definitions)),
                ItemKind::Unparsed(unparsed) => sorted.unparsed.push(unparsed),
                ItemKind::Properties(_) | ItemKind::Include(_) => {}
            }
        }
        sorted
    }

    fn unparsed_names(&self) -> impl Iterator<Item = &'a str> {
        let lists =
            self.unparsed.iter().filter_map(|each| if let Unparsed::Names(names) = each { Some(names) } else { None });
        lists.flatten().map(|name| &*name.text)
    }

    /// Whether syntax errors have left anything out.
    fn are_damaged(&self) -> bool {
        !self.unparsed.is_empty() || self.functions.iter().any(|function| function.damaged)
    }
}

impl<'a> Checker<'a> {
    /// Checks every item, and gives the named nodes' tests.
    pub(super) fn items(&mut self, written: &'a [syntax::Item]) -> Vec<Expr> {
        let items = Items::sort(written);
        self.unparsed.extend(items.unparsed_names());
        items.named_nodes.iter().for_each(|named| self.declare_named_node(named));
        items.records.iter().for_each(|record| self.declare_record(record));
        items.kinds.iter().for_each(|kinds| self.declare_kinds(kinds));
        written.iter().for_each(|item| self.declare_properties_of(item));
        for record in &items.records {
            if self.records.contains_key(&*record.name.text) {
                self.record_named(&record.name);
            }
        }
        items.functions.iter().for_each(|function| self.declare_function(function));
        self.setup(&items.globals, &items.graphs);
        let tests = self.check_named_nodes(&items.named_nodes);
        for (position, function) in items.functions.iter().enumerate() {
            self.function(FunctionId(position), function);
        }
        self.main();
        if !items.are_damaged() {
            self.warn_of_pitfalls(!items.graphs.is_empty());
        }
        self.library_bodies();
        tests
    }

    fn declare_properties_of(&mut self, item: &'a syntax::Item) {
        match &item.kind {
            ItemKind::Kinds(kinds) => self.declare_global_property(KIND_PROPERTY, kinds.word, Type::String, false),
            ItemKind::Properties(properties) => {
                let is_time = matches!(properties.ty.kind, TypeKind::Time);
                let ty = if is_time { Type::Int } else { self.property_type(&properties.ty) };
                for name in &properties.names {
                    self.declare_global_property(&name.text, name.span, ty.clone(), is_time);
                }
            }
            _ => {}
        }
    }

    fn declare_global_property(&mut self, name: &'a str, span: Span, ty: Type, is_time: bool) {
        let known = self.properties.get(name).map(|global| global.id);
        self.mentions.extend(known.map(|id| (span, Mention::Property(id))));
        let id = known.unwrap_or_else(|| self.new_property(name, span, ty.clone(), PropertyKind::Global));
        self.properties.insert(name, GlobalProperty { id, is_declared: true });
        self.program.properties[id.0].is_time |= is_time;
        let earlier = &self.program[id];
        if earlier.ty != ty && ![&earlier.ty, &ty].contains(&&Type::Unknown) {
            self.report(
                Diagnostic::error(span, format!("the property `{name}` is declared with two types"))
                    .with_label(format!("here it is {}", a(&ty)))
                    .with_related(earlier.span, format!("here it is {}", a(&earlier.ty)))
                    .with_hint("nodes and edges share one declaration: give one of the two another name"),
            );
        }
    }

    fn declare_function(&mut self, written: &'a syntax::Function) {
        let name = &written.name;
        if UNREPLACEABLE.contains(&&*name.text) {
            let message = format!("the built-in function `{}` cannot be redefined", name.text);
            self.report(Diagnostic::error(name.span, message).with_hint("give this function another name"));
        } else if let Some(&earlier) = self.functions.get(&*name.text) {
            self.report(declared_twice("function", name, self.program[earlier].span));
        } else if let Some(record) = self.records.get(&*name.text) {
            let error = declared_twice("function", name, record.span());
            self.report(
                error.with_hint("a record declares the function that makes one: give one of the two another name"),
            );
        } else {
            self.functions.insert(&name.text, FunctionId(self.program.functions.len()));
        }
        self.add_function(written);
    }

    /// Adds a function to the program, with its body still to be checked.
    pub(super) fn add_function(&mut self, written: &syntax::Function) -> FunctionId {
        let name = &written.name;
        let describe = |limit| format!("this function has more than {limit} parameters");
        self.is_within(written.parameters.len(), limits::ARGUMENTS, name.span, describe, "pass a list or a map");
        let parameters = written.parameters.iter().map(|parameter| self.parameter(parameter)).collect();
        if written.qualifiers.is_pure
            && let Some(span) = written.parameters.iter().find_map(|parameter| parameter.prop)
        {
            let error = Diagnostic::error(span, "an `extern pure func` cannot take a property");
            self.report(error.with_hint("it cannot reach the program to read one: pass it the property's value"));
        }
        let result = written.result.as_ref().map_or(Type::Void, |ty| self.boundary_type(ty));
        let body = written.body.as_ref().map(|_| Vec::new());
        let id = FunctionId(self.program.functions.len());
        let documentation = written.documentation.clone();
        self.mentions.push((name.span, Mention::Function(id)));
        self.program.functions.push(Function {
            documentation,
            name: name.text.clone(),
            span: name.span,
            parameters,
            result,
            optional_result: written.result.as_ref().map(optional_parts).unwrap_or_default(),
            qualifiers: written.qualifiers,
            body,
        });
        id
    }

    fn parameter(&mut self, syntax::Parameter { prop, ty, name }: &syntax::Parameter) -> Parameter {
        if prop.is_some() {
            let ty = self.property_type(ty);
            Parameter::Property(self.new_property(&name.text, name.span, ty, PropertyKind::Parameter))
        } else {
            let checked = self.boundary_type(ty);
            let variable = self.typed_variable(name, checked, ty, VariableKind::Parameter);
            self.program.variables[variable.0].optional = optional_parts(ty);
            Parameter::Value(variable)
        }
    }

    /// A body with a syntax error is checked only for what an editor can learn from it, and is then left empty.
    pub(super) fn function(&mut self, id: FunctionId, written: &'a syntax::Function) {
        self.out_of_scope.clear();
        let context = Context { function: Some(id), is_muted: written.damaged, ..Context::default() };
        self.program.functions[id.0].body = self.scoped(|checker| {
            for (parameter, written) in checker.program[id].parameters.clone().into_iter().zip(&written.parameters) {
                match parameter {
                    Parameter::Value(variable) => checker.declare_variable(&written.name, variable),
                    Parameter::Property(property) => checker.declare_property(&written.name, property),
                }
            }
            let body = written.body.as_ref().map(|body| checker.within(context, |checker| checker.body(id, body)));
            body.map(|body| if written.damaged { Vec::new() } else { body })
        });
    }

    fn body(&mut self, id: FunctionId, written: &'a syntax::Block) -> Vec<Stmt> {
        let mut body = self.block(written);
        let Function { name, result, span: name_span, .. } = &self.program[id];
        if !matches!(result, Type::Void | Type::Unknown) && can_complete(&body) {
            let span = Span { start: written.span.end.saturating_sub(1), ..written.span };
            body.push(Stmt { kind: StmtKind::Return(Some(literal(Literal::Nil, result.clone(), span))), span });
            self.report(
                Diagnostic::warning(span, format!("`{name}` can end without a `return`"))
                    .with_label("it then gives NIL")
                    .with_related(*name_span, format!("it is declared to return {}", a(result)))
                    .with_hint(format!("if that is meant, end it with `return NIL({result});`")),
            );
        }
        body
    }

    fn main(&mut self) {
        self.program.main = self.functions.get("main").copied();
        match (self.program.main, self.options.purpose) {
            (Some(main), _) if self.program[main].body.is_none() => {
                self.report(Diagnostic::error(self.program[main].span, "`main` cannot be `extern`"));
            }
            (Some(main), Purpose::Run | Purpose::Check) => self.command_line_parameters(main),
            (None, Purpose::Run) if !self.may_be_unparsed("main") => {
                let close = crate::spelling::closest("main", self.functions.keys().copied());
                let span = close.map_or(Span::new(FileId(0), 0..0), |name| self.program[self.functions[name]].span);
                let error = Diagnostic::error(span, "this program has no `main` function");
                self.report(error.with_hint("a program starts at `func main() { ... }`"));
            }
            _ => {}
        }
    }

    fn command_line_parameters(&mut self, main: FunctionId) {
        let parameters = self.program[main].parameters.clone();
        for (position, &parameter) in parameters.iter().enumerate() {
            let (span, what) = match parameter {
                Parameter::Property(property) => (self.program[property].span, "a property".to_owned()),
                Parameter::Value(variable) => match &self.program[variable].ty {
                    ty if ty.is_scalar() || matches!(ty, Type::Graph | Type::Unknown) => continue,
                    Type::List(element) if **element == Type::String && position + 1 == parameters.len() => continue,
                    ty => (self.program[variable].span, a(ty)),
                },
            };
            let hint = "`main` takes `int`, `float`, `bool`, `string`, `graph` and, last, a `string list` for the rest";
            self.report(Diagnostic::error(span, format!("the command line cannot give {what} here")).with_hint(hint));
        }
    }
}
