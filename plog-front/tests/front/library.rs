//! The built-in algorithms, as a program that calls them meets them.

use plog_front::library::{Algorithm, TEXTS};

use crate::support::{accept, compile, rendered, snapshot};

/// A fault in the library itself has no place to be shown at, so here its text is a program's.
#[test]
fn the_library_has_no_errors_or_warnings() {
    let private_built_ins = "func fail(string _message) {} func is_undirected(graph _G) return bool { return false; }";
    let compilation = compile(TEXTS.concat() + private_built_ins + " func main() {}");
    assert!(compilation.diagnostics.is_empty(), "{}", rendered(&compilation));
}

#[test]
fn the_table_of_algorithms() {
    let lines = Algorithm::all().iter().map(|each| format!("{}\n    {}", each.signature, each.description));
    insta::assert_snapshot!(lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn only_what_is_called_joins_the_program() {
    assert_eq!(accept("func main() {}").program.functions.len(), 1);
    let checked = accept("func main(graph G) { bfs(G, G:(0), .depth); bfs(G, G:(1), .depth); }");
    let copies = |name| checked.program.functions.iter().filter(|function| function.name == name).count();
    assert_eq!([copies("bfs"), copies("require_member"), copies("pagerank")], [1, 1, 0]);
}

snapshot!(
    private_functions_stay_hidden,
    r#"
        func main(graph G) {
            bfs(G, G:(0), .depth);
            require_member(G:(0), G);
            fail("no");
            bsf(G, G:(0), .depth);
        }
    "#
);

snapshot!(
    wrong_arguments_show_the_signature,
    r#"
        prop string city;
        func main(graph G) {
            bfs(G, G:(0));
            bfs(G:(0), G, .depth);
            bfs(G, 0, depth);
            bfs(G, G:(0), .city);
        }
    "#
);

snapshot!(
    effects_are_reported_at_the_call,
    r#"
        func main(graph G) {
            parallel for node n in G { bfs(G, n, .depth); }
            pagerank(G, .rank, 0.85, 20);
            for node n in G where components(G, .part) > 1 { }
        }
    "#
);
