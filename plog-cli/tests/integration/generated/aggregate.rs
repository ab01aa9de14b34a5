//! Writes aggregates and list expressions.

use std::fmt;

use super::head::Head;
use super::header::{Need, Rows};
use super::pattern::HEAVIEST_QUERY;
use super::types::Type::{self, Float, Int, List, Node, Queue, Set, Text};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;
use crate::support::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aggregate {
    Count,
    Sum,
    Mean,
    Median,
    Min,
    Max,
    First,
    Collect,
}

use Aggregate::{Collect, Count, First, Max, Mean, Median, Min, Sum};

impl Aggregate {
    pub fn giving(ty: Type, rng: &mut Rng) -> Option<Aggregate> {
        let choices: &[Aggregate] = match ty {
            Int => &[Count, Count, Sum, Sum, Sum, Min, Max, First],
            Float => &[Sum, Sum, Mean, Mean, Median, Median, Min, Max, First],
            List(_) => &[Collect],
            _ if ty.is_collection() || ty == Type::Graph => return None,
            _ if ty.is_ordered() => &[Min, Max, First],
            _ => &[First],
        };
        Some(rng.pick(choices))
    }

    pub fn needs_an_order(self) -> bool {
        matches!(self, First | Collect)
    }

    pub fn nature(self) -> Nature {
        if matches!(self, Count | Sum | Collect) { Tame } else { Wild }
    }
}

impl fmt::Display for Aggregate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Writer {
    /// Such as `sum(x for ...)`. It is wild.
    pub fn aggregate(&mut self, ty: Type) -> Option<String> {
        let node = self.variable(|variable| variable.ty == Node).filter(|_| self.rng.one_in(3));
        self.aggregate_around(node.as_ref().map(|node| node.name.as_str()), ty)
    }

    /// One over the neighbours of a node, or else over anything.
    pub fn aggregate_around(&mut self, node: Option<&str>, ty: Type) -> Option<String> {
        let aggregate = Aggregate::giving(ty, &mut self.rng)?;
        let need = match aggregate {
            Collect => Need::Few,
            First => Need::Ordered,
            _ => Need::All,
        };
        let head = self.inner_head(node)?;
        let inside = self.comprehension(&head, need, |writer, rows| writer.aggregated(aggregate, ty, rows));
        Some(format!("{aggregate}({inside})"))
    }

    /// `[x for ...]`
    pub fn list_expression(&mut self, item: Type) -> Option<String> {
        let head = self.inner_head(None)?;
        Some(format!("[{}]", self.comprehension(&head, Need::Few, |writer, rows| writer.row_value(rows, item))))
    }

    /// A statement that shows an aggregate or a list expression.
    pub fn shown_query(&mut self) -> Option<String> {
        let record = self.rng.pick(&self.records);
        let ty = self.rng.pick(&[Int, Int, Int, Float, Float, Text, Node, record, record]);
        Some(match self.rng.below(5) {
            0 | 1 if ty == record => format!(r#"save_table("-", {});"#, self.list_expression(ty)?),
            0 | 1 => format!(r#"print("%v\n", {});"#, self.list_expression(ty)?),
            _ => format!(r#"print("%v\n", {});"#, self.aggregate(ty)?),
        })
    }

    /// The argument of an aggregate that gives a type.
    pub fn aggregated(&mut self, aggregate: Aggregate, ty: Type, rows: &Rows) -> String {
        let value = match (aggregate, ty) {
            (Count, _) if self.rng.one_in(2) => self.rng.pick(&rows.columns).name,
            (Count, _) => {
                let record = self.rng.pick(&self.records);
                let counted = self.rng.pick(&[Int, Int, Float, Text, Node, record]);
                self.row_value(rows, counted)
            }
            (Sum, Int) => self.small_int(rows),
            (Mean | Median, _) if self.rng.one_in(2) => self.small_int(rows),
            (Sum | Mean | Median, _) => self.exact_float(rows),
            (Min | Max, _) => self.comparand(rows, ty),
            (Collect, List(&item)) => self.row_value(rows, item),
            (First | Collect, _) => self.row_value(rows, ty),
        };
        if self.rng.one_in(if aggregate == Count { 2 } else { 5 }) { format!("distinct {value}") } else { value }
    }

    /// Such as `max(c)`, of a list, a queue or a set. It is wild.
    pub fn collection_aggregate(&mut self, ty: Type) -> Option<String> {
        if self.context.is_in_with || self.context.is_guard {
            return None;
        }
        let is_average = ty == Float && !self.rng.one_in(3);
        let wanted = if is_average { Int } else { ty };
        let holds = |holder: Type| matches!(holder, List(item) | Queue(item) | Set(item) if *item == wanted);
        let collection = self.variable(|variable| holds(variable.ty))?.name;
        // Large ints would overflow, or be rounded in an order that the language leaves open.
        let if_small = "if (min(@) ?? 0) > -999 and (max(@) ?? 0) < 999 else -1";
        let form = match ty {
            Float if is_average => format!("({}(@) {if_small})", self.rng.pick(&[Mean, Median])),
            Float => format!("({}(@) + 0.0)", self.rng.pick(&[Min, Max])),
            Int if self.rng.one_in(2) => format!("(sum(@) {if_small})"),
            _ if ty.is_ordered() && ty.is_hashable() => format!("{}(@)", self.rng.pick(&[Min, Max])),
            _ => return None,
        };
        Some(form.replace('@', &collection))
    }

    /// The head of a header inside an expression.
    fn inner_head(&mut self, node: Option<&str>) -> Option<Head> {
        if self.context.weight > HEAVIEST_QUERY || self.context.is_guard {
            return None;
        }
        self.scoped(|writer| {
            // A source may hold a header of its own, but not without end.
            writer.repeat(2);
            let graph = writer.graph();
            node.map(|node| writer.neighbours_head(node, &graph)).or_else(|| writer.head())
        })
    }

    /// `x for ...`
    fn comprehension(&mut self, head: &Head, need: Need, value: impl FnOnce(&mut Self, &Rows) -> String) -> String {
        self.scoped(|writer| {
            let extra = writer.rng.pick(&[0, 0, 0, 0, 1, 1, 1, 2, 3]);
            let (header, rows) = writer.header(head, need, extra);
            format!("{} for {header}", value(writer, &rows))
        })
    }
}
