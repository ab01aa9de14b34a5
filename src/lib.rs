//! PLOG inside a Rust crate: write the graph logic in [`plog!`], and call it like any typed Rust function.
//!
#![doc = include_str!("../docs/embedding.md")]

mod capture;
mod error;
mod handle;
mod persist;
mod private;
mod store;

pub use capture::Capture;
pub use error::{Error, ErrorKind, HostError, Optional};
pub use handle::{Edge, Graph, Node, Property};
pub use persist::Persist;
#[cfg(feature = "files")]
pub use plog_files::{Column, LoadOptions, SaveOptions};
pub use plog_macro::plog;
#[cfg(feature = "files")]
pub use store::Files;
#[cfg(feature = "petgraph")]
pub use store::{Converted, Petgraph};
pub use store::{GraphClass, Owner, Place, Store, Value};

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "files")]
    pub use plog_files as files;
    pub use plog_rt as rt;

    pub use crate::private::{Boundary, Export, GlobalCell, HasGlobals, HasState, Hosted, Import, State, keep_apart};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/services.md")]
struct Services;
