//! Tests of the four front ends: source in, text out. What the programs do is tested in `tests/conformance/`.

mod errors;
mod limits;
mod translations;

use plog_dialects::{Dialect, Translation};
use plog_front::{NoIncludes, Root};

fn translate(extension: &str, text: &str) -> Translation {
    let name = format!("main.{extension}");
    let root = Root { path: name.clone().into(), name, identity: None, bytes: text.into() };
    Dialect::of(&root.path).unwrap().translate(root, &NoIncludes)
}
