//! Kinds of node, named walks and their steps: the shape that they are given, and their errors.

use plog_front::checked::visit::Part;
use plog_front::checked::{ExprKind, Pattern, Program, StmtKind, Type, WalkMode};

use crate::support::{accept, snapshot};

/// The program whose function is one loop with this header.
fn program(header: &str) -> Program {
    let items = "kind Person, Post; node busy = x in x -> y;";
    accept(&format!("{items} func f(graph G, node me) {{ for {header} in G {{ }} }}")).program
}

fn pattern(program: &Program) -> &Pattern {
    Part::Stmt(&program.functions[0].body.as_ref().unwrap()[0]).header().unwrap().first.source.pattern().unwrap()
}

#[test]
fn a_places_kinds_become_one_condition() {
    let program = program(r#"a in a:Post|busy|"Tag" -> me:Person"#);
    let pattern = pattern(&program);
    let [either, bound] = &pattern.conditions[..] else { panic!("{pattern:?}") };
    let ExprKind::Or(kinds, named) = &either.kind else { panic!("{either:?}") };
    let tested = |test: &ExprKind| match test {
        ExprKind::HasKind(node, kinds) => {
            (node.as_variable().unwrap(), kinds.iter().map(|id| &*program.kinds[id.0]).collect())
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(tested(&kinds.kind), (pattern.variables[0], vec!["Post", "Tag"]));
    assert_eq!(tested(&bound.kind), (pattern.inputs[0].variable, vec!["Person"]));
    assert!(matches!(&named.kind, ExprKind::Query(query) if query.pattern.links[0].left == pattern.variables[0]));
    assert!(either.is_lenient() && program[program.kind_property.unwrap()].name == "kind");
}

#[test]
fn a_backward_link_is_turned_round_unless_it_has_a_walk() {
    let program = program("a, b in a <- b, a +<- b, a all trails +<- b, a -> _, _ -> b");
    let pattern = pattern(&program);
    let [a, b, walk, one, other] = pattern.variables[..] else { panic!("{pattern:?}") };
    let ends: Vec<_> = pattern.links.iter().map(|link| (link.left, link.right)).collect();
    assert_eq!(ends, [(b, a), (b, a), (a, b), (a, one), (other, b)]);
    let walks: Vec<_> =
        pattern.links.iter().flat_map(|link| &link.walk).map(|walk| (walk.mode, walk.is_backward)).collect();
    assert_eq!(walks, [(WalkMode::AllTrails, true)]);
    assert_eq!((pattern.links[2].edge, &program[walk].ty), (Some(walk), &Type::walk()));
}

#[test]
fn backward_links_that_read_as_a_comparison_are_a_query_unless_the_function_is_defined() {
    let program = program(r#"a in a where exists(a <- b <- "c")"#);
    let ExprKind::Query(query) = &pattern(&program).conditions[0].kind else { panic!("expected a query") };
    let ends: Vec<_> =
        query.pattern.links.iter().map(|link| [link.left, link.right].map(|end| &*program[end].name)).collect();
    assert_eq!(ends, [["b", "a"], ["place", "b"]]);
    let own = "func exists(bool b) return bool { return b; } func f(graph G, int i) { for a in a where exists(i <- i) in G { } }";
    let program = accept(own).program;
    let header = Part::Stmt(&program.functions[1].body.as_ref().unwrap()[0]).header().unwrap();
    assert!(matches!(header.first.source.pattern().unwrap().conditions[0].kind, ExprKind::Call(..)));
}

#[test]
fn only_the_parts_that_look_back_spare_the_leftmost_step() {
    let program = program("b in me +[e where (e.at > 0 and e.at > previous(e).at) cost previous(e).at ?? 0]-> b");
    let step = pattern(&program).steps().next().unwrap();
    let previous = step.previous.unwrap();
    let guards: Vec<_> = step
        .conditions
        .iter()
        .map(|part| matches!(&part.kind, ExprKind::Or(guard, _) if guard.mentions(previous)))
        .collect();
    assert_eq!(guards, [false, true]);
    let (cost, _) = step.cost.as_ref().unwrap();
    assert!(cost.mentions(previous) && !cost.is_lenient());
}

#[test]
fn a_block_adds_kinds_and_assigns_its_edge() {
    let checked =
        accept(r#"kind A; func f(graph G) { edge e, seen; G { a e:to-> b:A; c, d:"B"; a seen:to-> (seen.n); } }"#);
    let program = &checked.program;
    let StmtKind::Edit(_, elements) = &program.functions[0].body.as_ref().unwrap()[2].kind else {
        panic!("expected a block")
    };
    let kinds: Vec<_> =
        elements.iter().flat_map(|each| &each.kinds).map(|&(place, id)| (place, &*program.kinds[id.0])).collect();
    assert_eq!(kinds, [(2, "A"), (1, "B")]);
    let holders = elements.iter().flat_map(|each| each.edge).map(|edge| program[edge].assigned_before_read);
    assert_eq!(holders.collect::<Vec<_>>(), [true, false]);
}

snapshot!(
    faulty_kinds,
    r#"
        kind Person, rich;
        node rich = x in x where x.money > 9;
        node ping = x in x -> _:pong;
        node pong = x in x:ping|rich;
        node above = x in x:ping;
        func f(graph G, node n) {
            count(a:Persn -> b:Company -> c:above in G);
            G { ann:rich; bob:"A;B"; ann n:knows-> bob; ann e:knows-> bob; }
        }
    "#
);

snapshot!(
    a_quoted_kind_needs_the_property,
    r#"
        func main(graph G) {
            prop string kind;
            count(a:"Person" in G);
        }
    "#
);

snapshot!(
    faulty_walks,
    r#"
        func f(graph G, edge list list walks) {
            for e in a e-> b in G { e.km; }
            for edge list p in a road+-> b in G { }
            for edge e in a e:road+-> b in G { }
            for p in a p:road+-> b in walks { }
            for p in a all simple p:road+[r cost r.km]-> b in G { }
        }
    "#
);

snapshot!(
    what_a_step_sees,
    r#"
        func f(graph G, edge last) {
            count(a road+[e where e.tons > a.load]-> b in G);
            count(a road+[e, n where exists(n near-> b)]-> b where e.km > 1 in G);
            count(a road+[e, n where previous(n).km > 1 cost label(e)]-> b in G);
            count(a road+[e cost count(x -> y)]-> b in G);
            previous(last);
        }
    "#
);
