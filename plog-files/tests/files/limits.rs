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
            "a.csv:1017: there are more values than the limit of 10 million plus 10 for each byte of text"
        );
    });
}
