//! `plog query`.

use crate::support::{Finish, Outcome, Project};

const ROADS: &str = "from,to,label,km,Night Train
Oslo,Bergen,rail,484.5,yes
Oslo,\"Mo i Rana, \"\"50%n\"\"\",road,980,
Bergen,=1+2,road,12,no
";

fn ask(arguments: &[&str]) -> Outcome {
    let project = Project::new();
    project.write("roads.csv", ROADS);
    project.plog(&["query", "roads.csv"]).args(arguments).finish()
}

#[test]
fn a_pipe_gets_csv_whose_cells_stay_text() {
    let pattern = "from e:-> to where e.km > 100 or !e.night_train order by e.km desc";
    let table = "from,e,to
Oslo,\"Oslo road-> Mo i Rana, \"\"50%n\"\"\",\"Mo i Rana, \"\"50%n\"\"\"
Oslo,Oslo rail-> Bergen,Bergen
Bergen,Bergen road-> =1+2,'=1+2
";
    ask(&[pattern]).assert_succeeds(table).assert_says("say `--raw`");
    ask(&[pattern, "--raw"]).assert_prints(&table.replace('\'', ""));
    ask(&[pattern, "--limit", "0"]).assert_prints("from,e,to\n");
}

#[test]
fn a_count_stands_alone_and_any_name_can_be_a_variable() {
    ask(&["G -> most0", "--count"]).assert_prints("3\n");
    ask(&["G -> most0", "--count", "--limit", "2"]).assert_prints("2\n");
    ask(&["found -> show where out_degree(show, G) > 0"]).assert_prints("found,show\nOslo,Bergen\n");
}

#[test]
fn errors_point_into_the_pattern() {
    for (pattern, column, message) in [
        ("a road-> ", 9, "expected a node"),
        ("a -> b in G", 8, "the graph is given already"),
        ("(a)-[:road]->(b)", 1, "`a road-> b`"),
        ("MATCH (a)-[:road]->(b) WHERE a <> b RETURN a", 1, "`a road-> b where a != b`"),
        ("a -> b group by c", 17, "no variable `c`"),
        ("a:Town -> b", 3, "have no kinds"),
        ("a e:-> b where e.kms > 1", 18, "did you mean `km`?"),
        ("a -> b where a.name == \"Oslo\"", 16, "`name(n)`"),
        ("a e:-> b where e.km == \"far\"", 21, "a `float`"),
        ("a -> b limit \"3\"", 14, "`int`"),
        ("a -> b where km > 3", 14, "`km` is a property"),
        ("a a:-> b", 3, "names an edge"),
        ("\"Oslo\" -> \"Bergen\"", 1, "add `--count`"),
    ] {
        let outcome = ask(&[pattern]);
        outcome.assert_fails(1, &format!("pattern:1:{column}\n")).assert_says(pattern.trim()).assert_says(message);
        assert!(!outcome.messages.contains("most0"), "{}", outcome.messages);
    }
}

#[test]
fn what_the_file_lacks_gets_a_warning() {
    let outcome = ask(&["Oslo raod-> \"Paris\"", "--count"]);
    outcome.assert_says("write `\"Oslo\"`").assert_says("did you mean `road`?").assert_says("no node of this name");
    assert_eq!((outcome.status, outcome.output.as_str()), (Some(0), "0\n"));
    let inner = ask(&["a where a.km > 0 and exists(a raod-> Oslo)"]);
    inner.assert_succeeds("a\n");
    inner.assert_says("only edges have `km`").assert_says("did you mean `road`?").assert_says("write `\"Oslo\"`");
}

#[test]
fn counting_both_ways_in_an_undirected_graph_gets_a_hint() {
    let count =
        |graph: &str| Project::new().plog(&["query", "-", "a <-> b", "--count"]).finish_with_input(graph.as_bytes());
    count("digraph { a -> b }").assert_prints("2\n");
    count("graph { a -- b }").assert_succeeds("4\n").assert_says("sees each pair twice");
}

#[test]
fn kinds_walks_and_aggregates_can_be_asked_for() {
    let file = r#"digraph { a [kind="Town;Port"]; b [kind=Town]; a -> b [label=to, km=2]; b -> c [label=to, km=3] }"#;
    let pattern = "end p:to+[e cost e.km]<- _:Port|\"Air port\" order by name(end)";
    let project = Project::new();
    let mut query = project.plog(&["query", "-", pattern, "--show", "end, sum(km.km for km in p)"]);
    let outcome = query.finish_with_input(file.as_bytes());
    outcome.assert_succeeds("end,sum(km.km for km in p)\nb,2\nc,5\n").assert_says("its kinds are `Port`, `Town`");
    assert_eq!(outcome.messages.matches("warning").count(), 1);
}

#[test]
fn other_columns_can_be_shown() {
    ask(&["a e:rail-> b", "--show", "b, e.km * 2"]).assert_prints("b,e.km * 2\nBergen,969.0\n");
    ask(&["a -> b", "--show", "a, G"]).assert_fails(1, "--show:1:4");
}

#[test]
fn a_column_that_is_hard_to_use_is_explained() {
    let file = "from,to,n,Größe\na,b,9,1\nb,c,?,1\nc,d,10,1\n".as_bytes();
    let ask = |pattern| Project::new().plog(&["query", "-", pattern]).finish_with_input(file);
    ask("a e:-> b where e.n > 0").assert_fails(1, "it has the value `?`");
    ask("a e:-> b where e.size > 0").assert_fails(1, "`\"Größe\"`");
}

#[test]
fn a_bad_file_is_named() {
    Project::new().plog(&["query", "a -> b", "hello.plg"]).finish().assert_fails(2, "the graph file comes first");
    Project::new().plog(&["query", "-", "a"]).finish_with_input(b"from,to\nA,\n").assert_fails(1, "error: stdin:2:");
    Project::new().plog(&["query", "absent.csv", "a -> b"]).finish().assert_fails(1, "cannot read absent.csv");
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_an_aligned_table_and_no_control_characters() {
    let project = Project::new();
    project.write("g.csv", "from,to\n東京,b\n\"x\n\x1b[0m\",c\n");
    let mut command = project.plog(&["query", "g.csv", "a -> b order by name(b)"]);
    command.env("TERM", "dumb");
    let expected = "a             b\n------------  -\n東京          b\nx\\n\\u{1b}[0m  c\n";
    assert_eq!(crate::support::shown_on_terminal(command, 0), expected);
}

#[cfg(unix)]
#[test]
fn a_reader_that_stops_early_ends_the_query() {
    let project = Project::new();
    // It has eight billion rows, and room for none of them.
    project.write("g.txt", &(0..1999).map(|node| format!("{node} {}\n", node + 1)).collect::<String>());
    project.plog(&["query", "g.txt", "a, b, c", "--limit", "0"]).finish().assert_prints("a,b,c\n");
    // The status of a pipeline is that of `head`, so the query's own goes to a file.
    let pipeline = "ulimit -d 1000000; { plog query g.txt 'a, b, c'; echo $? >status; } | head -n 3";
    project.shell(pipeline).finish().assert_prints("a,b,c\n0,0,0\n0,0,1\n");
    assert_eq!(project.read("status"), "0\n");
}
