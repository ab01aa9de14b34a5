//! Records, into a program and out again, and through the host.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use plog::{ErrorKind, Optional, Store};

mod depot {
    plog::plog! {
        record Bay { string aisle; int shelf; }
        record Crate { Bay bay; float kilos; bool sealed; string list marks; time packed; }
        record Berth { node place; edge lane; graph yard; }
        record Backlog { Bay int heap jobs; Bay queue waiting; string Bay map homes; }
        graph Yard { gate lane-> dock; }
        extern func restack(Crate top, Crate list rest, Bay set free) return Bay list;

        func heavier(Crate c) return Crate {
            append("heavy", c.marks);
            return Crate(Bay(c.bay.aisle, c.bay.shelf + 1), c.kilos * 2, !c.sealed, c.marks, c.packed);
        }
        func sorted(Bay list bays) return Bay list { sort(bays); return bays; }
        func spelt(Crate c) return string { return string(c); }
        func tally(Bay set bays, Bay int map counts) return Bay int map {
            for Bay bay in bays { counts[bay] = (counts[bay] ?? 0) + 1; }
            return counts;
        }
        func berth() return Berth { return Berth(Yard:(dock), Yard:(gate lane-> dock), Yard); }
        func is_docked(Berth b) return bool { return contains(b.place, b.yard) and target(b.lane) == b.place; }
        func work(Backlog b) return Backlog { append(pop(b.jobs), b.waiting); return b; }
        func ask(string aisle) return int {
            Bay set free;
            append(Bay("z", 9), free);
            Crate top = Crate(Bay("a", 1), 1.5, true, ["top"], 0);
            return restack(top, [top, Crate(Bay(aisle, 2), 2.5, false, ["low"], 0)], free)[2].shelf;
        }
        func ask_with_nil() return int { return ask(NIL(string)); }

        func no_bay() return Bay { Bay bay; return bay; }
        func no_shelf() return Bay { return Bay("a", NIL(int)); }
        func no_mark() return Crate list {
            return [Crate(Bay("a", 1), 1, true, ["x"], 0), Crate(Bay("a", 1), 1, true, ["x", "y", NIL(string)], 0)];
        }
        func no_home() return string Bay map { string Bay map homes; homes["rope"] = no_shelf(); return homes; }
        func no_key() return Bay int map { Bay int map counts; counts[no_shelf()] = 1; return counts; }
        func no_job() return Bay int heap { Bay int heap jobs; push(no_shelf(), 1, jobs); return jobs; }
    }
}

use depot::{Backlog, Bay, Berth, Crate};

struct Stacker;

impl depot::Host for Stacker {
    fn restack(&mut self, top: &Crate, rest: &[Crate], free: &BTreeSet<Bay>) -> Vec<Bay> {
        [top].into_iter().chain(rest).map(|each| &each.bay).chain(free).cloned().collect()
    }
}

fn program() -> depot::Program<Stacker> {
    depot::Program::new(Stacker).unwrap()
}

fn bay(aisle: &str, shelf: i64) -> Bay {
    Bay { aisle: aisle.to_owned(), shelf }
}

fn fragile() -> Crate {
    Crate { bay: bay("c", 3), kilos: 1.25, sealed: false, marks: vec!["glass".to_owned()], packed: 86_400_000 }
}

#[test]
fn nested_records_cross_as_copies() -> Result<(), plog::Error> {
    let mut program = program();
    let marks = vec!["glass".to_owned(), "heavy".to_owned()];
    assert_eq!(program.heavier(&fragile())?, Crate { bay: bay("c", 4), kilos: 2.5, sealed: true, marks, ..fragile() });
    assert_eq!(program.spelt(&fragile())?, "Crate(Bay(c, 3), 1.25, false, [glass], 86400000)");
    assert_eq!(format!("{:?}", bay("c", 3)), r#"Bay { aisle: "c", shelf: 3 }"#);
    Ok(())
}

#[test]
fn records_cross_in_every_collection() -> Result<(), plog::Error> {
    let mut program = program();
    assert_eq!(program.sorted(&[bay("b", 1), bay("a", 10), bay("a", 9)])?, [bay("a", 9), bay("a", 10), bay("b", 1)]);

    let counts = program.tally(&BTreeSet::from([bay("a", 1), bay("a", 2)]), &BTreeMap::from([(bay("a", 2), 5)]))?;
    assert_eq!(counts, BTreeMap::from([(bay("a", 1), 1), (bay("a", 2), 6)]));

    let homes = BTreeMap::from([("rope".to_owned(), bay("r", 0))]);
    let jobs = vec![(bay("c", 1), 7), (bay("b", 2), 3), (bay("b", 1), 3)];
    let after = program.work(&Backlog { jobs, waiting: VecDeque::new(), homes: homes.clone() })?;
    let jobs = vec![(bay("b", 2), 3), (bay("c", 1), 7)];
    assert_eq!(after, Backlog { jobs, waiting: VecDeque::from([bay("b", 1)]), homes });
    Ok(())
}

#[test]
fn each_field_is_checked_on_its_way_in() -> Result<(), plog::Error> {
    let mut one = program();
    let berth = one.berth()?;
    assert_eq!(one.name(berth.place)?.as_deref(), Some("dock"));
    assert!(one.is_docked(&berth)?);

    let mut other = program();
    let mixed = Berth { lane: berth.lane, ..other.berth()? };
    assert_eq!(other.is_docked(&mixed).unwrap_err().message(), "this edge belongs to another program");
    assert_eq!(other.sorted(&[bay("a", 1 << 62)]).unwrap_err().kind(), ErrorKind::Argument);
    Ok(())
}

#[test]
fn records_cross_to_the_host_and_back() {
    assert_eq!(program().ask("b"), Ok(2));
}

#[test]
fn a_nil_that_cannot_cross_says_where_it_is() {
    let mut program = program();
    assert_eq!(program.no_bay().optional(), Ok(None));
    let cases = [
        (program.no_shelf().err(), "the field `shelf` of the result"),
        (program.no_mark().err(), "element 2 of the field `marks` of element 1 of the result"),
        (program.no_home().err(), "the field `shelf` of the value at \"rope\" of the result"),
        (program.no_key().err(), "the field `shelf` of key 0 of the result"),
        (program.no_job().err(), "the field `shelf` of item 0 of the result"),
        (program.ask_with_nil().err(), "the field `aisle` of the field `bay` of element 1 of an argument"),
    ];
    for (error, place) in cases {
        let error = error.unwrap();
        assert_eq!(error.kind(), ErrorKind::Nil);
        assert_eq!(error.message(), format!("NIL cannot cross into Rust as {place}"));
    }
}
