//! Decodes `DELTA_BINARY_PACKED` integers. Damage gives `None`.
//!
//! A header gives the first value. Each block then gives its least difference between neighbours, and a bit width for
//! each of its miniblocks, which hold how far each difference is above the least.

use std::ops::Range;

use super::packed::{bit_field, take, varint, zigzag};

#[derive(Clone, Default)]
pub(super) struct Deltas {
    /// The end of the present miniblock.
    position: usize,
    miniblocks_in_block: usize,
    values_in_miniblock: u64,
    is_at_first: bool,
    latest: i64,
    /// The differences that lie beyond the present miniblock.
    later_differences: u64,
    least_difference: i64,
    /// Where the widths of the block's later miniblocks are.
    later_widths: Range<usize>,
    left_in_miniblock: u64,
    width: u8,
    bit: u64,
}

impl Deltas {
    pub(super) fn new(page: &[u8], mut position: usize) -> Option<Self> {
        let values_in_block = varint(page, &mut position)?;
        let miniblocks_in_block = varint(page, &mut position)?;
        let count = varint(page, &mut position)?;
        let latest = zigzag(page, &mut position)?;
        Some(Self {
            position,
            miniblocks_in_block: miniblocks_in_block.try_into().ok()?,
            values_in_miniblock: values_in_block.checked_div(miniblocks_in_block).filter(|&values| values > 0)?,
            is_at_first: count > 0,
            latest,
            later_differences: count.saturating_sub(1),
            ..Self::default()
        })
    }

    pub(super) fn next(&mut self, page: &[u8]) -> Option<i64> {
        if std::mem::take(&mut self.is_at_first) {
            return Some(self.latest);
        }
        if self.left_in_miniblock == 0 {
            self.start_miniblock(page)?;
        }
        self.left_in_miniblock -= 1;
        let excess = bit_field(page, &mut self.bit, self.width)? as i64;
        self.latest = self.latest.wrapping_add(self.least_difference).wrapping_add(excess);
        Some(self.latest)
    }

    /// The next value as a length, which has 32 bits.
    pub(super) fn next_length(&mut self, page: &[u8]) -> Option<usize> {
        usize::try_from(self.next(page)? as i32).ok()
    }

    /// Where whatever follows the integers starts.
    pub(super) fn end(&self, page: &[u8]) -> Option<usize> {
        let mut ahead = self.clone();
        while ahead.later_differences > 0 {
            ahead.start_miniblock(page)?;
        }
        Some(ahead.position)
    }

    fn start_miniblock(&mut self, page: &[u8]) -> Option<()> {
        self.left_in_miniblock = Some(self.values_in_miniblock.min(self.later_differences)).filter(|&left| left > 0)?;
        self.later_differences -= self.left_in_miniblock;
        if self.later_widths.is_empty() {
            self.least_difference = zigzag(page, &mut self.position)?;
            take(page, &mut self.position, self.miniblocks_in_block)?;
            self.later_widths = self.position - self.miniblocks_in_block..self.position;
        }
        self.width = page[self.later_widths.next()?];
        self.bit = Some(self.position).filter(|&start| start <= page.len())? as u64 * 8;
        let length = self.values_in_miniblock.checked_mul(self.width.into())? / 8;
        self.position = self.position.checked_add(length.try_into().ok()?)?;
        Some(())
    }
}
