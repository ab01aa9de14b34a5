//! The README and the manual say what is true.
//!
//! | A block marked | Must |
//! |---|---|
//! | `plog` | compile without a warning, and be formatted |
//! | `console` | show just what its `$` commands print on a terminal; they must succeed unless that is an error |
//!
//! A block that is marked like `csv roads.csv` is also saved under that name, for the commands that follow it on the page.

use std::fs;
use std::path::PathBuf;

use plog_front::builtins::catalogue;

use crate::support::{Finish, plog, repository};

struct Block {
    language: String,
    file_name: Option<String>,
    text: String,
}

fn pages() -> Vec<(PathBuf, Vec<Block>)> {
    let manual = fs::read_dir(repository().join("docs")).unwrap().map(|page| page.unwrap().path());
    let paths = manual.chain([repository().join("README.md")]).filter(|path| path.extension().unwrap() == "md");
    paths.map(|path| (path.clone(), blocks(&fs::read_to_string(path).unwrap()))).collect()
}

fn blocks(page: &str) -> Vec<Block> {
    let block = |fenced: &str| {
        let (marks, text) = fenced.split_once('\n').unwrap();
        let mut marks = marks.split_whitespace().map(str::to_owned);
        let language = marks.next().unwrap_or_else(|| panic!("this block does not name its language:\n{text}"));
        Block { language, file_name: marks.next(), text: format!("{text}\n") }
    };
    page.split("\n```").skip(1).step_by(2).map(block).collect()
}

#[test]
fn samples_compile_and_are_formatted() {
    let mut checked = 0;
    for (page, blocks) in pages() {
        for sample in blocks.iter().filter(|block| block.language == "plog") {
            let outcome = plog().args(["check", "-"]).finish_with_input(sample.text.as_bytes());
            assert_eq!((outcome.status, outcome.messages.as_str()), (Some(0), ""), "in {}", page.display());
            plog().arg("-a").finish_with_input(sample.text.as_bytes()).assert_prints(&sample.text);
            checked += 1;
        }
    }
    assert!(checked > 10, "the samples were not found");
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    use crate::support::{Project, run_on_terminal};

    let mut failures = Vec::new();
    let mut checked = 0;
    for (page, blocks) in pages() {
        let project = Project::new();
        std::os::unix::fs::symlink(repository().join("examples"), project.path("examples")).unwrap();
        for Block { language, file_name, text } in blocks {
            file_name.inspect(|name| project.write(name, &text));
            for step in format!("\n{text}").split("\n$ ").skip(1).filter(|_| language == "console") {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                let mut shell = project.shell(command);
                shell.env("TERM", "dumb").env("NO_COLOR", "1");
                let (status, shown) = run_on_terminal(shell);
                let shows_an_error = expected.lines().any(|line| line.starts_with("error: "));
                let ends_as_shown = if shows_an_error { matches!(status, Some(1..=3)) } else { status == Some(0) };
                if !ends_as_shown || shown.trim_end() != expected.trim_end() {
                    failures.push(format!("{}: `{command}` ends with {status:?}, and shows:\n{shown}", page.display()));
                }
                checked += 1;
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(checked > 10, "the commands were not found");
}

#[test]
fn the_picture_is_what_its_example_draws() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = folder.path().join("pairings.svg");
    let arguments = ["run", "communities.plg", "data/pairings.dot"];
    plog().current_dir(repository().join("examples")).args(arguments).arg(&drawn).finish().expect_output();
    assert!(fs::read(drawn).unwrap() == fs::read(repository().join("docs/pairings.svg")).unwrap(), "draw it again");
}

#[test]
fn every_built_in_function_is_described() {
    let read = |page| fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let functions = read("built-ins.md");
    let algorithms = read("algorithms.md");
    let mut checked = 0;
    for entry in catalogue() {
        let is_listed =
            |call: &String| [&functions, &algorithms].iter().any(|page| page.contains(&format!("`{call}`")));
        assert!(entry.calls.iter().all(is_listed), "the manual lacks one of {:?}", entry.calls);
        checked += entry.calls.len();
    }
    assert!(checked > 50, "the functions were not found");
}

#[test]
fn the_grammar_for_editors_knows_which_functions_take_options() {
    let text = fs::read_to_string(repository().join("editors/vscode/plog.tmLanguage.json")).unwrap();
    let functions = plog_front::builtins::BuiltinFunction::ALL.iter().filter(|function| function.options().is_some());
    let mut names: Vec<_> = functions.map(|function| function.name).collect();
    names.sort_unstable();
    assert!(text.contains(&format!("({})", names.join("|"))), "no rule lists {names:?}");
}

#[test]
fn the_grammar_for_editors_has_every_word() {
    let text = fs::read_to_string(repository().join("editors/vscode/plog.tmLanguage.json")).unwrap();
    let grammar: serde_json::Value = serde_json::from_str(&text).unwrap();
    let rules = grammar["patterns"].as_array().unwrap().iter().filter_map(|rule| rule["match"].as_str());
    let rules = rules.collect::<String>().replace("\\b", " ");
    let known: Vec<_> = rules.split(|character: char| !character.is_ascii_alphabetic()).collect();
    assert!(plog_front::words().count() > 20, "the words were not found");
    assert_eq!(plog_front::words().filter(|word| !known.contains(word)).collect::<Vec<_>>(), [""; 0]);
}
