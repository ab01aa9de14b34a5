//! Ints at the edges of their range, strings as they grow, and heaps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use plog_rt::{Heap, Io, Result, Str, int, string};

const LARGEST: i64 = (1 << 62) - 1;
const SMALLEST: i64 = -(1 << 62);
const EDGES: [i64; 12] =
    [SMALLEST, SMALLEST + 1, SMALLEST + 2, -(1 << 31), -2, -1, 0, 1, 2, 1 << 31, LARGEST - 1, LARGEST];

#[test]
fn finite_arithmetic_is_exact_or_an_error() {
    type Pair = (fn(i64, i64) -> Result<i64>, fn(i128, i128) -> Option<i128>);
    let operations: [Pair; 5] = [
        (int::add, i128::checked_add),
        (int::subtract, i128::checked_sub),
        (int::multiply, i128::checked_mul),
        (int::divide, i128::checked_div),
        (int::remainder, i128::checked_rem),
    ];
    for (checked, exact) in operations {
        for (a, b) in EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))) {
            let expected =
                exact(a.into(), b.into()).filter(|result| (SMALLEST.into()..=LARGEST.into()).contains(result));
            assert_eq!(checked(a, b).ok().map(i128::from), expected, "{a} and {b}");
            assert!(checked(a, int::NIL).is_err() && checked(int::NIL, b).is_err());
        }
    }
}

#[test]
fn the_bits_of_finite_ints_make_a_finite_int() {
    type Pair = (fn(i64, i64) -> Result<i64>, i64);
    let operations: [Pair; 3] = [(int::bit_and, 0b1000), (int::bit_or, -2), (int::bit_xor, -10)];
    for (operation, expected) in operations {
        assert_eq!(operation(0b1100, -6).ok(), Some(expected));
        for (a, b) in EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))) {
            assert!(operation(a, b).is_ok_and(int::is_finite), "{a} and {b}");
        }
        for other in [int::NIL, int::INF, int::MINUS_INF] {
            assert!(operation(other, 1).is_err() && operation(1, other).is_err());
        }
    }
}

#[test]
fn a_string_finds_every_character_as_it_grows_past_ascii() {
    let mut text = Str::from("");
    let mut expected = Vec::new();
    for piece in ["abc"; 25].into_iter().chain(["é", "語😀", "x"].repeat(30)) {
        let before = text.clone();
        text.append(&Str::from(piece)).unwrap();
        assert_eq!(before.length(), expected.len() as i64, "appending changed another name for the string");
        expected.extend(piece.chars());
        for from in 0..=expected.len() {
            let tail: String = expected[from..].iter().collect();
            assert_eq!(string::substring(&text, from as i64, text.length()).unwrap(), tail.as_str());
        }
    }
}

#[test]
fn an_infinite_int_absorbs_every_finite_one() {
    for (infinite, finite) in [int::INF, int::MINUS_INF].into_iter().flat_map(|a| EDGES.map(|b| (a, b))) {
        assert_eq!(int::add(infinite, finite).ok(), Some(infinite));
        assert_eq!(int::add(finite, infinite).ok(), Some(infinite));
        assert_eq!(int::subtract(infinite, finite).ok(), Some(infinite));
    }
}

#[test]
fn a_heap_gives_the_least_priority_and_then_the_least_item() {
    let mut random = Io::new();
    let mut heap = Heap::<i64, i64>::new();
    let mut expected = BinaryHeap::new();
    for step in 0..6000 {
        if random.random(10).unwrap() < if step < 3000 { 7 } else { 2 } {
            let item = random.random(50).unwrap();
            let priority = random.random(40).unwrap() - 20;
            heap.push(item, priority).unwrap();
            expected.push(Reverse((priority, item)));
        } else {
            assert_eq!(heap.pop(), expected.pop().map_or(int::NIL, |Reverse((_, item))| item));
        }
    }
}
