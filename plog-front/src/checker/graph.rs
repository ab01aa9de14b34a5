//! Checks graph blocks and graph accesses, and says what an identifier in a node's or label's place stands for.

use super::types::a;
use super::{Checker, literal};
use crate::checked::{Element, Expr, ExprKind, Literal, PropertyId, Setting, Subject, Type, VariableId};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Comparison, Name, Operator, Term, UnaryOperator};

/// The types that can stand in a node's place.
pub const PLACE_TYPES: &[Type] = &[Type::Node, Type::String, Type::Int];
/// The types that can stand in a label's place.
pub const LABEL_TYPES: &[Type] = &[Type::String];

/// A place as written, borrowed from a chain or from the argument of what was parsed as a call.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    Word(&'a Name),
    Value(&'a syntax::Expr),
    /// `_`
    Anonymous(Span),
}

impl<'a> Place<'a> {
    pub fn of_chain(place: &'a syntax::Place) -> Place<'a> {
        match &place.term {
            Some(Term::Word(name)) => Place::Word(name),
            Some(Term::Value(value)) => Place::Value(value),
            None => Place::Anonymous(place.span),
        }
    }

    /// The places of a chain that was parsed as an argument. `a <- b <- c` is one, and reads as `(a < -b) < -c`.
    pub fn chain_of_argument(argument: &'a syntax::Argument) -> Option<Vec<Place<'a>>> {
        use syntax::ExprKind::{Binary, Unary};
        let syntax::Argument::Value(value) = argument else { return None };
        let mut rest = value;
        let mut places = Vec::new();
        while let Binary(Operator { kind: BinaryOperator::Compare(Comparison::Less), .. }, left, right) = &rest.kind {
            let Unary(Operator { kind: UnaryOperator::Negate, .. }, place) = &right.kind else { return None };
            places.push(Place::of_operand(place)?);
            rest = left;
        }
        places.push(Place::of_operand(rest)?);
        places.reverse();
        Some(places)
    }

    fn of_operand(value: &'a syntax::Expr) -> Option<Place<'a>> {
        use syntax::ExprKind::{Bracketed, Int, String, Variable};
        match &value.kind {
            Variable(name) => Some(Place::Word(name)),
            Int(_) | String(_) | Bracketed(_) => Some(Place::Value(value)),
            _ => None,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn graph_variable(&mut self, name: &'a Name) -> Expr {
        let graph = self.variable(name);
        self.convert(graph, name.span, &Type::Graph)
    }

    pub(super) fn elements(&mut self, block: &'a syntax::GraphBlock) -> Vec<Element> {
        block.elements.iter().map(|element| self.element(element)).collect()
    }

    fn element(&mut self, written: &'a syntax::Element) -> Element {
        let (subject, nodes, edge) = match &written.subject {
            syntax::Subject::Nodes(first, others) => {
                let nodes: Vec<_> = [first].into_iter().chain(others).enumerate().collect();
                (Subject::Nodes(nodes.iter().map(|(_, node)| self.block_place(&node.term)).collect()), nodes, None)
            }
            syntax::Subject::Edge(edge) => {
                let syntax::EdgeTerm { source, variable, label, target } = &**edge;
                let terms =
                    [self.block_place(&source.term), self.term(label, LABEL_TYPES), self.block_place(&target.term)];
                let variable = variable.as_ref().and_then(|name| self.edge_holder(name));
                (Subject::Edge(Box::new(terms)), vec![(0, source), (2, target)], variable)
            }
        };
        let kind_of =
            |(position, node): (usize, &syntax::NodeTerm)| Some((position, self.added_kind(node.kind.as_ref()?)?));
        let kinds = nodes.into_iter().filter_map(kind_of).collect();
        let settings = written.settings.iter().map(|setting| self.setting(setting)).collect();
        Element { delete: written.delete, subject, kinds, edge, settings, span: written.span }
    }

    /// The `e` of `a e:paid-> b`.
    fn edge_holder(&mut self, name: &'a Name) -> Option<VariableId> {
        let text = &name.text;
        let Some(variable) = self.scopes.variable(text) else {
            self.report_unknown(name, |checker| {
                let hint = match checker.context.function {
                    Some(_) => format!("declare it before the block: `edge {text};`"),
                    None => "a top-level graph sees no variables: add this edge in a function".to_owned(),
                };
                Diagnostic::error(name.span, format!("there is no variable `{text}` to hold this edge")).with_hint(hint)
            });
            return None;
        };
        let holder = self.reference(variable, name.span);
        if !holder.ty.fits(&Type::Edge) {
            self.report(
                Diagnostic::error(name.span, format!("`{text}` is assigned an edge here, but it is {}", a(&holder.ty)))
                    .with_related(self.program[variable].span, "it is declared here"),
            );
        }
        Some(variable)
    }

    fn block_place(&mut self, written: &'a Term) -> Expr {
        let place = self.term(written, PLACE_TYPES);
        if let ExprKind::Literal(Literal::String(name)) = &place.kind {
            self.pitfalls.note_node_name(name, place.span);
        }
        place
    }

    fn setting(&mut self, written: &'a syntax::Setting) -> Setting {
        let property = self.property(&written.property);
        let ty = self.program[property].ty.clone();
        let value = self.expect_with(&written.value, &ty, |checker, value, error| {
            checker.explain_property_type(property, value, error)
        });
        Setting { property, value }
    }

    /// Adds to the error for a value that a property cannot hold.
    pub(super) fn explain_property_type(&self, id: PropertyId, value: &Expr, error: Diagnostic) -> Diagnostic {
        let property = &self.program[id];
        match self.declaration_hint(id, &value.ty) {
            Some(hint) => Diagnostic { hints: vec![hint], ..error },
            None => error.with_related(property.span, format!("`{}` holds {}", property.name, a(&property.ty))),
        }
    }

    pub(super) fn access(&mut self, graph: &'a Name, subject: &'a syntax::Subject, span: Span) -> Expr {
        let graph = self.graph_variable(graph);
        match subject {
            syntax::Subject::Nodes(place, _) => {
                Expr::new(ExprKind::FindNode(Box::new([graph, self.term(&place.term, PLACE_TYPES)])), Type::Node, span)
            }
            syntax::Subject::Edge(edge) => {
                let syntax::EdgeTerm { source, label, target, .. } = &**edge;
                let source = self.term(&source.term, PLACE_TYPES);
                let parts = [graph, source, self.term(label, LABEL_TYPES), self.term(&target.term, PLACE_TYPES)];
                Expr::new(ExprKind::FindEdge(Box::new(parts)), Type::Edge, span)
            }
        }
    }

    /// An identifier is the variable in scope if that has one of the types, and otherwise stands for its own text.
    pub(super) fn term(&mut self, written: &'a Term, types: &[Type]) -> Expr {
        match written {
            Term::Word(name) => match self.variable_among(name, types) {
                Some(variable) => self.reference(variable, name.span),
                None => literal(Literal::String(name.text.clone()), Type::String, name.span),
            },
            Term::Value(value) => self.computed_place(value),
        }
    }

    /// A place that is not just an identifier. A label of that kind is always a string, and passes too.
    pub(super) fn computed_place(&mut self, written: &'a syntax::Expr) -> Expr {
        let value = self.value(written);
        if PLACE_TYPES.contains(&value.ty) || value.ty == Type::Unknown {
            return value;
        }
        self.reject(
            Diagnostic::error(written.span, format!("{} cannot stand for a node", a(&value.ty)))
                .with_hint("a node's place takes a `node`, or a `string` or `int` that is its name"),
        )
    }

    pub(super) fn variable_among(&mut self, name: &Name, types: &[Type]) -> Option<VariableId> {
        self.note_variable_completion(name);
        self.scopes.variable(&name.text).filter(|&variable| types.contains(&self.program[variable].ty))
    }
}
