//! Where duplicates will be dropped anyway, goes on from a node only the first time that it comes up, if nothing that was
//! bound before it matters any longer.
//!
//! ```text
//! distinct d (scan b from a; scan c from b; scan d from c)
//!   =>   distinct d (scan b from a; scan c from b; filter first visit of c; scan d from c; filter first visit of d)
//! ```

use super::Context;
use crate::physical::{
    Block, Definition, LocalId, Locals, Materialise, Node, NodeMut, Operator, RowOrder, Source, Test,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    NodeMut::Block(body).rewrite(&mut |node| {
        if let NodeMut::Operator(Operator::Materialise(distinct @ Materialise { order: RowOrder::Distinct, .. })) = node
        {
            skip_visited(distinct, context.locals);
        }
    });
}

fn skip_visited(Materialise { input, columns, .. }: &mut Materialise, locals: &mut Locals) {
    let mut sets = Vec::new();
    for position in (0..input.len()).rev() {
        let Operator::Scan(scan) = &input[position] else { continue };
        let node = scan.variable;
        let loops = input[..=position].iter().filter(|operator| operator.is_loop());
        let others: Vec<LocalId> = loops.flat_map(Operator::outputs).filter(|&other| other != node).collect();
        let uses_another = |part: Node<'_>| matches!(part, Node::Use(local) if others.contains(&local));
        let others_matter = others.iter().any(|other| columns.contains(other))
            || input[position + 1..].iter().any(|later| Node::Operator(later).any(uses_another));
        if !others.is_empty()
            && !others_matter
            && !matches!(scan.source, Source::EdgesBetween(_) | Source::WalksBetween(_))
        {
            let visited = locals.temporary_for("visited", node);
            input.insert(position + 1, Operator::Filter(Test::FirstVisit { visited, node }));
            sets.push(Operator::Define(visited, Definition::VisitedNodes));
        }
    }
    input.splice(0..0, sets);
}
