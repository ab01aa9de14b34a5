//! Reading node-link JSON.

use crate::support::*;

#[test]
fn names_are_ids_else_names_else_positions() {
    quietly(|| {
        let edges =
            |nodes| edges_in("a.json", format!(r#"{{"links": [{{"Source": 1, "Target": 0}}], "nodes": [{nodes}]}}"#));
        assert_eq!(edges(r#"{"id": 1}, {"id": "0"}"#), ["1 link-> 0"]);
        assert_eq!(edges(r#"{"name": "a", "id": 7}, {"name": "b"}"#), ["b link-> a"]);
        assert_eq!(edges(r#"{"name": "a"}, {"name": "a"}"#), ["1 link-> 0"]);
    });
}

#[test]
fn ends_that_are_no_ids_are_reported() {
    let warnings = [
        "a.json:2: took the edges' ends for positions among the nodes, because some are no `id`",
        "a.json:2: added 1 node that only an edge names; \
         if the edges name the nodes by another attribute, say which, as in `key = \"name\"`",
    ];
    expect_warnings(&warnings, || {
        let edges = |ends| edges_in("a.json", format!("{{\"nodes\": [\"a\", \"b\"],\n\"edges\": [{{{ends}}}]}}"));
        assert_eq!(edges(r#""from": 0, "to": 1"#), ["a link-> b"]);
        assert_eq!(edges(r#""from": "a", "to": 1"#), ["a link-> 1"]);
    });
}

#[test]
fn values_of_every_kind_are_read() {
    quietly(|| {
        let text = r#"{"graph": {"a": [1]}, "nodes": [{"id": "\u00e9\ud83d\ude42", "age": NaN, "open": null,
            "at": { "x": [1.50, null, "\/"], "y": {} }}], "directed": false,
            "edges": [{"source": "é🙂", "target": "é🙂", "label": 7, "weight": -Infinity}]}"#;
        assert_eq!(graph_in("a.json", text), [r#"é🙂 at="{"x":[1.50,null,"/"],"y":{}}""#, "é🙂 7-> é🙂 weight=-INF"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("\n7", "expected a JSON object or array"),
            ("\n[{}]", "no keys of these rows name an edge's ends"),
            ("\n{\"nodes\": [], \"ties\": []}", "this object has no `links` or `edges`"),
            ("{\"nodes\": [], \"links\": [\n{\"source\": 1}]}", "this edge lacks an end"),
            ("{\"nodes\": [\n1 2]}", "expected `,` or `]`, but found `2]}`"),
            ("{\"nodes\": [\n\"C:\\data\"]}", "expected an escape for a whole character"),
            ("{\"links\": [], \"nodes\": [{\"id\": 1,\n\"age\": 0.5}]}", "`0.5` in `age` does not fit"),
        ] {
            let error = error_in("a.json", text);
            assert!(error.starts_with(&format!("a.json:2: {message}")), "{error}");
        }
    });
}

#[test]
fn records_hold_ints_and_nothing_else_is_records() {
    let read = |text: &str| {
        let records = plog_files::read_records(crate::support::file("r.json", text), &mut plog_rt::Io::new());
        let spell = |record: &std::collections::BTreeMap<plog_rt::Str, i64>| {
            record.iter().map(|(key, value)| format!("{}={value} ", &**key)).collect::<String>()
        };
        records.map(|records| records.iter().map(spell).collect::<Vec<_>>()).map_err(|fault| fault.to_string())
    };
    quietly(|| {
        let text = r#"[{"a": 9007199254740993.9, "b": -25e-1, "c": true, "d": 1, "d": "gone", "e": [1]}, {}]"#;
        assert_eq!(read(text).unwrap(), ["a=9007199254740993 b=-2 c=1 ", ""]);
        for (wrong, message) in [
            ("", "expected a JSON array of objects"),
            ("{}", "expected a JSON array of objects"),
            ("[1]", "expected an object"),
            ("[{}] []", "expected the end of the file"),
            ("[{},]", "expected an object"),
            (r#"[{"a": 1e30}]"#, "`1e30` does not fit in an int"),
            (r#"[{"a": NaN}]"#, "`NaN` does not fit in an int"),
        ] {
            let error = read(wrong).unwrap_err();
            assert!(error.starts_with(&format!("r.json:1: {message}")), "{wrong}: {error}");
        }
    });
}
