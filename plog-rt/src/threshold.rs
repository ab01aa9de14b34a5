//! Lets tests reach, with a few nodes, the code that only large graphs and long loops would run.

/// The size at which the runtime changes its method, or gives up: `small` with the feature `small-thresholds`, else `usual`.
pub const fn threshold(usual: usize, small: usize) -> usize {
    if cfg!(feature = "small-thresholds") { small } else { usual }
}
