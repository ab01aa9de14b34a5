//! What an editor is told about a place. In each program, `$` marks it.

use plog_front::Root;
use plog_front::editor::{Index, Kind, completions};

use crate::support::Folder;

const FOLDER: Folder = Folder(&[("util.plg", "func twice(int n) return int { return 2 * n; }")]);

fn root(marked: &str) -> Root {
    Root { name: "main.plg".into(), path: "main.plg".into(), identity: None, bytes: marked.replace('$', "").into() }
}

/// The signature, and the file and offset of the declaration.
fn meaning(marked: &str) -> Option<(String, Option<(usize, u32)>)> {
    let index = Index::new(root(marked), &FOLDER);
    let offset = marked.find('$').unwrap();
    index
        .name_at(offset)
        .map(|(_, meaning)| (meaning.signature, meaning.declared.map(|span| (span.file.0, span.start))))
}

fn offered(marked: &str, kind: Kind) -> Vec<String> {
    completions(root(marked), &FOLDER, marked.find('$').unwrap())
        .into_iter()
        .filter(|each| each.kind == kind)
        .map(|each| each.signature)
        .collect()
}

#[test]
fn each_name_leads_to_its_declaration() {
    for (marked, signature, declaration) in [
        ("func f(int a) { { string a; $a = \"\"; } }", "string a", "a; "),
        ("func f(int a) { { string a; } a$ = 1; }", "int a", "a)"),
        ("func f(graph G) { for node n in n -> m, $m -> n in G {} }", "node m", "m,"),
        ("func f(graph G) { for edge e in a $e-> b in G {} }", "edge e", "e in"),
        ("func f(graph G, string who) { f(G, string(count(w$ho -> b in G))); }", "string who", "who)"),
        ("prop float km; func f(graph G) { G { a where $km = 1; } }", "prop float km", "km;"),
        ("prop float km; func f(graph G) { for node n in n where $km = 1 in G {} }", "prop float km", "km;"),
        ("func f(node n, prop bool seen) { f(n, .$seen); }", "prop bool seen", "seen)"),
        ("graph Roads {} func f() { $Roads { a; } }", "graph Roads", "Roads"),
        ("func g() return int list { return $g(); }", "func g() return int list", "g()"),
        ("node hub = x in x -> y; func f(node:$hub n) {}", "node hub = x in x -> y", "hub"),
        ("func f(int a) { b = ; $a = 1; c(); }", "int a", "a)"),
    ] {
        let declared = (0, marked.find(declaration).unwrap() as u32);
        assert_eq!(meaning(marked), Some((signature.to_owned(), Some(declared))), "{marked}");
    }
    let included = meaning("include \"util.plg\"; func f() { $twice(1); }");
    assert_eq!(included, Some(("func twice(int n) return int".to_owned(), Some((1, 5)))));
}

#[test]
fn built_in_functions_are_described_unless_replaced() {
    assert_eq!(
        meaning("func f(graph G) { $triangles(G); }"),
        Some(("func triangles(graph G) return int".into(), None))
    );
    assert_eq!(meaning("func f() { $trim(1); }"), Some(("func trim(string text) return string".into(), None)));
    assert_eq!(meaning("func trim() { $trim(); }"), Some(("func trim()".into(), Some((0, 5)))));
    assert_eq!(meaning("func f(graph G) { G { a $trim-> b; } }"), None);
}

#[test]
fn only_names_in_scope_are_offered() {
    let marked = "int top; func g(int other) {} func f(string a) {
        { int gone; }
        for int i in 0..3 { float a; if true { to$ } }
        int later;
    }";
    assert_eq!(offered(marked, Kind::Variable), ["float a", "int i", "int top"]);
    assert_eq!(offered(marked, Kind::Function)[..2], ["func g(int other)", "func f(string a)"]);
    assert!(offered(marked, Kind::Property).is_empty());
}

#[test]
fn what_is_offered_suits_the_place() {
    let before = "prop float km; node hub = x in x; func f(node n, graph G) { prop bool seen; triangles(G); ";
    assert_eq!(offered(&format!("{before} n.$ }}"), Kind::Property), ["prop bool seen", "prop float km"]);
    assert_eq!(offered(&format!("{before} node:h$ }}"), Kind::NamedNode), ["node hub = x in x"]);
    for rest in ["n.k$ }", "print(\"a$\"); }", "// a$\n}"] {
        assert!(offered(&format!("{before}{rest}"), Kind::Variable).is_empty(), "{rest}");
    }
}

#[test]
fn what_is_half_typed_hides_nothing() {
    for rest in ["if true {\n$\n}\nfunc g() {}", "if true { to$", "print(\"oops);\n $ }", "while $ }"] {
        assert_eq!(offered(&format!("func f(int total) {{\n{rest}"), Kind::Variable), ["int total"], "{rest}");
    }
    let marked = "func f(graph G) { for node a in a e:-> other where $ in G {} }";
    assert_eq!(offered(marked, Kind::Variable), ["node a", "edge e", "node other", "graph G"]);
}

#[test]
fn records_kinds_and_inferred_variables_are_explained() {
    let items = "kind Person; record Hit { time? at; } prop time born;";
    for (body, signature, declaration) in [
        ("H$it(1);", "record Hit { time? at; }", "Hit"),
        ("$Hit list hits;", "record Hit { time? at; }", "Hit"),
        ("Hit(1).$at;", "time? at", "at;"),
        ("G:(a).$born;", "prop time born", "born"),
        ("count(_:$Person in $G);", "kind Person", "Person"),
        ("$G { a:Person; }", "multigraph G", "G)"),
        ("let $hits = [Hit(1)];", "Hit list hits", "hits"),
        ("[$p for p in a p:+-> b in G];", "edge list p", "p in"),
        ("count(a +[e, to where $to == to]-> b in G);", "node to", "to where"),
        ("for n in G group by n with m = mean($n.born) { }", "node n", "n in"),
        ("for n in G group by n with m = mean(n.born) { $m; }", "float m", "m ="),
    ] {
        let marked = format!("{items} func f(multigraph G) {{ {body} }}");
        let declared = (0, marked.replace('$', "").find(declaration).unwrap() as u32);
        assert_eq!(meaning(&marked), Some((signature.to_owned(), Some(declared))), "{body}");
    }
    let aggregate = meaning("func f() { for i in 0..3 group by i with n = $sum(i) { } }");
    assert_eq!(aggregate, Some(("func sum(x for ...) return T".to_owned(), None)));
}

#[test]
fn fields_and_kinds_are_offered_where_they_fit() {
    let before = "kind Person, Post; record Hit { node who; float score; } func f(graph G, Hit list hits) {";
    for rest in
        ["hits[0].$ }", "print(\"%v\", [hits[0].sc$\n}", "for h in hits order by h.$ }", "[h.$ for h in hits]; }"]
    {
        assert_eq!(offered(&format!("{before} {rest}"), Kind::Field), ["node who", "float score"], "{rest}");
        assert!(offered(&format!("{before} {rest}"), Kind::Property).is_empty(), "{rest}");
    }
    assert_eq!(offered(&format!("{before} hits[0].who.$ }}"), Kind::Property), ["prop string kind"]);
    for rest in ["for a in a:$ }", "count(a:Post|$ -> b in G); }", "for a in a:Post|$ }", "G { ann:P$; } }"] {
        assert_eq!(offered(&format!("{before} {rest}"), Kind::NodeKind), ["kind Person", "kind Post"], "{rest}");
    }
    assert_eq!(offered(&format!("{before} H$ }}"), Kind::Record), ["record Hit { node who; float score; }"]);
}

#[test]
fn each_clause_is_offered_what_it_sees() {
    let variables = |rest: &str| offered(&format!("func f() {{ let k = 1; {rest}"), Kind::Variable);
    let header = "for i in 0..k let half = i / 2.0";
    assert_eq!(variables(&format!("{header} order by $ }}")), ["int i", "float half", "int k"]);
    assert_eq!(variables(&format!("{header} limit $ }}")), ["int k"]);
    assert_eq!(
        variables(&format!("{header} group by half with n = count() {{ $ }} }}")),
        ["float half", "int n", "int k"]
    );
    assert_eq!(variables(&format!("{header} group by half with n = sum($ }}")), ["int i", "float half", "int k"]);
    assert_eq!(variables("count(a +[e where $ }"), ["int k"]);
    let words: Vec<_> =
        completions(root("func f() { for i in 0..3 g$ }"), &FOLDER, 26).into_iter().map(|each| each.name).collect();
    for word in ["group", "with", "skip", "let", "distinct", "median", "collect"] {
        assert!(words.contains(&word.to_owned()), "{word}");
    }
}

#[test]
fn an_option_is_described() {
    let marked = "func f(graph G, int source) { load(\"a.csv\", G, sou$rce = source); }";
    assert_eq!(meaning(marked), Some(("source = string or int".to_owned(), None)));
    let (_, hovered) = Index::new(root(marked), &FOLDER).name_at(marked.find('$').unwrap()).unwrap();
    assert!(hovered.description.starts_with("The column of each edge's source"));
}

#[test]
fn options_are_offered_after_the_other_arguments() {
    let within = |call: &str, kind| offered(&format!("func f(graph G, string path) {{ {call}\n}}"), kind);
    for call in ["save(path, G, $);", "save(path, G, r$", "save(path, G, r$ = true);"] {
        assert_eq!(within(call, Kind::Option), ["raw = bool"], "{call}");
        assert_eq!(within(call, Kind::Variable), [""; 0], "{call}");
    }
    let after_source = within("load(path, \"paid\", G, source = 1, $", Kind::Option);
    assert_eq!(after_source[0], "target = string or int");
    for call in ["load(path, $", "load(path, G, source = $", "read_lines(path, $"] {
        assert_eq!(within(call, Kind::Option), [""; 0], "{call}");
        assert_eq!(within(call, Kind::Variable).len(), 2, "{call}");
    }
}

#[test]
fn an_extern_function_shows_its_words() {
    let (signature, _) = meaning("extern pure fallible func f(); func main() { $f(); }").unwrap();
    assert_eq!(signature, "extern pure fallible func f()");
}

#[test]
fn bytes_that_are_no_text_get_no_completions() {
    let mut root = root("");
    root.bytes = [&b"func f() { /* "[..], &[0xff; 9], b" */ a b"].concat();
    assert!((0..=50).all(|offset| completions(root.clone(), &FOLDER, offset).is_empty()));
}
