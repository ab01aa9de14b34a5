//! Properties that were declared `prop time`.

use plog_files::{Cell, CellType, load_table};
use plog_rt::Property;

use crate::support::*;

const AT: Property<i64> = Property::new(1);

/// A program in which `age` is an int, and this property a time.
fn with_time(name: &'static str) -> Program {
    let mut program = Program::declaring(&[("age", AGE.into()), (name, AT.into())]);
    program.props.declare_times(&[AT]);
    program
}

const VISITS: &str =
    "from,to,At,age\n1,2,2024-01-31,5\n2,3,31536001500\n3,4,1970-01-01 01:00+01\n4,5,NA\n5,6,-INF\n6,7,1e18\n";

#[test]
fn a_time_is_read_as_text_or_as_a_number() {
    quietly(|| {
        let mut program = with_time("at");
        program.load(file("a.csv", VISITS)).unwrap();
        assert_eq!(
            program.edges(),
            [
                "1 link-> 2 age=5 at=1706659200000",
                "2 link-> 3 at=31536001500",
                "3 link-> 4 at=0",
                "4 link-> 5",
                "5 link-> 6 at=-INF",
                "6 link-> 7 at=1000000000000000000"
            ]
        );
    });
}

#[test]
fn every_format_spells_a_time_and_reads_it_back() {
    quietly(|| {
        let mut program = with_time("at");
        program.load(file("a.csv", VISITS)).unwrap();
        for (path, part) in [
            ("b.csv", "1,2,link,5,2024-01-31\n2,3,link,,1971-01-01T00:00:01.500Z\n"),
            ("b.graphml", r#"attr.name="at" attr.type="string""#),
            ("b.gml", r#"at "2024-01-31""#),
            ("b.dot", r#""at"="1971-01-01T00:00:01.500Z""#),
            ("b.json", r#""age": 5, "at": "2024-01-31""#),
        ] {
            program.save(path).unwrap();
            assert!(contents(path).contains(part), "{}", contents(path));
            let mut again = with_time("at");
            again.load(path).unwrap();
            assert_eq!(again.edges(), program.edges(), "in {path}");
        }
    });
}

#[test]
fn a_format_of_numbers_holds_a_time_as_its_number() {
    quietly(|| {
        let mut program = with_time("weight");
        program.load(file("a.csv", "from,to,weight\n1,2,1970-01-02\n")).unwrap();
        program.save("b.gr").unwrap();
        assert_eq!(contents("b.gr"), "p sp 2 1\na 1 2 86400000\n");
    });
}

#[test]
fn a_mismatch_suggests_the_spelling_or_the_declaration() {
    quietly(|| {
        let error = |text: &str| with_time("at").load_nodes(file("a.csv", text)).unwrap_err().to_string();
        assert_eq!(
            error("id,at\na,01/02/2024\n"),
            "a.csv:2: `01/02/2024` in `at` does not fit the time property `at`; \
             write it like `2012-01-03` or `2012-01-03T10:15:30Z`, or declare `prop string at;`"
        );
        assert_eq!(
            error("id,age\na,2024-02-01\n"),
            "a.csv:2: `2024-02-01` in `age` does not fit the int property `age`; declare `prop time age;`"
        );
    });
}

#[test]
fn a_number_that_looks_like_seconds_or_days_has_a_warning() {
    let warning = "a.csv:3: took 3 small numbers for milliseconds, which gives a time early in 1970; \
                   for seconds or days, declare an `int`";
    expect_warnings(&[warning; 2], || {
        let path = file("a.csv", "from,to,at\n1,2,0\n2,3,1706659200\n3,4,45322\n4,5,1970-01-02\n5,6,20240131\n");
        let mut program = with_time("at");
        program.load(path).unwrap();
        assert_eq!(program.edges()[1], "2 link-> 3 at=1706659200");
        assert_eq!(load_table(path, &[("at", CellType::Time)], &mut program.io).unwrap()[2], [Cell::Time(45322)]);
    });
}
