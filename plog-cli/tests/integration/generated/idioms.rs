//! Writes the common loops and counts that some pass is made for, and that a pattern chosen at random seldom is.

use super::types::Type::{Edge, Node};
use super::writer::Writer;

/// The most that an idiom may be repeated.
const HEAVIEST: usize = 6;

/// In these forms `A` to `D` stand for new node variables, `E` for an edge variable, `#` for a graph and `$` for a list of rows.
/// Every `~` in a form is the same labels and arrow, and each `?` is a comparison of nodes.
const EDGE_LOOPS: &[&str] = &[
    r#"for edge E in A E:~ B in # { append(format("%v>%v", source(E), target(E)), $); }"#,
    r#"for edge E in anchor E:~ B in # { append(format("%v>%v", source(E), target(E).w), $); }"#,
    r#"for edge E, node A in A E:~ anchor in # { append(format("%v %v", A, source(E)), $); }"#,
    r#"for node A, edge E, node B in A E:~ B in # { append(format("%v %v %v", B, target(E), E.w), $); }"#,
    r#"for node B, edge E in anchor E:~ B in # { append(string(B), $); }"#,
    r#"for node A, edge E in A E:~ B in # limit 100000 { append(string(A), $); }"#,
];
/// A variable that is no column comes first in the join order, so duplicates must be dropped.
const PROJECTIONS: &[&str] = &[
    r#"for node A, node C in A ~ B ~ C where B.w == 1 in # limit 100000 { append(format("%v %v", A, C), $); }"#,
    r#"for node B, node C in anchor ~ A ~ B, A ~ C in # { append(format("%v %v", B, C), $); if length($) > 999 { break; } }"#,
    r#"for node B, node D in anchor ~ A ~ B ~ C ~ D in # limit INF { append(format("%v %v", B, D), $); }"#,
    r#"for node B, node C in anchor ~ A ~ B ~ C where A ? C in # { append(format("%v %v", B, C), $); }"#,
    r#"for node C in anchor ~ A ~ B ~ C where A.w != B.w in # { append(string(C), $); }"#,
    r#"for node C in anchor ~ A ~ B ~ C where A ? C in # { append(string(C), $); }"#,
];
/// The body disturbs the rows, and leaves the loop.
const FIRST_ROWS: &[&str] = &[
    r#"for node B in anchor ~ B in # { # { del anchor x-> B; } append(string(B), $); break; }"#,
    r#"for node A in A ~ B where A.w != 7 in # order by A desc { A.w = 7; append(string(A), $); break; }"#,
    r#"for node A in # where A.w != 7 { A.w = 7; append(string(A), $); if length($) < 3 { continue; } break; }"#,
];
/// Their few rows must be the first in order, or all that there were at the start.
const FIXED_ROWS: &[&str] = &[
    "for node C in anchor ~ A ~ C in # limit 2 { append(string(C), $); }",
    "for node C in anchor ~ A ~ C in # { append(string(C), $); if length($) == 2 { break; } }",
    "for node A in anchor +-> A in # limit 3 { append(string(A), $); }",
    "for node A in A {2,3}-> anchor in # limit 2 { append(string(A), $); }",
    "for node A in # where A.w != 7 { append(string(A), $); for node B in A ~ B in # { B.w = 7; } }",
    "for node A in A ~ B where B.w != 7 in # limit 4 { append(string(A), $); A.w = 7; }",
];
/// Only a condition uses the edge, which may have parallel ones.
const NAMED_EDGES: &[&str] = &[
    "append(string(count(A ~ B ~ C, A E:~ C where E.w != 2 in #)), $);",
    "append(string(count(A E:~ B ~ C, A ~ C, anchor ~ B where E.w != 2 in #)), $);",
    "append(string(count(anchor ~ A E:~ B ~ C ~ D where D.w != E.w in #)), $);",
    "append(string(count(A ~ B E:~ C ~ D where E.w == D.w in #)), $);",
    r#"for node A, node B in A E:~ B where E.w != 9 in # { append(format("%v %v", A, B), $); }"#,
];
/// The inner query's places are computed from the outer row.
const COMPUTED_PLACES: &[&str] = &[
    "for edge E in # where exists((source(E)) ~ C, (target(E)) ~ C in #) { append(string(E), $); }",
    "for edge E in # order by count((target(E)) ~ B ~ C, (source(E)) ~ C in #) limit 3 { append(string(E), $); }",
];
/// Values that an analysis must not take for granted. `V` is one more variable.
const VALUES: &[&str] = &[
    "int list V; int A = pop(V); for int B in 0..2 where A > B { append(string(B), $); }",
    r#"string queue V; append("v", V); pop(V); string A = peek(V); for int B in 0..2 where A >= "" { append(A, $); }"#,
    r#"string V = "v"; V = V + "," + V; V = V + V + string(length(V)); append(V, $);"#,
    "for int V in 0..12 { # { (V % 5) z-> (V % 4); } append(string(edge_count(#) + out_degree(anchor, #)), $); }",
];
const CLIQUES: &[&str] = &[
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D where A ? B and B ? C and C ? D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D where B ? C and A ? D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, D ~ A, B ~ D where B ? C in #)), $);",
];

impl Writer {
    pub fn idiom(&mut self) -> Option<()> {
        if self.context.weight > HEAVIEST || !self.may_have_effects() {
            return None;
        }
        self.block("", |writer| {
            let listed = writer.row_list();
            let graph = writer.graph();
            let link = writer.rng.pick(&["->", "->", "<->", "x->", "x<->", "x|y->"]);
            let usual_comparison = writer.rng.pick(&["<", ">", "<=", ">="]);
            let forms = writer.rng.pick(&[
                EDGE_LOOPS,
                PROJECTIONS,
                FIRST_ROWS,
                FIXED_ROWS,
                NAMED_EDGES,
                COMPUTED_PLACES,
                VALUES,
                CLIQUES,
            ]);
            let form = writer.rng.pick(forms);
            let line: String = writer.scoped(|writer| {
                let names = [("a", Node), ("a", Node), ("a", Node), ("a", Node), ("e", Edge)]
                    .map(|(stem, ty)| writer.pattern_variable(stem, ty, &mut Vec::new()));
                let value = writer.unused_name("step");
                let fill = |character: char| match character {
                    'A'..='E' => names[character as usize - 'A' as usize].clone(),
                    'V' => value.clone(),
                    '#' => graph.clone(),
                    '$' => listed.clone(),
                    '~' => link.to_owned(),
                    '?' if writer.rng.one_in(4) => writer.rng.pick(&["<", ">", "<=", ">=", "==", "!="]).to_owned(),
                    '?' => usual_comparison.to_owned(),
                    other => other.to_string(),
                };
                form.chars().map(fill).collect()
            });
            if writer.rng.one_in(6) {
                // The store answers with fewer indexes if every edge has its opposite.
                writer.line(&format!("symmetrize({graph});"));
            }
            writer.line(&line);
            writer.show_rows(&listed);
        });
        Some(())
    }
}
