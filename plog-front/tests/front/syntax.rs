//! Syntax errors: each mistake is reported once, and parsing goes on after it.

use plog_front::FileId;
use plog_front::syntax::{ExprKind, Item, ItemKind, StmtKind};

use crate::support::{rendered, snapshot};

/// The form of the value in `x = ...;`.
#[track_caller]
fn value(text: &str) -> ExprKind {
    let StmtKind::Assign(_, _, value) = statement(&format!("x = {text};")) else { panic!("{text}") };
    value.kind
}

#[track_caller]
fn statement(text: &str) -> StmtKind {
    let items = plog_front::parse(FileId(0), &format!("func f() {{ {text} }}")).expect(text);
    let [Item { kind: ItemKind::Function(function), .. }] = &items[..] else { panic!("{text}") };
    function.body.as_ref().unwrap().statements[0].kind.clone()
}

#[test]
fn no_word_of_the_queries_is_reserved() {
    let words =
        "let kind record time multigraph undirected all shortest simple trails skip group with distinct cost by";
    let program = "int W = 1; prop int W; graph W { W W-> W where W = 1; W; } node W = W in W W-> W;
        func W(int W, prop float W) { float W; W = W(W) + W.W; W { W W-> W; } W[W] += W:(W); W(W < -1);
            for int W in W..W where W order by W desc limit W { }
            for node:W W, edge W in W W:W|W-> W W+-> W where W < -W in W { x = count(W, W) + sum(W); } }";
    for word in words.split(' ') {
        let text = program.replace('W', word);
        let printed = plog_front::print(&plog_front::parse(FileId(0), &text).expect(word));
        let plain =
            plog_front::print(&plog_front::parse(FileId(0), &program.replace('W', &"z".repeat(word.len()))).unwrap());
        assert_eq!(printed, plain.replace(&"z".repeat(word.len()), word));
    }
}

#[test]
fn calls_queries_and_aggregates_are_told_apart() {
    for call in
        ["count(a<-1)", "exists(a <- b)", "count(a, b)", "sum(distinct)", "count(list node:T [])", "count(G:(a))"]
    {
        assert!(matches!(value(call), ExprKind::Call(..)), "{call}");
    }
    for query in
        ["count(a knows<- b)", "exists(a:T)", "count(_)", "count(a +<- b)", "count(a +[e]<- b)", "count(a e:<- b)"]
    {
        assert!(matches!(value(query), ExprKind::Query(_)), "{query}");
    }
    for (text, is_distinct) in [
        ("count(b for b in a -> b in G)", false),
        ("sum(distinct for distinct in xs)", false),
        ("sum(distinct.age for distinct in G)", false),
        ("sum(distinct -x for x in xs)", true),
    ] {
        assert!(matches!(value(text), ExprKind::Aggregate(it) if it.distinct.is_some() == is_distinct), "{text}");
    }
}

#[test]
fn only_inside_with_does_a_call_aggregate() {
    let aggregates = |text: &str| format!("{:?}", value(text)).matches("Aggregate(").count();
    assert_eq!(aggregates("[max(x) for x in xs group by k = min(x) order by sum(k)]"), 0);
    assert_eq!(aggregates("[k for x in xs group by k with a = max(sum(x), count()) order by sum(k)]"), 2);
    assert_eq!(aggregates("[k for x in xs group by k with a = count(distinct x < -1), b = count(k -> _ in G)]"), 1);
}

#[test]
fn the_search_for_a_second_in_ends_at_the_next_for() {
    let StmtKind::For(each) = statement("for x in xs for y in x -> y in G { }") else { panic!() };
    assert!(each.header.generator.pattern.is_none());
    assert_eq!(each.header.clauses.len(), 1);
}

#[test]
fn a_record_stands_wherever_a_type_can() {
    for text in ["Hit h;", "Hit? h;", "Hit list hits;", "string Hit map m;", "Hit Hit? list map map;", "Hit set;"] {
        assert!(matches!(statement(text), StmtKind::Declare(_)), "{text}");
    }
}

#[test]
fn a_choice_groups_to_the_right() {
    let ExprKind::Choice(choice) = value("a or b if c else d if e else f") else { panic!() };
    assert!(matches!((choice.then.kind, choice.otherwise.kind), (ExprKind::Binary(..), ExprKind::Choice(_))));
}

#[test]
fn long_chains_of_clauses_and_choices_are_refused() {
    let message = |text: String| {
        let parse = move || plog_front::parse(FileId(0), &text).unwrap_err();
        let errors = std::thread::Builder::new().stack_size(8 << 20).spawn(parse).unwrap().join().unwrap();
        errors.into_iter().map(|error| error.message).collect::<Vec<_>>()
    };
    let clauses = format!("func f() {{ for x in xs {} {{ }} }}", "where x ".repeat(20_000));
    assert_eq!(message(clauses), ["this header has more than 200 clauses"]);
    for [before, after] in
        [["1 if c else ", ""], ["[x for x in ", "]"], ["sum(", " for x in xs)"], ["count(a +[e where ", "]-> b)"]]
    {
        let nested = format!("int x = {}1{};", before.repeat(20_000), after.repeat(20_000));
        assert_eq!(message(nested), ["this is nested more than 200 deep"], "{before}");
    }
}

#[test]
fn an_error_in_one_function_hides_none_in_another() {
    let messages = |text: &str| {
        let compilation = crate::support::compile(text);
        let messages: Vec<_> = compilation.diagnostics.iter().map(|error| error.message.clone()).collect();
        assert_eq!(messages.len(), 2, "{}", rendered(&compilation));
        messages
    };
    for broken in [
        "func f(int n) return int { int m = ; return m; }",
        "func f(int n) return int { if n > 1 { return n; ",
        "func f(int n, ) return int { return n; }",
        "record f { int n = 1; }",
    ] {
        let messages = messages(&format!("{broken}\nfunc g() {{ f(1); nowhere(); }}"));
        assert_eq!(messages[1], "there is no function `nowhere`");
    }
}

snapshot!(
    missing_semicolons,
    r#"
        func main() {
            int a = 1
            int b = 2 print("%d", a);
            if a < b { a = b }
        }
    "#
);

snapshot!(
    habits_from_other_languages,
    r#"
        # a comment
        func main() {
            if a && b { a = 'text'; }
            if a || b { i++; }
            if a = 1 { var x = 2; } elif b { a = .5; }
            for (int i = 0; i < 3; i += 1) { xs.push(i); }
            for node n in G { n = NIL; }
            list int xs;
        }
        int twice(int n) {
            return 2 * n;
        }
        func half(double x) -> float { return x / 2.; }
    "#
);

snapshot!(
    a_bad_header_still_lets_its_block_be_read,
    r#"
        func f(int a, b) {
            while a < { a = ; }
            for node n in a knows-> n { n. = 1; }
            for node n in G limit 3 order n { }
            if (a > 1) return;
            a = 2;
        }
    "#
);

snapshot!(
    an_unclosed_brace_is_traced_by_indentation,
    r#"
        func first() {
            if true {
                print("a");
            print("b");
        }

        func second() { int del; }
    "#
);

snapshot!(
    an_unclosed_string_is_blamed_on_the_first_runaway,
    r#"
        func main() {
            print("one);
            print("two");
        }
    "#
);

snapshot!(
    a_missing_opening_brace_gives_one_error,
    r#"
        func main() {
            if ready
                G { a knows-> b; }
            } else { stop(); }
            print("done");
        }
    "#
);

snapshot!(
    a_missing_semicolon_before_a_declaration_or_an_if,
    r#"
        func main() {
            int a
            Hit b = a
            if a > 1 { } else { }
        }
    "#
);

snapshot!(an_unclosed_comment, "func main() { } /* the end");

snapshot!(the_file_ends_too_soon, "func main() { int a = (1 +");

snapshot!(
    bad_literals,
    r#"
        int a = 4611686018427387904;
        float b = 1e999;
        int c = 12abc;
        string d = "C:\dir";
        int größe;
    "#
);

snapshot!(
    bad_types,
    r#"
        func main() {
            int map ages;
            int string both;
            int node;
        }
    "#
);

snapshot!(
    bad_graph_blocks_and_patterns,
    r#"
        graph G {
            a -> b;
            a knows<-> b;
            a knows-> b knows-> c;
            a in-> b;
        }
        node first = G:(a);
        func main() {
            a knows-> b;
            graph H { a; }
            int n = count(a -> b in G where a != b);
            for node b in path[0] knows-> b in G { }
            for node b in a knows{1,x}-> b in G { }
            node c = G:(n + 1);
        }
    "#
);

#[test]
fn no_control_character_of_the_source_reaches_the_terminal() {
    for control in ['\u{1b}', '\u{7}', '\u{9b}', '\u{7f}'] {
        for source in [
            format!("func main() {{ int n = \"{control}[2J\"; }}"),
            format!("func main() {{ print(\"%d\", 1) {control}[2J }}"),
            format!("include \"{control}[2J.plg\";"),
            format!("kind A; func f(graph G) {{ G {{ a:\"x;{control}\"; }} }}"),
        ] {
            let report = crate::support::rendered(&crate::support::compile(&source));
            assert!(report.starts_with("error") && !report.contains(control), "{report:?}");
        }
    }
}
