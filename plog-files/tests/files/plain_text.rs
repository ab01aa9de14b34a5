//! `read_table`, `read_lines` and `write_file`.

use plog_files::{read_lines, read_table, write_file};
use plog_rt::Show;

use crate::support::*;

fn table_in(path: &str, text: &str) -> String {
    read_table(file(path, text), &mut Program::new().io).unwrap().shown().to_string()
}

#[test]
fn read_table_gives_the_header_and_every_row() {
    expect_warnings(&["b.csv:1: skipped 1 row above the header; say `skip = 1` if that is right"], || {
        assert_eq!(
            table_in("a.csv", "payer;payee;sum\n# May\nann;bob;1,5\n\nann;bob\n#1;\"a;b\";'=1\n"),
            "[[payer, payee, sum], [ann, bob, 1,5], [ann, bob, NIL], [#1, a;b, =1]]"
        );
        assert_eq!(table_in("b.csv", "People\nname,age:int\nAnn Lee,\n"), "[[name, age:int], [Ann Lee, NIL]]");
        assert_eq!(table_in("c.txt", "1 2\n3 4 5\n"), "[[1, 2], [3, 4, 5]]");
        assert_eq!(table_in("d.adj", "a,b c\n"), "[[a,b, c]]");
        assert_eq!(table_in("e.csv", ""), "[]");
    });
}

#[test]
fn read_lines_keeps_all_but_the_endings() {
    quietly(|| {
        let lines_in = |bytes: &[u8]| read_lines(file("a.txt", bytes), &mut Program::new().io).unwrap();
        assert_eq!(lines_in(b"\xef\xbb\xbf# a\r\n\n b \rc"), ["# a", "", " b ", "c"]);
        assert_eq!(lines_in(&gzip("a\n")), ["a"]);
        assert!(lines_in(b"").is_empty());
    });
}

#[test]
fn write_file_replaces_the_contents() {
    quietly(|| {
        write_file(file("a.txt", "something longer"), "é\r\n", &mut Program::new().io).unwrap();
        assert_eq!(contents("a.txt"), "é\r\n");
        let message = write_file("absent/a.txt", "", &mut Program::new().io).unwrap_err().to_string();
        assert_eq!(message, "cannot write absent/a.txt: there is no such file or folder; check the path");
    });
}

#[cfg(unix)]
#[test]
fn write_file_keeps_links_and_permissions() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    quietly(|| {
        fs::set_permissions(file("real/a.txt", "old"), PermissionsExt::from_mode(0o640)).unwrap();
        symlink("a.txt", "real/near").unwrap();
        symlink("real/near", "far").unwrap();
        symlink("real/new.txt", "dangling").unwrap();
        for path in ["far", "dangling"] {
            write_file(path, path, &mut Program::new().io).unwrap();
        }
        assert_eq!([contents("real/a.txt"), contents("real/new.txt")], ["far", "dangling"]);
        assert_eq!(fs::metadata("real/a.txt").unwrap().permissions().mode() & 0o777, 0o640);
    });
}

#[cfg(unix)]
#[test]
fn write_file_writes_to_a_stream_directly() {
    use std::os::fd::AsRawFd;

    let (reader, writer) = std::io::pipe().unwrap();
    for text in ["one\n", "two\n"] {
        write_file(&format!("/dev/fd/{}", writer.as_raw_fd()), text, &mut Program::new().io).unwrap();
    }
    drop(writer);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "one\ntwo\n");
}
