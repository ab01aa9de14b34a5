//! Reading Pajek.

use crate::support::*;

#[test]
fn vertices_have_labels_places_and_parameters() {
    quietly(|| {
        let text = "% note\n*Network a net\n*VERTICES 4 1\n 1 \"Ann &#34;Lee\" 0.1 0.2 0.3 box ic Red age 3 % old\n\n\
                    3 q\"t 0 0 star note \"a b\"\n2 \"\" bc 1 0 0\n";
        let ann = r#"Ann "Lee age=3 color="Red" mode="1" shape="box" x="0.1" y="0.2" z="0.3""#;
        let third = r#"q"t mode="2" note="a b" shape="star" x="0" y="0""#;
        assert_eq!(graph_in("a.net", text), [ann, r#"2 bc="1 0 0" mode="2""#, third, r#"4 mode="2""#]);
        assert_eq!(graph_in("a.net", "*vertices 2\n0 a 0.0 0.0\n1 b\n*arcs\n1 0"), ["a", "b", "b link-> a"]);
    });
}

#[test]
fn every_layout_of_edges_is_read() {
    quietly(|| {
        let edges = |sections| edges_in("a.net", format!("*Vertices 3\n{sections}"));
        assert_eq!(edges("*Arcs 1\n1 2 2.5 l \"is a\" c Blue"), [r#"1 is a-> 2 weight=2.5 color="Blue""#]);
        assert_eq!(edges("*Arcs\n*Edges\n1\t2 w 3"), [r#"1 link-> 2 width="3""#, r#"2 link-> 1 width="3""#]);
        assert_eq!(edges("*Arcslist\n1 2 3\n2\n*edgeslist\n3 3"), ["1 link-> 2", "1 link-> 3", "3 link-> 3"]);
        assert_eq!(edges("*Matrix\n0 2 0\n0 0\n0.0\n1 0 0"), ["1 link-> 2 weight=2.0", "3 link-> 1 weight=1.0"]);
        assert_eq!(
            edges_in("a.net", "*Vertices 3 1\n*Matrix\n0 2"),
            ["1 link-> 3 weight=2.0", "3 link-> 1 weight=2.0"]
        );
        let relations = "*Arcs :1 \"likes\"\n1 2 l x\n*Arcslist :2\n1 2\n*Arcs\n1: 2 3\n3 1";
        assert_eq!(edges(relations), ["1 2-> 2", r#"1 likes-> 2 l="x""#, "2 likes-> 3", "3 link-> 1"]);
    });
}

#[test]
fn all_that_is_not_read_is_reported() {
    let warnings = [
        r#"a.net:3: named the nodes by their numbers, because the label `a` is repeated; to merge those, say `key = "label"`"#,
        "a.net:4: this line promises 2 edges, but 1 follow; correct that number if the file is whole",
        "a.net:5: passed over 1 time span like `[1-5]`",
        "a.net:5: passed over a word at the end of 1 line, which is no parameter with a value; quote any text that has blanks",
        "a.net:6: skipped 1 section like `*Partition` or `*Vector`; only the network is read",
        "a.net:12: skipped 1 graph after the first",
    ];
    expect_warnings(&warnings, || {
        let text = "*Vertices 2\n1 a\n2 a\n*Arcs 2\n1 2 [1, 4-*] odd\n*Partition p\n*Vertices 2\n1\n2\n*Arcs\n2 2\n\
                    *Network b\n*Vertices 2\n*Arcs\n2 1";
        assert_eq!(graph_in("a.net", text), [r#"1 label="a""#, r#"2 label="a""#, "1 link-> 2", "2 link-> 2"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("%\n1 2", "Pajek starts with a line like `*Vertices 3`"),
            ("%\n*Arcs", "expected a line like `*Vertices 3`"),
            ("%\n*Vertices 2 3", "expected a line like `*Vertices 3`"),
            ("%\n*Vertices 2000000000", "there are more nodes, edges and values than the limit"),
            ("*Vertices 2\n*Links", "expected `*Vertices`, `*Arcs`"),
            ("*Vertices 2\n1 Ann Lee", "`Lee` follows the label `Ann`"),
            ("*Vertices 2\n1 \"Ann", "a quoted word is not closed"),
            ("*Vertices 2\n3 a", "vertex 3 is not among the 1 to 2"),
            ("*Vertices 2\n*Matrix\n1 0 1", "the matrix has fewer numbers than the 2 by 2"),
        ] {
            let error = error_in("a.net", text);
            assert!(error.starts_with(&format!("a.net:2: {message}")), "{error}");
        }
        for (lines, message) in [
            ("1 a\n1 2", "vertex 1 is already on line 2"),
            ("*Arcs\n1 3", "expected a vertex from 1 to 2, but found `3`"),
            ("*Arcs\n1", "this edge lacks an end"),
            ("*Arcs\n1 2 1,5", "the weight `1,5` is no number"),
            ("*Matrix\n1 1 1 1 1", "the matrix has more numbers"),
        ] {
            let error = error_in("a.net", format!("*Vertices 2\n{lines}"));
            assert!(error.starts_with(&format!("a.net:3: {message}")), "{error}");
        }
    });
}

#[test]
fn a_quote_in_a_label_may_have_a_backslash() {
    quietly(|| {
        let network = "*Vertices 2\n1 \"a \\\"x\\\" y\"\n2 \"C:\\\"\n";
        assert_eq!(nodes_in("a.net", network), ["a \"x\" y", "C:\\"]);
    });
}
