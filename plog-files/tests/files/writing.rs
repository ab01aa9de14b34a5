//! Raw and streamed tables, and what other tools read of saved files.

use std::cell::Cell as Counter;

use plog_files::{Cell, CellType, SaveOptions, load_table, save_nodes_with, save_table, save_with, stream_table};
use plog_rt::{Fault, FaultKind, Nil, Property, Result, Str, int};

use crate::support::*;

fn text(text: &str) -> Cell {
    Cell::Text(Str::from(text))
}

fn save_raw(program: &mut Program, path: &str) -> Result<()> {
    let save = if path.starts_with("nodes") { save_nodes_with } else { save_with };
    save(path, &SaveOptions::new().raw(true), &program.graph, &program.graphs, &program.props, &mut program.io)
}

#[test]
fn a_guard_is_reported_unless_raw_leaves_it_out() {
    let warning = "a.csv:2: put a `'` before 2 cells that a spreadsheet would run, and only plog removes it; \
                   to leave it out, say `raw = true` or `--raw`";
    expect_warnings(&[warning], || {
        let mut program = Program::new();
        program.load(file("in.csv", "source,target\n@ann,+44 20\n")).unwrap();
        program.save("a.csv").unwrap();
        assert_eq!(contents("a.csv"), "source,target,label\n'@ann,'+44 20,link\n");
        for (path, expected) in [
            ("a.tsv", "source\ttarget\tlabel\n@ann\t+44 20\tlink\n"),
            ("a.txt", "@ann \"+44 20\"\n"),
            ("nodes.csv", "id\n@ann\n+44 20\n"),
        ] {
            save_raw(&mut program, path).unwrap();
            assert_eq!(contents(path), expected);
        }
        for path in ["a.graphml", "a.parquet", "a.svg"] {
            let message = save_raw(&mut program, path).unwrap_err().to_string();
            assert!(message.contains("`raw` is only for .csv, .tsv and .txt"), "{message}");
        }
    });
}

#[test]
fn a_raw_cell_that_a_load_would_change_is_reported() {
    let warning = "nodes.csv:3: wrote 1 cell like `'=1`, whose first `'` a load removes; \
                   to load the file again, save it without `raw`";
    expect_warnings(&[warning], || {
        let mut program = Program::new();
        for name in ["'tis", "'=1", "=1"] {
            program.node(name);
        }
        save_raw(&mut program, "nodes.csv").unwrap();
        assert_eq!(contents("nodes.csv"), "id\n'tis\n'=1\n=1\n");
    });
}

#[test]
fn json_rows_have_typed_values() {
    quietly(|| {
        let rows = [
            vec![text("=\"é\"\n"), Cell::Int(-3), Cell::Time(0), Cell::Float(2.0), Cell::Bool(Some(true))],
            vec![text(""), Cell::Int(int::INF), Cell::Time(int::NIL), Cell::Float(f64::NIL), Cell::Bool(None)],
        ];
        let first = r#"{"s": "=\"é\"\n", "i": -3, "t": "1970-01-01T00:00:00Z", "f": 2.0, "b": true}"#;
        let second = r#"{"s": "", "i": "INF", "t": null, "f": null, "b": null}"#;
        let saved = |path, rows: &[Vec<Cell>]| {
            save_table(path, &["s", "i", "t", "f", "b"], &mut rows.iter().cloned().map(Ok), &mut Program::new().io).unwrap();
            contents(path)
        };
        assert_eq!(saved("a.json", &rows), format!("[\n  {first},\n  {second}\n]\n"));
        assert_eq!(saved("a.jsonl", &rows), format!("{first}\n{second}\n"));
        assert_eq!([saved("a.json", &[]), saved("a.jsonl", &[])], ["[]\n", ""]);
    });
}

#[test]
fn streamed_rows_are_written_before_the_last_is_made() {
    const ROWS: i64 = 100_000;
    quietly(|| {
        for path in ["a.csv", "a.json", "a.jsonl"] {
            std::fs::create_dir(path.replace('.', "_")).unwrap();
            let folder = path.replace('.', "_");
            let bytes_before_last_row = Counter::new(0);
            let mut rows = (1..=ROWS).map(|number| {
                if number == ROWS {
                    let partial = std::fs::read_dir(&folder).unwrap().next().unwrap().unwrap();
                    bytes_before_last_row.set(partial.metadata().unwrap().len());
                }
                Ok(vec![Cell::Int(number)])
            });
            stream_table(&format!("{folder}/{path}"), &["n"], &mut rows, &SaveOptions::new(), &mut Program::new().io).unwrap();
            assert!(bytes_before_last_row.get() > 400_000, "{path}");
        }
        let loaded = load_table("a_csv/a.csv", &[("n", CellType::Int)], &mut Program::new().io).unwrap();
        assert_eq!((loaded.len(), loaded.last()), (ROWS as usize, Some(&vec![Cell::Int(ROWS)])));
    });
}

#[test]
fn a_streamed_row_that_fails_keeps_its_fault_and_the_old_file() {
    quietly(|| {
        let mut program = Program::new();
        program.io.capture_output();
        for path in ["-", file("old.csv", "old")] {
            let mut rows = [Ok(vec![text("=1")]), Err(Fault::nil("a record"))].into_iter();
            let fault = stream_table(path, &["name"], &mut rows, &SaveOptions::new().raw(true), &mut program.io).unwrap_err();
            assert_eq!((fault.kind(), fault.to_string().as_str()), (FaultKind::Nil, "a record is NIL"));
        }
        assert_eq!([program.io.take_output(), contents("old.csv")], ["name\n=1\n", "old"]);
    });
}

#[test]
fn a_property_called_key_is_renamed_on_edges_and_loads_again() {
    const KEY: Property<i64> = Property::new(0);
    quietly(|| {
        for path in ["a.graphml", "a.gml", "a.dot", "a.json"] {
            let mut program = Program::declaring(&[("key", KEY.into())]);
            let node = program.node("a");
            let edge = program.edge(node, "link", node);
            program.props.set(KEY, node, 1);
            program.props.set(KEY, edge, 2);
            program.save(path).unwrap();
            assert_eq!(contents(path).matches("key_").count(), 1, "{path}");
            let mut again = Program::declaring(&[("key", KEY.into())]);
            again.load(path).unwrap();
            assert_eq!([again.nodes(), again.edges()], [["a key=1"], ["a link-> a key=2"]]);
        }
    });
}

#[test]
fn a_kept_nan_is_left_out_and_gml_has_a_signed_infinity() {
    quietly(|| {
        let json = r#"{"nodes": [{"id": "a", "d": NaN, "word": "NaN"}, {"id": "b", "d": Infinity},
            {"id": "c", "d": -Infinity, "only": NaN}], "edges": []}"#;
        let gml = converted("a.json", json, "a.gml");
        let values: Vec<_> = gml.lines().map(str::trim).filter(|line| line.contains(['N', 'o']) && !line.starts_with("node")).collect();
        assert_eq!(values, ["word \"NaN\"", "d +INF", "d -INF"]);
        assert!(converted("a.gml", &gml, "a.graphml").contains(r#"attr.name="d" attr.type="double""#));
    });
}

#[test]
fn rare_and_common_attributes_stay_in_the_order_of_their_names() {
    quietly(|| {
        let others: String = (0..40).map(|id| format!(r#", {{"id": "n{id}", "b": 1, "d": 1}}"#)).collect();
        let first = r#"{"id": "x", "a": 1, "b": 2, "c": 3, "d": 4, "e": 5}"#;
        let json = format!(r#"{{"nodes": [{first}{others}], "edges": []}}"#);
        assert!(converted("a.json", &json, "b.json").contains(first));
        let mut program = Program::new();
        program.load("a.json").unwrap();
        program.save_nodes("a.csv").unwrap();
        assert!(contents("a.csv").starts_with("id,a,b,c,d,e\nx,1,2,3,4,5\nn0,,1,,1,\n"));
    });
}

#[test]
fn many_names_that_gml_spells_alike_stay_short_and_distinct() {
    expect_warnings(&["a.gml:3: respelt 2000 attribute names that this format cannot hold"], || {
        let members: String = ('一'..).take(2000).map(|name| format!(r#", "{name}": 1"#)).collect();
        let gml = converted("a.json", &format!(r#"{{"nodes": [{{"id": "a"{members}}}], "edges": []}}"#), "a.gml");
        assert!(gml.lines().all(|line| line.len() < 20));
        assert_eq!(nodes_in("a.gml", gml)[0].matches('=').count(), 2000);
    });
}

#[cfg(unix)]
#[test]
fn messages_escape_what_would_act_on_a_terminal() {
    expect_warnings(&["a\\u{1b}[2J\\n.csv:1: the table has no rows"], || {
        Program::new().load(file("a\u{1b}[2J\n.csv", "source,target\n")).unwrap();
        let message = Program::new().load("é\u{9b}\u{202e}.csv").unwrap_err().to_string();
        assert!(message.starts_with("cannot read é\\u{9b}\\u{202e}.csv: "), "{message}");
        assert_eq!(plog_rt::fail::<()>("one\ntwo\r\u{7}").unwrap_err().to_string(), "one\ntwo\\r\\u{7}");
    });
}
