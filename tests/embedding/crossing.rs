//! Every type, into a program and out again, and through the host.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use plog::{ErrorKind, Optional, Store};

mod echo {
    plog::plog! {
        graph G { a to-> b where size = 3; }
        extern func outside(int list list rows, string set words, graph H, node n, prop int size) return string float map;

        func number(int x) return int { return x; }
        func real(float x) return float { return x; }
        func flag(bool x) return bool { return !x; }
        func text(string x) return string { return x + "!"; }
        func texts(string list x) return string list { append("more", x); return x; }
        func flags(bool queue x) return bool queue { pop(x); return x; }
        func members(node set x) return node set { return copy(x); }
        func nested(string int list list map x) return string int list list map { append(9, x["k"][0]); return x; }
        func jobs(string float heap x) return string float heap { push("first", -1, x); return x; }
        func graphs(graph list x, edge _e) return graph list { append(G, x); return x; }
        func an_edge() return edge { return G:(a to-> b); }
        func double(edge e, prop int from, prop float into) { e.into = e.from * 2; }
        func with_nil() return int list { return [1, NIL(int)]; }
        func ask(string word) return float {
            string set words;
            append(word, words);
            return outside([[1], [2, 3]], words, G, G:(word), .size)[word];
        }
    }
}

struct Summing;

impl echo::Host for Summing {
    fn outside(
        &mut self,
        rows: &[Vec<i64>],
        words: &BTreeSet<String>,
        _: &plog::Graph,
        _: plog::Node,
        _: plog::Property<i64>,
    ) -> BTreeMap<String, f64> {
        words.iter().map(|word| (word.clone(), rows.concat().iter().sum::<i64>() as f64)).collect()
    }
}

fn program() -> echo::Program<Summing> {
    echo::Program::new(Summing).unwrap()
}

#[test]
fn scalars_cross() -> Result<(), plog::Error> {
    let mut program = program();
    for number in [0, -(1 << 62), (1 << 62) - 1, i64::MAX, i64::MIN] {
        assert_eq!(program.number(number)?, number);
    }
    for beyond in [1 << 62, i64::MAX - 1, i64::MIN + 1] {
        assert_eq!(program.number(beyond).optional().unwrap_err().kind(), ErrorKind::Argument);
    }
    assert_eq!(program.real(f64::NEG_INFINITY)?, f64::NEG_INFINITY);
    assert_eq!(program.real(f64::NAN).optional()?, None);
    assert_eq!((program.flag(true)?, program.text("é")?), (false, "é!".to_owned()));
    Ok(())
}

#[test]
fn collections_cross_as_copies() -> Result<(), plog::Error> {
    let mut program = program();
    assert_eq!(program.texts(&["a"])?, ["a", "more"]);
    assert_eq!(program.texts(&[String::from("b")])?, ["b", "more"]);
    assert_eq!(program.flags(&VecDeque::from([true, false]))?, [false]);
    let top_level = program.graph("G")?;
    let nodes = BTreeSet::from_iter(program.nodes(&top_level)?);
    assert_eq!(program.members(&nodes)?, nodes);
    let nested = BTreeMap::from([("k".to_owned(), vec![vec![1], vec![]])]);
    assert_eq!(program.nested(&nested)?["k"], [vec![1, 9], vec![]]);
    let jobs = program.jobs(&[("late".to_owned(), 2.5), ("soon".to_owned(), 0.0)])?;
    assert_eq!(jobs, [("first", -1.0), ("soon", 0.0), ("late", 2.5)].map(|(job, time)| (job.to_owned(), time)));
    let graph = program.new_graph();
    let edge = program.an_edge()?;
    assert_eq!(program.graphs(std::slice::from_ref(&graph), edge)?, [graph, top_level]);
    Ok(())
}

#[test]
fn a_nil_inside_a_collection_is_not_optional() {
    assert_eq!(program().with_nil().optional().unwrap_err().kind(), ErrorKind::Nil);
}

#[test]
fn properties_are_passed() -> Result<(), plog::Error> {
    let mut program = program();
    let edge = program.an_edge()?;
    let size = program.property("size")?;
    let twice = program.new_property();
    program.double(edge, size, twice)?;
    assert_eq!(program.get(twice, edge)?, Some(6.0));
    Ok(())
}

#[test]
fn values_cross_to_the_host_and_back() {
    let mut program = program();
    assert_eq!(program.ask("a"), Ok(6.0));
    assert_eq!(program.ask("nobody").unwrap_err().kind(), ErrorKind::Nil);
}

#[test]
fn two_programs_do_not_meet() -> Result<(), plog::Error> {
    let mut one = program();
    let mut other = program();
    let graph = one.graph("G")?;
    let edge = one.an_edge()?;
    let size = one.property::<i64>("size")?;
    one.add_node(&graph, "c")?;
    let others = other.graph("G")?;
    assert_eq!(other.node_count(&others)?, 2);
    let own = other.an_edge()?;
    let errors = [other.node_count(&graph).err(), other.graphs(&[], edge).err(), other.get(size, own).err()];
    let nouns = ["graph", "edge", "property"].map(|noun| format!("this {noun} belongs to another program"));
    assert_eq!(errors.map(|error| error.unwrap().message().to_owned()), nouns);
    Ok(())
}
