//! Includes, encodings, positions, and the drawing of awkward source text.

use plog_front::{FileId, Position, Sources, Span};

use crate::support::{CHECK, Folder, compile, compile_with, rendered};

#[test]
fn a_file_is_included_once_relative_to_its_includer() {
    let folder = Folder(&[
        ("main.plg", "never read again"),
        ("lib/a.plg", r#"include "b.plg"; include "../main.plg"; func a() { b(); }"#),
        ("lib/b.plg", r#"include "a.plg"; func b() { }"#),
    ]);
    let compilation = compile_with(r#"include "lib/a.plg"; include "lib/b.plg"; func main() { a(); }"#, &folder, CHECK);
    assert_eq!(rendered(&compilation), "");
    let names: Vec<_> = compilation.sources.files().iter().map(|file| &*file.name).collect();
    assert_eq!(names, ["main.plg", "lib/a.plg", "lib/b.plg"]);
}

#[test]
fn an_error_can_span_two_files() {
    let folder = Folder(&[("util.plg", "\nfunc twice(int n) return int { return 2 * n; }")]);
    insta::assert_snapshot!(rendered(&compile_with("include \"util.plg\";\nfunc main() { twice(); }", &folder, CHECK)));
}

#[test]
fn awkward_text_is_drawn_in_its_place() {
    let padding = "/* é */ ".repeat(500);
    let long_line = format!("func main() {{ int a; {padding} int a; {padding} }}");
    let sources: [&[u8]; 7] = [
        b"include \"missing.plg\";",
        b"// fine\nstring s = \"caf\xE9\";",
        "\u{feff}int a = true;".as_bytes(),
        b"int a = 1\r\nint b = 2;\r\n",
        b"\tint \x1b\x00 a;",
        "string s = \"日本語\" +\n\n".as_bytes(),
        long_line.as_bytes(),
    ];
    insta::assert_snapshot!(sources.map(|source| rendered(&compile(source))).join("\n\n"));
}

#[test]
fn positions_count_characters() {
    let text = format!("first\n{}x\n", "é".repeat(1000));
    let offsets = [0, 6, text.len() - 2, text.len()];
    let mut sources = Sources::default();
    sources.add("a.plg".into(), "a.plg".into(), text);
    let positions = offsets.map(|offset| sources.position(Span::new(FileId(0), offset..offset)));
    assert_eq!(positions, [(1, 1), (2, 1), (2, 1001), (3, 1)].map(|(line, column)| Position { line, column }));
}
