//! Workbooks, which the tests write as XML in a zip archive.

#![cfg(feature = "xlsx")]

use std::io::{Cursor, Write};

use plog_files::LoadOptions;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{edges_in, error_in, expect_warnings, graph_with, quietly};

const TOO_FAR: &str = "cannot read t.xlsx: it unpacks to more than the limit of 64 MiB plus 200 times its size; \
                       if you trust it, export it as CSV";

/// The styles 1, 2 and 3 show a date, a time of day and a duration.
const STYLES: &str = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="21"/><xf numFmtId="46"/>
    </cellXfs></styleSheet>"#;

#[derive(Default)]
struct Workbook {
    /// The attributes of each in the list of sheets, and its XML.
    sheets: Vec<(&'static str, String)>,
    properties: &'static str,
    shared_strings: String,
    styles: Option<String>,
}

impl Workbook {
    fn of(sheet: String) -> Self {
        Self { sheets: vec![(r#"name="Sheet1""#, sheet)], ..Self::default() }
    }

    fn bytes(&self) -> Vec<u8> {
        const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |path: &str, xml: &str| {
            archive.start_file(path, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
            archive.write_all(xml.as_bytes()).unwrap();
        };
        let mut list = String::new();
        let mut links = String::new();
        for (id, (attributes, xml)) in self.sheets.iter().enumerate() {
            let kind = if xml.is_empty() { "chartsheet" } else { "worksheet" };
            list += &format!(r#"<sheet {attributes} r:id="s{id}"/>"#);
            links += &format!(r#"<Relationship Id="s{id}" Type="{KINDS}/{kind}" Target="{kind}s/{id}.xml"/>"#);
            add(&format!("xl/{kind}s/{id}.xml"), &format!("<{kind}>{xml}</{kind}>"));
        }
        let root = format!(r#"<Relationship Id="w" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/>"#);
        add("_rels/.rels", &format!("<Relationships>{root}</Relationships>"));
        add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>"));
        let properties = self.properties;
        add(
            "xl/workbook.xml",
            &format!(r#"<workbook xmlns:r="{KINDS}">{properties}<sheets>{list}</sheets></workbook>"#),
        );
        add("xl/sharedStrings.xml", &format!(r#"<sst uniqueCount="4000000000">{}</sst>"#, self.shared_strings));
        add("xl/styles.xml", self.styles.as_deref().unwrap_or(STYLES));
        archive.finish().unwrap().into_inner()
    }
}

/// Rows from the cell at this column and row. A cell is text, or else what follows its place in its XML.
fn rows_from(first_column: char, first_row: usize, rows: &[&[&str]]) -> String {
    let mut xml = String::from(r#"<dimension ref="A1:XFD1048576"/><sheetData>"#);
    for (row, cells) in (first_row..).zip(rows) {
        xml += &format!(r#"<row r="{row}">"#);
        for (column, cell) in (first_column..).zip(*cells).filter(|(_, cell)| !cell.is_empty()) {
            let rest =
                if cell.contains('>') { (*cell).into() } else { format!(r#"t="inlineStr"><is><t>{cell}</t></is>"#) };
            xml += &format!(r#"<c r="{column}{row}" {rest}</c>"#);
        }
        xml += "</row>";
    }
    xml + "</sheetData>"
}

fn one_edge(source: &str) -> String {
    rows_from('A', 1, &[&["source", "target"], &[source, "z"]])
}

/// The text that such a cell gives an attribute.
fn spelt(cell: &str, properties: &'static str) -> String {
    let sheet = rows_from('C', 5, &[&["source", "target", "x"], &["a", "b", cell]]);
    let edges = edges_in("t.xlsx", Workbook { properties, ..Workbook::of(sheet) }.bytes());
    edges.concat().strip_prefix("a link-> b").unwrap().trim_start_matches(" x=").trim_matches('"').to_owned()
}

#[test]
fn cells_are_spelt_as_in_a_csv_file() {
    quietly(|| {
        for (cell, expected) in [
            ("><v>17.0</v>", "17"),
            ("><v>1E+5</v>", "100000"),
            ("><v>-2.5</v>", "-2.5"),
            ("007", "007"),
            (r#"t="b"><v>1</v>"#, "true"),
            ("><f>1+1</f><v>2</v>", "2"),
            (r#"t="str"><f>""</f><v></v>"#, ""),
            (r#"t="e"><v>#N/A</v>"#, ""),
        ] {
            assert_eq!(spelt(cell, ""), expected, "{cell}");
        }
    });
}

#[test]
fn dates_follow_the_workbooks_calendar() {
    quietly(|| {
        for (cell, expected) in [
            (r#"s="1"><v>40911</v>"#, "2012-01-03"),
            (r#"s="1"><v>40911.42743055555</v>"#, "2012-01-03T10:15:30Z"),
            (r#"s="1"><v>59</v>"#, "1900-02-28"),
            (r#"s="1"><v>61</v>"#, "1900-03-01"),
            (r#"s="1"><v>1e300</v>"#, "1e300"),
            (r#"t="d"><v>2012-01-03T10:15:00</v>"#, "2012-01-03T10:15:00Z"),
            (r#"s="2"><v>0.378472222222</v>"#, "09:05:00"),
            (r#"s="3"><v>1.5</v>"#, "36:00:00"),
        ] {
            assert_eq!(spelt(cell, ""), expected, "{cell}");
        }
        assert_eq!(spelt(r#"s="1"><v>39449</v>"#, r#"<workbookPr date1904="1"/>"#), "2012-01-03");
    });
}

#[test]
fn a_doubtful_cell_is_reported_with_the_row_that_a_spreadsheet_shows() {
    let save_again = "open the workbook in a spreadsheet, and save it again";
    let warnings = [
        "t.xlsx:6: took 1 cell with an error, such as `#DIV/0!`, as missing",
        &format!("t.xlsx:6: took 1 formula with no saved value as missing; {save_again}"),
        &format!(
            "t.xlsx:6: the saved value of every formula is 0, so 1 formula may never have been calculated; {save_again}"
        ),
        "t.xlsx:6: read 1 whole number of over 15 digits, whose last digits a workbook may lose; \
         give the cells of ids the format Text",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(spelt(r#"t="e"><f>1/0</f><v>#DIV/0!</v>"#, ""), "");
        assert_eq!(spelt("><f>1+1</f><v/>", ""), "");
        assert_eq!(spelt("><f>1+1</f><v>0</v>", ""), "0");
        assert_eq!(spelt("><v>9007199254740993</v>", ""), "9007199254740992");
    });
}

#[test]
fn a_cell_that_is_merged_down_is_in_each_row_that_has_others() {
    quietly(|| {
        let sheet = rows_from('B', 1, &[&["source", "target"], &["a", "x"], &["", "y"], &[], &["b", "z"]]);
        let merged = Workbook::of(sheet + r#"<mergeCells><mergeCell ref="B2:B4"/></mergeCells>"#);
        assert_eq!(edges_in("t.xlsx", merged.bytes()), ["a link-> x", "a link-> y", "b link-> z"]);
    });
}

#[test]
fn the_sheet_is_the_one_named_or_the_first_that_shows_anything() {
    let sheets = vec![
        (r#"name="Chart""#, String::new()),
        (r#"name="Blank""#, rows_from('A', 1, &[&[r#"s="1">"#]])),
        (r#"name="Codes" state="hidden""#, one_edge("code")),
        (r#"name="Roads""#, one_edge("road")),
    ];
    let several = Workbook { sheets: sheets.clone(), ..Workbook::default() }.bytes();
    let warning =
        "t.xlsx:1: read only the sheet `Roads`, of `Codes` (hidden), `Roads`; to choose one, say `sheet = \"Roads\"`";
    expect_warnings(&[warning], || assert_eq!(edges_in("t.xlsx", &several), ["road link-> z"]));
    quietly(|| {
        let with_sheet = |name| graph_with("t.xlsx", &several, LoadOptions::new().sheet(name));
        assert_eq!(with_sheet("codes").unwrap(), ["code", "z", "code link-> z"]);
        let message =
            "cannot read t.xlsx: `sheet` is `Rails`, but the workbook has only `Blank`, `Codes` (hidden), `Roads`";
        assert_eq!(with_sheet("Rails").unwrap_err(), message);
        let one_in_use = Workbook { sheets: sheets[..3].to_vec(), ..Workbook::default() };
        assert_eq!(edges_in("t.xlsx", one_in_use.bytes()), ["code link-> z"]);
    });
}

#[test]
fn an_error_says_which_sheet_was_read() {
    let sheets =
        vec![(r#"name="Notes""#, rows_from('A', 1, &[&["hello"], &["hello"]])), (r#"name="Roads""#, one_edge("road"))];
    quietly(|| {
        let message = error_in("t.xlsx", Workbook { sheets, ..Workbook::default() }.bytes());
        assert!(message.contains("(note: read only the sheet `Notes`, of `Notes`, `Roads`"), "{message}");
    });
}

#[test]
fn what_is_no_whole_workbook_is_named() {
    quietly(|| {
        assert!(error_in("t.xlsx", "source,target\na,b\n").contains("it is not an .xlsx workbook"));
        assert!(error_in("t.xlsx", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").contains(".xls"));
        assert!(error_in("t.xlsx", &Workbook::of(one_edge("a")).bytes()[..300]).contains("the workbook is damaged"));
        let twice = one_edge("a").replace("B2", "A2");
        assert!(error_in("t.xlsx", Workbook::of(twice).bytes()).contains("row 2 lists a cell twice"));
    });
}

#[test]
fn the_last_cell_of_a_sheet_takes_no_memory_for_the_others() {
    quietly(|| {
        let sheet = one_edge("a").replace("</sheetData>", r#"<row><c r="XFD1048576"><v>1</v></c></row></sheetData>"#);
        assert!(error_in("t.xlsx", Workbook::of(sheet).bytes()).starts_with("t.xlsx:1048576: "));
    });
}

#[test]
fn what_stands_for_too_much_is_refused() {
    quietly(|| {
        let rows = [&[&["source", "target", "x"][..]][..], &[&["a", "b", r#"t="s"><v>0</v>"#][..]; 100]].concat();
        let shared_strings = format!("<si><t>{}</t></si>", "a".repeat(1 << 20));
        let repeated = Workbook { shared_strings, ..Workbook::of(rows_from('A', 1, &rows)) };
        assert_eq!(error_in("t.xlsx", repeated.bytes()), TOO_FAR);

        let font = format!(r#"<fonts><font><name val="{}"/></font></fonts>"#, "a".repeat(100_000));
        let styles =
            format!("<styleSheet>{font}<cellXfs>{}</cellXfs></styleSheet>", r#"<xf fontId="0"/>"#.repeat(2000));
        assert_eq!(
            error_in("t.xlsx", Workbook { styles: Some(styles), ..Workbook::of(one_edge("a")) }.bytes()),
            TOO_FAR
        );
    });
}
