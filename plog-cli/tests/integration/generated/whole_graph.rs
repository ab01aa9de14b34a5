//! Writes the statements that make, change or analyse a whole graph.

use super::types::Type::{Graph, Int};
use super::writer::Nature::Tame;
use super::writer::Writer;

/// The most that such a statement may be repeated.
const HEAVIEST: usize = 10;
/// In these forms, `#` stands for a new variable and `@` for an `int` property.
const CHANGES: &[&str] = &[
    "graph # = <g>;",
    "graph # = <g> if <b> else <g>;",
    "graph # = peek([<g>]); # { <k> x-> <k>; }",
    r#"graph # = subgraph("x", <g>);"#,
    "graph # = subgraph([<n>, <n>, <n>, <n>, <n>], <g>);",
    "graph #; # { (<n>) x-> 1; 1 y-> (<n>); 2 x-> 1; 1 x-> 2; 2 x-> 1; }",
    "symmetrize(<g>);",
    "symmetrize(<g>);",
];
/// Only algorithms whose results are fixed to the last digit.
const ANALYSES: &[&str] = &[
    r#"print("%d\n", components(<g>, .@));"#,
    r#"print("%d\n", strong_components(<g>, .@));"#,
    r#"print("%d\n", triangles(<g>));"#,
    r#"print("%v\n", topological_order(subgraph("z", <g>)));"#,
    "core_numbers(<g>, .@);",
    "clustering(<g>, .out_float);",
    "if contains(anchor, G) { bfs(G, anchor, .@); }",
    "if contains(anchor, G) { prop int note; for edge # in G { #.note = 2; } shortest_paths(G, anchor, .note, .score); }",
    r#"{ prop int note; for edge # in G { #.note = #.size ?? 1; } print("%d\n", sum(#.note for # in spanning_forest(G, .note))); }"#,
    r#"if exists(0, 1 in G) { prop int note; for edge # in G { #.note = #.size ?? 1; } print("%v\n", max_flow(G, G:(0), G:(1), .note)); }"#,
    r#"print("%v\n", total_of(<g>, .@));"#,
    r#"print("%v\n", total_of(<g>, .score));"#,
];

impl Writer {
    pub fn whole_graph_statement(&mut self) -> Option<String> {
        if self.context.weight > HEAVIEST {
            return None;
        }
        let name = self.unused_name("H");
        let property = self.property(Int)?;
        let forms = self.rng.pick(&[CHANGES, CHANGES, ANALYSES]);
        let form = self.rng.pick(forms);
        if form.contains("topological_order") && self.has_undirected_graphs() && !self.takes_a_risk(5) {
            return None;
        }
        let line = self.filled(&form.replace('#', &name).replace('@', property), 1);
        let Some(rest) = line.strip_prefix("graph") else { return Some(line) };
        self.declare(&name, Graph, Tame);
        let ty = if form.starts_with("graph # =") && self.rng.one_in(4) { "let" } else { self.graph_type() };
        Some(self.with_thinning(format!("{ty}{rest}")))
    }
}
