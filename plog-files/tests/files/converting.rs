//! How each format is spelt, what becomes of attributes that no program names and of repeats, and what is never replaced.

use std::fs;

use plog_files::{LoadOptions, RepeatedEdges, SaveOptions, refuse_to_overwrite};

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

/// The numbers of edges in a saved file, and whether it says that it is directed and a multigraph.
fn class_after(text: &str, options: &LoadOptions, repeats: Option<RepeatedEdges>) -> (usize, bool, bool) {
    let io = &mut Program::new().io;
    plog_files::convert_with(file("a.txt", text), options, repeats, "a.json", &SaveOptions::new(), io).unwrap();
    let json = contents("a.json");
    (json.matches("\"source\"").count(), json.contains("\"directed\": true"), json.contains("\"multigraph\": true"))
}

#[test]
fn a_choice_about_repeats_is_followed_in_silence() {
    quietly(|| {
        let class = |text, repeats| class_after(text, &LoadOptions::new(), Some(repeats));
        assert_eq!(class("a b 1\na b 1\n", RepeatedEdges::Keep), (2, true, true));
        assert_eq!(class("a b 1\na b 2\n", RepeatedEdges::Merge), (1, true, false));
        assert_eq!(class("a b 1\na b 2\n", RepeatedEdges::KeepIfDifferent), (2, true, true));
        assert_eq!(class("a b 1\nb a 2\n", RepeatedEdges::KeepIfDifferent), (2, true, false));
    });
}

#[test]
fn equal_repeats_are_merged_with_a_warning_if_only_different_ones_are_kept() {
    expect_warnings(&["a.txt:3: merged 2 repeated edges with the same values (`--repeats keep` keeps every row)"], || {
        let found = class_after("a b 1\nb c 2\na b 1\na b 1\n", &LoadOptions::new(), Some(RepeatedEdges::KeepIfDifferent));
        assert_eq!(found, (2, true, false));
    });
}

#[test]
fn an_undirected_graph_doubles_no_edge_in_silence() {
    let doubled = "a.txt:2: kept 1 row that an earlier row lists the other way round, so those edges are double \
                   (`--repeats merge` merges them)";
    expect_warnings(&[doubled, doubled], || {
        let undirected = LoadOptions::new().undirected(true);
        for repeats in [None, Some(RepeatedEdges::KeepIfDifferent)] {
            assert_eq!(class_after("a b 1\nb a 1\nb b 2\n", &undirected, repeats), (2, false, false));
            assert_eq!(class_after("# Undirected graph\na b\nb c\n", &undirected, repeats), (2, false, false));
            assert_eq!(class_after("a b 1\nb a 2\n", &undirected, repeats), (2, false, true));
        }
    });
}

#[test]
fn a_table_with_a_key_stays_a_table_of_nodes() {
    quietly(|| {
        let people = file("people.csv", "age,who\n3,Ann\n");
        let key = LoadOptions::new().key("who");
        plog_files::convert_with(people, &key, None, "people.tsv", &SaveOptions::new(), &mut Program::new().io).unwrap();
        assert_eq!(contents("people.tsv"), "id\tage\nAnn\t3\n");
    });
}

#[test]
fn nothing_that_is_read_is_overwritten() {
    quietly(|| {
        fs::create_dir_all("flat/old").unwrap();
        fs::create_dir_all("deep/static").unwrap();
        let tables = ["flat/n_0.csv", "flat/n_header.csv", "flat/old/n.csv", "flat/m.csv", "deep/static/n.csv"];
        tables.into_iter().chain(["flat/picture.svg"]).for_each(|path| _ = file(path, "id\n1\n"));
        for (input, output) in [
            ("flat/m.csv", "flat/m.csv"),
            ("flat/m.csv", "./deep/../flat/m.csv"),
            ("flat/n_0.csv", "flat/n_header.csv"),
            ("flat", "flat/m.csv"),
            ("flat/", "flat/n_header.csv"),
            ("deep", "deep/static/n.csv"),
        ] {
            let error = plog_files::convert(input, output, &mut Program::new().io).unwrap_err().to_string();
            assert!(error.starts_with(&format!("cannot write {output}: it is ")), "{error}");
            assert_eq!(contents(output), "id\n1\n");
        }
        for (input, output) in [("flat", "flat/picture.svg"), ("flat", "flat/old/n.csv"), ("flat/m.csv", "flat/n_0.csv")] {
            assert!(refuse_to_overwrite(input, output).is_ok(), "{input} to {output}");
        }
    });
}

#[cfg(unix)]
#[test]
fn a_link_is_the_file_that_it_leads_to() {
    quietly(|| {
        fs::create_dir("folder").unwrap();
        fs::hard_link(file("a.csv", "from,to\n1,2\n"), "hard.csv").unwrap();
        std::os::unix::fs::symlink("../a.csv", "folder/soft.csv").unwrap();
        for (input, output) in [("a.csv", "hard.csv"), ("a.csv", "folder/soft.csv"), ("folder", "a.csv")] {
            assert!(refuse_to_overwrite(input, output).is_err(), "{input} to {output}");
        }
        assert!(refuse_to_overwrite("/dev/null", "/dev/null").is_ok());
    });
}

#[test]
fn a_new_table_among_those_read_is_a_warning() {
    expect_warnings(&["in/all.csv:1: the next load of in will read this file too; move it somewhere else"], || {
        fs::create_dir("in").unwrap();
        file("in/a.csv", "from,to\n1,2\n");
        for output in ["in/all.json", "in/all.csv"] {
            plog_files::convert("in", output, &mut Program::new().io).unwrap();
        }
    });
}
