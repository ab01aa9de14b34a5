//! Checks `print`, `eprint` and `format`: splits the format into pieces, and gives each placeholder its argument.

use super::conversion::widen;
use super::specifier::{Forms, Segment, Specifier, is_plain, segments, specifiers};
use super::types::a;
use super::{Checker, unknown};
use crate::checked::{Destination, Expr, ExprKind, FormatPiece, Placeholder, Type};
use crate::diagnostic::{Diagnostic, counted};
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Name};

/// Where the function of this name sends its text, if it is one of the three.
pub fn destination(name: &str) -> Option<Destination> {
    match name {
        "print" => Some(Destination::Output),
        "eprint" => Some(Destination::Errors),
        "format" => Some(Destination::String),
        _ => None,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn format(&mut self, destination: Destination, name: &Name, written: &'a [syntax::Argument]) -> Expr {
        let Some((text, span)) = written.first().and_then(string_literal) else {
            let span = written.first().map_or(name.span, syntax::Argument::span);
            let value = written.first().map_or("value", |value| self.quote(value.span(), "value"));
            return self.reject(
                Diagnostic::error(span, format!("`{}` takes a string literal first", name.text))
                    .with_hint(format!("for a value alone, write `{}(\"%v\", {value})`", name.text)),
            );
        };
        let values: Vec<_> = written[1..].iter().map(|value| (self.value_argument(value), value.span())).collect();
        let describe = |limit| format!("this format is given more than {limit} values");
        let is_short = self.is_within(values.len(), limits::ARGUMENTS, name.span, describe, "split it into several");
        if !is_short || values.iter().any(|(value, _)| value.ty == Type::Unknown) {
            return unknown(name.span);
        }
        let segments = self.segments_for(text, span, &values);
        let placeholders = specifiers(&segments).count();
        if placeholders != values.len() {
            return self.reject(miscount(&segments, placeholders, values.len(), span));
        }
        let mut values = values.into_iter();
        let pieces = segments.into_iter().filter_map(|segment| match segment {
            Segment::Text(text) => Some(FormatPiece::Text(text)),
            Segment::Specifier(specifier) => values.next().map(|value| self.fill(specifier, span, value)),
        });
        let ty = if destination == Destination::String { Type::String } else { Type::Void };
        Expr::new(ExprKind::Format(destination, pieces.collect()), ty, name.span)
    }

    /// A format that the report's language accepts keeps the meaning that it has there.
    fn segments_for<'t>(&mut self, text: &'t str, span: Span, values: &[(Expr, Span)]) -> Vec<Segment<'t>> {
        let plain = segments(text, Forms::Plain);
        let extended = segments(text, Forms::Extended);
        let types = values.iter().map(|(value, _)| Some(value.ty.clone()));
        if !specifiers(&plain).map(Specifier::ty).eq(types) {
            return extended;
        }
        if plain != extended {
            let form = specifiers(&extended).map(|specifier| specifier.text).find(|&text| !is_plain(text));
            let hint = match form {
                Some(_) => "to use it as a placeholder, give it an argument",
                None => "for one `%`, write one: a `%` that starts no placeholder is plain text",
            };
            self.report(
                Diagnostic::warning(span, format!("`{}` is printed as it stands here", form.unwrap_or("%%")))
                    .with_label("the arguments fit `%b`, `%d` and `%s` alone, so no other form counts")
                    .with_hint(hint),
            );
        }
        plain
    }

    fn fill(&mut self, specifier: Specifier, format: Span, (value, span): (Expr, Span)) -> FormatPiece {
        let Specifier { text, placeholder, .. } = specifier;
        if placeholder.width.max(placeholder.decimals.unwrap_or(0)) > Placeholder::LARGEST {
            let message = format!("a placeholder's width and decimals can be at most {}", Placeholder::LARGEST);
            self.report(Diagnostic::error(format, message));
        }
        let wanted = specifier.ty().unwrap_or_else(|| value.ty.clone());
        if !value.ty.is_printable() {
            let error = Diagnostic::error(span, format!("{} cannot be printed", a(&value.ty)));
            self.report(error.with_hint("graphs and heaps have no spelling: print what is in it, one by one"));
        } else if !value.ty.fits(&wanted) {
            let letter = match value.ty {
                Type::Bool => 'b',
                Type::Int => 'd',
                Type::Float => 'f',
                Type::String => 's',
                _ => 'v',
            };
            self.report(
                Diagnostic::error(span, format!("`{text}` takes {}, but this is {}", a(&wanted), a(&value.ty)))
                    .with_hints(self.undeclared_property_hint(&value, &wanted))
                    .with_hint(format!("the placeholder for {} is `%{letter}`", a(&value.ty))),
            );
        }
        FormatPiece::Value(widen(value, &wanted), placeholder)
    }
}

fn string_literal(argument: &syntax::Argument) -> Option<(&str, Span)> {
    let syntax::Argument::Value(value) = argument else { return None };
    let syntax::ExprKind::String(text) = &value.unbracketed().kind else { return None };
    Some((text, value.span))
}

fn miscount(segments: &[Segment], placeholders: usize, values: usize, span: Span) -> Diagnostic {
    let has_text = |part| segments.iter().any(|segment| matches!(segment, Segment::Text(text) if text.contains(part)));
    let hint = (values > placeholders && (placeholders == 0 || has_text("%") || has_text("{}")))
        .then_some("the placeholders are `%d`, `%f`, `%s`, `%b`, and `%v` for any value");
    let message = format!("this format takes {}, not {values}", counted(placeholders, "value"));
    Diagnostic::error(span, message).with_hints(hint)
}
