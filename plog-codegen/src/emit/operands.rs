//! Keeps PLOG's order of evaluation, and keeps the borrow checker content, by moving operands into `let`s.
//!
//! Most operations need none of that, and keep their operands where a person would write them.

use plog_front::checked::{Expr, Type};
use plog_front::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Precedence};
use super::value::{Form, Timing, Value, is_copied};
use super::{Emitter, types};

/// Operands that are longer than this together, in characters, are easier to read as `let`s.
const LONGEST_INLINE: usize = 44;

/// How an operation's Rust form takes its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// As they are written, and borrowing nothing meanwhile but the operands themselves.
    Written,
    /// In another order, or while some of the state is borrowed.
    Any,
    /// Some of them twice, or inside a closure.
    Repeated,
}

/// The values that an operation works on, and the statements that must come before it.
pub(super) struct Operands {
    pub(super) before: TokenStream,
    pub(super) values: Vec<Value>,
}

/// The code of an operation, and whether that gives a bare value.
pub(super) struct Outcome {
    pub(super) code: Code,
    pub(super) bare: bool,
}

impl Outcome {
    /// One that gives its value as a collection or a property would hold it.
    pub(super) fn stored(code: Code) -> Outcome {
        Outcome { code, bare: false }
    }

    /// One that gives a Rust `bool`, or a collection that is not shared.
    pub(super) fn bare(code: Code) -> Outcome {
        Outcome { code, bare: true }
    }

    pub(super) fn after(self, statements: TokenStream) -> Outcome {
        Outcome { code: self.code.after(statements), ..self }
    }
}

impl Emitter<'_> {
    pub(super) fn operands<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>, order: Order) -> Operands {
        let values = expressions.into_iter().map(|expression| self.expression(expression)).collect();
        self.arranged(values, order)
    }

    pub(super) fn arranged(&mut self, values: Vec<Value>, order: Order) -> Operands {
        let count = |timing| values.iter().filter(|value| value.timing >= timing).count();
        let must_settle = match order {
            // What only reads may be a global, which would still be borrowed when a later operand changes it.
            Order::Written => values
                .iter()
                .skip_while(|value| value.timing != Timing::Reads)
                .any(|value| value.timing == Timing::Writes),
            Order::Any => count(Timing::Writes) > 0 || count(Timing::Fails) > 1,
            Order::Repeated => true,
        };
        let width: usize =
            values.iter().filter(|value| value.timing > Timing::Stable).map(|value| value.code.width()).sum();
        let must_settle = must_settle || (width > LONGEST_INLINE && !self.nest.is_open());
        let mut before = TokenStream::new();
        let values = if must_settle {
            values.into_iter().map(|value| self.settled(value, &mut before)).collect()
        } else {
            values
        };
        Operands { before, values }
    }

    /// Evaluates a value now, unless it cannot change.
    pub(super) fn settled(&mut self, value: Value, before: &mut TokenStream) -> Value {
        if value.timing == Timing::Stable {
            return value;
        }
        let name = self.names.local(match value.ty {
            _ if let Some(property) = value.property => &self.program[property].name,
            Type::String => "text",
            Type::Node => "node",
            Type::Edge => "edge",
            Type::Graph => "handle",
            _ if value.ty.is_collection() => "collection",
            _ => "value",
        });
        let mutable = (value.bare && value.ty.is_collection()).then(|| quote!(mut));
        before.extend(value.owned().flattened(|code| quote!(let #mutable #name = #code;)));
        let form = if is_copied(&value.ty) { Form::Owned } else { Form::Place };
        Value { code: Code::atom(name), form, timing: Timing::Stable, ..value }
    }

    /// The same value, after a check that it is not NIL.
    pub(super) fn present(&mut self, value: &Value, span: Span) -> Value {
        if value.never_nil {
            return value.clone();
        }
        let (check, form) = match value.ty {
            Type::Bool => (quote!(.truth()), Form::Owned),
            _ if is_copied(&value.ty) => (quote!(.present()), Form::Owned),
            _ => (quote!(.checked()), Form::Reference),
        };
        let code = self.or_fail(value.receiver().then(check), span);
        let bare = value.bare || value.ty == Type::Bool;
        Value { code, form, never_nil: true, bare, timing: value.timing.max(Timing::Fails), ..value.clone() }
    }

    /// The value in a `Result`. A fault is an error at the expression, or NIL inside a condition.
    pub(super) fn fallible(&mut self, result: Code, whole: &Expr) -> Code {
        if self.analysis.conditions.contains(whole) {
            result.then(quote!(.or_nil()))
        } else {
            self.or_fail(result, whole.span)
        }
    }

    /// Emits an operation for which a NIL among the operands from position `first_required` on is an error,
    /// or inside a condition gives NIL.
    pub(super) fn refusing_nil(
        &mut self,
        whole: &Expr,
        values: Vec<Value>,
        first_required: usize,
        operation: impl FnOnce(&mut Self, &[Value]) -> Outcome,
    ) -> Outcome {
        let is_lenient = self.analysis.conditions.contains(whole);
        let is_doubtful = |position: usize, value: &Value| position >= first_required && !value.never_nil;
        let has_doubts = values.iter().enumerate().any(|(position, value)| is_doubtful(position, value));
        let repeats = values.iter().any(Value::is_shared) && values.len() > 1 || (is_lenient && has_doubts);
        let Operands { before, mut values } = self.arranged(values, if repeats { Order::Repeated } else { Order::Any });
        let mut nil_tests = Vec::new();
        for (position, value) in values.iter_mut().enumerate() {
            if !is_doubtful(position, value) {
                continue;
            }
            if is_lenient {
                nil_tests.push(value.receiver().then(quote!(.is_nil())));
            } else if !value.is_shared() {
                // Using a shared collection checks it anyway.
                *value = self.present(value, whole.span);
            }
        }
        let mut outcome = operation(self, &values);
        if is_lenient && outcome.bare && (whole.ty.is_collection() || !nil_tests.is_empty()) {
            let (wrap, code) = (if whole.ty == Type::Bool { quote!(Some) } else { quote!(Shared::new) }, outcome.code);
            outcome = Outcome::stored(Code::atom(quote!(#wrap(#code))));
        }
        if let Some(is_nil) =
            nil_tests.into_iter().reduce(|left, right| left.binary(quote!(||), Precedence::Or, &right))
        {
            let (nil, code) = (types::nil(&whole.ty), outcome.code.into_body());
            outcome.code = Code::block(quote!(if #is_nil { #nil } else { #code }));
        }
        outcome.after(before)
    }
}
