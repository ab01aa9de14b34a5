//! Memoises a subquery that depends on only one of its pattern's bound nodes, if that node can come up again.
//! In `a -> b -> c -> d`, the number of ways on from `b` is then computed once for each `b`.
//!
//! ```text
//! scan a; scan b from a; multiply count(scan c from b; ...)   =>   ...; multiply count(scan c from b; ...) memoised by b
//! ```

use plog_front::checked::QueryKind;

use super::Context;
use super::traverse::each_join;
use crate::physical::{
    Block, Definition, Hop, LocalId, Locals, Memo, Node, Operator, Pipeline, Scan, Source, Subquery,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    each_join(body, |pipeline, _| {
        let mut memoiser =
            Memoiser { locals: context.locals, nodes: Vec::new(), edges: Vec::new(), tables: Pipeline::new() };
        memoiser.pipeline(pipeline);
        // The tables live as long as the pattern's inputs do, and come after its graph.
        let inputs = pipeline.iter().take_while(|operator| is_input(operator)).count();
        pipeline.splice(inputs..inputs, memoiser.tables);
    });
}

fn is_input(operator: &Operator) -> bool {
    matches!(operator, Operator::Define(_, Definition::Graph { .. } | Definition::Member(..) | Definition::Value(_)))
}

struct Memoiser<'a> {
    locals: &'a mut Locals,
    /// The variables that the loops around the current operator bind.
    nodes: Vec<LocalId>,
    edges: Vec<LocalId>,
    tables: Pipeline,
}

impl Memoiser<'_> {
    fn pipeline(&mut self, pipeline: &mut Pipeline) {
        let outer_nodes = self.nodes.len();
        let outer_edges = self.edges.len();
        for operator in pipeline {
            if let Some(subquery) = operator.subquery_mut() {
                self.subquery(subquery);
            }
            operator.branches_mut().into_iter().for_each(|branch| self.pipeline(branch));
            match operator {
                Operator::Scan(Scan {
                    variable, source: Source::EdgesBetween(_) | Source::WalksBetween(_), ..
                }) => {
                    self.edges.push(*variable);
                }
                Operator::Scan(scan) => {
                    self.nodes.push(scan.variable);
                    if matches!(scan.source, Source::Neighbours { .. } | Source::WalkEnds(_)) {
                        self.edges.extend(scan.outputs().skip(1));
                    }
                }
                // These are not told apart, so nothing after a choice is memoised by them.
                Operator::Choose(_) => self.edges.extend(operator.outputs()),
                _ => {}
            }
        }
        self.nodes.truncate(outer_nodes);
        self.edges.truncate(outer_edges);
    }

    fn subquery(&mut self, subquery: &mut Subquery) {
        let used = Node::Subquery(subquery).uses();
        let needed: Vec<LocalId> = self.nodes.iter().copied().filter(|node| used.contains(node)).collect();
        let is_counted = subquery.kind == QueryKind::Count;
        // To count the different neighbours among parallel edges takes a loop.
        let has_length = |hop: &Hop| !hop.is_walk() && (!is_counted || hop.link.has_a_match_for_each_edge());
        let is_degree = matches!(&subquery.pipeline[..],
            [Operator::Scan(Scan { source: Source::Neighbours { hop, .. }, .. })] if has_length(hop));
        if let [key] = needed[..]
            && self.nodes.len() + self.edges.len() > 1
            && !self.edges.iter().any(|edge| used.contains(edge))
            && !is_degree
        {
            let table = self.locals.temporary_for("memo", key);
            self.tables.push(Operator::Define(table, Definition::Memo(None)));
            subquery.memo = Some(Memo { table, key });
        }
        self.pipeline(&mut subquery.pipeline);
    }
}
