//! The PLOG code generator: a checked program to query plans, then to Rust.
