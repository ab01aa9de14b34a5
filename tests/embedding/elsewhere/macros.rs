//! Macros that call `plog!` from another folder than their own calls are in.

macro_rules! include_path {
    ($path:literal) => {
        plog::plog! { include $path; }
    };
}

macro_rules! forward_all {
    ($($program:tt)*) => {
        plog::plog! { $($program)* }
    };
}
