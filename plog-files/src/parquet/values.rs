//! Decodes a page's values one at a time, each as the bytes that the plain encoding has for it. Damage gives `None`.

use std::ops::Range;

use super::delta::Deltas;
use super::packed::{Runs, bit_field, length_prefixed, take};

/// The numbers of the encodings.
pub(super) mod encoding {
    pub const PLAIN: i32 = 0;
    pub const PLAIN_DICTIONARY: i32 = 2;
    pub const RLE: i32 = 3;
    pub const DELTA_BINARY_PACKED: i32 = 5;
    pub const DELTA_LENGTH_BYTE_ARRAY: i32 = 6;
    pub const DELTA_BYTE_ARRAY: i32 = 7;
    pub const RLE_DICTIONARY: i32 = 8;
    pub const BYTE_STREAM_SPLIT: i32 = 9;

    pub fn is_known(encoding: i32) -> bool {
        matches!(encoding, PLAIN | PLAIN_DICTIONARY | RLE | DELTA_BINARY_PACKED..=BYTE_STREAM_SPLIT)
    }
}

/// The size of a column's values.
#[derive(Clone, Copy)]
pub(super) enum Width {
    /// A bool, which is decoded as the byte 0 or 1.
    Bit,
    Bytes(usize),
    Variable,
}

/// The distinct values of a column in one row group.
pub(super) struct Dictionary {
    page: Vec<u8>,
    width: Width,
    /// Where each value's length is, if they vary.
    starts: Vec<u32>,
}

impl Dictionary {
    pub(super) fn new(page: Vec<u8>, count: usize, width: Width) -> Option<Self> {
        let mut starts = Vec::new();
        if let Width::Variable = width {
            let mut position = 0;
            for _ in 0..count {
                starts.push(position as u32);
                length_prefixed(&page, &mut position)?;
            }
        }
        Some(Self { page, width, starts })
    }

    fn get(&self, index: usize) -> Option<&[u8]> {
        match self.width {
            Width::Bit => None,
            Width::Bytes(width) => take(&self.page, &mut index.checked_mul(width)?, width),
            Width::Variable => self.page.get(length_prefixed(&self.page, &mut (*self.starts.get(index)? as usize))?),
        }
    }
}

/// How far a page's values have been decoded.
pub(super) enum Values {
    /// No page has been read, or its values are all null.
    Absent,
    Bits { bit: u64 },
    BitRuns(Runs),
    Fixed { position: usize, width: usize },
    Variable { position: usize },
    Indices(Runs),
    Integers { deltas: Deltas, width: usize },
    /// All the lengths, and then all the bytes.
    Joined { lengths: Deltas, position: usize },
    /// Each value is a prefix of the one before, and then a suffix.
    Suffixes { prefix_lengths: Deltas, suffix_lengths: Deltas, position: usize },
    /// Every value's first byte, then every value's second byte, and so on.
    Streams { first_bytes: Range<usize>, count: usize },
}

impl Values {
    /// For the values from `start` to the end of a page.
    pub(super) fn new(page: &[u8], mut start: usize, encoding: i32, width: Width) -> Option<Self> {
        use self::encoding::*;

        Some(match (encoding, width) {
            _ if start == page.len() => Self::Absent,
            (PLAIN, Width::Bit) => Self::Bits { bit: start as u64 * 8 },
            (PLAIN, Width::Bytes(width)) => Self::Fixed { position: start, width },
            (PLAIN, Width::Variable) => Self::Variable { position: start },
            (RLE, Width::Bit) => Self::BitRuns(Runs::new(length_prefixed(page, &mut start)?, 1)),
            (PLAIN_DICTIONARY | RLE_DICTIONARY, _) => Self::Indices(Runs::new(start + 1..page.len(), *page.get(start)?)),
            (DELTA_BINARY_PACKED, Width::Bytes(width @ (4 | 8))) => {
                Self::Integers { deltas: Deltas::new(page, start)?, width }
            }
            (DELTA_LENGTH_BYTE_ARRAY, _) => {
                let lengths = Deltas::new(page, start)?;
                Self::Joined { position: lengths.end(page)?, lengths }
            }
            (DELTA_BYTE_ARRAY, _) => {
                let prefix_lengths = Deltas::new(page, start)?;
                let suffix_lengths = Deltas::new(page, prefix_lengths.end(page)?)?;
                Self::Suffixes { position: suffix_lengths.end(page)?, prefix_lengths, suffix_lengths }
            }
            (BYTE_STREAM_SPLIT, Width::Bytes(width)) => {
                let bytes = page.get(start..)?.len();
                let count = bytes.checked_div(width).filter(|count| count * width == bytes)?;
                Self::Streams { first_bytes: start..start + count, count }
            }
            _ => return None,
        })
    }

    /// `latest` holds a value that stands nowhere in the page as it is. It must be kept from one call to the next.
    #[inline]
    pub(super) fn next<'a>(
        &mut self,
        page: &'a [u8],
        dictionary: Option<&'a Dictionary>,
        latest: &'a mut Vec<u8>,
    ) -> Option<&'a [u8]> {
        let as_byte = |bit| -> &[u8] { if bit == 0 { &[0] } else { &[1] } };
        match self {
            Self::Absent => None,
            Self::Bits { bit } => bit_field(page, bit, 1).map(as_byte),
            Self::BitRuns(runs) => runs.next(page).map(as_byte),
            Self::Fixed { position, width } => take(page, position, *width),
            Self::Variable { position } => page.get(length_prefixed(page, position)?),
            Self::Indices(runs) => dictionary?.get(runs.next(page)?.try_into().ok()?),
            Self::Joined { lengths, position } => take(page, position, lengths.next_length(page)?),
            Self::Integers { deltas, width } => {
                latest.clear();
                latest.extend_from_slice(&deltas.next(page)?.to_le_bytes()[..*width]);
                Some(latest)
            }
            Self::Suffixes { prefix_lengths, suffix_lengths, position } => {
                latest.truncate(prefix_lengths.next_length(page).filter(|&length| length <= latest.len())?);
                latest.extend_from_slice(take(page, position, suffix_lengths.next_length(page)?)?);
                Some(latest)
            }
            Self::Streams { first_bytes, count } => {
                latest.clear();
                latest.extend(page[first_bytes.next()?..].iter().step_by(*count));
                Some(latest)
            }
        }
    }
}
