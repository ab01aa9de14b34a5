//! What is still checked in a program that has syntax errors.

use crate::support::snapshot;

snapshot!(
    functions_that_parse_are_checked,
    r#"
        func broken(int n) return int {
            int total = n +;
            return total;
        }
        func main() {
            string text = broken(1);
            broken();
        }
    "#
);

snapshot!(
    what_did_not_parse_may_declare_its_names,
    r#"
        prop string city town;
        record Hit { string name float score; }
        kind Person Post;
        int rounds = ;
        func trim(int a b) { }
        func main(graph G) {
            for n in n:Person -> _:"Tag" in G where n.city == "Oslo" limit rounds {
                Hit hit = Hit(n.city, 1.5);
                trim(1, 2);
                totl = hit.score;
            }
        }
    "#
);

snapshot!(
    a_missing_file_may_declare_anything,
    r#"
        include "lost.plg";
        func main(graph G) { helper(G:(a).city + "!"); }
    "#
);
