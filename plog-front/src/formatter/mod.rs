//! Prints a syntax tree in the one standard layout.
//!
//! The tree is walked in the order of its tokens. If it was parsed from a text, each token is copied from there with the
//! comments before it, so only white space can change. Of the old layout two things are kept: where there is a blank
//! line, and that a short block stood on one line.

mod expression;
mod graph;
mod header;
mod item;
mod layout;
mod original;
mod printer;
mod statement;

use original::Original;
use printer::Printer;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::FileId;
use crate::syntax::Item;
use crate::{lexer, parser};

/// One file's text in the standard layout. Lines end as its first one does.
///
/// ```
/// let text = plog_front::format(plog_front::FileId(0), "graph G{a knows->b;}// two people");
/// assert_eq!(text.unwrap(), "graph G { a knows-> b; } // two people\n");
/// ```
///
/// # Errors
/// The syntax errors, if there are any.
pub fn format(file: FileId, text: &str) -> Result<String, Vec<Diagnostic>> {
    let items = parser::parse(file, text)?;
    let original = lexer::lex(file, text, &mut Diagnostics::default()).map(|lexed| Original::new(text, lexed));
    let is_windows = text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
    Ok(lay_out(&items, original, if is_windows { "\r\n" } else { "\n" }))
}

/// The text of a tree that was built some other way, with the brackets that its operators need.
pub fn print(items: &[Item]) -> String {
    lay_out(items, None, "\n")
}

fn lay_out(items: &[Item], original: Option<Original>, line_end: &str) -> String {
    let mut printer = Printer::new(original);
    printer.items(items);
    layout::render(&printer.finish(), line_end)
}
