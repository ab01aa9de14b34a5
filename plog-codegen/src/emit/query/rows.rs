//! Emits the loops that find each distinct combination of a `for` loop's variables.

use plog_front::checked::{Loop, Pattern, VariableId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::candidates::{Head, Need, Setting};
use crate::emit::Emitter;
use crate::emit::code::{Code, guarded, tuple};
use crate::plan::{Binding, Rows, Step};

/// What happens to each of a loop's items.
pub(in crate::emit) struct Consumer<'c, 'a> {
    /// Emits the statements for one item. It is called once for each plan.
    pub(in crate::emit) emit: &'c dyn Fn(&mut Emitter<'a>) -> TokenStream,
    /// For the outermost Rust loop, if the statements `break` to it.
    pub(in crate::emit) label: Option<Lifetime>,
    pub(in crate::emit) may_stop_early: bool,
}

/// Where in a loop nest some steps stand.
#[derive(Clone, Copy)]
struct Context<'s> {
    pattern: &'s Pattern,
    each: &'s Loop,
    need: Need,
    /// The names of the marks for the bindings that skip a node's later visits.
    visited: &'s [(VariableId, Ident)],
}

impl<'a> Emitter<'a> {
    /// The loop's variables must have their names already.
    pub(in crate::emit) fn rows(
        &mut self,
        pattern: &Pattern,
        each: &Loop,
        plan: &Rows<'_>,
        consumer: &Consumer<'_, 'a>,
    ) -> Code {
        let need = match (consumer.may_stop_early, each.variables.len()) {
            (false, _) => Need::All,
            (true, 1) => Need::FirstInOrder,
            (true, _) => Need::Any,
        };
        let context = Context { pattern, each, need, visited: &[] };
        let finish = |emitter: &mut Self| {
            let last: Vec<Code> = plan.last.iter().map(|condition| emitter.condition(condition)).collect();
            guarded(Code::all(last), (consumer.emit)(emitter))
        };
        self.as_query(false, |emitter| {
            let start = emitter.holds(pattern, &plan.start);
            let loops = emitter.choose(pattern, &plan.choices, |emitter, steps| {
                Code::block(emitter.steps(context, steps, consumer.label.as_ref(), &finish))
            });
            Code::block(guarded(start, loops.into_body()))
        })
    }

    fn steps(
        &mut self,
        context: Context<'_>,
        steps: &[Step<'_>],
        label: Option<&Lifetime>,
        finish: &dyn Fn(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let label = label.into_iter();
        match steps {
            [] => finish(self),
            [Step::Bind(binding), rest @ ..] => {
                self.declare_all(binding, &[&context.each.variables[..], &self.nest.named].concat());
                let next = if let [Step::Bind(next), ..] = rest { Some(next) } else { None };
                let Head { binds, values, variables, .. } =
                    self.head(context.pattern, binding, Setting { need: context.need, piece: None, next });
                let body = self.framed(&variables, |emitter| {
                    let tests = emitter
                        .first_visit(context, binding)
                        .into_iter()
                        .chain(emitter.holds(context.pattern, &binding.then));
                    Code::block(guarded(
                        Code::all(tests.collect::<Vec<_>>()),
                        emitter.steps(context, rest, None, finish),
                    ))
                });
                let body = body.into_body();
                quote!(#(#label:)* for #binds in #values { #body })
            }
            [Step::Distinct(variables, inner), rest @ ..] => {
                let (found, gather) = self.distinct(context, variables, inner);
                let row = self.row(variables);
                let body = self
                    .framed(variables, |emitter| Code::block(emitter.steps(context, rest, None, finish)))
                    .into_body();
                quote!(#gather #(#label:)* for #row in #found { #body })
            }
        }
    }

    /// The name of a list, and the statements that fill it with the distinct values that some steps find.
    fn distinct(&mut self, context: Context<'_>, variables: &[VariableId], steps: &[Step<'_>]) -> (Ident, TokenStream) {
        let found = self.names.local("found");
        let visited: Vec<(VariableId, Ident)> = (steps.iter())
            .filter_map(|step| match step {
                Step::Bind(binding) if binding.first_visit_only => {
                    Some((binding.variable, self.names.local("visited")))
                }
                _ => None,
            })
            .collect();
        let gather = |emitter: &mut Self| {
            let row = emitter.row(variables);
            quote!(#found.push_distinct(#row);)
        };
        let loops = self.steps(Context { need: Need::All, visited: &visited, ..context }, steps, None, &gather);
        let marks = visited.iter().map(|(_, marks)| marks);
        let statements = quote! {
            let mut #found = Vec::new();
            { #(let mut #marks = Marks::blank();)* #loops }
            #found.sort_distinct();
        };
        (found, statements)
    }

    fn first_visit(&self, context: Context<'_>, binding: &Binding<'_>) -> Option<Code> {
        let (_, marks) = context.visited.iter().find(|(variable, _)| *variable == binding.variable)?;
        let node = self.name(binding.variable);
        Some(Code::atom(quote!(#marks.mark(#node))))
    }

    /// Some variables as one value, or as the pattern that takes it apart again.
    pub(in crate::emit) fn row(&self, variables: &[VariableId]) -> TokenStream {
        tuple(&variables.iter().map(|&variable| self.name(variable)).collect::<Vec<_>>())
    }
}
