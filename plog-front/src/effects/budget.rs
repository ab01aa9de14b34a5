//! Bounds the work of propagating effects through calls: the number of functions times the properties that each
//! reaches.

use crate::checked::{FunctionId, Program};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

#[derive(Default)]
pub struct Budget {
    spent: usize,
    /// The function at which it ran out.
    exhausted_by: Option<FunctionId>,
}

impl Budget {
    pub fn is_exhausted(&self) -> bool {
        self.exhausted_by.is_some()
    }

    pub fn spend(&mut self, uses: usize, function: FunctionId) {
        self.spent += uses;
        self.exhausted_by = Some(function).filter(|_| self.spent > limits::USES);
    }

    pub fn report(&self, program: &Program, diagnostics: &mut Diagnostics) {
        let Some(function) = self.exhausted_by else { return };
        // A message cannot point into the library, and the program's own functions come first.
        let span = program[if program[function].is_library() { FunctionId(0) } else { function }].span;
        let message =
            format!("the properties and globals that each function reaches add up to more than {}", limits::USES);
        diagnostics.report(Diagnostic::error(span, message).with_hint("keep related values in one map or list"));
    }
}
