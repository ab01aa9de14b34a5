//! Emits `for` loops.
//!
//! A loop's items are fixed before its first iteration. Where the effects show that the body cannot disturb them, it
//! runs straight over the live slices. Otherwise, or to sort or limit them, they are first gathered into a list.

mod ends;
mod parallel;

use plog_front::checked::visit::has_statement;
use plog_front::checked::{Expr, Loop, QueryKind, Source, StmtKind, Type, VariableId, can_complete};
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) use ends::KnownEnd;

use super::Emitter;
use super::call::writes;
use super::code::{Code, guarded, tuple};
use super::operands::{Operands, Order};
use super::query::{Consumer, inputs};
use super::value::{Form, Value};
use crate::plan::{Rows, Step, may_fail, plan_rows};

/// A loop whose source has been evaluated.
pub(super) struct Header<'h> {
    pub(super) each: &'h Loop,
    span: Span,
    /// The pattern's inputs and then the source, or the two ends of a range.
    values: Vec<Value>,
    plan: Option<Rows<'h>>,
    /// What runs between one item and the next.
    between: Footprint,
    /// For a loop that goes through a bare list by index, the index.
    position: Option<Ident>,
}

impl<'a> Emitter<'a> {
    pub(super) fn for_loop(&mut self, each: &Loop, span: Span) -> TokenStream {
        let body = self.effects.of_block(self.program, &each.body);
        let plan = if let Source::Matches(pattern, _) = &each.source {
            Some(plan_rows(pattern, each, self.analysis.optimisation))
        } else {
            None
        };
        let is_live = !each.parallel && self.can_run_live(each, plan.as_ref(), &body);
        let is_plain =
            is_live && each.conditions.is_empty() && matches!(each.source, Source::Range(..) | Source::Collection(_));
        let Operands { before, values } =
            self.operands(source_operands(each), if is_plain { Order::Written } else { Order::Repeated });
        let limit = match &each.limit {
            Some(limit) => Some(self.limit(limit)),
            None => (!is_live && self.analysis.optimises() && runs_only_once(each)).then(Limit::one),
        };
        each.variables.iter().for_each(|&variable| _ = self.declare(variable));
        let position = (is_plain && values[0].bare && goes_by_index(each, &body)).then(|| self.names.local("position"));
        let header = Header {
            each,
            span,
            values,
            plan,
            between: if is_live { body.clone() } else { Footprint::default() },
            position,
        };
        let statements = if each.parallel {
            self.parallel_loop(&header, limit, &body)
        } else if is_live {
            self.live_loop(&header)
        } else {
            let (rows, gather) = self.gathered(&header, limit);
            let (row, body) = (self.row(&each.variables), self.for_body(&header, None));
            quote!(#gather for #row in #rows { #body })
        };
        let fetch = self.fetch_next_runs(each);
        quote!(#fetch #before #statements)
    }

    fn can_run_live(&self, each: &Loop, plan: Option<&Rows<'_>>, body: &Footprint) -> bool {
        let conditions: Vec<&Expr> = each.all_conditions().collect();
        let mut header = self.effects.of_exprs(self.program, conditions.iter().copied());
        match &each.source {
            // A plain loop over a list follows it as it changes.
            Source::Range(..) | Source::Collection(Expr { ty: Type::List(_), .. }) if conditions.is_empty() => {}
            _ if !self.analysis.optimises() => return false,
            Source::Range(..) => {}
            Source::Collection(source) => _ = header.collections_read.insert(source.ty.clone()),
            Source::Fitting(..) => return false,
            Source::Edges(_) | Source::Matches(..) => header.graphs = header.graphs.max(Access::Read),
        }
        // Each plan would get its own copy of the body, and of the plans within it.
        let would_multiply = plan.is_some_and(|plan| plan.choices.len() > 1)
            && has_statement(&each.body, |kind| matches!(kind, StmtKind::For(_)));
        each.order.is_empty()
            && each.limit.is_none()
            && !conditions.iter().any(|condition| may_fail(condition))
            && header.graphs != Access::Write
            && !would_multiply
            && !body.disturbs(&header, self.program)
    }

    fn live_loop(&mut self, header: &Header<'_>) -> TokenStream {
        let each = header.each;
        let breaks = has_statement(&each.body, |kind| matches!(kind, StmtKind::Break));
        let is_nested = header.plan.iter().flat_map(|plan| &plan.choices).any(|choice| choice.plan.len() > 1);
        let label = (breaks && is_nested).then(|| self.names.label("matches"));
        let outer_ends = self.nest.ends.len();
        self.note_ends(each);
        let body = self.for_body(header, label.clone());
        let may_stop_early = breaks || has_statement(&each.body, |kind| matches!(kind, StmtKind::Return(_)));
        let is_unread = |&variable: &VariableId| {
            let is_read = self.needs_edge(each, variable)
                || self.analysis.is_assigned(variable)
                || each.all_conditions().any(|condition| condition.mentions(variable));
            self.program[variable].ty == Type::Edge && !is_read
        };
        // Where the edge is bound with its node, all in one loop that runs to its end, it can be left out.
        let is_one_step =
            header.plan.iter().flat_map(|plan| &plan.choices).all(|choice| matches!(choice.plan[..], [Step::Bind(_)]));
        self.nest.unread_edges =
            each.variables.iter().copied().filter(is_unread).filter(|_| is_one_step && !may_stop_early).collect();
        self.note_edge_properties(each);
        // The header's conditions may be tested before the ends are bound.
        let ends = self.nest.ends.split_off(outer_ends);
        self.nest.named = ends.iter().map(|known| known.node).collect();
        let items = self.items_of(header, &Consumer { emit: &|_| body.clone(), label, may_stop_early });
        self.locality.edge_properties.clear();
        self.nest.unread_edges.clear();
        self.nest.named.clear();
        items.into_body()
    }

    /// Assigning a loop variable must not steer the loop, so the body gets a copy.
    fn for_body(&mut self, header: &Header<'_>, label: Option<syn::Lifetime>) -> TokenStream {
        let (each, known) = (header.each, self.locality.upcoming.len());
        self.locality.upcoming.extend(self.next_item(header).map(|next| (each.variables[0], next)));
        let assigned = each.variables.iter().filter(|&&variable| self.analysis.is_assigned(variable));
        let names: Vec<Ident> = assigned.map(|&variable| self.name(variable)).collect();
        let body = self.loop_body(&each.body, label);
        self.locality.upcoming.truncate(known);
        quote!(#(let mut #names = #names;)* #body)
    }

    /// The `Upcoming` nodes or ints of a loop, if they can be told.
    fn next_item(&self, header: &Header<'_>) -> Option<TokenStream> {
        let (each, node, list) = (header.each, self.name(header.each.variables[0]), header.values.last()?.receiver());
        match (&each.source, &header.position) {
            _ if !matches!(self.program[each.variables[0]].ty, Type::Node | Type::Int) => None,
            (Source::Matches(pattern, _), _) if pattern.links.is_empty() && each.order.is_empty() => {
                Some(quote!(Upcoming::after(#node)))
            }
            (_, position) => position.as_ref().map(|position| quote!(Upcoming::in_list(&#list, #position))),
        }
    }

    fn limit(&mut self, limit: &Expr) -> Limit {
        let value = self.expression(limit).code;
        let (name, value) =
            (self.names.local("limit"), self.or_fail(Code::atom(quote!(int::limit(#value))), limit.span));
        Limit {
            statement: quote!(let #name = #value;),
            most: quote!(#name),
            comes_first: !writes(&self.effects.of_exprs(self.program, [limit])),
        }
    }

    /// The name of a list, and the statements that fill it with the loop's items, sorted and limited.
    fn gathered(&mut self, header: &Header<'_>, limit: Option<Limit>) -> (Ident, TokenStream) {
        let (each, rows) = (header.each, self.names.local("rows"));
        if let (Some(all), None) = (unfiltered(each), &limit) {
            let graph = self.present(&header.values[0], header.span).borrowed();
            return (rows.clone(), quote!(let #rows = graphs[#graph].#all();));
        }
        let row = self.row(&each.variables);
        let (early, late) = match limit {
            Some(limit) if limit.comes_first => (Some(limit), None),
            other => (None, other),
        };
        let most = early.as_ref().map(|limit| &limit.most);
        let fill = if each.order.is_empty() {
            let label = most.map(|_| self.names.label("enough"));
            let stop = most.map(|most| quote!(if #rows.len() >= #most { break #label; }));
            let push = |_: &mut Self| quote!(#rows.push(#row); #stop);
            let items = self
                .items_of(header, &Consumer { emit: &push, label: label.clone(), may_stop_early: most.is_some() })
                .into_body();
            // The test follows the push, so that no item is sought in vain. Only a limit of 0 overshoots.
            let trim = most.map(|most| quote!(#rows.truncate(#most);));
            quote!(let mut #rows = Vec::new(); { #items } #trim)
        } else {
            let rank = |emitter: &mut Self| {
                let key = emitter.sort_key(each);
                quote!(#rows.push(#key, #row);)
            };
            let items =
                self.items_of(header, &Consumer { emit: &rank, label: None, may_stop_early: false }).into_body();
            let most = most.map_or(quote!(usize::MAX), |most| quote!(#most));
            quote!(let mut #rows = Ranking::new(#most); { #items } let mut #rows = #rows.finish();)
        };
        let early = early.map(|limit| limit.statement);
        let late = late.map(|Limit { statement, most, .. }| quote!(#statement #rows.truncate(#most);));
        (rows, quote!(#early #fill #late))
    }

    fn sort_key(&mut self, each: &Loop) -> TokenStream {
        let keys = each.order.iter().map(|sort| {
            let key = self.expression(&sort.key).stored();
            if sort.descending { quote!(Descending(#key)) } else { quote!(Ascending(#key)) }
        });
        tuple(&keys.collect::<Vec<_>>())
    }

    /// The loops that give the variables each item in turn.
    fn items_of(&mut self, header: &Header<'_>, consumer: &Consumer<'_, 'a>) -> Code {
        let Header { each, span, values, .. } = header;
        let last = &values[values.len() - 1];
        self.framed(&[], |emitter| {
            let stays = |variable: VariableId| !header.between.variables_assigned.contains(&variable);
            let items = match &each.source {
                Source::Range(..) => emitter.range(&values[0], last, *span),
                Source::Collection(source) if header.position.is_some() => {
                    return emitter.by_index(header, source, consumer);
                }
                Source::Collection(source) => emitter.members(header, source, last),
                Source::Fitting(pattern, _) => {
                    emitter.open_top_level();
                    emitter.bind_inputs(pattern, values, &stays);
                    emitter.each_member(last, *span).then(quote!(.collect::<Vec<_>>().first_of_each()))
                }
                Source::Edges(source) | Source::Matches(_, source) => {
                    let pinned = emitter.makes_graphs(each.lenient_parts());
                    let handle = emitter.present(last, *span);
                    emitter.open_graph(source, &handle, pinned);
                    if let (Source::Matches(pattern, _), Some(plan)) = (&each.source, &header.plan) {
                        emitter.bind_inputs(pattern, values, &stays);
                        return emitter.rows(pattern, each, plan, consumer);
                    }
                    let scene = emitter.scene();
                    Code::atom(quote!(#scene.edges()))
                }
            };
            emitter.filtered_loop(each, &items, consumer)
        })
    }

    /// One Rust loop over `items`, which tests the loop's conditions.
    fn filtered_loop(&mut self, each: &Loop, items: &Code, consumer: &Consumer<'_, 'a>) -> Code {
        let body = self.framed(&each.variables, |emitter| {
            let mut tests = Vec::new();
            if let Source::Fitting(pattern, _) = &each.source {
                tests.push(emitter.framed(&[], |emitter| emitter.answer(QueryKind::Exists, pattern)));
            }
            tests.extend(each.conditions.iter().map(|condition| emitter.condition(condition)));
            Code::block(guarded(Code::all(tests), (consumer.emit)(emitter)))
        });
        let (label, row, body) = (consumer.label.iter(), self.row(&each.variables), body.into_body());
        Code::block(quote!(#(#label:)* for #row in #items { #body }))
    }

    fn range(&mut self, start: &Value, end: &Value, span: Span) -> Code {
        let is_number = |value: &Value| syn::parse2::<syn::LitInt>(value.code.clone().into_body()).is_ok();
        let (from, to) = (&start.code, &end.code);
        if is_number(start) && is_number(end) {
            return Code::block(quote!(#from..#to));
        }
        self.or_fail(Code::atom(quote!(int::range(#from, #to))), span)
    }

    fn members(&mut self, header: &Header<'_>, source: &Expr, collection: &Value) -> Code {
        let is_changed = header.between.collections_changed.contains(&source.ty);
        let members = if collection.is_shared() && is_changed {
            self.or_fail(collection.receiver().then(quote!(.follow())), header.span)
        } else if source.as_variable().is_some_and(|variable| header.between.variables_assigned.contains(&variable)) {
            // The body may give the variable another collection, while this one is still borrowed.
            self.each_member(&Value { code: collection.owned(), form: Form::Owned, ..collection.clone() }, header.span)
        } else {
            self.each_member(collection, header.span)
        };
        self.widened(members, source, header.each)
    }

    fn by_index(&mut self, header: &Header<'_>, source: &Expr, consumer: &Consumer<'_, 'a>) -> Code {
        let (position, row, body) = (&header.position, self.row(&header.each.variables), (consumer.emit)(self));
        let item =
            self.widened(header.values[0].receiver().then(quote!(.get(#position).cloned())), source, header.each);
        Code::block(quote!(for #position in 0.. { let Some(#row) = #item else { break }; #body }))
    }

    /// Makes floats of a collection's ints, if the loop variable is a float.
    fn widened(&self, items: Code, source: &Expr, each: &Loop) -> Code {
        let widens = source.ty.element() != Some(&self.program[each.variables[0]].ty);
        if widens { items.then(quote!(.map(float::from_int))) } else { items }
    }

    fn each_member(&mut self, collection: &Value, span: Span) -> Code {
        let bare = if collection.bare {
            collection.receiver()
        } else {
            self.or_fail(collection.receiver().then(quote!(.view())), span)
        };
        bare.then(quote!(.members()))
    }
}

/// A loop's limit: the statement that evaluates it, and its value as a `usize`.
struct Limit {
    statement: TokenStream,
    most: TokenStream,
    /// Whether it can be evaluated before the items are found, because that changes nothing.
    comes_first: bool,
}

impl Limit {
    fn one() -> Limit {
        Limit { statement: TokenStream::new(), most: quote!(1), comes_first: true }
    }
}

/// Whether a loop's body always leaves it, so that only the first item is ever needed. A condition that may fail must
/// still see all the others.
fn runs_only_once(each: &Loop) -> bool {
    !can_complete(&each.body)
        && !has_statement(&each.body, |kind| matches!(kind, StmtKind::Continue))
        && !each.all_conditions().any(may_fail)
}

/// The method that gives a loop's items, if those are just all of a graph's nodes or edges.
fn unfiltered(each: &Loop) -> Option<TokenStream> {
    let all = match &each.source {
        Source::Edges(_) => quote!(edge_list),
        Source::Matches(pattern, _)
            if pattern.variables.len() == 1 && pattern.links.is_empty() && pattern.inputs.is_empty() =>
        {
            quote!(node_list)
        }
        _ => return None,
    };
    (each.all_conditions().next().is_none() && each.order.is_empty()).then_some(all)
}

/// Whether a loop over a bare list in a variable needs its index: because the body may change the list, which it cannot do
/// without naming it, or to see where the inner loops of the next iterations will start.
fn goes_by_index(each: &Loop, body: &Footprint) -> bool {
    let Source::Collection(list @ Expr { ty: Type::List(_), .. }) = &each.source else { return false };
    let is_item = |start: &Expr| start.as_variable() == Some(each.variables[0]);
    let starts_there = |kind: &StmtKind| match kind {
        StmtKind::For(inner) => match &inner.source {
            Source::Matches(pattern, _) => inputs(pattern).any(is_item),
            Source::Range(start, _) => is_item(start),
            _ => false,
        },
        _ => false,
    };
    list.as_variable().is_some_and(|variable| {
        (body.collections_changed.contains(&list.ty) && body.variables_read.contains(&variable))
            || has_statement(&each.body, starts_there)
    })
}

fn source_operands(each: &Loop) -> Vec<&Expr> {
    match &each.source {
        Source::Range(start, end) => vec![start, end],
        Source::Collection(source) | Source::Edges(source) => vec![source],
        Source::Fitting(pattern, source) | Source::Matches(pattern, source) => {
            inputs(pattern).chain([source]).collect()
        }
    }
}
