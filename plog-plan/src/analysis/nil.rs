//! Says of each form of expression when it may be NIL.

use plog_front::builtins::Gives;
use plog_front::checked::{Expr, ExprKind, Literal, QueryKind, QuerySource, Type};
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
        ExprKind::List(_) | ExprKind::Format(..) => Premise::Never,
        ExprKind::Query(query) if query.kind == QueryKind::Exists && matches!(query.source, QuerySource::Enclosing) => {
            Premise::Never
        }
        ExprKind::Negate(_) | ExprKind::Arithmetic(..) | ExprKind::Query(_) => always_if(passes_nil_on),
        ExprKind::Property(..) | ExprKind::Index(..) | ExprKind::FindNode(_) | ExprKind::FindEdge(_) => Premise::Always,
        ExprKind::Builtin(builtin, _) => match builtin.row().gives {
            Gives::MaybeNil | Gives::Element => Premise::Always,
            Gives::NeverNil | Gives::New | Gives::Nothing | Gives::NoReturn => always_if(expression.is_lenient()),
        },
    }
}
