//! Guesses that could be wrong. Each has a warning, and the option that it names settles it.

use plog_files::LoadOptions;

use crate::support::*;

const NONE: LoadOptions = LoadOptions::new();

/// The warnings that a load gives.
fn warnings_of(path: &str, options: &LoadOptions) -> Vec<String> {
    let mut program = Program::declaring(&[]);
    plog_files::load_with(
        path,
        None,
        options,
        &program.graph,
        &mut program.graphs,
        &mut program.props,
        &mut program.io,
    )
    .unwrap();
    program.io.take_warnings()
}

#[test]
fn each_doubt_about_a_table_names_the_option_that_settles_it() {
    let cases = [
        ("a.txt", "3 2\n0 1\n1 2\n", "`skip = 1`", NONE.skip(1)),
        ("a.txt", "% size\n4 4 2\n1 2 9\n3 4 9\n", "`skip = 2`", NONE.skip(2)),
        ("a.txt", "3\n2\n0 1\n1 2\n", "`skip = 2`", NONE.skip(2)),
        ("a.csv", "0,1\n5,6\n6,7\n", "`header = false`", NONE.header(false)),
        ("a.csv", "u,v,2019\n5,6,1\n6,7,1\n", "`header = false`", NONE.header(false)),
        ("a.txt", "sender receiver\nann bo\n", "`header = true`", NONE.header(true)),
        ("a.txt", "0 1 0\n0 0 1\n1 0 0\n", "`format = \"matrix\"`", NONE.format("matrix")),
        ("a.txt", "0 5 0\n5 0 2\n1 2 0\n", "`format = \"matrix\"`", NONE.format("matrix")),
        ("a.csv", "name,A,B\nA,0,5\nB,2,0\n", "`format = \"matrix\"`", NONE.format("matrix")),
        ("a.txt", "1 knows 2\n2 likes 3\n", "`label_column = 2`", NONE.label_column(2)),
        ("a.txt", "# edge from to\n1 2 3\n", "`header = false`", NONE.header(false)),
        ("a.csv", "origin,dest,from,to\na,b,c,d\n", "`source = \"origin\"`", NONE.source("origin").target("dest")),
        ("a.txt", "ann bo cy\nbo cy\n", "`format = \"adjlist\"`", NONE.format("adjlist")),
        ("a.txt", "ann: bo\nbo: cy\n", "`format = \"adjlist\"`", NONE.format("adjlist")),
        ("a.txt", "1 2 3 4\n2 3\n4\n", "`format = \"adjlist\"`", NONE.format("adjlist")),
        ("a.txt", "a knows b\n", "`label_column = 2`", NONE.label_column(2)),
        ("a.txt", "1 2 3 4\n", "`source = 1` and `target = 2`", NONE.source(1).target(2)),
        (
            "a.csv",
            "txn,acct,peer\n1,5,6\n",
            "`source = \"txn\"` and `target = \"acct\"`",
            NONE.source("acct").target("peer"),
        ),
    ];
    quietly(|| {
        for (path, contents, advice, settled) in cases {
            let warnings = warnings_of(file(path, contents), &NONE);
            assert!(matches!(&warnings[..], [only] if only.contains(advice)), "{contents}: {warnings:?}");
            assert_eq!(warnings_of(path, &settled), [""; 0], "{contents}");
        }
    });
}

#[test]
fn ordinary_tables_raise_no_doubt() {
    let late_recurrence = format!("0,1\n{}0,2\n", (10..2000).map(|node| format!("{node},3\n")).collect::<String>());
    let cases = [
        "1 2\n2 3\n3 1\n",
        "0 1\n2 3\n",
        &late_recurrence,
        "from,to\nNA,EU\n",
        "from,to\nTotal,BP\nBP,Shell\n",
        "from,to\n1.0,2.0\n2.0,1.5\n",
    ];
    quietly(|| cases.into_iter().for_each(|contents| assert_eq!(warnings_of(file("a.csv", contents), &NONE), [""; 0])));
}

#[test]
fn sums_and_missing_ends_are_loaded_with_a_warning() {
    let warnings = [
        "a.csv:3: read the last row, `TOTAL`, like any other; remove it if it holds sums",
        "b.csv:2: took 2 ends like `NA` for a node's name; remove the row if the name is missing",
        "c.txt:2: took 1 end like `nan` for a node's name; remove the row if the name is missing",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(nodes_in("a.csv", "id,age\na,1\nTOTAL,1\n\n").len(), 2);
        assert_eq!(edges_in("b.csv", "from,to\n\"a\",NA\nNA,\"b\"\n\"NA\",\"c\"\n").len(), 3);
        assert_eq!(
            edges_in("c.txt", format!("1 2\n2 nan\n{}", (3..20).map(|node| format!("1 {node}\n")).collect::<String>()))
                .len(),
            19
        );
    });
}

#[test]
fn a_folders_tables_are_checked_against_each_other() {
    quietly(|| {
        file("g/nodes.csv", "id,name\n1,5\n2,6\n");
        file("g/edges.csv", "from,to\n5,6\n6,5\n");
        assert!(
            matches!(&warnings_of("g", &NONE)[..], [only] if only.starts_with("g/edges.csv:2: no edge here meets a node"))
        );
        assert_eq!(warnings_of("g", &NONE.key("name")), [""; 0]);

        file("h/mails.csv", "id,sender,receiver\n1,a,b\n");
        let warning = "h/mails.csv:1: took this for a table of nodes, because it has a key; \
                       if its rows are edges, say `source = \"sender\"` and `target = \"receiver\"`";
        assert_eq!(warnings_of("h", &NONE), [warning]);
        assert_eq!(warnings_of("h", &NONE.source("sender").target("receiver")), [""; 0]);
    });
}

#[test]
fn two_spellings_of_a_name_stay_two_nodes_with_a_warning() {
    let fix = "names are exact text, so spell them alike if they are one node";
    let warnings = [
        format!(
            "a.dot:2: 2 names differing from another only in how a number is spelt, as `1e+05` does from `100000`; {fix}"
        ),
        format!("b.csv:3: 1 name differing from another only in how an accent is encoded, such as `Zoe\u{301}`; {fix}"),
        format!("d.csv:2: 1 name differing from another only in how a number is spelt, as `7.0` does from `7`; {fix}"),
    ];
    expect_warnings(&warnings.each_ref().map(String::as_str), || {
        assert_eq!(nodes_in("a.dot", "graph { 100000; \"0.5\"\n\"1e+05\"; \"0.50\" }").len(), 4);
        assert_eq!(nodes_in("b.csv", "id\nZo\u{e9}\nZoe\u{301}\nZoe\u{300}\n").len(), 3);
        let mut program = Program::new();
        program.load_nodes(file("c.csv", "id\n7\n")).unwrap();
        program.load(file("d.csv", "from,to\n7.0,x\n")).unwrap();
    });
}
