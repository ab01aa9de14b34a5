//! Errors of names and types, outside patterns.

use plog_front::{Options, Purpose};

use crate::support::{report_with, snapshot};

snapshot!(
    misspelt_names_get_the_close_one,
    r#"
        prop float rank;
        node parent = x in x has-> y;
        graph G { Oslo; }
        func score() return int { return 1; }
        func main() {
            int total = scroe() + len("abc");
            totl += totl;
            for node:parnet p in G { p.rnak = 0.5; }
            total = rank + score + Oslo.size;
        }
    "#
);

snapshot!(
    names_out_of_scope_say_why,
    r#"
        int area = side * side;
        int side = 3;
        graph G { a where size = side; }
        func main() {
            int total = total + 1;
            { int inner; }
            inner = 1;
        }
    "#
);

snapshot!(
    things_declared_twice,
    r#"
        prop float rank;
        prop int rank;
        graph G { }
        int G;
        func f(int a, string a) { prop int seen, seen; }
        func f() { }
        func length(node n) { }
    "#
);

snapshot!(
    one_mistake_gives_one_message,
    r#"
        func main() {
            float set seen;
            append(1.5, seen);
            for int x in missing { print("%d", -missing[x].size + seen); }
            int list xs = [nothing(), 2];
        }
    "#
);

snapshot!(
    mismatched_types,
    r#"
        func main() {
            node n;
            int whole = 0.5;
            n.rank = 0.5;
            print("%s", n.city);
            if n { n = NIL(int); }
            float list xs = [1, 2];
            string s = "route " + 66;
            bool b = 1 < 2 < 3 or n == "Oslo" or 5.5 % 2 == 0;
            xs += 1;
            1 = s[0] + xs.length;
        }
    "#
);

snapshot!(
    calls_of_functions,
    r#"
        func repeat(string text, int times) { }
        func scale(prop float weight) { }
        prop string city;
        func main() {
            repeat("ha");
            repeat(3, "ha");
            repeat("ha", 0.5);
            int n = repeat("ha", .city);
            scale(km);
            scale(.city);
        }
    "#
);

snapshot!(
    calls_of_built_in_functions,
    r#"
        func main(graph G) {
            int list xs;
            append(xs, 1);
            append("one", xs);
            xs = sort(xs);
            load("a.csv");
            sqrt("two");
            length(G);
            pop(1);
        }
    "#
);

snapshot!(
    formats,
    r#"
        func main(graph G) {
            print(1);
            print("{} of %d", 1, 2);
            print("%d %s", 0.5, [1]);
            print("%v", G);
            print("%99999d", 1);
        }
    "#
);

snapshot!(
    jumps_and_returns,
    r#"
        func nothing() { break; return 1; }
        func answer() return int { return; }
        func main() {
            parallel for int i in 0..9 {
                while true { break; }
                if i > 3 { break; } else { return; }
            }
        }
    "#
);

snapshot!(
    globals_and_main,
    r#"
        int list primes;
        int rounds = 1 + length("abc");
        prop int list path;
        func main(string list rest, node start) { }
    "#
);

#[test]
fn what_running_needs() {
    let source = r#"
        extern func toll() return int;
        func Main(graph G) { save("out.csv", G); print("%d %s", toll(), read_line()); }
    "#;
    insta::assert_snapshot!(report_with(source, Options { purpose: Purpose::Run, files: false }));
}
