//! A page's header, and its contents once unpacked. Damage gives `None`.

use std::io::Read;

use flate2::Crc;
use flate2::bufread::MultiGzDecoder;
use parquet::basic::Compression;

use super::packed::take;
use super::thrift::Thrift;

/// A compression that can be unpacked.
#[derive(Clone, Copy)]
pub(super) enum Codec {
    Uncompressed,
    Snappy,
    Gzip,
    Zstd,
}

impl Codec {
    /// The error is the name of any other.
    pub(super) fn of(compression: Compression) -> Result<Self, &'static str> {
        match compression {
            Compression::UNCOMPRESSED => Ok(Self::Uncompressed),
            Compression::SNAPPY => Ok(Self::Snappy),
            Compression::GZIP(_) => Ok(Self::Gzip),
            Compression::ZSTD(_) => Ok(Self::Zstd),
            Compression::BROTLI(_) => Err("Brotli"),
            Compression::LZ4 | Compression::LZ4_RAW => Err("LZ4"),
            Compression::LZO => Err("LZO"),
        }
    }

    /// Fills `contents` exactly.
    fn unpack(self, packed: &[u8], contents: &mut [u8]) -> Option<()> {
        let is_whole = match self {
            _ if contents.is_empty() => true,
            Self::Uncompressed => packed.get(..contents.len()).map(|bytes| contents.copy_from_slice(bytes)).is_some(),
            Self::Snappy => snap::raw::Decoder::new().decompress(packed, contents).ok()? == contents.len(),
            Self::Zstd => zstd::bulk::decompress_to_buffer(packed, contents).ok()? == contents.len(),
            Self::Gzip => {
                let mut decoder = MultiGzDecoder::new(packed);
                decoder.read_exact(contents).is_ok() && decoder.read(&mut [0]).ok()? == 0
            }
        };
        is_whole.then_some(())
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum PageType {
    /// Its levels each follow their length, and are compressed with its values.
    Data,
    /// Its header has the lengths of its levels, which are never compressed.
    DataV2,
    Dictionary,
    #[default]
    Other,
}

#[derive(Default)]
pub(super) struct Header {
    pub(super) page_type: PageType,
    pub(super) unpacked_bytes: usize,
    packed_bytes: usize,
    checksum: Option<i32>,
    is_uncompressed: bool,
    /// With those that are null.
    pub(super) value_count: usize,
    pub(super) encoding: i32,
    /// Only in a [`PageType::Data`].
    pub(super) definition_encoding: i32,
    pub(super) repetition_encoding: i32,
    /// Only in a [`PageType::DataV2`].
    pub(super) definition_bytes: usize,
    pub(super) repetition_bytes: usize,
}

impl Header {
    /// The fields' numbers are those of `PageHeader` in the format's `parquet.thrift`.
    pub(super) fn read(file: &[u8], position: &mut usize) -> Option<Self> {
        let mut header = Self::default();
        let mut thrift = Thrift::new(file, *position);
        thrift.fields(|thrift, tag| match tag.id {
            2 => thrift.size(tag).map(|bytes| header.unpacked_bytes = bytes),
            3 => thrift.size(tag).map(|bytes| header.packed_bytes = bytes),
            4 => thrift.int(tag).map(|checksum| header.checksum = Some(checksum)),
            5 => header.read_details(thrift, PageType::Data),
            7 => header.read_details(thrift, PageType::Dictionary),
            8 => header.read_details(thrift, PageType::DataV2),
            _ => thrift.skip(tag),
        })?;
        *position = thrift.position;
        Some(header)
    }

    fn read_details(&mut self, thrift: &mut Thrift, page_type: PageType) -> Option<()> {
        use PageType::{Data, DataV2, Dictionary};

        self.page_type = page_type;
        thrift.fields(|thrift, tag| match (page_type, tag.id) {
            (_, 1) => thrift.size(tag).map(|count| self.value_count = count),
            (Data | Dictionary, 2) | (DataV2, 4) => thrift.int(tag).map(|encoding| self.encoding = encoding),
            (Data, 3) => thrift.int(tag).map(|encoding| self.definition_encoding = encoding),
            (Data, 4) => thrift.int(tag).map(|encoding| self.repetition_encoding = encoding),
            (DataV2, 5) => thrift.size(tag).map(|bytes| self.definition_bytes = bytes),
            (DataV2, 6) => thrift.size(tag).map(|bytes| self.repetition_bytes = bytes),
            (DataV2, 7) => thrift.skip(tag).map(|()| self.is_uncompressed = tag.is_false()),
            _ => thrift.skip(tag),
        })
    }

    /// Unpacks the contents that follow the header.
    pub(super) fn contents(&self, file: &[u8], position: &mut usize, codec: Codec) -> Option<Vec<u8>> {
        let packed = take(file, position, self.packed_bytes)?;
        if self.checksum.is_some_and(|checksum| checksum.cast_unsigned() != crc32(packed)) {
            return None;
        }
        let level_bytes = self.repetition_bytes + self.definition_bytes;
        let (packed_levels, packed_values) = packed.split_at_checked(level_bytes)?;
        let mut contents = vec![0; self.unpacked_bytes];
        let (levels, values) = contents.split_at_mut_checked(level_bytes)?;
        levels.copy_from_slice(packed_levels);
        let codec = if self.is_uncompressed { Codec::Uncompressed } else { codec };
        codec.unpack(packed_values, values)?;
        Some(contents)
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(bytes);
    crc.sum()
}
