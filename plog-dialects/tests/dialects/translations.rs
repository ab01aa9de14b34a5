//! What `plog translate` shows, beside its source.

use crate::translate;

fn beside(extension: &str, text: &str) -> String {
    format!("{text}\n\n-----\n\n{}", translate(extension, text).text().unwrap())
}

#[test]
fn assignments_move_out_of_expressions_in_order() {
    let text = "INTEGER B, RESULT\nWHILE (B <- B + 1) < 3 AND LG (RESULT <- B + (B <- 2)) RESULT <- ~RESULT * (B - 1)";
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(beside("iit", text)) });
}

#[test]
fn lists_are_copied_only_where_it_would_show() {
    let text = "list grown(list l) { append(l, 1); return l; }\nint size(list l) { return len(l); }\n\
        int main() { list a = [1]; list b = a; for (int i = 0; i < size(grown(a)); i++) { b[i] = i; } }";
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(beside("gal", text)) });
}

#[test]
fn a_dfa_is_a_loop_on_its_state() {
    let text = "void DFA count(int n) { start { n = n - 1; start <- n; done <- *; } done { return; } }\n\
        void DFA main() { start { concurrent(count(2)); return; } }";
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(beside("sm", text)) });
}

#[test]
fn a_parameter_that_is_never_used_is_marked() {
    let source = "int first(int kept, int spare) { return kept; } int main() { return first(1, 2); }";
    let text = translate("gal", source).text().unwrap();
    assert!(text.contains("int kept, int _spare"), "{text}");
}
