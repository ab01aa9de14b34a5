//! Reading GML.

use crate::support::*;

#[test]
fn names_are_labels_only_if_all_differ() {
    quietly(|| {
        let text = |label| {
            format!(
                r#"Creator "x" graph [ # note
                edge [ source a target 2 label "to" weight 1E-2 ] directed 1
                node [ id a label "caf&eacute; &#35;&x" ] node [ id 2 label "{label}" ] ]"#
            )
        };
        assert_eq!(graph_in("a.gml", text("b")), ["café #&x", "b", "café #&x to-> b weight=0.01"]);
        assert_eq!(graph_in("a.gml", text("café #&amp;x"))[1..], ["2 label=\"café #&x\"", "a to-> 2 weight=0.01"]);
    });
}

#[test]
fn nested_values_and_repeated_keys_become_json() {
    quietly(|| {
        let text = r#"graph [ node [ id 1 tag "a" at [ p [ x 1 ] w .5 p [ ] ] tag 2 ] ]"#;
        assert_eq!(nodes_in("a.gml", text), [r#"1 at="{"p":[{"x":1},{}],"w":0.5}" tag="["a",2]""#]);
    });
}

#[test]
fn unlisted_ends_and_later_graphs_are_reported() {
    expect_warnings(
        &[
            "a.gml:2: added 1 node that only an edge names; \
         if the edges name the nodes by another attribute, say which, as in `key = \"name\"`",
            "a.gml:3: skipped 1 graph after the first",
        ],
        || {
            let text = "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]\ngraph [ node [ id 3 ] ]";
            assert_eq!(graph_in("a.gml", text), ["1", "2", "1 link-> 2", "2 link-> 1"]);
        },
    );
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("graph [\nnode [ ] ]", "this node must have one `id`"),
            ("graph [\nedge [ source 1 ] ]", "this edge must have one `source` and one `target`"),
            ("graph [\nnode [ label id 1 ] ]", "expected a key or `]`, but found `1`"),
            (
                "graph [ node [ id 1 label a ]\nnode [ id 1 label b ] ]",
                "`a` and `b` have the same `id`; give each node its own",
            ),
            ("graph [\n", "expected a key or `]`, but the file ends; it may be cut short"),
        ] {
            assert_eq!(error_in("a.gml", text), format!("a.gml:2: {message}"));
        }
    });
}

#[test]
fn infinity_and_nan_are_numbers() {
    quietly(|| {
        let nodes =
            ["+INF", "-INF", "INF", "Inf", "NAN"].map(|value| format!("node [ id \"{value}\" weight {value} ]"));
        let text = format!("graph [ {} ]", nodes.concat());
        let expected = ["+INF weight=INF", "-INF weight=-INF", "INF weight=INF", "Inf weight=INF", "NAN"];
        assert_eq!(nodes_in("a.gml", &text), expected);
        assert!(converted("a.gml", &text, "a.graphml").contains("attr.type=\"double\""));
    });
}
