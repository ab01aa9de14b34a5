//! Writes small queries that start from a given node and read properties, nested and side by side.

use super::condition::COMPARISONS;
use super::pattern::HEAVIEST_QUERY;
use super::types::SCALARS;
use super::types::Type::{Int, Node};
use super::writer::Writer;

/// The most that a query of one link may be repeated.
const HEAVIEST_SUBQUERY: usize = 3 * HEAVIEST_QUERY;

/// The choices for each part of a link: labels, repeat and arrow. Long walks would all reach the same nodes.
const LINK_PARTS: [&[&str]; 3] = [
    &["", "", "x", "x", "y", "x|y", "y|z"],
    &[
        "",
        "",
        "{0}",
        "{1}",
        "{1}",
        "{2}",
        "{2}",
        "{3}",
        "{0,1}",
        "+",
        "{2}[e where e.size != 1]",
        "{2}[e where e.size != 2]",
    ],
    &["->", "->", "<->", "<-"],
];

/// Sibling queries, whose links differ in one part only, so that code which confuses them goes wrong.
struct Family<'a> {
    node: &'a str,
    link: [&'static str; 3],
    /// The position in `link` of the part that differs.
    varying: usize,
    /// Nothing inside a pattern, else `in G`.
    in_graph: &'a str,
}

impl Writer {
    /// A condition that is made of queries about one node.
    pub fn sibling_tests(&mut self, node: &str, in_graph: &str) -> Option<String> {
        let mut family = self.family(node, in_graph)?;
        let tests: Vec<String> = (0..self.rng.pick(&[1, 2, 2, 2])).map(|_| self.subquery_test(&mut family)).collect();
        Some(format!("({})", tests.join(self.rng.pick(&[" and ", " or ", " == ", " != "]))))
    }

    /// A statement with one long expression, in which queries stand between reads of properties.
    pub fn queries_among_reads(&mut self) -> Option<String> {
        let node = self.variable(|variable| variable.ty == Node)?.name;
        let in_graph = format!(" in {}", self.graph());
        let mut family = self.family(&node, &in_graph)?;
        let is_sum = self.rng.one_in(3);
        let mut operands = Vec::new();
        let mut guards = vec![format!("{node} != NIL(node)")];
        for _ in 0..self.rng.pick(&[1, 2, 2]) {
            for _ in 0..self.rng.pick(&[1, 2, 3]) {
                let ty = if is_sum { Int } else { self.rng.pick(&SCALARS) };
                let read = format!("{node}.{}", self.property(ty)?);
                guards.extend(is_sum.then(|| format!("{read} != NIL(int)")));
                operands.push(read);
            }
            let kind = if is_sum { "count" } else { self.rng.pick(&["count", "count", "exists"]) };
            operands.push(self.subquery(kind, &mut family));
        }
        let printed = if is_sum {
            format!(r#""%d\n", {}"#, operands.join(self.rng.pick(&[" + ", " - "])))
        } else {
            format!(r#""{}\n", {}"#, "%v ".repeat(operands.len()), operands.join(", "))
        };
        guards.dedup();
        Some(format!("if {} {{ print({printed}); }}", guards.join(" and ")))
    }

    fn family<'a>(&mut self, node: &'a str, in_graph: &'a str) -> Option<Family<'a>> {
        (self.context.weight <= HEAVIEST_SUBQUERY).then(|| Family {
            node,
            link: LINK_PARTS.map(|choices| self.rng.pick(choices)),
            varying: self.rng.pick(&[0, 0, 1, 1, 1, 2]),
            in_graph,
        })
    }

    fn subquery_test(&mut self, family: &mut Family) -> String {
        match self.rng.below(4) {
            0 => self.subquery("exists", family),
            1 => format!("(!{})", self.subquery("exists", family)),
            _ => {
                let count = self.subquery("count", family);
                let test = self.rng.pick(&["% 2 == 0", "% 2 == 1", "% 3 != 0", "> 1"]);
                format!("({count} {test})")
            }
        }
    }

    fn subquery(&mut self, kind: &str, family: &mut Family) -> String {
        let mut choices = LINK_PARTS[family.varying].to_vec();
        choices.retain(|&choice| choice != family.link[family.varying]);
        family.link[family.varying] = self.rng.pick(&choices);
        self.scoped(|writer| {
            let Family { node, in_graph, .. } = *family;
            let neighbour = writer.pattern_variable("a", Node, &mut Vec::new());
            let link = family.link.concat();
            let kinds = writer.kind_test(8);
            let chain = if writer.rng.one_in(10) {
                format!("{neighbour}{kinds} {link} {node}")
            } else {
                format!("{node} {link} {neighbour}{kinds}")
            };
            writer.repeat(5);
            let operator = writer.rng.pick(&COMPARISONS);
            let mut condition = match writer.rng.below(5) {
                0 => format!("{neighbour}.flag"),
                1 => format!("{neighbour}.w {operator} {node}.w"),
                _ => format!("{neighbour}.w {operator} {}", writer.rng.below(2) + 1),
            };
            if writer.rng.one_in(6) {
                condition = format!("{condition} and {}", writer.condition(&[(neighbour, Node)], ""));
            }
            format!("{kind}({chain} where {condition}{in_graph})")
        })
    }
}
