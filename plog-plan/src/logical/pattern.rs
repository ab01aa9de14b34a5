//! A pattern in a logical plan, and the order in which its variables are bound.

use std::collections::BTreeSet;

use plog_front::checked::visit::step_operands;
use plog_front::checked::{Expr, GraphClass, Link, VariableId};

use super::Column;

/// A pattern to match.
pub struct Match {
    /// What it binds, in the order of first mention. Any other variable in a link is known already.
    pub columns: Vec<Column>,
    pub links: Vec<Link>,
    /// The positions of the links whose edges tell two matches apart, where matches are counted.
    pub counted_links: BTreeSet<usize>,
    /// What the graph may be.
    pub classes: GraphClass,
    /// The known nodes that must be in the graph, and that no link could show to be there.
    pub members: Vec<VariableId>,
    /// Those that may fail are tried last, in this order. The rest are tried in any order.
    pub conditions: Vec<Expr>,
    /// The order in which to bind the variables, for each independent group of them. With none, it is the order written.
    pub joins: Vec<Join>,
}

/// How to bind one group of a pattern's variables.
pub enum Join {
    Fixed(Vec<Binding>),
    /// The order with the least estimate is chosen at run time.
    Adaptive(Vec<(Estimate, Vec<Binding>)>),
}

/// One variable in a join order.
#[derive(Clone, Copy)]
pub struct Binding {
    pub variable: VariableId,
    /// If nothing that is bound leads to the variable: a hop whose starts are its candidates, in place of all nodes.
    pub scan: Option<Hop>,
}

/// A link, followed from one of its ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hop {
    /// The link's position in the pattern.
    pub link: usize,
    pub from: VariableId,
    /// Whether that is the left end.
    pub is_forward: bool,
}

/// A guess at the cost of a join order: a size of its first hop, times a fixed weight.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub size: crate::physical::Size,
    pub hop: Hop,
    pub weight: usize,
}

impl Match {
    /// Its conditions, and the expressions in the steps of its walks.
    pub fn expressions(&self) -> Vec<&Expr> {
        let steps = self.links.iter().flat_map(|link| &link.walk).flat_map(|walk| &walk.step);
        steps.flat_map(step_operands).chain(&self.conditions).collect()
    }

    /// Whether matching it can stop the program.
    pub fn may_fail(&self) -> bool {
        let mut steps = self.links.iter().flat_map(|link| &link.walk).flat_map(|walk| &walk.step);
        steps.any(|step| step.cost.is_some()) || self.expressions().into_iter().any(Expr::may_fail)
    }

    /// Whether a link can match several edges between two nodes of one graph. No other code in the planner assumes that a
    /// plain graph has at most one edge for each source, label and target.
    pub fn has_parallel_edges(&self, link: &Link) -> bool {
        link.repeat.is_none() && (link.labels.len() != 1 || link.either_way || self.classes.is_multi)
    }

    /// Whether a link's left end may be the target of its edge.
    pub fn may_go_either_way(&self, link: &Link) -> bool {
        link.either_way || self.classes.is_undirected
    }
}
