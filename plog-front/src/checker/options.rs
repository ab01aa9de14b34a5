//! Checks the named arguments of a built-in function, as in `load(path, G, source = "payer")`.

use super::builtin::resolve;
use super::types::a;
use super::{Checker, Mention};
use crate::builtins::{BuiltinFunction, OptionDefinition, OptionSet, Signature, option_types};
use crate::checked::{Expr, Type};
use crate::diagnostic::{Diagnostic, offer};
use crate::source::Span;
use crate::syntax::{self, Argument, BinaryOperator, Comparison, ExprKind, Name, Operator};

/// The checked arguments of a call of a built-in function.
pub struct Arguments {
    /// Those before the first option.
    pub positional: Vec<Expr>,
    /// Each option's name and value, in the order written.
    pub options: Vec<(&'static str, Expr)>,
    /// Whether no argument without a name follows an option. If one does, that has been reported.
    pub is_in_order: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn builtin_arguments(&mut self, function: &BuiltinFunction, written: &'a [Argument]) -> Arguments {
        let mut arguments = Arguments { positional: Vec::new(), options: Vec::new(), is_in_order: true };
        let Some(set) = function.options() else {
            arguments.positional.extend(written.iter().map(|argument| self.value_argument(argument)));
            return arguments;
        };
        let mut names: Vec<&Name> = Vec::new();
        for argument in written {
            self.note_option_completion(function, set, argument, &arguments.positional, written);
            if let Some((name, value)) = self.as_option(set, argument) {
                arguments.options.extend(self.option(function, set, name, value, &names));
                names.push(name);
            } else if let Some(first) = names.first() {
                self.value_argument(argument);
                self.report(self.follows_an_option(argument, first));
                arguments.is_in_order = false;
            } else {
                arguments.positional.push(self.value_argument(argument));
            }
        }
        arguments
    }

    /// An argument's name and value. `source == "a"` is reported, and taken for the option: no function that has options
    /// takes a bool in any other way.
    fn as_option(&mut self, set: OptionSet, argument: &'a Argument) -> Option<(&'a Name, &'a syntax::Expr)> {
        let comparison = match argument {
            Argument::Named(name, value) => return Some((name, value)),
            Argument::Value(value) => &value.kind,
            Argument::Property(..) => return None,
        };
        let ExprKind::Binary(Operator { kind: BinaryOperator::Compare(Comparison::Equal), span }, left, value) =
            comparison
        else {
            return None;
        };
        let ExprKind::Variable(name) = &left.kind else { return None };
        set.named(&name.text)?;
        let mended = format!("{} = {}", name.text, self.quote(value.span, "..."));
        let error = Diagnostic::error(*span, format!("`==` compares, and does not give `{}` a value", name.text));
        self.report(error.with_hint(offer("an option takes its value after one `=`", &mended)));
        Some((name, value))
    }

    /// `earlier` are the names of the options before this one.
    fn option(
        &mut self,
        function: &BuiltinFunction,
        set: OptionSet,
        name: &Name,
        written: &'a syntax::Expr,
        earlier: &[&Name],
    ) -> Option<(&'static str, Expr)> {
        let value = self.value(written);
        let Some(option) = set.named(&name.text) else {
            self.report(self.no_such_option(function, set, name));
            return None;
        };
        self.mentions.push((name.span, Mention::Option(option)));
        if let Some(first) = earlier.iter().find(|first| first.text == name.text) {
            let error = Diagnostic::error(name.span, format!("the option `{}` is given twice", name.text));
            self.report(error.with_related(first.span, "it is first given here"));
        }
        if !option_types(option).iter().any(|ty| value.ty.fits(ty)) {
            self.report(self.wrong_option_type(option, &value, written.span));
        }
        Some((option.name, value))
    }

    fn no_such_option(&self, function: &BuiltinFunction, set: OptionSet, name: &Name) -> Diagnostic {
        let text = &name.text;
        let is_parameter = |signature: &&Signature| signature.parameters.iter().any(|each| each.name == text);
        let positional = function.signatures().find(is_parameter);
        let hint = match positional {
            Some(signature) => Some(format!("`{text}` goes in order, with no name: `{}{signature}`", function.name)),
            None => self.did_you_mean(text, set.definitions().iter().map(|option| option.name)),
        };
        Diagnostic::error(name.span, format!("`{}` has no option `{text}`", function.name))
            .with_hints(hint)
            .with_hint(format!("it has {}", set.listed()))
    }

    fn wrong_option_type(&self, option: &OptionDefinition, value: &Expr, span: Span) -> Diagnostic {
        let types = option_types(option);
        let wanted: Vec<_> = types.iter().map(a).collect();
        let message = format!("the option `{}` takes {}, not {}", option.name, wanted.join(" or "), a(&value.ty));
        let conversion = match types {
            [Type::Bool] if value.ty == Type::Int => None,
            [only] => self.undeclared_property_hint(value, only).or_else(|| self.conversion_hint(value, span, only)),
            _ => None,
        };
        Diagnostic::error(span, message).with_hints(conversion).with_hint(format!("`{}`: {}", option.name, option.help))
    }

    fn follows_an_option(&self, argument: &Argument, first_option: &Name) -> Diagnostic {
        let text = self.quote(argument.span(), "...");
        Diagnostic::error(argument.span(), "an argument with no name cannot follow an option").with_hint(format!(
            "move `{text}` before `{}`, or write `name = {text}` if it is an option",
            first_option.text
        ))
    }

    /// The error for a named argument of the program's own function or record, which hides a built-in function.
    pub(super) fn not_an_option(&self, name: &Name) -> Diagnostic {
        Diagnostic::error(name.span, "this calls the program's own function, which takes no named arguments")
            .with_hint(format!("arguments go in order, so leave out `{} =`", name.text))
    }

    /// Offers the options that are not yet given, at an option's name, or at a lone word after all the other arguments.
    fn note_option_completion(
        &mut self,
        function: &BuiltinFunction,
        set: OptionSet,
        argument: &Argument,
        before: &[Expr],
        all: &[Argument],
    ) {
        let is_complete = || resolve(function, &before.iter().map(|value| &value.ty).collect::<Vec<&Type>>()).is_some();
        let name = match argument {
            Argument::Named(name, _) => name,
            Argument::Value(syntax::Expr { kind: ExprKind::Variable(name), .. }) if is_complete() => name,
            _ => return,
        };
        let is_given = |option: &OptionDefinition| {
            all.iter().any(|argument| matches!(argument, Argument::Named(given, _) if given.text == option.name))
        };
        self.note_completion(name, |_| {
            set.definitions().iter().filter(|option| !is_given(option)).map(Mention::Option).collect()
        });
    }
}
