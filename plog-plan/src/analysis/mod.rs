//! The code that can run, and what is known of its variables.
//!
//! At first nothing is known: any value may be NIL, and any collection may be shared. The analysis passes learn more.

mod nil;

use std::collections::{BTreeMap, BTreeSet};

use plog_front::Checked;
use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{
    Block, Expr, ExprKind, FunctionId, Stmt, StmtKind, Target, Type, VariableId, VariableKind, can_complete,
};
use plog_front::dataflow::{Holder, Premise};
use plog_front::effects::{Footprint, Sharing};

use crate::Caller;
pub use nil::{aggregate_premise, nil_premise};

pub struct Analysis<'a> {
    pub checked: &'a Checked,
    /// The functions that can run, each with its body unless it is an `extern func`.
    pub functions: BTreeMap<FunctionId, Option<Block>>,
    pub setup: Block,
    /// Whether a host may load any value into any global, from another program's saved state.
    pub loads_globals: bool,
    /// The holders that may be NIL, once that has been worked out.
    pub nullable: Option<BTreeSet<Holder>>,
    /// Which collections are shared, once that has been worked out.
    pub sharing: Option<Sharing>,
}

impl<'a> Analysis<'a> {
    /// `entries` are the functions that are called from outside.
    pub fn new(checked: &'a Checked, caller: Caller, entries: &[FunctionId]) -> Analysis<'a> {
        let program = &checked.program;
        let reachable = checked.effects.reachable(program, entries);
        let functions = reachable.into_iter().map(|id| (id, program[id].body.clone())).collect();
        let loads_globals = caller == Caller::Host;
        let mut analysis =
            Analysis { checked, functions, setup: program.setup.clone(), loads_globals, nullable: None, sharing: None };
        analysis.bodies_mut().for_each(remove_unreachable);
        analysis
    }

    /// Each body, with its function unless it is the set-up.
    pub fn bodies(&self) -> impl Iterator<Item = (Option<FunctionId>, &[Stmt])> {
        let of_functions = self.functions.iter().filter_map(|(&id, body)| Some((Some(id), body.as_deref()?)));
        of_functions.chain([(None, self.setup.as_slice())])
    }

    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        self.functions.values_mut().flatten().chain([&mut self.setup])
    }

    pub fn holder_is_never_nil(&self, holder: Holder) -> bool {
        match (&self.nullable, holder) {
            (Some(nullable), _) => !nullable.contains(&holder),
            (None, Holder::Variable(variable)) => self.checked.program[variable].kind == VariableKind::Graph,
            (None, Holder::Result(_)) => false,
        }
    }

    pub fn is_never_nil(&self, expression: &Expr) -> bool {
        match nil_premise(expression) {
            Premise::Never => true,
            Premise::Always => false,
            Premise::If(holder) => self.holder_is_never_nil(holder),
        }
    }

    /// Whether a variable or a result holds its value [unboxed](crate::physical::ValueType::is_unboxed).
    pub fn is_unboxed(&self, holder: Holder) -> bool {
        let program = &self.checked.program;
        let (ty, is_bound) = match holder {
            Holder::Variable(variable) => (&program[variable].ty, program[variable].kind == VariableKind::Bound),
            Holder::Result(function) => (&program[function].result, false),
        };
        match ty {
            // A loop takes its `bool`s from a collection, which holds them boxed.
            Type::Bool => !is_bound && self.holder_is_never_nil(holder),
            _ => ty.is_collection() && self.sharing.as_ref().is_some_and(|sharing| !sharing.is_shared(holder)),
        }
    }

    /// Whether a variable's unboxed collection is changed where it lies.
    pub fn is_changed_in_place(&self, variable: VariableId) -> bool {
        self.is_unboxed(Holder::Variable(variable))
            && self.sharing.as_ref().is_some_and(|sharing| sharing.is_changed(variable))
    }

    /// Whether a variable's collection, or one inside it, has a reference count.
    pub fn has_reference_count(&self, variable: VariableId) -> bool {
        let ty = &self.checked.program[variable].ty;
        let holds_collections = ty.mentions(&|part| part != ty && part.is_collection());
        holds_collections || (ty.is_collection() && !self.is_unboxed(Holder::Variable(variable)))
    }

    /// Whether several threads can run some code at once, with no atomic reference counts.
    pub fn is_thread_safe(&self, code: &Footprint) -> bool {
        !code.writes() && !code.variables_read.iter().any(|&variable| self.has_reference_count(variable))
    }

    /// Whether some `parallel for` reads a reference-counted collection from outside it.
    pub fn shares_across_threads(&self) -> bool {
        let shares = |part: Part<'_>| match part {
            Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) if each.parallel => {
                let mut from_outside = captured(&each.body).into_iter().chain(each.header.variables());
                from_outside.any(|variable| self.has_reference_count(variable))
            }
            _ => false,
        };
        self.bodies().flat_map(|(_, body)| body).any(|statement| Part::Stmt(statement).any(&shares))
    }

    /// The variables that a body gives a value after their declarations.
    pub fn assigned_in(&self, body: &[Stmt]) -> BTreeSet<VariableId> {
        let mut assigned = BTreeSet::new();
        walk_block(body, &mut |part| match part {
            Part::Stmt(Stmt { kind: StmtKind::Assign(Target::Variable(variable), ..), .. }) => {
                assigned.extend([variable])
            }
            // A graph block gives a NIL node variable a new node.
            Part::Stmt(Stmt { kind: StmtKind::Edit(_, elements), .. }) => {
                let places =
                    elements.iter().filter(|element| !element.delete).flat_map(|element| element.subject.terms());
                let nullable = places.filter(|place| place.ty == Type::Node && !self.is_never_nil(place));
                assigned.extend(nullable.filter_map(Expr::as_variable));
                assigned.extend(elements.iter().filter_map(|element| element.edge));
            }
            _ => {}
        });
        assigned
    }
}

/// Drops the statements that follow a `return` or its like.
fn remove_unreachable(block: &mut Block) {
    block.iter_mut().flat_map(Stmt::blocks_mut).for_each(remove_unreachable);
    if let Some(last) = block.iter().position(|statement| !can_complete(std::slice::from_ref(statement))) {
        block.truncate(last + 1);
    }
}

/// The variables that a block names, but does not declare.
fn captured(block: &Block) -> BTreeSet<VariableId> {
    let mut named = BTreeSet::new();
    let mut declared = BTreeSet::new();
    walk_block(block, &mut |part| match part {
        Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => named.extend([variable]),
        Part::Stmt(Stmt { kind: StmtKind::Declare(variable, _), .. }) => declared.extend([variable]),
        Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) => declared.extend(each.header.declared()),
        Part::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => declared.extend(inner.header.declared()),
        _ => {}
    });
    &named - &declared
}
