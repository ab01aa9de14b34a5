//! Emits calls of the program's own functions, and of the library's.

use plog_front::checked::{Argument, Expr, ExprKind, FunctionId, Parameter, VariableId};
use plog_front::effects::{Access, Footprint};
use quote::quote;

use super::Emitter;
use super::code::Code;
use super::function::state_arguments;
use super::names::Symbol;
use super::operands::{Operands, Order, Outcome};
use super::value::{Form, Timing, Value};

impl Emitter<'_> {
    pub(super) fn call(&mut self, whole: &Expr, id: FunctionId, arguments: &[Argument]) -> Outcome {
        let (function, footprint) = (&self.program[id], self.effects.of_function(id));
        let by_value: Vec<(VariableId, &Expr)> = (function.parameters.iter().zip(arguments))
            .filter_map(|pair| {
                if let (Parameter::Value(parameter), Argument::Value(value)) = pair {
                    Some((*parameter, value))
                } else {
                    None
                }
            })
            .collect();
        let values: Vec<Value> = by_value.iter().map(|(_, value)| self.expression(value)).collect();
        let order = if self.borrows_clash(&by_value, &values, footprint) { Order::Repeated } else { Order::Written };
        let Operands { before, values } = self.arranged(values, order);
        let mut values = by_value.iter().zip(values).map(|(&(parameter, _), value)| self.passed(parameter, &value));
        let passed: Vec<Code> = (function.parameters.iter().zip(arguments))
            .filter_map(|pair| match pair {
                (Parameter::Property(parameter), Argument::Property(property, _)) => {
                    let widen = (self.program[*parameter].ty != self.program[*property].ty).then(|| quote!(.widened()));
                    let name = self.property(*property);
                    Some(Code::atom(quote!(#name #widen)))
                }
                _ => values.next(),
            })
            .collect();

        // The state comes last, so that it is borrowed only when the other arguments are done with it.
        let (name, state) = (self.names.of(Symbol::Function(id)), state_arguments(footprint));
        let result = Code::atom(quote!(#name(#(#passed,)* #(#state),*)));
        self.note(if writes(footprint) { Timing::Writes } else { Timing::Fails });
        let can_fail_at_the_call = self.effects.is_recursive(id) || function.body.is_none() || function.is_library();
        let code = if can_fail_at_the_call { self.or_fail(result, whole.span) } else { result.then(quote!(?)) };
        Outcome { code, bare: self.result_is_bare(id) }.after(before)
    }

    /// A value, in the form that a parameter takes.
    pub(super) fn passed(&self, parameter: VariableId, value: &Value) -> Code {
        let bare = self.is_bare(parameter);
        if self.form_of(parameter) != Form::Reference {
            value.held(bare)
        } else if value.bare && !bare {
            value.stored().prefixed(quote!(&))
        } else if self.is_changed_in_place(parameter) {
            value.borrowed_mut()
        } else {
            value.borrowed()
        }
    }

    /// Whether an argument would still be borrowed when another, or the callee, needs what it refers to.
    fn borrows_clash(&self, arguments: &[(VariableId, &Expr)], values: &[Value], callee: &Footprint) -> bool {
        arguments.iter().zip(values).enumerate().any(|(position, ((_, argument), value))| match argument.kind {
            ExprKind::Variable(_) if value.timing > Timing::Stable => {
                value.form == Form::Place && callee.globals == Access::Write
            }
            ExprKind::Variable(variable) if value.bare && value.ty.is_collection() => {
                arguments[position + 1..].iter().any(|(_, later)| later.mentions(variable))
            }
            _ => false,
        })
    }
}

/// Whether code takes any of the state, or any collection, as `&mut`.
pub(super) fn writes(footprint: &Footprint) -> bool {
    [footprint.graphs, footprint.properties, footprint.globals].contains(&Access::Write)
        || footprint.input_output
        || footprint.host
        || !footprint.collections_changed.is_empty()
}
