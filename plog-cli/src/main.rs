//! The `plog` command.

fn main() {}
