//! The optimisations. Each is a function from plan to plan in a file of its own, and [`PASSES`] lists them in order.
//!
//! Any of them can be switched off, so none may rely on another having run. That changes only what the language leaves open:
//! the order of unordered rows, and whether a condition fails on a row that cannot matter.

mod append_in_place;
mod batch_edits;
mod cache_subqueries;
mod choose_indexes;
mod copy_in_bulk;
mod count_without_loops;
mod defer_fallible_filters;
mod drop_unread_edges;
mod factorise;
mod factorise_aggregates;
mod fuse_edge_scans;
mod hoist_columns;
mod hoist_views;
mod intersect;
mod memoise;
mod narrow_distinct;
mod order_joins;
mod parallelise_aggregates;
mod parallelise_counts;
mod prefetch;
mod prove_not_nil;
mod prune_edges;
mod push_filters;
mod push_limits;
mod range_predicates;
mod reuse_edge_ends;
mod reuse_intersections;
mod scan_kinds;
mod scan_lazily;
mod skip_visited_nodes;
mod stop_at_first_row;
mod stream_distinct;
mod stream_rows;
mod traverse;
mod unbox_collections;

use plog_front::Checked;

use crate::analysis::Analysis;
use crate::logical::Plan;
use crate::physical::{self, Block, Function, Locals};

/// One optimisation.
#[derive(Debug)]
pub struct Pass {
    /// The name of its file, by which it can be switched off.
    pub name: &'static str,
    stage: Stage,
}

/// What a pass rewrites.
#[derive(Debug)]
enum Stage {
    /// The checked bodies, and what is known of their variables.
    Analysis(fn(&mut Analysis<'_>)),
    /// The plan of one header or query, and that of each of its `for` clauses.
    Logical(fn(&mut Plan)),
    /// The body of one function.
    Physical(fn(&mut Block, &mut Context<'_>)),
}

/// What a physical pass needs beside the body.
struct Context<'a> {
    locals: &'a mut Locals,
    checked: &'a Checked,
    /// The text of each label.
    labels: &'a [String],
}

macro_rules! passes {
    ($($stage:ident $name:ident,)*) => {
        &[$(Pass { name: stringify!($name), stage: Stage::$stage($name::run) }),*]
    };
}

/// Every pass, in the order in which they run.
pub const PASSES: &[Pass] = passes![
    Analysis append_in_place,
    Analysis prove_not_nil,
    Analysis unbox_collections,

    Logical push_filters,
    Logical defer_fallible_filters,
    Logical factorise_aggregates,
    Logical prune_edges,
    Logical order_joins,

    // These shape each join.
    Physical intersect,
    Physical range_predicates,
    Physical fuse_edge_scans,
    Physical factorise,
    Physical memoise,
    Physical narrow_distinct,
    Physical skip_visited_nodes,
    Physical count_without_loops,
    Physical reuse_intersections,
    // These decide which rows are held, and which are never sought.
    Physical push_limits,
    Physical stream_rows,
    Physical stop_at_first_row,
    Physical stream_distinct,
    Physical scan_lazily,
    // These decide how the store is read and written.
    Physical reuse_edge_ends,
    Physical drop_unread_edges,
    Physical choose_indexes,
    Physical scan_kinds,
    Physical copy_in_bulk,
    Physical cache_subqueries,
    Physical parallelise_counts,
    Physical parallelise_aggregates,
    Physical prefetch,
    Physical hoist_views,
    Physical hoist_columns,
    Physical batch_edits,
];

/// Which passes run. By default, all do.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The names of those that do not.
    pub disabled: Vec<String>,
    /// Whether to check each plan after each pass, and panic at the first that breaks a rule. It is for tests.
    pub verify: bool,
}

impl Options {
    /// With every pass switched off, for plain code that the fast code can be checked against.
    pub fn unoptimised() -> Options {
        Options { disabled: PASSES.iter().map(|pass| pass.name.to_owned()).collect(), verify: false }
    }

    fn passes(&self) -> impl Iterator<Item = &'static Pass> {
        PASSES.iter().filter(|pass| !self.disabled.iter().any(|name| name == pass.name))
    }

    fn check(&self, stage: &str, verify: impl FnOnce() -> Result<(), String>) {
        if self.verify
            && let Err(violation) = verify()
        {
            panic!("after `{stage}`, {violation}");
        }
    }
}

pub(crate) fn analyse(analysis: &mut Analysis<'_>, options: &Options) {
    for pass in options.passes() {
        if let Stage::Analysis(run) = pass.stage {
            run(analysis);
        }
    }
}

pub(crate) fn optimise_logical(mut plan: Plan, options: &Options) -> Plan {
    let schema = plan.schema();
    options.check("build", || plan.verify());
    for pass in options.passes() {
        if let Stage::Logical(run) = pass.stage {
            plan.rewrite_plans(run);
            options.check(pass.name, || {
                if plan.schema() == schema { plan.verify() } else { Err("the schema differs".to_owned()) }
            });
        }
    }
    plan
}

pub(crate) fn optimise_physical(function: &mut Function, checked: &Checked, labels: &[String], options: &Options) {
    options.check("lower", || physical::verify::verify(function));
    for pass in options.passes() {
        if let (Stage::Physical(run), Some(body)) = (&pass.stage, &mut function.body) {
            run(body, &mut Context { locals: &mut function.locals, checked, labels });
            options.check(pass.name, || physical::verify::verify(function));
        }
    }
    physical::stream_walks(function);
    physical::label_jumps(function);
    options.check("label_jumps", || physical::verify::verify(function));
}
