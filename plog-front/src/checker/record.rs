//! Checks records: their declarations, the calls that make them, and their fields.

use std::collections::HashMap;
use std::sync::Arc;

use super::item::UNREPLACEABLE;
use super::names::declared_twice;
use super::types::{a, depth_of};
use super::{Checker, Mention, unknown};
use crate::checked::{Expr, ExprKind, Field, Record, Type};
use crate::diagnostic::{Diagnostic, counted};
use crate::source::Span;
use crate::syntax::{self, Name};
use crate::{Purpose, limits};

/// The names that the Rust for an embedded program has beside its records.
const TAKEN_IN_RUST: [&str; 2] = ["Program", "Host"];

/// A record that the program declares.
pub struct DeclaredRecord<'a> {
    written: &'a syntax::Record,
    state: State,
}

/// A record is checked when it is first needed, so it comes after those that its fields mention.
enum State {
    Unchecked,
    Checking,
    Checked(Arc<Record>),
    /// It has an error that has been reported.
    Faulty,
}

impl DeclaredRecord<'_> {
    /// Where its name is declared.
    pub fn span(&self) -> Span {
        self.written.name.span
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare_record(&mut self, written: &'a syntax::Record) {
        let name = &written.name;
        let text = &*name.text;
        if UNREPLACEABLE.contains(&text) {
            let error = Diagnostic::error(name.span, format!("the built-in function `{text}` cannot be redefined"));
            return self.report(error.with_hint("a record declares a function of its name: give it another"));
        }
        if self.options.purpose == Purpose::Embed && TAKEN_IN_RUST.contains(&text) {
            let error =
                Diagnostic::error(name.span, format!("an embedded program cannot have a record called `{text}`"));
            self.report(error.with_hint(format!("its Rust has a `{text}` already: give the record another name")));
        }
        match self.records.get(text) {
            Some(earlier) => self.report(declared_twice("record", name, earlier.span())),
            None => _ = self.records.insert(text, DeclaredRecord { written, state: State::Unchecked }),
        }
    }

    /// The record that a name stands for, unless it has an error or there is none. Both have then been reported.
    pub(super) fn record_named(&mut self, name: &Name) -> Option<Arc<Record>> {
        let Some(declared) = self.records.get(&*name.text) else {
            self.report_unknown(name, |checker| checker.unknown_type(name));
            return None;
        };
        let written = declared.written;
        let record = match &declared.state {
            State::Checked(record) => Arc::clone(record),
            State::Unchecked => self.check_record(written)?,
            State::Faulty => return None,
            State::Checking => {
                self.report(
                    Diagnostic::error(written.name.span, format!("the record `{}` contains itself", name.text))
                        .with_related(name.span, "through this field")
                        .with_hint("link the values as nodes of a graph, or keep them in a list and store positions"),
                );
                return None;
            }
        };
        self.mentions.push((name.span, Mention::Record(record.position)));
        Some(record)
    }

    fn unknown_type(&self, name: &Name) -> Diagnostic {
        let text = &*name.text;
        let hint = match text {
            _ if self.kinds.contains_key(text) || self.named_nodes.contains_key(text) => {
                Some(format!("for a node of that kind, write `node:{text}`"))
            }
            "var" | "auto" | "val" | "const" => Some("`let` declares a variable of its value's type".to_owned()),
            "double" | "real" | "number" | "f64" | "f32" => Some("did you mean `float`?".to_owned()),
            "long" | "integer" | "i64" | "i32" | "usize" => Some("did you mean `int`?".to_owned()),
            "boolean" => Some("did you mean `bool`?".to_owned()),
            "str" | "char" | "text" => Some("did you mean `string`?".to_owned()),
            "vertex" => Some("did you mean `node`?".to_owned()),
            "digraph" => Some("did you mean `graph`?".to_owned()),
            "path" | "walk" => Some("a walk is an `edge list`".to_owned()),
            "date" | "datetime" | "timestamp" => {
                Some("a time is an `int`, spelt `time` in a `prop` or a field".to_owned())
            }
            "RETURN" | "Return" => Some("PLOG writes `return` in lower case".to_owned()),
            "WITH" | "with" => Some("a header carries its variables on by itself; `let` adds one".to_owned()),
            "void" => Some("a function with no result has no `return` after its parameters".to_owned()),
            _ => {
                let words = ["int", "float", "bool", "string", "node", "edge", "graph", "multigraph", "time"];
                self.did_you_mean(text, self.records.keys().copied().chain(words))
            }
        };
        Diagnostic::error(name.span, format!("there is no type `{text}`")).with_hints(hint)
    }

    fn check_record(&mut self, written: &'a syntax::Record) -> Option<Arc<Record>> {
        let name = &written.name;
        self.set_state(written, State::Checking);
        self.open_records += 1;
        // Stopping here bounds the recursion. The outermost record is the one that is too deep.
        let fields = (self.open_records <= limits::TYPE_DEPTH).then(|| self.fields(written));
        self.open_records -= 1;
        let Some(fields) = fields else {
            self.report_too_deep(name.span);
            self.set_state(written, State::Faulty);
            return None;
        };
        let position = self.program.records.len();
        let record = Arc::new(Record { position, name: name.text.clone(), span: name.span, fields });
        if !self.is_small_record(&record) {
            self.set_state(written, State::Faulty);
            return None;
        }
        let fields = record.fields.iter().enumerate();
        self.mentions.extend(fields.map(|(field, declared)| (declared.span, Mention::Field(position, field))));
        self.program.records.push(Arc::clone(&record));
        self.set_state(written, State::Checked(Arc::clone(&record)));
        Some(record)
    }

    fn set_state(&mut self, written: &'a syntax::Record, state: State) {
        self.records.insert(&written.name.text, DeclaredRecord { written, state });
    }

    fn fields(&mut self, written: &'a syntax::Record) -> Vec<Field> {
        let mut fields = Vec::new();
        let mut seen = HashMap::new();
        for group in &written.fields {
            let (ty, is_time) = self.field_type(&group.ty);
            let optional = super::types::optional_parts(&group.ty);
            for name in &group.names {
                if let Some(earlier) = seen.insert(&name.text, name.span) {
                    self.report(declared_twice("field", name, earlier));
                }
                fields.push(Field {
                    name: name.text.clone(),
                    span: name.span,
                    ty: ty.clone(),
                    is_time,
                    optional: optional.clone(),
                });
            }
        }
        fields
    }

    /// Records of records can grow exponentially, and whatever compares or prints one must go through all of it.
    fn is_small_record(&mut self, record: &Arc<Record>) -> bool {
        let mut size = 0;
        for field in record.fields.iter().take(limits::FIELDS + 1) {
            size += 1 + fields_inside(&field.ty);
            if size > limits::FIELDS {
                break;
            }
        }
        let describe = |limit| format!("this record has more than {limit} fields, with those of the records in it");
        if !self.is_within(size, limits::FIELDS, record.span, describe, "keep values of one type in a list or a map") {
            return false;
        }
        let is_shallow = depth_of(&Type::Record(Arc::clone(record))) <= limits::TYPE_DEPTH;
        if !is_shallow {
            self.report_too_deep(record.span);
        }
        is_shallow
    }

    /// `Hit(name, score)`
    pub(super) fn construct(&mut self, name: &Name, arguments: &'a [syntax::Argument]) -> Expr {
        let Some(record) = self.record_named(name) else {
            self.check_unmatched_arguments(arguments);
            return unknown(name.span);
        };
        if arguments.len() != record.fields.len() {
            self.check_unmatched_arguments(arguments);
            return self.reject(self.wrong_field_count(&record, name.span, arguments));
        }
        let fields = arguments.iter().zip(&record.fields).map(|(argument, field)| match argument {
            syntax::Argument::Value(value) => self.expect_with(value, &field.ty, |_, _, error| {
                error.with_related(field.span, format!("it goes to the field `{}`", field.name))
            }),
            syntax::Argument::Property(..) | syntax::Argument::Named(..) => self.value_argument(argument),
        });
        Expr::new(ExprKind::Record(fields.collect()), Type::Record(Arc::clone(&record)), name.span)
    }

    fn wrong_field_count(&self, record: &Record, span: Span, arguments: &[syntax::Argument]) -> Diagnostic {
        let name = &record.name;
        let message = format!("`{name}` has {}, not {}", counted(record.fields.len(), "field"), arguments.len());
        let error = Diagnostic::error(span, message).with_related(record.span, "it is declared here");
        let Some(missing) = record.fields.get(arguments.len()..) else { return error };
        let given = arguments.iter().map(|argument| self.quote(argument.span(), "...").to_owned());
        let values: Vec<_> = given.chain(missing.iter().map(|field| format!("NIL({})", field.ty))).collect();
        error.with_hint(format!("a field with no value takes NIL: `{name}({})`", values.join(", ")))
    }

    /// `owner.name`, where the owner is this record.
    pub(super) fn field_of(&mut self, owner: Expr, record: &Record, name: &Name) -> Expr {
        self.note_completion(name, |_| {
            (0..record.fields.len()).map(|field| Mention::Field(record.position, field)).collect()
        });
        let names = || record.fields.iter().map(|field| &*field.name);
        let Some(position) = names().position(|field| field == name.text) else {
            let hint = self.did_you_mean(&name.text, names()).unwrap_or_else(|| {
                format!("it has {}", names().map(|field| format!("`{field}`")).collect::<Vec<_>>().join(", "))
            });
            return self.reject(
                Diagnostic::error(name.span, format!("`{}` has no field `{}`", record.name, name.text))
                    .with_related(record.span, "it is declared here")
                    .with_hint(hint),
            );
        };
        self.mentions.push((name.span, Mention::Field(record.position, position)));
        Expr::new(ExprKind::Field(Box::new(owner), position), record.fields[position].ty.clone(), name.span)
    }

    /// What to do about a value that has no order. `span` is all of it.
    pub(super) fn no_order_hint(&self, ty: &Type, span: Span) -> Option<String> {
        match ty {
            Type::Record(record) => {
                let field = record.fields.iter().find(|field| !field.ty.is_ordered_as_field())?;
                Some(format!("`{}` has no order, because its field `{}` is {}", record.name, field.name, a(&field.ty)))
            }
            _ if ty.is_collection() => Some(format!("for its size, write `length({})`", self.quote(span, "x"))),
            _ => None,
        }
    }
}

/// The fields of the records in a type, at any depth.
fn fields_inside(ty: &Type) -> usize {
    let own = if let Type::Record(record) = ty { record.fields.len() } else { 0 };
    own + ty.parts().map(fields_inside).sum::<usize>()
}
