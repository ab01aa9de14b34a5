//! Raw and streamed tables, and what other tools read of saved files.

use std::cell::Cell as Counter;

use plog_files::{Cell, CellType, SaveOptions, load_table, save_nodes_with, save_table, save_with, stream_table};
use plog_rt::{Fault, FaultKind, Nil, Property, Result, Str, int};

use crate::support::*;

fn text(text: &str) -> Cell {
    Cell::Text(Str::from(text))
}

/// The warning about guarded cells, of which the first is at `place`.
pub fn guard_warning(place: &str, cells: &str) -> String {
    format!(
        "{place}: put a `'` before {cells} that a spreadsheet would run, and only plog removes it; \
         to leave it out, say `raw = true` or `--raw`"
    )
}

fn save_raw(program: &mut Program, path: &str) -> Result<()> {
    let save = if path.starts_with("nodes") { save_nodes_with } else { save_with };
    save(path, &SaveOptions::new().raw(true), &program.graph, &program.graphs, &program.props, &mut program.io)
}

#[test]
fn a_guard_is_reported_unless_raw_leaves_it_out() {
    expect_warnings(&[&guard_warning("a.csv:2", "2 cells")], || {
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
        let first = r#"{"s": "=\"é\"\n", "i": -3, "t": "1970-01-01", "f": 2.0, "b": true}"#;
        let second = r#"{"s": "", "i": "INF", "t": null, "f": null, "b": null}"#;
        let saved = |path, rows: &[Vec<Cell>]| {
            save_table(path, &["s", "i", "t", "f", "b"], &mut rows.iter().cloned().map(Ok), &mut Program::new().io)
                .unwrap();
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
            stream_table(&format!("{folder}/{path}"), &["n"], &mut rows, &SaveOptions::new(), &mut Program::new().io)
                .unwrap();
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
            let fault =
                stream_table(path, &["name"], &mut rows, &SaveOptions::new().raw(true), &mut program.io).unwrap_err();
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
        let values: Vec<_> =
            gml.lines().map(str::trim).filter(|line| line.contains(['N', 'o']) && !line.starts_with("node")).collect();
        assert_eq!(values, ["word \"NaN\"", "d +INF", "d -INF"]);
        let json = r#"{"nodes": ["a"], "edges": [{"source": "a", "target": "a", "d": -Infinity, "e": NaN}]}"#;
        assert_eq!(converted("a.json", json, "a.csv"), "source,target,label,d\na,a,link,-INF\n");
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

#[test]
fn attributes_that_are_named_like_roles_load_again() {
    const GROUPS: [&[&str]; 8] = [
        &["sender", "receiver"],
        &["subject", "predicate", "object"],
        &["head", "relation", "tail"],
        &["_id", "_labels", "_start", "_end", "_type"],
        &["fromId", "toId"],
        &["from", "to", "name"],
        &["key", "key_", "attributes", "undirected"],
        &["data", "group", "type", "Label"],
    ];
    let extensions =
        ["csv", "graphml", "gexf", "dot", "json", if cfg!(feature = "parquet") { "parquet" } else { "tsv" }];
    quietly(|| {
        for (number, (names, extension)) in
            GROUPS.iter().flat_map(|names| extensions.map(|each| (names, each))).enumerate()
        {
            let globals: Vec<_> =
                names.iter().zip(0..).map(|(&name, slot)| (name, Property::<Str>::new(slot).into())).collect();
            let mut program = Program::declaring(&globals);
            let nodes = [program.node("a"), program.node("b")];
            let edge = program.edge(nodes[0], "link", nodes[1]);
            for slot in 0..names.len() {
                program.props.set(Property::new(slot), nodes[0], Str::from(format!("node{slot}")));
                program.props.set(Property::new(slot), edge, Str::from(format!("edge{slot}")));
            }
            let folder = number.to_string();
            let mut path = format!("{folder}/edges.{extension}");
            std::fs::create_dir(&folder).unwrap();
            program.save(&path).unwrap();
            if matches!(extension, "csv" | "tsv" | "parquet") {
                program.save_nodes(&format!("{folder}/nodes.{extension}")).unwrap();
                path = folder;
            }
            let mut again = Program::declaring(&globals);
            again.load(&path).unwrap_or_else(|error| panic!("{names:?}: {error}"));
            assert_eq!((again.nodes(), again.edges()), (program.nodes(), program.edges()), "{names:?} in {extension}");
            // In a folder, a table of nodes that has such ends is a doubt.
            if std::path::Path::new(&path).is_dir() {
                ignore_warnings();
            }
        }
    });
}

#[cfg(feature = "parquet")]
#[test]
fn a_parquet_column_has_the_narrowest_type_that_changes_no_value() {
    quietly(|| {
        let table = "source,target,int,float,id,rounded,text\n\
                     007,=b,1,1,1,9007199254740993,1\n\
                     007,c,,2.5,99999999999999999999,0.5,x\n";
        plog_files::convert(file("a.csv", table), "a.parquet", &mut Program::new().io).unwrap();
        plog_files::convert("a.parquet", "a.json", &mut Program::new().io).unwrap();
        let first = r#"{"source": "007", "target": "=b", "float": 1.0, "id": "1", "int": 1, "rounded": "9007199254740993", "text": "1"}"#;
        assert!(contents("a.json").contains(first), "{}", contents("a.json"));
    });
}

#[cfg(feature = "parquet")]
#[test]
fn parquet_records_load_as_they_were() {
    quietly(|| {
        let fields = [("s", CellType::Text), ("i", CellType::Int), ("t", CellType::Time), ("b", CellType::Bool)];
        let rows = vec![
            vec![text("'=1"), Cell::Int(-3), Cell::Time(1500), Cell::Bool(None)],
            vec![text(" a "), Cell::Int(int::INF), Cell::Time(int::NIL), Cell::Bool(None)],
        ];
        let mut program = Program::new();
        save_table("a.parquet", &fields.map(|(name, _)| name), &mut rows.iter().cloned().map(Ok), &mut program.io)
            .unwrap();
        assert_eq!(load_table("a.parquet", &fields, &mut program.io).unwrap(), rows);

        let mut late = (0..=100_000).map(|row| Ok(vec![Cell::Int(if row < 100_000 { row } else { int::INF })]));
        let fault = stream_table("b.parquet", &["n"], &mut late, &SaveOptions::new(), &mut program.io).unwrap_err();
        assert!(fault.to_string().contains("`INF` in row 100001 does not fit"), "{fault}");
    });
}
