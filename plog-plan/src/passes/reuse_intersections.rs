//! Keeps the list of an intersection that a later one only narrows. In a clique, that is nearly always the shortest list.
//!
//! ```text
//! scan c in N(a) ∩ N(b); multiply |N(c) ∩ N(a) ∩ N(b)|   =>   define all = N(a) ∩ N(b); scan c in all; multiply |N(c) ∩ all|
//! ```

use super::Context;
use super::traverse::each_pipeline;
use crate::physical::{Block, Bounds, Count, Definition, Hop, LocalId, Operator, Scan, Source};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_pipeline(body, |pipeline| {
        for position in (0..pipeline.len()).rev() {
            let (before, later) = pipeline.split_at_mut(position + 1);
            let Operator::Scan(scan) = &mut before[position] else { continue };
            let Source::Intersection { hops, ways } = &scan.source else { continue };
            let mut users = Vec::new();
            find_users(later, scan, hops, &mut users);
            if users.is_empty() {
                continue;
            }
            let list = context.locals.temporary_for("every", scan.variable);
            users.into_iter().for_each(|among| *among = Some(list));
            let definition = Operator::Define(list, Definition::Intersection(hops.clone(), scan.bounds.clone()));
            let scan = Operator::scan(scan.variable, Source::StoredIntersection { list, ways: *ways });
            pipeline.splice(position..=position, [definition, scan]);
        }
    });
}

/// Finds the counts of intersections that probe just the scan's lists, within its bounds.
fn find_users<'a>(operators: &'a mut [Operator], scan: &Scan, lists: &[Hop], users: &mut Vec<&'a mut Option<LocalId>>) {
    for operator in operators {
        match operator {
            Operator::Multiply(Count::Intersection { hops, bounds, among: among @ None }) => {
                if have_same_lists(&hops[1..], lists) && covers(scan, bounds) {
                    users.push(among);
                }
            }
            other => {
                other.subquery_mut().into_iter().for_each(|inner| find_users(&mut inner.pipeline, scan, lists, users))
            }
        }
    }
}

/// Whether the two read the same lists equally often.
fn have_same_lists(some: &[Hop], others: &[Hop]) -> bool {
    let reads = |hops: &[Hop], list: &Hop| {
        hops.iter().filter(|hop| hop.from() == list.from() && hop.wanted_view() == list.wanted_view()).count()
    };
    some.len() == others.len() && some.iter().all(|list| reads(some, list) == reads(others, list))
}

/// Whether a scan leaves out no node that is within later bounds. If it has only nodes after `b`, say, it covers those
/// that are after its own variable.
fn covers(scan: &Scan, later: &Bounds) -> bool {
    scan.bounds.predicates.iter().all(|own| {
        later
            .predicates
            .iter()
            .any(|other| other.relation == own.relation && other.node.as_local() == Some(scan.variable))
    })
}
