//! `plog inspect`.
