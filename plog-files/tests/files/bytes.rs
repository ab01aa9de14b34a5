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
fn characters_and_line_ends_may_straddle_the_blocks_that_are_read() {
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
        for (path, format) in [("a.lgl", "LGL"), ("a.TGF.gz", "TGF"), ("a.graph", "METIS")] {
            let fix = "export the graph as GraphML or CSV";
            assert_eq!(
                error_in(path, "1 2"),
                format!("cannot read {path}: {format} is not a format that plog reads; {fix}")
            );
        }
        for text in [
            "c roads\np sp 2 1\na 1 2 NaN\n",
            "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2",
            "\n <graphml><graph edgedefault='directed'><node id='1'/><node id='2'/><edge source='1' target='2'/></graph></graphml>",
            "graph\n[ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            "strict digraph roads {\n1 -> 2\n}",
            "{\n  \"nodes\": [1, 2], \"edges\": [{\"from\": 1, \"to\": 2}]}",
        ] {
            assert_eq!(edges_in("a.txt", text), ["1 link-> 2"]);
            let message = plog_files::read_table("a.txt", &mut Program::new().io).unwrap_err().to_string();
            assert!(message.contains("no table; use `load`"), "{message}");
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

#[test]
fn a_warning_about_a_header_file_names_that_file() {
    let warning =
        "a_header.csv:1: the text is not UTF-8; read 1 byte as Windows-1252, so export it as UTF-8 if that is wrong";
    expect_warnings(&[warning], || {
        file("a_header.csv", b"from,to,caf\xe9");
        assert_eq!(edges_in("a.csv", "a,b,c"), ["a link-> b café=\"c\""]);
    });
}

#[test]
fn a_damaged_file_of_any_format_is_read_or_refused() {
    const SIGNS: [&str; 16] = ["", "\"", "\\", "[", "]", "{", "}", "<", ">", "&", ",", "é", "\r", "9", "-", "/*"];
    quietly(|| {
        let mut program = Program::new();
        let mut random = Random::seeded(1);
        program
            .load(file("a.gml", "graph [ node [ id 1 at [ x 1 x \"é\" ] ] edge [ source 1 target 1 weight 2 ] ]"))
            .unwrap();
        for path in ["a.graphml", "a.gml", "a.dot", "a.json", "a.mtx", "a.gr"] {
            program.save(path).unwrap();
            let whole: Vec<String> = contents(path).chars().map(String::from).collect();
            for _ in 0..400 {
                let mut damaged = whole.clone();
                damaged[random.below(whole.len())] = random.pick(&SIGNS).to_owned();
                damaged.truncate(random.below(4 * whole.len()));
                let mut again = Program::new();
                match again.load(file(path, damaged.concat())) {
                    Ok(()) => again.save("b.gml").unwrap(),
                    Err(fault) => assert!(fault.to_string().starts_with(&format!("{path}:")), "{fault}"),
                }
            }
        }
        ignore_warnings();
    });
}
