//! Turns a function's doc comment into rustdoc that stays text.

use plog_front::checked::Function;
use proc_macro2::TokenStream;
use quote::quote;

/// The attributes that document a function's method.
pub fn documentation(function: &Function) -> TokenStream {
    let mut lines: Vec<String> = function.documentation.iter().map(|line| line.replace(is_refused, " ")).collect();
    if lines.is_empty() {
        lines.push(format!(" The PLOG function `{}`.", function.name));
    }
    // `cargo test` would take a block of code for Rust, and run it.
    let may_have_code = lines.iter().any(|line| ["```", "~~~", "    ", "\t"].iter().any(|start| line.contains(start)));
    if may_have_code { quote!(#(#[cfg_attr(not(doctest), doc = #lines)])*) } else { quote!(#(#[doc = #lines])*) }
}

/// rustc refuses a comment that holds a bare carriage return, or a character that changes the direction of text.
fn is_refused(character: char) -> bool {
    matches!(character, '\r' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
