//! What the effect analysis tells a back end.

use plog_front::Checked;
use plog_front::checked::{Program, StmtKind};
use plog_front::dataflow::Holder;
use plog_front::effects::{Access, Footprint, Sharing};

use crate::support::accept;

fn describe(footprint: &Footprint, program: &Program) -> String {
    let accesses = [("graphs", footprint.graphs), ("properties", footprint.properties), ("globals", footprint.globals)];
    let flags = [("input_output", footprint.input_output), ("host", footprint.host)];
    let sets: [(&str, Vec<String>); 6] = [
        ("reads", footprint.variables_read.iter().map(|&id| program[id].name.clone()).collect()),
        ("assigns", footprint.variables_assigned.iter().map(|&id| program[id].name.clone()).collect()),
        ("gets", footprint.properties_read.iter().map(|&id| program[id].name.clone()).collect()),
        ("sets", footprint.properties_written.iter().map(|&id| program[id].name.clone()).collect()),
        ("looks in", footprint.collections_read.iter().map(ToString::to_string).collect()),
        ("changes", footprint.collections_changed.iter().map(ToString::to_string).collect()),
    ];
    let accesses = accesses.iter().filter(|(_, how)| *how != Access::None).map(|(what, how)| format!("{what} {how:?}"));
    let flags = flags.iter().filter(|(_, is_set)| *is_set).map(|(flag, _)| flag.to_string());
    let sets = sets.iter().filter(|(_, set)| !set.is_empty()).map(|(verb, set)| format!("{verb} {}", set.join(", ")));
    accesses.chain(flags).chain(sets).collect::<Vec<_>>().join("; ")
}

/// Each line that declares a function, with the function's footprint under it.
fn footprints(source: &str) -> String {
    let Checked { program, effects } = accept(source);
    let lines = source.lines().map(str::trim).filter(|line| line.contains("func "));
    let described = lines.zip(program.all_functions()).map(|(line, (id, _))| {
        let recursive = if effects.is_recursive(id) { "recursive; " } else { "" };
        format!("{line}\n    // {recursive}{}\n", describe(effects.of_function(id), &program))
    });
    described.collect()
}

#[test]
fn each_form_touches_what_it_should() {
    insta::assert_snapshot!(footprints(
        r#"prop int age; int total; graph Top { }
        func pure(int a) return int { return a + 1; }
        func new_node() { node n; }
        func new_graph() { graph G; }
        func scratch() { prop int seen; }
        func edit(graph G, node n) { G { n knows-> b where age = 1; } }
        func delete(graph G, node n) { G { del n; } }
        func walk(graph G) { for edge e in G { } }
        func find() return node { return Top:(a); }
        func spell(node list nodes) return string { return string(nodes); }
        func spell_int(int i) { print("%d", i); }
        func member(node n, graph G) return bool { return contains(n, G); }
        func grow(node n) { n.age += 1; total += 1; }
        func nested(string int list map table) { append(1, table["a"]); }
        func loads(graph G) { load("a.csv", G); }
        func saves(graph G) { save("a.csv", G); }
        func copies(graph G) { subgraph("knows", G); }
        func rolls() return int { return random(6); }"#
    ));
}

#[test]
fn a_call_is_put_in_the_callers_terms() {
    insta::assert_snapshot!(footprints(
        "int total;
        extern func host(prop int result);
        func move(node n, prop int from, prop int to) { prop int own; int x = n.from; n.own = x; n.to = total; }
        func caller(node m) { move(m, .old, .new); host(.answer); }
        func swap(node n, prop int a, prop int b) { n.a = 1; swap(n, .b, .a); }
        func even(int n) { odd(n); }
        func odd(int n) { even(n); total = n; }
        func above() { even(1); }"
    ));
}

#[test]
fn parallel_sums_are_the_outer_variables_added_to() {
    let Checked { program, effects } = accept(
        "int calls, idle;
        func note() { int own = 0; own += 1; calls += own; }
        func main() {
            float sum = 0;
            parallel for int i in 0..9 { int inner = idle; inner += 1; i += 1; sum += inner; note(); }
        }",
    );
    let statements = program.functions.iter().flat_map(|function| function.body.iter().flatten());
    let sums = statements.flat_map(|statement| match &statement.kind {
        StmtKind::For(each) => effects.parallel_sums(&program, each),
        _ => Vec::new(),
    });
    assert_eq!(sums.map(|sum| &*program[sum].name).collect::<Vec<_>>(), ["calls", "sum"]);
}

#[test]
fn records_kinds_and_walks_touch_what_they_should() {
    insta::assert_snapshot!(footprints(
        r#"kind Person; record Bag { string set tags; } record Shelf { Bag list bags; }
        func compare(Shelf a, Shelf b) return bool { return a == b; }
        func tag(Bag bag) { append("old", bag.tags); }
        func people(graph G) return int { return count(_:Person in G); }
        func enrol(graph G, edge e) { G { ann:Person e:knows-> bob; } }
        func route(graph G) { for p in a p:+[e where e.open == 1 cost e.km]-> b in G { } }
        func drop(graph G, node n) { remove(n, G); }"#
    ));
}

#[test]
fn a_collection_is_shared_once_a_record_or_a_row_holds_it() {
    let Checked { program, .. } = accept(
        "record Bag { int list items; }
        func f(graph G) {
            int list looped, in_record, chosen, element, named;
            let listed = [x for x in looped], collected = collect(x for x in looped), bag = Bag(in_record);
            let field = bag.items, either = chosen if true else [1], picked = first(element for x in looped);
            for walk in a walk:+-> b in G let bound = named group by k = 1 with gathered = collect(1) { }
        }",
    );
    let bodies = program.all_functions().map(|(id, function)| (Some(id), function.body.as_deref().unwrap()));
    let sharing = Sharing::new(&program, bodies);
    let collections = program.all_variables().filter(|(_, variable)| variable.ty.is_collection());
    let unshared = collections.filter(|&(id, _)| !sharing.is_shared(Holder::Variable(id)));
    assert_eq!(unshared.map(|(_, variable)| &*variable.name).collect::<Vec<_>>(), ["looped", "listed", "collected"]);
}
