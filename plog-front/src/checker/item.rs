//! Checks the top level, whose declarations may come in any order.

use super::names::{OutOfScope, declared_twice};
use super::types::a;
use super::{Checker, Context, GlobalProperty, Mention, NamedNode, condition, literal};
use crate::Purpose;
use crate::checked::{
    Expr, Function, FunctionId, Literal, Parameter, PropertyKind, Stmt, StmtKind, Target, Type, VariableId,
    VariableKind, can_complete,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};
use crate::syntax::{self, ExprKind, ItemKind};

/// The report's own functions. Any other built-in gives way to a function of the program's.
const UNREPLACEABLE: [&str; 4] = ["print", "append", "remove", "length"];

/// A program's items, sorted by kind.
#[derive(Default)]
struct Items<'a> {
    functions: Vec<&'a syntax::Function>,
    graphs: Vec<&'a syntax::GraphBlock>,
    named_nodes: Vec<&'a syntax::NamedNode>,
    properties: Vec<&'a syntax::Properties>,
    globals: Vec<&'a syntax::Declaration>,
}

impl<'a> Items<'a> {
    fn sort(items: &'a [syntax::Item]) -> Items<'a> {
        let mut sorted = Items::default();
        for item in items {
            match &item.kind {
                ItemKind::Function(function) => sorted.functions.push(function),
                ItemKind::Graph(graph) => sorted.graphs.push(graph),
                ItemKind::NamedNode(named) => sorted.named_nodes.push(named),
                ItemKind::Properties(properties) => sorted.properties.push(properties),
                ItemKind::Globals(globals) => sorted.globals.push(globals),
                ItemKind::Include(_) => {}
            }
        }
        sorted
    }

    fn global_names(&self) -> impl Iterator<Item = &'a syntax::Name> {
        self.globals.iter().flat_map(|globals| globals.variables.iter().map(|(name, _)| name))
    }
}

impl<'a> Checker<'a> {
    /// Checks every item, and gives the named nodes' tests.
    pub(super) fn items(&mut self, items: &'a [syntax::Item]) -> Vec<Expr> {
        let items = Items::sort(items);
        items.named_nodes.iter().for_each(|named| self.declare_named_node(named));
        items.properties.iter().for_each(|properties| self.declare_global_properties(properties));
        items.functions.iter().for_each(|function| self.declare_function(function));
        self.setup(&items);
        let tests = items.named_nodes.iter().map(|named| self.named_node(named)).collect();
        for (position, function) in items.functions.iter().enumerate() {
            self.function(FunctionId(position), function);
        }
        self.main();
        self.warn_of_pitfalls(!items.graphs.is_empty());
        self.library_bodies();
        tests
    }

    fn declare_named_node(&mut self, definition: &'a syntax::NamedNode) {
        self.mentions.push((definition.name.span, Mention::of_named_node(definition)));
        if let Some(earlier) = self.named_nodes.insert(&definition.name.text, NamedNode { definition, size: None }) {
            self.report(declared_twice("named node", &definition.name, earlier.definition.name.span));
        }
    }

    fn declare_global_properties(&mut self, properties: &'a syntax::Properties) {
        let ty = self.property_type(&properties.ty);
        for name in &properties.names {
            let Some(earlier) = self.properties.get(&*name.text).map(|global| &self.program[global.id]) else {
                let id = self.new_property(name, ty.clone(), PropertyKind::Global);
                self.properties.insert(&name.text, GlobalProperty { id, is_declared: true });
                continue;
            };
            if earlier.ty != ty && ![&earlier.ty, &ty].contains(&&Type::Unknown) {
                self.report(
                    Diagnostic::error(name.span, format!("the property `{}` is declared with two types", name.text))
                        .with_label(format!("here it is {}", a(&ty)))
                        .with_related(earlier.span, format!("here it is {}", a(&earlier.ty)))
                        .with_hint("nodes and edges share one declaration: give one of the two another name"),
                );
            }
        }
    }

    fn declare_function(&mut self, written: &'a syntax::Function) {
        let name = &written.name;
        if UNREPLACEABLE.contains(&&*name.text) {
            let message = format!("the built-in function `{}` cannot be redefined", name.text);
            self.report(Diagnostic::error(name.span, message).with_hint("give this function another name"));
        } else if let Some(&earlier) = self.functions.get(&*name.text) {
            self.report(declared_twice("function", name, self.program[earlier].span));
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
        let result = written.result.as_ref().map_or(Type::Void, |ty| self.ty(ty));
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
            body,
        });
        id
    }

    fn parameter(&mut self, syntax::Parameter { prop, ty, name }: &syntax::Parameter) -> Parameter {
        if prop.is_some() {
            let ty = self.property_type(ty);
            Parameter::Property(self.new_property(name, ty, PropertyKind::Parameter))
        } else {
            let ty = self.ty(ty);
            Parameter::Value(self.new_variable(&name.text, name.span, ty, VariableKind::Parameter))
        }
    }

    /// The graphs run after the globals but see none of them, so they are checked first.
    fn setup(&mut self, items: &Items<'a>) {
        let graph_names = items.graphs.iter().map(|block| &block.graph);
        items
            .global_names()
            .chain(graph_names)
            .for_each(|name| self.note_out_of_scope(name, OutOfScope::TopLevelGraph));
        let (graphs, edits): (Vec<_>, Vec<_>) = items.graphs.iter().map(|block| self.top_level_graph(block)).unzip();
        self.out_of_scope.clear();
        items.global_names().for_each(|name| self.note_out_of_scope(name, OutOfScope::LaterGlobal));
        items.globals.iter().for_each(|globals| self.globals(globals));
        for (block, graph) in items.graphs.iter().zip(graphs) {
            self.declare_variable(&block.graph, graph);
        }
        self.program.setup.extend(edits);
    }

    fn top_level_graph(&mut self, block: &'a syntax::GraphBlock) -> (VariableId, Stmt) {
        let span = block.graph.span;
        let graph = self.new_variable(&block.graph.text, span, Type::Graph, VariableKind::Graph);
        (graph, Stmt { kind: StmtKind::Edit(self.reference(graph, span), self.elements(block)), span })
    }

    fn globals(&mut self, declaration: &'a syntax::Declaration) {
        let ty = self.ty(&declaration.ty);
        if !ty.is_scalar() && ty != Type::Unknown {
            let hint = match ty {
                Type::Graph => "a top-level graph has a block, even an empty one: `graph G { }`",
                _ => "a global is an `int`, `float`, `bool` or `string`: declare this in `main`, and pass it on",
            };
            self.report(
                Diagnostic::error(declaration.ty.span, format!("a global cannot be {}", a(&ty))).with_hint(hint),
            );
        }
        for (name, initialiser) in &declaration.variables {
            let variable = self.new_variable(&name.text, name.span, ty.clone(), VariableKind::Global);
            if let Some(initialiser) = initialiser.as_ref().filter(|_| ty.is_scalar()) {
                let value = match first_non_constant(initialiser) {
                    None => self.expect(initialiser, &ty),
                    Some(span) => self.reject(
                        Diagnostic::error(
                            span,
                            "a global's initialiser can use only literals, operators and earlier globals",
                        )
                        .with_hint("declare it with no initialiser, and assign it in a function"),
                    ),
                };
                let kind = StmtKind::Assign(Target::Variable(variable), None, value);
                self.program.setup.push(Stmt { kind, span: name.span });
            }
            self.declare_variable(name, variable);
        }
    }

    /// Checks a named node on its own, so that its errors are reported once, and even if no loop uses it.
    fn named_node(&mut self, definition: &'a syntax::NamedNode) -> Expr {
        self.out_of_scope.clear();
        let errors_before = self.diagnostics.errors_found();
        let name = &definition.variable;
        let node = self.new_variable(&name.text, name.span, Type::Node, VariableKind::Bound);
        let test = self.named_node_test(definition, node, definition.name.span);
        let size = (self.diagnostics.errors_found() == errors_before)
            .then(|| condition::size(&test) + definition.pattern.span.range().len());
        self.named_nodes.insert(&definition.name.text, NamedNode { definition, size });
        test
    }

    pub(super) fn function(&mut self, id: FunctionId, written: &'a syntax::Function) {
        self.out_of_scope.clear();
        let context = Context { function: Some(id), ..Context::default() };
        self.program.functions[id.0].body = self.scoped(|checker| {
            for (parameter, written) in checker.program[id].parameters.clone().into_iter().zip(&written.parameters) {
                match parameter {
                    Parameter::Value(variable) => checker.declare_variable(&written.name, variable),
                    Parameter::Property(property) => checker.declare_property(&written.name, property),
                }
            }
            written.body.as_ref().map(|body| checker.within(context, |checker| checker.body(id, body)))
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
            (None, Purpose::Run) => {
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

/// The first part of an expression that is not a literal, an operator or a variable.
fn first_non_constant(expression: &syntax::Expr) -> Option<Span> {
    match &expression.kind {
        ExprKind::Bracketed(operand) | ExprKind::Unary(_, operand) => first_non_constant(operand),
        ExprKind::Binary(_, left, right) => first_non_constant(left).or_else(|| first_non_constant(right)),
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::String(_) => None,
        ExprKind::Infinity | ExprKind::Nil(_) | ExprKind::Variable(_) => None,
        _ => Some(expression.span),
    }
}
