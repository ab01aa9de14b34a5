//! Finds the variables and results that are never NIL. They need no check, and such a `bool` is a Rust `bool`.
//!
//! It takes no account of the order of statements, but for a variable that is assigned before it is first read.

use std::collections::BTreeSet;

use plog_front::Checked;
use plog_front::builtins::Builtin;
use plog_front::checked::visit::Part;
use plog_front::checked::{
    Argument, Expr, ExprKind, FunctionId, Literal, Parameter, QueryKind, Source, Stmt, StmtKind, Target, Type,
    VariableId, VariableKind,
};

use super::spread::{Holder, Spread, Verdict};
use super::{Body, Conditions, walk_bodies};

/// The holders that may be NIL.
pub struct Nils(BTreeSet<Holder>);

impl Nils {
    pub(super) fn new(checked: &Checked, bodies: &[Body<'_>], conditions: &Conditions) -> Nils {
        let program = &checked.program;
        let mut spread = Spread::default();
        let initialised = |global: VariableId| {
            program.setup.iter().any(|statement| matches!(statement.kind, StmtKind::Assign(Target::Variable(target), ..) if target == global))
        };
        for (id, variable) in program.all_variables() {
            // Float arithmetic passes NIL on, and so can a host, so floats are not followed.
            if variable.ty == Type::Float || (variable.kind == VariableKind::Global && !initialised(id)) {
                spread.flow(Verdict::Yes, Holder::Variable(id));
            }
        }
        walk_bodies(bodies, |function, part| match part {
            Part::Stmt(statement) => {
                if let Some((value, holder)) = stored_by(statement, function, checked, conditions) {
                    spread.flow(value, holder);
                }
            }
            Part::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
                for pair in program[*callee].parameters.iter().zip(arguments) {
                    if let (Parameter::Value(parameter), Argument::Value(value)) = pair {
                        spread.flow(may_be_nil(value, conditions), Holder::Variable(*parameter));
                    }
                }
            }
            Part::Expr(_) => {}
        });
        Nils(spread.finish())
    }

    pub fn variable_is_never_nil(&self, variable: VariableId) -> bool {
        !self.0.contains(&Holder::Variable(variable))
    }

    pub fn result_is_never_nil(&self, function: FunctionId) -> bool {
        !self.0.contains(&Holder::Result(function))
    }

    pub fn is_never_nil(&self, expression: &Expr, conditions: &Conditions) -> bool {
        match may_be_nil(expression, conditions) {
            Verdict::No => true,
            Verdict::Yes => false,
            Verdict::Like(holder) => !self.0.contains(&holder),
        }
    }
}

/// What a statement puts into which holder.
fn stored_by(
    statement: &Stmt,
    function: Option<FunctionId>,
    checked: &Checked,
    conditions: &Conditions,
) -> Option<(Verdict, Holder)> {
    Some(match &statement.kind {
        StmtKind::Declare(variable, Some(value)) | StmtKind::Assign(Target::Variable(variable), None, value) => {
            (may_be_nil(value, conditions), Holder::Variable(*variable))
        }
        StmtKind::Declare(variable, None) if !checked.program[*variable].assigned_before_read => {
            let starts_nil = matches!(checked.program[*variable].ty, Type::Int | Type::Bool | Type::String);
            (starts_nil.then_some(Verdict::Yes)?, Holder::Variable(*variable))
        }
        StmtKind::Return(Some(value)) => (may_be_nil(value, conditions), Holder::Result(function?)),
        StmtKind::For(each) => match &each.source {
            Source::Collection(Expr { ty: Type::List(_) | Type::Queue(_), .. }) => {
                (Verdict::Yes, Holder::Variable(each.variables[0]))
            }
            _ => return None,
        },
        _ => return None,
    })
}

fn may_be_nil(expression: &Expr, conditions: &Conditions) -> Verdict {
    let yes_if = |may: bool| if may { Verdict::Yes } else { Verdict::No };
    let passes_nil_on = expression.ty == Type::Float || conditions.contains(expression);
    match &expression.kind {
        ExprKind::Literal(literal) => yes_if(*literal == Literal::Nil),
        ExprKind::Variable(variable) => Verdict::Like(Holder::Variable(*variable)),
        ExprKind::Call(..) if expression.ty == Type::Float => Verdict::Yes,
        ExprKind::Call(function, _) => Verdict::Like(Holder::Result(*function)),
        ExprKind::Widen(operand) | ExprKind::Fallback(_, operand) => may_be_nil(operand, conditions),
        ExprKind::Negate(operand) if matches!(operand.kind, ExprKind::Literal(_)) => may_be_nil(operand, conditions),
        ExprKind::Not(_) | ExprKind::Compare(..) | ExprKind::And(..) | ExprKind::Or(..) => Verdict::No,
        ExprKind::List(_) | ExprKind::Format(..) => Verdict::No,
        ExprKind::Query(query)
            if query.kind == QueryKind::Exists && matches!(query.scene, plog_front::checked::Scene::Enclosing) =>
        {
            Verdict::No
        }
        ExprKind::Negate(_) | ExprKind::Arithmetic(..) | ExprKind::Query(_) => yes_if(passes_nil_on),
        ExprKind::Property(..) | ExprKind::Index(..) | ExprKind::FindNode(_) | ExprKind::FindEdge(_) => Verdict::Yes,
        ExprKind::Builtin(builtin, _) => {
            use Builtin::{Int, Label, Name, Peek, Pop, ReadLine, Source, Target};
            yes_if(passes_nil_on || matches!(builtin, Pop | Peek | Int | Name | Label | Source | Target | ReadLine))
        }
    }
}
