//! Files that look like something that they are not.

use crate::support::*;

#[test]
fn a_list_whose_columns_are_not_ends_and_a_weight_is_caught() {
    let warning = "a.txt:1: there is no header, so the text in column 3 is the `weight`; \
                   if it is not, give the columns their roles, as in `label_column = 2`, or say `format = \"adjlist\"`";
    expect_warnings(&[warning], || {
        assert!(error_in("a.txt", "a -> b\nb -> c\n").starts_with("a.txt:1: `->` would be the target"));
        assert_eq!(edges_in("a.txt", "source arrow target\na -> b\n"), ["a link-> b arrow=\"->\""]);
        converted("a.txt", "a binds b\n", "a.csv");
        assert_eq!(converted("a.csv", "from,to,weight\na,->,1\n", "a.txt"), "source target weight\na '-> 1\n");
    });
}

#[test]
fn a_comment_may_end_a_line_between_blanks() {
    let warnings = [
        "a.txt:1: took what follows `#` on 1 line for a comment",
        "a.adj:1: took what follows `#` on 1 line for a comment",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.txt", "1 2 # new\n2 #\n"), ["1 link-> 2", "2 link-> #"]);
        assert_eq!(edges_in("a.adj", "a b # c\n"), ["a link-> b"]);
    });
}

#[test]
fn a_comment_or_header_that_could_be_a_row_gives_a_warning() {
    let warnings = [
        "a.csv:2: took 1 line with a row's cells for comments; quote a cell that starts with `#` or `%`",
        "a.csv:5: read 1 repeat of the header as data; remove any that is not",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(edges_in("a.csv", "from,to\n# a,b\n# note\nb,c\nfrom,to\n"), ["b link-> c", "from link-> to"]);
    });
}

#[test]
fn networkx_dictionaries_follow_any_separator() {
    quietly(|| {
        assert_eq!(edges_in("a.tsv", "a\tb\t{'weight': 2}\nb\tc\t{}\n"), ["a link-> b weight=2.0", "b link-> c"]);
        assert!(error_in("a.txt", "a b {} 7\n").starts_with("a.txt:1: more cells follow"));
    });
}

#[test]
fn kept_decimal_commas_stay_numbers() {
    quietly(|| {
        let table = "from;to;weight;note\n1;2;1,234;1,5\n2;1;2;x\n";
        assert!(converted("a.csv", table, "a.json").contains(r#""note": "1,5", "weight": 1.234}"#));
        assert!(converted("a.csv", table, "b.csv").contains("1,2,link,\"1,5\",1.234\n"));
        assert!(converted("a.csv", "from;to;weight\n1;2;1,5\n", "a.mtx").ends_with("1 2 1.5\n"));
    });
}

#[test]
fn values_in_xml_attributes_are_not_dropped_in_silence() {
    let warning = "a.xml:1: skipped 1 XML attribute that GraphML does not define; put values in `data`";
    expect_warnings(&[warning], || {
        let graph = r#"<graph><node id="a" parse.indegree="1"/><edge source="a" target="a" weight="3"/></graph>"#;
        assert_eq!(edges_in("a.xml", format!("<graphml>{graph}</graphml>")), ["a link-> a"]);
    });
}

#[test]
fn other_formats_are_not_taken_for_tables() {
    quietly(|| {
        assert_eq!(edges_in("a", "// one\n/* two */\ndigraph G\n{\na -> b\n}\n"), ["a link-> b"]);
        assert_eq!(edges_in("a", "graph theory\na b {\"age\": 1}\n").len(), 2);
        assert_eq!(nodes_in("a", "<!-- one -->\n<graphml><graph><node id='a'/></graph></graphml>"), ["a"]);
        assert!(error_in("a.csv", "version https://git-lfs.github.com/spec/v1\nsize 1\n").contains("git lfs pull"));
        assert!(error_in("a.csv", "<!DOCTYPE html>\n").contains("web page"));
        assert_eq!(edges_in("a.txt", "*Vertices 2\n*Arcs\n1 2\n"), ["1 link-> 2"]);
    });
}
