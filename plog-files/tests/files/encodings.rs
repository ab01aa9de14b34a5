//! XML follows the encoding that it declares.

use plog_files::needs_encodings;

use crate::support::*;

/// GraphML with one node, on line 3. A comment of `padding` bytes comes before it.
fn padded(encoding: &str, padding: usize, name: &[u8]) -> Vec<u8> {
    let comment = "-x".repeat(padding / 2);
    let start = format!("<?xml version='1.0' encoding='{encoding}'?>\n<graphml><!-- {comment} -->\n<graph><node id='");
    [start.as_bytes(), name, b"'/></graph></graphml>"].concat()
}

fn declaring(encoding: &str, name: &[u8]) -> Vec<u8> {
    padded(encoding, 0, name)
}

#[test]
fn western_encodings_need_no_feature() {
    quietly(|| {
        for encoding in ["ISO-8859-1", "latin-1", "ISO8859_1", "windows-1252", "Cp1252"] {
            assert_eq!(nodes_in("a.graphml", declaring(encoding, b"\x84Spa\xdf\x93 \xe9")), ["„Spaß“ é"]);
        }
        assert_eq!(nodes_in("a.xml", gzip(padded("latin1", 200_000, b"caf\xe9"))), ["café"]);
        assert_eq!(nodes_in("a.xml", declaring("ISO-8859-2", b"Lodz")), ["Lodz"]);
        for encoding in ["utf8", "US-ASCII", "utf-16"] {
            assert_eq!(nodes_in("a.xml", declaring(encoding, "Łódź".as_bytes())), ["Łódź"]);
        }
    });
}

#[test]
fn a_byte_order_mark_wins() {
    quietly(|| {
        let text = format!("\u{feff}{}", String::from_utf8(declaring("ISO-8859-2", "Łódź".as_bytes())).unwrap());
        assert_eq!(nodes_in("a.xml", &text), ["Łódź"]);
        assert_eq!(nodes_in("a.xml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), ["Łódź"]);
    });
}

#[test]
fn utf8_under_another_declaration_is_reported() {
    let warnings = [
        "a.xml:3: the file declares the encoding `ISO-8859-2`, but was read as the UTF-8 that it seems to be; make it say \
         `UTF-8`",
        "b.xml:3: read this as `latin1`, as the file declares, but it looks like UTF-8; save all of the file in one encoding",
    ];
    expect_warnings(&warnings, || {
        assert_eq!(nodes_in("a.xml", padded("ISO-8859-2", 70_000, "Łódź".as_bytes())), ["Łódź"]);
        assert_eq!(nodes_in("b.xml", declaring("latin1", b"\xe9 \xc3\xa9")), ["é Ã©"]);
        let error = error_in("c.xml", declaring("latin1", &["é".repeat(100_000).as_bytes(), b"\xe9"].concat()));
        assert!(error.starts_with("c.xml:3: the file declares `latin1` and starts as UTF-8, but is not"), "{error}");
    });
}

#[test]
fn the_driver_learns_which_files_need_the_feature() {
    quietly(|| {
        assert!(needs_encodings(file("a.xml", declaring("Shift_JIS", b"a"))));
        assert!(needs_encodings(file("a.gexf.gz", gzip(declaring("koi8-r", b"a")))));
        assert!(!needs_encodings(file("b.xml", declaring("ISO-8859-1", b"\xe9"))));
        assert!(!needs_encodings(file("c.xml", "<?xml version='1.0'?><graphml encoding='gbk'/>")));
        assert!(!needs_encodings("absent.xml") && !needs_encodings("."));
    });
}

#[test]
#[cfg(not(feature = "encodings"))]
fn other_encodings_say_how_to_get_them() {
    quietly(|| {
        for text in [padded("ISO-8859-2", 200_000, b"\xa3"), declaring("ISO-2022-JP", b"\x1b$BEl\x1b(B")] {
            let error = error_in("a", text);
            assert!(error.starts_with("a:1: this program was built without the encoding `ISO-"), "{error}");
            assert!(error.contains("`plog run --formats encodings`"), "{error}");
        }
    });
}

#[test]
#[cfg(feature = "encodings")]
fn other_encodings_are_decoded() {
    quietly(|| {
        for (encoding, bytes, name) in [
            ("ISO-8859-2", &b"\xa3\xf3d\xbc"[..], "Łódź"),
            ("cp1251", b"\xcc\xe8\xf0", "Мир"),
            ("Shift_JIS", b"\x93\x8c\x8b\x9e\x95\x5c", "東京表"),
            ("euc_kr", b"\xbc\xad\xbf\xef", "서울"),
            ("GBK", b"\xb1\xb1\xbe\xa9", "北京"),
            ("ISO-2022-JP", b"\x1b$BEl5~\x1b(B", "東京"),
        ] {
            assert_eq!(nodes_in("a.xml", declaring(encoding, bytes)), [name]);
        }
        // With an odd length, some block ends within a character.
        assert_eq!(nodes_in("a.xml", declaring("sjis", &b"\x93\x8c-".repeat(100_000))), ["東-".repeat(100_000)]);
        let error = error_in("a.xml", declaring("Shift_JIS", b"\x93 "));
        assert!(error.starts_with("a.xml:3: these bytes are not `Shift_JIS`"), "{error}");
        let error = error_in("a.xml", declaring("runes", b"a"));
        assert!(error.starts_with("a.xml:1: the file declares the unknown encoding `runes`"), "{error}");
    });
}
