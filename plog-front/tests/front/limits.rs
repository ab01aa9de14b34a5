//! Programs that are very deep or very long get an answer, within the stack and in time that grows with their size.

use std::io;
use std::path::Path;

use plog_front::{IncludedFile, Includes, limits};

use crate::support::{CHECK, accept, compile, compile_with};

/// The stack that the crate promises to fit in. A test's own thread has less.
const STACK_BYTES: usize = 8 << 20;

fn first_message(source: String) -> Option<String> {
    let run = move || {
        let compilation = compile(source);
        compilation.checked.is_none().then(|| compilation.diagnostics[0].message.clone())
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).unwrap().join().unwrap()
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn every_kind_of_nesting_fits_the_stack_or_is_refused() {
    // What comes first, what is repeated before and after the middle, and what comes last.
    let shapes = [
        ["int x = ", "(", "1", ")", ";"],
        ["int x = ", "-", "1", "", ";"],
        ["int x = ", "", "1", " + 1", ";"],
        ["int x = ", "(", "1", " + 1 + 1 + 1)", ";"],
        ["int x = ", "f(", "1", ")", ";"],
        ["int x = ", "abs(", "1", ")", ";"],
        ["int x = ", "xs[", "1", "]", ";"],
        ["string x = ", "format(\"%v\", ", "1", ")", ";"],
        ["", "length([", "1", "])", ";"],
        ["n", "", "", ".next", ";"],
        ["", "G:((", "n", "))", ";"],
        ["", "exists(a -> b where ", "true", " in G)", ";"],
        ["int x = ", "1 if true else ", "1", "", ";"],
        ["int x = ", "sum(", "1", " for i in xs)", ";"],
        ["int x = ", "first(i for i in xs where ", "1", " > 0)", ";"],
        ["", "first(t for i in xs group by i with t = 0 ?? sum(", "1", "))", ";"],
        ["", "exists(a +[e where ", "true", "]-> b in G)", ";"],
        ["", "{", "", "}", ""],
        ["", "if true {", "", "}", ""],
        ["", "parallel for node m in m -> n where n != m in G {", "", "}", ""],
    ];
    for [first, before, middle, after, last] in shapes {
        let nested = |depth: usize| {
            let body = [first, &before.repeat(depth), middle, &after.repeat(depth), last].concat();
            let helpers = "prop node next; func f(int i) return int { return i; }";
            first_message(format!("{helpers} func g(graph G, node n, int list xs) {{ {body} }}"))
        };
        let depths: Vec<_> = (0..=limits::NESTING).collect();
        let refused_from = depths.partition_point(|&depth| nested(depth).is_none());
        assert!(refused_from > limits::NESTING / 5, "{before}{after} is refused at {refused_from}");
        for depth in [refused_from, 20_000] {
            assert_eq!(nested(depth).as_deref(), Some("this is nested more than 200 deep"), "{before}{after}");
        }
    }
}

#[test]
fn long_programs_are_not_deep() {
    accept(&format!("graph G {{ {} }}", numbered(20_000, |i| format!("n{i} to-> n{} where km = {i};", i + 1))));
    accept(&format!("func f(int x) {{ {} {{ }} }}", numbered(5_000, |i| format!("if x == {i} {{ }} else "))));
    let copies = numbered(5_000, |i| format!("v{i} = v{};", i + 1));
    accept(&format!("func f(node v5000) {{ {} {copies} }}", numbered(5_000, |i| format!("node v{i};"))));
}

#[test]
fn an_effect_travels_along_thousands_of_calls() {
    let chain = numbered(5_000, |i| format!("func f{}() {{ f{i}(); f{}(); }}", i + 1, i + 2));
    let checked = accept(&format!("func f0() {{ print(\"\"); f1(); }} {chain} func f5001() {{ f5000(); }}"));
    let mut functions = checked.program.all_functions().map(|(id, _)| id);
    assert!(functions.all(|id| checked.effects.of_function(id).input_output && checked.effects.is_recursive(id)));
}

#[test]
fn patterns_are_limited_in_size() {
    let chain = |links| format!("func f(graph G) {{ count({} z in G); }}", numbered(links, |i| format!("a{i} -> ")));
    assert_eq!(first_message(chain(limits::PATTERN_PLACES - 1)), None);
    assert_eq!(first_message(chain(limits::PATTERN_PLACES)).unwrap(), "this pattern has more than 64 places");
}

#[test]
fn each_counted_limit_is_met_exactly() {
    type Shape = fn(usize) -> String;
    let shapes: [(usize, &str, Shape); 13] = [
        (limits::BRANCHES, "branches", |count| "if true { } else ".repeat(count) + "{ }"),
        (limits::ARGUMENTS, "values", |count| format!("print(\"{}\"{});", "%d".repeat(count), ", 1".repeat(count))),
        (limits::ARGUMENTS, "parameters", |count| {
            format!("}} func g(int last{}) {{", numbered(count - 1, |i| format!(", int p{i}")))
        }),
        (limits::CONDITIONS / 20, "conditions", |count| {
            format!(
                "for int i in 0..3 where {} {{ }}",
                vec![format!("({})", ["i > 1"; 20].join(" and ")); count].join(" and ")
            )
        }),
        (limits::TYPE_DEPTH, "inside one another", |depth| format!("int{} x;", " list".repeat(depth))),
        (limits::TYPE_DEPTH, "inside one another", |depth| format!("{}1{};", "[".repeat(depth), "]".repeat(depth))),
        (limits::KEYS, "sort keys", |keys| format!("for node n in G order by n{} {{ }}", ", n.w".repeat(keys - 1))),
        (limits::CONDITIONS, "conditions", |count| {
            format!("count(a where w = 1{} in G);", ", w = 1".repeat(count - 1))
        }),
        (limits::KEYS, "keys", |keys| {
            format!("for n in G group by n{} {{ }}", numbered(keys - 1, |i| format!(", k{i} = 1")))
        }),
        (limits::HEADER_VARIABLES, "variables and aggregates", |count| {
            format!("for n in G group by n with totals = [1{}] {{ }}", ", sum(1)".repeat(count - 3))
        }),
        (limits::OPEN_VARIABLES / 4, "pattern variables", |depth| {
            format!(
                "{}1{};",
                "count(".repeat(depth),
                " for a in G for b in 0..1 for c in 0..1 for d in G)".repeat(depth)
            )
        }),
        (limits::OPEN_CLAUSES / 50, "clauses", |depth| {
            format!("for i in 0..1 {}{{", "where true ".repeat(50)).repeat(depth) + &"}".repeat(depth)
        }),
        (limits::OPEN_VARIABLES / 4, "pattern variables", |depth| {
            "for node a in a -> b -> c -> d in G {".repeat(depth) + &"}".repeat(depth)
        }),
    ];
    for (most, words, shape) in shapes {
        let message = |count| first_message(format!("func f(graph G) {{ {} }}", shape(count)));
        assert_eq!(message(most), None, "{words}");
        assert!(message(most + 1).unwrap().contains(words), "{words}");
    }
    let far_too_deep = format!("func f(int{} x) {{ }}", " list".repeat(20_000));
    assert_eq!(first_message(far_too_deep).unwrap(), "this is nested more than 200 deep");
}

#[test]
fn effects_cannot_grow_with_the_square_of_the_program() {
    let chain = numbered(20_000, |i| format!("func f{}(node n) {{ n.p{i} = 1; f{i}(n); }}", i + 1));
    assert!(first_message(chain + "func f0(node n) { }").unwrap().contains("add up to more than 4000000"));
}

#[test]
fn sugar_cannot_grow_exponentially() {
    let source = format!("func f(graph G) {{ {} 1 {}; }}", "count(a, b, c where p = ".repeat(40), " in G)".repeat(40));
    assert_eq!(first_message(source).unwrap(), "the program is too large once its patterns are written out");
}

#[test]
fn source_is_limited_in_size() {
    assert_eq!(first_message(" ".repeat(limits::SOURCE_BYTES + 1)).unwrap(), "the program is larger than 64 MiB");
}

#[test]
fn includes_are_limited_in_depth() {
    struct Endless;
    impl Includes for Endless {
        fn read(&self, path: &Path) -> io::Result<IncludedFile> {
            Ok(IncludedFile { identity: path.to_owned(), bytes: br#"include "in/more.plg";"#.to_vec() })
        }
    }
    let compilation = compile_with(r#"include "more.plg";"#, &Endless, CHECK);
    assert_eq!(compilation.diagnostics[0].message, "includes are nested more than 64 deep");
}

#[test]
fn only_so_many_errors_are_shown() {
    let body = numbered(10_000, |i| format!("int value{i} = valeu{i};"));
    let diagnostics = compile(format!("func main() {{ {body} }}")).diagnostics;
    assert_eq!(diagnostics.len(), limits::DIAGNOSTICS + 1);
    assert_eq!(diagnostics[limits::DIAGNOSTICS].message, "too many errors: only 50 are shown");
}

#[test]
fn records_cannot_grow_exponentially_or_deep() {
    let chain = |count: usize, fields: &str| {
        first_message(
            numbered(count - 1, |i| format!("record R{i} {{ R{} {fields}; }}", i + 1))
                + &format!("record R{} {{ int x; }}", count - 1),
        )
    };
    assert_eq!(chain(limits::TYPE_DEPTH, "inner"), None);
    for count in [limits::TYPE_DEPTH + 1, 20_000] {
        assert!(chain(count, "inner").unwrap().contains("inside one another"));
    }
    assert!(chain(6, "list inner").unwrap().contains("inside one another"));
    assert!(chain(8, "a, b, c, d").unwrap().contains("more than 1000 fields"));
    let wide = |count: usize| first_message(format!("record R {{ {} }}", numbered(count, |i| format!("int f{i};"))));
    assert_eq!((wide(limits::FIELDS), wide(limits::FIELDS + 1).is_some()), (None, true));
}

#[test]
fn named_nodes_cannot_grow_exponentially_or_deep() {
    let chain = |count: usize, pattern: &dyn Fn(usize) -> String| {
        let named = numbered(count, |i| format!("node n{i} = x in {};", pattern(i + 1)));
        first_message(format!("{named} node n{count} = x in x; func f(graph G) {{ count(a:n0 in G); }}"))
    };
    let once = |next| format!("x:n{next}");
    let twice = |next| format!("x:n{next} -> _:n{next}");
    let deeply = |next| format!("x where {}exists(x:n{next}){}", "(".repeat(150), ")".repeat(150));
    assert_eq!([chain(20, &once), chain(8, &twice), chain(1, &deeply)], [None, None, None]);
    for message in [chain(20_000, &once), chain(15, &twice), chain(100, &deeply)] {
        assert!(message.unwrap().contains("too large once the named nodes in it are written out"));
    }
}
