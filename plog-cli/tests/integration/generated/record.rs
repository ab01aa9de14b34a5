//! Writes what makes, reads and shows records.
//!
//! A tame record is not NIL, and neither are its collections. Its other fields are wild.

use super::names::tokens;
use super::types::Type::{self, List, Record};
use super::types::{RECORDS, RecordType};
use super::writer::Nature::{Tame, Wild};
use super::writer::{Variable, Writer};

impl Writer {
    /// Declares the records that the text so far needs.
    pub fn declare_records(&mut self) {
        for record in RECORDS.iter().rev() {
            if tokens(&self.text).contains(&record.to_string().as_str()) {
                let field = |&(name, ty): &(&str, Type)| match name {
                    "when" => format!("time {name}; "),
                    _ => format!("{ty} {name}; "),
                };
                let fields: String = record.fields().iter().map(field).collect();
                self.line(&format!("record {record} {{ {fields}}}"));
            }
        }
    }

    /// `Hit(a, b)`, with a value of each field's type.
    pub fn construction(&mut self, record: &RecordType, mut value: impl FnMut(&mut Self, Type) -> String) -> String {
        let values: Vec<String> = record.fields.iter().map(|&(_, ty)| value(self, ty)).collect();
        format!("{}({})", record.name, values.join(", "))
    }

    /// A tame one.
    pub fn new_record(&mut self, record: &RecordType, depth: usize) -> String {
        self.construction(record, |writer, ty| {
            // Records with equal fields must meet often.
            let nature = if ty.is_collection() || !writer.rng.one_in(3) { Tame } else { Wild };
            let ty = if ty == Type::Float && writer.rng.one_in(4) { Type::Int } else { ty };
            writer.value(ty, nature, depth)
        })
    }

    /// A field of some type. It is wild.
    pub fn field(&mut self, ty: Type, depth: usize) -> Option<String> {
        let has_one = |holder: Type| holder.fields().iter().any(|&(_, field)| field == ty);
        let holder = match self.variable(|variable| has_one(variable.ty)) {
            Some(variable) => variable.ty,
            None => Some(self.rng.pick(&self.records)).filter(|&holder| has_one(holder) && self.rng.one_in(3))?,
        };
        let (name, _) = holder.fields().iter().find(|&&(_, field)| field == ty)?;
        Some(format!("{}.{name}", self.operand(holder, depth)))
    }

    /// A statement that changes a collection through a record's field, and shows all that may share it.
    pub fn change_through_a_field(&mut self) -> Option<String> {
        let collection_of = |ty: Type| ty.fields().iter().copied().rfind(|(_, field)| field.is_collection());
        let holder = self.variable(|variable| collection_of(variable.ty).is_some())?;
        let (field, ty) = collection_of(holder.ty)?;
        let change = self.change_of(Variable::new(&format!("{}.{field}", holder.name), ty, Tame))?;
        let other = self.variable(|variable| variable.ty == ty).map_or("0".to_owned(), |variable| variable.name);
        Some(format!(r#"if {0} != NIL({1}) {{ {change} print("%v %v\n", {0}, {other}); }}"#, holder.name, holder.ty))
    }

    /// A statement that compares a record with another, and shows one of its fields.
    pub fn shown_record(&mut self) -> Option<String> {
        let Variable { name, ty, .. } = self.variable(|variable| matches!(variable.ty, Record(_)))?;
        let (field, _) = self.rng.pick(ty.fields());
        let operator = if ty.is_ordered() { self.rng.pick(&["==", "<", ">="]) } else { "==" };
        let other = self.operand(ty, 1);
        Some(format!(r#"if {name} != NIL({ty}) {{ print("%v %v\n", {name}.{field}, {name} {operator} {other}); }}"#))
    }

    /// A statement that writes a list of records to standard output.
    pub fn table(&mut self) -> Option<String> {
        let rows = self.variable(|variable| matches!(variable.ty, List(Record(_))))?;
        let has_no_nil = format!("!contains(NIL({}), {})", rows.ty.member()?, rows.name);
        let test = if self.takes_a_risk(5) { "true" } else { &has_no_nil };
        Some(format!(r#"if {test} {{ save_table("-", {}); }}"#, rows.name))
    }
}
