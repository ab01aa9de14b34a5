//! The plog! macro; use it through the plog-lang crate.
