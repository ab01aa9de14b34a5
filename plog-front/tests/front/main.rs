//! Tests of the front end through its public interface: source in, text out.

mod accepted;
mod editor;
mod effects;
mod files;
mod footprints;
mod formatting;
mod habits;
mod library;
mod limits;
mod mutation;
mod names_and_types;
mod patterns;
mod support;
mod syntax;
mod warnings;
