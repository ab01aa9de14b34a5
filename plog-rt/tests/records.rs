//! Records: their equality, order and spelling, field by field.

use plog_rt::prelude::*;

#[derive(Clone)]
struct SeatRecord {
    taken: Option<bool>,
    row: i64,
}

rt::record!(SeatRecord, "Seat", [taken, row], [Same, Show, Ordered]);

#[derive(Clone)]
struct TicketRecord {
    seat: Option<SeatRecord>,
    price: f64,
}

rt::record!(TicketRecord, "Ticket", [seat, price], [Same, Show, Ordered]);

fn seat(taken: Option<bool>, row: i64) -> Option<SeatRecord> {
    Some(SeatRecord { taken, row })
}

fn ticket(seat: Option<SeatRecord>, price: f64) -> Option<TicketRecord> {
    Some(TicketRecord { seat, price })
}

/// Rust would put `None` first, the int NIL before `INF`, and NaN nowhere.
fn ascending() -> Vec<Option<TicketRecord>> {
    vec![
        ticket(seat(Some(false), 7), f64::INFINITY),
        ticket(seat(Some(false), 7), float::NIL),
        ticket(seat(Some(true), int::INF), 1.0),
        ticket(seat(Some(true), int::NIL), 1.0),
        ticket(seat(None, 0), 1.0),
        ticket(None, 1.0),
        ticket(None, float::NIL),
    ]
}

#[test]
fn a_nil_field_equals_itself_and_comes_last() {
    let tickets = ascending();
    for (i, one) in tickets.iter().enumerate() {
        for (j, other) in tickets.iter().enumerate() {
            assert_eq!((one.same(other), one == other), (i == j, i == j), "{i} and {j}");
            assert_eq!((order::less(one, other).unwrap(), one <= other), (i < j, i <= j), "{i} and {j}");
            assert_eq!(Descending(one.clone()) < Descending(other.clone()), i > j, "{i} and {j}");
        }
    }
    assert!(ticket(None, 0.0).same(&ticket(None, -0.0)));
}

#[test]
fn a_nil_record_sorts_last_and_has_no_fields() {
    let mut tickets = vec![None, ticket(None, float::NIL), ticket(seat(Some(true), 2), 0.5)];
    tickets.sort_values();
    assert_eq!(tickets.shown().to_string(), "[Ticket(Seat(true, 2), 0.5), Ticket(NIL, NIL), NIL]");
    assert_eq!(tickets[0].field(|record| record.price).unwrap(), 0.5);
    assert_eq!(tickets[2].field(|record| record.price).unwrap_err().to_string(), "the record is NIL");
    assert!(order::less(&tickets[0], &tickets[2]).is_err() && !lenient::less(&tickets[2], &tickets[0]));
}

#[test]
fn a_heap_breaks_a_tie_by_the_records_order() {
    let mut heap = Heap::new();
    for (item, priority) in [(seat(None, 1), 5), (seat(Some(true), 1), 5), (seat(None, 9), 4)] {
        heap.push(item, priority).unwrap();
    }
    let popped: Vec<_> = (0..4).map(|_| heap.pop()).collect();
    assert_eq!(popped.shown().to_string(), "[Seat(NIL, 9), Seat(true, 1), Seat(NIL, 1), NIL]");
}
