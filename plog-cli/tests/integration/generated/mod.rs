//! Runs random programs with the optimisations on and off, on one thread and on four, and compares the results.
//!
//! | Variable | Sets |
//! |---|---|
//! | `PLOG_PROGRAMS` | how many programs |
//! | `PLOG_SEED` | the seed of the first; the others follow it |
//! | `PLOG_ORACLE` | another implementation to compare with, which takes `run FILE` |
//! | `PLOG_LINT` | if set at all, that Clippy must accept each program's Rust too |

mod edit;
mod expression;
mod loops;
mod operation;
mod pattern;
mod program;
mod statement;
mod types;
mod writer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use crate::support::{Batch, Finish, Member, Outcome, lasting_folder};

const PROGRAMS_BY_DEFAULT: u64 = 40;
/// As many as are written, built and run together.
const PROGRAMS_IN_A_BATCH: usize = 50;
/// rustc spends most of a batch on one core.
const BATCHES_AT_ONCE: usize = 2;
const RUN_TIME_ERROR: i32 = 3;

#[derive(Debug, Default)]
struct Score {
    programs: usize,
    ended_in_an_error: usize,
    queries: usize,
    queries_that_matched: usize,
    faults: Vec<String>,
}

#[test]
fn random_programs_give_one_result_however_they_are_run() {
    let number = |name| env::var(name).ok().map(|text: String| text.parse::<u64>().unwrap());
    let (first, count) = (number("PLOG_SEED").unwrap_or(0), number("PLOG_PROGRAMS").unwrap_or(PROGRAMS_BY_DEFAULT));
    let seeds: Vec<u64> = (first..first + count).collect();
    let (batches, score) = (Mutex::new(seeds.chunks(PROGRAMS_IN_A_BATCH)), Mutex::new(Score::default()));
    let next = || batches.lock().unwrap().next();
    thread::scope(|scope| {
        for lane in 0..BATCHES_AT_ONCE.min(seeds.len().div_ceil(PROGRAMS_IN_A_BATCH)) {
            let score = &score;
            scope.spawn(move || std::iter::from_fn(next).for_each(|seeds| run_batch(lane, seeds, score)));
        }
    });
    let score = score.into_inner().unwrap();
    assert!(score.faults.is_empty(), "{}\n\n{} failed", score.faults.join("\n\n"), score.faults.len());
    println!("{score:?}");
    if count >= PROGRAMS_BY_DEFAULT {
        assert!(2 * score.queries_that_matched > score.queries, "most queries should match something");
        assert!(
            (1..score.programs * 2 / 3).contains(&score.ended_in_an_error),
            "some should fail, and many should not"
        );
    }
}

fn run_batch(lane: usize, seeds: &[u64], score: &Mutex<Score>) {
    let folder = lasting_folder().join("generated");
    fs::create_dir_all(&folder).unwrap();
    let paths: Vec<PathBuf> = seeds.iter().map(|seed| folder.join(format!("seed_{seed}.plg"))).collect();
    seeds.iter().zip(&paths).for_each(|(&seed, path)| fs::write(path, program::random(seed)).unwrap());
    let members = paths.iter().enumerate().flat_map(|(position, path)| {
        [("fast", &[][..]), ("plain", &["--unoptimised"])].map(|(way, flags)| Member {
            name: format!("{way}_{position}"),
            path,
            flags,
        })
    });
    let batch = Batch::with_small_thresholds(&format!("generated-{lane}"), lane, members);
    let warnings = if env::var_os("PLOG_LINT").is_some() { batch.lint() } else { BTreeMap::new() };
    for (position, path) in paths.iter().enumerate() {
        let warning = ["fast", "plain"].iter().find_map(|way| warnings.get(&format!("{way}_{position}")));
        let outcome = agreed_outcome(&batch, position, path).and_then(|outcome| match warning {
            Some(messages) => Err(format!("its Rust has warnings\n{messages}")),
            None => Ok(outcome),
        });
        let mut score = score.lock().unwrap();
        match outcome {
            Ok(outcome) => score.note(&outcome),
            // A program that is at fault stays on the disk.
            Err(fault) => {
                let fault = format!("{}: {fault}", path.display());
                eprintln!("{fault}");
                score.faults.push(fault);
                continue;
            }
        }
        fs::remove_file(path).unwrap();
    }
}

fn agreed_outcome(batch: &Batch, position: usize, path: &Path) -> Result<Outcome, String> {
    let run = |way: &str, threads| {
        Ok::<_, String>(batch.command(&format!("{way}_{position}"))?.env("RAYON_NUM_THREADS", threads).finish())
    };
    let plain = run("plain", "1")?;
    let fails_at_a_position = plain.status == Some(RUN_TIME_ERROR) && error_position(&plain).is_some();
    if plain.status != Some(0) && !fails_at_a_position {
        return Err(format!("the status is {:?}\n{}", plain.status, plain.messages));
    }
    for (way, threads) in [("fast", "1"), ("fast", "4"), ("plain", "4")] {
        compare(&run(way, threads)?, &plain, error_position)
            .map_err(|fault| format!("{way}, on {threads} threads, {fault}"))?;
    }
    if let Some(oracle) = env::var_os("PLOG_ORACLE") {
        let expected =
            Command::new(oracle).current_dir(path.parent().unwrap()).arg("run").arg(path.file_name().unwrap()).finish();
        compare(&plain, &expected, error_line).map_err(|fault| format!("beside the oracle, {fault}"))?;
    }
    Ok(plain)
}

fn compare(found: &Outcome, expected: &Outcome, place: fn(&Outcome) -> Option<&str>) -> Result<(), String> {
    if (found.status, place(found)) != (expected.status, place(expected)) {
        return Err(format!("it ends otherwise\n   found: {}\nexpected: {}", found.messages, expected.messages));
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

impl Score {
    fn note(&mut self, outcome: &Outcome) {
        let counts: Vec<&str> = outcome.output.lines().filter_map(|line| line.strip_prefix("matches ")).collect();
        self.programs += 1;
        self.ended_in_an_error += usize::from(outcome.status == Some(RUN_TIME_ERROR));
        self.queries += counts.len();
        self.queries_that_matched += counts.iter().filter(|&&count| count != "0").count();
    }
}
