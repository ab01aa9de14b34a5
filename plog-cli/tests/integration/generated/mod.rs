//! Runs random programs with the optimisations on, off and partly on, on one thread and on four, and compares the results.
//!
//! | Variable | Sets |
//! |---|---|
//! | `PLOG_PROGRAMS` | how many programs |
//! | `PLOG_SEED` | the seed of the first; the others follow it |
//! | `PLOG_ORACLE` | another implementation to compare with, which takes `run FILE`; the programs then use no files |
//! | `PLOG_LINT` | if set at all, that Clippy must accept each program's Rust too |

mod aggregate;
mod assignment;
mod clause;
mod condition;
mod disturbance;
mod edit;
mod expression;
mod graph_type;
mod group;
mod head;
mod header;
mod idioms;
mod kind;
mod loops;
mod names;
mod operation;
mod parallel;
mod pattern;
mod program;
mod query_idioms;
mod record;
mod round_trip;
mod row_value;
mod shape;
mod statement;
mod subquery;
mod types;
mod unordered;
mod walk;
mod whole_graph;
mod writer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use plog_plan::PASSES;

use crate::support::{Batch, Finish, Member, Outcome, Rng, persistent_folder, plog};

const PROGRAMS_BY_DEFAULT: u64 = 40;
/// As many as are written, built and run together.
const PROGRAMS_IN_A_BATCH: usize = 50;
/// rustc spends most of a batch on one core.
const BATCHES_AT_ONCE: usize = 2;
/// As many of one program's answers as the statistics count, so that one query in a loop cannot outweigh all the others.
const QUERIES_COUNTED: usize = 10;
const RUN_TIME_ERROR: i32 = 3;

/// One way to compile a program.
struct Build {
    name: String,
    flags: Vec<String>,
}

#[derive(Debug, Default)]
struct Statistics {
    programs: usize,
    ended_in_an_error: usize,
    queries: usize,
    queries_that_matched: usize,
    failures: Vec<String>,
}

#[test]
fn random_programs_give_one_result_however_they_are_run() {
    let number = |name| env::var(name).ok().map(|text: String| text.parse::<u64>().unwrap());
    let first = number("PLOG_SEED").unwrap_or(0);
    let count = number("PLOG_PROGRAMS").unwrap_or(PROGRAMS_BY_DEFAULT);
    let seeds: Vec<u64> = (first..first + count).collect();
    let batches = Mutex::new(seeds.chunks(PROGRAMS_IN_A_BATCH));
    let statistics = Mutex::new(Statistics::default());
    let next = || batches.lock().unwrap().next();
    thread::scope(|scope| {
        for worker in 0..BATCHES_AT_ONCE.min(seeds.len().div_ceil(PROGRAMS_IN_A_BATCH)) {
            let statistics = &statistics;
            scope.spawn(move || std::iter::from_fn(next).for_each(|seeds| run_batch(worker, seeds, statistics)));
        }
    });
    let statistics = statistics.into_inner().unwrap();
    assert!(
        statistics.failures.is_empty(),
        "{}\n\n{} failed",
        statistics.failures.join("\n\n"),
        statistics.failures.len()
    );
    println!("{statistics:?}");
    if count >= PROGRAMS_BY_DEFAULT {
        assert!(2 * statistics.queries_that_matched > statistics.queries, "most queries should match something");
        assert!(
            (1..statistics.programs * 2 / 3).contains(&statistics.ended_in_an_error),
            "some should fail, and many should not"
        );
    }
}

#[test]
fn each_pass_changes_some_random_program() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("random.plg");
    let emit = |flags: &[&str]| {
        let outcome = plog().arg("emit-rust").args(flags).arg(&path).finish();
        assert_eq!(outcome.status, Some(0), "{}", outcome.messages);
        outcome.output
    };
    let mut idle: Vec<&str> = PASSES.iter().map(|pass| pass.name).collect();
    for seed in 0..PROGRAMS_BY_DEFAULT {
        fs::write(&path, program::random(seed, true)).unwrap();
        let optimised = emit(&[]);
        idle.retain(|pass| emit(&["--without", pass]) == optimised);
    }
    assert_eq!(idle, [""; 0]);
}

fn run_batch(worker: usize, seeds: &[u64], statistics: &Mutex<Statistics>) {
    let folder = persistent_folder().join("generated");
    fs::create_dir_all(&folder).unwrap();
    let paths: Vec<PathBuf> = seeds.iter().map(|seed| folder.join(format!("seed_{seed}.plg"))).collect();
    // An oracle need not take the options of `load` and `save`.
    let uses_files = env::var_os("PLOG_ORACLE").is_none();
    seeds.iter().zip(&paths).for_each(|(&seed, path)| fs::write(path, program::random(seed, uses_files)).unwrap());
    let builds: Vec<Vec<Build>> = seeds.iter().map(|&seed| builds(seed)).collect();
    let members = paths.iter().zip(&builds).flat_map(|(path, builds)| {
        builds.iter().map(move |build| Member { name: build.name.clone(), path, flags: &build.flags })
    });
    let batch = Batch::with_small_thresholds(&format!("generated-{worker}"), worker, members);
    let warnings = if env::var_os("PLOG_LINT").is_some() { batch.lint() } else { BTreeMap::new() };
    for (path, builds) in paths.iter().zip(&builds) {
        let warning = builds.iter().find_map(|build| warnings.get(&build.name));
        let outcome = agreed_outcome(&batch, builds, path).and_then(|outcome| match warning {
            Some(messages) => Err(format!("its Rust has warnings\n{messages}")),
            None => Ok(outcome),
        });
        let mut statistics = statistics.lock().unwrap();
        match outcome {
            Ok(outcome) => statistics.record(&outcome),
            // A program that fails stays on the disk.
            Err(failure) => {
                let failure = format!("{}: {failure}", path.display());
                eprintln!("{failure}");
                statistics.failures.push(failure);
                continue;
            }
        }
        fs::remove_file(path).unwrap();
    }
}

/// The unoptimised build comes first. Every other program also has one that lacks a random quarter of the passes.
fn builds(seed: u64) -> Vec<Build> {
    let build = |mode: &str, flags: Vec<String>| Build { name: format!("{mode}_{seed}"), flags };
    let mut builds = vec![build("unoptimised", vec!["--unoptimised".to_owned()]), build("optimised", Vec::new())];
    if seed.is_multiple_of(2) {
        let mut rng = Rng(seed);
        let without = PASSES.iter().filter(|_| rng.one_in(4)).map(|pass| format!("--without={}", pass.name));
        builds.push(build("partly_optimised", without.collect()));
    }
    builds
}

fn agreed_outcome(batch: &Batch, builds: &[Build], path: &Path) -> Result<Outcome, String> {
    let run = |build: &Build, threads| {
        let mut command =
            batch.command(&build.name).map_err(|messages| format!("with {:?}, {messages}", build.flags))?;
        let scratch = tempfile::tempdir().unwrap();
        Ok::<_, String>(command.current_dir(scratch.path()).env("RAYON_NUM_THREADS", threads).finish())
    };
    let unoptimised = run(&builds[0], "1")?;
    let fails_at_a_position = unoptimised.status == Some(RUN_TIME_ERROR) && error_position(&unoptimised).is_some();
    if unoptimised.status != Some(0) && !fails_at_a_position {
        return Err(format!("the status is {:?}\n{}", unoptimised.status, unoptimised.messages));
    }
    for (build, threads) in builds.iter().flat_map(|build| [(build, "1"), (build, "4")]).skip(1) {
        compare(&run(build, threads)?, &unoptimised, error_position)
            .map_err(|failure| format!("with {:?}, on {threads} threads, {failure}", build.flags))?;
    }
    if let Some(oracle) = env::var_os("PLOG_ORACLE") {
        let expected =
            Command::new(oracle).current_dir(path.parent().unwrap()).arg("run").arg(path.file_name().unwrap()).finish();
        compare(&unoptimised, &expected, error_line).map_err(|failure| format!("against the oracle, {failure}"))?;
    }
    Ok(unoptimised)
}

fn compare(found: &Outcome, expected: &Outcome, position_of: fn(&Outcome) -> Option<&str>) -> Result<(), String> {
    if (found.status, position_of(found)) != (expected.status, position_of(expected)) {
        return Err(format!(
            "the status or the error position differs\n   found: {}\nexpected: {}",
            found.messages, expected.messages
        ));
    }
    found.compare_output(&expected.output)
}

/// `line:column`. A warning's position does not count.
fn error_position(outcome: &Outcome) -> Option<&str> {
    let mut lines = outcome.messages.lines().filter(|line| !line.starts_with("warning:"));
    let after_file = lines.find_map(|line| line.split_once(".plg:"))?.1;
    after_file.split(|character: char| character != ':' && !character.is_ascii_digit()).next()
}

/// The language does not say at which part of a line an error points.
fn error_line(outcome: &Outcome) -> Option<&str> {
    error_position(outcome)?.split(':').next()
}

impl Statistics {
    fn record(&mut self, outcome: &Outcome) {
        let counts = outcome.output.lines().filter_map(|line| line.strip_prefix("matches "));
        let counts: Vec<&str> = counts.take(QUERIES_COUNTED).collect();
        self.programs += 1;
        self.ended_in_an_error += usize::from(outcome.status == Some(RUN_TIME_ERROR));
        self.queries += counts.len();
        self.queries_that_matched += counts.iter().filter(|&&count| count != "0").count();
    }
}
