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
