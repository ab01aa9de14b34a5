//! The rules about side effects: in conditions, property arguments and `parallel for`.

use crate::support::{accept, snapshot};

snapshot!(
    conditions_must_be_pure,
    r#"
        int calls;
        extern func ask() return bool;
        func tally() { calls += 1; }
        func counted() return bool { tally(); return true; }
        func marked(node n) return bool { n.seen = 1; return true; }
        node lucky = x in (random(9)) -> x;
        func main(graph G) {
            int list xs;
            for node a in a -> b where counted() and marked(b) in G { }
            for node:lucky a in G where ask() order by pop(xs) { }
        }
    "#
);

snapshot!(
    an_int_property_is_only_read_as_a_float,
    r#"
        func halve(node n, prop float w) { n.w = 0.5; }
        func forward(node n, prop float w) { halve(n, .w); }
        func main() { node n; forward(n, .lanes); }
    "#
);

snapshot!(
    what_a_parallel_body_may_not_do,
    r#"
        func keep(node n, node list nodes) { append(n, nodes); }
        func main(graph G) {
            node list found;
            node last;
            parallel for node n in G {
                node list list boxes = [found];
                keep(n, boxes[0]);
                last = n;
                for node m in n -> m in G { m.known = 1; }
                print("hello");
            }
            parallel for node n in G { G { n likes-> n; } }
        }
    "#
);

snapshot!(
    races_show_the_read_and_the_write,
    r#"
        int total;
        func level_of(node n) return int { return n.level + total; }
        func main(graph G) {
            parallel for node n in G {
                total += 1;
                for node m in n -> m in G {
                    n.level = level_of(m);
                }
            }
        }
    "#
);

snapshot!(
    a_call_can_make_two_properties_one,
    r#"
        func step(graph G, prop int old, prop int new) {
            parallel for node n in G {
                for node m in n -> m in G { n.new = m.old; }
            }
        }
        func from_level(graph G, prop int into) { step(G, .level, .into); }
        func main(graph G) {
            from_level(G, .next);
            from_level(G, .level);
        }
    "#
);

#[test]
fn code_may_change_what_it_made_itself() {
    accept(
        "func fill(int list xs) { append(1, xs); }
        func fresh() return int list { int list xs; fill(xs); return xs; }
        func reaches(node n, graph G) return bool {
            prop bool seen;
            node queue pending;
            append(n, pending);
            for node m in n -> m in G { m.seen = true; }
            return pop(fresh()) > 0;
        }
        func main(graph G) {
            int list outer;
            for node n in G where reaches(n, G) order by pop(copy(outer)) { }
            parallel for node n in G {
                prop int mark;
                node same = n;
                int list mine = copy(outer);
                fill(mine);
                for node m in n -> m in G { m.mark = m.old; }
                same.new += length(mine) + n.new;
            }
        }",
    );
}
