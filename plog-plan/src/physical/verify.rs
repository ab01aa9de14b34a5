//! Checks the rules that every physical function keeps, whichever passes have run.
//!
//! - Each local is in scope where it is used, and is not bound again while it is in scope.
//! - Rows are weighted only in a count or a `Weigh`, and repeat only where the plan asks for each edge.
//! - A loop over a pattern drops the duplicates that any variable but its own could cause.
//! - A condition that may fail is not followed by a loop of the same pattern.

use plog_front::checked::QueryKind;

use super::{Function, LocalId, Locals, Loop, Node, Operator, Pipeline, RowOrder, Scan, Source, Stmt, Test};

/// The first rule that a function breaks.
pub(crate) fn verify(function: &Function) -> Result<(), String> {
    let scope = function.parameters.iter().map(|parameter| parameter.local).collect();
    let mut verifier = Verifier { locals: &function.locals, scope, is_counting: false, violation: None };
    function.body.iter().for_each(|body| verifier.node(Node::Block(body)));
    verifier.violation.map_or(Ok(()), Err)
}

struct Verifier<'a> {
    locals: &'a Locals,
    scope: Vec<LocalId>,
    /// Whether the rows here are those of a count or a `Weigh`.
    is_counting: bool,
    violation: Option<String>,
}

impl Verifier<'_> {
    fn require(&mut self, holds: bool, subject: Option<LocalId>, problem: &str) {
        if !holds && self.violation.is_none() {
            let subject = subject.map(|local| format!("`{}` ", self.locals[local].name)).unwrap_or_default();
            self.violation = Some(subject + problem);
        }
    }

    fn node(&mut self, node: Node<'_>) {
        match node {
            Node::Use(local) => self.require(self.scope.contains(&local), Some(local), "is used out of its scope"),
            Node::Bind(local) => {
                self.require(!self.scope.contains(&local), Some(local), "is bound while it is in scope");
                self.scope.push(local);
            }
            Node::Block(_) | Node::Expr(_) => self.scoped(node),
            Node::Stmt(Stmt::For(each)) => {
                self.for_loop(each);
                self.scoped(node);
                self.scope.extend(each.parallel.iter().flat_map(|parallel| &parallel.sums).map(|sum| sum.total));
            }
            Node::Subquery(subquery) => {
                let was_counting = std::mem::replace(&mut self.is_counting, subquery.kind == QueryKind::Count);
                self.join(&subquery.pipeline);
                self.scoped(node);
                self.is_counting = was_counting;
            }
            Node::Operator(operator) => self.operator(operator),
            Node::Stmt(_) | Node::Pipeline(_) | Node::Hop(_) => node.children(&mut |child| self.node(child)),
        }
    }

    fn scoped(&mut self, node: Node<'_>) {
        let outer = self.scope.len();
        node.children(&mut |child| self.node(child));
        self.scope.truncate(outer);
    }

    fn operator(&mut self, operator: &Operator) {
        let node = Node::Operator(operator);
        match operator {
            Operator::Scan(scan) | Operator::Filter(Test::NonEmpty(scan)) => self.scan(scan),
            Operator::Multiply(_) => self.require(self.is_counting, None, "a row is weighted outside a count"),
            Operator::Materialise(store) if matches!(store.order, RowOrder::Distinct) => self.join(&store.input),
            _ => {}
        }
        match operator {
            Operator::Limit(_) => return node.children(&mut |child| self.node(child)),
            Operator::Weigh(weigh) => {
                let was_counting = std::mem::replace(&mut self.is_counting, true);
                self.join(&weigh.input);
                node.children(&mut |child| self.node(child));
                self.is_counting = was_counting;
                return;
            }
            // One alternative does not see the locals of another.
            Operator::Choose(_) => node.children(&mut |child| self.scoped_itself(child)),
            _ => self.scoped(node),
        }
        operator.outputs().into_iter().for_each(|local| self.node(Node::Bind(local)));
    }

    fn scoped_itself(&mut self, node: Node<'_>) {
        let outer = self.scope.len();
        self.node(node);
        self.scope.truncate(outer);
    }

    fn scan(&mut self, scan: &Scan) {
        let variable = Some(scan.variable);
        let is_chunk_of_edges = matches!(scan.source, Source::Edges(_)) && scan.bounds.predicates.is_empty();
        let keeps_to_bounds = scan.takes_bounds() || is_chunk_of_edges || scan.bounds.is_everything();
        self.require(keeps_to_bounds, variable, "has bounds that its scan ignores");
        let leads_elsewhere = scan.arriving_hops().iter().any(|hop| hop.to() != scan.variable);
        self.require(!leads_elsewhere, variable, "is bound by a hop that leads elsewhere");
        match &scan.source {
            Source::Neighbours { hop, edge: None, is_per_edge, .. } if hop.link.has_parallel_edges => {
                let asks_for_each_edge = hop.link.is_counted || hop.link.edge.is_some();
                self.require(asks_for_each_edge || !is_per_edge, variable, "repeats where no one asks for each edge");
                self.require(!(scan.is_lazy && *is_per_edge), variable, "must repeat, which a lazy scan does not");
            }
            Source::Intersection { hops, ways } => {
                self.require(hops.len() > 1, variable, "comes from an intersection of one list");
                self.require(
                    !(scan.is_lazy && ways.is_some()),
                    variable,
                    "has a weight, which a lazy scan does not give",
                );
            }
            _ => {}
        }
    }

    fn join(&mut self, pipeline: &Pipeline) {
        let may_fail =
            |operator: &&Operator| matches!(operator, Operator::Filter(Test::Condition(test)) if test.may_fail);
        let mut from_first_that_may_fail = pipeline.iter().skip_while(|operator| !may_fail(operator));
        let is_early = from_first_that_may_fail
            .any(|operator| operator.is_loop() || matches!(operator, Operator::Filter(Test::Exists(_))));
        self.require(!is_early, None, "a condition that may fail is tried on a partial match");
    }

    fn for_loop(&mut self, each: &Loop) {
        self.require(each.pipeline.iter().any(Operator::is_loop), None, "a loop has no scan");
        let repeats = each.facts.distinct_columns.as_ref().is_some_and(|columns| may_repeat(&each.pipeline, columns));
        self.require(!repeats, None, "a loop's rows may have duplicates");
        if each.parallel.is_some() {
            let has_positions = matches!(
                each.pipeline.last(),
                Some(Operator::Materialise(_) | Operator::Scan(Scan { source: Source::Range(_), .. }))
            );
            let loops = each.pipeline.iter().filter(|operator| operator.is_loop()).count();
            self.require(has_positions && loops == 1, None, "the rows of a parallel loop cannot be cut into chunks");
        }
    }
}

/// Whether two rows of a pipeline can agree in these columns.
fn may_repeat(pipeline: &Pipeline, columns: &[LocalId]) -> bool {
    pipeline.iter().fold(false, |has_duplicates, operator| match operator {
        Operator::Filter(Test::FirstOccurrence { .. }) => false,
        _ if has_duplicates => true,
        Operator::Scan(scan) => scan.outputs().any(|output| !columns.contains(&output)),
        Operator::Choose(alternatives) => {
            alternatives.iter().any(|alternative| may_repeat(&alternative.pipeline, columns))
        }
        Operator::Limit(limit) => may_repeat(&limit.input, columns),
        Operator::Materialise(store) => !matches!(store.order, RowOrder::Distinct) && may_repeat(&store.input, columns),
        Operator::Weigh(_) => true,
        Operator::Define(..) | Operator::Filter(_) | Operator::Multiply(_) | Operator::Prefetch(_) => false,
        Operator::Group(_) | Operator::Split(_) => false,
    })
}

#[cfg(test)]
mod tests {
    use plog_front::{NoIncludes, Purpose, Root};

    use super::*;
    use crate::physical::NodeMut;
    use crate::{Caller, Options, plan};

    /// What the verifier says of a statement's unoptimised pipelines, once `damage` has changed each.
    fn verify_damaged(statement: &str, damage: fn(&mut Pipeline)) -> Result<(), String> {
        let text = format!("func main(graph G) {{ {statement} }}");
        let root = Root { name: "a.plg".into(), path: "a.plg".into(), identity: None, bytes: text.into() };
        let options = plog_front::Options { purpose: Purpose::Run, files: true };
        let checked = plog_front::compile(root, &NoIncludes, options).checked.unwrap();
        let mut main =
            plan(&checked, Caller::CommandLine, &Options::unoptimised()).functions.into_values().next().unwrap();
        NodeMut::Block(main.body.as_mut().unwrap()).rewrite(&mut |node| {
            if let NodeMut::Pipeline(pipeline) = node {
                damage(pipeline);
            }
        });
        verify(&main)
    }

    #[test]
    fn each_kind_of_damage_is_named() {
        let violation = |damage| verify_damaged("count(a -> b where [1][a.x] > 0 in G);", damage);
        // The pipeline is: define graph; scan a; scan b from a; filter.
        assert_eq!(violation(|_| {}), Ok(()));
        assert_eq!(violation(|pipeline| pipeline.swap(1, 2)).unwrap_err(), "`a` is used out of its scope");
        let twice = violation(|pipeline| pipeline.insert(2, pipeline[0].clone()));
        assert_eq!(twice.unwrap_err(), "`graph` is bound while it is in scope");
        let early = violation(|pipeline| pipeline.swap(2, 3));
        assert_eq!(early.unwrap_err(), "a condition that may fail is tried on a partial match");
        let lazy = violation(|pipeline| {
            let Operator::Scan(scan) = &mut pipeline[2] else { panic!("it is no scan") };
            scan.is_lazy = true;
        });
        assert_eq!(lazy.unwrap_err(), "`b` must repeat, which a lazy scan does not");
    }

    #[test]
    fn a_distinct_that_is_needed_cannot_be_dropped() {
        let drop_distinct = |pipeline: &mut Pipeline| {
            if let [_, Operator::Materialise(distinct)] = &pipeline[..] {
                pipeline.splice(1.., distinct.input.clone());
            }
        };
        assert_eq!(verify_damaged("for node a, node b in a -> b in G {}", drop_distinct), Ok(()));
        let violation = verify_damaged("for node a in a -> b in G {}", drop_distinct);
        assert_eq!(violation.unwrap_err(), "a loop's rows may have duplicates");
    }
}
