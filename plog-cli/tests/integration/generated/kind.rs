//! Writes the tests of a node's kinds, and the statements that change them.

use super::types::Type::Node;
use super::writer::Writer;

/// Those that a graph block can add. `Green` is not declared.
const KINDS: [&str; 6] = ["Red", "Red", "Red", "Blue", r#""Blue""#, r#""Green""#];
/// Declared kinds and named nodes.
const DECLARED: [&str; 6] = ["Red", "Red", "Blue", "busy", "busy", "followed"];
/// Values of the property `kind`.
const VALUES: [&str; 7] =
    [r#""Red""#, r#""Red""#, r#""Blue;Red""#, r#""Green;;Blue""#, r#""Red;Red;""#, r#"" Red;red""#, "NIL(string)"];
/// In these forms `#` stands for a graph, `@` for a node variable, `^` for a new one, `$` for a value and `~` for a kind.
const CHANGES: &[&str] = &[
    "# { <k>:~; }",
    "# { <k>:~ x-> <k>:Blue; }",
    "# { <k>:~, <k>:Red where size = 2; }",
    "if contains(@, #) { # { @:~; } }",
    "<n>.kind = $;",
    "<n>.kind = <n>.kind;",
    r#"anchor.kind = (anchor.kind ?? "") + ";Blue" if length(anchor.kind ?? "") < 30 else $;"#,
    "set_text(<n>, .kind, $);",
    "for ^ in # where ^.w != 1 { ^.kind = $; }",
    "for node:Red ^ in # limit 2 { ^.kind = $; }",
    "parallel for ^ in # { if ^.size != 2 { ^.kind = $; } }",
];

impl Writer {
    /// A kind, a quoted kind or a named node.
    pub fn kind_name(&mut self) -> &'static str {
        if self.rng.one_in(2) { self.declared_kind() } else { self.rng.pick(&KINDS) }
    }

    /// What `node:` takes.
    pub fn declared_kind(&mut self) -> &'static str {
        self.rng.pick(&DECLARED)
    }

    /// What may follow a place in a pattern: `:T` or `:T|U` once in so many times, and else nothing.
    pub fn kind_test(&mut self, odds: usize) -> String {
        match self.rng.below(2 * odds) {
            0 => format!(":{}", self.kind_name()),
            1 => format!(":{}|{}", self.kind_name(), self.kind_name()),
            _ => String::new(),
        }
    }

    /// Elements of a graph block that give most of the nodes below a number a kind, and some several.
    pub fn literal_kinds(&mut self, nodes: usize) -> String {
        let mut elements = String::new();
        for node in (0..nodes).chain([0, 2]) {
            elements += &match self.rng.below(8) {
                0 => continue,
                1 => format!("{node} where kind = {}; ", self.rng.pick(&VALUES[..5])),
                _ => format!("{node}:{}; ", self.rng.pick(&KINDS)),
            };
        }
        elements
    }

    /// A statement that changes the kinds of some nodes, most often of those in a graph.
    pub fn kind_change(&mut self, graph: &str) -> String {
        let node = self.variable(|variable| variable.ty == Node).map_or("anchor".to_owned(), |node| node.name);
        let form = self.rng.pick(CHANGES).replace('#', graph).replace('@', &node);
        let form = form.replace('^', &self.unused_name("each")).replace('~', self.rng.pick(&KINDS));
        let form = form.replace('$', self.rng.pick(&VALUES));
        let change = self.filled(&form, 0);
        if form.contains("->") { self.with_thinning(change) } else { change }
    }

    /// The same count before and after a change of kinds.
    pub fn kind_change_between_queries(&mut self) -> String {
        let graph = self.graph();
        let chain = self.rng.pick(&["_@", "_@ -> _", "_ x<- _@", "anchor <-> _@"]).replace('@', &self.kind_test(1));
        let query = format!(r#"print("%d\n", count({chain} in {graph}));"#);
        format!("{query} {} {query}", self.kind_change(&graph))
    }
}
