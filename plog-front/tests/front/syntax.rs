//! Syntax errors: each mistake is reported once, and parsing goes on after it.

use crate::support::snapshot;

snapshot!(
    missing_semicolons,
    r#"
        func main() {
            int a = 1
            int b = 2 print("%d", a);
            if a < b { a = b }
        }
    "#
);

snapshot!(
    habits_from_other_languages,
    r#"
        # a comment
        func main() {
            if a && b { a = 'text'; }
            if a || b { i++; }
            if a = 1 { var x = 2; } elif b { a = .5; }
            for (int i = 0; i < 3; i += 1) { xs.push(i); }
            for n in G { n = NIL; }
            list int xs;
        }
        int twice(int n) {
            return 2 * n;
        }
        func half(double x) -> float { return x / 2.; }
    "#
);

snapshot!(
    a_bad_header_still_lets_its_block_be_read,
    r#"
        func f(int a, b) {
            while a < { a = ; }
            for node n in a knows-> n { n. = 1; }
            for node n in G limit 3 order by n { }
            if (a > 1) return;
            a = 2;
        }
    "#
);

snapshot!(
    an_unclosed_brace_is_traced_by_indentation,
    r#"
        func first() {
            if true {
                print("a");
            print("b");
        }

        func second() { int del; }
    "#
);

snapshot!(
    an_unclosed_string_is_blamed_on_the_first_runaway,
    r#"
        func main() {
            print("one);
            print("two");
        }
    "#
);

snapshot!(
    a_missing_opening_brace_gives_one_error,
    r#"
        func main() {
            if ready
                G { a knows-> b; }
            } else { stop(); }
            print("done");
        }
    "#
);

snapshot!(an_unclosed_comment, "func main() { } /* the end");

snapshot!(the_file_ends_too_soon, "func main() { int a = (1 +");

snapshot!(
    bad_literals,
    r#"
        int a = 4611686018427387904;
        float b = 1e999;
        int c = 12abc;
        string d = "C:\dir";
        int größe;
    "#
);

snapshot!(
    bad_types,
    r#"
        func main() {
            int map ages;
            int string both;
            int node;
        }
    "#
);

snapshot!(
    bad_graph_blocks_and_patterns,
    r#"
        graph G {
            a -> b;
            a knows<-> b;
            a knows-> b knows-> c;
            a in-> b;
        }
        node first = G:(a);
        func main() {
            a knows-> b;
            graph H { a; }
            int n = count(a -> b in G where a != b);
            for node b in path[0] knows-> b in G { }
            for node b in a knows{1,x}-> b in G { }
            node c = G:(n + 1);
        }
    "#
);
