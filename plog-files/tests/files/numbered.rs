//! Reading DIMACS and Matrix Market.

use crate::support::*;

#[test]
fn the_least_of_repeated_arcs_wins() {
    expect_warnings(&["a.gr:4: 2 repeated edges; the least weight wins (a `multigraph` keeps every row)"; 2], || {
        let text = "c roads\np sp 3 3\na 2 1 10\na 2 1 9\na 2 1 11\n";
        assert_eq!(graph_in("a.gr", text), ["1", "2", "3", "2 link-> 1 weight=9.0"]);
        let mut undeclared = Program::declaring(&[]);
        undeclared.load("a.gr").unwrap();
        undeclared.save("b.gr").unwrap();
        assert_eq!(contents("b.gr"), "p sp 3 1\na 2 1 9\n");
        assert_eq!(nodes_in("a.gr", text), ["1", "2", "3"]);
    });
}

#[test]
fn a_matrix_may_be_symmetric_or_oblong() {
    quietly(|| {
        let text = "%matrixmarket Matrix Coordinate Pattern Symmetric\n% note\n2 2 2\n2 1\n\n2 2\n";
        assert_eq!(edges_in("a.mtx", text), ["1 link-> 2", "2 link-> 1", "2 link-> 2"]);
        let text = "%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 0\n";
        assert_eq!(graph_in("a.mtx", text), ["row:1", "column:1", "column:2", "row:1 link-> column:2 weight=0.0"]);
    });
}

#[test]
fn a_matrix_may_hold_unsigned_integers() {
    quietly(|| {
        let text = "%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n1 2 4\n";
        assert_eq!(edges_in("a.mtx", text), ["1 link-> 2 weight=4.0"]);
    });
}

#[test]
fn a_colouring_is_undirected_however_it_lists_and_counts_its_edges() {
    let both_ways = "a.col:1: every edge is listed both ways; took each two lines for one, which gives 1 edge";
    let too_many = "a.col:1: this line promises 2 edges, but the file has 1; correct that number if the file is whole";
    expect_warnings(&[both_ways, both_ways, too_many], || {
        for text in ["c\np edge 3 1\ne 2 1", "p col 3 2\ne 1 2\ne 2 1", "p edge 3 1\ne 2 1\ne 1 2", "p edge 3 2\ne 1 2"]
        {
            assert_eq!(graph_in("a.col", text), ["1", "2", "3", "1 link-> 2", "2 link-> 1"]);
        }
        let weighted = graph_in("a.col", "p edge 2 1\nn 2 7\ne 1 1 3");
        assert_eq!(weighted, ["1", "2 weight=7.0", "1 link-> 1 weight=3.0"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (path, text, message) in [
            ("a.gr", "c\np sp 2 2\na 1 2 3", "this line promises 2 edges, but the file has 1"),
            ("a.gr", "p sp 2 0\na 1 2 3", "this edge is beyond the 0 that line 1 promises"),
            ("a.gr", "p sp 2 1\na 0 2 3", "expected a node from 1 to 2, but found `0`"),
            ("a.gr", "p sp 2 1\na 1 2 x", "the weight `x` is no number"),
            ("a.gr", "c\np max 2 1", "expected a line like `p sp NODES ARCS`"),
            ("a.col", "c\np edge 2 3\ne 1 2", "this line promises 3 edges, but the file has 1"),
            ("a.col", "p edge 2 1\ne 1 3", "expected a node from 1 to 2, but found `3`"),
            ("a.col", "p edge 2 1\na 1 2", "expected a line like `e ONE OTHER`"),
            ("a.col", "c\np edge 2000000000 0", "there are more nodes, edges and values than the limit"),
            ("a.mtx", "\n%%MatrixMarket matrix array real general", "a matrix that is `array` is no graph"),
            ("a.mtx", "%%MatrixMarket matrix coordinate real symmetric\n1 2 0", "a symmetric matrix must be square"),
        ] {
            let error = error_in(path, text);
            assert!(error.starts_with(&format!("{path}:2: {message}")), "{error}");
        }
    });
}
