//! A folder of tables is one load.

use crate::support::*;

fn make_folder() {
    file("g/a_knows.csv", "source,target\nbob,ann\n");
    file("g/likes_1.tsv.gz", gzip("source\ttarget\tlabel\nann\tcy\tlikes\n"));
    file("g/likes_2.tsv", "bob\tcy\tlikes\n");
    file("g/people.csv", "ann;31\nbob;45\n");
    file("g/people_header.csv", "id;age\n");
    file("g/.hidden.csv", "not,a,table\n");
    file("g/notes.txt", "not a table\n");
    file("g/old.csv/notes.txt", "");
}

#[test]
fn node_tables_come_first_and_numbered_tables_continue() {
    quietly(|| {
        make_folder();
        let mut program = Program::new();
        program.load("g").unwrap();
        assert_eq!(program.nodes(), ["ann age=31", "bob age=45", "cy"]);
        assert_eq!(program.edges(), ["ann likes-> cy", "bob likes-> cy", "bob link-> ann"]);
    });
}

#[test]
fn load_nodes_takes_only_the_node_tables() {
    quietly(|| {
        make_folder();
        let mut program = Program::new();
        program.load_nodes("g").unwrap();
        assert_eq!(program.nodes(), ["ann age=31", "bob age=45"]);
    });
}

#[test]
fn repeats_are_counted_across_tables() {
    let warnings = [
        "g/n2.csv:2: 1 repeated node; the last values win",
        "g/e2.csv:3: 1 repeated edge; the last values win (a `multigraph` keeps every row)",
    ];
    expect_warnings(&warnings, || {
        file("g/e1.csv", "from,to,age\na,b,1\n");
        file("g/e2.csv", "from,to,Age\nb,a,2\na,b,3\n");
        file("g/n1.csv", "id\na\n");
        file("g/n2.csv", "id\na\n");
        let mut program = Program::new();
        program.load("g").unwrap();
        assert_eq!(program.edges(), ["a link-> b age=3", "b link-> a age=2"]);
    });
}

#[test]
fn one_bad_table_fails_the_whole_load() {
    quietly(|| {
        make_folder();
        let mut program = Program::new();
        file("g/z.csv", "source,target,age\na,b,old\n");
        assert!(program.load("g").unwrap_err().to_string().starts_with("g/z.csv:2: `old` in `age`"));
        file("g/z.csv", "a,b\n");
        assert_eq!(
            program.load("g").unwrap_err().to_string(),
            "g/z.csv:1: a table in a folder needs a header that names the ends (`source`, `target`) or the key (`id`); \
             add one, name its columns by those options, or move the file out of the folder"
        );
        assert!(program.nodes().is_empty());
    });
}

#[test]
fn a_folder_needs_a_table() {
    quietly(|| {
        file("g/notes.txt", "");
        let message = Program::new().load("g").unwrap_err().to_string();
        assert_eq!(message, "cannot read g: the folder holds no .csv, .tsv or .parquet table; give the path of a file");
    });
}

#[test]
fn tables_that_are_not_read_get_a_warning() {
    let warning = "g/people.csv:1: passed over 2 tables such as `g/a.parquet`, because the folder has other tables of its own; \
                   load such a file by its path";
    expect_warnings(&[warning], || {
        make_folder();
        file("g/a.parquet", "");
        file("g/old.csv/edges.csv", "source,target\nx,y\n");
        let mut program = Program::new();
        program.load("g").unwrap();
        assert_eq!(program.edges().len(), 3);
    });
}
