//! Finds the variables and results that are never NIL. They need no check, and such a `bool` is unboxed.
//!
//! ```text
//! int i = 0; ... i += 1; ... if not_nil(i) < not_nil(10)   =>   if i < 10
//! ```
//!
//! It takes no account of the order of statements, but for a variable that is assigned before it is first read.

use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{
    Argument, Expr, ExprKind, FunctionId, Parameter, Program, Source, Stmt, StmtKind, Target, Type, VariableId,
    VariableKind,
};
use plog_front::dataflow::{FlowGraph, Holder, Premise};

use crate::analysis::{Analysis, nil_premise};

pub fn run(analysis: &mut Analysis<'_>) {
    let program = &analysis.checked.program;
    let mut flows = FlowGraph::default();
    let is_initialised = |global: VariableId| {
        let assigns_it = |statement: &Stmt| matches!(statement.kind, StmtKind::Assign(Target::Variable(target), ..) if target == global);
        program.setup.iter().any(assigns_it)
    };
    for (id, variable) in program.all_variables() {
        // Float arithmetic passes NIL on, and so can a host, so floats are not followed.
        if variable.ty == Type::Float || (variable.kind == VariableKind::Global && !is_initialised(id)) {
            flows.add(Premise::Always, Holder::Variable(id));
        }
    }
    for (function, body) in analysis.bodies() {
        walk_block(body, &mut |part| match part {
            Part::Stmt(statement) => {
                if let Some((value, holder)) = stored_by(statement, function, program) {
                    flows.add(value, holder);
                }
            }
            Part::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
                for pair in program[*callee].parameters.iter().zip(arguments) {
                    if let (Parameter::Value(parameter), Argument::Value(value)) = pair {
                        flows.add(nil_premise(value), Holder::Variable(*parameter));
                    }
                }
            }
            Part::Expr(_) => {}
        });
    }
    analysis.nullable = Some(flows.solve());
}

/// What a statement puts into which holder.
fn stored_by(statement: &Stmt, function: Option<FunctionId>, program: &Program) -> Option<(Premise, Holder)> {
    match &statement.kind {
        StmtKind::Declare(variable, Some(value)) | StmtKind::Assign(Target::Variable(variable), None, value) => {
            Some((nil_premise(value), Holder::Variable(*variable)))
        }
        StmtKind::Declare(variable, None) if !program[*variable].assigned_before_read => {
            program[*variable].ty.is_scalar().then_some((Premise::Always, Holder::Variable(*variable)))
        }
        StmtKind::Return(Some(value)) => Some((nil_premise(value), Holder::Result(function?))),
        StmtKind::For(each) => {
            let may_hold_nil =
                matches!(each.source, Source::Collection(Expr { ty: Type::List(_) | Type::Queue(_), .. }));
            may_hold_nil.then_some((Premise::Always, Holder::Variable(each.variables[0])))
        }
        _ => None,
    }
}
