//! Writes the part of a program that saves a graph and loads it again, with options.
//!
//! The file is in the current folder, so each run needs a folder of its own.

use crate::support::Rng;

/// One program in this many has a round trip.
const ODDS: u64 = 4;
const SAVE_OPTIONS: &[&str] = &["", ", raw = true", ", raw = edge_count(original) % 2 == 0"];
/// None of these contradicts another, or a file that `save` wrote.
const LOAD_OPTIONS: &[&[&str]] = &[
    &[r#"source = "target", target = "source""#, "target = 1, source = 1 + 1", r#"source = lower("SOURCE")"#],
    &["label_column = 3", r#"label_column = "la" + "bel""#],
    &["undirected = true", "undirected = is_undirected(original)"],
    &[r#"kind = "Copy""#, r#"source_kind = "From", target_kind = string(node_count(original))"#],
    &[r#"format = "csv""#, r#"separator = ",""#, "header = true", "skip = edge_count(copy)", "trim = false"],
];

/// The function `round_trip(graph)`, for the seeds that have one. Its choices leave those of the rest of the program alone.
pub fn function(seed: u64) -> Option<String> {
    if !seed.is_multiple_of(ODDS) {
        return None;
    }
    let mut rng = Rng(seed);
    let save_options = rng.pick(SAVE_OPTIONS);
    let mut load_options = String::new();
    for choices in LOAD_OPTIONS {
        if rng.one_in(2) {
            load_options.insert_str(0, &format!(", {}", rng.pick(choices)));
        }
    }
    let label = rng.pick(&["", "", r#""copied", "#]);
    let label = if load_options.contains("label_column") { "" } else { label };
    Some(format!(
        r#"
func round_trip(graph original) {{
    save("round_trip.csv", original{save_options});
    graph copy;
    load("round_trip.csv", {label}copy{load_options});
    print("%v\n", [string(each) for edge each in copy order by string(each)]);
}}
"#
    ))
}
