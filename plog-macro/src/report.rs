//! Hands PLOG's errors to rustc, each on its own tokens.

use std::fmt::Write;

use plog_front::{Diagnostic, Position, Sources, Span};
use proc_macro2::TokenStream;
use quote::quote_spanned;

use crate::transcript::Transcript;

/// A `compile_error!`. rustc underlines from its first token to its last, so those get the two ends of the span.
pub(crate) fn compile_error(error: &Diagnostic, sources: &Sources, transcript: &Transcript) -> TokenStream {
    let (message, (first, last)) = match transcript.tokens_of(error.span) {
        Some(tokens) => (message(error, sources, transcript), tokens),
        // rustc cannot show an included file, so the message does.
        None => {
            let rendered = error.render(sources, false);
            let call = proc_macro::Span::call_site();
            (rendered.strip_prefix("error: ").unwrap_or(&rendered).to_owned(), (call, call))
        }
    };
    let mut tokens = quote_spanned!(first.into()=> ::core::compile_error!);
    tokens.extend(quote_spanned!(last.into()=> { #message }));
    tokens
}

fn message(error: &Diagnostic, sources: &Sources, transcript: &Transcript) -> String {
    let place = |span: Span| {
        let Position { line, column } = transcript.position(span).unwrap_or_else(|| sources.position(span));
        format!("{}:{line}:{column}", sources.file(span.file).name)
    };
    let mut message = error.message.clone();
    error.label.iter().for_each(|label| _ = write!(message, "\nnote: {label}"));
    error.related.iter().for_each(|(span, note)| _ = write!(message, "\nnote: {}: {note}", place(*span)));
    error.hints.iter().for_each(|hint| _ = write!(message, "\nhelp: {hint}"));
    message
}
