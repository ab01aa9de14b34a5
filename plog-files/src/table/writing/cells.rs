//! Spells the cells of CSV and TSV, so that they read back as they were and no spreadsheet runs them.

use std::io;

use crate::output::{Output, cannot_hold};
use crate::table::{formula, split};
use crate::warnings::Warning;

const GUARDED_CELLS: Warning = Warning::counting(
    "cell",
    "put a `'` before {count} that a spreadsheet would run, and only plog removes it; \
     to leave it out, say `raw = true` or `--raw`",
);
const CELLS_THAT_LOOK_GUARDED: Warning = Warning::counting(
    "cell",
    "wrote {count} like `'=1`, whose first `'` a load removes; to load the file again, save it without `raw`",
);

/// Adds a cell to the row that is being spelt, and the sign after it.
pub(crate) fn push_separated(cell: &str, sign: char, output: &mut Output) -> io::Result<()> {
    if cell.contains('\0') {
        return Err(cannot_hold(cell, '\0', "a table"));
    }
    if !formula::needs_guard(cell) {
        push_quoted_if_needed(cell, sign, &mut output.text);
    } else if output.is_raw {
        output.warn(CELLS_THAT_LOOK_GUARDED, usize::from(formula::unguard(cell) != cell));
        push_quoted_if_needed(cell, sign, &mut output.text);
    } else {
        output.warn(GUARDED_CELLS, 1);
        push_cell(cell, sign, &mut output.text);
    }
    output.text.push(sign);
    Ok(())
}

/// Ends a row of cells that [`push_separated`] added.
pub(crate) fn end_row(output: &mut Output) -> io::Result<()> {
    let row = &mut output.text;
    row.pop();
    // Between blanks, a missing last cell leaves no trace.
    row.truncate(row.trim_end_matches(' ').len());
    output.end_line("")
}

/// Adds a cell to a row whose cells are separated by `sign`, so that it reads back as it was and no spreadsheet runs
/// it.
fn push_cell(cell: &str, sign: char, row: &mut String) {
    let cell: &str = if formula::needs_guard(cell) { &format!("'{cell}") } else { cell };
    push_quoted_if_needed(cell, sign, row);
}

fn push_quoted_if_needed(cell: &str, sign: char, row: &mut String) {
    if split::needs_quotes(cell) || sign == ' ' && cell.contains(' ') {
        row.push('"');
        row.extend(cell.split_inclusive('"').flat_map(|part| [part, if part.ends_with('"') { "\"" } else { "" }]));
        row.push('"');
    } else {
        row.push_str(cell);
    }
}
