//! Generated code allows a lint only by name, and only if a PLOG program can cause it.

use crate::emitted_module::host;
use crate::support::{Finish, plog};

fn emit(flags: &[&str]) -> String {
    let outcome = plog().args(["emit-rust", "-"]).args(flags).finish_with_input(include_bytes!("lints.plg"));
    // It is a list parameter that is never used which causes `ptr_arg`, and Clippy spares one called `_deep`.
    let warnings: Vec<_> = outcome.messages.lines().filter(|line| line.starts_with("warning")).collect();
    assert_eq!((outcome.status, warnings), (Some(0), vec!["warning: the parameter `deep` is never used"]));
    outcome.output
}

/// The first `#![allow(...)]` of some Rust, and the lints in it.
fn allowances(rust: &str) -> (&str, Vec<&str>) {
    let start = rust.find("#![allow(").unwrap();
    let attribute = &rust[start..start + rust[start..].find(")]").unwrap() + 2];
    let names = attribute["#![allow(".len()..attribute.len() - 2].split(',').map(str::trim);
    (attribute, names.filter(|name| !name.is_empty()).collect())
}

#[test]
fn each_allowed_lint_is_one_that_a_program_can_cause() {
    let module = emit(&["--module"]);
    let (attribute, allowed) = allowances(&module);
    let program = emit(&[]);
    let (_, allowed_in_a_program) = allowances(&program);
    assert!(allowed_in_a_program.iter().all(|lint| allowed.contains(lint)));

    // Some lints spare what a library exports, and others look only at that.
    let host = host("host-of-lints", "2024");
    let library = |module: &str| format!("pub mod exported {{\n{module}}}\nmod private {{\n{module}}}\n");
    host.write("src/lib.rs", &library(&module));
    host.lint().unwrap_or_else(|log| panic!("{log}"));

    host.write("src/lib.rs", &library(&module.replace(attribute, "")));
    let log = host.lint().unwrap_err();
    let is_reported =
        |lint: &str| log.contains(&format!("#[allow({lint})]")) || log.contains(&format!("#[deny({lint})]"));
    let needless: Vec<&str> = allowed.into_iter().filter(|lint| !is_reported(lint)).collect();
    assert_eq!(needless, [""; 0], "{log}");
}
