//! Writes loops whose order the language leaves open, with bodies that no order can affect.

use super::head::Head;
use super::header::{Need, Rows};
use super::types::Type::{self, Edge, Int, Node};
use super::writer::Nature::Tame;
use super::writer::{Variable, Writer};

impl Writer {
    /// It lists its rows, which are then sorted, and may make one change that is the same in any order.
    pub fn listing_loop(&mut self) {
        self.block("", |writer| {
            let listed = writer.row_list();
            let head = writer.unordered_head();
            writer.for_loop(&head, Need::All, |writer, rows, _| {
                let Variable { name, ty, .. } = writer.rng.pick(&rows.columns);
                let is_matched = head.variables.contains(&(name.clone(), ty));
                if is_matched && writer.rng.one_in(5) {
                    writer.line(&format!("if {name}.w == 1 {{ continue; }}"));
                }
                let forms = ["@", "@.w", "target(@)", "source(@).w", "[source(@), target(@)]", "label(@)", "0"];
                writer.list_row(&head, rows, &forms, &listed);
                let change = match (writer.rng.below(11), ty) {
                    _ if !is_matched => return,
                    (0 | 1, _) => "@.visits = (@.visits ?? 0) + 1;",
                    (2, Edge) => "target(@).flag = false;",
                    (2, Node) => "@.flag = false;",
                    (3, Edge) => "# { del (source(@)) x-> (target(@)); }",
                    (3, Node) => "# { del @ y-> 0; del 1 x-> @; }",
                    (4 | 5, Node) => r#"for node next in @ x-> next in # { append(format("%v>%v", @, next), $); }"#,
                    (4 | 5, Edge) => r#"append(string(count((target(@)) -> next in #)), $);"#,
                    (6, Edge) => "remove(@, #);",
                    _ => return,
                };
                writer.line(&change.replace('@', &name).replace('#', &head.graph).replace('$', &listed));
            });
            writer.show_rows(&listed);
        });
    }

    /// Its body may do anything but look at the row, and so does the same in any order.
    ///
    /// If it may end early, only the number of its rows is shown.
    pub fn opaque_loop(&mut self, size: usize) {
        self.block("", |writer| {
            let listed = writer.rng.one_in(3).then(|| writer.row_list());
            let steps = writer.unused_name("steps");
            writer.line(&format!("int {steps} = 0;"));
            writer.declare_fixed(&steps, Int, Tame);
            let head = writer.unordered_head();
            let need = if listed.is_some() { Need::All } else { Need::Counted };
            writer.for_loop(&head, need, |writer, rows, header| {
                if let Some(listed) = &listed {
                    writer.list_row(&head, rows, &["@", "target(@)", "0"], listed);
                }
                rows.columns.iter().for_each(|column| writer.withhold(&column.name));
                writer.line(&format!("{steps} += 1;"));
                if writer.rng.one_in(2) {
                    let test = writer.rng.pick(&["== 2", "> 3", "% 3 == 0"]);
                    writer.block(&format!("if {steps} {test}"), Self::jump);
                }
                // A pattern may have thousands of rows.
                writer.line(&format!("if {steps} > {} {{ continue; }}", head.size));
                writer.loop_body(header, &head.graph, size);
            });
            match listed {
                Some(listed) => writer.show_rows(&listed),
                None => writer.line(&format!(r#"print("%d rows\n", {steps});"#)),
            }
        });
    }

    fn unordered_head(&mut self) -> Head {
        let walks = if self.rng.one_in(5) { self.walk_head() } else { None };
        walks.unwrap_or_else(|| self.pattern_head())
    }

    /// Declares a list that nothing but `list_row` and `show_rows` will use.
    pub fn row_list(&mut self) -> String {
        let listed = self.unused_name("listed");
        self.line(&format!("string list {listed};"));
        self.declare_fixed(&listed, Type::List(&Type::Text), Tame);
        self.withhold(&listed);
        listed
    }

    /// An edge of the head is shown in one of some forms, in which `@` stands for it.
    fn list_row(&mut self, head: &Head, rows: &Rows, edge_forms: &[&str], listed: &str) {
        let cell = |column: &Variable| match column.ty {
            Edge if head.variables.contains(&(column.name.clone(), Edge)) => {
                self.rng.pick(edge_forms).replace('@', &column.name)
            }
            // The body may change what a collection holds.
            ty if ty.is_collection() || !ty.fields().is_empty() && !ty.is_ordered() => "0".to_owned(),
            _ => column.name.clone(),
        };
        let cells: Vec<String> = rows.columns.iter().map(cell).collect();
        self.line(&format!(r#"append(format("{}", {}), {listed});"#, "%v;".repeat(cells.len()), cells.join(", ")));
    }

    pub fn show_rows(&mut self, listed: &str) {
        self.line(&format!(r#"sort({listed}); print("matches %d\n%v\n", length({listed}), {listed});"#));
    }
}
