//! Deep programs are refused, and those just within the limit translate to PLOG that is within it too.

use plog_front::{Options, Purpose};

use crate::translate;

/// For each way to nest: the language, what goes before, what opens a level, the middle, what closes one, and the rest.
const NESTS: [[&str; 6]; 14] = [
    ["gal", "int main() { int a; a = ", "(", "1", ")", "; }"],
    ["gal", "int main() { int a; a = ", "!", "a", "", "; }"],
    ["gal", "int main() { int a; a = ", "", "a", " < a", "; }"],
    ["gal", "int main() { int a; ", "a = ", "1", "", "; }"],
    ["gal", "int main() { int a; ", "if (a = 1) { ", "a++;", " }", " }"],
    ["gal", "int main() { ", "while (1) ", "break;", "", " }"],
    ["sm", "void DFA main() { stack<int> s; start { ", "s.push(", "s.pop()", ")", "; return; } }"],
    ["sm", "void DFA main() { float f; start { f = f", "", "", " / f", "; return; } }"],
    ["sm", "void DFA main() { start { print(", "!", "1", "", "); return; } }"],
    ["yagl", "func main() { ", "{ ", "print(1);", " }", " }"],
    ["yagl", "func main() { ", "-", "1", "", "; }"],
    ["yagl", "func main() { ", "print(", "1", ")", "; }"],
    ["iit", "", "DO ", "STOP", " END", ""],
    ["iit", "INTEGER N N <- ", "INT ", "1", "", ""],
];

fn nest([_, before, open, middle, close, rest]: [&str; 6], depth: usize) -> String {
    format!("{before}{}{middle}{}{rest}", open.repeat(depth), close.repeat(depth))
}

/// With the stack that the front end asks for.
fn run(test: fn()) {
    std::thread::Builder::new().stack_size(8 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn what_is_nested_too_deeply_is_refused() {
    run(|| {
        for way in NESTS {
            let diagnostics = translate(way[0], &nest(way, 20_000)).diagnostics;
            assert_eq!(diagnostics[0].message, "this is nested more than 200 deep", "{way:?}");
        }
    });
}

#[test]
fn what_is_nested_almost_too_deeply_is_translated() {
    run(|| {
        for way in NESTS {
            let translation = translate(way[0], &nest(way, 185));
            assert_eq!(translation.text().err(), None, "{way:?}");
            assert_eq!(translation.check(Options { purpose: Purpose::Run, files: true }).diagnostics, [], "{way:?}");
        }
    });
}

#[test]
fn a_long_chain_of_branches_is_not_nested() {
    let branches = "else if (a = a - 1) print(a); ".repeat(1000);
    assert_eq!(translate("gal", &format!("int main() {{ int a; if (a) ; {branches} }}")).text().err(), None);
}

#[test]
fn what_concurrent_writes_out_is_bounded() {
    let padding = " ".repeat(20_000);
    let calls = "a(), ".repeat(100);
    let text = format!(
        "void DFA a() {{ start {{ {padding} return; }} }} void DFA main() {{ start {{ concurrent({calls}); return; }} }}"
    );
    assert!(translate("sm", &text).diagnostics[0].message.contains("more than 1 MiB"));
}
