//! Loops with billions of rows, in little memory and a bounded number of processor seconds.

use crate::support::{Finish, Project};

/// On 2,000 nodes each loop has at least four billion rows, unless it stops early.
const PROGRAM: &str = r#"
func even(node n) return bool { return (n.size ?? 1) % 2 == 0; }

func main() {
    graph G;
    for int i in 0..2000 { G { (i) next-> ((i + 1) % 2000); hub spoke-> (i); (i) where size = i; } }
    int rows = 0;
    for node a, node b, node c in a, b, c in G { rows += 1; if rows == 5 { break; } }
    for node a, node b, node c in a, b, c in G where a != b and c.size > 7 limit 5 { rows += 1; continue; }
    for node a, node b, node c in a, b, c in G where a != a limit 0 { rows += 1; }
    for node a, node b, node c in a, b, c in G where even(a) and even(b) and even(c) limit 5 { rows += 1; }
    for node a, node b, node c in a, b, c in G limit 5 { G { (rows) seen-> (rows); } rows += 1; }
    // The variable that is no column comes first, so duplicates must be dropped.
    for node a, node b, node c in x spoke-> a, x spoke-> b, x spoke-> c where name(x) == "hub" in G limit 5 { rows += 1; }
    // It has several join orders, and a loop in its body.
    for node a, node b, node c, node d in a next-> b, "hub" spoke-> c, d spoke|next-> c in G {
        for node m in a next-> m in G { rows += 1; }
        if rows == 30 { break; }
    }
    for int i in 0..4000000000000 where i % 3 == 0 limit 5 { rows += 1; }
    // Its one column is an edge, whose order is unspecified. Finding all the rows takes a walk for each pair of nodes.
    for edge e in a e:<-> b, c next+-> d where a != c and d.size == b.size + c.size - 1990 in G limit 1 { rows += 1; }
    print("%d\n", rows);

    // These 200 million rows would take over 2 GB.
    int all = 0;
    for node a, node b, node c in a, b, c where c.size < 50 in G { all += 1; }
    print("%d\n", all);
}"#;

#[test]
fn a_loop_holds_no_rows_and_a_limit_bounds_its_work() {
    let project = Project::new();
    project.write("rows.plg", PROGRAM);
    project.plog(&["build", "rows.plg"]).finish().assert_prints("");
    project.shell("ulimit -d 1000000; ulimit -t 60; ./rows").finish().assert_prints("36\n200200050\n");
}

/// Each line has billions of rows or steps, unless the plan spares them.
const QUERIES: &str = r#"
kind Goal;

func main() {
    graph Star, Chain;
    for i in 0..2000 { Star { hub spoke-> i; i spoke-> hub; i where size = i % 3; } }
    print("%d\n", sum(a.size for a, b, c, d, e, f in a -> b -> c -> d -> e -> f in Star));
    print("%v\n", [n for a, b, c, d, e, f in a -> b -> c -> d -> e -> f in Star group by s = a.size with n = count()]);
    print("%d\n", max(a.size for a, b, c in a, b, c in Star));
    print("%v\n", [i for i in 0..4000000000000 let j = 2 * i where j % 3 == 0 skip 2 limit 2]);
    print("%d\n", first(i * j for i in 1..4000000000000 for j in 0..i where j == 2));
    // These 100 million rows would take over 2 GB.
    print("%v\n", [j for i in 0..100000000 order by i % 1000 desc let j = i skip 1 limit 2]);

    for i in 0..300000 { Chain { i next-> (i + 1); } }
    Chain { 299999:Goal; }
    print("%d\n", count(a for a in Chain where out_degree(a, Chain) > mean(out_degree(b, Chain) for b in Chain)));
    graph Hub;
    for i in 0..300000 { Hub { i x-> hub; hub y-> i; } }
    print("%d\n", sum(length(name(a)) for a, b, c in a -> b -> c in Hub));
    print("%v\n", [length(p) for p in 0 p:next+-> b where name(b) == "299999" in Chain]);
    print("%d\n", sum(count(a:Goal next-> _ where a != Chain:(i) in Chain) for i in 0..300000));
}"#;

#[test]
fn aggregates_and_walks_spare_the_rows_that_they_do_not_need() {
    let project = Project::new();
    project.write("queries.plg", QUERIES);
    project.plog(&["build", "queries.plg"]).finish().assert_prints("");
    let expected = "7996000000\n[2668000000, 2668000000, 2664000000, 8000000000]\n2\n[6, 9]\n6\n[1999, 2999]\n300000\n506667900000\n[299999]\n299999\n";
    project.shell("ulimit -d 1000000; ulimit -t 60; ./queries").finish().assert_prints(expected);
}
