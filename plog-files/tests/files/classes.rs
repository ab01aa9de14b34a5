//! Multigraphs and undirected graphs, through every reader and writer.

use plog_rt::GraphClass::{self, Directed, Multi, Undirected, UndirectedMulti};

use crate::support::*;

const REMEDY: &str = "(a `multigraph` keeps every row)";

fn loaded(class: GraphClass, path: &str) -> Program {
    let mut program = Program::of_class(class);
    program.load(path).unwrap();
    program
}

fn saved(program: &mut Program, path: &str) -> String {
    program.save(path).unwrap();
    contents(path)
}

/// Edges like `1 link-> 2 weight=3.0`, as `1>2:3`.
fn brief(program: &Program) -> String {
    program.edges().join(" ").replace(" link-> ", ">").replace(" weight=", ":").replace(".0", "")
}

/// The edges `1 2 5`, `2 1 6`, `1 2 7` and `3 3 8`, in each format that can say whether they are directed.
fn files(is_directed: bool) -> Vec<&'static str> {
    let rows = |pattern: &str| {
        let spell = |[from, to, weight]: [&str; 3]| pattern.replace('F', from).replace('T', to).replace('W', weight);
        [["1", "2", "5"], ["2", "1", "6"], ["1", "2", "7"], ["3", "3", "8"]].map(spell).concat()
    };
    let pick = |directed, undirected| if is_directed { directed } else { undirected };
    let table = "from,to,weight,type\n".to_owned() + &rows(pick("F,T,W,\n", "F,T,W,Undirected\n"));
    file("folder/edges.csv", &table);
    let graphml = format!(
        r#"<graphml><key id="weight"/><graph edgedefault="{}"><node id="1"/><node id="2"/><node id="3"/>{}</graph></graphml>"#,
        pick("directed", "undirected"),
        rows(r#"<edge source="F" target="T"><data key="weight">W</data></edge>"#)
    );
    let gml = rows("edge [ source F target T weight W ] ");
    let gml = format!("graph [ directed {} node [ id 1 ] node [ id 2 ] node [ id 3 ] {gml}]", pick("1", "0"));
    let json = rows(r#",{"source": F, "target": T, "weight": W}"#);
    let json = format!(r#"{{"directed": {is_directed}, "nodes": [1, 2, 3], "edges": [{}]}}"#, &json[1..]);
    let dot = format!("{} {{ {} }}", pick("digraph", "graph"), rows(pick("F -> T [weight=W];", "F -- T [weight=W];")));
    let banner = format!("%%MatrixMarket matrix coordinate real {}\n3 3 4\n", pick("general", "symmetric"));
    vec![
        "folder",
        file("a.csv", table),
        file("a.txt", pick("", "# Undirected graph\n").to_owned() + &rows("F T W\n") + "\n"),
        file("a.graphml", graphml),
        file("a.gml", gml),
        file("a.json", json),
        file("a.dot", dot),
        file("a.mtx", banner + &rows("F T W\n")),
    ]
}

#[test]
fn a_multigraph_keeps_every_row() {
    quietly(|| {
        let rows = "1>2:5 1>2:7 2>1:6 3>3:8";
        for path in files(true).into_iter().chain([file("a.gr", "p sp 3 4\na 1 2 5\na 2 1 6\na 1 2 7\na 3 3 8\n")]) {
            assert_eq!(brief(&loaded(Multi, path)), rows, "in {path}");
            assert_eq!(brief(&loaded(UndirectedMulti, path)), rows, "in {path}");
        }
        for path in files(false) {
            assert_eq!(brief(&loaded(Multi, path)), "1>2:5 1>2:6 1>2:7 2>1:5 2>1:6 2>1:7 3>3:8", "in {path}");
            let mut program = loaded(UndirectedMulti, path);
            assert_eq!(brief(&program), rows, "in {path}");
            program.load(path).unwrap();
            assert_eq!(brief(&program), "1>2:5 1>2:5 1>2:7 1>2:7 2>1:6 2>1:6 3>3:8 3>3:8", "in {path}");
        }
        assert_eq!(brief(&loaded(Multi, file("a.adj", "1 2 2 1\n2 1\n"))), "1>1 1>2 1>2 2>1");
    });
}

#[test]
fn an_undirected_graph_makes_one_edge_for_a_pair() {
    quietly(|| {
        for is_directed in [true, false] {
            for path in files(is_directed) {
                assert_eq!(brief(&loaded(Undirected, path)), "1>2:7 3>3:8", "in {path}");
            }
        }
        ignore_warnings();
    });
}

#[test]
fn a_pair_listed_both_ways_has_a_warning_only_if_its_values_differ() {
    let warnings = [
        format!("b.txt:3: 1 edge listed both ways with different values; the last values win {REMEDY}"),
        format!("b.txt:5: 2 repeated edges; the last values win {REMEDY}"),
        format!("g/2.csv:3: 1 edge listed both ways with different values; the last values win {REMEDY}"),
        format!("a.gr:5: 1 edge listed both ways with different values; the least weight wins {REMEDY}"),
    ];
    expect_warnings(&warnings.each_ref().map(String::as_str), || {
        let agreeing = file("a.csv", "from,to,weight,type\n2,1,5,Undirected\n1,2,5.0,Undirected\n3,1,\n1,3,4\n4,4\n");
        assert_eq!(brief(&loaded(Undirected, agreeing)), "2>1:5 3>1:4 4>4");
        assert_eq!(brief(&loaded(Undirected, file("a.adj", "1 2 3\n2 1\n3 1\n"))), "1>2 1>3");
        let differing = file("b.txt", "1 2 5\n3 4 1\n2 1 6\n4 3 1\n4 3 1\n3 4 1\n");
        assert_eq!(brief(&loaded(Undirected, differing)), "1>2:6 3>4:1");
        file("g/1.csv", "from,to,weight\n1,2,5\n3,4,1\n");
        file("g/2.csv", "from,to,Weight\n4,3,1\n2,1,6\n");
        assert_eq!(brief(&loaded(Undirected, "g")), "1>2:6 3>4:1");
        let arcs = file("a.gr", "p sp 3 4\na 1 2 5\na 2 3 1\na 3 2 1\na 2 1 6\n");
        assert_eq!(brief(&loaded(Undirected, arcs)), "1>2:5 2>3:1");
    });
}

#[test]
fn every_class_is_saved_so_that_it_loads_back_whole() {
    quietly(|| {
        // Enough rows for the fast path and for a bulk insertion. The greater end is first, as `.mtx` will write it.
        let mut random = Random::seeded(5);
        let mut row = |weight| {
            let source = 1 + random.below(9);
            format!("{source} {} {weight}\n", 1 + random.below(source))
        };
        let rows: String = (0..300).map(&mut row).collect();
        for (class, start) in [(Multi, ""), (Multi, "% sym\n"), (Undirected, ""), (UndirectedMulti, "% sym\n")] {
            let mut program = loaded(class, file("in.txt", start.to_owned() + &rows));
            ignore_warnings();
            assert!(class != UndirectedMulti || program.edges().len() == 300);
            for path in ["a.csv", "a.tsv", "a.txt", "a.graphml", "a.gml", "a.dot", "a.json", "a.mtx"] {
                program.save(path).unwrap();
                assert_eq!(loaded(class, path).edges(), program.edges(), "{class:?} in {path}");
            }
        }
    });
}

#[test]
fn a_saved_file_says_what_it_holds() {
    expect_warnings(&["a.gr:1: wrote 1 undirected edge one way, because this format has only directed ones"], || {
        let path = file("in.txt", "2 1 5\n");
        let mut multigraph = loaded(Multi, path);
        assert!(saved(&mut multigraph, "a.gml").starts_with("graph [\n  directed 1\n  multigraph 1\n"));
        assert!(saved(&mut multigraph, "a.json").contains(r#""multigraph": true"#));

        let mut undirected = loaded(Undirected, path);
        for (path, part) in [
            ("a.csv", "source,target,label,type,weight\n2,1,link,Undirected,5.0\n"),
            ("a.txt", "# Undirected graph\n2 1 5.0\n"),
            ("a.graphml", r#"edgedefault="undirected""#),
            ("a.gml", "graph [\n  directed 0\n  node"),
            ("a.json", "\"directed\": false,\n  \"multigraph\": false"),
            ("a.dot", r#""2" -- "1""#),
            ("a.mtx", "symmetric\n2 2 1\n2 1 5.0\n"),
        ] {
            assert!(saved(&mut undirected, path).contains(part), "{}", contents(path));
            assert_eq!(brief(&loaded(Directed, path)), "1>2:5 2>1:5", "in {path}");
        }
        assert_eq!(saved(&mut undirected, "a.gr"), "p sp 2 1\na 2 1 5.0\n");

        let mut labelled = loaded(Undirected, file("in.csv", "from,to,label\na,b,road\nb,a,rail\n"));
        assert!(saved(&mut labelled, "a.gml").contains("multigraph 1"));
    });
}

#[test]
fn a_directed_multigraph_is_written_as_undirected_only_if_all_its_edges_pair_off() {
    quietly(|| {
        let start = "from,to,weight,type\na,b,1,Undirected\nb,a,2,Undirected\n";
        assert_eq!(saved(&mut loaded(Multi, file("in.csv", start)), "a.dot").matches(" -- ").count(), 2);
        for (more, count) in [("a,b,1\n", 5), ("a,b,3\nb,a,4\n", 6), ("a,b,3\nc,a,3\n", 6)] {
            let mut program = loaded(Multi, file("in.csv", start.to_owned() + more));
            assert_eq!(saved(&mut program, "a.dot").matches(" -> ").count(), count);
        }
    });
}

#[test]
fn keys_by_which_other_tools_would_merge_edges_are_renamed() {
    quietly(|| {
        let has_key = |class, rows: &str| {
            saved(&mut loaded(class, file("in.csv", "from,to,key\n".to_owned() + rows)), "a.json").contains("\"key\":")
        };
        assert!(!has_key(Multi, "a,b,0\na,b,1\nb,a,0\n"));
        assert!(!has_key(UndirectedMulti, "a,b,0\nb,a,0\n"));
        assert!(!has_key(Multi, "a,b,\na,b,0\n"));
    });
}

#[test]
fn a_picture_keeps_parallel_edges_apart() {
    quietly(|| {
        for (class, heads) in [(Multi, 3), (UndirectedMulti, 0)] {
            let picture = saved(&mut loaded(class, file("in.txt", "1 2\n1 2\n2 1\n")), "a.svg");
            let mut lines: Vec<_> = picture.lines().filter(|line| line.starts_with("<path")).collect();
            lines.dedup();
            assert_eq!(lines.len(), 3);
            assert_eq!(picture.matches(" marker-").count(), heads);
        }
    });
}

#[test]
fn converting_keeps_every_row() {
    let warnings = [
        "a.txt:3: 1 repeated edge; every row is kept, as in a multigraph (`--repeats merge` merges them)",
        "a.dot:1: 1 repeated edge; every row is kept, as in a multigraph (`--repeats merge` merges them)",
    ];
    expect_warnings(&warnings, || {
        let table = converted("a.txt", "1 2 5\n2 1 6\n1 2 7\n", "a.csv");
        assert_eq!(table, "source,target,label,weight\n1,2,link,5\n2,1,link,6\n1,2,link,7\n");
        let table = converted("a.dot", "graph { a -- b [km=1]; b -- a [km=2]; a -- a }", "a.csv");
        let rows = "a,b,link,Undirected,1\na,b,link,Undirected,2\na,a,link,Undirected,\n";
        assert_eq!(table, "source,target,label,type,km\n".to_owned() + rows);
    });
}
