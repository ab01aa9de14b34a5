//! `plog query` with clauses, totals, algorithms, types and an output file. Each new question costs a build.

use crate::support::{Finish, Outcome, Project};

const SALES: &str = "from,to,label,amount,day,Unit Price,2019,in
Ada,Ben,paid,40,2020-03-01,\"1,200\",1,x
Ada,Ben,paid,30,2019-12-31,40,2,y
Ada,Chen,paid,15,2021-06-15T10:30:00Z,\"2,500\",3,
Ben,Chen,owes,70,,?,4,z
";

fn project() -> Project {
    let project = Project::new();
    project.write("sales.csv", SALES);
    project
}

fn ask(arguments: &[&str]) -> Outcome {
    project().plog(&["query", "sales.csv"]).args(arguments).finish()
}

#[test]
fn the_columns_are_the_variables_that_the_clauses_leave() {
    let pattern = "a let out = count(a -> _) for e, b in a e:-> b where out_degree(a) > 0 \
        group by b with total = sum(e.amount), last = max(e.day), most = max(out) order by total desc skip 0 limit 5";
    ask(&[pattern]).assert_prints("b,total,last,most\nChen,85,2021-06-15T10:30:00Z,3\nBen,70,2020-03-01,3\n");
    ask(&[pattern, "--limit", "1"]).assert_prints("b,total,last,most\nChen,85,2021-06-15T10:30:00Z,3\n");
    ask(&["a e:-> b group by a", "--count"]).assert_prints("2\n");
    ask(&["a e:-> b group by a", "--count", "--limit", "1"]).assert_prints("1\n");
}

#[test]
fn aggregates_group_by_the_other_columns_where_the_clauses_need_it() {
    let columns = "label(e), \"in all\" = sum(e.amount), links = count(), count(distinct b), max([1, 2])";
    let headings = "label(e),in all,links,count(distinct b),\"max([1, 2])\"\n";
    ask(&["a e:-> b where e.amount > 20 and links < 9 order by count() desc", "--show", columns])
        .assert_prints(&format!("{headings}paid,70,2,1,2\nowes,70,1,1,2\n"));
    ask(&["a e:-> b order by name(b) desc limit 1", "--show", "b, count()"]).assert_prints("b,count()\nChen,2\n");
    ask(&["a e:-> b order by e.amount", "--show", "distinct a"])
        .assert_succeeds("a\nAda\nBen\n")
        .assert_says("changes nothing");
}

#[test]
fn totals_have_a_row_even_if_nothing_matches() {
    let project = project();
    let total = |file| {
        let pattern = "a e:-> b where e.amount > 20 order by e.amount limit 2";
        project.plog(&["query", file, pattern, "--show", "n = count(), mean = mean(e.amount)"]).finish()
    };
    project.write("small.csv", "from,to,amount\na,b,1\na,b,2\n");
    total("sales.csv").assert_prints("n,mean\n2,35.0\n");
    total("small.csv").assert_prints("n,mean\n0,NIL\n");
}

#[test]
fn every_algorithm_that_is_listed_can_be_computed() {
    let listing = ask(&["n", "--compute", "pagernak"]);
    listing.assert_fails(2, "pagerank");
    let names = listing.messages.split_once("possible values: ").unwrap().1.split_once(']').unwrap().0.replace(' ', "");
    assert!(names.contains("betweenness,") && !names.contains("bfs") && !names.contains("max_flow"), "{names}");

    let project = Project::new();
    project.write("g.csv", "from,to,km,degree\na,b,2,0\nb,c,3,0\nc,a,4,0\nd,a,5,0\n");
    let columns = "n, int(1000 * n.pagerank), n.degree, n.in_degree, n.strong_components, n.betweenness";
    let arguments = ["n order by n.pagerank desc limit 2", "--compute", &names, "--weight", "km", "--show", columns];
    let outcome = project.plog(&["query", "g.csv"]).args(arguments).finish();
    assert_eq!(outcome.output.split_once('\n').unwrap().1, "a,332,11,9,0,3.0\nb,320,5,2,0,2.0\n");
    outcome.assert_says("`components` cannot be weighted").assert_says("the place of the file's column `degree`");
}

#[test]
fn a_wrong_flag_is_explained() {
    for (flags, status, message) in [
        (&["--type", "amont=int"][..], 2, "did you mean `amount`?"),
        (&["--type", "amount=text"], 2, "the types are int, float, bool, time, string"),
        (&["--type", "in=int"], 1, "none of its values is one; the first is `x`"),
        (&["--compute", "degree", "--weight", "amont"], 2, "did you mean `amount`?"),
        (&["--compute", "degree", "--weight", "day"], 2, "`day` is a time"),
        (&["--compute", "degree", "--weight", "unit_price"], 2, "`--type unit_price=int`"),
        (&["-o", "sales.csv"], 1, "being read"),
        (&["-o", "out.doc"], 1, "names no format"),
        (&["--show", "a.pagerank"], 1, "add `--compute pagerank`"),
        (&["--show", "year(e.day), length(e.day)"], 1, "`--type day=string`"),
        (&["--show", "e.2019"], 1, "`.\"2019\"`"),
        (&["--show", "count()", "-o", "out.svg"], 1, "no node or edge"),
    ] {
        ask(&[&["a e:-> b"], flags].concat()).assert_fails(status, message);
    }
}

#[test]
fn a_doubtful_column_is_a_string_until_its_type_is_given() {
    let question = ["a e:-> b order by e.unit_price desc limit 2", "--show", "e.unit_price"];
    ask(&question).assert_succeeds("e.unit_price\n?\n40\n").assert_says("`--type unit_price=int`");
    let typed = ask(&[&question[..], &["--type", "Unit Price=int"]].concat());
    typed.assert_succeeds("e.unit_price\n2500\n1200\n").assert_says("took 1 value of `Unit Price` for missing");
}

#[test]
fn dates_are_times_unless_the_question_needs_text() {
    ask(&["a e:-> b where e.day >= \"2020-03-01\"", "--show", "year(e.day), e.day + 86400000, e.\"2019\", e.in"])
        .assert_prints("year(e.day),e.day + 86400000,\"e.\"\"2019\"\"\",e.in\n2020,2020-03-02,1,x\n2021,2021-06-16T10:30:00Z,3,NIL\n");
    ask(&["a e:-> b where starts_with(\"2019\", e.day)", "--show", "e.day"]).assert_prints("e.day\n2019-12-31\n");
}

#[test]
fn repeats_are_kept_if_they_differ() {
    let count = |file: &str, flags: &[&str]| {
        Project::new().plog(&["query", "-", "a -> b", "--count"]).args(flags).finish_with_input(file.as_bytes())
    };
    count("from,to,n\na,b,1\na,b,2\n", &[]).assert_prints("2\n");
    count("from,to,n\na,b,1\na,b,2\n", &["--repeats", "merge"]).assert_prints("1\n");
    let merged = count("from,to,n\na,b,1\na,b,1\n", &[]);
    merged.assert_succeeds("1\n").assert_says("warning: stdin:3: merged");
    assert_eq!(merged.messages.lines().count(), 1);
}

#[test]
fn a_file_gets_typed_cells_or_stays_as_it_was() {
    let project = project();
    let write = |file, output| {
        let columns = "a, day = e.day, share = 120 / e.amount, text = e.in, big = e.amount > 50";
        project
            .plog(&["query", file, "a e:-> b order by e.amount desc limit 2", "--show", columns, "-o", output])
            .finish()
    };
    write("sales.csv", "out.csv").assert_prints("");
    let table = "a,day,share,text,big\nBen,,1,z,true\nAda,2020-03-01,3,x,false\n";
    assert_eq!(project.read("out.csv"), table);
    write("sales.csv", "out.jsonl").assert_prints("");
    assert!(project.read("out.jsonl").replace(' ', "").contains(r#""share":3,"text":"x","big":false"#));

    project.write("zero.csv", "from,to,amount,day,in\na,b,1,2020-01-01,x\na,b,0,2020-01-01,x\n");
    write("zero.csv", "out.csv").assert_fails(3, "--show:1:");
    assert_eq!(project.read("out.csv"), table);
}

#[test]
fn a_graph_file_gets_the_nodes_and_edges_of_the_rows() {
    let project = project();
    let flags = ["--compute", "degree", "--show", "b, size = 10 * b.degree, e", "-o", "part.dot"];
    project.plog(&["query", "sales.csv", "a e:-> b where e.amount == 40"]).args(flags).finish().assert_prints("");
    let saved = project.read("part.dot").replace('"', "");
    assert!(saved.contains("size=30") && saved.contains("Unit Price=1,200"), "{saved}");
    assert!(saved.matches("->").count() == 1 && !saved.contains("Chen"), "{saved}");
}

#[test]
fn misspellings_in_clauses_get_the_nearest_name() {
    let file = br#"digraph { a [kind=Town, size=1]; a -> b [label=road] }"#;
    let pattern = "a for e in a e:raod-> _:Twon where label(e) != \"roda\" group by k = a.szie";
    let outcome = Project::new().plog(&["query", "-", pattern]).finish_with_input(file);
    outcome.assert_fails(1, "did you mean `size`?").assert_says("did you mean `Town`?");
    assert_eq!(outcome.messages.matches("did you mean `road`?").count(), 2);
}

#[cfg(unix)]
#[test]
fn clauses_that_need_no_other_rows_hold_none() {
    let project = Project::new();
    project.write("g.txt", &(0..1999).map(|node| format!("{node} {}\n", node + 1)).collect::<String>());
    let query = "plog query g.txt 'a, b let both = name(a) + name(b) for c in G skip 1'";
    project.shell(&format!("{query} --limit 0")).finish().assert_prints("a,b,both,c\n");
    let pipeline = format!("ulimit -d 1000000; {query} | head -n 2");
    project.shell(&pipeline).finish().assert_prints("a,b,both,c\n0,0,00,1\n");
}
