//! Checks calls of built-in functions against the signatures in their table.

use super::types::{a, widen};
use super::{Checker, unknown};
use crate::builtins::Builtin;
use crate::checked::{Expr, ExprKind, Type};
use crate::diagnostic::{Diagnostic, counted};
use crate::source::Span;
use crate::syntax;

impl<'a> Checker<'a> {
    pub(super) fn builtin_call(&mut self, builtin: Builtin, span: Span, written: &'a [syntax::Argument]) -> Expr {
        let arguments: Vec<_> = written.iter().map(|argument| self.value_argument(argument)).collect();
        if builtin.needs_files() && !self.options.files {
            self.report(
                Diagnostic::error(span, format!("`{}` needs the cargo feature `files` of `plog-lang`", builtin.name()))
                    .with_hint("in Cargo.toml, give `plog-lang` its default features, or `features = [\"files\"]`"),
            );
        }
        let types: Vec<_> = arguments.iter().map(|argument| &argument.ty).collect();
        if types.contains(&&Type::Unknown) {
            return unknown(span);
        }
        let Some((wanted, ty)) = resolve(builtin, &types) else {
            return self.reject(self.misfit(builtin, span, &arguments, written));
        };
        let arguments = arguments.into_iter().zip(&wanted).map(|(argument, ty)| widen(argument, ty)).collect();
        Expr { kind: ExprKind::Builtin(builtin, arguments), ty, span }
    }

    /// The error for a call that fits no signature, as exact as its arguments allow.
    fn misfit(&self, builtin: Builtin, span: Span, arguments: &[Expr], written: &[syntax::Argument]) -> Diagnostic {
        let name = builtin.name();
        let types: Vec<_> = arguments.iter().map(|argument| &argument.ty).collect();
        let usage = builtin.signatures().iter().map(|signature| format!("it is called as `{name}{signature}`"));
        let mut counts: Vec<_> = builtin.signatures().iter().map(|signature| signature.parameters.len()).collect();
        if !counts.contains(&types.len()) {
            counts.dedup();
            let most = counted(counts.pop().unwrap_or_default(), "argument");
            let fewer: String = counts.iter().map(|count| format!("{count} or ")).collect();
            let message = format!("`{name}` takes {fewer}{most}, not {}", types.len());
            return Diagnostic::error(span, message).with_hints(usage);
        }
        if let Some(hint) = reordering_hint(builtin, &types) {
            return Diagnostic::error(span, format!("the arguments of `{name}` are in the wrong order"))
                .with_hint(hint);
        }
        if let Some((position, wanted)) = sole_misfit(builtin, &types) {
            return self.mismatch(&arguments[position], written[position].span(), &wanted);
        }
        let given: Vec<_> = types.iter().map(|ty| a(ty)).collect();
        let error = Diagnostic::error(span, format!("`{name}` does not take {}", given.join(" and ")));
        match particular_hint(builtin, &types) {
            Some(hint) => error.with_hint(hint),
            None => error.with_hints(usage),
        }
    }
}

fn resolve(builtin: Builtin, types: &[&Type]) -> Option<(Vec<Type>, Type)> {
    builtin.signatures().iter().find_map(|signature| signature.apply(types))
}

/// Other languages put the collection first, so see whether the call would fit with its first argument last.
fn reordering_hint(builtin: Builtin, types: &[&Type]) -> Option<String> {
    let (first, others) = types.split_first()?;
    let moved = [others, &[first]].concat();
    let signature = builtin.signatures().iter().find(|signature| signature.apply(&moved).is_some())?;
    let names: Vec<_> = signature.parameters.iter().map(|&(_, name)| name).collect();
    Some(format!("the `{first}` comes last: `{}({})`", builtin.name(), names.join(", ")))
}

/// The first argument that does not fit, and the type that it needs, if only one signature can have been meant.
fn sole_misfit(builtin: Builtin, types: &[&Type]) -> Option<(usize, Type)> {
    let is_only_one = builtin.signatures().len() == 1;
    let instances = builtin.signatures().iter().filter_map(|signature| signature.instantiate(types));
    let mut meant =
        instances.map(|(wanted, _)| wanted).filter(|wanted| is_only_one || wanted.last() == types.last().copied());
    let wanted = meant.next().filter(|_| meant.next().is_none())?;
    wanted.into_iter().enumerate().find(|(position, wanted)| !types[*position].fits(wanted))
}

fn particular_hint(builtin: Builtin, types: &[&Type]) -> Option<&'static str> {
    Some(match (builtin, types.last()?) {
        (Builtin::Length, Type::Graph) => "`node_count(G)` and `edge_count(G)` give a graph's size",
        (Builtin::Append, Type::Heap(..)) => "a heap takes `push(item, priority, heap)`",
        (Builtin::Append, Type::Map(..)) => "a map takes `entries[key] = value`",
        (Builtin::Append | Builtin::Remove, Type::Graph) => "change a graph with a graph block: `G { a; del b; }`",
        (Builtin::Sort, Type::List(_)) => {
            "only ints, floats, strings and nodes have an order; a loop can `order by` a key"
        }
        (Builtin::String, _) => "graphs and heaps have no spelling",
        (Builtin::Contains | Builtin::Remove, ty) if !ty.is_comparable() => "heaps cannot be searched or compared",
        _ => return None,
    })
}
