//! The record types that a program declares.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Optional, Type};
use crate::source::Span;

/// `record Hit { string name; float score; }`. Two are the same type only if they are one declaration.
#[derive(Debug)]
pub struct Record {
    /// Its position in [`Program::records`](super::Program::records).
    pub position: usize,
    /// Its name as written.
    pub name: String,
    /// Where the name is declared.
    pub span: Span,
    /// Its fields, in order.
    pub fields: Vec<Field>,
}

/// One field of a record.
#[derive(Debug)]
pub struct Field {
    /// Its name as written.
    pub name: String,
    /// Where it is declared.
    pub span: Span,
    /// Its type.
    pub ty: Type,
    /// Whether it is an `int` that is spelt `time`.
    pub is_time: bool,
    /// Where its type has a `?`.
    pub optional: Optional,
}

impl PartialEq for Record {
    fn eq(&self, other: &Record) -> bool {
        self.position == other.position
    }
}

impl Eq for Record {}

impl PartialOrd for Record {
    fn partial_cmp(&self, other: &Record) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Record {
    fn cmp(&self, other: &Record) -> Ordering {
        self.position.cmp(&other.position)
    }
}

impl Hash for Record {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.position.hash(hasher);
    }
}
