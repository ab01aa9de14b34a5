//! Tables as other tools lay them out.

use plog_files::LoadOptions;

use crate::support::*;

#[test]
fn more_headings_name_the_ends() {
    quietly(|| {
        for ends in [
            "Sender ID,Receiver ID",
            "payer,payee",
            "ORIGIN,DEST",
            "parent_id,child_id",
            "fromId,toId",
            "Node 1,Node 2",
            "_start,_end",
        ] {
            assert_eq!(edges_in("a.csv", format!("n,{ends}\n7,a,b\n")), ["a link-> b n=\"7\""], "{ends}");
        }
        assert_eq!(edges_in("a.tsv", "head\trelation\ttail\na\tis\tb\n"), ["a is-> b"]);
        assert_eq!(edges_in("a.csv", "from,to,payer,payee\na,b,x,y\n"), ["a link-> b payee=\"y\" payer=\"x\""]);
        assert_eq!(edges_in("a.txt", "n sender receiver\n7 a b\n"), ["a link-> b n=\"7\""]);
    });
}

#[test]
fn what_a_save_wrote_is_not_taken_for_another_tools_layout() {
    expect_warnings(&[], || {
        assert_eq!(edges_in("a.txt", "parent child\nchild toy\n").len(), 2);
        assert_eq!(edges_in("a.txt", "(a b)\n[c d] 4\n"), ["(a link-> b)", "[c link-> d] weight=4.0"]);
        assert_eq!(edges_in("a.txt", "(a \"b c d)\" 1\n"), ["(a link-> b c d) weight=1.0"]);
        assert_eq!(edges_in("a.txt", "1 2\n1 5 3\n2 7 4\n").len(), 3);
        for row in ["nodedef>name b", "<gexf b", "p edge 3"] {
            assert_eq!(edges_in("a.txt", row).len(), 1, "{row}");
        }
        assert_eq!(
            edges_in("a.txt", "source target\na \"x\n\tfrom\tto\t\ny\tz\"\n"),
            ["a link-> x\n\tfrom\tto\t\ny\tz"]
        );
        file("e_header.csv", "to,from\n");
        assert_eq!(edges_in("e_1.csv", "source,target,label\na,b,link\n"), ["a link-> b"]);
    });
}

#[test]
fn neither_a_cell_nor_a_title_is_taken_for_the_header() {
    expect_warnings(&["b.csv:1: skipped 1 row above the header; say `skip = 1` if that is right"], || {
        let table = "1,2,x\n2,3,went from A to B\n3,4,y;from;to\n4,1,z\n";
        assert_eq!(plog_files::read_table(file("a.csv", table), &mut Program::new().io).unwrap().len(), 4);
        assert_eq!(edges_in("b.csv", "Flights from Oslo to Rome\norigin,dest\nOSL,FCO\n"), ["OSL link-> FCO"]);
    });
}

#[test]
fn the_last_comment_may_be_the_header() {
    quietly(|| {
        assert_eq!(
            edges_in("a.txt", "# made today\n# target source age km\n1\t2\t3\t4\n"),
            ["2 link-> 1 age=3 km=\"4\""]
        );
        assert_eq!(edges_in("a.csv", "#node1,node2\nann,bo\ncy,di\n").len(), 2);
        assert_eq!(edges_in("a.txt", "# from to km\n1 2 3\n4 5 6\n")[1], "4 link-> 5 weight=6.0 km=\"6\"");
        assert_eq!(edges_in("a.txt", "# from to age\n1 2 3\n"), ["1 link-> 2 age=3"]);
        for remark in ["from 1990 to", "Format: source target", "source -> target"] {
            assert_eq!(edges_in("a.txt", format!("# {remark}\n1 2 3\n")), ["1 link-> 2 weight=3.0"], "{remark}");
        }
        assert_eq!(plog_files::read_table(file("a.csv", "# from,to\n1,2\n"), &mut Program::new().io).unwrap().len(), 1);
    });
}

#[test]
fn row_numbers_are_no_end() {
    let guess = |path, headings: [&str; 2], options: [&str; 2]| {
        let [source, target] = headings;
        format!(
            "{path}:1: took the nodes' names from `{source}` and `{target}`; say `source = {}` and `target = {}`, or other columns",
            options[0], options[1]
        )
    };
    let warnings = [guess("a.csv", ["0", "1"], ["2", "3"]), guess("b.txt", ["u", "v"], ["\"u\"", "\"v\""])];
    expect_warnings(&[&warnings[0], &warnings[1]], || {
        assert_eq!(edges_in("a.csv", ",0,1\n0,5,6\n1,6,7\n2,7,5\n")[0], "5 link-> 6 c1=\"0\"");
        assert_eq!(edges_in("b.txt", "\"u\" \"v\"\n\"1\" \"a\" \"b\"\n"), ["a link-> b c1=\"1\""]);
        assert_eq!(edges_in("c.tsv", "from\tto\n1\ta\tb\n"), ["a link-> b c1=\"1\""]);
        assert_eq!(edges_in("c.csv", "\"from\",\"to\"\n\"5\",\"a\",\"b\"\n"), ["a link-> b c1=\"5\""]);
        assert_eq!(edges_in("d.csv", "from,to\n1,5,\n2,6,\n"), ["1 link-> 5", "2 link-> 6"]);
    });
}

#[test]
fn a_matrix_is_known_by_its_names() {
    let warning = "c.csv:1: read as a matrix, but the names along its top and side differ; say `format = \"matrix\"` if it is one, \
                   or else name the ends, as in `source = 2` and `target = 3`";
    expect_warnings(&[warning], || {
        assert_eq!(graph_in("a.csv", ";a;b;c\nb;0,5;;0\na;0,0;NA;0\nc;;;\n"), ["a", "b", "c", "b link-> a weight=0.5"]);
        assert_eq!(edges_in("a.csv", ",0,1\n0,0,2\n1,0,0\n"), ["0 link-> 1 weight=2.0"]);
        assert_eq!(edges_in("b.txt", "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 0 0\n"), ["a link-> b weight=1.0"]);
        assert_eq!(edges_in("c.csv", ",x,y\na,1,0\n"), ["a link-> x weight=1.0"]);
    });
}

#[test]
fn titles_and_margins_need_no_known_header() {
    let warnings = [
        "a.csv:1: skipped 2 rows above the header; say `skip = 2` if that is right",
        "b.csv:1: took this row for a header, with the nodes' names in `u` and `v`; \
         say `source = \"u\"` and `target = \"v\"`, or other columns, or `header = false`",
        "c.adj:1: the table has no rows",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.csv", "Distances,,\nin km,,\n,a,b\na,0,3\nb,0,0\n"), ["a link-> b weight=3.0"]);
        assert_eq!(edges_in("b.csv", ",u,v\n,1,2\n"), ["1 link-> 2"]);
        assert!(edges_in("c.adj", "").is_empty());
    });
}

#[test]
fn a_stated_matrix_needs_no_names() {
    quietly(|| {
        let matrix = |contents| graph_with("a.txt", contents, LoadOptions::new().format("matrix"));
        assert_eq!(matrix("0 0 0\n0 0 2e0\n0 0 0\n").unwrap(), ["0", "1", "2", "1 link-> 2 weight=2.0"]);
        for named in ["a,b\n0,3\n0,0\n", "a,0,3\nb,0,0\n", "to,a,b\na,0,3\nb,0,0\n"] {
            assert_eq!(matrix(named).unwrap(), ["a", "b", "a link-> b weight=3.0"], "{named}");
        }
        assert_eq!(matrix(",1,0\n0,0,7\n1,0,0\n").unwrap(), ["1", "0", "0 link-> 0 weight=7.0"]);
        assert!(matrix("0 1\n1 0\n1 1\n").unwrap_err().starts_with("a.txt:3: the matrix has 2 columns"));
        assert!(matrix("0 1 1\n1 0 1\n").unwrap_err().contains("the matrix has 3 columns"));
        assert!(matrix("0 1\n1 x\n").unwrap_err().starts_with("a.txt:2: `x` stands inside a matrix"));
    });
}

#[test]
fn a_matrix_may_have_row_numbers_or_totals() {
    let warnings = [
        "a.csv:2: took the first column for row numbers, and named the rows as the columns; \
         if they are other nodes, give them a kind, as in `source_kind = \"Row\"`",
        "b.csv:3: read the last row, `Total`, like any other; remove it if it holds sums",
    ];
    expect_warnings(&warnings, || {
        let last =
            |options: LoadOptions| graph_with("a.csv", ",a,b\n1,0,3\n2,0,0\n", options.format("matrix")).unwrap().pop();
        assert_eq!(last(LoadOptions::new()).unwrap(), "a link-> b weight=3.0");
        assert_eq!(last(LoadOptions::new().source_kind("Row")).unwrap(), "Row:1 link-> b weight=3.0");
        assert_eq!(edges_in("b.csv", ",a,Total\na,1,1\nTotal,1,1\n").len(), 4);
    });
}

#[test]
fn lists_from_konect_and_networkx_load() {
    quietly(|| {
        assert_eq!(
            edges_in("out.x", "% bip unweighted\n1 1\n2 1\n"),
            ["row:1 link-> column:1", "row:2 link-> column:1"]
        );
        assert_eq!(
            edges_in("a.adj", "a: b, c\nb : c\nc:\n\"d:\" a\n"),
            ["a link-> b", "a link-> c", "b link-> c", "d: link-> a"]
        );
        assert_eq!(
            edges_in("a.txt", "('New York', 1) (2, (3, 4)) {'weight': np.float64(2.5), 'open': np.True_}\n"),
            ["('New York', 1) link-> (2, (3, 4)) weight=2.5 open=true"]
        );
        assert_eq!(
            edges_in("a.csv", "from,to,weight,age\na,b,0x1.8p+1,np.int64(4)\n"),
            ["a link-> b age=4 weight=3.0"]
        );
    });
}

#[test]
fn a_row_may_start_with_a_hash() {
    quietly(|| assert_eq!(edges_in("a.csv", "from,to\n#----\n#_a,\"b,c\"\n"), ["#_a link-> b,c"]));
}

#[test]
fn neo4j_exports_load() {
    expect_warnings(&["b.csv:1: added the column's number to 1 repeated heading"], || {
        let table = "_id,_labels,name,_start,_end,_type,name\n1,:A:B,Ann,,,,\n2,,,,,,\n,,,1,2,KNOWS,old\n";
        assert_eq!(graph_in("a.csv", table), ["1 kind=\"A;B\" name=\"Ann\"", "2", "1 KNOWS-> 2 name=\"old\""]);
        assert_eq!(nodes_in("a.csv", table).len(), 2);
        assert_eq!(nodes_in("a.csv", ":ID(S),n,:ID(S)\nx,1,y\n"), ["S:xy kind=\"S\" n=\"1\""]);
        assert_eq!(edges_in("b.csv", "from,to,from\na,b,c\n"), ["a link-> b from_3=\"c\""]);
        assert!(converted("c.csv", "from,to,zip:String\n1,2,3\n4,5,6\n", "c.json").contains("\"zip\": \"6\""));
    });
}

#[test]
fn headings_may_refer_to_the_tables_of_a_folder() {
    quietly(|| {
        file("g/static/tag_0_0.csv", "id|name\n1|tea\n");
        file("g/dynamic/person_0_0.csv", "id|age\n1|30\n");
        file("g/dynamic/person_0_1.csv", "2|40\n");
        file("g/dynamic/person_likes_tag_0_0.csv", "Person.id|Tag.id\n2|1\n");
        file("g/dynamic/person_knows_person_0_0.csv", "Person.id|Person.id|age\n1|2|5\n");
        file("g/.old/person_0_0.csv", "not a table");
        let mut program = Program::new();
        program.load("g").unwrap();
        let nodes = [
            "Person:1 age=30 id=\"1\" kind=\"Person\"",
            "Person:2 age=40 id=\"2\" kind=\"Person\"",
            "Tag:1 id=\"1\" kind=\"Tag\" name=\"tea\"",
        ];
        assert_eq!(program.nodes(), nodes);
        assert_eq!(program.edges(), ["Person:1 knows-> Person:2 age=5", "Person:2 likes-> Tag:1"]);
    });
}

#[test]
fn a_header_file_heads_numbered_parts() {
    quietly(|| {
        file("g/roads_header.csv", "to,from\n");
        file("g/roads_0.csv", "1,2\n");
        file("g/roads_1.csv", "3,4\n");
        let mut program = Program::new();
        program.load("g").unwrap();
        assert_eq!(program.edges(), ["2 link-> 1", "4 link-> 3"]);
    });
}

#[test]
fn a_format_that_is_not_read_is_named() {
    quietly(|| {
        for (path, name) in
            [("a.gdf", "GDF"), ("a.TTL.gz", "Turtle"), ("a.xls", "Excel's .xls"), ("a.gpickle", "pickle")]
        {
            assert!(
                error_in(path, "a b\n").starts_with(&format!("cannot read {path}: {name} is not a format")),
                "{path}"
            );
        }
        assert!(error_in("a.csv", b"PK\x03\x04\x14\0").contains("zip is not a format"));
        assert!(error_in("a", b"SQLite format 3\0").contains("SQLite is not a format"));
    });
}
