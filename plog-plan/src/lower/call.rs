//! Lowers calls. All that it knows of a built-in function comes from that one's row.

use plog_front::builtins::{self, Builtin, Fallibility, Gives, Usage};
use plog_front::checked::{self, FunctionId, Parameter, Type, VariableId};
use plog_front::dataflow::Holder;
use plog_front::effects::{Access, Footprint};
use plog_front::source::Span;

use super::Lowering;
use super::expression::handle_fault;
use super::operands::Evaluation;
use crate::physical::{Argument, Effect, Expr, ExprKind, Let, Node, is_copied, location};

impl Lowering<'_> {
    pub(super) fn call(&mut self, whole: &checked::Expr, id: FunctionId, written: &[checked::Argument]) -> Expr {
        let function = &self.program[id];
        let footprint = self.effects.of_function(id);
        let mut values: Vec<Expr> =
            checked::visit::operands(whole).into_iter().map(|value| self.expression(value)).collect();
        let evaluation = if borrows_clash(&values, footprint) { Evaluation::Repeated } else { Evaluation::InOrder };
        let mut temporaries = Vec::new();
        self.arrange(&mut values, evaluation, &mut temporaries);

        let mut values = values.into_iter();
        let arguments = function.parameters.iter().zip(written).filter_map(|pair| match pair {
            (Parameter::Property(parameter), checked::Argument::Property(property, _)) => {
                let is_widened = self.program[*parameter].ty != self.program[*property].ty;
                let argument = if is_widened { Argument::WidenedProperty } else { Argument::Property };
                Some(argument(self.property(*property)))
            }
            (Parameter::Value(parameter), _) => Some(self.value_argument(*parameter, values.next()?)),
            (Parameter::Property(_), checked::Argument::Value(_)) => None,
        });
        let call = Expr::new(ExprKind::Call(id, arguments.collect()), whole.ty.clone())
            .unboxed_if(self.analysis.is_unboxed(Holder::Result(id)))
            .with_effect(if footprint.writes() { Effect::Writes } else { Effect::Fails });
        // Any other callee has given its faults their positions.
        let can_fail_at_the_call = self.effects.is_recursive(id) || function.body.is_none() || function.is_library();
        call.or_fail_at(location(whole.span).filter(|_| can_fail_at_the_call)).after(temporaries)
    }

    fn value_argument(&mut self, parameter: VariableId, value: Expr) -> Argument {
        if self.analysis.is_changed_in_place(parameter) {
            self.mark_changed(&value);
        }
        Argument::Value(value)
    }

    pub(super) fn builtin(
        &mut self,
        whole: &checked::Expr,
        builtin: Builtin,
        written: &[checked::Expr],
        options: &[&'static str],
    ) -> Expr {
        let mut temporaries = Vec::new();
        let (call, nil_tests) = self.builtin_call(whole, builtin, written, options, &mut temporaries);
        let uses_boxed_collection = matches!(&call.kind, ExprKind::Builtin(_, arguments, _)
            if builtin.usages().zip(arguments).any(|(usage, argument)| usage.refuses_nil() && argument.is_boxed_collection()));
        let is_fallible = builtin.row().fallibility == Fallibility::Fallible || uses_boxed_collection;
        let value = if is_fallible { handle_fault(call, whole) } else { call };
        nil_if_any(nil_tests, value).after(temporaries)
    }

    /// A call whose fault is not yet handled. Inside a condition, it comes with the arguments for which NIL gives NIL.
    pub(super) fn builtin_call(
        &mut self,
        whole: &checked::Expr,
        builtin: Builtin,
        written: &[checked::Expr],
        options: &[&'static str],
        temporaries: &mut Vec<Let>,
    ) -> (Expr, Vec<Expr>) {
        let mut arguments: Vec<Expr> = written.iter().map(|argument| self.expression(argument)).collect();
        // Using a boxed collection checks it anyway.
        let needs_check = |usage: Usage, argument: &Expr| {
            usage.refuses_nil() && !argument.is_never_nil && !argument.is_boxed_collection()
        };
        // Each operand's usage, and where the error for a NIL points: at the call, or at an option's own value.
        let option_values = &written[written.len() - options.len()..];
        let usages: Vec<(Usage, Span)> = (builtin.usages().map(|usage| (usage, whole.span)))
            .chain(option_values.iter().map(|value| (Usage::Read, value.span)))
            .collect();
        let has_checks = usages.iter().zip(&arguments).any(|(&(usage, _), argument)| needs_check(usage, argument));
        // All arguments are evaluated before any is checked, and before a boxed collection is borrowed.
        let may_fail = arguments.iter().any(|argument| argument.effect >= Effect::Fails);
        let interferes = arguments.iter().any(Expr::is_boxed_collection) || (has_checks && may_fail);
        let is_repeated = (interferes && arguments.len() > 1) || (has_checks && whole.is_lenient());
        self.arrange(
            &mut arguments,
            if is_repeated { Evaluation::Repeated } else { Evaluation::Reordered },
            temporaries,
        );

        let mut nil_tests = Vec::new();
        let checked = usages.into_iter().zip(arguments).map(|((usage, span), argument)| {
            if usage == Usage::Change {
                self.mark_changed(&argument);
            }
            match (needs_check(usage, &argument), whole.is_lenient()) {
                (true, false) => return argument.not_nil(span),
                (true, true) => nil_tests.push(argument.clone()),
                (false, _) => {}
            }
            argument
        });
        let is_unboxed = builtin.row().gives != Gives::Element && (whole.ty == Type::Bool || whole.ty.is_collection());
        let writes = builtin.usages().any(|usage| usage == Usage::Change)
            || builtin.has(builtins::Effect::InputOutput)
            || builtin.has(builtins::Effect::MakesElements);
        let call = Expr::new(ExprKind::Builtin(builtin, checked.collect(), options.to_vec()), whole.ty.clone())
            .unboxed_if(is_unboxed)
            .with_effect(if writes { Effect::Writes } else { Effect::Reads });
        (call, nil_tests)
    }
}

pub(super) fn nil_if_any(operands: Vec<Expr>, value: Expr) -> Expr {
    let ty = value.ty.clone();
    if operands.is_empty() { value } else { Expr::new(ExprKind::NilIfAny(operands, Box::new(value)), ty) }
}

/// Whether an argument would still be borrowed when another, or the callee, needs what it refers to.
fn borrows_clash(arguments: &[Expr], callee: &Footprint) -> bool {
    arguments.iter().enumerate().any(|(position, argument)| match argument.kind {
        ExprKind::Global(_) => !is_copied(&argument.ty) && callee.globals == Access::Write,
        ExprKind::Local(local) if argument.is_unboxed && argument.ty.is_collection() => {
            arguments[position + 1..].iter().any(|later| Node::Expr(later).uses().contains(&local))
        }
        _ => false,
    })
}
