//! Snapshots of plans in words, each beside its program. That they run right is for the conformance cases to show.

use plog_front::{NoIncludes, Purpose, Root};
use plog_plan::Options;

fn explain(source: &str, options: Options) -> String {
    let root = Root { name: "main.plg".into(), path: "main.plg".into(), identity: None, bytes: source.into() };
    let compilation =
        plog_front::compile(root, &NoIncludes, plog_front::Options { purpose: Purpose::Check, files: true });
    let checked = compilation.checked.unwrap_or_else(|| panic!("{:#?}", compilation.diagnostics));
    let words = plog_plan::explain(&checked, &compilation.sources, &Options { verify: true, ..options });
    format!("{}\n\n{words}", source.trim())
}

const JOINS: &str = r#"func joins(graph G, node list people) {
    count(a -> b -> c -> d, b -> e in G);
    count(a -> b -> c -> d -> e in G);
    count(a knows-> b knows-> c knows-> d, a knows-> c, a knows-> d, b knows-> d where a < b and b < c and c < d in G);
    exists("ann" knows-> b knows-> c knows-> "bob" in G);
    for node a in a knows-> b owns-> c where c.price > 5 in G limit 3 {}
    for node c, node d in "ann" -> b -> c -> d in G {}
    for node a in a knows+-> b where b.age == 3 in people order by a.age {}
}"#;

#[test]
fn joins() {
    insta::assert_snapshot!(explain(JOINS, Options::default()));
}

#[test]
fn joins_with_no_pass() {
    insta::assert_snapshot!(explain(JOINS, Options::unoptimised()));
}

#[test]
fn what_is_streamed_stored_or_parallel() {
    let source = "func rows(graph G, int list numbers, int most) {
    for node n in G where n.age > 17 limit most { n.mark = 1; }
    for node n in G where n.age > 17 { n.age = 1; }
    for node n in G where numbers[n.age] > 0 {}
    for node n in G limit random(3) {}
    for node n in G order by n.age desc limit 10 {}
    for edge e in G { G { del (source(e)); } break; }
    parallel for node n in G { n.mark = out_degree(n, G); }
    parallel for int i in 0..most { graph H; node_count(H); }
}";
    insta::assert_snapshot!(explain(source, Options::default()));
}

#[test]
fn copies_of_a_body_are_bounded() {
    let header = |level: usize| {
        format!("for node a{level}, node b{level}, node c{level} in a{level} x-> b{level} y-> c{level} in G {{")
    };
    let source = format!("func f(graph G) {{ {} {} }}", (0..6).map(header).collect::<String>(), "}".repeat(6));
    let words = explain(&source, Options::default());
    assert_eq!(words.matches("streamed: ").count(), 4);
    assert_eq!(words.matches("too many plans").count(), 2);
}
