//! Writes `group by` clauses.

use super::aggregate::Aggregate;
use super::header::Rows;
use super::types::Type::{Bool, Edge, Float, Int, List, Node, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::{Variable, Writer};

/// The most rows that `collect` may take, so that lists made of lists cannot grow without end.
const MOST_COLLECTED: usize = 30;

impl Writer {
    pub fn group_clause(&mut self, rows: &mut Rows) -> String {
        let mut names: Vec<String> = Vec::new();
        let mut keys = Vec::new();
        for _ in 0..self.rng.pick(&[1, 1, 1, 2, 2, 3]) {
            let (name, key) = self.group_key(rows, &names);
            names.push(name);
            keys.push(key);
        }
        let count = self.rng.pick(&[0, 1, 1, 1, 2, 2, 3]);
        let outer = std::mem::replace(&mut self.context.is_in_with, true);
        let calls: Vec<Variable> = (0..count).map(|_| self.eventually(|writer| writer.group_call(rows))).collect();
        for dropped in rows.columns.extract_if(.., |column| !names.contains(&column.name)) {
            self.withhold(&dropped.name);
        }
        rows.unordered.clear();
        let definitions: Vec<String> = calls.into_iter().map(|call| self.group_definition(rows, call)).collect();
        self.context.is_in_with = outer;
        let with = if definitions.is_empty() { String::new() } else { format!(" with {}", definitions.join(", ")) };
        format!(" group by {}{with}", keys.join(", "))
    }

    /// Its name, which is none of those taken, and its text.
    fn group_key(&mut self, rows: &mut Rows, taken: &[String]) -> (String, String) {
        let column = self.rng.pick(&rows.columns);
        // Of `0.0` and `-0.0`, either could stand for the group.
        if column.ty.is_hashable() && !taken.contains(&column.name) && self.rng.one_in(2) {
            return (column.name.clone(), column.name);
        }
        let record = Some(self.rng.pick(&self.records)).filter(|ty| ty.is_ordered()).unwrap_or(Int);
        let ty = self.rng.pick(&[Int, Int, Int, Text, Bool, Float, Node, Edge, record, record]);
        let name = self.new_name();
        let key = format!("{name} = {}", self.comparand(rows, ty));
        self.add_column(rows, &name, ty, Wild);
        (name, key)
    }

    /// An aggregate of a group's rows, with its text for a name.
    fn group_call(&mut self, rows: &Rows) -> Option<Variable> {
        let other = self.any_type();
        let ty = self.rng.pick(&[Int, Int, Int, Int, Float, Float, Text, Node, List(&Int), List(&Node), other]);
        if ty == Int && self.rng.one_in(3) {
            return Some(Variable::new("count()", Int, Tame));
        }
        let aggregate = Aggregate::giving(ty, &mut self.rng)?;
        let is_too_long = aggregate == Aggregate::Collect && rows.size > MOST_COLLECTED;
        if is_too_long || aggregate.needs_an_order() && !rows.is_ordered() {
            return None;
        }
        let call = format!("{aggregate}({})", self.aggregated(aggregate, ty, rows));
        Some(Variable::new(&call, ty, aggregate.nature()))
    }

    /// `name = value`, where the value may join the call with the keys and the earlier names.
    fn group_definition(&mut self, rows: &mut Rows, call: Variable) -> String {
        let Variable { name: call, ty, nature, .. } = call;
        let value = match (self.rng.below(8), ty, nature) {
            (0, Int, Tame) => format!("{call} * 2 - count() + ({} ?? 0)", self.small_int(rows)),
            (1, _, Wild) => format!("{call} ?? {}", self.row_value(rows, ty)),
            (2, _, Wild) => format!("{call} if count() > 1 else {}", self.row_value(rows, ty)),
            _ => call,
        };
        // An aggregate's argument could not tell such a name from an outer one that it hid.
        let name = self.unused_name("tally");
        self.add_column(rows, &name, ty, nature);
        format!("{name} = {value}")
    }
}
