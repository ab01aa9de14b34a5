//! Hands PLOG's errors and warnings to rustc, each on its own tokens.

use std::fmt::Write;

use plog_front::{Diagnostic, Position, Severity, Sources, Span};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::includes::Disk;
use crate::transcript::Transcript;

pub(crate) struct Reporter<'a> {
    pub sources: &'a Sources,
    pub transcript: &'a Transcript,
    pub disk: &'a Disk<'a>,
}

impl Reporter<'_> {
    /// An item that makes rustc show a diagnostic.
    pub(crate) fn item(&self, diagnostic: &Diagnostic) -> TokenStream {
        let (first, last) = self.tokens_of(diagnostic.span);
        let message = self.message(diagnostic);
        match diagnostic.severity {
            // rustc underlines a `compile_error!` from its first token to its last.
            Severity::Error => {
                let mut tokens = quote_spanned!(first.into()=> ::core::compile_error!);
                tokens.extend(quote_spanned!(last.into()=> { #message }));
                tokens
            }
            // On stable Rust, a macro can warn only by using something deprecated.
            Severity::Warning => {
                let name = quote_spanned!(first.into()=> PLOG_WARNING);
                quote!(const _: () = { #[deprecated = #message] const PLOG_WARNING: () = (); #name };)
            }
        }
    }

    /// A span in an included file is shown at the `include`.
    fn tokens_of(&self, span: Span) -> (proc_macro::Span, proc_macro::Span) {
        let at_include = || self.transcript.tokens_of(self.disk.include_of(&self.sources.file(span.file).path)?);
        let call = proc_macro::Span::call_site();
        self.transcript.tokens_of(span).or_else(at_include).unwrap_or((call, call))
    }

    fn message(&self, diagnostic: &Diagnostic) -> String {
        // rustc cannot show an included file, so the message does.
        if self.transcript.tokens_of(diagnostic.span).is_none() {
            let rendered = diagnostic.render(self.sources, false);
            return rendered.split_once(": ").map_or(&*rendered, |(_severity, rest)| rest).to_owned();
        }
        let mut message = diagnostic.message.clone();
        diagnostic.label.iter().for_each(|label| _ = write!(message, "\nnote: {label}"));
        diagnostic.related.iter().for_each(|(span, note)| _ = write!(message, "\nnote: {}: {note}", self.place(*span)));
        diagnostic.hints.iter().for_each(|hint| _ = write!(message, "\nhelp: {hint}"));
        message
    }

    fn place(&self, span: Span) -> String {
        if let Some((token, _)) = self.transcript.tokens_of(span) {
            return format!("{}:{}:{}", token.file(), token.line(), token.column());
        }
        let Position { line, column } = self.sources.position(span);
        format!("{}:{line}:{column}", self.sources.file(span.file).name)
    }
}
