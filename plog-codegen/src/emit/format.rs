//! Emits `print`, `eprint` and `format`, as Rust formats.

use plog_front::checked::{Destination, Expr, FormatPiece, Padding, Placeholder};
use quote::quote;

use super::Emitter;
use super::code::Code;
use super::operands::{Operands, Order, Outcome};
use super::value::{Timing, Value};

impl Emitter<'_> {
    pub(super) fn format(&mut self, whole: &Expr, destination: Destination, pieces: &[FormatPiece]) -> Outcome {
        let (mut template, mut arguments) = (String::new(), Vec::new());
        for piece in pieces {
            match piece {
                FormatPiece::Text(text) => template += &text.replace('{', "{{").replace('}', "}}"),
                FormatPiece::Value(argument, placeholder) => {
                    template += &specifier(*placeholder);
                    arguments.push(self.expression(argument));
                }
            }
        }
        let any_writes = arguments.iter().any(|argument| argument.timing == Timing::Writes);
        let Operands { before, values } =
            self.arranged(arguments, if any_writes { Order::Any } else { Order::Written });
        let values = values.iter().map(shown);
        let text = quote!(#template #(, #values)*);
        let code = match destination {
            Destination::String => return Outcome::stored(Code::atom(quote!(Str::from(format!(#text))))).after(before),
            Destination::Output => quote!(write!(io, #text)),
            Destination::Errors => quote!(io.eprint(format_args!(#text))),
        };
        self.note(Timing::Writes);
        Outcome::stored(self.or_fail(Code::atom(code), whole.span)).after(before)
    }
}

/// A value as something that Rust can display.
pub(super) fn shown(value: &Value) -> Code {
    value.receiver().then(if value.ty.shows_names() { quote!(.shown_in(graphs)) } else { quote!(.shown()) })
}

fn specifier(Placeholder { decimals, width, padding }: Placeholder) -> String {
    let width = match padding {
        _ if width == 0 => String::new(),
        Padding::SpacesBefore => format!(">{width}"),
        Padding::SpacesAfter => format!("<{width}"),
        Padding::Zeros => format!("0{width}"),
    };
    match decimals {
        None if width.is_empty() => "{}".to_owned(),
        None => format!("{{:{width}}}"),
        Some(decimals) => format!("{{:{width}.{decimals}}}"),
    }
}
