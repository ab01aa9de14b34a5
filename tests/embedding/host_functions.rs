//! `extern pure func` and `extern fallible func`.

use std::error::Error as _;
use std::num::ParseIntError;
use std::panic::{RefUnwindSafe, UnwindSafe};

use plog::{ErrorKind, HostError, Optional};

const FIRST_LINE: u32 = line!();
mod rules {
    plog::plog! {
        extern fallible func audit(string line);
        func join(string user) { audit(user); H { user member_of-> staff; } }

        record Pair { int low; int? high; }
        graph H { ann member_of-> staff; amy member_of-> staff; bob member_of-> staff; }
        extern pure func matches(string pattern, string text) return bool;
        extern pure func square(int n) return int;
        extern pure func sum_of(int list numbers) return int;
        extern pure func same(node who) return node;
        extern pure func widen(Pair? pair) return Pair? list;
        extern pure fallible func parse(string text) return int;
        extern fallible func next_id() return int?;

        func members(string pattern) return int {
            return count(user member_of-> group where matches(pattern, name(same(user))) in H);
        }
        func squares(int n) return int {
            int total = 0;
            parallel for int k in 0..n { total += square(k); }
            return total;
        }
        func rounds_below(int bound) return int {
            int list seen;
            int rounds = 0;
            for int k in 0..10 {
                if exists(user member_of-> group where sum_of(seen) < bound in H) { rounds += 1; }
                append(1, seen);
            }
            return rounds;
        }
        func positive(string list texts) return int {
            int found = 0;
            for string text in texts where (parse(text) + 1 ?? 0) > 1 { found += 1; }
            return found;
        }
        func named_by_numbers() return int { return count(user member_of-> group where parse(name(user)) > 0 in H); }
        func parse_all(string list texts) return int {
            int total = 0;
            parallel for int k in 0..length(texts) { total += parse(texts[k]); }
            return total;
        }
        func pairs(int pure, int fallible) return Pair? list { return widen(Pair(pure, fallible)); }
        func fresh() return int { return next_id(); }
    }
}

#[derive(Default)]
struct Rules {
    lines: Vec<String>,
    /// A host that cannot go to another thread does not keep its pure functions from doing so.
    _not_send: std::rc::Rc<()>,
}

impl rules::Host for Rules {
    fn audit(&mut self, line: &str) -> Result<(), HostError> {
        if line.is_empty() {
            return Err("no user".into());
        }
        self.lines.push(line.to_owned());
        Ok(())
    }

    fn matches(pattern: &str, text: &str) -> bool {
        text.starts_with(pattern)
    }

    fn square(n: i64) -> i64 {
        n * n
    }

    fn sum_of(numbers: &[i64]) -> i64 {
        numbers.iter().sum()
    }

    fn same(who: plog::Node) -> plog::Node {
        who
    }

    fn widen(pair: Option<&rules::Pair>) -> Vec<Option<rules::Pair>> {
        vec![pair.cloned(), None]
    }

    fn parse(text: &str) -> Result<i64, HostError> {
        Ok(text.parse()?)
    }

    fn next_id(&mut self) -> Result<Option<i64>, HostError> {
        Ok(None)
    }
}

fn program() -> rules::Program<Rules> {
    rules::Program::new(Rules::default()).unwrap()
}

#[test]
fn a_condition_and_a_parallel_loop_call_pure_functions() {
    let mut program = program();
    assert_eq!(program.members("a"), Ok(2));
    assert_eq!(program.squares(200_000), Ok((0..200_000).map(|n| n * n).sum()));
    assert_eq!(program.pairs(1, 2), Ok(vec![Some(rules::Pair { low: 1, high: Some(2) }), None]));
}

#[test]
fn a_pure_function_sees_each_change_to_a_list() {
    assert_eq!(program().rounds_below(4), Ok(4));
}

#[test]
fn a_hosts_error_ends_the_call_with_its_position() {
    let mut program = program();
    let error = program.join("").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Host);
    assert_eq!(error.to_string(), format!("{}:{}:34: `audit` failed: no user", file!(), FIRST_LINE + 4));
    assert_eq!(error.source().unwrap().to_string(), "no user");
    assert_eq!(program.members(""), Ok(3));
    assert_eq!(program.join("cy"), Ok(()));
    assert_eq!(program.host().lines, ["cy"]);
    assert_eq!(program.fresh().optional(), Ok(None));
    assert!(program.fresh().unwrap_err().source().is_none());
}

#[test]
fn no_condition_or_thread_loses_a_hosts_error() {
    let mut program = program();
    assert_eq!(program.positive(&["1", "0"]), Ok(1));
    let mut texts = vec!["1"; 100_000];
    texts[70_000] = "x";
    for result in [program.positive(&["1", "x"]), program.named_by_numbers(), program.parse_all(&texts)] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Host);
        assert!(error.clone().source().unwrap().is::<ParseIntError>());
    }
}

#[test]
fn errors_and_hosts_keep_their_traits() {
    fn has_traits<T: Clone + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(value: &T) -> bool {
        *value == value.clone()
    }
    assert!(has_traits(&program().join("").unwrap_err()));
    let host: &mut dyn rules::Host = &mut Rules::default();
    assert!(host.audit("").is_err());
}
