//! How each format is spelt, and what becomes of attributes that no program names.

use crate::support::*;

const JSON: &str = r#"{
  "directed": false,
  "multigraph": false,
  "nodes": [
    {"id": "é", "at": {"x":[1,null]}, "label": "<a>", "zip": "12"},
    {"id": "b", "open": true, "zone": 12}
  ],
  "edges": [
    {"source": "é", "target": "b", "label": "to", "edge_id": "e1", "weight": 1e-05}
  ]
}
"#;

#[test]
fn kept_values_return_to_their_own_format_as_they_were() {
    quietly(|| {
        let dot = "digraph {\n  \"a\" [\"label\"=\"x\\ny\\\\n\", \"size\"=2, \"xlabel\"=<<b>z</b>>];\n}\n";
        let gml = "graph [\n  directed 1\n  node [\n    id 0\n    label \"a\"\n    \
                   at [ p [ x 1.5 ] p [ ] q \"&quot;:\" ]\n    tag 1 tag \"2\"\n  ]\n]\n";
        for (path, text) in [("a.json", JSON), ("a.dot", dot), ("a.gml", gml)] {
            assert_eq!(converted(path, text, &format!("new_{path}")), text);
        }
    });
}

#[test]
fn graphml_and_gml_keep_types() {
    quietly(|| {
        let graphml = converted("a.json", JSON, "a.graphml");
        for part in [
            r#"attr.name="open" attr.type="boolean""#,
            r#"attr.name="zip" attr.type="string""#,
            r#"attr.name="weight" attr.type="double""#,
            r#"<graph edgedefault="undirected">"#,
            r#"<edge id="e1" source="é" target="b">"#,
            ">&lt;a&gt;</data>",
        ] {
            assert!(graphml.contains(part), "{part} is not in {graphml}");
        }
        let gml = converted("a.json", JSON, "a.gml");
        for part in ["label \"&#233;\"", "label_ \"<a>\"", "zip \"12\"", "zone 12", "open 1", "weight 1.0e-05"] {
            assert!(gml.contains(part), "{part} is not in {gml}");
        }
    });
}

#[test]
fn a_column_is_a_number_if_all_its_values_are() {
    quietly(|| {
        let json = converted("a.csv", "from,to,km,code\na,b,1,7\nb,a,2.5,007\n", "a.json");
        assert!(json.contains(r#""code": "7", "km": 1}"#) && json.contains(r#""code": "007", "km": 2.5}"#), "{json}");
    });
}

#[test]
fn an_edge_list_has_a_header_only_if_it_needs_one() {
    quietly(|| {
        assert_eq!(converted("a.csv", "from,to,weight\n1,2,3\na b,c,\n", "a.txt"), "1 2 3\n\"a b\" c\n");
        assert_eq!(converted("a.csv", "from,to\nsrc,dst\n", "a.txt"), "source target\nsrc dst\n");
    });
}

#[test]
fn what_a_format_cannot_hold_is_reported() {
    let warnings = [
        "a.mtx:1: numbered 2 nodes in order, because this format holds no names",
        "a.mtx:1: left out 1 label that this format cannot hold",
        "a.mtx:1: left out 6 values that this format cannot hold",
        "a.csv:1: left out 5 node values that this format cannot hold",
        "a.txt:1: left out 1 isolated node that this format cannot hold",
        "a.gml:3: respelt 1 attribute name that this format cannot hold",
        "a.dot:2: left out 1 value that DOT cannot hold: an edge, an empty string, or a node outside the graph",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(
            converted("a.json", JSON, "a.mtx"),
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1e-05\n"
        );
        converted("a.json", JSON, "a.csv");
        assert_eq!(converted("a.dot", "graph { a -- b; c }", "a.txt"), "a b\nb a\n");
        assert!(converted("a.dot", "graph { a [größe=1] }", "a.gml").contains("gr__e 1"));
        converted("a.json", r#"{"nodes": [{"id": 1, "note": ""}], "edges": []}"#, "a.dot");
    });
}

#[test]
fn what_would_spoil_a_file_is_an_error() {
    quietly(|| {
        let error = |text, path| {
            plog_files::convert(file("a.csv", text), path, &mut Program::new().io).unwrap_err().to_string()
        };
        assert!(
            error("from,to\n1,2", "a.gr").starts_with("cannot write a.gr: the edge from `1` to `2` has no `weight`")
        );
        assert!(error("from,to,weight\n1,2,3\n2,1,", "a.mtx").contains("from `2` to `1` has no `weight`"));
        assert!(error("from,to,weight\n1,2,far", "a.mtx").contains("is no number"));
        assert!(error("from,to\na\u{1},b", "a.graphml").contains("holds the character U+0001, which XML cannot"));
    });
}
