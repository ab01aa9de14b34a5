//! Searches for the walks of a link that is named, or has `all` or a step.

use plog_front::checked::WalkMode;

use super::{Condition, Expr, Function, Hop, LocalId, Location, Node, NodeMut, Operator, RowOrder};

/// Gives a link's walks one at a time.
#[derive(Clone, Debug)]
pub struct WalkSearch {
    /// The link, from the end that the search starts at. Its edge variable is the walk's name.
    pub hop: Hop,
    /// Which walks it gives.
    pub mode: WalkMode,
    /// What is asked of each step, if anything is.
    pub step: Option<WalkStep>,
    /// The state of the search.
    pub state: LocalId,
    /// Whether the walk's name is read. If not, it is not bound, and the edges are never listed.
    pub lists_edges: bool,
}

/// `[e, n where C cost X]`. Its locals are in scope only in its own expressions.
#[derive(Clone, Debug)]
pub struct WalkStep {
    /// The edge to the left, if that is read.
    pub previous: Option<LocalId>,
    /// The step's edge.
    pub edge: LocalId,
    /// The node at its right end, if that is named.
    pub node: Option<LocalId>,
    /// The parts of the `where`, in the order to try them.
    pub conditions: Vec<Condition>,
    /// What the step costs.
    pub cost: Option<StepCost>,
}

/// The `cost` of a step.
#[derive(Clone, Debug)]
pub struct StepCost {
    /// An `int` or a `float`.
    pub value: Expr,
    /// Where the fault for a bad one points.
    pub location: Location,
    /// How `explain` quotes it.
    pub text: String,
}

impl WalkSearch {
    /// How many of the operators after it can run before the walk's edges are listed. A walk whose end they reject then costs
    /// nothing for its length.
    pub fn operators_before_listing(&self, later: &[Operator]) -> usize {
        let ignores_walk = |operator: &&Operator| {
            let is_straight = matches!(operator, Operator::Filter(_) | Operator::Define(..));
            is_straight && self.hop.link.edge.is_none_or(|name| !Node::Operator(operator).uses().contains(&name))
        };
        later.iter().take_while(ignores_walk).count()
    }
}

impl WalkStep {
    /// The locals that it binds.
    pub(crate) fn locals(&self) -> impl Iterator<Item = LocalId> + use<> {
        self.previous.into_iter().chain([self.edge]).chain(self.node)
    }
}

/// Lets rows that have the walks of an `all` link drop their duplicates as they come, and not wait for one another. The language
/// promises that, so it runs after the passes, whichever of those are switched off.
pub(crate) fn stream_walks(Function { body, locals, .. }: &mut Function) {
    let Some(body) = body else { return };
    NodeMut::Block(body).rewrite(&mut |node| {
        let NodeMut::Pipeline(pipeline) = node else { return };
        for operator in std::mem::take(pipeline) {
            match operator {
                Operator::Materialise(store)
                    if matches!(store.order, RowOrder::Distinct)
                        && Node::Pipeline(&store.input).any(|part| binds_many_walks(part, &store.columns)) =>
                {
                    pipeline.extend(store.into_streamed_distinct(locals));
                }
                other => pipeline.push(other),
            }
        }
    });
}

/// Whether a part gives one of these columns each walk of an `all` link.
fn binds_many_walks(part: Node<'_>, columns: &[LocalId]) -> bool {
    let Node::Operator(Operator::Scan(scan)) = part else { return false };
    scan.walk_search().is_some_and(|search| {
        search.mode != WalkMode::Shortest && search.hop.link.edge.is_some_and(|name| columns.contains(&name))
    })
}
