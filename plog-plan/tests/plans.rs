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

#[test]
fn groups_and_aggregates() {
    let source = "func groups(graph G, int list numbers) {
    for edge e in G group by day = e.day with paid = sum(e.amount) order by paid desc skip 2 limit 3 {}
    sum(a.size for a, b, c in a knows-> b knows-> c in G);
    max(a.size for a, b, c in a knows-> b knows-> c in G);
    sum(a.size for a, b in a knows-> b knows-> c in G);
    first(n for n in G order by n.size);
    [n for n in G where n.size > mean(m.size for m in G)];
    [m for x in numbers let y = 2 * x for m in y knows-> m in G where x > 3 and m.size > 4];
}";
    insta::assert_snapshot!(explain(source, Options::default()));
}

#[test]
fn walks_and_kinds() {
    let source = "kind Town;
func walks(graph G, node home, node away) {
    for p in home p:road+[e, n where n.open > 0 cost e.km]-> away in G {}
    for a, p in a all trails p:road{2,5}-> home in G limit 4 {}
    exists(home all simple road+-> _:Town in G);
    count(home all shortest road+<- b in G);
    for t in t:Town road-> _ in G {}
}";
    insta::assert_snapshot!(explain(source, Options::default()));
}

#[test]
fn only_a_program_that_spells_multigraph_pays_for_parallel_edges() {
    let source = "func f(graph G) { for a, b in a e:paid-> b where e.amount > 5 in G {} }";
    let binds_each_edge = |source: &str| explain(source, Options::default()).contains("for each `b, e`");
    assert!(binds_each_edge(source));
    assert!(!binds_each_edge(&source.replace("graph", "multigraph")));
}

#[test]
fn a_header_has_one_choice_of_join_orders() {
    let generator = |level: usize| format!("for a{level} in a{level} x-> _ y-> _ in G ");
    let source = format!("func f(graph G) {{ [a0 {}]; }}", (0..6).map(generator).collect::<String>());
    assert_eq!(explain(&source, Options::default()).matches("has the fewest edges").count(), 2);
}
