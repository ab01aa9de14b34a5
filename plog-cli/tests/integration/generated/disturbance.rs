//! Writes statements that change what a loop's header reads. The loop's rows must stay as they were.

use super::names::tokens;
use super::writer::Writer;

impl Writer {
    /// `graph` is the one that the loop goes over.
    pub fn disturb(&mut self, header: &str, graph: &str) {
        let words = tokens(header);
        let mentioned = self.own_variable(|variable| !variable.is_fixed && words.contains(&variable.name.as_str()));
        let each = self.unused_name("each");
        let line = match (self.rng.below(7), mentioned) {
            (0..3, Some(variable)) if variable.ty.is_collection() && self.rng.one_in(2) => self.change_of(variable),
            // Pure code may not take a collection that it did not make.
            (0..3, Some(variable)) if variable.ty.is_collection() && !self.may_have_effects() => None,
            (0..3, Some(variable)) => Some(self.assignment_to(variable)),
            _ if !self.may_have_effects() => None,
            (0..6, _) if ["Red", "Blue", "followed", "kind"].iter().any(|word| words.contains(word)) => {
                Some(self.kind_change(graph))
            }
            (0..5, _) if words.contains(&"size") || words.contains(&"amount") => {
                let ty = self.rng.pick(&["node", "edge"]);
                let change = "@.size = (@.size ?? 0) % 4 + 1; @.amount = @.size / 4.0;".replace('@', &each);
                Some(format!("for {ty} {each} in {graph} {{ {change} }}"))
            }
            (0..5, _) if words.contains(&"w") || words.contains(&"flag") => {
                let ty = self.rng.pick(&["node", "node", "node", "edge"]);
                let change = self.rng.pick(&["@.w = 3 * int(@.w == 0);", "@.w = int(@.w != 1); @.flag = @.w == 1;"]);
                Some(format!("for {ty} {each} in {graph} {{ {} }}", change.replace('@', &each)))
            }
            _ => {
                let form = self.rng.pick(&[
                    "# { del <k> x-> <k>; del <k> x-> <k>; <k> x-> <k>; }",
                    "# { <k> x-> <k>; <k> y-> <k>; }",
                    "# { del <k>; }",
                    "for node @ in # { # { del @ x-> <k>; <k> x-> @; } }",
                    "symmetrize(#);",
                    "for edge @ in # skip 3 limit 2 { remove(@, #); }",
                ]);
                let edit = self.filled(&form.replace('#', graph).replace('@', &each), 0);
                Some(self.with_thinning(edit))
            }
        };
        line.iter().for_each(|line| self.line(line));
    }
}
