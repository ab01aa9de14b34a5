//! Emits the code that looks for one match, and stops at the first.

use plog_front::checked::Pattern;
use quote::quote;

use super::candidates::{Head, Need, Setting};
use crate::emit::Emitter;
use crate::emit::code::Code;
use crate::emit::value::Timing;
use crate::plan::{Binding, Level};

impl Emitter<'_> {
    /// Whether a level's checks pass and each of its parts has a match; `None` if there is nothing to test.
    pub(super) fn holds(&mut self, pattern: &Pattern, level: &Level<'_>) -> Option<Code> {
        let mut tests = self.checks(pattern, &level.checks);
        for part in &level.parts {
            let found = self.choose(pattern, &part.choices, |emitter, binding| emitter.search(pattern, binding));
            tests.push(self.remembered(part, found));
        }
        Code::all(tests)
    }

    fn search(&mut self, pattern: &Pattern, binding: &Binding<'_>) -> Code {
        self.declare_all(binding, &[]);
        let Head { binds, values, variables, .. } =
            self.head(pattern, binding, Setting { need: Need::Any, piece: None, next: None });
        if binding.then.is_empty() {
            return values.then(quote!(.exists()));
        }
        let (test, timing) = self.timed(|emitter| {
            emitter
                .framed(&variables, |emitter| emitter.holds(pattern, &binding.then).unwrap_or_else(|| Code::atom(true)))
        });
        if timing < Timing::Fails {
            return values.then(quote!(.exists_where(|#binds| #test)));
        }
        // A fault could not leave a closure.
        let label = self.names.label("found");
        let body = test.flattened(|test| quote!(if #test { break #label true; }));
        Code::block(quote!(#label: { for #binds in #values { #body } false }))
    }
}
