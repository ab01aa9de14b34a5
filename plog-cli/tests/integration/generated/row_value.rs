//! Writes values that depend on a header's row. All are wild, and none can fail.
//!
//! The properties `size` and `amount` are there to be added up: the one is from 1 to 4, the other a positive number of
//! quarters, and either may be missing.

use super::header::Rows;
use super::types::Type::{self, Bool, Edge, Float, Int, Node, Record, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::Writer;

impl Writer {
    pub fn row_value(&mut self, rows: &Rows, ty: Type) -> String {
        let column = self.rng.pick(&rows.columns);
        let has_properties = matches!(column.ty, Node | Edge) && column.nature == Tame;
        let form = match (ty, self.rng.below(6)) {
            (Record(record), 1..) => return self.construction(record, |writer, field| writer.row_value(rows, field)),
            (_, 1..4) if column.ty == ty => "@",
            (Int, 1..) => return self.small_int(rows),
            (Float, 1..) => return self.exact_float(rows),
            (Bool, 1..4) if has_properties => "@.flag",
            (Bool, 1..) => return format!("(({} ?? 0) > 1)", self.small_int(rows)),
            (Text, 1 | 2) if has_properties => self.rng.pick(&["@.kind", "@.kind", "string(@.w)"]),
            (Text, 3) if has_properties && column.ty == Edge => "label(@)",
            (Text, 1..) => "string(@)",
            (Node, 1..) if has_properties && column.ty == Edge => self.rng.pick(&["source(@)", "target(@)"]),
            (Node, 1..) if column.ty == Node => "@",
            (Node, 1..) => return format!("{}:(({}))", rows.graph, self.small_int(rows)),
            (Edge, 1..) if column.ty == Node => return format!("{}:(({}) x-> 0)", rows.graph, column.name),
            _ if ty.is_collection() => return self.value(ty, Tame, 1),
            _ => return self.value(ty, Wild, 2),
        };
        form.replace('@', &column.name)
    }

    /// Any number of these add up without overflow.
    pub fn small_int(&mut self, rows: &Rows) -> String {
        let column = self.rng.pick(&rows.columns);
        let form = match (column.ty, column.nature) {
            _ if self.rng.one_in(10) => return self.surely(|writer| writer.value(Int, Tame, 2)),
            (Node, Tame) if self.rng.one_in(4) => self.rng.pick(&["out_degree(@, #)", "count(@ -> _ in #)"]),
            (Node | Edge, Tame) => self.rng.pick(&["@.size", "@.size", "@.size", "((@.size ?? 0) - 2)"]),
            (Int, Tame) => self.rng.pick(&["@", "@", "(@ % 3)", "(@ if @ != 2 else NIL(int))"]),
            (Int, Wild) => "max(-9, min(9, @ ?? 0))",
            _ => "length(string(@))",
        };
        form.replace('@', &column.name).replace('#', &rows.graph)
    }

    /// Any number of these add up to the same in any order.
    pub fn exact_float(&mut self, rows: &Rows) -> String {
        let column = self.rng.pick(&rows.columns);
        if matches!(column.ty, Node | Edge) && column.nature == Tame && !self.rng.one_in(4) {
            return format!("{}.amount", column.name);
        }
        format!("(float({}) / 4)", self.small_int(rows))
    }

    /// A value that no other is equal to without being the same, as `-0.0` is to `0.0`.
    pub fn comparand(&mut self, rows: &Rows, ty: Type) -> String {
        match ty {
            Float if self.rng.one_in(3) => format!("({} + 0.0)", self.row_value(rows, ty)),
            Float => self.exact_float(rows),
            Record(record) if !ty.is_hashable() => {
                self.construction(record, |writer, field| writer.comparand(rows, field))
            }
            _ => self.row_value(rows, ty),
        }
    }
}
