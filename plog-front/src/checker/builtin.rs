//! Checks calls of built-in functions against the signatures in their table.

use super::conversion::widen;
use super::options::Arguments;
use super::types::{ORDERED_TYPES, a};
use super::{Checker, unknown};
use crate::builtins::{Builtin, BuiltinFunction, Effect};
use crate::checked::{Expr, ExprKind, Type};
use crate::diagnostic::{Diagnostic, counted};
use crate::source::Span;
use crate::syntax;

impl<'a> Checker<'a> {
    pub(super) fn builtin_call(
        &mut self,
        function: &BuiltinFunction,
        span: Span,
        written: &'a [syntax::Argument],
    ) -> Expr {
        let Arguments { positional: arguments, options, is_in_order } = self.builtin_arguments(function, written);
        if function.overloads.iter().any(|builtin| builtin.has(Effect::Files)) && !self.options.files {
            self.report(
                Diagnostic::error(span, format!("`{}` needs the cargo feature `files` of `plog-lang`", function.name))
                    .with_hint("in Cargo.toml, give `plog-lang` its default features, or `features = [\"files\"]`"),
            );
        }
        let types: Vec<_> = arguments.iter().map(|argument| &argument.ty).collect();
        if types.contains(&&Type::Unknown) || !is_in_order {
            return unknown(span);
        }
        let Some((builtin, (wanted, ty))) = resolve(function, &types) else {
            return self.reject(self.no_overload_error(function, span, &arguments, &written[..arguments.len()]));
        };
        let arguments = arguments.into_iter().zip(&wanted).map(|(argument, ty)| widen(argument, ty));
        let (names, values): (Vec<_>, Vec<_>) = options.into_iter().unzip();
        Expr::new(ExprKind::Builtin(builtin, arguments.chain(values).collect(), names), ty, span)
    }

    /// The error for a call that fits no signature, as exact as its arguments allow.
    fn no_overload_error(
        &self,
        function: &BuiltinFunction,
        span: Span,
        arguments: &[Expr],
        written: &[syntax::Argument],
    ) -> Diagnostic {
        let name = function.name;
        let types: Vec<_> = arguments.iter().map(|argument| &argument.ty).collect();
        let usage = function.signatures().map(|signature| format!("it is called as `{name}{signature}`"));
        let mut counts: Vec<_> = function.signatures().map(|signature| signature.parameters.len()).collect();
        if !counts.contains(&types.len()) {
            counts.dedup();
            let most = counted(counts.pop().unwrap_or_default(), "argument");
            let fewer: String = counts.iter().map(|count| format!("{count} or ")).collect();
            let message = format!("`{name}` takes {fewer}{most}, not {}", types.len());
            let options =
                function.options().map(|set| format!("after those come its options, by name: {}", set.listed()));
            let has_too_many = function.signatures().all(|signature| signature.parameters.len() < types.len());
            return Diagnostic::error(span, message).with_hints(usage).with_hints(options.filter(|_| has_too_many));
        }
        let texts: Vec<_> = written.iter().map(|argument| self.quote(argument.span(), "...")).collect();
        if let Some(hint) = reordering_hint(function, &types, &texts) {
            return Diagnostic::error(span, format!("the arguments of `{name}` are in the wrong order"))
                .with_hint(hint);
        }
        if let Some((position, wanted)) = sole_mismatch(function, &types) {
            return self.mismatch(&arguments[position], written[position].span(), &wanted);
        }
        let given: Vec<_> = types.iter().map(|ty| a(ty)).collect();
        let error = Diagnostic::error(span, format!("`{name}` does not take {}", given.join(" and ")));
        match particular_hint(function, &types, &texts) {
            Some(hint) => error.with_hint(hint),
            None => error.with_hints(usage),
        }
    }
}

/// The first overload that fits, with the types of its arguments and of its result.
pub fn resolve(function: &BuiltinFunction, types: &[&Type]) -> Option<(Builtin, (Vec<Type>, Type))> {
    function.overloads.iter().find_map(|&builtin| Some((builtin, builtin.row().signature.apply(types)?)))
}

/// Other languages put the collection first, so see whether the call would fit with its first argument last.
fn reordering_hint(function: &BuiltinFunction, types: &[&Type], texts: &[&str]) -> Option<String> {
    let (first, others) = types.split_first()?;
    let moved = [others, &[first]].concat();
    function.signatures().find(|signature| signature.apply(&moved).is_some())?;
    let mended = [&texts[1..], &texts[..1]].concat();
    Some(format!("the `{first}` comes last: `{}({})`", function.name, mended.join(", ")))
}

/// The first argument that does not fit, and the type that it needs, if only one signature can have been meant.
fn sole_mismatch(function: &BuiltinFunction, types: &[&Type]) -> Option<(usize, Type)> {
    let is_only_one = function.overloads.len() == 1;
    let instances = function.signatures().filter_map(|signature| signature.instantiate(types));
    let mut meant =
        instances.map(|(wanted, _)| wanted).filter(|wanted| is_only_one || wanted.last() == types.last().copied());
    let wanted = meant.next().filter(|_| meant.next().is_none())?;
    wanted.into_iter().enumerate().find(|(position, wanted)| !types[*position].fits(wanted))
}

/// `texts` are the arguments as written.
fn particular_hint(function: &BuiltinFunction, types: &[&Type], texts: &[&str]) -> Option<String> {
    let first = texts.first()?;
    let last = texts.last()?;
    Some(match (function.name, types.last()?) {
        ("length", Type::Graph) => format!("`node_count({last})` and `edge_count({last})` give a graph's size"),
        ("append", Type::Heap(..)) => format!("a heap takes `push({first}, priority, {last})`"),
        ("append", Type::Map(..)) => format!("a map takes `{last}[key] = {first}`"),
        ("append", Type::Graph) => format!("add to a graph with a graph block: `{last} {{ {first}; }}`"),
        ("remove", Type::Graph) => format!("to delete a node by its name, write `{last} {{ del {first}; }}`"),
        ("sort", Type::List(_)) => {
            format!("{ORDERED_TYPES}; to sort by a key, write `[each for each in {last} order by ...]`")
        }
        ("sort", Type::Queue(_) | Type::Set(_)) => {
            format!("for a sorted list, write `[each for each in {last} order by each]`")
        }
        ("min" | "max", ty) if ty.is_ordered() && types[0] == *ty => {
            format!("two arguments must be numbers; for other values, write `{}([{first}, {last}])`", function.name)
        }
        ("save_table" | "load_table", Type::List(row)) if let Type::Record(record) = &**row => {
            let is_load = function.name == "load_table";
            let field = record
                .fields
                .iter()
                .find(|field| if is_load { !field.ty.is_scalar() } else { !field.ty.is_printable() })?;
            let cells = if is_load {
                "a cell gives a number, a time, a bool or a string"
            } else {
                "graphs and heaps have no spelling"
            };
            format!("the field `{}` is {}, but {cells}", field.name, a(&field.ty))
        }
        ("save_table" | "load_table", _) => "a table is a list of records, whose fields are its columns".to_owned(),
        ("string", _) => "graphs and heaps have no spelling".to_owned(),
        ("contains" | "remove", ty) if !ty.is_comparable() => "heaps cannot be searched or compared".to_owned(),
        _ => return None,
    })
}
