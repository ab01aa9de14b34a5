//! The formatter: its layout, and that it changes nothing but white space.

use plog_front::FileId;

const EVERYTHING: &str = include_str!("everything.plg");

#[track_caller]
fn formatted(text: &str) -> String {
    let once = plog_front::format(FileId(0), text).unwrap_or_else(|errors| panic!("{errors:?} in:\n{text}"));
    assert_eq!(plog_front::format(FileId(0), &once).unwrap(), once, "it changes again, from:\n{text}");
    assert_eq!(once.split_whitespace().collect::<String>(), text.split_whitespace().collect::<String>());
    once
}

#[test]
fn spacing_and_indentation_are_made_regular() {
    let untidy = "\n\nprop  float km,rank;\n\n\n\nfunc f ( int list xs,prop int p )return int\n{\n\n  int a=-xs [0]*( 1e3+2 ) ;G{a  knows ->b;del c ;}\n\
        for node : T n in n e : knows | \"b\" {1 , 2}<->m where!exists( m+->n )in G order by n . p desc limit 1{continue;}\n\n}";
    let tidy = "prop float km, rank;

func f(int list xs, prop int p) return int {
    int a = -xs[0] * (1e3 + 2);
    G { a knows-> b; del c; }
    for node:T n in n e:knows|\"b\"{1,2}<-> m where !exists(m +-> n) in G order by n.p desc limit 1 { continue; }
}
";
    assert_eq!(formatted(untidy), tidy);
}

#[test]
fn long_lines_break_at_the_outermost_group() {
    let long = |word: &str| format!("{word}_{}", "x".repeat(34));
    let [a, b, c] = ["a", "b", "c"].map(long);
    let numbers = (1000..1030).map(|number| number.to_string()).collect::<Vec<_>>().join(", ");
    let text = format!(
        "func f(int {a}, int {b}, int {c}) {{ if {a} > 1 and {b} > 2 and {c} > 3 {{ g({a}, {b}, {c}); }} h([{numbers}]);
        for node n in n knows-> {a} where {a}.age > {b} in G order by {c} limit 3 {{ return; }} }}"
    );
    insta::assert_snapshot!(formatted(&text));
}

#[test]
fn queries_and_records_are_spaced_regularly() {
    let untidy = "kind A,B;record Hit{time ? at;Other list a,b;}undirected  multigraph G{a : A e : to->b : \"B\";}let n=1,m=2;\
        func f(){let x=[a if a<-1 else b for a,p in _ : A|B all  simple p:to {1,2} [e,n where n . ok cost 1] < -a in G skip 1];}";
    let tidy = "kind A, B;
record Hit { time? at; Other list a, b; }
undirected multigraph G { a:A e:to-> b:\"B\"; }
let n = 1, m = 2;
func f() {
    let x = [a if a < -1 else b for a, p in _:A|B all simple p:to{1,2}[e, n where n.ok cost 1]<- a in G skip 1];
}
";
    assert_eq!(formatted(untidy), tidy);
}

#[test]
fn a_long_header_has_a_line_for_each_clause() {
    let text = r#"func main(multigraph G) {
        let suspects = [Suspect(name(a), rings, most) for a, ring in a:Account all simple ring:paid{3,6}[e where e.at > previous(e).at]-> a in G group by a with rings = count(), most = max(ring[0].amount) order by most desc limit 10];
        for friend, forum in me knows{1,2}<-> friend e:hasMember<- forum in G let joined = e.joinDate, late = joined > earliest for post in forum containerOf-> post in G group by forum, year = year(joined) with posts = count(distinct post), longest = max(post.length), shortest = min(post.length), newest = max(post.creationDate) order by posts desc skip 20 limit 20 { }
        let size = "negligible" if total_amount < smallest_amount else "ordinary" if total_amount < largest_amount else "suspicious";
        let total = sum(payment.amount for payment in account payment:paid-> other:Account in G where payment.at > earliest);
    }"#;
    insta::assert_snapshot!(formatted(text));
}

#[test]
fn comments_keep_their_places() {
    let text = "#!/usr/bin/env plog
// above

/// About f.
func f(int a, // first
       int b) { // opening
    // alone

    g(/* before */ a, b /* after */); /* trailing */ // twice
    if a { return; /* last */ }
    // between
    else {
        // nothing
    }
}
/* the
   end */";
    insta::assert_snapshot!(formatted(text));
}

#[test]
fn a_comment_can_stand_between_any_two_tokens() {
    let is_word = |character: char| character.is_alphanumeric() || "_.\"%-<>=!?+".contains(character);
    let start = EVERYTHING.find("prop").unwrap();
    let in_plain_code = |offset: usize| {
        let line = EVERYTHING[..offset].rsplit('\n').next().unwrap();
        line.matches('"').count().is_multiple_of(2) && !line.contains(" /")
    };
    let gaps: Vec<usize> = (start + 1..EVERYTHING.len())
        .filter(|&offset| !EVERYTHING[offset - 1..=offset].chars().all(is_word) && in_plain_code(offset))
        .collect();
    assert!(gaps.len() > 800, "{}", gaps.len());
    for comment in [" /* c */", " // c\n", "\n\n// c\n\n", " /* c\n d */ /* e */\n /* f */"] {
        // Far enough apart that each is mostly alone in its statement.
        for first in 0..40 {
            let mut text = EVERYTHING.to_owned();
            gaps.iter().skip(first).step_by(40).rev().for_each(|&offset| text.insert_str(offset, comment));
            formatted(&text);
        }
    }
}

#[test]
fn strings_and_line_ends_are_kept() {
    assert_eq!(formatted("string s = \"a  \n\tb\";\r\n"), "string s = \"a  \n\tb\";\n");
    assert_eq!(formatted("int a; // é\r\n\r\nint b;"), "int a; // é\r\n\r\nint b;\r\n");
    assert_eq!(formatted(" \n"), "");
}

#[test]
fn a_syntax_error_is_refused() {
    assert_eq!(
        plog_front::format(FileId(0), "func f() { a = ; }").unwrap_err()[0].message,
        "expected an expression, found `;`"
    );
}

#[test]
fn a_printed_tree_parses_to_the_same_tree() {
    let print = |text: &str| plog_front::print(&plog_front::parse(FileId(0), text).unwrap());
    let printed = print(EVERYTHING);
    assert_eq!(print(&printed), printed);
    // A printer that left something out would still be stable.
    insta::assert_snapshot!(printed);
    assert_eq!(formatted(&printed), printed);
    assert!(crate::support::compile(&printed).diagnostics.is_empty());
    assert_eq!(print(r#"string s = "\b\f\n\r\t\"\\é";"#), "string s = \"\\b\\f\\n\\r\\t\\\"\\\\é\";\n");
}
