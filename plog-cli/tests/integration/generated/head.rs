//! Writes the head of a loop: its variables and its source, before any clause.

use super::pattern::ARROWS;
use super::types::Type::{self, Edge, Int, List, Node, Queue};
use super::walk::Walk;
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

pub struct Head {
    pub variables: Vec<(String, Type)>,
    /// One more variable, which only its summaries may read.
    pub walk: Option<Walk>,
    pub nature: Nature,
    pub source: String,
    /// The graph that it goes over, or else any.
    pub graph: String,
    /// About how many items it has.
    pub size: usize,
    /// Whether the language fixes the order of those.
    pub is_ordered: bool,
}

impl Head {
    /// One with a few items, in a fixed order.
    pub fn simple(name: &str, ty: Type, source: String, graph: &str) -> Head {
        let variables = vec![(name.to_owned(), ty)];
        Head { variables, walk: None, nature: Tame, source, graph: graph.to_owned(), size: 6, is_ordered: true }
    }

    /// `a, e, b in a e:-> b in G`, with the types of some variables or of all.
    pub fn text(&self, writer: &mut Writer) -> String {
        let odds_of_a_type = writer.rng.pick(&[1, 1, 2, 100]);
        let walk = self.walk.iter().map(|walk| (walk.name.clone(), List(&Edge)));
        let declare = |(name, ty): (String, Type)| {
            let is_over_a_graph = self.source == self.graph || self.source.contains(" in ");
            let needs_a_type = ty == Edge && is_over_a_graph && !self.source.contains(&format!(" {name}:"));
            if ty == Node && writer.rng.one_in(10) {
                format!("node:{} {name}", writer.declared_kind())
            } else if needs_a_type || writer.rng.one_in(odds_of_a_type) {
                format!("{ty} {name}")
            } else {
                name
            }
        };
        let declared: Vec<String> = self.variables.iter().cloned().chain(walk).map(declare).collect();
        format!("{} in {}", declared.join(", "), self.source)
    }
}

impl Writer {
    pub fn head(&mut self) -> Option<Head> {
        let name = self.new_name();
        let graph = self.graph();
        Some(match self.kind_below(18) {
            0 | 1 => Head::simple(&name, Int, self.filled("<i> % 3..<i> % 4 + 3", 1), &graph),
            2..5 => {
                let ty = self.variable(|variable| variable.ty.is_collection() && !variable.ty.is_heap())?.ty;
                // Pure code cannot tell whose a collection inside another is.
                let member = ty.member().filter(|member| !member.is_collection())?;
                let depth = self.rng.below(2);
                let nature = if member == Int || matches!(ty, List(_) | Queue(_)) { Wild } else { Tame };
                Head { nature, ..Head::simple(&name, member, self.operand(ty, depth), &graph) }
            }
            5..8 => Head::simple(&name, Node, graph.clone(), &graph),
            8 => Head { size: 30, ..Head::simple(&name, Edge, graph.clone(), &graph) },
            9 | 10 => {
                let pattern = self.pattern(None);
                let (variable, ty) = self.rng.pick(&pattern.variables);
                Head::simple(&variable, ty, format!("{} in {}", pattern.text, self.candidates(ty)), &graph)
            }
            11 | 12 => self.walk_head()?,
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
        let size = if is_ordered { 6 } else { 40 };
        Head { variables, walk: None, nature: Tame, source: format!("{text} in {graph}"), graph, size, is_ordered }
    }

    /// The neighbours of a node, or the edges to them, or both.
    pub fn neighbours_head(&mut self, node: &str, graph: &str) -> Head {
        let neighbour = self.unused_name("a");
        let edge = self.unused_name("e");
        let labels = self.rng.pick(&["", "", "x", "x|y"]);
        let arrow = self.rng.pick(&ARROWS);
        let kinds = self.kind_test(6);
        let source = |name: &str| format!("{node} {name}{labels}{arrow} {neighbour}{kinds} in {graph}");
        let head = Head::simple(&neighbour, Node, source(""), graph);
        let source = source(&format!("{edge}:"));
        match self.rng.below(4) {
            0 => Head { variables: vec![(edge, Edge)], source, is_ordered: false, ..head },
            1 => Head { variables: vec![(edge, Edge), (neighbour, Node)], source, is_ordered: false, ..head },
            _ => head,
        }
    }
}
