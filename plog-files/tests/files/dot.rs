//! Reading DOT.

use crate::support::*;

#[test]
fn chains_groups_lists_and_ports_make_edges() {
    quietly(|| {
        let text =
            "# 1\nstrict DiGraph g { /* a */ rankdir=LR; a:p:n -> {b; subgraph s {c}} -> d, -1.5 [age=2] // e\n}";
        let expected = ["a link-> b", "a link-> c", "b link-> -1.5", "b link-> d", "c link-> -1.5", "c link-> d"]
            .map(|edge| format!("{edge} age=2"));
        assert_eq!(edges_in("a.dot", text), expected);
        assert_eq!(edges_in("a.gv", "graph { subgraph s {a} subgraph s {} -- b }"), ["a link-> b", "b link-> a"]);
    });
}

#[test]
fn defaults_apply_to_what_is_made_later_in_their_subgraph() {
    quietly(|| {
        let text = r#"digraph { a; node [age=1]; a; b; { node [age=2]; edge [label=in]; c -> b } d; e [age=""]; a -> d; d [open=y] }"#;
        let expected = ["a", "b age=1", "c age=2", "d age=1 open=true", "e", "a link-> d", "c in-> b"];
        assert_eq!(graph_in("a.dot", text), expected);
    });
}

#[test]
fn strings_are_joined_and_unescaped() {
    quietly(|| {
        let text = "graph { \"a\\\"\" + \"b\\\r\nc\\\\\" [first_name=\"x\\ny\"]; <<b>d</b>> }";
        assert_eq!(nodes_in("a.dot", text), ["a\"bc\\ first_name=\"x\\ny\"", "<b>d</b>"]);
    });
}

#[test]
fn later_graphs_are_skipped() {
    expect_warnings(&["a.dot:2: skipped 2 graphs after the first"], || {
        assert_eq!(graph_in("a.dot", "graph {a}\ngraph {b}\ngraph {c}"), ["a"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("graph {\na -> b }", "`->` belongs in a `digraph`; write `--` here"),
            ("graph {\n2nd }", "`2nd` is neither a name nor a number in DOT; put it in double quotes"),
            ("graph {\n\"a }\n", "a string is never closed; add the closing quote"),
            ("graph {\na", "expected a statement or `}`, but the file ends; it may be cut short"),
            ("graph { a\n[weight=\"1,5\"] }", "`1,5` in `weight` does not fit the float property `weight`"),
        ] {
            let error = error_in("a.dot", text);
            assert!(error.starts_with(&format!("a.dot:2: {message}")), "{error}");
        }
    });
}

#[test]
fn a_strict_graph_has_one_edge_for_a_pair() {
    quietly(|| {
        let edges = |text| {
            let mut program = Program::of_class(plog_rt::GraphClass::Multi);
            program.load(file("a.dot", text)).unwrap();
            program.edges()
        };
        let text = "strict digraph { a -> b [age=1, open=y]; edge [weight=3]; a -> {b b} -> a [age=2] }";
        assert_eq!(edges(text), ["a link-> b age=2 open=true", "b link-> a age=2 weight=3.0"]);
        assert_eq!(edges("strict graph { a -- b [label=x]; b -- a [label=y] }"), ["a y-> b", "b y-> a"]);
        assert_eq!(edges("digraph { a -> b; a -> b }").len(), 2);
    });
}
