//! Chooses a kind of loop, and writes those whose order is fixed and whose body may do anything.

use super::header::Need;
use super::idioms::PATTERN_IDIOMS;
use super::query_idioms::QUERY_IDIOMS;
use super::types::Type::{self, Bool, Edge, Int, List, Node, Queue};
use super::writer::Nature::{Tame, Wild};
use super::writer::Writer;

/// No loop starts in code that is already repeated more often than this.
const HEAVIEST_LOOP: usize = 70;

/// The most that a filtering loop may be repeated.
const HEAVIEST_FILTER: usize = 12;

impl Writer {
    /// A loop with about this many statements in it.
    pub fn any_loop(&mut self, size: usize) -> Option<()> {
        if self.context.weight > HEAVIEST_LOOP {
            return None;
        }
        match self.kind_below(20) {
            0 | 1 => self.while_loop(size),
            2 | 3 => self.parallel_loop(size),
            4 | 5 if self.may_have_effects() => self.editing_loop(),
            6 | 7 if self.may_have_effects() => self.listing_loop(),
            8..11 if self.may_have_effects() => self.opaque_loop(size),
            11 => {
                let idioms = self.rng.pick(&[&PATTERN_IDIOMS[..], &QUERY_IDIOMS]);
                self.idiom(idioms)?;
            }
            _ => self.ordered_loop(size)?,
        }
        Some(())
    }

    fn ordered_loop(&mut self, size: usize) -> Option<()> {
        let head = self.head()?;
        self.for_loop(&head, Need::Ordered, |writer, rows, header| {
            if writer.may_have_effects() && !writer.rng.one_in(3) {
                writer.show(rows.columns.clone());
            }
            writer.loop_body(header, &head.graph, size);
        });
        Some(())
    }

    /// A short loop that shows which items pass its `where`, and may assign a property that the `where` does not read.
    pub fn filtering_loop(&mut self) -> Option<String> {
        if self.context.weight > HEAVIEST_FILTER {
            return None;
        }
        let name = self.unused_name("each");
        let graph = self.graph();
        let (ty, source) = match self.rng.below(8) {
            0 => (Int, "-1..6".to_owned()),
            1 => (Edge, graph.clone()),
            2 | 3 => (Node, format!("{name} x-> next in {graph}")),
            _ => (Node, graph.clone()),
        };
        let condition = self.scoped(|writer| {
            writer.declare_fixed(&name, ty, Tame);
            writer.repeat(6);
            writer.compound_condition(&name, ty, &format!(" in {graph}"))
        });
        let mark = if ty == Int || self.rng.one_in(4) { "" } else { " @.visits = 1;" }.replace('@', &name);
        Some(format!(r#"for {ty} {name} in {source} where {condition} {{ print("%v,", {name});{mark} }} print("\n");"#))
    }

    /// It may disturb the loop's rows, and may jump.
    pub fn loop_body(&mut self, header: &str, graph: &str, size: usize) {
        let disturbs = self.rng.one_in(if header.contains(" where ") { 2 } else { 4 });
        if disturbs {
            self.disturb(header, graph);
        }
        if self.rng.one_in(3) {
            let test = format!("if {}", self.operand(Bool, 1));
            self.block(&test, Self::jump);
        }
        if size > 1 || !disturbs {
            self.statements(size - usize::from(disturbs));
        }
        if self.rng.one_in(6) {
            self.jump();
        }
    }

    /// It often takes its items from a collection, as a search does.
    fn while_loop(&mut self, size: usize) {
        let steps = self.unused_name("steps");
        self.line(&format!("int {steps} = 0;"));
        self.declare_fixed(&steps, Int, Tame);
        let holder = self.own_variable(|variable| matches!(variable.ty, List(Node | Int) | Queue(_) | Type::Heap(..)));
        let (test, taken) = match holder.filter(|_| !self.rng.one_in(4)) {
            Some(list) if matches!(list.ty, List(_)) && self.rng.one_in(2) => {
                (format!("{steps} < length({})", list.name), Some((list.ty, format!("{}[{steps}]", list.name))))
            }
            Some(holder) => {
                (format!("length({}) > 0", holder.name), Some((holder.ty, format!("pop({})", holder.name))))
            }
            None => (self.operand(Bool, 2), None),
        };
        let test = format!("{steps} < 5 and {test}");
        let is_endless = self.rng.one_in(4);
        self.block(&format!("while {}", if is_endless { "true" } else { &test }), |writer| {
            if is_endless {
                writer.line(&format!("if !({test}) {{ break; }}"));
            }
            writer.repeat(5);
            writer.context.can_break = true;
            writer.context.can_continue = true;
            if let Some((ty, value)) = taken.and_then(|(holder, value)| Some((holder.member()?, value))) {
                let name = writer.new_name();
                writer.line(&format!("{ty} {name} = {value};"));
                writer.declare(&name, ty, Wild);
            }
            writer.line(&format!("{steps} += 1;"));
            writer.statements(size);
        });
    }
}
