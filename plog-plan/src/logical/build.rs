//! Gives a checked header or query its logical plan, with a step for each clause in the order written.

use std::collections::BTreeSet;

use plog_front::Span;
use plog_front::checked::{
    self, Clause, Comprehension, Generator, Grouping, Header, Label, Pattern, Program, Query, QueryKind, QuerySource,
    VariableId,
};

use super::{Column, Match, Plan, Source, Step, needs_an_edge};

impl Plan {
    pub fn of_header(header: &Header, program: &Program) -> Plan {
        let mut plan = Plan::of_generator(&header.first, program);
        plan.steps.extend(header.clauses.iter().flat_map(|clause| steps(clause, program)));
        plan
    }

    pub fn of_comprehension(comprehension: &Comprehension, program: &Program) -> Plan {
        let mut plan = Plan::of_header(&comprehension.header, program);
        plan.steps.push(Step::Aggregate(comprehension.aggregate.clone()));
        plan
    }

    pub fn of_query(query: &Query, span: Span, program: &Program) -> Plan {
        let source = match &query.source {
            QuerySource::Graph(graph) => Source::Graph(graph.clone()),
            QuerySource::Enclosing => Source::EnclosingGraph,
        };
        let mut pattern = matching(&query.pattern, program);
        if query.kind == QueryKind::Count {
            pattern.counted_links = (0..pattern.links.len()).collect();
        }
        let steps = vec![Step::Match(pattern), Step::Answer(query.kind)];
        Plan { inputs: query.pattern.inputs.clone(), source, span, steps }
    }

    fn of_generator(generator: &Generator, program: &Program) -> Plan {
        let columns = columns(&generator.variables, program);
        let scan = Step::Scan(columns[0].clone());
        let (inputs, source, mut steps) = match &generator.source {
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
        steps.extend(generator.kind_tests.iter().cloned().map(Step::Filter));
        Plan { inputs, source, span: generator.span, steps }
    }
}

fn steps(clause: &Clause, program: &Program) -> Vec<Step> {
    let extend = |variable, value: &checked::Expr| Step::Extend(column(variable, program), value.clone());
    match clause {
        Clause::For(generator) => vec![Step::FlatMap(Box::new(Plan::of_generator(generator, program)))],
        Clause::Where(conditions) => conditions.iter().cloned().map(Step::Filter).collect(),
        Clause::Let(variable, value) => vec![extend(*variable, value)],
        Clause::OrderBy(keys) => vec![Step::Sort(keys.clone())],
        Clause::Skip(amount) => vec![Step::Skip(amount.clone())],
        Clause::Limit(amount) => vec![Step::Limit(amount.clone())],
        Clause::GroupBy(Grouping { keys, aggregates }) => {
            let group = Step::Group {
                keys: keys.iter().map(|(key, _)| column(*key, program)).collect(),
                aggregates: aggregates.iter().map(|(result, each)| (column(*result, program), each.clone())).collect(),
            };
            keys.iter().map(|(key, value)| extend(*key, value)).chain([group]).collect()
        }
    }
}

fn column(variable: VariableId, program: &Program) -> Column {
    Column { variable, ty: program[variable].ty.clone() }
}

fn columns(variables: &[VariableId], program: &Program) -> Vec<Column> {
    variables.iter().map(|&variable| column(variable, program)).collect()
}

fn matching(pattern: &Pattern, program: &Program) -> Match {
    Match {
        columns: columns(&pattern.variables, program),
        links: pattern.links.clone(),
        counted_links: BTreeSet::new(),
        classes: program.graph_classes,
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
