//! Rows of plain numbers have a reader of their own, which must agree with the general one.

use crate::support::*;

fn digits(random: &mut Random, longest: usize) -> String {
    (0..=random.below(longest)).map(|_| char::from(b'0' + random.below(10) as u8)).collect()
}

fn random_row(random: &mut Random, number: usize) -> Vec<String> {
    let sign = random.pick(&["", "-"]);
    let mut row = vec![
        number.to_string(),
        digits(random, 12),
        format!("{sign}{}{}", digits(random, 18), random.pick(&["", "", ".0"])),
        format!("{sign}{}.{}{}", digits(random, 10), digits(random, 10), random.pick(&["", "", "", "e2"])),
        random.pick(&["0", "1"]).to_owned(),
        format!("{sign}{}", digits(random, 3)),
    ];
    row.truncate(2 + random.below(5));
    row
}

#[test]
fn quoting_every_cell_changes_nothing() {
    quietly(|| {
        let mut random = Random::seeded(1);
        for (separator, ending) in [(",", "\n"), (";", "\r\n"), ("\t", "\r"), (" ", "\n")] {
            let rows: Vec<_> = (0..3000).map(|number| random_row(&mut random, number)).collect();
            let [plain, quoted] = ["", "\""].map(|quote| {
                let mut table = ["from", "to", "age", "weight", "open", "code"].join(separator);
                for row in &rows {
                    table += &format!("{ending}{quote}{}{quote}", row.join(&format!("{quote}{separator}{quote}")));
                }
                let mut program = Program::new();
                program.load(file("a.txt", table)).unwrap();
                (program.nodes(), program.edges())
            });
            assert_eq!(plain.1.len(), rows.len());
            assert!(plain == quoted, "they differ with {separator:?}");
        }
        // Names like `08` are meant to be there.
        ignore_warnings();
    });
}

#[test]
fn numbers_may_be_labels_and_columns_may_be_skipped() {
    quietly(|| {
        let filler = "# a few more bytes\n";
        assert_eq!(edges_in("a.csv", format!("from,to,label\n1,2,3\n4,5,6\n{filler}")), ["1 3-> 2", "4 6-> 5"]);
        let table = format!("from,to,:IGNORE,age\n1,2,3,4\n5,6,7,8\n{filler}");
        assert_eq!(edges_in("a.csv", table), ["1 link-> 2 age=4", "5 link-> 6 age=8"]);
    });
}

#[test]
fn lines_are_counted_through_a_long_file() {
    quietly(|| {
        let rows: String = (0..20_000).map(|number| format!("{number},1\r\n")).collect();
        let message = error_in("a.csv", format!("from,to\r\n{rows}1,2,3\r\n{rows}"));
        assert!(message.starts_with("a.csv:20002: this row has 3 cells"), "{message}");
    });
}
