//! What the fuzz targets share.

mod files;
mod programs;

pub use files::{load_and_save, read_records};
pub use programs::{Mirror, compile_sibling, generate, root};
