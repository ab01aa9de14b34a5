//! Checks written types, with what their spellings say.

use super::Checker;
use crate::checked::{GraphClass, Optional, Type};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, TypeKind};

/// What `<` and `sort` take, for a hint.
pub const ORDERED_TYPES: &str = "only numbers, strings, nodes and records have an order";

impl Checker<'_> {
    /// A type with an error anywhere in it is unknown as a whole.
    pub(super) fn ty(&mut self, written: &syntax::Type) -> Type {
        self.valid_type(written).filter(|ty| self.is_shallow_enough(ty, written.span)).map_or(Type::Unknown, |ty| *ty)
    }

    /// The type of a parameter or a result, which may end in `?`.
    pub(super) fn boundary_type(&mut self, written: &syntax::Type) -> Type {
        self.ty(without_question_mark(written))
    }

    /// The type of a record's field, and whether it is spelt `time`.
    pub(super) fn field_type(&mut self, written: &syntax::Type) -> (Type, bool) {
        let is_time = matches!(without_question_mark(written).kind, TypeKind::Time);
        (if is_time { Type::Int } else { self.boundary_type(written) }, is_time)
    }

    pub(super) fn is_shallow_enough(&mut self, ty: &Type, span: Span) -> bool {
        let is_shallow = depth_of(ty) <= limits::TYPE_DEPTH;
        if !is_shallow {
            self.report_too_deep(span);
        }
        is_shallow
    }

    pub(super) fn report_too_deep(&mut self, span: Span) {
        let message =
            format!("this has collections or records inside one another more than {} deep", limits::TYPE_DEPTH);
        self.report(
            Diagnostic::error(span, message).with_hint("keep the inner ones in one list, and store their positions"),
        );
    }

    fn valid_type(&mut self, written: &syntax::Type) -> Option<Box<Type>> {
        Some(Box::new(match &written.kind {
            TypeKind::Int => Type::Int,
            TypeKind::Time => {
                let error = Diagnostic::error(written.span, "`time` is a type only for a top-level `prop` or a field");
                self.report(error.with_hint("write `int`: a time is one, which counts milliseconds since 1970 began"));
                Type::Int
            }
            TypeKind::Float => Type::Float,
            TypeKind::Bool => Type::Bool,
            TypeKind::String => Type::String,
            TypeKind::Node(kind) => {
                kind.iter().for_each(|name| _ = self.kind_meaning(name));
                Type::Node
            }
            TypeKind::Edge => Type::Edge,
            TypeKind::Graph(class) => {
                self.note_graph_class(*class);
                Type::Graph
            }
            TypeKind::Record(name) => Type::Record(self.record_named(name)?),
            TypeKind::Optional(inner) => {
                let plain = self.quote(inner.span, "T");
                self.report(
                    Diagnostic::error(
                        written.span,
                        "`?` stands only on a parameter, a result, a field or a list's element",
                    )
                    .with_hint(format!(
                        "write `{plain}`: any value can be NIL, and `?` only makes it an `Option` in Rust"
                    )),
                );
                return self.valid_type(inner);
            }
            TypeKind::List(element) => Type::List(self.valid_type(without_question_mark(element))?),
            TypeKind::Queue(element) => Type::Queue(self.valid_type(element)?),
            TypeKind::Set(element) => Type::Set(self.key_type(element, "a set's element")?),
            TypeKind::Map(key, value) => Type::Map(self.key_type(key, "a map's key")?, self.valid_type(value)?),
            TypeKind::Heap(item, priority) => Type::Heap(
                self.key_type(item, "a heap's item")?,
                self.type_for(priority, "a heap's priority", Type::is_number, "`int` or `float`")?,
            ),
        }))
    }

    /// Adds a spelling of `graph` to those of the program, and gives what it says.
    pub(super) fn note_graph_class(&mut self, written: syntax::GraphClass) -> GraphClass {
        self.program.graph_classes.is_multi |= written.multi;
        self.program.graph_classes.is_undirected |= written.undirected;
        class(written)
    }

    fn key_type(&mut self, written: &syntax::Type, role: &str) -> Option<Box<Type>> {
        self.type_for(written, role, Type::is_key, "`int`, `bool`, `string`, `node` or `edge`, or a record of those")
    }

    pub(super) fn property_type(&mut self, written: &syntax::Type) -> Type {
        let choices = "`int`, `float`, `bool`, `string`, `node` or `edge`";
        self.type_for(written, "a property", is_property_type, choices).map_or(Type::Unknown, |ty| *ty)
    }

    fn type_for(
        &mut self,
        written: &syntax::Type,
        role: &str,
        is_allowed: fn(&Type) -> bool,
        choices: &str,
    ) -> Option<Box<Type>> {
        let ty = self.valid_type(written)?;
        if is_allowed(&ty) {
            return Some(ty);
        }
        let mut error = Diagnostic::error(written.span, format!("{role} cannot be {}", a(&ty)));
        if let Type::Record(record) = &*ty
            && let Some(field) = record.fields.iter().find(|field| !is_allowed(&field.ty))
        {
            error = error.with_related(field.span, format!("this field is {}", a(&field.ty)));
        }
        self.report(error.with_hint(format!("it can be {choices}")));
        None
    }
}

/// How many collections and records lie inside one another in a type.
pub fn depth_of(ty: &Type) -> usize {
    ty.parts().map(|part| 1 + depth_of(part)).max().unwrap_or(0)
}

fn without_question_mark(written: &syntax::Type) -> &syntax::Type {
    if let TypeKind::Optional(inner) = &written.kind { inner } else { written }
}

/// Where a type has a `?`.
pub fn optional_parts(mut written: &syntax::Type) -> Optional {
    let mut optional = Optional::default();
    for lists_around in 0.. {
        if matches!(written.kind, TypeKind::Optional(_)) {
            optional.0.insert(lists_around);
        }
        let TypeKind::List(element) = &without_question_mark(written).kind else { break };
        written = element;
    }
    optional
}

/// How a type is spelt, if it is `graph`.
pub fn class_of(written: &syntax::Type) -> GraphClass {
    if let TypeKind::Graph(spelling) = without_question_mark(written).kind {
        class(spelling)
    } else {
        GraphClass::default()
    }
}

fn class(written: syntax::GraphClass) -> GraphClass {
    GraphClass { is_multi: written.multi, is_undirected: written.undirected }
}

pub fn is_property_type(ty: &Type) -> bool {
    ty.is_scalar() || matches!(ty, Type::Node | Type::Edge)
}

/// A type with its article, for a message: "an `int`", "a `node list`".
pub fn a(ty: &Type) -> String {
    let name = ty.to_string();
    format!("{} `{name}`", if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) { "an" } else { "a" })
}
