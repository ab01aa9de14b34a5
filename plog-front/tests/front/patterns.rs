//! Errors in loops, patterns and queries.

use crate::support::snapshot;

snapshot!(
    pattern_variables_out_of_reach,
    r#"
        func main(graph G) {
            for node a in a knows-> b in G where b.age > 17 { }
            for node a in a knows-> (a.partner) in G { }
            for node c in G limit c.age { }
        }
    "#
);

snapshot!(
    malformed_patterns,
    r#"
        func main(graph G) {
            for node a, edge e in a knows-> b in G { }
            for node a in a e:knows-> b e:likes+-> c in G { }
            for edge e in e knows{3,1}-> (1.5) in G { }
            for node a in a -> b where a = b in G { }
        }
    "#
);

snapshot!(
    loops_that_do_not_fit_their_source,
    r#"
        func main(graph G, string list words) {
            for int word in words { }
            for string s in G { }
            for int i in 10 { }
            for node a, node b in G { }
            for edge e in G order by e { }
            parallel for string word in words { }
        }
    "#
);

snapshot!(
    queries_need_a_graph,
    r#"
        func main(graph G, string list words) {
            int n = count(a knows-> b) + count(words);
            for node a in G where exists(a -> b) { }
        }
    "#
);

snapshot!(
    a_faulty_named_node_is_reported_once,
    r#"
        node old = x in x where x.age > limit;
        node unused = y in x has-> z;
        func main(graph G, int limit) {
            for node:old a in G { }
            for node:old b in G { }
        }
    "#
);
