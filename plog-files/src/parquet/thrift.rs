//! Skims Thrift's compact protocol, in which a footer and page headers are written. Damage gives `None`.

use super::packed::{take, varint, zigzag};

/// No structure of Parquet's is nested half as deep.
const DEEPEST: usize = 32;

// The types of values.
const TRUE: u8 = 1;
const FALSE: u8 = 2;
const BYTE: u8 = 3;
const I16: u8 = 4;
const I32: u8 = 5;
const I64: u8 = 6;
const DOUBLE: u8 = 7;
const BINARY: u8 = 8;
const LIST: u8 = 9;
const SET: u8 = 10;
const STRUCT: u8 = 12;

pub(super) struct Thrift<'a> {
    bytes: &'a [u8],
    pub(super) position: usize,
}

/// The start of a struct's field.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    pub(super) id: i64,
    value_type: u8,
}

impl Tag {
    /// A bool's value is in its tag.
    pub(super) fn is_false(self) -> bool {
        self.value_type == FALSE
    }
}

impl<'a> Thrift<'a> {
    pub(super) fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { bytes, position }
    }

    /// Has `read` take or skip the value of each field of a struct.
    pub(super) fn fields(&mut self, mut read: impl FnMut(&mut Self, Tag) -> Option<()>) -> Option<()> {
        let mut id: i64 = 0;
        loop {
            let byte = self.byte()?;
            if byte == 0 {
                return Some(());
            }
            id = match byte >> 4 {
                0 => zigzag(self.bytes, &mut self.position)?,
                step => id.checked_add(step.into())?,
            };
            read(self, Tag { id, value_type: byte & 0xf })?;
        }
    }

    pub(super) fn int(&mut self, tag: Tag) -> Option<i32> {
        zigzag(self.bytes, &mut self.position).filter(|_| matches!(tag.value_type, I16..=I64))?.try_into().ok()
    }

    /// An int that cannot be negative.
    pub(super) fn size(&mut self, tag: Tag) -> Option<usize> {
        self.int(tag)?.try_into().ok()
    }

    pub(super) fn binary(&mut self, tag: Tag) -> Option<&'a [u8]> {
        self.length_and_bytes().filter(|_| tag.value_type == BINARY)
    }

    /// The number of elements that follow.
    pub(super) fn list(&mut self, tag: Tag) -> Option<u64> {
        self.list_header().filter(|_| tag.value_type == LIST).map(|(length, _)| length)
    }

    pub(super) fn skip(&mut self, tag: Tag) -> Option<()> {
        self.skip_value(tag.value_type, 0)
    }

    fn skip_value(&mut self, value_type: u8, depth: usize) -> Option<()> {
        match value_type {
            _ if depth > DEEPEST => None,
            TRUE | FALSE => Some(()),
            BYTE => self.byte().map(drop),
            I16 | I32 | I64 => varint(self.bytes, &mut self.position).map(drop),
            DOUBLE => take(self.bytes, &mut self.position, 8).map(drop),
            BINARY => self.length_and_bytes().map(drop),
            LIST | SET => {
                let (length, element_type) = self.list_header()?;
                // In a list, a bool has no tag to hold it.
                let element_type = if matches!(element_type, TRUE | FALSE) { BYTE } else { element_type };
                (0..length).try_for_each(|_| self.skip_value(element_type, depth + 1))
            }
            STRUCT => self.fields(|thrift, tag| thrift.skip_value(tag.value_type, depth + 1)),
            _ => None,
        }
    }

    fn list_header(&mut self) -> Option<(u64, u8)> {
        let byte = self.byte()?;
        let length = if byte >> 4 == 0xf { varint(self.bytes, &mut self.position)? } else { (byte >> 4).into() };
        Some((length, byte & 0xf))
    }

    fn length_and_bytes(&mut self) -> Option<&'a [u8]> {
        let length = varint(self.bytes, &mut self.position)?.try_into().ok()?;
        take(self.bytes, &mut self.position, length)
    }

    fn byte(&mut self) -> Option<u8> {
        Some(take(self.bytes, &mut self.position, 1)?[0])
    }
}
