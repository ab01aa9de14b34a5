//! Lets a loop that only adds and deletes edges, and never looks at a graph, hand its edits over in batches.

use plog_front::checked::visit::Part;
use plog_front::checked::{
    Element, Expr, ExprKind, Literal, Source, Stmt, StmtKind, Subject, Target, Type, VariableId,
};
use plog_front::effects::Access;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::code::Code;
use super::operands::{Operands, Order};

impl Emitter<'_> {
    /// Emits a loop, with a batch of edits around it if it can have one.
    pub(super) fn with_batch(&mut self, each: &Stmt, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let Some(graph) = self.batch.is_none().then(|| self.only_edited_graph(each)).flatten() else {
            return emit(self);
        };
        self.scoped(|emitter| {
            let (edits, graph) = (emitter.names.local("edits"), emitter.variable(graph).borrowed());
            emitter.batch = Some(edits.clone());
            let each = emit(emitter);
            emitter.batch = None;
            quote!({ let mut #edits = graphs.edits(#graph); #each })
        })
    }

    pub(super) fn batched(&mut self, edits: &Ident, element: &Element) -> TokenStream {
        let (terms, method) = (element.subject.terms(), if element.delete { quote!(unlink) } else { quote!(link) });
        let Operands { before, values } = self.operands(terms, Order::Written);
        let (source, label, target) =
            (values[0].argument(), literal_label(element).map(|text| self.label(text)), values[2].argument());
        self.or_fail(Code::atom(quote!(#edits.#method(#source, #label, #target))), element.span)
            .after(before)
            .into_statement()
    }

    /// The variable whose graph a loop edits, if nothing else in the loop has to do with graphs.
    fn only_edited_graph(&self, each: &Stmt) -> Option<VariableId> {
        let (mut edited, mut changed, mut operands, mut can_wait) = (Vec::new(), Vec::new(), Vec::new(), true);
        Part::Stmt(each).walk(&mut |part| {
            let Part::Stmt(statement) = part else { return };
            let mut children = part.children();
            match &statement.kind {
                StmtKind::Edit(graph, elements) => {
                    edited.extend(graph.as_variable());
                    children.remove(0);
                    can_wait &= elements.iter().all(|element| self.can_wait(element));
                }
                StmtKind::For(inner) => can_wait &= matches!(inner.source, Source::Range(..) | Source::Collection(_)),
                StmtKind::Declare(variable, value) => {
                    can_wait &=
                        value.is_some() || !matches!(self.program[*variable].ty, Type::Node | Type::Edge | Type::Graph)
                }
                _ => {}
            }
            match &statement.kind {
                StmtKind::Declare(variable, _) | StmtKind::Assign(Target::Variable(variable), ..) => {
                    changed.push(*variable)
                }
                StmtKind::For(inner) => changed.extend(&inner.variables),
                _ => {}
            }
            operands.extend(
                children
                    .into_iter()
                    .filter_map(|child| if let Part::Expr(operand) = child { Some(operand) } else { None }),
            );
        });
        let graph = *edited.first()?;
        let is_one_graph = edited.iter().all(|&other| other == graph)
            && !changed.contains(&graph)
            && self.analysis.nils.variable_is_never_nil(graph);
        (can_wait && is_one_graph && self.effects.of_exprs(self.program, operands).graphs == Access::None)
            .then_some(graph)
    }

    /// Whether nothing needs the edge that an element makes, or a node that it would put in a variable.
    fn can_wait(&self, element: &Element) -> bool {
        let may_be_assigned = |place: &Expr| {
            place.ty == Type::Node
                && place.as_variable().is_some_and(|variable| !self.analysis.nils.variable_is_never_nil(variable))
        };
        literal_label(element).is_some()
            && element.settings.is_empty()
            && !element.subject.terms().iter().any(may_be_assigned)
    }
}

fn literal_label(element: &Element) -> Option<&str> {
    let Subject::Edge(terms) = &element.subject else { return None };
    if let ExprKind::Literal(Literal::String(text)) = &terms[1].kind { Some(text) } else { None }
}
