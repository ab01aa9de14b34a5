//! PLOG inside a Rust crate: write the graph logic in [`plog!`], and call it like any typed Rust function.
//!
//! ```
//! mod routes {
//!     plog::plog! {
//!         prop float km;
//!         graph Roads {
//!             Oslo road-> Bergen where km = 463.0;
//!             Oslo road-> Trondheim where km = 494.0;
//!         }
//!         func nearest(string town) return string {
//!             for edge e, node next in town e:road-> next in Roads order by e.km limit 1 {
//!                 return name(next);
//!             }
//!             return NIL(string);
//!         }
//!     }
//! }
//!
//! use plog::Optional;
//!
//! let mut program = routes::Program::new()?;
//! assert_eq!(program.nearest("Oslo")?, "Bergen");
//! assert_eq!(program.nearest("Bergen").optional()?, None);
//! # Ok::<(), plog::Error>(())
//! ```

mod error;
mod handle;
mod private;

pub use error::{Error, ErrorKind, Optional};
pub use handle::{Edge, Graph, Node, Property};
pub use plog_macro::plog;

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "files")]
    pub use plog_files as files;
    pub use plog_rt as rt;

    pub use crate::private::{Boundary, Hosted, State};
}
