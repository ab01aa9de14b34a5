//! The tests' own batches: their crates are bounded, and a broken program fails no other.

use crate::support::{Batch, Finish, MAX_CRATE_BYTES, MAX_CRATE_MODULES, Module, split_into_crates};

/// A program that runs `statements`, and then prints its name.
fn module(name: &str, statements: &str) -> Module {
    let body = format!("{statements}\nprint!({name:?});\nstd::process::ExitCode::SUCCESS");
    Module { program: name.to_owned(), rust: format!("fn main() -> std::process::ExitCode {{\n{body}\n}}\n") }
}

#[test]
fn a_rejected_program_gets_only_its_own_messages_and_the_rest_still_run() {
    let broken = [
        ("syntax", "let = 1;", "expected pattern"),
        ("types", "let _: u8 = \"one\";", "mismatched types"),
        ("macro", "assert_eq!(1, \"one\");", "can't compare"),
        ("warning", "let idle = 1;", "unused variable"),
        // The linker's message points at no source file.
        ("linker", "unsafe extern \"C\" { safe fn never_defined(); } never_defined();", "never_defined"),
    ];
    let mut modules = vec![module("first", ""), module("working", "")];
    modules.extend(broken.map(|(name, statements, _)| module(name, statements)));
    let batch = Batch::from_rust("broken-members", &modules);

    for (name, ..) in broken {
        let messages = batch.command(name).unwrap_err();
        for (other, _, message) in broken {
            assert_eq!(messages.contains(message), other == name, "{message:?}, for {name}:\n{messages}");
        }
    }
    for name in ["first", "working"] {
        batch.command(name).unwrap().finish().assert_prints(name);
    }
    assert_eq!(batch.lint(), [].into());
}

#[test]
fn every_crate_is_run_and_linted() {
    let needless = "let _ = 1_u8.clone();";
    let padding = format!("// {}", "x".repeat(MAX_CRATE_BYTES));
    let modules = [module("early", needless), module("clean", ""), module("large", &padding), module("late", needless)];
    let batch = Batch::from_rust("linted-members", &modules);

    let warnings = batch.lint();
    assert_eq!(warnings.keys().collect::<Vec<_>>(), ["early", "late"]);
    assert!(warnings.values().all(|messages| messages.matches("error: using `clone`").count() == 1), "{warnings:?}");
    for Module { program, .. } in &modules {
        batch.command(program).unwrap().finish().assert_prints(program);
    }
}

#[test]
fn a_crate_is_bounded_in_bytes_and_in_modules() {
    let crate_lengths = |sizes: &[usize]| {
        let sized = |(index, &size): (usize, _)| Module { program: index.to_string(), rust: " ".repeat(size) };
        let modules: Vec<_> = sizes.iter().enumerate().map(sized).collect();
        split_into_crates(&modules).iter().map(|modules| modules.len()).collect::<Vec<_>>()
    };
    assert_eq!(crate_lengths(&[1; MAX_CRATE_MODULES + 1]), [MAX_CRATE_MODULES, 1]);
    assert_eq!(crate_lengths(&[MAX_CRATE_BYTES - 1, 1, 1, MAX_CRATE_BYTES + 1, 1]), [2, 1, 1, 1]);
}
