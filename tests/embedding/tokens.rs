//! Tokens that Rust lexes in its own way: `_` as a word, and `<-`, `<->` and `??` as joined signs.

plog::plog! {
    kind Town;
    graph G { a:Town road-> b; c road-> b; c road-> a; }

    func roads() return int { return count(_ road<-_:Town in G) * 10 + count(_:"Town" road<->_ in G); }
    func is_low(int a) return bool { return a<-1; }
    func total(int n) return int {
        int? list values = [NIL(int), n];
        return sum(x??100 for x in values) + sum(i for i in 0..n);
    }
}

#[test]
fn the_signs_of_queries_come_through_the_macro() {
    let mut program = Program::new().unwrap();
    assert_eq!(program.roads().unwrap(), 12);
    assert_eq!([-2, -1].map(|a| program.is_low(a).unwrap()), [true, false]);
    assert_eq!(program.total(3).unwrap(), 106);
}

/// The signs as rust-analyzer hands them on.
mod parted {
    plog::plog! {
        graph G { a road-> b; }
        func ends() return int { return NIL(int) ? ? count(_ road<- > _ in G); }
    }

    #[test]
    fn a_sign_of_two_rust_tokens_is_joined_again() {
        assert_eq!(Program::new().unwrap().ends().unwrap(), 2);
    }
}

/// What `macro_rules!` puts in for each sort of `$name`.
mod fragments {
    macro_rules! program {
        ($name:ident, $ty:ty, $sum:expr, $test:expr, $negative:expr, $range:expr, $step:expr, $body:tt,
         $place:expr, $label:expr, $text:expr, $number:literal) => {
            plog::plog! {
                graph G { $place $label-> $text; $number $label-> $text; }

                func $name() return $ty { return $sum * 2; }
                func others() return int list { return [10 - $sum, -$sum, $negative * $negative, 1 if !$test else 0]; }
                func looped() return int { int total = 0; for i in $range { $step; } return total; }
                func roads() return int { return count(a $label-> $text, $number $label-> _ where a == G:($place) in G); }
                func block() return int $body
            }
        };
    }
    macro_rules! forward {
        ($inner:expr) => {
            program!(
                doubled,
                int,
                $inner * 2 - 3,
                1 > 2,
                -3,
                0..1 + 2,
                total += i + 1,
                {
                    return 7;
                },
                oslo,
                road,
                "Voss",
                5
            );
        };
    }
    forward!(1 + 2);

    #[test]
    fn an_expression_stays_one_operand() {
        let mut program = Program::new().unwrap();
        assert_eq!(program.doubled().unwrap(), 6);
        assert_eq!(program.others().unwrap(), [7, -3, 9, 1]);
    }

    #[test]
    fn all_else_stands_as_it_is_written() {
        let mut program = Program::new().unwrap();
        assert_eq!([program.looped(), program.roads(), program.block()].map(Result::unwrap), [6, 1, 7]);
    }
}

#[path = "elsewhere/macros.rs"]
#[macro_use]
mod macros;

/// These macros are defined in another folder.
mod includes {
    mod beside_the_call {
        include_path!("in_both.plg");
    }
    mod beside_the_definition {
        include_path!("only_elsewhere.plg");
    }
    mod forwarded_whole {
        forward_all! { include "only_elsewhere.plg"; }
    }
    mod forwarded_text {
        pub const LINE: u32 = line!() + 1;
        forward_all! { func share(int n) return int { return 1 / n; } }
    }

    #[test]
    fn a_path_is_found_beside_the_call_before_the_definition() {
        let error = beside_the_call::Program::new().unwrap().fail().unwrap_err();
        assert_eq!(error.message(), "assertion failed: beside the call");
        assert_eq!(error.file().map(std::path::Path::new), Some("tests/embedding/in_both.plg".as_ref()));
    }

    #[test]
    fn a_path_is_still_found_beside_the_definition() {
        assert_eq!(beside_the_definition::Program::new().unwrap().answer().unwrap(), 42);
        assert_eq!(forwarded_whole::Program::new().unwrap().answer().unwrap(), 42);
    }

    #[test]
    fn an_error_names_the_file_that_its_line_is_in() {
        let error = forwarded_text::Program::new().unwrap().share(0).unwrap_err();
        assert_eq!((error.file(), error.line()), (Some(file!()), Some(forwarded_text::LINE)));
    }
}
