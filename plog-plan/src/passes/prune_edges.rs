//! Drops the name of an edge or a walk that nothing uses, so that no loop binds it. If it then matters only where the walks
//! lead, one is sought for each pair of ends.
//!
//! ```text
//! match a e:knows-> b; count                        =>   match a knows-> b; count
//! match a all simple p:knows+-> b; distinct a, b    =>   match a knows+-> b; distinct a, b
//! ```

use plog_front::checked::{Link, WalkMode};

use crate::logical::{Plan, is_counted_by, named_in, projected_by, variables_of};

pub fn run(plan: &mut Plan) {
    plan.rewrite_matches(|pattern, later| {
        let variables = variables_of(&pattern.columns);
        let mut used = projected_by(later);
        used.extend(pattern.conditions.iter().flat_map(|condition| named_in(condition, &variables)));
        let may_be_undirected = pattern.classes.is_undirected;
        for link in &mut pattern.links {
            let Some(name) = link.edge.filter(|name| variables.contains(name) && !used.contains(name)) else {
                continue;
            };
            if !is_counted_by(later) {
                seek_one_walk(link, may_be_undirected);
            }
            let plain = link.walk.take_if(|walk| walk.mode == WalkMode::Shortest && walk.step.is_none());
            if plain.is_some_and(|walk| walk.is_backward) {
                std::mem::swap(&mut link.left, &mut link.right);
            }
            if link.walk.is_none() {
                link.edge = None;
                pattern.columns.retain(|column| column.variable != name);
            }
        }
    });
}

/// Asks for one shortest walk in place of all of some kind, if the two have the same ends.
fn seek_one_walk(link: &mut Link, may_be_undirected: bool) {
    let (Some(walk), Some(repeat)) = (&mut link.walk, link.repeat) else { return };
    // A shortest walk is simple, unless it had to be longer, or had to go round a loop to meet a condition on two steps.
    let is_simple = repeat.least <= 1 && walk.step.as_ref().is_none_or(|step| step.previous.is_none());
    let has_the_same_ends = match walk.mode {
        WalkMode::Shortest | WalkMode::AllSimple => is_simple,
        // Only `all shortest` refuses a cost of zero.
        WalkMode::AllShortest => walk.step.as_ref().is_none_or(|step| step.cost.is_none()),
        // With no direction, the shortest way from a node back to itself takes one edge twice.
        WalkMode::AllTrails => is_simple && (repeat.least == 0 || !(link.either_way || may_be_undirected)),
    };
    if has_the_same_ends {
        walk.mode = WalkMode::Shortest;
    }
}
