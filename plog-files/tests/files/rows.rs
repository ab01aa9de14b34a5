//! Cells, quotes, comments, directions and repeats.

use crate::support::*;

#[test]
fn quotes_hold_anything_and_other_cells_are_trimmed() {
    quietly(|| {
        let table = "id,note\n \"a, b\" ,\"say \"\"hi\"\"\"\n\u{a0}c\t,\"two\r\nlines\"\n\n,,\nd,\\N\ne,\"\\N\"\nf,\"D:\\\"\ng,5\" nail\nh";
        let nodes = [
            "a, b note=\"say \"hi\"\"",
            "c note=\"two\r\nlines\"",
            "d",
            "e note=\"\\N\"",
            "f note=\"D:\\\"",
            "g note=\"5\" nail\"",
            "h",
        ];
        assert_eq!(nodes_in("a.csv", table), nodes);
        assert_eq!(edges_in("a.txt", "  \"New York\"   Oslo  2 \n"), ["New York link-> Oslo weight=2.0"]);
    });
}

#[test]
fn names_are_exact_text_and_come_in_the_order_of_the_file() {
    let warning = "a.csv:2: 3 names differing from another only in how a number is spelt, as `007` does from `7`; \
                   names are exact text, so spell them alike if they are one node";
    expect_warnings(&[warning], || {
        let mut program = Program::new();
        let table = "to,from\n7,007\n+7,-7\n7.0,4294967296\n18446744073709551615,7\n4294967296,-7\n";
        program.load(file("a.csv", table)).unwrap();
        assert_eq!(program.nodes(), ["7", "007", "+7", "-7", "7.0", "4294967296", "18446744073709551615"]);
    });
}

#[test]
fn bad_rows_name_their_line_and_cause() {
    quietly(|| {
        assert_eq!(
            error_in("a.csv", "from,to\n\"a\nb\",c\n\"d\"e,f\n"),
            "a.csv:4: `e,f` follows a closing quote; inside a quoted cell, write each quote as `\"\"`"
        );
        assert_eq!(
            error_in("a.csv", "from,to\na,b,,\nc,Washington, D.C.\n"),
            "a.csv:3: this row has 3 cells, the last being `D.C.`, but the table ends at column 2; \
             quote any cell that holds the separator, or add a heading"
        );
        assert_eq!(
            error_in("a.csv", "from,to,weight\na,b,2\nTotal,,2\n"),
            "a.csv:3: the row with `Total` has no node's name in column 2; \
             fill it in, remove the row if it is a note or a total, \
             or pick other columns, as in `source = 2` and `target = 3`; for an adjacency list, say `format = \"adjlist\"`"
        );
        assert_eq!(
            error_in("a.txt", "# nodes\n1\n2\n"),
            "a.txt:2: a table of edges needs two columns, and this has one; \
             `load_nodes` reads a table of nodes, and an option such as `separator = \":\"` cuts the rows elsewhere"
        );
    });
}

#[test]
fn a_tag_is_a_row_only_below_a_header() {
    expect_warnings(
        &["b.txt:2: took 2 lines starting with `#` or `%` for comments; quote a name that starts so"],
        || {
            assert_eq!(edges_in("a.csv", "#made today\nfrom,to\n# note\n#rust,C#\n"), ["#rust link-> C#"]);
            assert_eq!(edges_in("b.txt", "% note\n#rust go\n%20 x\na#1 50%\n"), ["a#1 link-> 50%"]);
            assert_eq!(edges_in("c.csv", "#,from,to\n1,a,b\n"), ["a link-> b #=\"1\""]);
        },
    );
}

#[test]
fn undirected_edges_are_made_both_ways() {
    quietly(|| {
        let both_ways = ["1 link-> 2 weight=5.0", "2 link-> 1 weight=5.0", "3 link-> 3"];
        assert_eq!(edges_in("snap.txt", "# Undirected graph: roads\n1 2 5\n3 3\n"), both_ways);
        assert_eq!(edges_in("konect.txt", "% sym weighted\n1 2 5\n3 3\n"), both_ways);
        assert_eq!(edges_in("other.txt", "% symbols\n1 2\n"), ["1 link-> 2"]);
        assert_eq!(
            edges_in("gephi.csv", "Source,Target,Type,Age\na,b,Directed,1\nb,c,UNDIRECTED,2\nc,d,road,3\n"),
            ["a link-> b age=1", "b link-> c age=2", "c link-> b age=2", "c link-> d age=3 Type=\"road\""]
        );
    });
}

#[test]
fn the_last_values_of_a_repeat_win() {
    let warnings = [
        "a.csv:6: 2 repeated edges; the last values win (a `multigraph` keeps every row)",
        "b.csv:4: 1 repeated node; the last values win",
    ];
    expect_warnings(&warnings, || {
        let table = "from,to,label,type,age,weight\na,b,x,,1,1\na,b,y,,2,\n\n\nb,a,x,undirected,3,\na,b,y,,,4\n";
        assert_eq!(edges_in("a.csv", table), ["a x-> b age=3 weight=1.0", "a y-> b age=2 weight=4.0", "b x-> a age=3"]);
        assert_eq!(nodes_in("b.csv", "id,age,open\na,1,y\nb,2,\na,3,\n"), ["a age=3 open=true", "b age=2"]);
    });
}

#[test]
fn repeats_are_found_among_many_edges() {
    expect_warnings(&["a.txt:62: 40 repeated edges; the last values win (a `multigraph` keeps every row)"], || {
        let rows = (0..100).map(|row| if row < 60 { format!("{row} 99 1\n") } else { format!("99 {} 2\n", row - 60) });
        let edges = edges_in("a.txt", format!("% sym\n{}", rows.collect::<String>()));
        assert_eq!((edges.len(), edges.iter().filter(|edge| edge.ends_with("weight=2.0")).count()), (120, 80));
    });
}

#[test]
fn what_the_graph_had_is_no_repeat_and_keeps_what_is_missing() {
    quietly(|| {
        let mut program = Program::new();
        program.load_as(file("a.csv", "from,to,label,age,weight\na,b,ignored,1,2\n"), "road").unwrap();
        program.load(file("b.csv", "from,to,label,age,weight\na,b,road,,3\nb,c,,,\n")).unwrap();
        let edges = ["a road-> b age=1 weight=3.0", "b link-> c"];
        assert_eq!(program.edges(), edges);

        let error = program.load(file("c.csv", "from,to,label,age\na,b,road,7\nx,y,road,old\n")).unwrap_err();
        assert!(error.to_string().starts_with("c.csv:3: `old` in `age`"), "{error}");
        assert_eq!(program.edges(), edges);
        assert_eq!(program.nodes(), ["a", "b", "c"]);
    });
}
