//! The alias analysis: which names may stand for one node, edge, graph or collection.
//!
//! [`Provenance`] says where an expression's value comes from, and the actions say where values go. Those are the only
//! rules about aliases. Two questions are answered from them:
//!
//! - `origin`: can code outside a function, a condition or a parallel body see this object?
//! - `sharing`: does this collection ever have two owners?

mod origin;
mod sharing;

pub(super) use origin::{Origin, OriginSet, Origins};
pub use sharing::Sharing;

use crate::builtins::Gives;
use crate::checked::{Argument, Expr, ExprKind, FunctionId, Literal, VariableId};

/// Where an expression's value comes from.
enum Provenance<'a> {
    /// It is a plain value, which nothing can alias.
    Scalar,
    Nil,
    /// A new list, of elements that the code itself stores in it.
    Literal,
    /// A new collection or graph that a built-in function made, and that may hold anything.
    Derived,
    Variable(VariableId),
    /// One of these two.
    Either(&'a Expr, &'a Expr),
    /// A new record of these fields.
    Record(&'a [Expr]),
    /// What this value holds or comes to: a field of a record, or the one that `first` picks.
    PartOf(&'a Expr),
    /// Something in this collection or graph.
    Inside(&'a Expr),
    /// What this call returns.
    Result(FunctionId, &'a [Argument]),
    /// Any node or edge.
    Unknown,
}

impl Provenance<'_> {
    fn of(value: &Expr) -> Provenance<'_> {
        match &value.kind {
            _ if value.ty.is_scalar() => Provenance::Scalar,
            ExprKind::Literal(Literal::Nil) => Provenance::Nil,
            ExprKind::List(_) => Provenance::Literal,
            ExprKind::Variable(variable) => Provenance::Variable(*variable),
            ExprKind::Fallback(first, second) => Provenance::Either(first, second),
            ExprKind::Choice(parts) => Provenance::Either(&parts[1], &parts[2]),
            ExprKind::Record(fields) => Provenance::Record(fields),
            ExprKind::Field(record, _) => Provenance::PartOf(record),
            ExprKind::Comprehension(inner) => inner.aggregate.chosen().map_or(Provenance::Literal, Provenance::PartOf),
            ExprKind::Index(collection, _) => Provenance::Inside(collection),
            ExprKind::FindNode(parts) => Provenance::Inside(&parts[0]),
            ExprKind::FindEdge(parts) => Provenance::Inside(&parts[0]),
            ExprKind::Call(function, arguments) => Provenance::Result(*function, arguments),
            ExprKind::Builtin(builtin, arguments, _) => match builtin.row().gives {
                Gives::New => Provenance::Derived,
                Gives::Element => arguments.last().map_or(Provenance::Unknown, Provenance::Inside),
                Gives::NeverNil | Gives::MaybeNil => Provenance::Unknown,
                Gives::Nothing | Gives::NoReturn => Provenance::Scalar,
            },
            ExprKind::Property(..) => Provenance::Unknown,
            ExprKind::Literal(_) | ExprKind::Widen(_) | ExprKind::Negate(_) | ExprKind::Not(_) => Provenance::Scalar,
            ExprKind::Arithmetic(..) | ExprKind::Compare(..) | ExprKind::And(..) | ExprKind::Or(..) => {
                Provenance::Scalar
            }
            ExprKind::Query(_) | ExprKind::HasKind(..) | ExprKind::Format(..) => Provenance::Scalar,
        }
    }
}
