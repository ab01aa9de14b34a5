//! The state file itself: what version 1 wrote, and files that cannot be loaded.

use std::fs;

use plog::__private::rt::state::seal;
use plog::{ErrorKind, Persist, Store};

use crate::saving::{Outcome, check_filled, filled, first, state_path};

/// What `fill` leaves, as version 1 saves it. Users have such files, so this one is never written again.
const VERSION_1: &[u8] = include_bytes!("version_1.state");

/// Why a file with these bytes cannot be loaded.
fn refusal(bytes: &[u8]) -> String {
    let (_folder, path) = state_path();
    fs::write(&path, bytes).unwrap();
    let error = first::Program::new().unwrap().load_state(&path).unwrap_err();
    error.message().split_once("a.state`: ").unwrap().1.to_owned()
}

#[test]
fn a_file_of_version_1_loads() -> Outcome {
    let (_folder, path) = state_path();
    fs::write(&path, VERSION_1).unwrap();
    let mut program = first::Program::new()?;
    program.load_state(&path)?;
    check_filled(&mut program)
}

#[test]
fn the_manuals_example_is_what_a_save_writes() -> Outcome {
    mod small {
        plog::plog! { int n = 0; graph G { a to-> 7 where w = -2; } func bump() { n += 1; } }
    }
    let (_folder, path) = state_path();
    small::Program::new()?.save_state(&path)?;
    let listing = include_str!("../../docs/services.md").rsplit("```text\n").next().unwrap();
    let lines = listing.lines().take_while(|line| *line != "```");
    let digits = lines.flat_map(|line| line.split("  ").next().unwrap().split(' '));
    let documented: Vec<u8> = digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
    assert_eq!(fs::read(&path).unwrap(), documented);
    Ok(())
}

#[test]
fn every_truncation_and_flipped_bit_is_an_error_that_changes_nothing() -> Outcome {
    let (_folder, path) = state_path();
    let mut program = filled();
    let roads = program.graph("Roads")?;
    program.add_node(&roads, "Later")?;
    let truncated = (0..VERSION_1.len()).map(|length| VERSION_1[..length].to_vec());
    let flipped = (0..VERSION_1.len() * 8).map(|bit| {
        let mut bytes = VERSION_1.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    for bytes in truncated.chain(flipped) {
        fs::write(&path, bytes).unwrap();
        assert_eq!(program.load_state(&path).unwrap_err().kind(), ErrorKind::Io);
    }
    assert!(program.find_node(&roads, "Later")?.is_some());
    check_filled(&mut program)
}

#[test]
fn damage_behind_a_right_checksum_is_an_error_or_a_usable_state() -> Outcome {
    let (_folder, path) = state_path();
    let body = &VERSION_1[20..VERSION_1.len() - 4];
    let mut refused = 0;
    for bit in 0..body.len() * 8 {
        let mut changed = body.to_vec();
        changed[bit / 8] ^= 1 << (bit % 8);
        fs::write(&path, seal(&changed)).unwrap();
        let mut program = first::Program::new()?;
        match program.load_state(&path) {
            Ok(()) => program.fill()?,
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 0 && refused < body.len() * 8);
    Ok(())
}

#[test]
fn each_refusal_names_its_cause() {
    assert_eq!(refusal(&VERSION_1[..30]), "the file is cut short");
    assert_eq!(refusal(b"source,target\n"), "it is not a file that `save_state` wrote");
    assert_eq!(refusal(b"PLOGSTAT\x02\0\0\0"), "the file has version 2, and this PLOG reads only up to 1");
    assert_eq!(refusal(b"PLOGSTAT\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff"), "the file is cut short");
    assert_eq!(refusal(&[VERSION_1, b"\n"].concat()), "the file is damaged: it goes on after its checksum");
    // One label, one nameless node and two loops on it, and then the graphs.
    let with_graphs = |graphs: &[u8]| seal(&[b"\x01\x01r\x01\0\x02\x01\0\0\x01\0\0", graphs, b"\0\0\0"].concat());
    let cases = [
        (seal(b"\xff\xff\xff\xff\xff\xff\xff\x7f"), "it ends in the middle of an item"),
        (with_graphs(b"\x01\x01G\0\x01\0\x02\0\0"), "a graph that is no multigraph has parallel edges"),
        (with_graphs(b"\x01\x01G\0\0\x01\0"), "a graph has an edge without its ends"),
        (with_graphs(b"\x01\x01G\0\x01\x01\0"), "it refers to a node, edge or label that it lacks"),
        (with_graphs(b"\x02\x01G\0\x01\0\x01\0\x01H\0\x01\0\x01\0"), "an edge is in two graphs"),
        (with_graphs(b"\x02\x01G\0\0\0\x01G\0\0\0"), "its names are repeated or out of order"),
    ];
    for (bytes, cause) in cases {
        assert_eq!(refusal(&bytes), format!("the file is damaged: {cause}"));
    }
}

#[test]
fn a_missing_file_or_folder_is_an_error() {
    let (_folder, path) = state_path();
    let mut program = filled();
    assert_eq!(program.load_state(&path).unwrap_err().kind(), ErrorKind::Io);
    let error = program.save_state(path.join("inside")).unwrap_err();
    assert!(error.kind() == ErrorKind::Io && error.message().starts_with("cannot save the state to"), "{error}");
}
