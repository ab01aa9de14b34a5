//! The fast path for rows like `17 4` and `17,4,1999,0.25`, of which nearly all large graph files consist.
//!
//! Such a row needs no unquoting, trimming or copying, so its numbers are taken straight from the text. The first line
//! that is anything else is left for the general reader, which would have given the same result for these too.

use std::ops::Range;

use super::separator::Separator;
use crate::decimal::{self, Decimal};
use crate::error::ReadResult;
use crate::sink::{Attribute, Direction, LabelId, Sink};
use crate::text::{Text, ending_length};

/// Rows are scanned this many at a time, while the ids of their names are prefetched.
const ROWS_IN_A_BATCH: usize = 32;

/// Reads edge rows that hold a source, a target and then only values, all as plain numbers.
pub(super) struct NumericRows {
    /// The bytes that may stand between two cells.
    separators: [u8; 2],
    label: LabelId,
    direction: Direction,
    /// The attribute of each column after the ends.
    attributes: Vec<Attribute>,
    /// The ends of each row of the batch, and where its values end.
    rows: Vec<(u32, u32, usize)>,
    /// Their values, and where each is in the text.
    values: Vec<(Decimal, Range<usize>)>,
}

impl NumericRows {
    /// Gives `None` for a declared separator that could be taken for a part of a number.
    pub(super) fn new(
        separator: Separator,
        label: LabelId,
        direction: Direction,
        attributes: Vec<Attribute>,
    ) -> Option<Self> {
        let separators = match separator {
            Separator::Blanks => *b" \t",
            Separator::Sign(sign) if Separator::SIGNS.contains(&sign) => [sign as u8; 2],
            Separator::Sign(_) | Separator::Sequence(..) => return None,
        };
        Some(Self { separators, label, direction, attributes, rows: Vec::new(), values: Vec::new() })
    }

    /// Reads such rows until the buffered text has no more, and says whether there were any.
    #[inline(never)]
    pub(super) fn read(&mut self, text: &mut Text, sink: &mut Sink) -> ReadResult<bool> {
        let unread = text.buffered();
        let first_line = text.line();
        let mut position = 0;
        let mut line = first_line;
        loop {
            self.rows.clear();
            self.values.clear();
            while self.rows.len() < ROWS_IN_A_BATCH
                && let Some((source, target, next)) = self.scan_row(unread.as_bytes(), position)
            {
                sink.prefetch_numbered([source, target]);
                self.rows.push((source, target, self.values.len()));
                position = next;
            }
            self.deliver(unread, line, sink)?;
            line += self.rows.len() as u64;
            if self.rows.len() < ROWS_IN_A_BATCH {
                break;
            }
        }
        text.advance(position, line - first_line);
        Ok(line > first_line)
    }

    #[inline]
    fn deliver(&self, unread: &str, first_line: u64, sink: &mut Sink) -> ReadResult<()> {
        let mut values_start = 0;
        for (&(source, target, values_end), line) in self.rows.iter().zip(first_line..) {
            sink.move_to(line);
            let source = sink.plainly_numbered(source)?;
            let target = sink.plainly_numbered(target)?;
            sink.edge(source, self.label, target, self.direction);
            for (&attribute, (number, place)) in self.attributes.iter().zip(&self.values[values_start..values_end]) {
                if !sink.number(attribute, *number) {
                    sink.value(attribute, &unread[place.clone()])?;
                }
            }
            values_start = values_end;
        }
        Ok(())
    }

    /// Gives the ends of the row at `start` and where the next starts, and adds its values to `self.values`.
    #[inline]
    fn scan_row(&mut self, bytes: &[u8], start: usize) -> Option<(u32, u32, usize)> {
        let [one, other] = self.separators;
        let is_separator = |position| bytes.get(position).is_some_and(|&byte| byte == one || byte == other);
        let (source, end) = decimal::scan_id(bytes, start).filter(|&(_, end)| is_separator(end))?;
        let (target, mut end) = decimal::scan_id(bytes, end + 1)?;
        let values_end = self.values.len() + self.attributes.len();
        while is_separator(end) && self.values.len() < values_end {
            let (number, number_end) = Decimal::scan(bytes, end + 1)?;
            self.values.push((number, end + 1..number_end));
            end = number_end;
        }
        // Two bytes must be buffered, to tell CR from CRLF.
        let ending = ending_length(bytes.get(end..end + 2)?);
        (ending > 0).then_some((source, target, end + ending))
    }
}
