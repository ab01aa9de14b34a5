//! What GraphML, GEXF, GML, DOT and JSON share: the options that name attributes, and kept attributes' types.

use plog_files::LoadOptions;

use crate::support::*;

fn by_key(path: &str, text: &str, key: &str) -> Result<Vec<String>, String> {
    graph_with(path, text, LoadOptions::new().key(key))
}

#[test]
fn key_names_the_nodes_and_the_ends_follow() {
    quietly(|| {
        let graphml = "<graphml><graph edgedefault='directed'><node id='1'><data key='Code'>2</data></node>
            <node id='2'><data key='Code'>x</data></node><edge source='1' target='2'/></graph></graphml>";
        let gexf = "<gexf><graph defaultedgetype='directed'><node id='1'><attvalue for='code' value='2'/></node>
            <node id='2'><attvalue for='code' value='x'/></node><edge source='1' target='2'/></graph></gexf>";
        let gml = "graph [ directed 1 node [ id 1 code \"2\" ] node [ id 2 code \"x\" ] edge [ source 1 target 2 ] ]";
        let json =
            r#"{"nodes": [{"id": 1, "code": "2"}, {"id": 2, "code": "x"}], "links": [{"source": 1, "target": 2}]}"#;
        let dot = "digraph { 1 -> 2; 1 [code=2]; 2 [code=x] }";
        for (path, text) in [("a.xml", graphml), ("a.gexf", gexf), ("a.gml", gml), ("a.json", json), ("a.dot", dot)] {
            assert_eq!(by_key(path, text, "code").unwrap(), ["2 id=\"1\"", "x id=\"2\"", "2 link-> x"], "{path}");
            assert_eq!(by_key(path, text, "id").unwrap(), graph_in(path, text), "{path}");
        }
    });
}

#[test]
fn ends_may_be_values_of_the_key_already() {
    quietly(|| {
        let json = r#"{"nodes": [{"code": 1}, {"code": 2}], "links": [{"source": 1, "target": 2}]}"#;
        assert_eq!(by_key("a.json", json, "code").unwrap(), ["1", "2", "1 link-> 2"]);
    });
}

#[test]
fn a_key_that_is_shared_or_missing_is_reported() {
    let warning =
        "a.dot:2: merged 1 node into an earlier one with the same `town`; to keep them apart, choose another `key`";
    expect_warnings(&[warning, "a.dot:2: 1 repeated node; the last values win"], || {
        let text = "graph { a [town=Ely, river=Ouse]\nb [town=Ely] }";
        assert_eq!(by_key("a.dot", text, "town").unwrap(), ["Ely id=\"b\" river=\"Ouse\""]);
        let lacking = "a.dot:2: the node `b` has no `river` to be named by; give it one, or choose another `key`";
        assert_eq!(by_key("a.dot", text, "river").unwrap_err(), lacking);
        let unknown =
            "cannot read a.dot: `key` is `city`, but its nodes have no such attribute; they have `town`, `river`, `id`";
        assert_eq!(by_key("a.dot", text, "city").unwrap_err(), unknown);
    });
}

#[test]
fn label_column_names_the_attribute_that_is_the_label() {
    quietly(|| {
        let text = "digraph { a -> b [label=A1, mode=road]; b -> a }";
        let labelled = |name| graph_with("a.dot", text, LoadOptions::new().label_column(name));
        assert_eq!(labelled("mode").unwrap(), ["a", "b", "a road-> b label=\"A1\"", "b link-> a"]);
        assert!(labelled("way").unwrap_err().ends_with("its edges have no such attribute; they have `label`, `mode`"));
    });
}

/// JSON with a node for each value of `toll`.
fn tolls(values: &[&str]) -> String {
    let nodes: Vec<_> =
        values.iter().zip(0..).map(|(value, id)| format!(r#"{{"id": {id}, "toll": {value}}}"#)).collect();
    format!(r#"{{"nodes": [{}], "links": []}}"#, nodes.join(",\n"))
}

#[test]
fn a_kept_attribute_of_two_types_becomes_text() {
    let warning = "a.json:2: kept 1 attribute as text for having values of two types, as `toll` has here; give all its values one type";
    expect_warnings(&[warning; 3], || {
        for (values, expected) in [(["2.5", "\"free\""], "2.5"), (["true", "0"], "true"), (["[1]", "3"], "3")] {
            assert!(converted("a.json", &tolls(&values), "b.json").contains(&format!(r#""toll": "{expected}""#)));
        }
    });
}

#[test]
fn numbers_of_any_kind_are_one_type() {
    quietly(|| {
        for values in [["1", "2.5"], ["1.5", "NaN"], ["1", "\"INF\""], ["\"NaN\"", "2.5"]] {
            assert!(converted("a.json", &tolls(&values), "a.graphml").contains("attr.type=\"double\""), "{values:?}");
        }
        assert!(converted("a.json", &tolls(&["\"free\"", "NaN"]), "a.graphml").contains("attr.type=\"string\""));
        // A property has its own type.
        assert_eq!(nodes_in("a.json", tolls(&["1", "\"2\""]).replace("toll", "age")), ["0 age=1", "1 age=2"]);
    });
}
