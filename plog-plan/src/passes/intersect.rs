//! Intersects sorted lists where several links lead to one variable, which makes the join worst-case optimal.
//!
//! ```text
//! scan c from b; filter a -> c   =>   scan c in the intersection of b's and a's neighbours
//! ```

use super::Context;
use super::traverse::{each_pipeline, take_before_next_loop};
use crate::physical::{Block, Count, Hop, Locals, Operator, Pipeline, Scan, Source, Test};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_pipeline(body, |pipeline| {
        let mut position = 0;
        while position < pipeline.len() {
            intersect_at(pipeline, position, context.locals);
            position += 1;
        }
    });
}

fn intersect_at(pipeline: &mut Pipeline, position: usize, locals: &mut Locals) {
    let Operator::Scan(Scan { variable, source: Source::Neighbours { hop, is_per_edge, .. }, .. }) =
        &pipeline[position]
    else {
        return;
    };
    let variable = *variable;
    let was_per_edge = *is_per_edge;
    let mut hops = vec![hop.clone()];
    hops.extend(take_before_next_loop(pipeline, position + 1, |operator| match operator {
        Operator::Filter(Test::Connected(Hop { link, .. })) if (link.left == variable) != (link.right == variable) => {
            Some(Hop::new(link.clone(), link.right == variable))
        }
        _ => None,
    }));
    if hops.len() == 1 {
        return;
    }
    // An intersection can give the number of combinations of all its edges, but not of only the unnamed or counted ones.
    let mut ways = None;
    if hops.iter().all(|hop| hop.link.edge.is_none() && hop.link.has_a_match_for_each_edge()) {
        let weights = take_before_next_loop(pipeline, position + 1, |operator| match operator {
            Operator::Multiply(Count::EdgesBetween(pair)) => {
                hops.iter().find(|hop| hop.link.position == pair.link.position)
            }
            _ => None,
        });
        ways = (was_per_edge || !weights.is_empty()).then(|| locals.temporary("ways"));
    }
    let weight = ways.map(Count::Local).or_else(|| was_per_edge.then(|| Count::EdgesBetween(hops[0].clone())));
    let scan = Operator::scan(variable, Source::Intersection { hops, ways });
    pipeline.splice(position..=position, [scan].into_iter().chain(weight.map(Operator::Multiply)));
}
