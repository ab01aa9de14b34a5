//! Parquet's packed integers: varints, bit fields, and runs of either. Damage gives `None`.

use std::ops::Range;

/// The next `length` bytes from `position`, which moves past them.
pub(super) fn take<'a>(bytes: &'a [u8], position: &mut usize, length: usize) -> Option<&'a [u8]> {
    let taken = bytes.get(*position..)?.get(..length)?;
    *position += length;
    Some(taken)
}

/// Where the bytes are that follow a length of four bytes.
pub(super) fn length_prefixed(bytes: &[u8], position: &mut usize) -> Option<Range<usize>> {
    let length = little_endian(take(bytes, position, 4)?) as usize;
    take(bytes, position, length)?;
    Some(*position - length..*position)
}

/// The number that up to eight bytes spell.
pub(super) fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// An unsigned LEB128 number.
pub(super) fn varint(bytes: &[u8], position: &mut usize) -> Option<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = take(bytes, position, 1)?[0];
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}

/// A signed varint, in which 0, 1, 2, 3... stand for 0, -1, 1, -2...
pub(super) fn zigzag(bytes: &[u8], position: &mut usize) -> Option<i64> {
    varint(bytes, position).map(|number| (number >> 1) as i64 ^ -((number & 1) as i64))
}

/// The next `width` bits from `bit`, which moves past them. The least significant comes first.
pub(super) fn bit_field(bytes: &[u8], bit: &mut u64, width: u8) -> Option<u64> {
    let end = *bit + u64::from(width);
    let covering = bytes.get((*bit / 8) as usize..end.div_ceil(8) as usize).filter(|_| width <= 64)?;
    let number = covering.iter().rev().fold(0, |number, &byte| number << 8 | u128::from(byte)) >> (*bit % 8);
    *bit = end;
    Some((number & ((1 << width) - 1)) as u64)
}

/// Decodes the "RLE/bit-packing hybrid", which holds levels, dictionary indices and bools.
#[derive(Default)]
pub(super) struct Runs {
    /// Where the runs after the present one are.
    rest: Range<usize>,
    width: u8,
    left_in_run: u64,
    /// The present run's value, unless it is bit-packed.
    repeated: Option<u64>,
    bit: u64,
}

impl Runs {
    /// For numbers of `width` bits, in this part of a page.
    pub(super) fn new(part: Range<usize>, width: u8) -> Self {
        Self { rest: part, width, ..Self::default() }
    }

    #[inline]
    pub(super) fn next(&mut self, page: &[u8]) -> Option<u64> {
        let bytes = page.get(..self.rest.end)?;
        while self.left_in_run == 0 {
            self.start_run(bytes)?;
        }
        self.left_in_run -= 1;
        self.repeated.or_else(|| bit_field(bytes, &mut self.bit, self.width))
    }

    fn start_run(&mut self, bytes: &[u8]) -> Option<()> {
        let position = &mut self.rest.start;
        let header = varint(bytes, position)?;
        let count = header >> 1;
        if header & 1 == 0 {
            self.left_in_run = count;
            self.repeated = Some(little_endian(take(bytes, position, self.width.div_ceil(8).into())?));
        } else {
            // These count groups of eight. Some writers cut the last group short.
            self.left_in_run = count.checked_mul(8)?;
            self.repeated = None;
            self.bit = *position as u64 * 8;
            *position = position.checked_add(usize::try_from(count).ok()?.checked_mul(self.width.into())?)?;
        }
        Some(())
    }
}
