//! Turns plans into nested loops. No pattern is left to interpret at run time.

mod candidates;
mod count;
mod nest;
mod rows;
mod search;

use plog_front::checked::{Expr, ExprKind, Label, Pattern, Query, QueryKind, Scene, Type, VariableId};
use plog_front::effects::Access;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) use nest::Nest;
pub(super) use rows::Consumer;

use super::code::{Code, Precedence, number};
use super::names::Symbol;
use super::operands::{Operands, Order, Outcome};
use super::value::Value;
use super::{Emitter, types};
use crate::plan::{Check, Choice, Estimate, Size, plan_query};

impl Emitter<'_> {
    /// `count(...)` or `exists(...)`
    pub(super) fn query(&mut self, whole: &Expr, query: &Query) -> Outcome {
        let pattern = &query.pattern;
        let source = if let Scene::Graph(graph) = &query.scene { Some(graph) } else { None };
        let Operands { before, values } = self.operands(inputs(pattern).chain(source), Order::Repeated);
        let mut graph = source.zip(values.last().cloned());
        let mut is_nil = None;
        if let Some((_, handle)) = graph.as_mut().filter(|(_, handle)| !handle.never_nil) {
            if self.analysis.conditions.contains(whole) {
                is_nil = Some(handle.receiver().then(quote!(.is_nil())));
            } else {
                *handle = self.present(handle, whole.span);
            }
        }
        let answer = self.framed(&[], |emitter| {
            if let Some((source, handle)) = &graph {
                emitter.open_graph(source, handle, emitter.makes_graphs(&pattern.conditions));
            }
            emitter.bind_inputs(pattern, &values, &|_| true);
            let footprint = emitter.effects.of_exprs(emitter.program, &pattern.conditions);
            emitter.with_columns(&footprint, |emitter| emitter.answer(query.kind, pattern))
        });
        let mut outcome = match query.kind {
            QueryKind::Exists => Outcome::bare(answer),
            QueryKind::Count => Outcome::stored(self.fallible(answer.then(quote!(.total())), whole)),
        };
        if let Some(is_nil) = is_nil {
            let (nil, code) = (types::nil(&whole.ty), outcome.code);
            let code = if outcome.bare { quote!(Some(#code)) } else { code.into_body() };
            outcome = Outcome::stored(Code::block(quote!(if #is_nil { #nil } else { #code })));
        }
        outcome.after(before)
    }

    /// A `MatchCount` or a `bool`, for a pattern whose inputs are bound.
    pub(super) fn answer(&mut self, kind: QueryKind, pattern: &Pattern) -> Code {
        let plan = plan_query(pattern, kind, self.analysis.optimisation);
        self.as_query(kind == QueryKind::Count, |emitter| match kind {
            QueryKind::Count => emitter.count_level(pattern, &plan),
            QueryKind::Exists => emitter.holds(pattern, &plan).unwrap_or_else(|| Code::atom(true)),
        })
    }

    /// Whether some conditions make nodes or graphs of their own, and so need the topology as `&mut`.
    pub(super) fn makes_graphs<'e>(&self, conditions: impl IntoIterator<Item = &'e Expr>) -> bool {
        self.effects.of_exprs(self.program, conditions).graphs == Access::Write
    }

    /// Finds the bound places and the labels. A node variable that `stays` as it is needs no second name.
    pub(super) fn bind_inputs(&mut self, pattern: &Pattern, values: &[Value], stays: &dyn Fn(VariableId) -> bool) {
        for (input, value) in pattern.inputs.iter().zip(values) {
            let found = match &input.value.kind {
                ExprKind::Variable(variable) if value.ty == Type::Node && stays(*variable) => {
                    self.names.bind(Symbol::Variable(input.variable), self.name(*variable));
                    self.alias(input.variable, *variable);
                    continue;
                }
                _ if self.program[input.variable].ty == Type::String => {
                    let text = value.borrowed();
                    quote!(graphs.find_label(#text))
                }
                // A node that the graph lacks has no links there, and the plan tests any place that needs more.
                _ if value.ty == Type::Node => value.code.clone().into_body(),
                _ => {
                    let (scene, place) = (self.scene(), value.argument());
                    quote!(#scene.find(#place))
                }
            };
            let name = self.declare(input.variable);
            self.bind_here(input.variable, quote!(let #name = #found;));
        }
    }

    /// The tests of a level, in order.
    fn checks(&mut self, pattern: &Pattern, checks: &[Check<'_>]) -> Vec<Code> {
        checks.iter().map(|check| self.check(pattern, check)).collect()
    }

    fn check(&mut self, pattern: &Pattern, check: &Check<'_>) -> Code {
        let scene = self.scene();
        match *check {
            Check::Condition(condition) => self.condition(condition),
            Check::Member(node) => {
                let node = self.name(node);
                Code::atom(quote!(#scene.has_node(#node)))
            }
            Check::Connected(link) => self.between_ends(pattern, link, quote!(connects)),
            Check::Joins(link) => {
                let link = &pattern.links[link];
                let (left, right, either_way) = (self.name(link.left), self.name(link.right), link.either_way);
                let (edge, labels) = (link.edge.map(|edge| self.name(edge)), self.label_list(&link.labels));
                let fits = quote!(graphs.joins(#edge, #left, #labels, #right, #either_way));
                Code::new(Precedence::And, quote!(#fits && #scene.has_node(#left) && #scene.has_node(#right)))
            }
        }
    }

    fn label_name(&mut self, label: &Label) -> proc_macro2::Ident {
        match label {
            Label::Literal(text) => self.label(text),
            Label::Input(variable) => self.name(*variable),
        }
    }

    fn label_list(&mut self, labels: &[Label]) -> TokenStream {
        let labels: Vec<_> = labels.iter().map(|label| self.label_name(label)).collect();
        quote!(&[#(#labels),*])
    }

    /// Emits each plan, and a `match` that runs the one with the least estimate.
    fn choose<T>(
        &mut self,
        pattern: &Pattern,
        choices: &[Choice<T>],
        mut emit: impl FnMut(&mut Self, &T) -> Code,
    ) -> Code {
        if let [only] = choices {
            return emit(self, &only.plan);
        }
        let estimates: Vec<TokenStream> =
            choices.iter().filter_map(|choice| Some(self.estimate(pattern, choice.estimate?))).collect();
        let arms: Vec<TokenStream> = (choices.iter().enumerate())
            .map(|(position, choice)| {
                let plan = self.framed(&[], |emitter| {
                    emitter.keep_views_here();
                    emit(emitter, &choice.plan)
                });
                let (plan, is_last, position) = (plan.into_body(), position + 1 == choices.len(), number(position));
                if is_last { quote!(_ => { #plan }) } else { quote!(#position => { #plan }) }
            })
            .collect();
        Code::block(quote!(match rt::cheapest([#(#estimates),*]) { #(#arms)* }))
    }

    fn estimate(&mut self, pattern: &Pattern, Estimate { size, weight }: Estimate) -> TokenStream {
        let size = match size {
            Size::Edges(link) => {
                let (scene, labels) = (self.scene(), self.label_list(&pattern.links[link].labels));
                quote!(#scene.edges_among(#labels))
            }
            Size::Degree(hop) => self.in_degree(pattern, hop).unwrap_or_else(|| {
                let (view, from) = (self.view(pattern, hop), self.name(hop.from));
                quote!(#view.degree(#from))
            }),
        };
        let weight = (weight > 1).then(|| number(weight)).into_iter();
        quote!(#(#weight *)* #size)
    }
}

/// The expressions of a pattern's bound places and labels, in the order to evaluate them.
pub(super) fn inputs(pattern: &Pattern) -> impl Iterator<Item = &Expr> {
    pattern.inputs.iter().map(|input| &input.value)
}
