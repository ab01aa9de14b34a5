//! Properties that were declared `prop time`.

use plog_files::{Cell, CellType, LoadOptions, load_table};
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
            error("id,at\na,01/02/24\n"),
            "a.csv:2: `01/02/24` in `at` does not fit the time property `at`; \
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

/// The times that a column with these cells gives, as they are saved, or the load's error.
fn column(cells: &[&str], options: &LoadOptions) -> Result<Vec<String>, String> {
    let rows: String = cells.iter().enumerate().map(|(row, cell)| format!("{row}|{cell}\n")).collect();
    let mut program = with_time("at");
    program.load_nodes_with(file("a.csv", format!("id|at\n{rows}")), options).map_err(|fault| fault.to_string())?;
    program.save_nodes("b.csv").unwrap();
    Ok(contents("b.csv").lines().skip(1).map(|line| line.split_once(',').unwrap().1.to_owned()).collect())
}

#[test]
fn spreadsheets_spell_times_in_many_ways() {
    let read = |cell| column(&[cell], &LoadOptions::new());
    quietly(|| {
        for cell in [
            "2012/01/03",
            "2012.1.3",
            "3.1.2012",
            "3 Jan 2012",
            "03-JAN-2012",
            "Tuesday, January 3, 2012",
            "3. Jan. 2012",
        ] {
            assert_eq!(read(cell).unwrap(), ["2012-01-03"], "{cell}");
        }
        for (cell, time) in [
            ("1/13/2012 9:05 PM", "2012-01-13T21:05:00Z"),
            ("13/1/2012 12:05:01am", "2012-01-13T00:05:01Z"),
            ("2012-01-13 12:05:00.25 UTC", "2012-01-13T12:05:00.250Z"),
            ("Fri, 13 Jan 2012 09:00:00 +0100", "2012-01-13T08:00:00Z"),
        ] {
            assert_eq!(read(cell).unwrap(), [time], "{cell}");
        }
        for cell in
            ["3/4/12", "1.13.2012", "31/2/2012", "13/1/2012 13:05 PM", "13/1/2012 9:05 EST", "3 Ju 2012", "1/1-2012"]
        {
            assert!(read(cell).unwrap_err().contains("does not fit the time property"), "{cell}");
        }
    });
}

#[test]
fn a_column_decides_whether_its_days_come_first() {
    let unsaid = &LoadOptions::new();
    quietly(|| {
        assert_eq!(
            column(&["3/4/2012", "", "13/4/2012", "5/6/2012"], unsaid).unwrap(),
            ["2012-04-03", "", "2012-04-13", "2012-06-05"]
        );
        assert_eq!(column(&["3/4/2012", "4/13/2012"], unsaid).unwrap(), ["2012-03-04", "2012-04-13"]);
        assert_eq!(column(&["3/4/2012"], &LoadOptions::new().day_first(true)).unwrap(), ["2012-04-03"]);
        assert_eq!(
            column(&["4/4/2012", "3/4/2012", "13.4.2012"], unsaid).unwrap_err(),
            "a.csv:3: is the day or the month first in `3/4/2012`? No other date in its column shows it; \
             say `day_first = true` or `day_first = false`"
        );
        let contradiction = column(&["13/4/2012", "4/13/2012"], unsaid).unwrap_err();
        assert!(contradiction.starts_with("a.csv:3: `4/13/2012` has the month first, which contradicts `13/4/2012`"));
        assert!(
            column(&["13/4/2012"], &LoadOptions::new().day_first(false)).unwrap_err().contains("`day_first = false`")
        );

        let records =
            load_table(file("a.csv", "at\n2/1/1970\n13/1/1970\n"), &[("at", CellType::Time)], &mut with_time("at").io);
        assert_eq!(records.unwrap()[0], [Cell::Time(86_400_000)]);
    });
}
