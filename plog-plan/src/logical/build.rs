//! Gives a checked loop or query its logical plan, with a step for each clause in the order written.

use std::collections::BTreeSet;

use plog_front::checked::{self, Label, Loop, Pattern, Program, Query, QuerySource, VariableId};

use super::{Column, Match, Plan, Source, Step, needs_an_edge};

impl Plan {
    pub fn of_loop(each: &Loop, program: &Program) -> Plan {
        let columns = columns(&each.variables, program);
        let scan = Step::Scan(columns[0].clone());
        let (inputs, source, mut steps) = match &each.source {
            checked::Source::Range(start, end) => (Vec::new(), Source::Range(start.clone(), end.clone()), vec![scan]),
            checked::Source::Collection(collection) => (Vec::new(), Source::Collection(collection.clone()), vec![scan]),
            checked::Source::Edges(graph) => (Vec::new(), Source::Graph(graph.clone()), vec![scan]),
            checked::Source::Fitting(pattern, collection) => {
                let first_occurrences = Step::FirstOccurrences(columns[0].clone());
                let steps = vec![scan, first_occurrences, Step::SemiJoin(matching(pattern, program))];
                (pattern.inputs.clone(), Source::Collection(collection.clone()), steps)
            }
            checked::Source::Matches(pattern, graph) => {
                let steps = vec![Step::Match(matching(pattern, program)), Step::Distinct(columns)];
                (pattern.inputs.clone(), Source::Graph(graph.clone()), steps)
            }
        };
        steps.extend(each.conditions.iter().cloned().map(Step::Filter));
        steps.extend((!each.order.is_empty()).then(|| Step::Sort(each.order.clone())));
        steps.extend(each.limit.clone().map(Step::Limit));
        Plan { inputs, source, steps }
    }

    pub fn of_query(query: &Query, program: &Program) -> Plan {
        let source = match &query.source {
            QuerySource::Graph(graph) => Source::Graph(graph.clone()),
            QuerySource::Enclosing => Source::EnclosingGraph,
        };
        let steps = vec![Step::Match(matching(&query.pattern, program)), Step::Aggregate(query.kind)];
        Plan { inputs: query.pattern.inputs.clone(), source, steps }
    }
}

fn columns(variables: &[VariableId], program: &Program) -> Vec<Column> {
    variables.iter().map(|&variable| Column { variable, ty: program[variable].ty.clone() }).collect()
}

fn matching(pattern: &Pattern, program: &Program) -> Match {
    Match {
        columns: columns(&pattern.variables, program),
        links: pattern.links.clone(),
        members: members(pattern).into_iter().collect(),
        conditions: pattern.conditions.clone(),
        joins: Vec::new(),
    }
}

/// The known nodes that would match even if the graph lacked them, unless that is tested.
fn members(pattern: &Pattern) -> BTreeSet<VariableId> {
    let links_at =
        |place: VariableId| pattern.links.iter().filter(move |link| link.left == place || link.right == place);
    let is_label = |input: VariableId| pattern.links.iter().any(|link| link.labels.contains(&Label::Input(input)));
    let inputs = pattern.inputs.iter().map(|input| input.variable).filter(|&input| !is_label(input));
    // A list's element need not be in a graph, but what an empty walk takes it to must be.
    let walks = pattern.links.iter().filter(|link| link.left != link.right);
    let walked_from = walks.flat_map(|link| [link.left, link.right]).filter(|end| !pattern.variables.contains(end));
    inputs.chain(walked_from).filter(|&place| !links_at(place).any(needs_an_edge)).collect()
}
