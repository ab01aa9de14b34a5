//! Reading rows in JSON as a table.

use plog_files::LoadOptions;
use plog_rt::{Nil, Str};

use crate::support::*;

fn needs() -> LoadOptions {
    LoadOptions::new().source("id").target("needs")
}

#[test]
fn rows_are_in_an_array_in_several_or_one_on_each_line() {
    let one = r#"{"From": "a", "To": "b", "weight": 2, "type": "Undirected", "note": null}"#;
    let other = r#"{"label": "knows", "To": "c", "From": "b", "type": "old"}"#;
    quietly(|| {
        for text in [format!("[{one}, {other}]"), format!("{one}\n{other}\n"), format!("[{one}][{other}][]")] {
            let edges = ["a link-> b weight=2.0", r#"b knows-> c type="old""#, "b link-> a weight=2.0"];
            assert_eq!(edges_in("a.json", text), edges);
        }
        assert_eq!(edges_in("a.jsonl", other), [r#"b knows-> c type="old""#]);
        assert_eq!(edges_in("a.jsonl", r#"{"subject": "a", "predicate": "is", "object": "b"}"#), ["a is-> b"]);
        assert_eq!(edges_in("a.jsonl", "[1, 2, 0.5]\n[2, 3, null]"), ["1 link-> 2 weight=0.5", "2 link-> 3"]);
        assert_eq!(edges_in("a.json", r#"[["target", "source"], ["a", "b"]]"#), ["b link-> a"]);
    });
}

#[test]
fn rows_of_nodes_have_a_key_and_a_kind() {
    quietly(|| {
        let text = r#"[{"age": 3, "name": "a", ":LABEL": "P", "code": [1, 2]}]"#;
        assert_eq!(nodes_in("a.json", text), [r#"a age=3 code="[1,2]" kind="P""#]);
        let mut program = Program::new();
        program.load_nodes_with("a.json", &LoadOptions::new().key("code")).unwrap();
        assert_eq!(program.nodes(), [r#"[1,2] age=3 kind="P" name="a""#]);
        let message = program.load_nodes_with("a.json", &needs()).unwrap_err().to_string();
        assert!(message.contains("the option `source` does not fit rows of nodes"), "{message}");
    });
}

#[test]
fn a_path_leads_through_objects_and_arrays() {
    quietly(|| {
        let text = r#"{"a.b": [{"rows": [{"from": 1, "to": 2}], "row": {"from": 5, "to": 6}}, {"rows": [{"from": 3, "to": 4}]}]}"#;
        let load = |path| graph_with("a.json", text, LoadOptions::new().rows(path));
        assert_eq!(load("a.b.rows").unwrap()[4..], ["1 link-> 2", "3 link-> 4"]);
        assert_eq!(load("a.b.1.rows").unwrap()[2..], ["3 link-> 4"]);
        assert_eq!(load("a.b.row").unwrap()[2..], ["5 link-> 6"]);
        let fix = r#"say `rows = "a.b"` or `rows = "a.b.rows"`"#;
        assert_eq!(
            load("b").unwrap_err(),
            format!("cannot read a.json: the path `b` in `rows` leads to nothing; {fix}")
        );
        assert!(load("a.b.0").unwrap_err().contains("leads to an object with the keys `rows`, `row`"));
    });
}

#[test]
fn an_end_that_is_an_array_gives_an_edge_for_each_element() {
    quietly(|| {
        let text = r#"[{"id": "a", "needs": ["b", {"name": "x", "id": "c"}], "weight": 2}, {"id": "d", "needs": []}, {"id": "e"}]"#;
        let graph = ["a", "b", "c", "d", "e", "a link-> b weight=2.0", "a link-> c weight=2.0"];
        assert_eq!(graph_with("a.json", text, needs()).unwrap(), graph);
        assert_eq!(graph_with("a.json", text, needs().key("name")).unwrap()[2], "x");
    });
}

#[test]
fn read_table_gives_rows_a_column_for_every_key() {
    let read = |text: &str| {
        let table = plog_files::read_table(file("a.json", text), &mut Program::new().io);
        let spell = |cell: &Str| if cell.is_nil() { "NIL".to_owned() } else { String::from(&**cell) };
        let spell_row = |row: &Vec<Str>| row.iter().map(spell).collect::<Vec<_>>().join(" ");
        table.map(|rows| rows.iter().map(spell_row).collect::<Vec<_>>()).map_err(|fault| fault.to_string())
    };
    quietly(|| {
        assert_eq!(
            read(r#"[{"a": 1, "b": [2]}, {"c": "'=x", "a": null}]"#).unwrap(),
            ["a b c", "1 [2] NIL", "NIL NIL '=x"]
        );
        assert_eq!(read(r#"[["from", "to"], [1, 2]]"#).unwrap(), ["from to", "1 2"]);
        let message = read(r#"{"nodes": [{"id": 1}], "links": []}"#).unwrap_err();
        assert!(
            message.ends_with(r#"it is a graph file and no table; use `load`, or say `rows = "nodes"`"#),
            "{message}"
        );
        let sparse: String = (0..5000).map(|key| format!("{{\"k{key}\": 1}}\n")).collect();
        assert!(read(&sparse).unwrap_err().contains("more nodes, edges and values than the limit"));
    });
}

#[test]
fn the_ends_of_rows_may_have_id_spaces() {
    quietly(|| {
        let options = needs().source_kind("P").target_kind("Q");
        let graph = graph_with("a.json", r#"[{"id": 1, "needs": [1]}]"#, options).unwrap();
        assert_eq!(graph, [r#"P:1 kind="P""#, r#"Q:1 kind="Q""#, "P:1 link-> Q:1"]);
    });
}

#[test]
fn guesses_and_losses_are_reported() {
    let warnings = [
        r#"a.json:1: took `a` and `b` for the ends, because no keys name them; to choose, say `source = "...", target = "..."`"#,
        r#"a.json:1: took `a` for the nodes' names, because no key is `id` or `name`; to choose, say `key = "..."`"#,
        "a.json:1: both ends are arrays in 1 row, so each pair of their elements is an edge; write a name as a string",
        "a.json:1: passed over the `needs` inside 1 end; each level of a tree needs a load, with `rows` to name it",
        "a.json:1: 1 repeated attribute of one node or edge; the last wins",
        "a.json:1: the table has no rows",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.json", r#"[{"a": 1, "b": 2}]"#), ["1 link-> 2"]);
        assert_eq!(nodes_in("a.json", r#"[{"a": 1}]"#), ["1"]);
        assert_eq!(edges_in("a.json", r#"[{"from": [1, 2], "to": [3, 4]}]"#).len(), 4);
        let tree = r#"[{"id": 1, "needs": [{"id": 2, "needs": [{"id": 3}]}]}]"#;
        assert_eq!(graph_with("a.json", tree, needs()).unwrap(), ["1", "2", "1 link-> 2"]);
        assert_eq!(edges_in("a.json", r#"[{"from": 1, "to": 2, "to": 3}]"#), ["1 link-> 3"]);
        assert!(graph_in("a.json", "[]").is_empty());
    });
}

#[test]
fn faults_name_their_row() {
    quietly(|| {
        for (second_row, options, message) in [
            (r#"{"id": 2}"#, needs(), "a.json:2: this row has no node's name in `needs`"),
            ("[1, 2]", needs(), "a.json:2: rows must be all objects or all arrays"),
            (r#"{"id": 2, "needs": {"at": 1}}"#, needs(), "a.json:2: this end is an object with the keys `at`"),
            (
                "{}",
                needs().label_column(3),
                "a.json:1: the option `label_column` names `3`, but the keys are `id`, `needs`",
            ),
            ("{}", LoadOptions::new().source("id"), "a.json:1: give the option `target` too"),
            ("{}", needs().target(1), "a.json:1: the options `source` and `target` both name `id`"),
            ("{}", needs().key("id"), "a.json:1: the option `key` does not fit rows of edges"),
        ] {
            let error =
                graph_with("a.json", format!("{{\"id\": 1, \"needs\": 2}}\n{second_row}"), options).unwrap_err();
            assert!(error.starts_with(message), "{error}");
        }
    });
}

#[test]
fn a_row_costs_only_what_it_holds_and_arrays_may_not_multiply_a_file() {
    quietly(|| {
        let rows: String = (0..20_000).map(|row| format!("{{\"from\": {row}, \"to\": 0, \"k{row}\": 1}}\n")).collect();
        let mut program = Program::new();
        program.load(file("a.jsonl", rows)).unwrap();
        assert_eq!(program.props.kept().count(), 20_000);
        let many = format!("{:?}", (0..4000).collect::<Vec<_>>());
        let message = error_in("a.json", format!(r#"[{{"from": {many}, "to": {many}}}]"#));
        assert!(message.contains("more nodes, edges and values than the limit"), "{message}");
    });
}
