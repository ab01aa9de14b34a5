//! Writes graph blocks.

use super::types::Type::{Node, Text};
use super::writer::Nature::Tame;
use super::writer::Writer;

/// Past this many nodes, a graph gets no more but those with the usual names.
const MOST_NODES: usize = 12;

impl Writer {
    /// The inside of a block that makes a graph of up to nine nodes out of literals.
    pub fn literal_elements(&mut self) -> String {
        let nodes = self.dice.below(5) + 4;
        let both_ways = self.dice.one_in(4);
        let is_plain = self.dice.one_in(4);
        let mut elements = String::new();
        for _ in 0..self.dice.below(3 * nodes) + 3 * nodes {
            let source = self.dice.below(nodes);
            let target = self.dice.below(nodes).min(self.dice.below(nodes + 3));
            let label = if is_plain { "x" } else { self.dice.pick(&["x", "x", "x", "y", "y", "z"]) };
            let setting =
                if self.dice.one_in(2) { format!(" where w = {}", self.dice.below(4)) } else { String::new() };
            elements += &format!("{source} {label}-> {target}{setting}; ");
            if both_ways {
                elements += &format!("{target} {label}-> {source}; ");
            }
        }
        for node in (0..nodes).filter(|node| node % 4 != 3) {
            elements += &format!("{node} where w = {}, flag = {}; ", self.dice.below(4), !self.dice.one_in(4));
        }
        elements
    }

    /// One statement.
    pub fn edit(&mut self) -> String {
        let graph = self.graph();
        let elements: Vec<String> = (0..=self.dice.below(2)).map(|_| self.element()).collect();
        let block = format!("{graph} {{ {} }}", elements.join(" "));
        if self.dice.one_in(5) {
            format!("if node_count({graph}) < {MOST_NODES} {{ {graph} {{ {} }} }}", self.newcomer())
        } else {
            block
        }
    }

    fn element(&mut self) -> String {
        let form = self.dice.pick(&[
            "<k> @-> <k>;",
            "<k> @-> <k>;",
            "<k> @-> <k>;",
            "<k> @-> <k> where w = <I>;",
            "<k>, <k> where w = <i> % 4, flag = <B>;",
            "del <k> @-> <k>;",
            "del <k> @-> <k>;",
            "del (<N>) @-> (<N>);",
        ]);
        if self.dice.one_in(15) {
            return self.filled("del (<N>);", 1);
        }
        let variable = self.variable(|variable| variable.ty == Text && variable.nature == Tame);
        let label = variable
            .filter(|_| self.dice.one_in(6))
            .map_or(self.dice.pick(&["x", "x", "y"]).to_owned(), |variable| variable.name);
        self.filled(&form.replace('@', &label), 1)
    }

    /// An element that may bring in a node of any name, or of none.
    fn newcomer(&mut self) -> String {
        match self.variable(|variable| variable.ty == Node && !variable.is_fixed).filter(|_| self.dice.one_in(2)) {
            Some(variable) => self.filled(&format!("{0} x-> <k>; <k> y-> {0};", variable.name), 1),
            None => {
                let form = self.dice.pick(&["(<n>) x-> (<n>);", "(<s>) y-> <k>;", "\"é\" x-> (<n>);"]);
                self.filled(form, 1)
            }
        }
    }
}
