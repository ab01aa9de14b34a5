//! The words `pure` and `fallible` of an `extern func`.

use plog_front::FileId;

use crate::support::{accept, snapshot};

#[test]
fn the_words_are_not_reserved() {
    let checked = accept("int pure, fallible; extern pure func pure(int fallible) return int; extern func fallible();");
    let words: Vec<_> = checked.program.functions.iter().map(|function| function.qualifiers.words().count()).collect();
    assert_eq!(words, [1, 0]);
}

#[test]
fn the_formatter_keeps_the_words() {
    let formatted = plog_front::format(FileId(0), "extern  pure\nfallible func f( );").unwrap();
    assert_eq!(formatted, "extern pure fallible func f();\n");
}

snapshot!(
    the_words_have_one_place_and_order,
    r#"
        extern fallible pure func a();
        pure func b() { }
        extern pure fallible func c() { }
    "#
);

snapshot!(
    only_a_pure_one_stands_in_a_condition_or_a_parallel_loop,
    r#"
        extern pure fallible func quiet(int n) return bool;
        extern fallible func loud(int n) return bool;
        func f() {
            for int n in 0..3 where quiet(n) and loud(n) { }
            parallel for int n in 0..3 { quiet(n); loud(n); }
        }
    "#
);

snapshot!(a_pure_one_takes_no_property, "extern pure func weigh(prop int weight) return int;");
