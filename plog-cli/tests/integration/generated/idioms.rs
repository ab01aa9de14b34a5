//! Writes the common loops and counts that some pass is made for, and that a pattern chosen at random seldom is.
//!
//! | In a form | Stands for |
//! |---|---|
//! | `A` to `D`, `E`, `P`, `V` to `Y` | new variables: nodes, an edge, a walk, and any others |
//! | `#`, `$` | a graph, and a list of rows that is shown sorted |
//! | `~` | labels and an arrow, the same all through the form |
//! | `^` | a comparison of nodes |
//! | `F`, `M` | an aggregate that takes its numbers in any order, and a property that is safe to add up |
//! | `K`, `L` | a kind, and a small limit |

use super::names::tokens;
use super::writer::Writer;

/// The most that an idiom may be repeated.
const HEAVIEST: usize = 6;

pub const PATTERN_IDIOMS: [&[&str]; 9] =
    [EDGE_LOOPS, PROJECTIONS, FIRST_ROWS, FIXED_ROWS, NAMED_EDGES, COMPUTED_PLACES, VALUES, CLIQUES, BULK_WORK];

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
    r#"for node B, node C in anchor ~ A ~ B ~ C where A ^ C in # { append(format("%v %v", B, C), $); }"#,
    r#"for node C in anchor ~ A ~ B ~ C where A.w != B.w in # { append(string(C), $); }"#,
    r#"for node C in anchor ~ A ~ B ~ C where A ^ C in # { append(string(C), $); }"#,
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
/// Values that an analysis must not take for granted.
const VALUES: &[&str] = &[
    "int list V; int A = pop(V); for int B in 0..2 where A > B { append(string(B), $); }",
    r#"string queue V; append("v", V); pop(V); string A = peek(V); for int B in 0..2 where A >= "" { append(A, $); }"#,
    r#"string V = "v"; V = V + "," + V; V = V + V + string(length(V)); append(V, $);"#,
    "for int V in 0..12 { # { (V % 5) z-> (V % 4); } append(string(edge_count(#) + out_degree(anchor, #)), $); }",
];
/// Edits that can be batched, loops that must copy a graph's nodes or edges before they edit it, and a growing string.
const BULK_WORK: &[&str] = &[
    "for int V in 0..16 { # { (V % 5) z-> (V % 3); del (V % 4) z-> (V % 2); } } append(string(edge_count(#)), $);",
    "for int V in 0..16 { # { (V % 6) z-> (V * V % 5); } } append(string(count(A z-> B in #)), $);",
    "for node A in # { append(string(A), $); # { del 2; 7 z-> 0; } }",
    "for edge E in # { append(string(E), $); # { del 1 x-> 0; del 2 x-> 1; } }",
    r#"string V = ""; for node A in # { V = V + string(A) + ","; } append(V, $);"#,
];
const CLIQUES: &[&str] = &[
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D where A ^ B and B ^ C and C ^ D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, A ~ D, B ~ D where B ^ C and A ^ D in #)), $);",
    "append(string(count(A ~ B ~ C ~ D, A ~ C, D ~ A, B ~ D where B ^ C in #)), $);",
];

impl Writer {
    /// One form from one of some families.
    pub fn idiom(&mut self, families: &[&[&str]]) -> Option<()> {
        if self.context.weight > HEAVIEST || !self.may_have_effects() {
            return None;
        }
        self.block("", |writer| {
            let family = writer.rng.pick(families);
            let form = writer.rng.pick(family);
            let listed = form.contains('$').then(|| writer.row_list());
            let graph = writer.graph();
            let line = writer.spelt(form, &graph, listed.as_deref().unwrap_or_default());
            if writer.rng.one_in(6) {
                // The store answers with fewer indexes if every edge has its opposite.
                writer.line(&format!("symmetrize({graph});"));
            }
            let thinning = if form.contains("z->") { writer.thinning(&format!("{graph} {{")) } else { String::new() };
            writer.line(&(line + &thinning));
            listed.iter().for_each(|listed| writer.show_rows(listed));
        });
        Some(())
    }

    fn spelt(&mut self, form: &str, graph: &str, listed: &str) -> String {
        let link = self.rng.pick(&["->", "->", "->", "<-", "<->", "x->", "x->", "x<->", "x|y->"]);
        let usual_comparison = self.rng.pick(&["<", ">", "<=", ">="]);
        let spell = |token: &str| match token {
            "A" | "B" | "C" | "D" | "E" | "P" | "V" | "W" | "X" | "Y" => self.unused_name(&token.to_lowercase()),
            "#" => graph.to_owned(),
            "$" => listed.to_owned(),
            "~" => link.to_owned(),
            "^" if self.rng.one_in(4) => self.rng.pick(&["<", ">", "<=", ">=", "==", "!="]).to_owned(),
            "^" => usual_comparison.to_owned(),
            "F" => self.rng.pick(&["sum", "sum", "sum", "count", "mean", "mean", "median", "min", "max"]).to_owned(),
            "M" => self.rng.pick(&["size", "amount"]).to_owned(),
            "K" => self.kind_name().to_owned(),
            "L" => self.rng.pick(&["1", "2", "2", "3", "5"]).to_owned(),
            other => other.to_owned(),
        };
        tokens(form).into_iter().map(spell).collect()
    }
}
