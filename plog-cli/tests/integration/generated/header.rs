//! Writes the header of a `for` loop: its variables, its source and its trailing clauses.

use super::types::ORDERED;
use super::types::Type::{self, Bool, Edge, Int, List, Node, Queue};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

/// The part of a loop before its trailing clauses.
pub struct Head {
    pub variables: Vec<(String, Type)>,
    pub nature: Nature,
    pub source: String,
    /// The graph that it goes over, or else any.
    pub graph: String,
    /// About how many items it has.
    pub size: usize,
    /// Whether the language fixes the order of those.
    pub is_ordered: bool,
}

/// What a loop's body needs of its rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rows {
    /// A fixed order. The loop is sorted if it has none.
    Ordered,
    /// All of them, in any order.
    All,
    /// Only a fixed number of them.
    Counted,
}

impl Writer {
    pub fn head(&mut self) -> Option<Head> {
        let name = self.new_name();
        let graph = self.graph();
        let simple = |ty, nature, source| Head {
            variables: vec![(name.clone(), ty)],
            nature,
            source,
            graph: graph.clone(),
            size: 6,
            is_ordered: true,
        };
        Some(match self.kind_below(16) {
            0 | 1 => simple(Int, Tame, self.filled("<i> % 3..<i> % 4 + 3", 1)),
            2..5 => {
                let ty = self.variable(|variable| variable.ty.is_collection() && !variable.ty.is_heap())?.ty;
                // Pure code cannot tell whose a collection inside another is.
                let member = ty.member().filter(|member| !member.is_collection())?;
                let depth = self.rng.below(2);
                simple(member, if matches!(ty, List(_) | Queue(_)) { Wild } else { Tame }, self.operand(ty, depth))
            }
            5..8 => simple(Node, Tame, graph.clone()),
            8 => Head { size: 30, ..simple(Edge, Tame, graph.clone()) },
            9 | 10 => {
                let pattern = self.pattern(None);
                let (variable, ty) = self.rng.pick(&pattern.variables);
                let source = format!("{} in {}", pattern.text, self.candidates(ty));
                Head { variables: vec![(variable, ty)], ..simple(ty, Tame, source) }
            }
            _ => self.pattern_head(),
        })
    }

    /// A list for a pattern to filter. Only the elements of a top-level graph can match a link.
    fn candidates(&mut self, ty: Type) -> String {
        let list = self.variable(|variable| matches!(variable.ty, List(item) | Queue(item) if *item == ty));
        if let Some(list) = list.filter(|_| self.rng.one_in(2)) {
            return list.name;
        }
        let item = |_| match ty {
            _ if self.rng.one_in(6) => self.value(ty, Wild, 0),
            Node => format!("Top:({})", self.rng.below(6)),
            _ => format!("Top:({} x-> {})", self.rng.below(4), self.rng.below(3)),
        };
        format!("[{}]", (0..5).map(item).collect::<Vec<_>>().join(", "))
    }

    pub fn pattern_head(&mut self) -> Head {
        let graph = self.graph();
        let pattern = self.pattern(Some(&graph));
        let mut variables = pattern.variables;
        let is_large = variables.iter().filter(|(_, ty)| *ty == Node).count() > 4;
        let odds_of_dropping = self.rng.pick(&[1, 2, 2, 100, 100]);
        let kept = self.rng.pick(&variables);
        variables.retain(|variable| *variable == kept || !self.rng.one_in(odds_of_dropping));
        while is_large && variables.len() > 2 {
            variables.remove(self.rng.below(variables.len()));
        }
        let mut text = pattern.text;
        for (edge, _) in variables.iter().filter(|(_, ty)| *ty == Edge && self.rng.one_in(2)) {
            // An edge that is a loop variable needs no colon.
            text = text.replace(&format!(" {edge}:->"), &format!(" {edge}->"));
        }
        let is_ordered = matches!(variables[..], [(_, Node)]);
        Head {
            size: if is_ordered { 6 } else { 40 },
            is_ordered,
            variables,
            nature: Tame,
            source: format!("{text} in {graph}"),
            graph,
        }
    }

    /// `body` is given the header's text.
    pub fn for_loop(&mut self, keyword: &str, head: &Head, rows: Rows, body: impl FnOnce(&mut Self, &str)) {
        let is_parallel = keyword != "for";
        let limit = self.limit(rows);
        let declared: Vec<String> = (head.variables.iter())
            .map(|(name, ty)| format!("{ty}{} {name}", if *ty == Node && self.rng.one_in(12) { ":busy" } else { "" }))
            .collect();
        self.scoped(|writer| {
            for (name, ty) in &head.variables {
                if is_parallel {
                    writer.declare_fixed(name, *ty, head.nature)
                } else {
                    writer.declare(name, *ty, head.nature)
                }
            }
            writer.repeat(head.size);
            let filter = if writer.rng.one_in(if head.source.contains(" in ") { 5 } else { 2 }) {
                format!(" where {}", writer.condition(&head.variables, &format!(" in {}", head.graph)))
            } else {
                String::new()
            };
            let order = if rows == Rows::Ordered { writer.order(head) } else { String::new() };
            let header = format!("{keyword} {} in {}{filter}{order}{limit}", declared.join(", "), head.source);
            writer.block(&header, |writer| {
                writer.context.can_break = !is_parallel && rows != Rows::All;
                writer.context.can_continue = true;
                body(writer, &header);
            });
        });
    }

    fn limit(&mut self, rows: Rows) -> String {
        let odds = if rows == Rows::Counted { 10 } else { 24 };
        let limit = match self.rng.below(odds) {
            0 => "INF".to_owned(),
            1 => "100000".to_owned(),
            _ if rows == Rows::All => return String::new(),
            2 => self.rng.below(2).to_string(),
            3..6 => self.rng.pick(&["2", "3", "5", "12"]).to_owned(),
            6 | 7 => self.index_below("5", 0),
            _ => return String::new(),
        };
        format!(" limit {limit}")
    }

    fn order(&mut self, head: &Head) -> String {
        let mut keys: Vec<String> = self.scoped(|writer| {
            writer.context.is_condition = true;
            let key = |writer: &mut Self| {
                let key = if writer.rng.one_in(3) {
                    let ty = if writer.rng.one_in(4) { Bool } else { writer.rng.pick(&ORDERED) };
                    writer.value(ty, Wild, 2)
                } else {
                    let (name, ty) = writer.rng.pick(&head.variables);
                    writer.number_from(&name, ty)
                };
                key + writer.rng.pick(&["", " desc"])
            };
            (0..writer.rng.pick(&[0, 0, 0, 0, 1, 1, 2])).map(|_| key(writer)).collect()
        });
        for (name, ty) in head.variables.iter().filter(|_| !head.is_ordered) {
            keys.push(if *ty == Node {
                name.clone() + self.rng.pick(&["", "", " desc"])
            } else {
                format!("source({name}), target({name}) desc, label({name})")
            });
        }
        if keys.is_empty() { String::new() } else { format!(" order by {}", keys.join(", ")) }
    }
}
