//! StateMap's built-in functions.

use super::syntax::{FLOAT, INT, STRING, Type};

#[derive(Clone, Copy)]
pub enum Builtin {
    /// One scalar, or nothing.
    Print,
    /// A prompt, or nothing.
    Input,
    Concurrent,
    /// `itos` and `ftos`, which spell `EOS` too.
    Spell(Type),
    /// It takes the first type, but not `EOS`, and gives the second, by a PLOG function.
    Plain(Type, Type, &'static str),
}

/// The function that is made to answer `state`.
pub const FIND_STATE: &str = "running_state";

pub const BUILTINS: [(&str, Builtin); 9] = [
    ("print", Builtin::Print),
    ("input", Builtin::Input),
    ("concurrent", Builtin::Concurrent),
    ("itos", Builtin::Spell(INT)),
    ("ftos", Builtin::Spell(FLOAT)),
    ("stoi", Builtin::Plain(STRING, INT, "parse_int")),
    ("stof", Builtin::Plain(STRING, FLOAT, "parse_float")),
    ("sleep", Builtin::Plain(INT, Type::Void, "sleep")),
    ("state", Builtin::Plain(STRING, STRING, FIND_STATE)),
];

pub fn named(name: &str) -> Option<Builtin> {
    BUILTINS.iter().find(|(known, _)| *known == name).map(|&(_, builtin)| builtin)
}
