//! PLOG inside a Rust crate.
