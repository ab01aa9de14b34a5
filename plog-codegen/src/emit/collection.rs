//! Emits the operations on collections, for both those that are bare and those that are shared.

use plog_front::builtins::Builtin;
use plog_front::checked::{Expr, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::code::Code;
use super::operands::{Operands, Order, Outcome};
use super::operator::Computed;
use super::value::{Timing, Value};

/// How a method uses its collection, and whether it gives a `Result`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Look,
    TryToLook,
    Change,
    TryToChange,
}

impl Emitter<'_> {
    /// `collection.method`. The method's arguments must be stable if the collection is shared.
    pub(super) fn apply(&mut self, collection: &Value, usage: Use, method: TokenStream) -> Computed {
        self.with_collection(collection, usage, |items| items.then(quote!(.#method)))
    }

    /// [`Emitter::apply`], for any code that is made from a bare collection.
    pub(super) fn with_collection(
        &mut self,
        collection: &Value,
        usage: Use,
        code: impl FnOnce(Code) -> Code,
    ) -> Computed {
        let changes = matches!(usage, Use::Change | Use::TryToChange);
        let can_fail = matches!(usage, Use::TryToLook | Use::TryToChange);
        if changes {
            self.note(Timing::Writes);
        }
        if collection.bare {
            let code = code(collection.receiver());
            return if can_fail { Computed::Checked(code) } else { Computed::Always(code) };
        }
        let items = self.scoped(|emitter| emitter.names.local("items"));
        let (access, code) = (if changes { quote!(write) } else { quote!(read) }, code(Code::atom(&items)));
        let flatten = can_fail.then(|| quote!(.flatten()));
        Computed::Checked(collection.receiver().then(quote!(.#access(|#items| #code) #flatten)))
    }

    /// `collection[key]`, which fails even in a condition.
    pub(super) fn index(&mut self, whole: &Expr, collection: &Expr, key: &Expr) -> Outcome {
        let values = vec![self.expression(collection), self.expression(key)];
        let order = if values[0].is_shared() { Order::Repeated } else { Order::Any };
        let Operands { before, values } = self.arranged(values, order);
        Outcome::stored(self.item(&values[0], &values[1], whole.span)).after(before)
    }

    pub(super) fn item(&mut self, collection: &Value, key: &Value, span: plog_front::source::Span) -> Code {
        let (index, key) = (&key.code, key.key());
        let item = match collection.ty {
            Type::List(_) => self.apply(collection, Use::TryToLook, quote!(item(#index))),
            _ => self.apply(collection, Use::Look, quote!(value(#key))),
        };
        self.strict(item, span)
    }

    /// The value of an operation whose fault is always an error.
    pub(super) fn strict(&mut self, computed: Computed, span: plog_front::source::Span) -> Code {
        match computed {
            Computed::Always(code) => code,
            Computed::Checked(result) => self.or_fail(result, span),
        }
    }

    /// A built-in whose last argument is a collection.
    pub(super) fn collection_builtin(&mut self, whole: &Expr, builtin: Builtin, values: &[Value]) -> Outcome {
        let (first, collection) = (&values[0], &values[values.len() - 1]);
        let (item, key) = (first.stored(), first.key());
        let (usage, method) = match (builtin, &collection.ty) {
            (Builtin::Append, Type::List(_)) => (Use::Change, quote!(push(#item))),
            (Builtin::Append, Type::Queue(_)) => (Use::Change, quote!(push_back(#item))),
            (Builtin::Append, _) => (Use::TryToChange, quote!(add(#item))),
            (Builtin::Push, _) => {
                let priority = &values[1].code;
                (Use::TryToChange, quote!(push(#item, #priority)))
            }
            (Builtin::Pop, Type::List(_)) => (Use::Change, quote!(pop_last())),
            (Builtin::Pop, Type::Queue(_)) => (Use::Change, quote!(pop_first())),
            (Builtin::Pop, _) => (Use::Change, quote!(pop())),
            (Builtin::Peek, Type::List(_)) => (Use::Look, quote!(peek_last())),
            (Builtin::Peek, Type::Queue(_)) => (Use::Look, quote!(peek_first())),
            (Builtin::Peek, _) => (Use::Look, quote!(peek())),
            (Builtin::Remove, _) => (Use::Change, quote!(discard(#key))),
            (Builtin::Contains, _) => (Use::Look, quote!(has(#key))),
            (Builtin::Clear, _) => (Use::Change, quote!(clear())),
            (Builtin::Sort, _) => (Use::Change, quote!(sort_values())),
            (Builtin::Reverse, _) => (Use::Change, quote!(reverse())),
            (Builtin::Copy, _) => (Use::Look, quote!(clone())),
            _ => (Use::Look, quote!(length())),
        };
        let computed = self.apply(collection, usage, method);
        self.outcome(whole, computed, matches!(builtin, Builtin::Contains | Builtin::Copy))
    }

    /// The outcome of a built-in, whose fault is NIL inside a condition.
    pub(super) fn outcome(&mut self, whole: &Expr, computed: Computed, bare: bool) -> Outcome {
        match computed {
            Computed::Always(code) => Outcome { code, bare },
            Computed::Checked(result) if bare && self.analysis.conditions.contains(whole) => {
                Outcome::stored(result.then(if whole.ty == Type::Bool {
                    quote!(.ok())
                } else {
                    quote!(.map(Shared::new).or_nil())
                }))
            }
            Computed::Checked(result) => Outcome { code: self.fallible(result, whole), bare },
        }
    }
}
