//! Finding the separator and the header.

use crate::support::*;

#[test]
fn a_known_header_gives_the_separator() {
    quietly(|| {
        for separator in ["\t", "|", ";", ",", "  "] {
            let table = "Weight,DST,src\n2,b,a\n".replace(',', separator);
            assert_eq!(edges_in("a.csv", table), ["a link-> b weight=2.0"]);
        }
        assert_eq!(edges_in("a.csv", "sep=:\nfrom:to\na,b:c\n"), ["a,b link-> c"]);
        assert_eq!(nodes_in("a.csv", "name\nNew York\n"), ["New York"]);
        assert_eq!(nodes_in("a.csv", "city,code:ID\nOslo,OSL\n"), ["OSL city=\"Oslo\" code=\"OSL\""]);
    });
}

#[test]
fn titles_above_a_header_are_skipped() {
    expect_warnings(&["a.csv:1: skipped 2 rows above the header; say `skip = 3` if that is right"], || {
        assert_eq!(edges_in("a.csv", "Roads, 2024;;\n\"Main\" ones\n\nfrom;to;age\na;b;1\n"), ["a link-> b age=1"]);
        assert_eq!(edges_in("flow.txt", "a target\nsource target\na b\n").len(), 3);
    });
}

#[test]
fn without_a_header_the_rows_decide_the_separator() {
    quietly(|| {
        assert_eq!(edges_in("a.csv", "1;2;0,5\n2;3;1,5\n"), ["1 link-> 2 weight=0.5", "2 link-> 3 weight=1.5"]);
        assert_eq!(edges_in("a.txt", "1 2 0,5\n"), ["1 link-> 2 weight=0.5"]);
        assert_eq!(edges_in("a.txt", "New York,Oslo\nOslo,Rome\n"), ["New York link-> Oslo", "Oslo link-> Rome"]);
        let message = error_in("a.txt", "Ann Lee,Bob\nBob,\"Cy\" Do\nBob,Di\nBob,Ed\n");
        assert!(message.starts_with("a.txt:2: `Do` follows a closing quote"), "{message}");
    });
}

#[test]
fn an_unknown_first_row_is_a_header_only_if_it_looks_like_one() {
    let warnings = [
        "a.csv:1: took this row for a header, with the nodes' names in `user` and `film`; \
         say `source = \"user\"` and `target = \"film\"`, or other columns, or `header = false`",
        "b.txt:1: took this row for a header, with the nodes' names in `u` and `v`; \
         say `source = \"u\"` and `target = \"v\"`, or other columns, or `header = false`",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.csv", "user,film\nann,bob\n"), ["ann link-> bob"]);
        assert_eq!(edges_in("b.txt", "u v km\na b 3\n"), ["a link-> b km=\"3\""]);
        assert_eq!(edges_in("c.txt", "ann bob\ncy dee\n").len(), 2);
        assert_eq!(edges_in("d.csv", "ann,bob\nbob,cy\n").len(), 2);
        assert_eq!(edges_in("e.csv", "ann,bob,1\ncy,dee,2\n").len(), 2);
    });
}

#[test]
fn further_columns_without_a_header_are_numbered() {
    let warnings = [
        "a.txt:2: 4 columns and no header; took the first for source, target, weight; \
         say `source = 1` and `target = 2`, or other columns",
        "b.txt:1: 2 columns and no header; took the first for id; say `key = 1`, or another column",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.txt", "1 2\n2 3 4 x\n"), ["1 link-> 2", "2 link-> 3 weight=4.0 c4=\"x\""]);
        assert_eq!(nodes_in("b.txt", "1 x\n"), ["1 c2=\"x\""]);
    });
}

#[test]
fn adjacency_lists_are_known_by_their_lengths_or_extension() {
    let warnings = [
        "a.txt:1: read as an adjacency list, because the rows have many lengths; \
         say `format = \"adjlist\"`, or `source = 1` and `target = 2`",
        "b.adj:2: 1 repeated edge; the last values win (a `multigraph` keeps every row)",
    ];
    expect_warnings(&warnings, || {
        let mut program = Program::new();
        program.load(file("a.txt", "1 2 3\n4\n2 1\n")).unwrap();
        assert_eq!(program.nodes(), ["1", "2", "3", "4"]);
        assert_eq!(program.edges(), ["1 link-> 2", "1 link-> 3", "2 link-> 1"]);
        assert_eq!(edges_in("b.adj", "a b c\nb a a\n"), ["a link-> b", "a link-> c", "b link-> a"]);
        assert_eq!(nodes_in("c.adjlist", "a b c\n"), ["a", "b", "c"]);
    });
}

#[test]
fn networkx_dictionaries_are_attributes() {
    quietly(|| {
        let list = r#"1 2 {}
2 3 {'weight': 1e-3, 'open': True, 'age': None, 'label': 'road', "it's": 'a, \'b\' \xe9\\'}
"#;
        assert_eq!(edges_in("a.txt", list), ["1 link-> 2", r#"2 road-> 3 weight=0.001 open=true it's="a, 'b' é\""#]);
        assert_eq!(
            error_in("a.txt", "1 2 {'at': (1, 2)}"),
            "a.txt:1: `{'at': (1, 2)}` is not a plain Python dictionary; \
             its keys must be strings, and its values strings, numbers, bools or `None`"
        );
    });
}

#[test]
fn a_header_file_heads_the_table_beside_it() {
    quietly(|| {
        file("routes_header.csv", "airline|source|target\n");
        assert_eq!(edges_in("routes.dat.gz", gzip("SK|OSL|BGO\n")), ["OSL link-> BGO airline=\"SK\""]);
        assert_eq!(edges_in("routes.csv", "airline|source|target\nSK|OSL|BGO\n"), ["OSL link-> BGO airline=\"SK\""]);
        file("empty_header.csv", "");
        assert_eq!(error_in("empty.csv", "a,b\n"), "empty_header.csv:1: there is no header here; add one");
    });
}

#[test]
fn a_table_with_no_rows_gives_a_warning() {
    expect_warnings(&["a.csv:1: the table has no rows", "b.csv:1: the table has no rows"], || {
        assert!(edges_in("a.csv", "").is_empty());
        assert!(edges_in("b.csv", "source,target\n,\n# none\n").is_empty());
    });
}
