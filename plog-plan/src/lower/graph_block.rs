//! Lowers graph blocks: runs of constant elements to tables, which compile quickly at any size, and the rest to calls.

use plog_front::checked::{self, KindId, Literal, PropertyKind, Setting, Type};
use plog_front::source::Span;

use super::Lowering;
use super::expression::constant;
use super::operands::Evaluation;
use super::statement::{bind_all, require};
use crate::physical::{Block, Constant, Effect, Element, Expr, ExprKind, Intrinsic, Let, Stmt, Subject};

/// Inside a loop, a run of up to this many elements becomes calls, which can wait in a batch as a table cannot.
const LONGEST_RUN_OF_CALLS: usize = 16;

impl Lowering<'_> {
    pub(super) fn graph_block(&mut self, graph: &checked::Expr, elements: &[checked::Element], block: &mut Block) {
        let graph = require(self.expression(graph), graph.span, block);
        let runs: Vec<&[checked::Element]> =
            elements.chunk_by(|one, next| self.is_constant(one) && self.is_constant(next)).collect();
        for run in runs {
            if self.is_constant(&run[0]) && (self.loop_depth == 0 || run.len() > LONGEST_RUN_OF_CALLS) {
                let table = Intrinsic::AddElements(run.iter().flat_map(|element| self.table_rows(element)).collect());
                block.push(edit(table, [graph.clone()], run[0].span));
                continue;
            }
            for element in run {
                if element.delete {
                    self.deletion(&graph, element, block)
                } else {
                    self.addition(&graph, element, block)
                }
            }
        }
    }

    /// Whether an element can be a row of a table.
    fn is_constant(&self, element: &checked::Element) -> bool {
        let is_constant = |Setting { property, value }: &Setting| {
            self.program[*property].kind == PropertyKind::Global
                && !matches!(constant(value), None | Some(Constant::Nil))
        };
        !element.delete
            && element.edge.is_none()
            && element.subject.terms().iter().all(|term| literal_name(term).is_some())
            && element.settings.iter().all(is_constant)
    }

    /// An element's row. If it adds kinds, each of its places first has a row that adds the node with its own.
    fn table_rows(&mut self, element: &checked::Element) -> Vec<Element> {
        let settings =
            element.settings.iter().filter_map(|setting| Some((setting.property, constant(&setting.value)?)));
        let names: Vec<String> = element.subject.terms().iter().filter_map(literal_name).collect();
        let is_label = |position| position == 1 && matches!(element.subject, checked::Subject::Edge(_));
        let places = (0..names.len()).filter(|&position| !element.kinds.is_empty() && !is_label(position));
        let with_kinds = |position: usize| Subject::Kinds(names[position].clone(), kinds_at(element, position));
        let mut rows: Vec<Element> =
            places.map(|position| Element { subject: with_kinds(position), settings: Vec::new() }).collect();
        let subject = match (&element.subject, &names[..]) {
            (checked::Subject::Edge(_), [source, label, target]) => {
                Subject::Edge(source.clone(), self.labels.id(label), target.clone())
            }
            _ => Subject::Nodes(names),
        };
        rows.push(Element { subject, settings: settings.collect() });
        rows
    }

    fn addition(&mut self, graph: &Expr, element: &checked::Element, block: &mut Block) {
        let mut temporaries = Vec::new();
        let mut values = Vec::new();
        for setting in &element.settings {
            let mut value = self.expression(&setting.value);
            // The block may yet assign a NIL node variable or the edge's, so those are read now too.
            if value.ty == Type::Node || (value.ty == Type::Edge && element.edge.is_some()) {
                value = value.with_effect(Effect::Reads);
            }
            self.spill(&mut value, &mut temporaries);
            values.push(value);
        }
        let mut added = Vec::new();
        match &element.subject {
            checked::Subject::Nodes(places) => {
                added.extend((0..places.len()).map(|position| ("node", self.add_node(graph, element, position))));
            }
            checked::Subject::Edge(_) => {
                let ty = if values.is_empty() && element.edge.is_none() { Type::Void } else { Type::Edge };
                added.push(("edge", self.add_edge(graph, element, ty, &mut temporaries)));
            }
        }
        if values.is_empty() && element.edge.is_none() {
            bind_all(temporaries, block);
            return block.extend(added.into_iter().map(|(_, addition)| Stmt::Evaluate(addition)));
        }
        added.iter_mut().for_each(|(word, owner)| self.spill_as(word, owner, &mut temporaries));
        bind_all(temporaries, block);
        for (_, owner) in added {
            block.extend(element.edge.map(|variable| Stmt::Assign(self.variable(variable), owner.clone())));
            for (setting, value) in element.settings.iter().zip(&values) {
                let set = Intrinsic::SetProperty(self.property(setting.property));
                block.push(Stmt::Evaluate(Expr::intrinsic(set, [owner.clone(), value.clone()], Type::Void)));
            }
        }
    }

    /// The member that one of an element's places stands for, which is added if need be, and gets the place's kinds.
    fn add_node(&mut self, graph: &Expr, element: &checked::Element, position: usize) -> Expr {
        let written = &element.subject.terms()[position];
        let mut temporaries = Vec::new();
        let [place] = self.operands([written], Evaluation::Reordered, &mut temporaries);
        let is_nullable_variable = written.as_variable().is_some() && place.ty == Type::Node && !place.is_never_nil;
        let intrinsic = if is_nullable_variable { Intrinsic::AddVariable } else { Intrinsic::AddNode };
        let mut node = Expr::intrinsic(intrinsic, [graph.clone(), place], Type::Node).or_fail(element.span);
        let kinds = kinds_at(element, position);
        if !kinds.is_empty() {
            self.spill_as("node", &mut node, &mut temporaries);
            node = Expr::intrinsic(Intrinsic::AddKinds(kinds), [node], Type::Node);
        }
        node.after(temporaries)
    }

    fn add_edge(&mut self, graph: &Expr, element: &checked::Element, ty: Type, temporaries: &mut Vec<Let>) -> Expr {
        let span = element.span;
        let label = &element.subject.terms()[1];
        let mut source = self.add_node(graph, element, 0);
        self.spill_as("source", &mut source, temporaries);
        let mut label = self.expression(label);
        if matches!(label.kind, ExprKind::Constant(Constant::String(_))) {
            label = self.existing_label(label);
        } else {
            label = Expr::intrinsic(Intrinsic::InternLabel, [label], Type::Int).or_fail(span);
            self.spill_as("label", &mut label, temporaries);
        }
        let mut target = self.add_node(graph, element, 2);
        self.spill_as("target", &mut target, temporaries);
        Expr::intrinsic(Intrinsic::AddEdge, [graph.clone(), source, label, target], ty).or_fail(span)
    }

    fn deletion(&mut self, graph: &Expr, element: &checked::Element, block: &mut Block) {
        match &element.subject {
            checked::Subject::Nodes(places) => {
                for place in places {
                    let mut temporaries = Vec::new();
                    let [place] = self.operands([place], Evaluation::Reordered, &mut temporaries);
                    bind_all(temporaries, block);
                    block.push(edit(Intrinsic::DeleteNode, [graph.clone(), place], element.span));
                }
            }
            checked::Subject::Edge(terms) => {
                let mut temporaries = Vec::new();
                let [source, label, target] = self.operands(terms.each_ref(), Evaluation::Reordered, &mut temporaries);
                bind_all(temporaries, block);
                let operands = [graph.clone(), source, self.existing_label(label), target];
                block.push(edit(Intrinsic::DeleteEdge, operands, element.span));
            }
        }
    }
}

fn edit(intrinsic: Intrinsic, operands: impl Into<Vec<Expr>>, span: Span) -> Stmt {
    Stmt::Evaluate(Expr::intrinsic(intrinsic, operands, Type::Void).or_fail(span))
}

/// The kinds that an element adds to the place at a position among its terms.
fn kinds_at(element: &checked::Element, position: usize) -> Vec<KindId> {
    element.kinds.iter().filter(|(place, _)| *place == position).map(|(_, kind)| *kind).collect()
}

/// The name or label that a term spells out, if it does.
fn literal_name(term: &checked::Expr) -> Option<String> {
    match &term.kind {
        checked::ExprKind::Literal(Literal::String(text)) => Some(text.clone()),
        checked::ExprKind::Literal(Literal::Int(number)) => Some(number.to_string()),
        _ => None,
    }
}
