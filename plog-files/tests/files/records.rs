//! `load_table` and `save_table`.

use plog_files::{Cell, CellType, load_table, save_table, write_aligned};
use plog_rt::{Fault, Nil, Result, Str, int};

use crate::support::*;

const PERSON: [(&str, CellType); 2] = [("first_name", CellType::Text), ("rate", CellType::Float)];
const NAME: [(&str, CellType); 1] = [("name", CellType::Text)];

/// The rows of such a file, each like `Ada/1.5`, or else the error.
fn loaded(path: &str, text: &str, fields: &[(&str, CellType)]) -> Vec<String> {
    match load_table(file(path, text), fields, &mut Program::new().io) {
        Ok(rows) => rows.iter().map(|row| row.iter().map(Cell::to_string).collect::<Vec<_>>().join("/")).collect(),
        Err(error) => vec![error.to_string()],
    }
}

fn save(path: &str, headings: &[&str], rows: Vec<Result<Vec<Cell>>>, program: &mut Program) -> Result<()> {
    save_table(path, headings, &mut rows.into_iter(), &mut program.io)
}

fn text(text: &str) -> Cell {
    Cell::Text(Str::from(text))
}

#[test]
fn fields_take_their_columns_under_any_separator() {
    quietly(|| {
        for (path, text) in [
            ("a.csv", "Desk No.,RATE:double,First Name\n4,1.5,Ada\n5,NA,NA\n"),
            ("a.csv", "\u{feff}Date of birth;Rate;FirstName\r\n1 May 1990;1,5;Ada\r\n;;\r\n;;NA\r\n"),
            ("a.txt", "# Staff\nfirst_name  rate\nAda  1.5\nNA\n"),
            ("a.tsv", "First Name\tfirst_name\trate\nBo\tAda\t1.5\nBo\tNA\t\n"),
        ] {
            assert_eq!(loaded(path, text, &PERSON), ["Ada/1.5", "NA/"], "for {text}");
        }
        file("b_header.csv", "rate|first_name\n");
        assert_eq!(loaded("b.csv", "2|Cy\n", &PERSON), ["Cy/2.0"]);
    });
}

#[test]
fn a_single_field_does_not_hide_the_separator() {
    quietly(|| {
        assert_eq!(loaded("a.csv", ",name\n0,Ada\n", &NAME), ["Ada"]);
        assert_eq!(loaded("a.txt", "name\nLee, Jo\nNew York\n", &NAME), ["Lee, Jo", "New York"]);
        assert_eq!(
            loaded("a.txt", "Age,First Name\n3,Ada Lee\n", &NAME),
            ["a.txt:1: the field `name` has no column among `Age`, `First Name`; \
              name the field like a heading, or add the column"]
        );
    });
}

#[test]
fn titles_and_oddities_have_the_warnings_of_a_load() {
    let warnings = [
        "a.csv:1: skipped 1 row above the header; say `skip = 2` if that is right",
        "b.csv:1: added the column's number to 1 repeated heading",
        "b.csv:3: read 1 repeat of the header as data; remove any that is not",
        "c.csv:1: the table has no rows",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(loaded("a.csv", "Staff,\n\nrate,first_name\n2,Cy\n", &PERSON), ["Cy/2.0"]);
        assert_eq!(loaded("b.csv", "name,name\nAda,Lee\nname,name\n", &NAME), ["Ada", "name"]);
        assert!(loaded("c.csv", "name\n", &NAME).is_empty());
    });
}

#[test]
fn an_error_names_the_line_and_the_heading() {
    quietly(|| {
        let error = |path, text| loaded(path, text, &PERSON).concat();
        assert_eq!(
            error("a.csv", "first_name,Rate\nAda,1\nBo,high\n"),
            "a.csv:3: `high` in `Rate` does not fit the float field `rate`; correct it, or declare `string rate;`"
        );
        assert_eq!(
            error("a.csv", "first_name,Rate,RATE\n"),
            "a.csv:1: both `Rate` and `RATE` would set the field `rate`; rename one of them"
        );
        assert!(error("a.csv", "first_name,rate\nLee, Jo,1\n").starts_with("a.csv:2: this row has 3 cells"));
        assert!(error("a.csv", "\"first_name,rate\n").starts_with("a.csv:1: a quoted cell in this row is never"));
        assert_eq!(error("a.csv", ""), "a.csv:1: there is no header here; add one");
        assert!(error("a.gml", "graph []").contains("it is a graph file and no table"));
    });
}

#[test]
fn saved_cells_load_as_they_were() {
    quietly(|| {
        let types = [CellType::Text, CellType::Int, CellType::Time, CellType::Float, CellType::Bool];
        let headings = ["who", "count", "at", "share", "ok"];
        let rows = vec![
            vec![text("Lee, \"Jo\"\n"), Cell::Int(-3), Cell::Time(1500), Cell::Float(2.0), Cell::Bool(Some(true))],
            vec![text("=1+1"), Cell::Int(int::NIL), Cell::Time(int::INF), Cell::Float(-0.5), Cell::Bool(None)],
            vec![text("# 1"), Cell::Int(0), Cell::Time(int::NIL), Cell::Float(1e300), Cell::Bool(Some(false))],
        ];
        let mut program = Program::new();
        for path in ["a.csv", "a.tsv.gz"] {
            save(path, &headings, rows.iter().cloned().map(Ok).collect(), &mut program).unwrap();
            let fields: Vec<_> = headings.into_iter().zip(types).collect();
            assert_eq!(load_table(path, &fields, &mut program.io).unwrap(), rows);
        }
        let start =
            "who,count,at,share,ok\n\"Lee, \"\"Jo\"\"\n\",-3,1970-01-01T00:00:01.500Z,2.0,true\n'=1+1,,INF,-0.5,\n";
        assert!(contents("a.csv").starts_with(start));
    });
}

#[test]
fn what_would_not_load_again_has_a_warning() {
    let warnings = [
        "a.csv:2: left out 1 empty string that this format cannot hold",
        "a.csv:3: wrote 1 row with no value, which a load skips",
    ];
    expect_warnings(&warnings, || {
        let rows = vec![Ok(vec![text(""), Cell::Float(1.0)]), Ok(vec![Cell::Text(Str::NIL), Cell::Float(f64::NIL)])];
        save("a.csv", &["name", "rate"], rows, &mut Program::new()).unwrap();
        assert_eq!(contents("a.csv"), "name,rate\n,1.0\n,\n");
    });
}

#[test]
fn a_table_is_printed_in_order_or_not_at_all() {
    quietly(|| {
        let mut program = Program::new();
        program.io.capture_output();
        writeln!(program.io, "before").unwrap();
        save("-", &["name"], vec![Ok(vec![text("Ada")])], &mut program).unwrap();
        for path in ["-", file("old.csv", "old")] {
            let rows = vec![Ok(vec![text("Bo")]), Err(Fault::nil("a record"))];
            assert_eq!(save(path, &["name"], rows, &mut program).unwrap_err().to_string(), "a record is NIL");
            let rows = vec![Ok(vec![text("Bo")]), Ok(vec![text("\0")])];
            assert!(save(path, &["name"], rows, &mut program).unwrap_err().to_string().contains("NUL"));
        }
        assert_eq!(program.io.take_output(), "before\nname\nAda\n");
        assert_eq!(contents("old.csv"), "old");
        assert!(save("a.gml", &["name"], vec![], &mut program).unwrap_err().to_string().contains(".csv, .tsv, .parquet"));
    });
}

#[test]
fn columns_are_aligned_by_their_width_on_a_terminal() {
    let rows = [["city", "n"], ["東京都", "14"], ["a\tb", ""]].map(|row| row.map(String::from).to_vec());
    let mut bytes = Vec::new();
    write_aligned(rows.into_iter(), &mut bytes).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), "city    n\n------  --\n東京都  14\na\\tb\n");
}
