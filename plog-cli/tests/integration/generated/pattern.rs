//! Writes patterns of every form, loose enough that most match something.

use super::types::Type::{self, Bool, Edge, Int, Node, Text};
use super::writer::Nature::Tame;
use super::writer::Writer;

/// The most that a query may be repeated.
const HEAVIEST_QUERY: usize = 40;

pub struct Pattern {
    pub text: String,
    /// Its variables. The first is a node.
    pub variables: Vec<(String, Type)>,
}

impl Writer {
    /// `count(...)` or `exists(...)`
    pub fn query(&mut self, kind: &str) -> Option<String> {
        (self.context.weight <= HEAVIEST_QUERY).then(|| {
            let graph = self.graph();
            format!("{kind}({} in {graph})", self.pattern().text)
        })
    }

    pub fn pattern(&mut self) -> Pattern {
        let bound: Vec<String> =
            (0..self.dice.pick(&[0, 0, 0, 0, 1, 1, 1, 1, 2])).map(|_| self.bound_place()).collect();
        let label = self
            .variable(|variable| variable.ty == Text)
            .filter(|_| self.dice.one_in(12))
            .map(|variable| variable.name);
        self.scoped(|writer| {
            let mut variables = Vec::new();
            for _ in 0..writer.dice.pick(&[1, 1, 2, 2, 2, 3, 3, 4]) {
                writer.pattern_variable("a", Node, &mut variables);
            }
            let mut places: Vec<String> = variables.iter().map(|(name, _)| name.clone()).collect();
            bound.into_iter().for_each(|place| places.insert(writer.dice.below(places.len() + 1), place));
            // Mostly a tree, with a few more links that close cycles.
            let mut ends: Vec<[usize; 2]> = (1..places.len())
                .map(|later| [writer.dice.below(later).max(writer.dice.below(later)), later])
                .collect();
            ends.retain(|_| !writer.dice.one_in(12));
            for _ in 0..writer.dice.pick(&[0, 0, 0, 1, 1, 2, 3]).min(places.len() - 1) {
                let one = writer.dice.below(places.len());
                let step = writer.dice.below(places.len() - 1) + 1;
                ends.push([one, if writer.dice.one_in(10) { one } else { (one + step) % places.len() }]);
            }
            let lone = (0..places.len()).filter(|place| !ends.as_flattened().contains(place));
            let mut chains: Vec<String> = lone.map(|place| places[place].clone()).collect();
            let mut last = None;
            for [one, other] in ends {
                let (left, right) = if writer.dice.one_in(4) { (other, one) } else { (one, other) };
                if last.replace(right) != Some(left) {
                    chains.push(places[left].clone());
                }
                let link = writer.link(label.as_deref(), &mut variables);
                chains.last_mut().unwrap().push_str(&format!(" {link} {}", places[right]));
            }
            writer.repeat(4 * variables.len());
            Pattern { text: chains.join(", ") + &writer.pattern_conditions(&variables), variables }
        })
    }

    fn pattern_variable(&mut self, stem: &str, ty: Type, variables: &mut Vec<(String, Type)>) -> String {
        let name = self.unused_name(stem);
        self.declare_fixed(&name, ty, Tame);
        variables.push((name.clone(), ty));
        name
    }

    fn bound_place(&mut self) -> String {
        self.eventually(|writer| match writer.dice.below(30) {
            0..20 => Some(writer.variable(|variable| variable.ty == Node)?.name),
            20 => Some(writer.variable(|variable| matches!(variable.ty, Int | Text))?.name),
            21 => Some(writer.dice.pick(&[r#""2""#, r#""1""#, r#""é""#]).to_owned()),
            22..25 => Some(writer.filled("(<n>)", 1)),
            _ => Some(writer.dice.below(4).to_string()),
        })
    }

    fn link(&mut self, label: Option<&str>, variables: &mut Vec<(String, Type)>) -> String {
        let labels = self.dice.pick(&["", "", "", "", "x", "x", "x", "x", "y", "x|y", r#""x"|z"#]);
        let labels = label.filter(|_| self.dice.one_in(2)).unwrap_or(labels);
        let arrow = self.dice.pick(&["->", "->", "->", "<->"]);
        match self.dice.below(10) {
            0 => format!("{labels}{}{arrow}", self.dice.pick(&["+", "*", "{2}", "{0,2}", "{2,}", "{1,3}", "{0}"])),
            1..4 => format!("{}:{labels}{arrow}", self.pattern_variable("e", Edge, variables)),
            _ => format!("{labels}{arrow}"),
        }
    }

    fn pattern_conditions(&mut self, variables: &[(String, Type)]) -> String {
        if self.dice.one_in(25) {
            return " where flag = true".to_owned();
        }
        let conditions: Vec<String> =
            (0..self.dice.pick(&[0, 0, 0, 1, 1, 1, 2])).map(|_| self.condition(variables, "")).collect();
        if conditions.is_empty() { String::new() } else { format!(" where {}", conditions.join(" and ")) }
    }

    /// A part of a `where` on some variables. Its queries end with `scene`: nothing inside a pattern, else `in G`.
    pub fn condition(&mut self, variables: &[(String, Type)], scene: &str) -> String {
        self.scoped(|writer| {
            writer.context.is_condition = true;
            let (one, ty) = writer.dice.pick(variables);
            let (other, other_type) = writer.dice.pick(variables);
            let operator = writer.dice.pick(&["<", ">", "<", ">", "<=", ">=", ">=", "!=", "!=", "=="]);
            match (writer.dice.below(10), ty, other_type) {
                (0..3, Node, Node) if one != other => format!("{one} {operator} {other}"),
                (0..2, Node, _) => format!("{one} {operator} {}", writer.operand(Node, 1)),
                (3, Node, Node) => format!("!exists({one} y-> {other}{scene})"),
                (4, Node, Node) => format!("count({one} -> between -> {other}{scene}) {operator} 1"),
                (5, Node | Edge, Node | Edge) => format!("{one}.w {operator} {other}.w"),
                (6, Node, _) => format!("is_light({one})"),
                (7 | 8, Node | Edge, _) => writer.filled(&format!("(<b> or {one}.w != 1)"), 2),
                _ => writer.operation(Bool, Tame, 1).unwrap_or_else(|| "true".to_owned()),
            }
        })
    }
}
