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
#[cfg(feature = "files")]
pub use store::Files;
#[cfg(feature = "petgraph")]
pub use store::{Converted, Petgraph};
pub use store::{GraphClass, Owner, Place, Store, Value};

/// Compiles a PLOG program into the module where it stands.
///
/// It defines the type `Program`, with a method for each function, and the trait `Host` if the program has an
/// `extern func`. The [crate's own page](crate) is the guide to those.
///
#[doc = include_str!("../docs/macro.md")]
#[macro_export]
macro_rules! plog {
    // `$crate` finds this crate under any name, and through any crate that re-exports the macro.
    ($($program:tt)*) => {
        $crate::__private::compile! { $crate $($program)* }
    };
}

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "files")]
    pub use plog_files as files;
    pub use plog_macro::compile;
    pub use plog_rt as rt;

    pub use crate::private::{Boundary, Export, GlobalCell, HasGlobals, HasState, Hosted, Import, State, keep_apart};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/services.md")]
struct Services;
