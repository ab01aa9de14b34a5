//! Clauses, list expressions and aggregates: the shape that they are given, and their errors.

use plog_front::checked::visit::{Part, walk_block};
use plog_front::checked::{AggregateFunction, Clause, Expr, ExprKind, Header, Program, StmtKind};

use crate::support::{accept, snapshot};

/// The program whose last function has this body.
fn program(body: &str) -> Program {
    accept(&format!("prop float amount; func f(graph G, int list xs, int k) {{ {body} }}")).program
}

fn first_header(program: &Program) -> &Header {
    Part::Stmt(&program.functions[0].body.as_ref().unwrap()[0]).header().unwrap()
}

/// The first condition of `for i in xs where ...`.
fn condition(text: &str) -> Expr {
    match &first_header(&program(&format!("for i in xs where {text} {{ }}"))).clauses[0] {
        Clause::Where(conditions) => conditions[0].clone(),
        other => panic!("expected a `where`, found {other:?}"),
    }
}

/// What the grouping computes for every group, if this is its `with`.
fn eager_aggregates(with: &str) -> Vec<&'static str> {
    let program = program(&format!("for a, e in a e:-> _ in G let x = a.size group by a with {with} {{ }}"));
    let Clause::GroupBy(grouping) = &first_header(&program).clauses[1] else { panic!("expected a grouping") };
    grouping.aggregates.iter().map(|(_, aggregate)| aggregate.function.word()).collect()
}

#[test]
fn each_name_of_with_becomes_a_let_after_the_grouping() {
    let program = program("for x in xs group by x, odd = x % 2, x with n = count(), share = sum(x) / count() { }");
    let header = first_header(&program);
    let [Clause::GroupBy(grouping), Clause::Let(..), Clause::Let(..)] = &header.clauses[..] else {
        panic!("{header:?}")
    };
    let row = header.first.variables[0];
    assert!(grouping.keys[0].0 != row && grouping.keys[0].1.as_variable() == Some(row));
    assert_eq!(grouping.aggregates[1].1.value.as_ref().unwrap().as_variable(), Some(row));
    let names: Vec<_> = header.variables().into_iter().map(|variable| &*program[variable].name).collect();
    assert_eq!(names, ["x", "odd", "count", "sum", "n", "share"]);
}

#[test]
fn an_aggregate_that_may_not_be_reached_cannot_fail_early() {
    assert_eq!(eager_aggregates("r = sum(x / k)"), ["sum"]);
    assert_eq!(eager_aggregates("r = max(x / k) ?? 0"), ["max"]);
    assert_eq!(eager_aggregates("r = sum(e.amount) / count() if count() > 0 else max(x)"), ["sum", "count", "max"]);
    for lazy in
        ["0 if k == 0 else sum(x / k)", "k ?? sum(x / k)", "k == 0 or sum(x / k) > 1", "[sum(x / k) for i in xs]"]
    {
        assert_eq!(eager_aggregates(&format!("r = {lazy}")), ["count", "list"], "{lazy}");
    }
    assert_eq!(eager_aggregates("r = k ?? sum(x * e.n), s = k ?? min(x / k)"), ["count", "list", "list"]);
}

#[test]
fn each_evaluation_of_collect_has_a_list_of_its_own() {
    assert_eq!(eager_aggregates("last = pop(collect(x))"), ["collect"]);
    assert_eq!(eager_aggregates("lasts = [pop(collect(x)) for i in xs]"), ["collect"]);
    let program = program("for x in xs group by odd = x % 2 with all = (collect(x)) { }");
    assert!(matches!(&first_header(&program).clauses[1], Clause::Let(_, uncopied) if uncopied.as_variable().is_some()));
}

#[test]
fn a_deferred_aggregate_names_nothing_that_the_grouping_dropped() {
    let program = program("for x in xs group by odd = x % 2 with r = 0 if odd == 0 else sum(x / odd) { }");
    let header = first_header(&program);
    let Clause::Let(_, value) = &header.clauses[1] else { panic!("{header:?}") };
    assert!(!value.mentions(header.first.variables[0]) && value.mentions(header.variables()[0]));
}

#[test]
fn all_that_is_inside_a_condition_is_lenient() {
    let inside = condition("sum(n / k for x in xs for j in 0..x let y = -j group by y with n = max(x) limit k) > 0");
    assert!(!Part::Expr(&inside).any(&|part| matches!(part, Part::Expr(inner) if !inner.is_lenient())));
    let mut strict = Vec::new();
    let program = program("let ys = [x / k for x in xs where x % k == 0];");
    walk_block(program.functions[0].body.as_ref().unwrap(), &mut |part| {
        if let Part::Expr(inner @ Expr { kind: ExprKind::Arithmetic(..), .. }) = part {
            strict.push(!inner.is_lenient());
        }
    });
    assert_eq!(strict, [false, true]);
}

#[test]
fn what_stops_the_program_inside_a_condition_may_fail() {
    for harmless in ["count(j for j in 0..3 skip 1 limit INF)", "sum(xs)", "count(a +[e where e.amount > k]-> b in G)"]
    {
        assert!(!condition(&format!("{harmless} > 0")).may_fail(), "{harmless}");
    }
    let failing = [
        "count(j for j in 0..k)",
        "count(j for j in xs for l in 0..INF)",
        "count(j for j in xs limit k)",
        "count(j for j in xs skip -1)",
        "count(a +[e cost 1]-> b in G)",
        "count(b for b in a +[e cost 1]-> b in G)",
    ];
    for failing in failing {
        assert!(condition(&format!("{failing} > 0")).may_fail(), "{failing}");
    }
}

#[test]
fn the_sum_of_a_nil_collection_is_nil_only_in_a_condition() {
    let strict = program("sum(xs);");
    let StmtKind::Evaluate(sum) = &strict.functions[0].body.as_ref().unwrap()[0].kind else {
        panic!("expected a value")
    };
    assert!(matches!(&sum.kind, ExprKind::Comprehension(inner) if inner.aggregate.function == AggregateFunction::Sum));
    let choices = |text| {
        Part::Expr(&condition(text)).any(&|part| matches!(part, Part::Expr(Expr { kind: ExprKind::Choice(_), .. })))
    };
    assert_eq!(["sum(xs) > 0", "sum(copy(xs)) > 0", "max(xs) > 0"].map(choices), [true, true, false]);
}

snapshot!(
    what_each_clause_sees,
    r#"
        func main(graph G, int outer) {
            for a, e in a e:paid-> b in G group by a, big = e.amount > 9 { e.amount; }
            for i in 0..9 let j = i skip j { }
            for i in 0..9 let size = i group by odd = i % 2 with size = sum(i) { }
            for i in 0..9 group by outer, i { }
            for i in 0..9 group by i with n = count(), m = sum(n) { }
            print("%v %d\n", [k for k in 0..3], k);
            for a in a -> b where count(c for c in G where exists(c -> a)) > 0 in G { }
        }
    "#
);

snapshot!(
    aggregates_of_the_wrong_values,
    r#"
        func main(graph G, string list words) {
            sum(word for word in words);
            mean(words);
            max(e for edge e in G);
            for word in words let sizes = [1] group by word with a = sum(sizes), b = max(count()), c = sum(word == "") { }
            for word in words group by letters = split(word, "") { }
            min("a", "b");
        }
    "#
);

snapshot!(
    aggregates_with_no_rows,
    r#"
        func f(graph G, int list xs, string int map ages) {
            for edge e in G let total = sum(e.amount), n = count() { }
            first(xs) + max(ages) + sum(1, 2) + count(G);
        }
    "#
);

snapshot!(
    functions_of_other_languages,
    r#"
        prop string city;
        func main(graph G) {
            for a, e in a e:paid-> _ in G group by a with m = avg(e.amount), all = collect_list(e) { }
            for a, p in a p:paid+-> b in G {
                coalesce(a.age, 1 + 2);
                toLower(a.city);
                startsWith(a.city, "Os");
                size(nodes(p));
                shortestPath(a, a);
                date("2020-01-01");
                SUM([1]);
            }
        }
    "#
);

snapshot!(
    what_is_evaluated_for_each_row_is_pure,
    r#"
        func f(graph G, int list stack) {
            for i in 0..pop(stack) skip pop(stack) limit pop(stack) { }
            for i in 0..3 for j in 0..pop(stack) let k = random(6) { }
            for i in 0..3 group by k = pop(stack) with n = sum(pop(stack)) { }
            [pop(stack) for i in 0..3 where count(pop(stack) for j in 0..3) > 0];
            count(a +[e cost pop(stack)]-> b in G);
        }
    "#
);

snapshot!(
    clauses_of_a_parallel_loop,
    r#"
        func f(graph G, int list shared) {
            parallel for n in G let d = out_degree(n, G) where d > 0 order by d skip 1 { d += 1; n.size = d; }
            parallel for n in G for i in 0..3 group by n { }
            parallel for n in G let m = G:(hub), xs = shared { m.size = 1; append(1, xs); }
            parallel for n in G let m = G:(hub) { n.size = m.size; }
        }
    "#
);

snapshot!(
    effects_through_records,
    r#"
        record Box { int list items; }
        func fill(Box box) return bool { append(1, box.items); return true; }
        func fill_own() return bool { int list own; return fill(Box(own)); }
        func fill_either(int list given) return bool { append(1, given if true else [1]); return true; }
        func fill_first(Box list boxes) return bool { return fill(first(box for box in boxes)); }
        func f(Box box, int list xs) {
            for i in xs where fill_own() and fill(Box([j for j in xs])) { }
            for i in xs where fill(box) { }
            for i in xs where fill(Box(xs)) { }
            for i in xs where fill_either(xs) { }
            for i in xs where fill_first([box]) { }
        }
    "#
);

snapshot!(
    unused_names_in_headers,
    r#"
        kind Person;
        func main() {
            graph G;
            let spare = 1;
            for a, b in a:Person -> b in G let idle = 1, used = 2 group by used with n = count() { }
        }
    "#
);
