//! Names that Rust, or the generated code, has a use for.

use plog::Store;

mod awkward {
    // None of the host's own items may disturb the expansion.
    #[allow(dead_code, non_upper_case_globals)]
    const value: u8 = 0;
    #[allow(dead_code)]
    struct Result;

    plog::plog! {
        //! An inner doc comment is a comment.
        int globals = 1, state = 2;
        graph Program { Host State-> SOURCES; }
        graph H {}
        extern func fn(int self, string host) return int;

        /** A block of
         * documentation. */
        func type(int match, int boundary) return int { return fn(match, "") + boundary; }
        func new() return int { return globals; }
        func new_() return int { return state; }
        func host(int graphs, int props, int io) return int { return graphs + props + io; }
        func host_mut() return int { return 4; }
        func self() return int { return 5; }
        func Self() return int { return 6; }
        func crate() return int { return 7; }
        func super() return int { return 8; }
        func gen() return int { return 9; }
        func nodes(int value) return int { return value + node_count(Program); }
        func camelCase(int Some, int None) return int { return Some - None; }
        func main(int list anything) return int { return length(anything); }
    }
}

struct Doubling;

impl awkward::Host for Doubling {
    fn r#fn(&mut self, number: i64, _: &str) -> i64 {
        number * 2
    }
}

#[test]
fn every_name_works() -> Result<(), plog::Error> {
    let mut program = awkward::Program::new(Doubling)?;
    assert_eq!((program.r#type(20, 2)?, program.new__()?, program.new_()?, program.host_(1, 1, 1)?), (42, 1, 2, 3));
    assert_eq!((program.host_mut_()?, program.self_()?, program.Self_()?), (4, 5, 6));
    assert_eq!((program.crate_()?, program.super_()?, program.r#gen()?), (7, 8, 9));
    assert_eq!((program.nodes(8)?, program.camelCase(12, 1)?, program.main(&[0; 12])?), (10, 11, 12));
    let graph = program.graph("Program")?;
    assert_eq!(Store::nodes(&mut program, &graph)?.len(), 2);
    Ok(())
}

mod converting {
    plog::plog! {
        extern func into(int x) return int;
        func both() return int { return into(1) + into(2); }
    }
}

#[test]
fn an_extern_function_may_share_a_name_with_a_method_of_every_type() {
    struct Tenfold;
    impl converting::Host for Tenfold {
        fn into(&mut self, x: i64) -> i64 {
            x * 10
        }
    }
    assert_eq!(converting::Program::new(Tenfold).unwrap().both(), Ok(30));
}

mod awkward_records {
    plog::plog! {
        record Node { int type, self, self_, Self, crate; }
        record Vec { string list items; }
        record Option { Vec? Some; }
        record String { string text; }
        record BTreeMap { string int map entries; }
        record i64 { int size, Size, SIZE, size_; }
        record Self { Node Node; }
        record Self_ { float f64; }
        record fn { int record, boundary, value; }
        record hit { int a; }
        record Hit { int a; }
        record HIT { int a; }
        record HitRecord { hit a; Hit b; HIT c; }
        record records { int a; }
        record plog { int a; }
        record plog_program { int a; }
        record Result { int a; }
        record Export { int a; }
        record H { int a; }
        record str { string a, b, c, d, e, f; }
        extern func echo(H value) return H;

        func total(Self record, i64 row, fn cells) return int {
            let n = record.Node;
            return n.type + n.self + n.self_ + n.Self + n.crate + row.Size * row.size_ + echo(H(cells.record)).a;
        }
        func wrap(string list items) return Option { return Option(Vec(items)); }
        func hits(int a) return HitRecord { return HitRecord(hit(a), Hit(a + 1), HIT(a + 2)); }
        func own(plog a) return plog_program { return plog_program(a.a); }
    }
}

#[test]
fn every_name_of_a_record_or_a_field_works() -> Result<(), plog::Error> {
    use awkward_records as records;
    struct Echo;
    impl records::Host for Echo {
        fn echo(&mut self, value: &records::H) -> records::H {
            value.clone()
        }
    }
    let mut program = records::Program::new(Echo)?;
    let node = records::Node { r#type: 1, self__: 2, self_: 4, Self_: 8, crate_: 16 };
    let row = records::i64 { size: 0, Size: 4, SIZE: 0, size_: 8 };
    let cells = records::r#fn { record: 64, boundary: 0, value: 0 };
    assert_eq!(program.total(&records::Self__ { Node: node }, &row, &cells)?, 127);
    assert_eq!(program.wrap(&["a"])?.Some, Some(records::Vec { items: vec!["a".to_owned()] }));
    let hits = program.hits(1)?;
    assert_eq!((hits.a, hits.b, hits.c), (records::hit { a: 1 }, records::Hit { a: 2 }, records::HIT { a: 3 }));
    assert_eq!(program.own(&records::plog_ { a: 5 })?, records::plog_program_ { a: 5 });
    Ok(())
}
