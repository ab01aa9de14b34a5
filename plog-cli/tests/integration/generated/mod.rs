//! Runs random programs with the optimisations on and off, on one thread and on four, and compares the results.
//!
//! | Variable | Sets |
//! |---|---|
//! | `PLOG_PROGRAMS` | how many programs |
//! | `PLOG_SEED` | the seed of the first; the others follow it |
//! | `PLOG_ORACLE` | another implementation to compare with, which takes `run FILE` |
//! | `PLOG_LINT` | if set at all, that Clippy must accept each program's Rust too |

mod assignment;
mod condition;
mod disturbance;
mod edit;
mod expression;
mod header;
mod loops;
mod names;
mod operation;
mod parallel;
mod pattern;
mod program;
mod shape;
mod statement;
mod subquery;
mod types;
mod unordered;
mod whole_graph;
mod writer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use crate::support::{Batch, Finish, Member, Outcome, persistent_folder};

const PROGRAMS_BY_DEFAULT: u64 = 40;
/// As many as are written, built and run together.
const PROGRAMS_IN_A_BATCH: usize = 50;
/// rustc spends most of a batch on one core.
const BATCHES_AT_ONCE: usize = 2;
const RUN_TIME_ERROR: i32 = 3;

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

fn run_batch(worker: usize, seeds: &[u64], statistics: &Mutex<Statistics>) {
    let folder = persistent_folder().join("generated");
    fs::create_dir_all(&folder).unwrap();
    let paths: Vec<PathBuf> = seeds.iter().map(|seed| folder.join(format!("seed_{seed}.plg"))).collect();
    seeds.iter().zip(&paths).for_each(|(&seed, path)| fs::write(path, program::random(seed)).unwrap());
    let members = paths.iter().enumerate().flat_map(|(position, path)| {
        [("optimised", &[][..]), ("unoptimised", &["--unoptimised"])].map(|(mode, flags)| Member {
            name: format!("{mode}_{position}"),
            path,
            flags,
        })
    });
    let batch = Batch::with_small_thresholds(&format!("generated-{worker}"), worker, members);
    let warnings = if env::var_os("PLOG_LINT").is_some() { batch.lint() } else { BTreeMap::new() };
    for (position, path) in paths.iter().enumerate() {
        let warning = ["optimised", "unoptimised"].iter().find_map(|mode| warnings.get(&format!("{mode}_{position}")));
        let outcome = agreed_outcome(&batch, position, path).and_then(|outcome| match warning {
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

fn agreed_outcome(batch: &Batch, position: usize, path: &Path) -> Result<Outcome, String> {
    let run = |mode: &str, threads| {
        Ok::<_, String>(batch.command(&format!("{mode}_{position}"))?.env("RAYON_NUM_THREADS", threads).finish())
    };
    let unoptimised = run("unoptimised", "1")?;
    let fails_at_a_position = unoptimised.status == Some(RUN_TIME_ERROR) && error_position(&unoptimised).is_some();
    if unoptimised.status != Some(0) && !fails_at_a_position {
        return Err(format!("the status is {:?}\n{}", unoptimised.status, unoptimised.messages));
    }
    for (mode, threads) in [("optimised", "1"), ("optimised", "4"), ("unoptimised", "4")] {
        compare(&run(mode, threads)?, &unoptimised, error_position)
            .map_err(|failure| format!("{mode}, on {threads} threads, {failure}"))?;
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

/// `line:column`
fn error_position(outcome: &Outcome) -> Option<&str> {
    let after_file = outcome.messages.split_once(".plg:")?.1;
    after_file.split(|character: char| character != ':' && !character.is_ascii_digit()).next()
}

/// The language does not say at which part of a line an error points.
fn error_line(outcome: &Outcome) -> Option<&str> {
    error_position(outcome)?.split(':').next()
}

impl Statistics {
    fn record(&mut self, outcome: &Outcome) {
        let counts: Vec<&str> = outcome.output.lines().filter_map(|line| line.strip_prefix("matches ")).collect();
        self.programs += 1;
        self.ended_in_an_error += usize::from(outcome.status == Some(RUN_TIME_ERROR));
        self.queries += counts.len();
        self.queries_that_matched += counts.iter().filter(|&&count| count != "0").count();
    }
}
