//! Lowers a pattern to one flat nest of loops, in its join order. Each test follows the scan that binds the last of its
//! variables. So `a -> b -> c, a -> c where a < b` becomes:
//!
//! ```text
//! scan a; scan b from a; filter a < b; scan c from b; filter a -> c
//! ```

use std::cmp::Reverse;
use std::collections::HashMap;

use plog_front::checked::{self, Label, VariableId};

use super::Lowering;
use crate::logical::{self, Binding, Cost, Join, JoinGraph, Match};
use crate::physical::{
    Alternative, Condition, Count, Estimate, Hop, LabelRef, Link, LocalId, Operator, Pipeline, Source, StepCost, Test,
    WalkSearch, WalkStep, location,
};
use crate::spelling::Speller;

impl Lowering<'_> {
    /// If links are counted, each row stands for as many matches as the operators multiply it by.
    pub(super) fn join(&mut self, pattern: &Match, speller: Speller<'_>) -> Pipeline {
        pattern.columns.iter().for_each(|column| _ = self.declare_column(column.variable));
        let links: Vec<Link> = (0..pattern.links.len()).map(|position| self.link(pattern, position, speller)).collect();
        let search =
            |(written, link): (&checked::Link, &Link)| Some(self.search(written.walk.as_ref()?, link, speller));
        let searches = pattern.links.iter().zip(&links).map(search).collect();
        let conditions = pattern.conditions.iter().map(|condition| self.row_condition(condition, speller)).collect();
        let graph = self.current_graph().local;
        let nest =
            Nest { join_graph: JoinGraph::new(pattern), graph, links, searches, conditions, locals: &self.variables };

        let is_member =
            |node: &VariableId| Test::Member { graph, node: self.variables[node], text: speller.place(*node) };
        let mut pipeline: Pipeline = pattern.members.iter().map(is_member).map(Operator::Filter).collect();
        let mut unbound = nest.join_graph.variables.clone();
        pipeline.extend(nest.tests(None, &unbound, None));
        if pattern.joins.is_empty() {
            pipeline.extend(nest.scans(&written_order(&nest.join_graph), &mut unbound));
        }
        for join in &pattern.joins {
            match join {
                Join::Fixed(order) => pipeline.extend(nest.scans(order, &mut unbound)),
                Join::Adaptive(orders) => pipeline.push(nest.choice(orders, &mut unbound)),
            }
        }
        pipeline
    }

    fn link(&mut self, pattern: &Match, position: usize, speller: Speller<'_>) -> Link {
        let link = &pattern.links[position];
        let graph = self.current_graph();
        let labels = link.labels.iter().map(|label| match label {
            Label::Literal(text) => LabelRef::Literal(self.labels.id(text)),
            Label::Input(variable) => LabelRef::Local(self.variables[variable]),
        });
        Link {
            position,
            graph: graph.local,
            is_in_one_graph: graph.is_one_graph,
            labels: labels.collect(),
            left: self.variables[&link.left],
            right: self.variables[&link.right],
            edge: link.edge.map(|edge| self.variables[&edge]),
            repeat: link.repeat,
            either_way: link.either_way,
            is_backward: link.walk.as_ref().is_some_and(|walk| walk.is_backward),
            may_be_undirected: pattern.classes.is_undirected,
            has_parallel_edges: pattern.has_parallel_edges(link) || (link.repeat.is_none() && !graph.is_one_graph),
            is_counted: pattern.counted_links.contains(&position),
            text: speller.link(link),
            end_texts: [link.left, link.right].map(|end| speller.place(end)),
        }
    }

    /// The search for a link's walks, from its left end.
    fn search(&mut self, walk: &checked::Walk, link: &Link, speller: Speller<'_>) -> WalkSearch {
        let step = walk.step.as_ref().filter(|step| !step.conditions.is_empty() || step.cost.is_some());
        WalkSearch {
            hop: Hop::new(link.clone(), true),
            mode: walk.mode,
            step: step.map(|step| self.walk_step(step, speller)),
            state: self.locals.temporary("walks"),
            lists_edges: true,
        }
    }

    fn walk_step(&mut self, step: &checked::Step, speller: Speller<'_>) -> WalkStep {
        let previous = step.previous.map(|previous| self.declare_column(previous));
        let edge = self.declare_column(step.edge);
        let node = step.node.map(|node| self.declare_column(node));
        let conditions = step.conditions.iter().map(|condition| self.row_condition(condition, speller)).collect();
        let cost = step.cost.as_ref().map(|(cost, span)| StepCost {
            value: self.expression(cost),
            location: location(*span),
            text: speller.expression(cost),
        });
        WalkStep { previous, edge, node, conditions, cost }
    }
}

/// The variables in the order of first mention, but with each edge after its ends.
fn written_order(graph: &JoinGraph<'_>) -> Vec<Binding> {
    let mut unbound = graph.variables.clone();
    let mut order = Vec::new();
    while let Some(position) = unbound.iter().position(|&variable| graph.is_ready(variable, &unbound)) {
        order.push(Binding { variable: unbound.remove(position), scan: None });
    }
    order
}

/// A pattern whose parts have been lowered, and wait to be put in order.
struct Nest<'a> {
    join_graph: JoinGraph<'a>,
    graph: LocalId,
    links: Vec<Link>,
    /// For each link whose walks are sought, the search.
    searches: Vec<Option<WalkSearch>>,
    conditions: Vec<Condition>,
    locals: &'a HashMap<VariableId, LocalId>,
}

impl Nest<'_> {
    fn hop(&self, hop: logical::Hop) -> Hop {
        Hop::new(self.links[hop.link].clone(), hop.is_forward)
    }

    fn forward(&self, link: usize) -> Hop {
        Hop::new(self.links[link].clone(), true)
    }

    fn choice(&self, orders: &[(logical::Estimate, Vec<Binding>)], unbound: &mut Vec<VariableId>) -> Operator {
        let unbound_before = unbound.clone();
        let alternative = |(estimate, order): &(logical::Estimate, Vec<Binding>)| {
            unbound.clone_from(&unbound_before);
            let estimate = Estimate { size: estimate.size, hop: self.hop(estimate.hop), weight: estimate.weight };
            Alternative { estimate, pipeline: self.scans(order, unbound) }
        };
        Operator::Choose(orders.iter().map(alternative).collect())
    }

    /// Binds some variables, and takes them out of `unbound`.
    fn scans(&self, order: &[Binding], unbound: &mut Vec<VariableId>) -> Pipeline {
        let mut pipeline = Pipeline::new();
        for &binding in order {
            let local = self.locals[&binding.variable];
            let mut followed = None;
            // A walk's name is bound already, if the walk led to one of its ends.
            if !pipeline.iter().flat_map(Operator::outputs).any(|output| output == local) {
                let (source, link) = self.source(binding, order, unbound);
                pipeline.push(Operator::scan(local, source));
                followed = link;
            }
            unbound.retain(|&other| other != binding.variable);
            pipeline.extend(self.tests(Some(binding.variable), unbound, followed));
        }
        pipeline
    }

    /// Where a variable's values come from, and the link that is followed to them.
    fn source(&self, binding: Binding, order: &[Binding], unbound: &[VariableId]) -> (Source, Option<usize>) {
        let Binding { variable, scan } = binding;
        if let Some(link) = self.join_graph.link_named(variable) {
            let walks = self.searches[link].clone().map(|search| Source::WalksBetween(Box::new(search)));
            return (walks.unwrap_or_else(|| Source::EdgesBetween(self.forward(link))), None);
        }
        if let Some(edge) = self.join_graph.given_edge_at(variable) {
            return (Source::Ends(self.locals[&edge]), None);
        }
        let position_of = |bound: VariableId| order.iter().position(|binding| binding.variable == bound);
        let arriving = self.join_graph.hops_to(variable, unbound).into_iter();
        let Some(latest) =
            arriving.min_by_key(|hop| (self.searches[hop.link].is_some(), Reverse(position_of(hop.from))))
        else {
            return (scan.map_or(Source::Nodes(self.graph), |hop| Source::Starts(self.hop(hop))), None);
        };
        let hop = self.hop(latest);
        // A named edge has a scan of its own, which accounts for the parallel ones.
        let is_per_edge = hop.link.is_counted && hop.link.has_parallel_edges && hop.link.edge.is_none();
        let source = match self.searches[latest.link].clone() {
            Some(search) => Source::WalkEnds(Box::new(WalkSearch { hop, ..search })),
            None => Source::Neighbours { hop, edge: None, is_per_edge, prefetch: None },
        };
        (source, Some(latest.link))
    }

    /// What can be tested now that `latest` is bound, or before anything is. The scan has `followed` one link already.
    fn tests(&self, latest: Option<VariableId>, unbound: &[VariableId], followed: Option<usize>) -> Pipeline {
        let has_become_ready = |needs: Vec<VariableId>| {
            !needs.iter().any(|needed| unbound.contains(needed)) && latest.is_none_or(|latest| needs.contains(&latest))
        };
        let mut tests = Vec::new();
        let mut factors = Vec::new();
        for (condition, lowered) in self.join_graph.conditions.iter().zip(&self.conditions) {
            if has_become_ready(condition.needs.iter().copied().collect()) {
                tests.push((condition.cost, Test::Condition(lowered.clone())));
            }
        }
        for (position, link) in self.links.iter().enumerate() {
            let ends = self.join_graph.ends(position);
            if followed == Some(position) || link.is_searched() || !has_become_ready(ends.into()) {
                continue;
            }
            if self.join_graph.given_edge(position).is_some() {
                tests.push((Cost::Link, Test::Joins(link.clone())));
            } else if link.edge.is_none() {
                tests.push((Cost::Link, Test::Connected(self.forward(position))));
                let is_weighted = link.is_counted && link.has_parallel_edges;
                factors.extend(is_weighted.then(|| Operator::Multiply(Count::EdgesBetween(self.forward(position)))));
            } else if followed.is_some() && ends[0] != ends[1] {
                // The scan of its edges would test it too, but this test can become part of an intersection.
                tests.push((Cost::Link, Test::Connected(self.forward(position))));
            }
        }
        tests.sort_by_key(|(cost, _)| *cost);
        tests.into_iter().map(|(_, test)| Operator::Filter(test)).chain(factors).collect()
    }
}
