//! Emits graph blocks: runs of literal elements as tables, and the rest as calls.

use plog_front::checked::{Element, Expr, ExprKind, Literal, PropertyKind, Setting, Subject, Type};
use plog_front::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::code::Code;
use super::expression::constant;
use super::operands::{Operands, Order};
use super::value::{Timing, Value};

impl Emitter<'_> {
    pub(super) fn graph_block(&mut self, graph: &Expr, elements: &[Element]) -> TokenStream {
        let handle = self.expression(graph);
        let mut statements = TokenStream::new();
        if !handle.never_nil {
            statements.extend(self.present(&handle, graph.span).code.into_statement());
        }
        let handle = handle.borrowed();
        let runs: Vec<&[Element]> = elements.chunk_by(|a, b| self.is_literal(a) && self.is_literal(b)).collect();
        for run in runs {
            statements.extend(self.scoped(|emitter| match run {
                [element] if element.delete => emitter.deletion(&handle, element),
                [element] if !emitter.is_literal(element) => emitter.addition(&handle, element),
                _ => emitter.table(&handle, run),
            }));
        }
        statements
    }

    /// Whether an element can be a row of a constant table.
    fn is_literal(&self, element: &Element) -> bool {
        let is_constant = |Setting { property, value }: &Setting| {
            let is_nil = matches!(value.kind, ExprKind::Literal(Literal::Nil));
            self.program[*property].kind == PropertyKind::Global && constant(value).is_some() && !is_nil
        };
        !element.delete
            && !self.is_batching
            && element.subject.terms().iter().all(|term| literal_name(term).is_some())
            && element.settings.iter().all(is_constant)
    }

    fn table(&mut self, graph: &Code, elements: &[Element]) -> TokenStream {
        let rows: Vec<TokenStream> = elements.iter().map(|element| self.table_row(element)).collect();
        let sets_properties = elements.iter().any(|element| !element.settings.is_empty());
        let props = if sets_properties { quote!(Some(props)) } else { quote!(None) };
        let declare = Code::atom(quote!(graphs.declare(#graph, #props, ELEMENTS)));
        let declare = self.or_fail(declare, elements[0].span);
        quote!({ const ELEMENTS: &[Element] = &[#(#rows),*]; #declare; })
    }

    fn table_row(&mut self, element: &Element) -> TokenStream {
        let constants: Vec<TokenStream> = (element.settings.iter())
            .map(|Setting { property, value }| {
                let variant = match value.ty {
                    Type::Int => quote!(Int),
                    Type::Float => quote!(Float),
                    Type::Bool => quote!(Bool),
                    _ => quote!(String),
                };
                let (property, value) = (self.property(*property), constant(value));
                quote!(Constant::#variant(#property, #value))
            })
            .collect();
        let names: Vec<String> = element.subject.terms().iter().filter_map(literal_name).collect();
        match (&element.subject, &names[..]) {
            (Subject::Edge(_), [source, label, target]) => {
                let label = self.label(label);
                quote!(Element::Edge(#source, #label, #target, &[#(#constants),*]))
            }
            _ => quote!(Element::Nodes(&[#(#names),*], &[#(#constants),*])),
        }
    }

    fn addition(&mut self, graph: &Code, element: &Element) -> TokenStream {
        let values = element.settings.iter().map(|setting| {
            let value = self.expression(&setting.value);
            // The block may yet assign a NIL node variable.
            if value.ty == Type::Node { Value { timing: Timing::Reads, ..value } } else { value }
        });
        let values = values.collect();
        let Operands { before: mut statements, values } = self.arranged(values, Order::Repeated);
        let mut bind = |emitter: &mut Self, word: &str, code: Code| {
            let name = emitter.names.local(word);
            statements.extend(code.flattened(|code| quote!(let #name = #code;)));
            name
        };
        let made: Vec<Code> = match &element.subject {
            Subject::Nodes(places) => (places.iter())
                .map(|place| {
                    let join = self.join(graph, place, element.span);
                    if values.is_empty() { join } else { Code::atom(bind(self, "node", join)) }
                })
                .collect(),
            Subject::Edge(terms) => {
                let source = self.join(graph, &terms[0], element.span);
                let source = bind(self, "source", source);
                let label = match &terms[1].kind {
                    ExprKind::Literal(Literal::String(text)) => self.label(text),
                    _ => {
                        let text = self.expression(&terms[1]).borrowed();
                        let label = self.or_fail(Code::atom(quote!(graphs.intern_label(#text))), element.span);
                        bind(self, "label", label)
                    }
                };
                let target = self.join(graph, &terms[2], element.span);
                let target = bind(self, "target", target);
                let link =
                    self.or_fail(Code::atom(quote!(graphs.link(#graph, #source, #label, #target))), element.span);
                vec![if values.is_empty() { link } else { Code::atom(bind(self, "edge", link)) }]
            }
        };
        for owner in made {
            for (setting, value) in element.settings.iter().zip(&values) {
                let (property, value) = (self.property(setting.property), value.stored());
                statements.extend(quote!(props.set(#property, #owner, #value);));
            }
            if values.is_empty() {
                statements.extend(owner.into_statement());
            }
        }
        statements
    }

    /// The member that a place stands for, which is added if need be.
    fn join(&mut self, graph: &Code, place: &Expr, span: Span) -> Code {
        let Operands { before, values } = self.operands([place], Order::Any);
        let argument = values[0].argument();
        let join = match place.kind {
            ExprKind::Variable(_) if place.ty == Type::Node && !values[0].never_nil => {
                quote!(graphs.join_variable(#graph, &mut #argument))
            }
            _ => quote!(graphs.join(#graph, #argument)),
        };
        self.or_fail(Code::atom(join), span).after(before)
    }

    fn deletion(&mut self, graph: &Code, element: &Element) -> TokenStream {
        let mut deletions = Vec::new();
        match &element.subject {
            Subject::Nodes(places) => {
                for place in places {
                    let Operands { before, values } = self.operands([place], Order::Any);
                    let place = values[0].argument();
                    deletions.push(Code::atom(quote!(graphs.delete_node(#graph, #place))).after(before));
                }
            }
            Subject::Edge(terms) => {
                let Operands { before, values } = self.operands(terms.as_slice(), Order::Any);
                let label = self.known_label(&terms[1], &values[1]);
                let (source, target) = (values[0].argument(), values[2].argument());
                let unlink = quote!(graphs.unlink(#graph, #source, #label, #target));
                deletions.push(Code::atom(unlink).after(before));
            }
        }
        deletions.into_iter().map(|deletion| self.or_fail(deletion, element.span).into_statement()).collect()
    }
}

/// The name or label that a term spells out, if it does.
fn literal_name(term: &Expr) -> Option<String> {
    match &term.kind {
        ExprKind::Literal(Literal::String(text)) => Some(text.clone()),
        ExprKind::Literal(Literal::Int(number)) => Some(number.to_string()),
        _ => None,
    }
}
