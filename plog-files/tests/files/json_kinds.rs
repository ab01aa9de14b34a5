//! Reading the graphs that other programs write as JSON. Rows are in `json_rows`.

use plog_files::LoadOptions;
use plog_rt::GraphClass;

use crate::support::*;

#[test]
fn graphology_has_keys_attributes_and_directions() {
    quietly(|| {
        let text = r#"{"edges": [{"key": "e", "source": "a", "target": "b", "attributes": {"source": "web", "weight": 2}},
            {"source": "b", "target": "c", "undirected": true, "attributes": {"label": "knows"}}],
            "nodes": [{"key": "a", "attributes": {"id": 7, "key": "k", "age": 3}}, {"key": "b"}, {"key": "c"}]}"#;
        let edge = r#"a link-> b weight=2.0 edge_id="e" source="web""#;
        assert_eq!(
            graph_in("a.json", text),
            [r#"a age=3 id="7" key="k""#, "b", "c", edge, "b knows-> c", "c knows-> b"]
        );
        let text = r#"{"nodes": [{"key": 1}, {"key": 0}], "edges": [{"source": 0, "target": 1}],
            "options": {"type": "undirected"}}"#;
        assert_eq!(edges_in("a.json", text), ["0 link-> 1", "1 link-> 0"]);
    });
}

#[test]
fn cytoscape_is_read_in_every_shape() {
    let nodes =
        r#"{"data": {"id": "a", "age": 3}, "position": {"x": 1, "y": 2}, "selected": false}, {"data": {"id": "b"}}"#;
    let edges = r#"{"data": {"source": "a", "target": "b", "weight": 2}, "classes": ""}"#;
    quietly(|| {
        for text in [
            format!(r#"{{"nodes": [{nodes}], "edges": [{edges}]}}"#),
            format!(r#"{{"data": {{"name": "net"}}, "elements": {{"edges": [{edges}], "nodes": [{nodes}]}}}}"#),
            format!(r#"{{"elements": [{edges}, {nodes}]}}"#),
            format!("[{nodes}, {edges}]"),
        ] {
            assert_eq!(graph_in("a.json", &text), [r#"a age=3 x="1" y="2""#, "b", "a link-> b weight=2.0"], "{text}");
            assert_eq!(nodes_in("a.json", &text).len(), 2);
        }
        let text =
            r#"[{"group": "nodes", "data": {"id": "a", "source": "s", "target": "t"}, "position": {"x": 0, "y": 0}}]"#;
        assert_eq!(graph_in("a.json", text), [r#"a source="s" target="t""#]);
    });
}

#[test]
fn the_cytoscape_edges_of_networkx_refer_to_values() {
    quietly(|| {
        let text = r#"{"directed": false, "multigraph": false, "elements": {
            "nodes": [{"data": {"id": "(0, 1)", "value": [0, 1]}}, {"data": {"id": "(1, 1)", "value": [1, 1]}}],
            "edges": [{"data": {"source": [0, 1], "target": [1, 1]}}]}}"#;
        assert_eq!(edges_in("a.json", text), ["(0, 1) link-> (1, 1)", "(1, 1) link-> (0, 1)"]);
    });
}

#[test]
fn a_node_with_an_id_keeps_members_that_other_kinds_unwrap() {
    quietly(|| {
        let text = r#"{"nodes": [{"id": "a", "key": "k", "data": {"id": "b"}, "attributes": {"age": 3}}],
            "edges": [{"source": "a", "target": "a", "data": {"source": "b"}, "undirected": true}]}"#;
        let node = r#"a attributes="{"age":3}" data="{"id":"b"}" key="k""#;
        assert_eq!(graph_in("a.json", text), [node, r#"a link-> a data="{"source":"b"}" undirected="true""#]);
    });
}

#[test]
fn an_undirected_adjacency_lists_each_edge_twice_and_a_loop_once() {
    quietly(|| {
        let text = r#"{"directed": false, "multigraph": true, "nodes": [{"id": "a"}, {"id": [0, 1]}], "adjacency": [
            [{"id": [0, 1], "weight": 1}, {"id": [0, 1], "weight": 2}, {"id": "a"}, {"id": "a"}],
            [{"weight": 1, "id": "a"}, {"weight": 2, "id": "a"}]]}"#;
        let mut program = Program::of_class(GraphClass::Multi);
        program.load(file("a.json", text)).unwrap();
        let back = ["[0,1] link-> a weight=1.0", "[0,1] link-> a weight=2.0"];
        let forth = ["a link-> [0,1] weight=1.0", "a link-> [0,1] weight=2.0"];
        assert_eq!(program.edges(), [back, forth, ["a link-> a"; 2]].concat());
    });
}

#[test]
fn an_end_may_be_a_whole_node_or_an_array() {
    quietly(|| {
        let edges = |one, other| {
            let links = format!(r#"[{{"source": {other}, "target": {one}}}]"#);
            edges_in("a.json", format!(r#"{{"nodes": [{one}, {other}], "links": {links}}}"#))
        };
        assert_eq!(edges(r#"{"id": 1, "index": 0}"#, r#"{"id": 0, "index": 1}"#), ["0 link-> 1"]);
        assert_eq!(edges(r#"{"name": 1}"#, r#"{"name": 0}"#), ["0 link-> 1"]);
        assert_eq!(edges(r#"{"index": 0}"#, r#"{"index": 1}"#), ["1 link-> 0"]);
        let text = r#"{"nodes": [{"id": [0, "x"]}], "links": [{"source": [0,"x"], "target": [ 0, "x" ]}]}"#;
        assert_eq!(edges_in("a.json", text), [r#"[0,"x"] link-> [0,"x"]"#]);
    });
}

#[test]
fn apoc_is_read_as_lines_as_an_array_and_as_an_object() {
    let node = r#"{"type": "node", "id": "7", "labels": ["A", "B"], "properties": {"id": "x", "kind": "k"}}"#;
    let edge = r#"{"type": "relationship", "id": "0", "label": "KNOWS", "properties": {"label": "l", "weight": 2},
        "start": {"id": "7", "labels": ["A", "B"]}, "end": {"id": "1", "labels": ["C"]}}"#;
    quietly(|| {
        for text in [
            format!("{node}\n{edge}\n"),
            format!("[{edge}, {node}]"),
            format!(r#"{{"nodes": [{node}], "rels": [{edge}]}}"#),
        ] {
            let edge = r#"7 KNOWS-> 1 weight=2.0 edge_id="0" label_="l""#;
            assert_eq!(graph_in("a.json", text), [r#"7 id="x" kind="A;B" kind_="k""#, r#"1 kind="C""#, edge]);
        }
    });
}

#[test]
fn options_name_the_ends_of_a_graph() {
    quietly(|| {
        let text = r#"{"nodes": ["a", "b"], "links": [{"u": "a", "v": "b"}]}"#;
        let load = |options| graph_with("a.json", text, options);
        assert_eq!(load(LoadOptions::new().source("v").target(1)).unwrap(), ["a", "b", "b link-> a"]);
        let message = load(LoadOptions::new().source("w").target("v")).unwrap_err();
        assert_eq!(message, "a.json:1: the option `source` names `w`, but the keys are `u`, `v`");
        assert!(load(LoadOptions::new()).unwrap_err().contains("the keys are `u`, `v`; call the ends"));
        assert!(load(LoadOptions::new().source_kind("P")).unwrap_err().contains("`source_kind` does not fit"));
    });
}

#[test]
fn the_option_key_names_the_nodes_of_every_kind() {
    quietly(|| {
        let load = |text, key| graph_with("a.json", text, LoadOptions::new().key(key)).unwrap();
        let graphology =
            r#"{"nodes": [{"key": "0", "attributes": {"label": "a"}}], "edges": [{"source": "0", "target": "0"}]}"#;
        assert_eq!(load(graphology, "label"), [r#"a key="0""#, "a link-> a"]);
        assert_eq!(load(graphology, "key"), [r#"0 label="a""#, "0 link-> 0"]);
        let like_positions = r#"{"nodes": [{"code": 1}, {"code": 0}], "links": [{"source": 0, "target": 1}]}"#;
        assert_eq!(load(like_positions, "code"), ["1", "0", "0 link-> 1"]);
    });
}

#[test]
fn an_unknown_shape_is_an_error_that_says_where_its_rows_are() {
    quietly(|| {
        for (text, part) in [
            (
                r#"{"graph": {"nodes": [{"id": 1}], "edges": [{"a": 1}]}}"#,
                r#"`rows = "graph.edges"` or `rows = "graph.nodes"`"#,
            ),
            (
                r#"{"id": 0, "children": [{"id": 1}]}"#,
                r#"its keys are `id`, `children`; to read one array as a table, say `rows = "children"`"#,
            ),
            (r#"{"source": {"0": "a"}, "target": {"0": "b"}}"#, "write an array of rows"),
            (r#"{"source": ["a", "b"], "target": ["b", "c"]}"#, "write an array of rows"),
            (r#"{"elements": [{"type": "way", "id": 1}]}"#, r#"`rows = "elements"`"#),
            (r#"[{"directed": true, "multigraph": true, "links": [{"a": 1}]}]"#, r#"`rows = "links"`"#),
            (r#"{"nodes": [1, 2], "adjacency": [[0, 1], [1, 0]]}"#, "`adjacency` must hold an array for each node"),
            (r#"{"nodes": [1, 2], "adjacency": [[]]}"#, "`adjacency` has 1 arrays for 2 nodes"),
            ("[1, 2]", "this is a single value"),
            ("{}", "it is empty"),
        ] {
            let message = error_in("a.json", text);
            assert!(message.contains(part), "{message}");
        }
    });
}

#[test]
fn graphs_after_the_first_are_skipped() {
    expect_warnings(&["a.json:2: skipped 1 graph after the first"], || {
        let text = "{\"nodes\": [1], \"links\": []}\n{\"nodes\": [2], \"links\": []}";
        assert_eq!(graph_in("a.json", text), ["1"]);
    });
}
