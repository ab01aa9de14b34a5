//! Finds the variables and results that are never NIL. They need no check, and such a `bool` is unboxed.
//!
//! ```text
//! int i = 0; ... i += 1; ... if not_nil(i) < not_nil(10)   =>   if i < 10
//! ```
//!
//! It takes no account of the order of statements, but for a variable that is assigned before it is first read.

use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{
    Argument, Clause, Expr, ExprKind, FunctionId, Grouping, Header, Parameter, Pattern, Program, Source, Stmt,
    StmtKind, Target, Type, VariableId, VariableKind,
};
use plog_front::dataflow::{FlowGraph, Holder, Premise};

use crate::analysis::{Analysis, aggregate_premise, nil_premise};

pub fn run(analysis: &mut Analysis<'_>) {
    let program = &analysis.checked.program;
    let mut flows = FlowGraph::default();
    let is_initialised = |global: VariableId| {
        let assigns_it = |statement: &Stmt| matches!(statement.kind, StmtKind::Assign(Target::Variable(target), ..) if target == global);
        program.setup.iter().any(assigns_it)
    };
    for (id, variable) in program.all_variables() {
        // Float arithmetic passes NIL on, and so can a host, so floats are not followed.
        if variable.ty == Type::Float
            || (variable.kind == VariableKind::Global && (analysis.loads_globals || !is_initialised(id)))
        {
            flows.add(Premise::Always, Holder::Variable(id));
        }
    }
    for holder in program.optional_inputs() {
        flows.add(Premise::Always, holder);
    }
    for (function, body) in analysis.bodies() {
        walk_block(body, &mut |part| match part {
            Part::Stmt(statement) => {
                if let Some((value, holder)) = stored_by(statement, function, program) {
                    flows.add(value, holder);
                }
                if let StmtKind::For(each) = &statement.kind {
                    bound_by(&each.header, &mut flows);
                }
            }
            Part::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => bound_by(&inner.header, &mut flows),
            Part::Expr(Expr { kind: ExprKind::Query(query), .. }) => bound_by_steps(&query.pattern, &mut flows),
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
            let ty = &program[*variable].ty;
            (ty.is_scalar() || matches!(ty, Type::Record(_))).then_some((Premise::Always, Holder::Variable(*variable)))
        }
        StmtKind::Return(Some(value)) => Some((nil_premise(value), Holder::Result(function?))),
        _ => None,
    }
}

/// Adds what a header puts into its variables.
fn bound_by(header: &Header, flows: &mut FlowGraph) {
    for generator in header.generators() {
        if matches!(generator.source, Source::Collection(Expr { ty: Type::List(_) | Type::Queue(_), .. })) {
            flows.add(Premise::Always, Holder::Variable(generator.variables[0]));
        }
        generator.source.pattern().into_iter().for_each(|pattern| bound_by_steps(pattern, flows));
    }
    for clause in &header.clauses {
        match clause {
            Clause::Let(variable, value) => flows.add(nil_premise(value), Holder::Variable(*variable)),
            Clause::GroupBy(Grouping { keys, aggregates }) => {
                keys.iter().for_each(|(key, value)| flows.add(nil_premise(value), Holder::Variable(*key)));
                aggregates
                    .iter()
                    .for_each(|(result, each)| flows.add(aggregate_premise(each), Holder::Variable(*result)));
            }
            Clause::For(_) | Clause::Where(_) | Clause::OrderBy(_) | Clause::Skip(_) | Clause::Limit(_) => {}
        }
    }
}

/// A walk's leftmost step has no previous edge.
fn bound_by_steps(pattern: &Pattern, flows: &mut FlowGraph) {
    let steps = pattern.links.iter().flat_map(|link| &link.walk).flat_map(|walk| &walk.step);
    steps.filter_map(|step| step.previous).for_each(|previous| flows.add(Premise::Always, Holder::Variable(previous)));
}
