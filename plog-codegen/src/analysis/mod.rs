//! What the generator works out about a program before it writes any Rust.
//!
//! None of it changes what a program does. It decides which checks can be left out, and which values need no count.

mod nil;
mod ownership;
mod spread;

use std::collections::{BTreeSet, HashSet};

use plog_front::Checked;
use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{Block, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Target, Type, VariableId};

use crate::Optimisation;
use nil::Nils;
use ownership::Ownership;

/// The facts about the code that will be generated.
pub struct Analysis {
    /// The functions that can run, in the order written.
    pub functions: BTreeSet<FunctionId>,
    /// Which values are never NIL.
    pub nils: Nils,
    /// Which collections have more than one name.
    pub ownership: Ownership,
    pub conditions: Conditions,
    /// Whether some `parallel for` reads a shared collection from outside it, so that counts must be atomic.
    pub shares_across_threads: bool,
    pub optimisation: Optimisation,
    assigned: BTreeSet<VariableId>,
}

/// A function's body, or the program's set-up.
type Body<'a> = (Option<FunctionId>, &'a Block);

impl Analysis {
    /// `entries` are the functions that are called from outside.
    pub fn new(checked: &Checked, entries: &[FunctionId], optimisation: Optimisation) -> Analysis {
        let program = &checked.program;
        let functions = called_from(program, entries);
        let of_functions =
            functions.iter().filter_map(|&function| Some((Some(function), program[function].body.as_ref()?)));
        let bodies: Vec<Body<'_>> = of_functions.chain([(None, &program.setup)]).collect();
        let conditions = Conditions::new(&bodies);
        let nils = Nils::new(checked, &bodies, &conditions);
        let ownership = Ownership::new(checked, &bodies, &conditions, optimisation);
        let assigned = assigned(&bodies, &nils);
        let mut shares_across_threads = false;
        walk_bodies(&bodies, |_, part| {
            if let Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) = part
                && each.parallel
            {
                shares_across_threads |=
                    captured(&each.body).into_iter().any(|variable| ownership.is_counted_anywhere(variable, program));
            }
        });
        Analysis { functions, nils, ownership, conditions, shares_across_threads, optimisation, assigned }
    }

    pub fn optimises(&self) -> bool {
        self.optimisation == Optimisation::On
    }

    /// Whether anything gives this variable a value after its declaration.
    pub fn is_assigned(&self, variable: VariableId) -> bool {
        self.assigned.contains(&variable)
    }
}

fn walk_bodies<'a>(bodies: &[Body<'a>], mut visit: impl FnMut(Option<FunctionId>, Part<'a>)) {
    for &(function, body) in bodies {
        walk_block(body, &mut |part| visit(function, part));
    }
}

fn assigned(bodies: &[Body<'_>], nils: &Nils) -> BTreeSet<VariableId> {
    let mut assigned = BTreeSet::new();
    walk_bodies(bodies, |_, part| match part {
        Part::Stmt(Stmt { kind: StmtKind::Assign(Target::Variable(variable), ..), .. }) => {
            _ = assigned.insert(*variable)
        }
        // A graph block gives a NIL node variable a new node.
        Part::Stmt(Stmt { kind: StmtKind::Edit(_, elements), .. }) => {
            for place in elements.iter().filter(|element| !element.delete).flat_map(|element| element.subject.terms()) {
                if let (ExprKind::Variable(variable), Type::Node) = (&place.kind, &place.ty)
                    && !nils.variable_is_never_nil(*variable)
                {
                    assigned.insert(*variable);
                }
            }
        }
        _ => {}
    });
    assigned
}

/// The variables that a block names, but does not declare.
fn captured(block: &Block) -> BTreeSet<VariableId> {
    let (mut named, mut declared) = (BTreeSet::new(), BTreeSet::new());
    walk_block(block, &mut |part| match part {
        Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => _ = named.insert(*variable),
        Part::Stmt(Stmt { kind: StmtKind::Declare(variable, _), .. }) => _ = declared.insert(*variable),
        Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) => declared.extend(&each.variables),
        _ => {}
    });
    &named - &declared
}

fn called_from(program: &Program, entries: &[FunctionId]) -> BTreeSet<FunctionId> {
    let mut found: BTreeSet<FunctionId> = entries.iter().copied().collect();
    let mut waiting: Vec<&Block> = entries.iter().filter_map(|&entry| program[entry].body.as_ref()).collect();
    waiting.push(&program.setup);
    while let Some(body) = waiting.pop() {
        walk_block(body, &mut |part| {
            if let Part::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = part
                && found.insert(*callee)
            {
                waiting.extend(&program[*callee].body);
            }
        });
    }
    found
}

/// The expressions inside a `where` or a sort key, known by address. There, what would be an error gives NIL.
pub struct Conditions(HashSet<*const Expr>);

impl Conditions {
    fn new(bodies: &[Body<'_>]) -> Conditions {
        let mut inside = HashSet::new();
        walk_bodies(bodies, |_, part| {
            for condition in conditions_of(part) {
                // An outer condition has already covered one that is nested in it.
                if !inside.contains(&std::ptr::from_ref(condition)) {
                    Part::Expr(condition).walk(&mut |inner| {
                        if let Part::Expr(expression) = inner {
                            inside.insert(std::ptr::from_ref(expression));
                        }
                    });
                }
            }
        });
        Conditions(inside)
    }

    pub fn contains(&self, expression: &Expr) -> bool {
        self.0.contains(&std::ptr::from_ref(expression))
    }
}

fn conditions_of(part: Part<'_>) -> Vec<&Expr> {
    match part {
        Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => query.pattern.conditions.iter().collect(),
        Part::Stmt(Stmt { kind: StmtKind::For(each), .. }) => each.lenient_parts().collect(),
        _ => Vec::new(),
    }
}
