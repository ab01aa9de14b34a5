//! Passing a limit is an error that names it.

use crate::support::*;

const MEBIBYTE: usize = 1 << 20;

#[test]
fn gzip_may_not_grow_without_end() {
    quietly(|| {
        let member = gzip(format!("# {}\n", "x".repeat(MEBIBYTE)));
        assert_eq!(
            error_in("a.gz", member.repeat(200)),
            "cannot read a.gz: it unpacks to more than the limit of 64 MiB plus 200 times its size; \
             if you trust it, unpack it first"
        );
    });
}

#[test]
fn a_row_may_not_pass_64_mebibytes() {
    quietly(|| {
        let expected =
            "a.csv:2: this row is longer than the limit of 64 MiB; look for a missing line end or closing quote";
        let filler = "x".repeat(MEBIBYTE);
        assert_eq!(error_in("a.csv", format!("sep=,\na,{}", filler.repeat(64))), expected);
        assert_eq!(error_in("a.csv", format!("sep=,\na,\"{}", (filler + "\n").repeat(64))), expected);
    });
}

#[test]
fn a_file_may_not_have_over_100_000_attribute_names() {
    quietly(|| {
        let cause = "there are more attribute names than the limit of 100,000; leave out those that are not needed";
        assert_eq!(error_in("a.csv", format!("sep=,\nfrom,to{}\n", ",x".repeat(100_001))), format!("a.csv:2: {cause}"));
        let rows: String = (0..100_000).map(|number| format!("1 2 {{'a{number}': 1}}\n")).collect();
        assert_eq!(error_in("a.txt", rows), format!("a.txt:100000: {cause}"));
    });
}

#[test]
fn filling_out_short_rows_may_not_multiply_a_table() {
    quietly(|| {
        let table = format!("sep=,\nid{}\n{}", ",".repeat(9999), "a\n".repeat(2000));
        let message = plog_files::read_table(file("a.csv", table), &mut Program::new().io).unwrap_err().to_string();
        assert_eq!(
            message,
            "a.csv:1017: there are more nodes, edges and values than the limit of 10 million plus 10 for each byte of text"
        );
    });
}

#[test]
fn a_row_of_separators_is_refused_at_the_limit() {
    quietly(|| {
        let message = error_in("a.csv", ",".repeat(MEBIBYTE));
        assert!(message.starts_with("a.csv:1: there are more attribute names than the limit"), "{message}");
        assert_eq!(edges_in("a.adj", (0..=100_001).map(|node| format!("{node} ")).collect::<String>()).len(), 100_001);
    });
}

#[test]
fn nesting_may_not_pass_1000() {
    quietly(|| {
        for (path, start, open, middle, close, end) in [
            ("a.json", r#"{"edges": [], "nodes": [{"a":"#, "[", "1", "]", "}]}"),
            ("a.gml", "graph [ node [ id 1 ", "a [ ", "b 1", "]", "]]"),
            ("a.dot", "graph {", "{", "a", "}", "}"),
            ("a.graphml", "<graphml>", "<graph>", "<node id='a'/>", "</graph>", "</graphml>"),
        ] {
            let nested = |depth| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
            assert_eq!(nodes_in(path, nested(997)).len(), 1);
            assert!(
                error_in(path, nested(1000)).starts_with(&format!("{path}:1: this is nested deeper than the limit"))
            );
        }
    });
}

#[test]
fn a_string_may_not_pass_64_mebibytes() {
    quietly(|| {
        let filler = "x".repeat(65 * MEBIBYTE);
        for (path, start) in [("a.json", "{\n\""), ("a.xml", "<graphml>\n<node id='")] {
            let message = error_in(path, [start, &filler].concat());
            assert!(message.starts_with(&format!("{path}:2: this value is longer than the limit")), "{message}");
        }
    });
}

#[test]
fn size_lines_groups_and_defaults_may_not_multiply_a_file() {
    quietly(|| {
        let many = |each: fn(usize) -> String| (0..4000).map(each).collect::<String>();
        let nodes = many(|node| format!("n{node} "));
        let keys = many(|key| format!("<key id='k{key}'><default>1</default></key>"));
        for (path, text) in [
            ("a.gr", "p sp 2000000000 0".to_owned()),
            ("a.mtx", "%%MatrixMarket matrix coordinate real general\n1 2000000000 0".to_owned()),
            ("a.dot", format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}")),
            ("a.dot", format!("graph {{ node [{}] {nodes} }}", many(|key| format!("k{key}=1 ")))),
            ("a.xml", format!("<graphml>{keys}<graph>{}", many(|node| format!("<node id='{node}'/>")))),
        ] {
            assert!(error_in(path, text).contains("more nodes, edges and values than the limit"));
        }
        let recoloured = (0..10_000).map(|node| format!("node [color=red] n{node} ")).collect::<String>();
        assert_eq!(nodes_in("a.dot", format!("graph {{ {recoloured} }}")).len(), 10_000);
    });
}
