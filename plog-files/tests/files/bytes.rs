//! Packing, encodings, line ends and formats.

use crate::support::*;

const TABLE: &str = "source,target\nZoë,🙂\n";
const EDGES: [&str; 1] = ["Zoë link-> 🙂"];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_encodings_and_line_ends_do_not_matter() {
    quietly(|| {
        for text in [TABLE.to_owned(), TABLE.replace('\n', "\r\n"), TABLE.replace('\n', "\r"), TABLE.trim().to_owned()]
        {
            for text in [format!("\u{feff}{text}"), text] {
                assert_eq!(edges_in("a.csv", &text), EDGES);
                assert_eq!(edges_in("a.csv", utf16(&text, u16::to_le_bytes)), EDGES);
                assert_eq!(edges_in("a.csv", gzip(utf16(&text, u16::to_be_bytes))), EDGES);
            }
        }
    });
}

#[test]
fn characters_and_line_ends_may_straddle_the_pieces_that_are_read() {
    quietly(|| {
        for padding in 0..9 {
            let text = format!("{}\r\n{}a,\"b", " ".repeat(padding), "# é🙂\r\n".repeat(8000));
            let expected = "a.csv:8002: a quoted cell in this row is never closed; add the closing quote";
            let text = format!("sep=,{text}");
            assert_eq!(error_in("a.csv", &text), expected);
            assert_eq!(error_in("a.csv", utf16(&text, u16::to_le_bytes)), expected);
        }
    });
}

#[test]
fn other_bytes_are_windows_1252() {
    let warning =
        "a.csv:3: the text is not UTF-8; read 3 bytes as Windows-1252, so export it as UTF-8 if that is wrong";
    expect_warnings(&[warning], || {
        assert_eq!(nodes_in("a.csv", b"id\r\nZo\xc3\xab\r\n\x80 5\r\nd\xe9j\xe0"), ["Zoë", "€ 5", "déjà"]);
    });
}

#[test]
fn gzip_is_known_by_its_bytes_and_may_have_many_members() {
    quietly(|| {
        let packed = [gzip("1 2\n2"), gzip(""), vec![0; 3], gzip(" 3\n"), vec![0; 9]].concat();
        assert_eq!(edges_in("edges.txt", packed), ["1 link-> 2", "2 link-> 3"]);
        assert_eq!(edges_in("plain.CSV.GZ", TABLE), EDGES);
    });
}

#[test]
fn damaged_bytes_are_errors() {
    quietly(|| {
        let mut packed = gzip(TABLE);
        let cut_short = "cannot read a.gz: the gzip data is cut short; get a whole copy of the file";
        assert_eq!(error_in("a.gz", &packed[..packed.len() - 3]), cut_short);
        *packed.last_mut().unwrap() ^= 1;
        assert_eq!(error_in("a.gz", packed), "cannot read a.gz: the gzip data is damaged; get a new copy of the file");
        assert_eq!(
            error_in("a.csv", "a,b\r\nc,d\re,\0"),
            "a.csv:3: this is not a text file, because it holds a NUL byte; unpack it, or export it as CSV in UTF-8"
        );
        assert_eq!(
            error_in("a.csv", b"\xff\xfea\0\n\0\x00\xd8b\0c\0"),
            "a.csv:2: the file starts as UTF-16, but holds other bytes here; export it as CSV in UTF-8"
        );
    });
}

#[test]
fn other_formats_are_never_read_as_tables() {
    quietly(|| {
        for (path, text, format) in [
            ("a.gr", "", "DIMACS"),
            ("a.MTX.gz", "1 2", "Matrix Market"),
            ("a.graphml", "", "GraphML"),
            ("a.gml", "", "GML"),
            ("a.gv", "", "DOT"),
            ("a.json", "", "JSON"),
            ("a.gexf", "", "GEXF"),
            ("a.net", "", "Pajek"),
            ("a.graph", "", "METIS"),
            ("a.txt", "c roads\np sp 2 1\na 1 2 7\n", "DIMACS"),
            ("a.txt", "%%MatrixMarket matrix coordinate real general\n", "Matrix Market"),
            ("a.txt", "\n <?xml version=\"1.0\"?>", "XML"),
            ("a.txt", "graph\n[\n]", "GML"),
            ("a.txt", "strict digraph roads {\na -> b\n}", "DOT"),
            ("a.csv", "{\n  \"nodes\": []}", "JSON"),
        ] {
            let fix = "export the graph as CSV, TSV or an edge list";
            assert_eq!(
                error_in(path, text),
                format!("cannot read {path}: {format} is not a format that plog reads; {fix}")
            );
        }
        assert_eq!(edges_in("a.txt", "graph theory {'weight': 1}"), ["graph link-> theory weight=1.0"]);
    });
}

#[test]
fn an_absent_file_is_an_error() {
    quietly(|| {
        let message = Program::new().load("absent.csv").unwrap_err().to_string();
        assert_eq!(message, "cannot read absent.csv: there is no such file or folder; check the path");
    });
}

#[cfg(unix)]
#[test]
fn a_file_may_be_a_pipe() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    quietly(|| {
        let (reader, mut writer) = std::io::pipe().unwrap();
        let feeder = std::thread::spawn(move || gzip(TABLE).iter().try_for_each(|&byte| writer.write_all(&[byte])));
        let mut program = Program::new();
        program.load(&format!("/dev/fd/{}", reader.as_raw_fd())).unwrap();
        feeder.join().unwrap().unwrap();
        assert_eq!(program.edges(), EDGES);
    });
}
