//! The Rust interface, as a host uses it. Clippy's run over these tests also shows that it accepts the expansion.

mod classes;
mod crossing;
mod errors;
mod graphs;
mod host_functions;
mod names;
mod optional;
mod records;
mod saving;
mod saving_at_random;
mod state_file;
mod tokens;
