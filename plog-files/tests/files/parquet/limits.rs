//! Parquet files that are damaged, or unpack to too much.

use parquet::basic::{Compression, Encoding};
use parquet::data_type::{ByteArray, ByteArrayType, Int32Type};
use parquet::file::metadata::{ColumnChunkMetaDataBuilder, ParquetMetaData, ParquetMetaDataReader, ParquetMetaDataWriter};
use parquet::file::properties::WriterProperties;

use super::{Group, column, encoded, table};
use crate::support::{Program, edges_in, error_in, file, ignore_warnings, quietly};

const TOO_FAR: &str = "cannot read t.parquet: it unpacks to more than the limit of 64 MiB plus 200 times its size; \
                       if you trust it, export it as CSV";

fn two_edges() -> Vec<u8> {
    table("", &[2], WriterProperties::builder(), |_| {})
}

/// [`two_edges`], with a footer that claims this many rows, and other things of each column.
fn claiming(rows: i64, change: impl Fn(ColumnChunkMetaDataBuilder) -> ColumnChunkMetaDataBuilder) -> Vec<u8> {
    let mut file = two_edges();
    let (rest, end) = file.split_at(file.len() - 8);
    let start = rest.len() - u32::from_le_bytes(end[..4].try_into().unwrap()) as usize;
    let metadata = ParquetMetaDataReader::decode_metadata(&rest[start..]).unwrap();
    let group = metadata.row_group(0).clone();
    let chunks = group.columns().iter().map(|chunk| change(chunk.clone().into_builder()).build().unwrap()).collect();
    let group = group.into_builder().set_num_rows(rows).set_column_metadata(chunks).build().unwrap();
    file.truncate(start);
    let metadata = ParquetMetaData::new(metadata.file_metadata().clone(), vec![group]);
    ParquetMetaDataWriter::new(&mut file, &metadata).finish().unwrap();
    file
}

/// A file whose footer has only a schema, of nameless elements with these numbers of children.
fn schema_only(children: impl ExactSizeIterator<Item = u32>) -> Vec<u8> {
    let varint = |number: u32| [number as u8 | 0x80, (number >> 7) as u8 | 0x80, (number >> 14) as u8];
    let mut footer = [&[0x29, 0xfc][..], &varint(children.len() as u32)].concat();
    children.for_each(|count| footer.extend([&[0x55][..], &varint(2 * count), &[0]].concat()));
    footer.push(0);
    [b"PAR1", &footer[..], &(footer.len() as u32).to_le_bytes(), b"PAR1"].concat()
}

#[test]
fn what_is_no_whole_file_is_named() {
    quietly(|| {
        assert!(error_in("t.parquet", "source,target\na,b\n").contains("it is not a Parquet file"));
        assert!(error_in("t.parquet", &two_edges()[..40]).contains("cut short"));
        assert!(error_in("t.parquet", b"PARE\0\0\0\0PARE").contains("encrypted"));
        let lz4 = claiming(2, |chunk| chunk.set_compression(Compression::LZ4_RAW));
        let message = "cannot read t.parquet: it is compressed with LZ4; export it with Snappy, gzip or zstd";
        assert_eq!(error_in("t.parquet", lz4), message);
    });
}

#[test]
fn a_footer_that_disagrees_with_the_pages_is_damage() {
    quietly(|| {
        let message = "cannot read t.parquet: the column `source` is damaged; copy or export the file again";
        assert_eq!(edges_in("t.parquet", claiming(2, |chunk| chunk)).len(), 2);
        assert_eq!(error_in("t.parquet", claiming(1, |chunk| chunk)), message);
        assert_eq!(error_in("t.parquet", claiming(2, |chunk| chunk.set_dictionary_page_offset(None))), message);
        assert!(error_in("t.parquet", claiming(3, |chunk| chunk)).contains("footer is damaged"));
    });
}

#[test]
fn claims_of_huge_sizes_are_refused() {
    quietly(|| {
        assert_eq!(error_in("t.parquet", claiming(1 << 32, |chunk| chunk.set_num_values(1 << 32))), TOO_FAR);
        // The first page's header has its type, and then the size that it unpacks to.
        let mut huge_page = two_edges();
        huge_page.splice(7..8, [0xfe, 0xff, 0xff, 0xff, 0x0f]);
        assert_eq!(error_in("t.parquet", huge_page), TOO_FAR);
    });
}

#[test]
fn a_long_string_counts_each_time_it_is_used() {
    quietly(|| {
        let long = ByteArray::from(vec![b'a'; 900_000]);
        let properties = || WriterProperties::builder().set_compression(Compression::ZSTD(Default::default()));
        let write = |group: &mut Group| column::<ByteArrayType>(group, &vec![long.clone(); 80], &[], &[]);
        assert_eq!(error_in("t.parquet", table("required binary x (STRING);", &[80], properties(), write)), TOO_FAR);
    });
}

#[test]
fn a_schema_has_limits() {
    quietly(|| {
        let deep = (0..50_000).map(|index| u32::from(index < 49_999));
        assert!(error_in("t.parquet", schema_only(deep)).contains("nested deeper than the limit of 1000"));
        let wide = (0..100_002).map(|index| if index == 0 { 100_001 } else { 0 });
        assert!(error_in("t.parquet", schema_only(wide)).contains("more attribute names than the limit of 100,000"));
        let both = (0..50_000).map(|index| [1, 49_099, 0][usize::from(index >= 900) + usize::from(index > 900)]);
        assert_eq!(error_in("t.parquet", schema_only(both)), TOO_FAR);
    });
}

#[test]
fn a_change_to_any_byte_gives_a_graph_or_an_error() {
    quietly(|| {
        let words = ["ab", "abc", "b", "ab"].map(ByteArray::from);
        let texts = encoded::<ByteArrayType>("binary x (STRING)", &[Encoding::PLAIN, Encoding::DELTA_BYTE_ARRAY], &words);
        let numbers = encoded::<Int32Type>("int32 x", &[Encoding::BYTE_STREAM_SPLIT], &[1, 2, 300, -4]);
        let mut errors = 0;
        // The first of each encoding's eight is not compressed.
        for whole in texts.iter().chain(&numbers[..1]).step_by(8) {
            for (position, byte) in (0..whole.len()).flat_map(|position| [(position, 0), (position, 0xff)]) {
                let mut damaged = whole.clone();
                damaged[position] = byte;
                errors += usize::from(Program::new().load(file("t.parquet", damaged)).is_err());
            }
        }
        assert!(errors > 1000, "only {errors} changes were noticed");
        ignore_warnings();
    });
}
