//! Lowers assignments. The right side is evaluated first, and `+=` on a string appends in place.

use plog_front::checked::{self, Arithmetic, PropertyId, Target, Type, VariableId};
use plog_front::source::Span;

use super::Lowering;
use super::expression::{arithmetic, item};
use super::operands::Evaluation;
use crate::physical::{Effect, Expr, ExprKind, Intrinsic, Let, LocalId, Stmt};

impl Lowering<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &Target,
        operator: Option<Arithmetic>,
        value: &checked::Expr,
        span: Span,
        temporaries: &mut Vec<Let>,
    ) -> Stmt {
        let value = self.expression(value);
        match (target, operator) {
            (Target::Variable(variable), None) => Stmt::Assign(self.variable(*variable), value),
            (Target::Variable(variable), Some(operator)) => {
                self.update_variable(*variable, operator, value, span, temporaries)
            }
            (Target::Property(owner, property), _) => {
                let owner = self.expression(owner).not_nil(span);
                self.assign_property([value, owner], *property, operator, span, temporaries)
            }
            (Target::Index(collection, key), _) => {
                let operands = [value, self.expression(collection), self.expression(key)];
                self.assign_item(operands, operator, span, temporaries)
            }
        }
    }

    fn update_variable(
        &mut self,
        variable: VariableId,
        operator: Arithmetic,
        mut operand: Expr,
        span: Span,
        temporaries: &mut Vec<Let>,
    ) -> Stmt {
        if let Some(&sum) = self.partial_sums.get(&variable) {
            return add_to_sum(sum, operand, span);
        }
        let target = self.variable(variable);
        let pending = self.pending_sum(variable).filter(|_| operator == Arithmetic::Add);
        if pending.is_some() || (target.effect > Effect::None && operand.effect == Effect::Writes) {
            self.spill(&mut operand, temporaries);
        }
        match target.ty {
            Type::String => {
                let is_itself = matches!(operand.kind, ExprKind::Global(global) if global == variable)
                    || operand.as_local().is_some_and(|local| target.as_local() == Some(local));
                if is_itself {
                    self.spill_as("text", &mut operand, temporaries);
                }
                Stmt::Evaluate(
                    Expr::intrinsic(Intrinsic::AppendToVariable, [target, operand], Type::Void).or_fail(span),
                )
            }
            Type::Float => Stmt::Update(target, operator, operand),
            _ => {
                let result = arithmetic(operator, target.clone(), operand.clone(), |operation| operation.or_fail(span));
                let update = Stmt::Assign(target, result);
                let Some(slot) = pending else { return update };
                let sum = self.locals.temporary("sum");
                Stmt::AddToPendingSum {
                    slot,
                    sum,
                    if_pending: vec![add_to_sum(sum, operand, span)],
                    otherwise: vec![update],
                }
            }
        }
    }

    /// The operands are the value and the owner.
    fn assign_property(
        &mut self,
        mut operands: [Expr; 2],
        property: PropertyId,
        operator: Option<Arithmetic>,
        span: Span,
        temporaries: &mut Vec<Let>,
    ) -> Stmt {
        let is_string = operands[0].ty == Type::String;
        let is_repeated = operator.is_some() && (is_string || operands[1].effect > Effect::None);
        self.arrange(
            &mut operands,
            if is_repeated { Evaluation::Repeated } else { Evaluation::Reordered },
            temporaries,
        );
        let [value, owner] = operands;
        let property = self.property(property);
        let value = match operator {
            None => value,
            Some(_) if is_string => {
                let append = Expr::intrinsic(Intrinsic::AppendToProperty(property), [owner, value], Type::Void);
                return Stmt::Evaluate(append.or_fail(span));
            }
            Some(operator) => {
                let old = Expr::new(ExprKind::Property(Box::new(owner.clone()), property), value.ty.clone());
                arithmetic(operator, old, value, |operation| operation.or_fail(span))
            }
        };
        Stmt::Evaluate(Expr::intrinsic(Intrinsic::SetProperty(property), [owner, value], Type::Void))
    }

    /// The operands are the value, the collection and the key.
    fn assign_item(
        &mut self,
        mut operands: [Expr; 3],
        operator: Option<Arithmetic>,
        span: Span,
        temporaries: &mut Vec<Let>,
    ) -> Stmt {
        let is_repeated = operator.is_some() || !operands[1].is_unboxed;
        self.arrange(
            &mut operands,
            if is_repeated { Evaluation::Repeated } else { Evaluation::Reordered },
            temporaries,
        );
        let [value, collection, key] = operands;
        self.mark_changed(&collection);
        let (intrinsic, value) = match operator {
            None => (Intrinsic::SetItem, value),
            Some(_) if value.ty == Type::String => (Intrinsic::AppendToItem, value),
            Some(operator) => {
                let old = item(collection.clone(), key.clone(), &value.ty, span);
                let mut new = arithmetic(operator, old, value, |operation| operation.or_fail(span));
                self.spill(&mut new, temporaries);
                (Intrinsic::SetItem, new)
            }
        };
        Stmt::Evaluate(Expr::intrinsic(intrinsic, [collection, key, value], Type::Void).or_fail(span))
    }
}

fn add_to_sum(sum: LocalId, term: Expr, span: Span) -> Stmt {
    let sum = Expr::local(sum, term.ty.clone());
    if term.ty == Type::Float {
        return Stmt::Update(sum, Arithmetic::Add, term);
    }
    Stmt::Evaluate(Expr::intrinsic(Intrinsic::AddToSum, [sum, term], Type::Void).or_fail(span))
}
