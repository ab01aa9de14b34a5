//! Gives each independent part of a pattern a subquery of its own. A count then multiplies the parts' counts, and a part
//! with no projected variable only has to find one match.
//!
//! ```text
//! count(scan b; scan a to b; scan c from b)   =>   count(scan b; multiply count(scan a to b) * count(scan c from b))
//! distinct a (scan a; scan b from a)          =>   distinct a (scan a; filter exists(scan b from a))
//! ```

use plog_front::checked::QueryKind;

use super::Context;
use super::traverse::{Consumer, each_join};
use crate::components::components;
use crate::physical::{
    Block, Count, Definition, LocalId, Locals, Node, Operator, Pipeline, Scan, Source, Subquery, Test,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_join(body, |pipeline, consumer| {
        *pipeline = Factoriser { consumer, locals: context.locals }.nest(std::mem::take(pipeline))
    });
}

struct Factoriser<'a> {
    consumer: Consumer<'a>,
    locals: &'a mut Locals,
}

impl Factoriser<'_> {
    /// Puts first what depends on none of the loops, then a subquery for each free part, and then the loops that are projected.
    fn nest(&mut self, operators: Pipeline) -> Pipeline {
        let unbound: Vec<LocalId> =
            operators.iter().filter(|operator| operator.is_loop()).flat_map(Operator::outputs).collect();
        let hyperedges: Vec<Vec<LocalId>> = operators.iter().map(|operator| hyperedge(operator, &unbound)).collect();
        let mut groups = components(&unbound, &hyperedges);
        groups.retain(|group| !group.iter().any(|local| self.consumer.projected.contains(local)));

        let mut pipeline = Pipeline::new();
        let mut free = vec![Pipeline::new(); groups.len()];
        let mut projected = Pipeline::new();
        for (operator, hyperedge) in operators.into_iter().zip(&hyperedges) {
            match hyperedge.first().map(|local| groups.iter().position(|group| group.contains(local))) {
                None => pipeline.push(operator),
                Some(Some(group)) => free[group].push(operator),
                Some(None) => projected.push(operator),
            }
        }
        if self.consumer.is_count {
            self.multiply(free, !projected.is_empty(), &mut pipeline);
        } else {
            pipeline.extend(
                free.into_iter().map(|part| Operator::Filter(Test::Exists(self.subquery(QueryKind::Exists, part)))),
            );
        }
        pipeline.extend(self.descend(projected));
        pipeline
    }

    /// Keeps the first operator, which is a loop, and factorises what lies inside it.
    fn descend(&mut self, mut operators: Pipeline) -> Pipeline {
        if operators.is_empty() {
            return operators;
        }
        let inside = operators.split_off(1);
        // What follows a choice may need any of its variables.
        for branch in operators[0].branches_mut().into_iter().filter(|_| inside.is_empty()) {
            *branch = self.nest(std::mem::take(branch));
        }
        operators.extend(self.nest(inside));
        operators
    }

    fn subquery(&mut self, kind: QueryKind, part: Pipeline) -> Subquery {
        let pipeline = self.descend(part);
        Subquery::new(kind, pipeline, self.locals)
    }

    /// Counts the parts that are only a degree first. No part that needs a loop is counted after one that has no match.
    /// If there are loops to come, every part is counted before them.
    fn multiply(&mut self, mut parts: Vec<Pipeline>, has_later_loops: bool, pipeline: &mut Pipeline) {
        let is_degree =
            |part: &Pipeline| matches!(&part[..], [Operator::Scan(Scan { source: Source::Neighbours { .. }, .. })]);
        parts.sort_by_key(|part| !is_degree(part));
        let guarded = match parts.iter().all(is_degree) {
            _ if has_later_loops => parts.len(),
            true => 0,
            false => parts.len() - 1,
        };
        for (position, part) in parts.into_iter().enumerate() {
            let subquery = self.subquery(QueryKind::Count, part);
            if position >= guarded {
                pipeline.push(Operator::Multiply(Count::Subquery(subquery)));
                continue;
            }
            let count = self.locals.temporary("count");
            pipeline.push(Operator::Define(count, Definition::Count(subquery)));
            pipeline.push(Operator::Filter(Test::NonZero(count)));
            pipeline.push(Operator::Multiply(Count::Local(count)));
        }
    }
}

/// The unbound locals that an operator binds or depends on. A condition that may fail waits for them all.
fn hyperedge(operator: &Operator, unbound: &[LocalId]) -> Vec<LocalId> {
    if matches!(operator, Operator::Filter(Test::Condition(condition)) if condition.may_fail) {
        return unbound.to_vec();
    }
    let used = Node::Operator(operator).uses();
    operator.outputs().into_iter().chain(used).filter(|local| unbound.contains(local)).collect()
}
