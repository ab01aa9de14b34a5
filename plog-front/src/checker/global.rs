//! Checks the globals and the top-level graphs, which together are a program's set-up.

use super::Checker;
use super::names::OutOfScope;
use super::types::a;
use crate::checked::{Expr, Stmt, StmtKind, Target, Type, VariableId, VariableKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, ExprKind, Name};

/// One declaration of globals.
#[derive(Clone, Copy)]
pub enum Globals<'a> {
    Typed(&'a syntax::Declaration),
    Inferred(&'a [syntax::Definition]),
}

impl<'a> Globals<'a> {
    fn names(self) -> Vec<&'a Name> {
        match self {
            Globals::Typed(declaration) => declaration.variables.iter().map(|(name, _)| name).collect(),
            Globals::Inferred(definitions) => definitions.iter().map(|definition| &definition.name).collect(),
        }
    }
}

impl<'a> Checker<'a> {
    /// The graphs run after the globals but see none of them, so they are checked first.
    pub(super) fn setup(&mut self, globals: &[Globals<'a>], blocks: &[(syntax::GraphClass, &'a syntax::GraphBlock)]) {
        let names: Vec<_> = globals.iter().flat_map(|declaration| declaration.names()).collect();
        for name in names.iter().copied().chain(blocks.iter().map(|(_, block)| &block.graph)) {
            self.note_out_of_scope(name, OutOfScope::TopLevelGraph);
        }
        let (graphs, edits): (Vec<_>, Vec<_>) =
            blocks.iter().map(|&(class, block)| self.top_level_graph(class, block)).unzip();
        self.out_of_scope.clear();
        names.iter().for_each(|name| self.note_out_of_scope(name, OutOfScope::LaterGlobal));
        for &declaration in globals {
            match declaration {
                Globals::Typed(declaration) => self.typed_globals(declaration),
                Globals::Inferred(definitions) => definitions.iter().for_each(|each| self.inferred_global(each)),
            }
        }
        for ((_, block), graph) in blocks.iter().zip(graphs) {
            self.declare_variable(&block.graph, graph);
        }
        self.program.setup.extend(edits);
    }

    fn top_level_graph(&mut self, class: syntax::GraphClass, block: &'a syntax::GraphBlock) -> (VariableId, Stmt) {
        let span = block.graph.span;
        let graph = self.new_variable(&block.graph.text, span, Type::Graph, VariableKind::Graph);
        self.program.variables[graph.0].class = self.note_graph_class(class);
        (graph, Stmt { kind: StmtKind::Edit(self.reference(graph, span), self.elements(block)), span })
    }

    fn typed_globals(&mut self, declaration: &'a syntax::Declaration) {
        let ty = self.ty(&declaration.ty);
        let spelling = self.quote(declaration.ty.span, "graph");
        self.check_global_type(&ty, declaration.ty.span, spelling, &declaration.variables[0].0);
        for (name, initialiser) in &declaration.variables {
            let variable = self.new_variable(&name.text, name.span, ty.clone(), VariableKind::Global);
            let initialiser =
                initialiser.as_ref().filter(|initialiser| ty.is_scalar() && self.is_constant(initialiser));
            let value = initialiser.map(|initialiser| self.expect(initialiser, &ty));
            self.declare_global(name, variable, value);
        }
    }

    fn inferred_global(&mut self, syntax::Definition { name, value }: &'a syntax::Definition) {
        if !self.is_constant(value) {
            let variable = self.new_variable(&name.text, name.span, Type::Unknown, VariableKind::Global);
            return self.declare_global(name, variable, None);
        }
        let (variable, checked) = self.definition(name, value, VariableKind::Global);
        self.check_global_type(&checked.ty, value.span, "graph", name);
        self.declare_global(name, variable, Some(checked));
    }

    fn declare_global(&mut self, name: &'a Name, variable: VariableId, value: Option<Expr>) {
        let assignment = value.map(|value| StmtKind::Assign(Target::Variable(variable), None, value));
        self.program.setup.extend(assignment.map(|kind| Stmt { kind, span: name.span }));
        self.declare_variable(name, variable);
    }

    fn check_global_type(&mut self, ty: &Type, span: Span, spelling: &str, name: &Name) {
        let hint = match ty {
            _ if ty.is_scalar() || *ty == Type::Unknown => return,
            Type::Graph => {
                format!("a top-level graph has a block, even an empty one: `{spelling} {} {{ }}`", name.text)
            }
            _ => "a global is an `int`, `float`, `bool` or `string`: declare this in `main`, and pass it on".to_owned(),
        };
        self.report(Diagnostic::error(span, format!("a global cannot be {}", a(ty))).with_hint(hint));
    }

    /// Reports an initialiser that a global cannot have.
    fn is_constant(&mut self, initialiser: &syntax::Expr) -> bool {
        let Some(span) = first_non_constant(initialiser) else { return true };
        self.report(
            Diagnostic::error(span, "a global's initialiser can use only literals, operators and earlier globals")
                .with_hint("declare it with a type and no initialiser, and assign it in a function"),
        );
        false
    }
}

/// The first part of an expression that is not a literal, an operator or a variable.
fn first_non_constant(expression: &syntax::Expr) -> Option<Span> {
    match &expression.kind {
        ExprKind::Bracketed(operand) | ExprKind::Unary(_, operand) => first_non_constant(operand),
        ExprKind::Binary(_, left, right) => first_non_constant(left).or_else(|| first_non_constant(right)),
        ExprKind::Choice(choice) => {
            [&choice.then, &choice.condition, &choice.otherwise].into_iter().find_map(first_non_constant)
        }
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::String(_) => None,
        ExprKind::Infinity | ExprKind::Nil(_) | ExprKind::Variable(_) => None,
        _ => Some(expression.span),
    }
}
