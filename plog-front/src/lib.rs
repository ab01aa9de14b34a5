//! The PLOG front end: source text to a checked program.
