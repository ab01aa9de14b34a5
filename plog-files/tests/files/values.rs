//! Values take their property's type.

use crate::support::*;

/// What one cell gives a property, or the fix that its error suggests.
fn read(property: &str, separator: char, cell: &str) -> String {
    let mut program = Program::new();
    match program.load_nodes(file("a.csv", format!("id{separator}{property}\nn{separator}\"{cell}\"\n"))) {
        Ok(()) => program.nodes()[0].split_once('=').map_or("missing", |(_, value)| value).to_owned(),
        Err(error) => error.to_string().split_once("; ").unwrap().1.to_owned(),
    }
}

#[track_caller]
fn check(property: &str, separator: char, cases: &[(&str, &str)]) {
    for &(cell, expected) in cases {
        assert_eq!(read(property, separator, cell), expected, "for `{cell}`");
    }
}

const THOUSANDS: &str = "it may have a thousands mark, so export the numbers without one";

#[test]
fn an_int_is_any_number_that_is_exactly_whole() {
    quietly(|| {
        let whole =
            [(" +007 ", "7"), ("12.0", "12"), ("-1.5e1", "-15"), ("1200e-2", "12"), ("3,0", "3"), ("0e99", "0")];
        check("age", ',', &whole);
        check("age", ',', &[("4611686018427387903.0", "4611686018427387903"), ("-Infinity", "-INF"), ("inf", "INF")]);
        for cell in ["0.5", "4611686018427387904", "1.0000000000000000001", "1e19", "1e99999999999"] {
            check("age", ',', &[(cell, "declare `prop float age;`")]);
        }
        check(
            "age",
            ',',
            &[("old", "correct it, or declare `prop string age;`"), ("True", "declare `prop bool age;`")],
        );
    });
}

#[test]
fn a_float_may_have_a_decimal_comma() {
    quietly(|| {
        check("weight", ',', &[("2", "2.0"), ("-.5", "-0.5"), ("1E-3", "0.001"), ("1,5", "1.5"), ("INF", "INF")]);
        check("weight", ',', &[("0,125", "0.125"), ("1234,567", "1234.567"), ("1.234", "1.234")]);
        check("weight", ',', &[("1e", "correct it, or declare `prop string weight;`")]);
    });
}

#[test]
fn what_may_be_thousands_is_refused() {
    quietly(|| {
        check("weight", ',', &[("1,234", THOUSANDS), ("1,234.5", THOUSANDS), ("1 234", THOUSANDS)]);
        check("weight", ';', &[("1,234", "1.234"), ("1.234,5", THOUSANDS)]);
        check("age", ';', &[("1.000", THOUSANDS), ("1,000", "1")]);
        check("age", ',', &[("1.000", "1"), ("1,000", THOUSANDS)]);
    });
}

#[test]
fn bools_have_several_spellings() {
    quietly(|| {
        check("open", ',', &["TRUE", "t", "Yes", "y", " 1"].map(|cell| (cell, "true")));
        check("open", ',', &["False", "F", "no", "N", "0"].map(|cell| (cell, "false")));
        check("open", ',', &[("2", "correct it, or declare `prop string open;`")]);
    });
}

#[test]
fn only_strings_and_nodes_take_null_words_for_text() {
    quietly(|| {
        for cell in ["NA", "n/a", "#N/A", "NaN", "NULL", "None", "nil", "-", " "] {
            for property in ["age", "weight", "open", "via"] {
                check(property, ',', &[(cell, "missing")]);
            }
            check("first_name", ',', &[(cell, &format!("\"{cell}\""))]);
            check("boss", ',', &[(cell, cell)]);
        }
    });
}

#[test]
fn a_node_value_adds_its_node() {
    quietly(|| assert_eq!(nodes_in("a.csv", "id,boss\na,z\nb,a\n"), ["a boss=z", "b boss=a", "z"]));
}

#[test]
fn a_type_mismatch_names_its_line_column_and_property() {
    quietly(|| {
        let mut program = Program::declaring(&[("weight", AGE.into())]);
        assert_eq!(
            program.load(file("a.txt", "1 2 3\n2 3 0.5\n3 4 5\n4 5 6\n")).unwrap_err().to_string(),
            "a.txt:2: `0.5` in `weight` does not fit the int property `weight`; declare `prop float weight;`"
        );
        assert_eq!(
            error_in("a.csv", "from,to,note,Via\na,b,kept,c\n"),
            "a.csv:2: `c` in `Via` does not fit the edge property `via`; correct it, or declare `prop string via;`"
        );
    });
}
