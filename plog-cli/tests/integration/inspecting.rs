//! `plog inspect`: what it shows, and that its program and its commands work.

use crate::support::{Finish, Project};

fn report(project: &Project, arguments: &[&str]) -> String {
    project.plog(&["inspect"]).args(arguments).finish().expect_output()
}

/// The lines under a heading, less their indentation.
fn section(report: &str, heading: &str) -> String {
    let lines = report.lines().skip_while(|line| !line.starts_with(heading)).skip(1);
    let indented = lines.map_while(|line| if line.is_empty() { Some(line) } else { line.strip_prefix("    ") });
    format!("{}\n", indented.collect::<Vec<_>>().join("\n").trim_end())
}

#[track_caller]
fn assert_compiles(project: &Project, report: &str) {
    project.plog(&["check", "-"]).finish_with_input(section(report, "Program").as_bytes()).assert_prints("");
}

#[test]
fn the_program_loads_the_file() {
    let project = Project::new();
    let headings = "paid \\ by|to|First Name|in|2019|Age|age|a b|a-b|time|Kind";
    project.write("my pay.txt", &format!("{headings}\nAnn|Ben|A|1|2|3|x|4|5|2012-01-03|1\nAnn|Ben|B|1|2|3|y|4|5||2\n"));
    let report = report(&project, &["my pay.txt", "--source", "paid \\ by", "--target", "2", "--separator", "|"]);
    let program = section(&report, "Program");
    assert!(program.contains(r#"load("my pay.txt", G, source = "paid \\ by", target = 2, separator = "|");"#), "{report}");
    let reading = r#"for edge e in a e:-> b in G { print("%s %d %d %s\n", e.first_name, e.in_, e.Age, e.age); } }"#;
    project.write("pay.plg", &format!("{} {reading}", program.trim_end().strip_suffix('}').unwrap()));
    project.plog(&["run", "pay.plg"]).finish().assert_prints("2 nodes, 2 edges\nA 1 3 x\nB 1 3 y\n");
}

#[test]
fn every_word_of_the_language_may_be_a_heading_or_a_kind() {
    let project = Project::new();
    let words: Vec<_> = plog_front::words().chain(["G", "main", "print", "weight", "two words"]).collect();
    let rows: String = words.iter().map(|word| format!("{word},{word}{}\n", ",1".repeat(words.len()))).collect();
    project.write("g/nodes.csv", &format!("id,:LABEL,{}\n{rows}", words.join(",").replace(",kind,", ",sort,")));
    let report = report(&project, &["g", "--all"]);
    assert!(report.contains(" while_,") && report.contains("`two words`"), "{report}");
    assert_compiles(&project, &report);
}

#[cfg(unix)]
#[test]
fn the_next_commands_carry_the_flags() {
    let project = Project::new();
    project.write("it's.csv", "-x\tpaid to\nAnn\tBen\n");
    let flags = ["--source=-x", "--target", "paid to", "--separator", "\t", "--undirected", "--repeats", "keep"];
    let commands = section(&report(&project, &[&["it's.csv"][..], &flags].concat()), "Next");
    let (query, picture) = commands.split_once('\n').unwrap();
    let spelt = "--source=-x --target 'paid to' --undirected --separator tab --repeats keep";
    let ranking = "'n order by n.pagerank desc limit 10' --compute pagerank --show 'n, n.pagerank'";
    assert_eq!(query, format!(r"plog query 'it'\''s.csv' {ranking} {spelt}"));
    project.shell(picture).finish().assert_prints("");
    assert!(project.read("it's.svg").contains(">Ben<"));
}

#[test]
fn a_table_of_nodes_is_a_doubt_until_it_has_a_key() {
    let project = Project::new();
    project.write("people.csv", "name,age\nAnn,3\nBen,4\n");
    assert!(section(&report(&project, &["people.csv"]), "Doubts").contains("say `--key name`"));
    let report = report(&project, &["people.csv", "--key", "name"]);
    assert!(report.contains("Doubts: none") && report.contains(r#"load_nodes("people.csv", G, key = "name");"#), "{report}");
    assert_compiles(&project, &report);
}

#[test]
fn a_file_that_cannot_be_loaded_is_shown() {
    let text = format!("from,to\n{}a,\u{1b}[2J,c\n", "a,b\n".repeat(20));
    let outcome = Project::new().plog(&["inspect", "-"]).finish_with_input(text.as_bytes());
    assert_eq!(outcome.status, Some(1));
    outcome.assert_says("error: /dev/stdin:22: ");
    assert!(outcome.output.starts_with("/dev/stdin cannot be loaded. It starts:\n     1 | from,to\n"), "{}", outcome.output);
    assert!(outcome.output.ends_with("    ...\n    22 | a,\\u{1b}[2J,c\n"), "{}", outcome.output);
}

#[test]
fn no_control_character_is_printed() {
    let project = Project::new();
    project.write("g/\u{7}n.csv", "id,kind,\"x\n\u{1b}\",\"1\r\"\n\u{1b}a,\"k\nfunc\",\u{9b}\u{202e},1\n");
    project.write("g/e.csv", "from,to,label\n\u{1b}a,b,\u{1b}[31m\n");
    for arguments in [&["g"][..], &["g/\u{7}n.csv", "--key", "x\n\u{1b}"]] {
        let report = report(&project, arguments);
        let is_raw = |character: char| character != '\n' && (character.is_control() || character == '\u{202e}');
        assert!(!report.contains(is_raw), "{report:?}");
        assert_compiles(&project, &report);
    }
}

#[test]
fn long_lists_are_cut_short_unless_all_is_asked_for() {
    let project = Project::new();
    let headings: String = (0..500).map(|number| format!("c{number}x,")).collect();
    let rows: String = (0..500).map(|number| format!("{}a,b,label{number}\n", "1,".repeat(500))).collect();
    project.write("wide.csv", &format!("{headings}from,to,label\n{rows}"));
    let short = report(&project, &["wide.csv"]);
    assert!(short.lines().count() < 100 && short.lines().all(|line| line.len() <= 125), "{short}");
    assert!(short.contains("501  from") && !short.contains("c499x") && !short.contains("label499"), "{short}");
    assert_compiles(&project, &short);
    let full = report(&project, &["wide.csv", "--all"]);
    assert!(full.contains("c499x;") && full.contains("label499 (1)"));

    (0..30).for_each(|number| project.write(&format!("many/t{number}.csv"), "from,to,km\na,b,1\nb,c,\n"));
    let folder = report(&project, &["many"]);
    assert!(folder.contains("    t29.csv, 2 edges: from (source), to (target), km (int, 1 missing)\n"), "{folder}");
}
