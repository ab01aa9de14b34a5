//! Writes `parallel for` loops.

use super::head::Head;
use super::types::Type::{Bool, Float, Int, Node, Text};
use super::writer::Writer;

/// Additions to globals, in a function, or in an inner loop. `@` stands for a local sum, and `#` for a new variable.
const INDIRECT_SUMS: &[&str] = &[
    "award(<i>);",
    "points += <i> % 3; shares += 0.25;",
    "points += 1; award(<i>);",
    "parallel for int # in 0..3 { @ += #; points += 1; }",
    "parallel for node # in <g> { award(out_degree(#, Top)); }",
    "graph #; @ += node_count(#) + 1;",
];

impl Writer {
    /// The properties that it assigns are read nowhere else but at the program's end.
    pub fn parallel_loop(&mut self, size: usize) {
        let sum = self.unused_name("sum");
        let halves = self.unused_name("halves");
        let may_assign = self.may_have_effects();
        let name = self.unused_name("each");
        let graph = self.graph();
        let head = match self.pattern_head() {
            head if head.is_ordered && self.rng.one_in(2) => head,
            head if self.rng.one_in(3) => {
                Head { variables: vec![(name, Int)], source: "-1..7".to_owned(), is_ordered: true, size: 8, ..head }
            }
            head => Head { variables: vec![(name, Node)], source: graph, is_ordered: true, size: 8, ..head },
        };
        self.block("", |writer| {
            writer.line(&format!("int {sum} = 0; float {halves} = 0.0;"));
            writer.parallel_for(&head, |writer| {
                writer.context.pure_since = Some(writer.mark());
                writer.context.returns = None;
                writer.statements(size);
                let line = writer.filled(&format!("{sum} += <i>; {halves} += <i> % 9 / 2.0;"), 2);
                writer.line(&line);
                let (name, ty) = &head.variables[0];
                let node = Some(name.as_str()).filter(|_| *ty == Node);
                if let Some(term) = writer.aggregate_around(node, Int).filter(|_| writer.rng.one_in(3)) {
                    writer.line(&format!("{sum} += min(99, max(-99, {term} ?? 3));"));
                }
                let term = writer.number_from(name, *ty);
                writer.line(&format!("{sum} += min(9, max(-9, {term} ?? 5));"));
                if may_assign && writer.rng.one_in(3) {
                    let form =
                        writer.rng.pick(INDIRECT_SUMS).replace('@', &sum).replace('#', &writer.unused_name("inner"));
                    let line = writer.filled(&form, 1);
                    writer.line(&line);
                }
                if let ([(node, Node)], true) = (&head.variables[..], may_assign) {
                    for _ in 0..writer.rng.below(3) {
                        let (property, ty) =
                            writer.rng.pick(&[("out_int", Int), ("out_float", Float), ("out_text", Text)]);
                        let line = format!(
                            "if {} {{ {} }}",
                            writer.operand(Bool, 1),
                            writer.store(&format!("{node}.{property}"), ty)
                        );
                        writer.line(&line);
                    }
                    writer.line(&format!(
                        "{sum} += length(string({node}.out_int)); {node}.out_text = {node}.out_text ?? \"\";"
                    ));
                }
            });
            if may_assign {
                writer.line(&format!(r#"print("%v %v\n", {sum}, {halves});"#));
            }
        });
    }
}
