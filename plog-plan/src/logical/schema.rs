//! What each step's rows look like, and the check that a plan's steps fit together.

use std::collections::BTreeSet;

use plog_front::checked::{Type, VariableId};

use super::join_graph::named_in;
use super::{Binding, Column, Join, Match, Plan, Step, variables_of};

/// The columns of some rows, and what is promised of them. No pass changes the schema of a whole plan.
#[derive(Debug, PartialEq, Eq)]
pub struct Schema {
    pub columns: Vec<Column>,
    /// Whether two rows can be equal.
    pub has_duplicates: bool,
    pub order: Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Unspecified,
    /// That of the range or the collection; for nodes and edges, the order in which they were made. After a `for` clause, it
    /// is enough that one of the generators has such an order.
    Source,
    /// By sort keys, or by the keys of groups. Ties keep the order that they had.
    Sorted,
}

impl Step {
    /// The schema of its rows, given that of the rows which it takes.
    pub fn output(&self, input: Schema) -> Schema {
        match self {
            Step::Scan(column) => Schema { columns: vec![column.clone()], has_duplicates: true, order: Order::Source },
            Step::Match(pattern) => {
                Schema { columns: pattern.columns.clone(), has_duplicates: true, order: Order::Unspecified }
            }
            Step::SemiJoin(_) | Step::Filter(_) | Step::Skip(_) | Step::Limit(_) => input,
            Step::Extend(column, _) => Schema { columns: [input.columns, vec![column.clone()]].concat(), ..input },
            Step::FlatMap(inner) => {
                let inner = inner.schema();
                Schema {
                    columns: [input.columns, inner.columns].concat(),
                    has_duplicates: input.has_duplicates || inner.has_duplicates,
                    order: if input.order == Order::Unspecified { inner.order } else { input.order },
                }
            }
            Step::Weigh(columns) => {
                Schema { columns: columns.clone(), has_duplicates: true, order: Order::Unspecified }
            }
            Step::Group { keys, aggregates } => {
                let columns = keys.iter().chain(aggregates.iter().map(|(column, _)| column)).cloned().collect();
                Schema { columns, has_duplicates: false, order: Order::Sorted }
            }
            Step::Distinct(columns) => {
                let order = if matches!(columns[..], [Column { ty: Type::Node, .. }]) {
                    Order::Source
                } else {
                    Order::Unspecified
                };
                Schema { columns: columns.clone(), has_duplicates: false, order }
            }
            Step::FirstOccurrences(_) => Schema { has_duplicates: false, ..input },
            Step::Sort(_) => Schema { order: Order::Sorted, ..input },
            Step::Aggregate(_) | Step::Answer(_) => Schema::ONE_ROW,
        }
    }
}

impl Schema {
    pub const ONE_ROW: Schema = Schema { columns: Vec::new(), has_duplicates: false, order: Order::Source };
}

impl Plan {
    pub fn schema(&self) -> Schema {
        self.steps.iter().fold(Schema::ONE_ROW, |input, step| step.output(input))
    }

    /// Checks that each step uses only the columns that reach it, and that each join order binds each variable once.
    pub fn verify(&self) -> Result<(), String> {
        let own: Vec<VariableId> = self.steps.iter().flat_map(Step::binds).collect();
        let mut schema = Schema::ONE_ROW;
        for (position, step) in self.steps.iter().enumerate() {
            let available = [variables_of(&schema.columns), step.binds()].concat();
            let mut used: BTreeSet<VariableId> =
                step.row_expressions().into_iter().flat_map(|expression| named_in(expression, &own)).collect();
            match step {
                Step::Distinct(columns) | Step::Weigh(columns) | Step::Group { keys: columns, .. } => {
                    used.extend(variables_of(columns));
                }
                Step::FlatMap(inner) => inner.verify()?,
                Step::Match(pattern) | Step::SemiJoin(pattern) if !binds_each_once(pattern) => {
                    return Err(format!("a join order of step {position} does not bind each variable once"));
                }
                _ => {}
            }
            if used.iter().any(|variable| !available.contains(variable)) {
                return Err(format!("step {position} uses a column that does not reach it"));
            }
            schema = step.output(schema);
        }
        Ok(())
    }
}

fn binds_each_once(pattern: &Match) -> bool {
    let sorted = |mut variables: Vec<VariableId>| {
        variables.sort();
        variables
    };
    let bound_by = |order: &[Binding]| sorted(order.iter().map(|binding| binding.variable).collect());
    let mut bound = Vec::new();
    for join in &pattern.joins {
        let orders: Vec<Vec<VariableId>> = match join {
            Join::Fixed(order) => vec![bound_by(order)],
            Join::Adaptive(orders) => orders.iter().map(|(_, order)| bound_by(order)).collect(),
        };
        if orders.windows(2).any(|pair| pair[0] != pair[1]) {
            return false;
        }
        bound.extend(orders.into_iter().next().unwrap_or_default());
    }
    pattern.joins.is_empty() || sorted(bound) == sorted(variables_of(&pattern.columns))
}
