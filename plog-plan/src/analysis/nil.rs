//! Says of each form of expression when it may be NIL.

use plog_front::builtins::Gives;
use plog_front::checked::{Aggregate, AggregateFunction, Expr, ExprKind, Literal, QueryKind, QuerySource, Type};
use plog_front::dataflow::{Holder, Premise};

/// When an expression may be NIL.
pub fn nil_premise(expression: &Expr) -> Premise {
    let always_if = |may: bool| if may { Premise::Always } else { Premise::Never };
    let passes_nil_on = expression.ty == Type::Float || expression.is_lenient();
    match &expression.kind {
        ExprKind::Literal(literal) => always_if(*literal == Literal::Nil),
        ExprKind::Variable(variable) => Premise::If(Holder::Variable(*variable)),
        ExprKind::Call(..) if expression.ty == Type::Float => Premise::Always,
        ExprKind::Call(function, _) => Premise::If(Holder::Result(*function)),
        ExprKind::Widen(operand) | ExprKind::Fallback(_, operand) => nil_premise(operand),
        ExprKind::Negate(operand) if matches!(operand.kind, ExprKind::Literal(_)) => nil_premise(operand),
        ExprKind::Not(_) | ExprKind::Compare(..) | ExprKind::And(..) | ExprKind::Or(..) => Premise::Never,
        ExprKind::List(_) | ExprKind::Record(_) | ExprKind::HasKind(..) | ExprKind::Format(..) => Premise::Never,
        ExprKind::Choice(parts) => match (nil_premise(&parts[1]), nil_premise(&parts[2])) {
            (Premise::Never, other) | (other, Premise::Never) => other,
            _ => Premise::Always,
        },
        ExprKind::Comprehension(inner) => aggregate_premise(&inner.aggregate),
        ExprKind::Field(..) => Premise::Always,
        ExprKind::Query(query) if query.kind == QueryKind::Exists && matches!(query.source, QuerySource::Enclosing) => {
            Premise::Never
        }
        ExprKind::Negate(_) | ExprKind::Arithmetic(..) | ExprKind::Query(_) => always_if(passes_nil_on),
        ExprKind::Property(..) | ExprKind::Index(..) | ExprKind::FindNode(_) | ExprKind::FindEdge(_) => Premise::Always,
        ExprKind::Builtin(builtin, ..) => match builtin.row().gives {
            Gives::MaybeNil | Gives::Element => Premise::Always,
            Gives::NeverNil | Gives::New | Gives::Nothing | Gives::NoReturn => always_if(expression.is_lenient()),
        },
    }
}

/// When an aggregate may be NIL.
pub fn aggregate_premise(aggregate: &Aggregate) -> Premise {
    use AggregateFunction::{Collect, Count, First, List, Max, Mean, Median, Min, Sum};
    // In a condition, a sum that overflows is NIL.
    let is_strict_int = |value: &Expr| value.ty == Type::Int && !value.is_lenient();
    match aggregate.function {
        Count | Collect | List => Premise::Never,
        Sum if aggregate.value.as_ref().is_some_and(is_strict_int) => Premise::Never,
        Sum | Mean | Median | Min | Max | First => Premise::Always,
    }
}
