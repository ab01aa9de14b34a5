//! Writes a whole header, of a loop or of an expression: it chooses the clauses, and keeps track of their rows.

use super::head::Head;
use super::types::Type::{self, List};
use super::writer::Nature::{self, Tame};
use super::writer::{Mark, Variable, Writer};

/// The most rows that a list may be made of, so that lists made of lists cannot grow without end.
const FEW: usize = 12;

/// What is needed of a header's rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// A fixed order. The rows are sorted if they have none.
    Ordered,
    /// A fixed order, and not many.
    Few,
    /// A fixed set of them, in any order.
    All,
    /// Only a fixed number of them.
    Counted,
}

/// The rows that the clauses so far give.
pub struct Rows {
    pub columns: Vec<Variable>,
    /// The columns that come in an unspecified order. A stable sort by all of them fixes the order of the rows.
    pub unordered: Vec<(String, Type)>,
    /// About how many there are.
    pub size: usize,
    /// The graph that they come from, or else any.
    pub graph: String,
    /// What was in scope before the header.
    pub start: Mark,
}

impl Rows {
    pub fn is_ordered(&self) -> bool {
        self.unordered.is_empty()
    }
}

impl Writer {
    /// `body` is given the header's text.
    pub fn for_loop(&mut self, head: &Head, need: Need, body: impl FnOnce(&mut Self, &Rows, &str)) {
        self.scoped(|writer| {
            let outer_total = writer.context.total_since;
            let extra = writer.rng.pick(&[0, 0, 0, 0, 0, 1, 1, 2, 3]);
            let (header, rows) = writer.header(head, need, extra);
            writer.context.total_since = outer_total;
            if !writer.may_have_effects() {
                // Pure code may change no collection that it might not have made.
                let collections = rows.columns.iter().filter(|column| column.ty.is_collection());
                collections.for_each(|column| writer.withhold(&column.name));
            }
            writer.block(&format!("for {header}"), |writer| {
                writer.context.can_break = need != Need::All;
                writer.context.can_continue = true;
                body(writer, &rows, &header);
            });
        });
    }

    /// It has no clauses but `where`, `order by` and `limit`.
    pub fn parallel_for(&mut self, head: &Head, body: impl FnOnce(&mut Self)) {
        self.scoped(|writer| {
            let mut rows = writer.no_rows(head);
            let mut header = writer.extend_rows(&mut rows, head);
            header += &writer.closing_clauses(&mut rows, head, Need::Ordered, false);
            writer.block(&format!("parallel for {header}"), |writer| {
                writer.context.can_break = false;
                writer.context.can_continue = true;
                body(writer);
            });
        });
    }

    /// All that follows `for`, with `extra` clauses of any kind. It leaves the columns in scope, and the context total.
    pub fn header(&mut self, head: &Head, need: Need, extra: usize) -> (String, Rows) {
        let mut rows = self.no_rows(head);
        self.context.total_since.get_or_insert(rows.start);
        let mut text = self.extend_rows(&mut rows, head);
        for _ in 0..extra {
            text += &self.eventually(|writer| writer.clause(&mut rows));
        }
        text += &self.closing_clauses(&mut rows, head, need, true);
        if need == Need::Few && rows.size > FEW {
            text += &format!(" limit {}", self.rng.pick(&[1, 3, 5, FEW]));
        }
        (text, rows)
    }

    fn no_rows(&self, head: &Head) -> Rows {
        Rows { columns: Vec::new(), unordered: Vec::new(), size: 1, graph: head.graph.clone(), start: self.mark() }
    }

    /// Goes on from each row with the items of a head, and gives the head's text.
    pub fn extend_rows(&mut self, rows: &mut Rows, head: &Head) -> String {
        let mut text = head.text(self);
        let known = rows.columns.len();
        head.variables.iter().for_each(|(name, ty)| self.add_column(rows, name, *ty, head.nature));
        if let Some(walk) = &head.walk {
            self.declare(&walk.name, List(&Type::Edge), Tame);
            self.withhold(&walk.name);
            for (summary, ty, nature) in &walk.summaries {
                let name = self.unused_name("summary");
                text += &format!(" let {name} = {summary}");
                self.add_column(rows, &name, *ty, *nature);
            }
        }
        if !head.is_ordered {
            rows.unordered.extend(rows.columns[known..].iter().map(|column| (column.name.clone(), column.ty)));
        }
        rows.size *= head.size;
        self.repeat(head.size);
        text
    }

    pub fn add_column(&mut self, rows: &mut Rows, name: &str, ty: Type, nature: Nature) {
        self.declare(name, ty, nature);
        rows.columns.push(Variable::new(name, ty, nature));
    }

    /// The usual end of a header, each part of which may be missing: `where`, `order by`, `skip` and `limit`.
    fn closing_clauses(&mut self, rows: &mut Rows, head: &Head, need: Need, may_skip: bool) -> String {
        let mut text = String::new();
        if self.rng.one_in(if head.source.contains(" in ") { 5 } else { 3 }) {
            text += &self.where_clause(rows);
        }
        if matches!(need, Need::Ordered | Need::Few) {
            let keys = self.rng.pick(&[0, 0, 0, 0, 1, 1, 2]);
            text += &self.order_clause(rows, keys);
        }
        let may_cut = need == Need::Counted || rows.is_ordered();
        if may_cut && may_skip && self.rng.one_in(12) {
            text += &self.skip_clause(rows);
        }
        match self.rng.below(if need == Need::Counted { 10 } else { 24 }) {
            0 => text += " limit INF",
            1 => text += " limit 100000",
            2..8 if may_cut => text += &self.limit_clause(rows),
            _ => {}
        }
        text
    }
}
