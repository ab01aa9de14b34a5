//! The names that a program asks for, and leaves to its files to give.

use crate::support::accept;

/// Each name's sort and text, and the source from its position to the next space.
fn expected(source: &str) -> Vec<String> {
    let checked = accept(source);
    let functions = checked.effects.reachable(&checked.program, checked.program.main.as_slice());
    let names = plog_front::expected_names(&checked, functions).into_iter();
    let written = |start: u32| source[start as usize..].split(' ').next().unwrap();
    names.map(|name| format!("{:?} {} at {}", name.sort, name.text, written(name.span.start))).collect()
}

#[test]
fn a_property_is_expected_unless_something_may_write_it() {
    let names = expected(
        "prop float rank, distance;
        func fill(node n, prop int given) { n.given = 1; }
        func pass_on(node n, prop int given) { fill(n, .given); }
        func unused(node n) return int { return n.never_run; }
        func main(graph G, int by) {
            prop int scratch;
            node n = G:(a);
            pass_on(n, .filled);
            pagerank(G, .rank, 0.85, 20);
            shortest_paths(G, n, .km , .distance);
            G { a where set_in_block = 1; }
            n.visits += n.age + n.filled + n.scratch + n.set_in_block + int(n.distance + n.rank);
        }",
    );
    assert_eq!(names, ["Property km at .km", "Property visits at +=", "Property age at age"]);
}

#[test]
fn labels_and_kinds_are_expected_wherever_they_are_asked_for() {
    let names = expected(
        r#"kind Person, Admin;
        node boss = a in a manages-> b;
        func main(string path, string computed) {
            graph G;
            load(path, "given", G);
            G { a:Admin made-> b; del a deleted-> b; }
            for a in a:Person knows+-> b:Admin given|made-> c:boss computed-> d in G {}
            for edge e in subgraph("part", G) where label(e) != "compared" and e == G:(a found-> b) {}
        }"#,
    );
    let names: Vec<_> = names.iter().map(|name| name.split(" at ").next().unwrap()).collect();
    let all = "Label manages, Label deleted, Kind Person, Label knows, Label part, Label compared, Label found";
    assert_eq!(names.join(", "), all);
}

#[test]
fn a_program_that_loads_no_graph_expects_nothing() {
    let source =
        r#"func main() { graph G; read_table("t.csv"); print("%d", count(a knows-> b where a.age > 1 in G)); }"#;
    assert_eq!(expected(source), [""; 0]);
}
