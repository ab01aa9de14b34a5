//! Programs without errors, and the shape that they are given.

use plog_front::Sources;
use plog_front::builtins::Builtin;
use plog_front::checked::{ExprKind, Loop, Program, Scene, Source, StmtKind, VariableId};

use crate::support::{CHECK, accept, compile, rendered};

/// The loop that ends a program's last function.
fn last_loop(program: &Program) -> &Loop {
    match program.functions.last().and_then(|function| function.body.as_ref()?.last()).map(|last| &last.kind) {
        Some(StmtKind::For(each)) => each,
        other => panic!("expected a loop, found {other:?}"),
    }
}

fn names<'a>(program: &'a Program, variables: &[VariableId]) -> Vec<&'a str> {
    variables.iter().map(|&variable| &*program[variable].name).collect()
}

#[test]
fn every_form_of_the_language() {
    assert_eq!(rendered(&compile(include_str!("everything.plg"))), "");
}

#[test]
fn a_tree_can_be_parsed_and_checked_apart() {
    let text = "func main() { print(\"hello\"); }";
    let mut sources = Sources::default();
    let items = plog_front::parse(sources.add("a.plg".into(), "a.plg".into(), text.into()), text).unwrap();
    assert!(plog_front::check(sources, &items, CHECK).checked.is_some());
}

#[test]
fn no_word_is_newly_reserved() {
    accept(
        "graph parallel { prop order-> include; }
        func count(int set) return int { return set; }
        func float(int map, int list heap) { }
        func main() {
            int float, prop, break, order, by, desc, limit, extern;
            int set queue;
            float = count(prop) + count(a -> b in parallel);
            prop = 1;
            break;
            parallel { a; }
            for int set in queue order by by desc limit limit { float(set, [order]); }
        }",
    );
}

#[test]
fn places_are_variables_or_inputs() {
    let program = accept(
        r#"func f(graph G, node me, string how, float b) {
            for node c in me how-> b e:knows-> c -> me, "Oslo" -> c in G { }
        }"#,
    )
    .program;
    let Source::Matches(pattern, _) = &last_loop(&program).source else { panic!("expected matches") };
    let inputs: Vec<_> = pattern.inputs.iter().map(|input| input.variable).collect();
    assert_eq!(names(&program, &pattern.variables), ["b", "e", "c"]);
    assert_eq!(names(&program, &inputs), ["me", "how", "place"]);
    assert_eq!(pattern.links[0].left, pattern.links[2].right);
}

#[test]
fn a_named_node_is_a_test_of_the_loop_variable() {
    let program = accept(
        "node parent = x in x has-> y where age = 3;
        func f(node list people, node y) { for node:parent p in people { } }",
    )
    .program;
    let each = last_loop(&program);
    let ExprKind::Query(test) = &each.conditions[0].kind else { panic!("expected a query") };
    assert!(matches!((&each.source, &test.scene), (Source::Fitting(..), Scene::Enclosing)));
    assert_eq!(names(&program, &test.pattern.variables), ["y"]);
    assert_eq!((test.pattern.links[0].left, test.pattern.conditions.len()), (each.variables[0], 2));
}

#[test]
fn parts_that_call_or_index_are_tried_last() {
    let source = "func f(int list xs) { for int i in 0..9 where xs[i] == 1 and (i < 3 and abs(i) != 1) and i > 0 { } }";
    let program = accept(source).program;
    let operators: Vec<_> = last_loop(&program).conditions.iter().map(|part| &source[part.span.range()]).collect();
    assert_eq!(operators, ["<", "!=", ">", "=="]);
}

#[test]
fn the_table_of_built_in_functions() {
    let lines = Builtin::ALL.iter().flat_map(|builtin| {
        builtin.signatures().iter().map(|signature| format!("{}{signature} {:?}", builtin.name(), builtin.effects()))
    });
    insta::assert_snapshot!(lines.collect::<Vec<_>>().join("\n"));
}
