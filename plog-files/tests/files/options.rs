//! The options that say what a file is.

use plog_files::{Cell, CellType, LoadOptions};
use plog_rt::{Property, Str};

use crate::support::*;

const NONE: LoadOptions = LoadOptions::new();

#[track_caller]
fn edges_with(path: &str, contents: &str, options: LoadOptions) -> Vec<String> {
    let mut program = Program::new();
    program.load_with(file(path, contents), &options).unwrap();
    program.edges()
}

#[test]
fn columns_are_named_by_heading_or_number() {
    quietly(|| {
        let table = "trip,Leaves At,by,lands\n1,OSL,air,BGO\n";
        let expected = ["OSL air-> BGO trip=\"1\""];
        assert_eq!(edges_with("a.csv", table, NONE.source("leaves_at").target(4).label_column("by")), expected);
        assert_eq!(
            edges_with("a.txt", "a,likes,b\nb,hates,c\n", NONE.label_column(2).header(false)),
            ["a likes-> b", "b hates-> c"]
        );
        assert_eq!(edges_with("a.txt", "7 a b\n", NONE.source(3).target(2)), ["b link-> a c1=\"7\""]);
        assert_eq!(edges_with("a.csv", "from,to\na,b\n", NONE.source("to")), ["b link-> a"]);
        assert_eq!(
            edges_with("a.csv", "x,2011,2012\nq,a,b\n", NONE.source(2011).target(2012).header(true)),
            ["a link-> b x=\"q\""]
        );
    });
}

#[test]
fn the_row_with_the_given_headings_is_the_header() {
    expect_warnings(&["a.csv:1: skipped 2 rows above the header; say `skip = 2` if that is right"], || {
        let table = "Calls by caller and callee\nmade,today\ncaller,callee\n1,2\n";
        assert_eq!(edges_with("a.csv", table, NONE.source("caller").target("callee")), ["1 link-> 2"]);
        assert_eq!(edges_with("a.csv", table, NONE.source("caller").target("callee").skip(2)), ["1 link-> 2"]);
    });
}

#[test]
fn an_option_that_names_no_column_lists_the_columns() {
    quietly(|| {
        let error = |contents, options| graph_with("a.csv", contents, options).unwrap_err();
        assert_eq!(
            error("u,v\na,b\n", NONE.source("w")),
            "a.csv:1: `source = \"w\"` names no column; the columns, numbered from 1, are `u`, `v`"
        );
        assert!(error("1,2\n", NONE.target(3)).ends_with("so give a number from 1 to 2, or say `header = true`"));
        assert!(error("1,2\n", NONE.target(0)).contains("`target = 0` names no column"));
        assert!(error("1,2\n", NONE.target(i64::MIN)).contains("names no column"));
        assert!(error("u,v\na,b\n", NONE.source("u").target(1)).contains("two options give the column `u`"));
    });
}

#[test]
fn an_option_that_does_not_fit_lists_those_that_do() {
    quietly(|| {
        let error = |path, options| graph_with(path, "a b\n", options).unwrap_err();
        assert_eq!(
            error("a.gml", NONE.skip(1)),
            "cannot read a.gml: the option `skip` does not fit the format GML; \
             those that do are `label_column`, `key`, `kind`, `undirected`, `format`, `day_first`"
        );
        assert!(error("a.txt", NONE.key(1)).contains("`load_nodes` reads one of nodes"));
        assert!(error("a.txt", NONE.sheet("x")).contains("`sheet` does not fit the format table"));
        assert!(error("a.txt", NONE.format("matrix").source(1)).contains("does not fit a matrix"));
        assert!(error("a.txt", NONE.format("cvs")).contains("there is no format `cvs`; the formats are csv, tsv"));
        assert!(error("a.txt", NONE.skip(-1)).contains("cannot be -1"));
        assert!(error("a.txt", NONE.separator("\"")).contains("cannot separate cells"));
        assert!(error("a.txt", NONE.kind("")).contains("empty kind"));
    });
}

#[test]
fn the_format_and_the_layout_can_be_stated() {
    quietly(|| {
        assert_eq!(edges_with("a.graph", "a b\n", NONE.format("txt")), ["a link-> b"]);
        assert_eq!(edges_with("a.csv", "digraph { a -> b }", NONE.format("DOT")), ["a link-> b"]);
        assert_eq!(edges_with("a.csv", "a,b,c\n", NONE.format("adjlist").separator(",")), ["a link-> b", "a link-> c"]);
        assert_eq!(edges_with("a.dat", "a b::c:d::4\n", NONE.separator("::")), ["a b link-> c:d weight=4.0"]);
        assert_eq!(edges_with("a.txt", "a,b\tc\n", NONE.separator("tab")), ["a,b link-> c"]);
        assert_eq!(edges_with("a.txt", "a,b c,d\n", NONE.separator(" ")), ["a,b link-> c,d"]);
        assert_eq!(edges_with("a.csv", "from,to\na,b\n", NONE.header(false)), ["a link-> b", "from link-> to"]);
        assert_eq!(edges_with("a.csv", "junk \"\nsep=:\nfrom:to\na:b\n", NONE.skip(1)), ["a link-> b"]);
        assert_eq!(edges_with("a.csv", "from, to\n a , \"b\" \n", NONE.trim(false)), [" a  link-> b"]);
    });
}

#[test]
fn undirected_overrules_the_file() {
    quietly(|| {
        assert_eq!(edges_with("a.txt", "1 2\n3 4\n", NONE.undirected(true)).len(), 4);
        assert_eq!(edges_with("a.csv", "from,to,type\na,b,undirected\n", NONE.undirected(false)), ["a link-> b"]);
        assert_eq!(edges_with("a.dot", "graph { a -- b }", NONE.undirected(false)), ["a link-> b"]);
    });
}

#[test]
fn an_id_space_names_the_nodes_and_gives_a_kind_to_those_with_none() {
    quietly(|| {
        const KIND: Property<Str> = Property::new(0);
        let mut program = Program::declaring(&[("kind", KIND.into()), ("boss", BOSS.into())]);
        program.load_nodes_with(file("a.csv", "id,kind,boss\n1,Vip,2\n2,,\n"), &NONE.kind("User")).unwrap();
        program.load_with(file("b.txt", "1 1\n3 1\n"), &NONE.source_kind("User").target_kind("Film")).unwrap();
        assert_eq!(
            program.nodes(),
            ["User:1 kind=\"Vip\" boss=User:2", "User:2 kind=\"User\"", "Film:1 kind=\"Film\"", "User:3 kind=\"User\""]
        );

        let expected = ["A:1 kind=\"A\"", "A:2 kind=\"A\"", "A:1 link-> A:2 weight=5.0"];
        for (path, contents) in [
            ("a.gr", "p sp 2 1\na 1 2 5\n"),
            ("a.dot", "digraph { 1 -> 2 [weight=5] }"),
            ("a.csv", ":START_ID(B),:END_ID(B),weight\n1,2,5\n"),
        ] {
            assert_eq!(graph_with(path, contents, NONE.kind("A")).unwrap(), expected, "{path}");
        }
    });
}

#[test]
fn the_least_of_repeated_arcs_wins_under_any_option() {
    expect_warnings(&["a.gr:3: 1 repeated edge; the least weight wins (a `multigraph` keeps every row)"], || {
        let graph = graph_with("a.gr", "p sp 3 2\na 1 2 3\na 2 1 5\n", NONE.kind("A").undirected(true)).unwrap();
        assert_eq!(graph[2..], ["A:3 kind=\"A\"", "A:1 link-> A:2 weight=3.0", "A:2 link-> A:1 weight=3.0"]);
    });
}

#[test]
fn tables_of_cells_and_records_take_options_too() {
    quietly(|| {
        let io = &mut Program::new().io;
        let cells = plog_files::read_table_with(file("a.txt", "x\na:b c\n"), &NONE.skip(1).separator(":"), io).unwrap();
        assert_eq!(cells, [[Str::from("a"), Str::from("b c")]]);
        let error = plog_files::read_table_with("a.txt", &NONE.kind("A"), io).unwrap_err();
        assert!(error.to_string().contains("does not fit rows that make no graph"));

        let fields = [("name", CellType::Text), ("born", CellType::Time)];
        let records = plog_files::load_table_with(
            file("a.csv", "ann,2/1/1970\n"),
            &fields,
            &NONE.header(false).day_first(true),
            io,
        );
        assert_eq!(records.unwrap(), [[Cell::Text("ann".into()), Cell::Time(86_400_000)]]);
    });
}

#[test]
fn in_a_folder_a_heading_holds_for_the_tables_that_have_it() {
    quietly(|| {
        file("g/people.csv", "id,login\n1,ann\n2,bo\n");
        file("g/calls.csv", "id,caller,callee\n9,ann,bo\n");
        file("g/mails.csv", "from,to\nbo,ann\n");
        let mut program = Program::new();
        program.load_with("g", &NONE.key("login").source("caller").target("callee")).unwrap();
        assert_eq!(program.nodes(), ["ann id=\"1\"", "bo id=\"2\""]);
        assert_eq!(program.edges(), ["ann link-> bo id=\"9\"", "bo link-> ann"]);
        let error = program.load_with("g", &NONE.key("logon")).unwrap_err().to_string();
        assert!(error.ends_with("the tables have `callee`, `caller`, `from`, `id`, `login`, `to`"), "{error}");
    });
}
