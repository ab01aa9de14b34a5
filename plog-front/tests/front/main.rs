//! Tests of the front end through its public interface: source in, text out.

mod accepted;
mod editor;
mod effects;
mod expected_names;
mod externs;
mod files;
mod footprints;
mod formatting;
mod habits;
mod headers;
mod kinds_and_walks;
mod library;
mod limits;
mod misspelt;
mod mutation;
mod names_and_types;
mod options;
mod patterns;
mod records;
mod recovery;
mod support;
mod syntax;
mod warnings;
