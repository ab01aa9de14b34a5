//! Programs without errors, and the shape that they are given.

use plog_front::Sources;
use plog_front::builtins::{BuiltinFunction, Effect, Gives, Slot, Usage};
use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{Clause, Expr, ExprKind, Loop, Program, QuerySource, Source, StmtKind, VariableId};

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
    let Source::Matches(pattern, _) = &last_loop(&program).header.first.source else { panic!("expected matches") };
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
    let ExprKind::Query(test) = &each.header.first.kind_tests[0].kind else { panic!("expected a query") };
    assert!(matches!((&each.header.first.source, &test.source), (Source::Fitting(..), QuerySource::Enclosing)));
    assert_eq!(names(&program, &test.pattern.variables), ["y"]);
    assert_eq!((test.pattern.links[0].left, test.pattern.conditions.len()), (each.header.first.variables[0], 2));
}

#[test]
fn parts_that_call_or_index_are_tried_last() {
    let source = "func f(int list xs) { for int i in 0..9 where xs[i] == 1 and (i < 3 and abs(i) != 1) and i > 0 { } }";
    let program = accept(source).program;
    let [Clause::Where(conditions)] = &last_loop(&program).header.clauses[..] else { panic!("expected a `where`") };
    let operators: Vec<_> = conditions.iter().map(|part| &source[part.span.range()]).collect();
    assert_eq!(operators, ["<", "!=", ">", "=="]);
}

#[test]
fn the_columns_of_each_built_in_agree() {
    for &builtin in BuiltinFunction::ALL.iter().flat_map(|function| function.overloads) {
        let row = builtin.row();
        let possible: &[Gives] = match row.signature.result {
            Slot::Void => &[Gives::Nothing, Gives::NoReturn],
            Slot::Int | Slot::Float | Slot::Bool | Slot::String | Slot::Node | Slot::Edge => {
                &[Gives::NeverNil, Gives::MaybeNil]
            }
            Slot::Item => &[Gives::Element],
            _ => &[Gives::New],
        };
        assert!(possible.contains(&row.gives), "{builtin:?} cannot give {:?}", row.gives);
        let uses = |wanted| builtin.usages().any(|usage| usage == wanted);
        assert!(uses(Usage::Change) || !uses(Usage::Store), "{builtin:?} stores into nothing");
        let takes_a_graph = row.signature.parameters.iter().any(|parameter| parameter.slot == Slot::Graph);
        let uses_graphs =
            [Effect::ReadsNodes, Effect::ReadsEdges, Effect::MakesElements].map(|effect| builtin.has(effect));
        assert!(uses_graphs.contains(&true) || !takes_a_graph, "{builtin:?} does nothing with its graph");
    }
}

#[test]
fn only_what_stands_in_a_condition_or_sort_key_is_lenient() {
    let source = "func f(int n) { for int i in 0..n + 1 where i - 1 > 0 order by i * 2 limit n / 2 { n = i % 2; } }";
    let program = accept(source).program;
    let mut lenient = Vec::new();
    walk_block(program.functions[0].body.as_ref().unwrap(), &mut |part| match part {
        Part::Expr(operation @ Expr { kind: ExprKind::Arithmetic(..), .. }) if operation.is_lenient() => {
            lenient.push(&source[operation.span.range()]);
        }
        _ => {}
    });
    assert_eq!(lenient, ["-", "*"]);
}
