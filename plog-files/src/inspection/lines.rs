//! The lines of a file that cannot be loaded, for a person to look at.

use std::path::Path;

use crate::text::Text;

const FIRST_LINES: u64 = 8;

/// The numbers and the text of a file's first lines, and of the one that is at fault. It gives what it can read as text.
pub fn lines_to_show(path: &str, faulty_line: Option<u64>) -> Vec<(u64, String)> {
    let mut lines = Vec::new();
    // A pipe has been read already, and to open it again could wait for ever.
    let Some(Ok(mut text)) = Path::new(path).is_file().then(|| Text::open(path)) else { return lines };
    let last = faulty_line.unwrap_or(0).max(FIRST_LINES);
    while text.line() <= last
        && let Ok(Some(line)) = text.next_line()
    {
        if line.number <= FIRST_LINES || line.number == last {
            lines.push((line.number, line.content.to_owned()));
        }
    }
    lines
}
