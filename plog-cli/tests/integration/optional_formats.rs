//! Which of the formats that are slow to compile `plog` builds into a program.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::support::{Batch, Finish, Mock, Project};

const LOADS_ARGUMENT: &str = "func main(graph G) { print(\"%d\", edge_count(G)); }\n";
const NONE: [&str; 0] = [];

#[test]
fn an_argument_brings_its_format() {
    for (argument, expected) in [
        ("roads.csv", &NONE[..]),
        ("parquet/roads.csv", &NONE),
        ("roads.parquet.csv", &NONE),
        ("roads.parquet", &["parquet"]),
        ("ROADS.Parquet.GZ", &["parquet"]),
        ("old/roads.xlsx", &["xlsx"]),
    ] {
        assert_eq!(features_for(&loader(), &["run", "loader.plg", argument]), expected, "{argument}");
    }
}

#[test]
fn a_literal_brings_its_format() {
    for (statement, expected) in [
        (r#"save(folder + "/out.parquet", G);"#, &["parquet"][..]),
        (r#"save(format("%s.parquet", folder), G);"#, &["parquet"]),
        (r#"string kind = "xlsx"; load(folder + "." + kind, G);"#, &["xlsx"]),
        (r#"load("in.xlsx", G); save("out.parquet", G);"#, &["parquet", "xlsx"]),
        (r#"/* not "in.xlsx" */ load(folder + "/" + "in.csv", G); print("no .parquet");"#, &NONE),
    ] {
        let mock = Mock::new();
        mock.project.write("saver.plg", &format!("func main(string folder) {{ graph G; {statement} }}\n"));
        assert_eq!(features_for(&mock, &["build", "saver.plg"]), expected, "{statement}");
    }
}

#[test]
fn a_folder_brings_parquet_only_if_a_load_would_read_it() {
    for (files, expected) in [
        (&["a.parquet", "notes.txt", "old/b.csv"][..], &["parquet"][..]),
        (&["person/part-0.parquet", ".cache/b.csv"], &["parquet"]),
        (&["a.parquet", "b.csv.gz"], &NONE),
        (&["b.csv", "old/a.parquet"], &NONE),
        (&["new/a.parquet", "old/b.tsv"], &NONE),
        (&["a.xlsx", "b.csv"], &["xlsx"]),
    ] {
        let mock = loader();
        files.iter().for_each(|file| mock.project.write(&format!("data/{file}"), ""));
        assert_eq!(features_for(&mock, &["run", "loader.plg", "data"]), expected, "{files:?}");
    }
}

#[test]
fn a_folder_that_links_to_itself_is_not_searched_for_ever() {
    let mock = loader();
    mock.project.write("data/inner/a.parquet", "");
    for link in ["data/again", "data/inner/again"] {
        std::os::unix::fs::symlink(mock.project.path("data"), mock.project.path(link)).unwrap();
    }
    assert_eq!(features_for(&mock, &["run", "loader.plg", "data"]), ["parquet"]);
}

#[test]
fn xml_brings_the_encodings_only_if_it_declares_a_rare_one() {
    for (encoding, expected) in [("UTF-8", &NONE[..]), ("Shift_JIS", &["encodings"])] {
        let mock = loader();
        mock.project.write("roads.graphml", &format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?><graphml/>"));
        assert_eq!(features_for(&mock, &["run", "loader.plg", "roads.graphml"]), expected);
    }
}

#[test]
fn the_flag_adds_formats_but_after_the_file_it_is_the_programs() {
    assert_eq!(features_for(&loader(), &["build", "loader.plg", "--formats", "xlsx,encodings"]), ["encodings", "xlsx"]);
    assert_eq!(features_for(&loader(), &["run", "--formats=xlsx", "loader.plg", "a.parquet"]), ["parquet", "xlsx"]);
    assert_eq!(features_for(&loader(), &["run", "loader.plg", "--formats=xlsx"]), NONE);
    loader().plog(&["build", "loader.plg", "--formats=orc"]).finish().assert_fails(2, "encodings, parquet, xlsx");
    loader().plog(&["emit-rust", "loader.plg", "--formats=xlsx"]).finish().assert_fails(2, "--crate");
}

#[test]
fn a_program_that_uses_no_files_gets_no_formats() {
    assert_eq!(features_for(&Mock::new(), &["run", "--formats=xlsx", "hello.plg", "a.parquet"]), NONE);
}

#[test]
fn each_choice_is_built_once_and_downloads_only_its_own_crates() {
    let mock = loader();
    let steps = |argument| {
        mock.project.write("calls", "");
        mock.plog(&["run", "loader.plg", argument]).finish().assert_prints(Mock::OUTPUT);
        mock.steps()
    };
    for (argument, has_parquet, has_calamine) in
        [("a.parquet", true, false), ("a.csv", false, false), ("a.xlsx", false, true)]
    {
        assert_eq!(steps(argument), ["fetch", "build", "rustc"]);
        let workspace = mock.project.list(Mock::BUILDS).into_iter().find(|name| name.starts_with("workspace")).unwrap();
        let lock_file = mock.project.read(&format!("{}/{workspace}/Cargo.lock", Mock::BUILDS));
        assert_eq!(
            (lock_file.contains("\"parquet\""), lock_file.contains("\"calamine\"")),
            (has_parquet, has_calamine)
        );
    }
    for argument in ["b.parquet", "b.csv", "b.xlsx"] {
        assert_eq!(steps(argument), NONE);
    }
}

/// If this fails after an update of the dependencies, see `OPTIONAL_DEPENDENCIES` in the build script.
#[test]
fn cargo_accepts_the_lock_file_of_every_choice() {
    let crates = [("encodings", "encoding_rs"), ("parquet", "parquet"), ("xlsx", "calamine")];
    let project = Project::new();
    project.write("loader.plg", LOADS_ARGUMENT);
    for choice in 0..1 << crates.len() {
        let chosen = crates.iter().enumerate().filter(|(index, _)| choice >> index & 1 == 1);
        let formats: Vec<_> = chosen.map(|(_, (format, _))| *format).collect();
        let flags = formats.iter().map(|format| format!("--formats={format}"));
        project.plog(&["emit-rust", "loader.plg", "--crate", "out"]).args(flags).finish().assert_prints("");

        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--format-version=1", "--frozen", "--filter-platform=host-tuple"]);
        let outcome =
            cargo.env("CARGO_TARGET_DIR", env!("CARGO_TARGET_TMPDIR")).current_dir(project.path("out")).finish();
        assert_eq!((outcome.status, outcome.messages.as_str()), (Some(0), ""), "{formats:?}");
        let metadata: Value = outcome.output.parse().unwrap();
        let is_library = |node: &&Value| node["id"].as_str().unwrap().contains("/plog-files#");
        let library = metadata["resolve"]["nodes"].as_array().unwrap().iter().find(is_library).unwrap();
        assert_eq!(library["features"], Value::from(formats.clone()));

        let lock_file = fs::read_to_string(project.path("out/Cargo.lock")).unwrap();
        for (format, name) in crates {
            let is_needed = formats.contains(&format) || name == "encoding_rs" && formats.contains(&"xlsx");
            assert_eq!(lock_file.contains(&format!("name = \"{name}\"")), is_needed, "{name} with {formats:?}");
        }
    }
}

#[test]
fn a_program_without_a_format_says_how_to_get_it() {
    let project = Project::new();
    let source = r#"func main(string start, string end) {
        graph G;
        if (start == "new.par") { save(start + end, G); } else { load(start + end, G); }
    }"#;
    project.write("joiner.plg", source);
    project.write("roads.parquet", "PAR1");
    project.write("roads.xlsx", "PK");
    for (start, end, format) in
        [("roads.par", "quet", "parquet"), ("roads.xl", "sx", "xlsx"), ("new.par", "quet", "parquet")]
    {
        let outcome = project.plog(&["run", "joiner.plg", start, end]).finish();
        outcome.assert_fails(3, &format!("`plog run --formats {format}`")).assert_says("of plog-lang");
    }
    assert!(!project.path("new.parquet").exists());
}

#[test]
fn a_program_with_parquet_loads_what_it_saves() {
    let project = Project::new();
    let source = r#"prop float km;
    func main() {
        graph G;
        graph H;
        load("roads.csv", G);
        save("roads.parquet", G);
        load("roads.parquet", H);
        for edge e in H { print("%v %v", e, e.km); }
    }"#;
    project.write("copier.plg", source);
    project.write("roads.csv", "source,target,label,km\nOslo,007,road,1.5\n");
    let batch = Batch::build("copier", [("copier", project.path("copier.plg").as_path())]);
    batch.command("copier").unwrap().current_dir(project.path(".")).finish().assert_prints("Oslo road-> 007 1.5");
}

fn loader() -> Mock {
    let mock = Mock::new();
    mock.project.write("loader.plg", LOADS_ARGUMENT);
    mock
}

/// The features with which a command has cargo build the file library.
#[track_caller]
fn features_for(mock: &Mock, command: &[&str]) -> Vec<String> {
    let outcome = mock.plog(command).finish();
    assert_eq!(outcome.status, Some(0), "{}", outcome.messages);
    let calls = mock.project.read("calls");
    calls.split_whitespace().filter_map(|word| word.strip_prefix("--features=plog-files/")).map(str::to_owned).collect()
}
