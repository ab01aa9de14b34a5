//! Writes patterns of every form, loose enough that most match something.

use super::names::tokens;
use super::shape::Shape;
use super::types::Type::{self, Edge, Int, Node, Text};
use super::walk::HEAVIEST_ALL;
use super::writer::Nature::Tame;
use super::writer::{Mark, Writer};

/// The most that a query may be repeated.
pub const HEAVIEST_QUERY: usize = 40;
/// The most that a cyclic or large pattern may be repeated.
const HEAVIEST_LARGE_PATTERN: usize = 6;
const LABELS: [&str; 11] = ["", "", "", "", "x", "x", "x", "x", "y", "x|y", r#""x"|z"#];
pub const ARROWS: [&str; 8] = ["->", "->", "->", "->", "->", "<-", "<->", "<->"];

pub struct Pattern {
    pub text: String,
    /// Its variables. The first is a node.
    pub variables: Vec<(String, Type)>,
}

/// The labels and the arrow of a link.
#[derive(Clone, Copy)]
pub struct LinkStyle<'a> {
    pub labels: &'a str,
    pub arrow: &'a str,
}

impl Writer {
    /// `count(...)` or `exists(...)`
    pub fn query(&mut self, kind: &str) -> Option<String> {
        (self.context.weight <= HEAVIEST_QUERY).then(|| {
            let mut graph = self.graph();
            if self.rng.one_in(10) {
                // A graph that might be NIL, for all that the compiler knows.
                let is_nil = self.takes_a_risk(1);
                graph = format!("peek([{graph}{}])", if is_nil { ", NIL(graph)" } else { "" });
            }
            format!("{kind}({} in {graph})", self.pattern(Some(&graph)).text)
        })
    }

    /// A pattern over a graph, or else over a list.
    pub fn pattern(&mut self, graph: Option<&str>) -> Pattern {
        let bound_count = self.rng.pick(&[0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2]);
        let may_be_large = self.context.weight <= HEAVIEST_LARGE_PATTERN && !self.context.is_condition;
        let shape = match self.kind_below(8) {
            0 | 1 if may_be_large => Shape::cyclic(&mut self.rng),
            2 | 3 if may_be_large => Shape::acyclic(&mut self.rng),
            _ => Shape::irregular(self.rng.pick(&[1, 1, 2, 2, 2, 3, 3]) + bound_count, &mut self.rng),
        };
        let bound: Vec<String> = (0..bound_count).map(|_| self.bound_place()).collect();
        let label = self.variable(|variable| variable.ty == Text).filter(|_| self.rng.one_in(12));
        let start = self.mark();
        self.scoped(|writer| {
            let mut variables = Vec::new();
            let mut places: Vec<String> =
                (bound_count..shape.places).map(|_| writer.pattern_variable("a", Node, &mut variables)).collect();
            let mut conditions = if shape.is_cyclic { writer.range_predicates(&places) } else { Vec::new() };
            bound.into_iter().for_each(|place| places.insert(writer.rng.below(places.len() + 1), place));
            let label = label.as_ref().map(|variable| variable.name.as_str());
            let mut chains = writer.chains(&shape, &places, label, start, &mut variables);
            writer.repeat(4 * variables.len());
            if conditions.is_empty() && writer.rng.one_in(4) {
                chains = writer.with_anonymous_places(&chains, &mut variables);
            }
            if writer.rng.one_in(20) {
                // A block may have a `tag` of its own, which is a float.
                let tag = if writer.sees_property("tag", Text) { r#"tag = "t""# } else { "tag = 0.5" };
                let settings =
                    writer.rng.pick(&["flag = true", "flag = true", "w = 1", tag, "flag = true, visits = NIL(int)"]);
                return Pattern { text: format!("{chains} where {settings}"), variables };
            }
            let choices: &[usize] = if shape.is_cyclic { &[0, 0, 0, 1] } else { &[0, 0, 0, 0, 1, 1, 1, 2] };
            for _ in 0..writer.rng.pick(choices) {
                let condition = writer.condition(&variables, "");
                conditions.insert(writer.rng.below(conditions.len() + 1), condition);
            }
            if let Some(graph) = graph.filter(|_| !writer.context.is_guard && writer.rng.one_in(8)) {
                conditions.extend(writer.guarded_by_a_link(&shape, &places, &chains, graph));
            }
            let text =
                if conditions.is_empty() { chains } else { format!("{chains} where {}", conditions.join(" and ")) };
            Pattern { text, variables }
        })
    }

    /// Puts `_` for some of the nodes that stand in one place only, but never for the first.
    fn with_anonymous_places(&mut self, chains: &str, variables: &mut Vec<(String, Type)>) -> String {
        let mut words = tokens(chains);
        for (name, ty) in variables.split_off(1) {
            let mut uses = words.iter_mut().filter(|word| **word == name);
            match (uses.next(), uses.next()) {
                (Some(word), None) if ty == Node && !self.rng.one_in(3) => {
                    *word = "_";
                    self.withhold(&name);
                }
                _ => variables.push((name, ty)),
            }
        }
        words.concat()
    }

    /// `start` is what was in scope before the pattern.
    fn chains(
        &mut self,
        shape: &Shape,
        places: &[String],
        label: Option<&str>,
        start: Mark,
        variables: &mut Vec<(String, Type)>,
    ) -> String {
        let lone = (0..places.len()).filter(|place| !shape.links.as_flattened().contains(place));
        let mut chains: Vec<String> = lone.map(|place| places[place].clone() + &self.kind_test(3)).collect();
        let odds_of_a_kind = self.rng.pick(&[3, 8, 1000, 1000, 1000]);
        let mut may_be_all = shape.links.len() <= 2 && self.context.weight <= HEAVIEST_ALL;
        // A plan shares work between links that are alike.
        let is_uniform = shape.links.len() > 2 && !self.rng.one_in(3);
        let mut usual = self.link_style(label);
        if shape.is_cyclic && self.rng.one_in(2) {
            // Cycles of one label are rare, and only mixed labels meet parallel edges.
            usual.labels = self.rng.pick(&["", "", "x|y"]);
        }
        if shape.places > 4 {
            // Anything looser has too many matches.
            usual = LinkStyle { labels: "x", arrow: "->" };
        }
        let mut last = None;
        for (position, &[one, other]) in shape.links.iter().enumerate() {
            let is_usual = is_uniform && !self.rng.one_in(8) || shape.places > 4 && position % 3 != 1;
            let is_reversed = self.rng.one_in(if is_uniform { 10 } else { 4 });
            let [left, right] = if is_reversed { [other, one] } else { [one, other] };
            if last.replace(right) != Some(left) {
                chains.push(places[left].clone() + &self.kind_test(odds_of_a_kind));
            }
            let style = if is_usual { usual } else { self.link_style(label) };
            let LinkStyle { labels, arrow } = style;
            let link = match self.rng.below(if is_usual { 40 } else { 10 }) {
                0 => self.hiding(start, |writer| writer.repeated_link(style, std::mem::take(&mut may_be_all))),
                1..4 => format!("{}:{labels}{arrow}", self.pattern_variable("e", Edge, variables)),
                _ => format!("{labels}{arrow}"),
            };
            let kinds = self.kind_test(odds_of_a_kind);
            chains.last_mut().unwrap().push_str(&format!(" {link} {}{kinds}", places[right]));
        }
        chains.join(", ")
    }

    fn link_style<'a>(&mut self, label: Option<&'a str>) -> LinkStyle<'a> {
        let labels = label.filter(|_| self.rng.one_in(2)).unwrap_or_else(|| self.rng.pick(&LABELS));
        LinkStyle { labels, arrow: self.rng.pick(&ARROWS) }
    }

    pub fn pattern_variable(&mut self, stem: &str, ty: Type, variables: &mut Vec<(String, Type)>) -> String {
        let name = self.unused_name(stem);
        self.declare_fixed(&name, ty, Tame);
        variables.push((name.clone(), ty));
        name
    }

    fn bound_place(&mut self) -> String {
        self.eventually(|writer| match writer.rng.below(30) {
            0..20 => Some(writer.variable(|variable| variable.ty == Node)?.name),
            20 => Some(writer.variable(|variable| matches!(variable.ty, Int | Text))?.name),
            21 => Some(writer.rng.pick(&[r#""2""#, r#""1""#, r#""é""#]).to_owned()),
            22..25 => Some(writer.filled("(<n>)", 1)),
            _ => Some(writer.rng.below(4).to_string()),
        })
    }

    /// Such as `a < b` and `b < c`, which break a cycle's symmetry.
    fn range_predicates(&mut self, nodes: &[String]) -> Vec<String> {
        let usual = self.rng.pick(&["<", "<", ">", "<=", ">="]);
        let odds_of_none = self.rng.pick(&[1, 3, 20, 20]);
        let predicate = |later: usize| {
            let earlier = if self.rng.one_in(5) { self.rng.below(later) } else { later - 1 };
            let operator = if self.rng.one_in(6) { self.rng.pick(&["<", ">", "<=", ">=", "!="]) } else { usual };
            (!self.rng.one_in(odds_of_none)).then(|| format!("{} {operator} {}", nodes[earlier], nodes[later]))
        };
        (1..nodes.len()).filter_map(predicate).collect()
    }

    /// A condition that fails on a node with no edge, such as the pattern's links rule out.
    fn guarded_by_a_link(&mut self, shape: &Shape, places: &[String], chains: &str, graph: &str) -> Option<String> {
        let &[left, _] = shape.links.first()?;
        let node = &places[left];
        let allows_empty_walk = chains.contains('*') || chains.contains("{0");
        let is_node = self.variable(|variable| variable.name == *node && variable.ty == Node).is_some();
        (is_node && !allows_empty_walk).then(|| {
            let is_source = chains.starts_with(&format!("{node} x-> ")) || chains.starts_with(&format!("{node} -> "));
            let incoming = if is_source { String::new() } else { format!(" + in_degree({node}, {graph})") };
            format!("quotient(12, out_degree({node}, {graph}){incoming}) != 4")
        })
    }
}
