//! One column of one row group, as a stream of entries that is unpacked a page at a time.
//!
//! Each entry has two levels, which place it among the lists and nulls above it, and a value unless it is a null.

use parquet::basic::Type as PhysicalType;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::schema::types::ColumnDescPtr;

use super::packed::{Runs, length_prefixed};
use super::page::{Codec, Header, PageType};
use super::values::{Dictionary, Values, Width, encoding};
use crate::error::{ReadError, ReadResult, excerpt};
use crate::unpacking::Budget;

/// The file, and how much more its pages may unpack to.
pub(super) struct Pages {
    pub(super) file: Vec<u8>,
    pub(super) budget: Budget,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Levels {
    /// How many of the optional and repeated fields on the column's path are present.
    pub(super) definition: u64,
    /// Which of the repeated fields on the path has a new element, from 1; or 0 at the start of a row.
    pub(super) repetition: u64,
}

pub(super) struct Column {
    descriptor: ColumnDescPtr,
    highest: Levels,
    width: Width,
    codec: Codec,
    /// Where the next page is in the file.
    position: usize,
    entries_after_page: u64,
    entries_in_page: usize,
    dictionary: Option<Dictionary>,
    page: Vec<u8>,
    definitions: Runs,
    repetitions: Runs,
    values: Values,
    latest_value: Vec<u8>,
    peeked: Option<Levels>,
}

impl Column {
    pub(super) fn new(chunk: &ColumnChunkMetaData) -> ReadResult<Self> {
        let descriptor = chunk.column_descr_ptr();
        let codec = Codec::of(chunk.compression()).map_err(|name| {
            ReadError::whole(format!("it is compressed with {name}; export it with Snappy, gzip or zstd"))
        })?;
        let width = match descriptor.physical_type() {
            PhysicalType::BOOLEAN => Width::Bit,
            PhysicalType::INT32 | PhysicalType::FLOAT => Width::Bytes(4),
            PhysicalType::INT64 | PhysicalType::DOUBLE => Width::Bytes(8),
            PhysicalType::INT96 => Width::Bytes(12),
            PhysicalType::FIXED_LEN_BYTE_ARRAY => Width::Bytes(descriptor.type_length() as usize),
            PhysicalType::BYTE_ARRAY => Width::Variable,
        };
        // Some writers give 0 as the place of a dictionary that there is not.
        let start = chunk.dictionary_page_offset().filter(|&offset| offset > 0).unwrap_or(chunk.data_page_offset());
        Ok(Self {
            highest: Levels {
                definition: descriptor.max_def_level() as u64,
                repetition: descriptor.max_rep_level() as u64,
            },
            descriptor,
            width,
            codec,
            position: start as usize,
            entries_after_page: chunk.num_values() as u64,
            entries_in_page: 0,
            dictionary: None,
            page: Vec::new(),
            definitions: Runs::default(),
            repetitions: Runs::default(),
            values: Values::Absent,
            latest_value: Vec::new(),
            peeked: None,
        })
    }

    /// The next entry's levels, unless the column has ended.
    #[inline]
    pub(super) fn peek(&mut self, pages: &mut Pages) -> ReadResult<Option<Levels>> {
        if self.peeked.is_none() {
            while self.entries_in_page == 0 {
                if self.entries_after_page == 0 {
                    return Ok(None);
                }
                self.read_page(pages)?;
            }
            self.entries_in_page -= 1;
            self.peeked = Some(self.next_levels().ok_or_else(|| self.damaged())?);
        }
        Ok(self.peeked)
    }

    /// Takes the next entry, which must have a value.
    #[inline]
    pub(super) fn take_value(&mut self, pages: &mut Pages) -> ReadResult<&[u8]> {
        self.take_entry(pages, true)?;
        let value = self.values.next(&self.page, self.dictionary.as_ref(), &mut self.latest_value);
        value.ok_or_else(|| damaged(&self.descriptor))
    }

    /// Takes the next entry, which must have no value.
    pub(super) fn take_null(&mut self, pages: &mut Pages) -> ReadResult<()> {
        self.take_entry(pages, false)
    }

    pub(super) fn damaged(&self) -> ReadError {
        damaged(&self.descriptor)
    }

    #[inline]
    fn take_entry(&mut self, pages: &mut Pages, has_value: bool) -> ReadResult<()> {
        let levels = self.peek(pages)?;
        self.peeked = None;
        let is_as_expected = levels.is_some_and(|levels| (levels.definition == self.highest.definition) == has_value);
        if is_as_expected { Ok(()) } else { Err(self.damaged()) }
    }

    fn next_levels(&mut self) -> Option<Levels> {
        let next = |runs: &mut Runs, highest| match highest {
            0 => Some(0),
            _ => runs.next(&self.page).filter(|&level| level <= highest),
        };
        Some(Levels {
            definition: next(&mut self.definitions, self.highest.definition)?,
            repetition: next(&mut self.repetitions, self.highest.repetition)?,
        })
    }

    #[cold]
    fn read_page(&mut self, pages: &mut Pages) -> ReadResult<()> {
        let start = self.position;
        let header = Header::read(&pages.file, &mut self.position).ok_or_else(|| self.damaged())?;
        pages.budget.spend(header.unpacked_bytes as u64)?;
        let contents = header.contents(&pages.file, &mut self.position, self.codec).ok_or_else(|| self.damaged())?;
        // Any number of columns could name the same pages.
        pages.budget.spend((self.position - start) as u64)?;
        self.check_encodings(&header)?;
        let started = match header.page_type {
            PageType::Data | PageType::DataV2 => self.start_data_page(&header, contents),
            PageType::Dictionary => {
                Dictionary::new(contents, header.value_count, self.width).map(|new| self.dictionary = Some(new))
            }
            PageType::Other => Some(()),
        };
        started.ok_or_else(|| self.damaged())
    }

    fn check_encodings(&self, header: &Header) -> ReadResult<()> {
        let are_runs = |highest, encoding| header.page_type != PageType::Data || highest == 0 || encoding == encoding::RLE;
        if encoding::is_known(header.encoding)
            && are_runs(self.highest.definition, header.definition_encoding)
            && are_runs(self.highest.repetition, header.repetition_encoding)
        {
            return Ok(());
        }
        let name = excerpt(&self.descriptor.path().string());
        Err(ReadError::whole(format!(
            "the column {name} has an encoding that plog does not read; export it with the default encodings"
        )))
    }

    fn start_data_page(&mut self, header: &Header, page: Vec<u8>) -> Option<()> {
        let mut position = 0;
        let mut levels = |highest: u64, stated_bytes| {
            let part = if header.page_type == PageType::Data && highest > 0 {
                length_prefixed(&page, &mut position)?
            } else {
                position += stated_bytes;
                position - stated_bytes..position
            };
            Some(Runs::new(part, (u64::BITS - highest.leading_zeros()) as u8))
        };
        self.repetitions = levels(self.highest.repetition, header.repetition_bytes)?;
        self.definitions = levels(self.highest.definition, header.definition_bytes)?;
        self.values = Values::new(&page, position, header.encoding, self.width)?;
        self.entries_after_page = self.entries_after_page.checked_sub(header.value_count as u64)?;
        self.entries_in_page = header.value_count;
        self.page = page;
        Some(())
    }
}

#[cold]
fn damaged(descriptor: &ColumnDescPtr) -> ReadError {
    let name = excerpt(&descriptor.path().string());
    ReadError::whole(format!("the column {name} is damaged; copy or export the file again"))
}
