//! Drops the name of an edge that nothing uses, so that no loop binds it.
//!
//! ```text
//! match a e:knows-> b; count   =>   match a knows-> b; count
//! ```

use crate::logical::{Plan, named_in, projected_by, variables_of};

pub fn run(plan: &mut Plan) {
    plan.rewrite_matches(|pattern, later| {
        let variables = variables_of(&pattern.columns);
        let mut used = projected_by(later);
        used.extend(pattern.conditions.iter().flat_map(|condition| named_in(condition, &variables)));
        for link in &mut pattern.links {
            if let Some(edge) = link.edge.take_if(|edge| variables.contains(edge) && !used.contains(edge)) {
                pattern.columns.retain(|column| column.variable != edge);
            }
        }
    });
}
