//! The PLOG runtime: what generated code calls.
