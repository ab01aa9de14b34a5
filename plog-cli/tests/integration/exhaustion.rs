//! Programs that use up ids, the stack or the memory end with an error that says so.

use std::process::Command;

use crate::support::{Batch, Finish, Member, Outcome, Project};

const OUT_OF_IDS: &str = "func main(int mode) {
    graph G;
    while mode == 0 { node n; G { n; del n; } }
    while mode == 1 { edge e; e.seen = 1; }
    while mode == 2 { G { a x-> b; del a x-> b; } }
}";

const GREEDY: &str = r#"func fat(int depth, string a, string b) return string {
    string list parts = [a, b, a, b, a, b, a, b, a, b, a, b];
    return format("%v %v %v %v %v %v", fat(depth + 1, a, b), depth, a, b, parts, a + b + a + b + a + b + a + b);
}
func thin(int depth) return int { return thin(depth + 1) + 1; }
func main(int mode) {
    int total = 0;
    if mode == 0 { thin(0); }
    if mode == 1 { fat(0, "", ""); }
    if mode == 2 { parallel for int i in 0..40000 { if i > 100 { total += length(fat(0, "", "")); } } }
    string text = "more";
    while true { text += text; }
}"#;

#[test]
fn running_out_of_ids_is_an_error_at_the_statement_that_needs_one() {
    let project = Project::new();
    project.write("ids.plg", OUT_OF_IDS);
    let member = Member { name: "ids".to_owned(), path: &project.path("ids.plg"), flags: &[] };
    let batch = Batch::with_small_thresholds("ids", 0, [member].into_iter());
    for (mode, what, position) in
        [("0", "nodes", "ids.plg:3:"), ("1", "edges", "ids.plg:4:"), ("2", "edges", "ids.plg:5:27")]
    {
        let outcome = batch.command("ids").unwrap().arg(mode).finish();
        outcome.assert_fails(3, &format!("a program can make at most 100000 {what}")).assert_says(position);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn endless_recursion_and_growth_are_errors_within_three_gigabytes() {
    let project = Project::new();
    project.write("greedy.plg", GREEDY);
    project.plog(&["build", "greedy.plg"]).finish().assert_prints("");
    let run = |mode, limit_kibibytes| -> Outcome {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", r#"ulimit -v "$1" && exec "$0" "$2""#])
            .arg(project.path("greedy"))
            .args([limit_kibibytes, mode]);
        shell.env("RAYON_NUM_THREADS", "8").finish()
    };
    for mode in ["0", "1", "2"] {
        run(mode, "3000000").assert_fails(3, "the recursion is too deep: it has not ended");
    }
    // Growth takes all that it is allowed.
    run("3", "1000000").assert_fails(3, "error: the program has run out of memory");
}
