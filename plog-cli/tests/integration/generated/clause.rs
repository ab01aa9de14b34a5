//! Writes each kind of clause. Every text starts with a space.

use super::header::Rows;
use super::types::ORDERED;
use super::types::Type::{self, Bool, Edge, Float, Int, Node, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::Writer;

/// The most that a `for` clause may be repeated.
const HEAVIEST_FOR: usize = 40;
/// The most that a `for` clause with any head at all may be repeated.
const HEAVIEST_FREE_FOR: usize = 6;

impl Writer {
    pub fn clause(&mut self, rows: &mut Rows) -> Option<String> {
        Some(match self.kind_below(14) {
            0 | 1 => self.where_clause(rows),
            2 => self.order_clause(rows, 1),
            3 => {
                let keys = self.rng.below(2);
                self.order_clause(rows, keys) + &self.limit_clause(rows)
            }
            4 => self.order_clause(rows, 0) + &self.skip_clause(rows),
            5..8 => {
                let definitions: Vec<String> = (0..self.rng.pick(&[1, 1, 2])).map(|_| self.definition(rows)).collect();
                format!(" let {}", definitions.join(", "))
            }
            8..11 => self.for_clause(rows)?,
            _ => self.group_clause(rows),
        })
    }

    pub fn where_clause(&mut self, rows: &Rows) -> String {
        let columns: Vec<(String, Type)> = rows.columns.iter().map(|column| (column.name.clone(), column.ty)).collect();
        let in_graph = format!(" in {}", rows.graph);
        let count = if columns.len() > 1 && self.rng.one_in(5) { 2 } else { 1 };
        let conditions: Vec<String> = (0..count).map(|_| self.condition(&columns, &in_graph)).collect();
        format!(" where {}", conditions.join(" and "))
    }

    /// It has this many keys of any kind, and then those that fix the order. With none of either it is empty.
    pub fn order_clause(&mut self, rows: &mut Rows, count: usize) -> String {
        let mut keys: Vec<String> = (0..count).map(|_| self.sort_key(rows) + self.rng.pick(&["", " desc"])).collect();
        for (name, ty) in rows.unordered.drain(..) {
            let form = match ty {
                Edge if !self.has_multigraphs() && self.rng.one_in(2) => "source(@), target(@) desc, label(@)",
                // Only a record orders edges, and so tells parallel ones apart.
                Edge => self.rng.pick(&["Via(@)", "Via(@) desc"]),
                _ => self.rng.pick(&["@", "@", "@ desc"]),
            };
            keys.push(form.replace('@', &name));
        }
        if keys.is_empty() { String::new() } else { format!(" order by {}", keys.join(", ")) }
    }

    fn sort_key(&mut self, rows: &Rows) -> String {
        self.scoped(|writer| {
            writer.context.is_condition = true;
            writer.eventually(|writer| {
                let column = writer.rng.pick_late(&rows.columns)?;
                Some(match writer.rng.below(10) {
                    0 | 1 => {
                        let ty = if writer.rng.one_in(4) { Bool } else { writer.rng.pick(&ORDERED) };
                        writer.value(ty, Wild, 2)
                    }
                    2 => {
                        let ty = writer.rng.pick(&writer.records);
                        ty.is_ordered().then(|| writer.row_value(rows, ty))?
                    }
                    3 => {
                        let ty = writer.rng.pick(&[Int, Int, Float, Node]);
                        writer.aggregate(ty)?
                    }
                    4..7 if column.ty.is_ordered() => column.name,
                    _ => writer.number_from(&column.name, column.ty),
                })
            })
        })
    }

    pub fn limit_clause(&mut self, rows: &mut Rows) -> String {
        let amount = self.amount(rows, &["0", "1", "1", "2", "2", "3", "3", "5", "12"]);
        format!(" limit {amount}")
    }

    pub fn skip_clause(&mut self, rows: &Rows) -> String {
        let literals: &[&str] = if self.rng.one_in(12) { &["INF", "100000"] } else { &["0", "1", "1", "2", "3"] };
        format!(" skip {}", self.amount(rows, literals))
    }

    /// One of some literals, or a small int that is computed from what is outside the header.
    fn amount(&mut self, rows: &Rows, literals: &[&str]) -> String {
        if !self.rng.one_in(4) {
            return self.rng.pick(literals).to_owned();
        }
        self.hiding(rows.start, |writer| match writer.context.is_condition {
            // A condition does not forgive a NIL amount.
            true => writer.surely(|writer| writer.index_below("5", 1)),
            false => writer.index_below("5", 1),
        })
    }

    /// `name = value`, for `let`.
    fn definition(&mut self, rows: &mut Rows) -> String {
        let name = self.new_name();
        let ty = if self.rng.one_in(2) { self.rng.pick(&[Int, Int, Float, Text, Node]) } else { self.any_type() };
        let ty = if ty.is_heap() { Int } else { ty };
        let (value, nature) = if ty.is_collection() || self.rng.one_in(4) {
            (self.surely(|writer| writer.value(ty, Tame, 2)), Tame)
        } else {
            (self.row_value(rows, ty), Wild)
        };
        self.add_column(rows, &name, ty, nature);
        format!("{name} = {value}")
    }

    fn for_clause(&mut self, rows: &mut Rows) -> Option<String> {
        let node = self.rng.pick_late(&rows.columns).filter(|column| column.ty == Node);
        let head = match node {
            _ if self.context.weight > HEAVIEST_FOR => return None,
            Some(node) if !self.rng.one_in(4) => self.neighbours_head(&node.name, &rows.graph),
            _ if self.context.weight <= HEAVIEST_FREE_FOR => self.head()?,
            _ => self.head().filter(|head| !head.source.contains(" in ") && head.size < 10)?,
        };
        Some(format!(" for {}", self.extend_rows(rows, &head)))
    }
}
