//! Checks calls of built-in functions against the signatures in their table.

use super::types::{a, widen};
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
        let arguments: Vec<_> = written.iter().map(|argument| self.value_argument(argument)).collect();
        if function.overloads.iter().any(|builtin| builtin.has(Effect::Files)) && !self.options.files {
            self.report(
                Diagnostic::error(span, format!("`{}` needs the cargo feature `files` of `plog-lang`", function.name))
                    .with_hint("in Cargo.toml, give `plog-lang` its default features, or `features = [\"files\"]`"),
            );
        }
        let types: Vec<_> = arguments.iter().map(|argument| &argument.ty).collect();
        if types.contains(&&Type::Unknown) {
            return unknown(span);
        }
        let Some((builtin, (wanted, ty))) = resolve(function, &types) else {
            return self.reject(self.no_overload_error(function, span, &arguments, written));
        };
        let arguments = arguments.into_iter().zip(&wanted).map(|(argument, ty)| widen(argument, ty)).collect();
        Expr::new(ExprKind::Builtin(builtin, arguments), ty, span)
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
            return Diagnostic::error(span, message).with_hints(usage);
        }
        if let Some(hint) = reordering_hint(function, &types) {
            return Diagnostic::error(span, format!("the arguments of `{name}` are in the wrong order"))
                .with_hint(hint);
        }
        if let Some((position, wanted)) = sole_mismatch(function, &types) {
            return self.mismatch(&arguments[position], written[position].span(), &wanted);
        }
        let given: Vec<_> = types.iter().map(|ty| a(ty)).collect();
        let error = Diagnostic::error(span, format!("`{name}` does not take {}", given.join(" and ")));
        match particular_hint(function, &types) {
            Some(hint) => error.with_hint(hint),
            None => error.with_hints(usage),
        }
    }
}

/// The first overload that fits, with the types of its arguments and of its result.
fn resolve(function: &BuiltinFunction, types: &[&Type]) -> Option<(Builtin, (Vec<Type>, Type))> {
    function.overloads.iter().find_map(|&builtin| Some((builtin, builtin.row().signature.apply(types)?)))
}

/// Other languages put the collection first, so see whether the call would fit with its first argument last.
fn reordering_hint(function: &BuiltinFunction, types: &[&Type]) -> Option<String> {
    let (first, others) = types.split_first()?;
    let moved = [others, &[first]].concat();
    let signature = function.signatures().find(|signature| signature.apply(&moved).is_some())?;
    let names: Vec<_> = signature.parameters.iter().map(|parameter| parameter.name).collect();
    Some(format!("the `{first}` comes last: `{}({})`", function.name, names.join(", ")))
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

fn particular_hint(function: &BuiltinFunction, types: &[&Type]) -> Option<&'static str> {
    Some(match (function.name, types.last()?) {
        ("length", Type::Graph) => "`node_count(G)` and `edge_count(G)` give a graph's size",
        ("append", Type::Heap(..)) => "a heap takes `push(item, priority, heap)`",
        ("append", Type::Map(..)) => "a map takes `entries[key] = value`",
        ("append" | "remove", Type::Graph) => "change a graph with a graph block: `G { a; del b; }`",
        ("sort", Type::List(_)) => "only ints, floats, strings and nodes have an order; a loop can `order by` a key",
        ("string", _) => "graphs and heaps have no spelling",
        ("contains" | "remove", ty) if !ty.is_comparable() => "heaps cannot be searched or compared",
        _ => return None,
    })
}
