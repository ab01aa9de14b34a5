//! Reading SIF.

use crate::support::*;

#[test]
fn a_line_is_a_lone_node_or_a_source_a_label_and_targets() {
    quietly(|| {
        assert_eq!(graph_in("a.sif", " a  pp b c\n\nd\n"), ["a", "b", "c", "d", "a pp-> b", "a pp-> c"]);
        assert_eq!(nodes_in("a.sif", "a pp b\nd\n"), ["a", "b", "d"]);
        let text = "x y\t\t\na b\tis a\t\tc \t\nc\t\td\n";
        assert_eq!(graph_in("a.sif", text), ["x y", "a b", "c", "d", "a b is a-> c", "c link-> d"]);
    });
}

#[test]
fn a_late_tab_decides_for_every_line() {
    let warning = "a.sif:1: took 20000 lines of several words for a lone node, because line 20001 has a tab; \
                   use tabs on every line or on none";
    expect_warnings(&[warning], || {
        let text = "a pp b\n".repeat(20_000) + "c\tpp\ta pp b";
        assert_eq!(graph_in("a.sif", text), ["a pp b", "c", "c pp-> a pp b"]);
    });
}

#[test]
fn a_table_that_passes_for_sif_is_reported() {
    quietly(|| {
        assert!(error_in("a.sif", "a pp b\nb c").starts_with("a.sif:2: `b c` has two cells"));
        for (text, part) in [
            ("source type target", "may be a header"),
            ("# made by hand", "SIF has no comments"),
            ("\n", "has no rows"),
            ("a,pp,b", "with `,`, `;` or `|`"),
            ("\"a\" pp \"b\"", "SIF has no quoting"),
            ("a pp b 0.5", "SIF has no weights"),
        ] {
            let Program { graph, graphs, props, io } = &mut Program::new();
            plog_files::load(file("a.sif", text), None, graph, graphs, props, io).unwrap();
            let warnings = io.take_warnings();
            assert!(matches!(&warnings[..], [warning] if warning.contains(part)), "{warnings:?}");
        }
    });
}
