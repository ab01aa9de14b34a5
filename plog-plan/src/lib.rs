//! The PLOG planner: every decision about how a checked program runs.
//!
//! [`plan`] takes these stages in order, and each applies its own kind of [`PASSES`]:
//!
//! | Stage | Gives |
//! |---|---|
//! | `analysis` | the code that can run, and what is known of its variables |
//! | `lower` | a [`physical`] program that is right but slow, with every check and temporary written out |
//! | `logical`, which `lower` calls on for each loop and query that it meets | which rows that has, and a join order |
//! | the physical passes | the same program, fast |
//!
//! It never fails, and knows nothing of Rust's syntax. `plog-codegen` prints the result as Rust, and [`explain`] as words.
//!
//! ```
//! use plog_front::{NoIncludes, Purpose, Root};
//!
//! let text = "func main(graph G) { for node n in G limit 3 { print(\"%v\", n); } }";
//! let root = Root { name: "few.plg".into(), path: "few.plg".into(), identity: None, bytes: text.into() };
//! let compilation = plog_front::compile(root, &NoIncludes, plog_front::Options { purpose: Purpose::Run, files: true });
//! let checked = compilation.checked.unwrap();
//!
//! let words = plog_plan::explain(&checked, &compilation.sources, &plog_plan::Options::default());
//! assert!(words.contains("streamed"));
//! ```

mod analysis;
mod components;
mod explain;
mod logical;
mod lower;
mod passes;
pub mod physical;
mod spelling;

use plog_front::Checked;
use plog_front::checked::FunctionId;

use analysis::Analysis;
pub use explain::explain;
pub use passes::{Options, PASSES, Pass};

/// What calls a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caller {
    /// The command line, which calls `main`.
    CommandLine,
    /// Rust code, which may call any of the program's own functions.
    Host,
}

/// Decides how a program will run.
///
/// # Panics
/// Only if [`Options::verify`] is set, and finds a bug in this crate.
pub fn plan<'a>(checked: &'a Checked, caller: Caller, options: &Options) -> physical::Program<'a> {
    let entries: Vec<FunctionId> = match caller {
        Caller::CommandLine => checked.program.main.into_iter().collect(),
        Caller::Host => {
            checked.program.all_functions().filter(|(_, function)| !function.is_library()).map(|(id, _)| id).collect()
        }
    };
    let mut analysis = Analysis::new(checked, caller, &entries);
    passes::analyse(&mut analysis, options);
    let mut program = lower::program(&analysis, caller, options);
    for function in program.functions.values_mut().chain(&mut program.setup) {
        passes::optimise_physical(function, checked, &program.labels, options);
    }
    program
}
