//! Tests of the `plog` binary as its users meet it. They share one test binary, so that it is linked only once.

mod batches;
mod builtins;
#[cfg(unix)]
mod cache;
mod commands;
mod conformance;
mod documents;
#[cfg(unix)]
mod driver;
mod emitted_crate;
mod emitted_module;
mod exhaustion;
mod formatting;
mod generated;
mod inspecting;
mod language_server;
mod lints;
mod misspelt_names;
#[cfg(unix)]
mod optional_formats;
mod plans;
mod queries;
mod running;
#[cfg(unix)]
mod shell;
mod streaming;
#[cfg(unix)]
mod streams;
mod support;
