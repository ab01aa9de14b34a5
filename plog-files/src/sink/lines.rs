//! Remembers the line of every edge, for the warning about repeats, in next to no memory.

/// Lines by row, as runs that go up in equal steps: by 1 in an edge list, by 0 within a row of an adjacency list.
#[derive(Default)]
pub(super) struct Lines(Vec<LineRun>);

struct LineRun {
    first_row: usize,
    first_line: u64,
    step: u64,
}

impl LineRun {
    fn line_of(&self, row: usize) -> u64 {
        self.first_line + (row - self.first_row) as u64 * self.step
    }
}

impl Lines {
    /// Notes the line of the next row.
    #[inline]
    pub(super) fn push(&mut self, row: usize, line: u64) {
        match self.0.last_mut() {
            Some(last) if last.line_of(row) == line => {}
            Some(last) if row == last.first_row + 1 && line >= last.first_line => last.step = line - last.first_line,
            _ => self.0.push(LineRun { first_row: row, first_line: line, step: 1 }),
        }
    }

    pub(super) fn line_of(&self, row: usize) -> u64 {
        let earlier = &self.0[..self.0.partition_point(|run| run.first_row <= row)];
        earlier.last().map_or(1, |run| run.line_of(row))
    }
}
