//! Writes graph blocks, alone and in loops that can batch them.

use super::types::Type::{Edge, Int, Node, Text};
use super::writer::Nature::Tame;
use super::writer::Writer;

/// Past this many nodes, a graph gets no more but those with the usual names.
const MOST_NODES: usize = 12;

impl Writer {
    /// The inside of a block that makes a graph of up to nine nodes out of literals.
    pub fn literal_elements(&mut self, graph_type: &str) -> String {
        let nodes = self.rng.below(5) + 4;
        let both_ways = self.rng.one_in(if graph_type == "graph" { 4 } else { 8 });
        // The other types of graph have more matches for as many elements.
        let edges_per_node = if graph_type == "graph" { 3 } else { 2 };
        let is_plain = self.rng.one_in(4);
        let mut elements = String::new();
        for _ in 0..self.rng.below(edges_per_node * nodes) + edges_per_node * nodes {
            let source = self.rng.below(nodes);
            let target = self.rng.below(nodes).min(self.rng.below(nodes + 3));
            let label = if is_plain { "x" } else { self.rng.pick(&["x", "x", "x", "y", "y", "z"]) };
            let setting = match self.rng.below(4) {
                0 => String::new(),
                1 => format!(" where size = {}, at = {}", self.rng.below(4) + 1, self.rng.below(9) * 21_600_000),
                2 => format!(" where w = {}", self.rng.below(4)),
                _ => format!(" where w = {}, {}", self.rng.below(4), self.summands()),
            };
            elements += &format!("{source} {label}-> {target}{setting}; ");
            if both_ways {
                elements += &format!("{target} {label}-> {source}; ");
            }
        }
        for node in (0..nodes).filter(|node| node % 4 != 3) {
            elements += &format!(
                "{node} where w = {}, flag = {}, {}; ",
                self.rng.below(4),
                !self.rng.one_in(4),
                self.summands()
            );
        }
        if self.rng.one_in(2) {
            elements += r#"0, 2 where score = 1.5, tag = "t"; 1 x-> 0 where score = 2, flag = true; "#;
        }
        if !self.rng.one_in(8) {
            elements += &self.literal_kinds(nodes);
        }
        elements
    }

    /// Settings of the properties that aggregates and costs add up.
    fn summands(&mut self) -> String {
        format!("size = {}, amount = {}", self.rng.below(4) + 1, self.rng.pick(&["0.25", "0.5", "1", "2.75"]))
    }

    /// One statement.
    pub fn edit(&mut self) -> String {
        let graph = self.graph();
        if self.rng.one_in(6) {
            let form = self.rng.pick(&["remove(<E>, #);", "remove(#:(<k> x-> <k>), #);", "remove(<N>, #);"]);
            return self.filled(&form.replace('#', &graph), 1);
        }
        let elements: Vec<String> = (0..=self.rng.below(2)).map(|_| self.element()).collect();
        let block = format!("{graph} {{ {} }}", elements.join(" "));
        if self.rng.one_in(5) {
            format!("if node_count({graph}) < {MOST_NODES} {{ {graph} {{ {} }} }}", self.newcomer())
        } else {
            block
        }
    }

    /// A loop that does little but edit. Now and then it looks at the graph, which must flush or prevent a batch.
    pub fn editing_loop(&mut self) {
        let name = self.unused_name("step");
        let graph = self.graph();
        let header = self.rng.pick(&[
            "for int @ in 0..20",
            "for int @ in 0..20",
            "for int @ in [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8]",
            "for int @ in 0..30 where @ % 3 != 1",
        ]);
        let start = self.text.len();
        self.block(&header.replace('@', &name), |writer| {
            writer.declare_fixed(&name, Int, Tame);
            writer.repeat(20);
            for _ in 0..writer.rng.pick(&[1, 2, 2, 3]) {
                let form = writer.rng.pick(&[
                    "# { (@ % 7) x-> (@ * 3 % 8); }",
                    "# { (@ % 3) x-> (@ % 2); del (@ % 2) x-> (@ % 3); }",
                    "# { del (@ % 5) x-> (@ % 6); }",
                    "# { del (@ % 4) y-> (@ % 3); (@ % 3) y-> (@ % 4); }",
                    "<g> { <k> y-> (@ % 4); }",
                    "{ edge e; # { (@ % 3) e:x-> (@ % 4); } e.size = @ % 4 + 1; }",
                    "remove(#:((@ % 4) x-> (@ % 3)), #);",
                    "for int @0 in 0..2 { # { (@ % 5) z-> @0; } }",
                    "if @ == 9 { break; }",
                    r#"print("%d ", node_count(#));"#,
                    r#"if @ % 5 == 0 { print("%d %v ", edge_count(#), #:(1 x-> 0)); }"#,
                ]);
                let form = form.replace("@0", &writer.unused_name("inner")).replace('@', &name).replace('#', &graph);
                let edit = if writer.rng.one_in(5) { writer.edit() } else { writer.filled(&form, 1) };
                writer.line(&edit);
            }
        });
        if self.rng.one_in(2) {
            self.line(&format!(r#"print("%d\n", edge_count({graph}));"#));
        }
        let thinning = self.thinning(&self.text[start..]);
        if !thinning.is_empty() {
            self.line(thinning.trim_start());
        }
    }

    fn element(&mut self) -> String {
        let form = self.rng.pick(&[
            "<k> @-> <k>;",
            "<k> @-> <k>;",
            "<k> @-> <k>;",
            "<k> @-> <k> where w = <I>;",
            "<k>, <k> where w = <i> % 4, flag = <B>;",
            "del <k> @-> <k>;",
            "del <k> @-> <k>;",
            "del (<N>) @-> (<N>);",
            "<k> @-> <k> where score = <i>, out_text = <S>;",
            "<k>;",
        ]);
        if self.rng.one_in(15) {
            return self.filled("del (<N>);", 1);
        }
        if let Some(edge) =
            self.variable(|variable| variable.ty == Edge && !variable.is_fixed).filter(|_| self.rng.one_in(2))
        {
            return self.filled(&format!("<k> {}:x-> <k> where size = 3;", edge.name), 1);
        }
        let variable = self.variable(|variable| variable.ty == Text && variable.nature == Tame);
        let label = variable
            .filter(|_| self.rng.one_in(6))
            .map_or(self.rng.pick(&["x", "x", "y"]).to_owned(), |variable| variable.name);
        self.filled(&form.replace('@', &label), 1)
    }

    /// An element that may bring in a node of any name, or of none.
    fn newcomer(&mut self) -> String {
        match self.variable(|variable| variable.ty == Node && !variable.is_fixed).filter(|_| self.rng.one_in(2)) {
            Some(variable) => self.filled(&format!("{0} x-> <k>; <k> y-> {0};", variable.name), 1),
            None => {
                let form = self.rng.pick(&["(<n>) x-> (<n>);", "(<s>) y-> <k>;", "\"é\" x-> (<n>);"]);
                self.filled(form, 1)
            }
        }
    }
}
