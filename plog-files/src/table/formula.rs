//! The `'` that stops a spreadsheet from running a cell as a formula: when it is added, and when it is removed.

use crate::numeral::Numeral;

/// Whether a cell must be written with a `'` in front.
pub(super) fn needs_guard(cell: &str) -> bool {
    starts_formula(cell) && cell != "-INF" && Numeral::parse(cell).is_none()
}

/// A cell as it was before it was guarded.
pub(super) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| starts_formula(rest)).unwrap_or(cell)
}

/// The user's own `'`s are passed over, so that a cell like `'=1` is guarded too and reads back unchanged.
fn starts_formula(cell: &str) -> bool {
    cell.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}
