//! What goes wrong in a program comes back as an error, and leaves the program and the host alive.

use plog::{Capture, ErrorKind};

const FIRST_LINE: u32 = line!();
mod faulty {
    plog::plog! {
        int steps = 0;
        func leave() { steps += 1; print("leaving\n"); exit(4); }
        func insist(bool truth) { steps += 1; assert(truth, "not so"); }
        func steps() return int { return steps; }
        func depth(int n) return int {
            if n == 0 { return 0; }
            return 1 + depth(n - 1);
        }
        include "included.plg";
    }
}

#[test]
fn exit_and_assert_return_errors() -> Result<(), plog::Error> {
    let mut program = faulty::Program::new()?;
    program.capture_output();
    assert_eq!(program.leave().unwrap_err().kind(), ErrorKind::Exit(4));
    let error = program.insist(false).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Assertion);
    assert_eq!(error.to_string(), format!("{}:{}:47: assertion failed: not so", file!(), FIRST_LINE + 5));
    assert_eq!((program.steps()?, program.take_output()), (2, "leaving\n".to_owned()));
    assert_eq!(program.take_output(), "");
    Ok(())
}

#[test]
fn an_error_in_an_included_file_points_there() {
    let error = faulty::Program::new().unwrap().first(&[]).unwrap_err();
    assert!(error.file().unwrap().ends_with("included.plg"), "{error}");
    assert_eq!((error.kind(), error.line()), (ErrorKind::Range, Some(3)));
}

#[test]
fn recursion_goes_a_million_deep_on_a_small_thread() {
    let mut program = faulty::Program::new().unwrap();
    let deep = move || (program.depth(1_000_000), program.depth(-1).map_err(|error| error.kind()), program.depth(9));
    let results = std::thread::Builder::new().stack_size(2 << 20).spawn(deep).unwrap().join().unwrap();
    assert_eq!(results, (Ok(1_000_000), Err(ErrorKind::Limit), Ok(9)));
}

#[test]
fn an_error_can_be_boxed_and_sent() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        faulty::Program::new().unwrap().insist(false).unwrap_err().into();
    assert!(std::thread::spawn(move || error.to_string()).join().unwrap().ends_with("not so"));
}

mod racing {
    plog::plog! {
        prop int level;
        func step(graph G, prop int from, prop int to) {
            parallel for node n in G { for node m in m next-> n in G { n.to = (m.from ?? 0) + 1; } }
        }
        func step_from_level(graph G, prop int to) { step(G, .level, .to); }
    }
}

#[test]
fn one_property_cannot_be_both_sides_of_a_parallel_loop() -> Result<(), plog::Error> {
    use plog::Store;
    let mut program = racing::Program::new()?;
    let graph = program.new_graph();
    let own = program.new_property::<i64>();
    let level = program.property::<i64>("level")?;
    let error = program.step(&graph, own, own).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
    assert!(error.message().starts_with("`to` and `from` must be different properties"), "{error}");
    let error = program.step_from_level(&graph, level).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
    assert!(error.message().contains("must be different properties"), "{error}");
    program.step_from_level(&graph, own)
}

mod logging {
    plog::plog! {
        string log = "a";
        func add(string list words) { log = log + "b" + words[0]; }
        func log() return string { return log; }
    }
}

#[test]
fn an_assignment_that_fails_changes_nothing() -> Result<(), plog::Error> {
    let mut program = logging::Program::new()?;
    assert_eq!(program.add(&[""; 0]).unwrap_err().kind(), ErrorKind::Range);
    program.add(&["c"])?;
    assert_eq!(program.log()?, "abc");
    Ok(())
}
