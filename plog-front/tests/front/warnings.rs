//! Warnings, and the programs that must get none.

use plog_front::{Options, Purpose};

use crate::support::{Folder, compile, compile_with, rendered, snapshot};

snapshot!(
    new_format_forms_as_text,
    r#"
        func main() {
            print("%d%%\n", 50);
            print("%d and %5d\n", 1);
            print("%5d%%\n", 50);
        }
    "#
);

snapshot!(
    pattern_traps,
    r#"
        string home = "Bergen";
        func main() {
            graph G;
            G { Oslo road-> Bergen; }
            node list towns;
            for node n in Oslo road-> n, home road-> n, (home) -> n in G { }
            for node n in n road-> m in towns { }
            print("%d %d", count(e for e in G), count(e for node e in G));
        }
    "#
);

snapshot!(
    a_missing_return,
    r#"
        func sign(int x) return int {
            if x > 0 { return 1; } else if x < 0 { return -1; }
        }
        func search() return int { while true { if sign(1) > 0 { break; } } }
        func forever() return int { while true { while true { break; } } }
        func either(bool b) return int { if b { return 1; } else { exit(1); } }
    "#
);

snapshot!(
    unused_variables,
    r#"
        func main(graph G, int unused_parameter) {
            int never, written;
            written = 1;
            for int i in 0..3 { for node a in a -> b in G { } }
        }
    "#
);

snapshot!(
    names_that_a_header_has_lost,
    r#"
        func main(graph G) {
            for a in a knows-> b in G for c in b knows-> c in G { }
            for a in G group by k = name(a) with n = count(a knows-> _ in G) { print("%s %d", k, n); }
            for a in a knows-> b in G { print("%d", count(a knows-> b in G)); }
        }
    "#
);

snapshot!(
    properties_that_are_never_set,
    r#"
        func mark(node n, prop int flag) { n.flag = 1; }
        func main() {
            node n;
            n.weight = 1;
            mark(n, .seen);
            print("%d %d %d", n.wieght, n.name, n.seen);
            n.total += 1;
        }
    "#
);

#[test]
fn a_file_or_a_host_may_set_any_property() {
    assert_eq!(rendered(&compile("func main(graph G) { for node n in G where n.age > 1 { } }")), "");
    assert_eq!(rendered(&compile(r#"func main() { graph G; load("a.csv", G); G:(a).age += 1; }"#)), "");
    let embed = Options { purpose: Purpose::Embed, files: true };
    assert_eq!(rendered(&compile_with("func main(node n) return int { return n.age; }", &Folder(&[]), embed)), "");
}
