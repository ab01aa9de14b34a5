//! Records, types that are left out, `a if c else b`, and the spellings `time`, `multigraph` and `T?`.

use plog_front::checked::{GraphClass, Program, Variable};
use plog_front::{Options, Purpose};

use crate::support::{Folder, accept, compile_with, snapshot};

fn variable<'a>(program: &'a Program, name: &str) -> &'a Variable {
    program.variables.iter().find(|variable| variable.name == name).unwrap()
}

#[test]
fn a_record_comes_after_those_in_its_fields() {
    let program =
        accept("record Trip { Leg list legs; Stop end; } record Leg { Stop a, b; } record Stop { time at; }").program;
    let order: Vec<_> = program.records.iter().map(|record| (record.position, &*record.name)).collect();
    assert_eq!(order, [(0, "Stop"), (1, "Leg"), (2, "Trip")]);
    assert!(program.records[0].fields[0].is_time);
}

#[test]
fn types_that_are_left_out_are_inferred() {
    let program = accept(
        r#"let half = 1 if true else 0.5, twice = half * 2;
        record Pair { int a; string b; }
        func f(graph G, string int map ages) {
            let pair = Pair(1, "x"), text = pair.b;
            for key in ages for i in 0..3 for n in G for e, p, m in n e:-> _ p:+-> m in G
                group by key with total = sum(i), middle = median(i), walks = collect(p), least = min(pair) { }
        }"#,
    )
    .program;
    let types = [
        ("twice", "float"),
        ("text", "string"),
        ("key", "string"),
        ("i", "int"),
        ("n", "node"),
        ("e", "edge"),
        ("p", "edge list"),
        ("m", "node"),
        ("total", "int"),
        ("middle", "float"),
        ("walks", "edge list list"),
        ("least", "Pair"),
    ];
    for (name, ty) in types {
        assert_eq!(variable(&program, name).ty.to_string(), ty, "{name}");
    }
}

#[test]
fn every_spelling_of_graph_counts() {
    let classes = |source: &str| accept(source).program.graph_classes;
    let multi = GraphClass { is_multi: true, is_undirected: false };
    let undirected = GraphClass { is_multi: false, is_undirected: true };
    assert_eq!(classes("graph G { } func f(graph H) { }"), GraphClass::default());
    assert_eq!(classes("multigraph G { }"), multi);
    assert_eq!(classes("record R { multigraph list all; }"), multi);
    assert_eq!(classes("func f() { NIL(undirected graph); }"), undirected);
    let program = accept("func f(multigraph? given) { undirected graph made; let copied = made; }").program;
    assert_eq!(
        ["given", "made", "copied"].map(|name| variable(&program, name).class),
        [multi, undirected, GraphClass::default()]
    );
    assert_eq!(program.graph_classes, GraphClass { is_multi: true, is_undirected: true });
}

#[test]
fn question_marks_are_kept_for_the_boundary() {
    let program = accept(
        "record R { time? at; } func f(int? list list? rows) return string? list { string? list all; return all; }",
    )
    .program;
    assert_eq!(variable(&program, "rows").optional.0, [0, 2].into());
    assert_eq!(program.functions[0].optional_result.0, [1].into());
    let field = &program.records[0].fields[0];
    assert_eq!((field.is_time, &field.optional.0), (true, &[0].into()));
}

#[test]
fn only_an_embedded_program_loses_two_names_of_records() {
    for name in ["Program", "Host"] {
        let source = format!("record {name} {{ int id; }} func main() {{ }}");
        let is_accepted =
            |purpose| compile_with(&source, &Folder(&[]), Options { purpose, files: true }).checked.is_some();
        assert_eq!([Purpose::Run, Purpose::Check, Purpose::Embed].map(is_accepted), [true, true, false]);
    }
}

#[test]
fn a_programs_own_function_wins_over_each_built_in() {
    for name in ["time", "sum", "mean", "first", "collect", "previous", "round", "year", "starts_with", "save_table"] {
        accept(&format!(
            "func {name}(bool b) return bool {{ return b; }} func f() return bool {{ return {name}(true); }}"
        ));
    }
}

snapshot!(
    faulty_declarations,
    r#"
        record Tree { Forest below; }
        record Forest { Tree list trees; }
        record Hit { int score; float score; Sotp at; }
        record Stop { string name; }
        record length { int metres; }
        func Stop() { }
        func main() { double d; Tree t = Tree(NIL(Forest)); Hit(1, 2, 3).at.name; }
    "#
);

snapshot!(
    making_and_reading_records,
    r#"
        record Hit { string name; float score, share; }
        func main(graph G) {
            Hit best = Hit("Ada", 1);
            best = Hit(G:(ada), 1, 2);
            print("%f %f\n", best.scor, best.weight);
            best.score += 1 + 2;
            string who = best;
            [best, best].name;
        }
    "#
);

snapshot!(
    what_a_record_can_be_used_for,
    r#"
        record Point { float x; }
        record Bag { int list items; graph G; }
        prop Point at;
        func f(Bag bag, Bag list bags) {
            Point int map counts;
            bag < bag;
            sort(bags);
            for each in bags order by each { }
            save_table("-", bags);
            load_table("bags.csv", bags);
            save_table("-", [1]);
        }
    "#
);

snapshot!(
    spellings_out_of_place,
    r#"
        multigraph Paid;
        let none = NIL(node), size = length("abc");
        prop int? age;
        prop time born;
        func f(time since, node n) {
            int? most;
            string? set names;
            n.born > "1990-01-01";
            n.born.year;
            n if since > 0 else "nobody";
        }
    "#
);
